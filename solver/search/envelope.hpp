#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "etagap/solver/bounds/reach.hpp"

namespace etagap::solver {

/// A stretch of an aircraft's time in one passage, within which every number of an Instant is
/// linear. Phases end where a crossing window opens or closes.
template <class Real>
struct Phase {
  std::size_t passage = 0;
  const Rational *start = nullptr, *end = nullptr;  // the passage's own
  Instant<Interval<Real>> first, last;
};

/// Passages that hold an aircraft's flights, in the order of their sections, cut into phases.
/// The phases point into the passages, so a transit may be moved but not copied.
template <class Real>
struct Transit {
  std::vector<Passage> passages;
  std::vector<Phase<Real>> phases;
};

template <class Real>
Transit<Real> transit_of(std::vector<Passage> passages, Role role);

template <class Real>
Rational time_at(const Phase<Real>& phase, const Real& share) {
  if (share == 0 || share == 1) {
    return share == 0 ? *phase.start : *phase.end;
  }
  return *phase.start + to_rational(share) * (*phase.end - *phase.start);
}

template <class Real>
struct Point {
  Real lead, reach;
};

/// An estimate that misses a line by less than this may be on it. Real errors are far below noise.
template <class Real>
Real tie_noise(const Point<Real>& noise) {
  return noise.reach / 16;
}

/// Part of a phase, with a segment such that each state has a point on it with at least its lead
/// and its reach. Or a group of phases, with one point that does the same for all of them.
template <class Real>
struct Cell {
  static constexpr std::uint32_t none = UINT32_MAX;
  std::uint32_t phase = none;     // none for a group
  std::uint32_t children = none;  // the first of two
  Real from = 0, to = 1;          // shares of the phase; for a group, its least and greatest lead
  std::array<Point<Real>, 2> ends{};
  bool vacant = false;  // no state in it counts, and `ends` mean nothing
};

/// On a run, the front counts while it is in its first `sections` and not past `line`, which is a
/// waypoint. The rear counts if it cannot stop short of `line`.
struct Guard {
  Rational line;
  std::size_t sections = SIZE_MAX;
};

template <class Real>
bool is_group(const Cell<Real>& cell) {
  return cell.phase == Cell<Real>::none;
}

template <class Real>
bool is_too_thin(const Cell<Real>& cell) {
  return cell.to - cell.from < rounding_pad<Real>();
}

/// A rigorous outer bound on one aircraft's reach under one condition, refined on demand.
/// It is a tree of cells, with the root at index 0.
template <class Real>
class Envelope {
 public:
  /// `transit` must outlive the envelope.
  Envelope(const Problem& problem, Condition condition, Role role, const Transit<Real>& transit,
           const std::optional<Guard>& guard = std::nullopt);

  [[nodiscard]] const std::vector<Cell<Real>>& cells() const { return cells_; }
  [[nodiscard]] const std::vector<Phase<Real>>& phases() const { return transit_->phases; }
  [[nodiscard]] const std::vector<Passage>& passages() const { return transit_->passages; }
  [[nodiscard]] const Dynamics<Interval<Real>>& dynamics(std::size_t passage) const {
    return dynamics_[passage];
  }
  /// For the rear's guard: its stopping point, which must be at `stop_line()` or beyond. Null if
  /// the section alone says whether its states count.
  [[nodiscard]] const Dynamics<Interval<Real>>* stopping(std::size_t passage) const {
    return guards_.empty() || !guards_[passage].stopping ? nullptr : &*guards_[passage].stopping;
  }
  [[nodiscard]] const Interval<Real>& stop_line() const { return stop_line_; }

  /// For the front's guard, in the section after a run: no state counts from this time on.
  [[nodiscard]] const Rational* left_by(std::size_t passage) const {
    return guards_.empty() || !guards_[passage].left_by ? nullptr : &*guards_[passage].left_by;
  }

  /// Differences in lead and in reach below these may be rounding errors.
  [[nodiscard]] const Point<Real>& noise() const { return noise_; }

  /// The index of the first of a cell's two parts. `near` is the share of the cell that matters
  /// most. Throws PrecisionExhausted if the cell is too thin. References to cells do not survive.
  std::uint32_t split(std::uint32_t index, const Real& near);

  /// The extreme state at a share of a phase, in plain floats. If no state counts, its reach is
  /// `nowhere()`.
  [[nodiscard]] Point<Real> estimate_at(std::uint32_t phase, const Real& share) const;

  static Real nowhere() { return Real(-1e100); }

  /// A point that the extreme state there certainly attains or exceeds; nothing if speeds are tied.
  [[nodiscard]] std::optional<Point<Real>> attained_at(std::uint32_t phase,
                                                       const Real& share) const;

 private:
  struct Guarded {
    bool never = false;
    std::optional<Dynamics<Interval<Real>>> stopping;
    std::optional<Rational> left_by;
    // Floats a little later: where a cell is cut, and clear of what rounding makes of that.
    Real left_at = 0, surely_left_at = 0;
  };

  void guard_front(const Agility& agility, const Guard& guard);
  void guard_rear(const Problem& problem, Condition condition, const Rational& line);
  [[nodiscard]] Cell<Real> whole_phase(std::uint32_t index) const;
  [[nodiscard]] Real cut_for(const Cell<Real>& cell, const Real& near) const;
  void build(std::uint32_t index, std::uint32_t first_phase, std::uint32_t phase_count);
  [[nodiscard]] Instant<Interval<Real>> instant(std::uint32_t phase, const Real& share) const;
  [[nodiscard]] Cell<Real> bound(Cell<Real> cell, const Instant<Interval<Real>>& first,
                                 const Instant<Interval<Real>>& last) const;

  const Transit<Real>* transit_;
  std::vector<Dynamics<Interval<Real>>> dynamics_;
  std::vector<Cell<Real>> cells_;
  Point<Real> noise_{};
  bool starts_coarse_;
  std::vector<Guarded> guards_;  // by passage, or empty
  Interval<Real> stop_line_;
};

}  // namespace etagap::solver
