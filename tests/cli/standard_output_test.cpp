#include "assertions.hpp"

namespace etagap::testing {

TEST_CASE("a file on standard output is alone there, and the summary goes to standard error") {
  const std::string command = GENERATE(
      "gap paper.toml --front 70 --rear 70 --cert", "gap paper.toml --front 70 --rear 70 --plot",
      "margin paper.toml --front 70 --rear 70 --gap 12 --cert",
      "table paper.toml --durations 69..71 --csv", "table paper.toml --durations 69..71 --plot",
      "check paper.toml --engine exact --sarif", "check paper.toml --engine exact --junit",
      "check paper.toml --engine exact --markdown");
  CAPTURE(command);
  const Workspace workspace;
  const cli::ProcessResult to_file = workspace.run("etagap " + command + " file --json");
  const cli::ProcessResult with_json = workspace.run("etagap " + command + " - --json");
  CHECK(with_json.output == workspace.read("file"));
  CHECK(with_json.errors == to_file.output);
  CHECK(with_json.exit_code == to_file.exit_code);
  const cli::ProcessResult with_text = workspace.run("etagap " + command + " -");
  CHECK(with_text.output == workspace.read("file"));
  CHECK(!with_text.errors.empty());
}

TEST_CASE("standard output is known by any of its names, and is never replaced") {
  const std::string name =
      GENERATE("/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "/dev/./stdout", "link");
  const Workspace workspace;
  const std::string command = "etagap gap paper.toml --front 70 --rear 70 --cert ";
  REQUIRE(workspace.run("ln -s /dev/stdout link && echo before >log && " + command + "c.json")
              .exit_code == 0);
  CHECK(workspace.run(command + name).output == workspace.read("c.json"));
  CHECK_THAT(workspace.run(command + name + " >>log").errors, Contains("Proved"));
  CHECK(workspace.read("log") == "before\n" + workspace.read("c.json"));
}

TEST_CASE("a certificate can be piped to the verifier") {
  CHECK(Workspace()
            .run("etagap gap paper.toml --front 70 --rear 70 --cert - | etagap-verify /dev/stdin")
            .exit_code == 0);
}

TEST_CASE("standard output takes neither two files nor a folder") {
  const std::string command =
      GENERATE("etagap gap paper.toml --front 70 --rear 70 --cert - --plot -",
               "etagap check paper.toml --engine exact --markdown m --sarif - --junit /dev/stdout",
               "etagap table paper.toml --durations 70 --csv /dev/fd/1 --plot -",
               "etagap table paper.toml --durations 70 --cert -",
               "etagap table paper.toml --durations 70 --cert /dev/stdout",
               "etagap check paper.toml --engine exact --out -",
               "etagap audit paper.toml flights.csv --engine exact --out -",
               "etagap simulate paper.toml --runs 1 --out -", "etagap-verify c.json --smt2 -");
  CAPTURE(command);
  const Workspace workspace;
  workspace.write("c.json", read_text(source_file("certs/samples/nmac-tie-margin.json")));
  const auto before = workspace.tree(".");
  const cli::ProcessResult result = workspace.run(command);
  CHECK((result.exit_code == 2 && result.output.empty()));
  CHECK_THAT(result.errors, Contains("standard output"));
  CHECK(workspace.tree(".") == before);
}

}  // namespace etagap::testing
