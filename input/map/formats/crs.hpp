#pragma once

#include "etagap/input/map/map.hpp"

namespace etagap {

/// What the name of a coordinate reference system, such as "EPSG:4326+5773", says of heights: no
/// words if it leaves them to GeoJSON, and nothing if they are unknown. Refuses a system that is
/// not known to be in degrees, with an InputError that gives no place.
std::optional<HeightWords> read_crs(std::string_view name);

}  // namespace etagap
