#include "etagap/solver/schedule/plan.hpp"

namespace etagap {

std::vector<Rational> plan_delays(const RuleFile& rules, const Method& method,
                                  const Schedule& requests, const Rational& resolution,
                                  const Workers& workers) {
  // An enclosure then holds at most one point of the grid, which is decided by itself.
  const SolveOptions options{std::min(SolveOptions().tolerance, resolution), 0};
  std::vector<GapEnclosure> minimal(pair_count(requests));
  for_each_pair(rules, method, requests, workers, [&](std::size_t index, const Problem& problem) {
    minimal[index] = enclose_gap(problem, options);
  });

  Problem problem{rules.sections, rules.separation, method, {}, {}};
  std::vector<Rational> delays;
  delays.reserve(requests.flights.size());
  Rational before;
  for (const Flight& flight : requests.flights) {
    Rational entry = round_to(flight.entry, resolution, Round::up);
    if (!delays.empty()) {
      const std::size_t pair = delays.size() - 1;
      const GapEnclosure& gap = minimal[pair];
      entry = std::max<Rational>(
          entry, round_to(before + gap.lower, resolution, Round::down) + resolution);
      if (entry - before < gap.upper) {
        assign_pair(requests, pair, problem);
        if (!holds(decide(problem, entry - before))) {
          entry = round_to(before + gap.upper, resolution, Round::up);
        }
      }
    }
    delays.emplace_back(entry - flight.entry);
    before = entry;
  }
  return delays;
}

}  // namespace etagap
