#include "etagap/cli/output/audit_formats.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "etagap/cli/draw/schedule_plot.hpp"
#include "etagap/cli/output/check_formats.hpp"
#include "etagap/cli/output/json.hpp"
#include "etagap/cli/output/page.hpp"
#include "etagap/cli/output/plain_text.hpp"

namespace etagap::cli {
namespace {

std::size_t count(const AuditResult& result, Verdict verdict) {
  return static_cast<std::size_t>(std::ranges::count(result.audit.verdicts, verdict));
}

/// Neighbours that never share the route.
std::size_t exclusive_count(const AuditResult& result) {
  std::size_t exclusive = 0;
  for (std::size_t index = 0; index < result.audit.pairs.size(); ++index) {
    if (are_neighbours(result.audit.pairs[index]) &&
        result.audit.verdicts[index] == Verdict::exclusive) {
      ++exclusive;
    }
  }
  return exclusive;
}

std::size_t further_count(const AuditResult& result) {
  return result.audit.pairs.size() - neighbour_count(result.schedule);
}

std::string headline(const AuditResult& result) {
  if (result.audit.verdicts.empty()) {
    return "There is only one flight, so there is no pair to check.";
  }
  const std::size_t further = further_count(result);
  const std::string pairs =
      fmt::format("{}{} of {}", count_of(neighbour_count(result.schedule), "consecutive pair"),
                  further > 0 ? " and " + count_of(further, "further pair") : "",
                  count_of(result.schedule.flights.size(), "flight"));
  if (result.audit.violations.empty()) {
    const std::size_t close = close_hand_overs(result.audit).size();
    return close == 0 ? fmt::format("Proved safe: {}, and so every pair.", pairs)
                      : fmt::format("CAUTION: {} in {}. No two break the rule on the route itself.",
                                    count_of(close, "close hand-over"), pairs);
  }
  const std::size_t undecided = count(result, Verdict::undecided);
  if (undecided == result.audit.violations.size()) {
    return fmt::format("UNDECIDED: {} of {}.", undecided, pairs);
  }
  return fmt::format("NOT SAFE: {}{} in {}.",
                     count_of(count(result, Verdict::refuted), "violation"),
                     undecided > 0 ? fmt::format(" and {} undecided", undecided) : "", pairs);
}

bool has_hand_overs(const AuditResult& result) {
  return std::ranges::any_of(result.audit.pairs, &FlightPair::close_hand_over);
}

std::vector<Reservation> reservations_of(const AuditResult& result) {
  Problem problem{result.rules.sections, result.rules.separation, result.method, {}, {}};
  std::vector<Reservation> reservations;
  for (const FlightPair& pair : close_hand_overs(result.audit)) {
    assign_pair(result.schedule, pair, problem);
    reservations.push_back({pair, Caveat::hand_over, last_close_gap(problem)});
  }
  return reservations;
}

std::vector<std::string> remarks(const AuditResult& result) {
  return audit_remarks(result.basis, result.method, reservations_of(result),
                       count(result, Verdict::undecided) > 0);
}

std::vector<std::string> pair_row(const AuditResult& result, const FlightPair& pair,
                                  std::string_view verdict, std::string gap) {
  const Flight& front = result.schedule.flights[pair.front];
  const Flight& rear = result.schedule.flights[pair.rear];
  return {front.name,
          rear.name,
          std::string(verdict),
          fmt::format("{}, {}", front.line, rear.line),
          actual_gap(result.schedule, pair),
          std::move(gap)};
}

void add_pair_table(Element body, const char* title, const Rows& rows, std::size_t all,
                    std::string_view note) {
  if (all == 0) {
    return;
  }
  body.add_text("h2", title);
  add_table(body, rows, 3);
  const std::string cut =
      all > most_listed_pairs
          ? fmt::format("The first {} are shown; pairs.csv has all. ", most_listed_pairs)
          : "";
  body.add_text("p", cut + std::string(note), {{"class", "note"}});
}

void add_findings(Element body, const AuditResult& result) {
  const Audit& audit = result.audit;
  Rows rows{{"front", "rear", "verdict", "lines", "gap given, s", "gap required, s"}};
  for (const auto& [pair, required] :
       std::span(audit.violations).first(std::min(most_listed_pairs, audit.violations.size()))) {
    rows.push_back(pair_row(result, audit.pairs[pair], name_of(audit.verdicts[pair]),
                            to_exact(required.upper)));
  }
  add_pair_table(body, "Violations", rows, audit.violations.size(),
                 "Each refuted pair has a certificate with a counterexample. The gap required is "
                 "the solver's.");
  const std::vector<Reservation> close = reservations_of(result);
  rows = {{"front", "rear", "verdict", "lines", "gap given, s", "clear above, s"}};
  for (const Reservation& each :
       std::span(close).first(std::min(most_listed_pairs, close.size()))) {
    rows.push_back(pair_row(result, each.pair, "close hand-over", clear_gap_text(each)));
  }
  add_pair_table(body, "Close hand-overs", rows, close.size(),
                 "etagap plan waits until each clears.");
}

}  // namespace

ExitCode exit_code(const AuditResult& result, bool strict) {
  const bool fails = strict && has_hand_overs(result);
  ExitCode code = fails ? ExitCode::refuted : ExitCode::success;
  for (const Verdict verdict : result.audit.verdicts) {
    code = worse_of(code, etagap::exit_code(verdict));
  }
  return code;
}

std::string audit_text(const AuditResult& result) {
  std::string text;
  for (const auto& [pair, required] : result.audit.violations) {
    text += pair_line(
        result.schedule, result.audit.pairs[pair],
        result.audit.verdicts[pair] == Verdict::undecided ? "UNDECIDED: " : "",
        fmt::format(
            "{} s is required{}", to_exact(required.upper),
            required.verdict == Verdict::exclusive ? " (exclusive: the front's whole stay)" : ""));
  }
  for (const Reservation& reservation : reservations_of(result)) {
    text += reservation_line(result.schedule, reservation);
  }
  return text + fmt::format("{}{}\n  {}\n", text.empty() ? "" : "\n", headline(result),
                            fmt::join(remarks(result), "\n  "));
}

std::string audit_json(const AuditResult& result) {
  Json json{{"flights", result.schedule.flights.size()},
            {"pairs", neighbour_count(result.schedule)},
            {"further_pairs", further_count(result)},
            {"exclusive", exclusive_count(result)},
            {"undecided", count(result, Verdict::undecided)},
            {"checked_by", result.basis.engine.empty() ? Json() : Json(result.basis.engine)},
            {"warnings", audit_warnings(result.basis.reading, reservations_of(result))},
            {"notes", remarks(result)},
            {"columns", columns_json(result.basis.reading)}};
  json.update(method_json(result.method));
  std::string text = open_text(json);
  append_list(text, "violations", result.audit.violations, [&](const Violation& violation) {
    Json item = pair_json(result.schedule, result.audit.pairs[violation.pair], "required",
                          to_exact(violation.required.upper));
    item["verdict"] = name_of(result.audit.verdicts[violation.pair]);
    return item;
  });
  append_reservations(text, result.schedule, reservations_of(result));
  return text + "\n}\n";
}

std::string audit_page(const AuditResult& result, const bundle::Manifest& manifest) {
  Page page("Evidence for a schedule");
  Element body = page.body();
  add_banner(body, exit_code(result, true), headline(result));
  add_list(body, remarks(result));
  add_findings(body, result);
  draw_schedule(body.add("figure"), result.rules, result.schedule, result.audit);
  add_rules(body, result.rules);
  add_facts(add_block(body, "h2", "Trace"),
            {{"claim",
              "No two flights of flights.csv break the rule while both are on the route, with the "
              "durations and aircraft types of both."},
             {"theorems",
              "Flights stay in the state set; Separators imply the margin; One certificate covers "
              "a range; Safe "
              "neighbours make a safe stream (as listed by etagap-verify --theorems)"},
             {"pairs",
              "pairs.csv lists all neighbours, each further pair that does not follow from them "
              "because its front brakes less hard, and each close hand-over."},
             {"certificates",
              "pairs.csv names the certificate of each pair. A proof for ranges of durations at "
              "one gap serves "
              "every pair within those ranges at that gap or more."},
             {"checker", checked_by(result.basis.engine)},
             {"flights.csv", "SHA-256 " + manifest.files.at(bundle::flights_file)}});
  add_closing(body, assumptions(result.method, result.rules.separation, result.rules.sections),
              manifest);
  return page.html();
}

}  // namespace etagap::cli
