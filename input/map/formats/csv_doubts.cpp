#include "etagap/input/map/formats/csv_doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "etagap/base/text.hpp"
#include "etagap/input/map/formats/coordinates.hpp"

namespace etagap {
namespace {

/// Whether the numbers count up in even steps, but only once they are sorted.
bool is_shuffled_count(std::vector<double> numbers) {
  if (numbers.size() < 3 || std::ranges::is_sorted(numbers)) {
    return false;
  }
  std::ranges::sort(numbers);
  const double step = numbers[1] - numbers[0];
  return step > 0 && std::ranges::adjacent_find(numbers, [&](double one, double next) {
                       return next - one != step;
                     }) == numbers.end();
}

/// A slip in one row's route would take a waypoint out of the route that was meant.
void settle_spellings(Map& map) {
  // Each is compared with every route.
  const std::size_t most_lone_rows = std::min<std::size_t>(50, 500'000 / (map.tracks.size() + 1));
  std::map<std::string, const MapTrack*> by_case;
  std::size_t lone_rows = 0;
  for (const MapTrack& track : map.tracks) {
    if (track.parts[0].size() == 1 && ++lone_rows <= most_lone_rows) {
      const auto meant = std::ranges::find_if(map.tracks, [&](const MapTrack& other) {
        return &other != &track && is_respelling(track.name, other.name);
      });
      if (meant != map.tracks.end()) {
        throw InputError(fmt::format("{}: the route {} has only this row; did you mean {}?",
                                     place(map.file, track.line), in_quotes(track.name),
                                     in_quotes(meant->name)));
      }
    }
    if (track.parts[0].size() == 1) {
      warn(map.notes, "These routes have only one row, which may belong to another",
           named_line(track.name, track.line));
    }
    if (const auto [first, is_new] = by_case.emplace(lower_case(track.name), &track); !is_new) {
      warn(map.notes, "These names differ only in case, and make two routes",
           named_line(first->second->name, first->second->line) + " and " +
               named_line(track.name, track.line));
    }
  }
}

}  // namespace

void RouteDoubts::add(std::size_t route, const CsvRow& row) {
  for (std::size_t index = 0; index < blocks_.size(); ++index) {
    const std::string_view cell = cell_at(row, columns_.spare()[index]);
    Blocks& blocks = blocks_[index];
    Counts& counts = counts_[index];
    if (is_first_row_) {
      counts.emplace();
    } else if (cell != blocks.value) {
      blocks = {"", 0, true, blocks.has_lone_row || blocks.rows == 1};
    }
    blocks.value = cell;
    ++blocks.rows;
    if (const std::optional<double> number = read_decimal(cell); number && counts) {
      counts->resize(std::max(counts->size(), route + 1));
      (*counts)[route].push_back(*number);
    } else {
      counts.reset();
    }
  }
  is_first_row_ = false;
}

void RouteDoubts::settle(Map& map) const {
  if (columns_.has(Meaning::route)) {
    settle_spellings(map);
  } else {
    settle_routes(map);
  }
  if (!columns_.has(Meaning::sequence)) {
    settle_order(map);
  }
}

void RouteDoubts::settle_routes(Map& map) const {
  for (std::size_t index = 0; index < blocks_.size(); ++index) {
    if (const Blocks& blocks = blocks_[index];
        blocks.has_changed && !blocks.has_lone_row && blocks.rows > 1) {
      throw InputError(
          fmt::format("{}: no column is headed 'route', and {} may name the routes; if so, give "
                      "that heading to --name, and if not, add a column 'route'",
                      place(map.file, columns_.header().line), spare_heading(index)));
    }
  }
  warn(map.notes, "No column is headed 'route', so all rows make one route; --name picks another");
}

void RouteDoubts::settle_order(Map& map) const {
  for (std::size_t index = 0; index < counts_.size(); ++index) {
    if (counts_[index] && std::ranges::any_of(*counts_[index], is_shuffled_count)) {
      warn(map.notes,
           "Waypoints are flown in the order of their rows. If one of these columns gives the "
           "order, head it 'sequence'",
           spare_heading(index));
    }
  }
}

std::string RouteDoubts::spare_heading(std::size_t index) const {
  return in_quotes(cell_at(columns_.header().headings, columns_.spare()[index]));
}

}  // namespace etagap
