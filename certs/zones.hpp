#pragma once

#include <set>
#include <vector>

#include "etagap/certs/airspace.hpp"

// The places where a network's two routes bear on each other. They depend on the routes, the
// separation and the aircraft's speed limits, and on no duration.
namespace etagap {

/// The space's box, cut down to a polygon that holds every point within `distance`, with
/// the errors.
Polygon outline(const LegSpace& space, const Rational& distance);

/// Two pairs are in one group if they differ by one in one leg.
std::vector<std::vector<LegPair>> adjoining_groups(std::set<LegPair> pairs);

/// Each rules out one interval of gaps: for NMAC the legs that come within safe_distance +
/// `min_margin`, joined where they are certain to hang together, and then for RSS each run. Where
/// errors are stated, those for RSS are the legs that touch, joined alike, each with its runs.
std::vector<Zone> zones_of(const Problem& problem, const Rational& min_margin = 0);

/// Legs of the two routes that are together on the run.
LegPair legs_on(const Problem& problem, const Run& run);

/// Stretches of the front's route and of the rear's, outside which no two states are near on these
/// legs. They are a little longer than they need be.
std::array<Range, 2> stretches_of(const Airspace& airspace, const std::vector<LegPair>& legs,
                                  const Rational& min_margin = 0);

/// The same zone with the roles changed, as they are in `swapped(problem)`.
Zone swapped(const Zone& zone);
Problem swapped(Problem problem);

/// Where the two tracks meet, within safe_height, other than on a run that holds both in step.
/// RSS says nothing of such a place. `after` is 0 in each, and there are at most limits::runs.
/// One at a bend is given once, unless it is wanted `on_every_leg`. With errors there are none.
std::vector<Approach> unmarked_crossings(const Problem& problem, bool on_every_leg = false);

/// Whether RSS alone is to keep two whole routes apart, and there is such a place.
inline bool leaves_a_crossing_open(const Problem& problem) {
  return problem.method.rule == Rule::rss && is_network(problem) && !problem.zone &&
         !unmarked_crossings(problem).empty();
}

}  // namespace etagap
