#include "etagap/solver/bounds/strip_recipe.hpp"

#include "etagap/solver/bounds/leaf_recipe.hpp"

// Where a strip's speeds are cut into leaves, for each of the three shapes. Speeds are given as
// their excess over v_min, except where they are called `speed`.
namespace etagap::solver {
namespace {

template <class Real>
StripView<Real> view_of(const Dynamics<Real>& dynamics, const Instant<Real>& first,
                        const Instant<Real>& last, const Digits<Real>& digits) {
  using std::abs;
  const Instant<Real> middle = between(first, last, Real(0.5));
  return {dynamics,
          first,
          last,
          digits,
          middle,
          extreme_at(dynamics, middle).excess,
          rounding_pad<Real>() * dynamics.v_max,
          rounding_pad<Real>() * (abs(middle.slow.base) + abs(middle.fast.base) +
                                  abs(speed_part(dynamics, dynamics.v_max)))};
}

template <class Real>
class StripRecipeMaker {
 public:
  explicit StripRecipeMaker(const StripView<Real>& strip)
      : strip_(strip), dynamics_(strip.dynamics) {}

  StripRecipe<Real> make() {
    if (dynamics_.shape == Shape::flat) {
      add_flat();
    } else if (dynamics_.shape == Shape::concave) {
      add_concave();
    } else {
      add_convex();
    }
    return recipe_;
  }

 private:
  /// reach = position + constant, greatest where the two limits' bounds cross.
  /// Where that speed moves with time, no one sum is tight for all speeds. So it gets a narrow
  /// leaf of its own, between the speeds that it takes.
  void add_flat() {
    const LeafRecipe<Real> single = leaf_recipe<Real>(strip_, 0, dynamics_.spread, uses_slack_);
    if (single.second_share == 0 ||
        (single.main.cut.kind != RampTime::whole && single.second.cut.kind != RampTime::whole)) {
      recipe_.push_back(single);
      return;
    }
    const auto [low, high] =
        sweep([&](const Instant<Real>& instant) { return crossing(dynamics_, instant); });
    split_at(low, Round::down);
    split_at(high, Round::up);
    add_leaves(0, dynamics_.spread);
  }

  /// reach = position - v^2 / (2*F), for the front: one peak, so one leaf serves, beside the
  /// speeds too low to make the waypoints.
  void add_concave() {
    const Real lowest = dynamics_.spread - widest(dynamics_, strip_.middle.fast);
    uses_slack_ = lowest > 0 && strip_.best <= lowest;
    Real from = 0;
    if (const std::optional<Fence<Real>> fence = outer_fence()) {
      const Real speed = strip_.digits.round(dynamics_.v_max - fence->distance, Round::down);
      if (is_inside(speed)) {
        recipe_.push_back(unreachable_leaf(speed, fence->cut));
        from = speed - dynamics_.v_min;
      }
    }
    add_leaves(from, dynamics_.spread);
  }

  /// reach = position + stopping distance, for the rear: greatest at the highest speed that it can
  /// have, or under `paper` at a second peak. Each peak that moves gets a narrow leaf.
  void add_convex() {
    uses_slack_ = widest(dynamics_, strip_.middle.slow) < dynamics_.spread;
    Real top = dynamics_.spread;
    if (uses_slack_) {
      top = sweep([&](const Instant<Real>& instant) {
              return widest(dynamics_, instant.slow);
            }).first;
    }
    const Real longest = std::max(strip_.first.slow.own_time, strip_.last.slow.own_time);
    if (dynamics_.model == Model::paper && longest > chord_slope<Real>(dynamics_, 0, 0)) {
      const auto [low, high] =
          sweep([&](const Instant<Real>& instant) { return inner_peak(dynamics_, instant); });
      // Two narrow leaves that overlap must be one: a part of either would not be tight.
      if (high < top) {
        split_at(low, Round::down);
        split_at(high, Round::up);
      } else {
        top = std::min(top, low);
      }
    } else if (wants_fade(strip_, top) && fade_end(strip_) < top) {
      split_at(fade_end(strip_) - strip_.speed_pad, Round::down);
    }
    if (top < dynamics_.spread) {
      split_at(top, Round::down);
    }
    const std::optional<Fence<Real>> fence = outer_fence();
    const Real speed =
        fence ? strip_.digits.round(dynamics_.v_min + fence->distance, Round::up) : dynamics_.v_max;
    if (!fence || !is_inside(speed)) {
      add_leaves(0, dynamics_.spread);
      return;
    }
    add_leaves(0, speed - dynamics_.v_min);
    recipe_.back().up_to = speed;
    recipe_.push_back(unreachable_leaf(dynamics_.v_max, fence->cut));
  }

  [[nodiscard]] bool is_inside(const Real& speed) const {
    return dynamics_.v_min + strip_.speed_pad / 2 < speed &&
           speed < dynamics_.v_max - strip_.speed_pad / 2;
  }

  void split_at(const Real& excess, Round direction) {
    const Real speed = strip_.digits.round(dynamics_.v_min + excess, direction);
    if (is_inside(speed)) {
      splits_.insert(std::ranges::lower_bound(splits_, speed), speed);
    }
  }

  /// The least and the greatest excess that `track` takes over the strip.
  template <class Track>
  [[nodiscard]] std::pair<Real, Real> sweep(const Track& track) const {
    return std::minmax<Real>({track(strip_.first), track(strip_.middle), track(strip_.last)});
  }

  void add_leaves(Real from, const Real& to) {
    for (const Real& speed : splits_) {
      const Real excess = speed - dynamics_.v_min;
      if (from + strip_.speed_pad < excess && excess < to - strip_.speed_pad) {
        recipe_.push_back(leaf_recipe<Real>(strip_, from, excess, uses_slack_));
        recipe_.back().up_to = speed;
        from = excess;
      }
    }
    recipe_.push_back(leaf_recipe<Real>(strip_, from, to, uses_slack_));
  }

  static LeafRecipe<Real> unreachable_leaf(const Real& up_to, const SlackCut<Real>& cut) {
    return {up_to, true, {}, {}, 0, cut, 1};
  }

  /// d <= distance at both edges of the strip, and so all through it.
  [[nodiscard]] std::optional<Fence<Real>> outer_fence() const {
    std::optional<Fence<Real>> fence =
        uses_slack_ ? fence_for(strip_, strip_.first, strip_.last) : std::nullopt;
    if (fence) {
      fence->distance += strip_.speed_pad;
    }
    return fence;
  }

  const StripView<Real>& strip_;
  const Dynamics<Real>& dynamics_;
  bool uses_slack_ = false;
  static_vector<Real, most_leaves> splits_;
  StripRecipe<Real> recipe_;
};

}  // namespace

template <class Real>
StripRecipe<Real> strip_recipe(const Dynamics<Real>& dynamics, const Instant<Real>& first,
                               const Instant<Real>& last, const Digits<Real>& digits) {
  return StripRecipeMaker<Real>(view_of(dynamics, first, last, digits)).make();
}

template decltype(strip_recipe<double>) strip_recipe<double>;
template decltype(strip_recipe<Wide>) strip_recipe<Wide>;

}  // namespace etagap::solver
