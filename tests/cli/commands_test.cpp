#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include "assertions.hpp"

namespace etagap::testing {
namespace {

Rational number_in(const nlohmann::json& value) { return parse_number(value.get<std::string>()); }

}  // namespace

TEST_CASE("gap prints its enclosure and writes a certificate that is accepted") {
  const Workspace workspace;
  const std::string command =
      "etagap gap paper.toml --rule rss --model paper --front 70 --rear 70 ";
  const cli::ProcessResult text = workspace.run(command + "--cert c.json");
  CHECK(text.exit_code == 0);
  CHECK_THAT(text.output, Contains("Proved: a gap of 17.3 s") && Contains("17.2458333 to") &&
                              Contains("flights an hour  208.0") && Contains("Worst moment") &&
                              Contains("perhaps no flight") && Contains("comfortable rates"));
  CHECK_THAT(workspace.run("etagap-verify c.json").output, Contains("accepted by both engines"));
  const auto json =
      nlohmann::json::parse(workspace.run(command + "--json --cert again.json").output);
  CHECK(json["verdict"] == "proved");
  CHECK((number_in(json["gap"]["lower"]) <= Rational(4139, 240) &&
         Rational(4139, 240) < number_in(json["gap"]["upper"])));
  CHECK(workspace.read("c.json") == workspace.read("again.json"));
}

TEST_CASE("margin's exit code is its verdict") {
  const auto [gap, code, verdict] =
      GENERATE(table<std::string, int, std::string>({{"10.26", 0, "proved"},
                                                     {"10.25", 1, "refuted"},
                                                     {"0", 1, "refuted"},
                                                     {"'1.5 min'", 0, "exclusive"}}));
  const Workspace workspace;
  const cli::ProcessResult result = workspace.run(
      "etagap margin paper.toml --rule nmac --front 70 --rear 70 --json --plot p.svg --gap " + gap);
  const auto json = nlohmann::json::parse(result.output);
  CHECK(result.exit_code == code);
  CHECK(json["verdict"] == verdict);
  CHECK(json["warnings"].size() == (verdict == "exclusive" ? 1 : 0));
  pugi::xml_document plot;
  CHECK(plot.load_string(workspace.read("p.svg").c_str()));
  CHECK_THAT(workspace.read("p.svg"), Contains("margin (m)") && !Contains("nan"));
}

TEST_CASE("bad input exits 2 with one message, and no file is written or truncated") {
  const auto [arguments, message] = GENERATE(table<std::string, std::string>({
      {"paper.toml --front 60 --rear 70",
       "paper.toml:4: front: a duration of 60 s cannot be flown: 5000 m at 60 to 80 m/s takes 62.5 "
       "to"},
      {"paper.toml --front nan --rear 70", "--front: 'nan' is not a number"},
      {"paper.toml --front 70", "--rear is required"},
      {"paper.toml --front 70 --rear 70 --rule rs", "did you mean 'rss'"},
      {"paper.toml --front 70 --rear 70 --tolerance 0", "at least 1e-30"},
      {"paper.toml --front 70 --rear 70 --rear-aircraft jet", "unknown aircraft type 'jet'"},
      {"paper.toml --front 70 --rear 70 --plot no/such/p.svg", "no/such/p.svg: cannot write"},
      {"paper.toml --front 70 --rear 70 --plot paper.toml", "this is an input"},
      {"paper.toml --front 70 --rear 70 --plot kept.json", "two outputs name this one file"},
      {"missing.toml --front 70 --rear 70", "missing.toml: cannot read: No such file"},
      {". --front 70 --rear 70", "cannot read: Is a directory"},
  }));
  const Workspace workspace;
  workspace.write("kept.json", "precious");
  const auto before = workspace.tree("");
  const cli::ProcessResult result = workspace.run("etagap gap --cert kept.json " + arguments);
  CHECK(result.exit_code == 2);
  CHECK(result.output.empty());
  CHECK_THAT(result.errors, Contains(message));
  CHECK(std::ranges::count(result.errors, '\n') == 1);
  CHECK(workspace.tree("") == before);
}

TEST_CASE("a table has a certified gap for each whole bin") {
  const Workspace workspace;
  const auto json =
      nlohmann::json::parse(workspace
                                .run("etagap table paper.toml --durations 65..75 --step 4 --json "
                                     "--csv t.csv --plot t.svg --cert certs")
                                .output);
  REQUIRE(json["cells"].size() == 9);
  CHECK(json["cells"][6]["front"] == nlohmann::json::array({"73", "75"}));
  CHECK(json["cells"][6]["publish"] == "22");
  CHECK_THAT(workspace.read("t.csv"), Contains("\n73,75,65,69,22,21.91677"));
  CHECK_THAT(workspace.read("t.svg"), Contains(">22.0<"));
  CHECK(workspace.tree("certs").size() == 9);
  CHECK(workspace.run("etagap-verify certs --rules paper.toml").exit_code == 0);
  CHECK_THAT(workspace.run("etagap table approach.toml --durations 12.7,9..11,9.7,9.8").output,
             Contains("Bins are of section 2"));
  CHECK(workspace.run("etagap table paper.toml --durations 65..75 --step 1e-9").exit_code == 2);
}

TEST_CASE("audit lists each violation, and plan's output passes it") {
  const Workspace workspace;
  const cli::ProcessResult audit =
      workspace.run("etagap audit paper.toml requests.csv --out evidence");
  CHECK(audit.exit_code == 1);
  CHECK_THAT(audit.output,
             Contains("requests.csv:3: UAM102 enters 12 s after UAM101 (line 2); 15.99583") &&
                 Contains("4 violations"));
  const cli::ProcessResult recheck = workspace.run("etagap-verify evidence");
  CHECK(recheck.exit_code == 1);
  CHECK_THAT(recheck.output, Contains("accepted") && Contains("NOT SAFE: only 3 of 7 pairs"));
  const auto json =
      nlohmann::json::parse(workspace.run("etagap audit paper.toml requests.csv --json").output);
  CHECK(json["pairs"] == 7);
  REQUIRE(json["violations"].size() == 4);
  CHECK((json["violations"][2]["front"] == "UAM105" && json["violations"][2]["rear"] == "UAM106" &&
         json["violations"][2]["actual"] == "10"));

  CHECK_THAT(workspace.run("etagap plan paper.toml requests.csv -o planned.csv").output,
             Contains("5 delayed") && Contains("21.8 s in all"));
  CHECK_THAT(workspace.read("planned.csv"),
             Contains("UAM104,08:00:48.8,66.25,\"Medevac, Inc.\",3.8\n"));
  CHECK(workspace.run("etagap plan paper.toml requests.csv").output ==
        workspace.read("planned.csv"));
  CHECK(
      workspace.run("etagap audit paper.toml planned.csv --out evidence && etagap-verify evidence")
          .exit_code == 0);
}

TEST_CASE("an audit does not warn of exclusive pairs that are far apart") {
  const Workspace workspace;
  workspace.write("f.csv", "flight,entry,duration\n<b>A,0,70\n=B,600,70\n");
  const cli::ProcessResult result = workspace.run("etagap audit paper.toml f.csv --out e");
  CHECK(result.exit_code == 0);
  CHECK_THAT(result.output, Contains("Proved safe"));
  for (const std::string& output :
       {result.output, workspace.read("e/index.html"), workspace.run("etagap-verify e").output,
        workspace.run("etagap audit paper.toml f.csv --json").output}) {
    CHECK_THAT(output, !Contains("Warning") && !Contains("never share the route"));
  }
  CHECK_THAT(workspace.read("e/index.html"), Contains("&lt;b&gt;A") && !Contains("<b>"));
  CHECK_THAT(workspace.read("e/pairs.csv"), Contains("<b>A,2,'=B,3,600,exclusive"));
}

TEST_CASE("results do not depend on the number of jobs") {
  const Workspace workspace;
  std::string flights = "flight,entry,duration\n";
  for (int flight = 0; flight < 600; ++flight) {
    flights +=
        "F," + std::to_string(flight * 21) + "," + std::to_string(65 + flight * 7 % 11) + "\n";
  }
  workspace.write("f.csv", flights);
  for (const std::string command : {"audit paper.toml f.csv --engine exact --out",
                                    "simulate paper.toml --runs 6 --seed 5 --json --out"}) {
    const cli::ProcessResult one =
        workspace.run("rm -rf one three; etagap " + command + " one --jobs 1");
    CHECK(one.errors.empty());
    CHECK(workspace.run("etagap " + command + " three --jobs 3").output == one.output);
    CHECK(workspace.tree("one") == workspace.tree("three"));
  }
}

TEST_CASE("simulate reports every method, scenario and number of vehicles as simulation") {
  const Workspace workspace;
  const auto json = nlohmann::json::parse(
      workspace.run("etagap simulate paper.toml --runs 3 --json --out s").output);
  REQUIRE(json["results"].size() == 98);
  const nlohmann::json& last = json["results"].back();
  CHECK((last["method"] == "RSS" && last["scenario"] == "violator" && last["vehicles"] == 8 &&
         last["collision_percent"] == 0));
  CHECK((last["mean_gap"] > 12 && last["mean_exit_time"] > 150));
  CHECK(workspace.tree("s").size() == 11);
  for (const auto& [name, content] : workspace.tree("s")) {
    CHECK_THAT(content, Contains("simulat", Catch::CaseSensitive::No));
  }
  CHECK(workspace.run("etagap simulate paper.toml --runs 3 --seed 2 --json").output !=
        workspace.run("etagap simulate paper.toml --runs 3 --json").output);
  CHECK_THAT(workspace.run("etagap simulate city.toml").errors, Contains("one corridor"));
}

TEST_CASE("every example in a help text runs") {
  const Workspace workspace;
  const cli::ProcessResult result = workspace.run(R"(mkdir examples && cp *.toml *.csv examples &&
      for command in '' gap margin table check audit plan simulate; do
        etagap $command --help | grep '^  etagap ' | sed 's/runs 100/runs 2/' > lines && bash -e lines > /dev/null || exit 9
      done)");
  CHECK(result.exit_code == 0);
  CHECK(workspace.run("etagap").exit_code == 2);
  CHECK_THAT(workspace.run("etagap chek paper.toml").errors, Contains("did you mean 'check'?"));
}

}  // namespace etagap::testing
