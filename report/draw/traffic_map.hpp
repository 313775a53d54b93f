#pragma once

#include "etagap/report/draw/markup.hpp"
#include "etagap/solver/schedule/audit.hpp"

namespace etagap::report {

/// The worst places are highlighted on the map, and numbered from 1.
constexpr std::size_t numbered_places = 10;

/// The network from above, with each track as wide as its traffic, and the places that have
/// conflicts or cause delay.
void draw_traffic_map(Element parent, const Audit& audit);

}  // namespace etagap::report
