// Built with -O3 in every configuration: these faults appear only once the optimiser runs.

#include "etagap/solver/numeric/interval.hpp"

#include "assertions.hpp"
#include "etagap/solver/numeric/short_numbers.hpp"

namespace etagap::testing {
namespace {

using namespace solver;
using Fast = Interval<double>;

template <class Real>
bool encloses(const Interval<Real>& interval, const Rational& value) {
  return to_rational(interval.lower()) <= value && value <= to_rational(interval.upper());
}

// Each in a function of its own, which is where the compiler folds constants.
[[gnu::noinline]] Fast third() { return Fast(1.) / Fast(3.); }
[[gnu::noinline]] Fast tenth_of(double value) { return Fast(value) / 10.; }
[[gnu::noinline]] Fast one_and_a_bit() { return Fast(1.) + Fast(1e-30); }
[[gnu::noinline]] Fast one_less_a_bit() { return 1. - Fast(1e-30); }
[[gnu::noinline]] Fast tenth_squared() { return square(Fast(0.1)); }
[[gnu::noinline]] Fast fusable() { return Fast(0.1) * Fast(-0.3) + Fast(0.03); }

}  // namespace

TEST_CASE("double intervals enclose compile-time constants") {
  const UpwardRounding rounding;
  CHECK(encloses(third(), Rational(1, 3)));
  CHECK(encloses(tenth_of(1), Rational(1, 10)));
  CHECK(encloses(one_and_a_bit(), 1 + Rational(1e-30)));
  CHECK(encloses(one_less_a_bit(), 1 - Rational(1e-30)));
  CHECK(encloses(tenth_squared(), Rational(0.1) * Rational(0.1)));
  CHECK(encloses(fusable(), Rational(0.1) * Rational(-0.3) + Rational(0.03)));
}

TEMPLATE_TEST_CASE("intervals enclose GMP's results, and tightly", "", double, Wide) {
  using I = Interval<TestType>;
  const UpwardRounding rounding;
  Random random(1);
  const auto any = [&]() -> Rational {
    const Rational long_tail = random.chance(30) ? power_of_ten(-40) : Rational();
    return (random.chance(50) ? 1 : -1) * random.typed(1e-9, 1e9) / (1 + random.below(1000)) +
           long_tail;
  };
  for (int trial = 0; trial < 2000; ++trial) {
    const Rational p = any();
    const Rational q = any();
    const I x = from_rational<I>(p);
    const I y = from_rational<I>(q);
    CAPTURE(p, q);
    REQUIRE(
        (encloses(x, p) && encloses(x + y, p + q) && encloses(x - y, p - q) && encloses(-x, -p)));
    REQUIRE((encloses(x * y, p * q) && encloses(x / y, p / q) && encloses(square(x), p * p)));
    REQUIRE(width(x * y) < norm(x * y) * rounding_pad<TestType>());
  }
}

TEMPLATE_TEST_CASE("an invalid interval throws instead of looking ordinary", "", double, Wide) {
  using I = Interval<TestType>;
  const UpwardRounding rounding;
  CHECK_THROWS_AS(I(std::numeric_limits<TestType>::quiet_NaN()) * I(1, 2), PrecisionExhausted);
  CHECK_THROWS_AS(I(1) / I(-1, 1), PrecisionExhausted);
  CHECK_THROWS_AS(I(1) / I(0), PrecisionExhausted);
  CHECK_THROWS_AS(I(2, 1), PrecisionExhausted);
}

TEST_CASE("the caller's rounding mode is put back") {
  {
    const UpwardRounding rounding;
    CHECK(std::fegetround() == FE_UPWARD);
  }
  CHECK(std::fegetround() == FE_TONEAREST);
}

TEST_CASE("short numbers are found") {
  CHECK(simplest_between(exactly("17.2458333"), exactly("17.2458337")) == Rational(4139, 240));
  CHECK(simplest_between(exactly("-0.34"), exactly("-0.33")) == Rational(-1, 3));
  CHECK(square_root(Rational(49, 9)) == Rational(7, 3));
  CHECK(abs(square_root(Rational(2)) * square_root(Rational(2)) - 2) < power_of_ten(-180));
  CHECK(decimal_exponent(exactly("0.001")) == -3);
  CHECK(decimal_exponent(exactly("999.9")) == 2);
}

}  // namespace etagap::testing
