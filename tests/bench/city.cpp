// Whole commands on a generated city, against the same commands in one corridor, in one run.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <sstream>

#include "cities.hpp"
#include "etagap/solver/solve.hpp"
#include "timing.hpp"
#include "versus/long_route.hpp"
#include "workspace.hpp"

namespace {

using namespace etagap;
using namespace etagap::testing;

constexpr std::size_t flights_a_day = 20'000;
constexpr std::size_t seconds_a_day = 86'400;

struct Cost {
  double seconds = 0;  // of the processor, its children included
  double elapsed = 0, megabytes = 0;
};

Cost cost_of(benchmark::State& state, const Workspace& workspace, const std::string& command) {
  if (workspace.run("command time -f '%U %S %e %M' -o cost " + command).exit_code != 0) {
    state.SkipWithError("a command failed");
  }
  Cost cost;
  double system = 0;
  std::istringstream(workspace.read("cost")) >> cost.seconds >> system >> cost.elapsed >>
      cost.megabytes;
  return {cost.seconds + system, cost.elapsed, cost.megabytes / 1000};
}

struct DayCosts {
  Cost plan, audit;
};

/// Plans asked.csv, and audits the plan, on one core.
DayCosts plan_and_audit(benchmark::State& state, const Workspace& workspace,
                        const std::string& rules) {
  const Cost plan =
      cost_of(state, workspace, "etagap plan " + rules + " asked.csv --jobs 1 -o planned.csv");
  return {plan, cost_of(state, workspace, "etagap audit " + rules + " planned.csv --jobs 1")};
}

/// The same city each time. At a `load` of 1 it has 20,000 flights a day.
void write_city(const Workspace& workspace, std::size_t flights, std::size_t load,
                std::size_t own_percent, long track_error = 0) {
  Random random(1);
  const RuleFile rules =
      parse_rule_file(city_rules(random, {.track_error = track_error}), "city.toml");
  workspace.write("city.toml", rules.bytes);
  workspace.write("asked.csv",
                  city_requests(random, rules, flights,
                                flights * seconds_a_day / flights_a_day / load, own_percent));
}

DayCosts city_costs(benchmark::State& state, std::size_t flights, std::size_t load = 1,
                    std::size_t own_percent = 0, long track_error = 0) {
  const Workspace workspace;
  write_city(workspace, flights, load, own_percent, track_error);
  return plan_and_audit(state, workspace, "city.toml");
}

void compare(benchmark::State& state, const DayCosts& costs, const DayCosts& base) {
  state.counters = {{"plan_s", costs.plan.seconds},
                    {"plan_ratio", costs.plan.seconds / base.plan.seconds},
                    {"plan_MB", costs.plan.megabytes},
                    {"audit_s", costs.audit.seconds},
                    {"audit_ratio", costs.audit.seconds / base.audit.seconds},
                    {"audit_MB", costs.audit.megabytes}};
}

void city_against_corridor(benchmark::State& state) {
  const Workspace workspace;
  workspace.write("asked.csv", tight_requests(flights_a_day));
  const DayCosts corridor = plan_and_audit(state, workspace, "paper.toml");
  compare(state, city_costs(state, flights_a_day), corridor);
}

/// The ratios are a flight's cost over that of one gap on a route of 20 sections.
void city_with_own_durations(benchmark::State& state) {
  const Problem route = long_route(20);
  const Cost gaps{flights_a_day *
                  time_of(51, [&] { benchmark::DoNotOptimize(enclose_gap(route)); }) / 1e6};
  compare(state, city_costs(state, flights_a_day, 1, 100), {gaps, gaps});
}

void city_with_errors(benchmark::State& state) {
  compare(state, city_costs(state, flights_a_day, 1, 0, 30), city_costs(state, flights_a_day));
}

void city_for_ten_days(benchmark::State& state) {
  compare(state, city_costs(state, 10 * flights_a_day), city_costs(state, flights_a_day));
}

/// A day's flights all ask for a tenth of the day, or twice as many do.
void city_overloaded(benchmark::State& state) {
  compare(state, city_costs(state, 2 * flights_a_day, 20), city_costs(state, flights_a_day, 10));
}

void city_bundle(benchmark::State& state) {
  const Workspace workspace;
  write_city(workspace, 2000, 1, 0);
  plan_and_audit(state, workspace, "city.toml");
  const Cost write = cost_of(state, workspace, "etagap audit city.toml planned.csv --out evidence");
  const Cost recheck = cost_of(state, workspace, "etagap-verify evidence --engine exact");
  double bytes = 0;
  const auto certificates = workspace.tree("evidence/certificates");
  for (const auto& [path, content] : certificates) {
    bytes += static_cast<double>(content.size());
  }
  state.counters = {{"write_s", write.elapsed},
                    {"write_cpu_s", write.seconds},
                    {"recheck_s", recheck.elapsed},
                    {"recheck_cpu_s", recheck.seconds},
                    {"certificates", static_cast<double>(certificates.size())},
                    {"MB", bytes / 1e6}};
}

}  // namespace

// NOLINTBEGIN(cert-err58-cpp): this is how Google Benchmark registers its benchmarks
BENCHMARK(once<city_against_corridor>)->Apply(in_seconds);
BENCHMARK(once<city_with_own_durations>)->Apply(in_seconds);
BENCHMARK(once<city_with_errors>)->Apply(in_seconds);
BENCHMARK(once<city_for_ten_days>)->Apply(in_seconds);
BENCHMARK(once<city_overloaded>)->Apply(in_seconds);
BENCHMARK(once<city_bundle>)->Apply(in_seconds);
// NOLINTEND(cert-err58-cpp)
