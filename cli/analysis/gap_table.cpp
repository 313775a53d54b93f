#include "etagap/cli/analysis/gap_table.hpp"

#include <fmt/format.h>

#include "etagap/cli/analysis/figures.hpp"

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
  for_each_batch(table.cells.size(), 1, workers, [&](std::size_t index, std::size_t /*end*/) {
    GapCell& cell = table.cells[index];
    Problem problem = request.base;
    problem.front.durations[section] = cell.front = table.front_bins[index / columns];
    problem.rear.durations[section] = cell.rear = table.rear_bins[index % columns];
    const auto [verdict, certificate] = certify_gap(problem, request.options);
    cell.gap = {verdict, certificate.claim.lower, certificate.claim.upper};
    cell.publish = round_to(cell.gap.upper, request.resolution, Round::up);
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
  return static_cast<std::size_t>(std::ranges::count(
      table.cells, verdict, [](const GapCell& cell) { return cell.gap.verdict; }));
}

std::string cell_text(const GapCell& cell) {
  const Verdict verdict = cell.gap.verdict;
  return with_point(cell.publish) + (verdict == Verdict::exclusive   ? "*"
                                     : verdict == Verdict::undecided ? "?"
                                                                     : "");
}

}  // namespace etagap::cli
