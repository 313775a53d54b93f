// Certifies many random problems across wide scales and has each certificate checked.
//
//     etagap-stress COUNT exact|z3|both|coq|all [FIRST_SEED] [TOLERANCE] [errors]
//
// A quarter are routes and pads of whole flights, a quarter networks, and the rest corridors,
// windows and routes of any model. A third are in knots, or if networks turned. Prints each seed
// that fails, and exits 1 if there is any. With `errors`, all are networks with errors.

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <mutex>

#include "etagap/base/parallel.hpp"
#include "etagap/certs/zones.hpp"
#include "etagap/solver/solve.hpp"
#include "etagap/verifier/verify.hpp"
#include "in_space.hpp"
#include "networks.hpp"

namespace {

using namespace etagap;

Problem problem_for(std::uint64_t seed, testing::Random& random, bool has_errors) {
  if (has_errors && seed % 5 == 0) {
    return testing::random_winding_network(random);
  }
  if (has_errors || seed % 4 == 3) {
    const Problem network =
        (has_errors ? testing::random_wandering_network : testing::random_network)(random);
    return seed % 3 == 0 ? testing::moved(network, testing::turned) : network;
  }
  const Problem typed = (seed % 4 != 1 ? testing::random_problem : testing::random_whole_problem)(
      random, testing::Scale::wide);
  return seed % 3 == 0 ? testing::in_knots(typed) : typed;
}

/// Under RSS alone, a crossing leaves undecided what the rule itself allows.
bool is_settled(const Problem& problem, Verdict verdict) {
  return verdict != Verdict::undecided || leaves_a_crossing_open(problem);
}

class Figures {
 public:
  void add(double value) {
    const std::scoped_lock lock(mutex_);
    values_.push_back(value);
  }

  template <class Action>
  auto time(const Action& action) {
    const auto start = std::chrono::steady_clock::now();
    auto result = action();
    add(std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start)
            .count());
    return result;
  }

  void print(std::string_view name) {
    std::ranges::sort(values_);
    if (!values_.empty()) {
      fmt::print("{:<18} median {:9.3f}   99 % {:9.3f}   worst {:9.3f}\n", name,
                 values_[values_.size() / 2], values_[values_.size() * 99 / 100], values_.back());
    }
  }

 private:
  std::mutex mutex_;
  std::vector<double> values_;
};

class Stress {
 public:
  Stress(Engine engine, Rational tolerance) : engine_(engine), options_{std::move(tolerance), 0} {}

  /// What went wrong, if anything.
  std::string run(std::uint64_t seed, bool has_errors) {
    testing::Random random(seed);
    const Problem problem = problem_for(seed, random, has_errors);
    const GapEnclosure quick = enclosing_.time([&] { return enclose_gap(problem, options_); });
    const Solution gap = certifying_.time([&] { return certify_gap(problem, options_); });
    const Claim& claim = gap.certificate.claim;
    if (!is_settled(problem, quick.verdict) || quick.lower > claim.upper ||
        quick.upper < claim.lower) {
      return "the enclosure is undecided, or disagrees with the certificate";
    }
    if (claim.upper - claim.lower > testing::promised_width(problem, options_.tolerance)) {
      return "the enclosure is too wide";
    }
    wider_ += claim.upper - claim.lower > options_.tolerance ? 1 : 0;
    if (const std::string fault = fault_of(gap); !fault.empty()) {
      return "gap: " + fault;
    }
    if (is_network(problem) &&
        testing::margin_in_space(problem, claim.upper.get_d(), random, 2) < -1e-6) {
      return "two flights come too close";
    }
    // A gap that a user might type, or one at the edge of the enclosure.
    const Rational drawn =
        random.chance(30) ? claim.lower
        : random.chance(20)
            ? claim.upper
            : round_to(claim.upper * random.uniform(0, 1.5),
                       power_of_ten(-static_cast<long>(random.below(3))), Round::nearest);
    const Rational at = is_network(problem) ? drawn : std::max<Rational>(drawn, 0);
    const Solution margin = certifying_.time([&] { return certify_margin(problem, at, options_); });
    if (const std::string fault = fault_of(margin); !fault.empty()) {
      return fmt::format("margin at {}: {}", to_exact(at), fault);
    }
    const bool agrees =
        margin.verdict == Verdict::refuted ? at < claim.upper : claim.apart || at > claim.lower;
    return agrees && decide(problem, at) == margin.verdict ? "" : "the margin contradicts the gap";
  }

  void print_figures() {
    enclosing_.print("enclose, ms");
    certifying_.print("certify, ms");
    checking_.print("check, ms");
    sizes_.print("certificate, kB");
    fmt::print("{} gaps are enclosed less narrowly than asked, all within 0.01 s\n", wider_.load());
  }

 private:
  std::string fault_of(const Solution& solution) {
    const Claim& claim = solution.certificate.claim;
    const bool is_strict = testing::promised_width(solution.certificate.problem,
                                                   options_.tolerance) == options_.tolerance;
    if (!is_settled(solution.certificate.problem, solution.verdict) ||
        (is_strict && claim.upper - claim.lower > options_.tolerance)) {
      return "undecided";
    }
    const std::string text = write_certificate(solution.certificate);
    sizes_.add(static_cast<double>(text.size()) / 1000);
    return checking_.time([&] { return verify(parse_certificate(text, "certificate"), {engine_}); })
        .reason;
  }

  Engine engine_;
  SolveOptions options_;
  Figures enclosing_, certifying_, checking_, sizes_;
  std::atomic<std::size_t> wider_ = 0;
};

int run(std::vector<std::string> arguments) {
  const bool has_errors = std::erase(arguments, "errors") > 0;
  const std::size_t count = std::stoul(arguments.at(0));
  const std::size_t first_seed = arguments.size() > 2 ? std::stoul(arguments[2]) : 0;
  Stress stress(parse_name<Engine>("engine", arguments.at(1)),
                parse_number(arguments.size() > 3 ? arguments[3] : "1e-6"));
  std::atomic<std::size_t> failures = 0;
  for_each_index(count, 0, [&](std::size_t index) {
    std::string fault;
    try {
      fault = stress.run(first_seed + index, has_errors);
    } catch (const std::exception& error) {
      fault = error.what();
    }
    if (!fault.empty()) {
      fmt::print("seed {}: {}\n", first_seed + index, fault);
      static_cast<void>(std::fflush(stdout));
      ++failures;
    }
  });
  stress.print_figures();
  fmt::print("{} problems, {} failures\n", count, failures.load());
  return failures == 0 ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run({argv + 1, argv + argc});
  } catch (const std::exception&) {
    static_cast<void>(std::fputs(
        "usage: etagap-stress COUNT exact|z3|both|coq|all [FIRST_SEED] [TOLERANCE] [errors]\n",
        stderr));
    return 2;
  }
}
