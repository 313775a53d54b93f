#include "etagap/verifier/engines/exact_engine.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "etagap/verifier/engines/exact_geometry.hpp"
#include "etagap/verifier/rejection.hpp"
#include "etagap/verifier/sides.hpp"

namespace etagap::verifier {
namespace {

/// per_y * y + rest >= 0
struct Inequality {
  int per_y = 0;
  Quadratic rest;
};

/// What a state that breaks an obligation would meet: the negated goal, and on a run its guard.
struct Premises {
  Inequality goal;
  std::optional<Inequality> guard;
};

/// One side of the bounds on one way, the way since the entry or the way left to the exit. The
/// side is +1 for "at least" and -1 for "at most". With dv = side * (v - limit) it reads
///     side * (way - limit * time) >= gain(dv, rate, u) + gain(far_dv, far_rate, w).
struct WayBound {
  int side;
  bool is_in;
  const Rational& limit;
  const Rational& rate;
  const Rational& far_rate;
  const Rational& far_speed;  // the waypoint's speed that is nearest to the limit
  Linear time;
};

/// `first` and `last` lie on one side of each window's edge, so that the time is linear.
WayBound way_bound(const Stay& stay, bool is_in, int side, const Rational& first,
                   const Rational& last) {
  const Rational& limit = side > 0 ? stay.section.v_min : stay.section.v_max;
  const Range* ends = !stay.ends ? nullptr : is_in ? &stay.ends->entry : &stay.ends->exit;
  const bool speeds_up = is_in == (side > 0);
  Linear time;
  if (is_in && (side < 0 || first >= stay.late_in)) {
    time = {-(side > 0 ? stay.late_in : stay.early_in), 1, 0};
  } else if (!is_in && (side < 0 || last <= stay.early_out)) {
    time = {side > 0 ? stay.early_out : stay.late_out, -1, 0};
  }
  return {side,
          is_in,
          limit,
          speeds_up ? stay.a : stay.b,
          speeds_up ? stay.b : stay.a,
          ends == nullptr ? limit : (side > 0 ? ends->least : ends->most),
          std::move(time)};
}

/// A weighted sum of inequalities that a violating state would meet: y_weight * y + rest >= 0.
class LeafSum {
 public:
  LeafSum(const Stay& stay, const Trapezoid& corners) : stay_(stay), corners_(corners) {}

  void add_premise(std::string_view name, const Rational& weight, const Inequality& premise) {
    require(weight >= 0, "the {}'s weight is negative", name);
    y_weight_ += premise.per_y * weight;
    add(rest_.linear, weight, premise.rest.linear);
    rest_.vv += weight * premise.rest.vv;
  }

  /// Bounds come in fours: two for the way in, two for the way out, each from one side.
  void add_term(const Term& term) {
    const auto index = static_cast<int>(term.bound);
    const bool is_in = index % 4 < 2;
    const int side = index % 2 == 0 ? 1 : -1;
    require(term.weight >= 0, "a weight is negative");
    require(term.bound <= Bound::most_out || stay_.ends, "{} needs tied speeds",
            name_of(term.bound));
    if (term.bound <= Bound::most_out) {
      add_ramps(term, way_bound(stay_, is_in, side, corners_[0].t, corners_[3].t));
      return;
    }
    require(ramps_of(term, stay_.a).empty(), "{} takes no u but 0", name_of(term.bound));
    const WayBound near = way_bound(stay_, is_in, side, corners_[0].t, corners_[3].t);
    const WayBound far = way_bound(stay_, is_in, -side, corners_[0].t, corners_[3].t);
    if (term.bound <= Bound::below_out) {  // way >= side * (v^2 - far_speed^2) / (2 * rate)
      const Rational scale = side * term.weight / (2 * near.rate);
      add_way(term.weight, is_in);
      rest_.linear.constant += scale * far.far_speed * far.far_speed;
      rest_.vv -= scale;
    } else {  // side * (v - far_speed) <= rate * longest time
      add(rest_.linear, term.weight * near.rate, (side < 0 ? near : far).time);
      add(rest_.linear, side * term.weight, {far.far_speed, 0, -1});
    }
  }

  /// Every summand would be non-negative. So a sum that is free of y, and negative on the whole
  /// leaf, shows that there is no such state.
  void require_contradiction() const {
    require(y_weight_ == 0, "the position does not cancel");
    require_negative(rest_, corners_);
  }

 private:
  void add_way(const Rational& weight, bool is_in) {
    y_weight_ += is_in ? weight : Rational(-weight);
    if (!is_in) {
      rest_.linear.constant += weight * stay_.section.length;
    }
  }

  static std::vector<Affine> ramps_of(const Term& term, const Rational& rate) {
    if (!term.ramps.empty() || (term.ramp_time == RampTime::constant && term.u == 0)) {
      return term.ramps;
    }
    return {term.ramp_time == RampTime::constant ? Affine{term.u, 0, 0}
            : term.ramp_time == RampTime::whole  ? Affine{0, 1, 0}
                                                 : Affine{0, 0, 1 / rate}};
  }

  void add_ramps(const Term& term, const WayBound& bound) {
    add_way(bound.side * term.weight, bound.is_in);
    add(rest_.linear, -bound.side * term.weight * bound.limit, bound.time);
    const std::vector<Affine> ramps = ramps_of(term, bound.rate);
    if (ramps.empty()) {
      return;
    }
    require(ramps.size() <= 2, "a term has more than two ramps");
    const Linear dv{-bound.side * bound.limit, 0, bound.side};
    Linear spare = bound.time;
    for (const Affine& ramp : ramps) {
      const bool is_far = &ramp != ramps.data();
      const bool is_paper_u = ramp.constant == 0 && ramp.per_speed == 0 && ramp.per_time == 1;
      require(stay_.model == Model::exact || (stay_.model == Model::paper && is_paper_u),
              "the {} model does not allow this u", name_of(stay_.model));
      require(!is_far || stay_.ends, "a second ramp needs tied speeds");
      Linear u{ramp.constant, 0, 0};
      add(u, ramp.per_time, bound.time);
      add(u, ramp.per_speed, dv);
      require(is_never_negative(u), "u is negative");
      add(spare, -1, u);
      // gain(dv, k, u) = u * (dv - k * u / 2)
      Linear mean = is_far ? Linear{bound.side * (bound.far_speed - bound.limit), 0, 0} : dv;
      add(mean, -(is_far ? bound.far_rate : bound.rate) / 2, u);
      add(rest_, -term.weight, u, mean);
    }
    require(is_never_negative(spare), "u is more than the time");
  }

  [[nodiscard]] bool is_never_negative(const Linear& line) const {
    return std::ranges::all_of(corners_,
                               [&](const Point& corner) { return value_at(line, corner) >= 0; });
  }

  const Stay& stay_;
  const Trapezoid& corners_;
  Rational y_weight_;
  Quadratic rest_;
};

void check_strip(const Strip& strip, const Rational& start, const Stay& stay,
                 const Premises& premises) {
  require(strip.until >= start, "it runs back in time");
  require(start >= stay.late_in || strip.until <= stay.late_in, "it spans the latest entry");
  require(start >= stay.early_out || strip.until <= stay.early_out, "it spans the earliest exit");
  const Point first{start, stay.section.v_min};
  const Point last{strip.until, stay.section.v_min};
  Trapezoid corners{first, first, last, last};
  for (const Leaf& leaf : strip.leaves) {
    corners[0].v = std::exchange(corners[1].v, leaf.up_to);
    corners[3].v = std::exchange(corners[2].v, leaf.up_to_last.value_or(leaf.up_to));
    require(corners[0].v <= corners[1].v && corners[3].v <= corners[2].v,
            "the leaves' speeds decrease");
    LeafSum sum(stay, corners);
    sum.add_premise("goal", leaf.goal_weight, premises.goal);
    if (leaf.guard_weight != 0) {
      require(premises.guard.has_value(), "only a run has a guard");
      sum.add_premise("guard", leaf.guard_weight, premises.guard.value());
    }
    for (const Term& term : leaf.terms) {
      sum.add_term(term);
    }
    sum.require_contradiction();
  }
  require(!strip.leaves.empty() && corners[1].v == stay.section.v_max &&
              corners[2].v == stay.section.v_max,
          "the leaves do not end at v_max");
}

/// `added` is the allowance of the obligation's condition, and `stopping` the rear's of that one.
Premises premises_of(const Obligations& all, const Obligation& obligation, const Quadratic& added,
                     const Quadratic& stopping) {
  const bool is_front = obligation.role == Role::front;
  const Rational& start = obligation.stay->start;
  // The negated goal: side - sigma >= 0 for the rear, side - (sigma + margin) <= 0 for the front.
  const int sign = is_front ? -1 : 1;
  const Border border = border_of(all, obligation);
  Rational offset = border.slope * obligation.piece->from.time - border.value;
  if (is_front) {
    offset += border.slope * all.gap - border.margin;
  }
  const bool has_sides = obligation.condition != Condition::turns;
  if (has_sides) {
    offset += start + added.linear.constant;
  }
  const Range* run = obligation.run;
  if (has_sides && run != nullptr) {
    offset -= run->least;
  }
  Premises premises{
      {has_sides ? sign : 0,
       {{sign * offset, -sign * border.slope, sign * added.linear.per_v}, 0, 0, sign * added.vv}},
      std::nullopt};
  if (run != nullptr) {
    Inequality& guard = premises.guard.emplace(Inequality{sign, is_front ? Quadratic() : stopping});
    guard.rest.linear.constant +=
        is_front ? Rational(run->most - start) : Rational(start - run->least);
  }
  return premises;
}

void check_obligation(const Obligations& all, const Obligation& obligation,
                      const Premises& premises) {
  const Piece& piece = *obligation.piece;
  const bool is_front = obligation.role == Role::front;
  const std::vector<CellProof>& proofs = is_front ? piece.front : piece.rear;
  const Stay& stay = *obligation.stay;
  const Rational shift = is_front ? all.gap : 0;
  const Rational start = std::max<Rational>(piece.from.time + shift, stay.early_in);
  const Rational end = std::min<Rational>(piece.to.time + shift, stay.late_out);
  std::size_t done = 0;
  try {
    require(obligation.rank < proofs.size() && proofs[obligation.rank].section == stay.index,
            "its cell proof is missing");
    const std::vector<Strip>& strips = proofs.at(obligation.rank).strips;
    require(!strips.empty() && strips.back().until == end, "the strips do not end at {} s",
            Shown{end});
    for (const Strip& strip : strips) {
      ++done;
      check_strip(strip, done == 1 ? start : strips[done - 2].until, stay, premises);
    }
  } catch (const Rejection& rejection) {
    throw Rejection(fmt::format("{}{}: {}", name_of(obligation),
                                done > 0 ? fmt::format(", strip {}", done) : "", rejection.what()));
  }
}

Rational gain(const Rational& dv, const Rational& k, const Rational& u) {
  return u * (dv - k * u / 2);
}

/// The greatest sum of two gains whose times add up to at most `time`.
Rational ramps(const Rational& dv, const Rational& k, const Rational& far_dv, const Rational& far_k,
               const Rational& time) {
  const Rational meeting = (dv - far_dv + far_k * time) / (k + far_k);
  const Rational u = std::clamp<Rational>(std::min<Rational>(dv / k, meeting), 0, time);
  return gain(dv, k, u) + gain(far_dv, far_k, std::min<Rational>(far_dv / far_k, time - u));
}

/// Each bound is taken at the corner of the ranges that suits a flight best.
bool holds(const Exclusion& exclusion) {
  const Stay& stay = *exclusion.stay;
  const Rational& length = stay.section.length;
  const Rational& v_min = stay.section.v_min;
  const Rational& v_max = stay.section.v_max;
  const auto& [shortest, longest] = exclusion.duration;
  const auto& [p, q] = exclusion.ends;
  const auto cannot_reach = [&](const Rational& low, const Rational& high, const Rational& rate) {
    return high - low > rate * exclusion.duration.most ||
           high * high - low * low > 2 * rate * length;
  };
  return shortest > longest || p.least > p.most || q.least > q.most ||
         cannot_reach(p.most, q.least, stay.a) || cannot_reach(q.most, p.least, stay.b) ||
         v_min * shortest + ramps(q.least - v_min, stay.a, p.least - v_min, stay.b, shortest) >
             length ||
         v_max * longest - ramps(v_max - q.most, stay.b, v_max - p.most, stay.a, longest) < length;
}

Rational ramp(Model model, const Rational& dv, const Rational& k, const Rational& time) {
  const Rational u = model == Model::exact ? std::min<Rational>(dv / k, time) : time;
  return model == Model::speed ? Rational() : std::max<Rational>(0, gain(dv, k, u));
}

/// The sighting's side of the condition, once it is shown to be a state of the model.
Rational witness_side(const Problem& problem, Condition condition, Role role, const Sighting& seen,
                      const Stay& stay) {
  const std::string_view who = name_of(role);
  require(stay.early_in <= seen.time && seen.time <= stay.late_out,
          "witness, {}: it cannot be in the section at that time", who);
  require(stay.section.v_min <= seen.speed && seen.speed <= stay.section.v_max,
          "witness, {}: its speed is outside the limits", who);
  const Point state{seen.time, seen.speed};
  const Rational y = seen.position - stay.start;
  for (const auto& [is_in, side] : {std::pair{true, 1}, {true, -1}, {false, 1}, {false, -1}}) {
    const WayBound bound = way_bound(stay, is_in, side, seen.time, seen.time);
    const Rational time = value_at(bound.time, state);
    require(side * ((is_in ? y : Rational(stay.section.length - y)) - bound.limit * time) >=
                ramp(stay.model, side * (seen.speed - bound.limit), bound.rate, time),
            "witness, {}: it cannot be at that position", who);
  }
  return seen.position + value_at(allowance(problem, condition, role), state);
}

void check_witness(const Problem& problem, const Obligations& all,
                   const WitnessObligation& obligation, const Quadratic& stopping) {
  const auto& [witness, front, rear, most, run] = obligation;
  Rational margin = witness_side(problem, witness->condition, Role::front, witness->front, front) -
                    witness_side(problem, witness->condition, Role::rear, witness->rear, rear);
  if (witness->approach) {
    check_approach(all.airspace.value(), *witness->approach, *witness, most);
    return;
  }
  if (witness->touch) {
    check_approach(all.touching.value(), *witness->touch, *witness, 0);
  }
  if (run) {
    const auto& [of_front, of_rear] = *run;
    require(witness->front.position <= of_front.most, "witness: the front has left the run");
    require(witness->rear.position + value_at(stopping, {0, witness->rear.speed}) >= of_rear.least,
            "witness: the rear can stop short of the run");
    margin = witness->condition == Condition::turns
                 ? Rational()
                 : Rational(margin - of_front.least + of_rear.least);
  }
  require(margin <= most, "witness: its margin is {} m, more than {} m", Shown{margin},
          Shown{most});
}

}  // namespace

void check_exactly(const Certificate& certificate, const Obligations& obligations) {
  const Problem& problem = certificate.problem;
  for (const Exclusion& exclusion : obligations.exclusions) {
    require(holds(exclusion), "ties, {}: a step in section {} may leave out a flight",
            name_of(exclusion.role), exclusion.stay->index + 1);
  }
  const Quadratic stopping =
      is_network(problem) ? allowance(problem, Condition::stopping, Role::rear) : Quadratic();
  Quadratic added;
  const Obligation* before = nullptr;
  for (const Obligation& obligation : obligations.pieces) {
    if (before == nullptr || before->condition != obligation.condition ||
        before->role != obligation.role) {
      added = allowance(problem, obligation.condition, obligation.role);
    }
    check_obligation(obligations, obligation,
                     premises_of(obligations, obligation, added, stopping));
    before = &obligation;
  }
  for (const Clearance& clearance : obligations.clearances) {
    check_clearance(airspace_for(obligations, clearance), clearance);
  }
  if (obligations.witness) {
    check_witness(problem, obligations, *obligations.witness, stopping);
  }
}

}  // namespace etagap::verifier
