#include "etagap/certs/airspace.hpp"

#include <algorithm>

namespace etagap {
namespace {

constexpr std::array axes{&Position::east, &Position::north, &Position::up};

/// Clamping moves no two points further apart, and leaves room to add two of these.
std::int64_t whole_metres(const Rational& value, Round direction) {
  static const mpz_class vast(power_of_ten(18));
  mpz_class whole;
  (direction == Round::up ? mpz_cdiv_q : mpz_fdiv_q)(whole.get_mpz_t(), value.get_num_mpz_t(),
                                                     value.get_den_mpz_t());
  return abs(whole) < vast ? whole.get_si() : sgn(whole) * vast.get_si();
}

}  // namespace

/// A convex quadratic is least where it is 0, or else on an edge.
std::optional<Closest> closest_in(const LegSpace& space, std::span<const Plane> further) {
  std::vector<Plane> limits = space.limits;
  limits.insert(limits.end(), further.begin(), further.end());
  const std::vector<Plane> timeless = without_time(limits);
  Polygon polygon = space.box;
  for (const Plane& limit : timeless) {
    cut(polygon, limit);
  }
  if (polygon.empty()) {
    return std::nullopt;
  }
  std::optional<Shares> best = common_zero(space.east, space.north);
  const Shares& far = space.box[2];
  if (best && (best->front < 0 || best->front > far.front || best->rear < 0 ||
               best->rear > far.rear || std::ranges::any_of(timeless, [&](const Plane& limit) {
                 return value_at(limit, *best) < 0;
               }))) {
    best.reset();
  }
  Rational least;
  for (std::size_t index = 0; index < polygon.size() && !(best && least == 0); ++index) {
    const Shares& from = polygon[index];
    const Shares& to = polygon[(index + 1) % polygon.size()];
    Rational east = value_at(space.east, from);
    Rational north = value_at(space.north, from);
    const Rational to_east = value_at(space.east, to) - east;
    const Rational to_north = value_at(space.north, to) - north;
    Rational way = -(east * to_east + north * to_north);
    way = way > 0 ? std::min<Rational>(1, way / (to_east * to_east + to_north * to_north)) : 0;
    east += way * to_east;
    north += way * to_north;
    if (Rational squared = east * east + north * north; !best || squared < least) {
      least = std::move(squared);
      best = {from.front + way * (to.front - from.front), from.rear + way * (to.rear - from.rear)};
    }
  }
  return Closest{{space.legs, least_time(limits, best.value()), value_at(space.front, *best),
                  value_at(space.rear, *best)},
                 least,
                 space.track_error};
}

bool is_within(const std::optional<Closest>& closest, const Rational& distance) {
  if (!closest) {
    return false;
  }
  const Rational reach = distance + closest->track_error;
  return reach >= 0 && closest->squared_distance <= reach * reach;
}

Plane front_at_least(const LegSpace& space, const Rational& way) {
  return {space.front.constant - way, space.front.per_front, 0, space.front.per_time};
}

Plane rear_at_most(const LegSpace& space, const Rational& way) {
  return {way - space.rear.constant, 0, -space.rear.per_rear, -space.rear.per_time};
}

Airspace::Airspace(const Problem& problem, Nearness nearness) : separation_(problem.separation) {
  if (nearness == Nearness::touching) {
    separation_ = {0, 0, 0, separation_.safe_height ? std::optional(Rational()) : std::nullopt};
  }
  if (problem.zone) {
    zone_ = nearness == Nearness::touching ? &problem.zone->touches : &problem.zone->legs;
  }
  for (const Role role : {Role::front, Role::rear}) {
    Way& way = ways_.at(static_cast<std::size_t>(role));
    way.sections = &sections_of(problem, role);
    way.legs = legs_of(sections_of(problem, role));
    way.length = way.legs.back().start + way.legs.back().length;
    way.speeds = route_speeds(sections_of(problem, role), plan_of(problem, role).aircraft);
    const Rational flown_on = way.speeds.most * separation_.delay;
    way.furthest = way.length + flown_on;
    way.approaches.reserve(way.legs.size());
    for (const Leg& leg : way.legs) {
      way.approaches.push_back({leg.start - flown_on, leg.start + leg.length});
    }
    way.approaches.back().most = way.furthest;
    way.nodes.reserve(2 * way.legs.size());
    add_nodes(way, 0, way.legs.size());
  }
}

Airspace::Box Airspace::add_nodes(Way& way, std::size_t first, std::size_t end) {
  const std::size_t index = way.nodes.size();
  way.nodes.push_back({first, end});
  Box box{};
  if (end - first == 1) {
    const Leg& leg = way.legs[first];
    const Errors& errors = errors_of((*way.sections)[leg.section]);
    const std::optional<Position> beyond =
        end == way.legs.size() ? std::optional(position_on(leg, way.furthest)) : std::nullopt;
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
      const auto [least, most] =
          std::minmax(leg.from->*axes.at(axis), (beyond ? *beyond : *leg.to).*axes.at(axis));
      const std::int64_t error = whole_metres(axis == 2 ? errors.height : errors.track, Round::up);
      box.at(axis) = {whole_metres(least, Round::down) - error,
                      whole_metres(most, Round::up) + error};
    }
  } else {
    box = add_nodes(way, first, (first + end) / 2);
    way.nodes[index].second_half = way.nodes.size();
    const Box other = add_nodes(way, (first + end) / 2, end);
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
      box.at(axis) = {std::min(box.at(axis)[0], other.at(axis)[0]),
                      std::max(box.at(axis)[1], other.at(axis)[1])};
    }
  }
  return way.nodes[index].box = box;
}

std::vector<LegPair> Airspace::near_legs(const std::optional<Rational>& distance,
                                         const Sieve& sieve) const {
  // Each is rounded up, so that one past the clamp passes everything.
  const auto reach = [](const std::optional<Rational>& limit) {
    return limit && *limit < power_of_ten(18) ? std::optional(whole_metres(*limit, Round::up))
                                              : std::nullopt;
  };
  const std::array reaches{reach(distance), reach(distance), reach(separation_.safe_height)};
  const auto are_near = [&](const Box& one, const Box& other) {
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
      const std::int64_t apart =
          std::max(one.at(axis)[0] - other.at(axis)[1], other.at(axis)[0] - one.at(axis)[1]);
      if (apart > reaches.at(axis).value_or(apart)) {
        return false;
      }
    }
    return true;
  };
  std::vector<LegPair> found;
  std::vector<std::array<std::size_t, 2>> pending;
  if (!distance || *distance >= 0 || ways_[0].sections->front().errors) {
    pending.push_back({0, 0});
  }
  while (!pending.empty()) {
    const auto [front_index, rear_index] = pending.back();
    pending.pop_back();
    const Node& front = ways_[0].nodes[front_index];
    const Node& rear = ways_[1].nodes[rear_index];
    const LegPair corner{front.end - 1, rear.first};
    if (!are_near(front.box, rear.box) || (sieve && !sieve(corner))) {
      continue;
    }
    if (front.end - front.first > rear.end - rear.first) {
      pending.insert(pending.end(),
                     {{front.second_half, rear_index}, {front_index + 1, rear_index}});
    } else if (rear.end - rear.first > 1) {
      pending.insert(pending.end(),
                     {{front_index, rear.second_half}, {front_index, rear_index + 1}});
    } else if (zone_ == nullptr || std::ranges::binary_search(*zone_, corner)) {
      found.push_back(corner);
    }
  }
  if (distance && *distance < 0) {
    std::erase_if(found, [&](const LegPair& legs) { return *distance + errors(legs).track < 0; });
  }
  std::ranges::sort(found);
  return found;
}

Errors Airspace::errors(const LegPair& legs) const {
  const Errors& front = errors_of((*ways_[0].sections)[ways_[0].legs.at(legs.front).section]);
  const Errors& rear = errors_of((*ways_[1].sections)[ways_[1].legs.at(legs.rear).section]);
  return {front.track + rear.track, front.height + rear.height};
}

LegSpace Airspace::space(const LegPair& legs) const {
  const Leg& front = ways_[0].legs.at(legs.front);
  const Leg& rear = ways_[1].legs.at(legs.rear);
  const Separation& separation = separation_;
  auto [track_error, height] = errors(legs);
  const auto apart = [&](Rational Position::*axis) {
    return Plane{front.from->*axis - rear.from->*axis, front.to->*axis - front.from->*axis,
                 rear.from->*axis - rear.to->*axis, 0};
  };
  LegSpace space{legs,
                 apart(&Position::east),
                 apart(&Position::north),
                 {front.start, front.length, 0, -ways_[0].speeds.least},
                 {rear.start, 0, rear.length, -ways_[1].speeds.most},
                 {},
                 {},
                 std::move(track_error)};
  space.limits.reserve(8);
  space.limits.push_back({0, 0, 0, 1});
  space.limits.push_back({separation.delay, 0, 0, -1});
  Shares far{1, 1};
  for (const bool is_front : {true, false}) {
    const Way& way = ways_.at(is_front ? 0 : 1);
    const Leg& leg = is_front ? front : rear;
    const auto add = [&](const Rational& constant, const Rational& per_share,
                         const Rational& per_time) {
      space.limits.push_back(
          {constant, is_front ? per_share : 0, is_front ? 0 : per_share, per_time});
    };
    // It set out from a point of its route: not before the entry, and not beyond the exit.
    if (leg.start < way.speeds.least * separation.delay) {
      add(leg.start, leg.length, -way.speeds.least);
    }
    if (&leg == &way.legs.back() && separation.delay > 0) {
      add(leg.length, -leg.length, way.speeds.most);
      (is_front ? far.front : far.rear) = (way.furthest - leg.start) / leg.length;
    }
  }
  space.box = {{0, 0}, {far.front, 0}, far, {0, far.rear}};
  if (separation.safe_height) {
    const Plane up = apart(&Position::up);
    height += *separation.safe_height;
    space.limits.push_back({height + up.constant, up.per_front, up.per_rear, 0});
    space.limits.push_back({height - up.constant, -up.per_front, -up.per_rear, 0});
  }
  return space;
}

}  // namespace etagap
