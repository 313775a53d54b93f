#pragma once

#include <string>
#include <vector>

#include "etagap/solver/solve.hpp"
#include "etagap/solver/workers.hpp"

namespace etagap::cli {

struct GapCell {
  Range front, rear;
  GapEnclosure gap;
  Rational publish;
  std::string certificate;                 // its text, if asked for
  bool is_flyable = true;                  // if not, the cell has no gap
  bool is_close = false, is_wide = false;  // a close hand-over; wider than the tolerance
};

/// The durations of one section are cut into bins. The other sections keep their whole ranges,
/// so every flight within `base` falls in some bin.
struct GapTable {
  Problem base;
  std::size_t section = 0;
  std::vector<Range> front_bins, rear_bins;
  std::vector<GapCell> cells;  // row by row, a row for each front bin
};

struct TableRequest {
  Problem base;
  std::size_t section = 0;
  Rational step, resolution;
  SolveOptions options;
  bool with_certificates = false;
};

GapTable make_table(const TableRequest& request, const Workers& workers);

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

/// The gap to publish and its marks: * if it is exclusive and ? if it is undecided.
std::string cell_text(const GapCell& cell);

}  // namespace etagap::cli
