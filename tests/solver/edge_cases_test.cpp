#include "assertions.hpp"
#include "etagap/solver/solve.hpp"

namespace etagap::testing {
namespace {

void check_gap(const Problem& problem, Verdict verdict, const Rational& gap) {
  const Solution solution = certify_gap(problem);
  CHECK(solution.verdict == verdict);
  CHECK((solution.certificate.claim.lower <= gap && gap < solution.certificate.claim.upper));
  CHECK(outcome_of(solution.certificate) == "accepted");
}

void check_margin(const Problem& problem, const Rational& gap, Verdict verdict,
                  const Rational& min_margin = 0) {
  const Solution solution = certify_margin(problem, gap, {.min_margin = min_margin});
  CHECK(solution.verdict == verdict);
  CHECK(verdict_of(problem, solution.certificate.claim, min_margin) == verdict);
  CHECK(decide(problem, gap, min_margin) == verdict);
  CHECK(outcome_of(solution.certificate) == "accepted");
}

}  // namespace

TEST_CASE("a tie is refuted, and the least step above it is proved") {
  const auto [rule, model, tie] =
      GENERATE(table<Rule, Model, std::string>({{Rule::nmac, Model::exact, "10.25"},
                                                {Rule::rss, Model::paper, "4139/240"},
                                                {Rule::both, Model::exact, "3839/240"}}));
  const Problem problem = paper_problem(rule, model);
  check_margin(problem, exactly(tie), Verdict::refuted);
  check_margin(problem, exactly(tie) + exactly("1e-40"), Verdict::proved);
  check_margin(problem, exactly(tie) - exactly("1e-40"), Verdict::refuted);
  check_margin(problem, exactly(tie) + 1, Verdict::refuted, 80);
  check_margin(problem, exactly(tie) + 1, Verdict::proved, exactly("79.9999999999"));
}

TEST_CASE("durations at their limits leave one flight") {
  check_gap(paper_problem(Rule::nmac, Model::exact, "62.5", "62.5"), Verdict::proved,
            fraction(220, 80));
  check_gap(paper_problem(Rule::nmac, Model::exact, "250/3", "250/3"), Verdict::proved,
            fraction(220, 60));
  // 80 + 1.5 + 83^2/6 - 80^2/8 metres, at 80 m/s.
  check_gap(paper_problem(Rule::rss, Model::exact, "62.5", "62.5"), Verdict::proved,
            Rational(1289, 240));
  // The rear would leave first, so it must be held back until the front is nearly out.
  check_gap(paper_problem(Rule::nmac, Model::exact, "250/3", "62.5"), Verdict::proved,
            Rational(250, 3) - fraction(4780, 80));
}

TEST_CASE("one speed and no delay leave the plain distances") {
  Problem problem =
      paper_problem(Rule::nmac, GENERATE(Model::exact, Model::paper, Model::speed), "100", "100");
  problem.sections = {{5000, 50, 50}};
  problem.separation.delay = 0;
  check_gap(problem, Verdict::proved, 4);
  problem.method.rule = Rule::rss;
  check_gap(problem, Verdict::proved, (fraction(2500, 6) - fraction(2500, 8)) / 50);
  problem.rear.aircraft.b_comf = -4;
  check_gap(problem, Verdict::proved, 0);
  check_margin(problem, 0, Verdict::refuted);
}

TEST_CASE("a speed change that does not fit needs more than the paper's formula gives") {
  check_gap(paper_problem(Rule::nmac, Model::exact, "62.6", "83.2"), Verdict::proved,
            exactly("2.85"));
}

TEST_CASE("a corridor no longer than the required distance is exclusive") {
  Problem problem = paper_problem(Rule::nmac, Model::exact);
  problem.separation.safe_distance = GENERATE(4980, 6000);
  check_gap(problem, Verdict::exclusive, 70);
  check_margin(problem, 70, Verdict::refuted);
  check_margin(problem, 70 + exactly("1e-20"), Verdict::exclusive);
}

TEST_CASE("at a gap of exactly the front's stay, the two meet for an instant") {
  check_margin(paper_problem(Rule::both, Model::exact), 70, Verdict::proved);
}

TEST_CASE("under the paper model, a proof for a range need not cover a duration within it") {
  Problem wide = paper_problem(Rule::rss, Model::paper, "13", "37..42");
  wide.sections = {{1000, 5, 80}};
  Problem narrow = wide;
  narrow.rear.durations = {{42, 42}};
  CHECK((decide(wide, 9) == Verdict::proved && decide(narrow, 9) == Verdict::refuted));
  CHECK_FALSE(covers(wide, narrow));
  CHECK(covers(narrow, narrow));
  wide.method.model = narrow.method.model = Model::exact;
  CHECK(covers(wide, narrow));
}

TEST_CASE("problems that once went undecided are certified") {
  // Isolated ties, jumps of the paper model and very long phases, found by the stress run.
  Random random(
      GENERATE(1356U, 5731U, 30385U, 46869U, 60202U, 62601U, 113487U, 133033U, 141369U, 338826U));
  const Problem problem = random_problem(random, Scale::wide);
  const Solution solution = certify_gap(problem);
  CHECK(holds(solution.verdict));
  CHECK(outcome_of(solution.certificate, Engine::exact) == "accepted");
  CHECK(outcome_of(certify_margin(problem, solution.certificate.claim.lower).certificate,
                   Engine::exact) == "accepted");
}

TEST_CASE("a stopping point that stays level while the rear brakes is certified") {
  Random random(325518);
  const Problem problem = random_problem(random, Scale::wide);
  REQUIRE((problem.method.model == Model::paper && problem.separation.delay == 0));
  const Solution solution = certify_gap(problem);
  CHECK(holds(solution.verdict));
  CHECK(outcome_of(solution.certificate) == "accepted");
}

TEST_CASE("tied windows are settled at both ends of the gap's enclosure") {
  // A split that spoils a bound, and a margin that only the search for the gap settles.
  const auto [seed, knots] = GENERATE(table<std::uint64_t, bool>({{512, false}, {522, true}}));
  Random random(seed);
  const Problem typed = random_problem(random, Scale::wide);
  const Problem problem = knots ? in_knots(typed) : typed;
  const Claim claim = certify_gap(problem).certificate.claim;
  CHECK(claim.upper - claim.lower <= SolveOptions().tolerance);
  if (knots) {
    const Solution below = certify_margin(problem, claim.lower);
    const Solution above = certify_margin(problem, claim.upper);
    CHECK((below.verdict == Verdict::refuted && holds(above.verdict)));
    CHECK(outcome_of(below.certificate, Engine::exact) == "accepted");
    CHECK(outcome_of(above.certificate, Engine::exact) == "accepted");
  }
}

TEST_CASE("tied windows reach a hundredth of a second at extreme scales") {
  // A speed that is worth minutes, a passage that ends in one state, and a level ridge.
  const auto [seed, whole, knots] = GENERATE(table<std::uint64_t, bool, bool>(
      {{1031, false, false}, {2079, false, true}, {4009, true, false}}));
  Random random(seed);
  const Problem typed = (whole ? random_whole_problem : random_problem)(random, Scale::wide);
  const GapEnclosure gap = enclose_gap(knots ? in_knots(typed) : typed, {Rational(1, 100), 0});
  CHECK((holds(gap.verdict) && gap.upper - gap.lower <= Rational(1, 100)));
}

TEST_CASE("a margin just within the stay is decided") {
  Random random(11817);
  CHECK(
      certify_margin(in_knots(random_whole_problem(random, Scale::wide)), exactly("11.48"), {1, 0})
          .verdict == Verdict::proved);
}

TEST_CASE("a flat worst moment where the paper model's two peaks meet is certified") {
  Random random(429460);
  check_margin(random_problem(random, Scale::wide), exactly("1.91"), Verdict::refuted);
}

}  // namespace etagap::testing
