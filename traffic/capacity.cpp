#include "etagap/traffic/capacity.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <deque>
#include <numeric>
#include <set>

#include "etagap/input/network_tables.hpp"

namespace etagap {
namespace {

std::string counted_place(const std::string& waypoint, bool is_on_network) {
  return is_on_network ? in_quotes(waypoint) : "the " + waypoint;
}

/// The start or the end of a load. At one time, ends come first.
struct LoadEdge {
  Rational time;
  bool is_start = false;
  std::size_t flight = 0;
};

std::vector<std::vector<LoadEdge>> edges_by_counter(const Capacities& capacities,
                                                    const Schedule& schedule,
                                                    const std::vector<Rational>& delays) {
  std::vector<std::vector<LoadEdge>> edges(capacities.counters().size());
  for (std::size_t index = 0; !edges.empty() && index < schedule.flights.size(); ++index) {
    const Flight& flight = schedule.flights[index];
    const Rational entry = delays.empty() ? flight.entry : flight.entry + delays[index];
    for (const auto& [counter, from, until] : capacities.loads_of(flight)) {
      edges[counter].push_back({entry + from, true, index});
      edges[counter].push_back({entry + until, false, index});
    }
  }
  for (std::vector<LoadEdge>& own : edges) {
    std::ranges::sort(own, {}, [](const LoadEdge& edge) {
      return std::tie(edge.time, edge.is_start, edge.flight);
    });
  }
  return edges;
}

/// Follows the loads on one counter through time.
class LoadSweep {
 public:
  LoadSweep(const Counter& counter, std::vector<Overload>& found)
      : counter_(counter), found_(found) {}

  /// Says how many flights it has newly listed.
  std::size_t pass(const LoadEdge& edge) {
    if (!edge.is_start) {
      present_.erase(std::ranges::find(present_, edge.flight));
      return 0;
    }
    present_.push_back(edge.flight);
    if (present_.size() <= counter_.capacity.flights) {
      return 0;
    }
    const bool is_new = present_.size() == counter_.capacity.flights + 1;
    if (is_new) {
      found_.push_back({counter_.waypoint, counter_.capacity});
      listed_.clear();
    }
    Overload& overload = found_.back();
    overload.visits = std::max(overload.visits, present_.size());
    const std::size_t before = overload.flights.size();
    std::copy_if(is_new ? present_.begin() : std::prev(present_.end()), present_.end(),
                 std::back_inserter(overload.flights),
                 [&](std::size_t flight) { return listed_.insert(flight).second; });
    return overload.flights.size() - before;
  }

 private:
  const Counter& counter_;
  std::vector<Overload>& found_;
  std::deque<std::size_t> present_;  // a flight for each load, the oldest first
  std::set<std::size_t> listed_;     // in the last overload
};

Allowances allowances_with(const RuleFile& rules, Allowances::Capacities capacities) {
  return with_errors(
      {.wind = rules.wind ? std::optional(rules.wind->speed) : std::nullopt,
       .capacities =
           Capacities(rules).counters().empty() ? Allowances::Capacities::none : capacities},
      rules.sections);
}

}  // namespace

Capacities::Capacities(const RuleFile& rules) : rules_(rules) {
  if (!rules.pad_capacity && std::ranges::none_of(rules.waypoints, [](const Waypoint& waypoint) {
        return waypoint.capacity.has_value();
      })) {
    return;
  }
  places_.resize(is_network(rules) ? rules.waypoints.size() : 2);
  std::iota(places_.begin(), places_.end(), 0);
  by_place_.resize(places_.size());
  add_own();
  if (rules.pad_capacity && !is_network(rules)) {
    add_pads(nullptr);
  }
  for (std::size_t route = 0; rules.pad_capacity && route < rules.routes.size(); ++route) {
    add_pads(&rules.routes[route]);
  }
}

void Capacities::add_own() {
  std::map<std::array<Rational, 3>, std::size_t> first_at;
  for (std::size_t index = 0; index < rules_.waypoints.size(); ++index) {
    const Position& position = rules_.waypoints[index].at;
    const std::optional<Capacity>& capacity = rules_.waypoints[index].capacity;
    places_[index] =
        first_at.try_emplace({position.east, position.north, position.up}, index).first->second;
    const auto is_same = [&](std::size_t other) { return counters_[other].capacity == capacity; };
    if (capacity && std::ranges::none_of(at(index), is_same)) {
      add(index, *capacity);
    }
  }
}

void Capacities::add_pads(const Route* route) {
  const std::vector<Section> sections =
      route != nullptr ? limits_along(rules_, *route) : rules_.sections;
  for (const bool is_exit : {false, true}) {
    const std::size_t end = is_exit ? sections.size() : 0;
    const std::size_t waypoint =
        route != nullptr ? route->waypoints[end] : static_cast<std::size_t>(is_exit);
    if (waypoint_speeds(sections, Aircraft(), end).least == 0 && at(waypoint).empty()) {
      add(waypoint, *rules_.pad_capacity);
    }
  }
}

void Capacities::add(std::size_t waypoint, const Capacity& capacity) {
  by_place_[places_[waypoint]].push_back(counters_.size());
  if (is_network(rules_)) {
    counters_.push_back({rules_.waypoints[waypoint].name, capacity, rules_.waypoints[waypoint].at});
  } else {
    counters_.push_back({waypoint == 0 ? "entry" : "exit", capacity});
  }
}

const std::vector<std::size_t>& Capacities::at(std::size_t waypoint) const {
  static const std::vector<std::size_t> none;
  return places_.empty() ? none : by_place_[places_.at(waypoint)];
}

std::vector<Load> Capacities::loads_of(const Flight& flight) const {
  std::vector<Load> loads;
  if (counters_.empty()) {
    return loads;
  }
  const std::vector<Range>& durations = durations_of(flight);
  Range window{-rules_.separation.eta_tolerance, rules_.separation.eta_tolerance};
  const auto visit = [&](std::size_t waypoint) {
    for (const std::size_t counter : at(waypoint)) {
      loads.push_back({counter, window.least, window.most + counters_[counter].capacity.per});
    }
  };
  visit(flight.route != nullptr ? flight.route->waypoints.front() : 0);
  for (std::size_t section = 0; section < durations.size(); ++section) {
    window.least += durations[section].least;
    window.most += durations[section].most;
    if (flight.route != nullptr) {
      visit(flight.route->waypoints[section + 1]);
    }
  }
  if (flight.route == nullptr) {
    visit(1);
  }
  std::ranges::stable_sort(loads, {}, &Load::counter);
  return loads;
}

std::string Capacities::place_text(std::size_t counter) const {
  return "the capacity of " + counted_place(counters_[counter].waypoint, is_network(rules_));
}

std::vector<Overload> overloads_of(const RuleFile& rules, const Schedule& schedule,
                                   const std::vector<Rational>& delays) {
  const Capacities capacities(rules);
  const std::vector<std::vector<LoadEdge>> edges = edges_by_counter(capacities, schedule, delays);
  std::vector<Overload> found;
  std::size_t listed = 0;
  for (std::size_t counter = 0; counter < edges.size(); ++counter) {
    LoadSweep sweep(capacities.counters()[counter], found);
    for (const LoadEdge& edge : edges[counter]) {
      if (listed += sweep.pass(edge); listed > limits::schedule_pairs) {
        throw InputError(fmt::format("{}: its overloads are past the limit of {} flights to list",
                                     printable(schedule.file), limits::schedule_pairs));
      }
    }
  }
  return found;
}

bool ends_at_capacity(const RuleFile& rules, std::string_view route) {
  return is_network(rules) && Capacities(rules).counts_exit(&find_route(rules, route));
}

std::string describe(const Capacity& capacity) {
  return fmt::format("{} in {}", count_of(capacity.flights, "flight"),
                     amount(capacity.per, Dimension::time));
}

std::string describe(const Overload& overload, const Schedule& schedule) {
  constexpr std::size_t most_named = 20;
  std::vector<std::string> names;
  for (const std::size_t index : overload.flights) {
    if (names.size() == most_named) {
      names.push_back(fmt::format("and {} more", overload.flights.size() - most_named));
      break;
    }
    const Flight& flight = schedule.flights[index];
    names.push_back(fmt::format("{} (line {})", printable(flight.name), flight.line));
  }
  return fmt::format("{} takes {}, and can get {}{}: {}",
                     counted_place(overload.waypoint, schedule.flights.front().route != nullptr),
                     describe(overload.capacity), overload.visits,
                     overload.visits > overload.flights.size() ? ", as a flight comes again" : "",
                     fmt::join(names, ", "));
}

Allowances gap_allowances(const RuleFile& rules) {
  return allowances_with(rules, Allowances::Capacities::left_out);
}

Allowances schedule_allowances(const RuleFile& rules) {
  return allowances_with(rules, Allowances::Capacities::checked);
}

}  // namespace etagap
