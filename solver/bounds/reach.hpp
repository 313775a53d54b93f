#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "etagap/certs/problem.hpp"
#include "etagap/solver/numeric/interval.hpp"

// The model, in the form that the solver works in.
//
// An aircraft's `reach` is its side of a condition and its `lead` is its time, signed so that more
// is more dangerous for either role: the front counts time and minus its side, the rear minus
// time and its side. Then a pair's leads add up to t - s, and their reaches to minus the margin.
//
// At one instant, with d the distance of the speed from a speed limit, each of the two limits gives
//     signed position <= base - ramp(d, own_rate, own_time)
//     ramp(d, own_rate, own_time) + ramp(d, other_rate, other_time) <= slack
// which together say the same as the model's four inequalities.
namespace etagap::solver {

/// The speeds at which a section is entered and left.
struct Ends {
  Range entry, exit;
};

/// Some flights through one section: when they cross its two ends, and perhaps how fast.
/// It points into the problem.
struct Passage {
  std::size_t section = 0;
  const Rational *length = nullptr, *v_min = nullptr, *v_max = nullptr;  // for this aircraft
  Rational start, early_in, late_in, early_out, late_out;
  std::optional<Ends> ends;
};

/// One for each section, with no speed tied.
std::vector<Passage> passages_of(const Problem& problem, Role role);

inline const Rational& first_entry(const std::vector<Passage>& passages) {
  return std::ranges::min_element(passages, {}, &Passage::early_in)->early_in;
}
inline const Rational& last_exit(const std::vector<Passage>& passages) {
  return std::ranges::max_element(passages, {}, &Passage::late_out)->late_out;
}

/// How hard an aircraft may speed up, and brake; both positive.
struct Agility {
  Rational a, b;
};
Agility agility_of(const Aircraft& aircraft, Rates rates);

/// In the order in which a certificate lists them.
std::vector<Condition> conditions_of(Rule rule);

Model model_of(const Method& method, Condition condition);

template <class Num>
struct Limit {
  Num own_time, other_time, slack, base;
};

template <class Num>
struct Instant {
  Num lead;
  Limit<Num> slow, fast;  // for v_min and for v_max
};

/// How the reach depends on the speed, at a fixed position.
enum class Shape { flat, concave, convex };

/// What slanted leaves need beyond the limits; tied_extreme.hpp has the words.
template <class Num>
struct EndSpeeds {
  Num own_low, own_high, other_low, other_high, length, origin;
};

/// How far past a line the rear would stop, or short of one the front is: the signed position +
/// constant + linear * v + quadratic * v^2.
template <class Num>
struct Overrun {
  Num constant, linear, quadratic;
};

template <class Num>
Num speed_part(const Overrun<Num>& overrun, const Num& speed) {
  return overrun.constant + speed * (overrun.linear + overrun.quadratic * speed);
}

/// All that is constant for one aircraft, one condition and one passage.
/// The reach is the signed position + constant + linear * v + quadratic * v^2.
template <class Num>
struct Dynamics {
  Model model = Model::exact;
  Shape shape = Shape::flat;
  Num own_rate, other_rate;
  Num constant, linear, quadratic;
  Num v_min, v_max, spread;
  std::optional<EndSpeeds<Num>> ends;
  std::optional<Overrun<Num>>
      overrun{};  // if given, a state in which it is negative does not count
};

/// Under the paper's model, `ends` are only the limits, and are there for a level stretch.
template <class Num>
bool is_tied(const Dynamics<Num>& dynamics) {
  return dynamics.ends && dynamics.model == Model::exact;
}

template <class Num>
Num speed_part(const Dynamics<Num>& dynamics, const Num& speed) {
  if (dynamics.shape == Shape::flat) {
    return dynamics.constant;
  }
  return dynamics.constant + speed * (dynamics.linear + dynamics.quadratic * speed);
}

/// One for each passage. `Num` is Rational or an Interval.
template <class Num>
std::vector<Dynamics<Num>> dynamics_of(const Problem& problem, Condition condition, Role role,
                                       std::span<const Passage> passages);

/// For the rear's position in a tied passage: leaves out the states that can stop short of `line`.
template <class Num>
void add_stop_line(const Problem& problem, const Rational& line, Dynamics<Num>& dynamics);

/// For the front's stopping point in a tied passage: leaves out the states that are past `line`.
template <class Num>
void add_end_line(const Rational& line, Dynamics<Num>& dynamics) {
  dynamics.overrun = {from_rational<Num>(line), Num(0), Num(0)};
}

/// Times and slacks are formed exactly, so that a duration at its limit has a slack of exactly 0.
template <class Num>
Instant<Num> instant_at(const Passage& passage, Role role, const Rational& time);

/// Applies `combine` to the matching numbers of some instants.
template <class Combine, class... Nums>
auto zip(const Combine& combine, const Instant<Nums>&... instants) {
  using Result = decltype(combine(instants.lead...));
  const auto zip_limits = [&](const Limit<Nums>&... limits) {
    return Limit<Result>{combine(limits.own_time...), combine(limits.other_time...),
                         combine(limits.slack...), combine(limits.base...)};
  };
  return Instant<Result>{combine(instants.lead...), zip_limits(instants.slow...),
                         zip_limits(instants.fast...)};
}

/// The instant a `share` of the way from `first` to `last`, which must lie in one phase. `rest` is
/// 1 - share, given apart so that a short time to the end of a long phase keeps its precision.
template <class Num>
Instant<Num> between(const Instant<Num>& first, const Instant<Num>& last, const Num& share,
                     const Num& rest) {
  return zip([&](const Num& from, const Num& to) -> Num { return from * rest + to * share; }, first,
             last);
}

template <class Num>
Instant<Num> between(const Instant<Num>& first, const Instant<Num>& last, const Num& share) {
  return between<Num>(first, last, share, Num(1) - share);
}

/// Plain floats, to guide a search.
template <class Real>
Instant<Real> estimate(const Instant<Interval<Real>>& instant) {
  return zip([](const Interval<Real>& value) -> Real { return value.lower(); }, instant);
}

template <class Real>
Dynamics<Real> estimate(const Dynamics<Interval<Real>>& exact) {
  std::optional<EndSpeeds<Real>> ends;
  if (exact.ends) {
    const auto& [own_low, own_high, other_low, other_high, length, origin] = *exact.ends;
    ends = {own_low.lower(),    own_high.lower(), other_low.lower(),
            other_high.lower(), length.lower(),   origin.lower()};
  }
  std::optional<Overrun<Real>> overrun;
  if (exact.overrun) {
    const auto& [constant, linear, quadratic] = *exact.overrun;
    overrun = {constant.lower(), linear.lower(), quadratic.lower()};
  }
  return {exact.model,
          exact.shape,
          exact.own_rate.lower(),
          exact.other_rate.lower(),
          exact.constant.lower(),
          exact.linear.lower(),
          exact.quadratic.lower(),
          exact.v_min.lower(),
          exact.v_max.lower(),
          exact.spread.lower(),
          ends,
          overrun};
}

}  // namespace etagap::solver
