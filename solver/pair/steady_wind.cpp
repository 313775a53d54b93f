#include "etagap/solver/pair/steady_wind.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "etagap/certs/wording.hpp"
#include "etagap/input/wind.hpp"
#include "etagap/solver/ties/flyable.hpp"

namespace etagap {
namespace {

/// The part of `duration` that the limits allow; reversed if there is none.
Range within_limits(const Section& section, Range duration) {
  duration.least = std::max<Rational>(duration.least, section.length / section.v_max);
  if (section.v_min > 0) {
    duration.most = std::min<Rational>(duration.most, section.length / section.v_min);
  }
  return duration;
}

/// Whether the limits, at any rates, let every waypoint be crossed in its window.
bool meets_windows(const std::vector<Section>& sections, const std::vector<Range>& durations,
                   const Rational& tolerance) {
  Range late{-tolerance, tolerance};
  for (std::size_t index = 0; index < sections.size(); ++index) {
    const Section& section = sections[index];
    late.least += section.length / section.v_max - durations[index].most;
    late.most = section.v_min > 0
                    ? Rational(late.most + section.length / section.v_min - durations[index].least)
                    : tolerance;
    late = {std::max<Rational>(late.least, -tolerance), std::min(late.most, tolerance)};
    if (late.least > late.most) {
      return false;
    }
  }
  return true;
}

bool is_pad_by_wind(const Section& typed, const std::optional<Range>& speeds, const Wind& wind) {
  return !speeds && typed.v_min > 0 && typed.v_min <= wind.speed;
}

}  // namespace

SteadyWind::SteadyWind(const RuleFile& rules, const Method& method, const Route* route,
                       const Aircraft& aircraft)
    : SteadyWind(airspeeds_along(rules, route), as_typed(rules, aircraft), rules.wind.value().speed,
                 method, rules.separation) {}

SteadyWind::SteadyWind(std::vector<Section> airspeeds, Aircraft typed, Rational wind,
                       const Method& method, Separation separation)
    : airspeeds_(std::move(airspeeds)),
      rates_(std::move(typed)),
      wind_(std::move(wind)),
      method_(method),
      separation_(std::move(separation)) {
  for (Section& section : airspeeds_) {
    section.v_min = lowest_speed(section, rates_);
    section.v_max = highest_speed(section, rates_);
    if (method.model != Model::exact) {
      section = without_end_speeds(std::move(section));
    }
  }
  rates_.v_min = rates_.v_max = std::nullopt;
}

Range SteadyWind::speeds_in(const Section& section, Blowing blowing) const {
  // An aircraft that may have no airspeed can head into a tailwind, and so hold any low speed.
  const bool is_carried = blowing != Blowing::head && section.v_min > 0;
  return {
      is_carried ? Rational(section.v_min + wind_) : std::max<Rational>(section.v_min - wind_, 0),
      blowing == Blowing::tail ? Rational(section.v_max + wind_) : section.v_max - wind_};
}

std::optional<std::vector<Section>> SteadyWind::limits_in(Blowing blowing) const {
  std::vector<Section> sections = airspeeds_;
  for (Section& section : sections) {
    Range speeds = speeds_in(section, blowing);
    section.v_min = std::move(speeds.least);
    section.v_max = std::move(speeds.most);
  }
  try {
    validate_route(sections, method_.model);
  } catch (const InputError&) {
    return std::nullopt;
  }
  return sections;
}

bool SteadyWind::keeps_in(Blowing blowing, std::vector<Range> durations) const {
  const std::optional<std::vector<Section>> sections = limits_in(blowing);
  if (!sections || !meets_windows(*sections, durations, separation_.eta_tolerance)) {
    return false;
  }
  std::ranges::transform(*sections, durations, durations.begin(), within_limits);
  // Rates count too, unless a duration needs the tolerance, which leaves no valid plan to try.
  return method_.model != Model::exact ||
         std::ranges::any_of(durations, [](const Range& each) { return each.least > each.most; }) ||
         !is_unflyable({*sections, separation_, {rates_, durations}, gentlest_rates(method_)});
}

bool SteadyWind::keeps(const std::vector<Range>& durations) const {
  return keeps_in(Blowing::head, durations) && keeps_in(Blowing::tail, durations);
}

/// `room` is the factor by which it keeps off the limits, to leave time for changes of speed.
Range SteadyWind::mended(const Section& section, Range duration, const Rational& room) const {
  const Rational step = section.length > section.v_max ? Rational(1, 10) : Rational(1, 1000);
  const auto [slowest, fastest] = speeds_in(section, Blowing::either);
  Rational against = round_to(section.length / fastest * room, step, Round::up);
  Rational carried = slowest > 0 ? round_to(section.length / slowest / room, step, Round::down)
                                 : std::max(against, duration.most);
  if (against > carried && room > 1 && slowest < fastest) {
    against = carried = round_to(2 * section.length / (slowest + fastest), step, Round::nearest);
  }
  if (against > carried) {  // it takes a range: one duration for each wind
    duration = {std::min(duration.least, carried), std::max(duration.most, against)};
  } else if (duration.most < against) {
    duration = {against, against};
  } else if (duration.least > carried) {
    duration = {carried, carried};
  }
  return within_limits(over_ground(section, wind_), duration);
}

std::vector<Range> SteadyWind::mended(const std::vector<Range>& durations) const {
  if (!limits_in(Blowing::head) || !limits_in(Blowing::tail)) {
    return {};
  }
  for (const int percent : {100, 101, 103, 106, 112, 125, 150, 200, 400}) {
    std::vector<Range> tried;
    std::ranges::transform(airspeeds_, durations, std::back_inserter(tried),
                           [&](const Section& section, const Range& duration) {
                             return mended(section, duration, fraction(percent, 100));
                           });
    if (std::ranges::all_of(tried, [](const Range& each) { return each.least <= each.most; }) &&
        keeps(tried)) {
      return tried;
    }
  }
  return {};
}

std::string SteadyWind::objection(const std::vector<Range>& durations) const {
  const bool fails_head = !keeps_in(Blowing::head, durations);
  const bool fails_tail = !keeps_in(Blowing::tail, durations);
  const std::vector<Range> better = mended(durations);
  return fmt::format(
      "{} cannot be kept in a steady {}{}{} of {}; {}", describe(durations),
      fails_head ? "headwind" : "", fails_head && fails_tail ? " or " : "",
      fails_tail ? "tailwind" : "", speeds_text(wind_),
      better.empty() ? why_none() : describe(better) + " can, whichever way it blows");
}

std::string SteadyWind::why_none() const {
  const auto slow = std::ranges::find_if(
      airspeeds_, [&](const Section& section) { return section.v_max <= wind_; });
  if (slow != airspeeds_.end()) {
    return fmt::format("no duration can, since the wind is as strong as v_max in section {}",
                       slow - airspeeds_.begin() + 1);
  }
  return limits_in(Blowing::head) && limits_in(Blowing::tail)
             ? "no durations were found that can, whichever way it blows"
             : "no duration can, since that wind rules out an entry_speed or exit_speed";
}

std::optional<std::string> wind_pad_warning(const RuleFile& rules,
                                            const std::vector<const Route*>& routes) {
  if (!rules.wind) {
    return std::nullopt;
  }
  std::set<std::string> ends;
  for (const Route* route : routes) {
    const std::vector<Section> typed = airspeeds_along(rules, route);
    if (rules.pad_capacity &&
        is_pad_by_wind(typed.front(), typed.front().entry_speed, *rules.wind)) {
      ends.insert(route != nullptr ? in_quotes(rules.waypoints[route->waypoints.front()].name)
                                   : "the entry");
    }
    if (is_pad_by_wind(typed.back(), typed.back().exit_speed, *rules.wind)) {
      ends.insert(route != nullptr ? in_quotes(rules.waypoints[route->waypoints.back()].name)
                                   : "the exit");
    }
  }
  if (ends.empty()) {
    return std::nullopt;
  }
  return fmt::format(
      "The wind is as strong as v_min, so a flight may be at rest over the ground at {}. Such an "
      "end counts as a pad{}. If flights fly on there, give it an entry_speed or exit_speed above "
      "0.",
      first_few({ends.begin(), ends.end()}),
      is_network(rules) ? "" : ", and on one track a pad has no hand-over");
}

}  // namespace etagap
