#include "etagap/base/text.hpp"
#include "schedules.hpp"

namespace etagap::testing {

TEST_CASE("the units of aviation are accepted") {
  using enum Dimension;
  CHECK(parse_quantity("36 kph", speed) == 10);
  CHECK(parse_quantity("100 ft/s", speed) == exactly("30.48"));
  CHECK(parse_quantity("6000 fpm", speed) == exactly("30.48"));
  CHECK(parse_quantity("6000 ft/min", speed) == exactly("30.48"));
  CHECK(parse_quantity("0.5 h", time) == 1800);
  CHECK(parse_quantity("2 G", acceleration) == exactly("19.6133"));
}

TEST_CASE("a hint for a unit never changes the quantity") {
  using enum Dimension;
  const auto [unit, dimension, hint] = GENERATE(table<std::string, Dimension, std::string>({
      {"mi", length, "expected one of: m, km, ft"},
      {"mm", length, "expected one of"},
      {"cm", length, "expected one of"},
      {"km/s", speed, "expected one of"},
      {"m/h", speed, "expected one of"},
      {"us", time, "expected one of"},
      {"km/s^2", acceleration, "expected one of"},
      {"feet", length, "did you mean 'ft'?"},
      {"kmh", speed, "did you mean 'km/h'?"},
      {"KTS", speed, "did you mean 'kt'?"},
      {"fps", speed, "did you mean 'ft/s'?"},
      {"mins", time, "did you mean 'min'?"},
      {"ft/s2", acceleration, "did you mean 'ft/s^2'?"},
  }));
  CHECK_THAT(refusal_of([typed = unit, of = dimension] { unit_size(typed, of); }), Contains(hint));
}

TEST_CASE("a name is suggested only for another spelling of it") {
  constexpr Names<6> names{"a_max", "b_min", "v_min", "length", "A321", "min_margin"};
  for (const char* other : {"b_max", "a_min", "height", "A320", "max_margin"}) {
    CHECK_THAT(unknown_name("key", other, names), Contains("expected one of: a_max"));
  }
  for (const char* slip : {"vmin", "V-Min", "v_mni", "lengt", "a321", "min_margins"}) {
    CHECK_THAT(unknown_name("key", slip, names), Contains("did you mean"));
  }
  CHECK_THAT(reading_of("flight,entry,origin\nA,0,LSZH\n"),
             Contains("no column is named 'duration'") && !Contains("origin"));
  CHECK_THAT(reading_of("flight,entry,origin,duraton\nA,0,LSZH,70\n"),
             Contains("though one is named 'duraton'"));
}

TEST_CASE("the encoding is named when it is the likely cause") {
  const std::string types = edited(example("paper.toml"), "[separation]",
                                   "[aircraft.'lëtzt']\na_max = 3\nb_min = -4\na_comf = 2\n"
                                   "b_comf = -3\n[separation]");
  const RuleFile rules = parse_rule_file(types, "r.toml");
  const std::string row = "flight,entry,duration,aircraft\nA,0,70,";
  CHECK_THAT(reading_of(row + "l\x89tzt\n", {}, rules), Contains("the schedule is not Unicode"));
  CHECK_THAT(reading_of(row + "lÃ«tzt\n", {}, rules), Contains("garbled between UTF-8"));
  CHECK_THAT(reading_of(row + "jët\n", {}, rules), !Contains("encoding"));
  CHECK_THAT(reading_of(row + "lëtzt\n", {}, parse_rule_file(edited(types, "ë", "\x89"), "r.toml")),
             Contains("the rule file is not Unicode"));
  CHECK_THAT(reading_of("\xf0\xe5\xe9\xf1,entry,duration\nA,0,70\n"), Contains("Windows-1252"));
  CHECK_THAT(reading_of("flight,entry,duration\nN\xf8rd,0,7\n"), !Contains("encoding"));
  CHECK_THAT(refusal_of([] {
               parse_rule_file(edited(example("paper.toml"), "a_max = 3", "a_max = '3 m/s\xfd'"),
                               "r");
             }),
             Contains("r:11: a_max: unknown unit") && Contains("the rule file is not Unicode"));
}

}  // namespace etagap::testing
