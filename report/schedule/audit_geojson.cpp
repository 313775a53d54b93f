#include <set>

#include "etagap/report/geojson.hpp"
#include "etagap/report/schedule/audit_formats.hpp"

namespace etagap::report {
namespace {

/// A GIS styles and sums only what is a number.
Json with_numbers(Json properties) {
  for (const char* key :
       {"total_delay", "longest_delay", "required", "actual", "later", "earlier"}) {
    if (properties.contains(key)) {
      properties[key] = Json::parse(properties[key].get<std::string>());
    }
  }
  return properties;
}

GeoFeature zone_feature(const Audit& audit, const PlaceTally& place,
                        const std::vector<std::set<std::string>>& routes_of_course) {
  const Traffic& traffic = *audit.network.value().traffic;
  if (place.zones.empty()) {
    GeoFeature point{lines_of(traffic, place),
                     {{"kind", "capacity"}, {"where", place.place.where}}};
    point.properties.update(with_numbers(tally_json(audit, place.tally)));
    return point;
  }
  std::set<std::string> routes;
  std::set<std::string_view> rules;
  for (const std::size_t index : place.zones) {
    const SharedZone& zone = traffic.zones()[index];
    rules.insert(zone.is_open ? "none" : name_of(zone.zone.legs.empty() ? Rule::rss : Rule::nmac));
    for (const std::size_t course : zone.courses) {
      routes.insert(routes_of_course[course].begin(), routes_of_course[course].end());
    }
  }
  GeoFeature feature{lines_of(traffic, place),
                     {{"kind", "zone"},
                      {"where", place.place.where},
                      {"rule", rules.size() > 1 ? name_of(Rule::both) : *rules.begin()},
                      {"routes", routes}}};
  // A lone waypoint is a point, which lies on any lines that the place has.
  const auto is_point = [](const Polyline& line) { return line.size() == 1; };
  if (std::ranges::all_of(feature.lines, is_point)) {
    feature.lines.resize(1);
  } else {
    std::erase_if(feature.lines, is_point);
  }
  feature.properties.update(with_numbers(tally_json(audit, place.tally)));
  return feature;
}

}  // namespace

std::string audit_geojson(const Audit& audit, unsigned jobs) {
  const NetworkSummary& summary = audit.network.value();
  const Traffic& traffic = *summary.traffic;
  std::vector<std::set<std::string>> routes(traffic.courses().size());
  for (std::size_t flight = 0; flight < traffic.schedule().flights.size(); ++flight) {
    routes[traffic.course_of(flight)].insert(traffic.schedule().flights[flight].route->name);
  }
  std::vector<GeoFeature> features(summary.places.size());
  for_each_index(features.size(), jobs, [&](std::size_t place) {
    features[place] = zone_feature(audit, summary.places[place], routes);
  });
  for (const Finding& conflict : audit.findings) {
    if (conflict.at) {
      Json properties = Json::object({{"kind", "violation"}});
      properties.update(with_numbers(finding_json(audit, conflict)));
      properties.erase("at");
      features.push_back({{{*conflict.at}}, std::move(properties)});
    }
  }
  return to_geojson(traffic.rules().map.value(), features);
}

}  // namespace etagap::report
