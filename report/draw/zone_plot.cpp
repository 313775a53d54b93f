#include "etagap/report/draw/zone_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "etagap/report/draw/near_miss.hpp"
#include "etagap/report/draw/traces.hpp"
#include "etagap/solver/pair/deciding_zone.hpp"
#include "etagap/solver/pair/figures.hpp"

namespace etagap::report {
namespace {

/// One aircraft's curves: time since the front's entry, against metres from the zone's origin.
struct Curves {
  Path behind, ahead, side, flight;
  Xy worst;
  double first, last;  // the zone's stretch
};

Path lowered(Path path, double metres) {
  for (Xy& point : path) {
    point.y -= metres;
  }
  return path;
}

Curves curves_of(const Certificate& certificate, const DecidingZone& zone, Role role) {
  const Witness& witness = *certificate.witness;
  const Sighting& seen = role == Role::front ? witness.front : witness.rear;
  // For `turns`, what counts is the front's position and the rear's stopping point.
  const Condition condition = witness.condition != Condition::turns ? witness.condition
                              : role == Role::front                 ? Condition::order
                                                                    : Condition::stopping;
  const std::vector<Silhouette> samples = silhouettes(certificate.problem, condition, role);
  const double shift = Rational(witness.front.time - seen.time).get_d();
  const double origin = zone.origins.at(static_cast<std::size_t>(role)).get_d();
  const Range& stretch = zone.stretches.at(static_cast<std::size_t>(role));
  return {lowered(trace(samples, &Silhouette::behind, shift), origin),
          lowered(trace(samples, &Silhouette::ahead, shift), origin),
          lowered(trace(samples, &Silhouette::side, shift), origin),
          lowered(flight_path(seen, shift), origin),
          {witness.front.time.get_d(), seen.position.get_d() - origin},
          stretch.least.get_d() - origin,
          stretch.most.get_d() - origin};
}

/// When a curve first gets to `level`, or else ends.
double time_to_reach(const Path& path, double level) {
  const auto found = std::ranges::find_if(path, [&](Xy point) { return point.y >= level; });
  return found == path.end() ? path.back().x : found->x;
}

/// The part of a curve that a chart shows, since far ends would be bent by `px`.
Path during(const Path& path, double from, double to) {
  Path part;
  for (std::size_t index = 0; index < path.size(); ++index) {
    if (path[std::min(index + 1, path.size() - 1)].x >= from &&
        path[index == 0 ? 0 : index - 1].x <= to) {
      part.push_back(path[index]);
    }
  }
  return part;
}

/// The zone and both aircraft at the worst moment, with some room.
std::array<Axis, 2> axes_of(const Curves& front, const Curves& rear, const DecidingZone& zone) {
  const double low = std::min({front.first, rear.first, front.worst.y, rear.worst.y});
  const double high =
      std::max({front.last, rear.last, front.worst.y, rear.worst.y,
                height_at(front.side, front.worst.x), height_at(rear.side, rear.worst.x)});
  const double room = std::max((high - low) / 5, 50.0);
  const double from = std::min({time_to_reach(front.ahead, low - room),
                                time_to_reach(rear.ahead, low - room), front.worst.x});
  const double to = std::max({time_to_reach(front.behind, high + room),
                              time_to_reach(rear.behind, high + room), front.worst.x});
  return {{{"time since the front's scheduled entry (s)", from - (to - from) / 30,
            to + (to - from) / 30},
           {fmt::format("distance from {} (m)", shortened(zone.origin_name, 40)), low - room,
            high + room}}};
}

/// The curve of the proof that the front stays beyond.
Path zone_separator(const Certificate& certificate) {
  const Witness& witness = *certificate.witness;
  const Claim& claim = certificate.claim;
  const double gap = (claim.kind == ClaimKind::gap ? claim.upper : claim.gap).get_d();
  Path path;
  for (const Separator& separator : certificate.separators) {
    if (separator.condition == witness.condition && separator.run == witness.run &&
        !separator.stretch) {
      for (const Piece& piece : separator.pieces) {
        const Range values = piece.ahead.value_or(Range{piece.from.value, piece.to.value});
        path.push_back({piece.from.time.get_d() + gap, values.least.get_d()});
        path.push_back({piece.to.time.get_d() + gap, values.most.get_d()});
      }
    }
  }
  return path;
}

/// The witness flights' distance, less the safe distance, wherever height does not separate them.
void draw_near_miss(Element svg, const Axis& time, const Certificate& certificate,
                    const NearMiss& near_miss) {
  constexpr int steps = 240;
  const WorstMoment worst = worst_moment(certificate).value();
  const Path front = flight_path(worst.witness->front, 0);
  const Path rear = flight_path(worst.witness->rear, worst.lead.get_d());
  const double margin = worst.margin.get_d();
  const double span =
      std::max({certificate.problem.separation.safe_distance.get_d(), std::abs(margin), 10.0});
  Chart chart(svg, margin_panel, time,
              {"witness's margin (m)", std::min(margin, 0.0) - 0.7 * span,
               std::max(margin, 0.0) + 2 * span});
  chart.line({{time.low, 0}, {time.high, 0}}, {colour::grey, 1});
  const double from = std::max({time.low, front.front().x, rear.front().x});
  const double to = std::min({time.high, front.back().x, rear.back().x});
  Path margins;
  for (int step = 0; step <= steps; ++step) {
    const double now = std::lerp(from, to, 1.0 * step / steps);
    const std::optional<double> spare =
        near_miss.margin(height_at(front, now), height_at(rear, now));
    if (spare) {
      margins.push_back({now, *spare});
    }
    if (!spare || step == steps) {
      chart.line(std::exchange(margins, {}), margin_pen);
    }
  }
  mark_worst(chart, worst, false);
}

/// RSS applies while the rear cannot stop short of the run and the front has not left it.
void draw_run_margin(Element svg, const Axis& time, const Certificate& certificate,
                     const Curves& front, const Curves& rear, const Path& rear_stops) {
  const WorstMoment worst = worst_moment(certificate).value();
  const Xy least{front.worst.x, worst.margin.get_d()};
  const double from = std::min(time_to_reach(rear_stops, 0), least.x);
  const double to = std::max(time_to_reach(front.behind, front.last), least.x);
  const Path all = during(margin_over_time(front.side, rear.side), time.low, time.high);
  Path margins;
  std::ranges::copy_if(all, std::back_inserter(margins),
                       [&](Xy point) { return from <= point.x && point.x <= to; });
  margins.insert(std::ranges::upper_bound(margins, least.x, {}, &Xy::x), least);
  const double low = std::min(0.0, least.y);
  const double high = std::max({0.0, std::ranges::max(margins, {}, &Xy::y).y, least.y + 100});
  Chart chart(svg, margin_panel, time,
              {"margin (m)", low - (high - low) / 3, high + (high - low) / 4});
  chart.line({{time.low, 0}, {time.high, 0}}, {colour::grey, 1});
  chart.line(all, {colour::grey, 1, "3 3"});
  chart.line(margins, margin_pen);
  mark_worst(chart, worst, false);
  add_label(svg, {margin_panel.left, margin_panel.top - 5},
            worst.witness->touch ? "dashed: RSS does not apply at these two places"
                                 : "dashed: RSS does not apply")
      .set({{"fill", colour::grey}});
}

void draw_run_ends(Chart& chart, const Axis& time, const Curves& front, const RoutePair& routes,
                   const Run& run) {
  const auto name = [&](std::size_t waypoint) {
    return shortened(routes.front.waypoints[waypoint], 24);
  };
  const std::string start = name(run.front);
  const std::string end = name(run.front + run.sections);
  chart.line({{time.low, 0}, {time.high, 0}}, {colour::grey, 1});
  chart.note({time.high, 0},
             run.opposed ? fmt::format("the front at {}, the rear at {}", start, end) : start,
             false);
  if (run.sections > 0) {
    chart.line({{time.low, front.last}, {time.high, front.last}}, {colour::grey, 1});
    chart.note({time.low, front.last},
               run.opposed ? fmt::format("the front at {}, the rear at {}", end, start) : end,
               true);
  }
}

}  // namespace

void draw_zone_plot(Element parent, const RoutePair& routes, const Certificate& certificate) {
  const Problem& problem = certificate.problem;
  const Witness& witness = certificate.witness.value();
  const DecidingZone zone = deciding_zone(problem, witness, routes);
  const Curves front = curves_of(certificate, zone, Role::front);
  Curves rear = curves_of(certificate, zone, Role::rear);
  const NearMiss near_miss(problem);
  auto legend = legend_for(witness.condition, true);
  if (witness.approach) {
    rear.side = lowered(near_miss.front_limit(zone, lowered(rear.ahead, -zone.origins[1].get_d())),
                        zone.origins[0].get_d());
    legend[4].second = "what the front must be past";
  }
  const bool is_turns = witness.condition == Condition::turns;
  if (is_turns || witness.touch) {  // no one separator is the proof
    legend.erase(legend.begin() + 2);
  }
  const Element svg =
      add_figure(parent, zone_plot_height,
                 fmt::format("{} at a gap of {} s, each aircraft along its own route",
                             condition_in_words(witness.condition),
                             to_decimal(witness.front.time - witness.rear.time, 3)));
  add_legend(svg, 42, legend);
  const auto [time, distance] = axes_of(front, rear, zone);
  Chart chart(svg, {70, 78, 670, is_turns ? 520.0 : 345.0}, time, distance);
  const auto shown = [from = time.low, to = time.high](const Path& path) {
    return during(path, from, to);
  };
  for (const auto& [curves, area, pen] :
       {std::tuple{&front, front_area, front_pen}, {&rear, rear_area, rear_pen}}) {
    Path around = shown(curves->behind);
    std::ranges::reverse_copy(shown(curves->ahead), std::back_inserter(around));
    chart.area(around, area.colour, area.opacity);
    chart.line(shown(curves->side), pen);
    chart.line(shown(curves->flight), witness_pen);
  }
  if (witness.approach) {
    chart.line(shown(lowered(zone_separator(certificate), zone.origins[0].get_d())), separator_pen);

    draw_near_miss(svg, time, certificate, near_miss);
  } else if (witness.run) {
    draw_run_ends(chart, time, front, routes, *witness.run);
  } else {
    chart.line({{time.low, 0}, {time.high, 0}}, {colour::grey, 1});
  }
  if (witness.run && !is_turns) {
    chart.line(shown(zone_separator(certificate)), separator_pen);
  }
  if (!witness.approach && !is_turns) {
    const Path stops =
        lowered(trace(silhouettes(problem, Condition::stopping, Role::rear), &Silhouette::side,
                      Rational(witness.front.time - witness.rear.time).get_d()),
                zone.origins[1].get_d());
    draw_run_margin(svg, time, certificate, front, rear, stops);
  }
  chart.line({{front.worst.x, distance.low}, {front.worst.x, distance.high}}, guide_pen);
  chart.marker(front.worst, colour::blue);
  chart.marker(rear.worst, colour::vermilion, true);
  if (verdict_of(problem, certificate.claim) == Verdict::exclusive) {
    add_label(svg, {figure_width / 2, zone_plot_height - 9}, exclusive_warning, "middle");
  }
}

}  // namespace etagap::report
