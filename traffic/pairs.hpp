#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "etagap/input/schedule/schedule.hpp"
#include "etagap/traffic/finding.hpp"

// Which pairs of a schedule settle all the others. The solver and the verifier both ask here.
namespace etagap {

/// A pair on one track that needs a proof.
struct TrackPair : FlightPair {
  bool close_hand_over = false;
  Verdict verdict = Verdict::undecided;
};

inline FlightPair neighbours(std::size_t front) { return {front, front + 1}; }
inline bool are_neighbours(const FlightPair& pair) { return pair.rear == pair.front + 1; }
inline std::size_t neighbour_count(const Schedule& schedule) { return schedule.flights.size() - 1; }

std::vector<TrackPair> all_neighbours(const Schedule& schedule);

inline Rational gap_of_pair(const Schedule& schedule, const FlightPair& pair) {
  return schedule.flights[pair.rear].entry - schedule.flights[pair.front].entry;
}

/// Puts a pair's flights into `problem`, whose route, separation and method stay as they are.
void assign_pair(const Schedule& schedule, const FlightPair& pair, Problem& problem);

/// The largest gap at which a later flight can still share the route with this one.
Rational whole_stay(const Flight& flight, const Separation& separation);

/// The verdict of a pair that a certificate covers, whose own verdict is `shown` and holds.
inline Verdict covered_verdict(Verdict shown, const Problem& pair, const Rational& gap) {
  return gap > whole_stay(pair) ? Verdict::exclusive : shown;
}

/// Also marks a close hand-over that only the verdict shows, as tied speeds shorten the front's
/// stay.
void set_verdict(TrackPair& pair, const Problem& problem, const Rational& gap, Verdict verdict);

/// Refuses one more pair than the limit allows.
void require_room(std::size_t pairs, const Schedule& schedule);

/// Goes through a schedule, and names for each flight the earlier ones that need a proof of their
/// own besides its neighbour.
class FurtherFronts {
 public:
  FurtherFronts(const Schedule& schedule, Rule rule) : flights_(schedule.flights), rule_(rule) {}

  /// Call it for each flight in the order of entry.
  void pass(std::size_t flight);

  /// For a flight behind all that have passed. `has_left(front)` says whether that flight is sure
  /// to be off the route when the rear enters. The nearest front comes first.
  [[nodiscard]] std::vector<std::size_t> of(std::size_t rear,
                                            const std::function<bool(std::size_t)>& has_left) const;

 private:
  const std::vector<Flight>& flights_;
  Rule rule_;
  std::vector<std::size_t> latest_;  // the last flight of each type so far, the nearest first
};

/// hand_over_wait for each two of a schedule's types, or 0 where there is none.
class HandOverWaits {
 public:
  HandOverWaits(const RuleFile& rules, const Method& method, const Schedule& schedule);

  [[nodiscard]] const Rational& longest() const { return longest_; }
  [[nodiscard]] Rational between(const Flight& front, const Flight& rear) const;

 private:
  std::map<std::pair<const Aircraft*, const Aircraft*>, Rational> waits_;
  Rational longest_;
};

/// All neighbours, the further pairs that do not follow from them, and every close hand-over. If
/// these keep the rule, every pair does. They are in the order of their rears, nearest front first.
std::vector<TrackPair> deciding_pairs(const RuleFile& rules, const Method& method,
                                      const Schedule& schedule);

}  // namespace etagap
