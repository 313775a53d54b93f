#include "etagap/input/map/routes/spots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/geometry/algorithms/covered_by.hpp>
#include <boost/geometry/algorithms/equals.hpp>
#include <boost/geometry/algorithms/intersects.hpp>
#include <boost/geometry/geometries/segment.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <cmath>
#include <numeric>

namespace etagap {
namespace {

namespace geometry = boost::geometry;
using PlanePoint = geometry::model::point<double, 2, geometry::cs::cartesian>;
using IndexedBox = std::pair<geometry::model::box<PlanePoint>, std::size_t>;

PlanePoint plane_point(std::int64_t east, std::int64_t north) {
  return {static_cast<double>(east), static_cast<double>(north)};
}

double dot(const Stroke& one, const Stroke& other) {
  double sum = 0;
  for (const auto axis : {&Spot::east, &Spot::north, &Spot::up}) {
    sum += static_cast<double>(one.to.*axis - one.from.*axis) *
           static_cast<double>(other.to.*axis - other.from.*axis);
  }
  return sum;
}

std::vector<Stroke> as_strokes(const std::vector<Spot>& spots) {
  std::vector<Stroke> strokes;
  std::ranges::transform(spots, std::back_inserter(strokes), [](const Spot& spot) {
    return Stroke{spot, spot};
  });
  return strokes;
}

}  // namespace

Spot spot_at(double east, double north, double up) {
  return {std::llround(east * spots_per_metre), std::llround(north * spots_per_metre),
          std::llround(up * spots_per_metre)};
}

Position position_of(const Spot& spot) {
  const mpz_class scale(spots_per_metre);
  return {fraction(spot.east, scale), fraction(spot.north, scale), fraction(spot.up, scale)};
}

double metres_between(const Spot& one, const Spot& other) {
  return std::sqrt(dot({one, other}, {one, other})) / spots_per_metre;
}

double nearest_share(const Stroke& stroke, const Spot& spot) {
  return stroke.from == stroke.to
             ? 0
             : std::clamp(dot(stroke, {stroke.from, spot}) / dot(stroke, stroke), 0.0, 1.0);
}

Spot spot_along(const Stroke& stroke, double share) {
  Spot spot = stroke.from;
  for (const auto axis : {&Spot::east, &Spot::north, &Spot::up}) {
    spot.*axis += std::llround(share * static_cast<double>(stroke.to.*axis - stroke.from.*axis));
  }
  return spot;
}

struct StrokeIndex::Tree {
  geometry::index::rtree<IndexedBox, geometry::index::linear<16>> boxes;
};

StrokeIndex::StrokeIndex(const std::vector<Stroke>& strokes) {
  constexpr auto reach = static_cast<std::int64_t>(spots_per_metre) + 2;
  std::vector<IndexedBox> boxes;
  for (const auto& [from, to] : strokes) {
    const auto [west, east] = std::minmax(from.east, to.east);
    const auto [south, north] = std::minmax(from.north, to.north);
    boxes.emplace_back(IndexedBox::first_type(plane_point(west - reach, south - reach),
                                              plane_point(east + reach, north + reach)),
                       boxes.size());
  }
  tree_ = std::make_unique<Tree>(Tree{{boxes.begin(), boxes.end()}});
}

StrokeIndex::StrokeIndex(const std::vector<Spot>& spots) : StrokeIndex(as_strokes(spots)) {}

StrokeIndex::~StrokeIndex() = default;

std::vector<std::size_t> StrokeIndex::near(const Stroke& stroke) {
  const PlanePoint from = plane_point(stroke.from.east, stroke.from.north);
  const PlanePoint to = plane_point(stroke.to.east, stroke.to.north);
  std::vector<IndexedBox> boxes;
  if (level(stroke.from) == level(stroke.to)) {
    tree_->boxes.query(geometry::index::intersects(from), std::back_inserter(boxes));
  } else {
    tree_->boxes.query(geometry::index::intersects(geometry::model::segment<PlanePoint>(from, to)),
                       std::back_inserter(boxes));
  }
  if (answers_ += boxes.size(); answers_ > limits::map_neighbours) {
    throw InputError(
        fmt::format("the map is past the limit of {} pairs of points or legs that lie "
                    "close together; simplify its lines",
                    limits::map_neighbours));
  }
  std::vector<std::size_t> indices;
  std::ranges::transform(boxes, std::back_inserter(indices), &IndexedBox::second);
  std::ranges::sort(indices);
  return indices;
}

Merger merge_spots(const std::vector<Spot>& spots, const std::vector<std::size_t>& uses) {
  StrokeIndex index(spots);
  std::vector<std::vector<std::size_t>> neighbours;
  for (const Spot& spot : spots) {
    std::erase_if(neighbours.emplace_back(index.near({spot, spot})),
                  [&](std::size_t other) { return metres_between(spot, spots[other]) > 1; });
  }
  std::vector<std::size_t> order(spots.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t spot) {
    return std::pair(neighbours[spot].size(), uses[spot]);
  });
  Merger merger{std::vector(spots.size(), SIZE_MAX), {}};
  for (const std::size_t spot : order) {
    if (merger.leaders[spot] != SIZE_MAX) {
      continue;
    }
    for (const std::size_t other : neighbours[spot]) {
      merger.leaders[other] = merger.leaders[other] == SIZE_MAX ? spot : merger.leaders[other];
    }
  }
  for (std::size_t spot = 0; spot < spots.size(); ++spot) {
    if (std::ranges::any_of(neighbours[spot], [&](std::size_t other) {
          return merger.leaders[other] != merger.leaders[spot];
        })) {
      merger.parted.push_back(spot);
    }
  }
  return merger;
}

}  // namespace etagap
