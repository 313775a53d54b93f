#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "etagap/base/rational.hpp"

namespace etagap {

constexpr long minute = 60;
constexpr long hour = 60 * minute;
constexpr long day = 24 * hour;

enum class DateOrder { year_first, day_first, month_first };

/// A time of day, perhaps with a date and a zone, as it was written.
struct Timestamp {
  std::optional<std::array<int, 3>> date;  // in the order written
  bool year_first = false;
  std::string date_separator, joint;  // such as "-" and "T"
  bool colons = true;
  bool has_seconds = true;
  Rational clock;  // seconds since midnight
  char decimal_mark = 0;
  long decimals = 0;
  std::string meridiem;  // such as " PM"
  std::string zone;      // such as "+02:00"
  long zone_seconds = 0;
};

/// Whether the text is meant as a timestamp and not as a number of seconds.
bool looks_like_timestamp(std::string_view text);

/// Throws an InputError that gives the cause. 08:30 is a time of day only with a date, AM or PM,
/// or if the caller knows that it has `hours_first`.
Timestamp parse_timestamp(std::string_view text, bool hours_first = false);

/// A date alone, or with the time 00:00:00 that a spreadsheet adds.
Timestamp parse_date(std::string_view text);

/// Seconds since 1970 in UTC, or since midnight if there is no date.
Rational seconds_of(const Timestamp& stamp, DateOrder order);

/// Another time, a decimal, in the style and zone of `like`.
std::string write_timestamp(const Rational& seconds, const Timestamp& like, DateOrder order);

/// The date of another time, in the style of `like` from parse_date.
std::string write_date(const Rational& seconds, const Timestamp& like, DateOrder order);

/// A decimal with at least `least_decimals` digits after `mark`, and all that it needs.
std::string write_decimal(const Rational& value, long least_decimals, char mark);

}  // namespace etagap
