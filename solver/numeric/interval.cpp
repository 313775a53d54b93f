#include "etagap/solver/numeric/interval.hpp"

#include <cmath>

namespace etagap::solver {

UpwardRounding::UpwardRounding() {
  std::fegetenv(&before_);
  // The default environment, since a host program built with -ffast-math flushes tiny numbers to 0.
  std::fesetenv(FE_DFL_ENV);
  std::fesetround(FE_UPWARD);
  if (DoubleRounding::add_up(1, DBL_MIN) == 1) {
    std::fesetenv(&before_);
    throw PrecisionExhausted("this processor or emulator does not round upward");
  }
}

UpwardRounding::~UpwardRounding() { std::fesetenv(&before_); }

void refuse_invalid_interval() { throw PrecisionExhausted("an interval is empty or unbounded"); }

template <>
Interval<double> from_rational(const Rational& value) {
  constexpr mp_limb_t exact_below = mp_limb_t{1} << (GMP_LIMB_BITS > 53 ? 53 : GMP_LIMB_BITS - 1);
  const auto is_small = [](mpz_srcptr part) {
    return mpz_size(part) <= 1 && mpz_getlimbn(part, 0) < exact_below;
  };
  if (is_small(value.get_num_mpz_t()) && is_small(value.get_den_mpz_t())) {
    const auto size = static_cast<double>(mpz_getlimbn(value.get_num_mpz_t(), 0));
    const auto denominator = static_cast<double>(mpz_getlimbn(value.get_den_mpz_t(), 0));
    return Interval<double>(sgn(value) * size) / denominator;
  }
  // GMP rounds toward zero. Only a power of two as denominator lets a double be exact.
  if (const double near = value.get_d();
      std::isnormal(near) && mpz_popcount(value.get_den_mpz_t()) > 1) {
    const double far = std::nextafter(near, 2 * near);
    return {std::min(near, far), std::max(near, far)};
  }
  const Interval<Wide> wide = from_rational<Interval<Wide>>(value);
  return {mpfr_get_d(wide.lower().backend().data(), MPFR_RNDD),
          mpfr_get_d(wide.upper().backend().data(), MPFR_RNDU)};
}

template <>
Interval<Wide> from_rational(const Rational& value) {
  Wide lower;
  Wide upper;
  mpfr_set_q(lower.backend().data(), value.get_mpq_t(), MPFR_RNDD);
  mpfr_set_q(upper.backend().data(), value.get_mpq_t(), MPFR_RNDU);
  return {lower, upper};
}

Rational to_rational(double value) {
  if (!std::isfinite(value)) {
    refuse_invalid_interval();
  }
  return value;
}

Rational to_rational(const Wide& value) {
  if (mpfr_number_p(value.backend().data()) == 0) {
    refuse_invalid_interval();
  }
  Rational result;
  mpfr_get_q(result.get_mpq_t(), value.backend().data());
  return result;
}

}  // namespace etagap::solver
