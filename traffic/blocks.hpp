#pragma once

#include <array>
#include <cstdint>
#include <set>
#include <vector>

#include "etagap/certs/problem.hpp"

// What windows and speed limits alone say of two flights. As on a railway, routes are cut into
// short blocks, and the front must have left one before the rear can bear on it. All is in whole
// metres and milliseconds, rounded outward. FORMAT.md, section 4.1, defines each step.
namespace etagap {

using Ticks = std::int64_t;  // milliseconds

Ticks to_ticks(const Rational& seconds, Round direction);
Rational to_seconds(Ticks ticks);

struct TickRange {
  Ticks least = 0, most = 0;
};

/// When a flight can cross each waypoint, on its own clock.
using Windows = std::vector<TickRange>;

Windows windows_of(const std::vector<Range>& durations, const Rational& tolerance);

/// A place on a route: its section, and the times that the speed limits allow for the way to it
/// and the way on.
struct Milestone {
  std::size_t section = 0;
  TickRange since, until;
};

/// Finds the milestones of one route, which must outlive it.
class Surveyor {
 public:
  Surveyor(const std::vector<Section>& sections, const Aircraft& aircraft);

  /// An aircraft may hover at a waypoint before or after its crossing counts. So the first time
  /// there is of the section before, and the last of the one after.
  [[nodiscard]] Milestone first_at(const Rational& way) const;
  [[nodiscard]] Milestone last_at(const Rational& way) const;

 private:
  [[nodiscard]] Milestone in_section(std::ptrdiff_t place, const Rational& way) const;

  const std::vector<Section>& sections_;
  const Aircraft& aircraft_;
  std::vector<Rational> ways_;
};

/// Two cuts, one of each route: the front is to be past its own before the rear reaches the other.
struct Signal {
  const Milestone *front = nullptr, *rear = nullptr;
};

/// At any gap above this, the two keep every one of `signals`, of which there must be some.
Ticks signalled_gap(const std::vector<Signal>& signals, const Windows& front, const Windows& rear);

/// No rear of these types, behind any of them, needs more to stop from `speed`.
Rational longest_stop(const std::set<const Aircraft*>& types, const Rational& speed,
                      const Rational& reaction_time);

/// One route in blocks, for one type's speed limits. Signals point into it.
class Blocks {
 public:
  /// No rear on this route needs more than `stopping` to stop.
  Blocks(const std::vector<Section>& sections, const Aircraft& aircraft,
         const Separation& separation, const Rational& stopping);

  /// If not, no two points of the routes are within safe_distance over the ground, nor within
  /// `least_distance`, with the errors.
  [[nodiscard]] bool is_near(const Blocks& other, std::int64_t least_distance = 0) const;

  /// Signals that keep the rule in `zone`, with this route as the front's.
  [[nodiscard]] std::vector<Signal> signals(const Blocks& rear, const Zone& zone) const;

 private:
  /// The least and the most of east, north and up.
  using Extent = std::array<std::array<std::int64_t, 2>, 3>;

  /// Where one block ends and the next starts.
  struct Cut {
    Milestone passed;   // the cut itself
    Milestone reached;  // from where a rear can fly on to it
    Milestone warned;   // from where a rear may not stop short of it
  };

  struct Reach {
    std::int64_t distance, height;
  };

  static bool are_near(const Extent& one, const Extent& other, const Reach& reach);
  [[nodiscard]] Reach reach_to(const Blocks& rear, const LegPair& legs, const Reach& least) const;
  /// The rear must not come to `milestone` of a block before the front has passed all near it.
  void add_leg_signals(const Blocks& rear, const std::vector<LegPair>& legs, const Reach& least,
                       Milestone Cut::*milestone, std::vector<Signal>& signals) const;

  Reach reach_, touch_;
  std::vector<Reach> errors_;  // by leg
  std::int64_t widest_error_ = 0;
  std::vector<Cut> cuts_;
  std::vector<Extent> blocks_, legs_;
  Extent whole_{};
  std::vector<std::size_t> leg_cuts_, waypoint_cuts_;  // where each leg starts; each waypoint
};

}  // namespace etagap
