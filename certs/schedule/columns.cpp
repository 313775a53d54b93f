#include "etagap/certs/schedule/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "etagap/certs/support/input_error.hpp"
#include "etagap/certs/support/text.hpp"
#include "etagap/certs/units.hpp"

namespace etagap {
namespace {

constexpr std::size_t most_title_lines = 100;

struct Heading {
  std::string key, unit;
};

Heading read_heading(std::string_view cell) {
  const std::string text = lower_case(trim(cell));
  const std::size_t bracket = std::min(text.find_first_of("(["), text.size());
  Heading heading{text.substr(0, bracket), text.substr(bracket)};
  heading.key = replace_all(heading.key, "\u00a0", "");
  std::erase_if(heading.key, [](char letter) {
    return std::string_view(" _-#").find(letter) != std::string_view::npos;
  });
  std::erase_if(heading.unit, [](char letter) {
    return std::string_view(" ([])").find(letter) != std::string_view::npos;
  });
  static const std::map<std::string, std::string> aliases{{"flightid", "flight"},
                                                          {"flightname", "flight"},
                                                          {"entrytime", "entry"},
                                                          {"aircrafttype", "aircraft"}};
  if (const auto alias = aliases.find(heading.key); alias != aliases.end()) {
    heading.key = alias->second;
  }
  return heading;
}

bool is_waypoint(std::string_view key) {
  return key.starts_with("cwp") && key.size() > 3 && std::ranges::all_of(key.substr(3), is_digit);
}

bool is_known(std::string_view key) {
  return key == "flight" || key == "entry" || key == "duration" || key == "aircraft" ||
         is_waypoint(key);
}

/// The line and delimiter that give the most known headings; the first such, if several do.
Columns likeliest_header(std::string_view text) {
  Columns best;
  std::ptrdiff_t best_score = 0;
  std::size_t start = 0;
  for (std::size_t line = 1; line <= most_title_lines && start < text.size() && best_score < 3;
       ++line) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    for (const char delimiter : {',', ';', '\t', '|'}) {
      CsvRow cells =
          split_line(text.substr(start, std::min(end - start, limits::mebibyte)), delimiter);
      const auto score = std::ranges::count_if(
          cells, [](const std::string& cell) { return is_known(read_heading(cell).key); });
      if (score > best_score) {
        best_score = score;
        best = {delimiter, line, start, std::min(end + 1, text.size()), std::move(cells), 0, {},
                {},        {},   {}};
      }
    }
    start = end + 1;
  }
  return best;
}

TimeColumn time_column(std::size_t index, const std::string& unit) {
  if (unit == "utc" || unit == "local" || unit.starts_with("hh:mm:ss")) {
    return {index, 1, true};
  }
  const bool is_seconds = unit.empty() || unit == "sec" || unit == "seconds";
  return {index,
          unit_size(is_seconds          ? "s"
                    : unit == "minutes" ? "min"
                                        : unit,
                    Dimension::time),
          false};
}

void assign_columns(Columns& columns, std::size_t sections) {
  std::map<std::string, std::size_t> found;
  for (std::size_t index = 0; index < columns.headings.size(); ++index) {
    const std::string key = read_heading(columns.headings[index]).key;
    if (is_known(key) && !found.emplace(key, index).second) {
      throw InputError("two columns are named " + in_quotes(key));
    }
    if (!is_known(key) && !key.empty()) {
      columns.unused.push_back(columns.headings[index]);
    }
  }
  const auto take = [&](const std::string& key) {
    auto node = found.extract(key);
    if (!node) {
      throw InputError(fmt::format(
          "no column is named '{}'{}; the header is flight,entry,duration or flight,cwp0,{}cwp{}",
          key,
          columns.unused.empty() ? ""
                                 : ", though one is named " + in_quotes(columns.unused.front()),
          sections > 1 ? "...," : "", sections));
    }
    return node.mapped();
  };
  const auto take_time = [&](const std::string& key) {
    const std::size_t index = take(key);
    return with_place(
        key, [&] { return time_column(index, read_heading(columns.headings[index]).unit); });
  };
  columns.flight = take("flight");
  if (found.contains("aircraft")) {
    columns.aircraft = take("aircraft");
  }
  if (std::ranges::any_of(found, [](const auto& column) { return is_waypoint(column.first); })) {
    for (std::size_t waypoint = 0; waypoint <= sections; ++waypoint) {
      columns.times.push_back(take_time(fmt::format("cwp{}", waypoint)));
    }
  } else {
    columns.times = {take_time("entry")};
    columns.duration = take_time("duration");
  }
  if (!found.empty()) {
    throw InputError(
        fmt::format("the column {} does not fit beside cwp0 to cwp{}, the route's waypoints",
                    in_quotes(found.begin()->first), sections));
  }
}

}  // namespace

bool looks_like_flight(std::string_view line, const Columns& columns) {
  const CsvRow cells = split_line(line, columns.delimiter);
  const auto holds_time = [&](const TimeColumn& column) {
    const std::string_view cell = column.index < cells.size() ? trim(cells[column.index]) : "";
    return cell.find_first_of("0123456789") <= (cell.starts_with('-') ? 1U : 0U);
  };
  return holds_time(columns.times.front()) &&
         holds_time(columns.duration.value_or(columns.times.back()));
}

Columns find_columns(std::string_view text, std::string_view file, std::size_t sections) {
  Columns columns = likeliest_header(text);
  with_place(place(file, columns.line), [&] { assign_columns(columns, sections); });
  std::size_t line = 0;
  for (const std::string_view title : split(text.substr(0, columns.start), '\n')) {
    if (++line; looks_like_flight(title, columns)) {
      throw InputError(
          fmt::format("{}: this looks like a flight, but stands above the header on line {}",
                      place(file, line), columns.line));
    }
  }
  return columns;
}

}  // namespace etagap
