#include "etagap/input/schedule/suspicions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "etagap/base/text.hpp"

namespace etagap {
namespace {

bool is_among(std::string_view word, std::string_view list) {
  const std::vector<std::string_view> words = split(list, ' ');
  return std::ranges::find(words, word) != words.end();
}

bool has_any_of(std::string_view text, std::string_view list) {
  return std::ranges::any_of(split(list, ' '), [&](std::string_view word) {
    return text.find(word) != std::string_view::npos;
  });
}

bool says_cancelled(std::string_view key, std::string_view cell) {
  const std::string word = lower_case(cell);
  if (has_any_of(key, "cancel cnl cnx cxl deleted")) {
    return !is_among(word, "0 0.0 n no f false none -");
  }
  if (is_among(key, "active operating operated enabled")) {
    return is_among(word, "0 n no f false");
  }
  return word.find("cancel") != std::string::npos ||
         is_among(word, "cnl cncl cnx cxl canx deleted scrubbed withdrawn void");
}

bool names_place(std::string_view key) {
  return is_among(key, "from to via orig dest adep ades dir track path leg") ||
         has_any_of(key,
                    "origin destination route corridor airway direction vertiport airport waypoint "
                    "departure arrival entry exit") ||
         possible_role(key) == "entry" || possible_role(key) == "exit";
}

std::string about_column(const Schedule& schedule, const UnreadColumn& column) {
  const std::string key = read_loose_heading(column.heading).key;
  const std::string subject = fmt::format("The column {} is not read", in_quotes(column.heading));
  const std::string_view role = possible_role(key);
  const bool has_dates = schedule.kind == TimeKind::date || schedule.kind == TimeKind::zoned_date ||
                         (schedule.columns.date && schedule.columns.date->use == DateUse::joined);
  if (column.cancelled_line != 0) {
    return fmt::format(
        "{}, but line {} looks cancelled there. Every row is taken as a flight that flies.",
        subject, column.cancelled_line);
  }
  if (column.varies && (role == "date" || is_date(column.first)) && !has_dates) {
    return subject + ", but it varies and looks like the day. The times are taken as they stand.";
  }
  if (is_date(column.first) && has_any_of(key, "exit arr eta end")) {
    return subject +
           ", but looks like the day of exit. It is not checked and plan does not move it.";
  }
  if (column.varies && (has_any_of(key, "zone utcoffset") || is_among(key, "tz offset"))) {
    return subject + ", but it varies. A time's zone counts only in its own cell.";
  }
  if (!column.first.empty() && is_digit(column.first.front()) &&
      (role == "entry" || role == "exit" || role == "duration" || is_waypoint(role))) {
    return fmt::format(
        "{}, but may hold times. They are not checked and plan does not move them; --column "
        "{}=HEADING reads them.",
        subject, role);
  }
  if ((schedule.columns.on_network || schedule.columns.are_requests) && !schedule.columns.fixed &&
      is_respelling(key, "fixed")) {
    return subject + ", so plan may move every flight; --column fixed=HEADING reads it.";
  }
  if (column.varies && names_place(key) && !schedule.columns.route) {
    return subject +
           ", but it varies. Every flight is taken to fly the rule file's route, in one direction.";
  }
  return "";
}

/// The first two rows that have the same name and are on the route together.
template <class NameOf>
std::string in_two_places(const std::vector<Flight>& flights, std::string_view noun,
                          const NameOf& name_of) {
  const auto has_left = [](const Flight& flight, const Flight& later) {
    return flight.entry + whole_duration(durations_of(flight)).most <= later.entry;
  };
  // Only flights still on the route are kept, so a long schedule takes no more memory.
  std::unordered_map<std::string_view, const Flight*> flying;
  auto oldest = flights.begin();
  for (const Flight& flight : flights) {
    for (; &*oldest != &flight && has_left(*oldest, flight); ++oldest) {
      if (const auto found = flying.find(name_of(*oldest));
          found != flying.end() && found->second == &*oldest) {
        flying.erase(found);
      }
    }
    const std::string_view name = name_of(flight);
    const Flight*& last = flying[name];
    if (last != nullptr && !name.empty() && !has_left(*last, flight)) {
      return fmt::format(
          "The {} {} is in two places at once, on lines {} and {}. Each row is taken as an "
          "aircraft of its own.",
          noun, in_quotes(name), last->line, flight.line);
    }
    last = &flight;
  }
  return "";
}

std::string airframe_in_two_places(const Schedule& schedule, const UnreadColumn& column) {
  if (!is_among(read_heading(column.heading).key,
                "tail tailno tailnumber reg registration airframe vehicle vehicleid")) {
    return "";
  }
  std::unordered_map<std::size_t, std::string> on_line;
  for_each_row(*schedule.text, schedule.columns.header, schedule.file,
               [&](std::size_t line, const CsvRow& row, std::string_view /*text*/) {
                 on_line[line] = cell_at(row, column.index);
               });
  return in_two_places(schedule.flights, "aircraft", [&](const Flight& flight) -> std::string_view {
    return on_line.at(flight.line);
  });
}

std::string about_zones(const Schedule& schedule) {
  const std::vector<TimeColumn> moments = moment_columns(schedule.columns);
  const auto some_heading_says = [&](std::string_view zone) {
    return std::ranges::any_of(moments,
                               [&](const TimeColumn& column) { return column.form->name == zone; });
  };
  if (some_heading_says("UTC") && some_heading_says("local")) {
    return "The headings name different zones, UTC and local. The times are taken as they stand.";
  }
  return schedule.line_with_two_zones == 0
             ? ""
             : fmt::format(
                   "The times on line {} are in different zones. Each is converted by its own; "
                   "check that this is meant.",
                   schedule.line_with_two_zones);
}

}  // namespace

std::vector<UnreadColumn> survey_unread(const Schedule& schedule,
                                        const std::vector<ColumnReading>& read) {
  const Header& header = schedule.columns.header;
  std::vector<UnreadColumn> unread;
  std::vector<std::string> keys;
  for (std::size_t index = 0; index < header.headings.size(); ++index) {
    if (std::ranges::find(read, index, &ColumnReading::index) == read.end()) {
      unread.push_back({index, std::string(trim(header.headings[index])), "", false, 0});
      keys.push_back(read_heading(header.headings[index]).key);
    }
  }
  const auto observe = [&](std::size_t line, const CsvRow& row, std::string_view /*text*/) {
    for (std::size_t place = 0; place < unread.size(); ++place) {
      UnreadColumn& column = unread[place];
      const std::string_view cell = cell_at(row, column.index);
      if (cell.empty() || cell == column.first) {
        continue;
      }
      column.varies = !column.first.empty();
      column.first = column.varies ? column.first : std::string(cell);
      if (column.cancelled_line == 0 && says_cancelled(keys[place], cell)) {
        column.cancelled_line = line;
      }
    }
  };
  if (!unread.empty()) {
    for_each_row(*schedule.text, header, schedule.file, observe);
  }
  std::erase_if(unread, [](const UnreadColumn& column) {
    return column.heading.empty() && column.first.empty();
  });
  for (UnreadColumn& column : unread) {
    if (column.heading.empty()) {
      column.heading = fmt::format("column {}", column.index + 1);
    }
  }
  return unread;
}

std::vector<std::string> suspicions(const Schedule& schedule,
                                    const std::vector<UnreadColumn>& unread) {
  std::vector<std::string> sentences;
  for (const UnreadColumn& column : unread) {
    sentences.push_back(about_column(schedule, column));
    sentences.push_back(airframe_in_two_places(schedule, column));
  }
  sentences.push_back(
      in_two_places(schedule.flights, "flight",
                    [](const Flight& flight) -> std::string_view { return flight.name; }));
  sentences.push_back(about_zones(schedule));
  std::erase(sentences, "");
  return sentences;
}

}  // namespace etagap
