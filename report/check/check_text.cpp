#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "etagap/report/check/check_formats.hpp"
#include "etagap/traffic/capacity.hpp"

namespace etagap::report {
namespace {

std::string least_gap(const ClaimResult& result) {
  return has_minimal_gap(result) ? to_exact(result.minimal.certificate.claim.upper)
         : result.minimal.verdict == Verdict::apart ? "none"
                                                    : "?";
}

std::string least_margin(const ClaimResult& result) {
  const Claim& margin = result.margin.certificate.claim;
  if (margin.kind == ClaimKind::no_overlap || margin.kind == ClaimKind::clear) {
    return "unbounded";
  }
  if (!is_enclosure(margin)) {
    return to_exact(result.claim.min_margin);
  }
  // A tie is shown as it is, and a margin never as more than it is.
  const std::string coarse = to_fixed(margin.lower, 2, Round::down);
  const bool hides_verdict =
      holds(result.verdict) &&
      parse_number(coarse, limits::certificate_digits) <= result.claim.min_margin;
  return hides_verdict                             ? to_exact(margin.lower)
         : margin.upper == result.claim.min_margin ? to_exact(margin.upper)
                                                   : coarse;
}

std::string verdict_word(Verdict verdict) {
  constexpr Names<5> words{"proved", "proved (exclusive)", "REFUTED", "UNDECIDED",
                           "proved (apart)"};
  return std::string(words.at(static_cast<std::size_t>(verdict)));
}

std::string heading_word(const ClaimResult& result) {
  if (result.verdict == Verdict::exclusive) {
    return "warning (exclusive)";
  }
  return holds(result.verdict) && !warnings_of(result).empty() ? "warning"
                                                               : verdict_word(result.verdict);
}

std::string counterexample(const ClaimResult& result) {
  const std::optional<WorstMoment> worst = worst_moment(result.margin.certificate);
  if (!worst) {
    return "";
  }
  const Witness& witness = *worst->witness;
  const Rational needed = worst->required + result.claim.min_margin;
  const Rational shortfall = needed - worst->distance;
  const auto seen = [&](const Sighting& sighting, Role role) {
    return fmt::format("{} flying {} m/s",
                       !is_network(result.margin.certificate.problem)
                           ? "at " + rounded(sighting.position) + " m"
                           : place_text(witness, result.routes, role, sighting.position),
                       rounded(sighting.speed));
  };
  const std::string states = fmt::format(
      "{} s after the front's scheduled entry, the front can be {} and the rear {}{}",
      rounded(witness.front.time), seen(witness.front, Role::front), seen(witness.rear, Role::rear),
      worst->is_flown ? "" : " (states of the model, perhaps of no flight)");
  if (witness.condition == Condition::turns) {
    return fmt::format("{}: the rear can no longer stop short of {}.", states,
                       run_text(result.routes, *witness.run));
  }
  return fmt::format(
      "{}: {}{} m apart where more than {} m is required ({}), {}.", states,
      witness.approach && witness.approach->after > 0
          ? fmt::format("after flying on for {} s, ", rounded(witness.approach->after))
          : "",
      rounded(worst->distance), rounded(needed), condition_in_words(witness.condition),
      shortfall == 0                 ? "an exact tie"
      : shortfall < Rational(1, 100) ? "under 0.01 m short"
                                     : rounded(shortfall) + " m short");
}

/// Where the minimal gap is decided, and what the gaps come to at the shared waypoints.
std::vector<std::string> places_of(const ClaimResult& result) {
  const Certificate& minimal = result.minimal.certificate;
  if (!is_network(minimal.problem) || !has_minimal_gap(result)) {
    return {};
  }
  std::vector<std::string> sentences{fmt::format(
      "The minimal gap is decided by {}.", deciding_place(minimal.witness.value(), result.routes))};
  const Rational& gap = holds(result.verdict) ? result.claim.gap : minimal.claim.upper;
  std::vector<std::string> gaps;
  for (const SharedWaypoint& shared : shared_waypoints(minimal.problem, result.routes)) {
    gaps.push_back(fmt::format("{} s at {}", to_decimal(gap + shared.shift.most, 7, Round::up),
                               waypoint_text(result.routes, shared)));
  }
  if (!gaps.empty()) {
    sentences.push_back(fmt::format(
        "To keep {}, it is enough that the rear's ETA less the front's is at least {}.",
        holds(result.verdict) ? "the claim's gap" : "that gap", fmt::join(gaps, ", or ")));
  }
  return sentences;
}

std::vector<std::string> reasons(const ClaimResult& result) {
  const PublishedGap& claim = result.claim;
  const std::string subject = fmt::format("A gap of {} s", to_exact(claim.gap));
  if (result.verdict == Verdict::undecided) {
    return {fmt::format("{} is neither proved nor refuted.", subject), result.cause};
  }
  if (result.verdict == Verdict::exclusive) {
    return {subject + " is longer than the front's whole stay.", std::string(exclusive_warning)};
  }
  if (result.verdict == Verdict::apart) {
    return {claim.method.rule == Rule::rss
                ? fmt::format("The {}, so RSS asks for no gap.",
                              why_rss_is_silent(result.margin.certificate.problem))
                : "The routes never come too close, so every gap is safe."};
  }
  const Certificate& margin = result.margin.certificate;
  if (result.verdict == Verdict::proved) {
    return {margin.claim.kind == ClaimKind::clear
                ? subject +
                      " is safe: the two are never in a place where the rule asks for a distance."
                : fmt::format("{} is safe, with a margin of at least {} m.", subject,
                              least_margin(result))};
  }
  const std::string separation = describe(margin.problem.separation);
  const std::optional<std::string> larger = larger_unsafe_gap(margin);
  std::vector<std::string> sentences{
      has_rear_first(margin)
          ? fmt::format("At a gap of {} s the front is not sure to pass first, with {}.",
                        to_exact(claim.gap), separation)
      : larger
          ? fmt::format("Not every gap of {} s or more is safe: one of {} s is unsafe with {}.",
                        to_exact(claim.gap), *larger, separation)
          : fmt::format("{} is unsafe with {}.", subject, separation),
      counterexample(result)};
  if (has_minimal_gap(result)) {
    sentences.push_back(
        fmt::format("The least gap that would pass is {} s, rounded up.", least_gap(result)));
  }
  if (result.minimal.verdict == Verdict::exclusive) {
    sentences.emplace_back(exclusive_warning);
  }
  return sentences;
}

}  // namespace

std::string claim_scope(const PublishedGap& claim) {
  const auto flight = [](const FlightRequest& request) {
    return (request.aircraft == default_aircraft ? "" : request.aircraft + " ") +
           describe(request.durations) +
           (request.route.empty() ? "" : " on " + in_quotes(request.route));
  };
  return fmt::format("{}; front {}, rear {}", describe(claim.method), flight(claim.front),
                     flight(claim.rear));
}

std::vector<std::string> explain(const ClaimResult& result) {
  std::vector<std::string> sentences = reasons(result);
  std::ranges::copy(places_of(result), std::back_inserter(sentences));
  std::ranges::copy(warnings_of(result), std::back_inserter(sentences));
  return sentences;
}

bool needs_explaining(const ClaimResult& result) {
  return result.verdict != Verdict::proved || !warnings_of(result).empty() ||
         is_network(result.margin.certificate.problem);
}

std::string tally(const std::vector<ClaimResult>& results) {
  const auto count = [&](Verdict verdict) {
    return std::ranges::count(results, verdict, &ClaimResult::verdict);
  };
  std::string text =
      fmt::format("{} of {} proved", std::ranges::count_if(results, holds, &ClaimResult::verdict),
                  count_of(results.size(), "claim"));
  for (const Verdict verdict :
       {Verdict::exclusive, Verdict::apart, Verdict::refuted, Verdict::undecided}) {
    if (count(verdict) > 0) {
      text += fmt::format(", {} {}{}", count(verdict), holds(verdict) ? "of them " : "",
                          name_of(verdict));
    }
  }
  const auto close = static_cast<std::size_t>(std::ranges::count_if(
      results, [](const ClaimResult& result) { return is_close_hand_over(result); }));
  return text +
         (close > 0 ? fmt::format(". CAUTION: {}.", count_of(close, "close hand-over")) : ".");
}

bool fails_on_flags(const CheckResult& result) {
  return result.flags_fail && result.comparison && !result.comparison->flags.empty();
}

std::string headline(const CheckResult& result) {
  return (fails_on_flags(result) ? "FAILED under --strict: the change weakens the gate. " : "") +
         tally(result.checked.results);
}

std::string checked_by(std::string_view engine) {
  if (engine == "all") {
    return "checked by etagap-verify with all three engines, Z3, exact and Coq";
  }
  return engine == "both"
             ? "checked by etagap-verify with both engines, Z3 and exact"
             : fmt::format("checked by etagap-verify with the {} engine alone", engine);
}

std::string assurance(const CheckResult& result) {
  const bool all_decided =
      std::ranges::count(result.checked.results, Verdict::undecided, &ClaimResult::verdict) == 0;
  return fmt::format(
      "{} {}.",
      all_decided ? "Certificates" : "An undecided claim has no accepted proof. Any others were",
      checked_by(result.engine));
}

Rows verdict_table(const std::vector<ClaimResult>& results) {
  Rows rows{{"claim", "verdict", "gap, s", "minimal gap, s", "margin, m", "flights/h"}};
  for (const ClaimResult& result : results) {
    const bool known = result.verdict != Verdict::undecided;
    rows.push_back({result.claim.name, verdict_word(result.verdict), to_exact(result.claim.gap),
                    known ? least_gap(result) : "?", known ? least_margin(result) : "?",
                    flights_per_hour(result.margin.certificate.problem, result.claim.gap)});
  }
  return rows;
}

Rows change_table(const Comparison& comparison) {
  Rows rows{{"parameter", "before", "after"}};
  for (const auto& [parameter, before, after] : comparison.changes) {
    rows.push_back({parameter, before, after});
  }
  return rows;
}

Rows before_and_after_table(const Comparison& comparison, const std::vector<ClaimResult>& results) {
  Rows rows{{"claim", "verdict", "minimal gap, s", "margin, m", "most flights/h"}};
  for (std::size_t index = 0; index < results.size(); ++index) {
    const std::optional<ClaimResult>& before = comparison.before[index];
    const ClaimResult& after = results[index];
    const auto both = [&](const auto& figure) {
      const auto known = [&](const ClaimResult& side) {
        return side.verdict == Verdict::undecided ? "?" : figure(side);
      };
      return (before ? known(*before) : "(new)") + " -> " + known(after);
    };
    rows.push_back({after.claim.name, both([](const ClaimResult& side) {
                                        return verdict_word(side.verdict);
                                      }) + (flipped(before, after) ? " (flipped)" : ""),
                    both(least_gap), both(least_margin), both([](const ClaimResult& side) {
                      return flights_per_hour(
                          side.margin.certificate.problem,
                          has_minimal_gap(side) ? side.minimal.certificate.claim.upper : 0);
                    })});
  }
  return rows;
}

std::string check_text(const CheckResult& result) {
  const std::vector<ClaimResult>& results = result.checked.results;
  std::string text = as_columns(verdict_table(results), 2, 0);
  for (const ClaimResult& each : results) {
    if (needs_explaining(each)) {
      text += fmt::format("\n{}: {}: {}\n  {}\n  {}\n", place(result.rules.name, each.claim.line),
                          heading_word(each), printable(each.claim.name),
                          printable(claim_scope(each.claim)), fmt::join(explain(each), "\n  "));
    }
  }
  if (const std::optional<Comparison>& comparison = result.comparison) {
    text += fmt::format("\nAgainst {}\n{}\n{}", printable(comparison->old_name),
                        comparison->changes.empty() ? "  No parameter changed.\n"
                                                    : as_columns(change_table(*comparison), 3),
                        as_columns(before_and_after_table(*comparison, results), 5));
    for (const Flag& flag : comparison->flags) {
      text += fmt::format("{}{}: {}: {}\n", &flag == comparison->flags.data() ? "\n" : "",
                          place(result.rules.name, flag.line),
                          result.flags_fail ? "error" : "warning", printable(flag.message));
    }
  }
  return text + fmt::format("\n{}{}\n{} {}\n",
                            is_network(result.rules) ? "" : std::string(along_track_note) + '\n',
                            not_covered_note(gap_allowances(result.rules)), headline(result),
                            assurance(result));
}

}  // namespace etagap::report
