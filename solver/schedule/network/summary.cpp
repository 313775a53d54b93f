#include "etagap/solver/schedule/network/summary.hpp"

#include <algorithm>
#include <set>

#include "etagap/base/parallel.hpp"
#include "etagap/solver/schedule/audit.hpp"
#include "etagap/traffic/capacity.hpp"

namespace etagap {
namespace {

void add_delay(Tally& tally, const Rational& delay) {
  tally.delayed += delay > 0 ? 1U : 0U;
  tally.delay += delay;
  tally.longest_delay = std::max(tally.longest_delay, delay);
}

template <class Item>
void sort_worst_first(std::vector<Item>& items) {
  std::ranges::stable_sort(items, std::greater(), [](const Item& item) {
    return std::tie(item.tally.conflicts, item.tally.delay);
  });
}

std::vector<RouteTally> tally_routes(const Traffic& traffic, const std::vector<Finding>& findings,
                                     const std::vector<Rational>& delays) {
  const std::vector<Flight>& flights = traffic.schedule().flights;
  const std::vector<Route>& all = traffic.rules().routes;
  std::vector<RouteTally> routes(all.size());
  const auto route_for = [&](std::size_t flight) -> RouteTally& {
    return routes[static_cast<std::size_t>(flights[flight].route - all.data())];
  };
  for (std::size_t flight = 0; flight < flights.size(); ++flight) {
    route_for(flight).route = flights[flight].route;
    ++route_for(flight).flights;
    if (!delays.empty()) {
      add_delay(route_for(flight).tally, delays[flight]);
    }
  }
  for (const Finding& each : findings) {
    for (RouteTally* route : std::set{&route_for(each.pair.front), &route_for(each.pair.rear)}) {
      route->tally.conflicts += is_conflict(each) ? 1U : 0U;
    }
  }
  std::erase_if(routes, [](const RouteTally& route) { return route.flights == 0; });
  sort_worst_first(routes);
  return routes;
}

/// Adds the places of the zones that are wanted, and gives for each zone the index of its own.
std::vector<std::size_t> add_places(const std::vector<bool>& is_wanted, unsigned jobs,
                                    NetworkSummary& summary) {
  std::vector<std::unique_ptr<ZonePlace>> found(summary.traffic->zones().size());
  for_each_index(found.size(), jobs, [&](std::size_t zone) {
    if (is_wanted[zone]) {
      found[zone] =
          std::make_unique<ZonePlace>(place_of(*summary.traffic, summary.traffic->zones()[zone]));
    }
  });
  std::map<std::string, std::size_t> by_name;
  std::vector<std::size_t> indices(found.size());
  for (std::size_t zone = 0; zone < found.size(); ++zone) {
    if (found[zone]) {
      const auto [named, is_new] = by_name.try_emplace(found[zone]->where, summary.places.size());
      if (is_new) {
        summary.places.push_back({std::move(*found[zone])});
      }
      summary.places[indices[zone] = named->second].zones.push_back(zone);
    }
  }
  return indices;
}

/// The same for the capacities, whose indices follow those of the zones.
void add_capacities(const Audit& audit, const std::vector<bool>& is_wanted,
                    std::vector<std::size_t>& indices, NetworkSummary& summary) {
  std::map<std::string_view, std::size_t> overloads;
  for (const Overload& overload : audit.overloads) {
    ++overloads[overload.waypoint];
  }
  const Capacities capacities(audit.rules);
  for (std::size_t counter = 0; counter < capacities.counters().size(); ++counter) {
    const auto& [waypoint, capacity, at] = capacities.counters()[counter];
    const bool is_shown = is_wanted[indices.size()] || overloads[waypoint] > 0;
    indices.push_back(summary.places.size());
    if (is_shown) {
      summary.places.push_back({{capacities.place_text(counter), at}, {}, {overloads[waypoint]}});
    }
  }
}

}  // namespace

Tally tally_of(const std::vector<Rational>& delays) {
  Tally tally;
  std::ranges::for_each(delays, std::bind_front(add_delay, std::ref(tally)));
  return tally;
}

NetworkSummary summarise(const std::shared_ptr<const Traffic>& traffic, Audit& audit,
                         const std::vector<std::vector<std::size_t>>& zones,
                         const std::vector<std::optional<std::size_t>>& causes, Detail detail,
                         unsigned jobs) {
  NetworkSummary summary{traffic, tally_routes(*traffic, audit.findings, audit.delays)};
  std::vector<bool> is_wanted(traffic->zones().size() + Capacities(audit.rules).counters().size(),
                              detail == Detail::every_place);
  for (const std::vector<std::size_t>& own : zones) {
    std::ranges::for_each(own, [&](std::size_t zone) { is_wanted[zone] = true; });
  }
  for (const std::optional<std::size_t>& cause : causes) {
    if (cause) {
      is_wanted[*cause] = true;
    }
  }
  std::vector<std::size_t> place_of_zone = add_places(is_wanted, jobs, summary);
  add_capacities(audit, is_wanted, place_of_zone, summary);
  for (std::size_t index = 0; index < zones.size(); ++index) {
    Finding& conflict = audit.findings[index];
    std::set<std::size_t> named;
    for (const std::size_t zone : zones[index]) {
      if (PlaceTally& each = summary.places[place_of_zone[zone]];
          named.insert(place_of_zone[zone]).second) {
        ++each.tally.conflicts;
        conflict.where += (conflict.at ? ", and at " : "") + each.place.where;
        conflict.at = conflict.at.value_or(each.place.at);
      }
    }
  }
  audit.held_at.resize(causes.size());
  for (std::size_t flight = 0; flight < causes.size(); ++flight) {
    if (causes[flight]) {
      PlaceTally& each = summary.places[place_of_zone[*causes[flight]]];
      add_delay(each.tally, audit.delays[flight]);
      audit.held_at[flight] = each.place.where;
    }
  }
  sort_worst_first(summary.places);
  if (detail != Detail::tallies) {
    summary.reliance = reliance_of(*summary.traffic, jobs);
  }
  return summary;
}

std::vector<Polyline> lines_of(const Traffic& traffic, const PlaceTally& place) {
  if (place.zones.empty()) {
    return {Polyline{place.place.at}};
  }
  std::vector<Polyline> lines;
  for (const std::size_t zone : place.zones) {
    for (Polyline& line : lines_of(traffic, traffic.zones()[zone])) {
      if (std::ranges::find(lines, line) == lines.end()) {
        lines.push_back(std::move(line));
      }
    }
  }
  return lines;
}

}  // namespace etagap
