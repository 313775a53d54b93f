#pragma once

#include <optional>
#include <vector>

#include "etagap/certs/verdict.hpp"

// What the rule says of an aircraft that comes to where another has just ended its flight.
// docs/model.md defines it for one track, and docs/networks.md for two routes. `has_capacity` is
// about the waypoint at which the front ends.
namespace etagap {

/// For how long a flight that may end at rest on a network is taken to stay on its pad, unless a
/// capacity says how often that pad can be used.
constexpr int seconds_on_pad = 60;

/// The rear's braking rate that RSS counts on behind this front, as a magnitude.
Rational braking_credited(const Aircraft& front, const Aircraft& rear);

/// The way that RSS gives the rear to stop from `speed`.
Rational stopping_way(const Aircraft& front, const Aircraft& rear, const Rational& speed,
                      const Rational& reaction_time);

/// The rear must not come to one of its waypoints within `wait` after the front's exit.
struct HandOver {
  std::size_t waypoint = 0;  // its entry, unless it lands on the front's pad
  Rational wait;
  bool is_on_pad = false;
};

/// The durations of `problem` play no part. There are none on a track that is long enough by
/// itself, or where the front ends far from the rear's start and landings.
std::vector<HandOver> hand_overs_of(const Problem& problem, bool has_capacity = false);

/// The wait of the one at the rear's entry, if there is one.
std::optional<Rational> hand_over_wait(const Problem& problem);

/// The gaps above `least`, up to `most`, at which windows let the rear come within the wait.
Range close_gaps(const HandOver& hand_over, const std::vector<Range>& front,
                 const std::vector<Range>& rear, const Rational& tolerance);

/// Whether `gap` is one of those. On one track, only if the two never share it.
bool is_close_hand_over(const Problem& problem, const Rational& gap, bool has_capacity = false);

/// The same, given the verdict at `gap`: tied speeds can make a pair exclusive within whole_stay.
bool hands_over_closely(const Problem& problem, const Rational& gap, Verdict verdict,
                        bool has_capacity = false);

/// Every hand-over is clear at any larger gap.
Rational last_close_gap(const Problem& problem, bool has_capacity = false);

}  // namespace etagap
