#include "etagap/solver/bounds/slanted_recipe.hpp"

namespace etagap::solver {
namespace {

template <class Real>
class SlantedRecipeMaker {
  using Edge = std::array<Real, 2>;  // a speed at each end of the strip
  using Cut = WayCut<Real>;

 public:
  SlantedRecipeMaker(const Dynamics<Real>& dynamics, const Instant<Real>& first,
                     const Instant<Real>& last, const Digits<Real>& digits)
      : dynamics_(dynamics),
        ways_{ways_at(dynamics, first), ways_at(dynamics, last),
              ways_at(dynamics, between(first, last, Real(0.5)))},
        digits_(digits),
        noise_(way_noise(ways_[middle])),
        pad_(rounding_pad<Real>() * dynamics.v_max),
        from_{dynamics.v_min, dynamics.v_min} {}

  SlantedRecipe<Real> make() {
    const std::array profiles{profile_of(ways_[0]), profile_of(ways_[1])};
    const auto [lowest, highest] = speeds_of(ways_[middle]);
    std::optional<SlantedLeaf<Real>> below = fence(false, lowest);
    std::optional<SlantedLeaf<Real>> above = fence(true, highest);
    const Edge ceiling{dynamics_.v_max, dynamics_.v_max};
    const Edge bottom = below ? below->up_to : from_;
    if (const Edge top = above ? above->up_to : ceiling;
        top[0] <= bottom[0] && top[1] <= bottom[1]) {
      (dynamics_.shape == Shape::convex ? below : above) = std::nullopt;  // a bound needs a leaf
    }
    if (below) {
      add(*below);
    }
    const Edge top = above ? above->up_to : ceiling;
    if (dynamics_.overrun) {
      short_until_ = stop_edge();
      add_states(profiles, top);
      short_until_.reset();
    }
    add_states(profiles, top);
    if (above) {
      add({ceiling, true, above->cuts});
    }
    if (recipe_.empty()) {
      recipe_.push_back({ceiling, false, {Cut()}});
    }
    return recipe_;
  }

 private:
  static constexpr std::size_t middle = 2;

  void add_states(const std::array<Profile<Real>, 2>& profiles, const Edge& top) {
    const auto zone_end = [&](Real Profile<Real>::*speed) {
      return Edge{std::min(top[0], rounded(profiles[0].*speed, Round::nearest)),
                  std::min(top[1], rounded(profiles[1].*speed, Round::nearest))};
    };
    const Edge most_from = zone_end(&Profile<Real>::most_from);
    if (const Edge most_until = zone_end(&Profile<Real>::most_until); most_until != most_from) {
      add_least(most_from);
      add_most(most_until);
    }
    add_least(top);
  }

  /// An edge below which no state counts; v_min if some count at any speed.
  [[nodiscard]] Edge stop_edge() const {
    using std::abs;
    const Real spare = 4 * (noise_ + rounding_pad<Real>() * abs(ways_[middle].origin));
    std::array<Real, 3> roots;
    for (std::size_t at = 0; at < roots.size(); ++at) {
      roots[at] = overrunning_speed(dynamics_, ways_[at], spare);
      if (overrun_at(dynamics_, ways_[at], roots[at]) > -spare / 2) {
        return {dynamics_.v_min, dynamics_.v_min};
      }
    }
    const Real sag = std::max<Real>(0, (roots[0] + roots[1]) / 2 - roots[middle]) * 2 + pad_;
    return {rounded(roots[0] - sag, Round::down), rounded(roots[1] - sag, Round::down)};
  }

  /// A limit stays itself, though it may have no short decimal, as when it is given in knots.
  [[nodiscard]] Real rounded(const Real& speed, Round direction) const {
    const bool is_within = dynamics_.v_min < speed && speed < dynamics_.v_max;
    const Real result = is_within ? digits_.round(speed, direction) : speed;
    return result < dynamics_.v_min + pad_ / 4   ? dynamics_.v_min
           : result > dynamics_.v_max - pad_ / 4 ? dynamics_.v_max
                                                 : result;
  }

  [[nodiscard]] Real sum(const SlantedLeaf<Real>& leaf, std::size_t at, const Real& speed) const {
    return SlantedSum<Real>(leaf, dynamics_, ways_[at], std::identity())(speed);
  }

  [[nodiscard]] const Way<Real>& way(bool own, std::size_t at) const {
    return own ? ways_[at].own : ways_[at].other;
  }

  /// A little more than rounding can move the speed at which a way's bound changes form.
  [[nodiscard]] Real bend_pad(bool own, std::size_t at) const {
    const Real rates = dynamics_.own_rate + dynamics_.other_rate;
    return rates * (pad_ / std::min(dynamics_.own_rate, dynamics_.other_rate) +
                    rounding_pad<Real>() * way(own, at).longest);
  }

  /// Adds the leaf from the one before up to its edge, unless that leaves it nothing.
  void add(SlantedLeaf<Real> leaf) {
    if (short_until_) {
      leaf.up_to = {std::min(leaf.up_to[0], (*short_until_)[0]),
                    std::min(leaf.up_to[1], (*short_until_)[1])};
    }
    leaf.up_to = {std::max(from_[0], leaf.up_to[0]), std::max(from_[1], leaf.up_to[1])};
    if (leaf.up_to == from_) {
      return;
    }
    leaf.stops_short = short_until_.has_value();
    if (!leaf.unreachable && !is_allowed(leaf)) {
      leaf.cuts.front() = substitute(leaf);
    }
    from_ = leaf.up_to;
    recipe_.push_back(leaf);
  }

  /// Adds a leaf up to a bend, or to the `end` of its zone if that comes first. `bend` gives the
  /// speed, and the side of it on which the edge must stay.
  template <class Bend>
  void add_up_to(const Cut& cut, const Edge& end, const Bend& bend) {
    Edge edge;
    for (std::size_t at = 0; at < 2; ++at) {
      const Real pad = dynamics_.model == Model::exact ? bend_pad(cut.own, at) : Real(0);
      const auto [speed, side] = bend(way(cut.own, at), pad);
      edge[at] = std::min(end[at], rounded(speed + (side == Round::up ? pad : -pad), side));
    }
    add({edge, false, {cut}});
  }

  /// A form that is allowed only between two bends keeps clear of both.
  void add_least(const Edge& end) {
    const auto bend = [](std::size_t index, Round side) {
      return [=](const Way<Real>& own, const Real& /*pad*/) {
        return std::pair{least_bends(own)[index], side};
      };
    };
    const Way<Real>& own = way(true, middle);
    if (dynamics_.model == Model::paper) {
      add_up_to({true, true, Form::plain}, end, bend(1, Round::down));
    } else if (own.low > own.v_min) {
      add_up_to({true, false, Form::rate}, end, bend(0, Round::up));
      add_up_to({true, true, Form::fade}, end, bend(1, Round::down));
      add_up_to({true, true, Form::meet}, end, bend(2, Round::down));
    } else {
      add_up_to({true, true, Form::fade}, end, bend(1, Round::down));
    }
    if (own.high < own.v_max) {
      add_up_to({true, true, Form::share, 1}, end, bend(3, Round::up));
    }
    add({end, false, {{true, true, own.high < own.v_max ? Form::rate : Form::share, 1}}});
  }

  void add_most(const Edge& end) {
    add_up_to({false, false, Form::share, 1}, end, [](const Way<Real>& other, const Real& /*pad*/) {
      return std::pair{most_bends(other)[0], Round::up};
    });
    const Way<Real>& other = way(false, middle);
    if (other.high < other.v_max) {
      // The ramps meet until both fade, or until the far one takes all of the time.
      add_up_to({false, false, Form::meet}, end, [](const Way<Real>& here, const Real& pad) {
        const Real fades_from = most_bends(here)[1] + 2 * pad;
        return std::pair{std::min(fades_from, top_speed(here)), Round::down};
      });
    }
    const Form last = dynamics_.model == Model::paper   ? Form::plain
                      : top_speed(other) >= other.v_max ? Form::fade
                                                        : Form::share;
    add({end, false, {{false, false, last}}});
  }

  /// With room for rounding, so that intervals will agree.
  [[nodiscard]] bool is_allowed(const Cut& cut, std::size_t at, const Real& speed) const {
    if (cut.form != Form::fade && cut.form != Form::meet && cut.form != Form::constant) {
      return true;
    }
    const Ramps<Real> ramps = ramps_of(way(cut.own, at), cut.least, speed);
    const auto [u, w] = ramp_times(cut, ramps, cut.value);
    const Real margin =
        (rounding_pad<Real>() * ramps.time + pad_ / (ramps.rate + ramps.far_rate)) / 4;
    return cut.form == Form::meet
               ? u >= margin && w >= margin
               : u + w + margin + pad_ / (8 * std::min(ramps.rate, ramps.far_rate)) <= ramps.time;
  }

  [[nodiscard]] bool is_allowed(const SlantedLeaf<Real>& leaf) const {
    const Cut& cut = leaf.cuts.front();
    return is_allowed(cut, 0, from_[0]) && is_allowed(cut, 1, from_[1]) &&
           is_allowed(cut, 0, leaf.up_to[0]) && is_allowed(cut, 1, leaf.up_to[1]);
  }

  /// A cut that is allowed on the whole strip, and exact at `speed` in the middle of it.
  [[nodiscard]] Cut tangent(bool own, bool least, const Real& speed) const {
    const Way<Real>& here = way(own, middle);
    const Ramps<Real> ramps = ramps_of(here, least, speed);
    if (dynamics_.model == Model::paper) {
      return {own, least, best_gains(Model::paper, ramps) > 0 ? Form::share : Form::plain, 1};
    }
    if (least && (speed < fall_end(here) || speed > rise_start(here))) {
      return {own, speed > rise_start(here), Form::rate};
    }
    const Real u = best_u(ramps);
    Cut constant{own, least, Form::constant, digits_.round(u)};
    if (is_allowed(constant, 0, speed) && is_allowed(constant, 1, speed)) {
      return constant;
    }
    if (ramps.time == 0) {
      return {own, least, Form::plain};
    }
    return {own, least, Form::share, std::min<Real>(1, digits_.round(u / ramps.time))};
  }

  /// The best cut for a leaf whose own is not allowed at some corner, as where a time is 0.
  [[nodiscard]] Cut substitute(SlantedLeaf<Real> leaf) const {
    const bool own = leaf.cuts.front().own;
    const Real worst =
        std::clamp<Real>(dynamics_.v_min + tied_extreme(dynamics_, ways_[middle]).excess,
                         (from_[0] + from_[1]) / 2, (leaf.up_to[0] + leaf.up_to[1]) / 2);
    std::optional<std::pair<Real, Cut>> best;
    for (const Cut& cut :
         {Cut{own, own, Form::plain}, tangent(own, own, worst),
          tangent(own, own, (from_[0] + from_[1]) / 2),
          tangent(own, own, (leaf.up_to[0] + leaf.up_to[1]) / 2), Cut{own, own, Form::meet},
          Cut{own, own, Form::share, 1}, Cut{own, own, Form::share, 0}, Cut{true, true, Form::rate},
          Cut{true, false, Form::rate}}) {
      leaf.cuts.front() = cut;
      Real bound = 0;
      for (std::size_t at = 0; at < 2; ++at) {
        bound += peak({sum(leaf, at, from_[at]), sum(leaf, at, leaf.up_to[at]),
                       sum(leaf, at, (from_[at] + leaf.up_to[at]) / 2)});
      }
      if ((!best || bound < best->first) && is_allowed(leaf)) {
        best = {bound, cut};
      }
    }
    return best.value().second;
  }

  /// Why no state in the middle of the strip is above `speed`, or below it.
  [[nodiscard]] SlantedLeaf<Real> reason(bool above, const Real& speed) const {
    for (const bool own : {true, false}) {
      const Way<Real>& here = way(own, middle);
      if (above ? top_speed(here) <= speed + pad_ : bottom_speed(here) >= speed - pad_) {
        return {{}, true, {{own, above, Form::speed}}};
      }
    }
    const Real beyond = speed + (above ? pad_ : -pad_);
    const Ways<Real>& ways = ways_[middle];
    const bool least =
        above || least_way(ways.own, beyond) + least_way(ways.other, beyond) - ways.length >
                     ways.length - most_way(ways.own, beyond) - most_way(ways.other, beyond);
    return {{}, true, {tangent(true, least, beyond), tangent(false, least, beyond)}};
  }

  /// The leaf beyond all states, with the edge that faces them.
  [[nodiscard]] std::optional<SlantedLeaf<Real>> fence(bool above, const Real& speed) const {
    if (speed == (above ? dynamics_.v_max : dynamics_.v_min)) {
      return std::nullopt;
    }
    SlantedLeaf<Real> leaf = reason(above, speed);
    if (std::optional<SlantedLeaf<Real>> placed = place(leaf, above);
        placed || leaf.cuts.size() == 1) {
      return placed;
    }
    // A tangent can fall short far from where it touches. The ramp itself does not.
    for (Cut& cut : leaf.cuts) {
      cut = cut.form == Form::constant ? Cut{cut.own, cut.least, Form::fade} : cut;
    }
    std::optional<SlantedLeaf<Real>> placed = place(leaf, above);
    for (const bool own : {true, false}) {
      const Way<Real>& here = way(own, middle);
      if (!placed && dynamics_.model == Model::exact &&
          (above ? top_speed(here) < here.v_max : bottom_speed(here) > here.v_min)) {
        placed = place({{}, true, {{own, above, Form::speed}}}, above);
      }
    }
    return placed;
  }

  /// The leaf with its edge as near the states as its cuts allow.
  [[nodiscard]] std::optional<SlantedLeaf<Real>> place(SlantedLeaf<Real> leaf, bool above) const {
    const Real& limit = above ? dynamics_.v_max : dynamics_.v_min;
    const Real& opposite = above ? dynamics_.v_min : dynamics_.v_max;
    const Real outward = above ? 1 : -1;
    const Real noise = leaf.cuts.size() > 1 ? noise_ : pad_;
    std::array<Real, 3> roots;
    for (std::size_t at = 0; at < roots.size(); ++at) {
      const SlantedSum<Real> left(leaf, dynamics_, ways_[at], std::identity());
      const auto spare = [&](const Real& each) -> Real { return left(each) + noise; };
      roots[at] = first_fit(spare, limit, opposite).value_or(opposite);
    }
    const Real sag = std::max<Real>(0, outward * (roots[middle] - (roots[0] + roots[1]) / 2));
    for (const int growth : {1, 4}) {
      for (std::size_t at = 0; at < 2; ++at) {
        leaf.up_to[at] = rounded(roots[at] + outward * (sag * 1.125 * growth + pad_),
                                 above ? Round::up : Round::down);
      }
      if (rules_out(leaf, limit, noise / 2)) {
        return leaf;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] bool rules_out(const SlantedLeaf<Real>& leaf, const Real& limit,
                               const Real& noise) const {
    const Edge& edge = leaf.up_to;
    const Real along = peak(
        {sum(leaf, 0, edge[0]), sum(leaf, 1, edge[1]), sum(leaf, middle, (edge[0] + edge[1]) / 2)});
    const auto may_fade = [&](const Cut& cut) {
      return cut.form != Form::fade ||
             (is_allowed(cut, 0, edge[0]) && is_allowed(cut, 1, edge[1]) &&
              is_allowed(cut, 0, limit) && is_allowed(cut, 1, limit));
    };
    return std::max({along, sum(leaf, 0, limit), sum(leaf, 1, limit)}) < -noise &&
           std::ranges::all_of(leaf.cuts, may_fade);
  }

  /// The greatest value of a quadratic, from those at its two ends and in the middle.
  static Real peak(const std::array<Real, 3>& values) {
    const Real bulge = 4 * values[middle] - 2 * (values[0] + values[1]);
    const Real rise = values[1] - values[0];
    return bulge > std::max<Real>(rise, -rise)
               ? Real(values[0] + (bulge + rise) * (bulge + rise) / (4 * bulge))
               : std::max(values[0], values[1]);
  }

  const Dynamics<Real>& dynamics_;
  std::array<Ways<Real>, 3> ways_;  // at the two edges, then in the middle
  const Digits<Real>& digits_;
  Real noise_, pad_;
  Edge from_;
  std::optional<Edge> short_until_;  // while the leaves that stop short are added
  SlantedRecipe<Real> recipe_;
};

}  // namespace

template <class Real>
bool needs_slants(const Dynamics<Real>& dynamics, const Instant<Real>& first,
                  const Instant<Real>& last) {
  if (!dynamics.ends) {
    return false;
  }
  const Instant<Real> middle = between(first, last, Real(0.5));
  return std::ranges::any_of(std::array{&middle, &first, &last}, [&](const Instant<Real>* instant) {
    const Extreme<Real> loose = extreme_at(dynamics, *instant);
    if (is_tied(dynamics)) {
      return stops_short(dynamics, loose) ||
             ties_bind(dynamics, ways_at(dynamics, *instant), loose);
    }
    // Braking from end to end of the section, the rear's stopping point stays where it is.
    return instant == &middle && loose.excess > kink(dynamics, middle.slow) &&
           dynamics.spread - loose.excess > kink(dynamics, middle.fast);
  });
}

template <class Real>
SlantedRecipe<Real> slanted_recipe(const Dynamics<Real>& dynamics, const Instant<Real>& first,
                                   const Instant<Real>& last, const Digits<Real>& digits) {
  return SlantedRecipeMaker<Real>(dynamics, first, last, digits).make();
}

template bool needs_slants(const Dynamics<double>&, const Instant<double>&, const Instant<double>&);
template bool needs_slants(const Dynamics<Wide>&, const Instant<Wide>&, const Instant<Wide>&);
template decltype(slanted_recipe<double>) slanted_recipe<double>;
template decltype(slanted_recipe<Wide>) slanted_recipe<Wide>;

}  // namespace etagap::solver
