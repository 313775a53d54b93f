#include "etagap/solver/import/map_import.hpp"

#include <fmt/format.h>

#include "etagap/base/parallel.hpp"
#include "etagap/input/map/routes/rule_text.hpp"
#include "etagap/input/network_tables.hpp"
#include "etagap/input/wind.hpp"
#include "etagap/solver/import/default_durations.hpp"
#include "etagap/solver/pair/steady_wind.hpp"

namespace etagap {
namespace {

/// Durations that can be kept in a steady wind, if any were found; else any that can be flown.
std::vector<Range> durations_in_wind(const RuleFile& rules, const Route& route, const Section& own,
                                     const Aircraft& aircraft) {
  const Rational& wind = rules.wind.value().speed;
  const SteadyWind steady(rules, {}, &route, aircraft);
  const auto sections = steady.limits();
  const auto whole = SteadyWind({own}, as_typed(rules, aircraft), wind, {}, {}).limits();
  std::vector<Range> durations;
  if (sections && whole) {
    durations = default_durations(*sections, whole->front(), aircraft);
  }
  if (!durations.empty()) {
    return durations;
  }
  const std::vector<Section> ground = limits_along(rules, route);
  durations = default_durations(ground, over_ground(own, wind), aircraft);
  const std::vector<Range> kept = durations.empty() ? durations : steady.mended(durations);
  return !kept.empty() && can_fly(ground, aircraft, kept) ? kept : durations;
}

bool suits(const RuleFile& rules, const Route& route, const Aircraft& aircraft) {
  try {
    validate_airspeeds(rules, &route, aircraft);
  } catch (const InputError&) {
    return false;
  }
  return can_fly(limits_along(rules, route), aircraft, route.durations);
}

void add_default_durations(MapNetwork& network, const std::string& type, unsigned jobs) {
  RuleFile& rules = network.rules;
  std::vector<std::vector<std::string_view>> unable(rules.routes.size());
  for_each_index(rules.routes.size(), jobs, [&](std::size_t index) {
    Route& route = rules.routes[index];
    const Section& own = network.route_limits[index];
    const Aircraft& flown = rules.aircraft.at(type);
    route.durations = rules.wind ? durations_in_wind(rules, route, own, flown)
                                 : default_durations(limits_along(rules, route), own, flown);
    if (rules.wind && !suits(rules, route, flown)) {
      route.durations.clear();
    }
    for (const auto& [name, aircraft] : rules.aircraft) {
      if (name != type && !route.durations.empty() && !suits(rules, route, aircraft)) {
        unable[index].push_back(name);
      }
    }
  });
  for (std::size_t index = 0; index < rules.routes.size(); ++index) {
    const Route& route = rules.routes[index];
    if (route.durations.empty()) {
      warn(network.notes,
           fmt::format("These routes have no default durations, since none were found with which "
                       "the type {} keeps their speeds",
                       in_quotes(type)),
           named_line(route.name, route.line));
    } else if (rules.wind &&
               !SteadyWind(rules, {}, &route, rules.aircraft.at(type)).keeps(route.durations)) {
      warn(network.notes,
           "No durations were found that these routes can keep in a steady headwind and tailwind",
           in_quotes(route.name));
    }
    for (const std::string_view name : unable[index]) {
      warn(network.notes,
           fmt::format("The type {} needs durations of its own on these routes", in_quotes(name)),
           in_quotes(route.name));
    }
  }
}

}  // namespace

MapImport import_map(Map map, const RuleFile& like, unsigned jobs) {
  const std::string file = printable(map.file);
  MapImport result{make_network(std::move(map), like), {}, std::string(default_aircraft), {}};
  if (!like.aircraft.contains(result.aircraft)) {
    result.aircraft = like.aircraft.begin()->first;
  }
  add_default_durations(result.network, result.aircraft, jobs);
  with_place(file, [&] {
    result.text = rule_text(result.network);
    validate_route(parse_rule_file(result.text, "the new rule file"), Model::exact);
  });
  result.contacts = contacts_of(result.network.rules);
  return result;
}

}  // namespace etagap
