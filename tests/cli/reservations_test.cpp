#include "cities.hpp"
#include "etagap/base/text.hpp"
#include "forgery.hpp"
#include "schedules.hpp"

namespace etagap::testing {
namespace {

std::string small_case(const std::string& name) {
  return read_text(source_file("tests/data/cases/" + name));
}

void write_case(const Workspace& workspace, const std::string& rules, const std::string& rows) {
  workspace.write("r.toml", rules);
  workspace.write("f.csv", "flight,route,entry (s)\n" + rows);
}

/// Requires that the audit, its report and the verifier all say `what`, and fail only if strict.
void check_reserved(const Workspace& workspace, const std::string& what) {
  const cli::ProcessResult audit =
      workspace.run("etagap audit r.toml f.csv --out b --engine exact");
  CHECK(audit.exit_code == 0);
  CHECK_THAT(audit.output,
             Contains(what + ": B enters") && Contains("CAUTION: 1 ") && !Contains("Proved safe"));
  CHECK(workspace.run("etagap audit r.toml f.csv --strict").exit_code == 1);
  CHECK(json_from(workspace, "etagap audit r.toml f.csv")["reservations"].size() == 1);
  CHECK_THAT(workspace.read("b/index.html"), Contains(what) && !Contains("banner good"));
  const cli::ProcessResult recheck = workspace.run("etagap-verify b --engine exact");
  CHECK(recheck.exit_code == 0);
  CHECK_THAT(recheck.output, Contains("accepted") && Contains(what + ": 'A' then 'B'"));
  CHECK(workspace.run("etagap-verify b --engine exact --strict").exit_code == 1);
}

/// The second flight's planned entry. The plan must leave no reservation.
Rational planned_entry(const Workspace& workspace) {
  const nlohmann::json plan = json_from(workspace, "etagap plan r.toml f.csv -o p.csv");
  CHECK(workspace.run("etagap audit r.toml p.csv --strict").exit_code == 0);
  return exactly(plan["flights"][1]["entry"].get<std::string>());
}

bool is_clear(const Workspace& workspace, const std::string& options = "") {
  return workspace.run("etagap audit r.toml f.csv --strict " + options).exit_code == 0;
}

/// 'one' runs east along the axis for 3 km, and 'two' through `points`, both at 50 m/s.
std::string two_tracks(const std::vector<std::string>& points, const std::string& duration) {
  return fmt::format(
      R"(waypoint = [{{name="A",at=[0,0,300]}}, {{name="B",at=[3000,0,300]}},
  {{name="C",at={}}}, {{name="D",at={}}}]
section = [{{from="A",to="B",v_min=50,v_max=50}}, {{from="C",to="D",v_min=49.9,v_max=50.1{}}}]
route = [{{name="one",via=["A","B"],duration=60}}, {{name="two",via=["C","D"],duration={}}}]
aircraft.default = {{a_max = 3, b_min = -4, a_comf = 2, b_comf = -3}}
separation = {{safe_distance = 10, safe_height = 30, delay = 1}}
)",
      points.front(), points.back(), points.size() > 2 ? fmt::format(",shape=[{}]", points[1]) : "",
      duration);
}

}  // namespace

TEST_CASE("a hand-over between any two routes, or on a pad, is a reservation that plan avoids") {
  // From 55 m/s the rear stops in 617.2 m, and the front in 253.1 m; that is 8.09 s at 45 m/s.
  const auto [rules, rows, entry] = GENERATE(table<std::string, std::string, std::string>({
      {"pad.toml", "A,arr,0\nB,dep,105.1\n", "165.1"},
      {"pad.toml", "A,arr,0\nB,arr,60\n", "60.1"},
      {"chain.toml", "A,in,0\nB,back,60.1\n", "68.1"},
      {"chain.toml", "A,in,0\nB,on,68\n", "68.1"},
      {"loop.toml", "A,tour,0\nB,tour,120.1\n", "128.1"},
      {"short.toml", "A,r,0\nB,r,3\n", "44.8"},
  }));
  CAPTURE(rules, rows);
  const Workspace workspace;
  write_case(workspace, small_case(rules), rows);
  check_reserved(workspace, "close hand-over");
  CHECK(planned_entry(workspace) == exactly(entry));
}

TEST_CASE("a flight that enters later may be the one to land first") {
  const Workspace workspace;
  const std::string rules = edited(small_case("pad.toml"), "route = [",
                                   R"(route = [{name="hop",via=["T","P"],duration=25},)");
  write_case(workspace, rules, "A,arr,0\nB,hop,25\n");
  check_reserved(workspace, "close hand-over");
  CHECK(json_from(workspace, "etagap audit r.toml f.csv")["hand_overs"][0]["clear_above"] == "140");
  write_case(workspace, rules, "A,arr,0\nB,hop,19.9\n");
  CHECK(is_clear(workspace));
}

TEST_CASE("an exit and an entry hand over only if they are too close, flying on included") {
  // Head on at 55 m/s, a second of flying on adds 110 m to the 150.
  const auto [place, is_close] = GENERATE(table<std::string, bool>({{"[3260,0,300]", true},
                                                                    {"[3261,0,300]", false},
                                                                    {"[3000,0,330]", true},
                                                                    {"[3000,0,331]", false}}));
  CAPTURE(place);
  const Workspace workspace;
  const bool is_above = place.starts_with("[3000");
  write_case(workspace,
             fmt::format(R"(waypoint = [{{name="A",at=[0,0,300]}}, {{name="B",at=[3000,0,300]}},
  {{name="C",at={}}}, {{name="D",at={}}}]
section = [{{from="A",to="B",v_min=45,v_max=55}}, {{from="C",to="D",v_min=45,v_max=55}}]
route = [{{name="in",via=["A","B"],duration=60}}, {{name="out",via=["C","D"],duration=60}}]
aircraft.default = {{a_max = 3, b_min = -4, a_comf = 2, b_comf = -3}}
separation = {{safe_distance = 150, safe_height = 30, delay = 1}})",
                         place, is_above ? replace_all(place, "3000", "0") : "[260,0,300]"),
             "A,in,0\nB,out,61\n");
  CHECK(is_clear(workspace, "--rule nmac") == !is_close);
}

TEST_CASE("gap and margin name a hand-over between two routes") {
  const Workspace workspace;
  workspace.write("r.toml", small_case("pad.toml"));
  const std::string margin = "etagap margin r.toml --front-route arr --rear-route dep --gap ";
  const nlohmann::json close = json_from(workspace, margin + "106");
  CHECK((close["close_hand_over"] == true && close["clear_above"] == "165"));
  CHECK(json_from(workspace, margin + "165.1")["close_hand_over"] == false);
}

TEST_CASE("one line with other waypoints keeps RSS, or is a reservation") {
  const Workspace workspace;
  write_case(workspace, small_case("overlap.toml"), "A,express,0\nB,local,43.1\n");
  check_reserved(workspace, "tracks alongside");
  // RSS asks for 207.2 m, or 4.14 s, after the 40 s to 'B'. Steps of 20 m add 0.4 s.
  CHECK(planned_entry(workspace) == exactly("44.6"));
  CHECK(is_clear(workspace, "--rule nmac"));
  write_case(workspace, small_case("overlap.toml"), "A,express,0\nB,local,35\n");
  CHECK(is_clear(workspace));
}

TEST_CASE("one track drawn twice, and a junction that the map misses, are reservations") {
  const Workspace workspace;
  workspace.write("like.toml", small_case("fast.toml"));
  workspace.write("m.csv", small_case("near-same.csv"));
  write_case(workspace, workspace.run("etagap import m.csv --like like.toml").output,
             "A,one,0\nB,two,5\n");
  check_reserved(workspace, "tracks alongside");
  const Rational entry = planned_entry(workspace);
  CHECK((entry >= exactly("11.1") && entry < 13));

  workspace.write("like.toml", small_case("like.toml"));
  workspace.write("m.geojson", small_case("junction-in-degrees.geojson"));
  write_case(workspace, workspace.run("etagap import m.geojson --like like.toml").output,
             "A,A,0\nB,B,0\n");
  const nlohmann::json plan = json_from(workspace, "etagap plan r.toml f.csv --rule nmac");
  workspace.write("f.csv", fmt::format("flight,route,entry (s)\nA,A,0\nB,B,{}\n",
                                       plan["flights"][1]["entry"].get<std::string>()));
  CHECK(json_from(workspace, "etagap audit r.toml f.csv")["alongside"].size() == 1);
}

TEST_CASE("tracks run alongside within 15 m for more than 100 m, in either direction") {
  using Points = std::vector<std::string>;
  const auto [points, duration, entry, count] =
      GENERATE(table<Points, std::string, std::string, std::size_t>({
          {{"[0,15,300]", "[3000,15,300]"}, "60", "2", 1},
          {{"[0,15.1,300]", "[3000,15.1,300]"}, "60", "2", 0},
          {{"[0,0,316]", "[3000,0,316]"}, "60", "2", 0},
          {{"[0,15,300]", "[3000,15,300]"}, "60", "5", 0},
          {{"[3000,12,300]", "[0,12,300]"}, "60", "2", 1},
          {{"[2899,12,300]", "[5899,12,300]"}, "60", "59", 1},
          {{"[2900,12,300]", "[5900,12,300]"}, "60", "59", 0},
          {{"[1500,-1500,300]", "[1500,1500,300]"}, "60", "2", 0},
          // A shallow merge is an approach to the waypoint that they share, unless it is long.
          {{"[0,150,300]", "[3000,0,300]"}, "60.075", "2", 0},
          {{"[0,20,300]", "[3000,0,300]"}, "60", "2", 1},
      }));
  CAPTURE(points, entry);
  const Workspace workspace;
  write_case(workspace, two_tracks(points, duration), "A,one,0\nB,two," + entry + '\n');
  CHECK(json_from(workspace, "etagap audit r.toml f.csv")["alongside"].size() == count);
}

TEST_CASE("an audit says where it relies on height, or on NMAC alone, and what it leaves out") {
  const Workspace workspace;
  const std::string rows = "A,one,0\nB,two,10\n";
  write_case(workspace, two_tracks({"[1500,-1500,400]", "[1500,1500,400]"}, "60"), rows);
  const std::array<std::string, 2> commands{
      "etagap audit r.toml f.csv --strict --out b --engine exact",
      "etagap-verify b --strict --engine exact"};
  for (const std::string& command : commands) {
    const cli::ProcessResult result = workspace.run(command);
    CHECK(result.exit_code == 0);
    CHECK_THAT(result.output,
               Contains("in 1 place; the least difference there is 100 m.") &&
                   Contains("Not covered: the time before a flight's entry and after its exit, and "
                            "any departure from the track.") &&
                   !Contains("cross without"));
  }
  CHECK(json_from(workspace, "etagap audit r.toml f.csv")["apart_by_height"] ==
        nlohmann::json{{"places", 1}, {"least", "100"}});

  write_case(workspace, two_tracks({"[1500,-1500,330]", "[1500,1500,330]"}, "60"), rows);
  for (const std::string& command : commands) {
    const cli::ProcessResult result = workspace.run(command);
    CHECK(result.exit_code == 0);
    CHECK_THAT(result.output, Contains("apart in 0 places.") &&
                                  Contains("cross without a waypoint") &&
                                  Contains("Only NMAC keeps the two apart there."));
  }
}

TEST_CASE("every proof of safety says what it does not cover") {
  const Workspace workspace;
  for (const char* command :
       {"etagap gap paper.toml --front 70 --rear 70 --cert c.json", "etagap-verify c.json",
        "etagap check paper.toml --out e --engine exact", "etagap-verify e --engine exact",
        "etagap plan paper.toml requests.csv -o p.csv", "etagap audit paper.toml p.csv"}) {
    CHECK_THAT(workspace.run(command).output, Contains("Not covered: the time before"));
  }
}

TEST_CASE("a choice of columns that changes the reading needs the assessor's own") {
  const auto [schedule, choice, is_reserved] = GENERATE(table<std::string, std::string, bool>({
      {"entry\nA,east,0\nB,north,1", "'entry=entry (h)'", true},
      {"entry,seats\nA,east,0,2\nB,north,1,200", "entry=seats", true},
      {"entry,duration\nA,east,0,200\nB,north,90,110", "duration=", true},
      {"Off\nA,east,0\nB,north,90", "entry=Off", true},
      {"entry\nA,east,100050\nB,north,100150", "'entry=entry (s)'", true},
      {"entry,via\nA,east,0,north\nB,north,90,east", "route=via", true},
      {"entry\nA,east,0\nB,north,90", "entry=entry", false},
  }));
  CAPTURE(schedule);
  const Workspace workspace;
  workspace.write("r.toml", small_case("cross.toml"));
  workspace.write("f.csv", "flight,route," + schedule + '\n');
  REQUIRE(workspace.run("etagap audit r.toml f.csv --out b --engine exact --column " + choice)
              .exit_code == 0);
  const std::string verify = "etagap-verify b --engine exact --schedule f.csv";
  const cli::ProcessResult result = workspace.run(verify + " --strict");
  CHECK(result.exit_code == (is_reserved ? 1 : 0));
  CHECK((result.output.find("ONLY FOR ONE READING") != std::string::npos) == is_reserved);
  CHECK(workspace.run(verify).exit_code == 0);
  CHECK(workspace.run(verify + " --strict --column " + choice).exit_code == 0);
}

TEST_CASE("a range of durations must lie within the speed limits") {
  const Workspace workspace;
  workspace.write("r.toml", small_case("chain.toml"));
  workspace.write("f.csv", "flight,route,entry (s),duration\nA,in,0,50..60\nB,on,1000,\n");
  const cli::ProcessResult result = workspace.run("etagap audit r.toml f.csv");
  CHECK(result.exit_code == 2);
  CHECK_THAT(result.errors, Contains("f.csv:2:") && Contains("takes 54.545455 to 66.666666 s"));
}

}  // namespace etagap::testing
