#pragma once

#include "etagap/certs/limits.hpp"
#include "etagap/solver/numeric/short_numbers.hpp"

namespace etagap::solver {

/// How a tolerance is spent: 4 tenths on the search, 3 on room for the separator, and one at
/// each end on rounding outward to `step`. One is left, so that no reader's floats see it exceeded.
struct Budget {
  Rational tolerance, search, room, step;
};

inline Budget budget_for(const Rational& asked) {
  const Rational tolerance = std::min<Rational>(asked, 1);
  return {tolerance, tolerance * Rational(2, 5), tolerance * Rational(3, 10),
          power_of_ten(decimal_exponent(tolerance) - 1)};
}

inline Rational finest_tolerance() { return power_of_ten(-30); }

/// For a question that wants only a sign: a tenth of the usual tolerance, and within doubles'
/// reach.
inline Rational deciding_width() { return {1, 10'000'000}; }

/// No position, stopping distance or required distance within the limits comes near this.
inline Rational vast_margin() { return power_of_ten(8 * limits::magnitude); }

}  // namespace etagap::solver
