#pragma once

#include <vector>

#include "etagap/solver/schedule/track/audit.hpp"

namespace etagap {

/// Each flight's delay. Fixed flights have none. The others keep their order, and each enters at
/// the earliest multiple of `resolution` that is proved safe behind every flight before it and
/// ahead of every fixed flight after it, and is no close hand-over.
std::vector<Rational> place_on_track(const RuleFile& rules, const Method& method,
                                     const Schedule& requests, const Rational& resolution,
                                     const Workers& workers = {});

}  // namespace etagap
