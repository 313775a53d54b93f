#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "etagap/certs/problem.hpp"

// Places on the flattened map, and which are near each other.
namespace etagap {

/// In centimetres, which is how finely an imported rule file gives them.
struct Spot {
  std::int64_t east = 0, north = 0, up = 0;
  auto operator<=>(const Spot&) const = default;
};

constexpr double spots_per_metre = 100;

Spot spot_at(double east, double north, double up);  // from metres
Position position_of(const Spot& spot);

/// The same place, seen from above.
inline Spot level(const Spot& spot) { return {spot.east, spot.north, 0}; }

double metres_between(const Spot& one, const Spot& other);

/// A straight line, or with both ends alike a point.
struct Stroke {
  Spot from, to;
};

/// How far along a stroke, from 0 to 1, it comes nearest to a spot.
double nearest_share(const Stroke& stroke, const Spot& spot);
Spot spot_along(const Stroke& stroke, double share);

class StrokeIndex {
 public:
  explicit StrokeIndex(const std::vector<Stroke>& strokes);
  explicit StrokeIndex(const std::vector<Spot>& spots);
  StrokeIndex(const StrokeIndex&) = delete;
  StrokeIndex& operator=(const StrokeIndex&) = delete;
  ~StrokeIndex();

  /// In order, all that come within a metre of this one as seen from above, and perhaps others.
  /// Throws an InputError once the answers add up to more than limits::map_neighbours.
  std::vector<std::size_t> near(const Stroke& stroke);

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
  std::size_t answers_ = 0;
};

struct Merger {
  /// For each spot, the one within a metre that stands for it. These are over a metre apart.
  std::vector<std::size_t> leaders;
  /// The spots within a metre of one that has another leader: links of a longer chain.
  std::vector<std::size_t> parted;
};

/// Following chains of near spots to their ends could shrink a whole track to a point. So those
/// with the most neighbours lead, then those with the most `uses`, and none moves over a metre.
Merger merge_spots(const std::vector<Spot>& spots, const std::vector<std::size_t>& uses);

}  // namespace etagap
