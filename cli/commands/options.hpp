#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etagap/cli/system/bundle_writer.hpp"
#include "etagap/cli/system/verifier_process.hpp"
#include "etagap/solver/pair/pose.hpp"
#include "etagap/solver/solve.hpp"

// The options that commands share, as typed. Numbers stay text, so that they can be read exactly.
namespace etagap::cli {

using Given = std::optional<std::string>;

struct CommonOptions {
  std::string rules;
  unsigned jobs = 0;
  bool json = false;
  std::vector<std::string> inputs;  // every file that the command was told to read
  bool prints_a_file = false;       // some file was asked for on standard output
};

struct MethodOptions {
  std::string rule = "both", model = "exact", rates = "default";
};

struct AircraftOptions {
  Given durations;
  std::string aircraft{default_aircraft}, route;
};

struct PairOptions : CommonOptions {
  MethodOptions method;
  AircraftOptions front, rear;
  std::string min_margin = "0", tolerance = "1e-6", resolution = "0.1";
  Given cert, plot;
};

struct EvidenceOptions {
  Given out, engine, verifier;
};

// Each throws an InputError that names the option.
Method method_of(const MethodOptions& given);
SolveOptions solve_options_of(const PairOptions& given);
Rational resolution_of(const std::string& given);
VerifierSettings verifier_settings_of(const EvidenceOptions& given, unsigned jobs);

/// `table` has `durations` for both aircraft.
PosedProblem problem_of(const PairOptions& given, const RuleFile& rules,
                        const Given* durations = nullptr);

/// Writes all files or none, and refuses to write over an input. Then prints the summary: on
/// standard error, if standard output is for a file.
void deliver(const CommonOptions& given, const Delivery& delivery, std::string_view summary);

/// Without `output` a command's product is printed, unless JSON is.
void add_product(const CommonOptions& given, const Given& output, const std::string& text,
                 Delivery& delivery);

}  // namespace etagap::cli
