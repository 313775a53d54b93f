#include "etagap/verifier/engines/smt_geometry.hpp"

#include "etagap/verifier/engines/smt_queries.hpp"

namespace etagap::verifier {
namespace {

/// Two aircraft that have flown on for `tau`, to a position on a leg each.
struct FlownOn {
  const Airspace& airspace;
  LegPair legs;
  std::string tau, front, rear;
};

std::string too_close(const FlownOn& flown, const std::optional<Rational>& distance) {
  const Airspace& airspace = flown.airspace;
  const Separation& separation = airspace.separation();
  const Errors errors = airspace.errors(flown.legs);
  const Leg& front = airspace.legs(Role::front).at(flown.legs.front);
  const Leg& rear = airspace.legs(Role::rear).at(flown.legs.rear);
  const auto comes_to = [&](Role role, const Leg& leg, const std::string& x) {
    const auto& [lowest, highest] = airspace.speeds(role);
    return fmt::format("(on_leg {} {} {}) (flies_on_to {} {} {})", smt_reals(leg.start, leg.length),
                       &leg == &airspace.legs(role).back(), x,
                       smt_reals(airspace.length(role), lowest, highest), flown.tau, x);
  };
  const auto apart = [&](Rational Position::*axis) {
    const auto place = [&](const Leg& leg, const std::string& x) {
      return fmt::format("(place {} {})",
                         smt_reals(leg.from->*axis, leg.to->*axis, leg.start, leg.length), x);
    };
    return fmt::format("(- {} {})", place(front, flown.front), place(rear, flown.rear));
  };
  std::string text = fmt::format("(<= 0 {} {})\n  {}\n  {}", flown.tau, smt_real(separation.delay),
                                 comes_to(Role::front, front, flown.front),
                                 comes_to(Role::rear, rear, flown.rear));
  if (separation.safe_height) {
    text += fmt::format("\n  (within_height {} {})",
                        smt_real(*separation.safe_height + errors.height), apart(&Position::up));
  }
  if (distance) {
    text +=
        fmt::format("\n  (within_distance {}\n    {}\n    {})", smt_real(*distance + errors.track),
                    apart(&Position::east), apart(&Position::north));
  }
  return text;
}

/// The front at its lowest speed, and the rear at its highest.
std::string set_out(const FlownOn& flown, Role role) {
  const auto& [lowest, highest] = flown.airspace.speeds(role);
  const bool is_front = role == Role::front;
  return fmt::format("(set_out {} {} {})", smt_real(is_front ? lowest : highest), flown.tau,
                     is_front ? flown.front : flown.rear);
}

}  // namespace

std::string smt_breach(const Airspace& airspace, const Clearance& clearance) {
  const FlownOn flown{airspace, clearance.legs, "t", "y", "v"};
  std::string text = too_close(flown, clearance.distance);
  if (clearance.piece) {
    const auto& [front, rear] = *clearance.piece;
    text += fmt::format("\n  (beyond_piece {} {} {})",
                        smt_reals(front.least, rear.least, front.most, rear.most),
                        set_out(flown, Role::front), set_out(flown, Role::rear));
  }
  return "(and " + text + ')';
}

std::string smt_approach(const Airspace& airspace, const Witness& witness, const Rational& most) {
  const auto& [legs, after, front, rear] = witness.approach.value();
  const FlownOn flown{airspace, legs, smt_real(after), smt_real(front), smt_real(rear)};
  return fmt::format("{}\n  (<= {} {}) (>= {} {})",
                     too_close(flown, Rational(airspace.separation().safe_distance + most)),
                     smt_real(witness.front.position), set_out(flown, Role::front),
                     smt_real(witness.rear.position), set_out(flown, Role::rear));
}

std::string smt_touch(const Airspace& touching, const Approach& touch) {
  return too_close({touching, touch.legs, "0", smt_real(touch.front), smt_real(touch.rear)},
                   Rational());
}

}  // namespace etagap::verifier
