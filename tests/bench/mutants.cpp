// Has the exact engine and the Coq engine judge the same mutants.
//
//     etagap-mutants COUNT [FIRST_SEED] [errors]
//
// Writes each mutant on which they differ to difference-SEED-N.json, and exits 1 if there is any.

#include <fmt/format.h>

#include "engine_agreement.hpp"
#include "etagap/base/exit_code.hpp"
#include "etagap/base/files.hpp"
#include "etagap/base/parallel.hpp"

namespace {

using namespace etagap;

ExitCode run(std::vector<std::string> arguments) {
  const bool has_errors = std::erase(arguments, "errors") > 0;
  if (arguments.empty()) {
    throw InputError("usage: etagap-mutants COUNT [FIRST_SEED] [errors]");
  }
  constexpr std::size_t mutants_each = 100;
  const std::size_t first_seed = arguments.size() > 1 ? std::stoul(arguments[1]) : 0;
  std::vector<testing::Agreement> results((std::stoul(arguments[0]) + mutants_each - 1) /
                                          mutants_each);
  for_each_index(results.size(), 0, [&](std::size_t index) {
    testing::compare_on_mutants(first_seed + index, mutants_each, results[index], has_errors);
  });
  std::size_t accepted = 0;
  std::size_t rejected = 0;
  std::size_t differences = 0;
  for (std::size_t index = 0; index < results.size(); ++index) {
    accepted += results[index].accepted;
    rejected += results[index].rejected;
    for (const auto& [bytes, answers] : results[index].differences) {
      const std::string file =
          fmt::format("difference-{}-{}.json", first_seed + index, ++differences);
      write_files({{file, bytes}});
      fmt::print("{}: {}\n", file, answers);
    }
  }
  fmt::print("{} accepted by both, {} rejected by both, {} differences\n", accepted, rejected,
             differences);
  return differences == 0 ? ExitCode::success : ExitCode::refuted;
}

}  // namespace

int main(int argc, char** argv) {
  return run_program("etagap-mutants", [&] { return run({argv + 1, argv + argc}); });
}
