#include "etagap/report/geojson.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "etagap/input/map/projection.hpp"

namespace etagap::report {
namespace {

std::string coordinates_text(const Geographic& place) {
  return fmt::format("[{}, {}, {}]", to_decimal(place.longitude, 8), to_decimal(place.latitude, 8),
                     to_decimal(place.height, 3));
}

/// Adds a line's coordinates to `parts`: one list for each stay on one side of the antimeridian.
void add_parts(const Projection& projection, const std::vector<Position>& line,
               std::vector<std::string>& parts) {
  Geographic last = projection.locate(line.at(0));
  std::string part = '[' + coordinates_text(last);
  // A LineString has two positions at least, so a lone one is given twice.
  for (std::size_t index = line.size() > 1 ? 1 : 0; index < line.size(); ++index) {
    const Geographic next = projection.locate(line[index]);
    if (std::abs(next.longitude - last.longitude) > 180) {
      const double edge = std::copysign(180, last.longitude);
      const double across = next.longitude + 2 * edge - last.longitude;
      const double share = across == 0 ? 0 : (edge - last.longitude) / across;
      Geographic cut{edge, std::lerp(last.latitude, next.latitude, share),
                     std::lerp(last.height, next.height, share)};
      parts.push_back(part + ", " + coordinates_text(cut) + ']');
      cut.longitude = -edge;
      part = '[' + coordinates_text(cut);
    }
    part += ", " + coordinates_text(next);
    last = next;
  }
  parts.push_back(part + ']');
}

std::string geometry_text(const Projection& projection, const GeoFeature& feature) {
  const auto geometry = [](std::string_view type, const std::string& coordinates) {
    return fmt::format(R"({{"type": "{}", "coordinates": {}}})", type, coordinates);
  };
  if (feature.lines.size() == 1 && feature.lines[0].size() == 1) {
    return geometry("Point", coordinates_text(projection.locate(feature.lines[0][0])));
  }
  std::vector<std::string> parts;
  for (const std::vector<Position>& line : feature.lines) {
    add_parts(projection, line, parts);
  }
  if (parts.size() > 1) {
    return geometry("MultiLineString", fmt::format("[{}]", fmt::join(parts, ", ")));
  }
  return parts.empty() ? "null" : geometry("LineString", parts[0]);
}

}  // namespace

std::string to_geojson(const MapOrigin& origin, const std::vector<GeoFeature>& features) {
  const Projection projection(origin);
  std::string text = R"({"type": "FeatureCollection", "features": [)";
  for (const GeoFeature& feature : features) {
    text += &feature == &features.front() ? "\n" : ",\n";
    text += fmt::format(R"({{"type": "Feature", "properties": {}, "geometry": {}}})",
                        feature.properties.dump(-1, ' ', false, Json::error_handler_t::replace),
                        geometry_text(projection, feature));
  }
  return text + "\n]}\n";
}

}  // namespace etagap::report
