#include "etagap/report/check/check_formats.hpp"
#include "etagap/solver/pair/warnings.hpp"
#include "routes.hpp"

namespace etagap::testing {

TEST_CASE("a route's gap is that of whole flights, and its witness is two of them") {
  const Workspace workspace;
  const std::string pair =
      "etagap gap approach.toml --rule rss --front 12.7,9.9,9.7,9.8 --rear 12.7,9.9,9.7,9.8";
  const nlohmann::json whole = json_from(workspace, pair + " --plot p.svg");
  CHECK(to_decimal(decimal_in(whole["gap"]["upper"]), 2) == "14.53");
  CHECK(whole["worst_moment"]["kind"] == "flight");
  CHECK(whole["worst_moment"]["rear"]["crossings"] ==
        nlohmann::json{"0", "12.7", "22.6", "32.3", "42.1"});
  CHECK(whole["worst_moment"]["front"]["duration"] == "42.1");
  CHECK_THAT(workspace.read("p.svg"), Contains("witness flights"));
  CHECK_THAT(workspace.run(pair).output, Contains("two whole flights") &&
                                             Contains("Speeds are tied") &&
                                             Contains("passes waypoints at 12.7, 22.6, 32.3 s"));

  const std::string paper = pair + " --model paper";
  CHECK(json_from(workspace, paper + " --plot p.svg")["worst_moment"]["kind"] == "state");
  CHECK_THAT(workspace.read("p.svg"), Contains("witness states"));
  CHECK_THAT(workspace.run(paper).output, Contains("two states") && Contains("not tied"));
}

TEST_CASE("a range does not lend its time to the next section") {
  const Workspace workspace;
  workspace.write("r.toml", route_rules("{length = 20000, v_min = 79, v_max = 80}, "
                                        "{length = 2000, v_min = 20, v_max = 80}"));
  const nlohmann::json gap =
      json_from(workspace, "etagap gap r.toml --rule rss --front 250..253,25 --rear 250,25")["gap"];
  CHECK(decimal_in(gap["lower"]) <= exactly("8.61614584"));
  CHECK(decimal_in(gap["upper"]) >= exactly("8.61614583"));
  CHECK(decimal_in(gap["upper"]) < exactly("8.616147"));
}

TEST_CASE("a plan that cannot be flown is refused under exact, and a warning under paper") {
  const auto [command, where] = GENERATE(table<std::string, std::string>({
      {"gap r.toml --front 50,50 --rear 50,15", "r.toml:2: front: "},
      {"margin r.toml --front 50,15 --rear 50,50 --gap 500", "r.toml:2: rear: "},
      {"table r.toml --durations 50,49..50", "r.toml:2: front: "},
      {"audit r.toml one.csv", "one.csv:2: A: "},
      {"plan r.toml one.csv -o planned.csv", "one.csv:2: A: "},
      {"audit r.toml two.csv", "two.csv:3: B: "},
      {"check r.toml", "r.toml:7: front: "},
  }));
  CAPTURE(command);
  const Workspace workspace;
  const std::string rules = jump_rules() +
                            "[[claim]]\nname = 'c'\nfront.duration = [50, 50]\n"
                            "rear.duration = [50, 15]\ngap = 90\n";
  workspace.write("r.toml", rules);
  workspace.write("one.csv", "flight,cwp0,cwp1,cwp2\nA,0,50,100\n");
  workspace.write("two.csv", "flight,cwp0,cwp1,cwp2\nA,0,50,65\nB,60,110,160\n");
  const cli::ProcessResult refusal = workspace.run("etagap " + command + " 2>&1");
  CHECK(refusal.exit_code == 2);
  CHECK_THAT(refusal.output, Contains(where + "this plan cannot be flown: at waypoint 1") &&
                                 Contains("80 m/s") && Contains("must start at 20") &&
                                 Contains("s for section 2 would do") && !Contains("--rates"));
  CHECK(!workspace.has("planned.csv"));

  workspace.write("r.toml", rules + "model = 'paper'\n");
  const std::string paper = "etagap " + command + (command[0] == 'c' ? "" : " --model paper");
  const cli::ProcessResult result = workspace.run(paper);
  CHECK(result.exit_code == 0);
  CHECK_THAT(result.output, Contains("cannot be flown: at waypoint 1"));
  const nlohmann::json json = json_from(workspace, paper);
  CHECK_THAT((json.contains("claims") ? json["claims"][0] : json)["warnings"].dump(),
             Contains("cannot be flown: at waypoint 1"));
}

TEST_CASE("the duration that a refusal offers is near, and can be flown") {
  const auto [durations, section, words] = GENERATE(table<std::string, std::size_t, std::string>({
      {"20,125,40,60", 0, "at the entry it can fly 0 m/s"},
      {"30,125,40,60", 0, "can be flown with --rates full"},
      {"40,125,20,60", 2, "at waypoint 3"},
      {"40,125,40,5.2", 3, "at the exit it must fly 0 m/s"},
  }));
  const Workspace workspace;
  const std::string gap = "etagap gap pads.toml --rear 40,125,40,60 --front ";
  const std::string refusal = workspace.run(gap + durations + " 2>&1").output;
  REQUIRE_THAT(refusal, Contains(words) && Contains(fmt::format("section {} would", section + 1)));
  const std::size_t from = refusal.find("a duration of ") + 14;
  std::vector<Range> mended = parse_durations(durations);
  mended[section] = parse_time_range(refusal.substr(from, refusal.find(' ', from) - from));
  CHECK(mended[section].most < 40);
  CHECK(workspace.run(gap + "'" + to_text(mended) + "'").exit_code == 0);
  CHECK((workspace.run(gap + durations + " --rates full").exit_code == 0) ==
        Contains("--rates full").match(refusal));
}

TEST_CASE("an old claim that cannot be flown does not block the change that mends it") {
  const Workspace workspace;
  const std::string rules = jump_rules() +
                            "[[claim]]\nname = 'c'\nfront.duration = [50, 50]\n"
                            "rear.duration = [50, 15]\ngap = 40\n";
  workspace.write("old.toml", rules);
  workspace.write("new.toml", edited(rules, "[50, 50]", "[50, 15]"));
  CHECK(workspace.run("etagap check new.toml --against old.toml --engine exact").exit_code == 0);
}

TEST_CASE("a table marks the bins that no flight can fly") {
  const Workspace workspace;
  workspace.write("r.toml", jump_rules());
  const std::string command = "etagap table r.toml --durations 50,15..45 --step 15";
  const cli::ProcessResult result = workspace.run(command + " --csv c --plot p --cert certs");
  CHECK(result.exit_code == 0);
  for (const std::string& output : {result.output, workspace.read("c"), workspace.read("p")}) {
    CHECK_THAT(output, Contains("No whole flight keeps the durations"));
  }
  CHECK(workspace.tree("certs").size() == 1);
  const nlohmann::json cells = json_from(workspace, command)["cells"];
  CHECK(cells[0]["verdict"] == "proved");
  CHECK((cells[1]["verdict"] == "unflyable" && cells[1]["publish"].is_null()));
}

TEST_CASE("a changed speed is listed, and flagged if it leaves out flights") {
  const auto [from, to, change, is_flagged] =
      GENERATE(table<std::string, std::string, std::string, bool>({
          {"entry_speed = 0", "entry_speed = \"0..5\"", "section.1.entry_speed", false},
          {"exit_speed = 0", "", "section.4.exit_speed", false},
          {"v_max = 55", "v_max = 55\nentry_speed = \"40..45\"", "section.2.entry_speed", true},
          {"\"90 kt\"", "\"89 kt\"", "aircraft.cargo.v_max", true},
          {"\"90 kt\"", "\"91 kt\"", "aircraft.cargo.v_max", false},
      }));
  const Workspace workspace;
  workspace.write("new.toml", edited(example("pads.toml"), from, to));
  const nlohmann::json against = json_from(
      workspace, "etagap check new.toml --against pads.toml --engine exact --sarif s")["against"];
  REQUIRE(against["changes"].size() == 1);
  CHECK(against["changes"][0]["parameter"] == change);
  CHECK(against["flags"].size() == (is_flagged ? 1 : 0));
  CHECK(Contains("\"ruleId\": \"speeds-narrowed\"").match(workspace.read("s")) == is_flagged);
}

TEST_CASE("a report from pad to pad shows every speed, and its bundle is bound to them") {
  const Workspace workspace;
  REQUIRE(workspace.run("etagap check pads.toml --engine exact --out e").exit_code == 0);
  CHECK_THAT(workspace.read("e/index.html"),
             Contains(">entry_speed<") && Contains(">exit_speed<") && Contains("46.3 m/s") &&
                 Contains("front v_max") && Contains("may end at rest has no hand-over") &&
                 Contains("two whole flights"));
  workspace.write("other.toml", edited(example("pads.toml"), "entry_speed = 0", ""));
  const std::string verify = "etagap-verify --engine exact e/certificates/001-pad-to-pad-gap.json";
  CHECK(workspace.run(verify + " --rules pads.toml").exit_code == 0);
  CHECK(workspace.run(verify + " --rules other.toml").exit_code == 1);
}

TEST_CASE("every command names a close hand-over, and the gap that clears it") {
  const Workspace workspace;
  workspace.write("r.toml", short_rules() +
                                "[[claim]]\nname = 'c'\nrule = 'nmac'\nfront.duration = 1\n"
                                "rear.duration = 1\ngap = 2\n");
  for (const std::string command : {"gap r.toml --rule nmac --front 1 --rear 1",
                                    "margin r.toml --rule nmac --front 1 --rear 1 --gap 37.5",
                                    "table r.toml --rule nmac --durations 1", "check r.toml"}) {
    CAPTURE(command);
    for (const char* format : {"", " --json"}) {
      const cli::ProcessResult result = workspace.run("etagap " + command + format);
      CHECK(result.exit_code == 0);
      CHECK_THAT(result.output, Contains("In a close hand-over"));
      CHECK((command[0] == 't' || Contains("more than 37.5 s clears it").match(result.output)));
    }
  }
  CHECK(json_from(
            workspace,
            "etagap margin r.toml --rule nmac --front 1 --rear 1 --gap 37.6")["close_hand_over"] ==
        false);
}

TEST_CASE("plan shares a total out, and audit refuses it") {
  const std::string flights =
      GENERATE("flight,entry,duration\nA,0,265\nB,10,300.5\nC,20,\"40,125,40,60\"\n",
               "flight;ETD;ETA\nA;10:00:00;10:04:25\nB;10:00:10;10:05:00\n",
               "flight,entry,duration (min)\nA,0,4.5\nB,10,5\n",
               "flight,entry,duration,exit\nA,0,,265\nB,10,00:05:00,\n");
  CAPTURE(flights);
  const Workspace workspace;
  workspace.write("f.csv", flights);
  const cli::ProcessResult refusal = workspace.run("etagap audit pads.toml f.csv 2>&1");
  CHECK(refusal.exit_code == 2);
  CHECK_THAT(refusal.output, Contains("let 'etagap plan' share the total out"));
  REQUIRE(workspace.run("etagap plan pads.toml f.csv -o p.csv").exit_code == 0);
  CHECK(workspace.run("etagap audit pads.toml p.csv").exit_code == 0);
  const RuleFile rules = parse_rule_file(example("pads.toml"), "r.toml");
  const Schedule asked =
      parse_schedule(flights, "f.csv", rules, {.columns = {}, .are_requests = true});
  const Schedule planned = parse_schedule(workspace.read("p.csv"), "p.csv", rules);
  CHECK(std::ranges::equal(asked.flights, planned.flights, [](const auto& one, const auto& other) {
    return whole_duration(one.durations) == whole_duration(other.durations);
  }));
}

TEST_CASE("a total that cannot be shared out is refused with those that can") {
  const Workspace workspace;
  workspace.write("f.csv", "flight,entry,duration\nA,0,265\nB,10,170\n");
  workspace.write("g.csv", "flight,entry,duration\nA,0,265..270\n");
  CHECK_THAT(workspace.run("etagap plan pads.toml f.csv 2>&1").output,
             Contains("f.csv:3: B: a total of 170 s") && Contains("174.8 s or more"));
  CHECK_THAT(workspace.run("etagap plan pads.toml g.csv 2>&1").output,
             Contains("g.csv:2: duration: a range cannot be shared out"));
}

TEST_CASE("a safe gap may be negative, but none is published and plan keeps the order") {
  const Workspace workspace;
  // The first flight can only enter early, and the second only late.
  workspace.write("r.toml",
                  edited(route_rules("{length = 100, v_min = 10, v_max = 30, entry_speed = 20}",
                                     ", eta_tolerance = 0.25"),
                         "safe_distance = 200, delay = 1", "safe_distance = 0, delay = 0"));
  const nlohmann::json gap =
      json_from(workspace, "etagap gap r.toml --rule nmac --front 3.4 --rear 9.2");
  CHECK(decimal_in(gap["gap"]["upper"]) < 0);
  CHECK(gap["publish"] == "0.1");
  workspace.write("f.csv", "flight,entry,duration\nB,0.02,9.2\nA,0.01,3.4\n");
  CHECK(workspace.run("etagap plan r.toml f.csv --rule nmac").output ==
        "flight,entry,duration,delay\nB,0.20,9.2,0.18\nA,0.10,3.4,0.09\n");
}

TEST_CASE("an enclosure that is wider than asked keeps its verdict, with a warning") {
  ClaimResult result;
  result.verdict = Verdict::proved;
  result.margin = certify_margin(paper_problem(Rule::nmac, Model::exact), 11);
  result.minimal = certify_gap(result.margin.certificate.problem);
  CHECK(!report::needs_explaining(result));
  result.minimal.certificate.claim.lower =
      result.minimal.certificate.claim.upper - exactly("0.004");
  REQUIRE(report::needs_explaining(result));
  CHECK_THAT(report::explain(result).back(), Contains("minimal gap is 0.004 s wide"));
  CHECK(!width_warning(result.minimal, exactly("0.004")));
}

}  // namespace etagap::testing
