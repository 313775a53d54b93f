#include <nlohmann/json.hpp>
#include <set>

#include "assertions.hpp"
#include "etagap/base/text.hpp"
#include "etagap/report/check/line_hashes.hpp"

namespace etagap::testing {
namespace {

nlohmann::json sarif_run(const std::string& before, const std::string& after) {
  const Workspace workspace;
  workspace.write("old.toml", before);
  workspace.write("new.toml", after);
  return nlohmann::json::parse(
      workspace.run("etagap check new.toml --against old.toml --engine exact --sarif -")
          .output)["runs"][0];
}

std::string text_at(const nlohmann::json& location, const std::string& rules) {
  return std::string(
      split(rules, '\n')
          .at(location["physicalLocation"]["region"]["startLine"].get<std::size_t>() - 1));
}

}  // namespace

TEST_CASE("a SARIF result is on the line that changed") {
  const auto [from, to, rule,
              line] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"safe_distance = 200", "safe_distance = 100", "separation-lowered", "safe_distance = 100"},
      {"delay = 1", "delay = 1.5", "claim-refuted", "delay = 1.5"},
      {"b_min = -4", "b_min = -5", "claim-refuted", "b_min = -5"},
      {"v_max = 80", "v_max = 82", "claim-refuted", "v_max = 82"},
      {"gap = 11", "gap = 10", "claim-refuted", "gap = 10"},
      {"gap = 11", "gap = 71", "claim-exclusive", "gap = 71"},
      {"gap = 11", "gap = 12", "claim-weakened", "gap = 12"},
      {"rear = { duration = \"65..75\" }", "rear.duration = [\n\"66..75\",\n]", "claim-weakened",
       "rear.duration = ["},
      {"\"rss-70\"", "\"other\"", "claim-removed", "name = \"other\""},
      {"min_margin = 1", "# no margin", "claim-weakened", "# no margin"},
      {"[simulation]",
       "[[claim]]\nname = \"n\"\nfront.duration = 70\nrear.duration = 70\ngap = 1\n[simulation]",
       "claim-refuted", "name = \"n\""},
  }));
  CAPTURE(to);
  const std::string before = edited(example("paper.toml"), "gap = 23", "gap = 23\nmin_margin = 1");
  const std::string after = edited(before, from, to);
  const nlohmann::json results = sarif_run(before, after)["results"];
  CHECK(std::ranges::any_of(
      results, [&rule = rule](const auto& result) { return result["ruleId"] == rule; }));
  for (const nlohmann::json& result : results) {
    CHECK(text_at(result["locations"][0], after) == line);
  }
}

TEST_CASE("a SARIF result finds the item that changed in a list of several lines") {
  const std::string before = edited(example("paper.toml"), "rear = { duration = \"65..75\" }",
                                    "rear.duration = [\n\"65..75\",\n]");
  const std::string after = edited(before, "\"65..75\",", "\"66..75\",");
  CHECK(text_at(sarif_run(before, after)["results"].at(0)["locations"][0], after) == "\"66..75\",");
}

TEST_CASE("a SARIF result names only the changes that bear on its claim") {
  const std::string after =
      edited(edited(example("paper.toml"), "safe_distance = 200", "safe_distance = 201"),
             "b_min = -4", "b_min = -5");
  const nlohmann::json result = sarif_run(example("paper.toml"), after)["results"].at(0);
  CHECK(result["properties"]["claim"] == "rss-70");
  REQUIRE(result["relatedLocations"].size() == 1);
  CHECK(text_at(result["relatedLocations"][0], after) == "b_min = -5");
  CHECK_THAT(result["message"]["text"].get<std::string>(),
             Contains("Changed: [aircraft.default.b_min](1)."));
}

TEST_CASE("SARIF has what GitHub requires, and its fingerprints differ but outlast a move") {
  const std::string before = example("paper.toml");
  const std::string after = edited(edited(before, "delay = 1", "delay = 5"), "= 200", "= 199");
  const nlohmann::json run = sarif_run(before, after);
  for (const nlohmann::json& rule : run["tool"]["driver"]["rules"]) {
    for (const char* field : {"shortDescription", "fullDescription", "help"}) {
      CHECK(!rule.at(field).at("text").get<std::string>().empty());
    }
  }
  const auto fingerprints = [](const nlohmann::json& results) {
    std::set<std::string> hashes;
    for (const nlohmann::json& result : results) {
      hashes.insert(
          result.at("partialFingerprints").at("primaryLocationLineHash").get<std::string>());
    }
    return hashes;
  };
  CHECK(fingerprints(run["results"]).size() == 4);
  CHECK(fingerprints(run["results"]) ==
        fingerprints(sarif_run(before, "\n# moved\n" + after)["results"]));
}

TEST_CASE("line hashes are those of GitHub's upload action") {
  CHECK(report::line_hashes("") == std::vector<std::string>{"c129715d7a2bc9a3:1"});
  CHECK(report::line_hashes("a\nb\nc\nd").front() == "271789c17abda88f:1");
  CHECK(report::line_hashes(" a\t\nb\nc\nd") == report::line_hashes("a\nb\nc\nd"));
  const std::vector<std::string> alike = report::line_hashes(repeated("gap = 11\n", 30));
  CHECK(alike[1] == edited(alike[0], ":1", ":2"));
}

}  // namespace etagap::testing
