#pragma once

#include <cmath>
#include <limits>

#include "etagap/solver/numeric/interval.hpp"

// Choosing short numbers where any number nearby would do, so that certificates stay readable.
namespace etagap::solver {

/// The greatest e with 10^e <= value, for a positive value.
long decimal_exponent(const Rational& value);

/// The rational with the least denominator in [low, high].
Rational simplest_between(const Rational& low, const Rational& high);

/// Exact if the root is rational; else good to `root_bits` bits, with a denominator that long.
constexpr unsigned long root_bits = 640;
Rational square_root(const Rational& value);

template <class Real>
Real square_root(const Real& value) {
  using std::sqrt;
  return sqrt(value);
}

/// Rounds floats to some significant decimal digits, or with 0 digits leaves them alone.
template <class Real>
class Digits {
 public:
  explicit Digits(int count = 0) : count_(count) {}

  /// The most digits that the number type can tell apart, with one to spare.
  static constexpr int most = std::numeric_limits<Real>::digits10 - 2;

  [[nodiscard]] Real round(const Real& value, Round direction = Round::nearest) const {
    if (count_ == 0 || value == 0) {
      return value;
    }
    using std::ceil, std::floor, std::pow;
    const Real scale = pow(Real(10), places(value));
    const Real scaled = value * scale;
    return (direction == Round::up ? ceil(scaled)
                                   : floor(direction == Round::down ? scaled : scaled + 0.5)) /
           scale;
  }

  /// The decimal that a result of `round` stands for.
  [[nodiscard]] Rational exact(const Real& rounded) const {
    // One more place, since rounding may have carried the value into the next binade.
    return round_to(to_rational(rounded), power_of_ten(-places(rounded) - 1), Round::nearest);
  }

 private:
  [[nodiscard]] int places(const Real& value) const {
    using std::frexp;
    int binary_exponent = 0;
    frexp(value, &binary_exponent);
    return count_ - static_cast<int>(std::ceil(binary_exponent * 0.30103));
  }

  int count_;
};

}  // namespace etagap::solver
