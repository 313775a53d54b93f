#pragma once

#include <chrono>
#include <optional>

#include "etagap/certs/problem.hpp"

// What a user would do without etagap.
namespace etagap::testing {

/// Bisects the gap to 1e-6 s, asking Z3 at each step whether the whole claim can be broken.
/// Nothing if that takes longer than `cap`.
std::optional<double> z3_bisection(const Problem& problem, std::chrono::milliseconds cap);

/// The paper's RSS problem for one corridor, as one SLSQP solve with exact gradients: the
/// greatest t - s at which two states of the paper's model break the RSS distance.
double slsqp_gap(const Problem& problem);

}  // namespace etagap::testing
