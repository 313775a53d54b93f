#include "etagap/certs/problem.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/certs/track.hpp"

namespace etagap {
namespace {

std::string shown(const Rational& value) { return to_decimal(value, 12); }

void require(bool holds, std::string_view key, const char* cause) {
  if (!holds) {
    throw ParameterError(key, cause);
  }
}

/// Keeps every product that the solver forms far from a double's overflow and underflow.
void require_ordinary_size(std::string_view key, const Rational& value) {
  static const Rational largest = power_of_ten(limits::magnitude);
  static const Rational smallest = power_of_ten(-limits::magnitude);
  const Rational size = abs(value);
  if (size > largest || (size != 0 && size < smallest)) {
    throw ParameterError(
        key, fmt::format("is past the limits of 1e-{0} to 1e{0} in SI units", limits::magnitude));
  }
}

template <class Owner>
void require_ordinary_sizes(const Owner& owner) {
  for (const auto& field : fields_of(owner)) {
    require_ordinary_size(field.key, owner.*field.member);
  }
}

/// Sums over many sections stay cheap only while their terms share a short denominator.
class CommonDenominator {
 public:
  void add(const Rational& value) {
    mpz_lcm(common_.get_mpz_t(), common_.get_mpz_t(), value.get_den_mpz_t());
    if (mpz_sizeinbase(common_.get_mpz_t(), 10) > limits::denominator_digits) {
      throw InputError(
          fmt::format("the numbers need a common denominator past the limit of {} digits",
                      limits::denominator_digits));
    }
  }

 private:
  mpz_class common_ = 1;
};

[[noreturn]] void refuse_unflyable(const std::vector<Section>& sections, std::size_t index,
                                   const Aircraft& aircraft, const Range& duration) {
  const Section& section = sections[index];
  const Rational& v_min = lowest_speed(section, aircraft);
  const Rational& v_max = highest_speed(section, aircraft);
  const std::string which = sections.size() > 1 ? fmt::format(" in section {}", index + 1) : "";
  if (v_min > v_max) {
    throw SectionError(index, fmt::format("this aircraft type has no speed within the limits of "
                                          "{} to {} m/s{}",
                                          shown(section.v_min), shown(section.v_max), which));
  }
  const Rational least = section.length / v_max;
  const Rational most = v_min > 0 ? section.length / v_min : power_of_ten(2 * limits::magnitude);
  // Rounded inward, so that any duration copied from the message can be flown.
  const bool roomy = most - least > power_of_ten(-5);
  throw SectionError(
      index,
      fmt::format("a duration of {} s cannot be flown{}: {} m at {} to {} m/s takes {} {}",
                  to_text(duration), which, shown(section.length), shown(v_min), shown(v_max),
                  roomy ? to_decimal(least, 6, Round::up) : to_exact(least),
                  v_min == 0 ? "s or more"
                             : fmt::format("to {} s", roomy ? to_decimal(most, 6, Round::down)
                                                            : to_exact(most))));
}

void validate_track(const std::vector<Section>& sections) {
  std::size_t legs = 0;
  for (std::size_t index = 0; index < sections.size(); ++index) {
    const std::vector<Position>& points = sections[index].points;
    if (points.empty() || (index > 0 && points.front() != sections[index - 1].points.back())) {
      throw SectionError(index,
                         fmt::format("section {} does not go on from a waypoint", index + 1));
    }
    if (legs += points.size() - 1; legs > limits::legs) {
      throw InputError(fmt::format("a route has at most {} legs", limits::legs));
    }
  }
}

void validate_network(const Problem& problem) {
  if (problem.method.model != Model::exact) {
    throw InputError(fmt::format("the model '{}' is for one track; a network takes 'exact'",
                                 name_of(problem.method.model)));
  }
  validate_route(problem.rear_sections, Model::exact);
  validate_track(problem.sections);
  validate_track(problem.rear_sections);
  for (const Role role : {Role::front, Role::rear}) {
    if (std::ranges::any_of(sections_of(problem, role), [&](const Section& section) {
          return section.errors.has_value() != has_errors(problem);
        })) {
      throw InputError("errors are stated for every section of both routes, or for none");
    }
  }
  if (!problem.zone) {
    return;
  }
  const auto& [legs, runs, touches] = *problem.zone;
  const auto is_sorted = [](const auto& items) {
    return std::ranges::adjacent_find(items, std::greater_equal()) == items.end();
  };
  const LegPair ends{leg_count(problem.sections), leg_count(problem.rear_sections)};
  const auto are_legs = [&](const std::vector<LegPair>& pairs) {
    return is_sorted(pairs) && std::ranges::all_of(pairs, [&](const LegPair& pair) {
             return pair.front < ends.front && pair.rear < ends.rear;
           });
  };
  if (!has_errors(problem) && !touches.empty()) {
    throw InputError("a zone lists legs that touch only where errors are stated");
  }
  if (!are_legs(legs) || !are_legs(touches) || !is_sorted(runs) ||
      runs_of(problem).size() != runs.size()) {
    throw InputError("a zone lists legs and runs of the two routes, each once and in order");
  }
}

}  // namespace

const Errors& errors_of(const Section& section) {
  static const Errors none;
  return section.errors ? *section.errors : none;
}

Range route_speeds(const std::vector<Section>& sections, const Aircraft& aircraft) {
  return {lowest_speed(*std::ranges::min_element(sections, {}, &Section::v_min), aircraft),
          highest_speed(*std::ranges::max_element(sections, {}, &Section::v_max), aircraft)};
}

Range waypoint_speeds(const std::vector<Section>& sections, const Aircraft& aircraft,
                      std::size_t waypoint) {
  const Section& before = sections.at(waypoint == 0 ? 0 : waypoint - 1);
  const Section& after = sections[std::min(waypoint, sections.size() - 1)];
  const Rational* least = &std::max(lowest_speed(before, aircraft), after.v_min);
  const Rational* most = &std::min(highest_speed(before, aircraft), after.v_max);
  for (const auto& [applies, wanted] : {std::pair{waypoint > 0, &before.exit_speed},
                                        {waypoint < sections.size(), &after.entry_speed}}) {
    if (applies && *wanted) {
      least = &std::max(*least, (*wanted)->least);
      most = &std::min(*most, (*wanted)->most);
    }
  }
  return {*least, *most};
}

bool has_ties(const std::vector<Section>& sections) {
  return sections.size() > 1 || std::ranges::any_of(sections, [](const Section& section) {
           return section.entry_speed || section.exit_speed;
         });
}

Rates rates_for(const Method& method, Condition condition) {
  if (method.rates != Rates::by_rule) {
    return method.rates;
  }
  return condition == Condition::nmac ? Rates::full : Rates::comfort;
}

Rates gentlest_rates(const Method& method) {
  return rates_for(method, method.rule == Rule::nmac ? Condition::nmac : Condition::stopping);
}

Rational whole_stay(const Problem& problem) {
  Rational stay = 2 * problem.separation.eta_tolerance;
  for (const Range& duration : problem.front.durations) {
    stay += duration.most;
  }
  return stay;
}

bool covers(const Problem& wide, const Problem& narrow) {
  const bool ranges_nest = wide.method.model != Model::paper || wide.method.rule == Rule::nmac ||
                           std::ranges::all_of(wide.sections, [](const Section& section) {
                             return section.v_max <= 2 * section.v_min;
                           });
  const auto covers_plan = [&](const FlightPlan& outer, const FlightPlan& inner) {
    return outer.aircraft == inner.aircraft &&
           (ranges_nest ? lie_within(inner.durations, outer.durations)
                        : inner.durations == outer.durations);
  };
  return wide.method == narrow.method && wide.sections == narrow.sections &&
         wide.rear_sections == narrow.rear_sections && (!wide.zone || wide.zone == narrow.zone) &&
         wide.separation == narrow.separation && covers_plan(wide.front, narrow.front) &&
         covers_plan(wide.rear, narrow.rear);
}

void validate(const Section& section) {
  if (!section.points.empty()) {
    require(section.length == length_of(section.points), "length", "is not that of its legs");
  }
  require(section.length > 0, "length", "must be positive");
  require(section.v_min >= 0, "v_min", "must not be negative");
  require(section.v_min <= section.v_max, "v_max", "must be at least v_min");
  require(section.v_max > 0, "v_max", "must be positive");
  require_ordinary_sizes(section);
  for (const auto& [key, member] : speeds_of(section)) {
    if (const std::optional<Range>& speeds = section.*member) {
      require(speeds->least >= 0, key, "must not be negative");
      require(speeds->least <= speeds->most, key, "ends before it starts");
      require(speeds->least <= section.v_max && speeds->most >= section.v_min, key,
              "lies outside the section's v_min and v_max");
      require_ordinary_size(key, speeds->least);
      require_ordinary_size(key, speeds->most);
    }
  }
  if (section.errors) {
    validate(*section.errors);
  }
}

void validate(const Errors& errors) {
  for (const auto& [key, error] :
       {std::pair{"track_error", &errors.track}, {"height_error", &errors.height}}) {
    require(*error >= 0, key, "must not be negative");
    require_ordinary_size(key, *error);
  }
}

void validate(const Aircraft& aircraft) {
  require(aircraft.a_max > 0, "a_max", "must be positive");
  require(aircraft.b_min < 0, "b_min", "must be negative: braking rates carry a minus sign");
  require(aircraft.a_comf > 0, "a_comf", "must be positive");
  require(aircraft.b_comf < 0, "b_comf", "must be negative: braking rates carry a minus sign");
  require(aircraft.a_comf <= aircraft.a_max, "a_comf", "is beyond the limit a_max");
  require(aircraft.b_comf >= aircraft.b_min, "b_comf", "is beyond the limit b_min");
  require_ordinary_sizes(aircraft);
  if (aircraft.v_min) {
    require(*aircraft.v_min >= 0, "v_min", "must not be negative");
    require_ordinary_size("v_min", *aircraft.v_min);
  }
  if (aircraft.v_max) {
    require(*aircraft.v_max > 0, "v_max", "must be positive");
    require(*aircraft.v_max >= aircraft.v_min.value_or(0), "v_max", "must be at least v_min");
    require_ordinary_size("v_max", *aircraft.v_max);
  }
}

void validate(const Separation& separation) {
  for (const auto& field : fields_of(separation)) {
    require(separation.*field.member >= 0, field.key, "must not be negative");
  }
  require_ordinary_sizes(separation);
  if (separation.safe_height) {
    require(*separation.safe_height >= 0, "safe_height", "must not be negative");
    require_ordinary_size("safe_height", *separation.safe_height);
  }
}

void validate_route(const std::vector<Section>& sections, Model model) {
  if (sections.empty() || sections.size() > limits::sections) {
    throw InputError(fmt::format("a route has 1 to {} sections", limits::sections));
  }
  CommonDenominator denominator;
  for (std::size_t index = 0; index < sections.size(); ++index) {
    const Section& section = sections[index];
    validate(section);
    denominator.add(section.length);
    const Section& before = sections[index == 0 ? 0 : index - 1];
    if (model != Model::speed && (section.v_min > before.v_max || section.v_max < before.v_min)) {
      throw SectionError(
          index, fmt::format("sections {} and {} cannot be flown in a row: their speed ranges, {} "
                             "to {} and {} to {} "
                             "m/s, do not meet, and only the model 'speed' lets a speed jump",
                             index, index + 1, shown(before.v_min), shown(before.v_max),
                             shown(section.v_min), shown(section.v_max)));
    }
  }
}

void validate_durations(const std::vector<Section>& sections, const std::vector<Range>& durations) {
  validate_durations(sections, Aircraft(), durations);
}

void validate_durations(const std::vector<Section>& sections, const Aircraft& aircraft,
                        const std::vector<Range>& durations) {
  if (durations.size() != sections.size()) {
    throw InputError(fmt::format("give one duration for each section: {} expected, {} found",
                                 sections.size(), durations.size()));
  }
  CommonDenominator denominator;
  for (std::size_t index = 0; index < sections.size(); ++index) {
    const Section& section = sections[index];
    const Range& duration = durations[index];
    denominator.add(duration.least);
    denominator.add(duration.most);
    const Rational& v_min = lowest_speed(section, aircraft);
    if (duration.least > duration.most ||
        duration.least * highest_speed(section, aircraft) < section.length ||
        duration.most * v_min > section.length) {
      refuse_unflyable(sections, index, aircraft, duration);
    }
    if (v_min == 0) {
      require_ordinary_size("a duration", duration.most);
    }
  }
}

void validate_gap(const Rational& gap) { require(gap >= 0, "gap", "must not be negative"); }

void validate_gap(const Problem& problem, const Rational& gap) {
  if (!is_network(problem)) {
    validate_gap(gap);
  }
}

void validate_min_margin(const Rational& min_margin) {
  require(min_margin >= 0, "min_margin", "must not be negative");
  require_ordinary_size("min_margin", min_margin);
}

void validate(const Problem& problem) {
  validate_route(problem.sections, problem.method.model);
  if (is_network(problem)) {
    validate_network(problem);
  } else if (problem.zone || std::ranges::any_of(problem.sections, [](const Section& section) {
               return !section.points.empty() || section.errors;
             })) {
    throw InputError(
        "points, errors and zones are for a network, where the rear has sections of its own");
  }
  validate(problem.separation);
  for (const Role role : {Role::front, Role::rear}) {
    with_place(name_of(role), [&] {
      const auto& [aircraft, durations] = plan_of(problem, role);
      validate(aircraft);
      validate_durations(sections_of(problem, role), aircraft, durations);
    });
  }
}

}  // namespace etagap
