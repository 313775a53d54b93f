#include "etagap/verifier/program/bundle_findings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/certs/wording.hpp"

namespace etagap::verifier {
namespace {

std::size_t count_with(const CheckedBundle& bundle, Verdict verdict) {
  return static_cast<std::size_t>(
      std::ranges::count(bundle.established, verdict, &Established::verdict));
}

bool has_reserved(const CheckedBundle& bundle, FindingKind kind) {
  return std::ranges::count(bundle.scope.reserved, kind, &ReservedPair::kind) > 0;
}

bool has_hand_overs(const CheckedBundle& bundle) {
  return has_reserved(bundle, FindingKind::hand_over) ||
         std::ranges::any_of(bundle.established, &Established::close_hand_over);
}

/// A line for each pair that holds with a reservation, or is not covered.
std::vector<std::string> reserved_pairs(const CheckedBundle& bundle) {
  std::vector<std::string> lines;
  const auto add = [&](std::string_view label, const NamedPair& pair, const std::string& where) {
    lines.push_back(fmt::format("{}: {} at a gap of {} s{}", label, subject_of(pair),
                                to_exact(pair.gap), where.empty() ? "" : " (" + where + ")"));
  };
  for (const auto& [pair, kind, where] : bundle.scope.reserved) {
    add(name_of(kind), pair, where);
  }
  for (const NamedPair& pair : bundle.scope.uncovered) {
    add("not covered", pair, "");
  }
  return lines;
}

/// Whether a refutation may rest on a witness that is not two whole flights.
bool refutes_loosely(const CheckedBundle& bundle) {
  return count_with(bundle, Verdict::refuted) > 0 &&
         std::ranges::any_of(bundle.certificates, [](const CheckedFile& file) {
           return file.claim.kind == ClaimKind::margin && file.witness != Showing::flights;
         });
}

std::string_view qualification(const CheckedBundle& bundle) {
  if (count_with(bundle, Verdict::refuted) > 0 || !bundle.scope.overloads.empty()) {
    return ", as evidence of a VIOLATION";
  }
  if (count_with(bundle, Verdict::undecided) > 0) {
    return ", but its result is UNDECIDED";
  }
  if (!bundle.scope.misreadings.empty()) {
    return ", but ONLY FOR ONE READING of its schedule";
  }
  if (!bundle.scope.uncovered.empty()) {
    return ", for neighbours only: NOT EVERY PAIR is covered";
  }
  if (has_hand_overs(bundle)) {
    return ", with a CLOSE HAND-OVER";
  }
  return has_reserved(bundle, FindingKind::alongside)
             ? ", but NOT FOR RSS ON TRACKS ALONGSIDE each other"
             : "";
}

std::string listing(const CheckedBundle& bundle) {
  std::string text;
  for (const auto& [subject, verdict, gap, method, is_close] : bundle.established) {
    if (!bundle.audit) {
      text += fmt::format("  {:<10} {} at a gap of {} s{}, under {}\n", name_of(verdict), subject,
                          to_exact(gap), is_close ? ", a close hand-over" : "", describe(method));
    } else if (!holds(verdict)) {
      text +=
          fmt::format("  {:<10} {} at a gap of {} s\n", name_of(verdict), subject, to_exact(gap));
    }
  }
  for (const NamedOverload& overload : bundle.scope.overloads) {
    text += fmt::format("  overload: {}\n", overload.text);
  }
  for (const std::string& line : reserved_pairs(bundle)) {
    text += fmt::format("  {}\n", line);
  }
  return text;
}

std::string tally(const CheckedBundle& bundle) {
  const auto holding = static_cast<std::size_t>(
      std::ranges::count_if(bundle.established, holds, &Established::verdict));
  const char* opening = count_with(bundle, Verdict::refuted) > 0 ? "NOT SAFE: only "
                        : holding < bundle.established.size()    ? "UNDECIDED: only "
                                                                 : "";
  const std::size_t overloads = bundle.scope.overloads.size();
  return fmt::format(
      "  {}{}{} of {} {}, by {}{}.\n",
      overloads > 0 ? fmt::format("NOT SAFE: {}.\n  ", count_of(overloads, "overload")) : "",
      opening, holding, count_of(bundle.established.size(), bundle.audit ? "pair" : "claim"),
      holding == 1 ? "holds" : "hold", count_of(bundle.certificates.size(), "certificate"),
      bundle.audit ? " under " + describe(*bundle.audit) : "");
}

std::string reach_of_windows(const CheckedBundle& bundle) {
  return bundle.scope.network_flights == 0
             ? ""
             : fmt::format(
                   "  Windows alone keep every other pair of the {} apart, in every zone.\n",
                   count_of(bundle.scope.network_flights, "flight"));
}

std::vector<std::string> warnings_of(const CheckedBundle& bundle) {
  std::vector<std::string> warnings = bundle.scope.misreadings;
  if (!bundle.scope.uncovered.empty()) {
    warnings.emplace_back(
        "A bundle of format 1 covers neighbours only, and here that is not every pair: one flight "
        "brakes less hard than those behind it. Audit the schedule again.");
  }
  if (refutes_loosely(bundle)) {
    warnings.emplace_back(
        "Not every witness here is two whole flights, so a gap that is refuted may be safe for "
        "real flights.");
  }
  if (std::ranges::any_of(bundle.certificates, leaves_speeds_untied)) {
    warnings.emplace_back(
        "Speeds are not tied at the waypoints in every certificate. That is cautious, but such a "
        "one does not show that its plans can be flown.");
  }
  if (has_hand_overs(bundle)) {
    warnings.emplace_back(hand_over_warning);
  }
  if (has_reserved(bundle, FindingKind::alongside)) {
    warnings.emplace_back(alongside_warning);
  }
  // A claim is also about gaps just past its own, so any exclusive one has a hand-over to mind.
  if (!bundle.audit && count_with(bundle, Verdict::exclusive) > 0) {
    warnings.emplace_back(exclusive_warning);
  }
  std::ranges::copy(bundle.scope.reading.warnings, std::back_inserter(warnings));
  return warnings;
}

std::string kind_in_words(const CheckedBundle& bundle) {
  if (!bundle.audit) {
    return "This bundle is about the claims of its rule file, and about no schedule.";
  }
  return "This bundle is the audit of a schedule." +
         (bundle.claims_in_rules == 0 ? ""
                                      : fmt::format(" It says nothing of the {} in its rule file.",
                                                    count_of(bundle.claims_in_rules, "claim")));
}

/// Each part of the method, or null where the claims differ in it.
void add_shared_method(nlohmann::ordered_json& json, const CheckedBundle& bundle) {
  const auto shared = [&](auto part) -> nlohmann::ordered_json {
    const auto of = [&](const Established& each) { return each.method.*part; };
    if (bundle.audit) {
      return name_of((*bundle.audit).*part);
    }
    if (bundle.established.empty() ||
        std::ranges::adjacent_find(bundle.established, std::not_equal_to{}, of) !=
            bundle.established.end()) {
      return nullptr;
    }
    return name_of(of(bundle.established.front()));
  };
  json["rule"] = shared(&Method::rule);
  json["model"] = shared(&Method::model);
  json["rates"] = shared(&Method::rates);
}

void add_scope(nlohmann::ordered_json& json, const CheckedBundle& bundle) {
  const auto add = [&](const char* key, const NamedPair& pair) {
    json[key].push_back({{"front", pair.front}, {"rear", pair.rear}, {"gap", to_exact(pair.gap)}});
  };
  const AuditScope& scope = bundle.scope;
  for (const char* key : {"hand_overs", "alongside", "uncovered", "overloads"}) {
    json[key] = nlohmann::ordered_json::array();
  }
  for (const ReservedPair& each : scope.reserved) {
    add(each.kind == FindingKind::hand_over ? "hand_overs" : "alongside", each.pair);
  }
  for (const NamedPair& pair : scope.uncovered) {
    add("uncovered", pair);
  }
  for (const auto& [waypoint, flights, text] : scope.overloads) {
    json["overloads"].push_back({{"waypoint", waypoint}, {"flights", flights}});
  }
  json["other_readings"] = scope.misreadings;
  std::vector<std::string> reservations = reserved_pairs(bundle);
  std::ranges::copy(scope.misreadings, std::back_inserter(reservations));
  json["reservations"] = reservations;
  json["notes"] = scope.reading.notes;
  if (scope.network_flights > 0) {
    const std::optional<Rational>& least = scope.height.least_difference;
    json["apart_by_height"] = {
        {"places", scope.height.places},
        {"least", least ? nlohmann::ordered_json(to_exact(*least)) : nullptr}};
  }
}

}  // namespace

bool has_reservations(const CheckedBundle& bundle) {
  return has_hand_overs(bundle) || !bundle.scope.reserved.empty() ||
         !bundle.scope.uncovered.empty() || !bundle.scope.misreadings.empty();
}

std::string accepted_bundle_text(const CheckedBundle& bundle) {
  std::string text = fmt::format("{}\n{}{}{}", qualification(bundle), listing(bundle),
                                 tally(bundle), reach_of_windows(bundle));
  for (const std::string& warning : warnings_of(bundle)) {
    text += fmt::format("  Warning: {}\n", warning);
  }
  text += fmt::format("  {}\n  {}\n", not_covered_note(bundle.allowed), kind_in_words(bundle));
  for (const std::string& note : bundle.scope.reading.notes) {
    text += fmt::format("  {}\n", note);
  }
  return text + fmt::format(
                    "  Evidence digest {}\n  The report bears that digest; its wording is not "
                    "checked.\n  Manifest digest {}\n  That is the SHA-256 of manifest.json, which "
                    "covers the report too.\n",
                    bundle.digest, bundle.manifest_digest);
}

nlohmann::ordered_json bundle_fields(const CheckedBundle& bundle) {
  nlohmann::ordered_json json{{"kind", nullptr}, {"format", nullptr}};
  if (bundle.version > 0) {
    json["kind"] = bundle.audit ? "audit" : "claims";
    json["format"] = bundle::format_name(bundle.version);
  }
  add_shared_method(json, bundle);
  json["digest"] = bundle.digest;
  json["manifest_digest"] = bundle.manifest_digest;
  json["established"] = nlohmann::ordered_json::array();
  for (const auto& [subject, verdict, gap, method, is_close] : bundle.established) {
    json["established"].push_back({{"subject", subject},
                                   {"verdict", name_of(verdict)},
                                   {"gap", to_exact(gap)},
                                   {"rule", name_of(method.rule)},
                                   {"model", name_of(method.model)},
                                   {"rates", name_of(method.rates)},
                                   {"close_hand_over", is_close}});
  }
  if (!bundle.audit && count_with(bundle, Verdict::exclusive) > 0) {
    json["warning"] = exclusive_warning;
  } else if (has_hand_overs(bundle)) {
    json["warning"] = hand_over_warning;
  }
  json["warnings"] = warnings_of(bundle);
  if (bundle.scope.network_flights > 0) {
    json["flights"] = bundle.scope.network_flights;
  }
  if (bundle.audit && (!bundle.established.empty() || bundle.scope.network_flights > 0)) {
    add_scope(json, bundle);
  }
  return json;
}

}  // namespace etagap::verifier
