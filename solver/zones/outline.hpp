#pragma once

#include <array>
#include <optional>
#include <vector>

#include "etagap/certs/airspace.hpp"
#include "etagap/solver/numeric/interval.hpp"

namespace etagap::solver {

/// A position of the front and one of the rear, each along its route. Or a weight for each.
template <class Num>
struct Spot {
  Num front, rear;
};

/// front weight * x_f - rear weight * x_r <= most, for weights that are not negative. In floats,
/// `spot` is where it touches.
template <class Real>
struct Support {
  Spot<Real> weights;
  Real most;
  Spot<Real> spot;
};

/// The positions from which two aircraft can come too close on two legs. They are a convex set:
/// the hull of some ellipses that are cut by polygons, one for each limit on the time.
template <class Real>
class Outline {
  using I = Interval<Real>;

 public:
  /// The errors add to `distance`. With none, any is too close.
  Outline(const LegSpace& space, std::optional<Rational> distance);

  /// Decided in rationals.
  [[nodiscard]] bool is_empty() const { return corners_.empty(); }

  [[nodiscard]] Support<Real> support(const Spot<Real>& weights) const;

 private:
  /// In the shares of the two legs.
  struct Line {
    I constant, per_front, per_rear;
  };

  /// The shares at `centre` + east * e + north * n, for unit vectors (e, n).
  struct Ellipse {
    Spot<I> centre, east, north;
  };

  struct Arc {
    Ellipse ellipse;
    std::vector<Line> limits;
    Spot<Line> positions;
  };

  static Line line_of(const Plane& plane);
  static I value_of(const Line& line, const Spot<I>& shares);
  static std::optional<Ellipse> ellipse_of(const LegSpace& space, const Rational& distance);

  std::vector<Spot<I>> corners_;
  std::vector<Arc> arcs_;
};

}  // namespace etagap::solver
