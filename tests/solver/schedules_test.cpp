#include "etagap/solver/schedules.hpp"

#include "cities.hpp"
#include "schedules.hpp"

namespace etagap::testing {

TEST_CASE("the library plans what the command does, on one track and on a network") {
  const Workspace workspace;
  const bool is_track = GENERATE(true, false);
  const std::string text = is_track ? example("paper.toml") : crossroads_rules();
  const std::string csv =
      is_track ? example("requests.csv") : "flight,route,entry (s)\nA,east,0\nB,north,2\n";
  workspace.write("r.toml", text);
  workspace.write("f.csv", csv);
  const RuleFile rules = parse_rule_file(text, "r.toml");
  const ScheduleResult asked = audit_schedule(rules, csv);
  CHECK(asked.verdict == Verdict::refuted);
  const Finding& first = asked.findings.at(0);
  CHECK((is_conflict(first) && first.clearing_gap > first.gap));
  CHECK(first.where.empty() == is_track);

  const ScheduleResult result = plan_schedule(rules, csv);
  CHECK(result.planned == workspace.run("etagap plan r.toml f.csv").output);
  CHECK(is_clear(result));
  CHECK(is_clear(audit_schedule(rules, result.planned)));
  const ScheduledFlight& held = result.flights.at(first.pair.rear);
  CHECK(held.delay == round_to(first.clearing_gap, Rational(1, 10), Round::up) - first.gap);
  CHECK(held.held_at == first.where);
}

TEST_CASE("the library names the line of a bad schedule, and keeps a reservation") {
  CHECK_THAT(refusal_of([] {
               audit_schedule(paper_rules(), two_flights("entry", "0", "soon"), {.name = "today"});
             }),
             Contains("today:3"));
  CHECK_THAT(refusal_of([] {
               plan_schedule(paper_rules(), two_flights("entry", "0", "9"), {.resolution = 0});
             }),
             Contains("resolution: must be positive"));
  const ScheduleResult result = audit_schedule(parse_rule_file(short_rules(), "r.toml"),
                                               "flight,entry,duration\nA,0,1\nB,3,1\n");
  CHECK(result.verdict == Verdict::proved);
  CHECK(!is_clear(result));
  CHECK(result.findings.at(0).kind == FindingKind::hand_over);
}

TEST_CASE("an undecided pair of an audit says why, and what to try") {
  const ScheduleResult result =
      audit_schedule(parse_rule_file(crossroads_rules(), "r.toml"),
                     "flight,route,entry (s)\nA,east,0\nB,over,16\n", {.method = {Rule::rss}});
  CHECK(result.verdict == Verdict::undecided);
  CHECK(!is_clear(result));
  const std::string& cause = result.findings.at(0).cause;
  CHECK_THAT(cause, Contains("cross without a waypoint") && Contains("rule nmac or both"));
  CHECK(std::ranges::count(result.warnings, cause) == 1);
}

TEST_CASE("on one track fixed flights stay, and each other takes the first slot in its turn") {
  std::size_t overtaken = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const RuleFile rules = parse_rule_file(seed % 2 == 0 ? mixed_rules() : short_rules(), "r.toml");
    const auto row = [&](std::size_t flight, std::size_t entry, std::string_view fixed) {
      const std::size_t choice = random.below(2);
      return fmt::format("F{},{},{},{},{}\n", flight, entry,
                         seed % 2 == 0 ? std::to_string(150 + 5 * choice) : "1.1",
                         seed % 2 == 0 && random.chance(30) ? "gentle" : "default", fixed);
    };
    const std::string header = "flight,entry (s),duration,aircraft,fixed\n";
    std::string csv = header;
    for (std::size_t flight = 0; flight < 12; ++flight) {
      csv +=
          flight < 3 ? row(flight, 60 + 250 * flight, "yes") : row(flight, random.below(500), "");
    }
    const ScheduleResult result = plan_schedule(rules, csv, {.resolution = 1});
    REQUIRE(is_clear(result));
    REQUIRE(is_clear(audit_schedule(rules, result.planned)));
    for (const ScheduledFlight& flight : result.flights) {
      CHECK((flight.line > 4 ? flight.delay >= 0 : flight.delay == 0));
    }
    overtaken += std::ranges::is_sorted(result.flights, {}, &ScheduledFlight::entry) ? 0U : 1U;
  }
  CHECK(overtaken > 10);
  // 70 s flights need 15.996 s. B fits ahead of the fixed flight, and C does not.
  CHECK(plan_schedule(paper_rules(),
                      "flight,entry (s),duration,fixed\nA,0,70,\nB,1,70,\nC,2,70,\nD,40,70,yes\n")
            .planned ==
        "flight,entry (s),duration,fixed,delay\nA,0,70,,0\nB,16,70,,15\nC,56,70,,54\n"
        "D,40,70,yes,0\n");
}

TEST_CASE("on one track plan reports fixed flights that conflict, and draws what it plans") {
  const Workspace workspace;
  workspace.write("f.csv", "flight,entry,duration,fixed\nA,0,70,yes\nB,2,70,yes\n");
  const cli::ProcessResult result = workspace.run("etagap plan paper.toml f.csv -o p.csv");
  CHECK(result.exit_code == 1);
  CHECK_THAT(result.errors, Contains("B enters 2 s after A") && Contains("between fixed flights"));
  CHECK(!workspace.has("p.csv"));
  CHECK(
      workspace.run("etagap plan paper.toml requests.csv --report r.html --plot p.svg").exit_code ==
      0);
  CHECK_THAT(workspace.read("r.html"), Contains("UAM102") && Contains("<svg"));
  CHECK_THAT(workspace.read("p.svg"), Contains("UAM108"));
  CHECK(workspace.run("etagap audit paper.toml f.csv --report a.html").exit_code == 1);
  CHECK_THAT(workspace.read("a.html"), Contains("15.99"));
}

}  // namespace etagap::testing
