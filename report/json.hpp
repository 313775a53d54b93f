#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "etagap/certs/verdict.hpp"
#include "etagap/input/schedule/reading_report.hpp"
#include "etagap/traffic/places.hpp"

// JSON that several commands share. Bounds are decimal strings, rounded outward.
namespace etagap::report {

using Json = nlohmann::ordered_json;

std::string to_text(const Json& json);

Json bounds_json(const Rational& lower, const Rational& upper);
/// Null for the minimal gap of routes that are apart.
Json bounds_json(const Claim& claim);
Json method_json(const Method& method);

/// How a schedule was read.
Json columns_json(const ReadingReport& reading);

/// Null if there is no witness.
Json worst_moment_json(const Certificate& certificate, const RoutePair& routes = {});

/// What every answer on a network has: the routes, and the crossings that RSS leaves out.
Json routes_json(const Problem& problem, const RoutePair& routes);

/// The place that decides, in words; null if there is no witness.
Json where_json(const Certificate& certificate, const RoutePair& routes);

/// A shared waypoint's name and its place on each route, for its gaps to be added to.
Json waypoint_json(const SharedWaypoint& waypoint);

/// Bounds on the gap between the entries, as bounds on that at a shared waypoint.
Json bounds_json(const Range& gap, const SharedWaypoint& waypoint);

/// The same for a minimal gap, whose lower end is null unless something shows it.
Json gap_json(const Range& gap, bool has_lower, const SharedWaypoint& waypoint = {});

/// Only what is undecided has the key.
void add_cause(Json& json, const std::string& cause);

}  // namespace etagap::report
