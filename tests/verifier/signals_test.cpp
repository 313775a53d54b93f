#include <atomic>
#include <csignal>
#include <thread>

#include "assertions.hpp"
#include "etagap/base/deferred_signals.hpp"
#include "etagap/base/parallel.hpp"
#include "etagap/verifier/engines/z3_engine.hpp"

namespace etagap::testing {
namespace {

Certificate sample_for_z3() {
  return parse_certificate(read_text(source_file("certs/samples/rss-paper-gap.json")), "sample");
}

auto interrupt_handler() {
  struct sigaction action {};
  sigaction(SIGINT, nullptr, &action);
  return action.sa_handler;
}

/// A thread that has been joined can be listed a moment longer, but no longer has an address space.
std::size_t live_threads() {
  return static_cast<std::size_t>(std::ranges::count_if(
      std::filesystem::directory_iterator("/proc/self/task"), [](const auto& task) {
        std::error_code ignored;
        return std::filesystem::exists(task.path() / "exe", ignored);
      }));
}

}  // namespace

TEST_CASE("the caller's Ctrl-C handler stays in place, during verify and after it") {
  const Certificate certificate = sample_for_z3();
  const auto own = interrupt_handler();
  std::atomic<int> working = 3;
  std::atomic<int> accepted = 0;
  bool was_replaced = false;
  for_each_index(4, 4, [&](std::size_t index) {
    if (index < 3) {
      accepted += verify(certificate, {Engine::z3}).outcome == Outcome::accepted ? 1 : 0;
      --working;
    }
    while (index == 3 && working > 0) {
      was_replaced = was_replaced || interrupt_handler() != own;
      std::this_thread::yield();
    }
  });
  CHECK((accepted == 3 && !was_replaced && interrupt_handler() == own));
}

TEST_CASE("verify leaves no thread behind that would take the caller's signals") {
  const std::size_t before = live_threads();
  CHECK(verify(sample_for_z3(), {Engine::z3}).outcome == Outcome::accepted);
  CHECK(live_threads() <= before);
}

TEST_CASE("a query that is too hard is stopped") {
  std::string preamble;
  std::string sum = "(+";
  std::string product = "(*";
  for (const char name : std::string_view("abcdefgh")) {
    preamble += std::string("(declare-const ") + name + " Real)";
    sum += " (*" + repeated(std::string(" ") + name, 8) + ")";
    product += std::string(" ") + name;
  }
  // The inequality of the means in eight variables is far beyond nlsat.
  const std::vector<verifier::Answer> answers = verifier::ask_z3(
      preamble, {"(< " + sum + ") (* 8 " + product + ")))"}, std::chrono::milliseconds(250), false);
  CHECK(answers.at(0) == verifier::Answer::unknown);
}

TEST_CASE("Ctrl-C ends the verifier while Z3 is at work") {
  // Reading the pipe keeps the program alive until the signal is sent, however fast the machine.
  const cli::ProcessResult result = Workspace().run(
      "etagap gap paper.toml --front 65..75 --rear 65..75 --cert c.json >/dev/null && "
      "mkfifo held && "
      "{ (exec 3>held; kill -INT $$) & exec env --default-signal=INT etagap-verify --jobs 4 "
      "c.json c.json c.json c.json c.json c.json held c.json c.json; }");
  CHECK((result.exit_code == -1 && result.output.empty() && result.errors.empty()));
}

TEST_CASE("a program that etagap starts does not inherit its held signals") {
  const DeferredSignals deferred;
  CHECK(cli::run_process({"grep", "SigBlk", "/proc/self/status"}).output ==
        "SigBlk:\t0000000000000000\n");
}

}  // namespace etagap::testing
