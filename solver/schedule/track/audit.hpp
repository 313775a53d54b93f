#pragma once

#include <vector>

#include "etagap/solver/solve.hpp"
#include "etagap/solver/workers.hpp"
#include "etagap/traffic/pairs.hpp"

namespace etagap {

/// Calls `work(index, problem)` for each of `pairs`.
template <class Pairs, class Work>
void for_each_pair(const RuleFile& rules, const Method& method, const Schedule& schedule,
                   const Pairs& pairs, const Workers& workers, const Work& work) {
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

/// The pairs that settle all the others, with their verdicts.
std::vector<TrackPair> decide_pairs(const RuleFile& rules, const Method& method,
                                    const Schedule& schedule, const Workers& workers = {});

}  // namespace etagap
