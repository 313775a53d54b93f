#pragma once

#include "etagap/certs/certificate.hpp"
#include "etagap/report/draw/markup.hpp"
#include "etagap/traffic/places.hpp"

namespace etagap::report {

/// The two routes of a network's certificate with their zones, and a close-up of the worst moment.
void draw_pair_map(Element parent, const RuleFile& rules, const RoutePair& routes,
                   const Certificate& certificate);

/// That map and, beneath it, the diagram of the deciding zone, as one picture.
void draw_network_pair(Element parent, const RuleFile& rules, const RoutePair& routes,
                       const Certificate& certificate);

}  // namespace etagap::report
