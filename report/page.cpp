#include "etagap/report/page.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/input/wind.hpp"
#include "etagap/solver/claims/parameters.hpp"
#include "etagap/traffic/capacity.hpp"

namespace etagap::report {
namespace {

constexpr std::string_view style = R"(
body { font: 15px/1.45 Helvetica, Arial, sans-serif; color: #111; background: #fff; max-width: 820px; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.6em; margin-bottom: .4em; }
h2 { font-size: 1.25em; margin-top: 1.6em; border-bottom: 1px solid #999; }
h3 { font-size: 1em; margin: 1.2em 0 .3em; }
h1, h2, h3 { break-after: avoid; overflow-wrap: anywhere; }
p, ul { margin: .5em 0; }
table { border-collapse: collapse; width: 100%; margin: .5em 0; font-size: .92em; }
th, td { text-align: left; vertical-align: top; padding: .18em .6em; border-bottom: 1px solid #ddd; overflow-wrap: break-word; }
td:first-child, .facts td { overflow-wrap: anywhere; min-width: 6.5em; }
thead th { border-bottom: 1.5px solid #444; }
.facts th { width: 8.5em; font-weight: normal; color: #444; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.banner { font-size: 1.15em; font-weight: bold; padding: .6em .8em; border: 2px solid; border-left-width: 10px; }
.good { border-color: #0072b2; }
.bad { border-color: #d55e00; border-style: double; border-width: 5px 5px 5px 10px; }
.note, figcaption { color: #444; font-size: .9em; }
pre { background: #f4f4f4; padding: .6em .8em; font-size: .85em; white-space: pre-wrap; overflow-wrap: anywhere; }
figure { margin: 1em 0; }
svg[role] { max-width: 100%; height: auto; }
tr, figure, pre, .block { break-inside: avoid; }
@page { margin: 16mm; }
@media print { body { font-size: 10pt; margin: 0; max-width: none; } .claim { break-before: page; } svg[role] { max-height: 135mm; width: 100%; } }
)";

void add_row(Element parent, const char* cell_name, const std::vector<std::string>& cells,
             std::size_t left_columns) {
  Element row = parent.add("tr");
  for (std::size_t column = 0; column < cells.size(); ++column) {
    Element cell = row.add_text(cell_name, printable(cells[column]));
    if (column >= left_columns) {
      cell.set({{"class", "number"}});
    }
  }
}

/// A row for each of `owners`, and a column for each speed that any of them gives.
template <class Owner>
Rows parameter_table(std::string kind, const std::vector<std::pair<std::string, Owner>>& owners) {
  Rows rows{{std::move(kind)}};
  for (const auto& named : owners) {
    rows.push_back({named.first});
  }
  const auto add_column = [&](std::string_view key, const auto& text_of) {
    rows.front().emplace_back(key);
    for (std::size_t index = 0; index < owners.size(); ++index) {
      rows[index + 1].push_back(text_of(owners[index].second));
    }
  };
  for (const auto& field : fields_of(Owner())) {
    add_column(field.key,
               [&](const Owner& owner) { return amount(owner.*field.member, field.dimension); });
  }
  for (const auto& field : speeds_of(Owner())) {
    if (std::ranges::any_of(
            owners, [&](const auto& named) { return (named.second.*field.member).has_value(); })) {
      add_column(field.key, [&](const Owner& owner) {
        return owner.*field.member ? speeds_text(*(owner.*field.member)) : "";
      });
    }
  }
  return rows;
}

/// A column with `text_of(row)`, counted from 0 below the header, unless it would be empty.
template <class TextOf>
void add_if_given(Rows& rows, std::string_view heading, const TextOf& text_of) {
  std::vector<std::string> cells{std::string(heading)};
  while (cells.size() < rows.size()) {
    cells.push_back(text_of(cells.size() - 1));
  }
  if (std::count(cells.begin() + 1, cells.end(), "") + 1 < std::ssize(cells)) {
    for (std::size_t row = 0; row < rows.size(); ++row) {
      rows[row].push_back(std::move(cells[row]));
    }
  }
}

/// A city's network would fill hundreds of sheets.
void add_first_rows(Element parent, Rows rows, std::size_t left_columns) {
  constexpr std::size_t most_rows = 60;
  const std::size_t all = rows.size() - 1;
  rows.resize(std::min(all, most_rows) + 1);
  add_table(parent, rows, left_columns);
  if (all > most_rows) {
    parent.add_text("p", fmt::format("{} more are in {}.", all - most_rows, bundle::rules_file),
                    {{"class", "note"}});
  }
}

void add_network_tables(Element parent, const RuleFile& rules) {
  Rows routes{{"route", "via", "durations"}};
  for (const Route& route : rules.routes) {
    routes.push_back({route.name, via_text(rules, route),
                      route.durations.empty() ? "" : to_text(route.durations) + " s"});
  }
  add_first_rows(parent, std::move(routes), 3);
  Rows waypoints{{"waypoint", "east", "north", "up"}};
  for (const auto& [name, at, line, capacity] : rules.waypoints) {
    waypoints.push_back({name, amount(at.east, Dimension::length),
                         amount(at.north, Dimension::length), amount(at.up, Dimension::length)});
  }
  const Capacities capacities(rules);
  add_if_given(waypoints, "capacity", [&](std::size_t waypoint) {
    std::string text;
    for (const std::size_t counter : capacities.at(waypoint)) {
      text += (text.empty() ? "" : " and ") + describe(capacities.counters()[counter].capacity);
    }
    return text;
  });
  add_first_rows(parent, std::move(waypoints), 1);
  std::vector<std::pair<std::string, Section>> sections;
  for (std::size_t index = 0; index < rules.sections.size(); ++index) {
    const auto [from, to] = rules.section_ends[index];
    const std::size_t bends = rules.sections[index].points.size() - 2;
    sections.emplace_back(
        fmt::format("{} → {}{}", rules.waypoints[from].name, rules.waypoints[to].name,
                    bends == 0 ? "" : ", " + count_of(bends, "bend")),
        as_typed(rules, index));
  }
  Rows rows = parameter_table("section", sections);
  for (const Field<Errors>& field : error_keys) {
    add_if_given(rows, field.key, [&](std::size_t index) {
      const std::optional<Errors>& errors = rules.sections[index].errors;
      return errors ? amount((*errors).*field.member, field.dimension) : "";
    });
  }
  add_first_rows(parent, std::move(rows), 1);
}

void add_track_table(Element parent, const RuleFile& rules) {
  std::vector<std::pair<std::string, Section>> sections;
  sections.reserve(rules.sections.size());
  for (std::size_t index = 0; index < rules.sections.size(); ++index) {
    sections.emplace_back(fmt::format("{} {}", index + 1, rules.section_names[index]),
                          as_typed(rules, index));
  }
  add_table(parent, parameter_table("section", sections), 1);
}

}  // namespace

Page::Page(std::string_view title) : body_(document_.root()) {
  Element html = document_.root().add("html", {{"lang", "en"}});
  Element head = html.add("head");
  head.add("meta", {{"charset", "utf-8"}});
  head.add("meta", {{"name", "viewport"}, {"content", "width=device-width, initial-scale=1"}});
  head.add("meta", {{"http-equiv", "Content-Security-Policy"},
                    {"content", "default-src 'none'; style-src 'unsafe-inline'"}});
  head.add_text("title", title);
  head.add_text("style", style);
  body_ = html.add("body");
  body_.add_text("h1", title);
}

void add_table(Element parent, const Rows& rows, std::size_t left_columns) {
  Element table = parent.add("table");
  add_row(table.add("thead"), "th", rows.front(), left_columns);
  const Element body = table.add("tbody");
  for (std::size_t index = 1; index < rows.size(); ++index) {
    add_row(body, "td", rows[index], left_columns);
  }
}

void add_facts(Element parent, const std::vector<Fact>& facts) {
  Element table = parent.add("table", {{"class", "facts"}});
  for (const auto& [label, text] : facts) {
    Element row = table.add("tr");
    row.add_text("th", label);
    row.add_text("td", text);
  }
}

void add_list(Element parent, const std::vector<std::string>& items) {
  Element list = parent.add("ul");
  for (const std::string& item : items) {
    list.add_text("li", item);
  }
}

Element add_block(Element parent, const char* level, std::string_view heading) {
  Element block = parent.add("div", {{"class", "block"}});
  block.add_text(level, heading);
  return block;
}

void add_banner(Element body, ExitCode code, std::string_view text) {
  body.add_text("p", text, {{"class", code == ExitCode::success ? "banner good" : "banner bad"}});
}

void add_rules(Element body, const RuleFile& rules) {
  Element block = add_block(body, "h2", "The rules");
  (is_network(rules) ? add_network_tables : add_track_table)(block, rules);
  const auto& types = rules.wind ? rules.wind->aircraft : rules.aircraft;
  add_table(block, parameter_table<Aircraft>("aircraft", {types.begin(), types.end()}), 1);
  Rows separation = parameter_table<Separation>("separation", {{"", rules.separation}});
  const auto add = [&](std::string_view key, const std::string& text) {
    add_if_given(separation, key, [&](std::size_t /*row*/) { return text; });
  };
  const std::optional<Rational>& height = rules.separation.safe_height;
  add("safe_height", height && is_network(rules) ? amount(*height, Dimension::length) : "");
  add("wind", rules.wind ? speeds_text(rules.wind->speed) : "");
  add("pad_capacity", rules.pad_capacity ? describe(*rules.pad_capacity) : "");
  add_table(block, separation, 1);
  if (rules.wind) {
    block.add_text(
        "p",
        "Here v_min and v_max are airspeeds. Over the ground, v_max is more by the wind, "
        "and v_min is less by it, but not below 0.",
        {{"class", "note"}});
  }
}

void add_closing(Element body, const std::vector<std::string>& assumed,
                 const bundle::Manifest& manifest, const RuleFile& rules) {
  const bool has_errors = rules.sections.front().errors.has_value();
  Element assumptions = add_block(body, "h2", "Assumptions");
  add_list(assumptions, assumed);
  assumptions.add_text(
      "p",
      "Each certificate for aircraft that share the route holds a witness, which the checker "
      "replays. Under the exact model it is two whole flights that meet the assumptions, so these "
      "are consistent; under the others it is two states of that model.");
  add_list(
      add_block(body, "h2", "What is not covered"),
      {"Whether the rule file describes the real corridor and aircraft.",
       has_errors || rules.wind
           ? fmt::format("{}, and {}.",
                         rules.wind ? "A wind above the stated one"
                                    : "Wind, except as far as the limits allow for it",
                         has_errors ? "navigation error beyond the stated errors, even for a moment"
                                    : "any navigation error")
           : "Wind and navigation error, except as far as the limits and the tolerance allow for "
             "them.",
       is_network(rules)
           ? fmt::format(
                 "Straying from the legs{}, as in a rounded turn; traffic that is not named here; "
                 "and the size of the aircraft.",
                 has_errors ? " by more than the errors" : "")
           : "Lateral and vertical motion, merging or crossing traffic, and the size of the "
             "aircraft.",
       "Under NMAC, any flight that leaves the speed limits, as in emergency braking.",
       "Tool qualification. Crediting this analysis is for the applicant and the authority."});
  Element recheck = add_block(body, "h2", "How to re-check");
  recheck.add_text("p", "In this folder, with no solver present:");
  recheck.add_text(
      "pre",
      "etagap-verify .             # every file, certificate and verdict; prints the digest below\n"
      "etagap-verify --theorems    # the lemmas that lead from flights to the obligations\n"
      "etagap-verify . --smt2 DIR  # the obligations, for any SMT solver: each must be unsat");
  recheck.add_text("p",
                   "The checker derives what must be proved from the rule file, and trusts neither "
                   "the manifest nor "
                   "this page. Where its output and this page differ, its output stands. It also "
                   "prints the manifest's digest, which covers this page.");
  add_facts(recheck,
            {{"solver", manifest.solver_version},
             {"checker", fmt::format("{}; engine: {}", manifest.verifier_version, manifest.engine)},
             {"rules.toml", "SHA-256 " + manifest.files.at(bundle::rules_file)},
             {"evidence digest", bundle::evidence_digest(manifest)}});
  body.add_text("p",
                "The method follows Pruekprasert and Nakadai, Safe Arrival Scheduling at "
                "Constraint Waypoints in UAM "
                "Corridors, AIAA SciTech 2025, doi:10.2514/6.2025-2232.",
                {{"class", "note"}});
}

}  // namespace etagap::report
