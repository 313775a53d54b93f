#pragma once

#include <span>

#include "etagap/input/map/routes/graph.hpp"

namespace etagap {

/// The nodes of a section, from one waypoint to the next.
using NodeChain = std::span<const std::size_t>;

/// Which nodes are waypoints: ends, junctions, turning points, named points, and as many more as
/// it takes for no two different chains to lead from one waypoint to the same other.
std::vector<bool> choose_waypoints(const Graph& graph);

std::vector<NodeChain> chains_of(const GraphPath& path, const std::vector<bool>& is_waypoint);

/// Gives each empty name `prefix` and a number, and each repeated one a number in brackets.
/// No name that is given changes at its first use.
std::vector<std::string> distinct_names(std::vector<std::string> names, std::string_view prefix);

}  // namespace etagap
