#include "etagap/verifier/flight_replay.hpp"

#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {

void replay_flight(const Sighting& sighting, const Stay& stay, std::string_view who) {
  const std::vector<Knot>& knots = sighting.flight;
  Rational flown;
  bool sighted = false;
  for (std::size_t index = 0; index < knots.size(); ++index) {
    const auto& [time, speed] = knots[index];
    require(speed <= stay.section.v_max, "witness, {}: too fast at {} s", who, Shown{time});
    require(speed >= stay.section.v_min, "witness, {}: too slow at {} s", who, Shown{time});
    if (index > 0) {
      const Rational step = time - knots[index - 1].time;
      const Rational change = speed - knots[index - 1].value;
      require(step > 0, "witness, {}: its times do not increase", who);
      require(change <= stay.a * step, "witness, {}: speeds up too hard before {} s", who,
              Shown{time});
      require(-change <= stay.b * step, "witness, {}: brakes too hard before {} s", who,
              Shown{time});
      flown += (speed - change / 2) * step;
    }
    sighted = sighted || (time == sighting.time && speed == sighting.speed &&
                          stay.start + flown == sighting.position);
  }
  const Rational& entry = knots.front().time;
  const Rational& exit = knots.back().time;
  require(entry >= stay.early_in, "witness, {}: enters too early", who);
  require(entry <= stay.late_in, "witness, {}: enters too late", who);
  require(exit >= stay.early_out, "witness, {}: leaves too early", who);
  require(exit <= stay.late_out, "witness, {}: leaves too late", who);
  require(flown == stay.section.length, "witness, {}: misses its waypoint, after {} m", who,
          Shown{flown});
  require(sighted, "witness, {}: no knot of its flight is the state that it claims", who);
}

}  // namespace etagap::verifier
