#include "etagap/solver/import/map_import.hpp"

#include <fmt/format.h>

#include "etagap/base/parallel.hpp"
#include "etagap/input/map/routes/rule_text.hpp"
#include "etagap/input/network_tables.hpp"
#include "etagap/solver/import/default_durations.hpp"

namespace etagap {
namespace {

void add_default_durations(MapNetwork& network, const std::string& type, unsigned jobs) {
  RuleFile& rules = network.rules;
  std::vector<std::vector<std::string_view>> unable(rules.routes.size());
  for_each_index(rules.routes.size(), jobs, [&](std::size_t index) {
    Route& route = rules.routes[index];
    const std::vector<Section> sections = limits_along(rules, route);
    route.durations =
        default_durations(sections, network.route_limits[index], rules.aircraft.at(type));
    for (const auto& [name, aircraft] : rules.aircraft) {
      if (name != type && !route.durations.empty() &&
          !can_fly(sections, aircraft, route.durations)) {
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
