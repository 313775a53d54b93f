#include "etagap/solver/numeric/short_numbers.hpp"

namespace etagap::solver {

long decimal_exponent(const Rational& value) {
  // GMP may count one digit too many in either part, so start above and step down.
  long exponent = static_cast<long>(mpz_sizeinbase(value.get_num_mpz_t(), 10)) -
                  static_cast<long>(mpz_sizeinbase(value.get_den_mpz_t(), 10)) + 1;
  while (power_of_ten(exponent) > value) {
    --exponent;
  }
  return exponent;
}

Rational simplest_between(const Rational& low, const Rational& high) {
  Rational middle = round_to((low + high) / 2, 1, Round::nearest);
  if (low <= middle && middle <= high) {
    return middle;
  }
  // Both lie strictly between two integers: descend their continued fractions.
  const Rational whole = round_to(low, 1, Round::down);
  const Rational first = 1 / (high - whole);
  const Rational last = 1 / (low - whole);
  const Rational least_integer = round_to(first, 1, Round::up);
  return whole + 1 / (least_integer <= last ? least_integer : simplest_between(first, last));
}

Rational square_root(const Rational& value) {
  const mpz_class scaled = (value.get_num() * value.get_den()) << (2 * root_bits);
  mpz_class root = sqrt(scaled);
  if (root * root != scaled) {
    root |= 1;  // keeps the denominator long, which marks the root as inexact
  }
  return fraction(root, value.get_den() << root_bits);
}

}  // namespace etagap::solver
