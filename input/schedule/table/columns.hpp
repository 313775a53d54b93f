#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "etagap/input/schedule/table/header.hpp"
#include "etagap/input/schedule/times/time_form.hpp"
#include "etagap/input/schedule/times/timestamp.hpp"

namespace etagap {

struct TimeColumn {
  std::size_t index = 0;
  const TimeForm* form = nullptr;
};

/// How sure it is that a column holds exit times. Beside durations it may hold gates, or landings.
enum class ExitEvidence { certain, named, synonym };

enum class DateUse {
  unread,  ///< the times run on from day to day by themselves
  beside,  ///< the times need no date: they have their own, or all are of one day
  joined   ///< each time is of its row's date
};

struct DateColumn {
  std::size_t index = 0;
  std::optional<DateOrder> order;  // from a heading such as "date (DD/MM/YYYY)"
  DateUse use = DateUse::beside;
};

/// What the columns of a schedule hold.
struct Columns {
  Header header;
  std::size_t flight = 0;
  std::optional<std::size_t> aircraft;
  std::vector<TimeColumn> times;  // the entry alone, or every waypoint
  std::optional<TimeColumn> duration, exit;
  ExitEvidence exit_evidence = ExitEvidence::certain;
  std::optional<DateColumn> date;
  bool are_requests = false;  // as ScheduleOptions says
  /// There a row needs no times but its entry, and `times` may be more than its route has.
  bool on_network = false;
  std::optional<std::size_t> route{}, fixed{};
};

constexpr std::string_view total_advice =
    "give a duration for each section, or let 'etagap plan' share the total out";

/// Whether a cell of durations has one for each section. On a route, a comma always separates.
inline bool is_list(std::string_view cell, std::size_t sections) {
  return sections > 1 && cell.find(',') != std::string_view::npos;
}

/// Whether a list of bare numbers can stand under a heading of this form.
inline bool counts_seconds(const TimeForm& form) {
  return form.unit == 1 && form.kind != TimeForm::Kind::digits;
}

/// The columns that hold moments: `times`, then the exit.
std::vector<TimeColumn> moment_columns(const Columns& columns);

/// The columns with `form` wherever a heading of moments states none.
Columns with_form(Columns columns, const TimeForm& form);

/// The first time column's heading, as it would be if it stated `form`.
std::string heading_with(const Columns& columns, std::string_view form);

/// Whether a line that is not being read as a flight has times where a flight has them.
bool looks_like_flight(std::string_view line, const Columns& columns);

/// Gives each role its column: the one chosen, else the one of that name, else a sole synonym.
Columns find_columns(std::string_view text, std::string_view file, std::size_t sections,
                     const ScheduleOptions& options);

}  // namespace etagap
