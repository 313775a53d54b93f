#pragma once

#include <boost/container/static_vector.hpp>

#include "etagap/solver/bounds/tied_extreme.hpp"

// A recipe for a strip whose leaves have slanted edges. They follow the speeds at which the binding
// inequality changes, so each leaf takes that one inequality at its best u, and needs no weights.
namespace etagap::solver {

enum class Form {
  plain,     ///< no ramp
  fade,      ///< both ramps fade
  meet,      ///< the two ramps meet
  share,     ///< u is `value` times the time, and the far ramp takes the rest
  constant,  ///< u is `value`, and the far ramp fades
  rate,      ///< the way that the change of speed takes
  speed      ///< the speed that the time allows
};

/// One inequality on one way. For the first four forms, `least` says that it is a lower bound on
/// the way; for the other two, that it limits how far the speed is above the waypoint's.
template <class Real>
struct WayCut {
  bool own = true, least = true;
  Form form = Form::plain;
  Real value = 0;
};

template <class Real>
struct SlantedLeaf {
  std::array<Real, 2> up_to;  // at the strip's two edges; the estimate of a limit stands for it
  bool unreachable = false;   // the cuts alone show that no state is here
  boost::container::static_vector<WayCut<Real>, 2> cuts;
  bool stops_short = false;  // with the overrun, they show that no state here counts
};

template <class Real>
bool is_ruled_out(const SlantedLeaf<Real>& leaf) {
  return leaf.unreachable || leaf.stops_short;
}

template <class Real>
using SlantedRecipe = boost::container::static_vector<SlantedLeaf<Real>, 30>;

/// The cut's u, and the far ramp's.
template <class Num, class Real>
std::array<Num, 2> ramp_times(const WayCut<Real>& cut, const Ramps<Num>& ramps, const Num& value) {
  if (cut.form == Form::fade || cut.form == Form::constant) {
    return {cut.form == Form::fade ? ramps.distance / ramps.rate : value,
            ramps.far_distance / ramps.far_rate};
  }
  const Num u = cut.form == Form::meet ? meeting_time(ramps) : value * ramps.time;
  return {u, ramps.time - u};
}

/// constant + slope * v - curvature * (v - centre)^2
template <class Num>
struct Parabola {
  Num constant;
  std::optional<Num> slope, curvature;
  Num centre;
};

/// What a cut leaves to spare at each speed, were its way 0. A state has at least its way to spare
/// under a lower bound, and at least minus its way under an upper one. `value` is the cut's own.
template <class Num, class Real>
Parabola<Num> spare(const WayCut<Real>& cut, const Num& value, const Way<Num>& way) {
  const auto half_of_inverse = [](const Num& rate) { return Num(Real(0.5)) / rate; };
  const auto signed_as_cut = [&](const Num& number) { return cut.least ? number : -number; };
  if (cut.form == Form::speed) {
    return {cut.least ? way.high + way.up * way.longest : way.down * way.longest - way.low,
            signed_as_cut(Num(-1)),
            {},
            {}};
  }
  if (cut.form == Form::rate) {
    const Num curvature = signed_as_cut(half_of_inverse(cut.least ? way.up : way.down));
    const Num& far = cut.least ? way.high : way.low;
    return {curvature * far * far, {}, curvature, Num(0)};
  }
  const Num& limit = cut.least ? way.v_min : way.v_max;
  const auto [none, rate, far, far_rate, time] = ramps_of(way, cut.least, limit);
  const Num room = -signed_as_cut(limit * time);
  if (cut.form == Form::plain) {
    return {room, {}, {}, {}};
  }
  if (cut.form == Form::meet) {
    return {room - gain(far, far_rate, time),
            {},
            half_of_inverse(rate + far_rate),
            limit + signed_as_cut(far - far_rate * time)};
  }
  if (cut.form == Form::fade) {
    return {room - far * far * half_of_inverse(far_rate), {}, half_of_inverse(rate), limit};
  }
  const bool is_whole = cut.form == Form::share && cut.value == 1;
  const Num u = is_whole ? time : cut.form == Form::share ? value * time : value;
  const Num at_rest = room - gain(-signed_as_cut(limit), rate, u);
  return {is_whole ? at_rest
                   : at_rest - gain(far, far_rate,
                                    cut.form == Form::share ? Num(time - u) : Num(far / far_rate)),
          -signed_as_cut(u),
          {},
          {}};
}

/// A leaf's sum at one instant. It is at least the reach of any state of a speed, or for a
/// leaf that is ruled out at least 0.
template <class Num>
class SlantedSum {
 public:
  /// `as_number` makes a Num of a number in the recipe.
  template <class Real, class AsNumber>
  SlantedSum(const SlantedLeaf<Real>& leaf, const Dynamics<Num>& dynamics, const Ways<Num>& ways,
             const AsNumber& as_number)
      : dynamics_(leaf.unreachable ? nullptr : &dynamics),
        overrun_(leaf.stops_short ? &dynamics.overrun.value() : nullptr) {
    for (const WayCut<Real>& cut : leaf.cuts) {
      parts_.push_back(spare(cut, as_number(cut.value), cut.own ? ways.own : ways.other));
    }
    const WayCut<Real>& first = leaf.cuts.front();
    if (!leaf.unreachable) {
      parts_.front().constant += first.own ? ways.origin : ways.origin - ways.length;
    } else if (parts_.size() > 1) {
      parts_.front().constant +=
          first.least || first.form == Form::rate ? ways.length : -ways.length;
    }
  }

  Num operator()(const Num& speed) const {
    Num sum = overrun_ != nullptr    ? speed_part(*overrun_, speed)
              : dynamics_ != nullptr ? speed_part(*dynamics_, speed)
                                     : Num(0);
    for (const auto& [constant, slope, curvature, centre] : parts_) {
      sum += constant;
      if (slope) {
        sum += *slope * speed;
      } else if (curvature) {
        const Num distance = speed - centre;
        sum -= *curvature * (distance * distance);
      }
    }
    return sum;
  }

  /// Minus the coefficient of v^2.
  [[nodiscard]] Num concavity() const {
    Num sum = overrun_ != nullptr    ? Num(-overrun_->quadratic)
              : dynamics_ != nullptr ? Num(-dynamics_->quadratic)
                                     : Num(0);
    for (const Parabola<Num>& part : parts_) {
      sum += part.curvature.value_or(Num(0));
    }
    return sum;
  }

 private:
  const Dynamics<Num>* dynamics_;
  const Overrun<Num>* overrun_;
  boost::container::static_vector<Parabola<Num>, 2> parts_;
};

/// Whether strip_recipe would fall short here: ties or a stop line bind, or the reach is level
/// along a slant.
template <class Real>
bool needs_slants(const Dynamics<Real>& dynamics, const Instant<Real>& first,
                  const Instant<Real>& last);

/// `first` and `last` lie in one phase. Every number in the recipe is rounded to `digits`.
template <class Real>
SlantedRecipe<Real> slanted_recipe(const Dynamics<Real>& dynamics, const Instant<Real>& first,
                                   const Instant<Real>& last, const Digits<Real>& digits);

}  // namespace etagap::solver
