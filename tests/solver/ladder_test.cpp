#include "etagap/solver/ladder.hpp"

#include "assertions.hpp"
#include "networks.hpp"

namespace etagap::testing {
namespace {

using solver::Obstacle;

/// Each attempt's exponent of the tolerance, with W for MPFR and G for the gap; then the cause.
std::string attempts_against(const Problem& problem, Obstacle obstacle) {
  std::string made;
  const std::string cause = solver::climb(
      problem, solver::budget_for(exactly("1e-6")), [&](const auto&, const solver::Attempt& each) {
        made += std::to_string(solver::decimal_exponent(each.budget.tolerance)) +
                (each.is_wide ? "W" : "") + (each.asks_gap ? "G " : " ");
        throw solver::Unsettled(obstacle);
      });
  return made + cause;
}

}  // namespace

TEST_CASE("the ladder ends, and tries only what can help against each obstacle") {
  const auto [place, obstacle, start] = GENERATE(table<std::size_t, Obstacle, std::string>({
      {0, Obstacle::digits, "-6 -6W Rounding errors"},
      {0, Obstacle::size, "-6 The proof would be larger"},
      {0, Obstacle::tie, "-6 -10 -16 -25 -38 -58 -88 -110 The gap lies between"},
      {1, Obstacle::flight, "-6 -6W A plan is at the very edge"},
      {1, Obstacle::windows, "-6 -6G -6W -6WG With an ETA tolerance"},
      {2, Obstacle::witness, "-6 -6W -3 -3W No two flights"},
      {2, Obstacle::size, "-6 -3 The proof would be larger"},
  }));
  const std::vector<Position> points{{0, 0, 0}, {1000, 0, 0}};
  const Problem corridor = paper_problem(Rule::nmac, Model::exact);
  std::array problems{corridor, corridor, steady_network(points, 50, points, 50)};
  problems[1].sections[0].exit_speed = Range{65, 75};
  const std::string attempts = attempts_against(problems.at(place), obstacle);
  CHECK(attempts.substr(0, start.size()) == start);
  CHECK_THAT(attempts, Contains("Try "));
}

TEST_CASE("the ladder gives a cause for a gap inside a wide enclosure, and none outside it") {
  Random random(2575);
  const Problem problem = random_network(random);
  REQUIRE(decide(problem, 230) == Verdict::undecided);
  CHECK_THAT(why_undecided(problem, 230), Contains("Try the upper bound"));
  CHECK(certify_margin(problem, 230).cause == why_undecided(problem, 230));
  CHECK(why_undecided(problem, 235).empty());
  CHECK(certify_gap(problem).cause.empty());
}

}  // namespace etagap::testing
