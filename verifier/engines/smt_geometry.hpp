#pragma once

#include <string>

#include "etagap/certs/clearance.hpp"

// Distance in space, as formulas over proofs/networks.smt2. They take the legs' coordinates as they
// are, and none of the polygons that the exact engine derives from them.
namespace etagap::verifier {

/// That the clearance fails, after flying on for t to the positions y and v.
std::string smt_breach(const Airspace& airspace, const Clearance& clearance);

/// That the witness's approach follows from its states, with a margin of at most `most`.
std::string smt_approach(const Airspace& airspace, const Witness& witness, const Rational& most);

/// That the two places touch.
std::string smt_touch(const Airspace& touching, const Approach& touch);

}  // namespace etagap::verifier
