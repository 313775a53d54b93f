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

Rational seconds_in(const std::string& unit) {
  const bool plain = unit.empty() || unit == "sec" || unit == "seconds" || unit == "utc" ||
                     unit == "local" || unit.starts_with("hh:mm:ss");
  return plain ? Rational(1) : unit_size(unit == "minutes" ? "min" : unit, Dimension::time);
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
          "no column is named '{}'; the header is flight,entry,duration or flight,cwp0,{}cwp{}",
          key, sections > 1 ? "...," : "", sections));
    }
    return node.mapped();
  };
  const auto take_time = [&](const std::string& key) {
    const std::size_t index = take(key);
    return TimeColumn{index, with_place(key, [&] {
                        return seconds_in(read_heading(columns.headings[index]).unit);
                      })};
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

Columns find_columns(std::string_view text, std::string_view file, std::size_t sections) {
  Columns columns = likeliest_header(text);
  with_place(place(file, columns.line), [&] { assign_columns(columns, sections); });
  return columns;
}

}  // namespace etagap
