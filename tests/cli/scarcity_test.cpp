// Whatever runs out, a program either finishes as it would have, or exits 3 and says why.

#include "assertions.hpp"

#ifdef ETAGAP_SCARCITY
namespace etagap::testing {
namespace {

/// Whether the command finished in spite of `scarcity`, which is shell text to put before it.
bool finishes_under(const std::string& scarcity, const std::string& command,
                    const Workspace& workspace, const std::string& usual_output) {
  CAPTURE(scarcity, command);
  const cli::ProcessResult result = workspace.run(scarcity + ' ' + command);
  if (result.exit_code == 0) {
    CHECK(result.output == usual_output);
    return true;
  }
  CHECK(result.exit_code == 3);
  CHECK_THAT(result.errors + result.output, Contains("undecided, because it failed: "));
  return false;
}

std::string failing(const std::string& what, long number) {
  return "LD_PRELOAD='" ETAGAP_SCARCITY "' FAIL_" + what + '=' + std::to_string(number);
}

}  // namespace

TEST_CASE("a failed allocation is exit 3, wherever it falls") {
  const Workspace workspace;
  REQUIRE(workspace.run("etagap gap paper.toml --front 70 --rear 70 --rule nmac --cert c.json")
              .exit_code == 0);
  const std::string command =
      GENERATE("etagap gap paper.toml --front 70 --rear 70 --tolerance 1e-20 --plot -",
               "etagap plan paper.toml requests.csv --jobs 2",
               "etagap-verify c.json --rules paper.toml --json");
  const std::string lasting = GENERATE("", "FAIL_FOR_GOOD=1 ");
  const std::string usual = workspace.run(command).output;
  long number = 1;
  while (!finishes_under(lasting + failing("ALLOCATION", number), command, workspace, usual)) {
    number += 1 + number / 3;
    REQUIRE(number < 100'000'000);
  }
  CHECK(number > 1000);
}

TEST_CASE("a failed allocation leaves no part of a file behind") {
  const Workspace workspace;
  const std::string command =
      "etagap table paper.toml --durations 70 --rule nmac --cert o/c --csv o/t --jobs 1";
  // The files are written last, so the search closes in on the last allocations.
  const auto exit_code_at = [&](long number) {
    return workspace.run("rm -rf o; " + failing("ALLOCATION", number) + ' ' + command).exit_code;
  };
  long enough = 1 << 20;
  for (long step = enough / 2; step > 0; step /= 2) {
    enough -= exit_code_at(enough - step) == 0 ? step : 0;
  }
  for (long number = enough - 400; number < enough; number += 7) {
    CAPTURE(number);
    CHECK(exit_code_at(number) == 3);
    CHECK((!workspace.has("o") || (workspace.tree("o").size() == 2 && workspace.has("o/t"))));
  }
}

TEST_CASE("a thread that cannot start is exit 3") {
  const Workspace workspace;
  REQUIRE(workspace.run("etagap gap paper.toml --front 70 --rear 70 --cert c.json").exit_code == 0);
  // The verifier starts one to time each query to Z3.
  const auto [command, number] = GENERATE(table<std::string, long>({
      {"etagap table paper.toml --durations 65..75 --jobs 4", 1},
      {"etagap table paper.toml --durations 65..75 --jobs 4", 3},
      {"etagap check paper.toml --jobs 1", 2},
      {"etagap-verify c.json", 1},
      {"etagap-verify c.json", 2},
      {"etagap-verify --theorems --jobs 4", 5},
  }));
  CHECK(!finishes_under(failing("THREAD", number), command, workspace, ""));
}

TEST_CASE("too few addresses for the threads is exit 3") {
  CHECK(!finishes_under("ulimit -s 8192; ulimit -v 200000;", "etagap-verify --theorems --jobs 64",
                        Workspace(), ""));
}

}  // namespace etagap::testing
#endif
