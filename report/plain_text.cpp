#include "etagap/report/plain_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "etagap/base/text.hpp"

namespace etagap::report {
namespace {

std::size_t characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continues_utf8));
}

std::string route_text(const std::vector<Section>& sections, const NamedRoute& route) {
  std::string text =
      fmt::format("{}: from {}", in_quotes(route.name), in_quotes(route.waypoints.front()));
  for (std::size_t index = 0; index < sections.size(); ++index) {
    Section limits = sections[index];
    limits.points.clear();
    text += fmt::format("{} to {} {}", index == 0 ? "" : ";", in_quotes(route.waypoints[index + 1]),
                        describe(std::vector{limits}));
  }
  return text;
}

}  // namespace

std::string aligned(const std::vector<Fact>& facts, std::size_t indent) {
  Rows rows;
  for (const auto& [label, text] : facts) {
    rows.push_back({label, text});
  }
  return as_columns(rows, 2, indent);
}

std::string as_columns(const Rows& rows, std::size_t left_columns, std::size_t indent) {
  std::vector<std::size_t> widths;
  for (const std::vector<std::string>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], characters(printable(row[column])));
    }
  }
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    std::string line(indent, ' ');
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string cell = printable(row[column]);
      const std::string padding(widths[column] - characters(cell), ' ');
      line += (column < left_columns ? cell + padding : padding + cell) + "  ";
    }
    text.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
  }
  return text;
}

std::vector<Fact> problem_facts(const Problem& problem, const RoutePair& routes) {
  std::vector<Fact> facts = describe(problem);
  for (Fact& fact : facts) {
    for (const Role role : {Role::front, Role::rear}) {
      if (fact.label == fmt::format("{}'s route", name_of(role))) {
        fact.text = route_text(sections_of(problem, role), route_of(routes, role));
      }
    }
  }
  return facts;
}

std::string assumptions_text(const Problem& problem, const Allowances& allowed) {
  return fmt::format("Assumptions\n  - {}\n", fmt::join(assumptions(problem, allowed), "\n  - "));
}

}  // namespace etagap::report
