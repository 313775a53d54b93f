#pragma once

#include <cstdint>
#include <functional>
#include <random>

#include "etagap/solver/simulation/track.hpp"

namespace etagap::simulation {

/// Random numbers for one vehicle of one run, the same on every platform and for every method.
class Dice {
 public:
  Dice(std::uint64_t seed, std::uint64_t run, std::uint64_t vehicle);
  double between(double low, double high);

 private:
  std::mt19937_64 engine_;
};

/// The corridor, and how a vehicle flies it. Rates are magnitudes.
struct Airway {
  double length = 0, v_min = 0, v_max = 0;
  double acceleration = 0, braking = 0;
  double step = 1;
};

/// Asked at each step: the braking rate that overrides planned flight, or 0.
using Override = std::function<double(const Step&)>;

/// One flight. Steps fall on multiples of `airway.step`; the first and the last may be shorter.
/// Each takes a random acceleration, or the nearest that keeps the speed limits and the ETA.
Track fly(const Airway& airway, double entry, double duration, Dice& dice, const Override& brakes);

}  // namespace etagap::simulation
