#include "etagap/cli/analysis/gap_table.hpp"

#include <fmt/format.h>

#include "etagap/certs/hand_over.hpp"
#include "etagap/cli/analysis/figures.hpp"
#include "etagap/cli/analysis/warnings.hpp"
#include "etagap/solver/ties/flyable.hpp"

namespace etagap::cli {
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

std::vector<bool> flyable_bins(const GapTable& table, Role role) {
  std::vector<bool> flyable;
  Problem problem = table.base;
  FlightPlan& plan = role == Role::front ? problem.front : problem.rear;
  for (const Range& bin : role == Role::front ? table.front_bins : table.rear_bins) {
    plan.durations[table.section] = bin;
    flyable.push_back(problem.method.model != Model::exact ||
                      !is_unflyable(journey_of(problem, role)));
  }
  return flyable;
}

}  // namespace

GapTable make_table(const TableRequest& request, const Workers& workers) {
  const std::size_t section = request.section;
  GapTable table{request.base,
                 section,
                 bins_of(request.base.front.durations[section], request.step),
                 bins_of(request.base.rear.durations[section], request.step),
                 {}};
  const std::size_t columns = table.rear_bins.size();
  table.cells.resize(table.front_bins.size() * columns);
  const std::vector<bool> front_flies = flyable_bins(table, Role::front);
  const std::vector<bool> rear_flies = flyable_bins(table, Role::rear);
  for_each_batch(table.cells.size(), 1, workers, [&](std::size_t index, std::size_t /*end*/) {
    GapCell& cell = table.cells[index];
    Problem problem = request.base;
    problem.front.durations[section] = cell.front = table.front_bins[index / columns];
    problem.rear.durations[section] = cell.rear = table.rear_bins[index % columns];
    cell.is_flyable = front_flies[index / columns] && rear_flies[index % columns];
    if (!cell.is_flyable) {
      return;
    }
    const Solution solution = certify_gap(problem, request.options);
    const auto& [verdict, certificate] = solution;
    cell.gap = {verdict, certificate.claim.lower, certificate.claim.upper};
    cell.publish = gap_to_publish(cell.gap.upper, request.resolution);
    cell.is_close = hands_over_closely(problem, cell.publish, verdict);
    cell.is_wide = width_warning(solution, request.options.tolerance).has_value();
    if (request.with_certificates && holds(verdict)) {
      cell.certificate = write_certificate(certificate);
    }
  });
  return table;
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

std::string cell_text(const GapCell& cell) {
  constexpr Names<4> signs{"", "*", "", "?"};
  std::string text;
  if (cell.is_flyable) {
    text = with_point(cell.publish).append(signs.at(static_cast<std::size_t>(cell.gap.verdict)));
  }
  for (const CellMark& mark : marks_of(cell)) {
    text += mark.sign;
  }
  return text;
}

}  // namespace etagap::cli
