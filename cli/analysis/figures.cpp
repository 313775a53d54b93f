#include "etagap/cli/analysis/figures.hpp"

#include <fmt/format.h>

#include "etagap/solver/solve.hpp"

namespace etagap::cli {
namespace {

std::string sighting_text(const Sighting& seen, bool is_route) {
  std::string text = fmt::format("at {} m, {} m/s{}", rounded(seen.position), rounded(seen.speed),
                                 is_route ? fmt::format(", in section {}", seen.section + 1) : "");
  if (!seen.flight.empty()) {
    const Rational& entry = seen.flight.front().time;
    const Rational& exit = seen.flight.back().time;
    text += fmt::format("; crosses at {} s and {} s on its own clock, taking {} s", rounded(entry),
                        rounded(exit), rounded(exit - entry));
  }
  return text;
}

}  // namespace

std::string rounded(const Rational& value) { return to_decimal(value, 2); }

std::string with_point(const Rational& value) {
  return to_exact(value) + (value.get_den() == 1 ? ".0" : "");
}

std::string flights_per_hour(const Rational& gap) {
  return gap > 0 ? to_fixed(3600 / gap, 1, Round::down) : "-";
}

std::string enclosure_text(const Claim& claim) {
  if (claim.kind == ClaimKind::no_overlap) {
    return "unbounded";
  }
  return fmt::format("{} to {} {}", to_exact(claim.lower), to_exact(claim.upper),
                     claim.kind == ClaimKind::gap ? "s" : "m");
}

std::string_view condition_in_words(Condition condition) {
  constexpr Names<3> words{"NMAC distance", "RSS stopping distance",
                           "RSS order (the rear stays behind)"};
  return words.at(static_cast<std::size_t>(condition));
}

std::optional<WorstMoment> worst_moment(const Certificate& certificate) {
  if (!certificate.witness) {
    return std::nullopt;
  }
  const Witness& witness = *certificate.witness;
  const Rational distance = witness.front.position - witness.rear.position;
  const Rational margin = margin_of(certificate.problem, witness);
  return WorstMoment{&witness, distance, distance - margin, margin,
                     witness.front.time - witness.rear.time};
}

std::vector<Fact> describe(const WorstMoment& worst, const Problem& problem) {
  const Witness& witness = *worst.witness;
  const bool is_route = problem.sections.size() > 1;
  const std::string kind =
      witness.front.flight.empty()
          ? fmt::format("two states that the {} model allows; perhaps no flight reaches them",
                        name_of(problem.method.model))
      : is_route ? "two flights, each through one section; speeds are not tied at waypoints"
                 : "two flights that keep every limit";
  return {{"when", fmt::format("{} s after the front's scheduled entry, {} s after the rear's",
                               rounded(witness.front.time), rounded(witness.rear.time))},
          {"front", sighting_text(witness.front, is_route)},
          {"rear", sighting_text(witness.rear, is_route)},
          {"distance",
           fmt::format("{} m, where more than {} m is required ({})", rounded(worst.distance),
                       rounded(worst.required), condition_in_words(witness.condition))},
          {"witness", kind}};
}

}  // namespace etagap::cli
