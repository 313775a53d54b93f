#include "etagap/solver/bounds/strip_plan.hpp"

#include <optional>

#include "etagap/solver/bounds/extreme.hpp"

namespace etagap::solver {
namespace {

using boost::container::static_vector;

template <class Real>
class StripPlanner {
 public:
  StripPlanner(const Dynamics<Real>& dynamics, const Instant<Real>& first,
               const Instant<Real>& last, const Digits<Real>& digits)
      : dynamics_(dynamics),
        first_(first),
        last_(last),
        middle_(between(first, last, Real(0.5))),
        digits_(digits),
        best_(extreme_at(dynamics, middle_).excess),
        speed_pad_(rounding_pad<Real>() * dynamics.v_max) {
    using std::abs;
    noise_ = rounding_pad<Real>() * (abs(middle_.slow.base) + abs(middle_.fast.base) +
                                     abs(speed_part(dynamics, dynamics.v_max)));
  }

  StripPlan<Real> plan() {
    if (dynamics_.shape == Shape::flat) {
      plan_flat();
    } else if (dynamics_.shape == Shape::concave) {
      plan_concave();
    } else {
      plan_convex();
    }
    return plan_;
  }

 private:
  /// A bound as a line in the speed, at the middle of the strip.
  template <class Choice>
  struct Line {
    Choice choice;
    Real value, slope;
  };

  /// A cut of the slack, and the distance from the limit beyond which it rules out every state.
  struct Fence {
    SlackCut<Real> cut;
    Real distance;
  };

  using Time = Real Limit<Real>::*;
  static constexpr Time own_time = &Limit<Real>::own_time;
  static constexpr Time other_time = &Limit<Real>::other_time;

  /// Where the best speed moves with time, no one sum is tight for all speeds. So it gets a
  /// narrow leaf of its own, between the speeds that it takes.
  void plan_flat() {
    const LeafPlan<Real> single = plan_leaf(0, dynamics_.spread);
    if (single.second_share == 0 ||
        (single.main.cut.kind != RampTime::whole && single.second.cut.kind != RampTime::whole)) {
      plan_.push_back(single);
      return;
    }
    const auto [low, high] =
        sweep([&](const Instant<Real>& instant) { return crossing(dynamics_, instant); });
    split_at(low, Round::down);
    split_at(high, Round::up);
    add_leaves(0, dynamics_.spread);
  }

  void plan_concave() {
    const Real lowest = dynamics_.spread - widest(dynamics_, middle_.fast);
    uses_slack_ = lowest > 0 && best_ <= lowest;
    Real from = 0;
    if (const std::optional<Fence> fence = outer_fence()) {
      const Real speed = digits_.round(dynamics_.v_max - fence->distance, Round::down);
      if (is_inside(speed)) {
        plan_.push_back(unreachable_leaf(speed, fence->cut));
        from = speed - dynamics_.v_min;
      }
    }
    add_leaves(from, dynamics_.spread);
  }

  void plan_convex() {
    uses_slack_ = widest(dynamics_, middle_.slow) < dynamics_.spread;
    Real top = dynamics_.spread;
    if (uses_slack_) {
      top = sweep([&](const Instant<Real>& instant) {
              return widest(dynamics_, instant.slow);
            }).first;
    }
    const Real longest = std::max(first_.slow.own_time, last_.slow.own_time);
    if (dynamics_.model == Model::paper && longest > chord_slope(0, 0)) {
      const auto [low, high] =
          sweep([&](const Instant<Real>& instant) { return inner_peak(dynamics_, instant); });
      // Two narrow leaves that overlap must be one: a part of either would not be tight.
      if (high < top) {
        split_at(low, Round::down);
        split_at(high, Round::up);
      } else {
        top = std::min(top, low);
      }
    } else if (wants_fade(top) && fade_end() < top) {
      split_at(fade_end() - speed_pad_, Round::down);
    }
    if (top < dynamics_.spread) {
      split_at(top, Round::down);
    }
    const std::optional<Fence> fence = outer_fence();
    const Real speed =
        fence ? digits_.round(dynamics_.v_min + fence->distance, Round::up) : dynamics_.v_max;
    if (!fence || !is_inside(speed)) {
      add_leaves(0, dynamics_.spread);
      return;
    }
    add_leaves(0, speed - dynamics_.v_min);
    plan_.back().up_to = speed;
    plan_.push_back(unreachable_leaf(dynamics_.v_max, fence->cut));
  }

  [[nodiscard]] bool is_inside(const Real& speed) const {
    return dynamics_.v_min + speed_pad_ / 2 < speed && speed < dynamics_.v_max - speed_pad_ / 2;
  }

  void split_at(const Real& excess, Round direction) {
    const Real speed = digits_.round(dynamics_.v_min + excess, direction);
    if (is_inside(speed)) {
      splits_.insert(std::ranges::lower_bound(splits_, speed), speed);
    }
  }

  /// The least and the greatest excess that `track` takes over the strip.
  template <class Track>
  [[nodiscard]] std::pair<Real, Real> sweep(const Track& track) const {
    return std::minmax<Real>({track(first_), track(middle_), track(last_)});
  }

  void add_leaves(Real from, const Real& to) {
    for (const Real& speed : splits_) {
      const Real excess = speed - dynamics_.v_min;
      if (from + speed_pad_ < excess && excess < to - speed_pad_) {
        plan_.push_back(plan_leaf(from, excess));
        plan_.back().up_to = speed;
        from = excess;
      }
    }
    plan_.push_back(plan_leaf(from, to));
  }

  static LeafPlan<Real> unreachable_leaf(const Real& up_to, const SlackCut<Real>& cut) {
    return {up_to, true, {}, {}, 0, cut, 1};
  }

  [[nodiscard]] Real shortest(bool slow, Time time) const {
    return slow ? std::min(first_.slow.*time, last_.slow.*time)
                : std::min(first_.fast.*time, last_.fast.*time);
  }

  [[nodiscard]] Real chord_slope(const Real& from, const Real& to) const {
    return dynamics_.linear + dynamics_.quadratic * (2 * dynamics_.v_min + from + to);
  }

  /// Up to here, the rear's own slow ramp fades within the time that it has.
  [[nodiscard]] Real fade_end() const { return dynamics_.own_rate * shortest(true, own_time); }

  /// Whether a tangent to that ramp at `excess` would overshoot down at v_min.
  [[nodiscard]] bool wants_fade(const Real& excess) const {
    const Real longest = std::max(first_.slow.own_time, last_.slow.own_time);
    return dynamics_.shape == Shape::convex && dynamics_.model == Model::exact &&
           std::min<Real>(longest, excess / dynamics_.own_rate) > chord_slope(0, excess);
  }

  /// The best constant u for `distance`, and the whole time, where the model allows them.
  [[nodiscard]] static_vector<Cut<Real>, 2> cuts_for(const Real& distance, const Real& rate,
                                                     const Real& shortest_time) const {
    const Cut<Real> whole{RampTime::whole, 0};
    if (dynamics_.model != Model::exact) {
      return dynamics_.model == Model::paper ? static_vector<Cut<Real>, 2>{{}, whole}
                                             : static_vector<Cut<Real>, 2>(1);
    }
    const Real fade = std::max<Real>(0, distance / rate);
    const Real most = shortest_time * (1 - rounding_pad<Real>());
    const Cut<Real> constant{RampTime::constant, digits_.round(std::min(fade, most), Round::down)};
    return fade <= most ? static_vector<Cut<Real>, 2>{constant}
                        : static_vector<Cut<Real>, 2>{constant, whole};
  }

  static const Real& u_of(const Cut<Real>& cut, const Real& time) {
    return cut.kind == RampTime::whole ? time : cut.u;
  }

  /// A cut of the slack is `value - slope * distance >= 0`.
  [[nodiscard]] Line<SlackCut<Real>> slack_line(const SlackCut<Real>& cut,
                                                const Instant<Real>& instant) const {
    const Limit<Real>& limit = binding_limit(dynamics_.shape, instant);
    const Real& own = u_of(cut.own, limit.own_time);
    const Real& other = u_of(cut.other, limit.other_time);
    return {
        cut,
        limit.slack + (dynamics_.own_rate * own * own + dynamics_.other_rate * other * other) / 2,
        own + other};
  }

  /// The cut that confines the speed most closely at both of two instants.
  [[nodiscard]] std::optional<Fence> fence_for(const Instant<Real>& one,
                                               const Instant<Real>& other) const {
    const bool slow = dynamics_.shape == Shape::convex;
    const Real distance =
        std::max({widest(dynamics_, binding_limit(dynamics_.shape, one)),
                  widest(dynamics_, binding_limit(dynamics_.shape, other)), speed_pad_});
    std::optional<Fence> best;
    const auto others = cuts_for(distance, dynamics_.other_rate, shortest(slow, other_time));
    for (const Cut<Real>& own : cuts_for(distance, dynamics_.own_rate, shortest(slow, own_time))) {
      for (const Cut<Real>& second : others) {
        const auto at_one = slack_line({own, second}, one);
        const auto at_other = slack_line({own, second}, other);
        if (at_one.slope > 0 && at_other.slope > 0) {
          const Real bound =
              std::max<Real>(at_one.value / at_one.slope, at_other.value / at_other.slope);
          if (!best || bound < best->distance) {
            best = {at_one.choice, bound};
          }
        }
      }
    }
    return best;
  }

  [[nodiscard]] std::optional<Fence> outer_fence() const {
    std::optional<Fence> fence = uses_slack_ ? fence_for(first_, last_) : std::nullopt;
    if (fence) {
      fence->distance += speed_pad_;
    }
    return fence;
  }

  /// The position bounds as lines through `at`, with the slope of the speed part added.
  [[nodiscard]] static_vector<Line<PositionCut<Real>>, 4> position_lines(const Real& from,
                                                                         const Real& at,
                                                                         const Real& to) const {
    const Real drift =
        dynamics_.shape == Shape::convex ? chord_slope(from, to) : chord_slope(at, at);
    const Real& rate = dynamics_.own_rate;
    static_vector<Line<PositionCut<Real>>, 4> lines;
    for (const bool slow : {true, false}) {
      const Limit<Real>& limit = slow ? middle_.slow : middle_.fast;
      const Real distance = slow ? at : dynamics_.spread - at;
      if (slow && from == 0 && wants_fade(to) && to <= fade_end() - speed_pad_ / 2) {
        lines.push_back({{slow, {RampTime::fade, 0}},
                         limit.base - at * to / (2 * rate),
                         drift - to / (2 * rate)});
        continue;
      }
      for (const Cut<Real>& cut : cuts_for(distance, rate, shortest(slow, own_time))) {
        const Real& u = u_of(cut, limit.own_time);
        lines.push_back({{slow, cut},
                         limit.base - u * (distance - rate * u / 2),
                         slow ? drift - u : drift + u});
      }
    }
    return lines;
  }

  /// How much a line can gain within a leaf, `below` and `above` being the room on either side.
  [[nodiscard]] Real rise(const Real& slope, const Real& below, const Real& above) const {
    using std::abs;
    const Real& room = slope > 0 ? above : below;
    if (dynamics_.shape != Shape::concave) {
      return abs(slope) * room;
    }
    const Real step = std::min<Real>(room, abs(slope) / (-2 * dynamics_.quadratic));
    return step * (abs(slope) + dynamics_.quadratic * step);
  }

  /// Solves the leaf's linear programme at the middle of the strip by trying each basis: one
  /// position bound, two that slope against each other, or one that the slack holds back.
  [[nodiscard]] LeafPlan<Real> plan_leaf(const Real& from, const Real& to) const {
    const Real at = std::max(from, std::min(to, best_));
    const auto lines = position_lines(from, at, to);
    LeafPlan<Real> leaf;
    std::optional<Real> least;
    for (const auto& line : lines) {
      const Real value = line.value + rise(line.slope, at - from, to - at);
      if (!least || value < *least) {
        least = value;
        leaf.main = line.choice;
      }
    }
    Real to_beat = least.value_or(0) - noise_;
    for (const auto& rising : lines) {
      for (const auto& falling : lines) {
        if (rising.slope > 0 && falling.slope < 0) {
          try_pair(rising, falling, to_beat, leaf);
        }
      }
    }
    if (const std::optional<Fence> fence =
            uses_slack_ ? fence_for(middle_, middle_) : std::nullopt) {
      for (const auto& line : lines) {
        try_slack(line, slack_line(fence->cut, middle_), at, to_beat, leaf);
      }
    }
    leaf.second_share = digits_.round(leaf.second_share);
    leaf.slack_weight = digits_.round(leaf.slack_weight);
    return leaf;
  }

  static void try_pair(const Line<PositionCut<Real>>& rising,
                       const Line<PositionCut<Real>>& falling, Real& to_beat,
                       LeafPlan<Real>& leaf) {
    // The steeper line gets the smaller share, which is the one that a float holds precisely.
    const bool rising_is_main = rising.slope < -falling.slope;
    const auto& main = rising_is_main ? rising : falling;
    const auto& second = rising_is_main ? falling : rising;
    const Real share = main.slope / (main.slope - second.slope);
    const Real value = main.value + share * (second.value - main.value);
    if (value < to_beat) {
      to_beat = value;
      leaf = {0, false, main.choice, second.choice, share, {}, 0};
    }
  }

  void try_slack(const Line<PositionCut<Real>>& line, const Line<SlackCut<Real>>& slack,
                 const Real& at, Real& to_beat, LeafPlan<Real>& leaf) const {
    const bool slow = dynamics_.shape == Shape::convex;
    const Real weight = (slow ? line.slope : -line.slope) / slack.slope;
    const Real value =
        line.value + weight * (slack.value - slack.slope * (slow ? at : dynamics_.spread - at));
    if (weight > 0 && value < to_beat) {
      to_beat = value;
      leaf = {0, false, line.choice, {}, 0, slack.choice, weight};
    }
  }

  const Dynamics<Real>& dynamics_;
  const Instant<Real>& first_;
  const Instant<Real>& last_;
  Instant<Real> middle_;
  const Digits<Real>& digits_;
  Real best_, speed_pad_, noise_;
  bool uses_slack_ = false;
  static_vector<Real, most_leaves> splits_;
  StripPlan<Real> plan_;
};

}  // namespace

template <class Real>
StripPlan<Real> plan_strip(const Dynamics<Real>& dynamics, const Instant<Real>& first,
                           const Instant<Real>& last, const Digits<Real>& digits) {
  return StripPlanner<Real>(dynamics, first, last, digits).plan();
}

template StripPlan<double> plan_strip(const Dynamics<double>&, const Instant<double>&,
                                      const Instant<double>&, const Digits<double>&);
template StripPlan<Wide> plan_strip(const Dynamics<Wide>&, const Instant<Wide>&,
                                    const Instant<Wide>&, const Digits<Wide>&);

}  // namespace etagap::solver
