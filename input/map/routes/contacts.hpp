#pragma once

#include "etagap/input/rule_file.hpp"

// Where the tracks of an imported network meet in ways that its user should know of.
namespace etagap {

struct TrackCrossing {
  std::array<std::size_t, 2> sections;
  Position at;  // on the first
};

struct Contacts {
  /// The first of each two sections that are one track, flown both ways.
  std::vector<std::size_t> both_ways;
  /// Where tracks cross without a waypoint, within safe_height. Both ways of a track count once.
  std::vector<TrackCrossing> crossings;
  bool is_whole = true;  // else the search for crossings stopped at a limit
};

/// For a network from make_network: its coordinates are whole centimetres, and no two of its tracks
/// have a leg in common.
Contacts contacts_of(const RuleFile& rules);

}  // namespace etagap
