#include "etagap/report/draw/schedule_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "etagap/base/text.hpp"

namespace etagap::report {

void draw_schedule(Element parent, const Audit& audit) {
  constexpr std::size_t most_shown = 40;
  constexpr Pen safe{colour::blue, 1.5};
  constexpr Pen unsafe{colour::vermilion, 2.5, "8 4"};
  const RuleFile& rules = audit.rules;
  const std::vector<Flight>& flights = audit.schedule.flights;
  const auto entry_of = [&](std::size_t flight) -> Rational {
    return flights[flight].entry + (is_planned(audit) ? audit.delays[flight] : 0);
  };
  std::vector<std::size_t> order(flights.size());
  std::iota(order.begin(), order.end(), 0);
  if (is_planned(audit)) {
    std::ranges::stable_sort(order, {}, entry_of);
  }
  std::vector<bool> is_clear(flights.size(), true);
  for (const Finding& finding : audit.findings) {
    is_clear[finding.pair.rear] = false;
  }
  const auto fault = static_cast<std::size_t>(
      std::ranges::find_if(order, [&](std::size_t flight) { return !is_clear[flight]; }) -
      order.begin());
  const std::size_t count = std::min(most_shown, flights.size());
  const std::size_t first = fault == flights.size() ? 0
                                                    : std::min(fault - std::min(fault, count / 4),
                                                               flights.size() - count);
  std::vector<Path> paths;
  double end = 0;
  for (std::size_t index = first; index < first + count; ++index) {
    Path& path = paths.emplace_back(
        Path{{Rational(entry_of(order[index]) - entry_of(order[first])).get_d(), 0}});
    for (std::size_t section = 0; section < rules.sections.size(); ++section) {
      path.push_back({path.back().x + flights[order[index]].durations[section].most.get_d(),
                      path.back().y + rules.sections[section].length.get_d()});
    }
    end = std::max(end, path.back().x);
  }
  Element svg = add_figure(parent, 440,
                           fmt::format("Flights {} to {} of {}, through their ETAs", first + 1,
                                       first + count, flights.size()));
  add_legend(svg, 42, {{safe, "safe behind the one before"}, {unsafe, "not shown to be safe"}});
  Chart chart(svg, {70, 130, 670, 265}, axis_around("time since the first entry shown (s)", 0, end),
              {"distance along the route (m)", 0, paths.front().back().y});
  std::vector<std::pair<double, std::size_t>> exits;
  for (std::size_t index = first; index < first + count; ++index) {
    const Path& path = paths[index - first];
    chart.line(path, is_clear[order[index]] ? safe : unsafe);
    exits.emplace_back(chart.locate(path.back()).x + 3, order[index]);
  }
  // Names stand above the exits, nudged apart where two flights leave together.
  std::ranges::sort(exits);
  Xy at{0, 125};
  for (const auto& [x, index] : exits) {
    at.x = std::max(x, at.x + 10);
    add_label(svg, at, utf8_prefix(flights[index].name, 12))
        .set({{"font-size", "10"},
              {"transform", fmt::format("rotate(-90 {} {})", px(at.x), px(at.y))}});
  }
}

}  // namespace etagap::report
