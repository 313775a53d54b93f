#include <cmath>
#include <nlohmann/json.hpp>

#include "assertions.hpp"
#include "workspace.hpp"

namespace etagap::testing {
namespace {

/// One track drawn twice, 2 m apart, and one that crosses both without a waypoint.
std::string twice_drawn(const std::string& errors) {
  return R"(waypoint = [{name = "A", at = [0, 0, 0]}, {name = "B", at = [3000, 0, 0]},
  {name = "C", at = [0, 2, 0]}, {name = "D", at = [3000, 2, 0]},
  {name = "S", at = [1500, -1500, 0]}, {name = "N", at = [1500, 1500, 0]}]
section = [{from = "A", to = "B", v_min = 50, v_max = 50}, {from = "C", to = "D", v_min = 50, v_max = 50},
  {from = "S", to = "N", v_min = 50, v_max = 50}]
route = [{name = "one", via = ["A", "B"], duration = [60]}, {name = "two", via = ["C", "D"], duration = [60]},
  {name = "over", via = ["S", "N"], duration = [60]}]
aircraft.default = {a_max = 3, b_min = -5, a_comf = 2, b_comf = -2}
[separation]
safe_distance = 100
delay = 0
)" + errors;
}

double double_in(const nlohmann::json& text) { return std::stod(text.get<std::string>()); }

}  // namespace

TEST_CASE("errors let RSS decide a track that was drawn twice, and a crossing") {
  const Workspace workspace;
  // The rear needs 625 m to stop and the front 250 m, and places 9.8 m along the track touch.
  workspace.write("f.csv", "flight,route,entry (s)\nA,one,0\nB,two,7.6\nC,over,100\nD,one,105\n");
  workspace.write("r.toml", twice_drawn(""));
  CHECK(workspace.run("etagap audit r.toml f.csv --rule rss").exit_code == 3);
  workspace.write("r.toml", twice_drawn("track_error = 5\n"));
  const nlohmann::json audit =
      json_from(workspace, "etagap audit r.toml f.csv --rule rss --out bad");
  REQUIRE(audit["violations"].size() == 2);
  CHECK(double_in(audit["violations"][0]["required"]) ==
        Approx((375 + std::sqrt(96.0)) / 50).margin(0.01));
  CHECK(audit["reservations"].empty());
  CHECK_THAT(workspace.read("bad/pairs.csv"), Contains("refuted") && Contains("touches 1 1"));
  CHECK(workspace.run("etagap-verify bad").exit_code == 1);

  REQUIRE(workspace.run("etagap plan r.toml f.csv --rule rss -o p.csv").exit_code == 0);
  CHECK_THAT(workspace.read("p.csv"), Contains("B,two,7.7,"));
  CHECK(workspace.run("etagap audit r.toml p.csv --rule rss --strict --out good").exit_code == 0);
  CHECK(workspace.run("etagap-verify good --strict --rules r.toml").exit_code == 0);
  CHECK_THAT(workspace.read("good/certificates/000001.json"), Contains("etagap-certificate/3"));
  workspace.write("wider.toml", twice_drawn("track_error = 6\n"));
  CHECK(workspace.run("etagap-verify good/certificates --rules wider.toml").exit_code == 1);
}

TEST_CASE("the worst moment says where its errors put each aircraft") {
  const Workspace workspace;
  workspace.write("r.toml", twice_drawn("track_error = 30\n"));
  const std::string gap = "etagap gap r.toml --front-route one --rear-route over --rule ";
  const auto apart = [](const nlohmann::json& worst) {
    const auto along = [&](std::size_t axis) {
      return double_in(worst["front"]["aircraft_at"][axis]) -
             double_in(worst["rear"]["aircraft_at"][axis]);
    };
    return std::hypot(along(0), along(1));
  };
  const nlohmann::json nmac = json_from(workspace, gap + "nmac")["worst_moment"];
  CHECK(double_in(nmac["required"]) == Approx(160));
  CHECK(apart(nmac) == Approx(100).margin(0.01));
  const nlohmann::json rss = json_from(workspace, gap + "rss");
  CHECK(rss["warnings"].empty());
  CHECK(apart(rss["worst_moment"]) == Approx(0).margin(0.01));
  CHECK(rss["worst_moment"]["rear"]["touch"]["route"] == "over");
  CHECK_THAT(workspace.run(gap + "rss --plot p.svg").output,
             Contains("where the tracks touch") && Contains("both can be at"));
  CHECK_THAT(workspace.read("p.svg"), Contains("track error"));
  CHECK_THAT(workspace.run(gap + "rss --tolerance 1e-5").output,
             Contains("wider than the tolerance"));
}

TEST_CASE("without errors, each two of three tracks drawn side by side have the reservation") {
  const Workspace workspace;
  workspace.write("r.toml",
                  edited(twice_drawn(""), "[1500, -1500, 0]}, {name = \"N\", at = [1500, 1500, 0]",
                         "[0, 4, 0]}, {name = \"N\", at = [3000, 4, 0]"));
  workspace.write("f.csv", "flight,route,entry (s)\nA,one,0\nB,two,3\nC,over,6\n");
  CHECK(json_from(workspace, "etagap audit r.toml f.csv")["alongside"].size() == 3);
}

TEST_CASE("on a short track, a wind that could hold a flight at the exit is no way to pass") {
  const Workspace workspace;
  const auto audit_with = [&](const std::string& exit, const std::string& wind) {
    workspace.write("r.toml", "section = [{length = 100, v_min = 10, v_max = 30" + exit + R"(}]
aircraft.default = {a_max = 3, b_min = -4, a_comf = 2, b_comf = -3}
separation = {safe_distance = 150, delay = 1, wind = )" +
                                  wind + "}\n");
    return workspace.run("etagap audit r.toml f.csv --strict");
  };
  workspace.write("f.csv", "flight,entry (s),duration\nA,0,5\nB,5.5,5\n");
  CHECK(audit_with("", "9").exit_code == 1);
  CHECK_THAT(audit_with("", "10").errors, Contains("r.toml:1: the wind is as strong as v_min"));
  CHECK(audit_with(", exit_speed = \"15..25\"", "10").exit_code == 1);
}

TEST_CASE("a hand-over counts the errors, in height too") {
  const Workspace workspace;
  const auto audit_with = [&](const std::string& errors) {
    workspace.write("r.toml",
                    R"(waypoint = [{name = "A", at = [0, 0, 0]}, {name = "B", at = [3000, 0, 0]},
  {name = "C", at = [3000, 140, 50]}, {name = "D", at = [3000, 3140, 50]}]
section = [{from = "A", to = "B", v_min = 50, v_max = 50}, {from = "C", to = "D", v_min = 50, v_max = 50}]
route = [{name = "in", via = ["A", "B"], duration = [60]}, {name = "out", via = ["C", "D"], duration = [60]}]
aircraft.default = {a_max = 3, b_min = -5, a_comf = 2, b_comf = -2}
separation = {safe_distance = 100, safe_height = 30, delay = 0, )" +
                        errors + "}\n");
    return workspace.run("etagap audit r.toml f.csv --strict").exit_code;
  };
  workspace.write("f.csv", "flight,route,entry (s)\nA,in,0\nB,out,60.5\n");
  CHECK(audit_with("track_error = 20, height_error = 10") == 1);
  CHECK(audit_with("track_error = 19, height_error = 10") == 0);
  CHECK(audit_with("track_error = 20, height_error = 9") == 0);
}

}  // namespace etagap::testing
