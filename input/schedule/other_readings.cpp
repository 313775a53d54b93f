#include "etagap/input/schedule/other_readings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "etagap/input/schedule/flight_reader.hpp"
#include "etagap/input/schedule/times/midnight.hpp"

namespace etagap {
namespace {

bool in_same_order(const Schedule& one, const Schedule& other) {
  return std::ranges::equal(one.flights, other.flights, {}, &Flight::line, &Flight::line);
}

/// Dates that cannot be read say nothing against a form of the times, so then they are left out.
ReadRows read_in_form(const Schedule& schedule, const TimeForm& form, const RuleFile& rules) {
  Columns columns = with_form(schedule.columns, form);
  ReadRows rows = read_rows(schedule, columns, rules);
  if (rows.faults.empty() || !columns.date) {
    return rows;
  }
  columns.date->use = DateUse::unread;
  return read_rows_as_told(schedule, columns, rules);
}

/// Beside dates that vary, a count may start again at each midnight or run on through it.
std::optional<OtherReading> other_use_of_dates(const Schedule& schedule, const RuleFile& rules) {
  Columns columns = schedule.columns;
  if (!columns.date || schedule.kind != TimeKind::seconds || columns.date->use == DateUse::beside) {
    return std::nullopt;
  }
  const bool was_joined = columns.date->use == DateUse::joined;
  // Nobody writes two days or more as a time of day.
  if (!was_joined && schedule.flights.back().entry >= 2 * day) {
    return std::nullopt;
  }
  columns.date->use = was_joined ? DateUse::unread : DateUse::joined;
  ReadRows rows = read_rows_as_told(schedule, columns, rules);
  // A count that runs on keeps the order of the dates.
  if (!rows.faults.empty() || (was_joined && !in_same_order(schedule, rows.schedule))) {
    return std::nullopt;
  }
  return OtherReading{times_in_words(rows.schedule),
                      fmt::format("say which with the heading {}, or for a count that runs on "
                                  "with --column date=",
                                  heading_with(columns, "s of day")),
                      false, std::move(rows.schedule)};
}

}  // namespace

std::string times_in_words(const Schedule& schedule) {
  const TimeForm& form = *schedule.columns.times.front().form;
  if (form.kind == TimeForm::Kind::digits || form.kind == TimeForm::Kind::of_day) {
    return std::string(form.words);
  }
  if (schedule.kind != TimeKind::seconds) {
    return std::string(in_words(schedule.kind));
  }
  const DateUse use = schedule.columns.date ? schedule.columns.date->use : DateUse::beside;
  return fmt::format("{}{}", form.words,
                     use == DateUse::joined   ? " since the date's midnight"
                     : use == DateUse::unread ? " that run on through midnight"
                                              : "");
}

std::vector<OtherReading> other_readings(const Schedule& schedule, const RuleFile& rules) {
  std::vector<OtherReading> readings;
  std::vector<std::string> headings{heading_with(schedule.columns, "s")};
  for (const TimeForm* form : schedule.bare_numbers.plausible_forms()) {
    ReadRows rows = read_in_form(schedule, *form, rules);
    if (!rows.faults.empty()) {
      continue;
    }
    headings.push_back(heading_with(schedule.columns, form->name));
    const bool is_far_fetched = schedule.bare_numbers.are_short();
    std::optional<Schedule> wrapped = wrapped_past_midnight(rows.schedule);
    readings.push_back({std::string(form->words), "", is_far_fetched, std::move(rows.schedule)});
    if (wrapped) {
      readings.push_back({fmt::format("{} that pass midnight", form->words), "", is_far_fetched,
                          std::move(*wrapped)});
    }
  }
  for (OtherReading& reading : readings) {
    reading.advice = fmt::format("say which with the heading {}", fmt::join(headings, " or "));
  }
  if (std::optional<OtherReading> reading = other_use_of_dates(schedule, rules)) {
    readings.push_back(std::move(*reading));
  }
  return readings;
}

std::optional<std::string> first_difference(const Schedule& read, const Schedule& other,
                                            bool only_tighter) {
  if (!in_same_order(read, other)) {
    return "the flights enter in another order";
  }
  for (std::size_t index = 0; index < read.flights.size(); ++index) {
    const Flight& flight = other.flights[index];
    if (flight.route != read.flights[index].route) {
      return fmt::format("{} flies the route {}", in_quotes(flight.name),
                         in_quotes(flight.route->name));
    }
    if (flight.aircraft != read.flights[index].aircraft) {
      return fmt::format("{} is of another aircraft type", in_quotes(flight.name));
    }
    if (durations_of(flight) != durations_of(read.flights[index])) {
      return fmt::format("{} takes {} s, not {} s", in_quotes(flight.name),
                         to_text(durations_of(flight)), to_text(durations_of(read.flights[index])));
    }
    if (index == 0) {
      continue;
    }
    const Rational gap = flight.entry - other.flights[index - 1].entry;
    const Rational as_read = read.flights[index].entry - read.flights[index - 1].entry;
    if (gap < as_read || (gap > as_read && !only_tighter)) {
      return fmt::format("{} enters {} s after {}, not {} s", in_quotes(flight.name),
                         to_decimal(gap, 9), in_quotes(other.flights[index - 1].name),
                         to_decimal(as_read, 9));
    }
  }
  return std::nullopt;
}

}  // namespace etagap
