#include "etagap/solver/claims/comparison.hpp"
#include "etagap/solver/claims/sensitivity.hpp"
#include "network_files.hpp"

namespace etagap::testing {
namespace {

Comparison compared(const std::string& before, const std::string& after) {
  return compare(parse_rule_file(before, "old.toml"), parse_rule_file(after, "new.toml"), 1);
}

std::string_view line_in(std::string_view text, std::size_t line) {
  return split(text, '\n').at(line - 1);
}

}  // namespace

TEST_CASE("a network's claims are checked in every format, and their bundle stands") {
  const Workspace workspace;
  workspace.write("n.toml", steady_crossing() + network_claim("safe", "nmac", "-30") +
                                network_claim("close", "rss", "-39"));
  const cli::ProcessResult result = workspace.run(
      "etagap check n.toml --engine exact --out e --junit j.xml --sarif s.json --markdown m.md");
  CHECK(result.exit_code == 1);
  CHECK_THAT(result.output,
             Contains("1 of 2 claims proved, 1 refuted.") &&
                 Contains("less the front's is at least 10 s at 'X'") &&
                 Contains("decided by RSS stopping distance at the shared waypoint 'X'"));
  for (const char* file : {"j.xml", "s.json", "m.md", "e/index.html"}) {
    CHECK_THAT(workspace.read(file),
               Contains("The least gap that would pass is -37.91666") && Contains("at 'X'"));
  }
  CHECK_THAT(workspace.read("e/index.html"), Contains("The zone that decides the minimal gap") &&
                                                 Contains("NMAC zone") && Contains("safe_height"));
  const cli::ProcessResult checked =
      workspace.run("etagap-verify e --engine exact --rules n.toml --claims");
  CHECK(checked.exit_code == 1);
  CHECK_THAT(checked.output,
             Contains("as evidence of a VIOLATION") && Contains("only 1 of 2 claims"));
}

TEST_CASE("a network's claim on routes that are apart holds, and is no finding") {
  const Workspace workspace;
  workspace.write("n.toml", steady_overpass(101) + network_claim("over", "both", "-40"));
  const nlohmann::json claim =
      json_from(workspace, "etagap check n.toml --out e --sarif s.json")["claims"][0];
  CHECK(claim["verdict"] == "apart");
  CHECK(claim["minimal_gap"].is_null());
  CHECK(nlohmann::json::parse(workspace.read("s.json"))["runs"][0]["results"].empty());
  const cli::ProcessResult checked = workspace.run("etagap-verify e");
  CHECK(checked.exit_code == 0);
  CHECK_THAT(checked.output, Contains("1 of 1 claim holds"));
}

TEST_CASE("a network's counterexample stands though RSS leaves a crossing open") {
  const Workspace workspace;
  workspace.write("n.toml", steady_network("W -1000,0,0; P 1000,0,0; S 0,-1000,0; N 0,750,0",
                                           "a W P 40; b S N P 35,25") +
                                network_claim("c", "rss", "-19"));
  const cli::ProcessResult result = workspace.run("etagap check n.toml --engine exact");
  CHECK(result.exit_code == 1);
  CHECK_THAT(result.output,
             Contains("REFUTED") && Contains("without a waypoint") && !Contains("would pass"));
}

TEST_CASE("a network's edits are listed, and those that weaken a claim are flagged at their line") {
  const std::string before =
      replace_all(
          steady_network("W -1000,0,0; X 0,0,0; E 1000,0,0; S 0,-3000,0; N 0,1000,0; Y 0,0,0",
                         "a W X E 20,20..21; b S Y N 60,20; c S X N 60,20"),
          "v_min = 50", "v_min = 40") +
      network_claim("k", "rss", "0");
  const auto [from, to, change, flag, line] =
      GENERATE(table<std::string, std::string, std::string, std::string, std::string>({
          {"[0,1000,0]", "[0,999,0]", "waypoint.N.at", "", ""},
          {"to = 'E'", "to = 'E'\nshape = [[500, 0, 0]]", "section.X->E.shape", "", ""},
          {"safe_height = 100", "safe_height = 101", "separation.safe_height", "", ""},
          {"safe_height = 100\n", "", "separation.safe_height", "", ""},
          {"safe_height = 100", "safe_height = 99", "separation.safe_height",
           "safe_height was lowered from 100 m to 99 m", "safe_height = 99"},
          {"20,20..21", "20,20", "route.a.duration", "its front durations no longer cover",
           "duration = '20,20'"},
          {"rear.route = 'b'", "rear.route = 'c'", "claim.k.rear.route",
           "its rear route is no longer 'b'", "rear.route = 'c'"},
          {"'S', 'Y', 'N'", "'S', 'X', 'N'", "route.b.via",
           "the route 'b' no longer leads via 'S', 'Y', 'N'", "via = ['S', 'X', 'N']"},
          {"'Y'\nat = [0,0,0]", "'Y'\nat = [0.001,0,0]", "waypoint.Y.at",
           "RSS no longer applies at 'X'", "at = [0.001,0,0]"},
          {"to = 'E'", "to = 'E'\nexit_speed = 50", "section.X->E.exit_speed",
           "section.X->E.exit_speed was not set", "exit_speed = 50"},
          {"'X'\nto = 'N'", "'X'\nto = 'N'\nexit_speed = 50", "section.X->N.exit_speed", "", ""},
      }));
  CAPTURE(to);
  const std::string after = edited(before, from, to);
  const Comparison comparison = compared(before, after);
  REQUIRE_FALSE(comparison.changes.empty());
  CHECK(comparison.changes.front().parameter == change);
  REQUIRE(comparison.flags.size() == (flag.empty() ? 0 : 1));
  if (!flag.empty()) {
    CHECK_THAT(comparison.flags.front().message, Contains(flag));
    CHECK(line_in(after, comparison.flags.front().line) == line);
  }
}

TEST_CASE("a network's new safe_height is flagged, and its tables in another order are no change") {
  const std::string rules = steady_crossing();
  CHECK_THAT(compared(edited(rules, "safe_height = 100\n", ""), rules).flags.at(0).message,
             Contains("safe_height is new"));
  const std::string section = "[[section]]\nfrom = 'S'\nto = 'X'\nv_min = 50\nv_max = 50\n";
  CHECK(compared(rules, edited(rules, section, "") + section).changes.empty());
}

TEST_CASE("a network's gap responds to the safe distance as its geometry says") {
  const RuleFile rules =
      parse_rule_file(steady_crossing() + network_claim("c", "nmac", "0"), "n.toml");
  const std::vector<Response> responses = sensitivity(make_problem(rules, rules.claims.at(0)), 0);
  const auto response_to = [&](std::string_view name) {
    return std::ranges::find(responses, name, &Response::parameter);
  };
  CHECK(to_decimal(response_to("safe_distance")->change[1].value_or(0), 3) ==
        "0.283");  // 10 m * sqrt(2) / 50
  CHECK(response_to("safe_height") != responses.end());
  CHECK(response_to("length") == responses.end());
}

}  // namespace etagap::testing
