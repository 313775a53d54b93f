#pragma once

#include <string>
#include <vector>

#include "etagap/report/draw/chart.hpp"
#include "etagap/solver/simulation/study.hpp"

namespace etagap::report {

struct StudyFigure {
  std::string file_name, caption;
  Drawing drawing;
};

/// The paper's figures. The arguments must outlive the drawings.
std::vector<StudyFigure> study_figures(const RuleFile& rules,
                                       const std::vector<simulation::Result>& results);

}  // namespace etagap::report
