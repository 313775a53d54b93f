#include "etagap/certs/zones.hpp"

#include <algorithm>
#include <map>

namespace etagap {
namespace {

/// Two pairs of legs hang together if the end of one leg is too close to the other leg.
std::vector<Zone> near_zones(const Airspace& airspace, const Rational& distance,
                             std::vector<LegPair> Zone::*list) {
  std::map<LegPair, std::size_t> members;
  std::vector<std::size_t> parents;
  const auto root_of = [&](std::size_t member) {
    while (parents[member] != member) {
      member = parents[member] = parents[parents[member]];
    }
    return member;
  };
  for (const LegPair& legs : airspace.near_legs(distance)) {
    const LegSpace space = airspace.space(legs);
    if (!is_within(closest_in(space), distance)) {
      continue;
    }
    const std::size_t member = parents.emplace_back(parents.size());
    members.emplace(legs, member);
    for (const auto& [before, at_start] :
         {std::pair{LegPair{legs.front - 1, legs.rear}, Plane{0, -1, 0, 0}},
          {LegPair{legs.front, legs.rear - 1}, Plane{0, 0, -1, 0}}}) {
      if (const auto other = members.find(before);
          other != members.end() && root_of(other->second) != root_of(member) &&
          is_within(closest_in(space, {&at_start, 1}), distance)) {
        const auto [first, second] = std::minmax({root_of(other->second), root_of(member)});
        parents[second] = first;
      }
    }
  }
  std::map<std::size_t, Zone> by_root;
  for (const auto& [legs, member] : members) {
    (by_root[root_of(member)].*list).push_back(legs);
  }
  std::vector<Zone> zones;
  zones.reserve(by_root.size());
  for (auto& [root, zone] : by_root) {
    zones.push_back(std::move(zone));
  }
  return zones;
}

/// For each point of a route, the stretch around it that is straight above or below it.
Range plumb_stretch(const std::vector<Leg>& legs, const Rational& way) {
  const auto is_vertical = [](const Leg& leg) {
    return leg.from->east == leg.to->east && leg.from->north == leg.to->north;
  };
  Range stretch{way, way};
  auto leg = legs.begin() + (&leg_at(legs, way) - legs.data());
  for (auto before = leg + 1; before != legs.begin() && is_vertical(*--before);) {
    stretch.least = before->start;
  }
  for (leg += way == leg->start + leg->length ? 1 : 0; leg != legs.end() && is_vertical(*leg);
       ++leg) {
    stretch.most = leg->start + leg->length;
  }
  return stretch;
}

/// Says whether a run accounts for two positions being above each other.
class Marks {
 public:
  Marks(const Problem& problem, const Airspace& airspace)
      : airspace_(airspace),
        runs_(runs_of(problem)),
        ways_{waypoint_ways(problem.sections), waypoint_ways(problem.rear_sections)} {}

  /// One is on the run, and the other is at that very point of it but for a climb or a descent.
  [[nodiscard]] bool cover(const Rational& front, const Rational& rear) const {
    const std::array stretches{plumb_stretch(airspace_.legs(Role::front), front),
                               plumb_stretch(airspace_.legs(Role::rear), rear)};
    return std::ranges::any_of(runs_, [&](const Run& run) {
      const std::array starts{ways_[0][run.front], ways_[1][run.rear]};
      const Rational length = ways_[0][run.front + run.sections] - starts[0];
      const auto is_matched = [&](std::size_t side, const Rational& way) {
        const Rational into = way - starts.at(side);
        const Rational other = starts.at(1 - side) + (run.opposed ? Rational(length - into) : into);
        const auto& [least, most] = stretches.at(1 - side);
        return into >= 0 && into <= length && least <= other && other <= most;
      };
      return is_matched(0, front) || is_matched(1, rear);
    });
  }

 private:
  const Airspace& airspace_;
  std::vector<Run> runs_;
  std::array<std::vector<Rational>, 2> ways_;
};

}  // namespace

/// Near points are no further apart than `distance` along either leg, or across it.
Polygon outline(const LegSpace& space, const Rational& distance) {
  Polygon polygon = space.box;
  for (const Plane& limit : without_time(space.limits)) {
    cut(polygon, limit);
  }
  for (const auto axis : {&Plane::per_front, &Plane::per_rear}) {
    const bool is_vertical = space.east.*axis == 0 && space.north.*axis == 0;
    const Rational east = is_vertical ? 1 : space.east.*axis;
    const Rational& north = space.north.*axis;
    const Rational squared = east * east + north * north;
    const Rational size =
        fraction(sqrt(squared.get_num() * 1'000'000 / squared.get_den()) + 1, 1000);
    for (const int side : {1, -1}) {
      for (Plane limit : {blend(side * east, space.east, side * north, space.north),
                          blend(side * north, space.east, -side * east, space.north)}) {
        limit.constant += (distance + space.track_error) * size;
        cut(polygon, limit);
      }
    }
  }
  return polygon;
}

std::vector<std::vector<LegPair>> adjoining_groups(std::set<LegPair> pairs) {
  std::vector<std::vector<LegPair>> groups;
  while (!pairs.empty()) {
    std::vector<LegPair> group{pairs.extract(pairs.begin()).value()};
    for (std::size_t index = 0; index < group.size(); ++index) {
      const auto [front, rear] = group[index];
      for (const LegPair& next :
           {LegPair{front - 1, rear}, {front + 1, rear}, {front, rear - 1}, {front, rear + 1}}) {
        if (pairs.erase(next) > 0) {
          group.push_back(next);
        }
      }
    }
    groups.push_back(std::move(group));
  }
  return groups;
}

std::vector<Zone> zones_of(const Problem& problem, const Rational& min_margin) {
  std::vector<Zone> zones;
  if (problem.method.rule != Rule::rss) {
    zones =
        near_zones(Airspace(problem), problem.separation.safe_distance + min_margin, &Zone::legs);
  }
  if (problem.method.rule == Rule::nmac) {
    return zones;
  }
  std::vector<Zone> touching;
  if (has_errors(problem)) {
    touching = near_zones(Airspace(problem, Nearness::touching), 0, &Zone::touches);
  }
  for (const Run& run : runs_of(problem)) {
    const auto around = std::ranges::find_if(touching, [&](const Zone& zone) {
      return std::ranges::binary_search(zone.touches, legs_on(problem, run));
    });
    (around != touching.end() ? *around : zones.emplace_back()).runs.push_back(run);
  }
  std::ranges::move(touching, std::back_inserter(zones));
  return zones;
}

LegPair legs_on(const Problem& problem, const Run& run) {
  const auto leg_from = [](const std::vector<Section>& sections, std::size_t waypoint) {
    std::size_t leg = 0;
    for (std::size_t section = 0; section < waypoint; ++section) {
      leg += sections[section].points.size() - 1;
    }
    return waypoint == sections.size() ? leg - 1 : leg;
  };
  return {leg_from(problem.sections, run.front),
          leg_from(problem.rear_sections, run.rear + (run.opposed ? run.sections : 0))};
}

std::array<Range, 2> stretches_of(const Airspace& airspace, const std::vector<LegPair>& legs,
                                  const Rational& min_margin) {
  const Separation& separation = airspace.separation();
  std::array<Range, 2> stretches{
      {{airspace.length(Role::front), 0}, {airspace.length(Role::rear), 0}}};
  for (const LegPair& pair : legs) {
    const LegSpace space = airspace.space(pair);
    for (const Shares& corner : outline(space, separation.safe_distance + min_margin)) {
      for (const Role role : {Role::front, Role::rear}) {
        const Rational way = value_at(role == Role::front ? space.front : space.rear, corner);
        auto& [least, most] = stretches.at(static_cast<std::size_t>(role));
        least = std::clamp<Rational>(way - airspace.speeds(role).most * separation.delay, 0, least);
        most = std::clamp(way, most, airspace.length(role));
      }
    }
  }
  return stretches;
}

Zone swapped(const Zone& zone) {
  Zone other = zone;
  for (std::vector<LegPair>* list : {&other.legs, &other.touches}) {
    for (LegPair& legs : *list) {
      std::swap(legs.front, legs.rear);
    }
    std::ranges::sort(*list);
  }
  for (Run& run : other.runs) {
    std::swap(run.front, run.rear);
  }
  std::ranges::sort(other.runs);
  return other;
}

Problem swapped(Problem problem) {
  std::swap(problem.front, problem.rear);
  if (is_network(problem)) {
    std::swap(problem.sections, problem.rear_sections);
  }
  if (problem.zone) {
    problem.zone = swapped(*problem.zone);
  }
  return problem;
}

std::vector<Approach> unmarked_crossings(const Problem& problem, bool on_every_leg) {
  if (has_errors(problem)) {
    return {};
  }
  Problem tracks = problem;
  tracks.separation.delay = 0;
  tracks.zone.reset();
  const Airspace airspace(tracks);
  const Marks marks(tracks, airspace);
  std::vector<Approach> crossings;
  for (const LegPair& legs : airspace.near_legs(Rational(0))) {
    const LegSpace space = airspace.space(legs);
    Polygon meeting = outline(space, 0);
    if (meeting.size() > 1) {  // two legs may leave one run and join the next
      const Shares& across = meeting[meeting.size() / 2];
      meeting.insert(meeting.begin(), Shares{(meeting[0].front + across.front) / 2,
                                             (meeting[0].rear + across.rear) / 2});
    }
    for (const Shares& shares : meeting) {
      Approach place{legs, 0, value_at(space.front, shares), value_at(space.rear, shares)};
      if (marks.cover(place.front, place.rear)) {
        continue;
      }
      if (on_every_leg || std::ranges::none_of(crossings, [&](const Approach& known) {
            return known.front == place.front && known.rear == place.rear;
          })) {
        crossings.push_back(std::move(place));
      }
      break;
    }
    if (crossings.size() == limits::runs) {
      break;
    }
  }
  return crossings;
}

}  // namespace etagap
