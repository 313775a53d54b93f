#include "etagap/traffic/zone_count.hpp"

#include <algorithm>
#include <cmath>

#include "etagap/certs/zones.hpp"

namespace etagap {
namespace {

using Point = RouteSketch::Point;
using Line = std::span<const Point, 2>;

/// Far above what rounding does to a coordinate within the limits.
constexpr double slack = 0.01;

Point sketched(const Position& at) { return {at.east.get_d(), at.north.get_d(), at.up.get_d()}; }

Point point_at(Line line, double share) {
  return {std::lerp(line[0].east, line[1].east, share),
          std::lerp(line[0].north, line[1].north, share), std::lerp(line[0].up, line[1].up, share)};
}

Point from_to(const Point& from, const Point& to) {
  return {to.east - from.east, to.north - from.north, to.up - from.up};
}

double ground_length(const Point& step) { return std::hypot(step.east, step.north); }
double turn(const Point& one, const Point& other) {
  return one.east * other.north - one.north * other.east;
}

/// From `point` to the point of `line` that is nearest over the ground.
Point step_to(const Point& point, Line line) {
  const Point along = from_to(line[0], line[1]);
  const Point off = from_to(line[0], point);
  const double squared = along.east * along.east + along.north * along.north;
  const double share =
      squared > 0 ? (off.east * along.east + off.north * along.north) / squared : 0;
  return from_to(point, point_at(line, std::clamp(share, 0.0, 1.0)));
}

/// The share of `one` at which the two cross over the ground, well clear of their ends.
std::optional<double> crossing_share(Line one, Line other) {
  const auto share_of = [](Line line, Line across) {
    const Point along = from_to(across[0], across[1]);
    const double before = turn(along, from_to(across[0], line[0]));
    const double after = turn(along, from_to(across[0], line[1]));
    return before * after < 0 ? std::optional(before / (before - after)) : std::nullopt;
  };
  return share_of(other, one) ? share_of(one, other) : std::nullopt;
}

bool boxes_are_apart(Line one, Line other, double distance) {
  return std::ranges::any_of(std::array{&Point::east, &Point::north}, [&](double Point::*axis) {
    const auto [least, most] = std::minmax(one[0].*axis, one[1].*axis);
    const auto [first, last] = std::minmax(other[0].*axis, other[1].*axis);
    return least - last > distance || first - most > distance;
  });
}

}  // namespace

RouteSketch::RouteSketch(const std::vector<Section>& sections, const Rational& flown_on)
    // Doubled, since a leg's length is rounded.
    : corners_{sketched(sections.front().points.front())}, overrun_(2 * flown_on.get_d()) {
  for (const Section& section : sections) {
    error_ = std::max(error_, errors_of(section).track.get_d());
    has_errors_ = section.errors.has_value();
    std::transform(section.points.begin() + 1, section.points.end(), std::back_inserter(corners_),
                   sketched);
  }
  for (std::size_t waypoint = 0; waypoint <= sections.size(); ++waypoint) {
    waypoints_.push_back(sketched(waypoint_position(sections, waypoint)));
  }
}

/// A run starts at each common waypoint that does not follow another.
std::size_t RouteSketch::least_runs(const RouteSketch& other) const {
  const auto is_common = [&](std::size_t own, std::size_t theirs) {
    return own < waypoints_.size() && theirs < other.waypoints_.size() &&
           waypoints_[own] == other.waypoints_[theirs];
  };
  std::size_t runs = 0;
  for (std::size_t own = 0; own < waypoints_.size(); ++own) {
    for (std::size_t theirs = 0; theirs < other.waypoints_.size(); ++theirs) {
      if (is_common(own, theirs) && !is_common(own - 1, theirs - 1) &&
          !is_common(own - 1, theirs + 1)) {
        ++runs;
      }
    }
  }
  return runs;
}

/// Legs that may be too close hang together at least as the zones do. So each group of them that
/// holds two which surely are has a zone.
std::size_t RouteSketch::least_zones(const RouteSketch& other, const Separation& separation,
                                     Rule rule) const {
  const double distance = rule == Rule::rss ? 0 : separation.safe_distance.get_d();
  const double height = separation.safe_height ? separation.safe_height->get_d() : HUGE_VAL;
  std::set<LegPair> possible;
  std::set<LegPair> sure;
  for (std::size_t own = 0; own + 1 < corners_.size(); ++own) {
    for (std::size_t theirs = 0; theirs + 1 < other.corners_.size(); ++theirs) {
      const Line one(&corners_[own], 2);
      const Line two(&other.corners_[theirs], 2);
      const double reach =
          distance + slack + error_ + other.error_ + overrun_of(own) + other.overrun_of(theirs);
      if (boxes_are_apart(one, two, reach)) {
        continue;
      }
      const std::optional<double> share = crossing_share(one, two);
      const Point step = std::ranges::min(
          {step_to(one[0], two), step_to(one[1], two), step_to(two[0], one), step_to(two[1], one)},
          {}, ground_length);
      const Point nearest = share ? step_to(point_at(one, *share), two) : step;
      if (ground_length(nearest) <= reach) {
        possible.insert({own, theirs});
      }
      // Under RSS alone, a crossing counts if it is on neither route's waypoint.
      if (std::abs(nearest.up) + slack < height &&
          (rule == Rule::rss ? share && ground_length(step) > slack
                             : ground_length(nearest) + slack < distance)) {
        sure.insert({own, theirs});
      }
    }
  }
  const auto groups =
      std::ranges::count_if(adjoining_groups(std::move(possible)), [&](const auto& group) {
        return std::ranges::any_of(group, [&](const LegPair& legs) { return sure.contains(legs); });
      });
  return static_cast<std::size_t>(groups) +
         (rule == Rule::nmac || has_errors_ ? 0 : least_runs(other));
}

}  // namespace etagap
