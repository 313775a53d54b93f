#include "etagap/certs/support/text.hpp"
#include "assertions.hpp"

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
}

}  // namespace etagap::testing
