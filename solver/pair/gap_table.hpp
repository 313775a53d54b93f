#pragma once

#include <string>
#include <vector>

#include "etagap/solver/solve.hpp"
#include "etagap/solver/workers.hpp"
#include "etagap/traffic/places.hpp"

namespace etagap {

struct GapCell {
  Range front, rear;
  GapEnclosure gap;
  Rational publish;
  std::string certificate;                 // its text, if asked for
  bool is_flyable = true;                  // if not, the cell has no gap
  bool is_close = false, is_wide = false;  // a close hand-over; wider than the tolerance
  /// Not if it cannot be flown, if the routes are apart, or if RSS leaves a crossing open.
  bool has_gap = false;
  std::string where;  // on a network, the place that decides
  std::string cause;  // if it is undecided: why, and what to try
};

/// The durations of one section are cut into bins. The other sections keep their whole ranges,
/// so every flight within `base` falls in some bin.
struct GapTable {
  Problem base;
  RoutePair routes;
  std::size_t section = 0, rear_section = 0;
  Rational resolution;
  std::vector<Range> front_bins, rear_bins;
  std::vector<GapCell> cells;  // row by row, a row for each front bin
};

struct TableRequest {
  Problem base;
  RoutePair routes;
  std::size_t section = 0, rear_section = 0;
  Rational step, resolution;
  SolveOptions options;
  bool with_certificates = false;
};

GapTable make_table(const TableRequest& request, const Workers& workers);

/// "section 2", or on a network "the section from 'A' to 'M'".
std::string binned_section(const GapTable& table, Role role);

/// A shared waypoint of the table's base, with the shift that a cell's narrower durations give.
SharedWaypoint in_cell(const GapTable& table, const GapCell& cell, SharedWaypoint waypoint);

/// The gap to publish at such a waypoint, for a cell that has a gap.
Rational publish_at(const GapTable& table, const GapCell& cell, const SharedWaypoint& waypoint);

/// Whether a bin's gap also passes for each single duration in it. If not, every format warns:
bool bins_cover_durations(const GapTable& table);

constexpr std::string_view single_duration_warning =
    "Under the paper model with v_max above twice v_min, a single duration can ask for more than "
    "its bin does, because of states that no flight reaches.";

std::size_t count(const GapTable& table, Verdict verdict);

/// What the marks on cells mean, but for * and ?.
struct CellMark {
  char sign;
  std::string_view meaning;
};
std::vector<CellMark> marks_of(const GapCell& cell);
std::vector<CellMark> marks_of(const GapTable& table);

/// A gap to publish and its marks: * if it is exclusive and ? if it is undecided.
std::string cell_text(const GapCell& cell, const Rational& publish);
inline std::string cell_text(const GapCell& cell) { return cell_text(cell, cell.publish); }

}  // namespace etagap
