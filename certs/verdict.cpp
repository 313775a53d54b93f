#include "etagap/certs/verdict.hpp"

namespace etagap {

Verdict verdict_of(const Problem& problem, const Claim& claim, const Rational& min_margin) {
  const bool is_gap = claim.kind == ClaimKind::gap;
  if (claim.kind == ClaimKind::no_overlap ||
      (is_gap && claim.upper > claim.stay.value_or(whole_stay(problem)))) {
    return Verdict::exclusive;
  }
  if ((is_gap ? claim.min_margin : claim.lower) >= min_margin) {
    return Verdict::proved;
  }
  return !is_gap && claim.upper <= min_margin ? Verdict::refuted : Verdict::undecided;
}

}  // namespace etagap
