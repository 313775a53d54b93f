#include "etagap/verifier/exact_engine.hpp"

#include <algorithm>
#include <array>

#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {
namespace {

/// constant + linear * v + square * v^2
struct Quadratic {
  Rational constant, linear, square;
};

Rational value_at(const Quadratic& q, const Rational& v) {
  return q.constant + v * (q.linear + v * q.square);
}

/// A quadratic is greatest at an end of a range or, if it is concave, at its vertex.
void require_negative(const Quadratic& q, const Rational& low, const Rational& high) {
  require(value_at(q, low) < 0, "the sum is not negative at the lowest speed");
  require(value_at(q, high) < 0, "the sum is not negative at the highest speed");
  if (q.square < 0) {
    const Rational vertex = -q.linear / (2 * q.square);
    require(vertex <= low || vertex >= high || value_at(q, vertex) < 0,
            "the sum is not negative between the speeds");
  }
}

/// What a condition adds to an aircraft's position: front(v) or rear(v).
Quadratic allowance(const Problem& problem, Condition condition, Role role) {
  const Rational& delay = problem.separation.delay;
  const Rational front_braking = -problem.front.aircraft.b_min;
  if (condition == Condition::stopping && role == Role::front) {
    return {0, 0, 1 / (2 * front_braking)};
  }
  if (condition == Condition::stopping) {
    const Rational& a = problem.rear.aircraft.a_max;
    const Rational b = std::min<Rational>(-problem.rear.aircraft.b_comf, front_braking);
    return {a * delay * delay * (1 + a / b) / 2, delay * (1 + a / b), 1 / (2 * b)};
  }
  if (condition == Condition::nmac && role == Role::rear) {
    const Rational& highest =
        std::ranges::max_element(problem.sections, {}, &Section::v_max)->v_max;
    const Rational& lowest = std::ranges::min_element(problem.sections, {}, &Section::v_min)->v_min;
    return {problem.separation.safe_distance + (highest - lowest) * delay, 0, 0};
  }
  return {};
}

/// One of the model's four inequalities, at one time. With dv = sign * (v - limit), it reads
///     room + y_sign * y - ramp(dv, rate, time) >= 0.
struct Inequality {
  int y_sign, sign;
  const Rational& limit;
  const Rational& rate;
  Rational time, room;
};

using Inequalities = std::array<Inequality, 4>;  // in the order of Bound

Inequalities inequalities_at(const Stay& stay, const Rational& t) {
  const auto& [length, v_min, v_max] = stay.section;
  const Rational least_in = std::max<Rational>(0, t - stay.late_in);
  const Rational most_in = t - stay.early_in;
  const Rational least_out = std::max<Rational>(0, stay.early_out - t);
  const Rational most_out = stay.late_out - t;
  return {{{+1, +1, v_min, stay.a, least_in, -v_min * least_in},
           {-1, -1, v_max, stay.b, most_in, v_max * most_in},
           {-1, +1, v_min, stay.b, least_out, length - v_min * least_out},
           {+1, -1, v_max, stay.a, most_out, v_max * most_out - length}}};
}

/// Adds a weighted inequality, weakened by taking its ramp at one allowed u, to `sum`.
void add_term(const Term& term, const Inequality& inequality, Model model, const Rational& low,
              const Rational& high, Quadratic& sum) {
  const auto& [y_sign, sign, limit, rate, time, room] = inequality;
  require(term.weight >= 0, "a weight is negative");
  sum.constant += term.weight * room;
  if (term.ramp_time == RampTime::fade) {
    require(model == Model::exact, "only the exact model allows u = dv/k");
    require(sign * ((sign > 0 ? high : low) - limit) <= rate * time, "u = dv/k is out of range");
    const Rational scale = term.weight / (2 * rate);  // of dv^2
    sum = {sum.constant - scale * limit * limit, sum.linear + 2 * scale * limit,
           sum.square - scale};
    return;
  }
  const bool whole = term.ramp_time == RampTime::whole;
  const Rational& u = whole ? time : term.u;
  require(!whole || model != Model::speed, "the speed model does not allow u = T");
  require(whole || u == 0 || model == Model::exact,
          "only the exact model allows a constant u but 0");
  require(u >= 0 && u <= time, "u is out of range");
  if (u != 0) {
    const Rational scale = term.weight * u;
    sum.constant += scale * (sign * limit + rate * u / 2);
    sum.linear -= sign * scale;
  }
}

/// One time edge of a strip: the inequalities, and the negated goal `y_sign * y + goal >= 0`.
struct Edge {
  Rational time;
  Inequalities inequalities;
  int y_sign;
  Quadratic goal;
};

Edge edge_at(const Obligations& all, const Obligation& obligation, const Rational& slope,
             const Quadratic& added, const Rational& t) {
  const bool is_front = obligation.role == Role::front;
  const Knot& from = obligation.piece->from;
  const Rational sigma = from.value + slope * ((is_front ? t - all.gap : t) - from.time);
  const Rational side = obligation.stay->start + added.constant;
  return {t, inequalities_at(*obligation.stay, t), is_front ? -1 : +1,
          is_front ? Quadratic{sigma + all.margin - side, -added.linear, -added.square}
                   : Quadratic{side - sigma, added.linear, added.square}};
}

/// A state that broke the obligation would make every summand non-negative. So a sum that is free
/// of y, and negative for all speeds of the leaf, shows that there is none.
void check_leaf(const Leaf& leaf, const Edge& edge, Model model, const Rational& low) {
  const Rational& weight = leaf.goal_weight;
  require(weight >= 0, "the goal's weight is negative");
  Quadratic sum{weight * edge.goal.constant, weight * edge.goal.linear, weight * edge.goal.square};
  Rational y = edge.y_sign * weight;
  for (const Term& term : leaf.terms) {
    const Inequality& inequality = edge.inequalities.at(static_cast<std::size_t>(term.bound));
    add_term(term, inequality, model, low, leaf.up_to, sum);
    y += inequality.y_sign * term.weight;
  }
  require(y == 0, "the position does not cancel");
  require_negative(sum, low, leaf.up_to);
}

/// For a fixed speed a leaf's sum is convex in time, provided that each T is linear in time. So
/// it is negative on the whole strip if it is on both edges.
void check_strip(const Strip& strip, const Edge& first, const Edge& last, const Stay& stay) {
  require(last.time >= first.time, "it runs back in time");
  require(first.time >= stay.late_in || last.time <= stay.late_in, "it spans the latest entry");
  require(first.time >= stay.early_out || last.time <= stay.early_out,
          "it spans the earliest exit");
  const Rational* low = &stay.section.v_min;
  for (const Leaf& leaf : strip.leaves) {
    require(leaf.up_to >= *low, "the leaves' speeds decrease");
    check_leaf(leaf, first, stay.model, *low);
    check_leaf(leaf, last, stay.model, *low);
    low = &leaf.up_to;
  }
  require(!strip.leaves.empty() && *low == stay.section.v_max, "the leaves do not end at v_max");
}

void check_obligation(const Obligations& all, const Obligation& obligation,
                      const Quadratic& added) {
  const Piece& piece = *obligation.piece;
  const std::vector<CellProof>& proofs = obligation.role == Role::front ? piece.front : piece.rear;
  const Stay& stay = *obligation.stay;
  const Rational shift = obligation.role == Role::front ? all.gap : 0;
  const Rational start = std::max<Rational>(piece.from.time + shift, stay.early_in);
  const Rational end = std::min<Rational>(piece.to.time + shift, stay.late_out);
  const Rational slope = slope_of(piece);
  std::size_t done = 0;
  try {
    require(
        obligation.rank < proofs.size() && proofs[obligation.rank].section == obligation.section,
        "its cell proof is missing");
    const std::vector<Strip>& strips = proofs.at(obligation.rank).strips;
    require(!strips.empty() && strips.back().until == end, "the strips do not end at {} s",
            Shown{end});
    std::optional<Edge> first(edge_at(all, obligation, slope, added, start));
    for (const Strip& strip : strips) {
      ++done;
      Edge last = edge_at(all, obligation, slope, added, strip.until);
      check_strip(strip, *first, last, stay);
      first.emplace(std::move(last));
    }
  } catch (const Rejection& rejection) {
    throw Rejection(fmt::format("{}{}: {}", name_of(obligation),
                                done > 0 ? fmt::format(", strip {}", done) : "", rejection.what()));
  }
}

Rational ramp(Model model, const Rational& dv, const Rational& k, const Rational& time) {
  const Rational u = model == Model::exact ? std::min<Rational>(dv / k, time) : time;
  return model == Model::speed ? Rational() : std::max<Rational>(0, dv * u - k * u * u / 2);
}

/// The sighting's side of the condition, once it is shown to be a state of the model.
Rational witness_side(const Problem& problem, Condition condition, Role role, const Sighting& seen,
                      const Stay& stay) {
  const std::string_view who = name_of(role);
  require(stay.early_in <= seen.time && seen.time <= stay.late_out,
          "witness, {}: it cannot be in the section at that time", who);
  require(stay.section.v_min <= seen.speed && seen.speed <= stay.section.v_max,
          "witness, {}: its speed is outside the limits", who);
  for (const auto& [y_sign, sign, limit, rate, time, room] : inequalities_at(stay, seen.time)) {
    require(room + y_sign * (seen.position - stay.start) >=
                ramp(stay.model, sign * (seen.speed - limit), rate, time),
            "witness, {}: it cannot be at that position", who);
  }
  return seen.position + value_at(allowance(problem, condition, role), seen.speed);
}

}  // namespace

void check_exactly(const Certificate& certificate, const Obligations& obligations) {
  const Problem& problem = certificate.problem;
  Quadratic added;
  const Obligation* before = nullptr;
  for (const Obligation& obligation : obligations.pieces) {
    if (before == nullptr || before->condition != obligation.condition ||
        before->role != obligation.role) {
      added = allowance(problem, obligation.condition, obligation.role);
    }
    check_obligation(obligations, obligation, added);
    before = &obligation;
  }
  if (obligations.witness) {
    const auto& [witness, front, rear, most] = *obligations.witness;
    const Rational margin =
        witness_side(problem, witness->condition, Role::front, witness->front, front) -
        witness_side(problem, witness->condition, Role::rear, witness->rear, rear);
    require(margin <= most, "witness: its margin is {} m, more than {} m", Shown{margin},
            Shown{most});
  }
}

}  // namespace etagap::verifier
