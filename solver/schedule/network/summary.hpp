#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "etagap/solver/schedule/network/zone_places.hpp"
#include "etagap/traffic/finding.hpp"
#include "etagap/traffic/reliance.hpp"

// A network's conflicts and delays, by route and by place.
namespace etagap {

struct Tally {
  std::size_t conflicts = 0, delayed = 0;
  Rational delay{}, longest_delay{};
};

struct RouteTally {
  const Route* route = nullptr;
  std::size_t flights = 0;
  Tally tally;
};

/// All the zones that are at one place; or with none, the capacity of a waypoint.
struct PlaceTally {
  ZonePlace place;
  std::vector<std::size_t> zones{};  // in Traffic::zones
  /// A pair counts at each place where it conflicts, and an overload as one conflict. A flight's
  /// whole delay counts at the place that forbids one step earlier.
  Tally tally{};
};

struct Audit;

struct NetworkSummary {
  std::shared_ptr<const Traffic> traffic;
  std::vector<RouteTally> routes;    // those that are flown; the worst first
  std::vector<PlaceTally> places{};  // the worst first
  Reliance reliance{};
};

/// Each costs more than the one before. Only the last has places with no conflict and no delay.
enum class Detail { tallies, report, every_place };

/// `zones` are those of each conflict, and `causes` those of a Placement. Also tells each
/// conflict of the audit where it is, and each delayed flight where it is held.
NetworkSummary summarise(const std::shared_ptr<const Traffic>& traffic, Audit& audit,
                         const std::vector<std::vector<std::size_t>>& zones,
                         const std::vector<std::optional<std::size_t>>& causes, Detail detail,
                         unsigned jobs);

/// The stretches of all its zones, each once.
std::vector<Polyline> lines_of(const Traffic& traffic, const PlaceTally& place);

Tally tally_of(const std::vector<Rational>& delays);

inline bool is_troubled(const Tally& tally) { return tally.conflicts > 0 || tally.delayed > 0; }

}  // namespace etagap
