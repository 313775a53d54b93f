#include <fmt/format.h>
#include <fmt/ranges.h>

#include "etagap/report/check/check_formats.hpp"
#include "etagap/report/schedule/audit_formats.hpp"
#include "etagap/traffic/capacity.hpp"

namespace etagap::report {
namespace {

/// "7 consecutive pairs of 8 flights", or "8 flights on 3 routes".
std::string scope_of(const Audit& audit) {
  const std::string flights = count_of(audit.schedule.flights.size(), "flight");
  if (audit.network) {
    return fmt::format("{} on {}", flights, count_of(audit.network->routes.size(), "route"));
  }
  return fmt::format(
      "{}{} of {}", count_of(audit.pairs, "consecutive pair"),
      audit.further_pairs > 0 ? " and " + count_of(audit.further_pairs, "further pair") : "",
      flights);
}

std::string count_of_reservations(const Audit& audit) {
  const std::size_t close = count(audit, FindingKind::hand_over);
  const std::size_t beside = count(audit, FindingKind::alongside);
  return fmt::format(
      "{}{}{}", close > 0 ? count_of(close, "close hand-over") : "",
      close > 0 && beside > 0 ? " and " : "",
      beside > 0 ? count_of(beside, "pair") + " on tracks alongside each other" : "");
}

std::string who_decided(const Audit& audit) {
  const std::string& engine = audit.evidence.checker.engine;
  if (engine.empty()) {
    return is_planned(audit)
               ? "Decided by the interval solver alone; etagap audit --out DIR adds certificates."
               : "Decided by the interval solver alone; --out DIR adds certificates and has them "
                 "checked.";
  }
  return count(audit, Verdict::undecided) > 0
             ? fmt::format("An undecided pair has no accepted proof. Any others were {}.",
                           checked_by(engine))
             : fmt::format("Decided by the interval solver, and shown by {}, {}.",
                           count_of(audit.certificates, "certificate"), checked_by(engine));
}

std::string what_clears(const Finding& finding) {
  if (!is_conflict(finding)) {
    return fmt::format("more than {} s clears it{}", clearing_gap(finding),
                       finding.where.empty() ? "" : " (" + finding.where + ")");
  }
  if (!finding.earlier) {
    return fmt::format("{} s is required{}", clearing_gap(finding),
                       finding.is_exclusive ? " (exclusive: the front's whole stay)" : "");
  }
  const Rational later = finding.clearing_gap - finding.gap;
  return fmt::format("{} at {}; {}",
                     finding.verdict == Verdict::refuted ? "too close" : "they may meet",
                     finding.where,
                     later == 0 ? "its certificate was not accepted"
                                : fmt::format("{} s later or {} s earlier clears it",
                                              to_exact(later), to_exact(*finding.earlier)));
}

/// The header, if there is no tally.
void add_row(Rows& rows, std::vector<std::string> row, const Audit& audit, const Tally* tally) {
  const bool is_header = tally == nullptr;
  if (is_planned(audit)) {
    row.push_back(is_header ? "delayed" : std::to_string(tally->delayed));
    row.push_back(is_header ? "delay, s" : rounded(tally->delay));
    row.push_back(is_header ? "at most, s" : rounded(tally->longest_delay));
  }
  if (!is_planned(audit) || !audit.overloads.empty() ||
      (!audit.findings.empty() && is_conflict(audit.findings.front()))) {
    row.push_back(is_header ? "conflicts" : std::to_string(tally->conflicts));
  }
  rows.push_back(std::move(row));
}

/// "2 violations, 1 overload and 3 undecided"
std::string count_of_violations(const Audit& audit) {
  std::vector<std::string> parts;
  if (const std::size_t refuted = count(audit, Verdict::refuted); refuted > 0) {
    parts.push_back(count_of(refuted, "violation"));
  }
  if (!audit.overloads.empty()) {
    parts.push_back(count_of(audit.overloads.size(), "overload"));
  }
  if (const std::size_t undecided = count(audit, Verdict::undecided); undecided > 0) {
    parts.push_back(fmt::format("{} undecided", undecided));
  }
  return fmt::format("{}{}{}", fmt::join(parts.begin(), parts.end() - 1, ", "),
                     parts.size() > 1 ? " and " : "", parts.back());
}

/// On one track, only a capacity is named as the cause of a delay.
Rows held_rows(const Audit& audit) {
  std::map<std::string, std::vector<Rational>> delays;
  for (std::size_t flight = 0; flight < audit.held_at.size(); ++flight) {
    if (!audit.held_at[flight].empty()) {
      delays[audit.held_at[flight]].push_back(audit.delays[flight]);
    }
  }
  Rows rows;
  add_row(rows, {"place"}, audit, nullptr);
  for (const auto& [where, own] : delays) {
    const Tally tally = tally_of(own);
    add_row(rows, {where}, audit, &tally);
  }
  return rows;
}

}  // namespace

std::string headline(const Audit& audit) {
  const bool on_network = audit.network.has_value();
  const std::string scope = scope_of(audit);
  const char* among = is_planned(audit) ? "between fixed flights, of" : on_network ? "among" : "in";
  const std::size_t undecided = count(audit, Verdict::undecided);
  if (verdict_of(audit) == Verdict::refuted) {
    return fmt::format("NOT SAFE: {} {} {}.", count_of_violations(audit), among, scope);
  }
  if (undecided > 0) {
    return on_network
               ? fmt::format("UNDECIDED: {} {} {}.", count_of(undecided, "pair"), among, scope)
               : fmt::format("UNDECIDED: {} of {}.", undecided, scope);
  }
  if (audit.unflown > 0) {
    return fmt::format("UNDECIDED: whether {} of {} can be flown.", audit.unflown, scope);
  }
  if (!audit.findings.empty()) {
    return fmt::format("CAUTION: {} {} {}. No two break the rule {}.", count_of_reservations(audit),
                       among, scope, on_network ? "where it is proved" : "on the route itself");
  }
  if (audit.schedule.flights.size() == 1) {
    return "There is only one flight, so there is no pair to check.";
  }
  return on_network ? fmt::format("Proved safe: every pair of {}, in {}.", scope,
                                  count_of(audit.network->traffic->zones().size(), "zone"))
                    : fmt::format("Proved safe: {}, and so every pair.", scope);
}

std::vector<std::string> remarks(const Audit& audit) {
  std::vector<std::string> sentences{not_covered_note(schedule_allowances(audit.rules))};
  for (const std::string& warning : warnings_of(audit)) {
    sentences.push_back("Warning: " + warning);
  }
  std::ranges::move(notes_of(audit), std::back_inserter(sentences));
  if (!audit.evidence.checker.engine.empty() && !audit.schedule.choices.empty()) {
    sentences.push_back(
        fmt::format("The schedule was read with {}. An assessor who agrees gives etagap-verify the "
                    "same; otherwise it accepts for this reading only.",
                    as_options(audit.schedule.choices)));
  }
  sentences.push_back(fmt::format("Rule: {}.", describe(audit.method)));
  sentences.push_back(who_decided(audit));
  return sentences;
}

std::string actual_gap(const Finding& finding) {
  return to_decimal(finding.gap, limits::typed_digits, Round::down);
}

std::string clearing_gap(const Finding& finding) {
  return to_decimal(finding.clearing_gap, is_conflict(finding) ? limits::typed_digits : 7,
                    Round::up);
}

std::string finding_line(const Audit& audit, const Finding& finding) {
  const Flight& front = audit.schedule.flights[finding.pair.front];
  const Flight& rear = audit.schedule.flights[finding.pair.rear];
  const std::string label = !is_conflict(finding) ? fmt::format("{}: ", name_of(finding.kind))
                            : finding.verdict == Verdict::undecided ? "UNDECIDED: "
                                                                    : "";
  return fmt::format("{}: {}{} enters {} s after {} (line {}); {}",
                     place(audit.schedule.file, rear.line), label, printable(rear.name),
                     actual_gap(finding), printable(front.name), front.line, what_clears(finding));
}

std::string finding_lines(const Audit& audit) {
  std::string text;
  for (const Finding& finding : audit.findings) {
    text += finding_line(audit, finding) + '\n';
  }
  for (const Overload& overload : audit.overloads) {
    const Flight& last = audit.schedule.flights[overload.flights.back()];
    text += fmt::format("{}: overload: {}\n", place(audit.schedule.file, last.line),
                        describe(overload, audit.schedule));
  }
  return text.empty() ? text : text + '\n';
}

Rows route_rows(const Audit& audit, std::size_t most, bool troubled_only) {
  Rows rows;
  add_row(rows, {"route", "flights"}, audit, nullptr);
  for (const auto& [route, flights, tally] : audit.network.value().routes) {
    if (rows.size() <= most && (is_troubled(tally) || !troubled_only)) {
      add_row(rows, {printable(route->name), std::to_string(flights)}, audit, &tally);
    }
  }
  return rows;
}

Rows place_rows(const Audit& audit, std::size_t most) {
  if (!audit.network) {
    return held_rows(audit);
  }
  Rows rows;
  add_row(rows, {"place"}, audit, nullptr);
  for (const PlaceTally& place : audit.network.value().places) {
    if (rows.size() <= most && is_troubled(place.tally)) {
      add_row(rows, {place.place.where}, audit, &place.tally);
    }
  }
  return rows;
}

std::string audit_text(const Audit& audit) {
  return fmt::format("{}{}\n  {}\n", finding_lines(audit), headline(audit),
                     fmt::join(remarks(audit), "\n  "));
}

std::string plan_text(const PlannedSchedule& planned) {
  constexpr std::size_t most_rows = 5;
  const Audit& audit = planned.audit;
  const Tally all = tally_of(audit.delays);
  std::string text = fmt::format(
      "{}Planned {}, {} delayed; the interval solver proves each pair safe.\n{}",
      finding_lines(audit), count_of(audit.delays.size(), "flight"), all.delayed,
      aligned(
          {{"delay", fmt::format("{} s in all, {} s on average, {} s at most",
                                 to_decimal(all.delay, 9), rounded(all.delay / audit.delays.size()),
                                 to_decimal(all.longest_delay, 9))},
           {"throughput", flights_per_hour(planned.mean_gap) + " flights an hour"},
           {"rule", describe(audit.method)}}));
  if (audit.network && all.delayed > 0) {
    for (const Rows& rows : {route_rows(audit, most_rows, true), place_rows(audit, most_rows)}) {
      text += rows.size() > 1 ? '\n' + as_columns(rows, 1) : "";
    }
    text += '\n';
  } else if (const Rows rows = place_rows(audit, most_rows); rows.size() > 1) {
    text += '\n' + as_columns(rows, 1) + '\n';
  }
  text += fmt::format("{}\n{}\n", not_covered_note(schedule_allowances(audit.rules)),
                      fmt::join(audit.reading.notes, "\n"));
  for (const std::string& warning : warnings_of(audit)) {
    text += "Warning: " + warning + '\n';
  }
  return text;
}

}  // namespace etagap::report
