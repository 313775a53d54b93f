#include "etagap/report/draw/heat_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "etagap/certs/wording.hpp"
#include "etagap/solver/pair/warnings.hpp"

namespace etagap::report {
namespace {

/// One hue from light to dark, which reads the same in grey and to any eye.
std::string shade(double share) {
  const auto channel = [&](double light, double dark) {
    return std::lround(std::lerp(light, dark, share));
  };
  return fmt::format("#{:02x}{:02x}{:02x}", channel(240, 0), channel(246, 62), channel(252, 120));
}

Axis axis_of(Role role, const GapTable& table, const std::vector<Range>& bins) {
  const double least = bins.front().least.get_d();
  const double most = bins.back().most.get_d();
  const std::string where =
      sections_of(table.base, role).size() > 1 ? " in " + binned_section(table, role) : "";
  const double room = least == most ? 0.5 : 0;
  return {fmt::format("{} duration{} (s)", name_of(role), where), least - room, most + room};
}

std::string cell_title(const GapCell& cell) {
  return cell.is_flyable ? cell_text(cell) + (cell.has_gap ? " s" : "") : "no flight";
}

void draw_scale(Element svg, double low, double high) {
  constexpr int bands = 20;
  constexpr double top = 60;
  constexpr double height = 440;
  for (int band = 0; band < bands; ++band) {
    svg.add("rect", {{"x", "680"},
                     {"y", px(top + height * band / bands)},
                     {"width", "16"},
                     {"height", px(height / bands + 0.5)},
                     {"fill", shade(1 - band / (bands - 1.0))}});
  }
  add_label(svg, {680, top - 8}, "gap (s)");
  add_label(svg, {702, top + 10}, fmt::format("{:g}", high));
  add_label(svg, {702, top + height}, fmt::format("{:g}", low));
}

std::vector<std::string> footnotes(const GapTable& table) {
  constexpr std::size_t longest_line = 125;
  std::vector<std::string> lines{
      is_network(table.base)
          ? fmt::format("Gaps are between the entries, with the front on {} and the rear on {}.",
                        shortened(table.routes.front.name, 24),
                        shortened(table.routes.rear.name, 24))
          : "Distance is measured along the track."};
  const auto add = [&](const std::string& note) {
    const std::size_t cut = note.size() > longest_line ? note.find(", ") : std::string::npos;
    lines.push_back(note.substr(0, cut == std::string::npos ? cut : cut + 1));
    if (cut != std::string::npos) {
      lines.push_back(note.substr(cut + 2));
    }
  };
  if (count(table, Verdict::exclusive) > 0) {
    add(fmt::format("* {}", exclusive_warning));
  }
  for (const auto& [sign, meaning] : marks_of(table)) {
    add(fmt::format("{} {}", sign, meaning));
  }
  if (!crossings_to_report(table.base).empty()) {
    add(std::string(crossing_warning));
  }
  if (!bins_cover_durations(table)) {
    add(std::string(single_duration_warning));
  }
  return lines;
}

}  // namespace

void draw_heat_map(Element parent, const GapTable& table) {
  std::vector<double> gaps;
  for (const GapCell& cell : table.cells) {
    if (cell.has_gap) {
      gaps.push_back(cell.publish.get_d());
    }
  }
  const double low = gaps.empty() ? 0 : std::ranges::min(gaps);
  const double high = gaps.empty() ? 0 : std::ranges::max(gaps);
  const std::vector<std::string> notes = footnotes(table);
  Element svg =
      add_figure(parent, 549 + 16.0 * static_cast<double>(notes.size()),
                 bins_cover_durations(table) ? "Gap to publish, valid for each whole bin"
                                             : "Gap to publish, safe for the flights in each bin");
  add_label(svg, {figure_width / 2, 38}, describe(table.base.method), "middle");
  const Axis across = axis_of(Role::rear, table, table.rear_bins);
  const Axis up = axis_of(Role::front, table, table.front_bins);
  const Chart chart(svg, {70, 60, 590, 440}, across, up);
  const auto ends = [](const Range& bin, const Axis& axis) {
    return bin.least == bin.most ? std::array{axis.low, axis.high}
                                 : std::array{bin.least.get_d(), bin.most.get_d()};
  };
  for (const GapCell& cell : table.cells) {
    const auto [left, right] = ends(cell.rear, across);
    const auto [bottom, top] = ends(cell.front, up);
    const Xy from = chart.locate({left, top});
    const Xy to = chart.locate({right, bottom});
    const double share =
        cell.has_gap && high > low ? (cell.publish.get_d() - low) / (high - low) : 0;
    const std::string text = cell_text(cell);
    svg.add("rect", {{"x", px(from.x)},
                     {"y", px(from.y)},
                     {"width", px(to.x - from.x + 0.3)},
                     {"height", px(to.y - from.y + 0.3)},
                     {"fill", cell.is_flyable ? shade(share) : "#d9d9d9"}})
        .add_text("title", fmt::format("front {} s, rear {} s: {}", to_text(cell.front),
                                       to_text(cell.rear), cell_title(cell)));
    if (to.x - from.x > 7.0 * static_cast<double>(text.size()) && to.y - from.y > 13) {
      add_label(svg, {(from.x + to.x) / 2, (from.y + to.y) / 2 + 4}, text, "middle")
          .set({{"fill", share > 0.6 ? "#ffffff" : "#000000"}});
    }
  }
  if (!gaps.empty()) {
    draw_scale(svg, low, high);
  }
  for (std::size_t line = 0; line < notes.size(); ++line) {
    add_label(svg, {figure_width / 2, 556 + 16.0 * static_cast<double>(line)}, notes[line],
              "middle");
  }
}

}  // namespace etagap::report
