#include <fmt/format.h>

#include <numeric>

#include "etagap/report/check/check_formats.hpp"
#include "etagap/report/draw/schedule_plot.hpp"
#include "etagap/report/draw/traffic_map.hpp"
#include "etagap/report/page.hpp"
#include "etagap/report/schedule/audit_formats.hpp"
#include "etagap/traffic/capacity.hpp"
#include "etagap/traffic/hand_over.hpp"

namespace etagap::report {
namespace {

constexpr std::size_t most_listed = 500;

void add_ranking(Element body, const char* title, const Rows& rows, std::size_t left_columns,
                 std::size_t all, std::string_view note) {
  if (rows.size() == 1) {
    return;
  }
  body.add_text("h2", title);
  add_table(body, rows, left_columns);
  const std::string cut =
      all < rows.size()
          ? ""
          : fmt::format("The first {} of {} are shown; --json has all. ", rows.size() - 1, all);
  body.add_text("p", cut + std::string(note), {{"class", "note"}});
}

/// The words around a table of findings.
struct Listing {
  const char *title, *note;
  std::vector<std::string> headings;
};

Listing listing_of(const Audit& audit, bool of_conflicts) {
  if (audit.network && of_conflicts) {
    return {"Violations",
            "If the second flight enters that much later, or earlier, it clears the first "
            "everywhere. It may then meet a third.",
            {"first", "second", "verdict", "place", "gap, s", "later, s", "earlier, s"}};
  }
  if (audit.network) {
    return {"Close hand-overs and other reservations",
            "etagap plan waits until each clears, unless both flights are fixed.",
            {"first", "second", "reservation", "place", "gap, s", "clear above, s"}};
  }
  return {of_conflicts ? "Violations" : "Close hand-overs",
          !of_conflicts            ? "etagap plan waits until each clears."
          : audit.certificates > 0 ? "Each refuted pair has a certificate with a counterexample. "
                                     "The gap required is the solver's."
                                   : "The gap required is the solver's.",
          {"front", "rear", "verdict", "lines", "gap given, s",
           of_conflicts ? "gap required, s" : "clear above, s"}};
}

std::vector<std::string> finding_row(const Audit& audit, const Finding& finding) {
  const Flight& front = audit.schedule.flights[finding.pair.front];
  const Flight& rear = audit.schedule.flights[finding.pair.rear];
  const auto named = [](const Flight& flight) {
    return flight.route == nullptr
               ? flight.name
               : fmt::format("{} on {}, line {}", flight.name, flight.route->name, flight.line);
  };
  std::vector<std::string> row{
      named(front),
      named(rear),
      std::string(is_conflict(finding) ? name_of(finding.verdict) : name_of(finding.kind)),
      audit.network ? finding.where : fmt::format("{}, {}", front.line, rear.line),
      actual_gap(finding),
      finding.earlier ? to_exact(finding.clearing_gap - finding.gap) : clearing_gap(finding)};
  if (finding.earlier) {
    row.push_back(to_exact(*finding.earlier));
  }
  return row;
}

void add_overloads(Element body, const Audit& audit) {
  Rows rows{{"overload"}};
  for (const Overload& overload :
       std::span(audit.overloads).first(std::min(most_listed, audit.overloads.size()))) {
    rows.push_back({describe(overload, audit.schedule)});
  }
  add_ranking(body, "Overloads", rows, 1, audit.overloads.size(),
              "Each flight counts at any time in its window. etagap plan waits for room, unless "
              "the flights are fixed.");
}

void add_findings(Element body, const Audit& audit) {
  add_overloads(body, audit);
  for (const bool of_conflicts : {true, false}) {
    const Listing listing = listing_of(audit, of_conflicts);
    Rows rows{listing.headings};
    std::size_t all = 0;
    for (const Finding& finding : audit.findings) {
      if (is_conflict(finding) == of_conflicts && ++all <= most_listed) {
        rows.push_back(finding_row(audit, finding));
      }
    }
    add_ranking(body, listing.title, rows, audit.network ? 4 : 3, all, listing.note);
  }
}

void add_longest_delays(Element body, const Audit& audit) {
  constexpr std::size_t most_rows = 20;
  std::vector<std::size_t> order(audit.delays.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](std::size_t flight) { return audit.delays[flight] == 0; });
  std::ranges::stable_sort(order, std::greater(),
                           [&](std::size_t flight) { return std::tie(audit.delays[flight]); });
  Rows rows{{"flight", "line", "delay, s"}};
  for (const std::size_t index : std::span(order).first(std::min(most_rows, order.size()))) {
    const Flight& flight = audit.schedule.flights[index];
    rows.push_back({flight.name, std::to_string(flight.line), rounded(audit.delays[index])});
  }
  add_ranking(body, "The longest delays", rows, 1, order.size(),
              fmt::format("All delays add up to {} s.", rounded(tally_of(audit.delays).delay)));
}

void add_network(Element body, const Audit& audit) {
  const NetworkSummary& summary = audit.network.value();
  const bool planned = is_planned(audit);
  draw_traffic_map(body.add("figure"), audit);
  Rows places = place_rows(audit, numbered_places);
  for (std::size_t rank = 0; rank < places.size(); ++rank) {
    places[rank].insert(places[rank].begin(), rank == 0 ? "on the map" : fmt::format("({})", rank));
  }
  add_ranking(body, planned ? "Where the delay arises" : "Where the conflicts are", places, 2,
              static_cast<std::size_t>(
                  std::ranges::count_if(summary.places, is_troubled, &PlaceTally::tally)),
              planned ? "A flight's delay is charged to the place where it would conflict if it "
                        "left one step sooner."
                      : "A pair counts at each place where it conflicts.");
  add_findings(body, audit);
  add_ranking(body, planned ? "Delay by route" : "Traffic by route",
              route_rows(audit, most_listed, false), 1, summary.routes.size(),
              "Routes without a flight are left out.");
}

std::string pads_text(const Audit& audit) {
  const bool has_capacities = !Capacities(audit.rules).counters().empty();
  return fmt::format(
      "The checker derives each close hand-over from rules.toml and flights.csv. A flight that may "
      "end at rest {}. {}",
      !audit.network ? "has none"
                     : fmt::format("holds its pad for {} s{}", seconds_on_pad,
                                   has_capacities ? ", unless that pad has a capacity" : ""),
      has_capacities
          ? "The checker counts the visits to each waypoint that has a capacity, each at any "
            "time in its window."
          : "No waypoint has a capacity.");
}

std::vector<Fact> trace_of(const Audit& audit) {
  if (audit.network) {
    return {
        {"claim",
         "No two flights of flights.csv break the rule while both are on their routes. In "
         "each zone of the two routes, one passes before the other."},
        {"pairs",
         "The checker derives every zone from rules.toml, and settles by windows and speed "
         "limits the pairs that are far apart there. pairs.csv lists each other pair and zone."},
        {"certificates",
         "pairs.csv names the certificate of each. A proof serves every larger gap. A "
         "violation has two counterexamples, one for each order."},
        {"flights", "flown.csv names for each flight a certificate that shows it can be flown."}};
  }
  return {{"claim",
           "No two flights of flights.csv break the rule while both are on the route, with the "
           "durations and aircraft types of both."},
          {"theorems",
           "Flights stay in the state set; Separators imply the margin; One certificate covers a "
           "range; Safe neighbours make a safe stream (as listed by etagap-verify --theorems)"},
          {"pairs",
           "pairs.csv lists all neighbours, each further pair that does not follow from them "
           "because its front brakes less hard, and each close hand-over."},
          {"certificates",
           "pairs.csv names the certificate of each pair. A proof for ranges of durations at one "
           "gap serves every pair within those ranges at that gap or more."}};
}

}  // namespace

std::string audit_page(const Audit& audit, const bundle::Manifest* manifest) {
  Page page(fmt::format("{} {}",
                        manifest != nullptr ? "Evidence for"
                        : is_planned(audit) ? "The plan for"
                                            : "The audit of",
                        audit.network ? "a day's flights" : "a schedule"));
  Element body = page.body();
  add_banner(body, exit_code(audit, true), headline(audit));
  add_list(body, remarks(audit));
  if (audit.network) {
    add_network(body, audit);
  } else {
    add_findings(body, audit);
    draw_schedule(body.add("figure"), audit);
    add_ranking(body, "Where the delay arises", place_rows(audit, most_listed), 1, 0,
                "These flights would overload the pad if they left one step sooner.");
  }
  add_longest_delays(body, audit);
  const std::vector<std::string> assumed = assumptions(
      audit.method, audit.rules.separation, audit.rules.sections, schedule_allowances(audit.rules));
  if (manifest == nullptr) {
    add_list(add_block(body, "h2", "Assumptions"), assumed);
    return page.html();
  }
  add_rules(body, audit.rules);
  std::vector<Fact> trace = trace_of(audit);
  trace.push_back({"hand-overs and pads", pads_text(audit)});
  trace.push_back({"checker", checked_by(manifest->engine)});
  trace.push_back({"flights.csv", "SHA-256 " + manifest->files.at(bundle::flights_file)});
  add_facts(add_block(body, "h2", "Trace"), trace);
  add_closing(body, assumed, *manifest, audit.rules);
  return page.html();
}

std::string audit_svg(const Audit& audit) {
  return as_svg_file(
      [&](Element root) { (audit.network ? draw_traffic_map : draw_schedule)(root, audit); });
}

}  // namespace etagap::report
