#pragma once

#include <array>
#include <optional>
#include <vector>

#include "etagap/report/draw/chart.hpp"
#include "etagap/solver/pair/deciding_zone.hpp"

namespace etagap::report {

/// NMAC between a network's two routes, sampled in floats. For drawing, never for deciding.
class NearMiss {
 public:
  explicit NearMiss(const Problem& problem);

  /// Of two positions along the routes, flying on included. Nothing if height separates them.
  [[nodiscard]] std::optional<double> margin(double front, double rear) const;

  /// For the rear's furthest position over time, the position that the front must be past to have
  /// cleared the zone. It starts when the rear comes to the zone.
  [[nodiscard]] Path front_limit(const DecidingZone& zone, const Path& rear) const;

 private:
  struct Point {
    double east, north, up;
  };
  struct Piece {
    Point from, heading;  // for each metre along it
    double start, end;    // the last goes on as far as the aircraft can fly on
    double track_error, height_error;
  };
  struct Track {
    std::vector<Piece> pieces;
    double lowest = 0, highest = 0;  // speeds
  };

  static Point point_on(const Piece& piece, double way);
  static const Piece& piece_at(const Track& track, double way);
  /// The furthest position on a piece that is too close to one on another.
  [[nodiscard]] std::optional<double> last_near(const Piece& piece, const Piece& other,
                                                double way) const;

  std::array<Track, 2> tracks_;
  double distance_, height_, reaction_time_;
};

}  // namespace etagap::report
