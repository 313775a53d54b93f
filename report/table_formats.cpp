#include "etagap/report/table_formats.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "etagap/certs/zones.hpp"
#include "etagap/input/schedule/table/csv.hpp"
#include "etagap/report/json.hpp"
#include "etagap/report/plain_text.hpp"
#include "etagap/solver/pair/figures.hpp"

namespace etagap::report {
namespace {

/// The gaps between the entries, or at a waypoint.
std::string grid_text(const GapTable& table, const SharedWaypoint* waypoint = nullptr) {
  Rows rows{{"front \\ rear"}};
  for (const Range& bin : table.rear_bins) {
    rows.front().push_back(to_text(bin));
  }
  for (const GapCell& cell : table.cells) {
    if (cell.rear == table.rear_bins.front()) {
      rows.push_back({to_text(cell.front)});
    }
    rows.back().push_back(
        cell_text(cell, waypoint == nullptr ? cell.publish : publish_at(table, cell, *waypoint)));
  }
  return as_columns(rows, 1) + '\n';
}

std::string bins_text(const GapTable& table) {
  const Problem& base = table.base;
  const std::string front = binned_section(table, Role::front);
  const std::string rear = binned_section(table, Role::rear);
  const auto flight = [&](Role role) {
    const std::string& route = route_of(table.routes, role).name;
    return describe(plan_of(base, role).durations) +
           (route.empty() ? "" : " on " + in_quotes(route));
  };
  return fmt::format("Bins are of {}, within front {} and rear {}\n",
                     front == rear ? front : front + " for the front and " + rear + " for the rear",
                     flight(Role::front), flight(Role::rear));
}

/// A grid for each waypoint at which the routes come together, and the greatest gap at every one.
std::string waypoints_text(const GapTable& table) {
  constexpr std::size_t most_grids = 4;
  std::vector<const GapCell*> cells;
  for (const GapCell& cell : table.cells) {
    if (cell.has_gap) {
      cells.push_back(&cell);
    }
  }
  if (cells.empty() || !is_network(table.base)) {
    return "";
  }
  const GapCell* largest =
      std::ranges::max(cells, {}, [](const GapCell* cell) { return cell->gap.upper; });
  std::string text = largest->where.empty()
                         ? ""
                         : fmt::format("The largest is decided by {}.\n\n", largest->where);
  Rows greatest{{"waypoint", "gap to publish, s"}};
  std::size_t grids = 0;
  const std::vector<Run> runs = runs_of(table.base);
  for (const SharedWaypoint& shared : shared_waypoints(table.base, table.routes)) {
    const std::string name = waypoint_text(table.routes, shared);
    const auto gap_in = [&](const GapCell* cell) { return publish_at(table, *cell, shared); };
    greatest.push_back({name, with_point(gap_in(std::ranges::max(cells, {}, gap_in)))});
    if (shared.front + shared.rear > 0 && table.cells.size() > 1 &&
        std::ranges::find(runs, shared.front, &Run::front) != runs.end() && grids++ < most_grids) {
      text += fmt::format("Between the ETAs at {}\n{}", name, grid_text(table, &shared));
    }
  }
  return greatest.size() == 1
             ? text
             : fmt::format("{}Between the ETAs at each shared waypoint, for all bins\n{}\n", text,
                           as_columns(greatest, 1));
}

/// Those that hold for every cell.
std::vector<std::string> shared_warnings(const GapTable& table, std::vector<std::string> warnings) {
  if (!bins_cover_durations(table)) {
    warnings.emplace_back(single_duration_warning);
  }
  return warnings;
}

std::vector<std::string> cell_warnings(bool is_exclusive, const std::vector<CellMark>& marks,
                                       const std::vector<std::string>& shared) {
  std::vector<std::string> warnings;
  if (is_exclusive) {
    warnings.emplace_back(exclusive_warning);
  }
  for (const CellMark& mark : marks) {
    warnings.emplace_back(mark.meaning);
  }
  warnings.insert(warnings.end(), shared.begin(), shared.end());
  return warnings;
}

std::string verdict_name(const GapCell& cell) {
  return std::string(cell.is_flyable ? name_of(cell.gap.verdict) : "unflyable");
}

Json cell_json(const GapTable& table, const GapCell& cell,
               const std::vector<SharedWaypoint>& waypoints) {
  const Range gap{cell.gap.lower, cell.gap.upper};
  const bool has_lower = shows_lower(table.base, cell.gap.verdict);
  Json json{{"front", {to_exact(cell.front.least), to_exact(cell.front.most)}},
            {"rear", {to_exact(cell.rear.least), to_exact(cell.rear.most)}},
            {"verdict", verdict_name(cell)},
            {"gap", cell.has_gap ? gap_json(gap, has_lower) : Json()},
            {"publish", cell.has_gap ? Json(to_exact(cell.publish)) : Json()},
            {"close_hand_over", cell.is_close}};
  add_cause(json, cell.cause);
  if (is_network(table.base)) {
    json["where"] = cell.where.empty() ? Json() : Json(cell.where);
    json["waypoints"] = Json::array();
  }
  for (std::size_t index = 0; cell.has_gap && index < waypoints.size(); ++index) {
    Json& there = json["waypoints"].emplace_back(waypoint_json(waypoints[index]));
    there["gap"] = gap_json(gap, has_lower, in_cell(table, cell, waypoints[index]));
    there["publish"] = to_exact(publish_at(table, cell, waypoints[index]));
  }
  return json;
}

}  // namespace

std::string table_text(const GapTable& table, const std::vector<std::string>& warnings,
                       const Allowances& allowed) {
  const Problem& base = table.base;
  std::string text = fmt::format(
      "Gap to publish in seconds{}, each {}\n{}\n", is_network(base) ? " between the entries" : "",
      bins_cover_durations(table) ? "valid for its whole bin of durations"
                                  : "safe for the flights in its bin",
      describe(base.method));
  if (base.sections.size() > 1 || is_network(base)) {
    text += bins_text(table);
  }
  text += '\n' + grid_text(table) + waypoints_text(table);
  if (count(table, Verdict::exclusive) > 0) {
    text += fmt::format("* Warning (exclusive): {}\n\n", exclusive_warning);
  }
  for (const auto& [sign, meaning] : marks_of(table)) {
    text += fmt::format("{} Warning: {}\n\n", sign, meaning);
  }
  for (const std::string& warning : shared_warnings(table, warnings)) {
    text += fmt::format("Warning: {}\n\n", warning);
  }
  for (const GapCell& cell : table.cells) {
    if (text.find(cell.cause) == std::string::npos) {  // each cause once
      text += fmt::format(
          "? UNDECIDED{}: {}\n\n",
          cell.has_gap ? " (safe, but perhaps not minimal, and with no certificate)" : "",
          cell.cause);
    }
  }
  return text + assumptions_text(base, allowed);
}

std::string table_csv(const GapTable& table, const std::vector<std::string>& warnings) {
  const std::vector<SharedWaypoint> waypoints = shared_waypoints(table.base, table.routes);
  CsvRow header{"front_from", "front_to", "rear_from", "rear_to", "publish",
                "lower",      "upper",    "verdict",   "warning"};
  if (is_network(table.base)) {
    header.emplace_back("where");
  }
  for (const SharedWaypoint& shared : waypoints) {
    header.push_back("publish at " + waypoint_text(table.routes, shared));
  }
  std::string text = write_row(header) + '\n';
  const std::vector<std::string> of_all = shared_warnings(table, warnings);
  for (const GapCell& cell : table.cells) {
    const auto gap_text = [&](const Rational& value) {
      return cell.has_gap ? to_exact(value) : "";
    };
    CsvRow row{to_exact(cell.front.least),
               to_exact(cell.front.most),
               to_exact(cell.rear.least),
               to_exact(cell.rear.most),
               gap_text(cell.publish),
               shows_lower(table.base, cell.gap.verdict) ? gap_text(cell.gap.lower) : "",
               gap_text(cell.gap.upper),
               verdict_name(cell),
               fmt::format("{}", fmt::join(cell_warnings(cell.gap.verdict == Verdict::exclusive,
                                                         marks_of(cell), of_all),
                                           " "))};
    if (is_network(table.base)) {
      row.push_back(cell.where);
    }
    for (const SharedWaypoint& shared : waypoints) {
      row.push_back(gap_text(publish_at(table, cell, shared)));
    }
    text += write_row(row) + '\n';
  }
  return text;
}

std::string table_json(const GapTable& table, const std::vector<std::string>& warnings,
                       const Allowances& allowed) {
  Json json = method_json(table.base.method);
  json["section"] = table.section + 1;
  json["rear_section"] = table.rear_section + 1;
  if (is_network(table.base)) {
    json.update(routes_json(table.base, table.routes));
  }
  json["assumptions"] = assumptions(table.base, allowed);
  json["warnings"] = cell_warnings(count(table, Verdict::exclusive) > 0, marks_of(table),
                                   shared_warnings(table, warnings));
  const std::vector<SharedWaypoint> waypoints = shared_waypoints(table.base, table.routes);
  for (const GapCell& cell : table.cells) {
    json["cells"].push_back(cell_json(table, cell, waypoints));
  }
  return to_text(json);
}

}  // namespace etagap::report
