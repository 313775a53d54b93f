#pragma once

#include <cstdint>
#include <vector>

#include "etagap/certs/certificate.hpp"
#include "etagap/solver/bounds/reach.hpp"

// A range for every speed and time of one aircraft's route, narrowed section by section. Floats
// find each new bound, and intervals show that it leaves out no flight.
namespace etagap::solver {

/// The sections from `first` to before `end`.
struct Stretch {
  std::size_t first = 0, end = 0;
};

/// The sections within `radius` of one, among `count`.
inline Stretch around(std::size_t section, std::size_t radius, std::size_t count) {
  return {section - std::min(section, radius), std::min(count, section + radius + 1)};
}

template <class Real>
class Chain {
  using I = Interval<Real>;

 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Span {
    Real low, high;
    std::uint32_t low_from = none, high_from = none;  // the changes that set them
  };

  /// A bound was moved to `kept`. Any number from there to `proved` would be as true.
  struct Change {
    std::size_t section;
    Quantity quantity;
    bool raises;
    Real kept, proved;
    Span before;
  };

  /// Bounds are looser than they could be by about `grain` of their size, so that they are short.
  Chain(const Problem& problem, Role role, Rates rates, const Real& grain);

  [[nodiscard]] std::size_t sections() const { return links_.size(); }
  /// Whether the times can vary; if not, only speeds are narrowed.
  [[nodiscard]] bool has_windows() const { return has_windows_; }
  [[nodiscard]] const Span& operator[](std::size_t slot) const { return spans_[slot]; }
  [[nodiscard]] const std::vector<Change>& changes() const { return changes_; }
  /// The least difference in a slot that is worth telling.
  [[nodiscard]] Real pad(std::size_t slot) const;

  /// Narrows within `stretch`, starting from all its sections or from those beside one slot, until
  /// no bound moves by `enough`. False if that leaves no flight; the last change then shows so.
  bool settle(Stretch stretch, const Real& enough = 0);
  bool settle(Stretch stretch, std::size_t slot, const Real& enough = 0);

  /// Keeps only the flights at or above `value`, or at or below it. False if there are plainly
  /// none.
  bool assume(std::size_t slot, bool at_least, const Real& value);

  void redo(const Change& change);
  void undo_to(std::size_t count);

  /// Adds a waypoint `way` into a section, with no ETA of its own, and forgets all changes.
  void cut(std::size_t section, const Real& way);

 private:
  struct Link {
    I length, v_min, v_max, scheduled;
  };
  using Box = std::array<Span, 3>;  // entry speed, duration, exit speed

  bool sweep(Stretch stretch, Stretch dirty);
  bool revise_times(std::size_t section);
  bool revise_speeds(std::size_t section);
  bool narrow_if_shown(std::size_t section, Quantity quantity, bool raises, const Real& guess);
  bool narrow(std::size_t section, Quantity quantity, bool raises, const Real& proved);
  [[nodiscard]] Box box_of(std::size_t section) const;
  [[nodiscard]] bool cannot_fly(const Link& link, const Box& box) const;

  I a_, b_;
  Real grain_, enough_ = 0;
  bool has_windows_;
  std::vector<Link> links_;
  std::vector<Span> spans_;  // by slot_of
  std::vector<Change> changes_;
  std::vector<bool> dirty_;  // by section
};

/// Whether an aircraft has a range of durations or a tolerance.
bool has_windows(const Problem& problem, Role role);

/// The times that a section can take by the schedule and the speed limits alone.
Range loose_duration(const Problem& problem, Role role, std::size_t section);

}  // namespace etagap::solver
