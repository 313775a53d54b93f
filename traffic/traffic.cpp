#include "etagap/traffic/traffic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <set>

#include "etagap/base/parallel.hpp"
#include "etagap/certs/zones.hpp"
#include "etagap/traffic/alongside.hpp"
#include "etagap/traffic/zone_count.hpp"

namespace etagap {
namespace {

/// No time of a schedule is further from its first, so that ticks can be added.
constexpr Ticks longest_span = 100'000'000'000'000'000;

/// A zone for each pair of legs on which the tracks cross without a waypoint.
std::set<Zone> open_crossings(const Problem& problem, bool is_one_course) {
  const std::vector<Approach> crossings = unmarked_crossings(problem, true);
  if (crossings.size() == limits::runs) {
    throw InputError(fmt::format("two routes may cross in fewer than {} places", limits::runs));
  }
  std::set<Zone> zones;
  for (const Approach& crossing : crossings) {
    const Zone zone{{crossing.legs}, {}};
    zones.insert({zone, is_one_course ? swapped(zone) : zone});
  }
  return zones;
}

}  // namespace

Traffic::Traffic(const RuleFile& rules, const Method& method, const Schedule& schedule,
                 unsigned jobs)
    : rules_(rules),
      method_(method),
      schedule_(schedule),
      origin_(round_to(schedule.flights.front().entry, 1, Round::down)) {
  sort_flights();
  std::set<const Aircraft*> types;
  for (const DistinctPlan& plan : plans_) {
    types.insert(plan.example->aircraft);
  }
  for_each_index(courses_.size(), jobs, [&](std::size_t index) {
    Course& course = courses_[index];
    const Aircraft& type = *course.example->aircraft;
    course.blocks.emplace(
        course.sections, type, rules.separation,
        longest_stop(types, route_speeds(course.sections, type).most, rules.separation.delay));
  });
  refuse_too_many_zones(jobs);
  find_zones(jobs);
}

void Traffic::sort_flights() {
  // A type's limits on each section follow from its lowest and highest on the route.
  std::map<decltype(Course::key), std::size_t> by_limits;
  std::map<std::pair<const Route*, const Aircraft*>, std::size_t> by_name;
  const auto course_for = [&](const Flight& flight) {
    const auto [named, is_new] = by_name.try_emplace({flight.route, flight.aircraft});
    if (is_new) {
      validate_route(rules_, *flight.route, method_.model);
      std::vector<Section> sections = sections_of(rules_, *flight.route);
      const auto [lowest, highest] = route_speeds(sections, *flight.aircraft);
      const auto [course, is_first] =
          by_limits.try_emplace({flight.route->sections, lowest, highest}, courses_.size());
      if (is_first) {
        courses_.push_back({&flight, course->first, std::move(sections)});
      }
      named->second = course->second;
      if (std::vector<const Aircraft*>& types = courses_[course->second].types;
          std::ranges::find(types, flight.aircraft) == types.end()) {
        types.push_back(flight.aircraft);
      }
    }
    return named->second;
  };
  using Key = std::pair<std::size_t, const Flight*>;
  const auto before = [](const Key& one, const Key& other) {
    return one.first != other.first ? one.first < other.first
                                    : plan_precedes(*one.second, *other.second);
  };
  std::map<Key, std::size_t, decltype(before)> known(before);
  plan_of_.reserve(schedule_.flights.size());
  for (const Flight& flight : schedule_.flights) {
    const std::size_t course = course_for(flight);
    plan_of_.push_back(known.try_emplace({course, &flight}, plans_.size()).first->second);
    if (plan_of_.back() < plans_.size()) {
      continue;
    }
    const Windows windows = windows_of(durations_of(flight), rules_.separation.eta_tolerance);
    if (windows.back().most > longest_span) {
      throw InputError(place(schedule_.file, flight.line) + ": past the limit of 1e14 s a flight");
    }
    plans_.push_back({&flight, course, windows});
    Windows& widest = courses_[course].widest;
    widest = widest.empty() ? windows : widest;
    for (std::size_t waypoint = 0; waypoint < windows.size(); ++waypoint) {
      widest[waypoint] = {std::min(widest[waypoint].least, windows[waypoint].least),
                          std::max(widest[waypoint].most, windows[waypoint].most)};
    }
  }
}

std::vector<SharedZone> Traffic::zones_between(std::size_t one, std::size_t other) const {
  const Course& first = courses_[one];
  const Course& second = courses_[other];
  std::vector<SharedZone> zones;
  const Problem problem = routes_of({one, other});
  const auto add = [&](const Zone& zone, bool is_open) {
    SharedZone& shared = zones.emplace_back(SharedZone{{one, other}, zone, is_open});
    shared.signals = {first.blocks->signals(*second.blocks, zone),
                      second.blocks->signals(*first.blocks, swapped(zone))};
    shared.reach = {etagap::signalled_gap(shared.signals[0], first.widest, second.widest),
                    etagap::signalled_gap(shared.signals[1], second.widest, first.widest)};
  };
  for (const Zone& zone : zones_of(problem)) {
    add(zone, false);
  }
  if (method_.rule == Rule::rss) {
    for (const Zone& zone : open_crossings(problem, one == other)) {
      add(zone, true);
    }
  }
  return zones;
}

void Traffic::for_each_near_pair(unsigned jobs,
                                 const std::function<void(std::size_t, std::size_t)>& visit) const {
  for_each_index(courses_.size(), jobs, [&](std::size_t one) {
    for (std::size_t other = one; other < courses_.size(); ++other) {
      if (courses_[one].blocks->is_near(*courses_[other].blocks, alongside_width)) {
        visit(one, other);
      }
    }
  });
}

void Traffic::require_zone_room(std::size_t count) const {
  if (count > limits::schedule_zones) {
    throw InputError(fmt::format("{}: its routes are past the limit of {} zones",
                                 printable(schedule_.file), limits::schedule_zones));
  }
}

void Traffic::refuse_too_many_zones(unsigned jobs) const {
  std::vector<RouteSketch> sketches;
  sketches.reserve(courses_.size());
  for (const Course& course : courses_) {
    sketches.emplace_back(
        course.sections,
        route_speeds(course.sections, *course.example->aircraft).most * rules_.separation.delay);
  }
  std::atomic<std::size_t> count = 0;
  for_each_near_pair(jobs, [&](std::size_t one, std::size_t other) {
    require_zone_room(count +=
                      sketches[one].least_zones(sketches[other], rules_.separation, method_.rule));
  });
}

void Traffic::find_zones(unsigned jobs) {
  std::vector<std::vector<SharedZone>> found(courses_.size());
  std::atomic<std::size_t> count = 0;
  for_each_near_pair(jobs, [&](std::size_t one, std::size_t other) {
    std::vector<SharedZone> zones = zones_between(one, other);
    require_zone_room(count += zones.size());
    std::ranges::move(zones, std::back_inserter(found[one]));
  });
  zones_.reserve(count);
  for (std::vector<SharedZone>& zones : found) {
    for (SharedZone& zone : zones) {
      courses_[zone.courses[0]].zones.push_back(zones_.size());
      if (zone.courses[1] != zone.courses[0]) {
        courses_[zone.courses[1]].zones.push_back(zones_.size());
      }
      zones_.push_back(std::move(zone));
    }
  }
}

Ticks Traffic::signalled_gap(const Precedence& precedence) const {
  return etagap::signalled_gap(zones_[precedence.zone].signals.at(precedence.order),
                               plans_[precedence.front].windows, plans_[precedence.rear].windows);
}

Zone Traffic::zone_of(const Precedence& precedence) const {
  const Zone& zone = zones_[precedence.zone].zone;
  return precedence.order == 0 ? zone : swapped(zone);
}

Problem Traffic::routes_of(const std::array<std::size_t, 2>& courses) const {
  const Course& front = courses_[courses[0]];
  const Course& rear = courses_[courses[1]];
  return {front.sections,
          rules_.separation,
          method_,
          {*front.example->aircraft, {}},
          {*rear.example->aircraft, {}},
          rear.sections};
}

Problem Traffic::problem_of(std::size_t front, std::size_t rear) const {
  const auto plan = [&](std::size_t index) {
    return FlightPlan{*plans_[index].example->aircraft, durations_of(*plans_[index].example)};
  };
  return {
      courses_[plans_[front].course].sections, rules_.separation, method_, plan(front), plan(rear),
      courses_[plans_[rear].course].sections};
}

Problem Traffic::problem_of(const Precedence& precedence) const {
  Problem problem = problem_of(precedence.front, precedence.rear);
  problem.zone = zone_of(precedence);
  return problem;
}

bool Traffic::has_plan(const Problem& problem, Role role, std::size_t plan) const {
  const Flight& flight = *plans_[plan].example;
  const auto& [aircraft, durations] = etagap::plan_of(problem, role);
  return is_network(problem) && problem.method == method_ &&
         problem.separation == rules_.separation && aircraft == *flight.aircraft &&
         durations == durations_of(flight) &&
         sections_of(problem, role) == courses_[plans_[plan].course].sections;
}

TickRange Traffic::clock(const Rational& entry) const {
  const Rational since = entry - origin_;
  const TickRange ticks{to_ticks(since, Round::down), to_ticks(since, Round::up)};
  if (ticks.most > longest_span) {
    throw InputError(printable(schedule_.file) +
                     ": its entries are past the limit of 1e14 s apart");
  }
  return ticks;
}

}  // namespace etagap
