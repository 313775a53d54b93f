#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <string>
#include <string_view>

#include "etagap/base/limits.hpp"

namespace etagap {

/// Every number from the rule file to the proof. Never bind an expression of these to `auto`.
using Rational = mpq_class;

enum class Round { down, up, nearest };

/// The exact value of "-12.5", "1e-6" or "250/3". Anything else is an InputError.
Rational parse_number(std::string_view text, std::size_t most_digits = limits::typed_digits);

/// numerator / denominator in lowest terms, which GMP's own constructor does not give.
Rational fraction(const mpz_class& numerator, const mpz_class& denominator);

Rational power_of_ten(long exponent);

/// The multiple of `step` next to `value`.
Rational round_to(const Rational& value, const Rational& step, Round direction);

/// A decimal with exactly `places` digits after the point.
std::string to_fixed(const Rational& value, long places, Round direction);

/// A decimal with at most `places` digits after the point.
std::string to_decimal(const Rational& value, long places, Round direction = Round::nearest);

/// Text that parse_number reads back as the same value: a decimal if there is one, else "p/q".
std::string to_exact(const Rational& value);

}  // namespace etagap
