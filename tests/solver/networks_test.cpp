// Gaps in space that are known from elsewhere, or can be worked out by hand.

#include "networks.hpp"

#include <cmath>
#include <numbers>

#include "assertions.hpp"
#include "etagap/certs/zones.hpp"
#include "etagap/solver/solve.hpp"
#include "etagap/solver/zones/quick_gap.hpp"

namespace etagap::testing {
namespace {

Position level(const Rational& east, const Rational& north) { return {east, north, 300}; }

Problem under(Rule rule, Problem problem) {
  problem.method.rule = rule;
  return problem;
}

Problem with_height(const Rational& safe_height, Problem problem) {
  problem.separation.safe_height = safe_height;
  return problem;
}

/// The gap is enclosed to a microsecond, and both engines accept that.
Solution check_gap(const Problem& problem, double gap, double slack = 1e-9) {
  Solution solution = certify_gap(problem);
  const Claim& claim = solution.certificate.claim;
  CHECK(claim.kind == ClaimKind::gap);
  CHECK(claim.upper - claim.lower <= exactly("1e-6"));
  CHECK(claim.lower.get_d() <= gap + slack);
  CHECK(claim.upper.get_d() >= gap - slack);
  CHECK(outcome_of(solution.certificate) == "accepted");
  return solution;
}

void check_apart(const Problem& problem) {
  const Solution solution = certify_gap(problem);
  CHECK(solution.verdict == Verdict::apart);
  CHECK(enclose_gap(problem).verdict == Verdict::apart);
  CHECK(decide(problem, -5) == Verdict::apart);
  CHECK(outcome_of(solution.certificate) == "accepted");
}

void check_references(Rule rule) {
  std::size_t count = 0;
  for (const auto& [shape, problem, gap] : reference_networks()) {
    CAPTURE(shape, count);
    ++count;
    if (problem.method.rule == rule && gap) {
      CHECK(holds(check_gap(problem, gap->get_d(), 1e-6).verdict));
    } else if (problem.method.rule == rule) {
      check_apart(problem);
    }
  }
  CHECK(count == 39);
}

/// From rest or to rest, at up to 50 m/s.
void add_pad(Section& section, std::optional<Range> Section::*end, Range& duration, int seconds) {
  section.v_min = 0;
  section.*end = Range();
  duration = {seconds, seconds};
}

const double right_angle_gap = 200 * std::numbers::sqrt2 / 50;

}  // namespace

TEST_CASE("each reference network under NMAC is enclosed and certified") {
  check_references(Rule::nmac);
}

TEST_CASE("each reference network under RSS is enclosed and certified") {
  check_references(Rule::rss);
}

TEST_CASE("a right-angled bend needs 1.41 times the gap along the track") {
  const std::vector route{level(-1000, 0), level(0, 0), level(0, 1000)};
  const Problem problem = steady_network(route, exactly("62.5"), route, exactly("62.5"));
  check_gap(problem, 3.2 * std::numbers::sqrt2);
  const Solution margin = certify_margin(problem, exactly("3.2"));
  CHECK(margin.verdict == Verdict::refuted);
  CHECK(margin.certificate.claim.upper.get_d() ==
        Approx(200 / std::numbers::sqrt2 - 200).margin(1e-6));
  CHECK(margin_of(problem, margin.certificate.witness.value()).get_d() ==
        Approx(200 / std::numbers::sqrt2 - 200).margin(1e-6));
  CHECK(outcome_of(margin.certificate) == "accepted");
}

TEST_CASE("two straight tracks that cross have the gap of the formula") {
  for (const auto& [degrees, rounded] : {std::pair{30, 3.4219}, {90, 4.1667}, {150, 11.2774}}) {
    CAPTURE(degrees);
    const double angle = degrees * std::numbers::pi / 180;
    const double gap = 200 * std::sqrt(60 * 60 + 80 * 80 - 2 * 60 * 80 * std::cos(angle)) /
                       (60 * 80 * std::sin(angle));
    CHECK(gap == Approx(rounded).margin(5e-5));
    const Rational east = round_to(2400 * std::cos(angle), exactly("1e-10"), Round::nearest);
    const Rational north = round_to(2400 * std::sin(angle), exactly("1e-10"), Round::nearest);
    // Each reaches the crossing after 30 s.
    const Problem problem = steady_network({level(-1800, 0), level(1800, 0)}, 60,
                                           {level(-east, -north), level(east, north)}, 80);
    check_gap(problem, gap);
    check_gap(swapped(problem), gap);
  }
}

TEST_CASE("tracks that touch the cylinder are too close, and a hair further are apart") {
  const std::vector east{level(-1000, 0), level(1000, 0)};
  const auto beside = [&](const Rational& north) {
    return steady_network(east, 50, {level(-1000, north), level(1000, north)}, 50);
  };
  const auto towards = [&](const Rational& north) {
    return steady_network(east, 50, {level(0, north + 500), level(0, north)}, 50);
  };
  const auto above = [&](const Rational& up) {
    return with_height(30, steady_network(east, 50, {{0, -1000, up}, {0, 1000, up}}, 50));
  };
  const Rational hair = exactly("1e-30");
  check_gap(beside(120), 3.2);
  check_gap(beside(200), 0);
  check_apart(beside(200 + hair));
  check_gap(towards(200), 10);
  check_apart(towards(200 + hair));
  check_gap(above(330), right_angle_gap);
  check_apart(above(330 + hair));
}

TEST_CASE("routes that are apart have a margin all the same") {
  const Problem problem =
      steady_network({level(0, 0), level(2000, 0)}, 50, {level(0, 300), level(2000, 300)}, 50);
  const Solution solution = certify_margin(problem, 8);
  CHECK(solution.verdict == Verdict::apart);
  CHECK(solution.certificate.claim.lower < 300);  // 400 m along and 300 m across
  CHECK(solution.certificate.claim.upper >= 300);
  CHECK(solution.certificate.claim.upper - solution.certificate.claim.lower <= exactly("1e-6"));
  CHECK(outcome_of(solution.certificate) == "accepted");
  CHECK(certify_margin(problem, 8, {.min_margin = 150}).verdict == Verdict::proved);
  CHECK(certify_margin(problem, 8, {.min_margin = 300}).verdict == Verdict::refuted);
}

TEST_CASE("a hairpin and a route that crosses itself bring distant legs together") {
  const std::vector hairpin{level(-1000, 0), level(1000, 0), level(1000, 100), level(0, 100)};
  check_gap(steady_network(hairpin, 50, hairpin, 50), 42 + std::sqrt(200 * 200 - 100 * 100) / 50);
  const std::vector loop{level(-1000, 0), level(1000, 0), level(1000, 1000), level(0, 1000),
                         level(0, -1000)};
  const Problem problem = steady_network(loop, 50, loop, 50);
  check_gap(problem, 80 + right_angle_gap);
  CHECK(zones_of(problem).size() == 3);
  CHECK(certify_gap(under(Rule::both, problem)).verdict == Verdict::proved);
  CHECK(certify_gap(under(Rule::rss, problem)).verdict == Verdict::undecided);
  CHECK(decide(under(Rule::rss, problem), 100) == Verdict::undecided);
  CHECK(decide(under(Rule::rss, problem), 1) == Verdict::refuted);
}

TEST_CASE("on a vertical leg only height can separate") {
  const std::vector<Position> climb{{0, 0, 0}, {0, 0, 100}, {1000, 0, 100}};
  const Problem problem = steady_network(climb, 10, climb, 10);
  check_gap(problem, 30);
  check_gap(with_height(30, problem), 23);
  CHECK(unmarked_crossings(problem).empty());
}

TEST_CASE("on a track flown both ways the rear waits until the front has left") {
  const Problem problem = steady_network({level(0, 0), level(1000, 0)}, 50,
                                         {level(1000, 1000), level(1000, 0), level(0, 0)}, 50);
  check_gap(problem, 4);
  const Solution rss = check_gap(under(Rule::rss, problem), 50.0 * 50 / 6 / 50);
  CHECK(rss.certificate.witness.value().condition == Condition::turns);
  CHECK(check_gap(swapped(problem), 40).verdict == Verdict::exclusive);
  for (const auto& [gap, kind] :
       {std::pair{0, ClaimKind::margin}, {9, ClaimKind::clear}, {21, ClaimKind::no_overlap}}) {
    const Solution solution = certify_margin(under(Rule::rss, problem), gap);
    CHECK(solution.certificate.claim.kind == kind);
    CHECK(holds(solution.verdict) == (gap > 0));
    CHECK(outcome_of(solution.certificate) == "accepted");
  }
}

TEST_CASE("two routes to one pad keep the rear out until the front has landed") {
  Problem problem =
      steady_network({level(-1000, 0), level(0, 0)}, 50, {level(0, -1000), level(0, 0)}, 50);
  add_pad(problem.sections[0], &Section::exit_speed, problem.front.durations[0], 40);
  add_pad(problem.rear_sections[0], &Section::exit_speed, problem.rear.durations[0], 40);
  // The rear brakes from 312.5 m out, and is 200 m out 2.5 s later.
  check_gap(problem, 40 - (687.5 / 50 + 2.5));
}

TEST_CASE("a front that waits on its pad has not left it") {
  Problem problem =
      under(Rule::rss, steady_network({level(0, 0), level(1000, 0)}, 50,
                                      {level(0, -1000), level(0, 0), level(0, 1000)}, 50));
  check_gap(problem, -20 + (50.0 * 50 / 6 - 50.0 * 50 / 8) / 50);
  add_pad(problem.sections[0], &Section::entry_speed, problem.front.durations[0], 60);
  // It needs 25 s to reach 50 m/s, and 7.5 s more.
  check_gap(problem, 60 - 32.5 - (20 - 50.0 / 6));
}

TEST_CASE("a slow rear that cannot stop short of a merge must already be behind") {
  const Problem problem =
      under(Rule::rss, steady_network({level(-1000, 0), level(0, 0), level(1000, 0)}, 80,
                                      {level(0, -1000), level(0, 0), level(1000, 0)}, 20));
  const double stopping = 20.0 * 20 / 6;
  const Solution solution = check_gap(problem, (1000 - stopping) / 80 - (1000 - stopping) / 20);
  CHECK(solution.certificate.witness.value().condition == Condition::order);
}

TEST_CASE("each zone has a gap of its own, and the greatest is that of the routes") {
  Problem problem = steady_network(
      {level(-2000, 0), level(2000, 0)}, 50,
      {level(-1000, -1000), level(-1000, 1000), level(1000, 1000), level(1000, -1000)}, 50);
  const std::vector<Zone> zones = zones_of(problem);
  REQUIRE(zones.size() == 2);
  check_gap(problem, right_angle_gap);
  const FlightBounds front(problem, Role::front);
  const FlightBounds rear(problem, Role::rear);
  for (const auto& [zone, apart] : {std::pair{zones[0], 0}, {zones[1], -40}}) {
    problem.zone = zone;
    check_gap(problem, apart + right_angle_gap);
    check_gap(swapped(problem), right_angle_gap - apart);
    const double quick =
        quick_safe_gap(problem, front, rear).value().get_d() - apart - right_angle_gap;
    CHECK((0 < quick && quick < 1e-6));
    const Solution safe = certify_safe(problem, apart + 6);
    CHECK(safe.certificate.claim.kind == ClaimKind::safe);
    CHECK(outcome_of(safe.certificate) == "accepted");
    CHECK(certify_safe(problem, apart + 5).verdict == Verdict::refuted);
  }
}

TEST_CASE("two legs that start exactly safe_distance apart and converge have their gap") {
  const Position a{200, 200, 120};
  const Position b{2200, 1000, 90};
  const Position c{200, 0, 90};
  check_gap(steady_network({a, b, c, b}, 34, {c, a, b, c}, 34), (2154.275 + 2236.068 + 200) / 34,
            1e-6);
}

TEST_CASE("a network's gap is proved though no witness comes within the tolerance") {
  // A rear that brakes for a pad from an irrational speed, and a pad that touches the cylinder.
  Random random(GENERATE(2575U, 30463U));
  const Problem problem = random_network(random);
  const Solution solution = certify_gap(problem);
  CHECK(solution.verdict == Verdict::proved);
  CHECK(enclose_gap(problem).verdict == Verdict::proved);
  CHECK(outcome_of(solution.certificate, Engine::exact) == "accepted");
}

TEST_CASE("a network's margin is enclosed where the gap hardly depends on it") {
  Random random(5655);
  const Solution solution =
      certify_margin(moved(random_network(random), turned), exactly("82.6257324"));
  const Claim& claim = solution.certificate.claim;
  CHECK(solution.verdict == Verdict::refuted);
  CHECK(claim.upper - claim.lower <= exactly("1e-6"));
  CHECK(outcome_of(solution.certificate, Engine::exact) == "accepted");
}

TEST_CASE("with no delay, a rear that lands where the front still waits has a margin of 0") {
  Random random(3703);
  const Solution solution = certify_margin(random_network(random), exactly("-315.36"));
  const Claim& claim = solution.certificate.claim;
  CHECK(solution.verdict == Verdict::refuted);
  CHECK((claim.upper == 0 && claim.lower >= exactly("-1e-6")));
  CHECK(outcome_of(solution.certificate, Engine::exact) == "accepted");
}

TEST_CASE("a gap within a hair of a network's minimal one is decided") {
  const Problem problem = steady_network({level(-1000, 0), level(1000, 0)}, 50,
                                         {level(-1000, 120), level(1000, 120)}, 50);
  CHECK(decide(problem, exactly("3.2")) == Verdict::refuted);
  const Solution solution = certify_margin(problem, exactly("3.20000000000000000001"));
  CHECK(solution.verdict == Verdict::proved);
  CHECK(outcome_of(solution.certificate) == "accepted");
}

}  // namespace etagap::testing
