#include <fmt/format.h>

#include "etagap/certs/certificate.hpp"
#include "etagap/certs/json_fields.hpp"

namespace etagap {
namespace {

template <std::size_t Digits = limits::certificate_digits>
Rational read_number(const JsonValue& json) {
  return parse_string(json, [](const std::string& text) { return parse_number(text, Digits); });
}

template <class Read>
auto read_list(const JsonValue& json, const Read& read) {
  std::vector<decltype(read(json))> items;
  items.reserve(json.items().size());
  for (const JsonValue& item : json.items()) {
    items.push_back(read(item));
  }
  return items;
}

template <class Pair, std::size_t Digits = limits::certificate_digits>
Pair read_pair(const JsonValue& json) {
  const std::vector<JsonValue>& items = json.items(2);
  return {read_number<Digits>(items[0]), read_number<Digits>(items[1])};
}

template <class Owner>
Owner read_parameters(const JsonValue& json) {
  Owner owner;
  std::vector<std::string_view> keys;
  for (const auto& field : fields_of(owner)) {
    keys.push_back(field.key);
    owner.*field.member = read_number<limits::problem_digits>(json[field.key]);
  }
  json.allow_only(keys);
  return owner;
}

FlightPlan read_plan(const JsonValue& json) {
  json.allow_only({"aircraft", "durations"});
  return {read_parameters<Aircraft>(json["aircraft"]),
          read_list(json["durations"], read_pair<Range, limits::problem_digits>)};
}

Problem read_problem(const JsonValue& json) {
  json.allow_only({"rule", "model", "rates", "sections", "separation", "front", "rear"});
  return {read_list(json["sections"], read_parameters<Section>),
          read_parameters<Separation>(json["separation"]), read_method(json),
          read_plan(json["front"]), read_plan(json["rear"])};
}

Claim read_claim(const JsonValue& json) {
  Claim claim;
  if (json["kind"].string() == "gap") {
    json.allow_only({"kind", "min_margin", "lower", "upper"});
    claim.min_margin = read_number(json["min_margin"]);
  } else if (json["kind"].string() == "margin") {
    json.allow_only({"kind", "gap", "lower", "upper"});
    claim.kind = ClaimKind::margin;
    claim.gap = read_number(json["gap"]);
    if (json["lower"].string() == infinite_margin && json["upper"].string() == infinite_margin) {
      claim.kind = ClaimKind::no_overlap;
      return claim;
    }
  } else {
    json["kind"].refuse("expected 'gap' or 'margin'");
  }
  claim.lower = read_number(json["lower"]);
  claim.upper = read_number(json["upper"]);
  return claim;
}

Term read_term(const JsonValue& json) {
  const std::vector<JsonValue>& items = json.items(3);
  Term term{read_name<Bound>(items[1]), RampTime::constant, 0, read_number(items[0])};
  if (items[2].string() == "T") {
    term.ramp_time = RampTime::whole;
  } else if (items[2].string() == "dv/k") {
    term.ramp_time = RampTime::fade;
  } else {
    term.u = read_number(items[2]);
  }
  return term;
}

/// Reads the separators, counting their parts against the limits.
class SeparatorReader {
 public:
  Separator read(const JsonValue& json) {
    json.allow_only({"condition", "pieces"});
    return {read_name<Condition>(json["condition"]),
            read_list(json["pieces"], [&](const JsonValue& item) { return read_piece(item); })};
  }

 private:
  static constexpr std::size_t most_terms = 16;

  Piece read_piece(const JsonValue& json) {
    if (++pieces_ > limits::pieces) {
      json.refuse(fmt::format("past the limit of {} pieces", limits::pieces));
    }
    json.allow_only({"from", "to", "front", "rear"});
    const auto proof = [&](const JsonValue& item) { return read_cell_proof(item); };
    return {read_pair<Knot>(json["from"]), read_pair<Knot>(json["to"]),
            read_list(json["front"], proof), read_list(json["rear"], proof)};
  }

  CellProof read_cell_proof(const JsonValue& json) {
    json.allow_only({"section", "strips"});
    return {json["section"].count() - 1,
            read_list(json["strips"], [&](const JsonValue& item) { return read_strip(item); })};
  }

  Strip read_strip(const JsonValue& json) {
    json.allow_only({"until", "leaves"});
    return {read_number(json["until"]),
            read_list(json["leaves"], [&](const JsonValue& item) { return read_leaf(item); })};
  }

  Leaf read_leaf(const JsonValue& json) {
    if (++leaves_ > limits::leaves || json["terms"].items().size() > most_terms) {
      json.refuse(fmt::format("past the limit of {} leaves with {} terms each", limits::leaves,
                              most_terms));
    }
    json.allow_only({"up_to", "goal", "terms"});
    return {read_number(json["up_to"]), read_number(json["goal"]),
            read_list(json["terms"], read_term)};
  }

  std::size_t pieces_ = 0;
  std::size_t leaves_ = 0;
};

Sighting read_sighting(const JsonValue& json) {
  json.allow_only({"section", "time", "position", "speed", "flight"});
  constexpr std::size_t most_knots = 64;
  if (json["flight"].items().size() > most_knots) {
    json["flight"].refuse(fmt::format("past the limit of {} knots", most_knots));
  }
  return {json["section"].count() - 1, read_number(json["time"]), read_number(json["position"]),
          read_number(json["speed"]), read_list(json["flight"], read_pair<Knot>)};
}

std::optional<Witness> read_witness(const JsonValue& json) {
  if (json.is_null()) {
    return std::nullopt;
  }
  json.allow_only({"condition", "front", "rear"});
  return Witness{read_name<Condition>(json["condition"]), read_sighting(json["front"]),
                 read_sighting(json["rear"])};
}

}  // namespace

Certificate parse_certificate(std::string bytes, std::string_view file) {
  const JsonValue json = JsonValue::parse(std::move(bytes), file);
  require_format(json, certificate_format);
  json.allow_only({"format", "problem", "claim", "witness", "separators"});
  SeparatorReader separators;
  return {
      read_problem(json["problem"]), read_claim(json["claim"]),
      read_list(json["separators"], [&](const JsonValue& item) { return separators.read(item); }),
      read_witness(json["witness"])};
}

}  // namespace etagap
