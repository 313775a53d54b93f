#pragma once

#include "etagap/verifier/obligations.hpp"

namespace etagap::verifier {

/// Checks the cell proofs and the witness with GMP rationals alone: no search, no floating point.
/// Throws a Rejection at the first fault.
void check_exactly(const Certificate& certificate, const Obligations& obligations);

}  // namespace etagap::verifier
