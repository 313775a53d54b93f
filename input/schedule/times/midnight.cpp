#include "etagap/input/schedule/times/midnight.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace etagap {
namespace {

struct Wrap {
  std::size_t late, early;  // the flights on either side of midnight
  Rational shift = day;     // by which the early ones would be later
};

/// The flight that ends the longest pause.
std::size_t after_longest_pause(const std::vector<Flight>& flights, const Wrap& within) {
  std::size_t after = within.early;
  Rational longest = -1;
  for (std::size_t index = within.early + 1; index <= within.late; ++index) {
    if (Rational pause = flights[index].entry - flights[index - 1].entry; pause > longest) {
      longest = std::move(pause);
      after = index;
    }
  }
  return after;
}

/// Without dates it is likely if flights crowd midnight from both sides, or half the day is empty.
std::optional<Wrap> undated_wrap(const Schedule& schedule) {
  const std::vector<Flight>& flights = schedule.flights;
  const Wrap wrap{flights.size() - 1, 0};
  const Rational night = flights.front().entry + day - flights.back().entry;
  const std::size_t after = after_longest_pause(flights, wrap);
  const Rational pause = after == 0 ? Rational() : flights[after].entry - flights[after - 1].entry;
  const bool in_order = std::ranges::is_sorted(flights, {}, &Flight::line);
  const bool crowded = night < hour && (pause > hour || !in_order);
  const bool hollow = night < 6 * hour && pause > 12 * hour;
  return hollow || (crowded && !schedule.notation.counts_past_midnight()) ? std::optional(wrap)
                                                                          : std::nullopt;
}

/// A list may keep the evening's date after midnight. Then one row falls back by nearly a day.
std::optional<Wrap> dated_wrap(const Schedule& schedule) {
  const std::vector<Flight>& flights = schedule.flights;
  std::vector<std::size_t> by_line(flights.size());
  std::ranges::generate(by_line, [next = std::size_t{0}]() mutable { return next++; });
  std::ranges::sort(by_line, {}, [&](std::size_t index) { return flights[index].line; });
  const auto found = std::ranges::adjacent_find(by_line, [&](std::size_t row, std::size_t next) {
    const Rational& late = flights[row].entry;
    const Rational& early = flights[next].entry;
    return late - early > day - hour && late - early < day &&
           (schedule.kind == TimeKind::zoned_clock ||
            round_to(late, day, Round::down) == round_to(early, day, Round::down));
  });
  return found == by_line.end() ? std::nullopt : std::optional(Wrap{found[0], found[1]});
}

/// The day of the month starts again at 1.
std::optional<Wrap> monthly_wrap(const Schedule& schedule) {
  const std::vector<Flight>& flights = schedule.flights;
  const Wrap wrap{flights.size() - 1, 0, round_to(flights.back().entry, day, Round::down)};
  const bool touches_both_ends = flights.front().entry < 2 * day && wrap.shift >= 28 * day;
  return touches_both_ends ? std::optional(wrap) : std::nullopt;
}

bool has_joined_dates(const Schedule& schedule) {
  return schedule.columns.date && schedule.columns.date->use == DateUse::joined;
}

std::optional<Wrap> likely_wrap(const Schedule& schedule) {
  if (has_joined_dates(schedule)) {
    return dated_wrap(schedule);
  }
  if (schedule.columns.times.front().form->fields.day_alone) {
    return monthly_wrap(schedule);
  }
  return is_clock(schedule.kind) ? undated_wrap(schedule) : std::nullopt;
}

std::string_view advice_for(const Schedule& schedule) {
  if (schedule.columns.times.front().form->fields.day_alone) {
    return "write the times with their month and year";
  }
  return has_joined_dates(schedule)
             ? "give it the next day's date, or if its date is right, put the rows in order"
             : midnight_advice;
}

}  // namespace

void refuse_possible_wrap(const Schedule& schedule) {
  if (const std::optional<Wrap> wrap = likely_wrap(schedule)) {
    throw InputError(
        fmt::format("{}: this clock time may be past midnight, after the one on line {}; {}",
                    place(schedule.file, schedule.flights[wrap->early].line),
                    schedule.flights[wrap->late].line, advice_for(schedule)));
  }
}

std::optional<Schedule> wrapped_past_midnight(const Schedule& schedule) {
  const std::optional<Wrap> wrap = likely_wrap(schedule);
  if (!wrap) {
    return std::nullopt;
  }
  Schedule wrapped = schedule;
  const std::size_t end = after_longest_pause(schedule.flights, *wrap);
  for (std::size_t index = wrap->early; index < end; ++index) {
    wrapped.flights[index].entry += wrap->shift;
  }
  std::ranges::stable_sort(wrapped.flights, {}, &Flight::entry);
  return wrapped;
}

}  // namespace etagap
