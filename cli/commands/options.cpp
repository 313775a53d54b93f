#include "etagap/cli/commands/options.hpp"

#include <fmt/format.h>

#include "etagap/solver/schedule/planning.hpp"

namespace etagap::cli {

Method method_of(const MethodOptions& given) {
  return {parse_name<Rule>("--rule", given.rule), parse_name<Model>("--model", given.model),
          parse_name<Rates>("--rates", given.rates)};
}

SolveOptions solve_options_of(const PairOptions& given) {
  return {with_place("--tolerance", [&] { return parse_number(given.tolerance); }),
          with_place("--min-margin",
                     [&] { return parse_quantity(given.min_margin, Dimension::length); })};
}

Rational resolution_of(const std::string& given) {
  return with_place("--resolution", [&] {
    Rational resolution = parse_quantity(given, Dimension::time);
    validate_resolution(resolution);
    return resolution;
  });
}

PosedProblem problem_of(const PairOptions& given, const RuleFile& rules, const Given* durations) {
  const Method method = method_of(given.method);
  const auto request = [&](const std::string& option, const AircraftOptions& own) {
    const std::string place = printable(rules.name) + ": " + option;
    FlightRequest flight{own.aircraft, {}, 0, own.route};
    with_place(place + "-aircraft", [&] { find_aircraft(rules, own.aircraft); });
    if (is_network(rules) || !own.route.empty()) {
      with_place(place + "-route", [&] { find_route(rules, own.route); });
    }
    if (const Given& text = own.durations || durations == nullptr ? own.durations : *durations) {
      flight.durations = with_place(own.durations ? option : "--durations",
                                    [&] { return parse_durations(*text); });
    } else if (!is_network(rules)) {
      throw InputError(durations != nullptr ? "give --durations or " + option
                                            : option + " is required; see --help");
    }
    return with_place(place, [&] { return completed(rules, flight); });
  };
  const FlightRequest front = request("--front", given.front);
  return pose(rules, method, front, request("--rear", given.rear));
}

VerifierSettings verifier_settings_of(const EvidenceOptions& given, unsigned jobs) {
  constexpr Names<5> engines{"both", "z3", "exact", "coq", "all"};
  const std::string engine = given.engine.value_or("both");
  if (std::ranges::find(engines, engine) == engines.end()) {
    throw InputError(unknown_name("--engine", engine, engines));
  }
  return {given.verifier, engine, jobs, given.out.has_value()};
}

void deliver(const CommonOptions& given, const Delivery& delivery, std::string_view summary) {
  const auto refuse_input = [&](const std::filesystem::path& path) {
    for (const std::string& input : given.inputs) {
      if (std::error_code ignored; std::filesystem::equivalent(path, input, ignored)) {
        throw InputError(printable(path.string()) + ": this is an input, and is not written over");
      }
    }
  };
  bool prints_a_file = given.prints_a_file;
  for (const OutputFile& file : delivery.files) {
    refuse_input(file.path);
    prints_a_file = prints_a_file || file.path == "-";
  }
  std::ranges::for_each(delivery.stale, refuse_input);
  write_files(delivery.files, delivery.stale);
  fmt::print(prints_a_file ? stderr : stdout, "{}", summary);
}

void add_product(const CommonOptions& given, const Given& output, const std::string& text,
                 Delivery& delivery) {
  if (output || !given.json) {
    delivery.files.push_back({output.value_or("-"), text});
  }
}

}  // namespace etagap::cli
