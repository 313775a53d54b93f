#include "etagap/cli/output/json.hpp"

#include "etagap/cli/analysis/figures.hpp"

namespace etagap::cli {
namespace {

std::string figure(const Rational& value) { return to_decimal(value, 9); }

Json sighting_json(const Sighting& seen) {
  Json json{{"section", seen.section + 1},
            {"time", figure(seen.time)},
            {"position", figure(seen.position)},
            {"speed", figure(seen.speed)}};
  if (!seen.flight.empty()) {
    json["entry"] = figure(seen.flight.front().time);
    json["exit"] = figure(seen.flight.back().time);
    json["duration"] = figure(seen.flight.back().time - seen.flight.front().time);
  }
  for (const Rational& crossing : seen.crossings) {
    json["crossings"].push_back(figure(crossing));
  }
  return json;
}

}  // namespace

std::string to_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json bounds_json(const Rational& lower, const Rational& upper) {
  // A bound is a decimal already, unless it is a min_margin that was typed as a fraction.
  constexpr long places = 120;
  return {{"lower", to_decimal(lower, places, Round::down)},
          {"upper", to_decimal(upper, places, Round::up)}};
}

Json bounds_json(const Claim& claim) {
  return claim.kind == ClaimKind::no_overlap
             ? Json{{"lower", infinite_margin}, {"upper", infinite_margin}}
             : bounds_json(claim.lower, claim.upper);
}

Json method_json(const Method& method) {
  return {{"rule", name_of(method.rule)},
          {"model", name_of(method.model)},
          {"rates", name_of(method.rates)}};
}

Json columns_json(const ReadingReport& reading) {
  Json json{{"read", Json::array()}, {"unread", Json(reading.unread)}, {"roles", Json::array()}};
  for (const auto& [index, role, heading, notation] : reading.read) {
    json["read"].push_back(heading);
    json["roles"].push_back({{"role", role}, {"heading", heading}, {"notation", notation}});
  }
  return json;
}

Json worst_moment_json(const Certificate& certificate) {
  const std::optional<WorstMoment> worst = worst_moment(certificate);
  if (!worst) {
    return nullptr;
  }
  const Witness& witness = *worst->witness;
  return {{"condition", name_of(witness.condition)}, {"kind", worst->is_flown ? "flight" : "state"},
          {"front", sighting_json(witness.front)},   {"rear", sighting_json(witness.rear)},
          {"distance", figure(worst->distance)},     {"required", figure(worst->required)}};
}

}  // namespace etagap::cli
