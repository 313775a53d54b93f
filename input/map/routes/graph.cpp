#include "etagap/input/map/routes/graph.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>
#include <utility>

namespace etagap {
namespace {

/// Two nodes, the lower first.
using Link = std::pair<std::size_t, std::size_t>;

class GraphBuilder {
 public:
  GraphBuilder(Map& map, const Projection& projection) : map_(map), projection_(projection) {}

  Graph build() {
    add_tracks();
    with_place(printable(map_.file), [&] {
      add_marks();
      merge_nodes();
      join_parts();
      add_nodes_on_legs();
    });
    return std::move(graph_);
  }

 private:
  /// Where a mark lies on a leg, and how well: the level first, then a point of the line's own.
  struct Seat {
    std::tuple<double, bool, double> misfit{HUGE_VAL, true, 0};
    std::optional<Spot> at;
  };

  [[nodiscard]] const Spot& at(std::size_t node) const { return graph_.nodes[node].at; }

  std::size_t node_at(const Spot& spot, const MapPoint& point) {
    const auto [known, is_new] = nodes_.emplace(spot, graph_.nodes.size());
    if (is_new) {
      graph_.nodes.push_back({spot, point.line});
      uses_.push_back(0);
    }
    if (!point.name.empty()) {
      names_.emplace_back(known->second, &point);
    }
    return known->second;
  }

  void add_tracks() {
    for (const MapTrack& track : map_.tracks) {
      for (const std::vector<MapPoint>& part : track.parts) {
        GraphPath& path = graph_.paths.emplace_back(GraphPath{&track, {}});
        for (const MapPoint& point : part) {
          const Flattened flat = projection_.flatten(point.place);
          path.nodes.push_back(node_at(spot_at(flat.east, flat.north, point.place.height), point));
          ++uses_[path.nodes.back()];
        }
      }
    }
  }

  [[nodiscard]] std::set<Link> links() const {
    std::set<Link> links;
    for (const GraphPath& path : graph_.paths) {
      for (std::size_t index = 1; index < path.nodes.size(); ++index) {
        links.insert(std::minmax(path.nodes[index - 1], path.nodes[index]));
      }
    }
    return links;
  }

  /// A mark with no height names the lowest track above it, as a pad's name would.
  static void try_seat(const Stroke& leg, const MapPoint& mark, const Spot& spot, Seat& best) {
    const auto offer = [&](const Spot& seat, bool is_new) {
      const double aside = metres_between(level(seat), level(spot));
      const double above = static_cast<double>(seat.up - spot.up) / spots_per_metre;
      const std::tuple misfit{std::round(mark.height ? std::abs(above) : above), is_new, aside};
      if (aside <= 1 && misfit < best.misfit) {
        best = {misfit, seat};
      }
      return aside <= 1;
    };
    const bool is_at_start = offer(leg.from, false);
    if (!offer(leg.to, false) && !is_at_start) {
      offer(spot_along(leg, nearest_share({level(leg.from), level(leg.to)}, level(spot))), true);
    }
  }

  /// A mark names a place on a track, and moves no track.
  void add_marks() {
    std::vector<Spot> spots;
    for (const MapPoint& mark : map_.marks) {
      const Flattened flat = projection_.flatten(mark.place);
      const double far = flat.distortion < 0.5 ? 0 : 1e8;  // the far side of the Earth is not here
      spots.push_back(spot_at(flat.east + far, flat.north, mark.place.height));
    }
    StrokeIndex index(spots);
    std::vector<Seat> seats(spots.size());
    for (const auto& [from, to] : links()) {
      for (const std::size_t mark : index.near({at(from), at(to)})) {
        try_seat({at(from), at(to)}, map_.marks[mark], spots[mark], seats[mark]);
      }
    }
    for (std::size_t mark = 0; mark < seats.size(); ++mark) {
      if (seats[mark].at) {
        node_at(*seats[mark].at, map_.marks[mark]);
      } else {
        map_.notes.skipped.push_back(
            {map_.marks[mark].line, "point over a metre from any line", map_.marks[mark].name});
      }
    }
  }

  void merge_nodes() {
    std::vector<Spot> spots;
    std::ranges::transform(graph_.nodes, std::back_inserter(spots), &GraphNode::at);
    const auto [leaders, parted] = merge_spots(spots, uses_);
    for (const std::size_t node : parted) {
      warn(map_.notes,
           "These points are in longer chains of points within a metre of each other, which were "
           "thinned out and not made one",
           named_line("", graph_.nodes[node].line));
    }
    for (GraphPath& path : graph_.paths) {
      for (std::size_t& node : path.nodes) {
        graph_.moved = std::max(graph_.moved, metres_between(at(node), at(leaders[node])));
        node = leaders[node];
      }
      path.nodes.erase(std::unique(path.nodes.begin(), path.nodes.end()), path.nodes.end());
    }
    for (const auto& [node, point] : names_) {
      GraphNode& leader = graph_.nodes[leaders[node]];
      if (leader.name.empty()) {
        leader = {leader.at, point->line, point->name};
      } else if (leader.name != point->name) {
        warn(map_.notes, "These names were dropped, since their places have others",
             named_line(point->name, point->line) + " is " + in_quotes(leader.name));
      }
    }
  }

  /// Parts of one feature that follow on are one line, as where it was cut at the antimeridian.
  void join_parts() {
    std::vector<GraphPath> joined;
    const MapTrack* noted = nullptr;  // once, however many parts it has
    for (GraphPath& path : graph_.paths) {
      if (!path.nodes.empty() && !joined.empty() && joined.back().track == path.track &&
          joined.back().nodes.back() == path.nodes.front()) {
        std::copy(path.nodes.begin() + 1, path.nodes.end(),
                  std::back_inserter(joined.back().nodes));
      } else if (path.nodes.size() > 1) {
        joined.push_back(std::move(path));
      } else if (std::exchange(noted, path.track) != path.track) {
        map_.notes.skipped.push_back({path.track->line, "line of no length", path.track->name});
      }
    }
    graph_.paths = std::move(joined);
  }

  /// The candidates that lie on a leg, in their order along it.
  std::vector<std::size_t> nodes_on(const Link& link, const std::vector<std::size_t>& candidates) {
    const Stroke leg{at(link.first), at(link.second)};
    std::vector<std::pair<double, std::size_t>> found;
    for (const std::size_t node : candidates) {
      const double share = nearest_share(leg, at(node));
      const double aside = metres_between(spot_along(leg, share), at(node));
      if (node != link.first && node != link.second && aside <= 1) {
        found.emplace_back(share, node);
        graph_.moved = std::max(graph_.moved, aside);
      }
    }
    std::ranges::sort(found);
    std::vector<std::size_t> nodes;
    std::ranges::transform(found, std::back_inserter(nodes), [](auto& any) { return any.second; });
    return nodes;
  }

  /// Where a line ends on another, or runs along it with points of its own, the two meet.
  void add_nodes_on_legs() {
    const std::set<Link> legs = links();
    std::vector<bool> is_on_path(graph_.nodes.size());
    for (const auto& [from, to] : legs) {
      is_on_path[from] = is_on_path[to] = true;
    }
    std::vector<std::size_t> nodes;
    std::vector<Spot> spots;
    for (std::size_t node = 0; node < graph_.nodes.size(); ++node) {
      if (is_on_path[node] || !graph_.nodes[node].name.empty()) {
        nodes.push_back(node);
        spots.push_back(at(node));
      }
    }
    StrokeIndex index(spots);
    std::map<Link, std::vector<std::size_t>> inner;
    for (const Link& link : legs) {
      std::vector<std::size_t> candidates = index.near({at(link.first), at(link.second)});
      std::ranges::for_each(candidates, [&](std::size_t& item) { item = nodes[item]; });
      inner.emplace(link, nodes_on(link, candidates));
    }
    std::size_t points = 0;
    for (GraphPath& path : graph_.paths) {
      std::vector<std::size_t> full{path.nodes.front()};
      for (std::size_t next = 1; next < path.nodes.size(); ++next) {
        const std::size_t from = path.nodes[next - 1];
        const std::vector<std::size_t>& between = inner.at(std::minmax(from, path.nodes[next]));
        if (from < path.nodes[next]) {
          full.insert(full.end(), between.begin(), between.end());
        } else {
          full.insert(full.end(), between.rbegin(), between.rend());
        }
        full.push_back(path.nodes[next]);
        if (points += between.size() + 1; points > limits::map_points) {
          throw InputError(
              fmt::format("with the points that lie on each other's legs, the lines "
                          "are past the limit of {} points",
                          limits::map_points));
        }
      }
      path.nodes = std::move(full);
    }
  }

  Map& map_;
  const Projection& projection_;
  Graph graph_;
  std::map<Spot, std::size_t> nodes_;
  std::vector<std::size_t> uses_;  // of each node, by the lines
  std::vector<std::pair<std::size_t, const MapPoint*>> names_;
};

}  // namespace

Graph make_graph(Map& map, const Projection& projection) {
  return GraphBuilder(map, projection).build();
}

}  // namespace etagap
