#include <fmt/format.h>

#include <algorithm>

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

/// A list that is left out if it is empty, so that format 1 gains no key.
template <class Read>
auto read_list(const JsonValue& json, std::string_view key, const Read& read) {
  const JsonValue* list = json.find(key);
  if (list != nullptr && list->items().empty()) {
    list->refuse("leave it out if it is empty");
  }
  return list != nullptr ? read_list(*list, read) : std::vector<decltype(read(json))>();
}

void read_speed(const JsonValue& json, std::optional<Rational>& speed) {
  speed = read_number<limits::problem_digits>(json);
}

void read_speed(const JsonValue& json, std::optional<Range>& speeds) {
  speeds = read_pair<Range, limits::problem_digits>(json);
}

template <class Owner>
Owner read_parameters(const JsonValue& json) {
  Owner owner;
  std::vector<std::string_view> keys;
  for (const auto& field : fields_of(owner)) {
    keys.push_back(field.key);
    owner.*field.member = read_number<limits::problem_digits>(json[field.key]);
  }
  for (const auto& [key, member] : speeds_of(owner)) {
    keys.push_back(key);
    if (const JsonValue* speed = json.find(key)) {
      read_speed(*speed, owner.*member);
    }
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
    json.allow_only({"kind", "min_margin", "lower", "upper", "stay"});
    if (const JsonValue* stay = json.find("stay")) {
      claim.stay = read_number(*stay);
    }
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

Affine read_affine(const JsonValue& json) {
  const std::vector<JsonValue>& items = json.items(3);
  return {read_number(items[0]), read_number(items[1]), read_number(items[2])};
}

Term read_term(const JsonValue& json) {
  const std::vector<JsonValue>& items = json.items(json.items().size() == 4 ? 4 : 3);
  Term term{read_name<Bound>(items[1]), RampTime::constant, 0, read_number(items[0])};
  if (items.size() == 4 || items[2].is_list()) {
    std::transform(items.begin() + 2, items.end(), std::back_inserter(term.ramps), read_affine);
  } else if (items[2].string() == "T") {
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
    const JsonValue& edge = json["up_to"];
    return {read_number(edge.is_list() ? edge.items(2)[0] : edge), read_number(json["goal"]),
            read_list(json["terms"], read_term),
            edge.is_list() ? std::optional(read_number(edge.items()[1])) : std::nullopt};
  }

  std::size_t pieces_ = 0;
  std::size_t leaves_ = 0;
};

/// Reads the ties, counting their steps against the limit.
class TiesReader {
 public:
  Ties read(const JsonValue& json) {
    json.allow_only({"role", "rates", "steps", "cases"});
    return {read_name<Role>(json["role"]), read_name<Rates>(json["rates"]),
            read_steps(json["steps"]),
            read_list(json["cases"], [&](const JsonValue& item) { return read_cases(item); })};
  }

 private:
  Cases read_cases(const JsonValue& json) {
    json.allow_only({"section", "steps"});
    return {json["section"].count() - 1,
            read_list(json["steps"], [&](const JsonValue& item) { return read_steps(item); })};
  }

  std::vector<Step> read_steps(const JsonValue& json) {
    return read_list(json, [&](const JsonValue& step) {
      if (++steps_ > limits::steps) {
        step.refuse(fmt::format("past the limit of {} steps", limits::steps));
      }
      const std::vector<JsonValue>& items = step.items(4);
      return Step{items[0].count() - 1, read_name<Quantity>(items[1]), read_name<Move>(items[2]),
                  read_number<limits::problem_digits>(items[3])};
    });
  }

  std::size_t steps_ = 0;
};

WholeFlight read_flight(const JsonValue& json) {
  std::vector<Rational> crossings = read_list(json, "crossings", read_number<>);
  const std::size_t most_knots =
      limits::knots_per_section * std::clamp<std::size_t>(crossings.size(), 1, limits::sections);
  if (json["flight"].items().size() > most_knots) {
    json["flight"].refuse(fmt::format("past the limit of {} knots", most_knots));
  }
  return {read_list(json["flight"], read_pair<Knot>), std::move(crossings)};
}

Sighting read_sighting(const JsonValue& json) {
  json.allow_only({"section", "time", "position", "speed", "flight", "crossings"});
  WholeFlight flight = read_flight(json);
  return {json["section"].count() - 1, read_number(json["time"]), read_number(json["position"]),
          read_number(json["speed"]),  std::move(flight.knots),   std::move(flight.crossings)};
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
  const int version = read_version(json, certificate_formats);
  json.allow_only({"format", "problem", "claim", "witness", "separators", "ties", "flights"});
  SeparatorReader separators;
  TiesReader ties;
  Certificate certificate{
      read_problem(json["problem"]),
      read_claim(json["claim"]),
      read_list(json["separators"], [&](const JsonValue& item) { return separators.read(item); }),
      read_witness(json["witness"]),
      version,
      read_list(json, "ties", [&](const JsonValue& item) { return ties.read(item); }),
      read_list(json, "flights", [](const JsonValue& item) {
        item.allow_only({"flight", "crossings"});
        return read_flight(item);
      })};
  if (version == 1 && needs_version_2(certificate)) {
    json["format"].refuse(fmt::format("what follows needs {}", certificate_formats[1]));
  }
  return certificate;
}

}  // namespace etagap
