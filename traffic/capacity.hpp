#pragma once

#include <string>
#include <vector>

#include "etagap/certs/wording.hpp"
#include "etagap/input/schedule/schedule.hpp"
#include "etagap/traffic/finding.hpp"

// Which waypoints have a capacity, and when a schedule overloads one. The solver and the verifier
// both ask here. Where a function takes a route, null is the one track.
namespace etagap {

/// A capacity, and the place at which it counts visits.
struct Counter {
  std::string waypoint;  // as in Overload
  Capacity capacity;
  Position at{};
};

/// A visit *loads* its counter from the start of its window until `per` after the end, but not at
/// that very time. Visits can fall within less than `per` just if their loads have a time in
/// common.
struct Load {
  std::size_t counter = 0;
  Rational from, until;  // after the flight's entry
};

class Capacities {
 public:
  /// `rules` must outlive this.
  explicit Capacities(const RuleFile& rules);

  [[nodiscard]] const std::vector<Counter>& counters() const { return counters_; }

  /// The counters of a waypoint, among them those of any other at its position. The one track has
  /// the waypoints 0 and 1, its entry and its exit.
  [[nodiscard]] const std::vector<std::size_t>& at(std::size_t waypoint) const;

  /// Whether a network's route ends at a waypoint that has a capacity.
  [[nodiscard]] bool counts_exit(const Route* route) const {
    return route != nullptr && !at(route->waypoints.back()).empty();
  }

  /// One for each visit and counter: by counter, and then in the order flown.
  [[nodiscard]] std::vector<Load> loads_of(const Flight& flight) const;

  /// "the capacity of 'Quay'"
  [[nodiscard]] std::string place_text(std::size_t counter) const;

 private:
  void add_own();
  void add_pads(const Route* route);
  void add(std::size_t waypoint, const Capacity& capacity);

  const RuleFile& rules_;
  std::vector<Counter> counters_;
  std::vector<std::size_t> places_;                 // by waypoint, the first at its position
  std::vector<std::vector<std::size_t>> by_place_;  // both are empty if no capacity is stated
};

/// By waypoint, and then by time. With `delays`, of the schedule as it was planned.
std::vector<Overload> overloads_of(const RuleFile& rules, const Schedule& schedule,
                                   const std::vector<Rational>& delays = {});

/// Whether the front of a pair on this route, or with no name on the one track, ends where a
/// capacity takes the place of the time on the pad.
bool ends_at_capacity(const RuleFile& rules, std::string_view route);

/// "2 flights in 720 s"
std::string describe(const Capacity& capacity);

/// "'Quay' takes 1 flight in 60 s, and can get 2: A (line 2), B (line 3)"
std::string describe(const Overload& overload, const Schedule& schedule);

/// What a gap under these rules allows for, or what a schedule does.
Allowances gap_allowances(const RuleFile& rules);
Allowances schedule_allowances(const RuleFile& rules);

}  // namespace etagap
