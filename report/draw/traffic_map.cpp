#include "etagap/report/draw/traffic_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "etagap/report/draw/map.hpp"
#include "etagap/solver/pair/figures.hpp"

namespace etagap::report {
namespace {

constexpr Pen conflict_pen{colour::vermilion, 13, "none", 0.3};
constexpr Pen delay_pen{colour::purple, 13, "none", 0.35};
constexpr Pen error_pen{"#d5e7f2", 10};
constexpr double widest_track = 5;

/// By section.
std::vector<std::size_t> flights_through(const RuleFile& rules, const NetworkSummary& summary) {
  std::vector<std::size_t> flights(rules.sections.size());
  for (const RouteTally& route : summary.routes) {
    for (const std::size_t section : route.route->sections) {
      flights[section] += route.flights;
    }
  }
  return flights;
}

void draw_traffic(Map& map, const RuleFile& rules, const std::vector<std::size_t>& flights) {
  const auto most = static_cast<double>(std::ranges::max(flights));
  for (std::size_t section = 0; section < flights.size(); ++section) {
    if (flights[section] > 0) {
      const auto& [from, to] = rules.section_ends[section];
      const double share = std::sqrt(static_cast<double>(flights[section]) / most);
      map.line(ground_path(rules.sections[section]),
               {colour::blue, std::max(0.8, widest_track * share)},
               fmt::format("{} to {}: {}", rules.waypoints[from].name, rules.waypoints[to].name,
                           count_of(flights[section], "flight")));
    }
  }
}

void highlight(Map& map, const Traffic& traffic, const PlaceTally& place) {
  Pen pen = place.tally.conflicts > 0 ? conflict_pen : delay_pen;
  const std::vector<Polyline> lines = lines_of(traffic, place);
  // However many stretches lie on each other, together they are about as faint as one.
  pen.opacity = 1 - std::pow(1 - pen.opacity, 1 / std::sqrt(static_cast<double>(lines.size())));
  for (const Polyline& line : lines) {
    Path path;
    std::ranges::transform(line, std::back_inserter(path),
                           [](const Position& position) { return ground_point(position); });
    map.line(path, pen, place.place.where);
  }
}

void mark(Map& map, const PlaceTally& place) {
  const Tally& tally = place.tally;
  const bool conflicts = tally.conflicts > 0;
  map.marker(ground_point(place.place.at), conflicts ? colour::vermilion : colour::purple,
             conflicts ? Map::Shape::cross : Map::Shape::square,
             fmt::format("{}: {}", place.place.where,
                         conflicts ? count_of(tally.conflicts, "conflict")
                                   : rounded(tally.delay) + " s of delay"));
}

}  // namespace

void draw_traffic_map(Element parent, const Audit& audit) {
  constexpr std::size_t most_marked = 200;
  constexpr std::size_t most_named = 40;
  const RuleFile& rules = audit.rules;
  const NetworkSummary& summary = audit.network.value();
  const std::vector<std::size_t> flights = flights_through(rules, summary);
  Element svg =
      add_figure(parent, 600,
                 fmt::format("{} on {}", count_of(audit.schedule.flights.size(), "flight"),
                             count_of(summary.routes.size(), "route")));
  std::vector<std::pair<Pen, std::string>> keys{
      {{colour::blue, widest_track},
       fmt::format("traffic; at most {}", count_of(std::ranges::max(flights), "flight"))}};
  const auto troubled = static_cast<std::size_t>(
      std::ranges::count_if(summary.places, is_troubled, &PlaceTally::tally));
  if (rules.sections.front().errors) {
    keys.emplace_back(error_pen, "track error, to scale");
  }
  if (count(audit, FindingKind::conflict) > 0 || !audit.overloads.empty()) {
    keys.emplace_back(conflict_pen,
                      audit.overloads.empty() ? "\u00d7 conflicts" : "\u00d7 conflicts, overloads");
  }
  if (is_planned(audit) && troubled > 0) {
    keys.emplace_back(delay_pen, "\u25a0 causes delay");
  }
  add_legend(svg, 42, keys);
  Map map(svg, {20, 64, figure_width - 40, 520}, extent_of(rules));
  for (std::size_t section = 0; section < flights.size(); ++section) {
    if (flights[section] > 0) {
      map.band(rules.sections[section], error_pen);
    }
  }
  map.network(rules);
  const std::size_t numbered = std::min(troubled, numbered_places);
  for (std::size_t rank = 0; rank < numbered; ++rank) {
    highlight(map, *summary.traffic, summary.places[rank]);
  }
  draw_traffic(map, rules, flights);
  // Delay arises nearly everywhere on a busy day, so only the worst of it is marked.
  for (std::size_t rank = 0; rank < std::min(troubled, most_marked); ++rank) {
    if (rank < numbered || summary.places[rank].tally.conflicts > 0) {
      mark(map, summary.places[rank]);
    }
  }
  for (std::size_t rank = 0; rank < numbered; ++rank) {
    const PlaceTally& place = summary.places[rank];
    map.label(ground_point(place.place.at), fmt::format("({})", rank + 1));
  }
  // A large network has room only for the names of its routes' ends.
  std::set<std::size_t> named;
  for (const RouteTally& route : summary.routes) {
    const std::vector<std::size_t>& via = route.route->waypoints;
    if (rules.waypoints.size() <= most_named) {
      named.insert(via.begin(), via.end());
    } else if (named.size() < most_named) {
      named.insert({via.front(), via.back()});
    }
  }
  for (const std::size_t waypoint : named) {
    map.waypoint(ground_point(rules.waypoints[waypoint].at), rules.waypoints[waypoint].name);
  }
}

}  // namespace etagap::report
