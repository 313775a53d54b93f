#pragma once

#include "etagap/certs/certificate.hpp"
#include "etagap/cli/draw/chart.hpp"
#include "etagap/solver/silhouette.hpp"

namespace etagap::cli {

/// One value of each sample against its time, `shift` later.
Path trace(const std::vector<Silhouette>& samples, double Silhouette::*value, double shift);

/// The time-distance diagram of a certificate, for the condition that its witness is about, with
/// the margin over time beneath it.
void draw_encounter(Element parent, const Certificate& certificate);

}  // namespace etagap::cli
