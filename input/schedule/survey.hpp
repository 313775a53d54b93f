#pragma once

#include <cstddef>

#include "etagap/input/schedule/schedule.hpp"

namespace etagap {

/// The first pass over the rows. It settles the notation and the dates of `schedule`, refuses what
/// could hide a flight or its type, and returns the number of flights.
std::size_t survey(const RuleFile& rules, Schedule& schedule);

}  // namespace etagap
