#include "etagap/input/map/routes/origin.hpp"

#include <fmt/format.h>

#include <GeographicLib/Geocentric.hpp>
#include <GeographicLib/Geodesic.hpp>

#include "etagap/input/map/projection.hpp"

namespace etagap {
namespace {

using Points = std::vector<const MapPoint*>;

/// The middle of their box in space, to which neither the antimeridian nor a pole is special.
MapOrigin middle_of(const Points& points) {
  const GeographicLib::Geocentric& earth = GeographicLib::Geocentric::WGS84();
  std::array least{1e8, 1e8, 1e8};
  std::array most{-1e8, -1e8, -1e8};
  for (const MapPoint* point : points) {
    std::array<double, 3> at{};
    earth.Forward(point->place.latitude, point->place.longitude, 0, at[0], at[1], at[2]);
    std::ranges::transform(least, at, least.begin(), std::ranges::min);
    std::ranges::transform(most, at, most.begin(), std::ranges::max);
  }
  Geographic middle;
  earth.Reverse((least[0] + most[0]) / 2, (least[1] + most[1]) / 2, (least[2] + most[2]) / 2,
                middle.latitude, middle.longitude, middle.height);
  const Rational step(1, 1000);
  return {round_to(middle.latitude, step, Round::nearest),
          round_to(middle.longitude, step, Round::nearest)};
}

/// The point at which a projection from `origin` is worst, and how bad it is there.
std::pair<const MapPoint*, double> furthest_from(const MapOrigin& origin, const Points& points) {
  const Projection projection(origin);
  std::pair<const MapPoint*, double> worst{nullptr, -1};
  for (const MapPoint* point : points) {
    if (const double distortion = projection.flatten(point->place).distortion;
        distortion > worst.second) {
      worst = {point, distortion};
    }
  }
  return worst;
}

[[noreturn]] void refuse_width(const Map& map, const MapPoint& one, const Points& points) {
  const MapPoint& other = *furthest_from({one.place.latitude, one.place.longitude}, points).first;
  double metres = 0;
  GeographicLib::Geodesic::WGS84().Inverse(one.place.latitude, one.place.longitude,
                                           other.place.latitude, other.place.longitude, metres);
  throw InputError(fmt::format(
      "{}: the map is too wide to flatten: longitude {}, latitude {} is {:.0f} km from longitude "
      "{}, latitude {} on line {}, so distances would be off by more than {}%. Check that both are "
      "degrees and in that order, or split the map",
      place(map.file, one.line), one.place.longitude, one.place.latitude, metres / 1000,
      other.place.longitude, other.place.latitude, other.line, limits::map_distortion * 100));
}

}  // namespace

MapOrigin origin_for(const Map& map) {
  Points points;
  for (const MapTrack& track : map.tracks) {
    for (const std::vector<MapPoint>& part : track.parts) {
      std::ranges::transform(part, std::back_inserter(points), [](auto& point) { return &point; });
    }
  }
  if (points.empty()) {
    const std::size_t others = map.marks.size() + map.notes.skipped.size();
    throw InputError(fmt::format(
        "{}: the map has no line to make a route of{}", printable(map.file),
        others == 0 ? "" : fmt::format(", only {} points, areas or other things", others)));
  }
  MapOrigin origin = middle_of(points);
  const auto [furthest, distortion] = furthest_from(origin, points);
  if (distortion > limits::map_distortion) {
    refuse_width(map, *furthest, points);
  }
  Rational step = power_of_ten(-9);
  while (distortion > 100 * step) {
    step *= 10;
  }
  origin.distortion = round_to(distortion + 1e-15, step, Round::up);
  return origin;
}

}  // namespace etagap
