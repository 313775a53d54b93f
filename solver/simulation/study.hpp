#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etagap/input/rule_file.hpp"
#include "etagap/solver/simulation/track.hpp"
#include "etagap/solver/workers.hpp"

// The paper's experiments. Gaps come from the solver; all else is floating point and no proof.
namespace etagap::simulation {

/// A way of spacing and of avoiding: NMAC with one distance, or RSS under one model.
struct Spacing {
  std::string name;
  Problem problem;  // without durations
};

/// Throws an InputError if the settings do not fit the rules.
std::vector<Spacing> spacings_of(const RuleFile& rules);

struct Stream {
  std::vector<Rational> durations;
  std::vector<Rational> gaps;  // to the vehicle before; one fewer than vehicles
  std::vector<Track> tracks;
};

/// One run. A vehicle depends only on those ahead, so the first n are the run with n vehicles.
Stream fly_stream(const SimulationSettings& settings, const Spacing& spacing, Scenario scenario,
                  std::size_t run, std::size_t vehicles);

/// Flights of one duration with random accelerations up to the full rates, and no other traffic.
std::vector<Track> fly_fan(const SimulationSettings& settings, const Problem& problem, Role role,
                           double entry, std::size_t count);

/// For a box plot.
struct Spread {
  double least = 0, lower_quartile = 0, median = 0, upper_quartile = 0, most = 0;
};

struct Result {
  std::string method;
  Scenario scenario = Scenario::normal;
  std::size_t vehicles = 0, runs = 0, collisions = 0;
  std::optional<std::size_t> first_colliding_run;
  double collision_percent = 0, collision_low = 0, collision_high = 0;  // Wilson, 95 %
  double mean_gap = 0;
  std::optional<double> mean_exit_time;  // of the last vehicle, over runs without a collision
  Spread gap;                            // of each run's mean gap
  std::optional<Spread> least_distance;  // of each run's least; 0 in a collision
};

/// By scenario, then method, then number of vehicles.
std::vector<Result> run_study(const RuleFile& rules, const Workers& workers = {});

}  // namespace etagap::simulation
