#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "assertions.hpp"
#include "etagap/input/map/projection.hpp"
#include "etagap/report/import_formats.hpp"

// Maps drawn in metres, and what import makes of them.
namespace etagap::testing {

inline const char* const plain_rules = R"(
section = { length = 1000, v_min = 40, v_max = 60 }
aircraft.default = { a_max = 3, b_min = -4, a_comf = 2, b_comf = -3 }
separation = { safe_distance = 150, safe_height = 30, delay = 1 }
)";

/// East, north and perhaps up.
using Metres = std::vector<double>;

inline std::string position_json(const Metres& at, const MapOrigin& origin = {48, 11}) {
  const Geographic place = Projection(origin).locate({at.at(0), at.at(1), 0});
  return fmt::format("[{}, {}{}]", place.longitude, place.latitude,
                     at.size() > 2 ? fmt::format(", {}", at[2]) : "");
}

inline std::string line_json(const std::vector<Metres>& points,
                             const MapOrigin& origin = {48, 11}) {
  std::vector<std::string> positions;
  std::ranges::transform(points, std::back_inserter(positions),
                         [&](const Metres& at) { return position_json(at, origin); });
  return fmt::format("[{}]", fmt::join(positions, ", "));
}

/// `more` is further properties, each after a comma.
inline std::string feature_json(const std::string& name, std::string_view type,
                                const std::string& coordinates, std::string_view more = "") {
  return fmt::format(R"({{"type": "Feature", "properties": {{"name": "{}"{}}}, )"
                     R"("geometry": {{"type": "{}", "coordinates": {}}}}})",
                     name, more, type, coordinates);
}

inline std::string drawn_line(const std::string& name, const std::vector<Metres>& points,
                              std::string_view more = "") {
  return feature_json(name, "LineString", line_json(points), more);
}

inline std::string drawn_point(const std::string& name, const Metres& at) {
  return feature_json(name, "Point", position_json(at));
}

/// The first feature is on line 2.
inline std::string drawn_map(const std::vector<std::string>& features) {
  return fmt::format("{{\"type\": \"FeatureCollection\", \"features\": [\n{}\n]}}",
                     fmt::join(features, ",\n"));
}

struct Imported {
  MapImport result;
  RuleFile rules;  // as read from the text
  std::string summary;
};

inline Imported imported(const std::string& map, const std::string& like = plain_rules,
                         const MapOptions& options = {}) {
  const MapImport result =
      import_map(parse_map(map, "m", options), parse_rule_file(like, "like"), 1);
  return {result, parse_rule_file(result.text, "r"), report::import_text(result)};
}

inline std::string map_refusal(const std::string& map) {
  return refusal_of([&] { return imported(map); });
}

/// "a: W1 W2; b: W2 W3"
inline std::string routes_text(const RuleFile& rules) {
  std::string text;
  for (const Route& route : rules.routes) {
    text += (text.empty() ? "" : "; ") + route.name + ':';
    for (const std::size_t waypoint : route.waypoints) {
      text += ' ' + rules.waypoints[waypoint].name;
    }
  }
  return text;
}

}  // namespace etagap::testing
