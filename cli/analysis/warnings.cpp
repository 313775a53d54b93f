#include "etagap/cli/analysis/warnings.hpp"

#include <fmt/format.h>

#include "etagap/certs/hand_over.hpp"
#include "etagap/certs/wording.hpp"

namespace etagap::cli {

std::optional<std::string> width_warning(const Solution& solution, const Rational& tolerance) {
  const Claim& claim = solution.certificate.claim;
  const Rational width = claim.upper - claim.lower;
  if (solution.verdict == Verdict::undecided || width <= tolerance) {
    return std::nullopt;
  }
  const bool is_gap = claim.kind == ClaimKind::gap;
  return fmt::format(
      "The enclosure of the {0} is {1} {2} wide, wider than the tolerance of {3} {2}. Both its "
      "ends "
      "are proved{4}.",
      is_gap ? "minimal gap" : "margin", to_exact(width), is_gap ? "s" : "m", to_exact(tolerance),
      is_gap ? ", but a gap between them may be undecided" : "");
}

std::optional<std::string> close_warning(const Problem& problem, const Rational& gap,
                                         Verdict verdict) {
  if (!hands_over_closely(problem, gap, verdict)) {
    return std::nullopt;
  }
  return fmt::format("A gap of {} s is a close hand-over; more than {} s clears it. {}",
                     to_exact(gap), clear_above(problem), hand_over_warning);
}

std::string clear_above(const Problem& problem) {
  return to_decimal(last_close_gap(problem), 7, Round::up);
}

}  // namespace etagap::cli
