#pragma once

#include "etagap/input/map/formats/features.hpp"

// One reader for each format. `text` is UTF-8 with LF line ends. Each tells `map` what its
// format fixes of the heights, and what may speak against that.
namespace etagap {

std::vector<Feature> read_geojson(const std::string& text, Map& map);
std::vector<Feature> read_kml(const std::string& text, Map& map);
void read_waypoint_csv(std::string_view text, const std::optional<std::string>& name_from,
                       Map& map);

}  // namespace etagap
