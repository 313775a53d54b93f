#include "etagap/certs/schedule/schedule.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/certs/support/text.hpp"

namespace etagap {
namespace {

constexpr std::string_view midnight_advice =
    "add dates, or write the next day's times as 24:00:00 and up";

std::string_view cell_at(const CsvRow& row, std::size_t index) {
  return index < row.size() ? trim(row[index]) : "";
}

std::string_view in_words(TimeKind kind) {
  constexpr Names<5> words{"seconds", "a clock time without a zone", "a clock time with a zone",
                           "a date and time without a zone", "a date and time with a zone"};
  return words.at(static_cast<std::size_t>(kind));
}

bool is_clock(TimeKind kind) { return kind == TimeKind::clock || kind == TimeKind::zoned_clock; }

class FlightReader {
 public:
  FlightReader(const RuleFile& rules, const Schedule& schedule, std::string_view file)
      : rules_(rules), columns_(schedule.columns), notation_(schedule.notation), file_(file) {}

  /// Reads each cell by itself, so that one fault does not hide the next.
  Flight read(std::size_t line, const CsvRow& row) {
    Flight flight{std::string(cell_at(row, columns_.flight)), line, nullptr, 0, {}};
    line_ = line;
    for (std::size_t index = columns_.headings.size(); index < row.size(); ++index) {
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
    attempt("aircraft", [&] {
      const std::string_view type = columns_.aircraft ? cell_at(row, *columns_.aircraft) : "";
      if (columns_.aircraft && type.empty() && rules_.aircraft.size() > 1) {
        throw InputError("the cell is empty, and the rule file has several types");
      }
      flight.aircraft = &find_aircraft(rules_, type.empty() ? default_aircraft : type);
    });
    const std::vector<Rational> times = read_times(row);
    flight.entry = times.empty() ? Rational() : times.front();
    if (columns_.duration || times.size() == columns_.times.size()) {
      attempt("duration", [&] {
        flight.durations =
            columns_.duration ? read_durations(row, *columns_.duration) : differences(times);
        validate_durations(rules_.sections, flight.durations);
      });
    }
    return flight;
  }

  void throw_faults() const {
    if (fault_count_ > 0) {
      throw InputError(fault_count_ == 1
                           ? faults_.substr(1)
                           : fmt::format("{} faults in the schedule:{}", fault_count_, faults_));
    }
  }

  [[nodiscard]] bool has_clock_times() const { return first_kind_ && is_clock(*first_kind_); }

 private:
  void note(std::string_view cause) {
    constexpr std::size_t most_listed = 100'000;
    if (++fault_count_ <= most_listed) {
      faults_ += fmt::format("\n{}: {}", place(file_, line_), cause);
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

  std::vector<Rational> read_times(const CsvRow& row) {
    std::vector<Rational> times;
    times.reserve(columns_.times.size());
    for (const TimeColumn& column : columns_.times) {
      attempt(columns_.headings[column.index], [&] {
        const std::string_view cell = cell_at(row, column.index);
        Notation::Time time = notation_.read_time(cell, column.unit);
        if (column.holds_clock && time.kind == TimeKind::seconds) {
          throw InputError(in_quotes(cell) +
                           " is a bare number, but the heading says that times are clock times");
        }
        if (!first_kind_) {
          first_kind_ = time.kind;
          first_kind_line_ = line_;
        } else if (time.kind != *first_kind_) {
          throw InputError(fmt::format("{} is {}, but line {} has {}; they cannot be mixed",
                                       in_quotes(cell), in_words(time.kind), first_kind_line_,
                                       in_words(*first_kind_)));
        }
        times.push_back(std::move(time.seconds));
      });
    }
    return times;
  }

  [[nodiscard]] std::vector<Range> read_durations(const CsvRow& row,
                                                  const TimeColumn& column) const {
    const std::string_view cell = cell_at(row, column.index);
    if (rules_.sections.size() == 1) {
      return {notation_.read_duration(cell, column.unit)};
    }
    std::vector<Range> durations = parse_durations(cell);
    if (column.unit != 1) {
      throw InputError("a list of durations is in seconds");
    }
    return durations;
  }

  [[nodiscard]] std::vector<Range> differences(const std::vector<Rational>& times) const {
    std::vector<Range> durations;
    for (std::size_t index = 1; index < times.size(); ++index) {
      const Rational duration = times[index] - times[index - 1];
      if (duration < 0 && has_clock_times()) {
        throw InputError(fmt::format("cwp{} is before cwp{}; if the flight crosses midnight, {}",
                                     index, index - 1, midnight_advice));
      }
      durations.push_back({duration, duration});
    }
    return durations;
  }

  const RuleFile& rules_;
  const Columns& columns_;
  const Notation& notation_;
  std::string_view file_;
  std::size_t line_ = 0;
  std::optional<TimeKind> first_kind_;
  std::size_t first_kind_line_ = 0;
  std::string faults_;
  std::size_t fault_count_ = 0;
};

/// Were the early flights really the next day's, the pair across midnight would go unchecked.
/// That is likely if flights crowd midnight from both sides, or if half of the day is empty.
void refuse_possible_wrap(const Schedule& schedule, std::string_view file) {
  const std::vector<Flight>& flights = schedule.flights;
  const Rational night = flights.front().entry + day - flights.back().entry;
  Rational longest_pause = hour;
  for (std::size_t index = 1; index < flights.size(); ++index) {
    longest_pause =
        std::max<Rational>(longest_pause, flights[index].entry - flights[index - 1].entry);
  }
  const bool in_order = std::ranges::is_sorted(flights, {}, &Flight::line);
  const bool crowded = night < hour && (longest_pause > hour || !in_order);
  const bool hollow = night < 6 * hour && longest_pause > 12 * hour;
  if (hollow || (crowded && !schedule.notation.counts_past_midnight())) {
    throw InputError(
        fmt::format("{}: this clock time may be past midnight, after the one on line {}; {}",
                    place(file, flights.front().line), flights.back().line, midnight_advice));
  }
}

/// Were its heading misspelt, a column of types would go unread and every flight be `default`.
void refuse_unread_types(const CsvRow& row, const Columns& columns, const RuleFile& rules,
                         const std::string& where) {
  for (std::size_t index = 0; index < std::min(row.size(), columns.headings.size()); ++index) {
    const std::string_view cell = cell_at(row, index);
    if (index != columns.flight && cell != default_aircraft && rules.aircraft.contains(cell)) {
      throw InputError(
          fmt::format("{}: the column {} holds the aircraft type {}; name that column 'aircraft'",
                      where, in_quotes(columns.headings[index]), in_quotes(cell)));
    }
  }
}

/// The first pass over the rows, which settles the notation. Returns their number.
std::size_t survey(std::string_view body, std::string_view file, const RuleFile& rules,
                   Schedule& schedule) {
  const std::size_t sections = rules.sections.size();
  const Columns& columns = schedule.columns;
  const std::size_t most = limits::flight_sections / sections;
  std::size_t count = 0;
  for_each_row(body, columns.delimiter, file, columns.line + 1,
               [&](std::size_t line, const CsvRow& row, std::string_view text) {
                 if (++count > most) {
                   throw InputError(fmt::format("{}: past the limit of {} flights on this route",
                                                place(file, line), most));
                 }
                 if (!columns.aircraft && rules.aircraft.size() > 1) {
                   refuse_unread_types(row, columns, rules, place(file, line));
                 }
                 // Two stray quotes, such as ditto marks, make the lines between them one cell.
                 for (std::size_t end = text.find('\n');
                      end + 1 < text.size() && end != std::string_view::npos;
                      end = text.find('\n')) {
                   text.remove_prefix(end + 1);
                   if (looks_like_flight(text.substr(0, text.find('\n')), columns)) {
                     throw InputError(
                         place(file, line) +
                         ": a quote opens here and takes in a line that looks like another flight");
                   }
                 }
                 for (const TimeColumn& column : columns.times) {
                   schedule.notation.observe_time(cell_at(row, column.index));
                 }
                 if (columns.duration && sections == 1) {
                   schedule.notation.observe_duration(cell_at(row, columns.duration->index));
                 }
               });
  if (count == 0) {
    throw InputError(place(file, columns.line) + ": there are no flights below the header");
  }
  return count;
}

}  // namespace

Schedule parse_schedule(std::string bytes, std::string_view file, const RuleFile& rules) {
  const bool code_page_guessed = !is_unicode(bytes);
  const std::string text = decode_text(std::move(bytes), file);
  Schedule schedule{
      {}, find_columns(text, file, rules.sections.size()), Notation(), code_page_guessed};
  const Columns& columns = schedule.columns;
  const std::string_view body = std::string_view(text).substr(columns.end);
  schedule.notation = Notation(columns.delimiter);
  schedule.flights.reserve(survey(body, file, rules, schedule));
  FlightReader reader(rules, schedule, file);
  for_each_row(body, columns.delimiter, file, columns.line + 1,
               [&](std::size_t line, const CsvRow& row, std::string_view /*text*/) {
                 schedule.flights.push_back(reader.read(line, row));
               });
  reader.throw_faults();
  const auto earlier = [](const Flight& one, const Flight& other) {
    const int order = cmp(one.entry, other.entry);
    return order != 0 ? order < 0 : one.line < other.line;
  };
  if (!std::ranges::is_sorted(schedule.flights, earlier)) {
    std::ranges::sort(schedule.flights, earlier);
  }
  if (reader.has_clock_times()) {
    refuse_possible_wrap(schedule, file);
  }
  return schedule;
}

void assign_pair(const Schedule& schedule, std::size_t index, Problem& problem) {
  const Flight& front = schedule.flights[index];
  const Flight& rear = schedule.flights[index + 1];
  problem.front.aircraft = *front.aircraft;
  problem.front.durations = front.durations;
  problem.rear.aircraft = *rear.aircraft;
  problem.rear.durations = rear.durations;
}

}  // namespace etagap
