#include "etagap/solver/certify/attained.hpp"

namespace etagap::solver {

/// Intervals cannot show a pair that meets the constraint exactly and has no neighbour that does
/// better, nor one with tied speeds. Rationals can.
void Attained::attain_exactly(const Rational& bound, int most_widths) {
  const bool is_gap = query_.question == Question::gap;
  exact_ = finder().at_moment();
  const int growth = is_touch(moment_) ? 2 : 8;  // its widths are far greater
  // Where the constraint is met by a hair, the nearest pair that meets it can be well below.
  for (int widths = 1; widths <= most_widths; widths *= growth) {
    const Rational goal = bound - widths * query_.width;
    const Rational lead = is_gap ? goal : Rational(-query_.offset);
    const Rational margin = is_gap ? query_.offset : Rational(-goal);
    if (std::optional<Encounter> found =
            meets(*exact_, lead, margin) ? exact_ : find(lead, margin)) {
      value_ = is_gap ? found->lead : Rational(-found->margin);
      exact_ = std::move(found);
      return;
    }
  }
  throw Unsettled(Obstacle::witness);
}

std::optional<Attained> Attained::near(const Problem& problem, const Moment& moment,
                                       const std::array<double, 2>& speeds, const Query& query,
                                       const Rational& bound) {
  Attained attained(problem, moment, query);
  const bool is_gap = query.question == Question::gap;
  const Rational goal = bound - query.width;
  const Rational lead = is_gap ? goal : Rational(-query.offset);
  const Rational margin = is_gap ? query.offset : Rational(-goal);
  std::optional<Encounter> found = attained.finder().at_speeds(speeds);
  if (!found || !meets(*found, lead, margin)) {
    found = attained.finder().at_moment();
  }
  if (!meets(*found, lead, margin)) {
    return std::nullopt;
  }
  attained.value_ = is_gap ? found->lead : Rational(-found->margin);
  attained.exact_ = std::move(found);
  return attained;
}

const WitnessFinder& Attained::finder() {
  if (!finder_) {
    finder_.emplace(*problem_, moment_, query_.width * Rational(5, 2), query_.hazards.get());
  }
  return *finder_;
}

std::optional<Encounter> Attained::find(const Rational& lead, const Rational& margin) {
  return finder().find(lead, margin);
}

Encounter Attained::encounter(const Rational& lead, const Rational& margin) {
  std::optional<Encounter> found = find(lead, margin);
  Encounter encounter = found ? *std::move(found) : exact_ ? *exact_ : finder().at_moment();
  if (!meets(encounter, lead, margin)) {
    throw Unsettled(Obstacle::witness);
  }
  return encounter;
}

}  // namespace etagap::solver
