#pragma once

#include "problems.hpp"

// The model written out plainly in doubles, sharing no code with the solver or the verifier.
// Sampling can only miss the worst case, so each result is at least the true margin.
namespace etagap::testing {

/// The least margin over a grid of the model's states with t - s >= gap; infinite if none.
double sampled_margin(const Problem& problem, double gap);

/// The least margin along one random pair of flights that keep every limit and window, but whose
/// speeds may jump at waypoints.
double flown_margin(const Problem& problem, double gap, Random& random);

/// The least margin between some random whole flights of each aircraft; infinite if none is found.
double whole_flight_margin(const Problem& problem, double gap, Random& random);

}  // namespace etagap::testing
