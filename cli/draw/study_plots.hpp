#pragma once

#include <string>
#include <vector>

#include "etagap/cli/draw/chart.hpp"
#include "etagap/solver/simulation/study.hpp"

namespace etagap::cli {

struct StudyFigure {
  std::string file_name, caption;
  Drawing drawing;
};

/// The paper's figures. The arguments must outlive the drawings.
std::vector<StudyFigure> study_figures(const RuleFile& rules,
                                       const std::vector<simulation::Result>& results);

}  // namespace etagap::cli
