#include "etagap/solver/simulation/study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "etagap/input/wind.hpp"
#include "etagap/solver/simulation/flight.hpp"
#include "etagap/solver/solve.hpp"

namespace etagap::simulation {
namespace {

Airway airway_of(const SimulationSettings& settings, const Problem& problem, bool full_rates) {
  const Section& section = problem.sections.front();
  const Aircraft& aircraft = problem.front.aircraft;
  return {section.length.get_d(),
          lowest_speed(section, aircraft).get_d(),
          highest_speed(section, aircraft).get_d(),
          (full_rates ? aircraft.a_max : aircraft.a_comf).get_d(),
          -(full_rates ? aircraft.b_min : aircraft.b_comf).get_d(),
          settings.step.get_d()};
}

/// Detect and avoid: brake comfortably while the vehicle ahead is within the rule's distance.
Override avoid(const Problem& problem, const Track& leader) {
  const Aircraft& aircraft = problem.front.aircraft;
  const Range speeds = route_speeds(problem.sections, aircraft);
  const double reaction_time = problem.separation.delay.get_d();
  const double nmac = problem.separation.safe_distance.get_d() +
                      Rational(speeds.most - speeds.least).get_d() * reaction_time;
  return [&leader, reaction_time, nmac, is_nmac = problem.method.rule == Rule::nmac,
          a_max = aircraft.a_max.get_d(), hard = -aircraft.b_min.get_d(),
          soft = -aircraft.b_comf.get_d()](const Step& own) {
    if (own.time > leader.back().time) {
      return 0.0;
    }
    const Step ahead = state_at(leader, own.time);
    const double after_reacting = own.speed + a_max * reaction_time;
    const double rss = (own.speed + after_reacting) / 2 * reaction_time +
                       after_reacting * after_reacting / (2 * soft) -
                       ahead.speed * ahead.speed / (2 * hard);
    return ahead.position - own.position <= (is_nmac ? nmac : std::max(0.0, rss)) ? soft : 0.0;
  };
}

Override meet_violator(const SimulationSettings& settings, const Problem& problem,
                       Scenario scenario) {
  const double rate = scenario == Scenario::violator ? -problem.front.aircraft.b_min.get_d() : 0;
  const double slack =
      settings.step.get_d() * 1e-6;  // a step's time may fall just short of its tick
  return [rate, from = settings.violator.least.get_d() - slack,
          to = settings.violator.most.get_d() - slack](const Step& own) {
    return own.time >= from && own.time < to ? rate : 0;
  };
}

/// What one run shows for its first few vehicles.
struct Sample {
  double mean_gap, least_distance, exit_time;
};

std::vector<Sample> samples_of(const Stream& stream,
                               const std::vector<std::size_t>& vehicle_counts) {
  std::vector<Sample> by_count(stream.tracks.size() + 1,
                               {0, std::numeric_limits<double>::infinity(), 0});
  double scheduled = 0;
  for (std::size_t count = 2; count <= stream.tracks.size(); ++count) {
    const Track& last = stream.tracks[count - 1];
    scheduled += stream.gaps[count - 2].get_d();
    by_count[count] = {scheduled / static_cast<double>(count - 1),
                       std::min(by_count[count - 1].least_distance,
                                least_distance(stream.tracks[count - 2], last)),
                       last.back().time};
  }
  std::vector<Sample> samples;
  samples.reserve(vehicle_counts.size());
  for (const std::size_t count : vehicle_counts) {
    samples.push_back(by_count[count]);
  }
  return samples;
}

Spread spread_of(std::vector<double> values) {
  std::ranges::sort(values);
  const auto quantile = [&](double share) {
    const double place = share * static_cast<double>(values.size() - 1);
    const auto below = static_cast<std::size_t>(place);
    return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)],
                     place - std::floor(place));
  };
  return {values.front(), quantile(0.25), quantile(0.5), quantile(0.75), values.back()};
}

double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

void add_collision_interval(Result& result) {
  constexpr double z = 1.959964;
  const auto runs = static_cast<double>(result.runs);
  const auto hits = static_cast<double>(result.collisions);
  const double centre = (hits + z * z / 2) / (runs + z * z);
  const double half = z * std::sqrt(hits * (runs - hits) / runs + z * z / 4) / (runs + z * z);
  result.collision_percent = 100 * hits / runs;
  result.collision_low = result.collisions == 0 ? 0 : 100 * (centre - half);
  result.collision_high = result.collisions == result.runs ? 100 : 100 * (centre + half);
}

Result summarise(const std::vector<std::vector<Sample>>& runs, std::size_t column) {
  Result result;
  std::vector<double> gaps;
  std::vector<double> distances;
  std::vector<double> exit_times;
  for (const std::vector<Sample>& run : runs) {
    const Sample& sample = run[column];
    if (sample.least_distance > 0) {
      exit_times.push_back(sample.exit_time);
    } else if (result.collisions++ == 0) {
      result.first_colliding_run = gaps.size();
    }
    gaps.push_back(sample.mean_gap);
    if (std::isfinite(sample.least_distance)) {
      distances.push_back(std::max(0.0, sample.least_distance));
    }
  }
  result.runs = runs.size();
  add_collision_interval(result);
  result.mean_gap = mean_of(gaps);
  result.gap = spread_of(gaps);
  result.mean_exit_time = exit_times.empty() ? std::nullopt : std::optional(mean_of(exit_times));
  result.least_distance = distances.empty() ? std::nullopt : std::optional(spread_of(distances));
  return result;
}

void validate_settings(const RuleFile& rules) {
  constexpr long most_steps = 10'000;
  const SimulationSettings& settings = rules.simulation;
  if (is_network(rules)) {
    throw InputError(
        "it flies one corridor, and this file is a network; give it a file with one [[section]] "
        "and no waypoints");
  }
  if (rules.sections.size() != 1) {
    throw InputError("it flies one corridor, not a route of several sections");
  }
  if (settings.vehicles.empty() || settings.scenarios.empty() ||
      (settings.nmac_distances.empty() && settings.rss_models.empty())) {
    throw InputError("it needs at least one number of vehicles, one scenario and one method");
  }
  if (has_ties(rules.sections)) {
    throw InputError(
        "its vehicles enter and leave at any speed, so it cannot keep an entry_speed or "
        "exit_speed");
  }
  const Aircraft& aircraft = find_aircraft(rules, settings.aircraft);
  const Rational& v_min = lowest_speed(rules.sections.front(), aircraft);
  if (v_min == 0) {
    throw InputError(
        fmt::format("its vehicles do not hover, so the section or the type needs a v_min above {}",
                    rules.wind ? "the wind" : "0"));
  }
  with_place("duration", [&] {
    validate_durations(rules, nullptr, rules.sections, aircraft, {settings.duration});
  });
  const Rational recovery = v_min / aircraft.a_comf;
  if (settings.duration.most + settings.violator.most + recovery > most_steps * settings.step) {
    throw InputError(
        fmt::format("a flight would be past the limit of {} steps; raise 'step'", most_steps));
  }
}

}  // namespace

std::vector<Spacing> spacings_of(const RuleFile& rules) {
  return with_place(place(rules.name, rules.simulation.line) + ": simulation", [&] {
    validate_settings(rules);
    const FlightPlan plan{find_aircraft(rules, rules.simulation.aircraft), {}};
    std::vector<Spacing> spacings;
    for (const Rational& distance : rules.simulation.nmac_distances) {
      spacings.push_back({"NMAC" + to_exact(distance),
                          {rules.sections, rules.separation, {Rule::nmac}, plan, plan}});
      spacings.back().problem.separation.safe_distance = distance;
      validate(spacings.back().problem.separation);
    }
    for (const Model model : rules.simulation.rss_models) {
      spacings.push_back({model == Model::paper ? "RSS" : fmt::format("RSS-{}", name_of(model)),
                          {rules.sections, rules.separation, {Rule::rss, model}, plan, plan}});
    }
    return spacings;
  });
}

Stream fly_stream(const SimulationSettings& settings, const Spacing& spacing, Scenario scenario,
                  std::size_t run, std::size_t vehicles) {
  const Airway airway = airway_of(settings, spacing.problem, false);
  const auto& [least, most] = settings.duration;
  Problem pair = spacing.problem;
  Stream stream;
  Rational entry;
  for (std::size_t vehicle = 0; vehicle < vehicles; ++vehicle) {
    Dice dice(settings.seed, run, vehicle);
    const Rational drawn =
        round_to(dice.between(least.get_d(), most.get_d()), Rational(1, 1000), Round::nearest);
    const Rational& duration = stream.durations.emplace_back(std::clamp(drawn, least, most));
    pair.front.durations = std::exchange(pair.rear.durations, {{duration, duration}});
    if (vehicle > 0) {
      const Rational gap = enclose_gap(pair).upper;
      entry += stream.gaps.emplace_back(
          settings.enter_on_step ? round_to(gap, settings.step, Round::up) : gap);
    }
    const Override brakes =
        vehicle == 0 ? meet_violator(settings, pair, scenario) : avoid(pair, stream.tracks.back());
    double start = entry.get_d();
    if (vehicle > 0 && settings.hold_at_entry && scenario == Scenario::violator) {
      start = std::max(start, stream.tracks.back().front().time);
      while (brakes({start, 0, airway.v_max, 0}) > 0) {
        start += airway.step;
      }
    }
    stream.tracks.push_back(fly(airway, start, duration.get_d(), dice, brakes));
  }
  return stream;
}

std::vector<Track> fly_fan(const SimulationSettings& settings, const Problem& problem, Role role,
                           double entry, std::size_t count) {
  std::vector<Track> tracks;
  for (std::size_t run = 0; run < count; ++run) {
    Dice dice(settings.seed, run, static_cast<std::uint64_t>(role));
    tracks.push_back(fly(airway_of(settings, problem, true), entry,
                         plan_of(problem, role).durations.front().least.get_d(), dice,
                         [](const Step&) { return 0.0; }));
  }
  return tracks;
}

std::vector<Result> run_study(const RuleFile& rules, const Workers& workers) {
  const SimulationSettings& settings = rules.simulation;
  const std::vector<Spacing> spacings = spacings_of(rules);
  const std::size_t most_vehicles = std::ranges::max(settings.vehicles);
  const std::size_t total = settings.scenarios.size() * spacings.size() * settings.runs;
  std::size_t before = 0;
  const Workers overall{workers.jobs,
                        [&](const char* /*stage*/, std::size_t done, std::size_t /*count*/) {
                          if (workers.progress) {
                            workers.progress("simulate", before + done, total);
                          }
                        }};
  std::vector<Result> results;
  for (const Scenario scenario : settings.scenarios) {
    for (const Spacing& spacing : spacings) {
      std::vector<std::vector<Sample>> runs(settings.runs);
      for_each_batch(settings.runs, 1, overall, [&](std::size_t run, std::size_t /*end*/) {
        runs[run] = samples_of(fly_stream(settings, spacing, scenario, run, most_vehicles),
                               settings.vehicles);
      });
      before += settings.runs;
      for (std::size_t column = 0; column < settings.vehicles.size(); ++column) {
        Result& result = results.emplace_back(summarise(runs, column));
        result.method = spacing.name;
        result.scenario = scenario;
        result.vehicles = settings.vehicles[column];
      }
    }
  }
  return results;
}

}  // namespace etagap::simulation
