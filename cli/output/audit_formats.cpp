#include "etagap/cli/output/audit_formats.hpp"

#include <fmt/format.h>

#include "etagap/cli/draw/schedule_plot.hpp"
#include "etagap/cli/output/check_formats.hpp"
#include "etagap/cli/output/json.hpp"
#include "etagap/cli/output/page.hpp"

namespace etagap::cli {
namespace {

std::size_t count(const AuditResult& result, Verdict verdict) {
  return static_cast<std::size_t>(std::ranges::count(result.audit.verdicts, verdict));
}

std::string headline(const AuditResult& result) {
  const std::string pairs = count_of(result.audit.verdicts.size(), "consecutive pair");
  const std::string flights = count_of(result.schedule.flights.size(), "flight");
  if (result.audit.verdicts.empty()) {
    return "There is only one flight, so there is no pair to check.";
  }
  if (result.audit.violations.empty()) {
    return fmt::format("Proved safe: {} of {}.", pairs, flights);
  }
  const std::size_t undecided = count(result, Verdict::undecided);
  if (undecided == result.audit.violations.size()) {
    return fmt::format("UNDECIDED: {} of {} of {}.", undecided, pairs, flights);
  }
  return fmt::format(
      "NOT SAFE: {}{} in {} of {}.", count_of(count(result, Verdict::refuted), "violation"),
      undecided > 0 ? fmt::format(" and {} undecided", undecided) : "", pairs, flights);
}

std::vector<std::string> remarks(const AuditResult& result) {
  std::vector<std::string> sentences = reading_notes(result.rules, result.schedule);
  if (const std::size_t exclusive = count(result, Verdict::exclusive); exclusive > 0) {
    sentences.push_back(
        fmt::format("Warning ({} exclusive): {}", count_of(exclusive, "pair"), exclusive_warning));
  }
  sentences.push_back(fmt::format("Rule: {}.", describe(result.method)));
  if (result.engine.empty()) {
    sentences.emplace_back(
        "Decided by the interval solver alone; --out DIR adds certificates and has them checked.");
  } else if (count(result, Verdict::undecided) > 0) {
    sentences.push_back(fmt::format("An undecided pair has no accepted proof. Any others were {}.",
                                    checked_by(result.engine)));
  } else {
    sentences.push_back(fmt::format("Decided by the interval solver, and shown by {}, {}.",
                                    count_of(result.certificates, "certificate"),
                                    checked_by(result.engine)));
  }
  return sentences;
}

/// Rounded down, if a time was typed as a fraction.
std::string actual_gap(const AuditResult& result, std::size_t pair) {
  return to_decimal(gap_of_pair(result.schedule, pair), limits::typed_digits, Round::down);
}

}  // namespace

ExitCode exit_code(const AuditResult& result) {
  ExitCode code = ExitCode::success;
  for (const Verdict verdict : result.audit.verdicts) {
    code = worse_of(code, etagap::exit_code(verdict));
  }
  return code;
}

std::vector<std::string> reading_notes(const RuleFile& rules, const Schedule& schedule) {
  std::vector<std::string> notes;
  if (schedule.code_page_guessed) {
    notes.emplace_back(
        "The schedule is not Unicode, and was read as Windows-1252. If names look wrong, save it "
        "as UTF-8.");
  }
  if (!schedule.columns.aircraft && rules.aircraft.size() > 1) {
    notes.emplace_back("There is no column 'aircraft', so every flight is of the type 'default'.");
    if (!schedule.columns.unused.empty()) {
      notes.back() += printable(
          fmt::format(" Columns not read: {}.", fmt::join(schedule.columns.unused, ", ")));
    }
  }
  return notes;
}

std::string audit_text(const AuditResult& result, std::string_view flights_file) {
  std::string text;
  for (const auto& [pair, required] : result.audit.violations) {
    const Flight& front = result.schedule.flights[pair];
    const Flight& rear = result.schedule.flights[pair + 1];
    text += fmt::format(
        "{}: {}{} enters {} s after {} (line {}); {} s is required{}\n",
        place(flights_file, rear.line),
        result.audit.verdicts[pair] == Verdict::undecided ? "UNDECIDED: " : "",
        printable(rear.name), actual_gap(result, pair), printable(front.name), front.line,
        to_exact(required.upper),
        required.verdict == Verdict::exclusive ? " (exclusive: the front's whole stay)" : "");
  }
  return text + fmt::format("{}{}\n  {}\n", text.empty() ? "" : "\n", headline(result),
                            fmt::join(remarks(result), "\n  "));
}

std::string audit_json(const AuditResult& result) {
  Json json{{"flights", result.schedule.flights.size()},
            {"pairs", result.audit.verdicts.size()},
            {"exclusive", count(result, Verdict::exclusive)},
            {"undecided", count(result, Verdict::undecided)},
            {"checked_by", result.engine.empty() ? Json() : Json(result.engine)},
            {"warnings", warnings_json(count(result, Verdict::exclusive) > 0)},
            {"notes", remarks(result)}};
  json.update(method_json(result.method));
  // Violations are written one by one, since a million of them as one tree would take gigabytes.
  std::string text = to_text(json);
  text.resize(text.rfind("\n}"));
  text += ",\n  \"violations\": [";
  for (const auto& [pair, required] : result.audit.violations) {
    const Flight& front = result.schedule.flights[pair];
    const Flight& rear = result.schedule.flights[pair + 1];
    text += text.ends_with('[') ? "\n    " : ",\n    ";
    text += Json{{"front", front.name},
                 {"rear", rear.name},
                 {"required", to_exact(required.upper)},
                 {"actual", actual_gap(result, pair)},
                 {"front_line", front.line},
                 {"rear_line", rear.line},
                 {"verdict", name_of(result.audit.verdicts[pair])}}
                .dump(-1, ' ', false, Json::error_handler_t::replace);
  }
  return text + "]\n}\n";
}

std::string audit_page(const AuditResult& result, const bundle::Manifest& manifest) {
  constexpr std::size_t most_listed = 500;
  Page page("Evidence for a schedule");
  Element body = page.body();
  add_banner(body, exit_code(result), headline(result));
  add_list(body, remarks(result));
  if (const std::vector<Violation>& violations = result.audit.violations; !violations.empty()) {
    body.add_text("h2", "Violations");
    Rows rows{{"front", "rear", "verdict", "lines", "gap given, s", "gap required, s"}};
    for (const auto& [pair, required] :
         std::span(violations).first(std::min(most_listed, violations.size()))) {
      const Flight& front = result.schedule.flights[pair];
      const Flight& rear = result.schedule.flights[pair + 1];
      rows.push_back({front.name, rear.name, std::string(name_of(result.audit.verdicts[pair])),
                      fmt::format("{}, {}", front.line, rear.line), actual_gap(result, pair),
                      to_exact(required.upper)});
    }
    add_table(body, rows, 3);
    body.add_text(
        "p",
        fmt::format("{}Each refuted pair has a certificate with a counterexample. The gap "
                    "required is the solver's.",
                    violations.size() > most_listed
                        ? fmt::format("The first {} are shown. ", most_listed)
                        : ""),
        {{"class", "note"}});
  }
  draw_schedule(body.add("figure"), result.rules, result.schedule, result.audit.verdicts);
  add_rules(body, result.rules);
  add_facts(add_block(body, "h2", "Trace"),
            {{"claim",
              "Each flight of flights.csv is safe behind the one that enters before it, with the "
              "durations and aircraft types of both."},
             {"theorems",
              "Flights stay in the state set; Separators imply the margin; One certificate covers "
              "a range; Safe "
              "neighbours make a safe stream (as listed by etagap-verify --theorems)"},
             {"certificates",
              "pairs.csv names the certificate of each pair. A proof for ranges of durations at "
              "one gap serves "
              "every pair within those ranges at that gap or more."},
             {"checker", checked_by(result.engine)},
             {"flights.csv", "SHA-256 " + manifest.files.at(bundle::flights_file)}});
  add_closing(body,
              assumptions(result.method, result.rules.separation, result.rules.sections.size() > 1),
              manifest);
  return page.html();
}

}  // namespace etagap::cli
