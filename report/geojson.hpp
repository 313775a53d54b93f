#pragma once

#include <string>
#include <vector>

#include "etagap/input/rule_file.hpp"
#include "etagap/report/json.hpp"

namespace etagap::report {

struct GeoFeature {
  /// One line of one position is a Point, and no line is no geometry.
  std::vector<std::vector<Position>> lines;
  Json properties = Json::object();
};

/// A FeatureCollection of RFC 7946, with a feature on each line of text. Positions are given to a
/// millimetre or so, with `up` as their height, and lines are cut at the antimeridian.
std::string to_geojson(const MapOrigin& origin, const std::vector<GeoFeature>& features);

}  // namespace etagap::report
