#include "etagap/solver/solve.hpp"

#include <optional>

#include "etagap/certs/zones.hpp"
#include "etagap/solver/ladder.hpp"
#include "etagap/solver/maximum.hpp"
#include "etagap/solver/zones/network_margin.hpp"

namespace etagap {
namespace {

using namespace solver;

Budget validated_budget(const Problem& problem, const SolveOptions& options) {
  static const Rational finest = finest_tolerance();
  validate(problem);
  validate_min_margin(options.min_margin);
  if (options.tolerance < finest) {
    throw InputError("the tolerance must be at least 1e-30");
  }
  return budget_for(options.tolerance);
}

/// Without ties, the two can be at one point at the start of the route, so a gap of 0 is unsafe.
/// With them, a flight may have to enter at the far edge of its window. On a network, the rear has
/// left before the front enters at any smaller gap than this.
Rational surely_unsafe_gap(const Problem& problem) {
  if (is_network(problem)) {
    return -whole_stay({{}, problem.separation, {}, problem.rear, {}});
  }
  return ties_speeds(problem) ? Rational(-2 * problem.separation.eta_tolerance) : Rational();
}

template <class Real>
Claim gap_claim(const Problem& problem, const Maximum<Real>& gap, const Rational& min_margin) {
  if (gap.is_empty()) {
    return {ClaimKind::apart, 0, 0, 0, 0, std::nullopt, min_margin};
  }
  Claim claim{ClaimKind::gap, 0, min_margin, std::max(surely_unsafe_gap(problem), gap.lower()),
              gap.upper()};
  if (ties_speeds(problem) && claim.upper > gap.stay() && claim.upper <= whole_stay(problem)) {
    claim.stay = gap.stay();
  }
  return claim;
}

/// What is known of the minimal gap with no search at all.
Claim widest_gap_claim(const Problem& problem, const SolveOptions& options) {
  const Rational step = budget_for(options.tolerance).step;
  return {ClaimKind::gap, 0, options.min_margin, surely_unsafe_gap(problem),
          round_to(whole_stay(problem), step, Round::down) + step};
}

template <class Real>
Solution prove_gap(const Problem& problem, Maximum<Real>& gap, Claim claim) {
  std::optional<Encounter> encounter;
  if (!gap.is_empty()) {
    if (const auto round = gap.round_number_within(claim.lower, claim.upper)) {
      encounter = gap.attained().find(*round, claim.min_margin);
      claim.lower = encounter ? *round : claim.lower;
    }
    if (!encounter) {
      encounter = gap.attained().encounter(claim.lower, claim.min_margin);
    }
  }
  return {verdict_of(problem, claim), gap.certify(claim, encounter)};
}

template <class Real>
Unsettled left_open(const Maximum<Real>& reach) {
  return Unsettled(reach.has_tied_windows() ? Obstacle::windows : Obstacle::tie);
}

/// `claim` becomes the enclosure, also if that leaves the answer open.
template <class Real>
Solution prove_margin(Maximum<Real>& reach, Claim& claim, const Rational& min_margin) {
  if (reach.is_empty()) {
    return {Verdict::exclusive,
            reach.certify({ClaimKind::no_overlap, claim.gap, 0, 0, 0}, std::nullopt)};
  }
  claim.lower = -reach.upper();
  claim.upper = reach.is_attained() ? Rational(-reach.lower()) : vast_margin();
  const bool straddles = claim.lower <= min_margin && min_margin < claim.upper;
  std::optional<Encounter> encounter;
  if (const auto tie = straddles ? min_margin : reach.round_number_within(claim.lower, claim.upper);
      tie && reach.is_attained()) {
    encounter = reach.attained().find(claim.gap, *tie);
    claim.upper = encounter ? *tie : claim.upper;
  }
  if ((straddles && !encounter) || !reach.is_attained()) {
    throw left_open(reach);
  }
  if (!encounter) {
    encounter = reach.attained().encounter(claim.gap, claim.upper);
  }
  return {claim.lower > min_margin ? Verdict::proved : Verdict::refuted,
          reach.certify(claim, encounter)};
}

/// Takes one end of the margin's `claim` from the minimal gap.
template <class Real>
Solution prove_margin_by_gap(Maximum<Real>& reach, Maximum<Real>& gap, Claim claim,
                             const Rational& min_margin) {
  if (claim.gap > gap.stay()) {
    return {Verdict::exclusive,
            gap.certify({ClaimKind::no_overlap, claim.gap, 0, 0, 0}, std::nullopt)};
  }
  if (claim.gap >= gap.upper() && reach.is_attained()) {
    claim.lower = min_margin;
    return {Verdict::proved,
            gap.certify(claim, reach.attained().encounter(claim.gap, claim.upper), &reach)};
  }
  claim.upper = min_margin;
  const std::optional<Encounter> encounter = claim.gap <= gap.lower()
                                                 ? gap.attained().encounter(claim.gap, min_margin)
                                                 : gap.attained().find(claim.gap, min_margin);
  if (!encounter || claim.lower >= min_margin) {
    throw left_open(reach);
  }
  return {Verdict::refuted, reach.certify(claim, encounter, &gap)};
}

/// The rule itself may be the cause, whatever the solver found.
Solution explained(const Problem& problem, Solution solution) {
  if (solution.verdict == Verdict::undecided && leaves_a_crossing_open(problem)) {
    solution.cause = cause_of(Obstacle::crossing);
  }
  return solution;
}

std::optional<Verdict> decide_loosely(const Problem& problem, const Rational& gap,
                                      const Rational& min_margin) {
  const Interval<double> unsafe_from = -from_rational<Interval<double>>(min_margin);
  const LooseStates<double> states(problem);
  PairSearch<double> search(problem, states.matchups(), Question::margin, -gap);
  search.refine(deciding_width().get_d(), unsafe_from);
  if (search.at_most() < unsafe_from.lower()) {
    return Verdict::proved;
  }
  const std::optional<double> attained = search.at_least();
  return attained && *attained >= unsafe_from.upper() ? std::optional(Verdict::refuted)
                                                      : std::nullopt;
}

std::optional<Verdict> decide_with_ties(const Problem& problem, const Rational& gap,
                                        const Rational& min_margin) {
  TiedSearch<double> tied(problem, {Question::margin, -gap, deciding_width()});
  tied.refine(-min_margin, true);
  if (tied.search().is_empty() || to_rational(tied.search().at_most()) < -min_margin) {
    return gap > tied.stay() ? Verdict::exclusive : Verdict::proved;
  }
  return tied.attained() != nullptr && tied.attained()->value() >= -min_margin
             ? std::optional(Verdict::refuted)
             : std::nullopt;
}

/// Nothing on a network, or if doubles cannot tell, as at a tie.
std::optional<Verdict> decide_quickly(const Problem& problem, const Rational& gap,
                                      const Rational& min_margin) {
  validate(problem);
  validate_gap(problem, gap);
  validate_min_margin(min_margin);
  if (is_network(problem)) {
    return std::nullopt;
  }
  if (gap > whole_stay(problem) && !ties_speeds(problem)) {
    return Verdict::exclusive;
  }
  try {
    const UpwardRounding rounding;
    return (ties_speeds(problem) ? decide_with_ties : decide_loosely)(problem, gap, min_margin);
  } catch (const Unsettled&) {
    return std::nullopt;  // the slow way says why
  }
}

Solution decide_slowly(const Problem& problem, const Rational& gap, const Rational& min_margin) {
  return is_network(problem) ? settle_on_network(problem, gap, min_margin, Wanted::verdict)
                             : certify_margin(problem, gap, {.min_margin = min_margin});
}

}  // namespace

GapEnclosure enclose_gap(const Problem& problem, const SolveOptions& options) {
  std::optional<Claim> found;
  climb(problem, validated_budget(problem, options), [&]<class Real>(Real, const Attempt& attempt) {
    const Maximum<Real> gap(problem, Question::gap, options.min_margin, attempt.budget);
    found = gap_claim(problem, gap, options.min_margin);
  });
  const Verdict verdict = found ? verdict_of(problem, *found) : Verdict::undecided;
  Claim claim = found ? *std::move(found) : widest_gap_claim(problem, options);
  return {verdict, std::move(claim.lower), std::move(claim.upper)};
}

Verdict decide(const Problem& problem, const Rational& gap, const Rational& min_margin) {
  const std::optional<Verdict> verdict = decide_quickly(problem, gap, min_margin);
  return verdict ? *verdict : decide_slowly(problem, gap, min_margin).verdict;
}

std::string why_undecided(const Problem& problem, const Rational& gap, const Rational& min_margin) {
  return decide_quickly(problem, gap, min_margin)
             ? ""
             : explained(problem, decide_slowly(problem, gap, min_margin)).cause;
}

Rational margin_of(const Problem& problem, const Witness& witness) {
  validate(problem);
  if (witness.approach) {
    return approach_margin(problem, *witness.approach);
  }
  const auto side = [&](Role role, const Sighting& seen) -> Rational {
    const Passage passage = passages_of(problem, role).at(seen.section);
    const Rational own =
        ExactStates(dynamics_of<Rational>(problem, witness.condition, role, {&passage, 1}).front(),
                    role, passage)
            .side(seen);
    if (const std::optional<Approach>& touch = witness.touch) {
      return own - (role == Role::front ? touch->front : touch->rear);
    }
    const std::optional<Run>& run = witness.run;
    return run ? own - waypoint_ways(sections_of(problem, role))
                           .at(role == Role::front ? run->front : run->rear)
               : own;
  };
  return witness.condition == Condition::turns
             ? Rational()
             : Rational(side(Role::front, witness.front) - side(Role::rear, witness.rear));
}

Solution certify_safe(const Problem& problem, const Rational& gap, const Rational& min_margin) {
  validate(problem);
  validate_min_margin(min_margin);
  if (!is_network(problem)) {
    throw InputError("only a network has a claim that a gap is safe and no more");
  }
  return explained(problem, settle_on_network(problem, gap, min_margin, Wanted::proof));
}

Solution certify_gap(const Problem& problem, const SolveOptions& options) {
  const Budget asked = validated_budget(problem, options);
  std::optional<Claim> reached;
  std::optional<Solution> solution;
  const std::string cause = climb(problem, asked, [&]<class Real>(Real, const Attempt& attempt) {
    Maximum<Real> gap(problem, Question::gap, options.min_margin, attempt.budget);
    reached = gap_claim(problem, gap, options.min_margin);
    solution = prove_gap(problem, gap, *reached);
    require_few_leaves(solution->certificate);
  });
  if (!cause.empty()) {
    solution = {Verdict::undecided,
                {problem, reached.value_or(widest_gap_claim(problem, options)), {}, {}},
                cause};
  }
  return explained(problem, *std::move(solution));
}

Solution certify_margin(const Problem& problem, const Rational& gap, const SolveOptions& options) {
  const Budget asked = validated_budget(problem, options);
  const Rational& min_margin = options.min_margin;
  validate_gap(problem, gap);
  if (is_network(problem)) {
    return explained(problem,
                     settle_on_network(problem, gap, min_margin, Wanted::enclosure, asked));
  }
  if (gap > whole_stay(problem) && !ties_speeds(problem)) {
    Certificate certificate{problem, {ClaimKind::no_overlap, gap, 0, 0, 0}, {}, {}};
    certificate.version = least_version(certificate);
    return {Verdict::exclusive, std::move(certificate)};
  }
  Claim reached{ClaimKind::margin, gap, 0, -vast_margin(), vast_margin()};
  std::tuple<std::optional<Maximum<double>>, std::optional<Maximum<Wide>>> reaches;
  std::optional<Solution> solution;
  const std::string cause = climb(problem, asked, [&]<class Real>(Real, const Attempt& attempt) {
    auto& reach = std::get<std::optional<Maximum<Real>>>(reaches);
    if (attempt.asks_gap) {
      Maximum<Real> minimal(problem, Question::gap, min_margin, attempt.budget);
      solution = prove_margin_by_gap(reach.value(), minimal, reached, min_margin);
    } else {
      reach.emplace(problem, Question::margin, -gap, attempt.budget, -min_margin);
      solution = prove_margin(*reach, reached, min_margin);
    }
  });
  return solution ? *std::move(solution)
                  : Solution{Verdict::undecided, {problem, reached, {}, {}}, cause};
}

}  // namespace etagap
