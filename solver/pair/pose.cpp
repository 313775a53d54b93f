#include "etagap/solver/pair/pose.hpp"

#include <fmt/format.h>

#include "etagap/solver/ties/flyable.hpp"

namespace etagap {

PosedProblem pose(const RuleFile& rules, const Method& method, const FlightRequest& front,
                  const FlightRequest& rear) {
  PosedProblem posed{make_problem(rules, method, front, rear), {}};
  if (is_network(rules)) {
    posed.routes = {named_route(rules, find_route(rules, front.route)),
                    named_route(rules, find_route(rules, rear.route))};
  }
  if (method.model == Model::speed) {
    return posed;
  }
  for (const Role role : {Role::front, Role::rear}) {
    try {
      Journey journey = journey_of(posed.problem, role);
      journey.waypoints = route_of(posed.routes, role).waypoints;
      require_flyable(journey);
    } catch (const SectionError& error) {
      if (method.model == Model::exact) {
        throw InputError(place_of(rules, completed(rules, role == Role::front ? front : rear), role,
                                  error.section()) +
                         ": " + error.what());
      }
      // With no file name, since a report has the same bytes wherever it is made.
      posed.warnings.push_back(fmt::format("For the {}, {}.", name_of(role), error.what()));
    }
  }
  return posed;
}

}  // namespace etagap
