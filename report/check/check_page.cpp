#include "etagap/report/check/check_page.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "etagap/certs/track.hpp"
#include "etagap/report/draw/encounter_plot.hpp"
#include "etagap/report/draw/pair_map.hpp"
#include "etagap/report/draw/zone_plot.hpp"
#include "etagap/report/page.hpp"
#include "etagap/solver/claims/sensitivity.hpp"
#include "etagap/traffic/capacity.hpp"

namespace etagap::report {
namespace {

std::string number(const Rational& value) { return to_decimal(value, 6); }

std::string nmac_formula(const Problem& problem, const std::string& margin) {
  const auto& [distance, reaction_time, tolerance, height] = problem.separation;
  const Range front = route_speeds(problem.sections, problem.front.aircraft);
  const Range rear = route_speeds(sections_of(problem, Role::rear), problem.rear.aircraft);
  if (!is_network(problem)) {
    return fmt::format("\n  x_f > x_r + {} + {}{} − {})·{}{}", number(distance),
                       rear.most < front.least ? "max(0, " : "(", number(rear.most),
                       number(front.least), number(reaction_time), margin);
  }
  return fmt::format(
      "\n  for all 0 ≤ τ ≤ {}, {}·τ ≤ p − x_f ≤ {}·τ and {}·τ ≤ q − x_r ≤ {}·τ,\n  the points p "
      "along the front's route and q along the rear's are\n"
      "    more than {}{}{} apart horizontally{}",
      number(reaction_time), number(front.least), number(front.most), number(rear.least),
      number(rear.most), number(distance), has_errors(problem) ? " + both track errors" : "",
      margin,
      height ? fmt::format(", or more than {}{} vertically", number(*height),
                           has_errors(problem) ? " + both height errors" : "")
             : "");
}

std::string rss_formula(const Problem& problem, const RoutePair& routes,
                        const std::string& margin) {
  const Rational& front_braking = problem.front.aircraft.b_min;
  const std::string front = fmt::format("x_f + v_f²/(2·{})", number(-front_braking));
  const std::string rear =
      fmt::format("x_r + v_r·{0} + {1}·{0}²/2 + (v_r + {1}·{0})²/(2·{2})",
                  number(problem.separation.delay), number(problem.rear.aircraft.a_max),
                  number(-std::max(front_braking, problem.rear.aircraft.b_comf)));
  if (!is_network(problem)) {
    return fmt::format("\n  {0} > {1}{2}\n  x_f > x_r{2}", front, rear, margin);
  }
  std::string text;
  for (const Run& run : runs_of(problem)) {
    text += fmt::format(
        "\n  for {}, with x counted from where each comes to it:\n    stop_r < 0, or x_f > {}",
        run_text(routes, run),
        number(routes.front.ways[run.front + run.sections] - routes.front.ways[run.front]));
    text +=
        run.opposed ? "" : fmt::format(", or both {0} > stop_r{1} and x_f > x_r{1}", front, margin);
  }
  if (has_errors(problem)) {
    text += fmt::format(
        "\n  for every two places that are within both errors of each other, with x counted from "
        "them:\n    stop_r < 0, or x_f > 0, or both {0} > stop_r{1} and x_f > x_r{1}",
        front, margin);
  }
  return text.empty() ? "\n  nothing for RSS, as the routes share no waypoint"
                      : text + "\n  where stop_r = " + rear;
}

std::string formulas(const ClaimResult& result) {
  const Problem& problem = result.margin.certificate.problem;
  const PublishedGap& claim = result.claim;
  const std::string margin = claim.min_margin == 0 ? "" : " + " + number(claim.min_margin);
  return fmt::format(
      "for all states (t, x_f, v_f) of the front and (s, x_r, v_r) of the rear with t − s ≥ "
      "{}:{}{}",
      to_exact(claim.gap), claim.method.rule == Rule::rss ? "" : nmac_formula(problem, margin),
      claim.method.rule == Rule::nmac ? "" : rss_formula(problem, result.routes, margin));
}

std::string flight_words(const FlightRequest& request) {
  return fmt::format("({}) takes {}{}", request.aircraft, describe(request.durations),
                     request.route.empty() ? "" : " on the route " + in_quotes(request.route));
}

void add_statement(Element section, const ClaimResult& result) {
  const PublishedGap& claim = result.claim;
  Element block = add_block(section, "h3", "Statement");
  constexpr Names<3> kept{"the NMAC distance", "the RSS stopping distance",
                          "both the NMAC distance and the RSS stopping distance"};
  block.add_text(
      "p",
      fmt::format(
          "The front {} and the rear {}. If the rear's entry is scheduled {} "
          "s or "
          "more after the front's, then however each flies within the assumptions, they keep {} "
          "with more than {} m to spare. Method: {}.",
          flight_words(claim.front), flight_words(claim.rear), to_exact(claim.gap),
          kept.at(static_cast<std::size_t>(claim.method.rule)), number(claim.min_margin),
          describe(claim.method)));
  block.add_text("pre", formulas(result));
  block.add_text("p",
                 "Each aircraft's time counts from its own scheduled entry; x is position and v "
                 "speed. Numbers are SI, shown to six decimals; the proof uses their exact values.",
                 {{"class", "note"}});
}

void add_witness(Element section, const ClaimResult& result) {
  const Certificate& certificate = result.margin.certificate;
  const std::optional<WorstMoment> worst = worst_moment(certificate);
  if (!worst) {
    return;
  }
  const Element block =
      add_block(section, "h3",
                holds(result.verdict) ? "Witness: the worst moment at the claim's gap"
                                      : "Witness: the counterexample");
  std::vector<Fact> facts = describe(*worst, certificate.problem, result.routes);
  for (const Role role : {Role::front, Role::rear}) {
    std::vector<std::string> knots;
    for (const auto& [time, speed] :
         (role == Role::front ? worst->witness->front : worst->witness->rear).flight) {
      knots.push_back(fmt::format("{} m/s at {} s", rounded(speed), rounded(time)));
    }
    if (worst->is_flown) {
      facts.push_back(
          {fmt::format("{}'s flight", name_of(role)), fmt::format("{}", fmt::join(knots, " → "))});
    }
  }
  add_facts(block, facts);
}

void add_sensitivity(Element section, const RuleFile& rules, const ClaimResult& result) {
  Element block = add_block(section, "h3", "How the minimal gap responds to each parameter");
  Rows rows{{"parameter", "value", fmt::format("{} % less in size, s", sensitivity_percent),
             fmt::format("{} % more, s", sensitivity_percent)}};
  std::vector<std::string> idle;
  for (const auto& [parameter, value, change] : sensitivity(rules, result.claim)) {
    const auto text = [](const std::optional<Rational>& seconds) {
      const std::string digits = seconds ? to_fixed(*seconds, 3, Round::nearest) : "n/a";
      return digits == "0.000" ? "0" : (seconds && *seconds > 0 ? "+" : "") + digits;
    };
    if (text(change[0]) == "0" && text(change[1]) == "0") {
      idle.push_back(parameter);
    } else {
      rows.push_back({parameter, value, text(change[0]), text(change[1])});
    }
  }
  add_table(block, rows, 2);
  block.add_text(
      "p",
      fmt::format("{}n/a: the changed problem is invalid, cannot be flown or has no minimal gap. "
                  "These figures come "
                  "from the interval "
                  "solver and have no certificate.",
                  idle.empty() ? "" : fmt::format("No effect: {}. ", fmt::join(idle, ", "))),
      {{"class", "note"}});
}

std::string proof_size(const Certificate& certificate) {
  std::size_t pieces = 0;
  for (const Separator& separator : certificate.separators) {
    pieces += separator.pieces.size();
  }
  return fmt::format("{}, {}", count_of(pieces, "separator piece"),
                     count_of(bundle::obligation_count(certificate), "obligation"));
}

void add_trace(Element section, const CheckResult& check, std::size_t index,
               const bundle::Manifest& manifest) {
  const ClaimResult& result = check.checked.results[index];
  const Rule rule = result.claim.method.rule;
  std::string theorems =
      "Flights stay in the state set; Separators imply the margin; Witnesses bound the margin";
  theorems += rule != Rule::rss ? "; Theorem 1 and Corollary 1 (NMAC)" : "";
  theorems += rule != Rule::nmac ? "; Corollary 2 (RSS response) and Theorem 2, clamped" : "";
  const auto file = [&](const std::string& path, const Certificate& certificate) {
    return fmt::format("{}, in {} ({}; SHA-256 {}…)", enclosure_text(certificate.claim), path,
                       proof_size(certificate), manifest.files.at(path).substr(0, 16));
  };
  add_facts(
      add_block(section, "h3", "Trace"),
      {{"claim", fmt::format("{}, line {}", bundle::rules_file, result.claim.line)},
       {"theorems", theorems + " (as listed by etagap-verify --theorems)"},
       {"margin", file(bundle::margin_path(index, result.claim.name), result.margin.certificate)},
       {"minimal gap",
        file(bundle::gap_path(index, result.claim.name), result.minimal.certificate)},
       {"checker", fmt::format("both certificates accepted; {}", checked_by(check.engine))}});
}

void add_figures(Element section, const RuleFile& rules, const ClaimResult& result) {
  const auto add = [&](const Drawing& drawing, const std::string& caption) {
    Element figure = section.add("figure");
    drawing(figure);
    figure.add_text("figcaption", caption);
  };
  const std::string sources =
      " Separator and witness are the certificate's; the other curves are sampled for "
      "illustration.";
  if (!is_network(rules)) {
    add([&](Element figure) { draw_encounter(figure, result.margin.certificate); },
        "The condition that comes closest to failing." + sources);
    return;
  }
  // The zone that decides is that of the minimal gap, unless there is a counterexample to show.
  const Certificate& shown =
      (holds(result.verdict) && has_minimal_gap(result) ? result.minimal : result.margin)
          .certificate;
  add([&](Element figure) { draw_pair_map(figure, rules, result.routes, shown); },
      "The two routes from above, and the zones in which they bear on each other.");
  if (has_zone_plot(shown)) {
    add([&](Element figure) { draw_zone_plot(figure, result.routes, shown); },
        (shown.claim.kind == ClaimKind::gap ? "The zone that decides the minimal gap."
                                            : "The zone of the counterexample.") +
            sources);
  }
}

void add_claim(Element body, const CheckResult& check, std::size_t index,
               const bundle::Manifest& manifest) {
  const ClaimResult& result = check.checked.results[index];
  Element section = body.add("section", {{"class", "claim"}});
  section.add_text("h2", fmt::format("Claim {}: {}", index + 1, printable(result.claim.name)));
  add_banner(section, exit_code(result.verdict),
             fmt::format("{}. {}",
                         holds(result.verdict)                ? "Proved"
                         : result.verdict == Verdict::refuted ? "REFUTED"
                                                              : "UNDECIDED",
                         explain(result).front()));
  if (const std::vector<std::string> sentences = explain(result); sentences.size() > 1) {
    add_list(section, {sentences.begin() + 1, sentences.end()});
  }
  add_statement(section, result);
  if (result.verdict == Verdict::undecided) {
    return;
  }
  add_figures(section, check.rules, result);
  add_witness(section, result);
  if (has_minimal_gap(result)) {
    add_sensitivity(section, check.rules, result);
  }
  add_trace(section, check, index, manifest);
}

}  // namespace

std::string check_page(const CheckResult& result, const bundle::Manifest& manifest) {
  const std::vector<ClaimResult>& results = result.checked.results;
  Page page("Evidence for published ETA gaps");
  Element body = page.body();
  add_banner(body, exit_code(results), tally(results));
  add_table(body, verdict_table(results), 2);
  body.add_text("p",
                fmt::format("{} Minimal gaps are rounded up and margins down; "
                            "flights an hour are at "
                            "the claim's gap.",
                            assurance(result)),
                {{"class", "note"}});
  if (std::ranges::count(results, Verdict::exclusive, &ClaimResult::verdict) > 0) {
    body.add_text("p",
                  fmt::format("Warning on the claims marked exclusive: {}", exclusive_warning));
  }
  add_rules(body, result.rules);
  const Allowances allowed = gap_allowances(result.rules);
  std::vector<std::string> assumed;
  std::vector<std::vector<std::size_t>> claims_assuming;
  for (std::size_t index = 0; index < results.size(); ++index) {
    add_claim(body, result, index, manifest);
    for (const std::string& sentence :
         assumptions(results[index].claim.method, result.rules.separation, result.rules.sections,
                     allowed)) {
      const auto place =
          static_cast<std::size_t>(std::ranges::find(assumed, sentence) - assumed.begin());
      if (place == assumed.size()) {
        assumed.push_back(sentence);
        claims_assuming.emplace_back();
      }
      claims_assuming[place].push_back(index + 1);
    }
  }
  for (std::size_t place = 0; place < assumed.size(); ++place) {
    if (const std::vector<std::size_t>& claims = claims_assuming[place];
        claims.size() < results.size()) {
      assumed[place] +=
          fmt::format(" (Claim{} {}.)", claims.size() > 1 ? "s" : "", fmt::join(claims, ", "));
    }
  }
  add_closing(body, assumed, manifest, result.rules);
  return page.html();
}

}  // namespace etagap::report
