#pragma once

#include "etagap/input/map/map.hpp"
#include "etagap/input/map/projection.hpp"
#include "etagap/input/map/routes/spots.hpp"

// The lines of a flattened map, joined wherever they touch at a point.
namespace etagap {

struct GraphNode {
  Spot at;
  std::size_t line = 1;
  std::string name{};  // may be empty, or not the only one
};

/// One line of the map. No node follows itself.
struct GraphPath {
  const MapTrack* track = nullptr;
  std::vector<std::size_t> nodes;
};

struct Graph {
  std::vector<GraphNode> nodes;  // some may be on no path
  std::vector<GraphPath> paths;
  double moved = 0;  // the most, in metres, by which joining moved a point or a leg
};

/// Points within a metre become one node, and a node within a metre of a leg becomes part of it.
/// The graph points into the map, whose notes it adds to.
Graph make_graph(Map& map, const Projection& projection);

}  // namespace etagap
