#pragma once

#include "etagap/input/map/map.hpp"
#include "etagap/input/rule_file.hpp"

// The speed limits of imported routes. Where several might apply, a section gets the widest, since
// a proof for those covers the flights that keep any of them. In a wind they are airspeeds.
namespace etagap {

/// The widest limits of a rule file's sections, with the speeds at which its routes start and end.
/// Of this Section and those below, only the speeds mean anything.
Section default_limits(const RuleFile& like);

/// The limits of a whole route. Throws a ParameterError if they contradict each other.
Section overridden(Section defaults, const SpeedLimits& own, const Rational& wind);

/// Makes a section's limits admit the flights of `other` too.
void widen(Section& section, const Section& other);

}  // namespace etagap
