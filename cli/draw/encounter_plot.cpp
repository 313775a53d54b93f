#include "etagap/cli/draw/encounter_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "etagap/certs/verdict.hpp"
#include "etagap/certs/wording.hpp"
#include "etagap/cli/analysis/figures.hpp"
#include "etagap/solver/simulation/track.hpp"

namespace etagap::cli {
namespace {

constexpr Pen front_area{colour::blue, 10, "none", 0.2};
constexpr Pen rear_area{colour::vermilion, 10, "none", 0.35};
constexpr Pen front_pen{colour::blue, 2.5};
constexpr Pen rear_pen{colour::vermilion, 2.5, "8 4"};
constexpr Pen separator_pen{colour::black, 1.2, "2 3"};
constexpr Pen witness_pen{colour::black, 0.9};
constexpr Pen guide_pen{colour::grey, 1, "6 2 1 2"};

Path outline(const std::vector<Silhouette>& samples, double shift) {
  Path path = trace(samples, &Silhouette::behind, shift);
  const Path back = trace(samples, &Silhouette::ahead, shift);
  path.insert(path.end(), back.rbegin(), back.rend());
  return path;
}

/// A whole flight, from the entry of the route.
Path flight_path(const Sighting& sighting, double shift) {
  constexpr int samples_per_leg = 12;
  Path path;
  double position = 0;
  for (std::size_t index = 1; index < sighting.flight.size(); ++index) {
    const Knot& from = sighting.flight[index - 1];
    const Knot& to = sighting.flight[index];
    const double span = Rational(to.time - from.time).get_d();
    const simulation::Step start{from.time.get_d() + shift, position, from.value.get_d(),
                                 Rational((to.value - from.value) / (to.time - from.time)).get_d()};
    for (int sample = 0; sample <= samples_per_leg; ++sample) {
      const simulation::Step state = advance(start, start.time + span * sample / samples_per_leg);
      path.push_back({state.time, state.position});
    }
    position = path.back().y;
  }
  return path;
}

/// At each of the front's times, its side less the greatest that the rear's has been by then.
Path margin_over_time(const Path& front, const Path& rear) {
  Path margins;
  auto next = rear.begin();
  double furthest = rear.front().y;
  for (const Xy& point : front) {
    for (; next != rear.end() && next->x <= point.x; ++next) {
      furthest = std::max(furthest, next->y);
    }
    if (next == rear.begin()) {
      continue;
    }
    const Xy& before = *(next - 1);
    const double now = next == rear.end() ? furthest
                                          : std::lerp(before.y, next->y,
                                                      (point.x - before.x) / (next->x - before.x));
    margins.push_back({point.x, point.y - std::max(furthest, now)});
  }
  return margins;
}

Path separator_path(const Certificate& certificate, Condition condition, double shift) {
  Path path;
  for (const Separator& separator : certificate.separators) {
    for (std::size_t index = 0; separator.condition == condition && index < separator.pieces.size();
         ++index) {
      for (const Knot* knot : {&separator.pieces[index].from, &separator.pieces[index].to}) {
        path.push_back({knot->time.get_d() + shift, knot->value.get_d()});
      }
    }
  }
  return path;
}

void draw_margin(Element svg, const Axis& time, const Path& margins,
                 const Certificate& certificate) {
  const std::optional<WorstMoment> worst = worst_moment(certificate);
  double low = worst ? std::min(0.0, worst->margin.get_d()) : 0;
  double high = worst ? std::max(0.0, worst->margin.get_d()) : 0;
  for (const Xy& point : margins) {
    low = std::min(low, point.y);
    high = std::max(high, point.y);
  }
  const double room = (high - low) / 8;
  Chart chart(svg, {70, 470, 670, 130}, time, {"margin (m)", low - room, high + room});
  chart.line({{time.low, 0}, {time.high, 0}}, {colour::grey, 1});
  chart.line(margins, {colour::green, 2.5});
  if (!worst) {
    chart.note({time.low, 0}, "The two are never on the route together.", true);
    return;
  }
  const Xy at{worst->witness->front.time.get_d(), worst->margin.get_d()};
  chart.marker(at, colour::black);
  chart.note(at,
             fmt::format("worst moment: {} m at {} s", rounded(worst->margin),
                         rounded(worst->witness->front.time)),
             true);
}

std::vector<std::pair<Pen, std::string>> legend_for(Condition condition, bool has_flights) {
  constexpr Names<3> rear_sides{"rear's furthest + distance", "rear's furthest stopping point",
                                "rear's furthest position"};
  return {{front_area, "where the front can be"},
          {front_pen, condition == Condition::stopping ? "front's nearest stopping point"
                                                       : "front's nearest position"},
          {separator_pen, "separator (the proof)"},
          {rear_area, "where the rear can be"},
          {rear_pen, std::string(rear_sides.at(static_cast<std::size_t>(condition)))},
          {witness_pen,
           has_flights ? "witness flights: front ●, rear ■" : "witness states: front ●, rear ■"}};
}

}  // namespace

Path trace(const std::vector<Silhouette>& samples, double Silhouette::*value, double shift) {
  Path path;
  for (const Silhouette& sample : samples) {
    path.push_back({sample.time + shift, sample.*value});
  }
  return path;
}

void draw_encounter(Element parent, const Certificate& certificate) {
  const Problem& problem = certificate.problem;
  const Claim& claim = certificate.claim;
  const std::optional<Witness>& witness = certificate.witness;
  const Rational& exact_gap = claim.kind == ClaimKind::gap ? claim.upper : claim.gap;
  const double gap = exact_gap.get_d();
  const Condition condition = witness                            ? witness->condition
                              : problem.method.rule == Rule::rss ? Condition::stopping
                                                                 : Condition::nmac;
  const std::vector<Silhouette> front = silhouettes(problem, condition, Role::front);
  const std::vector<Silhouette> rear = silhouettes(problem, condition, Role::rear);
  const Path front_side = trace(front, &Silhouette::side, 0);
  const Path rear_side = trace(rear, &Silhouette::side, gap);
  const auto highest = [](const Path& path) { return std::ranges::max(path, {}, &Xy::y).y; };

  const bool exclusive = verdict_of(problem, claim) == Verdict::exclusive;
  Element svg =
      add_figure(parent, exclusive ? 665 : 645,
                 fmt::format("{} at a gap of {} s ({} model)", condition_in_words(condition),
                             to_decimal(exact_gap, 7, Round::up), name_of(problem.method.model)));
  add_legend(svg, 42, legend_for(condition, shows_whole_flights(certificate)));
  const Axis time{"time since the front's scheduled entry (s)", front.front().time,
                  std::max(front.back().time, rear.back().time + gap)};
  Chart chart(svg, {70, 78, 670, 345}, time,
              axis_around("distance along the route (m)", 0,
                          std::max(highest(front_side), highest(rear_side))));
  double waypoint = 0;
  for (const Section& section : problem.sections) {
    waypoint += section.length.get_d();
    chart.line({{time.low, waypoint}, {time.high, waypoint}}, {colour::grey, 0.6});
  }
  chart.note({time.low, waypoint}, "exit", true);
  chart.area(outline(front, 0), front_area.colour, front_area.opacity);
  chart.area(outline(rear, gap), rear_area.colour, rear_area.opacity);
  chart.line(front_side, front_pen);
  chart.line(rear_side, rear_pen);
  chart.line(separator_path(certificate, condition, gap), separator_pen);
  if (witness) {
    const double now = witness->front.time.get_d();
    const double shift = now - witness->rear.time.get_d();
    chart.line({{now, 0}, {now, 2 * highest(rear_side) + waypoint}}, guide_pen);
    if (shows_whole_flights(certificate)) {
      chart.line(flight_path(witness->front, 0), witness_pen);
      chart.line(flight_path(witness->rear, shift), witness_pen);
    }
    chart.marker({now, witness->front.position.get_d()}, colour::blue);
    chart.marker({now, witness->rear.position.get_d()}, colour::vermilion, true);
  }
  draw_margin(svg, time, margin_over_time(front_side, rear_side), certificate);
  if (exclusive) {
    add_label(svg, {figure_width / 2, 656}, exclusive_warning, "middle");
  }
}

}  // namespace etagap::cli
