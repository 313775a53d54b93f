#include "etagap/report/json.hpp"
#include "etagap/solver/pair/pose.hpp"
#include "etagap/solver/solve.hpp"
#include "maps.hpp"

namespace etagap::testing {
namespace {

/// For the first two routes, at their default durations.
Verdict verdict_of_map(const RuleFile& rules) {
  return enclose_gap(pose(rules, {}, {.durations = {}, .route = rules.routes[0].name},
                          {.durations = {}, .route = rules.routes[1].name})
                         .problem)
      .verdict;
}

std::string crossing_kml(const std::string& first_mode, const std::string& second_mode) {
  const auto line = [](const std::string& mode, const char* coordinates) {
    return fmt::format(
        "<Placemark><LineString><altitudeMode>{}</altitudeMode><coordinates>{}"
        "</coordinates></LineString></Placemark>",
        mode, coordinates);
  };
  return "<kml>" + line(first_mode, "10.98,48,100 11.02,48,100") +
         line(second_mode, "11,47.99,400 11,48.01,400") + "</kml>";
}

}  // namespace

TEST_CASE("import writes a rule file on which gaps are proved") {
  const Workspace workspace;
  const std::string command = "etagap import town.geojson --like paper.toml";
  const cli::ProcessResult written = workspace.run(command + " -o town.toml");
  REQUIRE(written.exit_code == 0);
  CHECK_THAT(
      written.output,
      Catch::StartsWith("Imported 3 routes from GeoJSON, with 6 waypoints and 4 sections.") &&
          Contains("'Bridge' to 'Harbour' and 'Clinic' to 'Stadium', at 52.00001° N, 5.03333° E"));
  CHECK(workspace.run(command + " 2>summary").output == workspace.read("town.toml"));
  CHECK(workspace.read("summary") == written.output);

  const RuleFile rules = read_rule_file(workspace / "town.toml");
  const RuleFile like = read_rule_file(workspace / "paper.toml");
  CHECK(routes_text(rules) ==
        "airport-harbour: Airport Bridge Harbour; "
        "campus-harbour: Campus Bridge Harbour; clinic-stadium: Clinic Stadium");
  CHECK(rules.aircraft == like.aircraft);
  CHECK(rules.separation == like.separation);
  CHECK(rules.sections[0].v_max == 80);
  CHECK(rules.sections[3].v_max == parse_quantity("110 kt", Dimension::speed));
  CHECK_THAT(rules.bytes,
             Contains("v_max = \"110 kt\"\n") && Contains("duration = [90.5, 68.7]\n"));
  CHECK(verdict_of_map(rules) == Verdict::proved);

  const report::Json json = report::Json::parse(workspace.run(command + " --json").output);
  CHECK(json["routes"] == 3);
  CHECK(json["origin"]["latitude"] == to_exact(rules.map->latitude));
  CHECK(json["crossings"][0]["tracks"][1]["from"] == "Clinic");
}

TEST_CASE("import takes the heights' level and unit as options") {
  const Workspace workspace;
  workspace.write("like.toml", plain_rules);
  const std::string command = "etagap import town.geojson --like like.toml -o town.toml ";
  CHECK(report::Json::parse(workspace.run(command + "--json").output)["heights_separate"] == true);
  CHECK_THAT(workspace.run(command + "--heights sea --height-unit ft").output,
             Contains("91.44 m above sea level"));
  CHECK(report::Json::parse(
            workspace.run(command + "--heights ground --json").output)["heights_separate"] ==
        false);
  CHECK(workspace.run(command + "--heights up").exit_code == 2);
}

TEST_CASE("import writes over neither of its inputs, and nothing if the map is bad") {
  const Workspace workspace;
  workspace.write("bad.csv", "route,lat,lon\na,480,11\n");
  const auto before = workspace.tree(".");
  for (const char* words : {"town.geojson -o ./town.geojson", "town.geojson -o paper.toml",
                            "bad.csv -o new.toml", "missing.kml -o new.toml"}) {
    CAPTURE(words);
    CHECK(workspace.run(std::string("etagap import --like paper.toml ") + words).exit_code == 2);
  }
  CHECK(workspace.tree(".") == before);
}

TEST_CASE("imported heights separate tracks only if they are all above one level") {
  const auto lines = [](const std::vector<Metres>& second, std::string_view more = "") {
    return drawn_map(
        {drawn_line("a", {{-900, 0, 300}, {900, 0, 300}}), drawn_line("b", second, more)});
  };
  const std::vector<Metres> above{{0, -900, 400}, {0, 900, 400}};
  for (const std::string& map : {lines(above), crossing_kml("absolute", "absolute")}) {
    const Imported level = imported(map);
    CHECK(verdict_of_map(level.rules) == Verdict::apart);
    CHECK(level.result.contacts.crossings.empty());
  }
  for (const auto& [map, warning] : std::vector<std::pair<std::string, std::string>>{
           {lines({{0, -900}, {0, 900}}), "on line 3 it is missing or 0"},
           {lines({{0, -900, 0}, {0, 900, 0}}), "on line 3 it is missing or 0"},
           {lines({{0, -900, 400}, {0, 900}}), "on line 3 it is missing or 0"},
           {lines(above, R"(, "altitudeMode": "relativeToGround")"), "it is above the ground"},
           {crossing_kml("absolute", "relativeToGround"), "The heights cannot be compared"},
           {crossing_kml("absolute", "clampToGround"), "The heights cannot be compared"},
           {crossing_kml("", ""), "heights that do not count"},
           {crossing_kml("relativeToGround", "relativeToGround"), "safe_height was left out"},
           {"route,lat,lon,alt (m "
            "AGL)\na,48,10.98,100\na,48,11.02,100\nb,47.99,11,400\nb,48.01,11,400",
            "safe_height was left out"},
       }) {
    CAPTURE(map);
    const Imported doubtful = imported(map);
    CHECK(verdict_of_map(doubtful.rules) == Verdict::proved);
    CHECK(doubtful.result.contacts.crossings.size() == 1);
    CHECK_THAT(doubtful.summary, Contains(warning));
  }
}

TEST_CASE("default durations can be flown, whatever the limits and however short a section") {
  const std::string map =
      drawn_map({drawn_line("long", {{0, 0}, {2, 0}, {5, 0}, {40, 0}, {4000, 0}, {4003, 0}}),
                 drawn_line("short", {{0, 500}, {30, 500}}), drawn_point("A", {2, 0}),
                 drawn_point("B", {5, 0}), drawn_point("C", {40, 0}), drawn_point("D", {4000, 0})});
  const std::string like = GENERATE(
      std::string(plain_rules), example("pads.toml"), example("approach.toml"),
      edited(plain_rules, "v_min = 40", "v_min = 0"),
      edited(plain_rules, "v_min = 40", "v_min = 60"),
      edited(plain_rules, "v_min = 40", "v_min = 59.99"),
      edited(plain_rules, "v_min = 40", "v_min = 40, entry_speed = 60, exit_speed = \"40..59\""),
      edited(plain_rules, "a_comf = 2", "a_comf = 0.01, v_max = 41"));
  CAPTURE(like);
  const RuleFile rules = imported(map, like).rules;
  for (const Route& route : rules.routes) {
    REQUIRE(route.durations.size() == route.sections.size());
    const FlightRequest flight{.durations = {}, .route = route.name};
    CHECK(refusal_of([&] { return pose(rules, {Rule::rss}, flight, flight); }) == "no error");
  }
}

TEST_CASE("imported routes start and end as those of --like do, unless others fly through") {
  const Imported map = imported(drawn_map({drawn_line("whole", {{0, 0}, {2000, 0}, {4000, 0}}),
                                           drawn_line("half", {{2000, 0}, {4000, 0}})}),
                                example("pads.toml"));
  const std::vector<Section>& sections = map.rules.sections;
  CHECK(sections[0].entry_speed == Range{0, 0});
  CHECK(!sections[0].exit_speed);
  CHECK(!sections[1].entry_speed);
  CHECK(sections[1].exit_speed == Range{0, 0});
  CHECK_THAT(map.summary, Contains("the default is the widest: 0 to 55 m/s") &&
                              Contains("was widened or left out: 'half'."));
  CHECK(
      imported(drawn_line("a", {{0, 0}, {900, 0}}), map.result.text).rules.sections[0].exit_speed ==
      Range{0, 0});
}

TEST_CASE("import says which types cannot fly the default durations") {
  const std::string like = std::string(plain_rules) +
                           "[aircraft.'slow one']\na_max = 3\nb_min = -4\na_comf = 2\nb_comf = -3\n"
                           "v_max = 45\n";
  const std::string map = drawn_map(
      {drawn_line("a", {{0, 0}, {900, 0}}),
       drawn_line("b", {{0, 500}, {900, 500}}, R"(, "v_max": 44)"),
       drawn_line("c", {{0, 900}, {20, 900}}, R"(, "entry_speed": 40, "exit_speed": 60)")});
  const Imported result = imported(map, like);
  CHECK_THAT(result.summary,
             Contains("The type 'slow one' needs durations of its own on these routes: 'a'.") &&
                 Contains("keeps their speeds: 'c' (line 4)."));
  CHECK(result.rules.routes[2].durations.empty());
  CHECK(imported(map, edited(like, "aircraft.default", "aircraft.taxi")).result.aircraft ==
        "slow one");
}

TEST_CASE("a map's names stay text in the rule file and in the summary") {
  const std::string name = GENERATE(as<std::string>(), "=1+1", "a\"\n[separation]\n# b", "\\\"'''",
                                    "</svg>&amp;", "\x1b[2J\x7f\u009b\u2028", "H12#0 \U0001F681");
  const std::string escaped = report::Json(name).dump();
  const std::string inner = escaped.substr(1, escaped.size() - 2);
  const Imported map =
      imported(drawn_map({drawn_line(inner, {{0, 0}, {900, 0}}),
                          drawn_line(inner, {{900, 0}, {0, 0}}), drawn_point(inner, {0, 0})}));
  CHECK(map.rules.routes[0].name == name);
  CHECK(map.rules.waypoints[0].name == name);
  CHECK(map.rules.separation == parse_rule_file(plain_rules, "like").separation);
  CHECK((map.summary + map.result.text).find_first_of("\x1b\x7f") == std::string::npos);
  CHECK(report::Json::parse(report::import_json(map.result))["both_ways"][0]["from"] == name);
}

}  // namespace etagap::testing
