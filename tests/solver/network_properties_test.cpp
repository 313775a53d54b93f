#include "assertions.hpp"
#include "etagap/certs/zones.hpp"
#include "etagap/solver/solve.hpp"
#include "in_space.hpp"
#include "networks.hpp"

namespace etagap::testing {
namespace {

/// Windows make the solver slow, so here they get no more than they are promised.
SolveOptions options_for(const Problem& problem) {
  return {promised_width(problem, SolveOptions().tolerance), 0};
}

void check_same_gap(const Problem& one, const Problem& other) {
  const GapEnclosure first = enclose_gap(one, options_for(one));
  const GapEnclosure second = enclose_gap(other, options_for(other));
  CHECK(first.verdict == second.verdict);
  CHECK(std::max(first.lower, second.lower) <= std::min(first.upper, second.upper));
  CHECK(second.upper - second.lower <= options_for(other).tolerance);
}

}  // namespace

TEST_CASE("a straight network has the gap of the same route without coordinates") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = random_whole_problem(random, Scale::ordinary);
    check_same_gap(problem, laid_straight(problem));
  }
}

TEST_CASE("moving, mirroring or turning a network changes nothing") {
  const auto far_off = [](const Position& at) {
    return Position{at.east + exactly("654321.789"), at.north - 5'000'000, at.up - Rational(1, 3)};
  };
  const auto mirrored = [](const Position& at) { return Position{-at.east, at.north, -at.up}; };
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = random_network(random);
    check_same_gap(problem, moved(problem, seed % 2 == 0 ? +far_off : +mirrored));
    check_same_gap(problem, moved(problem, turned));
    CHECK(zones_of(problem) == zones_of(moved(problem, turned)));
  }
}

TEST_CASE("random lawful flights at a proved gap never come too close in space") {
  std::size_t broken_below = 0;
  for (std::uint64_t seed = 100; seed < 160; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = random_network(random);
    const Solution solution = certify_gap(problem, options_for(problem));
    const Claim& claim = solution.certificate.claim;
    CHECK(holds(solution.verdict) != leaves_a_crossing_open(problem));
    CHECK(outcome_of(solution.certificate, Engine::exact) == "accepted");
    const double margin = margin_in_space(problem, claim.apart ? -30 : claim.upper.get_d(), random);
    CHECK((margin > -1e-6 && margin != 0));  // 0 is that of two aircraft head on
    broken_below +=
        !claim.apart && margin_in_space(problem, claim.lower.get_d() - 30, random) <= 0 ? 1U : 0U;
  }
  CHECK(broken_below > 20);  // so the flights can tell
}

TEST_CASE("a network's margin is no more than that of random flights, and agrees with its gap") {
  for (std::uint64_t seed = 200; seed < 216; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = random_network(random);
    const GapEnclosure gap = enclose_gap(problem, options_for(problem));
    const Rational at = round_to(gap.upper + random.uniform(-5, 5), Rational(1, 10), Round::up);
    const Solution solution = certify_margin(problem, at, {Rational(1, 100), 0});
    const Claim& claim = solution.certificate.claim;
    CHECK(outcome_of(solution.certificate, Engine::exact) == "accepted");
    CHECK((solution.verdict == Verdict::refuted) == (!claim.apart && at <= gap.lower));
    CHECK(decide(problem, at) == solution.verdict);
    const double flown = margin_in_space(problem, at.get_d(), random);
    CHECK(
        (claim.kind == ClaimKind::margin ? flown > claim.lower.get_d() - 1e-6 : std::isinf(flown)));
  }
}

TEST_CASE("the stretches of a zone hold the states of its witness") {
  std::size_t zones = 0;
  for (std::uint64_t seed = 300; seed < 320; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem whole = random_network(random);
    whole.method.rule = Rule::nmac;
    whole.method.rates = Rates::by_rule;
    for (const Zone& zone : zones_of(whole)) {
      Problem problem = whole;
      problem.zone = zone;
      const Witness witness =
          certify_gap(problem, {Rational(1, 100), 0}).certificate.witness.value();
      const auto [front, rear] = stretches_of(Airspace(problem), zone.legs);
      CHECK(witness.front.position <= front.most);
      CHECK(witness.rear.position >= rear.least);
      ++zones;
    }
  }
  CHECK(zones > 15);
}

}  // namespace etagap::testing
