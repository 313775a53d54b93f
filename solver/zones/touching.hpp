#pragma once

#include <array>
#include <optional>
#include <vector>

#include "etagap/solver/zones/frontier.hpp"

// The places where two routes touch. A front that is further on and a rear that is further back
// break RSS at least as soon, so only the frontier counts: the rear's least position for each of
// the front's. Stretches cover it, and are halved where they are too coarse.
namespace etagap::solver {

/// Two places that touch, or lie a hair on the safe side of two that do.
struct Touch {
  LegPair legs;
  double front = 0, rear = 0;
};

/// A stretch that covers the frontier for the front's positions from `after` to `until`.
struct Cover {
  double after = 0, until = 0;
  double first = 0, last = 0;  // the part of that over which the frontier may rise
  double peak = 0;             // where the front's position is furthest beyond the rear's
  TouchStretch stretch{};
};

class Touching {
 public:
  /// `problem` must be a valid network, and outlive this.
  explicit Touching(const Problem& problem);

  [[nodiscard]] const Airspace& airspace() const { return airspace_; }

  /// How many pairs of legs touch.
  [[nodiscard]] std::size_t place_count() const { return places_.size(); }

  /// Nothing if no places touch.
  std::optional<Cover> whole();

  /// False if it is as short as floats allow.
  [[nodiscard]] bool can_halve(const Cover& cover) const;
  std::array<Cover, 2> halves(const Cover& cover);

  /// On the cover's part of the frontier, where it falls least short of the stretch for a front at
  /// that position and a rear with that stopping point.
  Touch touch_for(const Cover& cover, double front, double rear_stop);

  /// As a stretch. An aircraft may wait on a waypoint and not a hair from it, so it is put there.
  [[nodiscard]] TouchStretch stretch_of(const Touch& touch) const;

  /// On that part, near a position of the front.
  Touch touch_near(const Cover& cover, double front);

 private:
  struct Place {
    LegPair legs;
    Frontier<double> frontier;
    Support<double> peak;
    double least_rear = 0, most_front = 0;
    double front_so_far = 0, rear_to_come = 0;  // the greatest and the least, over the places
  };

  Cover bounded(Cover cover);
  std::vector<Place>::iterator first_reaching(double front);
  /// Of the chord just before `front`, since at its very end a frontier may be upright.
  Support<double> support_at(Place& place, double front, double tolerance) const;

  Airspace airspace_;
  std::vector<Place> places_;  // by the front's leg
  double hair_ = 0;            // more than rounding moves a position
};

}  // namespace etagap::solver
