#include "etagap/traffic/alongside.hpp"

#include <algorithm>
#include <optional>

#include "etagap/certs/zones.hpp"
#include "etagap/traffic/hand_over.hpp"

namespace etagap {
namespace {

/// Parts of a stretch may be this far apart along it, as on the outside of a bend.
constexpr int widest_break = 2 * alongside_width;

bool are_joined(const Range& one, const Range& other) {
  return one.least <= other.most + widest_break && other.least <= one.most + widest_break;
}

void widen(Range& range, const Range& more) {
  range = {std::min(range.least, more.least), std::max(range.most, more.most)};
}

Rational lead_of(const Rational& front, const Rational& rear, bool opposed) {
  return opposed ? Rational(front + rear) : Rational(front - rear);
}

/// The direction in which two points are abreast if they are equally far: that of the front's leg
/// over the ground, or if it climbs more than it advances, the vertical.
Position axis_of(const Leg& leg) {
  Position axis{leg.to->east - leg.from->east, leg.to->north - leg.from->north, 0};
  const Rational up = leg.to->up - leg.from->up;
  return up * up > axis.east * axis.east + axis.north * axis.north ? Position{0, 0, up} : axis;
}

/// 1 if the rear's leg goes along the axis, -1 if against it, and 0 if more across it.
int heading_on(const Position& axis, const Leg& rear) {
  if (axis.up != 0) {
    return sgn(axis.up) * sgn(rear.to->up - rear.from->up);
  }
  const Rational east = rear.to->east - rear.from->east;
  const Rational north = rear.to->north - rear.from->north;
  const Rational along = axis.east * east + axis.north * north;
  return abs(along) < abs(axis.east * north - axis.north * east) ? 0 : sgn(along);
}

/// The points of two legs that are abreast and within the width.
std::optional<Stretch> part_on(const Airspace& airspace, const LegPair& legs, const Position& axis,
                               bool opposed) {
  const LegSpace space = airspace.space(legs);
  Polygon polygon = space.box;
  const auto keep_within = [&](const Plane& apart, const Rational& most) {
    for (const int side : {1, -1}) {
      cut(polygon, blend(side, apart, most, {1, 0, 0, 0}));
    }
  };
  if (axis.up == 0) {
    const Rational squared = axis.east * axis.east + axis.north * axis.north;
    keep_within(blend(axis.east, space.east, axis.north, space.north), 0);
    keep_within(blend(axis.north, space.east, -axis.east, space.north),
                alongside_width *
                    fraction(sqrt(squared.get_num() * 1'000'000 / squared.get_den()) + 1, 1000));
  } else {
    const Leg& front = airspace.legs(Role::front)[legs.front];
    const Leg& rear = airspace.legs(Role::rear)[legs.rear];
    keep_within({front.from->up - rear.from->up, axis.up, rear.from->up - rear.to->up, 0}, 0);
    keep_within(space.east, alongside_width);
    keep_within(space.north, alongside_width);
  }
  for (const Plane& limit : without_time(space.limits)) {
    cut(polygon, limit);
  }
  std::optional<Stretch> part;
  for (const Shares& corner : polygon) {
    const Rational front = value_at(space.front, corner);
    const Rational rear = value_at(space.rear, corner);
    const Rational lead = lead_of(front, rear, opposed);
    part = part.value_or(Stretch{{{{front, front}, {rear, rear}}}, {lead, lead}, opposed});
    widen(part->ways[0], {front, front});
    widen(part->ways[1], {rear, rear});
    widen(part->lead, {lead, lead});
  }
  return part;
}

void join(std::vector<Stretch>& stretches, Stretch part) {
  std::erase_if(stretches, [&](const Stretch& other) {
    if (other.opposed != part.opposed || !are_joined(other.ways[0], part.ways[0]) ||
        !are_joined(other.ways[1], part.ways[1])) {
      return false;
    }
    widen(part.ways[0], other.ways[0]);
    widen(part.ways[1], other.ways[1]);
    widen(part.lead, other.lead);
    return true;
  });
  stretches.push_back(std::move(part));
}

/// A lone waypoint is a stretch of no length in each direction.
std::vector<Stretch> stretches_of_runs(const Problem& routes) {
  const std::array ways{waypoint_ways(routes.sections), waypoint_ways(routes.rear_sections)};
  std::vector<Stretch> stretches;
  for (const Run& run : runs_of(routes)) {
    const Range front{ways[0][run.front], ways[0][run.front + run.sections]};
    const Range rear{ways[1][run.rear], ways[1][run.rear + run.sections]};
    for (const bool opposed : {false, true}) {
      if (opposed == run.opposed || run.sections == 0) {
        const Rational lead = lead_of(front.least, opposed ? rear.most : rear.least, opposed);
        stretches.push_back({{front, rear}, {lead, lead}, opposed});
      }
    }
  }
  return stretches;
}

/// Whether `part` is in step with a run, and reaches no more than `beyond` past its ends.
bool keeps_to(const Stretch& part, const Stretch& run, const Rational& beyond) {
  const auto is_within = [&](std::size_t side) {
    return part.ways.at(side).least >= run.ways.at(side).least - beyond &&
           part.ways.at(side).most <= run.ways.at(side).most + beyond;
  };
  return part.opposed == run.opposed && is_within(0) && is_within(1) &&
         are_joined(part.lead, run.lead);
}

Stretch whole_legs(const Leg& front, const Leg& rear, bool opposed) {
  const Range own{front.start, front.start + front.length};
  const Range other{rear.start, rear.start + rear.length};
  return {{own, other},
          {lead_of(own.least, opposed ? other.least : other.most, opposed),
           lead_of(own.most, opposed ? other.most : other.least, opposed)},
          opposed};
}

Rational longest_stop_of_rear(const Problem& routes) {
  return stopping_way(routes.front.aircraft, routes.rear.aircraft,
                      route_speeds(routes.rear_sections, routes.rear.aircraft).most,
                      routes.separation.delay);
}

/// The front's lowest speed limit on the sections that `ways` touches.
Rational lowest_speed_on(const Problem& routes, const Range& ways) {
  const std::vector<Rational> starts = waypoint_ways(routes.sections);
  Rational lowest = route_speeds(routes.sections, routes.front.aircraft).most;
  for (std::size_t index = 0; index < routes.sections.size(); ++index) {
    if (starts[index] <= ways.most && starts[index + 1] >= ways.least) {
      lowest = std::min(lowest, lowest_speed(routes.sections[index], routes.front.aircraft));
    }
  }
  return lowest;
}

}  // namespace

Stretch swapped(Stretch stretch) {
  std::swap(stretch.ways[0], stretch.ways[1]);
  if (!stretch.opposed) {
    stretch.lead = {-stretch.lead.most, -stretch.lead.least};
  }
  return stretch;
}

std::vector<Stretch> stretches_alongside(const Problem& routes) {
  if (has_errors(routes)) {
    return {};  // RSS then decides wherever the tracks touch
  }
  Problem tracks = routes;
  tracks.separation.delay = 0;
  if (tracks.separation.safe_height) {
    tracks.separation.safe_height = alongside_width;
  }
  const Airspace airspace(tracks);
  const std::vector<Stretch> runs = stretches_of_runs(routes);
  const auto keeps_to_a_run = [&](const Stretch& part, const Rational& beyond) {
    return std::ranges::any_of(runs,
                               [&](const Stretch& run) { return keeps_to(part, run, beyond); });
  };
  std::vector<Stretch> stretches;
  for (const LegPair& legs : airspace.near_legs(Rational(alongside_width))) {
    const Leg& front = airspace.legs(Role::front)[legs.front];
    const Leg& rear = airspace.legs(Role::rear)[legs.rear];
    const Position axis = axis_of(front);
    const int heading = heading_on(axis, rear);
    if (heading == 0 || keeps_to_a_run(whole_legs(front, rear, heading < 0), 0)) {
      continue;
    }
    if (std::optional<Stretch> part = part_on(airspace, legs, axis, heading < 0)) {
      join(stretches, *std::move(part));
    }
  }
  std::erase_if(stretches, [&](const Stretch& stretch) {
    const auto is_short = [](const Range& ways) {
      return ways.most - ways.least <= alongside_length;
    };
    return std::ranges::any_of(stretch.ways, is_short) ||
           keeps_to_a_run(stretch, std::max(longest_stop_of_rear(routes),
                                            longest_stop_of_rear(swapped(routes))));
  });
  return stretches;
}

std::vector<Milestone> milestones_alongside(const Problem& routes, const Stretch& stretch) {
  constexpr int shortest_step = 10;
  constexpr int most_steps = 200;
  const Surveyor front(routes.sections, routes.front.aircraft);
  const Surveyor rear(routes.rear_sections, routes.rear.aircraft);
  const Rational stop = longest_stop_of_rear(routes);
  const Rational& end = stretch.ways[0].most;
  const Rational warned = stretch.ways[1].least - stop;
  if (stretch.opposed) {
    return {front.last_at(end), rear.first_at(warned)};
  }
  const Rational lowest = lowest_speed_on(routes, {stretch.ways[0].least - stop, end});
  // The front must be this much further along its route than the rear is along its own.
  const Rational ahead =
      stretch.lead.most +
      std::max<Rational>(stop - lowest * lowest / (-2 * routes.front.aircraft.b_min), 0);
  Rational way = std::min<Rational>(std::max<Rational>(warned + ahead, 0), end);
  const Rational step = std::max<Rational>(shortest_step, (end - way) / most_steps);
  std::vector<Milestone> milestones{front.last_at(way),
                                    rear.first_at(std::max<Rational>(way - ahead, warned))};
  while (way < end) {
    const Rational next = std::min<Rational>(way + step, end);
    milestones.insert(milestones.end(), {front.last_at(next), rear.first_at(way - ahead)});
    way = next;
  }
  return milestones;
}

}  // namespace etagap
