#pragma once

#include <array>

#include "brute_force.hpp"

// Flights in space, in doubles. This knows nothing of zones, and shares no geometry with the
// product.
namespace etagap::testing {

/// Nothing before the flight's entry or after its exit.
std::optional<Sample> state_at(const std::vector<Sample>& flight, double time);

/// East, north and up of the point `way` along a route, whose last leg goes on straight.
class RouteInSpace {
 public:
  explicit RouteInSpace(const std::vector<Section>& sections);
  [[nodiscard]] std::array<double, 3> at(double way) const;
  /// The track error and the height error there.
  [[nodiscard]] const std::array<double, 2>& errors_at(double way) const;
  /// Of the ends of its legs.
  [[nodiscard]] const std::vector<double>& ways() const { return ways_; }

 private:
  [[nodiscard]] std::size_t end_of_leg(double way) const;

  std::vector<std::array<double, 2>> errors_;  // of the leg that ends at each point
  std::vector<double> ways_;
  std::vector<std::array<double, 3>> points_;
};

/// Some positions of the front and the rear that touch, with the rear's as small as can be.
std::vector<std::array<double, 2>> sampled_touches(const Problem& problem);

/// The least margin under one rule, `nmac` or `rss`, while two flights are in the air together, the
/// rear's entry being scheduled `gap` after the front's. Sampling can only miss the worst moment.
double flown_margin(const Problem& problem, Rule rule, const std::vector<Sample>& front,
                    const std::vector<Sample>& rear, double gap);

/// The least of that for some random lawful flights, at `gap` and at larger gaps.
double margin_in_space(const Problem& problem, double gap, Random& random, int flights = 4);

}  // namespace etagap::testing
