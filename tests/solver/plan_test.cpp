#include <fmt/format.h>

#include "assertions.hpp"
#include "etagap/input/schedule/rewrite.hpp"
#include "etagap/solver/schedule/auditor.hpp"
#include "etagap/solver/schedule/track/cover.hpp"
#include "etagap/solver/schedule/track/placing.hpp"

namespace etagap::testing {
namespace {

std::string random_requests(Random& random, const RuleFile& rules, std::size_t flights) {
  std::string text = "flight,aircraft";
  for (std::size_t waypoint = 0; waypoint <= rules.sections.size(); ++waypoint) {
    text += fmt::format(",cwp{}", waypoint);
  }
  for (std::size_t flight = 0; flight < flights; ++flight) {
    const auto type =
        std::next(rules.aircraft.begin(), static_cast<long>(random.below(rules.aircraft.size())));
    Rational time = fraction(random.below(flights * 120), 4);
    text += fmt::format("\nF{},{},{}", flight, type->first, to_exact(time));
    for (const Section& section : rules.sections) {
      // Whole seconds, which make ties with the grid.
      time += round_to(random.uniform(Rational(section.length / section.v_max).get_d() + 1,
                                      Rational(section.length / section.v_min).get_d() - 1),
                       1, Round::nearest);
      text += "," + to_exact(time);
    }
  }
  return text;
}

}  // namespace

TEST_CASE("a planned schedule is safe, and no delayed flight could enter a step earlier") {
  const RuleFile rules = parse_rule_file(example(GENERATE("paper.toml", "city.toml")), "rules");
  const Rational step = exactly(GENERATE("0.1", "0.25", "5", "1e-8"));
  // Tied speeds and windows together are not promised an enclosure as narrow as the finest step.
  const bool needs_loose = has_ties(rules.sections) && step < exactly("0.01");
  const Method method{GENERATE(Rule::nmac, Rule::both), needs_loose ? Model::paper : Model::exact};
  Random random(7);
  const std::string text = random_requests(random, rules, 40);
  const Schedule requests = parse_schedule(text, "requests", rules);
  const std::vector<Rational> delays = place_on_track(rules, method, requests, step).delays;
  const Schedule planned = parse_schedule(write_delayed(text, requests, delays), "planned", rules);
  REQUIRE(verdict_of(decided(rules, method, planned)) == Verdict::proved);
  std::size_t held_back = 0;
  Problem pair{rules.sections, rules.separation, method, {}, {}};
  for (std::size_t index = 0; index < delays.size(); ++index) {
    const Flight& flight = planned.flights.at(index);
    REQUIRE((flight.name == requests.flights[index].name &&
             flight.entry == requests.flights[index].entry + delays[index]));
    REQUIRE((delays[index] >= 0 && round_to(flight.entry, step, Round::down) == flight.entry));
    if (delays[index] >= step) {
      assign_pair(planned, neighbours(index - 1), pair);
      REQUIRE(decide(pair, gap_of_pair(planned, neighbours(index - 1)) - step) == Verdict::refuted);
      ++held_back;
    }
  }
  CHECK(held_back > 3);
}

TEST_CASE("one certificate serves many pairs, and each pair has one") {
  const RuleFile rules = parse_rule_file(example("paper.toml"), "rules");
  std::string text = "flight,entry,duration\n";
  for (int flight = 0; flight < 200; ++flight) {
    text += fmt::format("F{},{},{}\n", flight, flight == 100 ? 2480 : 25 * flight,
                        to_exact(65 + fraction(flight * 37 % 200, 20)));
  }
  const Schedule schedule = parse_schedule(text, "flights", rules);
  const Audit audit = decided(rules, {}, schedule);
  REQUIRE(audit.findings.size() == 1);
  CHECK(audit.findings[0].pair.front == 99);
  const std::vector<TrackCover> covers =
      cover_pairs(rules, {}, schedule, decide_pairs(rules, {}, schedule));
  REQUIRE(covers.size() == 2);
  CHECK(covers[0].pairs.size() == 198);
  CHECK(covers[1].pairs == std::vector<std::size_t>{99});
}

}  // namespace etagap::testing
