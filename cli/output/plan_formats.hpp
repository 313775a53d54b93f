#pragma once

#include <string>

#include "etagap/cli/analysis/planning.hpp"
#include "etagap/input/schedule/reading_report.hpp"

// The summary of `etagap plan`.
namespace etagap::cli {

std::string plan_text(const PlanRequest& request, const Plan& plan, const ReadingReport& reading);
std::string plan_json(const PlanRequest& request, const Plan& plan, const ReadingReport& reading);

}  // namespace etagap::cli
