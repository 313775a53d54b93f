#include "etagap/verifier/quadratic.hpp"

#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {
namespace {

/// Most coefficients are 0, and a product of rationals is dear.
template <class... Factors>
void add_product(Rational& sum, const Factors&... factors) {
  if (((factors != 0) && ...)) {
    sum += (factors * ...);
  }
}

Rational second_order(const Quadratic& sum, const Point& point) {
  Rational value;
  add_product(value, sum.tt, point.t, point.t);
  add_product(value, sum.tv, point.t, point.v);
  add_product(value, sum.vv, point.v, point.v);
  return value;
}

bool is_inside(const Point& point, const Trapezoid& corners) {
  const auto above = [&](const Point& from, const Point& to) -> Rational {
    return (point.v - from.v) * (to.t - from.t) - (to.v - from.v) * (point.t - from.t);
  };
  return corners[0].t < point.t && point.t < corners[3].t && above(corners[0], corners[3]) > 0 &&
         above(corners[1], corners[2]) < 0;
}

}  // namespace

Rational value_at(const Linear& line, const Point& point) {
  Rational value = line.constant;
  add_product(value, line.per_t, point.t);
  add_product(value, line.per_v, point.v);
  return value;
}

Rational value_at(const Quadratic& sum, const Point& point) {
  return value_at(sum.linear, point) + second_order(sum, point);
}

void add(Linear& sum, const Rational& scale, const Linear& line) {
  add_product(sum.constant, scale, line.constant);
  add_product(sum.per_t, scale, line.per_t);
  add_product(sum.per_v, scale, line.per_v);
}

void add(Quadratic& sum, const Rational& scale, const Linear& one, const Linear& other) {
  add_product(sum.linear.constant, scale, one.constant, other.constant);
  for (const auto& [first, second] : {std::pair{&one, &other}, {&other, &one}}) {
    add_product(sum.linear.per_t, scale, first->constant, second->per_t);
    add_product(sum.linear.per_v, scale, first->constant, second->per_v);
    add_product(sum.tv, scale, first->per_t, second->per_v);
  }
  add_product(sum.tt, scale, one.per_t, other.per_t);
  add_product(sum.vv, scale, one.per_v, other.per_v);
}

/// A quadratic is greatest at a corner, at the top of its arc along an edge, or at its one summit.
void require_negative(const Quadratic& sum, const Trapezoid& corners) {
  std::array<Rational, 4> values;
  for (std::size_t index = 0; index < corners.size(); ++index) {
    values.at(index) = value_at(sum, corners.at(index));
    require(values.at(index) < 0, "the sum is not negative at a corner");
  }
  if (sum.tt >= 0 && sum.tv == 0 && sum.vv >= 0) {
    return;  // convex
  }
  for (std::size_t from = 0, to = 3; from < corners.size(); to = from++) {
    // Along the edge, the sum is its chord + bend * s * (1 - s).
    const Rational bend = -second_order(
        sum, {corners.at(to).t - corners.at(from).t, corners.at(to).v - corners.at(from).v});
    const Rational rise = values.at(to) - values.at(from);
    require(bend <= abs(rise) || 4 * bend * values.at(from) + (bend + rise) * (bend + rise) < 0,
            "the sum is not negative along an edge");
  }
  if (const Rational determinant = 4 * sum.tt * sum.vv - sum.tv * sum.tv; determinant > 0) {
    const auto& [constant, per_t, per_v] = sum.linear;
    const Point summit{(sum.tv * per_v - 2 * sum.vv * per_t) / determinant,
                       (sum.tv * per_t - 2 * sum.tt * per_v) / determinant};
    require(!is_inside(summit, corners) || value_at(sum, summit) < 0,
            "the sum is not negative inside the leaf");
  }
}

}  // namespace etagap::verifier
