#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "etagap/cli/analysis/flyability.hpp"
#include "etagap/cli/system/bundle_writer.hpp"
#include "etagap/cli/system/verifier_process.hpp"
#include "etagap/input/rule_file.hpp"
#include "etagap/solver/solve.hpp"

namespace etagap::cli {

/// The command line as typed. Numbers stay text here, so that they can be read exactly.
struct Arguments {
  std::string rules, flights, map;
  std::string rule = "both", model = "exact", rates = "default";
  std::string front_aircraft{default_aircraft}, rear_aircraft{default_aircraft};
  std::optional<std::string> front, rear, durations;
  std::string front_route, rear_route;
  std::string gap, min_margin = "0", tolerance = "1e-6", resolution = "0.1", step = "1";
  std::optional<std::string> cert, plot, csv, output, out, junit, sarif, markdown;
  std::optional<std::string> against, verifier, engine, seed, name_from, heights, height_unit;
  std::optional<std::string> report, geojson;
  std::vector<std::string> columns;
  std::optional<std::size_t> section, rear_section, runs;
  unsigned jobs = 0;
  bool json = false, strict = false;
};

// Each throws an InputError that names the option.
Method method_of(const Arguments& arguments);
SolveOptions solve_options_of(const Arguments& arguments);
Rational resolution_of(const Arguments& arguments);
PosedProblem problem_of(const Arguments& arguments, const RuleFile& rules, bool is_table = false);
VerifierSettings verifier_settings_of(const Arguments& arguments);
inline ScheduleOptions schedule_options_of(const Arguments& arguments) {
  return {with_place("--column", [&] { return parse_column_choices(arguments.columns); })};
}

/// Writes all files or none, and refuses to write over an input.
void deliver(const Arguments& arguments, const Delivery& delivery);

}  // namespace etagap::cli
