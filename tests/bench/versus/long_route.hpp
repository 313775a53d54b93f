#pragma once

#include "etagap/certs/problem.hpp"

namespace etagap::testing {

/// Both rules for the paper's aircraft on so many sections, with an ETA tolerance of 1 s.
inline Problem long_route(long sections) {
  Problem problem{{}, {200, 1, 1}, {}, {{3, -4, 2, -3}, {}}, {}};
  for (long index = 0; index < sections; ++index) {
    problem.sections.push_back(
        {2000 + 100 * (index % 5), 50 + 5 * (index % 3), 80 - 5 * (index % 2)});
    const Rational duration =
        round_to(problem.sections.back().length / 67, Rational(1, 10), Round::nearest);
    problem.front.durations.push_back({duration, duration});
  }
  problem.rear = problem.front;
  return problem;
}

}  // namespace etagap::testing
