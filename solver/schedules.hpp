#pragma once

#include <string>
#include <vector>

#include "etagap/input/rule_file.hpp"
#include "etagap/traffic/finding.hpp"

// `etagap audit` and `etagap plan`, for a schedule in memory. The interval solver decides alone.
namespace etagap {

struct ScheduleSettings {
  Method method{};
  std::vector<std::string> columns{};  ///< each as ROLE=HEADING, like --column
  std::string name = "schedule";       ///< for messages, in place of a file's
  Rational resolution{1, 10};          ///< the grid of planned entries
  unsigned jobs = 0;                   ///< threads; 0 is one for each core
};

struct ScheduledFlight {
  std::string name, route;  ///< there is no route on one track
  std::size_t line = 0;
  Rational entry, delay;  ///< the entry includes the delay
  std::string held_at;    ///< the place or the capacity that causes the delay, if one does
};

struct ScheduleResult {
  /// Proved, refuted or undecided, of the rule and the capacities. A proved schedule may have
  /// reservations.
  Verdict verdict = Verdict::undecided;
  std::vector<ScheduledFlight> flights;  ///< by the entry that was given, then by line
  std::vector<Finding> findings;         ///< the conflicts, and then the reservations
  std::vector<std::string> warnings, notes;
  std::string planned;  ///< from plan_schedule, the new CSV; empty unless the verdict is proved
  std::vector<Overload> overloads{};  ///< any of them makes the verdict refuted
};

/// Proved, and with no reservation: what `etagap audit --strict` passes.
inline bool is_clear(const ScheduleResult& result) {
  return holds(result.verdict) && result.findings.empty();
}

/// Each throws an InputError that names the line, for all that the command refuses.
ScheduleResult audit_schedule(const RuleFile& rules, const std::string& csv,
                              const ScheduleSettings& settings = {});

/// Any findings and overloads are between fixed flights.
ScheduleResult plan_schedule(const RuleFile& rules, const std::string& csv,
                             const ScheduleSettings& settings = {});

}  // namespace etagap
