#include <fmt/format.h>

#include "etagap/certs/certificate.hpp"

// Written by hand, not through a JSON library, to put each leaf on a line. No user text is in it.
namespace etagap {
namespace {

std::string number(const Rational& value) { return '"' + to_exact(value) + '"'; }

std::string pair(const Rational& first, const Rational& second) {
  return '[' + number(first) + ", " + number(second) + ']';
}

std::string number(const Range& range) { return pair(range.least, range.most); }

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

/// `, "key": value`, or nothing if there is no value.
template <class Value, class Write>
std::string optional_field(std::string_view key, const std::optional<Value>& value,
                           const Write& write) {
  return value ? fmt::format(R"(, "{}": {})", key, write(*value)) : "";
}

template <class Value>
std::string optional_number(std::string_view key, const std::optional<Value>& value) {
  return optional_field(key, value, [](const Value& each) { return number(each); });
}

/// Each starts with a comma.
template <class Owner>
std::string fields(const Owner& owner, std::string_view skipped = "") {
  std::string text;
  for (const auto& field : fields_of(owner)) {
    if (field.key != skipped) {
      text += fmt::format(R"(, "{}": {})", field.key, number(owner.*field.member));
    }
  }
  for (const auto& [key, member] : speeds_of(owner)) {
    text += optional_number(key, owner.*member);
  }
  return text;
}

std::string object(const std::string& fields) { return '{' + fields.substr(2) + '}'; }

std::string write_position(const Position& position) {
  return fmt::format("[{}, {}, {}]", number(position.east), number(position.north),
                     number(position.up));
}

std::string write_errors(const std::optional<Errors>& errors) {
  return errors ? fmt::format(R"(, "track_error": {}, "height_error": {})", number(errors->track),
                              number(errors->height))
                : "";
}

std::string write_section(const Section& section) {
  return object(section.points.empty()
                    ? fields(section)
                    : R"(, "points": )" + list(section.points, 0, write_position) +
                          fields(section, "length") + write_errors(section.errors));
}

std::string write_plan(const Problem& problem, Role role) {
  const FlightPlan& plan = plan_of(problem, role);
  return fmt::format(
      "{{\"aircraft\": {},\n      \"durations\": {}{}}}", object(fields(plan.aircraft)),
      list(plan.durations, 0, [](const Range& range) { return number(range); }),
      is_network(problem)
          ? ",\n      \"sections\": " + list(sections_of(problem, role), 8, write_section)
          : "");
}

std::string write_legs(const LegPair& legs) {
  return fmt::format("[{}, {}]", legs.front + 1, legs.rear + 1);
}

std::string write_run(const Run& run) {
  return fmt::format(R"([{}, {}, {}, "{}"])", run.front, run.rear, run.sections,
                     run.opposed ? "against" : "along");
}

std::string write_problem(const Problem& problem) {
  std::string where;
  if (!is_network(problem)) {
    where = fmt::format("\n    \"sections\": {},", list(problem.sections, 6, write_section));
  } else if (problem.zone) {
    const auto& [legs, runs, touches] = *problem.zone;
    where = fmt::format("\n    \"zone\": {{\"legs\": {}, \"runs\": {}{}}},",
                        list(legs, 0, write_legs), list(runs, 0, write_run),
                        touches.empty() ? "" : R"(, "touches": )" + list(touches, 0, write_legs));
  }
  const Separation& separation = problem.separation;
  return fmt::format(
      R"({{
    "rule": "{}", "model": "{}", "rates": "{}",{}
    "separation": {},
    "front": {},
    "rear": {}}})",
      name_of(problem.method.rule), name_of(problem.method.model), name_of(problem.method.rates),
      where, object(fields(separation) + optional_number("safe_height", separation.safe_height)),
      write_plan(problem, Role::front), write_plan(problem, Role::rear));
}

std::string write_claim(const Claim& claim) {
  const auto field = [](std::string_view key, const Rational& value) {
    return fmt::format(R"(, "{}": {})", key, number(value));
  };
  const std::string gap = field("gap", claim.gap);
  const std::string min_margin = field("min_margin", claim.min_margin);
  const std::string bounds = field("lower", claim.lower) + field("upper", claim.upper);
  const std::array by_kind{
      R"("gap")" + min_margin + bounds,
      R"("margin")" + gap + bounds,
      fmt::format(R"("margin"{0}, "lower": "{1}", "upper": "{1}")", gap, infinite_margin),
      R"("clear")" + gap,
      R"("safe")" + gap + min_margin,
      std::string(R"("apart")")};
  return fmt::format(R"({{"kind": {}{}{}}})", by_kind.at(static_cast<std::size_t>(claim.kind)),
                     optional_number("stay", claim.stay), optional_number("apart", claim.apart));
}

std::string write_term(const Term& term) {
  if (!term.ramps.empty()) {
    std::string text = fmt::format(R"([{}, "{}")", number(term.weight), name_of(term.bound));
    for (const auto& [constant, per_time, per_speed] : term.ramps) {
      text += fmt::format(", [{}, {}, {}]", number(constant), number(per_time), number(per_speed));
    }
    return text + ']';
  }
  const std::string u = term.ramp_time == RampTime::constant ? to_exact(term.u)
                        : term.ramp_time == RampTime::whole  ? "T"
                                                             : "dv/k";
  return fmt::format(R"([{}, "{}", "{}"])", number(term.weight), name_of(term.bound), u);
}

std::string write_leaf(const Leaf& leaf) {
  return fmt::format(R"({{"up_to": {}, "goal": {}{}, "terms": {}}})",
                     leaf.up_to_last ? pair(leaf.up_to, *leaf.up_to_last) : number(leaf.up_to),
                     number(leaf.goal_weight),
                     leaf.guard_weight == 0 ? "" : R"(, "guard": )" + number(leaf.guard_weight),
                     list(leaf.terms, 0, write_term));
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
  return fmt::format("{{\"from\": {}, \"to\": {}{},\n       \"front\": {},\n       \"rear\": {}}}",
                     write_knot(piece.from), write_knot(piece.to),
                     optional_number("ahead", piece.ahead), list(piece.front, 8, write_cell_proof),
                     list(piece.rear, 8, write_cell_proof));
}

std::string write_stretch(const TouchStretch& stretch) {
  return fmt::format("[{}, {}, {}]", number(stretch.front_start), number(stretch.front_end),
                     number(stretch.rear_start));
}

std::string write_separator(const Separator& separator) {
  return fmt::format(R"({{"condition": "{}"{}{}, "pieces": {}}})", name_of(separator.condition),
                     optional_field("run", separator.run, write_run),
                     optional_field("stretch", separator.stretch, write_stretch),
                     list(separator.pieces, 6, write_piece));
}

std::string write_steps(const std::vector<Step>& steps, std::size_t indent) {
  return list(steps, indent, [](const Step& step) {
    return fmt::format(R"([{}, "{}", "{}", {}])", step.section + 1, name_of(step.quantity),
                       name_of(step.move), number(step.value));
  });
}

std::string write_cases(const Cases& cases) {
  return fmt::format(
      R"({{"section": {}, "steps": {}}})", cases.section + 1,
      list(cases.steps, 8, [](const auto& steps) { return write_steps(steps, 10); }));
}

std::string write_ties(const Ties& ties) {
  return fmt::format("{{\"role\": \"{}\", \"rates\": \"{}\", \"steps\": {},\n     \"cases\": {}}}",
                     name_of(ties.role), name_of(ties.rates), write_steps(ties.steps, 6),
                     list(ties.cases, 6, write_cases));
}

std::string write_flight(const std::vector<Knot>& knots, const std::vector<Rational>& crossings) {
  if (crossings.empty()) {
    return R"("flight": )" + list(knots, 0, write_knot);
  }
  return fmt::format("\"crossings\": {},\n      \"flight\": {}",
                     list(crossings, 0, [](const Rational& time) { return number(time); }),
                     list(knots, 8, write_knot));
}

std::string write_sighting(const Sighting& sighting) {
  return fmt::format(
      "{{\"section\": {}, \"time\": {}, \"position\": {}, \"speed\": {},\n      {}}}",
      sighting.section + 1, number(sighting.time), number(sighting.position),
      number(sighting.speed), write_flight(sighting.flight, sighting.crossings));
}

/// A list on lines of its own, or nothing if it is empty.
template <class Items, class Write>
std::string optional_list(std::string_view key, const Items& items, const Write& write) {
  return items.empty() ? "" : fmt::format("\n  \"{}\": {},", key, list(items, 4, write));
}

std::string write_approach(const Approach& approach) {
  return fmt::format(R"({{"legs": {}, "after": {}, "front": {}, "rear": {}}})",
                     write_legs(approach.legs), number(approach.after), number(approach.front),
                     number(approach.rear));
}

std::string write_touch(const Approach& touch) {
  return fmt::format(R"({{"legs": {}, "front": {}, "rear": {}}})", write_legs(touch.legs),
                     number(touch.front), number(touch.rear));
}

std::string write_witness(const std::optional<Witness>& witness) {
  if (!witness) {
    return "null";
  }
  return fmt::format("{{\"condition\": \"{}\"{}{}{},\n    \"front\": {},\n    \"rear\": {}}}",
                     name_of(witness->condition), optional_field("run", witness->run, write_run),
                     optional_field("approach", witness->approach, write_approach),
                     optional_field("touch", witness->touch, write_touch),
                     write_sighting(witness->front), write_sighting(witness->rear));
}

}  // namespace

std::string write_certificate(const Certificate& certificate) {
  return fmt::format(R"({{
  "format": "{}",
  "problem": {},
  "claim": {},
  "witness": {},{}{}
  "separators": {}
}}
)",
                     certificate_formats.at(static_cast<std::size_t>(certificate.version - 1)),
                     write_problem(certificate.problem), write_claim(certificate.claim),
                     write_witness(certificate.witness),
                     optional_list("flights", certificate.flights,
                                   [](const WholeFlight& flight) {
                                     return '{' + write_flight(flight.knots, flight.crossings) +
                                            '}';
                                   }),
                     optional_list("ties", certificate.ties, write_ties),
                     list(certificate.separators, 4, write_separator));
}

}  // namespace etagap
