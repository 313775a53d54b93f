#include "etagap/solver/certify/cell_proofs.hpp"

#include <algorithm>
#include <variant>

#include "etagap/solver/bounds/rigorous.hpp"
#include "etagap/solver/bounds/waiting.hpp"
#include "etagap/solver/certify/slanted_leaves.hpp"

namespace etagap::solver {
namespace {

/// A strip's edge: its time, the model there, and the value that the reach must stay below.
template <class Real>
struct Edge {
  Rational time;
  Instant<Interval<Real>> instant;
  Real ceiling;
};

/// The inequality behind one of a limit's two ramps.
Bound bound_of(Role role, bool slow, bool own) {
  const bool since_entry = ((role == Role::front) == slow) == own;
  if (slow) {
    return since_entry ? Bound::least_in : Bound::least_out;
  }
  return since_entry ? Bound::most_in : Bound::most_out;
}

/// Proves the part of an obligation that lies in one phase.
template <class Real>
class PhaseProver {
  using I = Interval<Real>;

 public:
  PhaseProver(const Envelope<Real>& envelope, const Phase<Real>& phase, Role role,
              const Agility& agility, const Knot& origin, const Rational& slope)
      : phase_(phase),
        passage_(envelope.passages()[phase.passage]),
        agility_(agility),
        dynamics_(envelope.dynamics(phase.passage)),
        guide_(estimate(dynamics_)),
        left_by_(envelope.left_by(phase.passage)),
        guard_(envelope.guard(phase.passage)),
        guard_ceiling_(guard_ != nullptr
                           ? (envelope.guard_line() - envelope.noise().reach / 4).lower()
                           : Real(0)),
        noise_(envelope.noise().reach / 4),
        role_(role),
        origin_(origin),
        slope_(slope) {}

  void prove(const Rational& start, const Rational& end, std::vector<Strip>& strips) const {
    if (left_by_ == nullptr || *left_by_ > end) {
      bisect(start, end, strips);
      return;
    }
    if (*left_by_ > start) {
      bisect(start, *left_by_, strips);
    }
    strips.push_back({end, departed_leaves(passage_, agility_, std::max(start, *left_by_))});
  }

 private:
  /// Bisects until each strip has a proof, joining neighbours where one proof serves both.
  void bisect(const Rational& start, const Rational& end, std::vector<Strip>& strips) const {
    std::vector<Edge<Real>> done{edge_at(start)};
    std::vector<Edge<Real>> pending{edge_at(end)};
    while (!pending.empty()) {
      if (!recipe_for(done.back(), pending.back(), Digits<Real>::most)) {
        pending.push_back(edge_between(done.back().time, pending.back().time));
        continue;
      }
      while (done.size() > 1 &&
             recipe_for(done[done.size() - 2], pending.back(), Digits<Real>::most)) {
        done.pop_back();
      }
      done.push_back(std::move(pending.back()));
      pending.pop_back();
      if (done.size() > limits::pieces) {
        throw PrecisionExhausted("a cell proof needs too many strips");
      }
    }
    for (std::size_t index = 1; index < done.size(); ++index) {
      strips.push_back({done[index].time, shortest_leaves(done[index - 1], done[index])});
    }
  }

  [[nodiscard]] Edge<Real> edge_at(const Rational& time) const {
    const Rational share = (time - *phase_.start) / (*phase_.end - *phase_.start);
    const I ceiling = from_rational<I>(origin_.value) +
                      from_rational<I>(slope_) * from_rational<I>(time - origin_.time);
    // The noise covers the step from each float in a recipe to the decimal that it stands for.
    return {
        time,
        between(phase_.first, phase_.last, from_rational<I>(share), from_rational<I>(1 - share)),
        (ceiling - noise_).lower()};
  }

  [[nodiscard]] Edge<Real> edge_between(const Rational& from, const Rational& to) const {
    const Rational half = (to - from) / 2;
    if (from_rational<I>(half / (*phase_.end - *phase_.start)).upper() < rounding_pad<Real>()) {
      throw PrecisionExhausted("a strip is too thin to split");
    }
    return edge_at(round_to(from + half, power_of_ten(decimal_exponent(half)), Round::nearest));
  }

  struct Recipe {  // NOLINT(bugprone-exception-escape): a static_vector throws only when it grows
    std::variant<StripRecipe<Real>, SlantedRecipe<Real>> leaves;
    bool is_guard = false;  // it shows that no state keeps the guard
  };

  static std::optional<Recipe> recipe_below(const Dynamics<I>& dynamics,
                                            const Dynamics<Real>& guide, const Edge<Real>& first,
                                            const Edge<Real>& last,
                                            const std::array<Real, 2>& ceiling, int digits) {
    const auto stays_below = [&](const auto& leaves) {
      const auto reach = reach_at_most(leaves, dynamics, first.instant, last.instant);
      return reach && (*reach)[0] < ceiling[0] && (*reach)[1] < ceiling[1];
    };
    const Instant<Real> from = estimate(first.instant);
    const Instant<Real> to = estimate(last.instant);
    if (StripRecipe<Real> leaves = strip_recipe(guide, from, to, Digits<Real>(digits));
        stays_below(leaves)) {
      return Recipe{leaves};
    }
    if (needs_slants(guide, from, to)) {
      if (SlantedRecipe<Real> leaves = slanted_recipe(guide, from, to, Digits<Real>(digits));
          stays_below(leaves)) {
        return Recipe{leaves};
      }
    }
    if (guide.overrun) {
      Dynamics<Real> unguarded = guide;
      unguarded.overrun.reset();
      return recipe_below(dynamics, unguarded, first, last, ceiling, digits);
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Recipe> recipe_for(const Edge<Real>& first, const Edge<Real>& last,
                                                 int digits) const {
    std::optional<Recipe> found =
        recipe_below(dynamics_, guide_, first, last, {first.ceiling, last.ceiling}, digits);
    if (!found && guard_ != nullptr) {
      found = recipe_below(*guard_, estimate(*guard_), first, last,
                           {guard_ceiling_, guard_ceiling_}, digits);
      if (found) {
        found->is_guard = true;
      }
    }
    return found;
  }

  [[nodiscard]] std::vector<Leaf> exact_leaves_of(const Recipe& recipe,
                                                  const Digits<Real>& digits) const {
    if (const auto* slanted = std::get_if<SlantedRecipe<Real>>(&recipe.leaves)) {
      return exact_leaves(*slanted, guide_, digits, {passage_, role_, agility_});
    }
    const auto& chosen = std::get<StripRecipe<Real>>(recipe.leaves);
    std::vector<Leaf> leaves;
    leaves.reserve(chosen.size());
    for (const LeafRecipe<Real>& leaf : chosen) {
      leaves.push_back(exact_leaf(leaf, recipe.is_guard ? guard_->shape : guide_.shape, digits));
    }
    leaves.back().up_to = *passage_.v_max;
    return leaves;
  }

  [[nodiscard]] std::vector<Leaf> shortest_leaves(const Edge<Real>& first,
                                                  const Edge<Real>& last) const {
    for (int digits = 3;; digits = std::min(2 * digits, Digits<Real>::most)) {
      if (const std::optional<Recipe> chosen = recipe_for(first, last, digits)) {
        std::vector<Leaf> leaves = exact_leaves_of(*chosen, Digits<Real>(digits));
        for (auto leaf = leaves.begin(); chosen->is_guard && leaf != leaves.end(); ++leaf) {
          std::swap(leaf->goal_weight, leaf->guard_weight);
        }
        return leaves;
      }
    }
  }

  [[nodiscard]] Leaf exact_leaf(const LeafRecipe<Real>& chosen, Shape shape,
                                const Digits<Real>& digits) const {
    const auto exact = [&](const Real& value) {
      return value == 0 ? Rational() : digits.exact(value);
    };
    Leaf leaf{exact(chosen.up_to), chosen.unreachable ? 0 : 1, {}};
    leaf.terms.reserve(3);
    const auto add = [&](bool slow, bool own, const Cut<Real>& cut, const Rational& weight) {
      if (weight == 0) {
        return;
      }
      Term term{bound_of(role_, slow, own), cut.kind, exact(cut.u), weight};
      const auto twin = std::ranges::find_if(leaf.terms, [&](const Term& other) {
        return other.bound == term.bound && other.ramp_time == term.ramp_time && other.u == term.u;
      });
      if (twin == leaf.terms.end()) {
        leaf.terms.push_back(std::move(term));
      } else {
        twin->weight += weight;
      }
    };
    const Rational share = exact(chosen.second_share);
    const Rational slack_weight = exact(chosen.slack_weight);
    const bool slack_is_slow = shape == Shape::convex;
    add(chosen.main.slow, true, chosen.main.cut, leaf.goal_weight - share);
    add(chosen.second.slow, true, chosen.second.cut, share);
    add(slack_is_slow, true, chosen.slack.own, slack_weight);
    add(slack_is_slow, false, chosen.slack.other, slack_weight);
    return leaf;
  }

  const Phase<Real>& phase_;
  const Passage& passage_;
  const Agility& agility_;
  const Dynamics<I>& dynamics_;
  Dynamics<Real> guide_;
  const Rational* left_by_;
  const Dynamics<I>* guard_;
  Real guard_ceiling_;
  Real noise_;
  Role role_;
  const Knot& origin_;
  const Rational& slope_;
};

}  // namespace

template <class Real>
PieceProver<Real>::PieceProver(Agility agility, const Envelope<Real>& envelope, Role role)
    : agility_(std::move(agility)),
      envelope_(&envelope),
      role_(role),
      earliest_(envelope.phases().size()) {
  for (std::size_t index = earliest_.size(); index-- > 0;) {
    const Rational& start = *envelope.phases()[index].start;
    earliest_[index] =
        index + 1 < earliest_.size() ? &std::min(start, *earliest_[index + 1]) : &start;
  }
}

template <class Real>
std::vector<CellProof> PieceProver<Real>::prove_below(
    const Knot& from, const Knot& to, const std::function<bool(const Passage&)>& settled) {
  const Rational slope =
      from.time == to.time ? Rational() : Rational((to.value - from.value) / (to.time - from.time));
  const std::span<const Phase<Real>> all = envelope_->phases();
  while (first_ < all.size() && *all[first_].end < from.time) {
    ++first_;
  }
  while (end_ < all.size() && (end_ < first_ || *earliest_[end_] <= to.time)) {
    ++end_;
  }
  const std::span<const Phase<Real>> phases = all.subspan(first_, end_ - first_);
  std::vector<CellProof> proofs;
  std::size_t passage = 0;  // of the last proof
  for (auto phase = phases.begin(); phase != phases.end(); ++phase) {
    if (*phase->end < from.time || *phase->start > to.time ||
        (settled && settled(envelope_->passages()[phase->passage]))) {
      continue;
    }
    const Rational& start = std::max(*phase->start, from.time);
    const Rational& end = std::min(*phase->end, to.time);
    const bool is_first = proofs.empty() || passage != phase->passage;
    const bool goes_on = phase + 1 != phases.end() && (phase + 1)->passage == phase->passage;
    // A phase that the piece only touches is covered by its neighbour, if it has one.
    if (start == end && (!is_first || (goes_on && end == *phase->end))) {
      continue;
    }
    if (is_first) {
      passage = phase->passage;
      proofs.push_back({envelope_->passages()[passage].section, {}});
    }
    PhaseProver<Real>(*envelope_, *phase, role_, agility_, from, slope)
        .prove(start, end, proofs.back().strips);
  }
  return proofs;
}

template class PieceProver<double>;
template class PieceProver<Wide>;

}  // namespace etagap::solver
