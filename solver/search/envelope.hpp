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

/// On a run or a stretch, the front counts while it is in its first `sections` and not past `line`.
/// The rear counts if it cannot stop short of `line`. Sections outside `window` are left out.
struct Guard {
  Rational line;
  std::size_t sections = SIZE_MAX;
  std::array<std::size_t, 2> window{0, SIZE_MAX};
  bool is_stretch = false;
};

/// The passages within a guard's window.
inline std::span<const Passage> passages_within(const std::vector<Passage>& passages,
                                                const Guard& guard) {
  const auto first = std::ranges::lower_bound(passages, guard.window[0], {}, &Passage::section);
  return {first,
          std::ranges::lower_bound(first, passages.end(), guard.window[1], {}, &Passage::section)};
}

/// Where an aircraft is along its route, and how fast.
template <class Real>
struct State {
  Real position, speed;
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
  /// `transit` must outlive the envelope, and have some passage within any guard's window.
  Envelope(const Problem& problem, Condition condition, Role role, const Transit<Real>& transit,
           const std::optional<Guard>& guard = std::nullopt);

  Envelope(const Envelope&) = default;
  Envelope(Envelope&&) noexcept = default;  // or a growing vector would copy them
  Envelope& operator=(const Envelope&) = default;
  Envelope& operator=(Envelope&&) noexcept = default;
  ~Envelope() = default;

  /// Whether it holds all passages of the guard's window, and not so many more that copying it
  /// costs more than starting afresh.
  [[nodiscard]] bool can_serve(const Guard& guard) const;

  /// Takes a guard that fewer states keep, and keeps the cells and the window.
  void tighten(const Problem& problem, Condition condition, const Guard& guard);

  [[nodiscard]] const std::vector<Cell<Real>>& cells() const { return cells_; }
  [[nodiscard]] const std::vector<Phase<Real>>& phases() const { return transit_->phases; }
  [[nodiscard]] const std::vector<Passage>& passages() const { return transit_->passages; }
  [[nodiscard]] const Dynamics<Interval<Real>>& dynamics(std::size_t passage) const {
    return dynamics_[passage - first_passage_];
  }
  /// For a guard: the rear's stopping point or the front's position, whose reach must be at least
  /// `guard_line()`. Null if the section alone says whether its states count.
  [[nodiscard]] const Dynamics<Interval<Real>>* guard(std::size_t passage) const {
    return guards_.empty() || !guarded(passage).side ? nullptr : &*guarded(passage).side;
  }
  [[nodiscard]] const Interval<Real>& guard_line() const { return guard_line_; }

  /// For the front's guard, in a section that starts on its line: no state counts from this time
  /// on.
  [[nodiscard]] const Rational* left_by(std::size_t passage) const {
    return guards_.empty() || !guarded(passage).left_by ? nullptr : &*guarded(passage).left_by;
  }

  /// Differences in lead and in reach below these may be rounding errors.
  [[nodiscard]] const Point<Real>& noise() const { return noise_; }

  /// The index of the first of a cell's two parts. `near` is the share of the cell that matters
  /// most. Throws PrecisionExhausted if the cell is too thin. References to cells do not survive.
  std::uint32_t split(std::uint32_t index, const Real& near);

  /// The extreme state at a share of a phase, in plain floats. If no state counts, its reach is
  /// `nowhere()`.
  [[nodiscard]] Point<Real> estimate_at(std::uint32_t phase, const Real& share) const;

  /// What splitting a cell may gain, in metres, if it has that overshoot. Where a stretch's guard
  /// starts to fail, the overshoot is vast however thin the cell, and its length counts instead.
  [[nodiscard]] Real worth_of(std::uint32_t cell, const Real& overshoot) const;

  /// The extreme state itself.
  [[nodiscard]] State<Real> state_at(std::uint32_t phase, const Real& share) const;

  static Real nowhere() { return Real(-1e100); }

  /// A point that the extreme state there certainly attains or exceeds; nothing if speeds are tied.
  [[nodiscard]] std::optional<Point<Real>> attained_at(std::uint32_t phase,
                                                       const Real& share) const;

 private:
  struct Guarded {
    bool never = false;
    std::optional<Dynamics<Interval<Real>>> side;
    std::optional<Rational> left_by;
    // For the front: when no state counts any more; a little later, where a cell is cut; and
    // clear of what rounding makes of that.
    Real gone_at = -nowhere(), left_at = -nowhere(), surely_left_at = -nowhere();
  };

  [[nodiscard]] const Guarded& guarded(std::size_t passage) const {
    return guards_[passage - first_passage_];
  }
  void guard_front(const Problem& problem, Condition condition, const Guard& guard);
  void find_departure(std::size_t passage);
  void guard_rear(const Problem& problem, Condition condition, const Rational& line);
  [[nodiscard]] bool has_left(const Cell<Real>& cell, const Real& lead) const;
  [[nodiscard]] Cell<Real> whole_phase(std::uint32_t index) const;
  [[nodiscard]] Real cut_for(const Cell<Real>& cell, const Real& near) const;
  void build(std::uint32_t index, std::uint32_t first_phase, std::uint32_t phase_count);
  [[nodiscard]] Instant<Interval<Real>> instant(std::uint32_t phase, const Real& share) const;
  [[nodiscard]] Cell<Real> bound(Cell<Real> cell, const Instant<Interval<Real>>& first,
                                 const Instant<Interval<Real>>& last) const;

  const Transit<Real>* transit_;
  Role role_;
  std::size_t first_passage_ = 0;                   // of the window
  std::vector<Dynamics<Interval<Real>>> dynamics_;  // by passage from that one on
  std::vector<Cell<Real>> cells_;
  Point<Real> noise_{};
  bool starts_coarse_, is_on_stretch_;
  std::vector<Guarded> guards_;  // likewise, or empty
  Interval<Real> guard_line_;
};

}  // namespace etagap::solver
