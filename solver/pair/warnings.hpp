#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etagap/solver/pair/gap_table.hpp"
#include "etagap/solver/solve.hpp"
#include "etagap/traffic/places.hpp"

// What a result for one pair has to say besides its verdict.
namespace etagap {

/// If the solution is decided, but its ends are further apart than `tolerance`.
std::optional<std::string> width_warning(const Solution& solution, const Rational& tolerance);

/// If `gap` is a close hand-over. It gives the gap that clears it. `has_capacity` is about the
/// waypoint at which the front ends.
std::optional<std::string> close_warning(const Problem& problem, const Rational& gap,
                                         Verdict verdict, bool has_capacity);

/// A hand-over is clear at any gap above this, which is rounded up.
std::string clear_above(const Problem& problem, bool has_capacity);

/// Takes back the marks for a time on the pad, where the front ends at a capacity.
void leave_to_capacity(GapTable& table);

/// Where the tracks cross without a waypoint, if the rule has RSS.
std::vector<Approach> crossings_to_report(const Problem& problem);

/// What RSS leaves out on these two routes, and waypoints of two names that count as one.
std::vector<std::string> network_warnings(const Problem& problem, const RoutePair& routes);

/// The aircraft types of the front and the rear, by name.
using TypeNames = std::array<std::string, 2>;

/// The durations that cannot be kept in a steady wind, and the ends that the wind makes pads.
std::vector<std::string> wind_warnings(const RuleFile& rules, const Problem& problem,
                                       const RoutePair& routes, const TypeNames& types);

/// The same for the first and the last bin of each.
std::vector<std::string> wind_warnings(const RuleFile& rules, const GapTable& table,
                                       const TypeNames& types);

}  // namespace etagap
