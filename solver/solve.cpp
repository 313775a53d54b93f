#include "etagap/solver/solve.hpp"

#include <optional>

#include "etagap/solver/certify/cell_proofs.hpp"
#include "etagap/solver/certify/separator.hpp"
#include "etagap/solver/numeric/short_numbers.hpp"
#include "etagap/solver/ties/flyable.hpp"
#include "etagap/solver/ties/tied_search.hpp"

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
auto with_enough_precision(const Problem& problem, const Attempt& attempt)
    -> std::optional<decltype(attempt(0.0))> {
  try {
    try {
      const UpwardRounding rounding;
      return attempt(0.0);
    } catch (const PrecisionExhausted& e) {
      return attempt(Wide());
    }
  } catch (const PrecisionExhausted& e) {
    return std::nullopt;
  } catch (const NoFlight&) {
    for (const Role role : {Role::front, Role::rear}) {
      with_place(name_of(role), [&] { require_flyable(journey_of(problem, role)); });
    }
    return std::nullopt;
  }
}

/// The states of a problem whose speeds are not tied: one course for each aircraft.
template <class Real>
class LooseStates {
 public:
  explicit LooseStates(const Problem& problem)
      : courses_{course_of<Real>(passages_of(problem, Role::front), Role::front),
                 course_of<Real>(passages_of(problem, Role::rear), Role::rear)} {
    for (const Condition condition : conditions_of(problem.method.rule)) {
      matchups_.at(count_++) = {condition, {courses_.data(), &courses_[1]}};
    }
  }
  LooseStates(const LooseStates&) = delete;
  LooseStates& operator=(const LooseStates&) = delete;
  ~LooseStates() = default;

  [[nodiscard]] std::span<const Matchup<Real>> matchups() const {
    return {matchups_.data(), count_};
  }

 private:
  std::array<Course<Real>, 2> courses_;
  std::array<Matchup<Real>, 3> matchups_;
  std::size_t count_ = 0;
};

/// A question's answer, enclosed in decimals, and what proves each end.
template <class Real>
class Maximum {
 public:
  /// The enclosure is worth more effort while it holds `threshold`.
  Maximum(const Problem& problem, Question question, const Rational& offset, const Budget& budget,
          const std::optional<Rational>& threshold = std::nullopt)
      : problem_(problem) {
    if (ties_speeds(problem)) {
      tied_.emplace(problem, Query{question, offset, budget.search}).refine(threshold);
      search_ = &tied_->search();
      attained_ = tied_->attained();
    } else {
      search_ =
          &loose_search_.emplace(problem, loose_.emplace(problem).matchups(), question, offset);
      search_->refine(from_rational<Interval<Real>>(budget.search).lower());
      attained_ = &loose_answer_.emplace(problem, *search_, Query{question, offset, budget.search});
    }
    if (search_->is_empty()) {
      return;
    }
    if (attained_ == nullptr) {
      throw PrecisionExhausted("no witness was found");
    }
    const Rational& lower = attained_->value();
    const Rational bound = to_rational(search_->at_most());
    // Where windows leave the ends further apart than asked, a proof needs no less room than that.
    const bool may_be_wide = tied_ && tied_->is_held_by_windows() && bound - lower > budget.search;
    budget_ = may_be_wide ? budget_for(std::max<Rational>(budget.tolerance, (bound - lower) / 4))
                          : budget;
    lower_ = round_to(lower, budget_.step, Round::down);
    upper_ = round_to(bound + budget_.room, budget_.step, Round::up);
    if (upper_ - lower_ > budget.tolerance && !may_be_wide) {
      throw PrecisionExhausted("the enclosure is too wide");
    }
  }

  /// Whether the two are never on the route together at the gap asked about.
  [[nodiscard]] bool is_empty() const { return search_->is_empty(); }
  [[nodiscard]] const Rational& lower() const { return lower_; }
  [[nodiscard]] const Rational& upper() const { return upper_; }
  [[nodiscard]] Rational stay() const { return tied_ ? tied_->stay() : whole_stay(problem_); }
  Attained& attained() { return *attained_; }

  /// A decimal in (lower, upper) that is far shorter than they are. It may well be the exact
  /// answer.
  [[nodiscard]] std::optional<Rational> round_number_within(const Rational& lower,
                                                            const Rational& upper) const {
    Rational round = round_to(upper, budget_.step * 1000, Round::down);
    return lower < round && round < upper ? std::optional(std::move(round)) : std::nullopt;
  }

  Certificate certify(const Claim& claim, const std::optional<Encounter>& encounter) {
    Certificate certificate{problem_, claim, {}, std::nullopt};
    if (encounter) {
      const bool is_gap = claim.kind == ClaimKind::gap;
      certificate.separators =
          separate(is_gap ? claim.upper : claim.gap, is_gap ? claim.min_margin : claim.lower);
      certificate.witness = tied_ ? encounter->witness : attained_->finder().complete(*encounter);
    }
    if (tied_) {
      tied_->complete(certificate);
    } else if (needs_version_2(certificate)) {
      certificate.version = 2;
    }
    return certificate;
  }

 private:
  std::vector<Separator> separate(const Rational& gap, const Rational& margin) {
    std::vector<Separator> separators;
    for (const Condition condition : conditions_of(problem_.method.rule)) {
      auto& envelopes = search_->envelopes()[separators.size()];
      Separator& separator = separators.emplace_back(Separator{condition, {}});
      if (gap > last_exit(envelopes[0].passages()) - first_entry(envelopes[1].passages())) {
        continue;
      }
      const std::vector<Knot> knots = thread_gates(open_gates(envelopes, gap, margin));
      const auto for_front = [&](const Knot& knot) {
        return Knot{knot.time + gap, -knot.value - margin};
      };
      const Rates rates = rates_for(problem_.method, condition);
      const Agility front = agility_of(problem_.front.aircraft, rates);
      const Agility rear = agility_of(problem_.rear.aircraft, rates);
      separator.pieces.reserve(knots.size());
      for (std::size_t index = 1; index < knots.size(); ++index) {
        const Knot& from = knots[index - 1];
        const Knot& to = knots[index];
        separator.pieces.push_back(
            {from, to,
             prove_below(front, envelopes[0], Role::front, for_front(from), for_front(to)),
             prove_below(rear, envelopes[1], Role::rear, from, to)});
      }
    }
    return separators;
  }

  const Problem& problem_;
  std::optional<TiedSearch<Real>> tied_;
  std::optional<LooseStates<Real>> loose_;
  std::optional<PairSearch<Real>> loose_search_;
  std::optional<Attained> loose_answer_;
  PairSearch<Real>* search_ = nullptr;
  Attained* attained_ = nullptr;
  Budget budget_;
  Rational lower_, upper_;
};

/// Without ties, the two can be at one point at the start of the route, so a gap of 0 is unsafe.
/// With them, a flight may have to enter at the far edge of its window.
Rational surely_unsafe_gap(const Problem& problem) {
  return ties_speeds(problem) ? Rational(-2 * problem.separation.eta_tolerance) : Rational();
}

template <class Real>
Claim gap_claim(const Problem& problem, const Maximum<Real>& gap, const Rational& min_margin) {
  Claim claim{ClaimKind::gap, 0, min_margin, std::max(surely_unsafe_gap(problem), gap.lower()),
              gap.upper()};
  if (ties_speeds(problem) && claim.upper > gap.stay() && claim.upper <= whole_stay(problem)) {
    claim.stay = gap.stay();
  }
  return claim;
}

template <class Real>
Solution solve_gap(const Problem& problem, const Rational& min_margin, const Budget& budget) {
  Maximum<Real> gap(problem, Question::gap, min_margin, budget);
  Claim claim = gap_claim(problem, gap, min_margin);
  std::optional<Encounter> encounter;
  if (const auto round = gap.round_number_within(claim.lower, claim.upper)) {
    encounter = gap.attained().find(*round, min_margin);
    claim.lower = encounter ? *round : claim.lower;
  }
  if (!encounter) {
    encounter = gap.attained().encounter(claim.lower, min_margin);
  }
  return {verdict_of(problem, claim), gap.certify(claim, encounter)};
}

/// An enclosure that straddles `min_margin` is returned without separators.
template <class Real>
Solution solve_margin(const Problem& problem, const Rational& gap, const Rational& min_margin,
                      const Budget& budget) {
  Maximum<Real> reach(problem, Question::margin, -gap, budget, -min_margin);
  if (reach.is_empty()) {
    return {Verdict::exclusive, reach.certify({ClaimKind::no_overlap, gap, 0, 0, 0}, std::nullopt)};
  }
  Claim claim{ClaimKind::margin, gap, 0, -reach.upper(), -reach.lower()};
  const bool straddles = claim.lower <= min_margin && min_margin < claim.upper;
  std::optional<Encounter> encounter;
  if (const auto tie =
          straddles ? min_margin : reach.round_number_within(claim.lower, claim.upper)) {
    encounter = reach.attained().find(gap, *tie);
    claim.upper = encounter ? *tie : claim.upper;
  }
  if (straddles && !encounter) {
    return {Verdict::undecided, {problem, claim, {}, std::nullopt}};
  }
  if (!encounter) {
    encounter = reach.attained().encounter(gap, claim.upper);
  }
  return {claim.lower > min_margin ? Verdict::proved : Verdict::refuted,
          reach.certify(claim, encounter)};
}

constexpr double deciding_width = 1e-7;

std::optional<Verdict> decide_loosely(const Problem& problem, const Rational& gap,
                                      const Rational& min_margin) {
  const Interval<double> unsafe_from = -from_rational<Interval<double>>(min_margin);
  const LooseStates<double> states(problem);
  PairSearch<double> search(problem, states.matchups(), Question::margin, -gap);
  search.refine(deciding_width, unsafe_from);
  if (search.at_most() < unsafe_from.lower()) {
    return Verdict::proved;
  }
  const std::optional<double> attained = search.at_least();
  return attained && *attained >= unsafe_from.upper() ? std::optional(Verdict::refuted)
                                                      : std::nullopt;
}

std::optional<Verdict> decide_with_ties(const Problem& problem, const Rational& gap,
                                        const Rational& min_margin) {
  TiedSearch<double> tied(problem, {Question::margin, -gap, deciding_width});
  tied.refine(-min_margin, true);
  if (tied.search().is_empty() || to_rational(tied.search().at_most()) < -min_margin) {
    return gap > tied.stay() ? Verdict::exclusive : Verdict::proved;
  }
  return tied.attained() != nullptr && tied.attained()->value() >= -min_margin
             ? std::optional(Verdict::refuted)
             : std::nullopt;
}

/// Nothing if doubles cannot tell, as at a tie.
std::optional<Verdict> decide_quickly(const Problem& problem, const Rational& gap,
                                      const Rational& min_margin) {
  try {
    const UpwardRounding rounding;
    return (ties_speeds(problem) ? decide_with_ties : decide_loosely)(problem, gap, min_margin);
  } catch (const PrecisionExhausted&) {
    return std::nullopt;
  } catch (const NoFlight&) {
    return std::nullopt;  // the slow way says why
  }
}

}  // namespace

GapEnclosure enclose_gap(const Problem& problem, const SolveOptions& options) {
  const Budget budget = validated_budget(problem, options);
  std::optional<GapEnclosure> result = with_enough_precision(problem, [&]<class Real>(const Real&) {
    Claim claim =
        gap_claim(problem, Maximum<Real>(problem, Question::gap, options.min_margin, budget),
                  options.min_margin);
    return GapEnclosure{verdict_of(problem, claim), std::move(claim.lower), std::move(claim.upper)};
  });
  return result
             ? *std::move(result)
             : GapEnclosure{Verdict::undecided, surely_unsafe_gap(problem),
                            round_to(whole_stay(problem), budget.step, Round::down) + budget.step};
}

Verdict decide(const Problem& problem, const Rational& gap, const Rational& min_margin) {
  validate(problem);
  validate_gap(gap);
  validate_min_margin(min_margin);
  if (gap > whole_stay(problem) && !ties_speeds(problem)) {
    return Verdict::exclusive;
  }
  const std::optional<Verdict> verdict = decide_quickly(problem, gap, min_margin);
  return verdict ? *verdict : certify_margin(problem, gap, {.min_margin = min_margin}).verdict;
}

Rational margin_of(const Problem& problem, const Witness& witness) {
  validate(problem);
  const auto side = [&](Role role, const Sighting& seen) {
    return ExactStates(problem, witness.condition, role,
                       passages_of(problem, role).at(seen.section))
        .side(seen);
  };
  return side(Role::front, witness.front) - side(Role::rear, witness.rear);
}

Solution certify_gap(const Problem& problem, const SolveOptions& options) {
  const Budget budget = validated_budget(problem, options);
  std::optional<Solution> solution = with_enough_precision(problem, [&]<class Real>(const Real&) {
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
  if (gap > whole_stay(problem) && !ties_speeds(problem)) {
    Certificate certificate{problem, {ClaimKind::no_overlap, gap, 0, 0, 0}, {}, {}};
    certificate.version = needs_version_2(certificate) ? 2 : 1;
    return {Verdict::exclusive, std::move(certificate)};
  }
  // No position, stopping distance or required distance within the limits comes near this.
  const Rational vast = power_of_ten(8 * limits::magnitude);
  Solution best{Verdict::undecided, {problem, {ClaimKind::margin, gap, 0, -vast, vast}, {}, {}}};
  while (true) {
    std::optional<Solution> solution = with_enough_precision(problem, [&]<class Real>(const Real&) {
      return solve_margin<Real>(problem, gap, options.min_margin, budget);
    });
    if (!solution) {
      return best;
    }
    best = *std::move(solution);
    const Claim& claim = best.certificate.claim;
    const long exponent = decimal_exponent(budget.tolerance);
    if (best.verdict != Verdict::undecided || exponent <= finest_refinement_exponent ||
        claim.upper - claim.lower > budget.tolerance) {
      return best;
    }
    budget = budget_for(power_of_ten(std::max(exponent * 3 / 2 - 1, finest_refinement_exponent)));
  }
}

}  // namespace etagap
