#pragma once

#include <string>

#include "etagap/certs/schedule/reading_report.hpp"
#include "etagap/cli/analysis/planning.hpp"

// The summary of `etagap plan`.
namespace etagap::cli {

std::string plan_text(const PlanRequest& request, const Plan& plan, const ReadingReport& reading);
std::string plan_json(const PlanRequest& request, const Plan& plan, const ReadingReport& reading);

}  // namespace etagap::cli
