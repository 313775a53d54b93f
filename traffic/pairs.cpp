#include "etagap/traffic/pairs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "etagap/input/wind.hpp"
#include "etagap/traffic/hand_over.hpp"

namespace etagap {
namespace {

/// Whether `front` and `rear` keep the rule once each keeps it with `middle`, which flies between
/// them. Distances always add up; stopping points do only on this condition (lemmas 81 to 83).
/// It holds for any durations, tolerance and model: `middle` enters before `rear` and leaves after
/// `front`, so it has a state whenever those two share the route.
bool passes_through(Rule rule, const Flight& front, const Flight& middle, const Flight& rear) {
  return rule == Rule::nmac || braking_credited(*middle.aircraft, *rear.aircraft) <=
                                   braking_credited(*front.aircraft, *rear.aircraft);
}

void add_close_hand_overs(const RuleFile& rules, const Method& method, const Schedule& schedule,
                          std::vector<TrackPair>& pairs) {
  const HandOverWaits waits(rules, method, schedule);
  if (waits.longest() == 0) {
    return;
  }
  const std::vector<Flight>& flights = schedule.flights;
  using Exit = std::pair<Rational, std::size_t>;
  std::vector<Exit> exits;
  exits.reserve(flights.size());
  for (const Flight& flight : flights) {
    exits.emplace_back(flight.entry + whole_stay(flight, rules.separation), exits.size());
  }
  std::ranges::sort(exits);
  for (std::size_t rear = 1; rear < flights.size(); ++rear) {
    const Rational& entry = flights[rear].entry;
    for (auto left =
             std::ranges::lower_bound(exits, Rational(entry - waits.longest()), {}, &Exit::first);
         left != exits.end() && left->first < entry; ++left) {
      const std::size_t front = left->second;
      if (entry - left->first > waits.between(flights[front], flights[rear])) {
        continue;
      }
      if (front + 1 == rear) {
        pairs[front].close_hand_over = true;
      } else {
        require_room(pairs.size(), schedule);
        pairs.push_back({{front, rear}, true});
      }
    }
  }
}

}  // namespace

std::vector<TrackPair> all_neighbours(const Schedule& schedule) {
  std::vector<TrackPair> pairs;
  pairs.reserve(neighbour_count(schedule));
  for (std::size_t front = 0; front < neighbour_count(schedule); ++front) {
    pairs.push_back({neighbours(front)});
  }
  return pairs;
}

void assign_pair(const Schedule& schedule, const FlightPair& pair, Problem& problem) {
  const Flight& front = schedule.flights[pair.front];
  const Flight& rear = schedule.flights[pair.rear];
  problem.front.aircraft = *front.aircraft;
  problem.front.durations = front.durations;
  problem.rear.aircraft = *rear.aircraft;
  problem.rear.durations = rear.durations;
}

Rational whole_stay(const Flight& flight, const Separation& separation) {
  return whole_duration(durations_of(flight)).most + 2 * separation.eta_tolerance;
}

void set_verdict(TrackPair& pair, const Problem& problem, const Rational& gap, Verdict verdict) {
  pair.verdict = verdict;
  if (has_ties(problem.sections) && gap <= whole_stay(problem)) {
    pair.close_hand_over = hands_over_closely(problem, gap, verdict);
  }
}

void require_room(std::size_t pairs, const Schedule& schedule) {
  if (pairs == limits::schedule_pairs) {
    throw InputError(fmt::format("{}: past the limit of {} pairs to prove or to report",
                                 printable(schedule.file), limits::schedule_pairs));
  }
}

void FurtherFronts::pass(std::size_t flight) {
  // An earlier flight of the same type always passes through the last one.
  std::erase_if(latest_, [&](std::size_t earlier) {
    return flights_[earlier].aircraft == flights_[flight].aircraft;
  });
  latest_.insert(latest_.begin(), flight);
}

std::vector<std::size_t> FurtherFronts::of(std::size_t rear,
                                           const std::function<bool(std::size_t)>& has_left) const {
  std::vector<std::size_t> fronts;
  // Flights that keep the rule leave in order, so all before one that has left are gone too.
  for (std::size_t index = 1; index < latest_.size() && !has_left(latest_[index]); ++index) {
    const std::size_t middle = fronts.empty() ? latest_.front() : fronts.back();
    if (!passes_through(rule_, flights_[latest_[index]], flights_[middle], flights_[rear])) {
      fronts.push_back(latest_[index]);
    }
  }
  return fronts;
}

namespace {

/// One track holds no pad, so more wind would otherwise turn a close hand-over into none.
void refuse_rest_by_wind(const RuleFile& rules, const Aircraft& front, Problem problem) {
  const std::size_t exit = rules.sections.size();
  if (rules.pad_capacity || waypoint_speeds(rules.sections, front, exit).least > 0 ||
      waypoint_speeds(airspeeds_along(rules, nullptr), as_typed(rules, front), exit).least == 0) {
    return;
  }
  const Rational creeping = power_of_ten(-limits::magnitude);
  problem.sections.back().exit_speed = {creeping, creeping};
  if (hand_over_wait(problem)) {
    throw InputError(place(rules.name, rules.section_lines.back()) +
                     ": the wind is as strong as v_min, so a flight could stay at the exit, which "
                     "is too near the entry; give this section an exit_speed above 0, or state a "
                     "pad_capacity");
  }
}

}  // namespace

HandOverWaits::HandOverWaits(const RuleFile& rules, const Method& method,
                             const Schedule& schedule) {
  std::set<const Aircraft*> types;
  for (const Flight& flight : schedule.flights) {
    types.insert(flight.aircraft);
  }
  Problem problem{rules.sections, rules.separation, method, {}, {}};
  for (const Aircraft* front : types) {
    problem.front.aircraft = *front;
    for (const Aircraft* rear : types) {
      problem.rear.aircraft = *rear;
      if (rules.wind) {
        refuse_rest_by_wind(rules, *front, problem);
      }
      if (const std::optional<Rational> wait = hand_over_wait(problem)) {
        waits_[{front, rear}] = *wait;
        longest_ = std::max(longest_, *wait);
      }
    }
  }
}

Rational HandOverWaits::between(const Flight& front, const Flight& rear) const {
  const auto found = waits_.find({front.aircraft, rear.aircraft});
  return found == waits_.end() ? Rational() : found->second;
}

std::vector<TrackPair> deciding_pairs(const RuleFile& rules, const Method& method,
                                      const Schedule& schedule) {
  std::vector<TrackPair> pairs = all_neighbours(schedule);
  FurtherFronts further(schedule, method.rule);
  for (std::size_t rear = 1; rear < schedule.flights.size(); ++rear) {
    const auto has_left = [&](std::size_t front) {
      return gap_of_pair(schedule, {front, rear}) >
             whole_stay(schedule.flights[front], rules.separation);
    };
    further.pass(rear - 1);
    for (const std::size_t front : further.of(rear, has_left)) {
      require_room(pairs.size(), schedule);
      pairs.push_back({{front, rear}});
    }
  }
  add_close_hand_overs(rules, method, schedule, pairs);
  if (pairs.size() > neighbour_count(schedule)) {
    std::ranges::sort(pairs, {}, [](const FlightPair& pair) {
      return std::pair(pair.rear, pair.rear - pair.front);
    });
  }
  return pairs;
}

}  // namespace etagap
