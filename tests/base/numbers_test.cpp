#include "assertions.hpp"

namespace etagap::testing {

TEST_CASE("numbers are read exactly") {
  CHECK(exactly("0.1") == Rational(1, 10));
  CHECK(exactly("-1.25e2") == -125);
  CHECK(exactly("+1e-6") == Rational(1, 1'000'000));
  CHECK(exactly(".5") == Rational(1, 2));
  CHECK(exactly("010/3") == Rational(10, 3));
  CHECK(exactly("6/4").get_num() == 3);
  CHECK(exactly("12345678901234567890.123456789") ==
        Rational("12345678901234567890123456789/1000000000"));
}

TEST_CASE("what is not a number is refused") {
  for (const char* text : {"", "-", ".", "nan", "inf", "1 2/5", "1/0", "1/-3", "/3", "1/", "0x10",
                           "1e", "1.2.3", "--1", "1,5", "1.5/2", " 1"}) {
    CAPTURE(text);
    CHECK_THAT(refusal_of([&] { exactly(text); }), Contains("is not a number"));
  }
  CHECK_THAT(refusal_of([] { exactly("1e999999999"); }), Contains("exponent"));
  CHECK_THAT(refusal_of([] { exactly("1e-99999999999999999999999"); }), Contains("exponent"));
  CHECK_THAT(refusal_of([] { exactly(std::string(81, '7')); }), Contains("80 digits"));
}

TEST_CASE("decimals are rounded in the direction asked for") {
  CHECK(to_fixed(Rational(2, 3), 3, Round::down) == "0.666");
  CHECK(to_fixed(Rational(1, 3), 3, Round::up) == "0.334");
  CHECK(to_fixed(Rational(-1, 3), 3, Round::down) == "-0.334");
  CHECK(to_fixed(Rational(-1, 3000), 3, Round::up) == "0.000");
  CHECK(to_decimal(Rational(2, 3), 2) == "0.67");
  CHECK(to_decimal(100, 2) == "100");
  CHECK(round_to(Rational(41, 4), Rational(1, 10), Round::up) == Rational(103, 10));
  CHECK(to_exact(Rational(-41, 4)) == "-10.25");
  CHECK(to_exact(Rational(4139, 240)) == "4139/240");
}

TEST_CASE("units are converted exactly") {
  using enum Dimension;
  CHECK(parse_quantity("500 [ft]", length) == exactly("152.4"));
  CHECK(parse_quantity("5km", length) == 5000);
  CHECK(parse_quantity("2 NM", length) == parse_quantity("2\u00a0nmi", length));
  CHECK(parse_quantity("90 kt", speed) == exactly("46.3"));
  CHECK(parse_quantity("36 km/h", speed) == 10);
  CHECK(parse_quantity("100 mph", speed) == exactly("44.704"));
  CHECK(parse_quantity("\u22120.5 g", acceleration) == exactly("-4.903325"));
  CHECK(parse_quantity("10 ft/s^2", acceleration) == exactly("3.048"));
  CHECK(parse_quantity("1500 ms", time) == Rational(3, 2));
  CHECK(parse_time_range("1..1.5 min") == Range{60, 90});
  CHECK(parse_durations("12.7, 9..10") ==
        std::vector<Range>{{exactly("12.7"), exactly("12.7")}, {9, 10}});
  CHECK_THAT(refusal_of([] { parse_quantity("5 kms", length); }), Contains("did you mean 'km'"));
  CHECK_THAT(refusal_of([] { parse_quantity("5 s", length); }),
             Contains("a unit of time, not of length"));
  CHECK_THAT(refusal_of([] { parse_quantity("5 000 m", length); }), Contains("not a number"));
  CHECK_THAT(refusal_of([] { parse_time_range("75..65"); }), Contains("ends before it starts"));
  CHECK_THAT(refusal_of([] { parse_time_range("0...5"); }), Contains("not a range"));
}

TEST_CASE("hidden characters in users' text are spelled out") {
  CHECK(printable("a\x1b[2J\xff\u2028 ø 東") == "a\\u001b[2J\\xff\\u2028 ø 東");
}

}  // namespace etagap::testing
