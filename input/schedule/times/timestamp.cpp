#include "etagap/input/schedule/times/timestamp.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <chrono>

#include "etagap/base/input_error.hpp"
#include "etagap/base/text.hpp"

namespace etagap {
namespace {

class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text), rest_(text) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }

  [[nodiscard]] std::size_t digits_ahead() const {
    return static_cast<std::size_t>(std::ranges::find_if_not(rest_, is_digit) - rest_.begin());
  }

  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view take_one_of(std::string_view letters) {
    return take(rest_.find_first_of(letters) == 0 ? 1 : 0);
  }

  /// Takes one of some lower-case words, in any case, with the spaces before it.
  std::string_view take_word(std::initializer_list<std::string_view> words) {
    const std::string_view trimmed = trim(rest_);
    for (const std::string_view word : words) {
      if (lower_case(trimmed.substr(0, word.size())) == word) {
        return take(static_cast<std::size_t>(trimmed.data() - rest_.data()) + word.size());
      }
    }
    return "";
  }

  int number(std::size_t least_digits, std::size_t most_digits, int most) {
    require(digits_ahead() >= least_digits);
    int value = 0;
    for (const char digit : take(std::min(digits_ahead(), most_digits))) {
      value = value * 10 + (digit - '0');
    }
    require(value <= most);
    return value;
  }

  void require(bool holds,
               const char* cause = "is not a time such as 08:30:15 or 2026-05-01T08:30:15Z") const {
    if (!holds) {
      throw InputError(in_quotes(text_) + " " + cause);
    }
  }

 private:
  std::string_view text_, rest_;
};

void scan_date(Scanner& in, Timestamp& stamp) {
  const std::size_t digits = in.digits_ahead();
  if (in.rest().substr(digits).starts_with(':')) {
    return;
  }
  stamp.year_first = digits >= 4;
  stamp.colons = digits != 8;
  const int first = stamp.year_first ? in.number(4, 4, 9999) : in.number(1, 2, 31);
  stamp.date_separator = in.take_one_of("-/.");
  const int second = in.number(1, 2, 31);
  in.require(in.take_one_of("-/.") == stamp.date_separator &&
             stamp.date_separator.empty() != stamp.colons);
  in.require(stamp.year_first || in.digits_ahead() == 4, "needs a year of four digits");
  stamp.date = {first, second, stamp.year_first ? in.number(1, 2, 31) : in.number(4, 4, 9999)};
  stamp.joint = in.take_one_of("Tt,");
  stamp.joint += in.take(in.rest().size() - trim(in.rest()).size());
}

void scan_clock(Scanner& in, Timestamp& stamp) {
  long hours = stamp.date ? in.number(1, 2, 24) : in.number(1, 4, 9999);
  in.require(in.take_one_of(":").empty() != stamp.colons);
  stamp.clock = minute * in.number(2, 2, 59);
  stamp.has_seconds = stamp.colons ? !in.take_one_of(":").empty() : in.digits_ahead() > 0;
  if (stamp.has_seconds) {
    stamp.clock += in.number(2, 2, 59);
    if (const std::string_view mark = in.take_one_of(".,"); !mark.empty()) {
      const std::string_view digits = in.take(in.digits_ahead());
      in.require(!digits.empty());
      stamp.decimal_mark = mark.front();
      stamp.decimals = static_cast<long>(digits.size());
      stamp.clock += parse_number("." + std::string(digits));
    }
  }
  stamp.meridiem = in.take_word({"am", "pm"});
  if (!stamp.meridiem.empty()) {
    in.require(hours >= 1 && hours <= 12);
    hours = hours % 12 + (lower_case(stamp.meridiem).ends_with("pm") ? 12 : 0);
  }
  stamp.clock += hours * hour;
  in.require(!stamp.date || stamp.clock <= day);
}

void scan_zone(Scanner& in, Timestamp& stamp) {
  const std::string_view zone = in.rest();
  in.take_word({"z", "utc", "gmt"});
  if (const std::string_view sign = in.take_word({"+", "-"}); !sign.empty()) {
    long offset = hour * in.number(1, 2, 23);
    if (!in.take_one_of(":").empty() || in.digits_ahead() > 0) {
      offset += minute * in.number(2, 2, 59);
    }
    stamp.zone_seconds = sign.ends_with('-') ? -offset : offset;
  }
  in.require(in.rest().empty(), "ends in something that is no zone such as Z or +02:00");
  stamp.zone = zone;
}

/// Where the year, the month and the day stand in a written date.
std::array<std::size_t, 3> places_of(const Timestamp& stamp, DateOrder order) {
  if (stamp.year_first) {
    return {0, 1, 2};
  }
  return order == DateOrder::day_first ? std::array<std::size_t, 3>{2, 1, 0}
                                       : std::array<std::size_t, 3>{2, 0, 1};
}

long whole_units(Rational& seconds, long unit) {
  const Rational whole = round_to(seconds, unit, Round::down);
  seconds -= whole;
  return whole.get_num().get_si() / unit;
}

std::string write_day(long days, const Timestamp& like, DateOrder order) {
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(days))};
  const auto [year_at, month_at, day_at] = places_of(like, order);
  std::array<std::string, 3> parts;
  parts.at(year_at) = fmt::format("{:04}", static_cast<int>(date.year()));
  parts.at(month_at) = fmt::format("{:02}", static_cast<unsigned>(date.month()));
  parts.at(day_at) = fmt::format("{:02}", static_cast<unsigned>(date.day()));
  return fmt::format("{}{}", fmt::join(parts, like.date_separator), like.joint);
}

}  // namespace

bool looks_like_timestamp(std::string_view text) {
  const auto twice = [&](char letter) {
    return text.size() > 1 && std::ranges::count(text.substr(1), letter) > 1;
  };
  return text.find_first_of(":T") != std::string_view::npos || twice('-') || twice('/');
}

Timestamp parse_timestamp(std::string_view text, bool hours_first) {
  Scanner in(text);
  Timestamp stamp;
  scan_date(in, stamp);
  in.require(!in.rest().empty(), "has no time of day");
  in.require(!stamp.date || !stamp.joint.empty());
  scan_clock(in, stamp);
  in.require(stamp.has_seconds || stamp.date || !stamp.meridiem.empty() || hours_first,
             "may be hours and minutes or minutes and seconds; write it as HH:MM:SS, or end the "
             "heading in (HH:MM) or (MM:SS)");
  scan_zone(in, stamp);
  return stamp;
}

Timestamp parse_date(std::string_view text) {
  try {
    Scanner in(text);
    Timestamp stamp;
    scan_date(in, stamp);
    if (!in.rest().empty()) {
      stamp = parse_timestamp(text);
    }
    in.require(stamp.date && stamp.clock == 0 && stamp.zone_seconds == 0 &&
               (stamp.colons || stamp.date->front() >= 1900));
    return stamp;
  } catch (const InputError&) {
    throw InputError(text.empty() ? "the cell is empty"
                                  : in_quotes(text) + " is not a date such as 2026-05-01");
  }
}

Rational seconds_of(const Timestamp& stamp, DateOrder order) {
  if (!stamp.date) {
    return stamp.clock - stamp.zone_seconds;
  }
  const auto [year_at, month_at, day_at] = places_of(stamp, order);
  const std::chrono::year_month_day date = std::chrono::year(stamp.date->at(year_at)) /
                                           stamp.date->at(month_at) / stamp.date->at(day_at);
  if (!date.ok()) {
    throw InputError("there is no such date");
  }
  return stamp.clock +
         (std::chrono::sys_days(date).time_since_epoch().count() * day - stamp.zone_seconds);
}

std::string write_timestamp(const Rational& seconds, const Timestamp& like, DateOrder order) {
  Rational rest = seconds + like.zone_seconds;
  std::string text = like.date ? write_day(whole_units(rest, day), like, order) : "";
  long hours = whole_units(rest, hour);
  const long minutes = whole_units(rest, minute);
  std::string meridiem = hours < 24 ? like.meridiem : "";
  if (!meridiem.empty()) {
    const bool capitals = meridiem.ends_with('M');
    meridiem[meridiem.size() - 2] = (hours < 12 ? "aA" : "pP")[capitals ? 1 : 0];
    hours = (hours + 11) % 12 + 1;
  }
  const char* colon = like.colons ? ":" : "";
  text += fmt::format("{:02}{}{:02}", hours, colon, minutes);
  if (like.has_seconds || rest != 0 || meridiem.size() != like.meridiem.size()) {
    text += fmt::format("{}{}{}", colon, rest < 10 ? "0" : "",
                        write_decimal(rest, like.decimals, like.decimal_mark));
  }
  return text + meridiem + like.zone;
}

std::string write_date(const Rational& seconds, const Timestamp& like, DateOrder order) {
  Rational midnight = round_to(seconds, day, Round::down);
  return like.joint.empty() ? write_day(whole_units(midnight, day), like, order)
                            : write_timestamp(midnight, like, order);
}

std::string write_decimal(const Rational& value, long least_decimals, char mark) {
  std::string text = to_exact(value);
  if (text.find('/') == std::string::npos) {
    text = std::max(
        text, to_fixed(value, least_decimals, Round::down),
        [](const std::string& one, const std::string& other) { return one.size() < other.size(); });
  }
  std::ranges::replace(text, '.', mark);
  return text;
}

}  // namespace etagap
