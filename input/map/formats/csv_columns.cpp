#include "etagap/input/map/formats/csv_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/base/text.hpp"
#include "etagap/input/map/formats/coordinates.hpp"

namespace etagap {
namespace {

bool is_coordinate_heading(const std::string& cell) {
  const Meaning meaning = read_label(cell).meaning;
  return meaning == Meaning::latitude || meaning == Meaning::longitude;
}

/// A waypoint above the header would be left out unseen.
void refuse_rows_above(std::string_view text, const Header& header, std::string_view file) {
  std::size_t line = 0;
  for (const std::string_view title : split(text.substr(0, header.start), '\n')) {
    ++line;
    const CsvRow cells = split_line(title, header.delimiter);
    if (std::ranges::count_if(cells, [](const std::string& cell) {
          return cell.find_first_of(".,") != std::string::npos &&
                 read_decimal(replace_all(std::string(trim(cell)), ",", "."));
        }) >= 2) {
      throw InputError(fmt::format("{}: this looks like a waypoint, but the header is on line {}",
                                   place(file, line), header.line));
    }
  }
}

}  // namespace

WaypointColumns::WaypointColumns(std::string_view text, const std::optional<std::string>& name_from,
                                 Map& map)
    : header_(find_header(text, map.file, 2, is_coordinate_heading)) {
  std::ranges::transform(header_.headings, std::back_inserter(labels_), read_label);
  with_place(place(map.file, header_.line), [&] {
    if (std::ranges::none_of(header_.headings, is_coordinate_heading)) {
      throw InputError(
          "this is not GeoJSON or KML, and no row has the headings 'latitude' and 'longitude'; a "
          "table of waypoints gives degrees, under a header such as "
          "route,name,latitude,longitude,altitude");
    }
    if (name_from) {
      choose_route(*name_from);
    }
    for (std::size_t meaning = name_from ? 1 : 0; meaning < columns_.size(); ++meaning) {
      choose(static_cast<Meaning>(meaning));
    }
    for (const Meaning axis : {Meaning::latitude, Meaning::longitude}) {
      if (!has(axis)) {
        throw InputError(fmt::format("no column is headed '{}', in degrees", name_of(axis)));
      }
    }
  });
  refuse_rows_above(text, header_, map.file);
  drop_unclear_unit();
  note(map.notes);
}

void WaypointColumns::choose_route(const std::string& heading) {
  std::vector<std::string_view> headings;
  std::ranges::transform(header_.headings, std::back_inserter(headings), trim);
  const auto found = std::ranges::find(headings, lower_case(trim(heading)), lower_case);
  if (found == headings.end()) {
    throw InputError("--name: " + unknown_name("column", heading, headings));
  }
  columns_[0] = static_cast<std::size_t>(found - headings.begin());
  labels_[*columns_[0]] = {Meaning::route};
}

void WaypointColumns::choose(Meaning meaning) {
  std::vector<std::pair<std::size_t, std::size_t>> ranked;
  for (std::size_t column = 0; column < labels_.size(); ++column) {
    if (labels_[column].meaning == meaning) {
      ranked.emplace_back(is_speed(meaning) ? 0 : labels_[column].rank, column);
    }
  }
  std::ranges::sort(ranked);
  if (ranked.size() > 1 && ranked[0].first == ranked[1].first) {
    throw InputError(fmt::format("both {} and {} may be the {}; rename or remove one",
                                 in_quotes(header_.headings[ranked[0].second]),
                                 in_quotes(header_.headings[ranked[1].second]), name_of(meaning)));
  }
  if (!ranked.empty()) {
    columns_.at(static_cast<std::size_t>(meaning)) = ranked[0].second;
  }
}

/// A column `unit` is the altitude's only if there is no other that it could belong to.
void WaypointColumns::drop_unclear_unit() {
  const auto read =
      std::ranges::count_if(columns_, [](const auto& any) { return any.has_value(); });
  if (read < std::ranges::count_if(
                 header_.headings, [](const std::string& any) { return !trim(any).empty(); })) {
    columns_.at(static_cast<std::size_t>(Meaning::unit)).reset();
  }
}

void WaypointColumns::note(MapNotes& notes) {
  for (std::size_t column = 0; column < labels_.size(); ++column) {
    const Label& label = labels_[column];
    const std::string_view heading = cell_at(header_.headings, column);
    if (is_read(column)) {
      notes.read.push_back(fmt::format("{} as {}", in_quotes(heading), described(label)));
    } else if (!heading.empty()) {
      note_unread(notes, heading);
    }
    if (!is_read(column) || label.meaning == Meaning::name) {
      spare_.push_back(column);
    }
  }
}

}  // namespace etagap
