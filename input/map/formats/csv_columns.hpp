#pragma once

#include <array>

#include "etagap/input/map/formats/labels.hpp"
#include "etagap/input/schedule/table/header.hpp"

namespace etagap {

/// Which column of a table of waypoints holds what.
class WaypointColumns {
 public:
  /// Finds the header, and notes what is read. Refuses a table that has no place, or two.
  WaypointColumns(std::string_view text, const std::optional<std::string>& name_from, Map& map);

  [[nodiscard]] const Header& header() const { return header_; }
  [[nodiscard]] bool has(Meaning meaning) const { return of(meaning).has_value(); }
  [[nodiscard]] const Label& label(Meaning meaning) const { return labels_[*of(meaning)]; }
  [[nodiscard]] std::string_view heading(Meaning meaning) const {
    return cell(header_.headings, meaning);
  }

  /// Empty if there is no such column.
  [[nodiscard]] std::string_view cell(const CsvRow& row, Meaning meaning) const {
    return has(meaning) ? cell_at(row, *of(meaning)) : "";
  }

  [[nodiscard]] bool is_read(std::size_t column) const {
    return labels_[column].meaning != Meaning::none && of(labels_[column].meaning) == column;
  }

  /// The columns that are not read, or only as the waypoints' names.
  [[nodiscard]] const std::vector<std::size_t>& spare() const { return spare_; }

 private:
  [[nodiscard]] const std::optional<std::size_t>& of(Meaning meaning) const {
    return columns_.at(static_cast<std::size_t>(meaning));
  }
  void choose_route(const std::string& heading);
  void choose(Meaning meaning);
  void drop_unclear_unit();
  void note(MapNotes& notes);

  Header header_;
  std::vector<Label> labels_;
  std::array<std::optional<std::size_t>, names_of(Meaning{}).size()> columns_{};
  std::vector<std::size_t> spare_;
};

}  // namespace etagap
