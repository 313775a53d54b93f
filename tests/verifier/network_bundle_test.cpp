#include "cities.hpp"
#include "etagap/base/text.hpp"
#include "etagap/solver/solve.hpp"
#include "forgery.hpp"
#include "schedules.hpp"

namespace etagap::testing {
namespace {

/// Writes the bundle b for the crossroads, and returns audit's exit code.
int audit_crossroads(const Workspace& workspace, const std::string& rows, const std::string& rule) {
  workspace.write("r.toml", crossroads_rules());
  workspace.write("f.csv", "flight,route,entry (s)\n" + rows);
  return workspace.run("etagap audit r.toml f.csv --out b --engine exact --rule " + rule).exit_code;
}

std::string rejection_of_bundle(const Workspace& workspace, const std::string& options = "") {
  const cli::ProcessResult result = workspace.run("etagap-verify b --engine exact " + options);
  return result.exit_code == 1 && result.output.find("REJECTED") != std::string::npos
             ? result.output
             : "not rejected";
}

/// The lines of a file of the bundle b, each with its end, and without the header.
std::vector<std::string> rows_in(const Workspace& workspace, const std::string& file) {
  const std::string text = workspace.read("b/" + file);
  std::vector<std::string> rows;
  for (const std::string_view line : split(text, '\n')) {
    rows.push_back(std::string(line) + '\n');
  }
  return {rows.begin() + 1, rows.end() - 1};
}

}  // namespace

TEST_CASE("the sample bundle of a network is accepted, and says what it is") {
  const Workspace workspace;
  copy_sample(workspace, "bundle-2/network", "b");
  const cli::ProcessResult result = workspace.run("etagap-verify b --strict");
  CHECK(result.exit_code == 0);
  CHECK_THAT(result.output,
             Contains("2 of 2 pairs hold") && Contains("every other pair of the 5 flights apart"));
  CHECK(json_from(workspace, "etagap-verify b --engine exact")["bundles"][0]["flights"] == 5);
}

TEST_CASE("the bundle of a random city is accepted, planned or not") {
  const bool is_planned = GENERATE(true, false);
  Random random(is_planned ? 4 : 5);
  const Workspace workspace;
  const RuleFile rules = parse_rule_file(city_rules(random, {3, 3, 700, true}), "r.toml");
  workspace.write("r.toml", rules.bytes);
  workspace.write("f.csv", city_requests(random, rules, 4, 30, 30));
  if (is_planned) {
    workspace.write("f.csv", workspace.run("etagap plan r.toml f.csv").output);
  }
  const int code = is_planned ? 0 : 1;
  CHECK(workspace.run("etagap audit r.toml f.csv --out b --engine exact").exit_code == code);
  const cli::ProcessResult result =
      workspace.run("etagap-verify b --engine exact --schedule f.csv");
  CHECK(result.exit_code == code);
  CHECK_THAT(result.output,
             Contains(is_planned ? "pair of the 4 flights apart" : "as evidence of a VIOLATION") &&
                 !Contains("undecided"));
}

TEST_CASE("a network's bundle cannot leave out a pair, a zone or a flight") {
  const Workspace workspace;
  copy_sample(workspace, "bundle-2/network", "b");
  const auto rejection_without = [&](const std::string& file, const std::string& rows) {
    const std::string whole = workspace.read("b/" + file);
    forge(workspace, file, rows, "");
    std::string rejection = rejection_of_bundle(workspace);
    workspace.write("b/" + file, whole);
    return rejection;
  };
  const std::vector<std::string> meetings = rows_in(workspace, "pairs.csv");
  REQUIRE(meetings.size() == 4);
  for (const std::string& rows : {meetings[0], meetings[3], meetings[0] + meetings[1]}) {
    CHECK_THAT(rejection_without("pairs.csv", rows), Contains("does not list the 4 meetings"));
  }
  for (const char* file : {"flights.csv", "flown.csv"}) {
    for (const std::string& row : rows_in(workspace, file)) {
      CHECK_THAT(rejection_without(file, row), Contains("flown.csv does not list the schedule's"));
    }
  }
}

TEST_CASE("a bundle with a flight taken out everywhere is not that of the schedule") {
  const Workspace workspace;
  copy_sample(workspace, "bundle-2/network", "b");
  workspace.write("f.csv", workspace.read("b/flights.csv"));
  for (const char* file : {"flights.csv", "flown.csv"}) {
    forge(workspace, file, rows_in(workspace, file).back(), "");
  }
  CHECK_THAT(workspace.run("etagap-verify b --engine exact").output, Contains("of the 4 flights"));
  CHECK_THAT(rejection_of_bundle(workspace, "--schedule f.csv"), Contains("not the one given"));
}

TEST_CASE("a network's certificates must be for the very plans, order, zone and gap") {
  using Edit = std::array<std::string, 3>;
  const auto [edits, reason] = GENERATE(table<std::vector<Edit>, std::string>({
      {{{"pairs.csv", "certificates/000001.json,,", ",certificates/000001.json,"}},
       "000001.json does not cover"},
      {{{"pairs.csv", "certificates/000001.json,,", "certificates/000002.json,,"}},
       "000002.json does not cover"},
      {{{"pairs.csv", "certificates/000001.json,,", ",,"}}, "pairs.csv does not cover"},
      {{{"pairs.csv", "proved", "refuted"}}, "does not cover"},
      {{{"flights.csv", "A,east,0", "A,east,0.1"},
        {"pairs.csv", "A,2,B,3,5,", "A,2,B,3,4.9,"},
        {"pairs.csv", "A,2,B,3,5,", "A,2,B,3,4.9,"}},
       "does not cover 'A' then 'B'"},
      {{{"flown.csv", "A,2,east,certificates/000001", "A,2,east,certificates/000002"}},
       "does not show that 'A' can be flown"},
      {{{"manifest.json", R"("rates": "default")", R"("rates": "full")"}}, "does not cover"},
  }));
  const Workspace workspace;
  copy_sample(workspace, "bundle-2/network", "b");
  for (const auto& [file, from, to] : edits) {
    forge(workspace, file, from, to);
  }
  CHECK_THAT(rejection_of_bundle(workspace), Contains(reason));
}

TEST_CASE("a violation on a network needs a counterexample for each order") {
  const Workspace workspace;
  REQUIRE(audit_crossroads(workspace, "A,east,0\nB,north,2\n", "nmac") == 1);
  CHECK_THAT(workspace.run("etagap-verify b --engine exact").output,
             Contains("as evidence of a VIOLATION") && Contains("refuted    'A' then 'B'"));
  forge(workspace, "pairs.csv", ",certificates/000002.json", ",");
  CHECK_THAT(rejection_of_bundle(workspace), Contains("pairs.csv does not cover"));
}

TEST_CASE("a day with no two flights near each other still shows that each can be flown") {
  const Workspace workspace;
  REQUIRE(audit_crossroads(workspace, "A,east,0\nB,north,500\n", "both") == 0);
  CHECK(rows_in(workspace, "pairs.csv").empty());
  CHECK(workspace.run("etagap-verify b --strict").exit_code == 0);
  std::filesystem::remove(workspace / "b/certificates/000002.json");
  forge(workspace, "flown.csv", "certificates/000002.json", "");
  const cli::ProcessResult result = workspace.run("etagap-verify b");
  CHECK(result.exit_code == 3);
  CHECK_THAT(result.output, Contains("whether 'B' can be flown"));
}

TEST_CASE("no certificate settles a crossing that RSS says nothing of") {
  const Workspace workspace;
  REQUIRE(audit_crossroads(workspace, "A,east,0\nB,over,16\n", "rss") == 3);
  // Under RSS, a zone of legs alone holds no run, so a certificate for it is easy to come by.
  const RuleFile rules = parse_rule_file(crossroads_rules(), "r.toml");
  Problem problem =
      make_problem(rules, {Rule::rss}, {"default", {}, 0, "east"}, {"default", {}, 0, "over"});
  problem.zone = Zone{{{1, 0}}, {}};
  workspace.write("b/certificates/000001.json",
                  write_certificate(certify_safe(problem, 16).certificate));
  forge(workspace, "pairs.csv", "undecided,,", "proved,certificates/000001.json,");
  CHECK_THAT(rejection_of_bundle(workspace), Contains("cross without a waypoint"));
}

TEST_CASE("a pair whose certificate is not accepted is undecided on a network") {
  const Workspace workspace;
  REQUIRE(audit_crossroads(workspace, "A,east,0\nB,north,4.6\n", "nmac") == 0);
  const cli::ProcessResult result =
      workspace.run("etagap audit r.toml f.csv --rule nmac --out b --verifier false");
  CHECK(result.exit_code == 3);
  CHECK_THAT(result.output,
             Contains("UNDECIDED: B enters 4.6 s after A") && Contains("not accepted"));
  CHECK(workspace.run("etagap-verify b").exit_code == 3);
}

}  // namespace etagap::testing
