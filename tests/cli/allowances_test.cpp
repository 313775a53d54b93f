// Errors, wind and capacities, as each command shows them.

#include "etagap/solver/claims/comparison.hpp"
#include "etagap/solver/claims/sensitivity.hpp"
#include "etagap/solver/pair/steady_wind.hpp"
#include "etagap/traffic/hand_over.hpp"
#include "maps.hpp"
#include "schedules.hpp"

namespace etagap::testing {
namespace {

std::string windy_corridor(const std::string& wind) {
  return "section = [{length = 5000, v_min = 60, v_max = 80}]\n"
         "aircraft.default = {a_max = 3, b_min = -4, a_comf = 2, b_comf = -3}\n"
         "claim = [{name = 'c', front.duration = 65, rear.duration = 70, gap = 60}]\n"
         "[separation]\nsafe_distance = 200\ndelay = 1\nwind = " +
         wind + '\n';
}

/// Its last table is [separation].
std::string case_with(const std::string& name, const std::string& keys) {
  return read_text(source_file("tests/data/cases/" + name)) + keys + '\n';
}

std::vector<std::string> flags_between(const std::string& before, const std::string& after) {
  std::vector<std::string> flags;
  for (const Flag& flag :
       compare(parse_rule_file(before, "old"), parse_rule_file(after, "new"), 1).flags) {
    flags.push_back(fmt::format("{} {}: {}", flag.kind, flag.line, flag.message));
  }
  return flags;
}

}  // namespace

TEST_CASE("allowances: wind gives the gap of the limits over the ground") {
  const Workspace workspace;
  workspace.write("w.toml", windy_corridor("5"));
  workspace.write("g.toml", edited(edited(windy_corridor("0"), "v_min = 60", "v_min = 55"),
                                   "v_max = 80", "v_max = 85"));
  const nlohmann::json windy = json_from(workspace, "etagap gap w.toml --front 70 --rear 70");
  CHECK(windy["gap"] == json_from(workspace, "etagap gap g.toml --front 70 --rear 70")["gap"]);
  CHECK(windy["warnings"].empty());
  CHECK_THAT(
      windy["assumptions"].dump(),
      Contains("are airspeeds, and the wind never exceeds 5 m/s") &&
          Contains("taken to be exactly on their tracks. Allowed for: a wind of up to 5 m/s."));
}

TEST_CASE("allowances: every command warns of a duration that a steady wind upsets") {
  const Workspace workspace;
  workspace.write("r.toml", windy_corridor("5"));
  workspace.write("f.csv", "flight,entry,duration\nA,0,65\nB,90,70\n");
  const char* const warning = "65 s cannot be kept in a steady headwind of 5 m/s; 66.7 s can";
  for (const std::string command :
       {"gap r.toml --front 65 --rear 70", "margin r.toml --front 70 --rear 65 --gap 60",
        "table r.toml --front 65 --rear 70 --step 1", "check r.toml --engine exact --sarif s.json",
        "audit r.toml f.csv", "plan r.toml f.csv -o p.csv"}) {
    CAPTURE(command);
    const cli::ProcessResult result = workspace.run("etagap " + command);
    CHECK(result.exit_code == 0);
    CHECK_THAT(result.output, Contains(warning) && Contains("Allowed for: a wind of up to 5 m/s."));
    const nlohmann::json json = json_from(workspace, "etagap " + command);
    CHECK_THAT((json.contains("claims") ? json["claims"][0] : json)["warnings"].dump(),
               Contains(warning));
  }
  CHECK(nlohmann::json::parse(workspace.read("s.json"))["runs"][0]["results"][0]["ruleId"] ==
        "claim-wind");
}

TEST_CASE("allowances: the durations that are offered for a wind can be kept in it") {
  const auto [keys, duration, objection] = GENERATE(table<std::string, std::string, std::string>({
      {"5", "66.7", ""},
      {"5", "60..67", ""},
      {"5\neta_tolerance = 1", "65", ""},
      {"5", "77", "77 s cannot be kept in a steady tailwind of 5 m/s; 76.9 s can"},
      {"15", "70",
       "70 s cannot be kept in a steady headwind or tailwind of 15 m/s; 66.6..77 s can"},
      {"80", "70",
       "70 s cannot be kept in a steady headwind or tailwind of 80 m/s; no duration can"},
  }));
  const RuleFile rules = parse_rule_file(windy_corridor(keys), "r");
  const SteadyWind wind(rules, {}, nullptr, find_aircraft(rules, "default"));
  const std::vector<Range> durations = parse_durations(duration);
  CHECK_THAT(wind.keeps(durations) ? "kept" : wind.objection(durations),
             Catch::StartsWith(objection.empty() ? "kept" : objection));
}

TEST_CASE("allowances: the time to gain speed counts in a headwind") {
  // From rest at 2 m/s^2 to 75 m/s, 5 km take 85.42 s.
  const RuleFile rules = parse_rule_file(
      edited(edited(windy_corridor("5"), "v_min = 60", "v_min = 0, entry_speed = 0"), "claim", "#"),
      "r");
  const SteadyWind wind(rules, {}, nullptr, find_aircraft(rules, "default"));
  CHECK(!wind.keeps(parse_durations("85.4")));
  CHECK(wind.keeps(parse_durations("85.5")));
  CHECK(wind.mended(parse_durations("82")).at(0).least > exactly("85.42"));
}

TEST_CASE("allowances: a wind as strong as v_min makes a pad, and says so") {
  const Workspace workspace;
  workspace.write("r.toml", windy_corridor("60") + "pad_capacity = {flights = 1, per = 500}");
  workspace.write("f.csv", "flight,entry,duration\nA,0,70\nB,400,70\n");
  const cli::ProcessResult audit = workspace.run("etagap audit r.toml f.csv");
  CHECK(audit.exit_code == 1);
  CHECK_THAT(audit.output,
             Contains("2 overloads") && Contains("at rest over the ground at the entry; the exit"));
  CHECK_THAT(workspace.run("etagap simulate r.toml").errors,
             Contains("needs a v_min above the wind"));
  workspace.write("r.toml", windy_corridor("59") + "pad_capacity = {flights = 1, per = 500}");
  CHECK_THAT(workspace.run("etagap audit r.toml f.csv").output,
             Contains("Proved safe") && Contains("pad_capacity applies nowhere") &&
                 !Contains("Allowed for: a wind of up to 59 m/s; the"));
}

TEST_CASE("allowances: plan shares a total so that it can be kept in the wind") {
  const Workspace workspace;
  workspace.write("f.csv", "flight,route,entry,duration\nA,quay-airport,0,420\n");
  CHECK(json_from(workspace, "etagap plan operations.toml f.csv").at("warnings").empty());
}

TEST_CASE("allowances: an overload fails the audit and its bundle, and plan waits for the pad") {
  const Workspace workspace;
  workspace.write("r.toml", case_with("pad.toml", "pad_capacity = {flights = 1, per = 90}"));
  workspace.write("f.csv", "flight,route,entry (s)\nA,arr,0\n<B>,dep,194.9\n");
  const char* const line =
      "overload: 'P' takes 1 flight in 90 s, and can get 2: A (line 2), <B> (line 3)";
  for (const std::string command :
       {"etagap audit r.toml f.csv --out b --engine exact", "etagap-verify b --engine exact"}) {
    const cli::ProcessResult result = workspace.run(command);
    CHECK(result.exit_code == 1);
    CHECK_THAT(result.output, Contains(line) && Contains("NOT SAFE: 1 overload"));
    const nlohmann::json json = json_from(workspace, command);
    const nlohmann::json& overloads =
        (json.contains("bundles") ? json["bundles"][0] : json)["overloads"];
    REQUIRE(overloads.size() == 1);
    CHECK(overloads[0]["waypoint"] == "P");
    CHECK(overloads[0]["flights"] == nlohmann::json::array({"A", "<B>"}));
  }
  CHECK_THAT(workspace.read("b/index.html"), Contains("&lt;B&gt; (line 3)") &&
                                                 Contains("unless that pad has a capacity") &&
                                                 !Contains("banner good"));
  const nlohmann::json plan = json_from(workspace, "etagap plan r.toml f.csv -o p.csv");
  CHECK(plan["flights"][1]["entry"] == "195");
  CHECK(plan["flights"][1]["where"] == "the capacity of 'P'");
  CHECK(workspace
            .run("etagap audit r.toml p.csv --out c --engine exact && etagap-verify c --strict "
                 "--engine exact")
            .exit_code == 0);
  workspace.write("f.csv", "flight,route,entry (s),fixed\nA,arr,0,x\nB,dep,194.9,x\nC,dep,0,\n");
  const cli::ProcessResult fixed = workspace.run("etagap plan r.toml f.csv -o q.csv");
  CHECK(fixed.exit_code == 1);
  CHECK_THAT(fixed.errors, Contains("1 overload between fixed flights"));
  CHECK(!workspace.has("q.csv"));
}

TEST_CASE("allowances: a capacity takes the place of the minute on its own pad only") {
  const Workspace workspace;
  const std::string rules = case_with("pad.toml", "pad_capacity = {flights = 1, per = 20}");
  workspace.write("f.csv", "flight,route,entry (s)\nA,arr,0\nB,dep,125\n");
  const std::string pair = " r.toml --front-route arr --rear-route dep";
  const auto are_close = [&](const std::string& text) {
    workspace.write("r.toml", text);
    return std::vector<bool>{
        !json_from(workspace, "etagap audit r.toml f.csv")["hand_overs"].empty(),
        json_from(workspace, "etagap margin --gap 125" + pair)["close_hand_over"].get<bool>(),
        json_from(workspace, "etagap table --step 1" + pair)["cells"][0]["close_hand_over"]
            .get<bool>()};
  };
  CHECK(are_close(case_with("pad.toml", "")) == std::vector(3, true));
  CHECK(are_close(rules) == std::vector(3, false));
  const std::string beside =
      edited(edited(edited(rules, "waypoint = [", R"(waypoint = [{name="Q",at=[10,0,0]},)"),
                    R"(from="P")", R"(from="Q")"),
             R"(via=["P")", R"(via=["Q")");
  CHECK(are_close(beside) == std::vector(3, true));
}

TEST_CASE("allowances: a hand-over includes the errors of both sections") {
  const auto wait = [](const std::string& place, const std::string& keys) {
    const std::string text =
        edited(edited(edited(case_with("chain.toml", keys), "waypoint = [",
                             "waypoint = [{name='D',at=" + place + "},"),
                      R"(from="B",to="A",v_min=45)", R"(from="D",to="A",v_min=45)"),
               R"(via=["B","A"])", R"(via=["D","A"])");
    return hand_over_wait(make_problem(parse_rule_file(text, "r"), {Rule::nmac},
                                       {.durations = {}, .route = "in"},
                                       {.durations = {}, .route = "back"}))
        .value_or(0);
  };
  // Head on, 150 m and a second at twice 55 m/s make 260 m. To clear, 150 m + 10 m/s * 1 s.
  const std::string errors = "track_error = 10\nheight_error = 0";
  CHECK(wait("[3260,0,300]", "") == Rational(32, 9));
  CHECK(wait("[3280,0,300]", errors) == 4);
  CHECK(wait("[3281,0,300]", errors) == 0);
  CHECK(wait("[3000,0,340]", "height_error = 5") == Rational(32, 9));
  CHECK(wait("[3000,0,341]", "height_error = 5") == 0);
}

TEST_CASE("allowances: a change that allows for less is flagged at its line") {
  const std::string old_rules = example("operations.toml");
  const auto [from, to, flag] = GENERATE(table<std::string, std::string, std::string>({
      {"\"0.1 NM\"", "100",
       "21: The allowance separation.track_error was lowered from 185.2 m to 100 m."},
      {"\"40 m\"", "39",
       "39: The allowance section.Quay->Mole.track_error was lowered from 40 m to 39 m."},
      {"\"15 kt\"", "0",
       "23: The allowance separation.wind was lowered from 7.716667 m/s (463/60) to 0 m/s."},
      {"flights = 1, per = 90", "flights = 2, per = 180",
       "24: The pad_capacity was loosened from 1 flight in 90 s to 2 flights in 180 s."},
      {", capacity = { flights = 4, per = \"12 min\" }", "",
       "12: The capacity of 'Airport' was loosened from 4 flights in 720 s to 1 flight in 90 s."},
      {"flights = 4, per = \"12 min\"", "flights = 2, per = 360", ""},
      {"\"15 kt\"", "10", ""},
      {"\"40 m\"", "41", ""},
  }));
  const std::string changed = edited(old_rules, from, to);
  CHECK(flags_between(old_rules, changed) ==
        (flag.empty() ? std::vector<std::string>() : std::vector{"separation-lowered " + flag}));
  const std::vector<Change> changes =
      compare(parse_rule_file(old_rules, "old"), parse_rule_file(changed, "new"), 1).changes;
  CHECK(changes.size() == (from.find("flights") == std::string::npos ? 1 : 2));
}

TEST_CASE("allowances: taking the last error out is flagged, even if it was 0") {
  CHECK_THAT(
      flags_between(case_with("pad.toml", "height_error = 0"), case_with("pad.toml", "")).at(0),
      Contains("No error is stated any more"));
}

TEST_CASE("allowances: the sensitivity to wind is that of the rule file with another wind") {
  const auto gap_in = [](const std::string& wind) {
    const RuleFile rules = parse_rule_file(windy_corridor(wind), "r");
    return enclose_gap(make_problem(rules, rules.claims[0])).upper;
  };
  const RuleFile rules = parse_rule_file(windy_corridor("10"), "r");
  const Response wind = sensitivity(rules, rules.claims[0]).back();
  CHECK(wind.parameter == "wind");
  CHECK(wind.change[0].value() == gap_in("9.5") - gap_in("10"));
  CHECK(wind.change[1].value() == gap_in("10.5") - gap_in("10"));
}

TEST_CASE("allowances: the sensitivity table varies each error") {
  const RuleFile rules =
      parse_rule_file(case_with("chain.toml", "track_error = 10\nheight_error = 2"), "r");
  const FlightRequest flight{.durations = {}, .route = "in"};
  std::map<std::string, std::string> values;
  for (const Response& response :
       sensitivity(make_problem(rules, {Rule::nmac}, flight, flight), 0)) {
    values[response.parameter] = response.change[1] ? response.value : "n/a";
  }
  CHECK(values["track_error"] == "10 m");
  CHECK(values["height_error"] == "2 m");
}

TEST_CASE("allowances: import carries them over, with durations that can be kept") {
  const auto [result, rules, summary] =
      imported(drawn_map({drawn_line("a", {{0, 0}, {6000, 0}}), drawn_point("Airport", {6000, 0})}),
               example("operations.toml"));
  CHECK(rules.sections.at(0).errors == Errors{exactly("185.2"), exactly("15.24")});
  CHECK(rules.wind.value().speed == parse_quantity("15 kt", Dimension::speed));
  CHECK(rules.wind->airspeeds.at(0).most == parse_quantity("130 kt", Dimension::speed));
  CHECK(rules.pad_capacity == Capacity{1, 90});
  CHECK(rules.waypoints.at(1).capacity == Capacity{4, 720});
  CHECK_THAT(summary, Contains("every section got the greatest"));
  const Route& route = rules.routes.at(0);
  REQUIRE(route.durations.size() == 1);
  CHECK(SteadyWind(rules, {}, &route, find_aircraft(rules, "default")).keeps(route.durations));
}

TEST_CASE("allowances: the example is planned, and the result says what it allows for") {
  const Workspace workspace;
  CHECK(workspace.run("etagap audit operations.toml operations-requests.csv").exit_code == 1);
  CHECK_THAT(workspace.run("etagap plan operations.toml operations-requests.csv -o p.csv").output,
             Contains("the capacity of 'Airport'") && !Contains("Warning"));
  const cli::ProcessResult audit = workspace.run("etagap audit operations.toml p.csv --strict");
  CHECK(audit.exit_code == 0);
  CHECK_THAT(audit.output,
             Contains("beyond the stated errors. Allowed for: a track error of 40 to 185.2 m by "
                      "section and a height error of 15.24 m; a wind of up to 7.716667 m/s; the "
                      "stated capacities.") &&
                 !Contains("exactly on their tracks"));
}

}  // namespace etagap::testing
