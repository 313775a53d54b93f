#include "etagap/cli/draw/schedule_plot.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/base/text.hpp"

namespace etagap::cli {

void draw_schedule(Element parent, const RuleFile& rules, const Schedule& schedule,
                   const Audit& audit) {
  constexpr std::size_t most_shown = 40;
  constexpr Pen safe{colour::blue, 1.5};
  constexpr Pen unsafe{colour::vermilion, 2.5, "8 4"};
  const std::vector<Flight>& flights = schedule.flights;
  std::vector<bool> is_clear(flights.size(), true);
  for (std::size_t index = 0; index < audit.pairs.size(); ++index) {
    if (!holds(audit.verdicts[index]) || audit.pairs[index].close_hand_over) {
      is_clear[audit.pairs[index].rear] = false;
    }
  }
  const auto fault = static_cast<std::size_t>(std::find(is_clear.begin(), is_clear.end(), false) -
                                              is_clear.begin());
  const std::size_t count = std::min(most_shown, flights.size());
  const std::size_t first = fault == flights.size() ? 0
                                                    : std::min(fault - std::min(fault, count / 4),
                                                               flights.size() - count);
  std::vector<Path> paths;
  double end = 0;
  for (std::size_t index = first; index < first + count; ++index) {
    Path& path = paths.emplace_back(
        Path{{Rational(flights[index].entry - flights[first].entry).get_d(), 0}});
    for (std::size_t section = 0; section < rules.sections.size(); ++section) {
      path.push_back({path.back().x + flights[index].durations[section].most.get_d(),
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
    chart.line(path, is_clear[index] ? safe : unsafe);
    exits.emplace_back(chart.locate(path.back()).x + 3, index);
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

}  // namespace etagap::cli
