#include "etagap/verifier/engines/exact_geometry.hpp"

#include "etagap/verifier/obligations.hpp"
#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {

void check_clearance(const Airspace& airspace, const Clearance& clearance) {
  const LegSpace space = airspace.space(clearance.legs);
  std::vector<Plane> further;
  if (clearance.piece) {
    const auto& [front, rear] = *clearance.piece;
    const Plane beyond = front_at_least(space, front.least);
    further = {beyond, rear_at_most(space, rear.most),
               blend(rear.most - rear.least, beyond, front.most - front.least,
                     rear_at_most(space, rear.least))};
  }
  const std::optional<Closest> closest = closest_in(space, further);
  const std::optional<Rational>& distance = clearance.distance;
  if (closest) {
    require(distance && !is_within(closest, *distance),
            "{}: they can be too close, {} m and {} m along their routes", name_of(clearance),
            Shown{closest->approach.front}, Shown{closest->approach.rear});
  }
}

void check_approach(const Airspace& airspace, const Approach& approach, const Witness& witness,
                    const Rational& most) {
  const Separation& separation = airspace.separation();
  const Errors errors = airspace.errors(approach.legs);
  const Rational& after = approach.after;
  require(after >= 0 && after <= separation.delay, "witness: it does not fly on within the delay");
  const auto place_of = [&](Role role, std::size_t index, const Rational& way) {
    const std::string_view who = name_of(role);
    const Leg& leg = airspace.legs(role).at(index);
    const auto& [lowest, highest] = airspace.speeds(role);
    require(
        way >= leg.start && (way <= leg.start + leg.length || &leg == &airspace.legs(role).back()),
        "witness, {}: {} m is not on its leg", who, Shown{way});
    require(way >= lowest * after && way - highest * after <= airspace.length(role),
            "witness, {}: it sets out from beyond its route", who);
    // At a touch, the guards say that.
    require(witness.touch || (role == Role::front ? witness.front.position <= way - lowest * after
                                                  : witness.rear.position >= way - highest * after),
            "witness, {}: its state does not lead there", who);
    return position_on(leg, way);
  };
  const Position front = place_of(Role::front, approach.legs.front, approach.front);
  const Position rear = place_of(Role::rear, approach.legs.rear, approach.rear);
  require(
      !separation.safe_height || abs(front.up - rear.up) <= *separation.safe_height + errors.height,
      "witness: their heights keep the two apart");
  const Rational east = front.east - rear.east;
  const Rational north = front.north - rear.north;
  const Rational distance = separation.safe_distance + errors.track + most;
  require(distance >= 0 && east * east + north * north <= distance * distance,
          "witness: the two are more than {} m apart", Shown{distance});
}

}  // namespace etagap::verifier
