#include "etagap/report/draw/near_miss.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace etagap::report {
namespace {

constexpr double boundless = 1e150;  // far beyond any coordinate, and its square is finite

}  // namespace

NearMiss::NearMiss(const Problem& problem)
    : distance_(problem.separation.safe_distance.get_d()),
      height_(problem.separation.safe_height ? problem.separation.safe_height->get_d() : boundless),
      reaction_time_(problem.separation.delay.get_d()) {
  for (const Role role : {Role::front, Role::rear}) {
    Track& track = tracks_.at(static_cast<std::size_t>(role));
    const Range speeds = route_speeds(sections_of(problem, role), plan_of(problem, role).aircraft);
    track.lowest = speeds.least.get_d();
    track.highest = speeds.most.get_d();
    for (const Leg& leg : legs_of(sections_of(problem, role))) {
      const Errors& errors = errors_of(sections_of(problem, role)[leg.section]);
      const auto rate = [&](Rational Position::*axis) {
        return Rational((leg.to->*axis - leg.from->*axis) / leg.length).get_d();
      };
      track.pieces.push_back(
          {{leg.from->east.get_d(), leg.from->north.get_d(), leg.from->up.get_d()},
           {rate(&Position::east), rate(&Position::north), rate(&Position::up)},
           leg.start.get_d(),
           Rational(leg.start + leg.length).get_d(),
           errors.track.get_d(),
           errors.height.get_d()});
    }
    track.pieces.back().end += track.highest * reaction_time_;
  }
}

NearMiss::Point NearMiss::point_on(const Piece& piece, double way) {
  const double along = way - piece.start;
  return {piece.from.east + along * piece.heading.east,
          piece.from.north + along * piece.heading.north, piece.from.up + along * piece.heading.up};
}

const NearMiss::Piece& NearMiss::piece_at(const Track& track, double way) {
  return *std::ranges::lower_bound(track.pieces.begin(), track.pieces.end() - 1, way, {},
                                   &Piece::end);
}

std::optional<double> NearMiss::margin(double front, double rear) const {
  constexpr int steps = 8;
  const auto flown_on = [&](const Track& track, double way, double time, int step) {
    const double later = way + time * std::lerp(track.lowest, track.highest, 1.0 * step / steps);
    const Piece& piece = piece_at(track, later);
    return std::pair{point_on(piece, later), &piece};
  };
  double least = boundless;
  for (int moment = 0; moment <= steps; ++moment) {
    for (int speeds = 0; speeds < (steps + 1) * (steps + 1); ++speeds) {
      const auto [one, own] =
          flown_on(tracks_[0], front, reaction_time_ * moment / steps, speeds / (steps + 1));
      const auto [other, its] =
          flown_on(tracks_[1], rear, reaction_time_ * moment / steps, speeds % (steps + 1));
      if (std::abs(one.up - other.up) <= height_ + own->height_error + its->height_error) {
        least = std::min(least, std::hypot(one.east - other.east, one.north - other.north) -
                                    own->track_error - its->track_error);
      }
    }
  }
  return least < boundless ? std::optional(least - distance_) : std::nullopt;
}

std::optional<double> NearMiss::last_near(const Piece& piece, const Piece& other,
                                          double way) const {
  const Point point = point_on(other, way);
  double first = 0;
  double last = piece.end - piece.start;
  // Keeps the part in which |offset + along * heading| is at most `reach`.
  const auto keep_within = [&](Xy offset, Xy heading, double reach) {
    const double squared = heading.x * heading.x + heading.y * heading.y;
    const double nearest =
        squared > 0 ? -(offset.x * heading.x + offset.y * heading.y) / squared : 0;
    const double miss = std::hypot(offset.x + nearest * heading.x, offset.y + nearest * heading.y);
    const double half =
        squared > 0 ? std::sqrt((reach * reach - miss * miss) / squared) : boundless;
    first = miss <= reach ? std::max(first, nearest - half) : boundless;
    last = miss <= reach ? std::min(last, nearest + half) : 0;
  };
  keep_within({piece.from.east - point.east, piece.from.north - point.north},
              {piece.heading.east, piece.heading.north},
              distance_ + piece.track_error + other.track_error);
  keep_within({piece.from.up - point.up, 0}, {piece.heading.up, 0},
              height_ + piece.height_error + other.height_error);
  return first <= last ? std::optional(piece.start + last) : std::nullopt;
}

Path NearMiss::front_limit(const DecidingZone& zone, const Path& rear) const {
  constexpr int steps = 1000;
  const double from = zone.stretches[1].least.get_d();
  const double to = zone.stretches[1].most.get_d();
  Path limit;
  auto later = rear.begin();
  for (int step = 0; step <= steps; ++step) {
    const double way = std::lerp(from, to, 1.0 * step / steps);
    double furthest = limit.empty() ? -boundless : limit.back().y;
    for (const double time : {0.0, reaction_time_ / 2, reaction_time_}) {
      const double flown = way + time * tracks_[1].highest;
      const Piece& piece = piece_at(tracks_[1], flown);
      for (const LegPair& legs : zone.legs) {
        if (&tracks_[1].pieces[legs.rear] == &piece) {
          furthest =
              std::max(furthest,
                       last_near(tracks_[0].pieces[legs.front], piece, flown).value_or(-boundless) -
                           time * tracks_[0].lowest);
        }
      }
    }
    later = std::find_if(later, rear.end(), [&](Xy point) { return point.y >= way; });
    if (furthest > -boundless && later != rear.end()) {
      const Xy& before = later == rear.begin() ? *later : later[-1];
      const double share = later->y > before.y ? (way - before.y) / (later->y - before.y) : 0;
      limit.push_back({std::lerp(before.x, later->x, share),
                       std::min(furthest, zone.stretches[0].most.get_d())});
    }
  }
  return limit;
}

}  // namespace etagap::report
