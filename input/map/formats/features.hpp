#pragma once

#include <set>

#include "etagap/input/map/map.hpp"

// What GeoJSON and KML have in common: geometry with properties.
namespace etagap {

struct Property {
  std::string key, value;
  std::size_t line = 1;
};

struct Feature {
  std::size_t line = 1;
  std::vector<Property> properties;
  std::vector<std::vector<MapPoint>> lines;
  std::vector<MapPoint> points;
  std::set<std::string> others;  // the kinds of geometry that it has besides
};

/// Adds the tracks and the marks, and notes what was read and what was not.
void add_features(std::vector<Feature> features, const std::optional<std::string>& name_from,
                  Map& map);

}  // namespace etagap
