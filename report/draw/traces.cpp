#include "etagap/report/draw/traces.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "etagap/solver/simulation/track.hpp"

namespace etagap::report {

Path trace(const std::vector<Silhouette>& samples, double Silhouette::*value, double shift) {
  Path path;
  for (const Silhouette& sample : samples) {
    path.push_back({sample.time + shift, sample.*value});
  }
  return path;
}

Path outline(const std::vector<Silhouette>& samples, double shift) {
  Path path = trace(samples, &Silhouette::behind, shift);
  const Path back = trace(samples, &Silhouette::ahead, shift);
  path.insert(path.end(), back.rbegin(), back.rend());
  return path;
}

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

void mark_worst(Chart& chart, const WorstMoment& worst, bool note_above) {
  const Xy at{worst.witness->front.time.get_d(), worst.margin.get_d()};
  chart.marker(at, colour::black);
  chart.note(at,
             fmt::format("worst moment: {} m at {} s", rounded(worst.margin),
                         rounded(worst.witness->front.time)),
             note_above);
}

double height_at(const Path& path, double x) {
  const auto next = std::ranges::upper_bound(path, x, {}, &Xy::x);
  if (next == path.begin() || next == path.end()) {
    return path.empty() ? 0 : (next == path.begin() ? path.front() : path.back()).y;
  }
  return std::lerp(next[-1].y, next->y, (x - next[-1].x) / (next->x - next[-1].x));
}

std::vector<std::pair<Pen, std::string>> legend_for(Condition condition, bool has_flights) {
  constexpr Names<4> rear_sides{"rear's furthest + distance", "rear's furthest stopping point",
                                "rear's furthest position", "rear's furthest stopping point"};
  return {{front_area, "where the front can be"},
          {front_pen, condition == Condition::stopping ? "front's nearest stopping point"
                                                       : "front's nearest position"},
          {separator_pen, "separator (the proof)"},
          {rear_area, "where the rear can be"},
          {rear_pen, std::string(rear_sides.at(static_cast<std::size_t>(condition)))},
          {witness_pen,
           has_flights ? "witness flights: front ●, rear ■" : "witness states: front ●, rear ■"}};
}

}  // namespace etagap::report
