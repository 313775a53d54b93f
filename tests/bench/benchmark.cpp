// etagap on the reference problems, against what a user would otherwise do, in one run on one core.
// Each benchmark times every problem by itself and reports the median and the worst.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "baselines.hpp"
#include "etagap/base/text.hpp"
#include "etagap/solver/solve.hpp"
#include "etagap/verifier/engines/coq_engine.hpp"
#include "long_network.hpp"
#include "problems.hpp"
#include "timing.hpp"
#include "versus/long_route.hpp"
#include "workspace.hpp"

namespace {

using namespace etagap;
using namespace etagap::testing;

double time_to_enclose(const Problem& problem) {
  return time_of(51, [&] { benchmark::DoNotOptimize(enclose_gap(problem)); });
}

void report(benchmark::State& state, const std::string& name, const std::vector<double>& values) {
  state.counters[name + "_median"] = median(values);
  state.counters[name + "_worst"] = std::ranges::max(values);
}

void rigorous_gap(benchmark::State& state) {
  std::vector<double> times;
  for (const Reference& reference : reference_problems()) {
    times.push_back(time_to_enclose(reference.problem));
  }
  report(state, "us", times);
}

/// From the bytes on. The Coq engine's time includes both readers and the way to its process.
bool is_accepted(const std::string& text, Engine engine) {
  return verifier::verify_bytes(parse_certificate(text, "certificate"), text, {engine}).outcome ==
         Outcome::accepted;
}

void certificates(benchmark::State& state) {
  std::vector<double> writing;
  std::vector<double> exact;
  std::vector<double> coq;
  std::vector<double> coq_to_exact;
  std::vector<double> coq_to_z3;
  std::vector<double> z3;
  std::vector<double> sizes;
  double not_accepted = 0;
  for (const Reference& reference : reference_problems()) {
    std::string text;
    writing.push_back(
        time_of(9, [&] { text = write_certificate(certify_gap(reference.problem).certificate); }));
    sizes.push_back(static_cast<double>(text.size()));
    const auto check = [&](Engine engine) { not_accepted += is_accepted(text, engine) ? 0 : 1; };
    exact.push_back(time_of(9, [&] { check(Engine::exact); }));
    z3.push_back(time_of(3, [&] { check(Engine::z3); }) / 1000);
    coq.push_back(time_of(9, [&] { check(Engine::coq); }));
    coq_to_exact.push_back(coq.back() / exact.back());
    coq_to_z3.push_back(coq.back() / 1000 / z3.back());
  }
  report(state, "write_us", writing);
  report(state, "exact_us", exact);
  report(state, "z3_ms", z3);
  report(state, "coq_us", coq);
  report(state, "coq_to_exact", coq_to_exact);
  report(state, "coq_to_z3", coq_to_z3);
  report(state, "bytes", sizes);
  state.counters["not_accepted"] = not_accepted;
}

/// A time-out counts as the cap, so the ratio is a lower bound.
void against_z3_bisection(benchmark::State& state) {
  std::vector<double> times;
  std::vector<double> ratios;
  double time_outs = 0;
  double wrong = 0;
  for (const Reference& reference : reference_problems()) {
    std::optional<double> gap;
    times.push_back(
        time_of(
            1,
            [&] { gap = z3_bisection(reference.problem, std::chrono::seconds(state.range())); }) /
        1000);
    ratios.push_back(1000 * times.back() / time_to_enclose(reference.problem));
    time_outs += gap ? 0 : 1;
    wrong += gap && std::abs(*gap - reference.gap.get_d()) > 1e-5 ? 1 : 0;
  }
  state.counters = {{"z3_ms_median", median(times)},
                    {"ratio_median", median(ratios)},
                    {"ratio_least", std::ranges::min(ratios)},
                    {"time_outs", time_outs},
                    {"wrong", wrong}};
}

/// Every reference corridor, posed as the paper's RSS problem.
void against_slsqp(benchmark::State& state) {
  std::vector<Problem> problems;
  std::vector<double> theirs;
  std::vector<double> ours;
  double wrong = 0;
  double unsafe = 0;
  for (Reference& reference : reference_problems()) {
    Problem& problem = reference.problem;
    problem.method = {Rule::rss, Model::paper};
    if (reference.kind != "corridor" || std::ranges::find(problems, problem) != problems.end()) {
      continue;
    }
    problems.push_back(problem);
    double gap = 0;
    theirs.push_back(time_of(51, [&] { gap = slsqp_gap(problem); }));
    ours.push_back(time_to_enclose(problem));
    const double error = gap - enclose_gap(problem).upper.get_d();
    wrong += std::abs(error) > 1e-4 ? 1 : 0;
    unsafe += error < -1e-4 ? 1 : 0;
  }
  state.counters = {{"problems", static_cast<double>(problems.size())},
                    {"slsqp_us_median", median(theirs)},
                    {"etagap_us_median", median(ours)},
                    {"ratio", median(theirs) / median(ours)},
                    {"wrong", wrong},
                    {"wrong_and_unsafe", unsafe}};
}

void route(benchmark::State& state) {
  const Problem problem = long_route(state.range());
  std::string text;
  state.counters["enclose_us"] = time_to_enclose(problem);
  state.counters["write_us"] =
      time_of(5, [&] { text = write_certificate(certify_gap(problem).certificate); });
  state.counters["bytes"] = static_cast<double>(text.size());
  for (const Engine engine : {Engine::exact, Engine::coq, Engine::z3}) {
    state.counters[fmt::format("{}_ms", name_of(engine))] =
        time_of(1,
                [&] {
                  if (!is_accepted(text, engine)) {
                    state.SkipWithError("not accepted");
                  }
                }) /
        1000;
  }
}

/// Two routes in space beside one route of as many sections.
template <Layout How>
void network(benchmark::State& state) {
  const Problem problem = long_network(state.range(), How);
  std::string text;
  const double enclosing = time_to_enclose(problem);
  state.counters["enclose_us"] = enclosing;
  state.counters["to_one_track"] = enclosing / time_to_enclose(long_route(state.range()));
  state.counters["errors_15m_ratio"] = time_to_enclose(with_errors(problem, {15, 15})) / enclosing;
  state.counters["errors_185m_ratio"] =
      time_to_enclose(with_errors(problem, {185, 15})) / enclosing;
  state.counters["write_us"] =
      time_of(5, [&] { text = write_certificate(certify_gap(problem).certificate); });
  state.counters["bytes"] = static_cast<double>(text.size());
  state.counters["exact_us"] = time_of(3, [&] {
    if (verify(parse_certificate(text, "network"), {Engine::exact}).outcome != Outcome::accepted) {
      state.SkipWithError("not accepted");
    }
  });
}

void by_legs(benchmark::internal::Benchmark* benchmark) {
  benchmark->Apply(in_seconds)->ArgName("legs")->Arg(20)->Arg(200);
}

/// Seconds that a command takes; it must succeed.
double run(benchmark::State& state, const Workspace& workspace, const std::string& command) {
  return time_of(1,
                 [&] {
                   if (workspace.run(command).exit_code != 0) {
                     state.SkipWithError("a command failed");
                   }
                 }) /
         1e6;
}

void write_tight_schedule(benchmark::State& state, const Workspace& workspace) {
  workspace.write("asked.csv", tight_requests(state.range()));
  state.counters["plan_s"] =
      run(state, workspace, "etagap plan paper.toml asked.csv --jobs 1 -o tight.csv");
}

void audit(benchmark::State& state) {
  const Workspace workspace;
  write_tight_schedule(state, workspace);
  state.counters["audit_s"] = run(
      state, workspace, "command time -f %M -o peak etagap audit paper.toml tight.csv --jobs 1");
  state.counters["audit_MB"] = parse_number(trim(workspace.read("peak"))).get_d() / 1000;
}

void audit_bundle(benchmark::State& state) {
  const Workspace workspace;
  write_tight_schedule(state, workspace);
  state.counters["write_s"] =
      run(state, workspace, "etagap audit paper.toml tight.csv --out evidence");
  state.counters["recheck_s"] = run(state, workspace, "etagap-verify evidence --engine exact");
  state.counters["certificates"] =
      static_cast<double>(workspace.tree("evidence/certificates").size());
}

void study(benchmark::State& state) {
  state.counters["seconds"] = run(state, Workspace(), "etagap simulate paper.toml");
}

}  // namespace

// NOLINTBEGIN(cert-err58-cpp): this is how Google Benchmark registers its benchmarks
BENCHMARK(once<rigorous_gap>)->Apply(in_seconds);
BENCHMARK(once<certificates>)->Apply(in_seconds);
BENCHMARK(once<against_slsqp>)->Apply(in_seconds);
BENCHMARK(once<route>)->Apply(in_seconds)->ArgName("sections")->Arg(10)->Arg(100);
BENCHMARK(once<network<Layout::crossing>>)->Apply(by_legs);
BENCHMARK(once<network<Layout::merge>>)->Apply(by_legs);
BENCHMARK(once<network<Layout::one_route>>)->Apply(by_legs);
BENCHMARK(once<audit>)->Apply(in_seconds)->ArgName("flights")->Arg(100'000)->Arg(1'000'000);
BENCHMARK(once<audit_bundle>)->Apply(in_seconds)->ArgName("flights")->Arg(10'000);
BENCHMARK(once<study>)->Apply(in_seconds);
BENCHMARK(once<against_z3_bisection>)->Apply(in_seconds)->ArgName("cap_s")->Arg(2);
// NOLINTEND(cert-err58-cpp)
