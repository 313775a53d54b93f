#include "etagap/solver/import/default_durations.hpp"

#include <algorithm>
#include <cmath>

#include "etagap/certs/track.hpp"
#include "etagap/solver/ties/flyable.hpp"

namespace etagap {
namespace {

/// A flight that leaves its entry speed for its cruise as early as it can, and its cruise for its
/// exit speed as late. At a constant rate the square of the speed is linear in the way.
class SteadyFlight {
 public:
  SteadyFlight(double length, double entry, double cruise, double exit, double a, double b)
      : lines_{{{cruise * cruise, 0},
                {entry * entry, 2 * a},
                {exit * exit + 2 * b * length, -2 * b},
                {entry * entry, -2 * b},
                {exit * exit - 2 * a * length, 2 * a}}} {
    for (const Line& one : lines_) {
      for (const Line& other : lines_) {
        if (one.slope < other.slope) {
          corners_.push_back((one.start - other.start) / (other.slope - one.slope));
        }
      }
    }
    std::ranges::sort(corners_);
  }

  [[nodiscard]] double time_between(double from, double to) const {
    double time = 0;
    const auto fly_to = [&](double way) {
      time += 2 * (way - from) / (speed_at(from) + speed_at(way));
      from = way;
    };
    for (const double corner : corners_) {
      if (from + 1e-6 < corner && corner < to - 1e-6) {
        fly_to(corner);
      }
    }
    fly_to(to);
    return time;
  }

 private:
  struct Line {
    double start, slope;
  };

  [[nodiscard]] double speed_at(double way) const {
    const auto on = [&](std::size_t line) {
      return lines_.at(line).start + lines_.at(line).slope * way;
    };
    return std::sqrt(std::max({std::min({on(0), on(1), on(2)}), on(3), on(4), 0.0}));
  }

  std::array<Line, 5> lines_;  // the cruise, two bounds from above, and two from below
  std::vector<double> corners_;
};

/// To `digits` significant ones, but a tenth of a second at the coarsest.
std::vector<Range> rounded_durations(const std::vector<double>& times, long digits) {
  std::vector<Range> durations;
  for (const double time : times) {
    if (!std::isnormal(time)) {
      return {};
    }
    const long places = std::max(1L, digits - 1 - std::lround(std::floor(std::log10(time))));
    const Rational duration = round_to(time, power_of_ten(-places), Round::nearest);
    durations.push_back({duration, duration});
  }
  return durations;
}

}  // namespace

std::vector<Range> default_durations(const std::vector<Section>& sections, const Section& own,
                                     const Aircraft& aircraft) {
  const Rational& least = lowest_speed(own, aircraft);
  const Rational& most = highest_speed(own, aircraft);
  const Range entry = waypoint_speeds({own}, aircraft, 0);
  const Range exit = waypoint_speeds({own}, aircraft, 1);
  if (entry.least > entry.most || exit.least > exit.most) {
    return {};
  }
  // With room on both sides, but not at half speed just because the aircraft may hover.
  const Rational cruise = std::max<Rational>((least + most) / 2, most * 4 / 5);
  const std::vector<Rational> ways = waypoint_ways(sections);
  for (const double effort : {0.5, 0.9, 0.999}) {
    const SteadyFlight flight(ways.back().get_d(),
                              std::clamp(cruise, entry.least, entry.most).get_d(), cruise.get_d(),
                              std::clamp(cruise, exit.least, exit.most).get_d(),
                              effort * aircraft.a_comf.get_d(), -effort * aircraft.b_comf.get_d());
    std::vector<double> times;
    for (std::size_t section = 0; section < sections.size(); ++section) {
      times.push_back(flight.time_between(ways[section].get_d(), ways[section + 1].get_d()));
    }
    for (const long digits : {3, 4, 5, 7, 10}) {
      if (std::vector<Range> durations = rounded_durations(times, digits);
          can_fly(sections, aircraft, durations)) {
        return durations;
      }
    }
  }
  // With only one speed to fly at, no decimal may do.
  std::vector<Range> durations;
  durations.reserve(sections.size());
  for (const Section& section : sections) {
    durations.push_back({section.length / cruise, section.length / cruise});
  }
  return can_fly(sections, aircraft, durations) ? durations : std::vector<Range>();
}

bool can_fly(const std::vector<Section>& sections, const Aircraft& aircraft,
             const std::vector<Range>& durations) {
  try {
    validate_durations(sections, aircraft, durations);
  } catch (const InputError&) {
    return false;
  }
  return is_shown_flyable({sections, Separation(), {aircraft, durations}, Rates::comfort});
}

}  // namespace etagap
