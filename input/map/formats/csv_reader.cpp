// A table with one row for each waypoint of each route.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "etagap/base/text.hpp"
#include "etagap/input/map/formats/coordinates.hpp"
#include "etagap/input/map/formats/csv_doubts.hpp"
#include "etagap/input/map/formats/readers.hpp"
#include "etagap/input/map/heights.hpp"

namespace etagap {
namespace {

/// Gives the number that a cell starts with a decimal point. In "1,250" the mark may be for
/// thousands, so it counts as decimal only if the row's coordinates have the same.
std::string with_decimal_point(std::string_view cell, std::string_view coordinates) {
  const std::size_t mark = cell.find_first_of(".,");
  if (mark != std::string_view::npos && coordinates.find(cell[mark]) == std::string_view::npos) {
    const std::size_t end = std::min(cell.find_first_not_of("0123456789", mark + 1), cell.size());
    const bool has_other = coordinates.find_first_of(".,") != std::string_view::npos;
    if (end == mark + 4 && (cell[mark] == ',' || has_other)) {
      throw InputError(in_quotes(cell) +
                       " may have a decimal mark or one for thousands; leave out thousands marks, "
                       "and use the coordinates' decimal mark");
    }
  }
  return replace_all(replace_all(std::string(cell), ",", "."), "\u2212", "-");
}

class WaypointReader {
 public:
  WaypointReader(const WaypointColumns& columns, Map& map)
      : columns_(columns),
        map_(map),
        doubts_(columns),
        last_unread_(columns.header().headings.size()) {}

  void add(std::size_t line, const CsvRow& row) {
    const CsvRow& headings = columns_.header().headings;
    if (columns_.cell(row, Meaning::latitude) == columns_.heading(Meaning::latitude) &&
        std::ranges::equal(row, headings, {}, trim, trim)) {
      return;  // of a second file that was appended
    }
    if (cell_at(row, 0).starts_with('#') && columns_.cell(row, Meaning::longitude).empty()) {
      add_comment(row, line);
      return;
    }
    for (std::size_t column = headings.size(); column < row.size(); ++column) {
      if (!cell_at(row, column).empty()) {
        throw InputError(
            fmt::format("the row has more cells than the header's {}; a cell with a "
                        "comma in it, even a decimal one, needs quotes",
                        headings.size()));
      }
    }
    count_point(points_);
    // The cells that short rows leave out cost no bytes, but time.
    if (points_ * headings.size() > limits::map_bytes) {
      throw InputError(fmt::format("the table is past the limit of {} cells", limits::map_bytes));
    }
    const std::size_t route = route_of(row, line);
    rows_[route].push_back({sequence_of(row), point_of(row, line)});
    add_limits(row, map_.tracks[route]);
    doubts_.add(route, row);
    doubt_unread_cells(row, line);
  }

  void finish() {
    for (std::size_t route = 0; route < rows_.size(); ++route) {
      std::vector<Row>& rows = rows_[route];
      if (!std::ranges::is_sorted(rows, {}, &Row::sequence)) {
        warn(map_.notes,
             "The rows of these routes were put in the order of " +
                 in_quotes(columns_.heading(Meaning::sequence)),
             named_line(map_.tracks[route].name, map_.tracks[route].line));
      }
      std::ranges::stable_sort(rows, {}, &Row::sequence);
      if (const auto twice = std::ranges::adjacent_find(rows, {}, &Row::sequence);
          twice != rows.end()) {
        throw InputError(fmt::format("{}: {} is the same as on line {}, in the same route",
                                     place(map_.file, twice[1].point.line),
                                     in_quotes(columns_.heading(Meaning::sequence)),
                                     twice->point.line));
      }
      std::vector<MapPoint>& points = map_.tracks[route].parts.emplace_back();
      for (Row& row : rows) {
        points.push_back(std::move(row.point));
      }
    }
    doubts_.settle(map_);
  }

 private:
  struct Row {
    double sequence;
    MapPoint point;
  };

  [[nodiscard]] std::string_view required(const CsvRow& row, Meaning meaning) const {
    const std::string_view cell = columns_.cell(row, meaning);
    if (cell.empty()) {
      throw InputError(
          fmt::format("{} is empty; give it in every row", in_quotes(columns_.heading(meaning))));
    }
    return cell;
  }

  [[nodiscard]] std::string number_in(const CsvRow& row, Meaning meaning) const {
    return with_decimal_point(columns_.cell(row, meaning),
                              std::string(columns_.cell(row, Meaning::latitude)) +
                                  std::string(columns_.cell(row, Meaning::longitude)));
  }

  void add_comment(const CsvRow& row, std::size_t line) {
    if (map_.notes.skipped.size() == limits::map_points) {
      throw InputError(fmt::format("the map is past the limit of {} comments", limits::map_points));
    }
    map_.notes.skipped.push_back({line, "comment", ""});
    for (const std::string& cell : row) {
      add_doubt(map_, "a comment", line, doubt_in_text(cell));
    }
  }

  /// A column that is empty throughout says nothing.
  void doubt_unread_cells(const CsvRow& row, std::size_t line) {
    for (std::size_t column = 0; column < std::min(row.size(), last_unread_.size()); ++column) {
      const std::string_view cell = cell_at(row, column);
      std::string& last = last_unread_[column];
      if (!columns_.is_read(column) && !cell.empty() && cell != last) {
        const std::string& heading = columns_.header().headings[column];
        const HeightDoubt doubt =
            doubt_in_text(cell) | (last.empty() ? doubt_in_label(heading) : HeightDoubt{});
        if (doubt.any()) {
          add_doubt(map_, in_quotes(heading), line, doubt);
        }
        last = cell;
      }
    }
  }

  std::size_t route_of(const CsvRow& row, std::size_t line) {
    const std::string name(columns_.has(Meaning::route) ? required(row, Meaning::route) : "");
    const auto [route, is_new] = routes_.emplace(name, rows_.size());
    if (is_new) {
      require_short_name(name);
      rows_.emplace_back();
      map_.tracks.push_back({name, line, {}, {}});
    } else if (route->second != last_route_ && !columns_.has(Meaning::sequence)) {
      warn(map_.notes,
           "These routes go on after another's rows, and were joined in the file's order",
           named_line(name, line));
    }
    return last_route_ = route->second;
  }

  [[nodiscard]] double sequence_of(const CsvRow& row) const {
    if (!columns_.has(Meaning::sequence)) {
      return static_cast<double>(points_);
    }
    const std::string_view cell = required(row, Meaning::sequence);
    const std::optional<double> number = read_decimal(number_in(row, Meaning::sequence));
    if (!number) {
      throw InputError(fmt::format("{} is not a number, and {} is taken to order the waypoints",
                                   in_quotes(cell),
                                   in_quotes(columns_.heading(Meaning::sequence))));
    }
    return *number;
  }

  MapPoint point_of(const CsvRow& row, std::size_t line) {
    const auto degrees = [&](Meaning axis) { return read_degrees(required(row, axis), axis); };
    const double latitude = degrees(Meaning::latitude);
    MapPoint point{{degrees(Meaning::longitude), latitude, 0},
                   std::nullopt,
                   line,
                   std::string(columns_.cell(row, Meaning::name))};
    if (!columns_.cell(row, Meaning::altitude).empty()) {
      add_height(row, point);
    }
    validate(point.place);
    return point;
  }

  /// The heading, the cell and more columns may each say what the number is.
  void add_height(const CsvRow& row, MapPoint& point) {
    const std::string cell = number_in(row, Meaning::altitude);
    const std::size_t end = std::min(cell.find_first_not_of("0123456789+-.eE"), cell.size());
    const std::optional<double> number = read_decimal(std::string_view(cell).substr(0, end));
    const Label& label = columns_.label(Meaning::altitude);
    HeightWords words{label.unit, label.datum};
    const auto add_words = [&](const std::optional<HeightWords>& more, std::string_view text) {
      if (!number || !more) {
        throw InputError(in_quotes(text) + " is not an altitude such as 300, 1000 ft or 90 m AGL");
      }
      if ((!more->unit.empty() && !words.unit.empty() && more->unit != words.unit) ||
          (more->datum && words.datum && more->datum != words.datum)) {
        throw InputError(in_quotes(text) + " contradicts the altitude's heading or cell");
      }
      words = {more->unit.empty() ? words.unit : more->unit,
               more->datum ? more->datum : words.datum};
    };
    add_words(read_height_words(cell.substr(end)), columns_.cell(row, Meaning::altitude));
    for (const Meaning meaning : {Meaning::altitude_unit, Meaning::unit, Meaning::altitude_datum}) {
      const std::string_view value = columns_.cell(row, meaning);
      if (value.empty()) {
        continue;
      }
      const std::optional<HeightWords> more = meaning == Meaning::altitude_datum
                                                  ? read_height_value(meaning, value)
                                                  : read_height_words(value);
      if (!more && meaning == Meaning::altitude_datum) {
        add_doubt(map_, in_quotes(columns_.heading(meaning)), point.line, {.level = true});
      } else {
        add_words(more, value);
      }
    }
    point.place.height = *number;
    point.height = words;
  }

  void add_limits(const CsvRow& row, MapTrack& track) {
    SpeedLimits given;
    for (const Meaning meaning :
         {Meaning::v_min, Meaning::v_max, Meaning::entry_speed, Meaning::exit_speed}) {
      if (!columns_.cell(row, meaning).empty()) {
        with_place(in_quotes(columns_.heading(meaning)),
                   [&] { read_limit(columns_.label(meaning), number_in(row, meaning), given); });
      }
    }
    // A row does not say whether its limit is for the leg before it or for the one after.
    const auto widen = [&](auto& limit, const auto& value, const auto& wider) {
      if (limit && value && limit != value) {
        warn(map_.notes, "The rows of these routes give different limits, so each has the widest",
             named_line(track.name, track.line));
        limit = wider(*limit, *value);
      } else if (value) {
        limit = value;
      }
    };
    widen(track.limits.v_min, given.v_min, std::ranges::min);
    widen(track.limits.v_max, given.v_max, std::ranges::max);
    widen(track.limits.entry_speed, given.entry_speed, hull_of);
    widen(track.limits.exit_speed, given.exit_speed, hull_of);
  }

  const WaypointColumns& columns_;
  Map& map_;
  RouteDoubts doubts_;
  std::vector<std::string> last_unread_;  // of each column
  std::map<std::string, std::size_t> routes_;
  std::vector<std::vector<Row>> rows_;  // of each route
  std::size_t points_ = 0, last_route_ = 0;
};

}  // namespace

void read_waypoint_csv(std::string_view text, const std::optional<std::string>& name_from,
                       Map& map) {
  const WaypointColumns columns(text, name_from, map);
  add_doubt(map, "the title", 1, doubt_in_text(text.substr(0, columns.header().start)));
  WaypointReader reader(columns, map);
  for_each_row(text, columns.header(), map.file,
               [&](std::size_t line, const CsvRow& row, std::string_view /*typed*/) {
                 with_place(place(map.file, line), [&] { reader.add(line, row); });
               });
  reader.finish();
}

}  // namespace etagap
