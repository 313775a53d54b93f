#include <fmt/format.h>

#include "etagap/certs/wording.hpp"
#include "etagap/cli/commands/commands.hpp"
#include "etagap/cli/system/progress_bar.hpp"
#include "etagap/report/draw/heat_map.hpp"
#include "etagap/report/table_formats.hpp"
#include "etagap/solver/pair/warnings.hpp"
#include "etagap/traffic/capacity.hpp"

namespace etagap::cli {
namespace {

/// The one that `option` chose, counted from 1, or else that with the widest range.
std::size_t section_to_bin(const std::vector<Range>& ranges, const char* option,
                           std::optional<std::size_t> chosen) {
  if (chosen > ranges.size()) {
    throw InputError(
        fmt::format("{}: the route has {}", option, count_of(ranges.size(), "section")));
  }
  const auto widest = std::ranges::max_element(
      ranges, {}, [](const Range& range) { return Rational(range.most - range.least); });
  return chosen ? *chosen - 1 : static_cast<std::size_t>(widest - ranges.begin());
}

TableRequest request_of(const TableOptions& given, const PosedProblem& posed) {
  const Problem& base = posed.problem;
  const std::size_t section = section_to_bin(base.front.durations, "--section", given.section);
  TableRequest request{
      base,
      posed.routes,
      section,
      section,
      with_place("--step", [&] { return parse_quantity(given.step, Dimension::time); }),
      resolution_of(given.resolution),
      solve_options_of(given),
      given.cert.has_value()};
  if (request.step <= 0) {
    throw InputError("--step: must be positive");
  }
  if (given.rear_section) {
    request.rear_section =
        section_to_bin(base.rear.durations, "--rear-section", given.rear_section);
  } else if (posed.routes.front.name != posed.routes.rear.name) {
    request.rear_section =
        section_to_bin(base.rear.durations, "--section, for the rear", given.section);
  }
  return request;
}

std::string certificate_name(const GapTable& table, std::size_t index) {
  return fmt::format("front{:03}-rear{:03}.json", index / table.rear_bins.size() + 1,
                     index % table.rear_bins.size() + 1);
}

}  // namespace

ExitCode run_table(const TableOptions& given) {
  const RuleFile rules = read_rule_file(given.rules);
  const PosedProblem posed = problem_of(given, rules, &given.durations);
  std::vector<std::string> warnings = network_warnings(posed.problem, posed.routes);
  std::ranges::copy(posed.warnings, std::back_inserter(warnings));
  GapTable table =
      make_table(request_of(given, posed), in_stage(ProgressBar().workers(given.jobs), "table"));
  if (ends_at_capacity(rules, posed.routes.front.name)) {
    leave_to_capacity(table);
  }
  std::ranges::move(wind_warnings(rules, table, {given.front.aircraft, given.rear.aircraft}),
                    std::back_inserter(warnings));
  Delivery delivery;
  for (std::size_t index = 0; given.cert && index < table.cells.size(); ++index) {
    if (const std::string& text = table.cells[index].certificate; !text.empty()) {
      delivery.files.push_back(
          {std::filesystem::path(*given.cert) / certificate_name(table, index), text, true});
    }
  }
  if (given.csv) {
    delivery.files.push_back({*given.csv, report::table_csv(table, warnings)});
  }
  if (given.plot) {
    delivery.files.push_back({*given.plot, report::as_svg_file([&](report::Element parent) {
                                report::draw_heat_map(parent, table);
                              })});
  }
  deliver(given, delivery,
          (given.json ? report::table_json : report::table_text)(table, warnings,
                                                                 gap_allowances(rules)));
  return count(table, Verdict::undecided) > 0 ? ExitCode::undecided : ExitCode::success;
}

}  // namespace etagap::cli
