#pragma once

#include <string>

#include "etagap/input/schedule/schedule.hpp"
#include "etagap/solver/workers.hpp"

// Each flight of a schedule by itself. Flights with equal plans are worked out once.
namespace etagap {

/// The flights that cannot be flown whole, with the line and the cause of the first few; or "".
std::string unflyable_flights(const RuleFile& rules, const Method& method, const Schedule& schedule,
                              unsigned jobs);

/// Whether the model is `exact`, and there are any.
bool refuses_a_flight(const RuleFile& rules, const Method& method, const Schedule& schedule,
                      unsigned jobs);

/// Throws their list as an InputError, under the model `exact`.
void require_flyable(const RuleFile& rules, const Method& method, const Schedule& schedule,
                     unsigned jobs);

/// Of the first few plans that a steady wind can keep from their times, and of the ends of routes
/// that the wind makes pads.
std::vector<std::string> wind_warnings(const RuleFile& rules, const Method& method,
                                       const Schedule& schedule, unsigned jobs);

/// Gives each flight that has a total a flyable duration for each section, or throws an InputError.
/// If it can, they are durations that can be kept in a steady wind.
void share_totals(const RuleFile& rules, const Method& method, Schedule& schedule, unsigned jobs);

}  // namespace etagap
