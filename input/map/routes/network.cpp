#include "etagap/input/map/routes/network.hpp"

#include <fmt/format.h>

#include <map>

#include "etagap/certs/track.hpp"
#include "etagap/certs/wording.hpp"
#include "etagap/input/map/routes/origin.hpp"
#include "etagap/input/map/routes/speed_limits.hpp"
#include "etagap/input/map/routes/waypoints.hpp"
#include "etagap/input/network_tables.hpp"
#include "etagap/input/wind.hpp"

namespace etagap {
namespace {

/// Before the waypoints without names get any, since those would match by chance.
void copy_capacities(const RuleFile& like, RuleFile& rules, MapNotes& notes) {
  rules.pad_capacity = like.pad_capacity;
  std::map<std::string_view, Waypoint*> by_name;
  for (Waypoint& waypoint : rules.waypoints) {
    by_name.emplace(waypoint.name, &waypoint);
  }
  for (const Waypoint& old : like.waypoints) {
    if (const auto found = by_name.find(old.name); found != by_name.end()) {
      found->second->capacity = old.capacity;
    } else if (old.capacity) {
      warn(notes,
           "The map has no waypoint with these names of --like, so their capacities were left out",
           in_quotes(old.name));
    }
  }
}

class NetworkBuilder {
 public:
  NetworkBuilder(const Graph& graph, Map& map, MapNetwork& network)
      : graph_(graph),
        map_(map),
        network_(network),
        rules_(network.rules),
        is_waypoint_(choose_waypoints(graph)) {}

  void build(const Section& defaults, const RuleFile& like) {
    for (const GraphPath& path : graph_.paths) {
      const MapTrack& track = *path.track;
      with_place(
          place(map_.file, track.line) + (track.name.empty() ? "" : ": " + in_quotes(track.name)),
          [&] { add_route(path, limits_for(track, defaults)); });
    }
    copy_capacities(like, rules_, map_.notes);
    rename(rules_.waypoints, "W",
           "These waypoints have the name of another place, and got a number");
    name_routes();
    note_widened();
  }

 private:
  [[nodiscard]] Section limits_for(const MapTrack& track, const Section& defaults) const {
    try {
      return overridden(defaults, track.limits, rules_.wind ? rules_.wind->speed : 0);
    } catch (const ParameterError& error) {
      throw InputError(
          fmt::format("{}; with --like for what it does not give, its limits are {}", error.what(),
                      speeds_text(Range{track.limits.v_min.value_or(defaults.v_min),
                                        track.limits.v_max.value_or(defaults.v_max)})));
    }
  }

  static void require_within(std::size_t count, std::size_t limit, std::string_view what) {
    if (count > limit) {
      throw InputError(fmt::format("past the limit of {} {}", limit, what));
    }
  }

  void add_route(const GraphPath& path, const Section& own) {
    const std::vector<NodeChain> chains = chains_of(path, is_waypoint_);
    require_within(path.nodes.size() - 1, limits::legs, "legs in a route; simplify the line");
    require_within(chains.size(), limits::sections, "sections in a route");
    Route route{path.track->name, {waypoint_at(path.nodes.front())}, {}, {}, path.track->line};
    for (const NodeChain& chain : chains) {
      Section speeds = own;
      speeds.entry_speed = &chain == &chains.front() ? own.entry_speed : std::nullopt;
      speeds.exit_speed = &chain == &chains.back() ? own.exit_speed : std::nullopt;
      const SectionEnds ends{route.waypoints.back(), waypoint_at(chain.back())};
      route.waypoints.push_back(ends.to);
      route.sections.push_back(section_along(chain, ends, std::move(speeds)));
    }
    rules_.routes.push_back(std::move(route));
    network_.route_limits.push_back(own);
    require_within(rules_.routes.size(), limits::routes, "routes");
    require_within(rules_.waypoints.size(), limits::waypoints, "waypoints");
    require_within(rules_.sections.size(), limits::network_sections, "sections");
  }

  std::size_t waypoint_at(std::size_t node) {
    const auto [known, is_new] = waypoints_.emplace(node, rules_.waypoints.size());
    if (is_new) {
      const auto& [at, line, name] = graph_.nodes[node];
      rules_.waypoints.push_back({name, position_of(at), line});
    }
    return known->second;
  }

  std::size_t section_along(NodeChain chain, const SectionEnds& ends, Section section) {
    const auto [known, is_new] =
        sections_.emplace(std::pair(ends.from, ends.to), rules_.sections.size());
    if (is_new) {
      for (const std::size_t node : chain) {
        section.points.push_back(position_of(graph_.nodes[node].at));
      }
      section.length = length_of(section.points);
      rules_.sections.push_back(std::move(section));
      rules_.section_ends.push_back(ends);
    } else {
      widen(rules_.sections[known->second], section);
    }
    return known->second;
  }

  template <class Named>
  void rename(std::vector<Named>& items, std::string_view prefix, std::string_view warning) {
    std::vector<std::string> names;
    std::ranges::transform(items, std::back_inserter(names), &Named::name);
    names = distinct_names(std::move(names), prefix);
    for (std::size_t index = 0; index < items.size(); ++index) {
      if (!items[index].name.empty() && items[index].name != names[index]) {
        warn(map_.notes, warning, named_line(names[index], items[index].line));
      }
      items[index].name = std::move(names[index]);
    }
  }

  void name_routes() {
    rename(rules_.routes, "route-",
           "These routes have the name of an earlier one, and got a number");
    for (std::size_t index = 0; index < graph_.paths.size(); ++index) {
      const MapTrack* track = graph_.paths[index].track;
      if (track->name.empty()) {
        warn(map_.notes, "These routes have no name in the map; --name says where to find them",
             named_line(rules_.routes[index].name, track->line));
      }
      if (index > 0 && graph_.paths[index - 1].track == track) {
        warn(map_.notes, "The parts of these features do not follow on, so each is a route",
             named_line(track->name, track->line));
      }
    }
  }

  void note_widened() {
    for (std::size_t index = 0; index < rules_.routes.size(); ++index) {
      const Route& route = rules_.routes[index];
      const Section& own = network_.route_limits[index];
      const auto wider = std::ranges::find_if(route.sections, [&](std::size_t section) {
        return rules_.sections[section].v_min != own.v_min ||
               rules_.sections[section].v_max != own.v_max;
      });
      if (wider != route.sections.end()) {
        warn(map_.notes,
             "These routes share a section with one that has other speed limits, so that section "
             "has the widest",
             in_quotes(route.name) + ' ' + ends_text(rules_, *wider));
      }
      if (rules_.sections[route.sections.front()].entry_speed != own.entry_speed ||
          rules_.sections[route.sections.back()].exit_speed != own.exit_speed) {
        warn(map_.notes,
             "These routes start or end on a section that others fly on through, or at another "
             "speed, so their entry_speed or exit_speed was widened or left out",
             in_quotes(route.name));
      }
    }
  }

  const Graph& graph_;
  Map& map_;
  MapNetwork& network_;
  RuleFile& rules_;
  std::vector<bool> is_waypoint_;
  std::map<std::size_t, std::size_t> waypoints_;  // by node
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> sections_;
};

/// The builder leaves airspeeds in the sections.
void apply_wind(RuleFile& rules) {
  for (std::size_t index = 0; rules.wind && index < rules.sections.size(); ++index) {
    Section& section = rules.sections[index];
    rules.wind->airspeeds.push_back({section.v_min, section.v_max});
    section = over_ground(std::move(section), rules.wind->speed);
  }
}

/// Every section gets the greatest, since a proof for those covers any less.
void copy_errors(const RuleFile& like, RuleFile& rules, MapNotes& notes) {
  const Allowances allowed = with_errors({}, like.sections);
  if (!allowed.track_error || !allowed.height_error) {
    return;
  }
  const Errors stated = like.errors.value_or(Errors());
  rules.errors = {std::max(stated.track, allowed.track_error->most),
                  std::max(stated.height, allowed.height_error->most)};
  std::ranges::for_each(rules.sections, [&](Section& section) { section.errors = rules.errors; });
  if (*rules.errors != Errors{allowed.track_error->least, allowed.height_error->least}) {
    warn(notes, "The sections of --like have different errors, so every section got the greatest");
  }
}

}  // namespace

MapNetwork make_network(Map map, const RuleFile& like) {
  MapNetwork network;
  RuleFile& rules = network.rules;
  rules.map = origin_for(map);
  rules.aircraft = like.aircraft;
  rules.separation = like.separation;
  if (like.wind) {
    rules.wind = Wind{like.wind->speed, {}, like.wind->aircraft};
  }
  network.datum = map.datum;
  network.height_flaw = map.height_flaw;
  if (!map.height_flaw.empty() && like.separation.safe_height) {
    network.withheld_height = std::exchange(rules.separation.safe_height, std::nullopt);
    warn(map.notes,
         fmt::format("The heights are {}, so safe_height was left out and height separates nobody",
                     map.height_flaw));
  }
  const Graph graph = make_graph(map, Projection(*rules.map));
  if (graph.paths.empty()) {
    throw InputError(printable(map.file) + ": no line has two points more than a metre apart");
  }
  const Section defaults = default_limits(like);
  if (std::ranges::any_of(airspeeds_along(like, nullptr), [&](const Section& section) {
        return section.v_min != defaults.v_min || section.v_max != defaults.v_max;
      })) {
    warn(map.notes,
         "The sections of --like have different speed limits, so the default is the "
         "widest: " +
             speeds_text(Range{defaults.v_min, defaults.v_max}));
  }
  NetworkBuilder(graph, map, network).build(defaults, like);
  apply_wind(rules);
  copy_errors(like, rules, map.notes);
  network.moved = graph.moved;
  network.notes = std::move(map.notes);
  std::ranges::stable_sort(network.notes.skipped, {}, &Skipped::line);
  return network;
}

}  // namespace etagap
