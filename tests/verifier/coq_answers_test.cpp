// What the verifier makes of the Coq engine's answers, with scripts in its place.

#include <fmt/format.h>

#include <future>
#include <nlohmann/json.hpp>

#include "defects.hpp"

namespace etagap::testing {
namespace {

/// The answer that is right for the sample rss-paper-gap.
std::string right_answer() {
  const auto json =
      nlohmann::ordered_json::parse(read_text(source_file("certs/samples/rss-paper-gap.json")));
  return "accepted " + nlohmann::ordered_json{{"format", json["format"]},
                                              {"problem", json["problem"]},
                                              {"claim", json["claim"]},
                                              {"witness", "states"}}
                           .dump();
}

void write_stand_in(const Workspace& workspace, const std::string& script) {
  workspace.write("etagap-coq", "#!/bin/bash\n" + script + '\n');
  std::filesystem::permissions(workspace / "etagap-coq", std::filesystem::perms::owner_all);
}

/// Keeps each request and counts its own starts.
std::string answering(const std::string& answer) {
  return fmt::format(
      R"(echo >>"$0.starts"; while read -r size; do head -c "$size" >"$0.got"; echo '{}'; done)",
      answer);
}

std::string outcome_with(const std::string& script, Engine engine,
                         const Certificate& certificate = sample("rss-paper-gap"),
                         std::chrono::milliseconds timeout = std::chrono::minutes(1)) {
  const Workspace workspace;
  write_stand_in(workspace, script);
  const Verification result = verify(certificate, {engine, timeout, workspace / "etagap-coq"});
  return fmt::format("{}: {}", name_of(result.outcome), result.reason);
}

/// Copies of the two programs, so that a built engine is not beside them.
void copy_programs(const Workspace& workspace) {
  for (const char* name : {"etagap", "etagap-verify"}) {
    std::filesystem::copy(program(name), workspace / name);
  }
}

}  // namespace

TEST_CASE("the Coq engine's word counts only for the very claim that is reported") {
  const Engine engine = GENERATE(Engine::coq, Engine::all);
  CHECK(outcome_with(answering(right_answer()), engine) == "accepted: ");
  for (const auto& [from, to] : {std::pair{R"("5000")", R"("5001")"},
                                 {R"("min_margin":"0")", R"("min_margin":"1")"},
                                 {"states", "flights"},
                                 {"certificate/1", "certificate/2"}}) {
    CHECK_THAT(outcome_with(answering(edited(right_answer(), from, to)), engine),
               Catch::StartsWith("rejected: ") && Contains("THE READERS DISAGREE"));
  }
  CHECK_THAT(outcome_with(answering("accepted"), engine), Catch::StartsWith("rejected: "));
}

TEST_CASE("a Coq engine that crashes, stalls or babbles leaves the claim undecided") {
  const Engine engine = GENERATE(Engine::coq, Engine::all);
  for (const auto& [script, reason] :
       {std::pair<std::string, std::string>{"exit 0", "ended without an answer"},
        {"read -r; kill -KILL $$", "ended without an answer"},
        {"read -r; printf %s '" + right_answer() + "'", "ended without an answer"},
        {answering("ok"), "unknown answer"},
        {answering(""), "unknown answer"},
        {answering("undecided out of memory"), "out of memory"}}) {
    CHECK_THAT(outcome_with(script, engine), Catch::StartsWith("undecided: ") && Contains(reason));
  }
  CHECK(outcome_with("exec sleep 60", Engine::coq, sample("rss-paper-gap"),
                     std::chrono::milliseconds(50)) ==
        "undecided: the Coq engine gave no answer in time");
}

TEST_CASE("a disagreement with the Coq engine is a loud rejection, either way") {
  CHECK_THAT(outcome_with(answering("rejected no"), Engine::all),
             Catch::StartsWith("rejected: THE ENGINES DISAGREE"));
  Certificate broken = sample("rss-paper-gap");
  broken.separators.clear();
  CHECK_THAT(outcome_with(answering(right_answer()), Engine::all, broken),
             Catch::StartsWith("rejected: THE ENGINES DISAGREE"));
  CHECK_THAT(outcome_with(answering("rejected no"), Engine::all, broken),
             Catch::StartsWith("rejected: ") && !Contains("DISAGREE"));
}

TEST_CASE("one process of the Coq engine gets the very bytes of many files") {
  const Workspace workspace;
  copy_programs(workspace);
  write_stand_in(workspace, answering(right_answer()));
  const std::string bytes =
      as_utf16(read_text(source_file("certs/samples/rss-paper-gap.json")), false, true);
  workspace.write("many/a.json", bytes);
  workspace.write("many/b.json", bytes);
  const cli::ProcessResult result = workspace.run("./etagap-verify many --engine coq --jobs 1");
  CHECK(result.exit_code == 0);
  CHECK_THAT(result.output, Contains("b.json: accepted by the Coq engine alone") &&
                                Contains(R"(and proved {"kind":"gap")"));
  CHECK(workspace.read("etagap-coq.got") == bytes);
  CHECK(workspace.read("etagap-coq.starts") == "\n");
}

TEST_CASE("no child outlives a program that is ended by a signal") {
  const std::string signal = GENERATE("TERM", "HUP", "KILL");
  const std::string command =
      GENERATE("etagap check paper.toml --engine coq --jobs 1", "etagap-verify c.json --engine coq",
               "etagap check paper.toml --against HEAD");
  CAPTURE(signal, command);
  const Workspace workspace;
  copy_programs(workspace);
  workspace.write("c.json", read_text(source_file("certs/samples/rss-paper-gap.json")));
  write_stand_in(workspace, "echo $$ >started; exec sleep 60");
  // A process that has ended has no `exe`, even before it is reaped.
  const cli::ProcessResult result = workspace.run(fmt::format(
      R"(cp etagap-coq git; mkfifo started; exec 3<>started
         GIT_DIR=. TMPDIR=$PWD PATH=$PWD:$PATH env --default-signal ./{} >/dev/null 2>&1 &
         read -r -t 30 child <&3 || exit; kill -{} $!; wait $!
         for _ in {{1..200}}; do [ -e /proc/$child/exe ] || {{ echo gone; exit; }}; sleep 0.05; done
         kill $child)",
      command, signal));
  CHECK(result.output == "gone\n");
}

TEST_CASE("an engine is not lost with the thread that started it") {
  const Workspace workspace;
  write_stand_in(workspace, answering(right_answer()));
  const auto outcome = [&] {
    return verify(sample("rss-paper-gap"),
                  {Engine::coq, std::chrono::minutes(1), workspace / "etagap-coq"})
        .outcome;
  };
  CHECK(std::async(std::launch::async, outcome).get() == Outcome::accepted);
  CHECK(outcome() == Outcome::accepted);
}

TEST_CASE("an inherited, ignored SIGCHLD changes no verdict") {
  const cli::ProcessResult result =
      Workspace().run("env --ignore-signal=CHLD etagap check paper.toml --engine exact");
  CHECK((result.exit_code == 0 && result.errors.empty()));
}

TEST_CASE("nothing takes the place of a standard stream that is closed") {
  const Workspace workspace;
  copy_programs(workspace);
  workspace.write("c.json", read_text(source_file("certs/samples/rss-paper-gap.json")));
  write_stand_in(workspace, answering(right_answer()));
  for (const std::string command :
       {"./etagap-verify c.json --engine coq", "./etagap check paper.toml --engine exact"}) {
    CAPTURE(command);
    CHECK(workspace.run(command + " <&- 2>&-").exit_code == 0);
    CHECK(workspace.run(command + " <&- >&- 2>&-").exit_code == 2);
    CHECK_THAT(workspace.run(command + " >&-").errors, Contains("cannot write the output"));
  }
}

TEST_CASE("a missing Coq engine is an error that names scripts/prove") {
  const Workspace workspace;
  copy_programs(workspace);
  workspace.write("c.json", read_text(source_file("certs/samples/rss-paper-gap.json")));
  for (const std::string command :
       {"etagap-verify c.json --engine coq", "etagap-verify c.json --engine all",
        "etagap check paper.toml --engine all",
        "etagap audit paper.toml flights.csv --out evidence --engine coq"}) {
    const cli::ProcessResult result = workspace.run("PATH=$PWD ./" + command);
    CAPTURE(command);
    CHECK(result.exit_code == 2);
    CHECK_THAT(result.errors, Contains("scripts/prove"));
  }
  CHECK(!workspace.has("evidence"));
  CHECK(workspace.run("PATH=$PWD ./etagap-verify c.json").exit_code == 0);
}

}  // namespace etagap::testing
