#pragma once

#include <limits>
#include <string>
#include <vector>

#include "etagap/certs/track.hpp"
#include "etagap/input/rule_file.hpp"
#include "etagap/report/draw/chart.hpp"

// A network from above. Points are metres east and north.
namespace etagap::report {

inline Xy ground_point(const Position& position) {
  return {position.east.get_d(), position.north.get_d()};
}

/// Where a route is, `way` along it.
inline Xy ground_point(const std::vector<Leg>& legs, const Rational& way) {
  return ground_point(position_on(leg_at(legs, way), way));
}

/// A section, a whole route, or a stretch of one.
Path ground_path(const Section& section);
Path ground_path(const std::vector<Leg>& legs);
Path ground_path(const std::vector<Leg>& legs, const Range& stretch);

/// What a map must show.
struct Extent {
  static constexpr double far = std::numeric_limits<double>::max();
  Xy low{far, far}, high{-far, -far};
};

void include(Extent& extent, const Path& path, double radius = 0);
Extent extent_of(const RuleFile& rules);

/// One panel with north up, one scale both ways, and a scale bar. What leaves it is cut off. Tracks
/// lie beneath points, and points beneath labels, in whatever order they are added. A `title`
/// shows when the pointer rests on the thing.
class Map {
 public:
  enum class Shape { disc, square, cross };

  Map(Element svg, Box box, const Extent& extent);

  /// With round ends, so a wide, faint pen highlights a stretch, even one that is a point.
  void line(const Path& path, const Pen& pen, std::string_view title = {});
  /// A section as wide as its track error makes it, if it has one.
  void band(const Section& section, Pen pen);
  /// Arrowheads along a path, which show its direction.
  void arrows(const Path& path, const char* fill);
  void circle(Xy centre, double metres, const Pen& pen);
  void marker(Xy at, const char* fill, Shape shape = Shape::disc, std::string_view title = {});
  void waypoint(Xy at, std::string_view name);
  /// Beside `at`, where it covers no earlier label or marker; left out if there is no such place.
  void label(Xy at, std::string_view text, const char* fill = colour::black);

  /// Every section of a network, each track once.
  void network(const RuleFile& rules, const Pen& pen = {"#c8c8c8", 1.2});

  /// The part of the ground that the panel shows.
  [[nodiscard]] Extent shown() const;

 private:
  [[nodiscard]] Xy locate(Xy point) const;
  [[nodiscard]] bool is_inside(Xy at) const;
  [[nodiscard]] std::size_t crowding(const Box& place) const;
  void add_scale_bar();

  Box box_;
  Xy centre_;
  double scale_ = 1;  // pixels a metre
  Element canvas_, tracks_, points_, labels_;
  std::vector<Box> taken_;
  Path inked_;  // pixels along the lines with arrows, which labels avoid if they can
};

}  // namespace etagap::report
