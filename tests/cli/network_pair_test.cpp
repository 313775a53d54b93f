#include <pugixml.hpp>

#include "etagap/report/pair_formats.hpp"
#include "network_files.hpp"

namespace etagap::testing {
namespace {

std::string on_a_and_b(const std::string& command) {
  return "etagap " + command + " n.toml --front-route a --rear-route b";
}

bool encloses(const nlohmann::json& bounds, std::string_view value) {
  const Rational slack = exactly("1e-7");
  return decimal_in(bounds["lower"]) <= exactly(value) + slack &&
         exactly(value) - slack <= decimal_in(bounds["upper"]) &&
         decimal_in(bounds["upper"]) - decimal_in(bounds["lower"]) <= exactly("1e-6");
}

/// All of a picture's text, if it is well-formed and has only finite numbers.
std::string words_in_picture(const std::string& svg) {
  pugi::xml_document picture;
  REQUIRE(picture.load_string(svg.c_str()));
  CHECK_THAT(svg, !Contains("nan") && !Contains("inf"));
  std::string words;
  for (const pugi::xpath_node& label : picture.select_nodes("//text")) {
    words += std::string(label.node().child_value()) + '\n';
  }
  return words;
}

}  // namespace

TEST_CASE("a network's gap may be negative, and is also given at the shared waypoint") {
  const Workspace workspace;
  workspace.write("n.toml", steady_crossing());
  const std::string gap = on_a_and_b("gap") + " --rule nmac";
  const nlohmann::json json = json_from(workspace, gap);
  CHECK(encloses(json["gap"], "-34.3431458"));  // 200 * sqrt(2) / 50 at X
  CHECK(json["publish"] == "-34.3");
  REQUIRE(json["waypoints"].size() == 1);
  CHECK(json["waypoints"][0]["name"] == "X");
  CHECK(json["waypoints"][0]["publish"] == "5.7");
  CHECK(encloses(json["waypoints"][0]["gap"], "5.6568542"));
  CHECK(json["worst_moment"]["rear"]["place"]["waypoint"] == "X");
  CHECK(to_decimal(decimal_in(json["worst_moment"]["rear"]["place"]["offset"]), 0) == "-141");
  CHECK(json["flights_per_hour"] == "-");
  CHECK_THAT(workspace.run(gap).output, Contains("Proved: a gap of -34.3 s or more is safe.") &&
                                            Contains("m after 'X' and the rear 141.") &&
                                            Contains("through the air"));

  const std::string margin = on_a_and_b("margin") + " --rule nmac --gap ";
  CHECK(workspace.run(margin + "-34.3").exit_code == 0);
  CHECK(json_from(workspace, margin + "-34.3")["waypoints"][0]["gap"]["upper"] == "5.7");
  CHECK(workspace.run(margin + "-34.4").exit_code == 1);
  // At -60 s the rear passes first, with room to spare.
  const cli::ProcessResult early = workspace.run(margin + "-60");
  CHECK(early.exit_code == 1);
  CHECK_THAT(early.output, Contains("not every gap of -60 s or more is safe; one of "));
  const cli::ProcessResult overtaken =
      workspace.run("etagap margin network.toml --front-route ferry --rear-route west --gap -60");
  CHECK(overtaken.exit_code == 1);
  CHECK_THAT(overtaken.output,
             Catch::StartsWith("REFUTED: at a gap of -60 s the front is not sure to pass first."));
}

TEST_CASE("a gap at a waypoint is a decimal, rounded outward, though a duration is a fraction") {
  const Workspace workspace;
  workspace.write("n.toml", replace_all(steady_crossing(), "v_min = 50", "v_min = 40"));
  CHECK_THAT(workspace.run(on_a_and_b("margin") + " --front 61/3,20 --gap 0").output,
             Contains("39.6666666 to 39.6666667"));
}

TEST_CASE("a network's gap that has no witness calls no gap unsafe") {
  const RuleFile rules = parse_rule_file(steady_crossing(), "n.toml");
  const PosedProblem posed =
      pose(rules, {}, {.durations = {}, .route = "a"}, {.durations = {}, .route = "b"});
  const Solution open{
      Verdict::undecided, {posed.problem, {ClaimKind::gap, 0, 0, -80, 41}, {}, {}}, "Try this."};
  CHECK_THAT(report::pair_text({posed, {}, open, std::nullopt, 1}, std::nullopt),
             Contains("UNDECIDED") && Contains("at most 41 s") && !Contains("is unsafe") &&
                 Contains("Try this.") && !Contains("-80"));
  const auto json = nlohmann::json::parse(report::pair_json({posed, {}, open, std::nullopt, 1}));
  CHECK(json.at("cause") == "Try this.");
  CHECK((json.at("gap").at("lower").is_null() && json.at("gap").at("upper") == "41"));
}

TEST_CASE("a network's awkward shapes are proved, checked and drawn") {
  const auto [waypoints, routes, rule, gap, words] =
      GENERATE(table<std::string, std::string, std::string, std::string, std::string>({
          // A vertical leg: 200 m beyond its top, and 100 m below.
          {"P 0,0,0; U 0,0,500; E 2000,0,500", "a P U E 10,40; b P U E 10,40", "nmac", "6",
           "100 m before 'U'"},
          // A hairpin: the front at its exit, and the rear sqrt(200^2 - 100^2) short of there.
          {"A 0,0,0; B 2000,0,0; C 2000,100,0; D 1000,100,0",
           "a A B C D 40,2,20; b A B C D 40,2,20", "nmac", "45.4641016", "the front at 'D'"},
          // A track flown both ways: the rear needs 50^2 / 6 m to stop short of B.
          {"A 0,0,0; B 2000,0,0; F 2000,3000,0", "a A B 40; b F B A 60,40", "rss", "-11.6666667",
           "the track from 'A' to 'B', flown both ways"},
          {"W -2000,0,0; N 0,2000,0; Pad 0,0,0", "a W Pad 40; b N Pad 40", "nmac", "4",
           "the rear 200 m before 'Pad'"},
          {"W -2000,0,0; N 0,2000,0; Pad 0,0,0", "a W Pad 40; b N Pad 40", "rss", "2.0833333",
           "at the shared waypoint 'Pad'"},
      }));
  CAPTURE(routes, rule);
  const Workspace workspace;
  workspace.write("n.toml", steady_network(waypoints, routes));
  const nlohmann::json json =
      json_from(workspace, on_a_and_b("gap") + " --cert c.json --plot p.svg --rule " + rule);
  CAPTURE(json["gap"]);
  CHECK(encloses(json["gap"], gap));
  CHECK_THAT(json["where"].get<std::string>(), Contains(words));
  CHECK(workspace.run("etagap-verify c.json --rules n.toml --engine exact").exit_code == 0);
  CHECK_THAT(words_in_picture(workspace.read("p.svg")),
             Contains("The worst moment") && Contains("each aircraft along its own route"));
}

TEST_CASE("a network's routes that are apart need no gap, in every command") {
  const Workspace workspace;
  workspace.write("n.toml", steady_overpass(101));
  const nlohmann::json gap =
      json_from(workspace, on_a_and_b("gap") + " --cert c.json --plot p.svg");
  CHECK(gap["verdict"] == "apart");
  CHECK(gap["publish"].is_null());
  CHECK_THAT(words_in_picture(workspace.read("p.svg")), Contains("The routes are apart"));
  CHECK(json_from(workspace, on_a_and_b("margin") + " --gap -40")["verdict"] == "apart");
  CHECK(json_from(workspace, on_a_and_b("table") + " --plot t.svg")["cells"][0]["verdict"] ==
        "apart");
  CHECK_THAT(workspace.run(on_a_and_b("gap")).output, Catch::StartsWith("Apart: "));
  CHECK(workspace.run("etagap-verify c.json --rules n.toml").exit_code == 0);

  workspace.write("n.toml", steady_overpass(100));
  CHECK(json_from(workspace, on_a_and_b("gap"))["publish"] == "-34.3");
  CHECK_THAT(workspace.run("etagap-verify c.json --rules n.toml").output,
             Contains("REJECTED: its sections are not those of n.toml"));
}

TEST_CASE("a network's crossing without a waypoint is reported, and leaves RSS alone undecided") {
  const Workspace workspace;
  workspace.write("n.toml", steady_overpass(0) + network_claim("c", "rss", "0"));
  const std::string place = "1000 m before 'E' on 'a' and 1000 m before 'N' on 'b'";
  for (const std::string& command :
       {on_a_and_b("gap") + " --rule rss --cert c.json",
        on_a_and_b("margin") + " --rule rss --gap 0", on_a_and_b("table") + " --rule rss",
        std::string("etagap check n.toml")}) {
    CAPTURE(command);
    const cli::ProcessResult result = workspace.run(command);
    CHECK(result.exit_code == 3);
    CHECK_THAT(result.output,
               Contains("UNDECIDED") && Contains("without a waypoint") && Contains(place));
    CHECK_THAT(workspace.run(command + " --json").output,
               Contains(R"("cause": "The tracks cross)"));
  }
  CHECK_FALSE(workspace.has("c.json"));
  const nlohmann::json both = json_from(workspace, on_a_and_b("gap"));
  CHECK(both["verdict"] == "proved");
  CHECK(both["unmarked_crossings"].at(0)["front"]["at"] == nlohmann::json{"0", "0", "0"});
  CHECK_THAT(both["warnings"].dump(), Contains(place));
  CHECK(json_from(workspace, on_a_and_b("gap") + " --rule nmac")["warnings"].empty());
}

TEST_CASE("a network's waypoints count as one at one position, and as two a millimetre apart") {
  const Workspace workspace;
  const std::string twins =
      steady_network("W -2000,0,0; N 0,2000,0; P 0,0,0; Q 0,0,0", "a W P 40; b N Q 40");
  workspace.write("n.toml", twins);
  CHECK_THAT(workspace.run(on_a_and_b("gap") + " --rule rss").output,
             Contains("Proved") && Contains("count as one: 'P' and 'Q'"));
  workspace.write("n.toml", edited(edited(twins, "'Q'\nat = [0,0,0]", "'Q'\nat = [0,0.001,0]"),
                                   "[0,2000,0]", "[0,2000.001,0]"));
  CHECK_THAT(workspace.run(on_a_and_b("gap") + " --rule rss").output,
             Contains("RSS asks for no gap") && Contains("come within the NMAC distance"));
}

TEST_CASE("a network's table gives each bin's gap at the waypoints, as gap does") {
  const Workspace workspace;
  workspace.write("n.toml", replace_all(steady_crossing(), "v_min = 50", "v_min = 40"));
  const std::string method = " --rule nmac --tolerance 0.01";
  const nlohmann::json table = json_from(
      workspace, on_a_and_b("table") + method + " --front 22,22..23 --rear 64..66,22 --csv t.csv");
  CHECK(table["section"] == 2);
  CHECK(table["rear_section"] == 1);
  REQUIRE(table["cells"].size() == 2);
  const nlohmann::json gap =
      json_from(workspace, on_a_and_b("gap") + method + " --front 22,22..23 --rear 64..65,22");
  CHECK(table["cells"][0]["waypoints"] == gap["waypoints"]);
  // The rear's longest time to X, less the front's shortest.
  CHECK(decimal_in(gap["waypoints"][0]["gap"]["upper"]) ==
        decimal_in(gap["gap"]["upper"]) + 65 - 22);
  CHECK(decimal_in(gap["waypoints"][0]["gap"]["lower"]) ==
        decimal_in(gap["gap"]["lower"]) + 64 - 22);
  CHECK_THAT(workspace.read("t.csv"), Contains("warning,where,publish at 'X'\n"));
}

TEST_CASE("a network's names stay text in a picture, and its only route needs no flag") {
  const Workspace workspace;
  workspace.write("n.toml", steady_network("H12#0 0,0,0; <b>&\"x\" 1000,0,0; =1+1 1000,1000,0",
                                           "</text> H12#0 <b>&\"x\" =1+1 20,20"));
  const nlohmann::json json = json_from(workspace, "etagap gap n.toml --rule nmac --plot p.svg");
  CHECK(encloses(json["gap"], "5.6568542"));
  CHECK(json["waypoints"].size() == 3);
  CHECK_THAT(words_in_picture(workspace.read("p.svg")),
             Contains("H12#0\n") && Contains("<b>&\"x\"\n") && Contains("on </text>\n"));
}

TEST_CASE("a network's bad requests name the option, or the route and waypoint") {
  const auto [command, message] = GENERATE(table<std::string, std::string>({
      {"gap network.toml", "--front-route: name a route; expected one of: north, west,"},
      {"gap network.toml --front-route north --rear-route wset",
       "--rear-route: unknown route 'wset'; did you mean 'west'?"},
      {"gap paper.toml --front-route a --front 70 --rear 70", "the rule file has no waypoints"},
      {"gap paper.toml --front 70", "--rear is required"},
      {"margin paper.toml --front 70 --rear 70 --gap -5", "gap must not be negative"},
      {"gap network.toml --front-route north --rear-route west --model paper",
       "a network takes 'exact'"},
      {"gap network.toml --front-route north --rear-route ferry --rear 64",
       "rear on route 'ferry': give one duration for each section: 2 expected"},
      {"gap network.toml --front-route ferry --rear-route west --rear 42,34,33,66,56,24",
       "network.toml:80: rear on route 'west', from 'Yard' to 'Depot': this plan cannot be flown: "
       "at 'Depot'"},
      {"table network.toml --front-route north --rear-route ferry --section 3",
       "--section, for the rear: the route has 2 sections"},
      {"simulate network.toml", "this file is a network"},
  }));
  const cli::ProcessResult refusal = Workspace().run("etagap " + command + " 2>&1");
  CHECK(refusal.exit_code == 2);
  CHECK_THAT(refusal.output, Contains(message));
}

TEST_CASE("without a network, the output says that distance is along the track") {
  const std::string command =
      GENERATE(as<std::string>(), "gap paper.toml --front 70 --rear 70",
               "margin paper.toml --front 70 --rear 70 --gap 20 --json",
               "table paper.toml --durations 70", "table paper.toml --durations 70 --json",
               "check paper.toml --engine exact", "check paper.toml --engine exact --json",
               "check paper.toml --engine exact --markdown - 2>/dev/null");
  CHECK_THAT(Workspace().run("etagap " + command).output, Contains("measured along the track"));
}

}  // namespace etagap::testing
