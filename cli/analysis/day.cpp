#include "etagap/cli/analysis/day.hpp"

#include "etagap/solver/schedule/journeys.hpp"

namespace etagap::cli {
namespace {

Day empty_day(const RuleFile& rules, const Method& method, const Schedule& schedule,
              unsigned jobs) {
  require_flyable(rules, method, schedule, jobs);
  Day day;
  day.traffic = std::make_unique<Traffic>(rules, method, schedule, jobs);
  day.gaps = std::make_unique<ZoneGaps>(*day.traffic, jobs);
  return day;
}

}  // namespace

Day audited_day(const RuleFile& rules, const Method& method, const Schedule& schedule,
                const Workers& workers) {
  Day day = empty_day(rules, method, schedule, workers.jobs);
  day.plan.entries = entries_of(schedule);
  day.audit = audit_day(*day.gaps, day.plan.entries, workers);
  return day;
}

Day planned_day(const RuleFile& rules, const Method& method, const Schedule& requests,
                const Rational& step, const Workers& workers) {
  Day day = empty_day(rules, method, requests, workers.jobs);
  day.plan = plan_day(*day.gaps, step, workers);
  return day;
}

}  // namespace etagap::cli
