#include "etagap/cli/analysis/figures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "etagap/solver/solve.hpp"

namespace etagap::cli {
namespace {

std::string waypoints_text(const std::vector<Rational>& crossings) {
  constexpr std::size_t most_listed = 12;
  if (crossings.size() <= 2) {
    return "";
  }
  const std::size_t count = crossings.size() - 2;
  std::vector<std::string> times;
  for (std::size_t waypoint = 1; waypoint <= std::min(count, most_listed); ++waypoint) {
    times.push_back(rounded(crossings[waypoint]));
  }
  return fmt::format(" passes {} at {}{} s,", count == 1 ? "the waypoint" : "waypoints",
                     fmt::join(times, ", "), count > most_listed ? ", ..." : "");
}

std::string sighting_text(const Sighting& seen, bool is_route, bool is_flown) {
  std::string text = fmt::format("at {} m, {} m/s{}", rounded(seen.position), rounded(seen.speed),
                                 is_route ? fmt::format(", in section {}", seen.section + 1) : "");
  if (is_flown) {
    const Rational& entry = seen.flight.front().time;
    const Rational& exit = seen.flight.back().time;
    text += is_route ? fmt::format("; enters at {} s,{} and leaves at {} s", rounded(entry),
                                   waypoints_text(seen.crossings), rounded(exit))
                     : fmt::format("; crosses at {} s and {} s", rounded(entry), rounded(exit));
    text += fmt::format(" on its own clock, taking {} s", rounded(exit - entry));
  }
  return text;
}

}  // namespace

std::string rounded(const Rational& value) { return to_decimal(value, 2); }

std::string with_point(const Rational& value) {
  return to_exact(value) + (value.get_den() == 1 ? ".0" : "");
}

Rational gap_to_publish(const Rational& safe, const Rational& resolution) {
  return std::max(resolution, round_to(safe, resolution, Round::up));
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
  return WorstMoment{&witness, shows_whole_flights(certificate),      distance, distance - margin,
                     margin,   witness.front.time - witness.rear.time};
}

std::vector<Fact> describe(const WorstMoment& worst, const Problem& problem) {
  const Witness& witness = *worst.witness;
  const bool is_route = problem.sections.size() > 1;
  const std::string kind =
      !worst.is_flown
          ? fmt::format("two states that the {} model allows; perhaps no flight reaches them",
                        name_of(problem.method.model))
      : is_route ? "two whole flights, from entry to exit, that keep every limit"
                 : "two flights that keep every limit";
  return {{"when", fmt::format("{} s after the front's scheduled entry, {} s after the rear's",
                               rounded(witness.front.time), rounded(witness.rear.time))},
          {"front", sighting_text(witness.front, is_route, worst.is_flown)},
          {"rear", sighting_text(witness.rear, is_route, worst.is_flown)},
          {"distance",
           fmt::format("{} m, where more than {} m is required ({})", rounded(worst.distance),
                       rounded(worst.required), condition_in_words(witness.condition))},
          {"witness", kind}};
}

}  // namespace etagap::cli
