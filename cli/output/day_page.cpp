#include <fmt/format.h>

#include "etagap/cli/draw/day_map.hpp"
#include "etagap/cli/output/check_formats.hpp"
#include "etagap/cli/output/day_formats.hpp"
#include "etagap/cli/output/page.hpp"

namespace etagap::cli {
namespace {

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

void add_conflicts(Element body, const DayResult& result) {
  const Day& day = result.day;
  const Schedule& schedule = day.traffic->schedule();
  const auto flight = [&](std::size_t index) {
    const Flight& each = schedule.flights[index];
    return fmt::format("{} on {}, line {}", each.name, each.route->name, each.line);
  };
  Rows rows{{"first", "second", "verdict", "place", "gap, s", "later, s", "earlier, s"}};
  for (const Conflict& conflict : day.audit.conflicts) {
    if (const FlightPair pair = pair_of(day, conflict); rows.size() <= most_listed_pairs) {
      rows.push_back({flight(pair.front), flight(pair.rear),
                      std::string(name_of(verdict_of(day, conflict))), where_text(result, conflict),
                      actual_gap(schedule, pair), to_exact(conflict.later),
                      to_exact(conflict.earlier)});
    }
  }
  add_ranking(body, "Violations", rows, 4, day.audit.conflicts.size(),
              "If the second flight enters that much later, or earlier, it clears the first "
              "everywhere. It may then meet a third.");
  rows = {{"first", "second", "reservation", "place", "gap, s", "clear above, s"}};
  for (const Reservation& each : day.audit.reservations) {
    if (rows.size() <= most_listed_pairs) {
      rows.push_back({flight(each.pair.front), flight(each.pair.rear),
                      std::string(name_of(each.caveat)), each.where,
                      actual_gap(schedule, each.pair), clear_gap_text(each)});
    }
  }
  add_ranking(body, "Close hand-overs and other reservations", rows, 4,
              day.audit.reservations.size(),
              "etagap plan waits until each clears, unless both flights are fixed.");
}

void add_tables(Element body, const DayResult& result) {
  const bool planned = is_planned(result.day);
  Rows places = place_rows(result, numbered_places);
  for (std::size_t rank = 0; rank < places.size(); ++rank) {
    places[rank].insert(places[rank].begin(), rank == 0 ? "on the map" : fmt::format("({})", rank));
  }
  add_ranking(body, planned ? "Where the delay arises" : "Where the conflicts are", places, 2,
              static_cast<std::size_t>(
                  std::ranges::count_if(result.summary.places, is_troubled, &PlaceTally::tally)),
              planned ? "A flight's whole delay counts at the place that forbids one step earlier."
                      : "A pair counts at each place where it conflicts.");
  add_conflicts(body, result);
  add_ranking(body, planned ? "Delay by route" : "Traffic by route",
              route_rows(result, most_listed_pairs, false), 1, result.summary.routes.size(),
              "Routes without a flight are left out.");
}

void add_trace(Element body, const DayResult& result, const bundle::Manifest& manifest) {
  add_facts(
      add_block(body, "h2", "Trace"),
      {{"claim",
        "No two flights of flights.csv break the rule while both are on their routes. In "
        "each zone of the two routes, one passes before the other."},
       {"pairs",
        "The checker derives every zone from rules.toml, and settles by windows and speed "
        "limits the pairs that are far apart there. pairs.csv lists each other pair and zone."},
       {"certificates",
        "pairs.csv names the certificate of each. A proof serves every larger gap. A "
        "violation has two counterexamples, one for each order."},
       {"flights", "flown.csv names for each flight a certificate that shows it can be flown."},
       {"checker", checked_by(result.basis.engine)},
       {"flights.csv", "SHA-256 " + manifest.files.at(bundle::flights_file)}});
}

}  // namespace

std::string day_page(const DayResult& result, const bundle::Manifest* manifest) {
  const RuleFile& rules = result.day.traffic->rules();
  Page page(manifest != nullptr      ? "Evidence for a day's flights"
            : is_planned(result.day) ? "The plan for a day's flights"
                                     : "The audit of a day's flights");
  Element body = page.body();
  add_banner(body, exit_code(result, true), day_headline(result));
  add_list(body, day_remarks(result));
  draw_day(body.add("figure"), result.day, result.summary);
  add_tables(body, result);
  const std::vector<std::string> assumed =
      assumptions(result.day.traffic->method(), rules.separation, rules.sections);
  if (manifest == nullptr) {
    add_list(add_block(body, "h2", "Assumptions"), assumed);
  } else {
    add_rules(body, rules);
    add_trace(body, result, *manifest);
    add_closing(body, assumed, *manifest, true);
  }
  return page.html();
}

}  // namespace etagap::cli
