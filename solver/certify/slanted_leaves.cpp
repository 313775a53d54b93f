#include "etagap/solver/certify/slanted_leaves.hpp"

namespace etagap::solver {
namespace {

Bound inequality_of(Form form, bool is_in, bool least) {
  const Bound first = form == Form::rate    ? Bound::above_in
                      : form == Form::speed ? Bound::top_in
                                            : Bound::least_in;
  return static_cast<Bound>(static_cast<int>(first) + (is_in ? 0 : 2) + (least ? 0 : 1));
}

/// The ramps' times as ramp_times has them, each as constant + per_time * T + per_speed * dv.
Term term_of(Form form, bool own, bool least, const Rational& value, const ExactPassage& exact) {
  const auto& [passage, role, agility] = exact;
  const bool is_in = own == (role == Role::front);
  Term term{inequality_of(form, is_in, least), RampTime::constant, 0, 1};
  if (form == Form::plain || form == Form::rate || form == Form::speed) {
    return term;
  }
  if (form == Form::share && value == 1) {
    term.ramp_time = RampTime::whole;
    return term;
  }
  const Range& ends = is_in ? passage.ends.value().entry : passage.ends.value().exit;
  const Rational far = least ? ends.least - *passage.v_min : *passage.v_max - ends.most;
  const Rational& rate = is_in == least ? agility.a : agility.b;
  const Rational& far_rate = is_in == least ? agility.b : agility.a;
  if (form == Form::share || form == Form::meet) {
    const Rational both = rate + far_rate;
    const Affine u =
        form == Form::share ? Affine{0, value, 0} : Affine{-far / both, far_rate / both, 1 / both};
    term.ramps = {u, {-u.constant, 1 - u.per_time, -u.per_speed}};
  } else if (far == 0) {
    term.ramp_time = form == Form::fade ? RampTime::fade : RampTime::constant;
    term.u = value;
  } else {
    term.ramps = {form == Form::fade ? Affine{0, 0, 1 / rate} : Affine{value, 0, 0},
                  {far / far_rate, 0, 0}};
  }
  return term;
}

}  // namespace

template <class Real>
std::vector<Leaf> exact_leaves(const SlantedRecipe<Real>& recipe, const Dynamics<Real>& guide,
                               const Digits<Real>& digits, const ExactPassage& exact) {
  const auto number = [&](const Real& value) {
    return value == 0 ? Rational() : digits.exact(value);
  };
  std::vector<Leaf> leaves;
  leaves.reserve(recipe.size());
  for (const SlantedLeaf<Real>& chosen : recipe) {
    const auto speed = [&](const Real& value) {
      return &chosen == &recipe.back() || value == guide.v_max ? *exact.passage.v_max
             : value == guide.v_min                            ? *exact.passage.v_min
                                                               : number(value);
    };
    Leaf& leaf =
        leaves.emplace_back(Leaf{speed(chosen.up_to[0]), is_ruled_out(chosen) ? 0 : 1, {}});
    leaf.guard_weight = chosen.stops_short ? 1 : 0;
    if (Rational last = speed(chosen.up_to[1]); last != leaf.up_to) {
      leaf.up_to_last = std::move(last);
    }
    for (const auto& [own, least, form, value] : chosen.cuts) {
      leaf.terms.push_back(term_of(form, own, least, number(value), exact));
    }
  }
  return leaves;
}

template decltype(exact_leaves<double>) exact_leaves<double>;
template decltype(exact_leaves<Wide>) exact_leaves<Wide>;

}  // namespace etagap::solver
