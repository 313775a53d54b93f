#include "etagap/solver/pair/gap_table.hpp"

#include <fmt/format.h>

#include "etagap/certs/zones.hpp"
#include "etagap/solver/obstacle.hpp"
#include "etagap/solver/pair/figures.hpp"
#include "etagap/solver/pair/warnings.hpp"
#include "etagap/solver/ties/flyable.hpp"
#include "etagap/traffic/hand_over.hpp"

namespace etagap {
namespace {

std::vector<Range> bins_of(const Range& whole, const Rational& step) {
  constexpr long most_bins = 250;
  if (whole.most - whole.least > most_bins * step) {
    throw InputError(fmt::format("--step gives more than the limit of {} bins a side", most_bins));
  }
  std::vector<Range> bins;
  do {
    const Rational from = bins.empty() ? whole.least : bins.back().most;
    bins.push_back({from, std::min<Rational>(from + step, whole.most)});
  } while (bins.back().most < whole.most);
  return bins;
}

std::size_t binned(const GapTable& table, Role role) {
  return role == Role::front ? table.section : table.rear_section;
}

std::vector<bool> flyable_bins(const GapTable& table, Role role) {
  std::vector<bool> flyable;
  Problem problem = table.base;
  FlightPlan& plan = role == Role::front ? problem.front : problem.rear;
  for (const Range& bin : role == Role::front ? table.front_bins : table.rear_bins) {
    plan.durations[binned(table, role)] = bin;
    flyable.push_back(problem.method.model != Model::exact ||
                      !is_unflyable(journey_of(problem, role)));
  }
  return flyable;
}

}  // namespace

GapTable make_table(const TableRequest& request, const Workers& workers) {
  const std::size_t section = request.section;
  GapTable table{request.base,
                 request.routes,
                 section,
                 request.rear_section,
                 request.resolution,
                 bins_of(request.base.front.durations[section], request.step),
                 bins_of(request.base.rear.durations[request.rear_section], request.step),
                 {}};
  const std::size_t columns = table.rear_bins.size();
  table.cells.resize(table.front_bins.size() * columns);
  const std::vector<bool> front_flies = flyable_bins(table, Role::front);
  const std::vector<bool> rear_flies = flyable_bins(table, Role::rear);
  const bool is_left_open = leaves_a_crossing_open(request.base);
  for_each_batch(table.cells.size(), 1, workers, [&](std::size_t index, std::size_t /*end*/) {
    GapCell& cell = table.cells[index];
    Problem problem = request.base;
    problem.front.durations[section] = cell.front = table.front_bins[index / columns];
    problem.rear.durations[request.rear_section] = cell.rear = table.rear_bins[index % columns];
    cell.is_flyable = front_flies[index / columns] && rear_flies[index % columns];
    if (!cell.is_flyable || is_left_open) {
      cell.cause = cell.is_flyable ? cause_of(solver::Obstacle::crossing) : "";
      return;
    }
    const Solution solution = certify_gap(problem, request.options);
    const auto& [verdict, certificate, cause] = solution;
    cell.cause = cause;
    cell.gap = {verdict, certificate.claim.lower, certificate.claim.upper};
    cell.has_gap = certificate.claim.kind == ClaimKind::gap;
    cell.publish = gap_to_publish(problem, cell.gap.upper, request.resolution);
    if (is_network(problem) && certificate.witness) {
      cell.where = deciding_place(*certificate.witness, request.routes);
    }
    cell.is_close = hands_over_closely(problem, cell.publish, verdict);
    cell.is_wide = width_warning(solution, request.options.tolerance).has_value();
    if (request.with_certificates && holds(verdict)) {
      cell.certificate = write_certificate(certificate);
    }
  });
  return table;
}

std::string binned_section(const GapTable& table, Role role) {
  const std::size_t section = binned(table, role);
  const std::vector<std::string>& names = route_of(table.routes, role).waypoints;
  return names.empty() ? fmt::format("section {}", section + 1)
                       : fmt::format("the section from {} to {}", in_quotes(names[section]),
                                     in_quotes(names[section + 1]));
}

SharedWaypoint in_cell(const GapTable& table, const GapCell& cell, SharedWaypoint waypoint) {
  if (const Range& whole = table.base.front.durations[table.section];
      table.section < waypoint.front) {
    waypoint.shift.least += whole.most - cell.front.most;
    waypoint.shift.most += whole.least - cell.front.least;
  }
  if (const Range& whole = table.base.rear.durations[table.rear_section];
      table.rear_section < waypoint.rear) {
    waypoint.shift.least += cell.rear.least - whole.least;
    waypoint.shift.most += cell.rear.most - whole.most;
  }
  return waypoint;
}

Rational publish_at(const GapTable& table, const GapCell& cell, const SharedWaypoint& waypoint) {
  return gap_to_publish(table.base, cell.gap.upper + in_cell(table, cell, waypoint).shift.most,
                        table.resolution);
}

bool bins_cover_durations(const GapTable& table) {
  Problem single = table.base;
  for (FlightPlan* plan : {&single.front, &single.rear}) {
    for (Range& range : plan->durations) {
      range.most = range.least;
    }
  }
  return covers(table.base, single);
}

std::size_t count(const GapTable& table, Verdict verdict) {
  return static_cast<std::size_t>(std::ranges::count_if(table.cells, [&](const GapCell& cell) {
    return cell.is_flyable && cell.gap.verdict == verdict;
  }));
}

std::vector<CellMark> marks_of(const GapCell& cell) {
  std::vector<CellMark> marks;
  if (!cell.is_flyable) {
    marks.push_back({'x', "No whole flight keeps the durations of such a bin, so it has no gap."});
  }
  if (cell.is_close) {
    marks.push_back({'!', hand_over_warning});
  }
  if (cell.is_wide) {
    marks.push_back(
        {'~', "The gap is proved safe, but its enclosure is wider than the tolerance."});
  }
  return marks;
}

std::vector<CellMark> marks_of(const GapTable& table) {
  std::vector<CellMark> marks;
  for (const GapCell& cell : table.cells) {
    for (const CellMark& mark : marks_of(cell)) {
      if (std::ranges::find(marks, mark.sign, &CellMark::sign) == marks.end()) {
        marks.push_back(mark);
      }
    }
  }
  return marks;
}

std::string cell_text(const GapCell& cell, const Rational& publish) {
  constexpr Names<5> signs{"", "*", "", "?", "apart"};
  std::string text = cell.has_gap ? with_point(publish) : "";
  if (cell.is_flyable) {
    text += signs.at(static_cast<std::size_t>(cell.gap.verdict));
  }
  for (const CellMark& mark : marks_of(cell)) {
    text += mark.sign;
  }
  return text;
}

}  // namespace etagap
