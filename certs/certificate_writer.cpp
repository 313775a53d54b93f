#include <fmt/format.h>

#include "etagap/certs/certificate.hpp"

// Written by hand, not through a JSON library, to put each leaf on a line. No user text is in it.
namespace etagap {
namespace {

std::string number(const Rational& value) { return '"' + to_exact(value) + '"'; }

std::string pair(const Rational& first, const Rational& second) {
  return '[' + number(first) + ", " + number(second) + ']';
}

/// A JSON array: on one line if `indent` is 0, else an item a line.
template <class Items, class Write>
std::string list(const Items& items, std::size_t indent, const Write& write) {
  const std::string lead = indent == 0 ? "" : '\n' + std::string(indent, ' ');
  std::string text = "[";
  for (const auto& item : items) {
    if (text.size() > 1) {
      text += indent == 0 ? ", " : ",";
    }
    text += lead;
    text += write(item);
  }
  return text + ']';
}

template <class Owner>
std::string parameters(const Owner& owner) {
  std::string text;
  for (const auto& field : fields_of(owner)) {
    text += fmt::format(R"({}"{}": {})", text.empty() ? "" : ", ", field.key,
                        number(owner.*field.member));
  }
  return '{' + text + '}';
}

std::string write_plan(const FlightPlan& plan) {
  return fmt::format(
      "{{\"aircraft\": {},\n      \"durations\": {}}}", parameters(plan.aircraft),
      list(plan.durations, 0, [](const Range& range) { return pair(range.least, range.most); }));
}

std::string write_problem(const Problem& problem) {
  return fmt::format(R"({{
    "rule": "{}", "model": "{}", "rates": "{}",
    "sections": {},
    "separation": {},
    "front": {},
    "rear": {}}})",
                     name_of(problem.method.rule), name_of(problem.method.model),
                     name_of(problem.method.rates), list(problem.sections, 6, parameters<Section>),
                     parameters(problem.separation), write_plan(problem.front),
                     write_plan(problem.rear));
}

std::string write_claim(const Claim& claim) {
  const auto bound = [&](const Rational& value) {
    return claim.kind == ClaimKind::no_overlap ? fmt::format(R"("{}")", infinite_margin)
                                               : number(value);
  };
  return fmt::format(R"({{"kind": {}, "lower": {}, "upper": {}}})",
                     claim.kind == ClaimKind::gap
                         ? R"("gap", "min_margin": )" + number(claim.min_margin)
                         : R"("margin", "gap": )" + number(claim.gap),
                     bound(claim.lower), bound(claim.upper));
}

std::string write_term(const Term& term) {
  const std::string u = term.ramp_time == RampTime::constant ? to_exact(term.u)
                        : term.ramp_time == RampTime::whole  ? "T"
                                                             : "dv/k";
  return fmt::format(R"([{}, "{}", "{}"])", number(term.weight), name_of(term.bound), u);
}

std::string write_leaf(const Leaf& leaf) {
  return fmt::format(R"({{"up_to": {}, "goal": {}, "terms": {}}})", number(leaf.up_to),
                     number(leaf.goal_weight), list(leaf.terms, 0, write_term));
}

std::string write_strip(const Strip& strip) {
  return fmt::format(R"({{"until": {}, "leaves": {}}})", number(strip.until),
                     list(strip.leaves, 12, write_leaf));
}

std::string write_cell_proof(const CellProof& proof) {
  return fmt::format(R"({{"section": {}, "strips": {}}})", proof.section + 1,
                     list(proof.strips, 10, write_strip));
}

std::string write_knot(const Knot& knot) { return pair(knot.time, knot.value); }

std::string write_piece(const Piece& piece) {
  return fmt::format("{{\"from\": {}, \"to\": {},\n       \"front\": {},\n       \"rear\": {}}}",
                     write_knot(piece.from), write_knot(piece.to),
                     list(piece.front, 8, write_cell_proof), list(piece.rear, 8, write_cell_proof));
}

std::string write_separator(const Separator& separator) {
  return fmt::format(R"({{"condition": "{}", "pieces": {}}})", name_of(separator.condition),
                     list(separator.pieces, 6, write_piece));
}

std::string write_sighting(const Sighting& sighting) {
  return fmt::format(
      "{{\"section\": {}, \"time\": {}, \"position\": {}, \"speed\": {},\n      \"flight\": {}}}",
      sighting.section + 1, number(sighting.time), number(sighting.position),
      number(sighting.speed), list(sighting.flight, 0, write_knot));
}

std::string write_witness(const std::optional<Witness>& witness) {
  if (!witness) {
    return "null";
  }
  return fmt::format("{{\"condition\": \"{}\",\n    \"front\": {},\n    \"rear\": {}}}",
                     name_of(witness->condition), write_sighting(witness->front),
                     write_sighting(witness->rear));
}

}  // namespace

std::string write_certificate(const Certificate& certificate) {
  return fmt::format(R"({{
  "format": "{}",
  "problem": {},
  "claim": {},
  "witness": {},
  "separators": {}
}}
)",
                     certificate_format, write_problem(certificate.problem),
                     write_claim(certificate.claim), write_witness(certificate.witness),
                     list(certificate.separators, 4, write_separator));
}

}  // namespace etagap
