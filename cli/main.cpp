// The command line of etagap: its commands, options and help.

#include <CLI/CLI.hpp>

#include "etagap/base/program/help_format.hpp"
#include "etagap/base/program/man_page.hpp"
#include "etagap/base/program/start_up.hpp"
#include "etagap/base/text.hpp"
#include "etagap/cli/commands/commands.hpp"

namespace etagap::cli {
namespace {

constexpr const char* version = "etagap " ETAGAP_VERSION;

/// Declares one command.
class Command {
 public:
  Command(CLI::App& app, CommonOptions& common, const char* name, const char* summary,
          const std::string& examples, bool starts_with_rules = true)
      : command_(app.add_subcommand(name, summary)), common_(common) {
    command_->footer("Examples:\n" + examples);
    command_->set_version_flag("--version", version);
    if (starts_with_rules) {
      input("RULES", "", common.rules, "The rule file (TOML)").required();
    }
  }

  template <class Value>
  Command& option(const char* names, const char* kind, Value& value, const char* help) {
    last_ = command_->add_option(names, value, help)->type_name(kind);
    return *this;
  }

  /// Of the last option.
  Command& required() {
    last_->required();
    return *this;
  }

  template <class Value>
  Command& input(const char* names, const char* kind, Value& path, const char* help) {
    option(names, kind, path, help).last_->each([&common = common_](const std::string& given) {
      common.inputs.push_back(given);
    });
    return *this;
  }

  Command& output(const char* names, Given& path, const char* help, const char* kind = "FILE") {
    option(names, kind, path, help).last_->each([&common = common_](const std::string& given) {
      common.prints_a_file = common.prints_a_file || is_standard_output(given);
    });
    return *this;
  }

  Command& plot(const char* names, Given& path, const char* help) {
    output(names, path, help).last_->each([](const std::filesystem::path& given) {
      if (const auto kind = given.extension(); kind == ".png" || kind == ".pdf" || kind == ".jpg") {
        throw InputError("--plot writes SVG; name the file .svg");
      }
    });
    return *this;
  }

  template <class Value>
  Command& count(const char* names, Value& value, std::size_t most, const char* help) {
    option(names, "N", value, help)
        .last_->transform(CLI::Validator(as_decimal_count, ""))
        ->check(CLI::Range(std::size_t{1}, most).description(""));
    return *this;
  }

  Command& flag(const char* names, bool& value, const char* help) {
    command_->add_flag(names, value, help);
    return *this;
  }

  Command& method(MethodOptions& given) {
    return option("--rule", "NAME", given.rule, "nmac, rss or both (default)")
        .option("--model", "NAME", given.model, "exact (default), paper or speed")
        .option("--rates", "NAME", given.rates,
                "comfort or full (default: full for NMAC, comfort for RSS)");
  }

  Command& pair(PairOptions& given) {
    return method(given.method)
        .option("--front-route", "NAME", given.front.route, "On a network, the front's route")
        .option("--rear-route", "NAME", given.rear.route, "On a network, the rear's route")
        .option("--front-aircraft", "NAME", given.front.aircraft,
                "The front's type (default: default)")
        .option("--rear-aircraft", "NAME", given.rear.aircraft,
                "The rear's type (default: default)")
        .option("--min-margin", "M", given.min_margin,
                "The margin that a safe gap exceeds (default 0 m)")
        .option("--tolerance", "T", given.tolerance,
                "The widest enclosure (default 1e-6, down to 1e-30)");
  }

  Command& one_pair(PairOptions& given) {
    return option("--front", "D", given.front.durations,
                  "The front's duration: 70, 65..75, or on a route 12.7,9..10")
        .option("--rear", "D", given.rear.durations,
                "The rear's duration. Both are required, unless a route has its own")
        .pair(given)
        .output("--cert", given.cert, "Write a certificate for etagap-verify")
        .plot("--plot", given.plot, "Write the time-distance diagram, and any map, as SVG");
  }

  Command& schedule(FlightsOptions& given, const char* help) {
    input("FLIGHTS", "", given.flights, help).required();
    option(
        "--column", "ROLE=HEADING", given.columns,
        "Read this column as flight, route, entry, duration, exit, date, aircraft, fixed or cwpN");
    last_->allow_extra_args(false);
    return method(given.method)
        .output("--report", given.report, "Write a report as HTML")
        .plot("--plot", given.plot, "Write a network's map, or one track's flights, as SVG")
        .output("--geojson", given.geojson,
                "On a network, write its zones and violations as GeoJSON");
  }

  Command& evidence(EvidenceOptions& given) {
    return option("--out", "DIR", given.out, "Write an evidence bundle")
        .option("--engine", "NAME", given.engine,
                "The verifier's engine: both, z3, exact, coq or all")
        .option("--verifier", "FILE", given.verifier,
                "The verifier (default: etagap-verify beside etagap)");
  }

  template <class Options>
  void runs(ExitCode (*run)(const Options&), const Options& given, ExitCode& result) {
    count("--jobs", common_.jobs, 1024, "Threads (default: one for each core)");
    flag("--json", common_.json, "Print JSON");
    command_->final_callback([run, &given, &result] { result = run(given); });
  }

 private:
  CLI::App* command_;
  CLI::Option* last_ = nullptr;
  CommonOptions& common_;
};

struct CommandLine {
  PairOptions gap;
  MarginOptions margin;
  TableOptions table;
  CheckOptions check;
  AuditOptions audit;
  PlanOptions plan;
  ImportOptions import;
  SimulateOptions simulate;
  ExitCode result = ExitCode::bad_input;
};

void define_commands(CLI::App& app, CommandLine& given) {
  auto& [gap, margin, table, check, audit, plan, map, simulate, result] = given;
  Command(
      app, gap, "gap", "Enclose the minimal ETA gap for one pair of flights",
      "  etagap gap examples/paper.toml --front 70 --rear 70 --cert gap.json\n"
      "  etagap gap examples/paper.toml --rule rss --front 65..75 --rear 65..75 --plot gap.svg\n"
      "  etagap gap examples/network.toml --front-route north --rear-route west")
      .one_pair(gap)
      .option("--resolution", "S", gap.resolution,
              "Round the gap to publish up to this (default 0.1 s)")
      .runs(run_gap, gap, result);
  Command(app, margin, "margin", "Enclose the safety margin at a given gap",
          "  etagap margin examples/paper.toml --front 70 --rear 70 --gap 16.5")
      .option("--gap", "G", margin.gap, "The gap between the scheduled entries")
      .required()
      .one_pair(margin)
      .runs(run_margin, margin, result);
  Command(app, table, "table", "Tabulate the gap to publish for bins of durations",
          "  etagap table examples/paper.toml --durations 65..75 --step 1 --plot table.svg")
      .option("--durations", "D", table.durations, "The range of durations, for both aircraft")
      .option("--front", "D", table.front.durations, "Another range for the front")
      .option("--rear", "D", table.rear.durations, "Another range for the rear")
      .option("--step", "S", table.step, "The width of a bin (default 1 s)")
      .count("--section", table.section, limits::sections,
             "On a route, the section to bin (default: the widest range)")
      .count("--rear-section", table.rear_section, limits::sections, "Another section for the rear")
      .pair(table)
      .option("--resolution", "S", table.resolution, "Round gaps up to this (default 0.1 s)")
      .output("--csv", table.csv, "Write the table as CSV; - prints it")
      .plot("--plot,--svg", table.plot, "Write a heat map as SVG")
      .output("--cert,--certs", table.cert, "Write a certificate for each cell", "DIR")
      .runs(run_table, table, result);
  Command(app, check, "check", "Prove each [[claim]] of a rule file, and have the proofs checked",
          "  etagap check examples/paper.toml --out evidence\n"
          "  etagap check examples/paper.toml --against examples/paper.toml --junit junit.xml")
      .input("--against", "OLD", check.against,
             "Compare with a file, or a git revision such as origin/main")
      .flag("--strict", check.strict,
            "Also fail if a claim was removed or weakened, or a separation lowered")
      .evidence(check.evidence)
      .output("--junit", check.junit, "Write JUnit XML")
      .output("--sarif", check.sarif, "Write SARIF 2.1.0")
      .output("--markdown", check.markdown, "Write Markdown for a pull request")
      .runs(run_check, check, result);
  Command(app, audit, "audit", "Prove every pair of flights in a schedule",
          "  etagap audit examples/paper.toml examples/flights.csv --out audit")
      .schedule(audit, "The schedule (CSV)")
      .flag("--strict", audit.strict, "Also fail on a reservation, such as a close hand-over")
      .evidence(audit.evidence)
      .runs(run_audit, audit, result);
  Command(app, plan, "plan", "Give each requested flight its earliest safe entry",
          "  etagap plan examples/paper.toml examples/requests.csv -o planned.csv")
      .schedule(plan, "The requests (CSV)")
      .option("--resolution", "S", plan.resolution, "The grid of entry times (default 0.1 s)")
      .output("-o,--output", plan.output, "Write the schedule here, instead of printing it")
      .runs(run_plan, plan, result);
  Command(app, map, "import", "Turn a map of routes into a rule file",
          "  etagap import examples/town.geojson --like examples/paper.toml -o town.toml", false)
      .input("MAP", "", map.map, "The routes, as GeoJSON, KML or a CSV table of waypoints")
      .required()
      .input("--like", "RULES", map.rules,
             "Take aircraft, separation and default speed limits from this rule file")
      .required()
      .option("--name", "PROPERTY", map.name_from, "The property or column that names the routes")
      .option("--heights", "LEVEL", map.heights,
              "What the heights are above: sea, ellipsoid or ground; none ignores them")
      .option("--height-unit", "UNIT", map.height_unit, "The heights' unit: m, ft, ftUS or km")
      .output("-o,--output", map.output, "Write the rule file here, instead of printing it")
      .runs(run_import, map, result);
  Command(app, simulate, "simulate", "Fly the paper's experiments with the solver's gaps",
          "  etagap simulate examples/paper.toml --runs 100 --out study")
      .count("--runs", simulate.runs, SimulationSettings::most_runs,
             "Runs for each method and scenario (default 1000)")
      .option("--seed", "N", simulate.seed, "The random seed (default 1)")
      .option("--out", "DIR", simulate.out, "Write CSV tables, SVG figures and a page")
      .runs(run_simulate, simulate, result);
}

ExitCode run(int argc, char** argv) {
  CLI::App app("Proves how closely aircraft may follow each other in an air corridor.", "etagap");
  app.formatter(std::make_shared<HelpFormat>());
  man::offer_page(app);
  app.set_version_flag("--version", version);
  app.require_subcommand(0, 1);
  CommandLine given;
  define_commands(app, given);
  app.footer(R"(Examples:
  etagap check examples/paper.toml
  etagap gap examples/paper.toml --front 70 --rear 70
  etagap gap --help

Exit status:
  0  proved
  1  refuted
  2  bad input or usage
  3  undecided)");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return ExitCode::success;
  } catch (const CLI::ParseError& error) {
    if (const std::vector<std::string> words = app.remaining();
        app.get_subcommands().empty() && !words.empty()) {
      constexpr Names<8> commands{"gap",   "margin", "table",  "check",
                                  "audit", "plan",   "import", "simulate"};
      throw InputError(unknown_name("command", words.front(), commands));
    }
    throw InputError(printable(error.what()) + "; see --help");
  }
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
  }
  return given.result;
}

}  // namespace
}  // namespace etagap::cli

int main(int argc, char** argv) {
  etagap::mend_inheritance();
  return etagap::run_program("etagap", [&] { return etagap::cli::run(argc, argv); });
}
