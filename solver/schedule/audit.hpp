#pragma once

#include <vector>

#include "etagap/input/schedule/pairs.hpp"
#include "etagap/solver/solve.hpp"
#include "etagap/solver/workers.hpp"

namespace etagap {

/// A pair that is refuted or undecided.
struct Violation {
  std::size_t pair = 0;  // in Audit::pairs
  GapEnclosure required;
};

struct Audit {
  std::vector<FlightPair> pairs;  // those that settle all the others
  std::vector<Verdict> verdicts;  // one for each of them
  std::vector<Violation> violations;
};

/// Under `exact`, a flight that cannot be flown is an InputError.
Audit audit_schedule(const RuleFile& rules, const Method& method, const Schedule& schedule,
                     const Workers& workers = {});

std::vector<FlightPair> close_hand_overs(const Audit& audit);

/// Calls `work(index, problem)` for each of `pairs`.
template <class Work>
void for_each_pair(const RuleFile& rules, const Method& method, const Schedule& schedule,
                   const std::vector<FlightPair>& pairs, const Workers& workers, const Work& work) {
  constexpr std::size_t batch = 256;
  validate_route(rules, method.model);
  for_each_batch(pairs.size(), batch, workers, [&](std::size_t first, std::size_t end) {
    Problem problem{rules.sections, rules.separation, method, {}, {}};
    for (std::size_t index = first; index < end; ++index) {
      assign_pair(schedule, pairs[index], problem);
      work(index, std::as_const(problem));
    }
  });
}

}  // namespace etagap
