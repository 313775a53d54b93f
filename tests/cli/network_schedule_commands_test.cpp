#include <pugixml.hpp>

#include "cities.hpp"
#include "etagap/base/text.hpp"
#include "schedules.hpp"

// At the crossroads, NMAC asks for 200 m * sqrt(2) / 62.5 m/s = 4.5254834 s where two routes cross,
// and for more than 3.2 s on one route.
namespace etagap::testing {
namespace {

void write_files(const Workspace& workspace, const std::string& rows,
                 const std::string& header = "flight,route,entry (s)") {
  workspace.write("r.toml", crossroads_rules());
  workspace.write("f.csv", header + '\n' + rows);
}

/// The schedule that plan prints, less its header.
std::string planned_rows(const Workspace& workspace, const std::string& options) {
  const cli::ProcessResult result = workspace.run("etagap plan r.toml f.csv " + options);
  workspace.write("p.csv", result.output);
  CHECK(result.exit_code == 0);
  CHECK(workspace.run("etagap audit r.toml p.csv --strict " + options).exit_code == 0);
  return result.output.substr(result.output.find('\n') + 1);
}

}  // namespace

TEST_CASE("audit on a network names the place, and the changes that would mend it") {
  const Workspace workspace;
  write_files(workspace, "A,east,0\nB,north,2\nC,over,17\nD,back,200\nE,east,210\n");
  const cli::ProcessResult result = workspace.run("etagap audit r.toml f.csv --rule nmac");
  CHECK(result.exit_code == 1);
  CHECK_THAT(result.output,
             Contains("f.csv:3: B enters 2 s after A (line 2); too close at the shared waypoint "
                      "'X'; 2.526 s later or 6.526 s earlier clears it\n") &&
                 Contains("C enters 17 s after A (line 2); too close at the crossing") &&
                 Contains("flown both ways; 38.001 s later or 58.001 s earlier") &&
                 Contains("NOT SAFE: 3 violations among 5 flights on 4 routes."));
  const nlohmann::json first =
      json_from(workspace, "etagap audit r.toml f.csv --rule nmac")["violations"][0];
  CHECK(first == nlohmann::json::parse(R"({"front": "A", "rear": "B", "required": "4.526",
      "actual": "2", "front_line": 2, "rear_line": 3, "verdict": "refuted", "front_route": "east",
      "rear_route": "north", "where": "the shared waypoint 'X'", "at": ["0", "0", "0"],
      "later": "2.526", "earlier": "6.526"})"));
}

TEST_CASE("a route's durations never stand in for times of a flight's own") {
  const Workspace workspace;
  write_files(workspace, "A,east,0,\"16, 32\"\n", "flight,route,entry (s),durations");
  CHECK_THAT(workspace.run("etagap audit r.toml f.csv").errors,
             Contains("no column is named 'duration', though one is named 'durations'"));
  write_files(workspace, "A,east,0,yes\n", "flight,route,entry (s),fixd");
  CHECK_THAT(workspace.run("etagap plan r.toml f.csv").errors,
             Contains("plan may move every flight"));
  write_files(workspace, "A,east,0,50\n", "flight,route,entry (s),duration");
  workspace.write("r.toml",
                  replace_all(replace_all(crossroads_rules(), "v_min = 62.5", "v_min = 40"),
                              "[16, 32]", R"(["16..20", "32..40"])"));
  CHECK_THAT(workspace.run("etagap audit r.toml f.csv").errors, Contains("50 s is only a total"));
}

TEST_CASE("under RSS alone, a crossing at the end of a leg is open on the next leg too") {
  const Workspace workspace;
  workspace.write("r.toml", R"(waypoint = [
  {name = "W", at = [-1000, 0, 0]}, {name = "M", at = [0, 0, 0]}, {name = "E", at = [10, 0, 0]},
  {name = "S", at = [0, -1000, 0]}, {name = "N", at = [0, 1000, 0]}]
section = [{from = "W", to = "M", v_min = 0, v_max = 60}, {from = "M", to = "E", v_min = 0.01, v_max = 60},
  {from = "S", to = "N", v_min = 50, v_max = 50}]
route = [{name = "east", via = ["W", "M", "E"], duration = [40, 200]},
  {name = "north", via = ["S", "N"], duration = [40]}]
aircraft.default = {a_max = 3, b_min = -4, a_comf = 2, b_comf = -3}
separation = {safe_distance = 200, delay = 0}
)");
  workspace.write("f.csv", "flight,route,entry (s)\nA,east,0\nB,north,30\n");
  const cli::ProcessResult result = workspace.run("etagap audit r.toml f.csv --rule rss");
  CHECK(result.exit_code == 3);
  CHECK_THAT(result.output, Contains("and nowhere else"));
}

TEST_CASE("audit on a network is exact at the edges of a zone's gaps") {
  const auto [rows, code] = GENERATE(table<std::string, int>({
      {"A,east,0\nB,north,4.525484\n", 0},
      {"A,east,0\nB,north,4.525483\n", 1},
      {"A,east,0\nB,east,3.2\n", 1},
      {"A,east,0\nB,east,3.2000001\n", 0},
      {"A,east,0\nB,east,0\n", 1},
      // The later to enter passes first.
      {"A,east,0\nB,over,11.474\n", 0},
      {"A,east,0\nB,over,11.475\n", 1},
  }));
  CAPTURE(rows);
  const Workspace workspace;
  write_files(workspace, rows);
  CHECK(workspace.run("etagap audit r.toml f.csv --rule nmac").exit_code == code);
}

TEST_CASE("under RSS alone, flights that may meet at an unmarked crossing are undecided") {
  const Workspace workspace;
  write_files(workspace, "A,east,0\nB,over,16\n");
  const cli::ProcessResult result = workspace.run("etagap audit r.toml f.csv --rule rss --out b");
  CHECK(result.exit_code == 3);
  CHECK_THAT(result.output,
             Contains("UNDECIDED: B enters 16 s after A") && Contains("cross without a waypoint"));
  CHECK(workspace.run("etagap-verify b --engine exact").exit_code == 3);
  CHECK(planned_rows(workspace, "--rule rss") == "A,east,0,0\nB,over,22.5,6.5\n");
}

TEST_CASE("plan on a network takes a slot ahead, and keeps fixed flights") {
  const Workspace workspace;
  // B passes the crossing before A, which entered first. C must wait for both.
  write_files(workspace, "A,east,0\nB,over,9\nC,over,10\n");
  CHECK(planned_rows(workspace, "--rule nmac") == "A,east,0,0\nB,over,9,0\nC,over,20.6,10.6\n");
  write_files(workspace, "A,east,0,\nB,north,1.05,yes\nC,north,20,yes\nD,east,7,\n",
              "flight,route,entry (s),fixed");
  CHECK(planned_rows(workspace, "--rule nmac") ==
        "A,east,5.6,,5.6\nB,north,1.05,yes,0\nC,north,20,yes,0\nD,east,8.9,,1.9\n");
  const nlohmann::json json = json_from(workspace, "etagap plan r.toml f.csv --rule nmac");
  CHECK(json["routes"][0] == nlohmann::json::parse(R"({"route": "east", "flights": 2,
      "conflicts": 0, "delayed": 2, "total_delay": "7.5", "longest_delay": "5.6"})"));
  CHECK(json["places"][0]["where"] == "the shared waypoint 'X'");
  CHECK(json["places"][0]["total_delay"] == "5.6");
  CHECK(json["flights"][2]["where"] == "the shared track from 'W' to 'E'");
}

TEST_CASE("plan reports fixed flights that conflict, and writes no schedule") {
  const Workspace workspace;
  write_files(workspace, "A,east,0,yes\nB,north,2,yes\nC,north,3,\n", "flight,route,entry,fixed");
  const cli::ProcessResult result = workspace.run("etagap plan r.toml f.csv -o p.csv");
  CHECK(result.exit_code == 1);
  CHECK_THAT(result.errors, Contains("B enters 2 s after A") && Contains("between fixed flights"));
  CHECK(!workspace.has("p.csv"));
}

TEST_CASE("plan shares out a flight's total on a network, and leaves the other rows alone") {
  const Workspace workspace;
  write_files(workspace, "A,east,0,60\nB,east,100,148\nC,north,200,\n",
              "flight,route,entry (s),exit");
  workspace.write("r.toml", replace_all(crossroads_rules(), "v_min = 62.5", "v_min = 40"));
  CHECK_THAT(planned_rows(workspace, ""),
             Catch::StartsWith("A,east,0,60,\"") &&
                 Catch::EndsWith("\",0\nB,east,100,148,,0\nC,north,200,,,0\n"));
}

TEST_CASE("a network of one short route has the hand-overs of that track") {
  const Workspace workspace;
  workspace.write("t.toml", short_rules());
  workspace.write("r.toml",
                  edited(short_rules(), "length = 5", R"(from = "A", to = "B")") +
                      R"(waypoint = [{name = "A", at = [0, 0, 0]}, {name = "B", at = [5, 0, 0]}]
route = [{name = "r", via = ["A", "B"]}])");
  workspace.write("f.csv", "flight,entry,duration\nA,0,1\nB,2,1\nC,4,1\n");
  const nlohmann::json close = json_from(workspace, "etagap audit r.toml f.csv")["hand_overs"];
  CHECK(close.size() == 3);
  CHECK(close == json_from(workspace, "etagap audit t.toml f.csv")["hand_overs"]);
  CHECK(workspace.run("etagap audit r.toml f.csv --strict --out b --engine exact").exit_code == 1);
  CHECK_THAT(workspace.run("etagap-verify b --engine exact").output, Contains("CLOSE HAND-OVER"));
  CHECK("flight,entry,duration,delay\n" + planned_rows(workspace, "") ==
        workspace.run("etagap plan t.toml f.csv").output);
}

TEST_CASE("a network's schedule is refused if its result depends on how times are read") {
  const Workspace workspace;
  write_files(workspace, "A,east,100058\nB,north,100101\n", "flight,route,entry");
  for (const std::string command : {"audit", "plan"}) {
    const cli::ProcessResult result = workspace.run("etagap " + command + " r.toml f.csv");
    CHECK(result.exit_code == 2);
    CHECK_THAT(result.errors, Contains("the times may be seconds or clock times HHMMSS"));
  }
}

TEST_CASE("names stay text in a network's schedule, map, report and GeoJSON") {
  const Workspace workspace;
  const std::string route = R"(=1+<b>"&)";
  write_files(workspace, "<i>A,\"=1+<b>\"\"&\",0\n=B,north,2\n");
  workspace.write("r.toml", replace_all(edited(crossroads_rules(), R"("east")", "'" + route + "'"),
                                        R"("X")", R"("<X>")"));
  CHECK(
      workspace
          .run(
              "etagap audit r.toml f.csv --rule nmac --report r.html --plot m.svg --geojson z.json")
          .exit_code == 1);
  pugi::xml_document map;
  REQUIRE(map.load_string(workspace.read("m.svg").c_str()));
  CHECK(!map.select_nodes("//text[. = '<X>']").empty());
  CHECK_THAT(workspace.read("r.html"), Contains("&lt;i&gt;A on =1+&lt;b&gt;") && !Contains("<b>") &&
                                           Contains("Where the conflicts are"));
  const nlohmann::json features = nlohmann::json::parse(workspace.read("z.json"))["features"];
  CHECK(features[0]["properties"] ==
        nlohmann::json{{"kind", "zone"},
                       {"where", "the shared waypoint '<X>'"},
                       {"rule", "nmac"},
                       {"routes", nlohmann::json::array({route, "north"})},
                       {"conflicts", 1}});
  CHECK(features[0]["geometry"]["coordinates"].size() == 2);
  CHECK(features.back()["properties"]["front_route"] == route);
  CHECK(features.back()["properties"]["later"] == 2.526);
  CHECK(features.back()["geometry"]["coordinates"] == nlohmann::json{5, 52, 0});
  CHECK(planned_rows(workspace, "--rule nmac") == "<i>A,\"'=1+<b>\"\"&\",0,0\n'=B,north,4.6,2.6\n");
  CHECK(workspace.run("etagap plan r.toml f.csv --rule nmac --report r.html").exit_code == 0);
  CHECK_THAT(workspace.read("r.html"),
             Contains("Where the delay arises") && Contains("Delay by route") && !Contains("<b>"));
}

TEST_CASE("a network's files are refused where the rule file cannot give them") {
  const Workspace workspace;
  write_files(workspace, "A,east,0\nB,north,20\n");
  workspace.write("plain.toml", edited(crossroads_rules(), "map = ", "# "));
  for (const auto& [command, cause] : std::map<std::string, std::string>{
           {"audit plain.toml f.csv --geojson out", "does not say where on the Earth"},
           {"plan paper.toml requests.csv --geojson out", "--geojson is for a network"},
           {"audit r.toml f.csv --model paper --report out", "a network takes 'exact'"},
           {"audit r.toml f.csv --report f.csv", "this is an input"}}) {
    const cli::ProcessResult result = workspace.run("etagap " + command);
    CHECK(result.exit_code == 2);
    CHECK_THAT(result.errors, Contains(cause));
    CHECK(!workspace.has("out"));
  }
}

}  // namespace etagap::testing
