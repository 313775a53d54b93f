#include "etagap/solver/pair/figures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "etagap/certs/airspace.hpp"
#include "etagap/solver/solve.hpp"

namespace etagap {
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

std::string sighting_text(const Witness& witness, const RoutePair& routes, Role role, bool is_route,
                          bool is_flown) {
  const Sighting& seen = role == Role::front ? witness.front : witness.rear;
  const NamedRoute& route = route_of(routes, role);
  std::string text =
      !route.name.empty()
          ? fmt::format("{}, {} m/s, {} m along {}",
                        place_text(witness, routes, role, seen.position), rounded(seen.speed),
                        rounded(seen.position), in_quotes(route.name))
          : fmt::format("at {} m, {} m/s{}", rounded(seen.position), rounded(seen.speed),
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

std::string distance_text(const WorstMoment& worst) {
  const Witness& witness = *worst.witness;
  if (witness.condition == Condition::turns) {
    return "the rear can no longer stop short of the run, and the front has not left it";
  }
  std::string how;
  if (witness.run) {
    how = " along the run";
  } else if (witness.touch) {
    how = ", counted from the two places that touch";
  } else if (witness.approach) {
    const Rational& after = witness.approach->after;
    how = after == 0 ? " horizontally"
                     : fmt::format(" horizontally after flying on for {} s", rounded(after));
    how += worst.aircraft ? ", between their places on the routes" : "";
  }
  return fmt::format("{} m{}, where more than {} m is required ({})", rounded(worst.distance), how,
                     rounded(worst.required), condition_in_words(witness.condition));
}

/// Each goes towards the other by its share of their errors, until they meet.
std::array<Position, 2> strayed(const Problem& problem, const Approach& places) {
  const Leg front = legs_of(problem.sections).at(places.legs.front);
  const Leg rear = legs_of(problem.rear_sections).at(places.legs.rear);
  const Errors& own = errors_of(problem.sections[front.section]);
  const Errors& other = errors_of(problem.rear_sections[rear.section]);
  std::array at{position_on(front, places.front), position_on(rear, places.rear)};
  const Position apart{at[1].east - at[0].east, at[1].north - at[0].north, at[1].up - at[0].up};
  const auto close = [&](Rational Position::*axis, Rational Errors::*error,
                         const Rational& length) {
    if (const Rational whole = std::max<Rational>(length, own.*error + other.*error); whole > 0) {
      at[0].*axis += apart.*axis * own.*error / whole;
      at[1].*axis -= apart.*axis * other.*error / whole;
    }
  };
  const Rational over_ground = std::hypot(apart.east.get_d(), apart.north.get_d());
  close(&Position::east, &Errors::track, over_ground);
  close(&Position::north, &Errors::track, over_ground);
  close(&Position::up, &Errors::height, abs(apart.up));
  return at;
}

std::string errors_text(const WorstMoment& worst, const RoutePair& routes) {
  const auto point = [](const Position& at) {
    return fmt::format("{} m east, {} m north, {} m up", to_decimal(at.east, 1),
                       to_decimal(at.north, 1), to_decimal(at.up, 1));
  };
  const auto& [front, rear] = worst.aircraft.value();
  if (const std::optional<Approach>& touch = worst.witness->touch) {
    return fmt::format("with the front {} and the rear {}, both can be at {}",
                       place_text(routes.front, touch->front), place_text(routes.rear, touch->rear),
                       point(front));
  }
  return fmt::format("the front can be at {} and the rear at {}", point(front), point(rear));
}

Rational distance_in(const Problem& problem, const Witness& witness, const Rational& margin) {
  if (witness.approach) {
    return margin + problem.separation.safe_distance +
           Airspace(problem).errors(witness.approach->legs).track;
  }
  if (witness.condition == Condition::turns) {
    return 0;
  }
  Rational distance = witness.front.position - witness.rear.position;
  if (witness.run) {
    distance += waypoint_ways(problem.rear_sections).at(witness.run->rear) -
                waypoint_ways(problem.sections).at(witness.run->front);
  } else if (witness.touch) {
    distance += witness.touch->rear - witness.touch->front;
  }
  return distance;
}

}  // namespace

std::string rounded(const Rational& value) { return to_decimal(value, 2); }

std::string with_point(const Rational& value) {
  return to_exact(value) + (value.get_den() == 1 ? ".0" : "");
}

Rational gap_to_publish(const Problem& problem, const Rational& safe, const Rational& resolution) {
  const Rational gap = round_to(safe, resolution, Round::up);
  return is_one_track(problem) ? std::max(resolution, gap) : gap;
}

std::string flights_per_hour(const Rational& gap) {
  return gap > 0 ? to_fixed(3600 / gap, 1, Round::down) : "-";
}

std::string flights_per_hour(const Problem& problem, const Rational& gap) {
  return flights_per_hour(is_one_track(problem) ? gap : 0);
}

std::string enclosure_text(const Claim& claim) {
  if (claim.kind == ClaimKind::no_overlap || claim.kind == ClaimKind::clear) {
    return "unbounded";
  }
  if (claim.kind == ClaimKind::safe) {
    return fmt::format("over {} m", to_exact(claim.min_margin));
  }
  if (claim.kind == ClaimKind::apart) {
    return "none, as the routes are apart";
  }
  return fmt::format("{} to {} {}", to_exact(claim.lower), to_exact(claim.upper),
                     claim.kind == ClaimKind::gap ? "s" : "m");
}

std::string_view condition_in_words(Condition condition) {
  constexpr Names<4> words{"NMAC distance", "RSS stopping distance",
                           "RSS order (the rear stays behind)", "RSS right of way"};
  return words.at(static_cast<std::size_t>(condition));
}

std::optional<WorstMoment> worst_moment(const Certificate& certificate) {
  if (!certificate.witness) {
    return std::nullopt;
  }
  const Witness& witness = *certificate.witness;
  const Rational margin = margin_of(certificate.problem, witness);
  const Rational distance = distance_in(certificate.problem, witness, margin);
  WorstMoment worst{&witness, shows_whole_flights(certificate),      distance, distance - margin,
                    margin,   witness.front.time - witness.rear.time};
  if (const auto& places = witness.touch ? witness.touch : witness.approach;
      places && has_errors(certificate.problem)) {
    worst.aircraft = strayed(certificate.problem, *places);
  }
  return worst;
}

std::vector<Fact> describe(const WorstMoment& worst, const Problem& problem,
                           const RoutePair& routes) {
  const Witness& witness = *worst.witness;
  const bool is_route = problem.sections.size() > 1 || is_network(problem);
  const std::string kind =
      !worst.is_flown
          ? fmt::format("two states that the {} model allows; perhaps no flight reaches them",
                        name_of(problem.method.model))
      : is_route ? "two whole flights, from entry to exit, that keep every limit"
                 : "two flights that keep every limit";
  std::vector<Fact> facts{
      {"when", fmt::format("{} s after the front's scheduled entry, {} s after the rear's",
                           rounded(witness.front.time), rounded(witness.rear.time))},
      {"front", sighting_text(witness, routes, Role::front, is_route, worst.is_flown)},
      {"rear", sighting_text(witness, routes, Role::rear, is_route, worst.is_flown)},
      {"distance", distance_text(worst)}};
  if (worst.aircraft) {
    facts.push_back({"off track", errors_text(worst, routes)});
  }
  facts.push_back({"witness", kind});
  return facts;
}

const Rational& deciding_way(const Witness& witness, Role role) {
  if (witness.approach) {
    return role == Role::front ? witness.approach->front : witness.approach->rear;
  }
  return (role == Role::front ? witness.front : witness.rear).position;
}

std::string place_text(const Witness& witness, const RoutePair& routes, Role role,
                       const Rational& way) {
  const NamedRoute& route = route_of(routes, role);
  const Run run = witness.run.value_or(Run());
  const std::size_t start = role == Role::front ? run.front : run.rear;
  return way < route.ways.at(start) ? place_text(route, way, start) : place_text(route, way);
}

std::string deciding_place(const Witness& witness, const RoutePair& routes) {
  return fmt::format(
      "{}{}, with the front {} and the rear {}", condition_in_words(witness.condition),
      witness.run ? (witness.run->sections == 0 ? " at " : " on ") + run_text(routes, *witness.run)
      : witness.touch ? " where the tracks touch, " + place_text(routes.front, witness.touch->front)
                      : "",
      place_text(witness, routes, Role::front, deciding_way(witness, Role::front)),
      place_text(witness, routes, Role::rear, deciding_way(witness, Role::rear)));
}

std::optional<std::string> larger_unsafe_gap(const Certificate& certificate) {
  if (!is_network(certificate.problem) || !certificate.witness) {
    return std::nullopt;
  }
  const Rational lead = certificate.witness->front.time - certificate.witness->rear.time;
  if (lead == certificate.claim.gap) {
    return std::nullopt;
  }
  const bool is_short = round_to(lead, power_of_ten(-7), Round::down) == lead;
  return (is_short ? "" : "about ") + to_decimal(lead, 7);
}

bool has_rear_first(const Certificate& certificate) {
  const std::optional<WorstMoment> worst = worst_moment(certificate);
  if (!worst || worst->distance > 0) {
    return false;
  }
  const Witness& witness = *worst->witness;
  return witness.touch
             ? witness.rear.position > witness.touch->rear
             : witness.run &&
                   witness.rear.position >
                       waypoint_ways(certificate.problem.rear_sections).at(witness.run->rear);
}

}  // namespace etagap
