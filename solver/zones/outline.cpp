#include "etagap/solver/zones/outline.hpp"

#include <algorithm>

#include "etagap/solver/numeric/short_numbers.hpp"

namespace etagap::solver {
namespace {

/// Of a value that is not negative. A float's root is good to its last digit.
template <class Real>
Interval<Real> root_of(const Interval<Real>& value) {
  const Real step = rounding_pad<Real>() / 32;
  return Interval<Real>(square_root(std::max<Real>(0, value.lower())), square_root(value.upper())) *
         (Real(1) + Interval<Real>(-step, step));
}

template <class Real>
Spot<Interval<Real>> enclose(const Shares& shares) {
  return {from_rational<Interval<Real>>(shares.front), from_rational<Interval<Real>>(shares.rear)};
}

/// The polygon's corners that are within `distance`, and where its edges come within it.
template <class Real>
std::vector<Spot<Interval<Real>>> corners_within(const LegSpace& space, const Polygon& polygon,
                                                 const std::optional<Rational>& distance) {
  using I = Interval<Real>;
  struct Offset {
    Rational east, north, excess;  // the last is the squared distance less that allowed
  };
  std::vector<Offset> offsets(polygon.size());
  std::vector<Spot<I>> corners;
  const Rational allowed = distance ? Rational(*distance * *distance) : Rational();
  for (std::size_t index = 0; index < polygon.size(); ++index) {
    auto& [east, north, excess] = offsets[index];
    if (distance) {
      east = value_at(space.east, polygon[index]);
      north = value_at(space.north, polygon[index]);
      excess = east * east + north * north - allowed;
    }
    if (excess <= 0) {
      corners.push_back(enclose<Real>(polygon[index]));
    }
  }
  for (std::size_t index = 0; index < polygon.size(); ++index) {
    const std::size_t next = (index + 1) % polygon.size();
    const Offset& from = offsets[index];
    const Offset& to = offsets[next];
    if (from.excess <= 0 && to.excess <= 0) {
      continue;
    }
    // Along the edge, the excess is from.excess - 2 * fall * way + size * way^2.
    const Rational east = to.east - from.east;
    const Rational north = to.north - from.north;
    const Rational size = east * east + north * north;
    const Rational fall = -(from.east * east + from.north * north);
    if (from.excess > 0 && to.excess > 0 && (fall <= 0 || fall >= size)) {
      continue;
    }
    const Rational discriminant = fall * fall - size * from.excess;
    const Spot<I> start = enclose<Real>(polygon[index]);
    const Spot<I> end = enclose<Real>(polygon[next]);
    for (const int side : {-1, 1}) {
      if (discriminant >= 0 && (side < 0 ? from : to).excess > 0) {
        const I way =
            (from_rational<I>(fall) + root_of(from_rational<I>(discriminant)) * Real(side)) /
            from_rational<I>(size);
        corners.push_back({start.front + way * (end.front - start.front),
                           start.rear + way * (end.rear - start.rear)});
      }
    }
  }
  return corners;
}

/// `plane` where the time is such that `edge` is 0.
Plane along(const Plane& edge, const Plane& plane) {
  return plane.per_time == 0 ? plane : blend(1, plane, -plane.per_time / edge.per_time, edge);
}

/// Whether the legs, which must not be parallel, cross within the limits at the time of `edge`.
bool holds_centre(const LegSpace& space, const Plane& edge) {
  const Shares centre = common_zero(space.east, space.north).value();
  const Shares& far = space.box[2];
  return centre.front >= 0 && centre.front <= far.front && centre.rear >= 0 &&
         centre.rear <= far.rear && std::ranges::all_of(space.limits, [&](const Plane& limit) {
           return value_at(along(edge, limit), centre) >= 0;
         });
}

}  // namespace

template <class Real>
typename Outline<Real>::Line Outline<Real>::line_of(const Plane& plane) {
  return {from_rational<I>(plane.constant), from_rational<I>(plane.per_front),
          from_rational<I>(plane.per_rear)};
}

template <class Real>
Interval<Real> Outline<Real>::value_of(const Line& line, const Spot<I>& shares) {
  return line.constant + line.per_front * shares.front + line.per_rear * shares.rear;
}

/// Nothing for parallel legs, whose set is bounded by straight lines alone.
template <class Real>
std::optional<typename Outline<Real>::Ellipse> Outline<Real>::ellipse_of(const LegSpace& space,
                                                                         const Rational& distance) {
  const std::optional<Shares> centre = common_zero(space.east, space.north);
  if (!centre) {
    return std::nullopt;
  }
  const I scale = from_rational<I>(distance / (space.east.per_front * space.north.per_rear -
                                               space.east.per_rear * space.north.per_front));
  const Line east = line_of(space.east);
  const Line north = line_of(space.north);
  return Ellipse{enclose<Real>(*centre),
                 {north.per_rear * scale, -north.per_front * scale},
                 {-east.per_rear * scale, east.per_front * scale}};
}

/// A linear function of the time is greatest at one of the limits on it.
template <class Real>
Outline<Real>::Outline(const LegSpace& space, std::optional<Rational> distance) {
  distance = distance ? std::optional<Rational>(*distance + space.track_error) : std::nullopt;
  if (distance.value_or(0) < 0) {
    return;
  }
  const std::optional<Ellipse> ellipse = distance ? ellipse_of(space, *distance) : std::nullopt;
  const Shares& far = space.box[2];
  Polygon known;
  std::vector<Spot<I>> shares;
  for (const Plane& edge : space.limits) {
    // With no reaction time, its upper limit is its lower one again.
    if (edge.per_time == 0 || (&edge == &space.limits[1] && edge.constant == 0)) {
      continue;
    }
    Polygon polygon = space.box;
    std::vector<Line> limits{{I(0), I(1), I(0)},
                             {I(0), I(0), I(1)},
                             {from_rational<I>(far.front), I(-1), I(0)},
                             {from_rational<I>(far.rear), I(0), I(-1)}};
    for (const Plane& limit : space.limits) {
      if (&limit != &edge) {
        const Plane timeless = along(edge, limit);
        cut(polygon, timeless);
        limits.push_back(line_of(timeless));
      }
    }
    if (polygon != known) {
      known = std::move(polygon);
      shares = corners_within<Real>(space, known, distance);
    }
    std::vector<Spot<I>> found = shares;
    // An ellipse that meets no edge lies wholly inside, or wholly outside.
    if (ellipse && found.empty() && !known.empty() && holds_centre(space, edge)) {
      found.push_back(ellipse->centre);
    }
    const Spot<Line> positions{line_of(along(edge, space.front)), line_of(along(edge, space.rear))};
    for (const Spot<I>& each : found) {
      corners_.push_back({value_of(positions.front, each), value_of(positions.rear, each)});
    }
    if (ellipse && !found.empty()) {
      arcs_.push_back({*ellipse, std::move(limits), positions});
    }
  }
}

/// It touches a corner, or an ellipse where that is not cut away.
template <class Real>
Support<Real> Outline<Real>::support(const Spot<Real>& weights) const {
  Support<Real> best{weights, std::numeric_limits<Real>::lowest(), {}};
  const auto weigh = [&](const I& front, const I& rear) {
    return front * weights.front - rear * weights.rear;
  };
  for (const auto& [front, rear] : corners_) {
    if (const Real value = weigh(front, rear).upper(); value > best.most) {
      best = {weights, value, {front.lower(), rear.upper()}};
    }
  }
  for (const auto& [ellipse, limits, positions] : arcs_) {
    const auto& [front, rear] = positions;
    const Line rise{I(0), weigh(front.per_front, rear.per_front),
                    weigh(front.per_rear, rear.per_rear)};
    const I east = value_of(rise, ellipse.east);
    const I north = value_of(rise, ellipse.north);
    const I size = root_of(square(east) + square(north));
    const Real value =
        (weigh(front.constant, rear.constant) + value_of(rise, ellipse.centre) + size).upper();
    if (value <= best.most) {
      continue;
    }
    if (size.lower() <= 0) {
      best.most = value;  // it is all but level, so a corner's spot will do
      continue;
    }
    const Spot<I> shares{
        ellipse.centre.front + (ellipse.east.front * east + ellipse.north.front * north) / size,
        ellipse.centre.rear + (ellipse.east.rear * east + ellipse.north.rear * north) / size};
    if (std::ranges::none_of(
            limits, [&](const Line& limit) { return value_of(limit, shares).upper() < 0; })) {
      best = {weights, value, {value_of(front, shares).lower(), value_of(rear, shares).upper()}};
    }
  }
  return best;
}

template class Outline<double>;
template class Outline<Wide>;

}  // namespace etagap::solver
