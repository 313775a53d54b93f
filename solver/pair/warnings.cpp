#include "etagap/solver/pair/warnings.hpp"

#include <fmt/format.h>

#include "etagap/certs/wording.hpp"
#include "etagap/certs/zones.hpp"
#include "etagap/solver/pair/steady_wind.hpp"
#include "etagap/traffic/hand_over.hpp"

namespace etagap {
namespace {

/// Under RSS alone, two routes that share nothing are apart however near they come.
bool come_near_unshared(Problem problem) {
  if (problem.method.rule != Rule::rss || !zones_of(problem).empty()) {
    return false;
  }
  problem.method.rule = Rule::nmac;
  return !zones_of(problem).empty();
}

Problem in_bins(const GapTable& table, const Range& front, const Range& rear) {
  Problem problem = table.base;
  problem.front.durations[table.section] = front;
  problem.rear.durations[table.rear_section] = rear;
  return problem;
}

}  // namespace

std::optional<std::string> width_warning(const Solution& solution, const Rational& tolerance) {
  const Claim& claim = solution.certificate.claim;
  const Rational width = claim.upper - claim.lower;
  if (solution.verdict == Verdict::undecided || !is_enclosure(claim) || width <= tolerance) {
    return std::nullopt;
  }
  const bool is_gap = claim.kind == ClaimKind::gap;
  // Where places touch, that much is usual, and the manual says so.
  if (counts_touches(solution.certificate.problem) && tolerance == SolveOptions().tolerance &&
      width <= (is_gap ? Rational(1, 100) : Rational(1, 2))) {
    return std::nullopt;
  }
  return fmt::format(
      "The enclosure of the {0} is {1} {2} wide, wider than the tolerance of {3} {2}. Both its "
      "ends "
      "are proved{4}.",
      is_gap ? "minimal gap" : "margin", to_exact(width), is_gap ? "s" : "m", to_exact(tolerance),
      is_gap ? ", but a gap between them may be undecided" : "");
}

std::optional<std::string> close_warning(const Problem& problem, const Rational& gap,
                                         Verdict verdict, bool has_capacity) {
  if (!hands_over_closely(problem, gap, verdict, has_capacity)) {
    return std::nullopt;
  }
  return fmt::format("A gap of {} s is a close hand-over; more than {} s clears it. {}",
                     to_exact(gap), clear_above(problem, has_capacity), hand_over_warning);
}

std::string clear_above(const Problem& problem, bool has_capacity) {
  return to_decimal(last_close_gap(problem, has_capacity), 7, Round::up);
}

void leave_to_capacity(GapTable& table) {
  for (GapCell& cell : table.cells) {
    cell.is_close = cell.is_close && hands_over_closely(in_bins(table, cell.front, cell.rear),
                                                        cell.publish, cell.gap.verdict, true);
  }
}

std::vector<Approach> crossings_to_report(const Problem& problem) {
  return is_network(problem) && problem.method.rule != Rule::nmac && !has_errors(problem)
             ? unmarked_crossings(problem)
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
        fmt::format("The routes come within the NMAC distance of each other. They {}, so RSS "
                    "says nothing of that; use the rule nmac or both.",
                    has_errors(problem) ? "do not touch" : "share no waypoint"));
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

std::vector<std::string> wind_warnings(const RuleFile& rules, const Problem& problem,
                                       const RoutePair& routes, const TypeNames& types) {
  std::vector<std::string> warnings;
  if (!rules.wind) {
    return warnings;
  }
  std::vector<const Route*> flown;
  for (const Role role : {Role::front, Role::rear}) {
    flown.push_back(is_network(rules) ? &find_route(rules, route_of(routes, role).name) : nullptr);
    const SteadyWind wind(rules, problem.method, flown.back(),
                          find_aircraft(rules, types.at(static_cast<std::size_t>(role))));
    if (const std::vector<Range>& durations = plan_of(problem, role).durations;
        !wind.keeps(durations)) {
      warnings.push_back(fmt::format("For the {}, {}.", name_of(role), wind.objection(durations)));
    }
  }
  if (std::optional<std::string> pads = wind_pad_warning(rules, flown)) {
    warnings.push_back(std::move(*pads));
  }
  return warnings;
}

std::vector<std::string> wind_warnings(const RuleFile& rules, const GapTable& table,
                                       const TypeNames& types) {
  std::vector<std::string> warnings;
  for (const Problem& problem : {in_bins(table, table.front_bins.front(), table.rear_bins.front()),
                                 in_bins(table, table.front_bins.back(), table.rear_bins.back())}) {
    for (std::string& warning : wind_warnings(rules, problem, table.routes, types)) {
      if (std::ranges::find(warnings, warning) == warnings.end()) {
        warnings.push_back(std::move(warning));
      }
    }
  }
  return warnings;
}

}  // namespace etagap
