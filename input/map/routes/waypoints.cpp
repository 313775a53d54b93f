#include "etagap/input/map/routes/waypoints.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

namespace etagap {
namespace {

/// Adds a waypoint to each chain that has the ends of a shorter or earlier one. False if none has.
bool part_rivals(const Graph& graph, std::vector<bool>& is_waypoint) {
  std::map<std::pair<std::size_t, std::size_t>, NodeChain> kept;
  std::vector<NodeChain> rivals;
  for (const GraphPath& path : graph.paths) {
    for (NodeChain chain : chains_of(path, is_waypoint)) {
      NodeChain& known = kept.emplace(std::pair(chain.front(), chain.back()), chain).first->second;
      if (chain[1] != known[1]) {  // two chains that start alike are the same
        if (chain.size() < known.size()) {
          std::swap(chain, known);
        }
        rivals.push_back(chain);
      }
    }
  }
  for (const NodeChain chain : rivals) {
    // The same node, whichever way the chain is flown.
    const std::size_t one = chain[chain.size() / 2];
    const std::size_t other = chain[(chain.size() - 1) / 2];
    is_waypoint[std::min(one, other)] = true;
  }
  return !rivals.empty();
}

}  // namespace

std::vector<bool> choose_waypoints(const Graph& graph) {
  std::vector<bool> is_waypoint(graph.nodes.size());
  // A node is shape if every path through it comes from and goes to the same two others.
  std::vector<std::optional<std::pair<std::size_t, std::size_t>>> sides(graph.nodes.size());
  for (const auto& [track, nodes] : graph.paths) {
    is_waypoint[nodes.front()] = is_waypoint[nodes.back()] = true;
    for (std::size_t index = 1; index + 1 < nodes.size(); ++index) {
      const std::size_t node = nodes[index];
      const std::pair<std::size_t, std::size_t> beside =
          std::minmax(nodes[index - 1], nodes[index + 1]);
      if (beside.first == beside.second || sides[node].value_or(beside) != beside ||
          !graph.nodes[node].name.empty()) {
        is_waypoint[node] = true;
      }
      sides[node] = beside;
    }
  }
  while (part_rivals(graph, is_waypoint)) {
  }
  return is_waypoint;
}

std::vector<NodeChain> chains_of(const GraphPath& path, const std::vector<bool>& is_waypoint) {
  std::vector<NodeChain> chains;
  for (std::size_t start = 0, end = 1; end < path.nodes.size(); ++end) {
    if (is_waypoint[path.nodes[end]]) {
      chains.push_back(NodeChain(path.nodes).subspan(start, end - start + 1));
      start = end;
    }
  }
  return chains;
}

std::vector<std::string> distinct_names(std::vector<std::string> names, std::string_view prefix) {
  std::set<std::string> taken(names.begin(), names.end());
  std::map<std::string, std::size_t> counts;
  for (std::string& name : names) {
    std::size_t& count = counts[name];
    if (!name.empty() && count == 0) {
      count = 1;
      continue;
    }
    const std::string given = name;
    do {
      ++count;
      name =
          given.empty() ? fmt::format("{}{}", prefix, count) : fmt::format("{} ({})", given, count);
    } while (!taken.insert(name).second);
  }
  return names;
}

}  // namespace etagap
