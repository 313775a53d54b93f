#include "etagap/report/study_formats.hpp"

#include <fmt/format.h>

#include "etagap/base/text.hpp"
#include "etagap/report/draw/study_plots.hpp"
#include "etagap/report/json.hpp"
#include "etagap/report/page.hpp"
#include "etagap/report/plain_text.hpp"

namespace etagap::report {
namespace {

using simulation::Result;
using simulation::Spread;

constexpr std::string_view page_title = "Simulation of ETA gaps, not proof";

std::string disclaimer(const SimulationSettings& settings) {
  return fmt::format(
      "Simulation, not proof: {} for each method and scenario, seed {}. Gaps come from the "
      "interval solver.",
      count_of(settings.runs, "run"), settings.seed);
}

struct Table {
  std::string file_name, title;
  Rows rows;
};

/// A row for each method and a column for each number of vehicles.
template <class Cell>
Rows by_method(const SimulationSettings& settings, const std::vector<Result>& results,
               Scenario scenario, const Cell& cell) {
  Rows rows{{"vehicles"}};
  for (const std::size_t vehicles : settings.vehicles) {
    rows.front().push_back(std::to_string(vehicles));
  }
  for (const Result& result : results) {
    if (result.scenario == scenario) {
      if (result.vehicles == settings.vehicles.front()) {
        rows.push_back({result.method});
      }
      rows.back().push_back(cell(result));
    }
  }
  return rows;
}

std::string exit_time(const Result& result) {
  return result.mean_exit_time ? fmt::format("{:.1f}", *result.mean_exit_time) : "-";
}

std::string collisions(const Result& result) {
  return fmt::format("{:.1f} ({:.1f}–{:.1f})", result.collision_percent, result.collision_low,
                     result.collision_high);
}

std::vector<Table> tables_of(const SimulationSettings& settings,
                             const std::vector<Result>& results) {
  std::vector<Table> tables;
  for (const Scenario scenario : settings.scenarios) {
    const std::string_view name = name_of(scenario);
    if (scenario == Scenario::violator || std::ranges::any_of(results, [&](const Result& result) {
          return result.scenario == scenario && result.collisions > 0;
        })) {
      tables.push_back(
          {fmt::format("collisions-{}.csv", name),
           fmt::format("Runs with a collision, %, with 95 % confidence interval: {} scenario",
                       name),
           by_method(settings, results, scenario, collisions)});
    }
    const bool has_table =
        !tables.empty() && tables.back().file_name == fmt::format("collisions-{}.csv", name);
    tables.push_back(
        {fmt::format("exit-time-{}.csv", name),
         fmt::format("Mean exit time of the last vehicle, s: {} scenario ({})", name,
                     has_table ? "runs without a collision" : "no run had a collision"),
         by_method(settings, results, scenario, exit_time)});
  }
  return tables;
}

Rows spread_table(const SimulationSettings& settings, const std::vector<Result>& results) {
  const auto text = [](const Spread& spread) {
    return fmt::format("{:.1f} / {:.1f} / {:.1f}", spread.least, spread.median, spread.most);
  };
  Rows rows{{"scenario", "method", "mean gap, s", "least distance, m"}};
  for (const Result& result : results) {
    if (result.vehicles == std::ranges::max(settings.vehicles)) {
      rows.push_back({std::string(name_of(result.scenario)), result.method, text(result.gap),
                      result.least_distance ? text(*result.least_distance) : "-"});
    }
  }
  return rows;
}

Json spread_json(const Spread& spread) {
  return {{"least", spread.least},
          {"lower_quartile", spread.lower_quartile},
          {"median", spread.median},
          {"upper_quartile", spread.upper_quartile},
          {"most", spread.most}};
}

std::string as_csv(const Rows& rows) {
  std::string text;
  for (const CsvRow& row : rows) {
    text += write_row(row) + '\n';
  }
  return text;
}

std::string results_csv(const std::vector<Result>& results) {
  Rows rows{{"source", "scenario", "method", "vehicles", "runs", "collision_percent",
             "collision_low", "collision_high", "mean_gap", "mean_exit_time", "least_distance"}};
  const auto text = [](double value) { return fmt::format("{:.3f}", value); };
  for (const Result& result : results) {
    rows.push_back({"simulation", std::string(name_of(result.scenario)), result.method,
                    std::to_string(result.vehicles), std::to_string(result.runs),
                    text(result.collision_percent), text(result.collision_low),
                    text(result.collision_high), text(result.mean_gap),
                    result.mean_exit_time ? text(*result.mean_exit_time) : "",
                    result.least_distance ? text(result.least_distance->least) : ""});
  }
  return as_csv(rows);
}

}  // namespace

std::string study_text(const SimulationSettings& settings, const std::vector<Result>& results) {
  std::string text = disclaimer(settings) + '\n';
  for (const Table& table : tables_of(settings, results)) {
    text += fmt::format("\n{}\n{}", table.title, as_columns(table.rows, 1));
  }
  return text + fmt::format("\nLeast / median / greatest over all runs with {} vehicles\n{}",
                            std::ranges::max(settings.vehicles),
                            as_columns(spread_table(settings, results), 2));
}

std::string study_json(const SimulationSettings& settings, const std::vector<Result>& results) {
  Json json{{"note", disclaimer(settings)},
            {"runs", settings.runs},
            {"seed", settings.seed},
            {"results", Json::array()}};
  for (const Result& result : results) {
    json["results"].push_back(
        {{"method", result.method},
         {"scenario", name_of(result.scenario)},
         {"vehicles", result.vehicles},
         {"collision_percent", result.collision_percent},
         {"collision_interval", {result.collision_low, result.collision_high}},
         {"mean_gap", result.mean_gap},
         {"mean_exit_time", result.mean_exit_time ? Json(*result.mean_exit_time) : Json()},
         {"gap", spread_json(result.gap)},
         {"least_distance", result.least_distance ? spread_json(*result.least_distance) : Json()}});
  }
  return to_text(json);
}

std::vector<OutputFile> study_files(const RuleFile& rules, const std::vector<Result>& results) {
  std::vector<OutputFile> files{{"results.csv", results_csv(results)}};
  Page page(page_title);
  Element body = page.body();
  body.add_text("p", disclaimer(rules.simulation));
  for (Table& table : tables_of(rules.simulation, results)) {
    add_table(add_block(body, "h3", table.title), table.rows, 1);
    table.rows.front().front() = "simulated method / vehicles";
    files.push_back({table.file_name, replace_all(as_csv(table.rows), "–", " to ")});
  }
  for (const auto& [file_name, caption, drawing] : study_figures(rules, results)) {
    Element figure = body.add("figure");
    drawing(figure);
    figure.add_text("figcaption", caption);
    files.push_back({file_name, as_svg_file(drawing)});
  }
  add_rules(body, rules);
  files.push_back({"index.html", page.html()});
  return files;
}

bool is_study_page(std::string_view html) {
  return html.find(fmt::format("<title>{}</title>", page_title)) != std::string_view::npos;
}

}  // namespace etagap::report
