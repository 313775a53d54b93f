#include "assertions.hpp"
#include "etagap/input/rule_file.hpp"
#include "etagap/solver/solve.hpp"

namespace etagap::testing {

TEST_CASE("every reference gap and margin is enclosed and certified") {
  const std::vector<Reference> references = reference_problems();
  REQUIRE(references.size() == 108);
  const Rational tolerance = SolveOptions().tolerance;
  for (const auto& [kind, problem, gap, margin_at, margin] : references) {
    CAPTURE(kind, gap);
    const Solution solution = certify_gap(problem);
    const GapEnclosure quick = enclose_gap(problem);
    const Claim& claim = solution.certificate.claim;
    CHECK((holds(solution.verdict) && quick.verdict == solution.verdict));
    CHECK((claim.upper - claim.lower <= tolerance && quick.upper - quick.lower <= tolerance));
    CHECK((claim.lower - exactly("2e-6") <= gap && gap <= claim.upper + exactly("2e-6")));
    CHECK((quick.lower <= claim.upper && claim.lower <= quick.upper));
    CHECK(outcome_of(solution.certificate) == "accepted");
    if (margin_at) {
      const Solution at = certify_margin(problem, *margin_at);
      const Claim& bounds = at.certificate.claim;
      CHECK(bounds.upper - bounds.lower <= tolerance);
      CHECK((bounds.lower - exactly("1e-4") <= margin && margin <= bounds.upper + exactly("1e-4")));
      CHECK(at.verdict == (margin > 0 ? Verdict::proved : Verdict::refuted));
      CHECK(outcome_of(at.certificate) == "accepted");
    }
  }
}

TEST_CASE("every reference for whole flights is met, or refused as it says") {
  const std::vector<WholeReference> references = whole_flight_problems();
  REQUIRE(references.size() == 50);
  const WholeReference& reference = references[GENERATE(range<std::size_t>(0, 50))];
  const auto& [shape, problem, gap, at_least] = reference;
  CAPTURE(shape, gap.value_or(at_least.value_or(0)));
  if (!gap && !at_least) {
    CHECK_THAT(refusal_of([&] { certify_gap(reference.problem); }), Contains("cannot be flown"));
    CHECK_THAT(refusal_of([&] { decide(reference.problem, 100'000); }),
               Contains("cannot be flown"));
    return;
  }
  const Solution solution = certify_gap(problem);
  const Claim& claim = solution.certificate.claim;
  CHECK((holds(solution.verdict) && claim.upper - claim.lower <= SolveOptions().tolerance));
  CHECK(gap.value_or(at_least.value_or(0)) <= claim.upper + exactly(gap ? "2e-6" : "1e-5"));
  CHECK(claim.lower - exactly("2e-6") <= gap.value_or(claim.lower));
  CHECK(shows_whole_flights(solution.certificate));
  CHECK(outcome_of(solution.certificate) == "accepted");
}

TEST_CASE("RSS distances agree with ad-rss-lib") {
  const auto rows = read_data("rss_distance.csv");
  REQUIRE(rows.size() == 11);
  for (const std::vector<std::string>& row : rows) {
    CAPTURE(row);
    Problem problem = paper_problem(Rule::rss, Model::exact);
    problem.separation.delay = exactly(row.at(2));
    problem.rear.aircraft = {exactly(row.at(3)), exactly(row.at(4)), 1, exactly(row.at(4))};
    problem.front.aircraft.b_min = exactly(row.at(5));
    const Sighting front{0, 0, 0, parse_quantity(row.at(1) + " km/h", Dimension::speed), {}};
    const Sighting rear{0, 0, 0, parse_quantity(row.at(0) + " km/h", Dimension::speed), {}};
    const Rational required = -std::min(margin_of(problem, {Condition::stopping, front, rear}),
                                        margin_of(problem, {Condition::order, front, rear}));
    if (row.at(6).empty()) {
      CHECK(abs(required - exactly(row.at(7))) <= Rational(1, 100));
    } else {
      CHECK((exactly(row.at(6)) > required) == (row.at(7) == "safe"));
    }
  }
}

TEST_CASE("the published four-section approach is reproduced") {
  const auto [distance, published] = GENERATE(
      table<int, std::string>({{100, "6.0"}, {300, "13.3"}, {600, "20.6"}, {900, "26.7"}}));
  const RuleFile rules = parse_rule_file(example("approach.toml"), "approach.toml");
  Problem problem = make_problem(rules, rules.claims.at(0));
  problem.separation.safe_distance = distance;
  const Certificate certificate = certify_gap(problem).certificate;
  CHECK(round_to(certificate.claim.upper, Rational(1, 10), Round::up) == exactly(published));
  CHECK(outcome_of(certificate) == "accepted");
}

TEST_CASE("known gaps are enclosed at every tolerance") {
  const auto [rule, model, gap] =
      GENERATE(table<Rule, Model, std::string>({{Rule::rss, Model::paper, "4139/240"},
                                                {Rule::rss, Model::exact, "3839/240"},
                                                {Rule::nmac, Model::exact, "10.25"}}));
  const Rational tolerance = exactly(GENERATE("100", "0.25", "1e-6", "3e-11", "1e-15", "1e-30"));
  const Certificate certificate =
      certify_gap(paper_problem(rule, model), {tolerance, 0}).certificate;
  CHECK((certificate.claim.lower <= exactly(gap) && exactly(gap) < certificate.claim.upper));
  CHECK(certificate.claim.upper - certificate.claim.lower <= tolerance);
  CHECK(outcome_of(certificate) == "accepted");
}

TEST_CASE("a worst moment on a curve is enclosed to 1e-30") {
  const Rational tolerance = exactly("1e-30");
  const Certificate certificate =
      certify_gap(paper_problem(Rule::rss, Model::exact, "83", "83"), {tolerance, 0}).certificate;
  CHECK(abs(certificate.claim.upper - exactly("8.8999654")) < exactly("2e-6"));
  CHECK(certificate.claim.upper - certificate.claim.lower <= tolerance);
  CHECK(outcome_of(certificate) == "accepted");
  CHECK_THAT(refusal_of([] {
               enclose_gap(paper_problem(Rule::rss, Model::exact), {exactly("9e-31"), 0});
             }),
             Contains("1e-30"));
}

}  // namespace etagap::testing
