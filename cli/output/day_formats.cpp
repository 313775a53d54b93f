#include "etagap/cli/output/day_formats.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "etagap/cli/analysis/figures.hpp"

namespace etagap::cli {
namespace {

std::size_t conflicts_with(const Day& day, Verdict verdict) {
  return static_cast<std::size_t>(
      std::ranges::count(day.audit.conflicts, verdict,
                         [&](const Conflict& conflict) { return verdict_of(day, conflict); }));
}

bool is_at_open_crossing(const Day& day, const Conflict& conflict) {
  return day.traffic->zones()[day.audit.meetings[conflict.worst].zone].is_open;
}

ReadingReport with_day_warnings(const DayResult& result) {
  ReadingReport reading = result.basis.reading;
  reading.notes.insert(reading.notes.begin(), result.reliance.notes.begin(),
                       result.reliance.notes.end());
  if (result.day.traffic->method().rule == Rule::rss) {
    reading.notes.push_back(fmt::format("For each pair, {}", rss_alone_note));
  }
  if (std::ranges::any_of(result.day.audit.conflicts, [&](const Conflict& conflict) {
        return is_at_open_crossing(result.day, conflict);
      })) {
    reading.warnings.emplace_back(crossing_warning);
  }
  if (result.unflown > 0) {
    reading.warnings.push_back(
        fmt::format("No accepted certificate shows that {} can be flown; flown.csv says which.",
                    count_of(result.unflown, "flight")));
  }
  return reading;
}

void add_tally_cells(std::vector<std::string>& row, const Day& day, const Tally& tally) {
  if (is_planned(day)) {
    row.insert(row.end(),
               {std::to_string(tally.delayed), rounded(tally.delay), rounded(tally.longest_delay)});
  }
  if (!is_planned(day) || !day.audit.conflicts.empty()) {
    row.push_back(std::to_string(tally.conflicts));
  }
}

Rows tally_header(std::vector<std::string> header, const Day& day) {
  if (is_planned(day)) {
    header.insert(header.end(), {"delayed", "delay, s", "at most, s"});
  }
  if (!is_planned(day) || !day.audit.conflicts.empty()) {
    header.emplace_back("conflicts");
  }
  return {std::move(header)};
}

std::string conflict_line(const DayResult& result, const Conflict& conflict) {
  const Day& day = result.day;
  const bool is_refuted = verdict_of(day, conflict) == Verdict::refuted;
  const std::string mend = conflict.later == 0
                               ? "its certificate was not accepted"
                               : fmt::format("{} s later or {} s earlier clears it",
                                             to_exact(conflict.later), to_exact(conflict.earlier));
  return pair_line(day.traffic->schedule(), pair_of(day, conflict), is_refuted ? "" : "UNDECIDED: ",
                   fmt::format("{} at {}; {}", is_refuted ? "too close" : "they may meet",
                               where_text(result, conflict), mend));
}

}  // namespace

ExitCode exit_code(const DayResult& result, bool strict) {
  const Day& day = result.day;
  ExitCode code = strict && !day.audit.reservations.empty() ? ExitCode::refuted
                  : result.unflown > 0                      ? ExitCode::undecided
                                                            : ExitCode::success;
  for (const Conflict& conflict : day.audit.conflicts) {
    code = worse_of(code, etagap::exit_code(verdict_of(day, conflict)));
  }
  return code;
}

std::string day_headline(const DayResult& result) {
  const Day& day = result.day;
  const std::string flights = fmt::format("{} on {}", count_of(day.plan.entries.size(), "flight"),
                                          count_of(result.summary.routes.size(), "route"));
  const std::string among =
      fmt::format("{} {}", is_planned(day) ? "between fixed flights, of" : "among", flights);
  const std::size_t refuted = conflicts_with(day, Verdict::refuted);
  const std::size_t undecided = conflicts_with(day, Verdict::undecided);
  if (refuted > 0) {
    return fmt::format("NOT SAFE: {}{} {}.", count_of(refuted, "violation"),
                       undecided > 0 ? fmt::format(" and {} undecided", undecided) : "", among);
  }
  if (undecided > 0) {
    return fmt::format("UNDECIDED: {} {}.", count_of(undecided, "pair"), among);
  }
  if (result.unflown > 0) {
    return fmt::format("UNDECIDED: whether {} of {} can be flown.", result.unflown, flights);
  }
  if (!day.audit.reservations.empty()) {
    return fmt::format("CAUTION: {} {}. No two break the rule where it is proved.",
                       count_of_caveats(day.audit.reservations), among);
  }
  return day.plan.entries.size() == 1
             ? "There is only one flight, so there is no pair to check."
             : fmt::format("Proved safe: every pair of {}, in {}.", flights,
                           count_of(day.traffic->zones().size(), "zone"));
}

std::vector<std::string> day_remarks(const DayResult& result) {
  const Day& day = result.day;
  std::vector<std::string> remarks = audit_remarks(
      {with_day_warnings(result), result.basis.engine, result.basis.certificates,
       result.basis.columns},
      day.traffic->method(), day.audit.reservations, conflicts_with(day, Verdict::undecided) > 0);
  if (is_planned(day)) {
    remarks.back() =
        "Decided by the interval solver alone; etagap audit --out DIR adds certificates.";
  }
  return remarks;
}

Rows route_rows(const DayResult& result, std::size_t most, bool troubled_only) {
  Rows rows = tally_header({"route", "flights"}, result.day);
  for (const auto& [route, flights, tally] : result.summary.routes) {
    if (rows.size() <= most && (is_troubled(tally) || !troubled_only)) {
      rows.push_back({printable(route->name), std::to_string(flights)});
      add_tally_cells(rows.back(), result.day, tally);
    }
  }
  return rows;
}

Rows place_rows(const DayResult& result, std::size_t most) {
  Rows rows = tally_header({"place"}, result.day);
  for (const PlaceTally& place : result.summary.places) {
    if (rows.size() <= most && is_troubled(place.tally)) {
      rows.push_back({place.place.where});
      add_tally_cells(rows.back(), result.day, place.tally);
    }
  }
  return rows;
}

std::string where_text(const DayResult& result, const Conflict& conflict) {
  std::vector<std::string_view> names;
  for (const PlaceTally* place : places_of(result.day, result.summary, conflict)) {
    names.emplace_back(place->place.where);
  }
  return fmt::format("{}", fmt::join(names, ", and at "));
}

Json conflict_json(const DayResult& result, const Conflict& conflict) {
  const Schedule& schedule = result.day.traffic->schedule();
  const FlightPair pair = pair_of(result.day, conflict);
  Json json = pair_json(
      schedule, pair, "required",
      to_decimal(gap_of_pair(schedule, pair) + conflict.later, limits::typed_digits, Round::up));
  const auto& [east, north, up] = places_of(result.day, result.summary, conflict).front()->place.at;
  json.update({{"verdict", name_of(verdict_of(result.day, conflict))},
               {"front_route", schedule.flights[pair.front].route->name},
               {"rear_route", schedule.flights[pair.rear].route->name},
               {"where", where_text(result, conflict)},
               {"at", {to_decimal(east, 3), to_decimal(north, 3), to_decimal(up, 3)}},
               {"later", to_exact(conflict.later)},
               {"earlier", to_exact(conflict.earlier)}});
  return json;
}

Json tally_json(const Day& day, const Tally& tally) {
  Json json{{"conflicts", tally.conflicts}};
  if (is_planned(day)) {
    json.update({{"delayed", tally.delayed},
                 {"total_delay", to_decimal(tally.delay, 9)},
                 {"longest_delay", to_decimal(tally.longest_delay, 9)}});
  }
  return json;
}

void add_summary(Json& json, const DayResult& result) {
  json["zones"] = result.day.traffic->zones().size();
  json["routes"] = Json::array();
  for (const auto& [route, flights, tally] : result.summary.routes) {
    json["routes"].push_back({{"route", route->name}, {"flights", flights}});
    json["routes"].back().update(tally_json(result.day, tally));
  }
  json["places"] = Json::array();
  for (const PlaceTally& place : result.summary.places) {
    if (is_troubled(place.tally)) {
      json["places"].push_back(Json::object({{"where", place.place.where}}));
      json["places"].back().update(tally_json(result.day, place.tally));
    }
  }
}

std::string findings_text(const DayResult& result) {
  const Traffic& traffic = *result.day.traffic;
  std::string text;
  for (const Conflict& conflict : result.day.audit.conflicts) {
    text += conflict_line(result, conflict);
  }
  for (const Reservation& reservation : result.day.audit.reservations) {
    text += reservation_line(traffic.schedule(), reservation);
  }
  return text.empty() ? text : text + '\n';
}

std::string day_text(const DayResult& result) {
  return fmt::format("{}{}\n  {}\n", findings_text(result), day_headline(result),
                     fmt::join(day_remarks(result), "\n  "));
}

std::string day_json(const DayResult& result) {
  const Day& day = result.day;
  const std::vector<Meeting>& meetings = day.audit.meetings;
  std::size_t pairs = meetings.empty() ? 0 : 1;
  for (std::size_t index = 1; index < meetings.size(); ++index) {
    pairs += are_of_one_pair(meetings[index - 1], meetings[index]) ? 0U : 1U;
  }
  Json json{{"flights", day.plan.entries.size()},
            {"pairs", pairs},
            {"further_pairs", 0},
            {"exclusive", 0},
            {"undecided", conflicts_with(day, Verdict::undecided)},
            {"checked_by", result.basis.engine.empty() ? Json() : Json(result.basis.engine)},
            {"warnings", audit_warnings(with_day_warnings(result), day.audit.reservations)},
            {"notes", day_remarks(result)},
            {"columns", columns_json(result.basis.reading)}};
  json.update(method_json(day.traffic->method()));
  add_summary(json, result);
  const auto& [places, least] = result.reliance.height;
  json["apart_by_height"] = {{"places", places},
                             {"least", least ? Json(to_exact(*least)) : Json()}};
  std::string text = open_text(json);
  append_list(text, "violations", day.audit.conflicts,
              [&](const Conflict& conflict) { return conflict_json(result, conflict); });
  append_reservations(text, day.traffic->schedule(), day.audit.reservations);
  return text + "\n}\n";
}

}  // namespace etagap::cli
