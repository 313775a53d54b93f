#include "etagap/traffic/reliance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "etagap/certs/wording.hpp"
#include "etagap/certs/zones.hpp"

namespace etagap {
namespace {

/// The least difference in height at each place, by the ends of the two legs that have it. So the
/// routes that share those legs share the place.
using Overpasses = std::map<std::set<std::string>, Rational>;

std::string leg_name(const Leg& leg) {
  const auto [one, other] = std::minmax({describe(*leg.from), describe(*leg.to)});
  return one + other;
}

/// The least difference in height of two legs, where only that keeps them apart.
std::optional<Rational> height_between(const Problem& routes, const Airspace& airspace,
                                       const Airspace& flat, const LegPair& legs) {
  const Leg& front = flat.legs(Role::front)[legs.front];
  const Leg& rear = flat.legs(Role::rear)[legs.rear];
  const Plane up{front.from->up - rear.from->up, front.to->up - front.from->up,
                 rear.from->up - rear.to->up, 0};
  const Rational& distance = routes.separation.safe_distance;
  const Rational& height = *routes.separation.safe_height;
  if ((up.per_front == 0 && up.per_rear == 0 && abs(up.constant) <= height) ||
      is_within(closest_in(airspace.space(legs)), distance)) {
    return std::nullopt;
  }
  const LegSpace space = flat.space(legs);
  if (!is_within(closest_in(space), distance)) {
    return std::nullopt;
  }
  std::vector<Rational> differences;
  for (const Shares& corner : outline(space, distance)) {
    differences.push_back(value_at(up, corner));
  }
  const auto [least, most] = std::ranges::minmax(differences);
  return std::max<Rational>({least, -most, height});
}

void add_overpasses(const Problem& routes, Overpasses& overpasses) {
  Problem without_height = routes;
  without_height.separation.safe_height.reset();
  const Airspace airspace(routes);
  const Airspace flat(without_height);
  std::map<LegPair, Rational> heights;
  std::set<LegPair> pairs;
  for (const LegPair& legs : flat.near_legs(routes.separation.safe_distance)) {
    if (std::optional<Rational> height = height_between(routes, airspace, flat, legs)) {
      heights.emplace(legs, *std::move(height));
      pairs.insert(legs);
    }
  }
  for (const std::vector<LegPair>& place : adjoining_groups(std::move(pairs))) {
    const LegPair lowest =
        std::ranges::min(place, {}, [&](const LegPair& legs) { return heights.at(legs); });
    overpasses.emplace(std::set{leg_name(flat.legs(Role::front)[lowest.front]),
                                leg_name(flat.legs(Role::rear)[lowest.rear])},
                       heights.at(lowest));
  }
}

HeightReliance height_reliance(const Traffic& traffic, unsigned jobs) {
  std::vector<Overpasses> found(traffic.courses().size());
  traffic.for_each_near_pair(jobs, [&](std::size_t one, std::size_t other) {
    add_overpasses(traffic.routes_of({one, other}), found[one]);
  });
  std::set<std::set<std::string>> places;
  std::optional<Rational> least;
  for (const Overpasses& overpasses : found) {
    for (const auto& [legs, height] : overpasses) {
      places.insert(legs);
      least = std::min(least.value_or(height), height);
    }
  }
  return {places.size(),
          least ? std::optional(round_to(*least, Rational(1, 100), Round::down)) : std::nullopt};
}

std::string height_note(const Traffic& traffic, const HeightReliance& height) {
  if (!traffic.rules().separation.safe_height) {
    return "Height alone keeps two routes apart in 0 places, since the rules have no safe_height.";
  }
  return fmt::format(
      "Height alone keeps two routes apart in {}{}.", count_of(height.places, "place"),
      height.least_difference
          ? fmt::format("; the least difference there is {} m", to_exact(*height.least_difference))
          : "");
}

/// The first few, since a search of every pair would cost as much as finding the zones.
std::vector<std::string> first_crossings(const Traffic& traffic) {
  std::vector<std::string> places;
  traffic.for_each_near_pair(1, [&](std::size_t one, std::size_t other) {
    if (places.size() > most_named_places) {
      return;
    }
    for (const Approach& crossing : unmarked_crossings(traffic.routes_of({one, other}))) {
      std::string place = places_text({traffic.names_of(one), traffic.names_of(other)},
                                      crossing.front, crossing.rear);
      if (std::ranges::find(places, place) == places.end()) {
        places.push_back(std::move(place));
      }
    }
  });
  return places;
}

}  // namespace

Reliance reliance_of(const Traffic& traffic, unsigned jobs) {
  Reliance reliance;
  if (traffic.rules().separation.safe_height) {
    reliance.height = height_reliance(traffic, jobs);
  }
  reliance.notes.push_back(height_note(traffic, reliance.height));
  if (const Rule rule = traffic.method().rule; rule != Rule::nmac) {
    if (const std::vector<std::string> crossings = first_crossings(traffic); !crossings.empty()) {
      reliance.notes.push_back(crossing_note(rule, crossings));
    }
  }
  return reliance;
}

}  // namespace etagap
