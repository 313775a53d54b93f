#include "etagap/report/draw/encounter_plot.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/certs/verdict.hpp"
#include "etagap/certs/wording.hpp"
#include "etagap/solver/pair/figures.hpp"

namespace etagap::report {
namespace {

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
  Chart chart(svg, margin_panel, time, {"margin (m)", low - room, high + room});
  chart.line({{time.low, 0}, {time.high, 0}}, {colour::grey, 1});
  chart.line(margins, margin_pen);
  if (!worst) {
    chart.note({time.low, 0}, "The two are never on the route together.", true);
    return;
  }
  mark_worst(chart, *worst, true);
}

}  // namespace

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
              axis_around("distance along the track (m)", 0,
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

}  // namespace etagap::report
