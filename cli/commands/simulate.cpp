#include <charconv>

#include "etagap/cli/commands/commands.hpp"
#include "etagap/cli/system/progress_bar.hpp"
#include "etagap/report/study_formats.hpp"

namespace etagap::cli {
namespace {

namespace fs = std::filesystem;

std::uint64_t parse_seed(std::string_view text) {
  std::uint64_t seed = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), seed);
  if (error != std::errc{} || end != text.end()) {
    throw InputError("--seed: " + in_quotes(text) + " is not a whole number from 0 to 2^64 - 1");
  }
  return seed;
}

/// Files are replaced only in a folder that holds an earlier study.
Delivery study_delivery(const fs::path& folder, std::vector<OutputFile> files) {
  std::error_code ignored;
  const fs::path page = folder / files.back().path;
  const bool is_own = fs::is_regular_file(page, ignored) &&
                      report::is_study_page(read_file(page, limits::bundle_file_bytes));
  for (OutputFile& file : files) {
    file.path = folder / file.path;
    file.makes_folders = true;
    if (!is_own && fs::exists(file.path, ignored)) {
      throw InputError(printable(file.path.string()) +
                       ": --out did not write this file; move it or choose another folder");
    }
  }
  return {std::move(files), {}};
}

}  // namespace

ExitCode run_simulate(const SimulateOptions& given) {
  RuleFile rules = read_rule_file(given.rules);
  SimulationSettings& settings = rules.simulation;
  settings.runs = given.runs.value_or(settings.runs);
  settings.seed = given.seed ? parse_seed(*given.seed) : settings.seed;
  const std::vector<simulation::Result> results =
      simulation::run_study(rules, in_stage(ProgressBar().workers(given.jobs), "simulate"));
  deliver(given,
          given.out ? study_delivery(*given.out, report::study_files(rules, results)) : Delivery{},
          (given.json ? report::study_json : report::study_text)(settings, results));
  return ExitCode::success;
}

}  // namespace etagap::cli
