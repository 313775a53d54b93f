#pragma once

#include <string>
#include <vector>

#include "etagap/base/files.hpp"
#include "etagap/solver/simulation/study.hpp"

// The result of `etagap simulate`, in each format that it can be had in.
namespace etagap::report {

std::string study_text(const SimulationSettings& settings,
                       const std::vector<simulation::Result>& results);
std::string study_json(const SimulationSettings& settings,
                       const std::vector<simulation::Result>& results);

/// CSV tables, SVG figures and one page, by file name.
std::vector<OutputFile> study_files(const RuleFile& rules,
                                    const std::vector<simulation::Result>& results);

/// Whether a page is one that study_files made.
bool is_study_page(std::string_view html);

}  // namespace etagap::report
