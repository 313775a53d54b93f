#pragma once

#include "etagap/input/map/formats/csv_columns.hpp"

namespace etagap {

/// Watches for signs that a table's rows make other routes than those that were read from it.
class RouteDoubts {
 public:
  explicit RouteDoubts(const WaypointColumns& columns)
      : columns_(columns), blocks_(columns.spare().size()), counts_(columns.spare().size()) {}

  /// `route` counts the routes from 0, in the order of their first rows.
  void add(std::size_t route, const CsvRow& row);

  /// Refuses the map where a guess would join or cut routes, and warns where it may be misordered.
  void settle(Map& map) const;

 private:
  /// Whether a column holds one value for some rows, then another, as a route's name would.
  struct Blocks {
    std::string value;
    std::size_t rows = 0;
    bool has_changed = false, has_lone_row = false;
  };

  /// A column's numbers for each route; nothing once it has shown anything else.
  using Counts = std::optional<std::vector<std::vector<double>>>;

  void settle_routes(Map& map) const;
  void settle_order(Map& map) const;
  [[nodiscard]] std::string spare_heading(std::size_t index) const;

  const WaypointColumns& columns_;
  std::vector<Blocks> blocks_;  // these two for each spare column
  std::vector<Counts> counts_;
  bool is_first_row_ = true;
};

}  // namespace etagap
