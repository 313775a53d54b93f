#include <cmath>

#include "assertions.hpp"
#include "brute_force.hpp"
#include "etagap/solver/solve.hpp"

namespace etagap::testing {

TEST_CASE("every random problem's certificates are accepted") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = (seed % 8 < 6 ? random_problem : random_whole_problem)(
        random, seed % 2 == 0 ? Scale::ordinary : Scale::wide);
    const Engine engine = seed < 60 ? Engine::both : Engine::exact;
    const Solution gap = certify_gap(problem);
    const Claim& claim = gap.certificate.claim;
    REQUIRE((holds(gap.verdict) &&
             claim.upper - claim.lower <= promised_width(problem, SolveOptions().tolerance)));
    REQUIRE(outcome_of(gap.certificate, engine) == "accepted");
    REQUIRE(holds(decide(problem, std::max<Rational>(claim.upper, 0))));
    REQUIRE((claim.lower < 0 || !holds(decide(problem, claim.lower))));
    const Rational at =
        round_to(abs(claim.upper) * random.uniform(0, 1.5), Rational(1, 10), Round::nearest);
    REQUIRE(outcome_of(certify_margin(problem, at).certificate, engine) == "accepted");
  }
}

TEST_CASE("no sampled state and no random flight beats a certified margin") {
  std::size_t close_calls = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = random_problem(random, Scale::ordinary);
    if (problem.method.model == Model::exact && has_ties(problem.sections)) {
      problem.method.model = Model::paper;  // these samples know no ties
    }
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

TEST_CASE("no random whole flight beats a certified margin") {
  std::size_t close_calls = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = random_whole_problem(random, Scale::ordinary);
    const Rational gap =
        round_to(whole_stay(problem) * random.uniform(0, 0.4), Rational(1, 100), Round::down);
    const Claim claim = certify_margin(problem, gap).certificate.claim;
    const double least = whole_flight_margin(problem, gap.get_d(), random);
    if (claim.kind == ClaimKind::no_overlap) {
      REQUIRE(std::isinf(least));
    } else {
      REQUIRE(least >= claim.lower.get_d() - 1e-7);
      close_calls += least < claim.lower.get_d() + 30 ? 1U : 0U;
    }
  }
  CHECK(close_calls > 50);  // else the flights would be too tame to catch anything
}

TEST_CASE("the unit of length does not change a gap, nor whether it is certified") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = random_whole_problem(random, Scale::ordinary);
    const GapEnclosure typed = enclose_gap(problem);
    const Certificate scaled = certify_gap(in_knots(problem)).certificate;
    REQUIRE((scaled.claim.lower < typed.upper && typed.lower < scaled.claim.upper));
    REQUIRE(outcome_of(scaled, Engine::exact) == "accepted");
  }
}

TEST_CASE("exact needs no more than paper, and paper no more than speed") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem =
        (seed % 3 == 0 ? random_whole_problem : random_problem)(random, Scale::ordinary);
    if (problem.method.model != Model::exact && problem.sections.size() > 1) {
      continue;  // it need not be flyable
    }
    Rational needed = -2 * problem.separation.eta_tolerance;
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
    GapEnclosure within;
    if (const std::string refusal = refusal_of([&] { within = enclose_gap(narrow); });
        refusal != "no error") {
      REQUIRE_THAT(refusal, Contains("this plan cannot be flown"));
      continue;
    }
    narrowed += narrow.front == wide.front && narrow.rear == wide.rear ? 0U : 1U;
    REQUIRE(enclose_gap(wide).upper > within.lower);
  }
  CHECK(narrowed > 100);
}

}  // namespace etagap::testing
