#include "cities.hpp"
#include "etagap/base/text.hpp"
#include "etagap/input/schedule/reading_report.hpp"
#include "schedules.hpp"

namespace etagap::testing {
namespace {

/// The crossroads, with room to choose durations.
const RuleFile& loose_crossroads() {
  static const RuleFile rules =
      parse_rule_file(replace_all(crossroads_rules(), "v_min = 62.5", "v_min = 40"), "r.toml");
  return rules;
}

/// Each flight with its route, its entry and its own durations; or the message.
std::string network_reading(const std::string& bytes, const std::vector<std::string>& choices = {},
                            const RuleFile& rules = loose_crossroads()) {
  std::string text;
  const std::string refusal = refusal_of([&] {
    for (const Flight& flight :
         parse_schedule(bytes, "f.csv", rules, {parse_column_choices(choices)}).flights) {
      text +=
          fmt::format("{} {} {} [{}]{}; ", flight.name, flight.route->name, to_exact(flight.entry),
                      to_text(flight.durations), flight.is_fixed ? " fixed" : "");
    }
  });
  return text.empty() ? refusal : text;
}

}  // namespace

TEST_CASE("a network's schedule reads the same however it was saved") {
  const std::string plain = "flight,route,entry\nA,east,0\nB,north,7.5\n";
  const std::vector<std::string> files{
      plain, as_utf16(plain, false, true), "\xef\xbb\xbf" + replace_all(plain, "\n", "\r\n"),
      std::string("Monday\n\nETD;Route Name;Callsign\n7,5;north;B\n\n0; east ;A"),
      std::string("FLIGHT\tCorridor\tEntry (s)\tnote\n\"A\"\t\"east\"\t0\nB\tnorth\t7.5\tx\n")};
  for (const std::string& bytes : files) {
    CHECK(network_reading(bytes) == "A east 0 []; B north 7.5 []; ");
  }
}

TEST_CASE("a flight on a network may give times of its own, row by row") {
  CHECK(network_reading(
            "flight,route,entry,duration\nA,east,0,\"17,33..34\"\nB,north,9,\nC,far,9,20\n") ==
        "A east 0 [17, 33..34]; B north 9 []; C far 9 [20]; ");
  CHECK(network_reading("flight,route,entry,exit\nA,east,0,48\nB,north,9,\nC,far,9,29\n") ==
        "A east 0 []; B north 9 []; C far 9 [20]; ");
  CHECK(
      network_reading("flight,route,cwp0,cwp1,cwp2\nA,east,0,17,50\nB,north,9,,\nC,far,9,29,\n") ==
      "A east 0 [17, 33]; B north 9 []; C far 9 [20]; ");
  CHECK(network_reading("flight,way,entry,keep\nA,east,0,TRUE\nB,north,9,\nC,east,20,no\n",
                        {"route=way", "fixed=keep"}) ==
        "A east 0 [] fixed; B north 9 []; C east 20 []; ");
}

TEST_CASE("a fault in a network's schedule gets its line and cause") {
  const auto [bytes, cause] = GENERATE(table<std::string, std::string>({
      {"flight,entry\nA,0\n",
       "f.csv:1: no column is named 'route'; the header is flight,route,entry"},
      {"flight,rout,entry\nA,east,0\n", "though one is named 'rout'"},
      {"flight,route,entry\nA,nort,0\n",
       "f.csv:2: route: unknown route 'nort'; did you mean 'north'?"},
      {"flight,route,entry\nA,,0\n", "f.csv:2: route: the cell is empty"},
      {"flight,route,entry\nA,far,0\n",
       "f.csv:2: duration: this row gives none, and nor does the route 'far'"},
      {"flight,route,entry,fixed\nA,east,0,maybe\n",
       "f.csv:2: fixed: 'maybe' is neither yes nor no"},
      {"flight,route,entry,exit\nA,east,0,50\n",
       "50 s is only a total for 2 sections, and not the route's 48 s"},
      {"flight,route,entry,duration\nA,east,0,\"16,16,16\"\n", "2 expected, 3 found"},
      {"flight,route,entry,duration,exit\nA,east,0,48,50\n", "but the duration is 48 s"},
      {"flight,route,cwp0,cwp1,cwp2\nA,east,0,17,\n",
       "has cwp0 to cwp2, but this row ends at cwp1"},
      {"flight,route,cwp0,cwp1,cwp2\nA,east,0,,50\n", "f.csv:2: cwp1"},
      {"A,east,0\nflight,route,entry\nB,east,90\n", "f.csv:1: this looks like a flight"},
      {"flight,route,entry\n\"A,east,0\nB,east,1\nC\",east,90\n", "looks like another flight"},
  }));
  CHECK_THAT(network_reading(bytes), Contains(cause));
}

TEST_CASE("a route's own durations must suit the flight's type") {
  const RuleFile rules = parse_rule_file(
      loose_crossroads().bytes +
          "aircraft.slow = {a_max = 3, b_min = -4, a_comf = 2, b_comf = -3, v_max = 50}\n",
      "r.toml");
  CHECK_THAT(
      network_reading("flight,route,entry,aircraft\nA,east,0,slow\n", {}, rules),
      Contains("f.csv:2: duration: this row gives none, and the route's do not suit its type"));
}

TEST_CASE(
    "on one track, the column route stays unread, with a warning, and only plan reads fixed") {
  const std::string bytes = "flight,route,entry,duration,fixed\nA,x,0,70,yes\nB,y,20,70,\n";
  const Schedule requests =
      parse_schedule(bytes, "f.csv", paper_rules(), {.columns = {}, .are_requests = true});
  CHECK((requests.flights.at(0).is_fixed && !requests.flights.at(1).is_fixed));
  const Schedule schedule = parse_schedule(bytes, "f.csv", paper_rules());
  CHECK(!schedule.flights.at(0).is_fixed);
  const ReadingReport report = report_reading(schedule, paper_rules());
  CHECK(report.unread == std::vector<std::string>{"route", "fixed"});
  REQUIRE(report.warnings.size() == 1);
  CHECK_THAT(report.warnings[0], Contains("Every flight is taken to fly the rule file's route"));
  CHECK_THAT(reading_of(bytes, {"route=route"}), Contains("that role is for a network"));
}

}  // namespace etagap::testing
