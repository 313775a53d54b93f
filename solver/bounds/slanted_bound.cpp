#include "etagap/solver/bounds/rigorous.hpp"

namespace etagap::solver {
namespace {

/// Evaluates the leaves of a slanted recipe in intervals. A leaf's sum is a quadratic in time and
/// speed, and convex in time, so less any line it is greatest on the leaf's border.
template <class Real>
class SlantedBound {
  using I = Interval<Real>;
  using Edge = std::array<I, 2>;

 public:
  SlantedBound(const Dynamics<I>& dynamics, const Instant<I>& first, const Instant<I>& last)
      : dynamics_(dynamics),
        first_(first),
        last_(last),
        ways_{ways_at(dynamics, first), ways_at(dynamics, last)} {}

  [[nodiscard]] std::optional<std::array<Real, 2>> of(const SlantedRecipe<Real>& recipe) {
    std::optional<std::array<Real, 2>> bound;
    std::array<Real, 2> from{dynamics_.v_min.lower(), dynamics_.v_min.lower()};
    Edge low{dynamics_.v_min, dynamics_.v_min};
    for (const SlantedLeaf<Real>& leaf : recipe) {
      const Edge high = &leaf == &recipe.back() ? Edge{dynamics_.v_max, dynamics_.v_max}
                                                : Edge{speed(leaf.up_to[0]), speed(leaf.up_to[1])};
      const std::array<Real, 2> peaks =
          peaks_of(leaf, low, high, {from[0] != from[1], leaf.up_to[0] != leaf.up_to[1]});
      if (!is_allowed(leaf, low) || !is_allowed(leaf, high) ||
          (is_ruled_out(leaf) && !(peaks[0] < 0 && peaks[1] < 0))) {
        return std::nullopt;
      }
      if (!is_ruled_out(leaf)) {
        const std::array<Real, 2> before = bound.value_or(peaks);
        bound = {std::max(before[0], peaks[0]), std::max(before[1], peaks[1])};
      }
      from = leaf.up_to;
      low = high;
    }
    return bound;
  }

 private:
  /// Wide enough to hold the decimal that a number of the recipe stands for.
  static I number(const Real& value) {
    const Real step = rounding_pad<Real>() / 32;
    return value == 0 || value == 1 ? I(value) : value * (Real(1) + I(-step, step));
  }

  [[nodiscard]] I speed(const Real& value) const {
    return value == dynamics_.v_min.lower()   ? dynamics_.v_min
           : value == dynamics_.v_max.lower() ? dynamics_.v_max
                                              : number(value);
  }

  [[nodiscard]] bool is_allowed(const SlantedLeaf<Real>& leaf, const Edge& edge) const {
    return std::ranges::all_of(leaf.cuts, [&](const WayCut<Real>& cut) {
      return is_allowed(cut, ways_[0], edge[0]) && is_allowed(cut, ways_[1], edge[1]);
    });
  }

  /// u, w >= 0 and u + w <= T, where that does not hold by their very form.
  [[nodiscard]] bool is_allowed(const WayCut<Real>& cut, const Ways<I>& ways, const I& at) const {
    if (dynamics_.model != Model::exact) {
      return cut.form == Form::plain ||
             (dynamics_.model == Model::paper && cut.form == Form::share && cut.value == 1);
    }
    if (cut.form != Form::fade && cut.form != Form::meet && cut.form != Form::constant) {
      return cut.value >= 0 && cut.value <= 1;
    }
    const Ramps<I> ramps = ramps_of(cut.own ? ways.own : ways.other, cut.least, at);
    const auto [u, w] = ramp_times(cut, ramps, number(cut.value));
    return cut.form == Form::meet ? u.lower() >= 0 && w.lower() >= 0
                                  : cut.value >= 0 && (u + w).upper() <= ramps.time.lower();
  }

  /// Values at the two ends of the strip whose chord the sum stays below. For a leaf ruled out,
  /// they are only above the sum, which is all that its sign needs.
  [[nodiscard]] std::array<Real, 2> peaks_of(const SlantedLeaf<Real>& leaf, const Edge& low,
                                             const Edge& high, const std::array<bool, 2>& slants) {
    std::array<Edge, 2> corners;
    std::array<Real, 2> peaks;
    for (std::size_t at = 0; at < 2; ++at) {
      const SlantedSum<I> sum(leaf, dynamics_, ways_[at], number);
      corners[0][at] = sum(low[at]);
      corners[1][at] = sum(high[at]);
      const Real concavity = sum.concavity().upper();
      peaks[at] = quadratic_peak(
          corners[0][at].upper(), corners[1][at].upper(),
          concavity > 0 ? (square(high[at] - low[at]) * concavity).upper() : Real(0));
    }
    if ((!slants[0] && !slants[1]) || leaf.cuts.front().form == Form::speed) {
      return peaks;
    }
    if (!middle_) {
      middle_ = ways_at(dynamics_, between(first_, last_, I(Real(0.5))));
    }
    const SlantedSum<I> middle(leaf, dynamics_, *middle_, number);
    for (std::size_t side = 0; side < 2; ++side) {
      const Edge& edge = side == 0 ? low : high;
      const Edge& ends = corners[side];
      const Real arc =
          slants[side]
              ? (middle((edge[0] + edge[1]) * Real(0.5)) * Real(4) - (ends[0] + ends[1]) * Real(2))
                    .upper()
              : Real(0);
      for (std::size_t at = 0; at < 2 && arc > 0; ++at) {
        peaks[at] = std::max(peaks[at], is_ruled_out(leaf)
                                            ? quadratic_peak(ends[0].upper(), ends[1].upper(), arc)
                                            : (ends[at] + I(arc) * Real(0.25)).upper());
      }
    }
    return peaks;
  }

  const Dynamics<I>& dynamics_;
  const Instant<I>&first_, &last_;
  std::array<Ways<I>, 2> ways_;  // at the two ends
  std::optional<Ways<I>> middle_;
};

}  // namespace

template <class Real>
std::optional<std::array<Real, 2>> reach_at_most(const SlantedRecipe<Real>& recipe,
                                                 const Dynamics<Interval<Real>>& dynamics,
                                                 const Instant<Interval<Real>>& first,
                                                 const Instant<Interval<Real>>& last) {
  return SlantedBound<Real>(dynamics, first, last).of(recipe);
}

template std::optional<std::array<double, 2>> reach_at_most(const SlantedRecipe<double>&,
                                                            const Dynamics<Interval<double>>&,
                                                            const Instant<Interval<double>>&,
                                                            const Instant<Interval<double>>&);
template std::optional<std::array<Wide, 2>> reach_at_most(const SlantedRecipe<Wide>&,
                                                          const Dynamics<Interval<Wide>>&,
                                                          const Instant<Interval<Wide>>&,
                                                          const Instant<Interval<Wide>>&);

}  // namespace etagap::solver
