#pragma once

#include "etagap/certs/clearance.hpp"

// The exact engine's checks of distance in space. Each throws a Rejection if it fails.
namespace etagap::verifier {

void check_clearance(const Airspace& airspace, const Clearance& clearance);

/// The witness's approach must follow from its states, with a margin of at most `most`. Its touch
/// need only be that near.
void check_approach(const Airspace& airspace, const Approach& approach, const Witness& witness,
                    const Rational& most);

}  // namespace etagap::verifier
