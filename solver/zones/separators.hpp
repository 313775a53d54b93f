#pragma once

#include "etagap/solver/zones/zone_search.hpp"

namespace etagap::solver {

/// A network's separators at `gap`, from a ZoneSearch for all of the hazards' duties.
template <class Real>
std::vector<Separator> network_separators(Search<Real>& search, Hazards& hazards,
                                          const Rational& gap);

}  // namespace etagap::solver
