#pragma once

#include <array>
#include <cstdint>
#include <functional>

#include "etagap/certs/certificate.hpp"
#include "etagap/certs/polygon.hpp"
#include "etagap/certs/track.hpp"

// How near each other two routes lead, flying on included, in exact rationals.
namespace etagap {

/// Two aircraft that have flown on for a time, to a share of a leg each.
struct LegSpace {
  LegPair legs;
  Plane east, north;  // the front less the rear
  /// Where they may have set out from: the front at the furthest, the rear at the nearest.
  Plane front, rear;
  Polygon box;
  std::vector<Plane> limits;  // the reaction time, the routes' ends, and safe_height
  Rational track_error{};     // of both, which adds to any distance
};

struct Closest {
  Approach approach;
  Rational squared_distance;
  Rational track_error{};  // as in LegSpace
};

/// Whether the two aircraft can be that near each other there, with their errors.
bool is_within(const std::optional<Closest>& closest, const Rational& distance);

/// The least horizontal distance within the space and some further limits; nothing if no point is.
std::optional<Closest> closest_in(const LegSpace& space, std::span<const Plane> further = {});

/// Limits that keep the front from having set out short of `way`, or the rear beyond it.
Plane front_at_least(const LegSpace& space, const Rational& way);
Plane rear_at_most(const LegSpace& space, const Rational& way);

/// What makes two places near. Touching is NMAC with a cylinder of no size, and no flying on.
enum class Nearness { nmac, touching };

/// Whether the rule has RSS, and that applies wherever two places touch.
inline bool counts_touches(const Problem& problem) {
  return has_errors(problem) && problem.method.rule != Rule::nmac;
}

/// The two routes of a valid network, which must outlive this.
class Airspace {
 public:
  explicit Airspace(const Problem& problem, Nearness nearness = Nearness::nmac);

  /// The problem's, or that of touching.
  [[nodiscard]] const Separation& separation() const { return separation_; }
  /// What two legs add to safe_distance and safe_height: the sums of their errors.
  [[nodiscard]] Errors errors(const LegPair& legs) const;

  [[nodiscard]] const std::vector<Leg>& legs(Role role) const { return of(role).legs; }
  [[nodiscard]] const Rational& length(Role role) const { return of(role).length; }
  /// The speeds at which it may fly on.
  [[nodiscard]] const Range& speeds(Role role) const { return of(role).speeds; }

  /// From where the aircraft may set out for this leg, to as far as it can come on it. Neither is
  /// cut at the route's ends.
  [[nodiscard]] const Range& approaches(Role role, std::size_t leg) const {
    return of(role).approaches[leg];
  }

  /// Says whether to go on with a front up to one leg and a rear from one leg on.
  using Sieve = std::function<bool(const LegPair&)>;

  /// Every pair of legs of the problem's zone that may come within `distance`, or within any if
  /// there is none, and within safe_height, each with their errors. Legs that are far apart are
  /// passed over in bulk.
  [[nodiscard]] std::vector<LegPair> near_legs(const std::optional<Rational>& distance,
                                               const Sieve& sieve = {}) const;

  [[nodiscard]] LegSpace space(const LegPair& legs) const;

 private:
  /// Whole metres, rounded outward: the least and the most of east, north and up, errors included.
  using Box = std::array<std::array<std::int64_t, 2>, 3>;

  /// The legs from `first` to before `end`.
  struct Node {
    std::size_t first = 0, end = 0;
    std::size_t second_half = 0;  // the first half is the next node
    Box box{};
  };

  struct Way {
    const std::vector<Section>* sections = nullptr;
    std::vector<Leg> legs;
    Rational length;
    Range speeds;
    Rational furthest;  // that it can fly on to
    std::vector<Range> approaches;
    std::vector<Node> nodes;
  };

  [[nodiscard]] const Way& of(Role role) const { return ways_.at(static_cast<std::size_t>(role)); }
  static Box add_nodes(Way& way, std::size_t first, std::size_t end);

  Separation separation_;
  const std::vector<LegPair>* zone_ = nullptr;
  std::array<Way, 2> ways_;
};

}  // namespace etagap
