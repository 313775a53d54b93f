#include "etagap/report/draw/pair_map.hpp"

#include <fmt/format.h>

#include <set>

#include "etagap/report/draw/map.hpp"
#include "etagap/report/draw/zone_plot.hpp"
#include "etagap/solver/pair/deciding_zone.hpp"
#include "etagap/solver/pair/figures.hpp"
#include "etagap/solver/pair/warnings.hpp"

namespace etagap::report {
namespace {

constexpr double pair_map_height = 516;
constexpr Pen front_track{colour::blue, 3};
constexpr Pen rear_track{colour::vermilion, 2, "6 5"};
constexpr Pen front_band{"#d5e7f2", 10};
constexpr Pen rear_band{"#f3cfb3", 10, "none", 0.55};
constexpr Pen nmac_zone{"#fbe27a", 12};
constexpr Pen rss_zone{"#b5e4d4", 22};
constexpr Pen other_track{"#c8c8c8", 1.2};
constexpr Pen circle_pen{colour::black, 1.2};

/// Draws the same things into the overview and into the close-up.
class PairScene {
 public:
  PairScene(const RuleFile& rules, const RoutePair& routes, const Certificate& certificate)
      : rules_(rules),
        routes_(routes),
        problem_(certificate.problem),
        witness_(certificate.witness),
        airspace_(problem_),
        worst_(worst_moment(certificate)),
        crossings_(crossings_to_report(problem_)),
        shows_heights_(certificate.claim.apart && problem_.separation.safe_height) {
    for (const Zone& zone : zones_of(problem_)) {
      if (!zone.legs.empty()) {
        nmac_.push_back(stretches_of(airspace_, zone.legs));
      } else if (zone.touches.empty()) {
        runs_.push_back(zone.runs.front());
      } else {
        touches_.push_back(stretches_of(Airspace(problem_, Nearness::touching), zone.touches));
      }
    }
  }

  [[nodiscard]] Extent whole() const {
    Extent extent;
    for (const Role role : {Role::front, Role::rear}) {
      for (const Section& section : sections_of(problem_, role)) {
        include(extent, ground_path(section), errors_of(section).track.get_d());
      }
    }
    return extent;
  }

  [[nodiscard]] Extent around_witness() const {
    constexpr double least_radius = 50;
    Extent extent;
    for (const Role role : {Role::front, Role::rear}) {
      include(extent,
              {place(role, sighting(role).position), place(role, deciding_way(*witness_, role))},
              least_radius);
    }
    if (witness_->approach) {
      include(extent, {worst_place(Role::front)}, problem_.separation.safe_distance.get_d());
    } else if (witness_->touch) {
      include(extent, {worst_place(Role::front)}, least_radius);
    } else {
      const Rational& start = routes_.rear.ways[witness_->run->rear];
      include(extent, {place(Role::rear, std::max(start, witness_->rear.position))}, least_radius);
    }
    return extent;
  }

  void draw(Map& map, bool is_close_up) const {
    for (const Role role : {Role::front, Role::rear}) {
      for (const Section& section : sections_of(problem_, role)) {
        map.band(section, role == Role::front ? front_band : rear_band);
      }
    }
    map.network(rules_, other_track);
    for (const auto& [front, rear] : touches_) {
      map.line(ground_path(airspace_.legs(Role::front), front), rss_zone);
      map.line(ground_path(airspace_.legs(Role::rear), rear), rss_zone);
    }
    for (const Run& run : runs_) {
      map.line(ground_path(airspace_.legs(Role::front), stretches_of(routes_, run)[0]), rss_zone,
               run_text(routes_, run));
    }
    for (const auto& [front, rear] : nmac_) {
      map.line(ground_path(airspace_.legs(Role::front), front), nmac_zone);
      map.line(ground_path(airspace_.legs(Role::rear), rear), nmac_zone);
    }
    for (const Role role : {Role::front, Role::rear}) {
      const Path path = ground_path(airspace_.legs(role));
      map.line(path, pen_of(role), route_of(routes_, role).name);
      map.arrows(path, pen_of(role).colour);
    }
    for (const Approach& crossing : crossings_) {
      map.marker(place(Role::front, crossing.front), colour::black, Map::Shape::cross,
                 crossing_warning);
    }
    if (witness_) {
      draw_aircraft(map, is_close_up);
    }
    draw_waypoints(map);
  }

  [[nodiscard]] std::vector<std::pair<Pen, std::string>> legend() const {
    std::vector<std::pair<Pen, std::string>> keys{
        {front_track, "front ● on " + shortened(routes_.front.name, 20)},
        {rear_track, "rear ■ on " + shortened(routes_.rear.name, 20)}};
    if (!nmac_.empty()) {
      keys.emplace_back(Pen{nmac_zone.colour, 10}, "NMAC zone");
    }
    if (!runs_.empty() || !touches_.empty()) {
      keys.emplace_back(Pen{rss_zone.colour, 10}, runs_.empty() ? "RSS zone" : "RSS run");
    }
    if (has_errors(problem_)) {
      keys.emplace_back(front_band, "track error");
    }
    if (witness_ && witness_->approach) {
      keys.emplace_back(circle_pen, fmt::format("safe distance, {} m",
                                                rounded(problem_.separation.safe_distance)));
    }
    if (!crossings_.empty()) {
      keys.emplace_back(Pen{"#ffffff"}, "✕ crossing without a waypoint");
    }
    return keys;
  }

  [[nodiscard]] std::string caption(Role role) const {
    const Sighting& seen = sighting(role);
    return fmt::format(
        "{} {}, {} m up, at {} m/s", role == Role::front ? "● front:" : "■ rear:",
        shortened(place_text(*witness_, routes_, role, seen.position), 48),
        to_decimal(position_on(leg_at(airspace_.legs(role), seen.position), seen.position).up, 0),
        to_decimal(seen.speed, 1));
  }

 private:
  static const Pen& pen_of(Role role) { return role == Role::front ? front_track : rear_track; }

  [[nodiscard]] const Sighting& sighting(Role role) const {
    return role == Role::front ? witness_->front : witness_->rear;
  }

  [[nodiscard]] Xy place(Role role, const Rational& way) const {
    return ground_point(airspace_.legs(role), way);
  }

  /// Where the aircraft itself is at the approach or the touch.
  [[nodiscard]] Xy worst_place(Role role) const {
    const std::optional<std::array<Position, 2>>& aircraft = worst_.value().aircraft;
    return aircraft ? ground_point(aircraft->at(static_cast<std::size_t>(role)))
                    : place(role, deciding_way(*witness_, role));
  }

  void draw_aircraft(Map& map, bool is_close_up) const {
    if (witness_->approach) {
      map.circle(worst_place(Role::front), problem_.separation.safe_distance.get_d(), circle_pen);
    }
    if (const auto& places = witness_->touch ? witness_->touch : witness_->approach;
        is_close_up && worst_.value().aircraft) {
      for (const Role role : {Role::front, Role::rear}) {
        const Rational& way = role == Role::front ? places.value().front : places.value().rear;
        map.line({place(role, way), worst_place(role)}, {pen_of(role).colour, 1.2, "2 2"});
        map.marker(worst_place(role), pen_of(role).colour, Map::Shape::cross, "with its error");
      }
    }
    for (const Role role : {Role::front, Role::rear}) {
      const Rational& now = sighting(role).position;
      const Map::Shape shape = role == Role::front ? Map::Shape::disc : Map::Shape::square;
      if (const Rational& later = deciding_way(*witness_, role);
          is_close_up && witness_->approach && witness_->approach->after > 0) {
        map.marker(place(role, later), role == Role::front ? "#7fb8d8" : "#eaae7f", shape,
                   "after flying on");
      }
      map.marker(place(role, now), pen_of(role).colour, shape, name_of(role));
    }
    for (const Role role : {Role::front, Role::rear}) {
      if (is_close_up) {
        map.label(place(role, sighting(role).position), name_of(role), pen_of(role).colour);
      }
    }
  }

  /// The shared ones first, so that theirs are the labels that find room.
  void draw_waypoints(Map& map) const {
    std::set<std::string> drawn;
    const auto draw_one = [&](Role role, std::size_t index) {
      if (const std::string& name = route_of(routes_, role).waypoints[index];
          drawn.insert(name).second) {
        const Position& at = waypoint_position(sections_of(problem_, role), index);
        // With no close-up, heights are what explains two tracks that cross and are apart.
        map.waypoint(ground_point(at),
                     !shows_heights_
                         ? name
                         : fmt::format("{} ↑{} m", shortened(name, 12), to_decimal(at.up, 0)));
      }
    };
    for (const SharedWaypoint& shared : shared_waypoints(problem_, routes_)) {
      draw_one(Role::front, shared.front);
    }
    for (const Role role : {Role::front, Role::rear}) {
      for (std::size_t index = 0; index < route_of(routes_, role).waypoints.size(); ++index) {
        draw_one(role, index);
      }
    }
  }

  const RuleFile& rules_;
  const RoutePair& routes_;
  const Problem& problem_;
  const std::optional<Witness>& witness_;
  Airspace airspace_;
  std::optional<WorstMoment> worst_;
  std::vector<Approach> crossings_;
  bool shows_heights_;
  std::vector<std::array<Range, 2>> nmac_, touches_;
  std::vector<Run> runs_;
};

std::string map_title(const Certificate& certificate) {
  const Claim& claim = certificate.claim;
  if (claim.apart) {
    return certificate.problem.method.rule == Rule::rss
               ? fmt::format("The {}, so RSS asks for no gap",
                             why_rss_is_silent(certificate.problem))
               : "The routes are apart: every gap is safe";
  }
  if (const std::optional<WorstMoment> worst = worst_moment(certificate)) {
    return fmt::format("The worst moment, at a gap of {} s", to_decimal(worst->lead, 3));
  }
  return fmt::format("At a gap of {} s or more, {}", to_decimal(claim.gap, 7, Round::up),
                     claim.kind == ClaimKind::no_overlap
                         ? "the front has left before the rear enters"
                         : "the two keep clear of each other");
}

}  // namespace

void draw_pair_map(Element parent, const RuleFile& rules, const RoutePair& routes,
                   const Certificate& certificate) {
  const PairScene scene(rules, routes, certificate);
  const Element svg = add_figure(parent, pair_map_height, map_title(certificate));
  add_legend(svg, 42, scene.legend());
  const bool has_close_up = has_zone_plot(certificate);
  Map overview(svg, {20, 78, has_close_up ? 420.0 : 720.0, 390}, scene.whole());
  if (!has_close_up) {
    scene.draw(overview, false);
    return;
  }
  Map close_up(svg, {450, 78, 290, 390}, scene.around_witness());
  const auto [low, high] = close_up.shown();
  overview.line({low, {high.x, low.y}, high, {low.x, high.y}, low}, {colour::grey, 0.8});
  scene.draw(overview, false);
  scene.draw(close_up, true);
  add_label(svg, {20, 486}, scene.caption(Role::front)).set({{"fill", front_track.colour}});
  add_label(svg, {20, 502}, scene.caption(Role::rear)).set({{"fill", rear_track.colour}});
  if (has_errors(certificate.problem)) {
    add_label(svg, {740, 502}, "✕ where its error can put an aircraft", "end");
  }
  if (const auto& approach = certificate.witness->approach; approach && approach->after > 0) {
    add_label(svg, {740, 486},
              fmt::format("pale: after flying on for {} s", rounded(approach->after)), "end");
  }
}

void draw_network_pair(Element parent, const RuleFile& rules, const RoutePair& routes,
                       const Certificate& certificate) {
  if (!has_zone_plot(certificate)) {
    draw_pair_map(parent, rules, routes, certificate);
    return;
  }
  const std::string height = px(pair_map_height + zone_plot_height);
  Element sheet = parent.add("svg", {{"xmlns", "http://www.w3.org/2000/svg"},
                                     {"viewBox", fmt::format("0 0 {} {}", figure_width, height)},
                                     {"width", px(figure_width)},
                                     {"height", height}});
  draw_pair_map(sheet, rules, routes, certificate);
  draw_zone_plot(sheet.add("g", {{"transform", fmt::format("translate(0 {})", pair_map_height)}}),
                 routes, certificate);
}

}  // namespace etagap::report
