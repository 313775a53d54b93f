#include "assertions.hpp"
#include "etagap/solver/simulation/study.hpp"
#include "etagap/solver/solve.hpp"

namespace etagap::testing {
namespace {

using namespace simulation;

bool keeps_the_assumptions(const Track& track, double duration) {
  return std::abs(track.back().time - track.front().time - duration) < 1e-7 &&
         std::abs(track.back().position - 5000) < 1e-6 &&
         std::ranges::all_of(track, [](const simulation::Step& step) {
           return step.speed > 60 - 1e-9 && step.speed < 80 + 1e-9 && step.acceleration >= -3 &&
                  step.acceleration <= 2;
         });
}

double least_margin(const Problem& problem, const Track& front, const Track& rear) {
  if (problem.method.rule == Rule::nmac) {
    return least_distance(front, rear) - problem.separation.safe_distance.get_d() - 20;
  }
  double least = least_distance(front, rear);
  for (int tick = 0; rear.front().time + tick / 8.0 < front.back().time; ++tick) {
    const simulation::Step ahead = state_at(front, rear.front().time + tick / 8.0);
    const simulation::Step behind = state_at(rear, ahead.time);
    const double rss = behind.speed + 1.5 + (behind.speed + 3) * (behind.speed + 3) / 6 -
                       ahead.speed * ahead.speed / 8;
    least = std::min(least, ahead.position - behind.position - rss);
  }
  return least;
}

}  // namespace

TEST_CASE("no simulated flight that keeps the assumptions beats a certified margin") {
  RuleFile rules = parse_rule_file(example("paper.toml"), "rules");
  rules.simulation.nmac_distances = {200, 1200};
  rules.simulation.rss_models = {Model::paper, Model::exact};
  rules.simulation.enter_on_step = GENERATE(false, true);
  for (const Spacing& spacing : spacings_of(rules)) {
    double closest = 1e9;
    for (std::size_t run = 0; run < 12; ++run) {
      const Stream stream = fly_stream(rules.simulation, spacing, Scenario::normal, run, 6);
      for (std::size_t pair = 0; pair < stream.gaps.size(); ++pair) {
        CAPTURE(spacing.name, run, pair);
        Problem problem = spacing.problem;
        problem.front.durations = {{stream.durations[pair], stream.durations[pair]}};
        problem.rear.durations = {{stream.durations[pair + 1], stream.durations[pair + 1]}};
        const Certificate certificate = certify_margin(problem, stream.gaps[pair]).certificate;
        REQUIRE(outcome_of(certificate, Engine::exact) == "accepted");
        REQUIRE(keeps_the_assumptions(stream.tracks[pair], stream.durations[pair].get_d()));
        REQUIRE(keeps_the_assumptions(stream.tracks[pair + 1], stream.durations[pair + 1].get_d()));
        const double spare = least_margin(problem, stream.tracks[pair], stream.tracks[pair + 1]) -
                             certificate.claim.lower.get_d();
        REQUIRE(spare > -1e-7);
        closest = std::min(closest, spare);
      }
    }
    CHECK(closest < 200);
  }
}

TEST_CASE("the least distance is found within a step") {
  // 1 m apart at both ends of the step, and 0.5 m past each other in the middle.
  const Track front{{0, 1, 10, 6}, {1, 14, 16, 6}};
  const Track rear{{0, 0, 16, -6}, {1, 13, 10, -6}};
  CHECK(least_distance(front, rear) == Approx(-0.5));
  CHECK(std::isinf(least_distance(front, {{2, 0, 10, 0}, {3, 10, 10, 0}})));
}

TEST_CASE("with the violator, a short NMAC distance collides and RSS does not") {
  RuleFile rules = parse_rule_file(example("paper.toml"), "rules");
  rules.simulation.runs = 40;
  rules.simulation.vehicles = {8};
  rules.simulation.nmac_distances = {200, 1200};
  rules.simulation.scenarios = {Scenario::violator};
  rules.simulation.hold_at_entry = GENERATE(false, true);
  const std::vector<Result> results = run_study(rules);
  REQUIRE(results.size() == 3);
  CHECK(results[0].collisions > 0);
  CHECK((results[1].collisions == 0) == rules.simulation.hold_at_entry);
  CHECK(results[2].collisions == 0);
  CHECK(results[2].collision_high == Approx(8.762).margin(0.001));  // Wilson's bound for 0 of 40
}

TEST_CASE("a simulation keeps the type's limits, and refuses what it cannot fly") {
  RuleFile rules = parse_rule_file(example("paper.toml"), "rules");
  rules.sections.front() = {5000, 0, 100};
  CHECK_THAT(refusal_of([&] { spacings_of(rules); }), Contains("needs a v_min above 0"));
  rules.aircraft.at("default").v_min = 60;
  rules.aircraft.at("default").v_max = 80;
  const Stream stream =
      fly_stream(rules.simulation, spacings_of(rules).front(), Scenario::normal, 0, 3);
  for (std::size_t vehicle = 0; vehicle < 3; ++vehicle) {
    CHECK(keeps_the_assumptions(stream.tracks[vehicle], stream.durations[vehicle].get_d()));
  }
  rules.sections.front().exit_speed = {70, 70};
  CHECK_THAT(refusal_of([&] { spacings_of(rules); }), Contains("entry_speed or exit_speed"));
}

}  // namespace etagap::testing
