#pragma once

#include "etagap/certs/certificate.hpp"
#include "etagap/report/draw/markup.hpp"
#include "etagap/traffic/places.hpp"

namespace etagap::report {

constexpr double zone_plot_height = 665;

/// Whether a network's certificate has a worst moment in a place that matters.
inline bool has_zone_plot(const Certificate& certificate) {
  return certificate.witness && !certificate.claim.apart;
}

/// The time-distance diagram of the zone that the witness is in, each aircraft along its own route
/// from a point of that zone. Beneath it is the margin over time.
void draw_zone_plot(Element parent, const RoutePair& routes, const Certificate& certificate);

}  // namespace etagap::report
