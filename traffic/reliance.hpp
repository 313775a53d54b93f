#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etagap/traffic/traffic.hpp"

// What a network's audit relies on where the rule is thinnest. It changes no verdict.
namespace etagap {

/// Where the routes that are flown come within the NMAC distance over the ground, and only
/// safe_height keeps them apart.
struct HeightReliance {
  std::size_t places = 0;
  std::optional<Rational> least_difference{};  // rounded down
};

struct Reliance {
  HeightReliance height;
  std::vector<std::string> notes;  // of that, and of crossings without a waypoint
};

Reliance reliance_of(const Traffic& traffic, unsigned jobs);

}  // namespace etagap
