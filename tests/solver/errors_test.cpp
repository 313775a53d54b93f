#include <algorithm>

#include "assertions.hpp"
#include "etagap/certs/zones.hpp"
#include "etagap/solver/solve.hpp"
#include "in_space.hpp"
#include "networks.hpp"

namespace etagap::testing {
namespace {

/// Two enclosures of one gap have a point in common, but for `slack`.
bool are_one_gap(const GapEnclosure& one, const GapEnclosure& other, const Rational& slack = 0) {
  if (one.verdict == Verdict::apart || other.verdict == Verdict::apart) {
    return one.verdict == other.verdict;
  }
  return holds(one.verdict) && holds(other.verdict) && one.lower <= other.upper + slack &&
         other.lower <= one.upper + slack;
}

/// With each leg cut at its middle. False if that moves a rounded length.
bool cut_legs(std::vector<Section>& sections) {
  return std::ranges::all_of(sections, [](Section& section) {
    std::vector<Position> points{section.points.front()};
    for (auto to = section.points.begin() + 1; to != section.points.end(); ++to) {
      const Position from = points.back();
      points.push_back(
          {(from.east + to->east) / 2, (from.north + to->north) / 2, (from.up + to->up) / 2});
      points.push_back(*to);
    }
    section.points = std::move(points);
    return length_of(section.points) == section.length;
  });
}

bool is_level(const Problem& problem) {
  const auto is_at_height = [&](const Section& section) {
    return std::ranges::all_of(section.points, [&](const Position& at) {
      return at.up == problem.sections[0].points[0].up;
    });
  };
  return std::ranges::all_of(problem.sections, is_at_height) &&
         std::ranges::all_of(problem.rear_sections, is_at_height);
}

}  // namespace

TEST_CASE("each reference network with errors is enclosed and certified") {
  std::size_t count = 0;
  for (const auto& [shape, problem, gap] : reference_networks("errors.csv")) {
    CAPTURE(shape, count);
    ++count;
    const Solution solution = certify_gap(problem);
    const Claim& claim = solution.certificate.claim;
    CHECK(solution.certificate.version == 3);
    CHECK(outcome_of(solution.certificate) == "accepted");
    CHECK((solution.verdict == Verdict::apart) == !gap);
    if (gap) {
      const bool is_rss = problem.method.rule == Rule::rss;
      CHECK(holds(solution.verdict));
      CHECK(claim.upper - claim.lower <= exactly(is_rss ? "0.01" : "1e-6"));
      CHECK(claim.lower <= *gap + exactly(is_rss ? "1e-3" : "1e-5"));
      CHECK(claim.upper >= *gap - exactly(is_rss ? "1e-4" : "1e-5"));
    }
  }
  CHECK(count == 40);
}

TEST_CASE("in trail on a straight track, errors add their sum to each distance") {
  const std::vector<Position> line{{0, 0, 0}, {5000, 0, 0}};
  Problem problem = with_errors(steady_network(line, 50, line, 50), {30, 0});
  CHECK(decide(problem, exactly("5.2")) == Verdict::refuted);  // 200 m and 60 m
  CHECK(decide(problem, exactly("5.200001")) == Verdict::proved);
  problem.method.rule = Rule::rss;
  const GapEnclosure plain = enclose_gap(with_errors(problem, {0, 0}));
  const GapEnclosure wide = enclose_gap(problem);
  CHECK(are_one_gap({plain.verdict, plain.lower + exactly("1.2"), plain.upper + exactly("1.2")},
                    wide));
}

TEST_CASE("a front that may wait on a waypoint holds the places that touch only there") {
  // The seeds have errors that end, or are 0, at a waypoint where the front can be at rest.
  for (const std::uint64_t seed : {676U, 2147U}) {
    Random random(seed);
    const Problem problem = random_wandering_network(random);
    const Solution solution = certify_gap(problem);
    CHECK(enclose_gap(problem).upper >= solution.certificate.claim.lower);
    CHECK(solution.certificate.claim.upper - solution.certificate.claim.lower <= exactly("0.01"));
    CHECK(outcome_of(solution.certificate, Engine::exact) == "accepted");
  }
}

TEST_CASE(
    "a front that zigzags over the rear's track needs no less than a part of its route does") {
  const auto gap_for = [](long legs) {
    std::vector<Position> zigzag;
    for (long corner = 0; corner <= legs; ++corner) {
      zigzag.push_back({500 * corner, corner % 2 == 0 ? -250 : 250, 0});
    }
    Problem problem =
        with_errors(steady_network(zigzag, 78, {{0, 0, 0}, {6000, 0, 0}}, 48), {150, 0});
    problem.method.rule = Rule::rss;
    const Solution solution = certify_gap(problem);
    CHECK(outcome_of(solution.certificate, Engine::exact) == "accepted");
    return enclose_gap(problem);
  };
  const GapEnclosure whole = gap_for(12);
  for (const long legs : {1, 2, 3, 6}) {
    CHECK(whole.upper >= gap_for(legs).lower);
  }
}

TEST_CASE("with errors, random gaps and margins are certified, and no flights do better") {
  std::size_t at_touches = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem =
        (seed % 5 == 0 ? random_winding_network : random_wandering_network)(random);
    const Solution gap = certify_gap(problem);
    REQUIRE(holds(gap.verdict));
    CHECK(outcome_of(gap.certificate, Engine::exact) == "accepted");
    const Claim& claim = gap.certificate.claim;
    CHECK(margin_in_space(problem, claim.upper.get_d(), random, 1) > -1e-6);
    if (const std::optional<Witness>& witness = gap.certificate.witness) {
      at_touches += witness->touch ? 1U : 0U;
      CHECK(margin_of(problem, *witness) <= exactly("1e-30"));
      CHECK(decide(problem, claim.lower) == Verdict::refuted);
      const Solution margin =
          certify_margin(problem, round_to(claim.upper + 1, 1, Round::up), {exactly("0.1"), 0});
      CHECK(holds(margin.verdict));
      CHECK(outcome_of(margin.certificate, Engine::exact) == "accepted");
    }
  }
  CHECK(at_touches > 15);
}

TEST_CASE("with errors and windows, the upper end of a gap is proved as a margin too") {
  Random random(964);  // its margin there is less than what a touch leaves open at first
  const Problem problem = random_wandering_network(random);
  const Solution margin = certify_margin(problem, certify_gap(problem).certificate.claim.upper);
  CHECK(margin.verdict == Verdict::proved);
  CHECK(outcome_of(margin.certificate, Engine::exact) == "accepted");
}

TEST_CASE("more error never lowers a gap") {
  std::size_t raised = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = random_wandering_network(random);
    Problem wider = problem;
    std::vector<Section>& route = random.chance(50) ? wider.sections : wider.rear_sections;
    Errors& errors = route[random.below(route.size())].errors.value();
    (random.chance(70) ? errors.track : errors.height) += random.typed(0.1, 200);
    const GapEnclosure before = enclose_gap(problem);
    const GapEnclosure after = enclose_gap(wider);
    CHECK((before.verdict == Verdict::apart ||
           (after.verdict != Verdict::apart && after.upper >= before.lower)));
    raised += after.lower > before.upper ? 1U : 0U;
  }
  CHECK(raised > 20);
}

TEST_CASE("errors of 0 give the gap without errors, where level routes meet only on runs") {
  std::size_t compared = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = random_network(random);
    if (is_level(problem) && unmarked_crossings(problem).empty()) {
      ++compared;
      CHECK(are_one_gap(enclose_gap(problem), enclose_gap(with_errors(problem, {0, 0}))));
    }
  }
  CHECK(compared > 60);
}

TEST_CASE("with errors, cutting each leg in two changes nothing beyond its rounding") {
  std::size_t compared = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = random_wandering_network(random);
    if (Problem cut = problem; cut_legs(cut.sections) && cut_legs(cut.rear_sections)) {
      ++compared;
      CHECK(are_one_gap(enclose_gap(problem), enclose_gap(cut), exactly("1e-3")));
    }
  }
  CHECK(compared > 40);
}

TEST_CASE(
    "two tracks in one direction have one gap, whether they share sections or only coincide") {
  std::size_t compared = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem shared = random_wandering_network(random);
    shared.method.rule = Rule::rss;
    shared.separation.safe_height.reset();
    const std::vector<Run> runs = runs_of(shared);
    if (std::ranges::count(runs, 0U, &Run::sections) == std::ssize(runs) ||
        std::ranges::any_of(runs, &Run::opposed)) {
      continue;
    }
    // Height separates nobody here, so a millimetre of it only hides what the two share.
    Problem coinciding = shared;
    coinciding.rear_sections = moved(shared, [](const Position& at) {
                                 return Position{at.east, at.north, at.up + Rational(1, 1000)};
                               }).rear_sections;
    REQUIRE(runs_of(coinciding).empty());
    ++compared;
    CHECK(are_one_gap(enclose_gap(shared), enclose_gap(coinciding)));
  }
  CHECK(compared > 30);
}

TEST_CASE("with errors, the zones hold every run, and together have the whole gap") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = random_wandering_network(random);
    GapEnclosure worst{Verdict::apart, 0, 0};
    std::size_t runs = 0;
    for (const Zone& zone : zones_of(problem)) {
      Problem part = problem;
      part.zone = zone;
      runs += zone.runs.size();
      const GapEnclosure own = enclose_gap(part);
      worst = worst.verdict == Verdict::apart
                  ? own
                  : GapEnclosure{own.verdict, std::max(own.lower, worst.lower),
                                 std::max(own.upper, worst.upper)};
    }
    CHECK(runs == (problem.method.rule == Rule::nmac ? 0 : runs_of(problem).size()));
    CHECK(are_one_gap(worst, enclose_gap(problem)));
  }
}

}  // namespace etagap::testing
