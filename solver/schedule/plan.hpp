#pragma once

#include <vector>

#include "etagap/solver/schedule/audit.hpp"

namespace etagap {

/// Each flight's delay, such that it enters at the earliest multiple of `resolution`, at or after
/// its request, that is proved safe behind every flight before and is no close hand-over.
std::vector<Rational> plan_delays(const RuleFile& rules, const Method& method,
                                  const Schedule& requests, const Rational& resolution,
                                  const Workers& workers = {});

}  // namespace etagap
