#include "etagap/solver/pair/warnings.hpp"

#include <fmt/format.h>

#include "etagap/certs/wording.hpp"
#include "etagap/certs/zones.hpp"
#include "etagap/traffic/hand_over.hpp"

namespace etagap {
namespace {

/// Under RSS alone, two routes that share nothing are apart however near they come.
bool come_near_unshared(Problem problem) {
  if (problem.method.rule != Rule::rss || !runs_of(problem).empty()) {
    return false;
  }
  problem.method.rule = Rule::nmac;
  return !zones_of(problem).empty();
}

}  // namespace

std::optional<std::string> width_warning(const Solution& solution, const Rational& tolerance) {
  const Claim& claim = solution.certificate.claim;
  const Rational width = claim.upper - claim.lower;
  if (solution.verdict == Verdict::undecided || !is_enclosure(claim) || width <= tolerance) {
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

std::vector<Approach> crossings_to_report(const Problem& problem) {
  return is_network(problem) && problem.method.rule != Rule::nmac ? unmarked_crossings(problem)
                                                                  : std::vector<Approach>();
}

std::vector<std::string> network_warnings(const Problem& problem, const RoutePair& routes) {
  std::vector<std::string> warnings;
  if (!is_network(problem) || problem.method.rule == Rule::nmac) {
    return warnings;
  }
  std::vector<std::string> places;
  for (const Approach& crossing : crossings_to_report(problem)) {
    places.push_back(places_text(routes, crossing.front, crossing.rear));
  }
  if (!places.empty()) {
    warnings.push_back(crossing_note(problem.method.rule, places));
  } else if (come_near_unshared(problem)) {
    warnings.emplace_back(
        "The routes come within the NMAC distance of each other. They share no waypoint, so RSS "
        "says nothing of that; use the rule nmac or both.");
  }
  std::vector<std::string> twins;
  for (const SharedWaypoint& shared : shared_waypoints(problem, routes)) {
    if (const std::string& other = routes.rear.waypoints[shared.rear]; other != shared.name) {
      twins.push_back(in_quotes(shared.name) + " and " + in_quotes(other));
    }
  }
  if (!twins.empty()) {
    warnings.push_back(
        fmt::format("Waypoints at one position count as one: {}.", first_few(twins)));
  }
  return warnings;
}

}  // namespace etagap
