#include "etagap/report/json.hpp"

#include "etagap/certs/track.hpp"
#include "etagap/solver/pair/figures.hpp"
#include "etagap/solver/pair/warnings.hpp"

namespace etagap::report {
namespace {

std::string figure(const Rational& value) { return to_decimal(value, 9); }

Json sighting_json(const Sighting& seen) {
  Json json{{"section", seen.section + 1},
            {"time", figure(seen.time)},
            {"position", figure(seen.position)},
            {"speed", figure(seen.speed)}};
  if (!seen.flight.empty()) {
    json["entry"] = figure(seen.flight.front().time);
    json["exit"] = figure(seen.flight.back().time);
    json["duration"] = figure(seen.flight.back().time - seen.flight.front().time);
  }
  for (const Rational& crossing : seen.crossings) {
    json["crossings"].push_back(figure(crossing));
  }
  return json;
}

Json place_json(const std::vector<Leg>& legs, const NamedRoute& route, const Rational& way) {
  const std::size_t nearest = nearest_waypoint(route, way);
  const auto [east, north, up] = position_on(leg_at(legs, way), way);
  return {{"route", route.name},
          {"waypoint", route.waypoints[nearest]},
          {"offset", figure(way - route.ways[nearest])},
          {"at", {figure(east), figure(north), figure(up)}}};
}

void add_places(Json& json, const Problem& problem, const WorstMoment& worst,
                const RoutePair& routes) {
  const Witness& witness = *worst.witness;
  for (const Role role : {Role::front, Role::rear}) {
    Json& own = json[std::string(name_of(role))];
    const std::vector<Leg> legs = legs_of(sections_of(problem, role));
    own["place"] = place_json(legs, route_of(routes, role), deciding_way(witness, role));
    if (const std::optional<Approach>& touch = witness.touch) {
      own["touch"] = place_json(legs, route_of(routes, role),
                                role == Role::front ? touch->front : touch->rear);
    }
    if (worst.aircraft) {
      const auto& [east, north, up] = worst.aircraft->at(static_cast<std::size_t>(role));
      own["aircraft_at"] = {figure(east), figure(north), figure(up)};
    }
  }
  json["flown_on"] = witness.approach ? Json(figure(witness.approach->after)) : Json();
  json["run"] = nullptr;
  if (const std::optional<Run>& run = witness.run) {
    json["run"] = {{"from", routes.front.waypoints.at(run->front)},
                   {"to", routes.front.waypoints.at(run->front + run->sections)},
                   {"opposed", run->opposed}};
  }
}

}  // namespace

std::string to_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json bounds_json(const Rational& lower, const Rational& upper) {
  // A bound is a decimal already, unless it is a min_margin that was typed as a fraction.
  constexpr long places = 120;
  return {{"lower", to_decimal(lower, places, Round::down)},
          {"upper", to_decimal(upper, places, Round::up)}};
}

Json bounds_json(const Claim& claim) {
  if (is_enclosure(claim)) {
    return bounds_json(claim.lower, claim.upper);
  }
  if (claim.kind == ClaimKind::apart) {
    return nullptr;
  }
  return {{"lower", claim.kind == ClaimKind::safe
                        ? bounds_json(claim.min_margin, claim.min_margin)["lower"]
                        : Json(infinite_margin)},
          {"upper", infinite_margin}};
}

Json bounds_json(const Range& gap, const SharedWaypoint& waypoint) {
  return bounds_json(gap.least + waypoint.shift.least, gap.most + waypoint.shift.most);
}

Json gap_json(const Range& gap, bool has_lower, const SharedWaypoint& waypoint) {
  Json json = bounds_json(gap, waypoint);
  json["lower"] = has_lower ? json["lower"] : Json();
  return json;
}

void add_cause(Json& json, const std::string& cause) {
  if (!cause.empty()) {
    json["cause"] = cause;
  }
}

Json method_json(const Method& method) {
  return {{"rule", name_of(method.rule)},
          {"model", name_of(method.model)},
          {"rates", name_of(method.rates)}};
}

Json columns_json(const ReadingReport& reading) {
  Json json{{"read", Json::array()}, {"unread", Json(reading.unread)}, {"roles", Json::array()}};
  for (const auto& [index, role, heading, notation] : reading.read) {
    json["read"].push_back(heading);
    json["roles"].push_back({{"role", role}, {"heading", heading}, {"notation", notation}});
  }
  return json;
}

Json worst_moment_json(const Certificate& certificate, const RoutePair& routes) {
  const std::optional<WorstMoment> worst = worst_moment(certificate);
  if (!worst) {
    return nullptr;
  }
  const Witness& witness = *worst->witness;
  Json json{
      {"condition", name_of(witness.condition)}, {"kind", worst->is_flown ? "flight" : "state"},
      {"front", sighting_json(witness.front)},   {"rear", sighting_json(witness.rear)},
      {"distance", figure(worst->distance)},     {"required", figure(worst->required)}};
  if (!routes.front.name.empty()) {
    json["gap"] = figure(worst->lead);
    add_places(json, certificate.problem, *worst, routes);
  }
  return json;
}

Json routes_json(const Problem& problem, const RoutePair& routes) {
  Json json{{"front_route", routes.front.name},
            {"rear_route", routes.rear.name},
            {"unmarked_crossings", Json::array()}};
  const std::vector<Leg> front = legs_of(problem.sections);
  const std::vector<Leg> rear = legs_of(problem.rear_sections);
  for (const Approach& crossing : crossings_to_report(problem)) {
    json["unmarked_crossings"].push_back(
        {{"front", place_json(front, routes.front, crossing.front)},
         {"rear", place_json(rear, routes.rear, crossing.rear)}});
  }
  return json;
}

Json where_json(const Certificate& certificate, const RoutePair& routes) {
  return certificate.witness ? Json(deciding_place(*certificate.witness, routes)) : Json();
}

Json waypoint_json(const SharedWaypoint& waypoint) {
  return {{"name", waypoint.name}, {"front_index", waypoint.front}, {"rear_index", waypoint.rear}};
}

}  // namespace etagap::report
