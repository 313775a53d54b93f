#include "assertions.hpp"

namespace etagap::testing {

TEST_CASE("a table warns in every format where a single duration can ask for more than its bin") {
  const auto [lowest, options, warns] = GENERATE(table<std::string, std::string, bool>({
      {"39", "--model paper --durations 100..102", true},
      {"40", "--model paper --durations 100..102", false},
      {"39", "--model paper --durations 100", false},
      {"39", "--model paper --durations 100..102 --rule nmac", false},
      {"39", "--model exact --durations 100..102", false},
  }));
  CAPTURE(lowest, options);
  const Workspace workspace;
  workspace.write("r.toml", edited(example("paper.toml"), "v_min = 60", "v_min = " + lowest));
  const cli::ProcessResult text = workspace.run("etagap table r.toml --csv c --plot p " + options);
  REQUIRE(text.exit_code == 0);
  for (const std::string& output :
       {text.output, workspace.read("c"), workspace.read("p"),
        workspace.run("etagap table r.toml --json " + options).output}) {
    CHECK(Contains("a single duration can ask for more than its bin").match(output) == warns);
    CHECK(!(warns && Contains("whole bin").match(output)));
  }
}

}  // namespace etagap::testing
