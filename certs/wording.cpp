#include "etagap/certs/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "etagap/certs/verdict.hpp"
#include "etagap/certs/zones.hpp"

namespace etagap {
namespace {

/// ", entry_speed 0 m/s" for each speed that is given.
template <class Owner>
std::string list_speeds(const Owner& owner) {
  std::string text;
  for (const auto& [key, member] : speeds_of(owner)) {
    if (owner.*member) {
      text += fmt::format(", {} {}", key, speeds_text(*(owner.*member)));
    }
  }
  return text;
}

template <class Owner>
std::string list_fields(const Owner& owner) {
  std::vector<std::string> parts;
  for (const auto& field : fields_of(owner)) {
    parts.push_back(fmt::format("{} {}", field.key, amount(owner.*field.member, field.dimension)));
  }
  return fmt::format("{}{}", fmt::join(parts, ", "), list_speeds(owner));
}

std::string_view rates_in_words(const Method& method) {
  if (method.model == Model::speed) {
    return "any rates";
  }
  if (method.rates == Rates::by_rule && method.rule == Rule::both) {
    return "full rates for NMAC and comfortable rates for RSS";
  }
  const bool full =
      method.rates == Rates::full || (method.rates == Rates::by_rule && method.rule == Rule::nmac);
  return full ? "full rates" : "comfortable rates";
}

std::string rates_assumption(const Method& method) {
  if (method.model == Model::speed) {
    return "Each aircraft keeps the speed limits.";
  }
  const std::string_view rates = rates_in_words(method);
  return fmt::format("Each aircraft keeps the speed limits and, in planned flight, its {}{}.",
                     rates,
                     rates == "full rates"          ? " (a_max, b_min)"
                     : rates == "comfortable rates" ? " (a_comf, b_comf)"
                                                    : "");
}

std::string crossing_assumption(const Separation& separation) {
  return separation.eta_tolerance == 0
             ? "cross each waypoint exactly at their ETA"
             : fmt::format("cross each waypoint within {} of their ETA",
                           amount(separation.eta_tolerance, Dimension::time));
}

std::string space_assumption(const Method& method, const Separation& separation,
                             const Allowances& allowed) {
  return method.rule == Rule::rss ? std::string(rss_alone_note(allowed))
         : separation.safe_height
             ? fmt::format(
                   "Distance is measured through the air, horizontally; more than {} of "
                   "height also separates the two.",
                   amount(*separation.safe_height, Dimension::length))
             : "Distance is measured through the air, horizontally; height separates nobody.";
}

void add_errors(const std::vector<Section>& sections, Allowances& allowed) {
  const auto widen = [](std::optional<Range>& range, const Rational& error) {
    range = range ? Range{std::min(range->least, error), std::max(range->most, error)}
                  : Range{error, error};
  };
  for (const Section& section : sections) {
    if (section.errors) {
      widen(allowed.track_error, section.errors->track);
      widen(allowed.height_error, section.errors->height);
    }
  }
}

std::string error_text(const Range& error) {
  const std::string most = amount(error.most, Dimension::length);
  return error.least == error.most
             ? most
             : fmt::format("{} to {} by section", to_decimal(error.least, 6), most);
}

std::string list_errors(const std::optional<Errors>& errors) {
  return errors ? fmt::format(", track_error {}, height_error {}",
                              amount(errors->track, Dimension::length),
                              amount(errors->height, Dimension::length))
                : "";
}

std::string list_points(const std::vector<Position>& points) {
  std::string text;
  for (const Position& point : points) {
    text += (text.empty() ? " from " : " to ") + describe(point);
  }
  return text;
}

std::string list_zone(const Zone& zone) {
  std::vector<std::string> parts;
  parts.reserve(zone.legs.size() + zone.runs.size() + zone.touches.size());
  for (const auto& [front, rear] : zone.legs) {
    parts.push_back(fmt::format("the front's leg {} with the rear's {}", front + 1, rear + 1));
  }
  for (const Run& run : zone.runs) {
    parts.push_back(describe(run));
  }
  for (const auto& [front, rear] : zone.touches) {
    parts.push_back(
        fmt::format("where the front's leg {} touches the rear's {}", front + 1, rear + 1));
  }
  return parts.empty() ? "no place at all" : fmt::format("{}", fmt::join(parts, "; "));
}

/// At a smaller gap on a network, the rear may well pass first.
std::string unsafe_sentence(const Problem& problem, const Rational& gap) {
  return is_network(problem) ? fmt::format("Some gap of {} s or more is", to_exact(gap))
                             : fmt::format("A gap of {} s or less is", to_exact(gap));
}

std::vector<std::string> margin_sentences(const Problem& problem, const Claim& claim) {
  const bool is_safe = claim.lower >= 0;
  return {fmt::format("At a gap of {} s{} the margin is above {} m and at most {} m.",
                      to_exact(claim.gap), is_network(problem) ? " or more" : "",
                      to_exact(claim.lower), to_exact(claim.upper)),
          is_safe ? "So the margin is positive: that gap is safe, and so is every larger one."
          : claim.upper > 0     ? "That does NOT show whether the gap is safe."
          : is_network(problem) ? "So that gap, or a larger one, is UNSAFE."
                                : "So that gap is UNSAFE, and so is every smaller one."};
}

std::vector<std::string> claim_sentences(const Problem& problem, const Claim& claim) {
  const std::string gap = to_exact(claim.gap);
  const std::string least = to_exact(claim.min_margin);
  const auto safe_from = [&](const Rational& safe) {
    return fmt::format("Every gap of {} s or more is safe: the margin exceeds {} m.",
                       to_exact(safe), least);
  };
  switch (claim.kind) {
    case ClaimKind::gap:
      return {safe_from(claim.upper), fmt::format("{} unsafe: the margin can be {} m or less.",
                                                  unsafe_sentence(problem, claim.lower), least)};
    case ClaimKind::margin:
      return margin_sentences(problem, claim);
    case ClaimKind::no_overlap:
      return {
          fmt::format("At a gap of {} s or more the front has left before the rear enters.", gap)};
    case ClaimKind::clear:
      return {
          fmt::format("Every gap of {} s or more is safe: the two are never in a place where "
                      "the rule asks for a distance.",
                      gap)};
    case ClaimKind::safe:
      return {safe_from(claim.gap)};
    case ClaimKind::apart:
      break;
  }
  return {};
}

}  // namespace

std::string_view unit_of(Dimension dimension) {
  constexpr Names<4> symbols{"m", "m/s", "s", "m/s^2"};
  return symbols.at(static_cast<std::size_t>(dimension));
}

std::string amount(const Rational& value, Dimension dimension) {
  const bool tiny = value != 0 && abs(value) < Rational(1, 1000);
  return fmt::format("{} {}", to_decimal(value, tiny ? 15 : 6), unit_of(dimension));
}

std::string speeds_text(const Range& speeds) {
  return (speeds.least == speeds.most ? "" : to_decimal(speeds.least, 6) + " to ") +
         speeds_text(speeds.most);
}

std::string count_of(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string first_few(std::vector<std::string> places) {
  if (places.size() > most_named_places) {
    places.resize(most_named_places);
    places.emplace_back("and more");
  }
  return fmt::format("{}", fmt::join(places, "; "));
}

std::string crossing_note(Rule rule, std::vector<std::string> places) {
  return fmt::format("{} That is {}. {}", crossing_warning, first_few(std::move(places)),
                     rule == Rule::rss
                         ? "Give both routes a waypoint there, or use the rule nmac or both."
                         : "Only NMAC keeps the two apart there.");
}

std::string describe(const Method& method) {
  constexpr Names<3> rules{"NMAC", "RSS", "NMAC and RSS"};
  return fmt::format("{}, {} model, {}", rules.at(static_cast<std::size_t>(method.rule)),
                     name_of(method.model), rates_in_words(method));
}

std::string describe(const std::vector<Section>& sections) {
  std::vector<std::string> parts;
  parts.reserve(sections.size());
  for (const Section& section : sections) {
    parts.push_back(fmt::format("{}{} at {} to {}{}{}", amount(section.length, Dimension::length),
                                list_points(section.points), to_decimal(section.v_min, 6),
                                amount(section.v_max, Dimension::speed), list_speeds(section),
                                list_errors(section.errors)));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::string describe(const std::vector<Range>& durations) {
  return to_text(durations) + (durations.size() > 1 ? " s by section" : " s");
}

std::string describe(const Aircraft& aircraft) { return list_fields(aircraft); }

std::string describe(const Separation& separation) {
  return list_fields(separation) +
         (separation.safe_height
              ? ", safe_height " + amount(*separation.safe_height, Dimension::length)
              : "");
}

std::string describe(const Position& position) {
  return fmt::format("({}, {}, {})", to_decimal(position.east, 3), to_decimal(position.north, 3),
                     to_decimal(position.up, 3));
}

std::string describe(const Run& run) {
  return fmt::format("the run from the front's waypoint {} and the rear's {}, of {}{}", run.front,
                     run.rear, count_of(run.sections, "section"),
                     run.opposed ? " flown both ways" : "");
}

std::vector<Fact> describe(const Problem& problem) {
  std::vector<Fact> facts{{"rule", describe(problem.method)}};
  if (is_network(problem)) {
    facts.push_back({"front's route", describe(problem.sections)});
    facts.push_back({"rear's route", describe(problem.rear_sections)});
  } else {
    facts.push_back(
        {problem.sections.size() > 1 ? "route" : "corridor", describe(problem.sections)});
  }
  if (problem.zone) {
    facts.push_back({"zone", list_zone(*problem.zone)});
  }
  facts.push_back({"separation", describe(problem.separation)});
  for (const Role role : {Role::front, Role::rear}) {
    const FlightPlan& plan = plan_of(problem, role);
    facts.push_back({std::string(name_of(role)),
                     fmt::format("{}; {}", describe(plan.durations), describe(plan.aircraft))});
  }
  return facts;
}

std::vector<std::string> describe(const Problem& problem, const Claim& claim) {
  std::vector<std::string> sentences;
  // What limits a claim comes first, so that it is not missed.
  if (problem.zone) {
    sentences.emplace_back(
        "This is about ONE ZONE of the two routes, and says nothing of the rest.");
  }
  if (leaves_a_crossing_open(problem)) {
    sentences.push_back(
        fmt::format("{} What follows does NOT show that a gap is safe there.", crossing_warning));
  }
  if (claim.apart) {
    sentences.push_back(fmt::format("The routes are apart: at every gap the margin exceeds {} m.",
                                    to_exact(*claim.apart)));
  }
  std::ranges::move(claim_sentences(problem, claim), std::back_inserter(sentences));
  if (verdict_of(problem, claim) == Verdict::exclusive) {
    sentences.push_back(fmt::format("Warning (exclusive): {}", exclusive_warning));
  }
  return sentences;
}

Allowances with_errors(Allowances allowed, const std::vector<Section>& sections) {
  allowed.track_error = allowed.height_error = std::nullopt;
  add_errors(sections, allowed);
  return allowed;
}

Allowances with_errors(Allowances allowed, const Problem& problem) {
  allowed = with_errors(std::move(allowed), problem.sections);
  add_errors(problem.rear_sections, allowed);
  return allowed;
}

std::string not_covered_note(const Allowances& allowed) {
  std::vector<std::string> parts;
  if (allowed.track_error && allowed.height_error) {
    parts.push_back(fmt::format("a track error of {} and a height error of {}",
                                error_text(*allowed.track_error),
                                error_text(*allowed.height_error)));
  }
  if (allowed.wind) {
    parts.push_back("a wind of up to " + speeds_text(*allowed.wind));
  }
  if (allowed.capacities == Allowances::Capacities::checked) {
    parts.emplace_back("the stated capacities");
  }
  return fmt::format(
      "Not covered: the time before a flight's entry and after its exit, and any departure from "
      "the track{}.{}{}",
      allowed.track_error ? " beyond the stated errors"
                          : ". The aircraft are taken to be exactly on their tracks",
      parts.empty() ? "" : fmt::format(" Allowed for: {}.", fmt::join(parts, "; ")),
      allowed.capacities == Allowances::Capacities::left_out
          ? " A gap takes no account of capacities; etagap audit and plan do."
      : allowed.capacities == Allowances::Capacities::checked
          ? " A pad with a capacity is taken to have room for that many aircraft at once."
          : "");
}

std::string_view rss_alone_note(const Allowances& allowed) {
  return allowed.track_error
             ? "RSS keeps the two apart wherever their tracks touch, errors included, and nowhere "
               "else."
             : "RSS keeps the two apart along the sections and at the waypoints that they share, "
               "and nowhere else.";
}

std::vector<std::string> assumptions(const Method& method, const Separation& separation,
                                     const std::vector<Section>& sections,
                                     const Allowances& allowed) {
  const bool is_in_space = !sections.front().points.empty();
  std::vector<std::string> sentences{
      fmt::format("Both {}, and {}.",
                  !is_in_space ? "fly one track in one direction"
                  : allowed.track_error
                      ? "are at all times within each section's track_error and height_error of "
                        "their places on their routes"
                      : "keep exactly to their routes' legs",
                  crossing_assumption(separation)),
      is_in_space ? space_assumption(method, separation, allowed)
                  : "Distance is measured along the track, as if it were straight.",
      rates_assumption(method)};
  if (allowed.wind) {
    sentences.push_back(fmt::format(
        "The rule file's v_min and v_max are airspeeds, and the wind never exceeds {}, from any "
        "direction. All other speeds, the rates and the limits of a result are over the ground.",
        speeds_text(*allowed.wind)));
  }
  if (method.rule != Rule::nmac) {
    sentences.push_back(
        fmt::format("For RSS to prevent a collision, the rear brakes at b_comf within the delay of "
                    "{}, and the front never brakes harder than b_min.",
                    amount(separation.delay, Dimension::time)));
  }
  if (is_in_space || has_ties(sections)) {
    sentences.emplace_back(
        method.model == Model::exact
            ? "Speeds are tied at waypoints: each aircraft flies the whole route with no jump in "
              "speed, and keeps any entry_speed and exit_speed."
            : "Speeds are not tied at waypoints, nor to any entry_speed or exit_speed. That is "
              "cautious, and a witness is two states.");
  }
  sentences.push_back(not_covered_note(allowed));
  if (!is_in_space && waypoint_speeds(sections, Aircraft(), sections.size()).least == 0) {
    sentences.emplace_back(
        "A flight that may end at rest has no hand-over: it is taken to be out of the way from its "
        "exit time on.");
  }
  return sentences;
}

std::vector<std::string> assumptions(const Problem& problem, const Allowances& allowed) {
  return assumptions(problem.method, problem.separation, problem.sections,
                     with_errors(allowed, problem));
}

}  // namespace etagap
