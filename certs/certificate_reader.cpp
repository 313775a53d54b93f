#include <fmt/format.h>

#include <algorithm>

#include "etagap/certs/certificate.hpp"
#include "etagap/certs/json_fields.hpp"
#include "etagap/certs/track.hpp"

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

/// `keys` are further ones, which the caller reads. It derives the field `skipped`, if any.
template <class Owner>
Owner read_parameters(const JsonValue& json, std::vector<std::string_view> keys = {},
                      std::string_view skipped = "") {
  Owner owner;
  for (const auto& field : fields_of(owner)) {
    if (field.key != skipped) {
      keys.push_back(field.key);
      owner.*field.member = read_number<limits::problem_digits>(json[field.key]);
    }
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

/// A field that may be left out.
template <class Read>
auto read_optional(const JsonValue& json, std::string_view key, const Read& read) {
  const JsonValue* value = json.find(key);
  return value != nullptr ? std::optional(read(*value)) : std::nullopt;
}

Position read_position(const JsonValue& json) {
  const std::vector<JsonValue>& items = json.items(3);
  constexpr auto coordinate = read_number<limits::problem_digits>;
  return {coordinate(items[0]), coordinate(items[1]), coordinate(items[2])};
}

Section read_shaped_section(const JsonValue& json) {
  auto section =
      read_parameters<Section>(json, {"points", "track_error", "height_error"}, "length");
  if (json.find("track_error") != nullptr || json.find("height_error") != nullptr) {
    section.errors = {read_number<limits::problem_digits>(json["track_error"]),
                      read_number<limits::problem_digits>(json["height_error"])};
  }
  section.points = read_list(json["points"], read_position);
  try {
    section.length = length_of(section.points);
  } catch (const InputError& error) {
    json["points"].refuse(error.what());
  }
  return section;
}

std::vector<Section> read_route(const JsonValue& json) {
  if (json.items().empty()) {
    json.refuse("a route has at least one section");
  }
  return read_list(json, read_shaped_section);
}

FlightPlan read_plan(const JsonValue& json, bool has_route) {
  const std::array<std::string_view, 3> keys{"aircraft", "durations", "sections"};
  json.allow_only(std::span(keys).first(has_route ? 3 : 2));
  return {read_parameters<Aircraft>(json["aircraft"]),
          read_list(json["durations"], read_pair<Range, limits::problem_digits>)};
}

LegPair read_legs(const JsonValue& json) {
  const std::vector<JsonValue>& items = json.items(2);
  return {items[0].count() - 1, items[1].count() - 1};
}

Run read_run(const JsonValue& json) {
  const std::vector<JsonValue>& items = json.items(4);
  const std::string& direction = items[3].string();
  if (direction != "along" && direction != "against") {
    items[3].refuse("expected 'along' or 'against'");
  }
  return {items[0].count(0), items[1].count(0), items[2].count(0), direction == "against"};
}

Zone read_zone(const JsonValue& json) {
  json.allow_only({"legs", "runs", "touches"});
  return {read_list(json["legs"], read_legs), read_list(json["runs"], read_run),
          read_list(json, "touches", read_legs)};
}

TouchStretch read_stretch(const JsonValue& json) {
  const std::vector<JsonValue>& items = json.items(3);
  return {read_number(items[0]), read_number(items[1]), read_number(items[2])};
}

Problem read_problem(const JsonValue& json) {
  const bool has_routes = json["front"].find("sections") != nullptr;
  json.allow_only(
      {"rule", "model", "rates", has_routes ? "zone" : "sections", "separation", "front", "rear"});
  Problem problem{
      has_routes ? read_route(json["front"]["sections"])
                 : read_list(json["sections"],
                             [](const JsonValue& item) { return read_parameters<Section>(item); }),
      read_parameters<Separation>(json["separation"], {"safe_height"}),
      read_method(json),
      read_plan(json["front"], has_routes),
      read_plan(json["rear"], has_routes),
      has_routes ? read_route(json["rear"]["sections"]) : std::vector<Section>(),
      read_optional(json, "zone", read_zone)};
  problem.separation.safe_height =
      read_optional(json["separation"], "safe_height", read_number<limits::problem_digits>);
  return problem;
}

Claim read_claim(const JsonValue& json) {
  Claim claim;
  const std::string& kind = json["kind"].string();
  const auto read = [&](std::string_view key, Rational& value) { value = read_number(json[key]); };
  if (kind == "gap") {
    json.allow_only({"kind", "min_margin", "lower", "upper", "stay", "apart"});
    claim.stay = read_optional(json, "stay", read_number<>);
    read("min_margin", claim.min_margin);
  } else if (kind == "margin") {
    json.allow_only({"kind", "gap", "lower", "upper", "apart"});
    const bool is_infinite =
        json["lower"].string() == infinite_margin && json["upper"].string() == infinite_margin;
    claim.kind = is_infinite ? ClaimKind::no_overlap : ClaimKind::margin;
    read("gap", claim.gap);
  } else if (kind == "clear") {
    json.allow_only({"kind", "gap", "apart"});
    claim.kind = ClaimKind::clear;
    read("gap", claim.gap);
  } else if (kind == "safe") {
    json.allow_only({"kind", "gap", "min_margin", "apart"});
    claim.kind = ClaimKind::safe;
    read("gap", claim.gap);
    read("min_margin", claim.min_margin);
  } else if (kind == "apart") {
    json.allow_only({"kind", "apart"});
    claim.kind = ClaimKind::apart;
    read("apart", claim.apart.emplace());
  } else {
    json["kind"].refuse("expected 'gap' or 'margin', or on a network 'clear', 'safe' or 'apart'");
  }
  claim.apart = read_optional(json, "apart", read_number<>);
  if (is_enclosure(claim)) {
    read("lower", claim.lower);
    read("upper", claim.upper);
  }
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
    json.allow_only({"condition", "pieces", "run", "stretch"});
    return {read_name<Condition>(json["condition"]),
            read_list(json["pieces"], [&](const JsonValue& item) { return read_piece(item); }),
            read_optional(json, "run", read_run), read_optional(json, "stretch", read_stretch)};
  }

 private:
  static constexpr std::size_t most_terms = 16;

  Piece read_piece(const JsonValue& json) {
    if (++pieces_ > limits::pieces) {
      json.refuse(fmt::format("past the limit of {} pieces", limits::pieces));
    }
    json.allow_only({"from", "to", "front", "rear", "ahead"});
    const auto proof = [&](const JsonValue& item) { return read_cell_proof(item); };
    return {read_pair<Knot>(json["from"]), read_pair<Knot>(json["to"]),
            read_list(json["front"], proof), read_list(json["rear"], proof),
            read_optional(json, "ahead", read_pair<Range>)};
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
    json.allow_only({"up_to", "goal", "terms", "guard"});
    const JsonValue& edge = json["up_to"];
    return {read_number(edge.is_list() ? edge.items(2)[0] : edge), read_number(json["goal"]),
            read_list(json["terms"], read_term),
            edge.is_list() ? std::optional(read_number(edge.items()[1])) : std::nullopt,
            read_optional(json, "guard", read_number<>).value_or(0)};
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

Approach read_approach(const JsonValue& json) {
  json.allow_only({"legs", "after", "front", "rear"});
  return {read_legs(json["legs"]), read_number(json["after"]), read_number(json["front"]),
          read_number(json["rear"])};
}

Approach read_touch(const JsonValue& json) {
  json.allow_only({"legs", "front", "rear"});
  return {read_legs(json["legs"]), 0, read_number(json["front"]), read_number(json["rear"])};
}

std::optional<Witness> read_witness(const JsonValue& json) {
  if (json.is_null()) {
    return std::nullopt;
  }
  json.allow_only({"condition", "front", "rear", "approach", "run", "touch"});
  return Witness{read_name<Condition>(json["condition"]),
                 read_sighting(json["front"]),
                 read_sighting(json["rear"]),
                 read_optional(json, "approach", read_approach),
                 read_optional(json, "run", read_run),
                 read_optional(json, "touch", read_touch)};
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
  if (!is_network(certificate.problem) && has_network_parts(certificate)) {
    json["problem"].refuse("what follows needs a network, and this is one track");
  }
  if (const int least = least_version(certificate); version < least) {
    json["format"].refuse(fmt::format("what follows needs {}",
                                      certificate_formats.at(static_cast<std::size_t>(least - 1))));
  }
  return certificate;
}

}  // namespace etagap
