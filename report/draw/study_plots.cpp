#include "etagap/report/draw/study_plots.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/report/draw/encounter_plot.hpp"
#include "etagap/solver/pair/figures.hpp"
#include "etagap/solver/solve.hpp"

namespace etagap::report {
namespace {

using namespace simulation;

constexpr Box panel{70, 78, 670, 300};
constexpr double height = 425;
constexpr const char* time_label = "time since the first entry (s)";
constexpr const char* distance_label = "distance along the corridor (m)";

Element add_simulated(Element parent, const std::string& title) {
  return add_figure(parent, height, title + " (simulation, not proof)");
}

Path path_of(const Track& track) {
  Path path;
  for (const simulation::Step& step : track) {
    path.push_back({step.time, step.position});
  }
  return path;
}

StudyFigure box_plot(std::string file_name, const std::string& title, const std::string& label,
                     std::vector<std::string> names, std::vector<Spread> spreads) {
  return {std::move(file_name),
          "Boxes span the quartiles, with the median; whiskers reach the least and the greatest of "
          "all runs.",
          [title, label, names = std::move(names), spreads = std::move(spreads)](Element parent) {
            const double most =
                spreads.empty() ? 1 : std::ranges::max(spreads, {}, &Spread::most).most;
            Chart chart(add_simulated(parent, title), {70, 40, 670, 338},
                        {"method", 0, static_cast<double>(names.size()), names},
                        axis_around(label, 0, most));
            double x = 0.5;
            for (const auto& [least, lower, median, upper, greatest] : spreads) {
              const Path box{{x - 0.25, lower},
                             {x + 0.25, lower},
                             {x + 0.25, upper},
                             {x - 0.25, upper},
                             {x - 0.25, lower}};
              chart.area(box, colour::blue, 0.2);
              chart.line(box, {colour::blue, 1.2});
              chart.line({{x - 0.25, median}, {x + 0.25, median}}, {colour::black, 2});
              for (const auto& [from, to] : {std::pair{lower, least}, std::pair{upper, greatest}}) {
                chart.line({{x, from}, {x, to}, {x - 0.1, to}, {x + 0.1, to}}, {colour::blue, 1.2});
              }
              x += 1;
            }
          }};
}

void add_box_plots(const SimulationSettings& settings, const std::vector<Result>& results,
                   std::vector<StudyFigure>& figures) {
  const std::size_t vehicles = std::ranges::max(settings.vehicles);
  for (const Scenario scenario : settings.scenarios) {
    std::vector<std::string> methods;
    std::vector<std::string> meeting;
    std::vector<Spread> gaps;
    std::vector<Spread> distances;
    for (const Result& result : results) {
      if (result.scenario == scenario && result.vehicles == vehicles) {
        methods.push_back(result.method);
        gaps.push_back(result.gap);
        if (result.least_distance) {
          meeting.push_back(result.method);
          distances.push_back(*result.least_distance);
        }
      }
    }
    if (scenario == settings.scenarios.front()) {
      figures.push_back(box_plot("gaps.svg",
                                 fmt::format("Mean ETA gap of a run, {} vehicles", vehicles),
                                 "mean gap (s)", methods, gaps));
    }
    figures.push_back(box_plot(
        fmt::format("least-distance-{}.svg", name_of(scenario)),
        fmt::format("Least distance, {} scenario, {} vehicles", name_of(scenario), vehicles),
        "least distance (m)", meeting, distances));
  }
}

void draw_fans(Element parent, const SimulationSettings& settings, const Spacing& spacing) {
  constexpr std::size_t flights = 100;
  const Rational duration = (settings.duration.least + settings.duration.most) / 2;
  Problem problem = spacing.problem;
  problem.method = {Rule::nmac};
  problem.front.durations = problem.rear.durations = {{duration, duration}};
  const Rational gap = enclose_gap(problem).upper;
  Element svg =
      add_simulated(parent, fmt::format("{} flights each, {} s apart", flights, rounded(gap)));
  constexpr Pen ahead{colour::black, 1.3, "7 4"};
  constexpr Pen behind{colour::black, 1.3, "1.5 3"};
  add_legend(svg, 42,
             {{{colour::blue, 2}, "front"},
              {ahead, "border: fast, then slow"},
              {behind, "border: slow, then fast"},
              {{colour::vermilion, 2}, "rear"}});
  Chart chart(svg, panel, {time_label, 0, Rational(gap + duration).get_d()},
              {distance_label, 0, problem.sections.front().length.get_d()});
  for (const Role role : {Role::front, Role::rear}) {
    const double entry = role == Role::front ? 0 : gap.get_d();
    for (const Track& track : fly_fan(settings, problem, role, entry, flights)) {
      chart.line(path_of(track),
                 {role == Role::front ? colour::blue : colour::vermilion, 0.6, "none", 0.3});
    }
    const std::vector<Silhouette> borders = silhouettes(problem, Condition::nmac, role);
    chart.line(trace(borders, &Silhouette::ahead, entry), ahead);
    chart.line(trace(borders, &Silhouette::behind, entry), behind);
  }
}

void draw_braking(Element parent, const SimulationSettings& settings, const Spacing& spacing,
                  std::size_t run) {
  constexpr std::array<Pen, 3> pens{
      {{colour::blue, 2}, {colour::green, 2, "8 4"}, {colour::purple, 2, "2 3"}}};
  const Stream stream = fly_stream(settings, spacing, Scenario::violator, run, pens.size());
  Element svg =
      add_simulated(parent, fmt::format("The leader brakes hard, under {}", spacing.name));
  add_legend(svg, 42,
             {{pens[0], "leader"},
              {pens[1], "second"},
              {pens[2], "third"},
              {{colour::grey, 10, "none", 0.15}, "the leader brakes at b_min"}});
  const double length = spacing.problem.sections.front().length.get_d();
  double end = 0;
  for (const Track& track : stream.tracks) {
    end = std::max(end, track.back().time);
  }
  Chart chart(svg, panel, {time_label, 0, end}, {distance_label, 0, length});
  const double from = settings.violator.least.get_d();
  const double to = settings.violator.most.get_d();
  chart.area({{from, 0}, {to, 0}, {to, length}, {from, length}}, colour::grey, 0.15);
  for (std::size_t vehicle = 0; vehicle < pens.size(); ++vehicle) {
    const Track& track = stream.tracks[vehicle];
    chart.line(path_of(track), pens.at(vehicle));
    const Track& leader = stream.tracks[vehicle == 0 ? 0 : vehicle - 1];
    const auto hit = std::ranges::find_if(track, [&](const simulation::Step& step) {
      return vehicle > 0 && step.time <= leader.back().time &&
             state_at(leader, step.time).position <= step.position;
    });
    if (hit != track.end()) {
      chart.marker({hit->time, hit->position}, colour::black, true);
      chart.note({hit->time, hit->position}, "collision", true);
    }
  }
}

}  // namespace

std::vector<StudyFigure> study_figures(const RuleFile& rules, const std::vector<Result>& results) {
  const SimulationSettings& settings = rules.simulation;
  const std::vector<Spacing> spacings = spacings_of(rules);
  std::vector<StudyFigure> figures;
  add_box_plots(settings, results, figures);
  figures.push_back({"fans.svg",
                     "Random flights at up to the full rates, and the borders of all such flights, "
                     "at the minimal NMAC gap.",
                     [&settings, first = spacings.front()](Element parent) {
                       draw_fans(parent, settings, first);
                     }});
  const auto three = std::ranges::find_if(results, [&](const Result& result) {
    return result.scenario == Scenario::violator && result.vehicles == 3 &&
           result.method == spacings.front().name;
  });
  const bool collides = three != results.end() && three->first_colliding_run;
  const std::size_t run = three == results.end() ? 0 : three->first_colliding_run.value_or(0);
  for (const Rule rule : {Rule::nmac, Rule::rss}) {
    const auto spacing = std::ranges::find(
        spacings, rule, [](const Spacing& each) { return each.problem.method.rule; });
    if (spacing != spacings.end()) {
      figures.push_back(
          {fmt::format("braking-{}.svg", name_of(rule)),
           fmt::format("Run {}{}.", run + 1,
                       collides
                           ? fmt::format(", the first in which three vehicles collide under {}",
                                         spacings.front().name)
                           : ""),
           [&settings, chosen = *spacing, run](Element parent) {
             draw_braking(parent, settings, chosen, run);
           }});
    }
  }
  return figures;
}

}  // namespace etagap::report
