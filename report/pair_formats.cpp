#include "etagap/report/pair_formats.hpp"

#include <fmt/format.h>

#include "etagap/base/files.hpp"
#include "etagap/certs/zones.hpp"
#include "etagap/report/json.hpp"
#include "etagap/report/plain_text.hpp"
#include "etagap/solver/pair/figures.hpp"
#include "etagap/solver/pair/warnings.hpp"

namespace etagap::report {
namespace {

/// What the two commands say differently.
struct PairSummary {
  std::string headline;
  std::vector<Fact> facts;
  Json json;
  std::optional<Rational> gap{};  // the one published, or the one asked about
  Rows waypoints{};               // a table, if it has more than its header
};

/// Whether it is undecided because RSS alone says nothing of a crossing.
bool is_left_open(const PairResult& result) {
  return result.solution.verdict == Verdict::undecided &&
         leaves_a_crossing_open(result.posed.problem);
}

std::string undecided_headline(const PairResult& result) {
  return fmt::format("UNDECIDED: {} No file was written.", result.solution.cause);
}

std::string apart_headline(const Problem& problem) {
  return problem.method.rule == Rule::rss
             ? fmt::format("Apart: the two {}, so RSS asks for no gap.", why_rss_is_silent(problem))
             : "Apart: the two routes never come too close, so every gap is safe.";
}

/// Rounded outward where a duration was typed as a fraction.
std::string range_text(const Rational& least, const Rational& most) {
  const auto bound = [](const Rational& value, Round direction) {
    std::string exact = to_exact(value);
    return exact.find('/') == std::string::npos ? exact : to_decimal(value, 7, direction);
  };
  const std::string low = bound(least, Round::down);
  const std::string high = bound(most, Round::up);
  return low == high ? low : low + " to " + high;
}

std::string gap_headline(const PairResult& result, const Rational& publish) {
  const Verdict verdict = result.solution.verdict;
  if (verdict == Verdict::undecided) {
    return undecided_headline(result);
  }
  return verdict == Verdict::exclusive
             ? fmt::format("Exclusive: no gap within the front's stay is proved safe. Keep {} s.",
                           with_point(publish))
             : fmt::format("Proved: a gap of {} s or more is safe.", with_point(publish));
}

PairSummary gap_summary(const PairResult& result) {
  const Problem& problem = result.posed.problem;
  const Claim& claim = result.solution.certificate.claim;
  if (claim.kind != ClaimKind::gap || is_left_open(result)) {
    return {result.solution.verdict == Verdict::apart ? apart_headline(problem)
                                                      : undecided_headline(result),
            {},
            {{"gap", nullptr},
             {"publish", nullptr},
             {"flights_per_hour", "-"},
             {"waypoints", Json::array()}}};
  }
  const Rational publish = gap_to_publish(problem, claim.upper, result.resolution);
  const bool has_lower = shows_lower(problem, result.solution.verdict);
  PairSummary summary{
      gap_headline(result, publish),
      {{"gap to publish", fmt::format("{} s{} (rounded up to {} s)", with_point(publish),
                                      is_network(problem) ? " between the entries" : "",
                                      to_exact(result.resolution))},
       {"minimal gap", has_lower ? enclosure_text(claim) + " (the first is unsafe, the second safe)"
                                 : fmt::format("at most {} s", to_exact(claim.upper))}},
      {{"gap", gap_json({claim.lower, claim.upper}, has_lower)},
       {"publish", to_exact(publish)},
       {"flights_per_hour", flights_per_hour(problem, publish)}},
      publish,
      {{"waypoint", "gap to publish, s", "minimal gap, s"}}};
  if (is_one_track(problem)) {
    summary.facts.insert(summary.facts.begin() + 1, {"flights an hour", flights_per_hour(publish)});
  }
  for (const SharedWaypoint& shared : shared_waypoints(problem, result.posed.routes)) {
    const Rational safe = claim.upper + shared.shift.most;
    const Rational there = gap_to_publish(problem, safe, result.resolution);
    summary.waypoints.push_back({waypoint_text(result.posed.routes, shared), with_point(there),
                                 has_lower ? range_text(claim.lower + shared.shift.least, safe)
                                           : "at most " + to_decimal(safe, 7, Round::up)});
    Json& json = summary.json["waypoints"].emplace_back(waypoint_json(shared));
    json["gap"] = gap_json({claim.lower, claim.upper}, has_lower, shared);
    json["publish"] = to_exact(there);
  }
  return summary;
}

std::string margin_headline(const PairResult& result) {
  const std::string gap = to_exact(*result.gap);
  switch (result.solution.verdict) {
    case Verdict::proved:
      return fmt::format("Proved: a gap of {} s is safe, and so is every larger one.", gap);
    case Verdict::exclusive:
      return fmt::format("Exclusive: at a gap of {} s the front has left before the rear enters.",
                         gap);
    case Verdict::apart:
      return apart_headline(result.posed.problem);
    case Verdict::refuted:
      if (has_rear_first(result.solution.certificate)) {
        return fmt::format(
            "REFUTED: at a gap of {} s the front is not sure to pass first. If the "
            "rear is meant to, ask with the roles changed.",
            gap);
      }
      if (const auto larger = larger_unsafe_gap(result.solution.certificate)) {
        return fmt::format("REFUTED: not every gap of {} s or more is safe; one of {} s is unsafe.",
                           gap, *larger);
      }
      return fmt::format("REFUTED: a gap of {} s is unsafe.", gap);
    case Verdict::undecided:
      break;
  }
  return undecided_headline(result);
}

PairSummary margin_summary(const PairResult& result) {
  const Problem& problem = result.posed.problem;
  const Claim& claim = result.solution.certificate.claim;
  const Rational& gap = *result.gap;
  PairSummary summary{margin_headline(result),
                      {{"margin", fmt::format("{}{} (it must exceed {} m)", enclosure_text(claim),
                                              is_left_open(result) ? ", where RSS applies" : "",
                                              to_exact(result.options.min_margin))}},
                      {{"margin", bounds_json(claim)},
                       {"at_gap", to_exact(gap)},
                       {"flights_per_hour", flights_per_hour(problem, gap)}},
                      gap,
                      {{"waypoint", "this gap, s"}}};
  if (is_one_track(problem)) {
    summary.facts.push_back({"flights an hour", flights_per_hour(gap)});
  }
  for (const SharedWaypoint& shared : shared_waypoints(problem, result.posed.routes)) {
    summary.waypoints.push_back({waypoint_text(result.posed.routes, shared),
                                 range_text(gap + shared.shift.least, gap + shared.shift.most)});
    summary.json["waypoints"].emplace_back(waypoint_json(shared))["gap"] =
        bounds_json({gap, gap}, shared);
  }
  return summary;
}

PairSummary summary_of(const PairResult& result) {
  return result.gap ? margin_summary(result) : gap_summary(result);
}

std::optional<std::string> close_warning_of(const PairResult& result, const PairSummary& summary) {
  const Verdict verdict = result.solution.verdict;
  return holds(verdict) && summary.gap
             ? close_warning(result.posed.problem, *summary.gap, verdict, result.has_capacity)
             : std::nullopt;
}

std::vector<std::string> pair_warnings(const PairResult& result, const PairSummary& summary) {
  std::vector<std::string> warnings = network_warnings(result.posed.problem, result.posed.routes);
  if (result.solution.verdict == Verdict::exclusive) {
    warnings.emplace_back(exclusive_warning);
  }
  for (const std::optional<std::string>& warning :
       {close_warning_of(result, summary),
        width_warning(result.solution, result.options.tolerance)}) {
    if (warning) {
      warnings.push_back(*warning);
    }
  }
  std::ranges::copy(result.posed.warnings, std::back_inserter(warnings));
  return warnings;
}

}  // namespace

std::string pair_text(const PairResult& result, const std::optional<std::string>& cert) {
  const auto& [problem, unflyable, routes] = result.posed;
  const std::optional<WorstMoment> worst =
      is_left_open(result) ? std::nullopt : worst_moment(result.solution.certificate);
  PairSummary summary = summary_of(result);
  if (worst && is_network(problem)) {
    summary.facts.push_back({"decided by", deciding_place(*worst->witness, routes)});
  }
  std::string text = fmt::format("{}\n{}", summary.headline, aligned(summary.facts));
  if (summary.waypoints.size() > 1) {
    text += "\nBetween the ETAs at each shared waypoint\n" + as_columns(summary.waypoints, 1);
  }
  for (const std::string& warning : pair_warnings(result, summary)) {
    text += fmt::format("\nWarning: {}\n", warning);
  }
  if (worst) {
    text += fmt::format("\nWorst moment, at a gap of {} s\n{}", to_decimal(worst->lead, 7),
                        aligned(describe(*worst, problem, routes)));
  }
  text += fmt::format("\nProblem\n{}\n{}", aligned(problem_facts(problem, routes)),
                      assumptions_text(problem, result.allowed));
  if (result.solution.verdict != Verdict::undecided) {
    text +=
        cert ? fmt::format("\nTo check the proof: etagap-verify {}\n",
                           is_standard_output(*cert) ? "FILE" : printable(*cert))
             : "\nDecided by the interval solver; --cert FILE writes a proof for etagap-verify.\n";
  }
  return text;
}

std::string pair_json(const PairResult& result) {
  const auto& [problem, unflyable, routes] = result.posed;
  const Certificate& certificate = result.solution.certificate;
  const PairSummary summary = summary_of(result);
  Json json{{"verdict", name_of(result.solution.verdict)}};
  add_cause(json, result.solution.cause);
  json.update(summary.json);
  if (is_network(problem)) {
    json.emplace("waypoints", Json::array());
    json["where"] = is_left_open(result) ? Json() : where_json(certificate, routes);
    json.update(routes_json(problem, routes));
  }
  json.update(method_json(problem.method));
  json["worst_moment"] = is_left_open(result) ? Json() : worst_moment_json(certificate, routes);
  json["assumptions"] = assumptions(problem, result.allowed);
  const bool is_close = close_warning_of(result, summary).has_value();
  json["close_hand_over"] = is_close;
  json["clear_above"] = is_close ? Json(clear_above(problem, result.has_capacity)) : Json();
  json["warnings"] = pair_warnings(result, summary);
  return to_text(json);
}

}  // namespace etagap::report
