#pragma once

#include "etagap/solver/precision.hpp"
#include "etagap/solver/solve.hpp"

// A margin on a network. It exceeds a value just if the minimal gap for that value is below the
// gap at hand, so the search for gaps is all that it takes.
namespace etagap::solver {

/// The first two only compare the margin with `min_margin`.
enum class Wanted { verdict, proof, enclosure };

/// Only an enclosure spends `asked`. The default is one that the ladder will not widen.
Solution settle_on_network(const Problem& problem, const Rational& gap, const Rational& min_margin,
                           Wanted wanted, const Budget& asked = budget_for(1));

/// The horizontal distance, rounded up, less safe_distance and the track errors.
Rational approach_margin(const Problem& problem, const Approach& approach);

}  // namespace etagap::solver
