#pragma once

#include "etagap/base/exit_code.hpp"
#include "etagap/cli/commands/options.hpp"

// Each command works everything out first, then writes its files, then prints.
namespace etagap::cli {

struct MarginOptions : PairOptions {
  std::string gap;
};

struct TableOptions : PairOptions {
  Given durations, csv;
  std::string step = "1";
  std::optional<std::size_t> section, rear_section;
};

struct CheckOptions : CommonOptions {
  EvidenceOptions evidence;
  Given against, junit, sarif, markdown;
  bool strict = false;
};

struct FlightsOptions : CommonOptions {
  MethodOptions method;
  std::string flights;
  std::vector<std::string> columns;
  Given report, plot, geojson;
};

struct AuditOptions : FlightsOptions {
  EvidenceOptions evidence;
  bool strict = false;
};

struct PlanOptions : FlightsOptions {
  std::string resolution = "0.1";
  Given output;
};

struct ImportOptions : CommonOptions {
  std::string map;
  Given name_from, heights, height_unit, output;
};

struct SimulateOptions : CommonOptions {
  std::optional<std::size_t> runs;
  Given seed, out;
};

ExitCode run_gap(const PairOptions& given);
ExitCode run_margin(const MarginOptions& given);
ExitCode run_table(const TableOptions& given);
ExitCode run_check(const CheckOptions& given);
ExitCode run_audit(const AuditOptions& given);
ExitCode run_plan(const PlanOptions& given);
ExitCode run_import(const ImportOptions& given);
ExitCode run_simulate(const SimulateOptions& given);

}  // namespace etagap::cli
