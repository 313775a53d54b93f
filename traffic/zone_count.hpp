#pragma once

#include <vector>

#include "etagap/certs/problem.hpp"

// Counts zones from below in floating point, a hundred times faster than finding them. That only
// refuses a day that is past the limit; no verdict rests on it.
namespace etagap {

class RouteSketch {
 public:
  /// `flown_on` is the longest way that an aircraft can fly on beyond the exit.
  RouteSketch(const std::vector<Section>& sections, const Rational& flown_on);

  /// The two routes have at least this many zones.
  [[nodiscard]] std::size_t least_zones(const RouteSketch& other, const Separation& separation,
                                        Rule rule) const;

  struct Point {
    double east = 0, north = 0, up = 0;
    bool operator==(const Point&) const = default;
  };

 private:
  [[nodiscard]] std::size_t least_runs(const RouteSketch& other) const;
  [[nodiscard]] double overrun_of(std::size_t leg) const {
    return leg + 2 == corners_.size() ? overrun_ : 0;
  }

  std::vector<Point> corners_, waypoints_;
  double overrun_;
  double error_ = 0;         // the greatest track error
  bool has_errors_ = false;  // a zone may then hold several runs
};

}  // namespace etagap
