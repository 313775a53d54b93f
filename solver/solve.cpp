#include "etagap/solver/solve.hpp"

#include <optional>

#include "etagap/solver/certify/cell_proofs.hpp"
#include "etagap/solver/certify/separator.hpp"
#include "etagap/solver/certify/witness.hpp"
#include "etagap/solver/numeric/short_numbers.hpp"

namespace etagap {
namespace {

using namespace solver;

constexpr long finest_tolerance_exponent = -30;
/// Deciding a sign stops here, which leaves the wide floats some digits to work with.
constexpr long finest_refinement_exponent = -110;

/// How a tolerance is spent: 4 tenths on the search, 3 on room for the separator, and one at
/// each end on rounding outward to `step`. One is left, so that no reader's floats see it exceeded.
struct Budget {
  Rational tolerance, search, room, step;
};

Budget budget_for(const Rational& asked) {
  const Rational tolerance = std::min<Rational>(asked, 1);
  return {tolerance, tolerance * Rational(2, 5), tolerance * Rational(3, 10),
          power_of_ten(decimal_exponent(tolerance) - 1)};
}

Budget validated_budget(const Problem& problem, const SolveOptions& options) {
  static const Rational finest = power_of_ten(finest_tolerance_exponent);
  validate(problem);
  validate_min_margin(options.min_margin);
  if (options.tolerance < finest) {
    throw InputError("the tolerance must be at least 1e-30");
  }
  return budget_for(options.tolerance);
}

/// Tries doubles, then MPFR. `attempt` gets a zero of the number type to use.
template <class Attempt>
auto with_enough_precision(const Attempt& attempt) -> std::optional<decltype(attempt(0.0))> {
  try {
    const UpwardRounding rounding;
    return attempt(0.0);
  } catch (const PrecisionExhausted&) {
    try {
      return attempt(Wide());
    } catch (const PrecisionExhausted&) {
      return std::nullopt;
    }
  }
}

/// A finished search, with its objective enclosed in decimals.
template <class Real>
class Maximum {
 public:
  Maximum(const Problem& problem, Question question, const Rational& offset, const Budget& budget)
      : search_(problem, question, offset) {
    settled_ = search_.refine(from_rational<Interval<Real>>(budget.search).lower());
    const Rational bound = to_rational(search_.at_most());
    const std::optional<Real> certain = settled_ ? search_.at_least() : std::nullopt;
    if (certain) {
      lower_ = to_rational(*certain);
    } else if (question == Question::gap) {
      lower_ = break_tie(problem, bound - budget.search, offset, budget).lead;
    } else {
      lower_ = -break_tie(problem, -offset, budget.search - bound, budget).margin;
    }
    lower_ = round_to(lower_, budget.step, Round::down);
    upper_ = round_to(bound + budget.room, budget.step, Round::up);
    if (upper_ - lower_ > budget.tolerance) {
      throw PrecisionExhausted("the enclosure is too wide");
    }
  }

  [[nodiscard]] const Rational& lower() const { return lower_; }
  [[nodiscard]] const Rational& upper() const { return upper_; }
  PairSearch<Real>& search() { return search_; }

  [[nodiscard]] WitnessFinder finder(const Problem& problem, const Budget& budget) const {
    return {problem, settled_ ? search_.best_moment() : search_.bounding_moment(),
            budget.tolerance};
  }

  /// States with at least `lead` and at most `margin`, which the enclosure must allow.
  [[nodiscard]] Encounter encounter(const WitnessFinder& finder, const Rational& lead,
                                    const Rational& margin) const {
    std::optional<Encounter> found = finder.find(lead, margin);
    Encounter encounter = found ? *std::move(found) : tie_ ? *tie_ : finder.at_moment();
    if (!meets(encounter, lead, margin)) {
      throw PrecisionExhausted("the witness falls short");
    }
    return encounter;
  }

 private:
  /// Intervals cannot show a pair that meets the constraint exactly and has no neighbour that
  /// does better. Rationals can.
  const Encounter& break_tie(const Problem& problem, const Rational& lead, const Rational& margin,
                             const Budget& budget) {
    const WitnessFinder near = finder(problem, budget);
    tie_ = near.at_moment();
    return tie_.emplace(meets(*tie_, lead, margin) ? Encounter(*tie_)
                                                   : encounter(near, lead, margin));
  }

  PairSearch<Real> search_;
  bool settled_ = false;
  std::optional<Encounter> tie_;
  Rational lower_, upper_;
};

template <class Real>
std::vector<Separator> separate(const Problem& problem, PairSearch<Real>& search,
                                const Rational& gap, const Rational& margin) {
  std::vector<Separator> separators;
  for (const Condition condition : conditions_of(problem.method.rule)) {
    auto& envelopes = search.envelopes()[separators.size()];
    Separator& separator = separators.emplace_back(Separator{condition, {}});
    if (gap > whole_stay(problem)) {
      continue;
    }
    const std::vector<Knot> knots = thread_gates(open_gates(envelopes, gap, margin));
    const auto for_front = [&](const Knot& knot) {
      return Knot{knot.time + gap, -knot.value - margin};
    };
    separator.pieces.reserve(knots.size());
    for (std::size_t index = 1; index < knots.size(); ++index) {
      const Knot& from = knots[index - 1];
      const Knot& to = knots[index];
      separator.pieces.push_back(
          {from, to,
           prove_below(problem, envelopes[0], Role::front, for_front(from), for_front(to)),
           prove_below(problem, envelopes[1], Role::rear, from, to)});
    }
  }
  return separators;
}

/// A decimal in (lower, upper) that is far shorter than they are. It may well be the exact answer.
std::optional<Rational> round_number_within(const Rational& lower, const Rational& upper,
                                            const Budget& budget) {
  Rational round = round_to(upper, budget.step * 1000, Round::down);
  return lower < round && round < upper ? std::optional(std::move(round)) : std::nullopt;
}

Verdict gap_verdict(const Problem& problem, const Rational& upper) {
  return verdict_of(problem, {ClaimKind::gap, 0, 0, 0, upper});
}

/// Bounds that hold for every problem: at the start of the route, the two can be at one point.
GapEnclosure crudest_enclosure(const Problem& problem, const Budget& budget) {
  return {Verdict::undecided, 0,
          round_to(whole_stay(problem), budget.step, Round::down) + budget.step};
}

template <class Real>
Solution solve_gap(const Problem& problem, const Rational& min_margin, const Budget& budget) {
  Maximum<Real> gap(problem, Question::gap, min_margin, budget);
  const WitnessFinder finder = gap.finder(problem, budget);
  Claim claim{ClaimKind::gap, 0, min_margin, std::max<Rational>(0, gap.lower()), gap.upper()};
  std::optional<Encounter> encounter;
  if (const auto round = round_number_within(claim.lower, claim.upper, budget)) {
    encounter = finder.find(*round, min_margin);
    claim.lower = encounter ? *round : claim.lower;
  }
  if (!encounter) {
    encounter = gap.encounter(finder, claim.lower, min_margin);
  }
  return {gap_verdict(problem, claim.upper),
          {problem, claim, separate(problem, gap.search(), claim.upper, min_margin),
           finder.complete(*encounter)}};
}

/// An enclosure that straddles `min_margin` is returned without separators.
template <class Real>
Solution solve_margin(const Problem& problem, const Rational& gap, const Rational& min_margin,
                      const Budget& budget) {
  Maximum<Real> reach(problem, Question::margin, -gap, budget);
  const WitnessFinder finder = reach.finder(problem, budget);
  Claim claim{ClaimKind::margin, gap, 0, -reach.upper(), -reach.lower()};
  const bool straddles = claim.lower <= min_margin && min_margin < claim.upper;
  std::optional<Encounter> encounter;
  if (const auto tie =
          straddles ? min_margin : round_number_within(claim.lower, claim.upper, budget)) {
    encounter = finder.find(gap, *tie);
    claim.upper = encounter ? *tie : claim.upper;
  }
  if (straddles && !encounter) {
    return {Verdict::undecided, {problem, claim, {}, std::nullopt}};
  }
  if (!encounter) {
    encounter = reach.encounter(finder, gap, claim.upper);
  }
  return {claim.lower > min_margin ? Verdict::proved : Verdict::refuted,
          {problem, claim, separate(problem, reach.search(), gap, claim.lower),
           finder.complete(*encounter)}};
}

/// Nothing if doubles cannot tell, as at a tie.
std::optional<Verdict> decide_quickly(const Problem& problem, const Rational& gap,
                                      const Rational& min_margin) {
  constexpr double width = 1e-7;
  try {
    const UpwardRounding rounding;
    const Interval<double> unsafe_from = -from_rational<Interval<double>>(min_margin);
    PairSearch<double> search(problem, Question::margin, -gap);
    search.refine(width, unsafe_from);
    if (search.at_most() < unsafe_from.lower()) {
      return Verdict::proved;
    }
    const std::optional<double> attained = search.at_least();
    return attained && *attained >= unsafe_from.upper() ? std::optional(Verdict::refuted)
                                                        : std::nullopt;
  } catch (const PrecisionExhausted&) {
    return std::nullopt;
  }
}

}  // namespace

GapEnclosure enclose_gap(const Problem& problem, const SolveOptions& options) {
  const Budget budget = validated_budget(problem, options);
  std::optional<GapEnclosure> result = with_enough_precision([&]<class Real>(const Real&) {
    const Maximum<Real> gap(problem, Question::gap, options.min_margin, budget);
    return GapEnclosure{gap_verdict(problem, gap.upper()), gap.lower(), gap.upper()};
  });
  if (result && result->lower < 0) {
    result->lower = 0;
  }
  return result ? *std::move(result) : crudest_enclosure(problem, budget);
}

Verdict decide(const Problem& problem, const Rational& gap, const Rational& min_margin) {
  validate(problem);
  validate_gap(gap);
  validate_min_margin(min_margin);
  if (gap > whole_stay(problem)) {
    return Verdict::exclusive;
  }
  const std::optional<Verdict> verdict = decide_quickly(problem, gap, min_margin);
  return verdict ? *verdict : certify_margin(problem, gap, {.min_margin = min_margin}).verdict;
}

Rational margin_of(const Problem& problem, const Witness& witness) {
  validate(problem);
  return ExactStates(problem, witness.condition, Role::front).side(witness.front) -
         ExactStates(problem, witness.condition, Role::rear).side(witness.rear);
}

Solution certify_gap(const Problem& problem, const SolveOptions& options) {
  const Budget budget = validated_budget(problem, options);
  std::optional<Solution> solution = with_enough_precision([&]<class Real>(const Real&) {
    return solve_gap<Real>(problem, options.min_margin, budget);
  });
  if (solution) {
    return *std::move(solution);
  }
  const GapEnclosure reached = enclose_gap(problem, options);
  return {Verdict::undecided,
          {problem, {ClaimKind::gap, 0, options.min_margin, reached.lower, reached.upper}, {}, {}}};
}

Solution certify_margin(const Problem& problem, const Rational& gap, const SolveOptions& options) {
  Budget budget = validated_budget(problem, options);
  validate_gap(gap);
  if (gap > whole_stay(problem)) {
    return {Verdict::exclusive, {problem, {ClaimKind::no_overlap, gap, 0, 0, 0}, {}, {}}};
  }
  // No position, stopping distance or required distance within the limits comes near this.
  const Rational vast = power_of_ten(8 * limits::magnitude);
  Solution best{Verdict::undecided, {problem, {ClaimKind::margin, gap, 0, -vast, vast}, {}, {}}};
  while (true) {
    std::optional<Solution> solution = with_enough_precision([&]<class Real>(const Real&) {
      return solve_margin<Real>(problem, gap, options.min_margin, budget);
    });
    if (!solution) {
      return best;
    }
    best = *std::move(solution);
    const long exponent = decimal_exponent(budget.tolerance);
    if (best.verdict != Verdict::undecided || exponent <= finest_refinement_exponent) {
      return best;
    }
    budget = budget_for(power_of_ten(std::max(exponent * 3 / 2 - 1, finest_refinement_exponent)));
  }
}

}  // namespace etagap
