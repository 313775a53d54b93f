#include "etagap/input/schedule/times/notation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "etagap/base/input_error.hpp"
#include "etagap/base/text.hpp"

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

/// Whether a cell names its own unit, as "1.2 min" does.
bool names_unit(std::string_view after_numeral) {
  return after_numeral.find_first_not_of("eE+-/0123456789") != npos;
}

/// Under HHMM or MMSS, 08:30 is the same as 0830.
bool has_one_colon(std::string_view cell, const TimeForm& form) {
  const std::size_t colon = cell.find(':');
  return form.kind == TimeForm::Kind::digits && form.unit == 1 && form.fields.year_digits == 0 &&
         form.fields.hours != form.fields.seconds && colon != npos &&
         cell.find_first_not_of("0123456789") == colon &&
         std::min(cell.find_first_not_of("0123456789", colon + 1), cell.size()) == colon + 3 &&
         cell.find_first_not_of("0123456789.,", colon + 1) == npos;
}

std::string write_count(const Rational& seconds, std::string_view cell, const Rational& unit,
                        char mark) {
  const auto [digits, rest] = split_numeral(cell);
  const char own = evident_mark(digits);
  const long decimals = own == 0 ? 0 : static_cast<long>(digits.size() - 1 - digits.rfind(own));
  // In minutes, a tenth of a second has no decimal; then the cell says that it is in seconds.
  const bool in_seconds = names_unit(rest) || to_exact(seconds / unit).find('/') != npos;
  const std::string text =
      write_decimal(in_seconds ? seconds : Rational(seconds / unit), decimals, mark);
  // One more zero keeps 1,250 from looking like a thousand.
  return text + (is_grouped(text) ? "0" : "") + (in_seconds ? " s" : "");
}

std::string write_in_digits(const Rational& seconds, std::string_view cell, const TimeForm& form,
                            char mark) {
  const std::optional<Rational> number = write_digits(seconds, form);
  if (!number) {
    Timestamp plain =
        form.fields.year_digits > 0 ? parse_timestamp("2000-01-01T00:00:00") : Timestamp();
    plain.decimal_mark = mark;
    return write_timestamp(seconds, plain, DateOrder::year_first);
  }
  const std::string typed = replace_all(std::string(cell), ":", "");
  const auto whole_digits = [](std::string_view text) {
    return std::min(text.find_first_not_of("0123456789"), text.size());
  };
  std::string text = write_count(*number, typed, 1, mark);
  text.insert(0, whole_digits(typed) - std::min(whole_digits(typed), whole_digits(text)), '0');
  return typed == cell ? text : text.insert(whole_digits(text) - 2, ":");
}

}  // namespace

std::string_view in_words(TimeKind kind) {
  constexpr std::array words{"seconds", "a clock time without a zone", "a clock time with a zone",
                             "a date and time without a zone", "a date and time with a zone"};
  return words.at(static_cast<std::size_t>(kind));
}

void DateOrderEvidence::observe(const Timestamp& stamp) {
  if (stamp.date && !stamp.year_first) {
    days_first_ = days_first_ || stamp.date->at(0) > 12 || stamp.date_separator == ".";
    months_first_ = months_first_ || stamp.date->at(1) > 12;
  }
}

std::optional<DateOrder> DateOrderEvidence::order() const {
  if (days_first_ == months_first_) {
    return std::nullopt;
  }
  return days_first_ ? DateOrder::day_first : DateOrder::month_first;
}

DateOrder DateOrderEvidence::order_of(const Timestamp& stamp, std::string_view cell,
                                      std::string_view advice) const {
  if (!stamp.date || stamp.year_first) {
    return DateOrder::year_first;
  }
  if (!order()) {
    throw InputError(
        fmt::format("the order of day and month in {} is ambiguous; write dates as YYYY-MM-DD{}",
                    in_quotes(cell), advice));
  }
  return *order();
}

char decimal_mark_of(std::string_view cell) {
  if (const std::size_t dots = cell.find(".."); dots != npos) {
    const std::string_view most = cell.substr(cell.rfind("..") + 2);
    return std::max(decimal_mark_of(cell.substr(0, dots)), decimal_mark_of(most));
  }
  // A time has its decimals after the seconds. Its date may have dots too.
  const std::size_t start = cell.find_first_of(":T") == npos ? 0 : cell.find_first_of(":T");
  const std::size_t mark = cell.find_last_of(".,");
  const bool has_one = mark != npos && mark > start && cell.find(cell[mark], start) == mark;
  return has_one && is_digit(cell.front()) && is_digit(cell[mark - 1]) && mark + 1 < cell.size() &&
                 is_digit(cell[mark + 1]) && !is_grouped(split_numeral(cell).digits)
             ? cell[mark]
             : '\0';
}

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
    const Timestamp stamp = parse_timestamp(cell, true);
    observe_mark(stamp.decimal_mark);
    past_midnight_ = past_midnight_ || (!stamp.date && stamp.clock >= day);
    dates_.observe(stamp);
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
  return names_unit(rest) ? parse_quantity(text, Dimension::time) : parse_number(text) * unit;
}

Notation::Time Notation::read_number(std::string_view cell, const TimeForm& form) const {
  using enum TimeForm::Kind;
  if (form.kind == digits) {
    const std::string typed =
        has_one_colon(cell, form) ? replace_all(std::string(cell), ":", "") : std::string(cell);
    const std::optional<Rational> seconds = read_digits(read_seconds(typed, 1), form);
    if (!seconds || names_unit(split_numeral(typed).rest)) {
      throw InputError(fmt::format("{} is not a time of the form {}", in_quotes(cell), form.name));
    }
    return {form.fields.year_digits > 0 ? TimeKind::date : TimeKind::clock, *seconds};
  }
  Rational seconds = read_seconds(cell, form.unit);
  return {form.kind == of_day ? TimeKind::clock : TimeKind::seconds, std::move(seconds), 0,
          form.kind == unstated && is_digit(cell.back())};
}

Timestamp Notation::read_stamp(std::string_view cell, const TimeForm& form) const {
  return parse_timestamp(cell, has_dates_ || !form.fields.seconds);
}

Notation::Time Notation::read_time(std::string_view cell, const TimeForm& form) const {
  if (looks_like_timestamp(cell) && !has_one_colon(cell, form)) {
    const Timestamp stamp = read_stamp(cell, form);
    const TimeKind local = stamp.date ? TimeKind::date : TimeKind::clock;
    const TimeKind zoned = stamp.date ? TimeKind::zoned_date : TimeKind::zoned_clock;
    return {stamp.zone.empty() ? local : zoned, seconds_of(stamp, dates_.order_of(stamp, cell)),
            stamp.zone_seconds};
  }
  // After 995, and with no decimal mark in evidence, 1.000 is as likely to be a thousand.
  if (delimiter_ != ',' && bare_hundreds_ && !decimal_points_ && !decimal_commas_ &&
      cell.find_first_of(".,") != npos && is_grouped(cell)) {
    refuse_ambiguous_mark(cell);
  }
  const bool all_digits = std::ranges::all_of(cell, is_digit);
  if (form.kind == TimeForm::Kind::unstated && all_digits && cell.size() == 6 && cell[0] == '0') {
    throw InputError(in_quotes(cell) +
                     " may be seconds or a clock time; end the heading in (s) or (HHMMSS)");
  }
  if (cell.ends_with('h') || (form.unit == hour && all_digits && cell.size() > 2)) {
    throw InputError(in_quotes(cell) +
                     " may be hours or a clock time; write it as HH:MM:SS, or as bare digits "
                     "under a heading that ends in (HHMM)");
  }
  Time time = read_number(cell, form);
  if (form.kind == TimeForm::Kind::clock) {
    throw InputError(in_quotes(cell) +
                     " is a bare number, but the heading says that times are clock times; end it "
                     "in (HHMM), (HHMMSS) or (s)");
  }
  return time;
}

Range Notation::read_duration(std::string_view cell, const TimeForm& form) const {
  if (const std::size_t dots = cell.find(".."); dots != npos && cell.find("...") == npos) {
    return {read_number(trim(cell.substr(0, dots)), form).seconds,
            read_number(trim(cell.substr(dots + 2)), form).seconds};
  }
  // A date says nothing of whether a duration of 1:10 is in hours.
  Notation undated = *this;
  undated.has_dates_ = false;
  const Time time =
      looks_like_timestamp(cell) ? undated.read_time(cell, form) : read_number(cell, form);
  if (time.kind != TimeKind::seconds && time.kind != TimeKind::clock) {
    throw InputError(in_quotes(cell) + " is a moment, not a duration");
  }
  return {time.seconds, time.seconds};
}

std::string Notation::write_time(const Rational& seconds, std::string_view cell,
                                 const TimeForm& form, char mark) const {
  if (looks_like_timestamp(cell) && !has_one_colon(cell, form)) {
    Timestamp like = read_stamp(cell, form);
    like.decimal_mark = mark;
    return write_timestamp(seconds, like, dates_.order_of(like, cell));
  }
  return form.kind == TimeForm::Kind::digits ? write_in_digits(seconds, cell, form, mark)
                                             : write_count(seconds, cell, form.unit, mark);
}

}  // namespace etagap
