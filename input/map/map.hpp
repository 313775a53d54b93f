#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "etagap/certs/problem.hpp"
#include "etagap/input/map/geographic.hpp"
#include "etagap/input/map/notes.hpp"

// What a map says, whatever its format.
namespace etagap {

/// What a height is measured from. `other` is anything else that may differ from place to place,
/// such as the point of take-off.
enum class Datum : std::uint8_t { none, unstated, ellipsoid, sea_level, pressure, ground, other };

/// What words such as "ft AGL" say of a height.
struct HeightWords {
  std::string_view unit{};  // as unit_size takes it; empty if there is none
  std::optional<Datum> datum{};

  [[nodiscard]] bool names_level() const { return datum && datum != Datum::unstated; }
};

/// Whether the heights' unit, or what they are above, may not be as it was read.
struct HeightDoubt {
  bool unit = false, level = false;
  bool feet = false;  // a doubt of the unit, unless that is feet

  [[nodiscard]] bool any() const { return unit || level || feet; }
};

inline HeightDoubt operator|(HeightDoubt one, HeightDoubt other) {
  return {one.unit || other.unit, one.level || other.level, one.feet || other.feet};
}

struct MapPoint {
  Geographic place;                   // its height is as typed, until settle_heights
  std::optional<HeightWords> height;  // what the map says of it; nothing if it has none
  std::size_t line = 1;
  std::string name{};
};

struct SpeedLimits {
  std::optional<Rational> v_min, v_max;
  std::optional<Range> entry_speed, exit_speed;
  bool operator==(const SpeedLimits&) const = default;
};

inline Range hull_of(const Range& one, const Range& other) {
  return {std::min(one.least, other.least), std::max(one.most, other.most)};
}

/// A feature that has lines, or the rows of one route.
struct MapTrack {
  std::string name;  // may be empty, or not the only one
  std::size_t line = 1;
  SpeedLimits limits;
  std::vector<std::vector<MapPoint>> parts;
};

struct Map {
  std::string file;
  std::vector<MapTrack> tracks;
  std::vector<MapPoint> marks;  // named points that stand by themselves
  MapNotes notes;
  HeightWords by_format{};  // what a height is if the map says nothing
  std::map<std::string, std::pair<HeightDoubt, std::size_t>> doubts{};  // by cause, with its line
  Datum datum = Datum::none;
  std::string_view height_flaw{};  // why heights must not separate aircraft: "in doubt"
};

struct MapOptions {
  std::optional<std::string> name_from{};  // the property or column that names the routes
  HeightWords heights{};
};

/// Reads GeoJSON, KML or CSV, as the content shows. An InputError gives the file, the line and the
/// cause.
Map parse_map(std::string bytes, const std::string& file, const MapOptions& options = {});

}  // namespace etagap
