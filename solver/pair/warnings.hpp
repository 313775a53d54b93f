#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etagap/solver/solve.hpp"
#include "etagap/traffic/places.hpp"

// What a result for one pair has to say besides its verdict.
namespace etagap {

/// If the solution is decided, but its ends are further apart than `tolerance`.
std::optional<std::string> width_warning(const Solution& solution, const Rational& tolerance);

/// If `gap` is a close hand-over. It gives the gap that clears it.
std::optional<std::string> close_warning(const Problem& problem, const Rational& gap,
                                         Verdict verdict);

/// A hand-over is clear at any gap above this, which is rounded up.
std::string clear_above(const Problem& problem);

/// Where the tracks cross without a waypoint, if the rule has RSS.
std::vector<Approach> crossings_to_report(const Problem& problem);

/// What RSS leaves out on these two routes, and waypoints of two names that count as one.
std::vector<std::string> network_warnings(const Problem& problem, const RoutePair& routes);

}  // namespace etagap
