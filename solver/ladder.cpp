#include "etagap/solver/ladder.hpp"

#include "etagap/certs/airspace.hpp"
#include "etagap/certs/wording.hpp"
#include "etagap/solver/ties/flyable.hpp"

namespace etagap::solver {

std::optional<Attempt> next_attempt(const Problem& problem, const Attempt& last,
                                    Obstacle obstacle) {
  constexpr long finest = -110;  // as a power of ten; it leaves MPFR some digits to work with
  const Rational coarse(1, 1000);
  const Rational coarsest(1, 2);
  if (obstacle == Obstacle::flight) {
    for (const Role role : {Role::front, Role::rear}) {
      with_place(name_of(role), [&] { require_flyable(journey_of(problem, role)); });
    }
  }
  // Each question finds flights and splits of its own, so the gap's may settle a margin.
  const bool is_open = obstacle >= Obstacle::windows && !is_network(problem);
  if (is_open && ties_speeds(problem) && !last.asks_gap) {
    return Attempt{last.budget, last.is_wide, true, obstacle};
  }
  // Half as many digits again may put the threshold outside the enclosure.
  if (is_open && obstacle == Obstacle::tie) {
    const long exponent = decimal_exponent(last.budget.tolerance);
    const Budget finer = budget_for(power_of_ten(std::max(exponent * 3 / 2 - 1, finest)));
    return exponent > finest ? std::optional(Attempt{finer}) : std::nullopt;
  }
  if (!last.is_wide && obstacle != Obstacle::size) {
    return Attempt{last.budget, true, false, obstacle};
  }
  // A wider enclosure takes fewer stretches.
  if (counts_touches(problem) && last.budget.tolerance >= coarse &&
      last.budget.tolerance < coarsest) {
    return Attempt{budget_for(coarsest)};
  }
  // Where tracks can just touch, a wider enclosure is worth more than none.
  return is_network(problem) && last.budget.tolerance < coarse
             ? std::optional(Attempt{budget_for(coarse)})
             : std::nullopt;
}

std::string cause_of(Obstacle obstacle, const std::string& step) {
  switch (obstacle) {
    case Obstacle::digits:
      return "Rounding errors remain even with " + std::to_string(wide_digits) + " digits (" +
             step + "). Try a wider tolerance, or slightly different durations.";
    case Obstacle::witness:
      return "No two flights were found that come as close as the solver's bound. Try a wider "
             "tolerance, or slightly different durations.";
    case Obstacle::flight:
      return "A plan is at the very edge of what can be flown, and no flight was found that keeps "
             "it. Try durations further from the limits of speed and acceleration.";
    case Obstacle::size:
      return "The proof would be larger than a certificate may be. Try a wider tolerance.";
    case Obstacle::windows:
      return "With an ETA tolerance or a range of durations, the solver's bounds stay too far "
             "apart to decide this gap. Try a slightly larger gap, or narrower ranges.";
    case Obstacle::tie:
      return "The gap lies between the solver's bounds on the minimal gap, and they come no "
             "closer. Try the upper bound, which `gap` gives, or a larger gap.";
    case Obstacle::crossing:
      break;
  }
  return std::string(crossing_warning) +
         " Give both routes a waypoint there, or use the rule nmac or both.";
}

void require_few_leaves(const Certificate& certificate) {
  std::size_t leaves = 0;
  std::size_t pieces = 0;
  const auto count = [&](const std::vector<CellProof>& proofs) {
    for (const CellProof& proof : proofs) {
      for (const Strip& strip : proof.strips) {
        leaves += strip.leaves.size();
      }
    }
  };
  for (const Separator& separator : certificate.separators) {
    pieces += separator.pieces.size();
    for (const Piece& piece : separator.pieces) {
      count(piece.front);
      count(piece.rear);
    }
  }
  if (leaves > limits::leaves || pieces > limits::pieces) {
    throw Unsettled(Obstacle::size);
  }
}

}  // namespace etagap::solver
