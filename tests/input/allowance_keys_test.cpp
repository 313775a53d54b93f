#include "etagap/base/text.hpp"
#include "etagap/input/wind.hpp"
#include "schedules.hpp"

namespace etagap::testing {
namespace {

const char* const two_legs = R"(waypoint = [{name="A",at=[0,0,0]}, {name="B",at=[3000,0,0]},
  {name="C",at=[6000,0,0]}]
section = [{from="A",to="B",v_min=40,v_max=60},
  {from="B",to="C",v_min=50,v_max=70}]
route = [{name="r",via=["A","B","C"],duration=[60,50]}]
aircraft.default = {a_max = 3, b_min = -4, a_comf = 2, b_comf = -3}
[separation]
safe_distance = 150
delay = 1
)";

RuleFile two_legs_with(const std::string& keys, const std::string& second_section = "") {
  return parse_rule_file(edited(two_legs, "v_max=70", "v_max=70" + second_section) + keys, "r");
}

std::string two_legs_refusal(const std::string& text) {
  return refusal_of([&] {
    const FlightRequest flight{.durations = {}};
    return make_problem(parse_rule_file(text, "r"), {}, flight, flight);
  });
}

}  // namespace

TEST_CASE("allowances: one stated error gives every section both") {
  CHECK(!two_legs_with("").sections[0].errors.has_value());
  CHECK(two_legs_with("height_error = 0").sections[1].errors == Errors{0, 0});
  const RuleFile own = two_legs_with("", ",track_error=7");
  CHECK(own.sections[0].errors == Errors{0, 0});
  CHECK(own.sections[1].errors == Errors{7, 0});
  const RuleFile both =
      two_legs_with("safe_height = 30\ntrack_error = '0.1 NM'\nheight_error = 5", ",track_error=0");
  CHECK(both.sections[0].errors == Errors{exactly("185.2"), 5});
  CHECK(both.sections[1].errors == Errors{0, 5});
}

TEST_CASE("allowances: a bad key is refused with its line and cause") {
  const auto [keys, section, message] = GENERATE(table<std::string, std::string, std::string>({
      {"track_error = -1", "", "r:10: track_error: must not be negative"},
      {"", ",height_error=1e10", "r:4: height_error: is past the limits of 1e-9 to 1e9"},
      {"wind = 1e-10", "", "r:10: wind: is past the limits"},
      {"wind = '-5 kt'", "", "r:10: wind: must not be negative"},
      {"safe_height = 30", ",track_error=0",
       "r:4: track_error: with a safe_height, the section from 'B' to 'C' needs a height_error"},
      {"safe_height = 30\ntrack_error = 5", ",height_error=1",
       "r:11: track_error: with a safe_height, the section from 'A' to 'B' needs a height_error"},
      {"pad_capacity = 2", "", "r:10: pad_capacity: expected a count and a time"},
      {"pad_capacity = {flights = 0, per = 1}", "", "r:10: flights: expected a whole number"},
      {"pad_capacity = {flights = 1, per = 0}", "", "r:10: per: must be positive"},
      {"pad_capacity = {flights = 1}", "", "r:10: pad_capacity: missing 'per'"},
      {"wind = 10", ",exit_speed=81",
       "r:4: exit_speed lies outside the section's v_min and v_max (over the ground, in a wind"},
  }));
  CHECK_THAT(
      refusal_of([&, keys = keys, section = section] { return two_legs_with(keys, section); }),
      Catch::StartsWith(message));
}

TEST_CASE("allowances: the hint for errors on one track makes a network of it") {
  const std::string track = edited(short_rules(), "delay = 1", "delay = 1, track_error = 10");
  const std::string hint = refusal_of([&] { return parse_rule_file(track, "r"); });
  REQUIRE_THAT(hint, Catch::StartsWith("r:3: track_error: errors need coordinates"));
  const std::vector<std::string_view> lines = split(hint, '\n');
  REQUIRE(lines.size() == 6);
  const RuleFile rules = parse_rule_file(
      fmt::format("{}\n{}\n{}", lines[1], lines[2],
                  edited(track, "length = 5", fmt::format("{},{}", lines[4], lines[5]))),
      "r");
  const FlightRequest flight{.durations = {{1, 1}}};
  const Problem problem = make_problem(rules, {}, flight, flight);
  CHECK(problem.sections.at(0).length == 5);
  CHECK(problem.sections.at(0).errors == Errors{10, 0});
}

TEST_CASE("allowances: wind widens the limits of sections and types, and keeps the airspeeds") {
  const RuleFile rules =
      parse_rule_file(edited(edited(two_legs, "b_comf = -3", "b_comf = -3, v_min = 44, v_max = 65"),
                             "v_max=70", "v_max=70,exit_speed=5") +
                          "wind = 45",
                      "r");
  CHECK(Range{rules.sections[0].v_min, rules.sections[0].v_max} == Range{0, 105});
  CHECK(Range{rules.sections[1].v_min, rules.sections[1].v_max} == Range{5, 115});
  CHECK(rules.sections[1].exit_speed == Range{5, 5});
  const Aircraft& type = find_aircraft(rules, "default");
  CHECK(Range{type.v_min.value(), type.v_max.value()} == Range{0, 110});
  CHECK(as_typed(rules, 0).v_min == 40);
  CHECK(as_typed(rules, type).v_min.value() == 44);
}

TEST_CASE("allowances: wind does not hide airspeeds that do not meet") {
  const std::string windy = std::string(two_legs) + "wind = 20";
  CHECK(two_legs_refusal(windy) == "no error");
  CHECK_THAT(two_legs_refusal(edited(windy, "v_min=50", "v_min=61")),
             Contains("40 to 60 m/s and 61 to 70 m/s, do not meet"));
  const std::string slow = edited(windy, "b_comf = -3", "b_comf = -3, v_max = 49");
  const char* const cause = "this aircraft type has no airspeed within the limits of 50 to 70 m/s";
  CHECK_THAT(two_legs_refusal(slow), Contains(cause));
  CHECK_THAT(reading_of("flight,entry\nA,0\n", {}, parse_rule_file(slow, "r")), Contains(cause));
  CHECK_THAT(two_legs_refusal(edited(windy, "[60,50]", "[60,30]")),
             Contains("at 30 to 90 m/s takes 33.333334 to 100 s (over the ground, in a wind of up "
                      "to 20 m/s)"));
}

}  // namespace etagap::testing
