#include "etagap/solver/bounds/rigorous.hpp"

#include "etagap/solver/bounds/extreme.hpp"

namespace etagap::solver {
namespace {

/// A speed with its distances from both limits, each as exact as it can be.
template <class Real>
struct Speed {
  Interval<Real> value, above_min, below_max;
};

template <class Real>
class LeafSum {
  using I = Interval<Real>;

 public:
  LeafSum(const LeafRecipe<Real>& leaf, const Dynamics<I>& dynamics, const Speed<Real>& from,
          const Speed<Real>& to)
      : leaf_(leaf), dynamics_(dynamics), from_(from), to_(to) {}

  [[nodiscard]] bool is_allowed(const Instant<I>& instant) const {
    const Limit<I>& binding = binding_limit(dynamics_.shape, instant);
    return leaf_.second_share >= 0 && leaf_.second_share <= 1 && leaf_.slack_weight >= 0 &&
           is_allowed(leaf_.main, instant) && is_allowed(leaf_.second, instant) &&
           is_allowed(leaf_.slack.own, binding.own_time) &&
           is_allowed(leaf_.slack.other, binding.other_time);
  }

  /// The greatest value of the sum over the leaf's speeds.
  [[nodiscard]] Real peak(const Instant<I>& instant, const Real& bulge) const {
    return quadratic_peak(sum(instant, from_).upper(), sum(instant, to_).upper(), bulge);
  }

  [[nodiscard]] Real bulge() const {
    const bool fades =
        leaf_.main.cut.kind == RampTime::fade || leaf_.second.cut.kind == RampTime::fade;
    if (leaf_.unreachable || (!fades && dynamics_.shape != Shape::concave)) {
      return 0;
    }
    I concavity = -dynamics_.quadratic;
    if (leaf_.main.cut.kind == RampTime::fade) {
      concavity += (I(1) - leaf_.second_share) / (dynamics_.own_rate * Real(2));
    }
    if (leaf_.second.cut.kind == RampTime::fade) {
      concavity += leaf_.second_share / (dynamics_.own_rate * Real(2));
    }
    return (concavity * square(to_.value - from_.value)).upper();
  }

 private:
  /// 0 <= u <= T, and under a coarser model only the ends that it keeps.
  [[nodiscard]] bool is_allowed(const Cut<Real>& cut, const I& time) const {
    if (cut.kind == RampTime::whole) {
      return dynamics_.model != Model::speed;
    }
    return cut.kind == RampTime::constant &&
           (cut.u == 0 || (dynamics_.model == Model::exact && cut.u > 0 && cut.u <= time.lower()));
  }

  [[nodiscard]] bool is_allowed(const PositionCut<Real>& position,
                                const Instant<I>& instant) const {
    const I& time = (position.slow ? instant.slow : instant.fast).own_time;
    if (position.cut.kind != RampTime::fade) {
      return is_allowed(position.cut, time);
    }
    const I& farthest = position.slow ? to_.above_min : from_.below_max;
    return dynamics_.model == Model::exact &&
           farthest.upper() <= (dynamics_.own_rate * time).lower();
  }

  /// value - ramp(d, k, T) <= value - (d*u - k*u^2/2)
  static I less_gain(const I& value, const Cut<Real>& cut, const I& distance, const I& rate,
                     const I& time) {
    if (cut.kind == RampTime::fade) {
      return value - square(distance) / (rate * Real(2));
    }
    if (cut.kind == RampTime::whole) {
      return value - time * (distance - rate * time * Real(0.5));
    }
    return cut.u == 0 ? value : value - cut.u * (distance - rate * cut.u * Real(0.5));
  }

  [[nodiscard]] I position(const PositionCut<Real>& bound, const Instant<I>& instant,
                           const Speed<Real>& speed) const {
    const Limit<I>& limit = bound.slow ? instant.slow : instant.fast;
    return less_gain(limit.base, bound.cut, bound.slow ? speed.above_min : speed.below_max,
                     dynamics_.own_rate, limit.own_time);
  }

  /// slack - gain(d, own_rate, u1) - gain(d, other_rate, u2) >= 0 for any state.
  [[nodiscard]] I slack_left(const Instant<I>& instant, const Speed<Real>& speed) const {
    const Limit<I>& limit = binding_limit(dynamics_.shape, instant);
    const I& distance = dynamics_.shape == Shape::convex ? speed.above_min : speed.below_max;
    return less_gain(
        less_gain(limit.slack, leaf_.slack.own, distance, dynamics_.own_rate, limit.own_time),
        leaf_.slack.other, distance, dynamics_.other_rate, limit.other_time);
  }

  /// reach <= (1 - share) * main + share * second + weight * slack_left + speed_part
  [[nodiscard]] I sum(const Instant<I>& instant, const Speed<Real>& speed) const {
    if (leaf_.unreachable) {
      return slack_left(instant, speed);
    }
    I total = position(leaf_.main, instant, speed);
    if (leaf_.second_share > 0) {
      total += leaf_.second_share * (position(leaf_.second, instant, speed) - total);
    }
    if (leaf_.slack_weight > 0) {
      total += leaf_.slack_weight * slack_left(instant, speed);
    }
    return total + speed_part(dynamics_, speed.value);
  }

  const LeafRecipe<Real>& leaf_;
  const Dynamics<I>& dynamics_;
  const Speed<Real>& from_;
  const Speed<Real>& to_;
};

/// An interval whose upper end no ramp over these intervals exceeds.
template <class Real>
Interval<Real> ramp_at_most(Model model, const Interval<Real>& distance, const Interval<Real>& rate,
                            const Interval<Real>& time) {
  using I = Interval<Real>;
  if (model == Model::speed) {
    return I(0);
  }
  const I farthest(std::max<Real>(0, distance.upper()));
  if (model == Model::exact && farthest.lower() < (rate * time).upper()) {
    return square(farthest) / (rate * Real(2));
  }
  return max(I(0), time * (farthest - rate * time * Real(0.5)));
}

/// A distance from a limit, as near to `wanted` as is certain to fit in the slack. 0 always fits.
template <class Real>
Real affordable(const Dynamics<Interval<Real>>& dynamics, const Limit<Interval<Real>>& limit,
                const Real& wanted) {
  const Real distance = std::max<Real>(0, wanted * (1 - rounding_pad<Real>()));
  const Interval<Real> used =
      ramp_at_most<Real>(dynamics.model, distance, dynamics.own_rate, limit.own_time) +
      ramp_at_most<Real>(dynamics.model, distance, dynamics.other_rate, limit.other_time);
  return used.upper() <= limit.slack.lower() && distance <= dynamics.spread.lower() ? distance : 0;
}

}  // namespace

template <class Real>
std::optional<std::array<Real, 2>> reach_at_most(const StripRecipe<Real>& recipe,
                                                 const Dynamics<Interval<Real>>& dynamics,
                                                 const Instant<Interval<Real>>& first,
                                                 const Instant<Interval<Real>>& last) {
  using I = Interval<Real>;
  std::optional<std::array<Real, 2>> bound;
  Speed<Real> from{dynamics.v_min, I(0), dynamics.spread};
  for (const LeafRecipe<Real>& leaf : recipe) {
    const Speed<Real> to =
        &leaf == &recipe.back()
            ? Speed<Real>{dynamics.v_max, dynamics.spread, I(0)}
            : Speed<Real>{leaf.up_to, leaf.up_to - dynamics.v_min, dynamics.v_max - leaf.up_to};
    const LeafSum<Real> sum(leaf, dynamics, from, to);
    const Real bulge = sum.bulge();
    const std::array<Real, 2> peaks{sum.peak(first, bulge), sum.peak(last, bulge)};
    if (!sum.is_allowed(first) || !sum.is_allowed(last) ||
        (leaf.unreachable && !(peaks[0] < 0 && peaks[1] < 0))) {
      return std::nullopt;
    }
    if (!leaf.unreachable) {
      const std::array<Real, 2> before = bound.value_or(peaks);
      bound = {std::max(before[0], peaks[0]), std::max(before[1], peaks[1])};
    }
    from = to;
  }
  return bound;
}

template <class Real>
Real reach_at_least(const Dynamics<Interval<Real>>& dynamics,
                    const Instant<Interval<Real>>& instant) {
  using I = Interval<Real>;
  const Dynamics<Real> guide = estimate(dynamics);
  const Instant<Real> moment = estimate(instant);
  const Real excess = extreme_at(guide, moment).excess;
  // One speed is low enough and the other high enough. The speeds that can be flown form a range
  // that is never empty, so one of them lies between these two, whichever is the greater.
  const I low_enough(
      affordable(dynamics, instant.slow, std::min(excess, widest(guide, moment.slow))));
  const I high_enough = dynamics.spread - affordable(dynamics, instant.fast,
                                                     std::min<Real>(guide.spread - excess,
                                                                    widest(guide, moment.fast)));
  const I above_min = hull(low_enough, high_enough);
  const auto position = [&](const Limit<I>& limit, const I& distance) {
    return limit.base - ramp_at_most(dynamics.model, distance, dynamics.own_rate, limit.own_time);
  };
  return (min(position(instant.slow, above_min),
              position(instant.fast, dynamics.spread - above_min)) +
          speed_part(dynamics, dynamics.v_min + above_min))
      .lower();
}

template std::optional<std::array<double, 2>> reach_at_most(const StripRecipe<double>&,
                                                            const Dynamics<Interval<double>>&,
                                                            const Instant<Interval<double>>&,
                                                            const Instant<Interval<double>>&);
template std::optional<std::array<Wide, 2>> reach_at_most(const StripRecipe<Wide>&,
                                                          const Dynamics<Interval<Wide>>&,
                                                          const Instant<Interval<Wide>>&,
                                                          const Instant<Interval<Wide>>&);
template double reach_at_least(const Dynamics<Interval<double>>&, const Instant<Interval<double>>&);
template Wide reach_at_least(const Dynamics<Interval<Wide>>&, const Instant<Interval<Wide>>&);

}  // namespace etagap::solver
