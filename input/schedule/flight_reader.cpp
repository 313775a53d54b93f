#include "etagap/input/schedule/flight_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "etagap/base/text.hpp"
#include "etagap/input/schedule/route_cells.hpp"
#include "etagap/input/schedule/survey.hpp"
#include "etagap/input/schedule/times/midnight.hpp"
#include "etagap/input/wind.hpp"

namespace etagap {
namespace {

class FlightReader {
 public:
  FlightReader(const RuleFile& rules, Schedule& schedule)
      : rules_(rules),
        schedule_(schedule),
        columns_(schedule.columns),
        headings_(columns_.header.headings),
        routes_(rules, columns_) {}

  /// Reads each cell by itself, so that one fault does not hide the next.
  Flight read(std::size_t line, const CsvRow& row) {
    Flight flight{std::string(cell_at(row, columns_.flight)), line, nullptr, 0, {}};
    line_ = line;
    for (std::size_t index = headings_.size(); index < row.size(); ++index) {
      if (!cell_at(row, index).empty()) {
        note(
            "more cells than the header has; a cell that holds the delimiter, as a decimal comma "
            "may, needs quotes");
        return flight;
      }
    }
    if (flight.name.empty() || flight.name.size() > limits::name_bytes) {
      note(flight.name.empty()
               ? "flight: the cell is empty"
               : fmt::format("flight: past the limit of {} bytes", limits::name_bytes));
    }
    attempt("aircraft", [&] { flight.aircraft = &read_aircraft(row); });
    if (columns_.on_network) {
      attempt("route", [&] { flight.route = &routes_.read(row); });
    }
    if (columns_.fixed) {
      attempt("fixed", [&] { flight.is_fixed = read_fixed(cell_at(row, *columns_.fixed)); });
    }
    read_plan(row, flight);
    if (joins_dates()) {
      attempt(headings_[columns_.date->index],
              [&] { flight.entry += schedule_.dates.read(cell_at(row, columns_.date->index)); });
    }
    return flight;
  }

  [[nodiscard]] std::string faults() const {
    return fault_count_ <= 1 ? faults_.substr(fault_count_)
                             : fmt::format("{} faults in the schedule:{}", fault_count_, faults_);
  }

  /// Whether a column that need not be the exit has shown that it is something else.
  [[nodiscard]] bool exit_is_disproved() const {
    return columns_.exit_evidence != ExitEvidence::certain && exits_agreeing_ == 0 &&
           (columns_.exit_evidence == ExitEvidence::synonym || 2 * exits_read_ <= exits_seen_);
  }

 private:
  void read_plan(const CsvRow& row, Flight& flight) {
    const std::size_t faults_before = fault_count_;
    const std::vector<Rational> times = read_times(row);
    const bool has_times = fault_count_ == faults_before;
    flight.entry = times.empty() ? Rational() : times.front();
    if (columns_.on_network && flight.route == nullptr) {
      return;
    }
    const auto is_filled = [&](const std::optional<TimeColumn>& column) {
      return column && !cell_at(row, column->index).empty();
    };
    // One track has no durations to fall back on, so there an empty cell is a fault.
    const bool exit_gives_duration =
        columns_.exit && !is_filled(columns_.duration) &&
        (columns_.on_network
             ? is_filled(columns_.exit) && times.size() == 1
             : columns_.times.size() == 1 && (!columns_.duration || is_filled(columns_.exit)));
    const bool gives_durations =
        columns_.on_network ? is_filled(columns_.duration) || (has_times && times.size() > 1)
                            : columns_.duration || has_times;
    bool has_durations = false;
    if (gives_durations && !exit_gives_duration) {
      attempt("duration", [&] {
        assign(columns_.duration ? read_durations(row, flight) : differences(times, flight),
               flight);
        has_durations = true;
      });
    }
    if (columns_.exit && has_times &&
        (exit_gives_duration || (has_durations && is_filled(columns_.exit)))) {
      attempt(headings_[columns_.exit->index], [&] { read_exit(row, has_durations, flight); });
    }
    if (flight.route != nullptr && flight.aircraft != nullptr && flight.durations.empty() &&
        fault_count_ == faults_before) {
      attempt("duration", [&] { routes_.require_durations(*flight.route, *flight.aircraft); });
    }
  }

  void note(std::string_view cause) {
    constexpr std::size_t most_listed = 100'000;
    if (++fault_count_ <= most_listed) {
      faults_ += fmt::format("\n{}: {}", place(schedule_.file, line_), cause);
    }
  }

  template <class Read>
  void attempt(std::string_view what, const Read& read) {
    try {
      read();
    } catch (const InputError& error) {
      note(fmt::format("{}: {}", printable(what), error.what()));
    }
  }

  [[nodiscard]] bool joins_dates() const {
    return columns_.date && columns_.date->use == DateUse::joined;
  }

  [[nodiscard]] const Aircraft& read_aircraft(const CsvRow& row) const {
    const std::string_view type = columns_.aircraft ? cell_at(row, *columns_.aircraft) : "";
    if (columns_.aircraft && type.empty() && rules_.aircraft.size() > 1) {
      throw InputError("the cell is empty, and the rule file has several types");
    }
    return find_aircraft(rules_, type.empty() ? default_aircraft : type);
  }

  Rational read_moment(const CsvRow& row, const TimeColumn& column) {
    const std::string_view cell = cell_at(row, column.index);
    Notation::Time time = schedule_.notation.read_time(cell, *column.form);
    if (first_kind_line_ == 0) {
      schedule_.kind = time.kind;
      first_kind_line_ = line_;
    } else if (time.kind != schedule_.kind) {
      throw InputError(fmt::format("{} is {}, but line {} has {}; they cannot be mixed",
                                   in_quotes(cell), in_words(time.kind), first_kind_line_,
                                   in_words(schedule_.kind)));
    }
    if (time.is_bare) {
      schedule_.bare_numbers.observe(cell, time.seconds);
    }
    if (column.index == columns_.times.front().index) {
      entry_zone_ = time.zone;
    } else if (time.zone != entry_zone_ && schedule_.line_with_two_zones == 0) {
      schedule_.line_with_two_zones = line_;
    }
    return std::move(time.seconds);
  }

  std::vector<Rational> read_times(const CsvRow& row) {
    std::vector<Rational> times;
    std::span<const TimeColumn> given = columns_.times;
    // A shorter route leaves the last waypoints' cells empty.
    while (columns_.on_network && given.size() > 1 && cell_at(row, given.back().index).empty()) {
      given = given.first(given.size() - 1);
    }
    times.reserve(given.size());
    for (const TimeColumn& column : given) {
      attempt(headings_[column.index], [&] { times.push_back(read_moment(row, column)); });
    }
    return times;
  }

  [[nodiscard]] std::size_t section_count(const Flight& flight) const {
    return flight.route != nullptr ? flight.route->sections.size() : rules_.sections.size();
  }

  /// A total that the route's own durations add up to says no more than they do.
  static bool is_routes_total(const Range& total, const Flight& flight) {
    return flight.route != nullptr && !flight.route->durations.empty() &&
           total == whole_duration(flight.route->durations);
  }

  void assign(std::vector<Range> durations, Flight& flight) {
    const std::size_t sections = section_count(flight);
    const bool is_total = durations.size() == 1 && sections > 1;
    static const Aircraft unlimited;  // for a row whose type is at fault
    const Aircraft& type = flight.aircraft != nullptr ? *flight.aircraft : unlimited;
    if (!is_total) {
      validate_durations(rules_, flight.route, routes_.sections(flight.route), type, durations);
    } else if (const Range& total = durations.front(); is_routes_total(total, flight)) {
      return;
    } else if (total.least != total.most) {
      throw InputError(fmt::format(
          "a range cannot be shared out; give one duration for each section: {} expected, 1 found",
          sections));
    } else if (!columns_.are_requests) {
      const bool has_other = flight.route != nullptr && !flight.route->durations.empty();
      throw InputError(
          fmt::format("{} s is only a total for {} sections{}; {}", to_text(total), sections,
                      has_other ? fmt::format(", and not the route's {} s",
                                              to_text(whole_duration(flight.route->durations)))
                                : "",
                      total_advice));
    } else {
      validate_airspeeds(rules_, flight.route, type);
    }
    flight.has_total = is_total;
    flight.durations = std::move(durations);
  }

  [[nodiscard]] std::vector<Range> read_durations(const CsvRow& row, const Flight& flight) const {
    const TimeForm& form = *columns_.duration->form;
    const std::string_view cell = cell_at(row, columns_.duration->index);
    if (!is_list(cell, section_count(flight))) {
      return {schedule_.notation.read_duration(cell, form)};
    }
    std::vector<Range> durations = parse_durations(cell);
    const auto says_seconds = [](std::string_view item) { return trim(item).ends_with(" s"); };
    if (!counts_seconds(form) && !std::ranges::all_of(split(cell, ','), says_seconds)) {
      throw InputError("a list of durations is in seconds");
    }
    return durations;
  }

  /// A time of day that falls back by most of a day is past midnight.
  [[nodiscard]] Rational across_midnight(const Rational& duration) const {
    if (!is_clock(schedule_.kind) && !joins_dates()) {
      return duration;
    }
    // Between two zones, the date of the second may also be the day before.
    const bool is_day_ahead = schedule_.kind == TimeKind::zoned_clock && duration > day;
    return duration + (duration < -day / 2 ? day : 0) - (is_day_ahead ? day : 0);
  }

  [[nodiscard]] std::vector<Range> differences(const std::vector<Rational>& times,
                                               const Flight& flight) const {
    if (flight.route != nullptr && times.size() != flight.route->waypoints.size()) {
      throw InputError(fmt::format("the route {} has cwp0 to cwp{}, but this row ends at cwp{}",
                                   in_quotes(flight.route->name), section_count(flight),
                                   times.size() - 1));
    }
    std::vector<Range> durations;
    for (std::size_t index = 1; index < times.size(); ++index) {
      Rational duration = times[index] - times[index - 1];
      if (joins_dates()) {
        duration = across_midnight(duration);
      } else if (duration < 0 && is_clock(schedule_.kind)) {
        throw InputError(fmt::format("cwp{} is before cwp{}; if the flight crosses midnight, {}",
                                     index, index - 1, midnight_advice));
      }
      durations.push_back({duration, duration});
    }
    return durations;
  }

  void read_exit(const CsvRow& row, bool has_durations, Flight& flight) {
    ++exits_seen_;
    const Rational taken = across_midnight(read_moment(row, *columns_.exit) - flight.entry);
    ++exits_read_;
    const auto as_typed = [&] {
      return fmt::format("{} is {} s {} the entry", in_quotes(cell_at(row, columns_.exit->index)),
                         to_decimal(abs(taken), 9), taken < 0 ? "before" : "after");
    };
    if (!has_durations) {
      if (taken < 0) {
        throw InputError(as_typed());
      }
      assign({{taken, taken}}, flight);
    } else if (const Range whole = whole_duration(durations_of(flight));
               taken < whole.least || taken > whole.most) {
      throw InputError(
          fmt::format("{}, but the duration is {} s; correct one, or leave the column unread with "
                      "--column exit=",
                      as_typed(), to_text(whole)));
    }
    ++exits_agreeing_;
  }

  const RuleFile& rules_;
  Schedule& schedule_;
  const Columns& columns_;
  const CsvRow& headings_;
  RouteCells routes_;
  std::size_t line_ = 0, first_kind_line_ = 0;
  long entry_zone_ = 0;
  std::size_t exits_seen_ = 0, exits_read_ = 0, exits_agreeing_ = 0;
  std::string faults_;
  std::size_t fault_count_ = 0;
};

DateUse use_of_dates(const Schedule& undated) {
  if (undated.columns.times.front().form->fields.day_alone) {
    return DateUse::unread;
  }
  if (is_clock(undated.kind)) {
    return undated.dates.vary() || undated.dates.are_one_known_day() ? DateUse::joined
                                                                     : DateUse::beside;
  }
  if (undated.kind != TimeKind::seconds || !undated.dates.vary()) {
    return DateUse::beside;
  }
  const bool of_one_day = undated.flights.front().entry >= 0 && undated.flights.back().entry < day;
  return of_one_day ? DateUse::joined : DateUse::unread;
}

}  // namespace

ReadRows read_rows_as_told(const Schedule& source, const Columns& columns, const RuleFile& rules) {
  ReadRows rows;
  Schedule& schedule = rows.schedule;
  schedule.file = source.file;
  schedule.text = source.text;
  schedule.code_page_guessed = source.code_page_guessed;
  schedule.columns = columns;
  schedule.flights.reserve(survey(rules, schedule));
  FlightReader reader(rules, schedule);
  for_each_row(*schedule.text, columns.header, schedule.file,
               [&](std::size_t line, const CsvRow& row, std::string_view /*text*/) {
                 schedule.flights.push_back(reader.read(line, row));
               });
  if (columns.exit && reader.exit_is_disproved()) {
    Columns without = columns;
    without.exit.reset();
    return read_rows_as_told(source, without, rules);
  }
  rows.faults = reader.faults();
  const auto earlier = [](const Flight& one, const Flight& other) {
    const int order = cmp(one.entry, other.entry);
    return order != 0 ? order < 0 : one.line < other.line;
  };
  if (!std::ranges::is_sorted(schedule.flights, earlier)) {
    std::ranges::sort(schedule.flights, earlier);
  }
  return rows;
}

ReadRows read_rows(const Schedule& source, Columns columns, const RuleFile& rules) {
  if (!columns.date) {
    return read_rows_as_told(source, columns, rules);
  }
  columns.date->use = DateUse::beside;
  ReadRows undated = read_rows_as_told(source, columns, rules);
  columns.date->use = undated.schedule.columns.date->use = use_of_dates(undated.schedule);
  if (columns.date->use != DateUse::joined) {
    return undated;
  }
  undated.schedule.flights.clear();
  return read_rows_as_told(source, columns, rules);
}

}  // namespace etagap
