#include "etagap/report/schedule/audit_formats.hpp"
#include "etagap/solver/pair/figures.hpp"
#include "etagap/traffic/capacity.hpp"

namespace etagap::report {
namespace {

/// Items are written one by one, since a million of them as one tree would take gigabytes.
template <class Item, class IsListed, class ToJson>
void append_list(std::string& text, const char* key, const Audit& audit,
                 const std::vector<Item>& items, const IsListed& is_listed, const ToJson& to_json) {
  text.append(",\n  \"").append(key).append("\": [");
  for (const Item& item : items) {
    if (is_listed(item)) {
      text += text.ends_with('[') ? "\n    " : ",\n    ";
      text += Json(to_json(audit, item)).dump(-1, ' ', false, Json::error_handler_t::replace);
    }
  }
  text += ']';
}

/// How the file was read, the method, and a network's figures by route and by place.
void add_basis(Json& json, const Audit& audit, const std::vector<std::string>& notes) {
  json["warnings"] = warnings_of(audit);
  json["notes"] = notes;
  json["columns"] = columns_json(audit.reading);
  json.update(method_json(audit.method));
  if (!audit.network) {
    return;
  }
  json["zones"] = audit.network->traffic->zones().size();
  for (const auto& [route, flights, tally] : audit.network->routes) {
    json["routes"].push_back({{"route", route->name}, {"flights", flights}});
    json["routes"].back().update(tally_json(audit, tally));
  }
  json["places"] = Json::array();
  for (const PlaceTally& place : audit.network->places) {
    if (is_troubled(place.tally)) {
      json["places"].push_back(Json::object({{"where", place.place.where}}));
      json["places"].back().update(tally_json(audit, place.tally));
    }
  }
}

Json overload_json(const Audit& audit, const Overload& overload) {
  Json json{{"waypoint", overload.waypoint}};
  for (const std::size_t flight : overload.flights) {
    json["flights"].push_back(audit.schedule.flights[flight].name);
  }
  for (const std::size_t flight : overload.flights) {
    json["lines"].push_back(audit.schedule.flights[flight].line);
  }
  json["visits"] = overload.visits;
  json["capacity"] = {{"flights", overload.capacity.flights},
                      {"per", to_exact(overload.capacity.per)}};
  return json;
}

Json delays_json(const Tally& tally) {
  return {{"delayed", tally.delayed},
          {"total_delay", to_decimal(tally.delay, 9)},
          {"longest_delay", to_decimal(tally.longest_delay, 9)}};
}

}  // namespace

Json finding_json(const Audit& audit, const Finding& finding) {
  const Flight& front = audit.schedule.flights[finding.pair.front];
  const Flight& rear = audit.schedule.flights[finding.pair.rear];
  Json json{{"front", front.name},
            {"rear", rear.name},
            {is_conflict(finding) ? "required" : "clear_above", clearing_gap(finding)},
            {"actual", actual_gap(finding)},
            {"front_line", front.line},
            {"rear_line", rear.line}};
  if (is_conflict(finding)) {
    json["verdict"] = name_of(finding.verdict);
  }
  if (finding.at && finding.earlier) {
    const auto& [east, north, up] = *finding.at;
    json.update({{"front_route", front.route->name},
                 {"rear_route", rear.route->name},
                 {"where", finding.where},
                 {"at", {to_decimal(east, 3), to_decimal(north, 3), to_decimal(up, 3)}},
                 {"later", to_exact(finding.clearing_gap - finding.gap)},
                 {"earlier", to_exact(*finding.earlier)}});
  }
  add_cause(json, finding.cause);
  return json;
}

Json tally_json(const Audit& audit, const Tally& tally) {
  Json json{{"conflicts", tally.conflicts}};
  if (is_planned(audit)) {
    json.update(delays_json(tally));
  }
  return json;
}

std::string audit_json(const Audit& audit) {
  const std::string& engine = audit.evidence.checker.engine;
  Json json{{"flights", audit.schedule.flights.size()},
            {"pairs", audit.pairs},
            {"further_pairs", audit.further_pairs},
            {"exclusive", audit.exclusive_neighbours},
            {"undecided", count(audit, Verdict::undecided)},
            {"checked_by", engine.empty() ? Json() : Json(engine)}};
  add_basis(json, audit, remarks(audit));
  if (audit.network) {
    const auto& [places, least] = audit.network->reliance.height;
    json["apart_by_height"] = {{"places", places},
                               {"least", least ? Json(to_exact(*least)) : Json()}};
  }
  std::string text = to_text(json);
  text.resize(text.rfind("\n}"));
  for (const auto& list : {std::pair("violations", FindingKind::conflict),
                           std::pair("hand_overs", FindingKind::hand_over),
                           std::pair("alongside", FindingKind::alongside)}) {
    const auto is_listed = [&](const Finding& finding) { return finding.kind == list.second; };
    append_list(text, list.first, audit, audit.findings, is_listed, finding_json);
  }
  append_list(
      text, "overloads", audit, audit.overloads, [](const Overload&) { return true; },
      overload_json);
  append_list(text, "reservations", audit, audit.findings, std::not_fn(is_conflict), finding_line);
  return text + "\n}\n";
}

std::string plan_json(const PlannedSchedule& planned) {
  const Audit& audit = planned.audit;
  Json json = delays_json(tally_of(audit.delays));
  json["flights_per_hour"] = flights_per_hour(planned.mean_gap);
  json["exclusive"] = audit.exclusive_pairs;
  std::vector<std::string> notes = audit.reading.notes;
  notes.emplace(notes.begin(), not_covered_note(schedule_allowances(audit.rules)));
  add_basis(json, audit, notes);
  Json& flights = json["flights"];
  for (std::size_t index = 0; index < audit.delays.size(); ++index) {
    const Flight& flight = audit.schedule.flights[index];
    flights.push_back({{"flight", flight.name},
                       {"line", flight.line},
                       {"entry", to_exact(flight.entry + audit.delays[index])},
                       {"delay", to_exact(audit.delays[index])}});
    if (audit.network) {
      flights.back()["route"] = flight.route->name;
    }
    if (audit.network || audit.schedule.columns.fixed) {
      flights.back()["fixed"] = flight.is_fixed;
    }
    if (audit.network || audit.rules.pad_capacity) {
      const std::string& where = audit.held_at[index];
      flights.back()["where"] = where.empty() ? Json() : Json(where);
    }
  }
  return to_text(json);
}

}  // namespace etagap::report
