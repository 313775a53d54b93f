#pragma once

#include <array>

#include "etagap/base/rational.hpp"

// Polynomials in time and speed, and the one test that every leaf of a cell proof comes down to.
namespace etagap::verifier {

/// constant + per_t * t + per_v * v
struct Linear {
  Rational constant, per_t, per_v;
};

/// A Linear + tt * t^2 + tv * t * v + vv * v^2
struct Quadratic {
  Linear linear;
  Rational tt, tv, vv;
};

struct Point {
  Rational t, v;
};

/// Two corners at an earlier time and two at a later: slow, fast, fast, slow.
using Trapezoid = std::array<Point, 4>;

Rational value_at(const Linear& line, const Point& point);
Rational value_at(const Quadratic& sum, const Point& point);

/// sum += scale * line, and sum += scale * one * other.
void add(Linear& sum, const Rational& scale, const Linear& line);
void add(Quadratic& sum, const Rational& scale, const Linear& one, const Linear& other);

/// Throws a Rejection unless `sum` is below 0 on all of the trapezoid.
void require_negative(const Quadratic& sum, const Trapezoid& corners);

}  // namespace etagap::verifier
