#pragma once

#include "etagap/input/map/map.hpp"
#include "etagap/input/rule_file.hpp"

namespace etagap {

/// The middle of a map's tracks, with the distortion of a Projection from there, rounded up.
/// Refuses a map that has no tracks, or is too wide to flatten.
MapOrigin origin_for(const Map& map);

}  // namespace etagap
