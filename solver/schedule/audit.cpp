#include "etagap/solver/schedule/audit.hpp"

#include <memory>

#include "etagap/solver/schedule/journeys.hpp"

namespace etagap {

Audit audit_schedule(const RuleFile& rules, const Method& method, const Schedule& schedule,
                     const Workers& workers) {
  require_flyable(rules, method, schedule, workers.jobs);
  Audit audit{deciding_pairs(rules, method, schedule), {}, {}};
  audit.verdicts.assign(audit.pairs.size(), Verdict::undecided);
  std::vector<std::unique_ptr<GapEnclosure>> required(audit.pairs.size());
  for_each_pair(rules, method, schedule, audit.pairs, workers,
                [&](std::size_t index, const Problem& problem) {
                  const Rational gap = gap_of_pair(schedule, audit.pairs[index]);
                  audit.verdicts[index] = decide(problem, gap);
                  mark_hand_over(audit.pairs[index], problem, gap, audit.verdicts[index]);
                  if (!holds(audit.verdicts[index])) {
                    required[index] = std::make_unique<GapEnclosure>(enclose_gap(problem));
                  }
                });
  audit.violations.reserve(
      static_cast<std::size_t>(std::ranges::count_if(audit.verdicts, std::not_fn(holds))));
  for (std::size_t index = 0; index < required.size(); ++index) {
    if (required[index]) {
      audit.violations.push_back({index, std::move(*required[index])});
      required[index].reset();
    }
  }
  return audit;
}

std::vector<FlightPair> close_hand_overs(const Audit& audit) {
  std::vector<FlightPair> close;
  std::ranges::copy_if(audit.pairs, std::back_inserter(close), &FlightPair::close_hand_over);
  return close;
}

}  // namespace etagap
