#pragma once

#include <string>
#include <vector>

#include "etagap/input/rule_file.hpp"

// Airspeeds as they were typed, and the limits over the ground that everything else works with.
// Where a function takes a route, null is all the sections: the one track.
namespace etagap {

/// With its limits widened by a wind of up to `wind`, from any direction.
Section over_ground(Section section, const Rational& wind);
Aircraft over_ground(Aircraft aircraft, const Rational& wind);

/// With its airspeeds for limits. `aircraft` is one of the rules' own, and not a copy.
Section as_typed(const RuleFile& rules, std::size_t section);
const Aircraft& as_typed(const RuleFile& rules, const Aircraft& aircraft);

/// A route's sections with their airspeeds for limits, and without their points.
std::vector<Section> airspeeds_along(const RuleFile& rules, const Route* route);

Section without_end_speeds(Section section);

/// What to add to a message that quotes speeds; nothing if there is no wind.
std::string ground_note(const RuleFile& rules);

/// Throws a SectionError if the type has no airspeed in some section, which wind would hide.
void validate_airspeeds(const RuleFile& rules, const Route* route, const Aircraft& aircraft);

/// Does that too. `sections` are the route's.
void validate_durations(const RuleFile& rules, const Route* route,
                        const std::vector<Section>& sections, const Aircraft& aircraft,
                        const std::vector<Range>& durations);

}  // namespace etagap
