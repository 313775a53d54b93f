#include "etagap/input/wind.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/certs/wording.hpp"

namespace etagap {
namespace {

std::size_t sections_along(const RuleFile& rules, const Route* route) {
  return route != nullptr ? route->sections.size() : rules.sections.size();
}

std::size_t section_along(const Route* route, std::size_t step) {
  return route != nullptr ? route->sections[step] : step;
}

Range airspeeds_of(const RuleFile& rules, std::size_t section) {
  return rules.wind ? rules.wind->airspeeds.at(section)
                    : Range{rules.sections[section].v_min, rules.sections[section].v_max};
}

}  // namespace

Section over_ground(Section section, const Rational& wind) {
  section.v_min = std::max<Rational>(section.v_min - wind, 0);
  section.v_max += wind;
  return section;
}

Aircraft over_ground(Aircraft aircraft, const Rational& wind) {
  if (aircraft.v_min) {
    aircraft.v_min = std::max<Rational>(*aircraft.v_min - wind, 0);
  }
  if (aircraft.v_max) {
    *aircraft.v_max += wind;
  }
  return aircraft;
}

Section as_typed(const RuleFile& rules, std::size_t section) {
  Section typed = rules.sections.at(section);
  const Range airspeeds = airspeeds_of(rules, section);
  typed.v_min = airspeeds.least;
  typed.v_max = airspeeds.most;
  return typed;
}

const Aircraft& as_typed(const RuleFile& rules, const Aircraft& aircraft) {
  for (const auto& [name, type] : rules.aircraft) {
    if (rules.wind && &type == &aircraft) {
      return rules.wind->aircraft.at(name);
    }
  }
  return aircraft;
}

std::vector<Section> airspeeds_along(const RuleFile& rules, const Route* route) {
  std::vector<Section> sections;
  sections.reserve(sections_along(rules, route));
  for (std::size_t step = 0; step < sections_along(rules, route); ++step) {
    const Section& whole = rules.sections[section_along(route, step)];
    const auto [least, most] = airspeeds_of(rules, section_along(route, step));
    sections.push_back({whole.length, least, most, whole.entry_speed, whole.exit_speed});
  }
  return sections;
}

Section without_end_speeds(Section section) {
  section.entry_speed = section.exit_speed = std::nullopt;
  return section;
}

std::string ground_note(const RuleFile& rules) {
  return rules.wind ? fmt::format(" (over the ground, in a wind of up to {})",
                                  speeds_text(rules.wind->speed))
                    : "";
}

void validate_airspeeds(const RuleFile& rules, const Route* route, const Aircraft& aircraft) {
  if (!rules.wind) {
    return;
  }
  const Aircraft& type = as_typed(rules, aircraft);
  const std::size_t count = sections_along(rules, route);
  for (std::size_t step = 0; step < count; ++step) {
    const Range& limits = rules.wind->airspeeds.at(section_along(route, step));
    if ((type.v_min && *type.v_min > limits.most) || (type.v_max && *type.v_max < limits.least)) {
      throw SectionError(step,
                         fmt::format("this aircraft type has no airspeed within the limits of {}{}",
                                     speeds_text(limits),
                                     count > 1 ? fmt::format(" in section {}", step + 1) : ""));
    }
  }
}

void validate_durations(const RuleFile& rules, const Route* route,
                        const std::vector<Section>& sections, const Aircraft& aircraft,
                        const std::vector<Range>& durations) {
  validate_airspeeds(rules, route, aircraft);
  try {
    validate_durations(sections, aircraft, durations);
  } catch (const SectionError& error) {
    throw SectionError(error.section(), error.what() + ground_note(rules));
  }
}

}  // namespace etagap
