#pragma once

#include "etagap/verifier/stays.hpp"

// Flies the flights in a certificate, whose speed is linear between their knots. Each function
// throws a Rejection unless the flight keeps every limit and window. `who` starts its message.
namespace etagap::verifier {

/// A flight through the one section of `stay`, which must pass through the sighting.
void replay_passage(const Sighting& sighting, const Stay& stay, std::string_view who);

/// A flight from the entry to the exit, through the untied `stays`, and through `sighting` if any.
void replay_whole_flight(const Problem& problem, Role role, const std::vector<Stay>& stays,
                         const WholeFlight& flight, const Sighting* sighting, std::string_view who);

}  // namespace etagap::verifier
