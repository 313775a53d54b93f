#pragma once

#include <vector>

#include "etagap/solver/schedule/track/audit.hpp"

namespace etagap {

struct TrackPlacement {
  std::vector<Rational> delays;
  std::vector<std::string> held_at;  // the capacity that forbids one step earlier, or ""
};

/// Each flight's delay. Fixed flights have none. The others keep their order, and each enters at
/// the earliest multiple of `resolution` that is proved safe behind every flight before it and
/// ahead of every fixed flight after it, overloads no pad, and is no close hand-over.
TrackPlacement place_on_track(const RuleFile& rules, const Method& method, const Schedule& requests,
                              const Rational& resolution, const Workers& workers = {});

}  // namespace etagap
