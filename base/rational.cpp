#include "etagap/base/rational.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "etagap/base/input_error.hpp"
#include "etagap/base/text.hpp"

namespace etagap {
namespace {

std::string_view take_digits(std::string_view& text) {
  const auto count =
      static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

bool take(std::string_view& text, char letter) {
  const bool found = text.starts_with(letter);
  text.remove_prefix(found ? 1 : 0);
  return found;
}

bool take_minus(std::string_view& text) { return !take(text, '+') && take(text, '-'); }

/// Appends decimal digits to `value`, a machine word at a time.
void append_digits(mpz_class& value, std::string_view digits) {
  constexpr std::size_t digits_per_word = 9;
  while (!digits.empty()) {
    unsigned long word = 0;
    unsigned long scale = 1;
    const std::string_view head = digits.substr(0, digits_per_word);
    for (const char digit : head) {
      word = word * 10 + static_cast<unsigned long>(digit - '0');
      scale *= 10;
    }
    value *= scale;
    value += word;
    digits.remove_prefix(head.size());
  }
}

void raise_ten(mpz_class& result, long exponent) {
  mpz_ui_pow_ui(result.get_mpz_t(), 10, static_cast<unsigned long>(exponent));
}

mpz_class round_quotient(const mpz_class& numerator, const mpz_class& denominator,
                         Round direction) {
  if (direction == Round::nearest) {
    return round_quotient(2 * numerator + denominator, 2 * denominator, Round::down);
  }
  mpz_class result;
  (direction == Round::up ? mpz_cdiv_q : mpz_fdiv_q)(result.get_mpz_t(), numerator.get_mpz_t(),
                                                     denominator.get_mpz_t());
  return result;
}

[[noreturn]] void refuse_as_no_number(std::string_view text) {
  const bool has_comma = text.find(',') != std::string_view::npos;
  throw InputError(in_quotes(text) + " is not a number" +
                   (has_comma ? "; write a decimal point and no thousands separator" : ""));
}

long take_exponent(std::string_view& rest, std::string_view text) {
  if (!take(rest, 'e') && !take(rest, 'E')) {
    return 0;
  }
  const bool negative = take_minus(rest);
  const std::string_view digits = take_digits(rest);
  if (digits.empty()) {
    refuse_as_no_number(text);
  }
  long exponent = 0;
  if (std::from_chars(digits.begin(), digits.end(), exponent).ec != std::errc{} ||
      exponent > limits::exponent) {
    throw InputError(fmt::format("the exponent of {} is past the limit of {}", in_quotes(text),
                                 limits::exponent));
  }
  return negative ? -exponent : exponent;
}

}  // namespace

Rational parse_number(std::string_view text, std::size_t most_digits) {
  if (static_cast<std::size_t>(std::ranges::count_if(text, is_digit)) > most_digits) {
    throw InputError(
        fmt::format("{} is past the limit of {} digits", in_quotes(text), most_digits));
  }
  std::string_view rest = text;
  const bool negative = take_minus(rest);
  const std::string_view whole = take_digits(rest);
  Rational value;
  append_digits(value.get_num(), whole);
  std::string_view decimals;
  if (take(rest, '/')) {
    value.get_den() = 0;
    append_digits(value.get_den(), take_digits(rest));
  } else {
    decimals = take(rest, '.') ? take_digits(rest) : "";
    append_digits(value.get_num(), decimals);
    const long exponent = take_exponent(rest, text) - static_cast<long>(decimals.size());
    raise_ten(value.get_den(), std::abs(exponent));
    if (exponent > 0) {
      value.get_num() *= value.get_den();
      value.get_den() = 1;
    }
  }
  if (!rest.empty() || (whole.empty() && decimals.empty()) || value.get_den() == 0) {
    refuse_as_no_number(text);
  }
  value.canonicalize();
  if (negative) {
    value = -value;
  }
  return value;
}

Rational fraction(const mpz_class& numerator, const mpz_class& denominator) {
  Rational value(numerator, denominator);
  value.canonicalize();
  return value;
}

Rational power_of_ten(long exponent) {
  Rational value = 1;
  raise_ten(exponent < 0 ? value.get_den() : value.get_num(), std::abs(exponent));
  return value;
}

Rational round_to(const Rational& value, const Rational& step, Round direction) {
  Rational result;
  result.get_num() = step.get_num() * round_quotient(value.get_num() * step.get_den(),
                                                     value.get_den() * step.get_num(), direction);
  result.get_den() = step.get_den();
  result.canonicalize();
  return result;
}

std::string to_fixed(const Rational& value, long places, Round direction) {
  mpz_class scaled;
  raise_ten(scaled, places);
  scaled = round_quotient(scaled * value.get_num(), value.get_den(), direction);
  std::string digits = mpz_class(abs(scaled)).get_str();
  const auto decimals = static_cast<std::size_t>(places);
  if (decimals > 0) {
    digits.insert(0, decimals + 1 - std::min(digits.size(), decimals + 1), '0');
    digits.insert(digits.size() - decimals, 1, '.');
  }
  return scaled < 0 ? "-" + digits : digits;
}

std::string to_decimal(const Rational& value, long places, Round direction) {
  std::string text = to_fixed(value, places, direction);
  if (places > 0) {
    text.erase(text.find_last_not_of('0') + 1);
    text.erase(text.find_last_not_of('.') + 1);
  }
  return text;
}

std::string to_exact(const Rational& value) {
  const mp_bitcnt_t twos = mpz_scan1(value.get_den_mpz_t(), 0);
  mpz_class rest = value.get_den() >> twos;
  const mp_bitcnt_t fives =
      mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(5).get_mpz_t());
  return rest == 1 ? to_fixed(value, static_cast<long>(std::max(twos, fives)), Round::down)
                   : value.get_str();
}

}  // namespace etagap
