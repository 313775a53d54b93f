#include "etagap/traffic/hand_over.hpp"

#include <algorithm>

#include "etagap/certs/zones.hpp"

namespace etagap {
namespace {

/// Whether the front at its exit and the rear at its entry or exit break NMAC, flying on included.
bool ends_are_too_close(const Problem& problem, std::size_t waypoint) {
  const Position& exit = problem.sections.back().points.back();
  const Position& end = waypoint_position(problem.rear_sections, waypoint);
  const Separation& separation = problem.separation;
  const Range speeds = route_speeds(problem.rear_sections, problem.rear.aircraft);
  const Errors& own = errors_of(problem.sections.back());
  const auto track_error = [](const Section& section) -> const Rational& {
    return errors_of(section).track;
  };
  // Doubled, since a leg's length is rounded. Most ends are further apart than even this.
  const Rational reach =
      separation.safe_distance + own.track +
      track_error(*std::ranges::max_element(problem.rear_sections, {}, track_error)) +
      2 * (route_speeds(problem.sections, problem.front.aircraft).most + speeds.most) *
          separation.delay;
  if (abs(exit.east - end.east) > reach || abs(exit.north - end.north) > reach) {
    return false;
  }
  const Airspace airspace(problem);
  const Rational way = waypoint == 0 ? Rational() : airspace.length(Role::rear);
  for (std::size_t leg = 0; leg < airspace.legs(Role::rear).size(); ++leg) {
    if (const auto& [least, most] = airspace.approaches(Role::rear, leg);
        way < least || way > most) {
      continue;
    }
    const LegSpace space = airspace.space({airspace.legs(Role::front).size() - 1, leg});
    const std::array set_out{
        front_at_least(space, airspace.length(Role::front)), rear_at_most(space, way),
        Plane{space.rear.constant - way, 0, space.rear.per_rear, -speeds.least}};
    if (is_within(closest_in(space, set_out), separation.safe_distance)) {
      return true;
    }
  }
  return false;
}

/// There the front is the track's length ahead of the entry, and flies away from it.
bool is_one_straight_track(const Problem& problem) {
  const Position& entry = problem.sections.front().points.front();
  const Position& exit = problem.sections.back().points.back();
  const auto squared = [](const Rational& value) -> Rational { return value * value; };
  return is_one_track(problem) &&
         squared(exit.east - entry.east) + squared(exit.north - entry.north) +
                 squared(exit.up - entry.up) >=
             squared(waypoint_ways(problem.sections).back() * Rational(99, 100));
}

/// The rear's lift-off and landing near the front's pad, and any stop on that very pad. A capacity
/// counts the visits to the pad itself, and so does not see a flight that uses one next to it.
std::vector<HandOver> hand_overs_on_pad(const Problem& problem, bool has_capacity) {
  const std::vector<Section>& route = problem.rear_sections;
  std::vector<HandOver> hand_overs;
  for (std::size_t waypoint = 0; waypoint <= route.size(); ++waypoint) {
    const bool is_pad = waypoint_position(route, waypoint) == problem.sections.back().points.back();
    if (is_pad && has_capacity) {
      continue;
    }
    if (waypoint == 0 || waypoint == route.size()
            ? ends_are_too_close(problem, waypoint)
            : is_pad && waypoint_speeds(route, problem.rear.aircraft, waypoint).least == 0) {
      hand_overs.push_back({waypoint, seconds_on_pad, true});
    }
  }
  return hand_overs;
}

/// How far ahead of the rear's entry the rule wants a front that flies at `onward`.
Rational way_to_clear(const Problem& problem, const Rational& onward) {
  const std::vector<Section>& route = sections_of(problem, Role::rear);
  const Aircraft& front = problem.front.aircraft;
  const Aircraft& rear = problem.rear.aircraft;
  const Rational& reaction_time = problem.separation.delay;
  Rational ahead = 0;
  if (problem.method.rule != Rule::rss) {
    const Rational closing =
        route_speeds(route, rear).most - route_speeds(problem.sections, front).least;
    ahead = problem.separation.safe_distance + std::max<Rational>(closing, 0) * reaction_time;
  }
  if (problem.method.rule != Rule::nmac) {
    ahead = std::max<Rational>(
        ahead, stopping_way(front, rear, waypoint_speeds(route, rear, 0).most, reaction_time) -
                   onward * onward / (-2 * front.b_min));
  }
  return ahead + errors_of(problem.sections.back()).track + errors_of(route.front()).track;
}

Range close_gaps(const Problem& problem, const HandOver& hand_over) {
  return close_gaps(hand_over, problem.front.durations, problem.rear.durations,
                    problem.separation.eta_tolerance);
}

}  // namespace

Rational braking_credited(const Aircraft& front, const Aircraft& rear) {
  return -std::max(rear.b_comf, front.b_min);
}

Rational stopping_way(const Aircraft& front, const Aircraft& rear, const Rational& speed,
                      const Rational& reaction_time) {
  const Rational reacting = speed + rear.a_max * reaction_time;
  return (speed + reacting) * reaction_time / 2 +
         reacting * reacting / (2 * braking_credited(front, rear));
}

std::vector<HandOver> hand_overs_of(const Problem& problem, bool has_capacity) {
  const std::vector<Section>& sections = problem.sections;
  const Rational lowest = route_speeds(sections, problem.front.aircraft).least;
  // A rest earlier on the route says nothing of how the front flies on.
  const Rational onward =
      lowest > 0 && !sections.back().exit_speed
          ? lowest
          : waypoint_speeds(sections, problem.front.aircraft, sections.size()).least;
  if (onward == 0) {
    return is_network(problem) ? hand_overs_on_pad(problem, has_capacity) : std::vector<HandOver>();
  }
  const bool has_no_length =
      is_network(problem) && !is_one_straight_track(problem) && ends_are_too_close(problem, 0);
  if (!has_no_length && !is_one_track(problem)) {
    return {};
  }
  const Rational ahead =
      way_to_clear(problem, onward) - (has_no_length ? Rational() : waypoint_ways(sections).back());
  return ahead > 0 ? std::vector<HandOver>{{0, ahead / onward}} : std::vector<HandOver>();
}

std::optional<Rational> hand_over_wait(const Problem& problem) {
  const std::vector<HandOver> all = hand_overs_of(problem);
  return !all.empty() && all.front().waypoint == 0 ? std::optional(all.front().wait) : std::nullopt;
}

Range close_gaps(const HandOver& hand_over, const std::vector<Range>& front,
                 const std::vector<Range>& rear, const Rational& tolerance) {
  Range gaps{-2 * tolerance, 2 * tolerance + hand_over.wait};
  for (const Range& duration : front) {
    gaps.least += duration.least;
    gaps.most += duration.most;
  }
  for (const Range& duration : std::span(rear).first(hand_over.waypoint)) {
    gaps.least -= duration.most;
    gaps.most -= duration.least;
  }
  return gaps;
}

bool is_close_hand_over(const Problem& problem, const Rational& gap, bool has_capacity) {
  return (is_network(problem) || gap > whole_stay(problem)) &&
         std::ranges::any_of(hand_overs_of(problem, has_capacity), [&](const HandOver& hand_over) {
           const Range close = close_gaps(problem, hand_over);
           return close.least < gap && gap <= close.most;
         });
}

bool hands_over_closely(const Problem& problem, const Rational& gap, Verdict verdict,
                        bool has_capacity) {
  if (verdict == Verdict::exclusive && !is_network(problem)) {
    return hand_over_wait(problem) && gap <= last_close_gap(problem);
  }
  return verdict != Verdict::refuted && is_close_hand_over(problem, gap, has_capacity);
}

Rational last_close_gap(const Problem& problem, bool has_capacity) {
  std::vector<Rational> ends;
  for (const HandOver& hand_over : hand_overs_of(problem, has_capacity)) {
    ends.push_back(close_gaps(problem, hand_over).most);
  }
  return ends.empty() ? whole_stay(problem) : std::ranges::max(ends);
}

}  // namespace etagap
