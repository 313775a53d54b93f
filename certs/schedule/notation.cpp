#include "etagap/certs/schedule/notation.hpp"

#include <algorithm>

#include "etagap/certs/support/input_error.hpp"
#include "etagap/certs/support/text.hpp"

namespace etagap {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// A cell's number and what follows it, with spaces and apostrophes between digits made '_'.
struct Numeral {
  std::string digits, rest;
};

Numeral split_numeral(std::string_view cell) {
  std::string text(cell);
  for (const std::string_view space : {" ", "'", "\u00a0", "\u202f", "\u2019"}) {
    text = replace_all(std::move(text), space, "_");
  }
  text = replace_all(std::move(text), "\u2212", "-");
  std::size_t end = std::min(text.find_first_not_of("+-0123456789.,_"), text.size());
  while (end > 0 && text[end - 1] == '_') {
    --end;
  }
  return {text.substr(0, end), replace_all(text.substr(end), "_", " ")};
}

/// Whether these digits could be a whole number with its thousands marked, like 12,345,678.
bool is_grouped(std::string_view digits) {
  digits.remove_prefix(digits.find_first_of("+-") == 0 ? 1 : 0);
  const std::size_t first = digits.find_first_of(".,_");
  if (first == 0 || first > 3 || digits.front() == '0' || (digits.size() - first) % 4 != 0) {
    return false;
  }
  for (std::size_t index = first; index < digits.size(); ++index) {
    if ((index - first) % 4 == 0 ? digits[index] != digits[first] : !is_digit(digits[index])) {
      return false;
    }
  }
  return true;
}

/// The mark that can only be a decimal one, or 0.
char evident_mark(std::string_view digits) {
  const std::size_t last = digits.find_last_of(".,");
  return last == npos || is_grouped(digits) || digits.find("..") != npos ? '\0' : digits[last];
}

[[noreturn]] void refuse_ambiguous_mark(std::string_view cell) {
  throw InputError(in_quotes(cell) +
                   " may have a decimal mark or a thousands separator; "
                   "write numbers without thousands separators, and with one kind of decimal mark");
}

}  // namespace

void Notation::observe_mark(char mark) {
  decimal_points_ = decimal_points_ || mark == '.';
  decimal_commas_ = decimal_commas_ || mark == ',';
}

void Notation::observe_duration(std::string_view cell) {
  if (!looks_like_timestamp(cell)) {
    observe_mark(evident_mark(split_numeral(cell).digits));
  }
}

void Notation::observe_time(std::string_view cell) {
  if (!looks_like_timestamp(cell)) {
    observe_duration(cell);
    thousands_marked_ = thousands_marked_ || (cell.find('.') != npos && cell.find(',') != npos);
    bare_hundreds_ = bare_hundreds_ || (cell.size() == 3 && std::ranges::all_of(cell, is_digit));
    return;
  }
  try {
    const Timestamp stamp = parse_timestamp(cell);
    observe_mark(stamp.decimal_mark);
    past_midnight_ = past_midnight_ || (!stamp.date && stamp.clock >= day);
    if (stamp.date && !stamp.year_first) {
      days_first_ = days_first_ || stamp.date->at(0) > 12 || stamp.date_separator == ".";
      months_first_ = months_first_ || stamp.date->at(1) > 12;
    }
  } catch (const InputError&) {
    return;  // reported, with its line, when the cell is read
  }
}

char Notation::decimal_mark() const {
  if (decimal_points_ != decimal_commas_) {
    return decimal_commas_ ? ',' : '.';
  }
  // Spreadsheets save with semicolons where the comma is the decimal mark.
  return !decimal_points_ && delimiter_ == ';' ? ',' : '.';
}

Rational Notation::read_seconds(std::string_view cell, const Rational& unit) const {
  auto [digits, rest] = split_numeral(cell);
  const auto marks =
      std::ranges::count_if(digits, [](char letter) { return letter == '.' || letter == ','; });
  std::size_t point = digits.find_last_of(".,");
  if (is_grouped(digits) && marks > 0) {
    const bool is_mixed = decimal_points_ && decimal_commas_;
    const bool is_decimal = marks == 1 && digits[point] == decimal_mark();
    if (marks == 1 && (is_mixed || (!is_decimal && !thousands_marked_))) {
      refuse_ambiguous_mark(cell);
    }
    point = is_decimal ? point : npos;
  }
  std::string whole = digits.substr(0, point);
  if (is_grouped(whole) && (point == npos || whole.find(digits[point]) == npos)) {
    std::erase_if(whole,
                  [](char letter) { return letter == '.' || letter == ',' || letter == '_'; });
  }
  if (digits.empty() || whole.find_first_of(".,_") != npos) {
    throw InputError(cell.empty() ? "the cell is empty"
                                  : in_quotes(cell) + " is not a number or a time");
  }
  const std::string text = whole + (point == npos ? "" : "." + digits.substr(point + 1)) + rest;
  const bool has_unit = rest.find_first_not_of("eE+-/0123456789") != npos;
  return has_unit ? parse_quantity(text, Dimension::time) : parse_number(text) * unit;
}

DateOrder Notation::date_order(const Timestamp& stamp, std::string_view cell) const {
  if (!stamp.date || stamp.year_first) {
    return DateOrder::year_first;
  }
  if (days_first_ == months_first_) {
    throw InputError("the order of day and month in " + in_quotes(cell) +
                     " is ambiguous; write dates as YYYY-MM-DD");
  }
  return days_first_ ? DateOrder::day_first : DateOrder::month_first;
}

Notation::Time Notation::read_time(std::string_view cell, const Rational& unit) const {
  if (!looks_like_timestamp(cell)) {
    // After 995, and with no decimal mark in evidence, 1.000 is as likely to be a thousand.
    if (delimiter_ != ',' && bare_hundreds_ && !decimal_points_ && !decimal_commas_ &&
        cell.find_first_of(".,") != npos && is_grouped(cell)) {
      refuse_ambiguous_mark(cell);
    }
    if (cell.size() == 6 && cell.starts_with('0') && std::ranges::all_of(cell, is_digit)) {
      throw InputError(in_quotes(cell) +
                       " may be seconds or a clock time; write a clock time as HH:MM:SS");
    }
    return {TimeKind::seconds, read_seconds(cell, unit)};
  }
  const Timestamp stamp = parse_timestamp(cell);
  const TimeKind local = stamp.date ? TimeKind::date : TimeKind::clock;
  const TimeKind zoned = stamp.date ? TimeKind::zoned_date : TimeKind::zoned_clock;
  return {stamp.zone.empty() ? local : zoned, seconds_of(stamp, date_order(stamp, cell))};
}

Range Notation::read_duration(std::string_view cell, const Rational& unit) const {
  if (const std::size_t dots = cell.find(".."); dots != npos && cell.find("...") == npos) {
    return {read_seconds(trim(cell.substr(0, dots)), unit),
            read_seconds(trim(cell.substr(dots + 2)), unit)};
  }
  const Time time = looks_like_timestamp(cell) ? read_time(cell, unit)
                                               : Time{TimeKind::seconds, read_seconds(cell, unit)};
  if (time.kind != TimeKind::seconds && time.kind != TimeKind::clock) {
    throw InputError(in_quotes(cell) + " is a moment, not a duration");
  }
  return {time.seconds, time.seconds};
}

std::string Notation::write_time(const Rational& seconds, std::string_view cell,
                                 const Rational& unit) const {
  if (looks_like_timestamp(cell)) {
    Timestamp like = parse_timestamp(cell);
    like.decimal_mark = like.decimal_mark == 0 ? decimal_mark() : like.decimal_mark;
    return write_timestamp(seconds, like, date_order(like, cell));
  }
  const auto [digits, rest] = split_numeral(cell);
  const char mark = evident_mark(digits);
  const long decimals = mark == 0 ? 0 : static_cast<long>(digits.size() - 1 - digits.rfind(mark));
  // In minutes, a tenth of a second has no decimal; then the cell says that it is in seconds.
  const bool names_unit = (!rest.empty() && !is_digit(rest.back())) ||
                          to_exact(seconds / unit).find('/') != std::string::npos;
  std::string text =
      write_decimal(names_unit ? seconds : Rational(seconds / unit), decimals, decimal_mark());
  // One more zero keeps 1,250 from looking like a thousand.
  return text + (is_grouped(text) ? "0" : "") + (names_unit ? " s" : "");
}

}  // namespace etagap
