#pragma once

#include "etagap/verifier/obligations.hpp"

namespace etagap::verifier {

/// Flies a witness's flight, whose speed is linear between its knots. Throws a Rejection unless it
/// keeps the limits, crosses both waypoints within their windows and passes through the sighting.
void replay_flight(const Sighting& sighting, const Stay& stay, std::string_view who);

}  // namespace etagap::verifier
