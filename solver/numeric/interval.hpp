#pragma once

#include <algorithm>
#include <boost/multiprecision/mpfr.hpp>
#include <boost/numeric/interval.hpp>
#include <cfenv>
#include <cfloat>
#include <type_traits>

#include "etagap/base/rational.hpp"
#include "etagap/solver/obstacle.hpp"

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || FLT_EVAL_METHOD != 0
#error "Interval arithmetic needs strict IEEE doubles: no -ffast-math, no x87 excess precision."
#endif

// Boost.Interval over double and over MPFR, each with a rounding policy that can be trusted.
namespace etagap::solver {

/// The second number type, for widths that a double cannot reach.
constexpr unsigned wide_digits = 150;
using Wide = boost::multiprecision::number<
    boost::multiprecision::mpfr_float_backend<wide_digits, boost::multiprecision::allocate_stack>,
    boost::multiprecision::et_off>;

/// Double intervals are sound only while one of these lives on the calling thread.
/// Start no thread and parse no float in its scope: both would inherit the rounding.
class UpwardRounding {
 public:
  UpwardRounding();
  UpwardRounding(const UpwardRounding&) = delete;
  UpwardRounding& operator=(const UpwardRounding&) = delete;
  ~UpwardRounding();

 private:
  std::fenv_t before_{};
};

/// Hides a value from the optimiser, which would otherwise fold constants and share
/// subexpressions as if rounding were to nearest, even under -frounding-math.
inline double opaque(double value) {
#if defined(__x86_64__)
  asm volatile("" : "+x"(value));
#elif defined(__aarch64__)
  asm volatile("" : "+w"(value));
#else
  asm volatile("" : "+m"(value));
#endif
  return value;
}

/// Rounds up in hardware, and down by negating twice.
struct DoubleRounding {
  using unprotected_rounding = DoubleRounding;
  static double conv_up(int value) { return value; }
  static double conv_down(int value) { return value; }
  static double add_up(double x, double y) { return opaque(opaque(x) + opaque(y)); }
  static double sub_up(double x, double y) { return opaque(opaque(x) - opaque(y)); }
  static double mul_up(double x, double y) { return opaque(opaque(x) * opaque(y)); }
  static double div_up(double x, double y) { return opaque(opaque(x) / opaque(y)); }
  static double add_down(double x, double y) { return -sub_up(-x, y); }
  static double sub_down(double x, double y) { return -sub_up(y, x); }
  static double mul_down(double x, double y) { return -mul_up(x, -y); }
  static double div_down(double x, double y) { return -div_up(x, -y); }
};

/// MPFR ignores the hardware's rounding mode and takes a direction with each operation.
struct WideRounding {
  using unprotected_rounding = WideRounding;
  static Wide conv_up(int value) { return value; }
  static Wide conv_down(int value) { return value; }
  static Wide conv_up(double value) = delete;  // it would be cut to an int
  static Wide conv_down(double value) = delete;
  static Wide add_up(const Wide& x, const Wide& y) { return apply(mpfr_add, x, y, MPFR_RNDU); }
  static Wide sub_up(const Wide& x, const Wide& y) { return apply(mpfr_sub, x, y, MPFR_RNDU); }
  static Wide mul_up(const Wide& x, const Wide& y) { return apply(mpfr_mul, x, y, MPFR_RNDU); }
  static Wide div_up(const Wide& x, const Wide& y) { return apply(mpfr_div, x, y, MPFR_RNDU); }
  static Wide add_down(const Wide& x, const Wide& y) { return apply(mpfr_add, x, y, MPFR_RNDD); }
  static Wide sub_down(const Wide& x, const Wide& y) { return apply(mpfr_sub, x, y, MPFR_RNDD); }
  static Wide mul_down(const Wide& x, const Wide& y) { return apply(mpfr_mul, x, y, MPFR_RNDD); }
  static Wide div_down(const Wide& x, const Wide& y) { return apply(mpfr_div, x, y, MPFR_RNDD); }

 private:
  static Wide apply(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), const Wide& x,
                    const Wide& y, mpfr_rnd_t direction) {
    Wide result;
    operation(result.backend().data(), x.backend().data(), y.backend().data(), direction);
    return result;
  }
};

[[noreturn]] void refuse_invalid_interval();

/// Boost's own policies turn a NaN or a division by zero into an ordinary-looking interval.
template <class Real>
struct ThrowOnInvalid {
  [[noreturn]] static Real nan() { refuse_invalid_interval(); }
  [[noreturn]] static Real pos_inf() { refuse_invalid_interval(); }
  [[noreturn]] static Real neg_inf() { refuse_invalid_interval(); }
  [[noreturn]] static Real empty_lower() { refuse_invalid_interval(); }
  [[noreturn]] static Real empty_upper() { refuse_invalid_interval(); }
  static bool is_nan(const Real& value) { return is_empty(value, value); }
  static bool is_empty(const Real& lower, const Real& upper) {
    if (!(lower <= upper)) {
      refuse_invalid_interval();
    }
    return false;
  }
};

template <class Real>
using Interval = boost::numeric::interval<
    Real, boost::numeric::interval_lib::policies<
              std::conditional_t<std::is_same_v<Real, double>, DoubleRounding, WideRounding>,
              ThrowOnInvalid<Real>>>;

/// A rational as a `Num`: itself, or an interval that encloses it.
template <class Num>
Num from_rational(const Rational& value);
template <>
inline Rational from_rational(const Rational& value) {
  return value;
}
template <>
Interval<double> from_rational(const Rational& value);
template <>
Interval<Wide> from_rational(const Rational& value);

Rational to_rational(double value);
Rational to_rational(const Wide& value);

/// A relative distance that rounding errors stay well within.
template <class Real>
const Real& rounding_pad() {
  using std::ldexp;
  static const Real pad = ldexp(Real(1), 7 - std::numeric_limits<Real>::digits);
  return pad;
}

}  // namespace etagap::solver
