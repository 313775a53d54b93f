#pragma once

#include <vector>

#include "etagap/certs/problem.hpp"

// Durations for a route that has none. They are shown to be flyable at the comfortable rates and
// with no ETA tolerance, so they are under every rule.
namespace etagap {

/// Those of a steady flight well within `own`, the speeds of the whole route, which also says how
/// it starts and ends. They are as short to write as they can be. None if none were found.
std::vector<Range> default_durations(const std::vector<Section>& sections, const Section& own,
                                     const Aircraft& aircraft);

bool can_fly(const std::vector<Section>& sections, const Aircraft& aircraft,
             const std::vector<Range>& durations);

}  // namespace etagap
