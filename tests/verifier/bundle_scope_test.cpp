#include "etagap/base/sha256.hpp"
#include "etagap/traffic/bundle.hpp"
#include "forgery.hpp"
#include "routes.hpp"

namespace etagap::testing {

TEST_CASE("the sample bundle of format 2 is accepted, and says what it is") {
  const Workspace workspace;
  copy_sample(workspace, "bundle-2/audit", "b");
  const cli::ProcessResult result = workspace.run("etagap-verify b --strict --column entry=Off");
  const std::string digest = sha256(workspace.read("b/manifest.json"));
  CHECK(result.exit_code == 0);
  CHECK_THAT(result.output, Contains("3 of 3 pairs hold") && Contains("'Off' as entry") &&
                                Contains("Manifest digest " + digest));
  const nlohmann::json json = json_from(workspace, "etagap-verify b --engine exact")["bundles"][0];
  CHECK((json["kind"] == "audit" && json["rule"] == "rss" && json["model"] == "exact" &&
         json["rates"] == "default" && json["format"] == "etagap-bundle/2"));
  CHECK(json["manifest_digest"] == digest);
}

TEST_CASE("a bundle of format 2 cannot leave out a pair or change a reading") {
  const auto [path, from, to,
              reason] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"pairs.csv", "A,2,C,4,60,proved,certificates/000001.json,\n", "", "the schedule's 3 pairs"},
      {"manifest.json", "entry=Off", "entry=Planned", "does not cover 'A' then 'B'"},
      {"manifest.json", "entry=Off", "entry", "is not ROLE=HEADING"},
      {"pairs.csv", "json,\n", "json,close hand-over\n", "does not say what the certificates show"},
  }));
  const Workspace workspace;
  copy_sample(workspace, "bundle-2/audit", "b");
  if (to == "entry") {
    workspace.write("b/" + path, edited(workspace.read("b/" + path), from, to));
  } else {
    forge(workspace, path, from, to);
  }
  const cli::ProcessResult result = workspace.run("etagap-verify b --engine exact");
  CHECK(result.exit_code == 1);
  CHECK_THAT(result.output, Contains("REJECTED") && Contains(reason));
}

TEST_CASE("a bundle of format 1 verifies for what it covers, and the rest is named") {
  const auto [sample, headline, detail] = GENERATE(table<std::string, std::string, std::string>({
      {"mixed-types", "NOT EVERY PAIR", "not covered: 'A' then 'C' at a gap of 22.8 s"},
      {"clock-digits", "ONLY FOR ONE READING",
       "HHMMSS, and then 'B' enters 5 s after 'A', not 45 s"},
      {"stale-exit", "ONLY FOR ONE READING", "refuses the schedule: flights.csv:3: exit: '67'"},
      {"two-dates", "ONLY FOR ONE READING",
       "reads the schedule differently: the flights enter in another order"},
      {"hand-over", "CLOSE HAND-OVER", "close hand-over: 'A' then 'B'"},
  }));
  const Workspace workspace;
  copy_sample(workspace, "bundle-1/" + sample, "b");
  const cli::ProcessResult result = workspace.run("etagap-verify b");
  CHECK(result.exit_code == 0);
  CHECK_THAT(result.output.substr(0, result.output.find('\n')),
             Contains("accepted") && Contains(headline));
  CHECK_THAT(result.output, Contains(detail));
  CHECK(!json_from(workspace, "etagap-verify b --engine exact")["bundles"][0]["warnings"].empty());
  CHECK(workspace.run("etagap-verify b --engine exact --strict").exit_code == 1);
}

TEST_CASE("an assessor can pin the kind, the method and the schedule") {
  const Workspace workspace;
  copy_sample(workspace, "bundle-1/audit", "audit");
  copy_sample(workspace, "bundle-1/check", "check");
  workspace.write("c.json", read_text(source_file("certs/samples/rss-paper-gap.json")));
  workspace.write("crlf.csv", "flight,entry,duration\r\nA,0,70\r\nB,20,69\r\nC,40,71\r\n");
  for (const auto& [arguments, reason] : std::vector<std::pair<std::string, std::string>>{
           {"audit --schedule crlf.csv --rule nmac --model exact --rates full --strict", ""},
           {"check --claims --rules check/rules.toml --rule nmac --rates default", ""},
           {"c.json --rule rss --model paper --rates comfort", ""},
           {"audit --schedule flights.csv", "its schedule is not the one given"},
           {"audit --rule both", "the audit is under NMAC, exact model, full rates; that is not"},
           {"audit --model paper", "not the method given"},
           {"audit --rates comfort", "not the method given"},
           {"audit --claims", "covers no claim of the rule file"},
           {"check --schedule crlf.csv", "covers no schedule"},
           {"check --rule rss", "the claim 'near' is under NMAC"},
           {"c.json --model exact", "not the method given"},
           {"c.json --claims", "only a bundle covers"},
           {"audit/certificates --schedule crlf.csv", "only a bundle covers"}}) {
    CAPTURE(arguments);
    const cli::ProcessResult result = workspace.run("etagap-verify --engine exact " + arguments);
    CHECK(result.exit_code == (reason.empty() ? 0 : 1));
    CHECK_THAT(result.output, Contains(reason));
  }
  const nlohmann::json json =
      json_from(workspace, "etagap-verify check --engine exact")["bundles"][0];
  CHECK((json["kind"] == "claims" && json["established"][0]["rule"] == "nmac"));
  CHECK_THAT(workspace.run("etagap audit paper.toml flights.csv --out e && etagap-verify e").output,
             Contains("It says nothing of the 3 claims in its rule file"));
}

TEST_CASE("an undecided bundle is not called unsafe") {
  const Workspace workspace;
  copy_sample(workspace, "bundle-2/audit", "b");
  forge(workspace, "pairs.csv", "proved", "undecided");
  const cli::ProcessResult result = workspace.run("etagap-verify b --engine exact");
  CHECK(result.exit_code == 3);
  CHECK_THAT(result.output, Contains("UNDECIDED: only 2 of 3 pairs hold") && !Contains("NOT SAFE"));
}

TEST_CASE("a pair that only an exclusive certificate covers is never called proved") {
  const Workspace workspace;
  workspace.write("r.toml", hurried_rules());
  workspace.write("f.csv", "flight,entry,duration\nA,0,\"2..4,2..4\"\nB,6,\"2..4,2..4\"\n");
  REQUIRE(workspace.run("etagap audit r.toml f.csv --rule nmac --out b").exit_code == 0);
  const cli::ProcessResult result = workspace.run("etagap-verify b --strict");
  CHECK(result.exit_code == 1);
  CHECK_THAT(result.output, Contains("accepted") && Contains("close hand-over: 'A' then 'B'"));
  forge(workspace, "pairs.csv", "exclusive", "proved");
  CHECK_THAT(workspace.run("etagap-verify b").output,
             Contains("does not say what the certificates show"));
}

TEST_CASE("a bundle of a route shows that each flight can be flown, or says that it does not") {
  const Workspace workspace;
  workspace.write("r.toml", jump_rules());
  workspace.write("f.csv",
                  "flight,entry,duration\nA,0,\"60,15\"\nB,50,\"50..60,15..50\"\n"
                  "C,150,\"61,15\"\n");
  REQUIRE(workspace.run("etagap audit r.toml f.csv --out b --engine exact").exit_code == 0);
  const std::string verify = "etagap-verify b --engine exact";
  CHECK_THAT(workspace.run(verify).output, Contains("2 of 2 pairs hold") && !Contains("flown"));
  // Both certificates cover this plan, which needs a jump in speed.
  forge(workspace, "flights.csv", "50..60,15..50", "50,50");
  CHECK_THAT(workspace.run(verify).output,
             Contains("cover 1 flight, so it is not shown here that each can be flown"));
}

}  // namespace etagap::testing
