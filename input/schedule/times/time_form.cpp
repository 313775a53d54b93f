#include "etagap/input/schedule/times/time_form.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <chrono>
#include <map>
#include <vector>

#include "etagap/base/input_error.hpp"
#include "etagap/base/text.hpp"
#include "etagap/input/schedule/times/timestamp.hpp"

namespace etagap {
namespace {

const std::vector<TimeForm>& time_forms() {
  using enum TimeForm::Kind;
  static const Rational thousandth(1, 1000);
  static const std::vector<TimeForm> forms{
      {"", "seconds", unstated, 1, {}},
      {"s", "seconds", count, 1, {}},
      {"min", "minutes", count, minute, {}},
      {"h", "hours", count, hour, {}},
      {"days", "days, as a spreadsheet counts time", count, day, {}},
      {"ms", "milliseconds", count, thousandth, {}},
      {"us", "microseconds", count, power_of_ten(-6), {}},
      {"ns", "nanoseconds", count, power_of_ten(-9), {}},
      {"s of day", "seconds since the date's midnight", of_day, 1, {}},
      {"HHMM", "clock times HHMM", digits, 1, {0, true, false}},
      {"HH.MM", "clock times HH.MM", digits, 100, {0, true, false}},
      {"MMSS", "minutes and seconds MMSS", digits, 1, {0, false, true}},
      {"HHMMSS", "clock times HHMMSS", digits, 1, {}},
      {"HHMMSSmmm", "clock times HHMMSSmmm", digits, thousandth, {}},
      {"DDHHMMSS", "days and clock times DDHHMMSS", digits, 1, {0, true, true, true}},
      {"YYMMDDHHMM", "dates and times YYMMDDHHMM", digits, 1, {2, true, false}},
      {"YYMMDDHHMMSS", "dates and times YYMMDDHHMMSS", digits, 1, {2}},
      {"YYYYMMDDHHMM", "dates and times YYYYMMDDHHMM", digits, 1, {4, true, false}},
      {"YYYYMMDDHHMMSS", "dates and times YYYYMMDDHHMMSS", digits, 1, {4}},
      {"YYYYMMDDHHMMSSmmm", "dates and times YYYYMMDDHHMMSSmmm", digits, thousandth, {4}},
      {"HH:MM:SS", "clock times", clock, 1, {}},
      {"UTC", "clock times", clock, 1, {}},
      {"local", "clock times", clock, 1, {}}};
  return forms;
}

std::string compact_name(std::string_view name) { return replace_all(lower_case(name), " ", ""); }

std::string usual_spelling(std::string unit) {
  if (unit.starts_with("hh:mm:ss")) {
    return "hh:mm:ss";
  }
  // These say where the count starts, which is the same for all flights.
  for (const std::string_view word : {"epoch", "unix", ",", "utc", "local"}) {
    if (unit != "utc" && unit != "local") {
      unit = replace_all(std::move(unit), word, "");
    }
  }
  static const std::map<std::string, std::string> spellings{
      {"sec", "s"},       {"secs", "s"},       {"seconds", "s"},  {"mins", "min"},
      {"minutes", "min"}, {"hours", "h"},      {"d", "days"},     {"milliseconds", "ms"},
      {"µs", "us"},       {"\u03bcs", "us"},   {"hmm", "hhmm"},   {"microseconds", "us"},
      {"hh:mm", "hhmm"},  {"hmmss", "hhmmss"}, {"mm:ss", "mmss"}, {"z", "utc"},
      {"gmt", "utc"},     {"lt", "local"}};
  const auto found = spellings.find(unit);
  return found == spellings.end() ? unit : found->second;
}

/// Takes the last field off `number`, with any fraction.
Rational take_last(Rational& number, long base) {
  const Rational rest = round_to(number, base, Round::down);
  Rational field = number - rest;
  number = rest / base;
  return field;
}

int as_int(const Rational& whole) { return static_cast<int>(whole.get_num().get_si()); }

}  // namespace

const TimeForm* find_time_form(std::string_view unit) {
  const std::string name = usual_spelling(std::string(unit));
  const auto found = std::ranges::find(
      time_forms(), name, [](const TimeForm& form) { return compact_name(form.name); });
  return found == time_forms().end() ? nullptr : &*found;
}

const TimeForm& time_form(std::string_view unit) {
  if (const TimeForm* form = find_time_form(compact_name(unit))) {
    return *form;
  }
  std::vector<std::string_view> names;
  std::ranges::transform(time_forms(), std::back_inserter(names), &TimeForm::name);
  throw InputError(fmt::format("unknown unit {}; expected one of: {}", in_quotes(unit),
                               fmt::join(std::span(names).subspan(1), ", ")));
}

std::optional<Rational> read_digits(const Rational& number, const TimeForm& form) {
  const auto [year_digits, has_hours, has_seconds, day_alone] = form.fields;
  Rational rest = number * form.unit;
  const Rational seconds = has_seconds ? take_last(rest, 100) : Rational();
  if (number < 0 || seconds >= minute || rest.get_den() != 1) {
    return std::nullopt;
  }
  if (!has_hours) {
    return rest * minute + seconds;
  }
  const Rational minutes = take_last(rest, 100);
  const Rational hours = take_last(rest, 100);
  const Rational clock = hours * hour + minutes * minute + seconds;
  const bool rest_fits = day_alone ? rest >= 1 && clock <= day : year_digits > 0 || rest == 0;
  if (minutes >= 60 || !rest_fits) {
    return std::nullopt;
  }
  if (year_digits == 0) {
    return clock + rest * day;
  }
  const int day_of_month = as_int(take_last(rest, 100));
  const int month = as_int(take_last(rest, 100));
  if (clock > day || (year_digits == 2 ? rest > 99 : rest < 1900 || rest > 9999)) {
    return std::nullopt;
  }
  const std::chrono::year_month_day date =
      std::chrono::year(as_int(rest) + (year_digits == 2 ? 2000 : 0)) / month / day_of_month;
  if (!date.ok()) {
    return std::nullopt;
  }
  return clock + std::chrono::sys_days(date).time_since_epoch().count() * day;
}

std::optional<Rational> write_digits(const Rational& seconds, const TimeForm& form) {
  const auto [year_digits, has_hours, has_seconds, day_alone] = form.fields;
  Rational rest = seconds;
  Rational number = take_last(rest, minute);
  number += 100 * (has_hours ? take_last(rest, 60) : rest);
  if (year_digits > 0) {
    number += 10'000 * take_last(rest, 24);
    const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(as_int(rest)))};
    const long year = static_cast<int>(date.year()) - (year_digits == 2 ? 2000 : 0);
    number += 1'000'000 * (10'000 * year + 100L * static_cast<unsigned>(date.month()) +
                           static_cast<unsigned>(date.day()));
  } else if (day_alone) {
    number += 10'000 * take_last(rest, 24);
    number += 1'000'000 * rest;
  } else if (has_hours) {
    number += 10'000 * rest;
  }
  number /= form.unit * (has_seconds ? 1 : 100);
  return read_digits(number, form) == seconds ? std::optional(number) : std::nullopt;
}

}  // namespace etagap
