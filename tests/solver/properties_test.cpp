#include "assertions.hpp"
#include "brute_force.hpp"
#include "etagap/solver/solve.hpp"

namespace etagap::testing {

TEST_CASE("every random problem's certificates are accepted") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = random_problem(random, seed % 2 == 0 ? Scale::ordinary : Scale::wide);
    const Engine engine = seed < 60 ? Engine::both : Engine::exact;
    const Solution gap = certify_gap(problem);
    const Claim& claim = gap.certificate.claim;
    REQUIRE((holds(gap.verdict) && claim.upper - claim.lower <= SolveOptions().tolerance));
    REQUIRE(outcome_of(gap.certificate, engine) == "accepted");
    REQUIRE((holds(decide(problem, claim.upper)) && !holds(decide(problem, claim.lower))));
    const Rational at =
        round_to(claim.upper * random.uniform(0, 1.5), Rational(1, 10), Round::nearest);
    REQUIRE(outcome_of(certify_margin(problem, at).certificate, engine) == "accepted");
  }
}

TEST_CASE("no sampled state and no random flight beats a certified margin") {
  std::size_t close_calls = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = random_problem(random, Scale::ordinary);
    const Rational gap =
        round_to(whole_stay(problem) * random.uniform(0, 0.6), Rational(1, 100), Round::down);
    const double bound = certify_margin(problem, gap).certificate.claim.lower.get_d();
    double least = sampled_margin(problem, gap.get_d());
    for (int pair = 0; pair < 10; ++pair) {
      least = std::min(least, flown_margin(problem, gap.get_d(), random));
    }
    REQUIRE(least >= bound - 1e-7);
    close_calls += least < bound + 30 ? 1 : 0;
  }
  CHECK(close_calls > 60);  // else the samples would be too tame to catch anything
}

TEST_CASE("exact needs no more than paper, and paper no more than speed") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = random_problem(random, Scale::ordinary);
    if (problem.method.model == Model::speed && problem.sections.size() > 1) {
      continue;  // its speed ranges need not meet
    }
    Rational needed = 0;
    for (const Model model : {Model::exact, Model::paper, Model::speed}) {
      problem.method = {Rule::rss, model, problem.method.rates};
      const GapEnclosure gap = enclose_gap(problem);
      REQUIRE(gap.upper > needed);
      needed = gap.lower;
    }
  }
}

TEST_CASE("a range's gap is at least that of any durations within it") {
  std::size_t narrowed = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem wide = random_problem(random, Scale::ordinary);
    Problem narrow = wide;
    narrow.separation.eta_tolerance /= 2;
    for (FlightPlan* plan : {&narrow.front, &narrow.rear}) {
      for (Range& range : plan->durations) {
        range.most = range.least +=
            (range.most - range.least) * static_cast<long>(random.below(5)) / 4;
      }
    }
    // Past v_max = 2 v_min the paper model's own sets do not nest (paper-windows-do-not-nest);
    // the range still covers every flight.
    if (wide.method.model == Model::paper &&
        std::ranges::any_of(wide.sections, [](const Section& section) {
          return section.v_max > 2 * section.v_min;
        })) {
      narrow.method.model = Model::exact;
    }
    narrowed += narrow.front == wide.front && narrow.rear == wide.rear ? 0U : 1U;
    REQUIRE(enclose_gap(wide).upper > enclose_gap(narrow).lower);
  }
  CHECK(narrowed > 100);
}

}  // namespace etagap::testing
