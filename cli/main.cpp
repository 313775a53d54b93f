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
  Command(CLI::App& app, Arguments& arguments, const char* name, const char* summary,
          const std::string& examples, bool starts_with_rules = true)
      : command_(app.add_subcommand(name, summary)), arguments_(arguments) {
    command_->footer("Examples:\n" + examples);
    command_->set_version_flag("--version", version);
    if (starts_with_rules) {
      required("RULES", "", arguments.rules, "The rule file (TOML)");
    }
  }

  template <class Value>
  Command& option(const char* names, const char* kind, Value& value, const char* help) {
    last_ = command_->add_option(names, value, help)->type_name(kind);
    return *this;
  }

  template <class Value>
  Command& required(const char* names, const char* kind, Value& value, const char* help) {
    option(names, kind, value, help).last_->required();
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

  Command& method() {
    return option("--rule", "NAME", arguments_.rule, "nmac, rss or both (default)")
        .option("--model", "NAME", arguments_.model, "exact (default), paper or speed")
        .option("--rates", "NAME", arguments_.rates,
                "comfort or full (default: full for NMAC, comfort for RSS)");
  }

  Command& pair() {
    return method()
        .option("--front-route", "NAME", arguments_.front_route, "On a network, the front's route")
        .option("--rear-route", "NAME", arguments_.rear_route, "On a network, the rear's route")
        .option("--front-aircraft", "NAME", arguments_.front_aircraft,
                "The front's type (default: default)")
        .option("--rear-aircraft", "NAME", arguments_.rear_aircraft,
                "The rear's type (default: default)")
        .option("--min-margin", "M", arguments_.min_margin,
                "The margin that a safe gap exceeds (default 0 m)")
        .option("--tolerance", "T", arguments_.tolerance,
                "The widest enclosure (default 1e-6, down to 1e-30)");
  }

  Command& one_pair() {
    return option("--front", "D", arguments_.front,
                  "The front's duration: 70, 65..75, or on a route 12.7,9..10")
        .option("--rear", "D", arguments_.rear,
                "The rear's duration. Both are required, unless a route has its own")
        .pair()
        .option("--cert", "FILE", arguments_.cert, "Write a certificate for etagap-verify")
        .option("--plot", "FILE", arguments_.plot,
                "Write the time-distance diagram, and any map, as SVG");
  }

  Command& schedule(const char* help) {
    required("FLIGHTS", "", arguments_.flights, help);
    option(
        "--column", "ROLE=HEADING", arguments_.columns,
        "Read this column as flight, route, entry, duration, exit, date, aircraft, fixed or cwpN");
    last_->allow_extra_args(false);
    return method()
        .option("--report", "FILE", arguments_.report,
                "On a network, write the day's report as HTML")
        .option("--plot", "FILE", arguments_.plot, "On a network, write the day's map as SVG")
        .option("--geojson", "FILE", arguments_.geojson,
                "On a network, write its zones and violations as GeoJSON");
  }

  Command& evidence() {
    return option("--out", "DIR", arguments_.out, "Write an evidence bundle")
        .option("--engine", "NAME", arguments_.engine,
                "The verifier's engine: both, z3, exact, coq or all")
        .option("--verifier", "FILE", arguments_.verifier,
                "The verifier (default: etagap-verify beside etagap)");
  }

  void runs(ExitCode (*run)(const Arguments&), ExitCode& result) {
    count("--jobs", arguments_.jobs, 1024, "Threads (default: one for each core)");
    flag("--json", arguments_.json, "Print JSON");
    command_->final_callback([run, &result, &arguments = arguments_] { result = run(arguments); });
  }

 private:
  CLI::App* command_;
  CLI::Option* last_ = nullptr;
  Arguments& arguments_;
};

void define_pair_commands(CLI::App& app, Arguments& given, ExitCode& result) {
  Command(
      app, given, "gap", "Enclose the minimal ETA gap for one pair of flights",
      "  etagap gap examples/paper.toml --front 70 --rear 70 --cert gap.json\n"
      "  etagap gap examples/paper.toml --rule rss --front 65..75 --rear 65..75 --plot gap.svg\n"
      "  etagap gap examples/network.toml --front-route north --rear-route west")
      .one_pair()
      .option("--resolution", "S", given.resolution,
              "Round the gap to publish up to this (default 0.1 s)")
      .runs(run_gap, result);
  Command(app, given, "margin", "Enclose the safety margin at a given gap",
          "  etagap margin examples/paper.toml --front 70 --rear 70 --gap 16.5")
      .required("--gap", "G", given.gap, "The gap between the scheduled entries")
      .one_pair()
      .runs(run_margin, result);
  Command(app, given, "table", "Tabulate the gap to publish for bins of durations",
          "  etagap table examples/paper.toml --durations 65..75 --step 1 --plot table.svg")
      .option("--durations", "D", given.durations, "The range of durations, for both aircraft")
      .option("--front", "D", given.front, "Another range for the front")
      .option("--rear", "D", given.rear, "Another range for the rear")
      .option("--step", "S", given.step, "The width of a bin (default 1 s)")
      .count("--section", given.section, limits::sections,
             "On a route, the section to bin (default: the widest range)")
      .count("--rear-section", given.rear_section, limits::sections, "Another section for the rear")
      .pair()
      .option("--resolution", "S", given.resolution, "Round gaps up to this (default 0.1 s)")
      .option("--csv", "FILE", given.csv, "Write the table as CSV; - prints it")
      .option("--plot,--svg", "FILE", given.plot, "Write a heat map as SVG")
      .option("--cert,--certs", "DIR", given.cert, "Write a certificate for each cell")
      .runs(run_table, result);
}

void define_file_commands(CLI::App& app, Arguments& given, ExitCode& result) {
  Command(app, given, "check", "Prove each [[claim]] of a rule file, and have the proofs checked",
          "  etagap check examples/paper.toml --out evidence\n"
          "  etagap check examples/paper.toml --against examples/paper.toml --junit junit.xml")
      .option("--against", "OLD", given.against,
              "Compare with a file, or a git revision such as origin/main")
      .flag("--strict", given.strict,
            "Also fail if a claim was removed or weakened, or a separation lowered")
      .evidence()
      .option("--junit", "FILE", given.junit, "Write JUnit XML")
      .option("--sarif", "FILE", given.sarif, "Write SARIF 2.1.0")
      .option("--markdown", "FILE", given.markdown, "Write Markdown for a pull request")
      .runs(run_check, result);
  Command(app, given, "audit", "Prove every pair of flights in a schedule",
          "  etagap audit examples/paper.toml examples/flights.csv --out audit")
      .schedule("The schedule (CSV)")
      .flag("--strict", given.strict, "Also fail on a reservation, such as a close hand-over")
      .evidence()
      .runs(run_audit, result);
  Command(app, given, "plan", "Give each requested flight its earliest safe entry",
          "  etagap plan examples/paper.toml examples/requests.csv -o planned.csv")
      .schedule("The requests (CSV)")
      .option("--resolution", "S", given.resolution, "The grid of entry times (default 0.1 s)")
      .option("-o,--output", "FILE", given.output,
              "Write the schedule here, instead of printing it")
      .runs(run_plan, result);
  Command(app, given, "import", "Turn a map of routes into a rule file",
          "  etagap import examples/town.geojson --like examples/paper.toml -o town.toml", false)
      .required("MAP", "", given.map, "The routes, as GeoJSON, KML or a CSV table of waypoints")
      .required("--like", "RULES", given.rules,
                "Take aircraft, separation and default speed limits from this rule file")
      .option("--name", "PROPERTY", given.name_from, "The property or column that names the routes")
      .option("--heights", "LEVEL", given.heights,
              "What the heights are above: sea, ellipsoid or ground; none ignores them")
      .option("--height-unit", "UNIT", given.height_unit, "The heights' unit: m, ft, ftUS or km")
      .option("-o,--output", "FILE", given.output,
              "Write the rule file here, instead of printing it")
      .runs(run_import, result);
  Command(app, given, "simulate", "Fly the paper's experiments with the solver's gaps",
          "  etagap simulate examples/paper.toml --runs 100 --out study")
      .count("--runs", given.runs, SimulationSettings::most_runs,
             "Runs for each method and scenario (default 1000)")
      .option("--seed", "N", given.seed, "The random seed (default 1)")
      .option("--out", "DIR", given.out, "Write CSV tables, SVG figures and a page")
      .runs(run_simulate, result);
}

ExitCode run(int argc, char** argv) {
  CLI::App app("Proves how closely aircraft may follow each other in an air corridor.", "etagap");
  app.formatter(std::make_shared<HelpFormat>());
  man::offer_page(app);
  app.set_version_flag("--version", version);
  app.require_subcommand(0, 1);
  Arguments given;
  ExitCode result = ExitCode::bad_input;
  define_pair_commands(app, given, result);
  define_file_commands(app, given, result);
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
  return result;
}

}  // namespace
}  // namespace etagap::cli

int main(int argc, char** argv) {
  etagap::mend_inheritance();
  return etagap::run_program("etagap", [&] { return etagap::cli::run(argc, argv); });
}
