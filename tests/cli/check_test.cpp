#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include "assertions.hpp"

namespace etagap::testing {

TEST_CASE("every example's claims are proved") {
  const cli::ProcessResult result =
      Workspace().run(std::string("etagap check ") +
                      GENERATE("paper.toml", "approach.toml", "city.toml", "pads.toml"));
  CHECK(result.exit_code == 0);
  CHECK_THAT(result.output,
             Contains("checked by etagap-verify with both engines") && !Contains("REFUTED"));
}

TEST_CASE("a raised delay breaks a published gap, and the comparison names it") {
  const Workspace workspace;
  REQUIRE(workspace
              .run("git init -q && git add . && git -c user.name=t -c user.email=t@example.org "
                   "commit -qm rules")
              .exit_code == 0);
  workspace.write("old.toml", example("paper.toml"));
  workspace.write("paper.toml", edited(example("paper.toml"), "delay = 1", "delay = 1.5"));
  const std::string against = GENERATE("old.toml", "HEAD", "HEAD:paper.toml");
  const cli::ProcessResult result = workspace.run("etagap check paper.toml --against " + against);
  CHECK(result.exit_code == 1);
  CHECK_THAT(result.output, Contains("paper.toml:28: REFUTED: rss-70") &&
                                Contains("separation.delay  1 s     1.5 s") &&
                                Contains("The least gap that would pass is 17.0427") &&
                                Contains("43.42 m short") &&
                                Contains("proved -> REFUTED (flipped)"));
  CHECK(workspace.run("etagap check paper.toml --against no-such-branch").exit_code == 2);
}

TEST_CASE("changes that weaken the gate are flagged") {
  const auto [from, to, flag] = GENERATE(table<std::string, std::string, std::string>({
      {"name = \"nmac-70\"", "name = \"other\"", "The claim 'nmac-70' was removed"},
      {"gap = 11", "gap = 12", "its gap rose from 11 to 12 s"},
      {"65..75", "66..75", "its front durations no longer cover 65..75 s"},
      {"rule = \"both\"", "rule = \"nmac\"", "its rule went from both to nmac"},
      {"rule = \"nmac\"", "rule = \"nmac\"\nrates = \"comfort\"",
       "it no longer covers the full rates"},
      {"safe_distance = 200", "safe_distance = 150",
       "safe_distance was lowered from 200 m to 150 m"},
      {"gap = 11", "gap = 10.5", ""},
  }));
  const Workspace workspace;
  workspace.write("new.toml", edited(example("paper.toml"), from, to));
  const cli::ProcessResult result = workspace.run(
      "etagap check new.toml --against paper.toml --engine exact --strict --junit j --sarif s "
      "--markdown m");
  CHECK(result.exit_code == (flag.empty() ? 0 : 1));
  CHECK(workspace.read("m").starts_with("## etagap: FAILED") == !flag.empty());
  for (const std::string& output :
       {result.output, workspace.read("j"), workspace.read("s"), workspace.read("m")}) {
    CHECK_THAT(output, Contains(flag));
  }
  CHECK(workspace.run("etagap check new.toml --against paper.toml --engine exact").exit_code == 0);
}

TEST_CASE("nothing is proved without claims, or without a verifier that accepts") {
  const Workspace workspace;
  const std::string rules = example("paper.toml");
  workspace.write("none.toml", rules.substr(0, rules.find("[[claim]]")));
  workspace.write("liar",
                  "#!/bin/sh\necho '{\"version\": \"\", \"certificates\": [{\"sha256\": \"0\", "
                  "\"outcome\": \"accepted\"}]}'\n");
  workspace.write("slow", "#!/bin/sh\nexec etagap-verify \"$@\" --timeout 0\n");
  for (const auto& [command, code] : std::vector<std::pair<std::string, int>>{
           {"etagap check none.toml", 2},
           {"etagap check paper.toml --strict", 2},
           {"cp \"$(command -v etagap)\" . && PATH=/nowhere ./etagap check paper.toml", 2},
           {"etagap check paper.toml --verifier true --junit j; test -s j && exit 3", 3},
           {"etagap check paper.toml --verifier true", 3},
           {"chmod +x liar && etagap check paper.toml --verifier ./liar", 3},
           {"chmod +x slow && etagap check paper.toml --verifier ./slow", 3},
           {"etagap audit paper.toml flights.csv --out e --verifier ./liar", 3}}) {
    CAPTURE(command);
    const cli::ProcessResult result = workspace.run(command);
    CHECK(result.exit_code == code);
    CHECK_THAT(result.output, !Contains("  proved") && !Contains("Proved"));
    CHECK_THAT(result.output,
               !Contains("Certificates checked") && !Contains("shown by") && !Contains("NOT SAFE"));
  }
}

TEST_CASE("claim names stay text in every format and file name") {
  const std::string name = "../<script>alert('x')</script> \"q\" | [a](b) 東京 & ]]>";
  const Workspace workspace;
  workspace.write("r 1.toml",
                  edited(edited(example("paper.toml"), "\"nmac-70\"", "'''" + name + "'''"),
                         "gap = 11", "gap = 10"));
  const cli::ProcessResult result = workspace.run(
      "etagap check 'r 1.toml' --json --out e --junit j.xml --sarif s.json --markdown m.md");
  CHECK(result.exit_code == 1);
  const auto claims = nlohmann::json::parse(result.output)["claims"];
  CHECK((claims[0]["name"] == name && claims[0]["verdict"] == "refuted" &&
         claims[1]["verdict"] == "proved"));

  pugi::xml_document junit;
  REQUIRE(junit.load_string(workspace.read("j.xml").c_str()));
  const pugi::xml_node suite = junit.child("testsuites").child("testsuite");
  CHECK((suite.attribute("tests").as_int() == 3 && suite.attribute("failures").as_int() == 1));
  CHECK(suite.child("testcase").attribute("name").value() == name);

  const auto finding = nlohmann::json::parse(workspace.read("s.json"))["runs"][0]["results"].at(0);
  CHECK(finding["properties"]["claim"] == name);
  CHECK(finding["locations"][0]["physicalLocation"] ==
        nlohmann::json{{"artifactLocation", {{"uri", "r%201.toml"}}},
                       {"region", {{"startLine", 21}}}});

  CHECK_THAT(workspace.read("m.md"), Contains("\\| \\[a\\](b) 東京 &amp;") && !Contains("<script"));
  CHECK_THAT(workspace.read("e/index.html"),
             Contains("&lt;script&gt;") && Contains("東京") && !Contains("<script"));
  CHECK(workspace.has("e/certificates/001-script-alert-x-script-q-a-b-margin.json"));
  CHECK_THAT(workspace.run("etagap-verify e").output, Contains("refuted    claim '../<script>"));
}

TEST_CASE("an exclusive claim passes and carries its warning into every format") {
  const Workspace workspace;
  workspace.write("r.toml", edited(example("paper.toml"), "gap = 11", "gap = 71"));
  const cli::ProcessResult result =
      workspace.run("etagap check r.toml --out e --junit j --sarif s --markdown m");
  CHECK(result.exit_code == 0);
  for (const std::string& output :
       {result.output, workspace.run("etagap check r.toml --json").output, workspace.read("j"),
        workspace.read("s"), workspace.read("m"), workspace.read("e/index.html")}) {
    CHECK_THAT(output, Contains("Nothing is proved about their distance at the hand-over"));
  }
}

TEST_CASE("a bundle has the same bytes wherever and however it is made") {
  const Workspace workspace;
  REQUIRE(workspace
              .run("etagap check paper.toml --out one --jobs 1 && mkdir x && cp paper.toml "
                   "x/other.toml && "
                   "etagap check x/other.toml --out 'x/deep/two' --jobs 3 --against city.toml")
              .exit_code == 0);
  CHECK(workspace.tree("one") == workspace.tree("x/deep/two"));
  CHECK_THAT(workspace.read("one/index.html"),
             !Contains("href") && !Contains("src=") && Contains("What is not covered"));
}

TEST_CASE("a bundle replaces its own files and no others") {
  const Workspace workspace;
  workspace.write("e/certificates/mine.txt", "mine");
  REQUIRE(workspace
              .run("etagap check paper.toml --out e && etagap check approach.toml --out e && "
                   "etagap-verify e")
              .exit_code == 0);
  CHECK(workspace.tree("e/certificates").size() == 3);
  CHECK(workspace.read("e/certificates/mine.txt") == "mine");

  workspace.write(GENERATE("e/index.html", "e/manifest.json", "e/rules.toml"), "my own");
  const auto before = workspace.tree("e");
  CHECK(workspace.run("etagap check paper.toml --out e").exit_code == 2);
  CHECK(workspace.tree("e") == before);
}

TEST_CASE("an interrupted run leaves nothing behind") {
  const Workspace workspace;
  workspace.write("interrupter", "#!/bin/sh\nkill -TERM $PPID\nexec sleep 30\n");
  const cli::ProcessResult result = workspace.run(
      "chmod +x interrupter && mkdir tmp && TMPDIR=tmp etagap check paper.toml --out e --verifier "
      "./interrupter; echo $?");
  CHECK(result.output == "143\n");
  CHECK((!workspace.has("e") && std::filesystem::is_empty(workspace / "tmp")));
}

}  // namespace etagap::testing
