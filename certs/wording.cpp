#include "etagap/certs/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "etagap/certs/verdict.hpp"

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

std::string describe(const Method& method) {
  constexpr Names<3> rules{"NMAC", "RSS", "NMAC and RSS"};
  return fmt::format("{}, {} model, {}", rules.at(static_cast<std::size_t>(method.rule)),
                     name_of(method.model), rates_in_words(method));
}

std::string describe(const std::vector<Section>& sections) {
  std::vector<std::string> parts;
  parts.reserve(sections.size());
  for (const Section& section : sections) {
    parts.push_back(fmt::format("{} at {} to {}{}", amount(section.length, Dimension::length),
                                to_decimal(section.v_min, 6),
                                amount(section.v_max, Dimension::speed), list_speeds(section)));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::string describe(const std::vector<Range>& durations) {
  return to_text(durations) + (durations.size() > 1 ? " s by section" : " s");
}

std::string describe(const Aircraft& aircraft) { return list_fields(aircraft); }

std::string describe(const Separation& separation) { return list_fields(separation); }

std::vector<Fact> describe(const Problem& problem) {
  std::vector<Fact> facts{
      {"rule", describe(problem.method)},
      {problem.sections.size() > 1 ? "route" : "corridor", describe(problem.sections)},
      {"separation", describe(problem.separation)}};
  for (const Role role : {Role::front, Role::rear}) {
    const FlightPlan& plan = plan_of(problem, role);
    facts.push_back({std::string(name_of(role)),
                     fmt::format("{}; {}", describe(plan.durations), describe(plan.aircraft))});
  }
  return facts;
}

std::vector<std::string> describe(const Problem& problem, const Claim& claim) {
  std::vector<std::string> sentences;
  const Verdict verdict = verdict_of(problem, claim);
  if (claim.kind == ClaimKind::gap) {
    const std::string least = to_exact(claim.min_margin);
    sentences = {fmt::format("Every gap of {} s or more is safe: the margin exceeds {} m.",
                             to_exact(claim.upper), least),
                 fmt::format("A gap of {} s or less is unsafe: the margin can be {} m or less.",
                             to_exact(claim.lower), least)};
  } else if (claim.kind == ClaimKind::no_overlap) {
    sentences = {fmt::format("At a gap of {} s or more the front has left before the rear enters.",
                             to_exact(claim.gap))};
  } else {
    sentences = {fmt::format("At a gap of {} s the margin is above {} m and at most {} m.",
                             to_exact(claim.gap), to_exact(claim.lower), to_exact(claim.upper)),
                 verdict == Verdict::proved
                     ? "So the margin is positive: that gap is safe, and so is every larger one."
                 : verdict == Verdict::refuted
                     ? "So that gap is UNSAFE, and so is every smaller one."
                     : "That does NOT show whether the gap is safe."};
  }
  if (verdict == Verdict::exclusive) {
    sentences.push_back(fmt::format("Warning (exclusive): {}", exclusive_warning));
  }
  return sentences;
}

std::vector<std::string> assumptions(const Method& method, const Separation& separation,
                                     bool is_route) {
  std::vector<std::string> sentences{
      separation.eta_tolerance == 0
          ? "Both fly one track in one direction, and cross each waypoint exactly at their ETA."
          : fmt::format("Both fly one track in one direction, and cross each waypoint within {} of "
                        "their ETA.",
                        amount(separation.eta_tolerance, Dimension::time)),
      rates_assumption(method)};
  if (method.rule != Rule::nmac) {
    sentences.push_back(
        fmt::format("For RSS to prevent a collision, the rear brakes at b_comf within the delay of "
                    "{}, and the front never brakes harder than b_min.",
                    amount(separation.delay, Dimension::time)));
  }
  if (is_route) {
    sentences.emplace_back(
        "Speeds are not tied across a waypoint. That is cautious, and a witness is a flight "
        "through one section.");
  }
  sentences.emplace_back(
      "Nothing is claimed before the rear has entered or after the front has left.");
  return sentences;
}

std::vector<std::string> assumptions(const Method& method, const Separation& separation,
                                     const std::vector<Section>& sections) {
  std::vector<std::string> sentences = assumptions(method, separation, false);
  if (has_ties(sections)) {
    sentences.emplace(
        sentences.end() - 1,
        method.model == Model::exact
            ? "Speeds are tied at waypoints: each aircraft flies the whole route with no jump in "
              "speed, and keeps any entry_speed and exit_speed."
            : "Speeds are not tied at waypoints, nor to any entry_speed or exit_speed. That is "
              "cautious, and a witness is two states.");
  }
  if (waypoint_speeds(sections, Aircraft(), sections.size()).least == 0) {
    sentences.emplace_back(
        "A flight that may end at rest has no hand-over: it is taken to be out of the way from its "
        "exit time on.");
  }
  return sentences;
}

}  // namespace etagap
