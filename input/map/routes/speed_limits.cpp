#include "etagap/input/map/routes/speed_limits.hpp"

#include "etagap/input/wind.hpp"

namespace etagap {

Section default_limits(const RuleFile& like) {
  const auto limits_of = [&](std::size_t section, std::size_t first, std::size_t last) {
    const Section typed = as_typed(like, section);
    return Section{1, typed.v_min, typed.v_max, like.sections[first].entry_speed,
                   like.sections[last].exit_speed};
  };
  const std::size_t first = is_network(like) ? like.routes[0].sections.front() : 0;
  const std::size_t last =
      is_network(like) ? like.routes[0].sections.back() : like.sections.size() - 1;
  Section widest = limits_of(first, first, last);
  for (std::size_t section = 0; section < like.sections.size(); ++section) {
    widen(widest, limits_of(section, first, last));
  }
  for (const Route& route : like.routes) {
    widen(widest, limits_of(first, route.sections.front(), route.sections.back()));
  }
  return widest;
}

Section overridden(Section defaults, const SpeedLimits& own, const Rational& wind) {
  Section limits = std::move(defaults);
  limits.v_min = own.v_min.value_or(limits.v_min);
  limits.v_max = own.v_max.value_or(limits.v_max);
  for (const auto& [speeds, given] :
       {std::pair{&limits.entry_speed, &own.entry_speed}, {&limits.exit_speed, &own.exit_speed}}) {
    // A route whose own limits rule out the default speed at an end is free there.
    if (*given || (*speeds && ((*speeds)->most < limits.v_min - wind ||
                               (*speeds)->least > limits.v_max + wind))) {
      *speeds = *given;
    }
  }
  validate(without_end_speeds(limits));
  validate(over_ground(limits, wind));
  return limits;
}

void widen(Section& section, const Section& other) {
  section.v_min = std::min(section.v_min, other.v_min);
  section.v_max = std::max(section.v_max, other.v_max);
  for (const auto& [key, member] : speeds_of(section)) {
    std::optional<Range>& speeds = section.*member;
    speeds =
        speeds && other.*member ? std::optional(hull_of(*speeds, *(other.*member))) : std::nullopt;
  }
}

}  // namespace etagap
