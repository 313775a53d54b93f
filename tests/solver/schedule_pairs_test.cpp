#include <set>

#include "etagap/solver/schedule/auditor.hpp"
#include "etagap/solver/schedule/track/placing.hpp"
#include "etagap/traffic/hand_over.hpp"
#include "routes.hpp"

namespace etagap::testing {
namespace {

RuleFile fleet_on(const Section& section, const Rational& tolerance) {
  RuleFile rules = parse_rule_file(mixed_rules(), "r.toml");
  rules.sections = {section};
  rules.separation.eta_tolerance = tolerance;
  rules.aircraft["middling"] = {2, -2, 1, -2};
  rules.aircraft["sharp"] = {3, -8, 2, -6};
  return rules;
}

Schedule crowded_requests(Random& random, const RuleFile& rules) {
  const Section& section = rules.sections.front();
  std::string text = "flight,entry,duration,aircraft\n";
  for (std::size_t flight = 0; flight < 7; ++flight) {
    const auto type = std::next(rules.aircraft.begin(), static_cast<long>(random.below(4)));
    const Rational speed = section.v_min + (random.chance(60) ? 0 : random.below(21));
    text += fmt::format("F{},{},{},{}\n", flight, flight, to_exact(section.length / speed),
                        type->first);
  }
  return parse_schedule(text, "f.csv", rules);
}

bool is_close(const Problem& problem, const Rational& gap) {
  return is_close_hand_over(problem, gap);
}

using IndexPairs = std::set<std::pair<std::size_t, std::size_t>>;

/// Those of all pairs, neighbours or not, that `is_bad`.
template <class IsBad>
IndexPairs bad_pairs(const Schedule& schedule, Problem problem, const IsBad& is_bad) {
  IndexPairs bad;
  for (std::size_t rear = 1; rear < schedule.flights.size(); ++rear) {
    for (std::size_t front = 0; front < rear; ++front) {
      assign_pair(schedule, {front, rear}, problem);
      if (is_bad(problem, gap_of_pair(schedule, {front, rear}))) {
        bad.emplace(front, rear);
      }
    }
  }
  return bad;
}

bool breaks_rule(const Problem& problem, const Rational& gap) {
  return !holds(decide(problem, gap));
}

/// Each flight just behind its neighbour, whatever that does to the others.
void pack_neighbours(Schedule& schedule, Problem problem) {
  for (std::size_t rear = 1; rear < schedule.flights.size(); ++rear) {
    assign_pair(schedule, neighbours(rear - 1), problem);
    schedule.flights[rear].entry =
        schedule.flights[rear - 1].entry + enclose_gap(problem).upper + Rational(1, 10);
  }
}

}  // namespace

TEST_CASE("an audit and a plan agree with deciding every pair by itself") {
  std::size_t beyond_neighbours = 0;
  std::size_t further_hand_overs = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const RuleFile rules = fleet_on({seed % 2 == 0 ? 10'000 : 300, 60, 80}, seed % 3 == 0 ? 1 : 0);
    const Method method{seed % 5 == 0 ? Rule::rss : Rule::both,
                        seed % 7 == 0 ? Model::paper : Model::exact};
    const Problem empty{rules.sections, rules.separation, method, {}, {}};
    Schedule schedule = crowded_requests(random, rules);
    Schedule planned = schedule;
    const std::vector<Rational> delays =
        place_on_track(rules, method, schedule, Rational(1, 10)).delays;
    for (std::size_t index = 0; index < delays.size(); ++index) {
      planned.flights[index].entry += delays[index];
    }
    REQUIRE(bad_pairs(planned, empty, breaks_rule).empty());
    REQUIRE(bad_pairs(planned, empty, is_close).empty());
    REQUIRE(decided(rules, method, planned).findings.empty());

    pack_neighbours(schedule, empty);
    const Audit audit = decided(rules, method, schedule);
    const std::size_t conflicts = count(audit, FindingKind::conflict);
    REQUIRE((conflicts == 0) == bad_pairs(schedule, empty, breaks_rule).empty());
    beyond_neighbours += conflicts;
    IndexPairs close;
    for (const Finding& finding : audit.findings) {
      if (finding.kind == FindingKind::hand_over) {
        close.emplace(finding.pair.front, finding.pair.rear);
        further_hand_overs += are_neighbours(finding.pair) ? 0U : 1U;
      }
    }
    REQUIRE(close == bad_pairs(schedule, empty, is_close));
  }
  CHECK(beyond_neighbours > 3);
  CHECK(further_hand_overs > 3);
}

TEST_CASE("one type needs no pair but the neighbours") {
  const Schedule schedule = parse_schedule(example("flights.csv"), "f.csv", paper_rules());
  CHECK(deciding_pairs(paper_rules(), {}, schedule).size() == 7);
}

TEST_CASE("a hand-over is close up to the very gap at which the rule is met") {
  const RuleFile rules = parse_rule_file(short_rules(), "r.toml");
  const FlightRequest flight{"default", {{1, exactly("1.2")}}, 0};
  Problem problem = make_problem(rules, {Rule::nmac}, flight, flight);
  problem.separation.eta_tolerance = Rational(1, 2);
  // 151 m are needed, 146 of them past the exit at 4 m/s, after 1.2 s and twice the tolerance.
  CHECK(is_close_hand_over(problem, exactly("38.7")));
  CHECK(!is_close_hand_over(problem, exactly("38.700000001")));
  CHECK(!is_close_hand_over(problem, exactly("2.2")));
  // The rear stops in 5 + 1.5 + 64/6 m, and the front in 2 m from 5 m on.
  problem.method.rule = Rule::rss;
  CHECK(hand_over_wait(problem).value_or(0) == Rational(61, 24));
  CHECK(!hand_over_wait(paper_problem(Rule::both, Model::exact)).has_value());
}

TEST_CASE("a hand-over goes by the speeds that each type can have at the ends") {
  const RuleFile rules = parse_rule_file(short_rules(), "r.toml");
  const FlightRequest flight{"default", {{1, 1}}, 0};
  Problem problem = make_problem(rules, {Rule::nmac}, flight, flight);
  const auto wait = [&] { return hand_over_wait(problem).value_or(-1); };
  problem.sections = {{5, 0, 5}};
  CHECK(wait() == -1);
  problem.front.aircraft.v_min = 2;
  problem.rear.aircraft.v_max = 3;
  CHECK(wait() == fraction(150 + 1 - 5, 2));
  // After a start from rest, the front still flies on at the last section's lowest limit.
  problem.front.aircraft.v_min = problem.rear.aircraft.v_max = std::nullopt;
  problem.sections = {{5, 0, 5, Range{0, 0}}, {5, 4, 5}};
  CHECK(wait() == Rational(150 + 5 - 10, 4));
  problem.sections.back().exit_speed = {5, 5};
  CHECK(wait() == 29);
  problem.method.rule = Rule::rss;
  CHECK(wait() == -1);
}

TEST_CASE("a pair that only tied speeds keep apart is a close hand-over, and plan waits") {
  const RuleFile rules = parse_rule_file(hurried_rules(), "r.toml");
  const Schedule schedule = parse_schedule(
      "flight,entry,duration\nA,0,\"2..4,2..4\"\nB,6,\"2..4,2..4\"\n", "f.csv", rules);
  const std::vector<TrackPair> pairs = decide_pairs(rules, {Rule::nmac}, schedule);
  REQUIRE(pairs.size() == 1);
  CHECK(pairs[0].verdict == Verdict::exclusive);
  CHECK(count(decided(rules, {Rule::nmac}, schedule), FindingKind::hand_over) == 1);
  CHECK(place_on_track(rules, {Rule::nmac}, schedule, 1).delays == std::vector<Rational>{0, 16});
}

}  // namespace etagap::testing
