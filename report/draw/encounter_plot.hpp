#pragma once

#include "etagap/certs/certificate.hpp"
#include "etagap/report/draw/traces.hpp"

namespace etagap::report {

/// The time-distance diagram of a certificate, for the condition that its witness is about, with
/// the margin over time beneath it.
void draw_encounter(Element parent, const Certificate& certificate);

}  // namespace etagap::report
