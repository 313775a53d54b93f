#pragma once

#include "etagap/solver/search/segment.hpp"
#include "etagap/solver/zones/outline.hpp"

// A front that is further back and a rear that is further on have only a greater lead when they
// come to a zone. So what counts of a zone is its frontier: the front's furthest position in it,
// for each of the rear's. That is a rising, concave curve.
namespace etagap::solver {

/// The segments of a cell of the front and one of the rear.
template <class Real>
using Segments = std::array<std::array<Point<Real>, 2>, 2>;

template <class Real>
struct LeadBound {
  Real most;
  std::array<Real, 2> optimum;  // as shares of the segments
};

/// The greatest lead on two segments, whatever the reaches.
template <class Real>
LeadBound<Real> any_lead(const Segments<Real>& segments);

template <class Real>
class Frontier {
 public:
  /// Of an outline that is not empty.
  explicit Frontier(Outline<Real> outline);
  /// The line on which the two reaches add up to -offset.
  explicit Frontier(const Interval<Real>& offset) : offset_(offset.upper()) {}

  /// No two points of the segments that lie in the zone have a greater lead; nothing if none do.
  /// The curve is followed to within about `tolerance`, in metres.
  std::optional<LeadBound<Real>> bound(const Segments<Real>& segments, const Real& tolerance);

  /// In floats.
  bool holds(const Spot<Real>& spot, const Real& noise, const Real& tolerance);

  /// The support of the chord that has `value` on one axis, with that point for its spot. Beyond
  /// the curve's ends it goes on along the axes.
  Support<Real> at(Real Spot<Real>::*axis, const Real& value, const Real& tolerance);
  /// The support with these weights, scaled to a sum of 1.
  [[nodiscard]] Support<Real> touching(const Spot<Real>& weights) const;
  [[nodiscard]] const Support<Real>& first() const { return first_; }
  [[nodiscard]] const Support<Real>& last() const { return last_; }

 private:
  /// A point of the curve, with the support that is parallel to the chord to the next.
  struct Node {
    Spot<Real> spot;
    std::optional<Support<Real>> beyond{};
  };

  std::optional<Outline<Real>> outline_;
  Real offset_ = 0;
  Support<Real> first_{}, last_{};  // the rear's least position, and the front's greatest
  std::vector<Node> nodes_;
};

}  // namespace etagap::solver
