#pragma once

#include <vector>

#include "etagap/certs/certificate.hpp"
#include "etagap/solver/search/envelope.hpp"

namespace etagap::solver {

/// Proves that an aircraft's reach stays below the line `from`-`to`, whose times are on its own
/// clock: one cell proof for each passage that it may be in meanwhile.
template <class Real>
std::vector<CellProof> prove_below(const Agility& agility, const Envelope<Real>& envelope,
                                   Role role, const Knot& from, const Knot& to);

}  // namespace etagap::solver
