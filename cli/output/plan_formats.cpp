#include "etagap/cli/output/plan_formats.hpp"

#include <fmt/format.h>

#include <numeric>

#include "etagap/cli/analysis/figures.hpp"
#include "etagap/cli/output/json.hpp"
#include "etagap/cli/output/plain_text.hpp"

namespace etagap::cli {
namespace {

struct DelayFigures {
  std::size_t delayed = 0;
  Rational total, longest;
};

DelayFigures figures_of(const std::vector<Rational>& delays) {
  return {static_cast<std::size_t>(
              std::ranges::count_if(delays, [](const Rational& delay) { return delay > 0; })),
          std::accumulate(delays.begin(), delays.end(), Rational()),
          *std::ranges::max_element(delays)};
}

std::vector<std::string> plan_notes(const Plan& plan, const ReadingReport& reading) {
  std::vector<std::string> notes{std::string(not_covered_note)};
  notes.insert(notes.end(), reading.notes.begin(), reading.notes.end());
  notes.insert(notes.end(), plan.notes.begin(), plan.notes.end());
  return notes;
}

std::vector<std::string> plan_warnings(const Plan& plan, const ReadingReport& reading) {
  return audit_warnings(reading,
                        plan.day ? plan.day->audit.reservations : std::vector<Reservation>());
}

std::string worst_of_day(const DayResult& day) {
  constexpr std::size_t most_rows = 5;
  std::string text;
  for (const Rows& rows : {route_rows(day, most_rows, true), place_rows(day, most_rows)}) {
    text += rows.size() > 1 ? '\n' + as_columns(rows, 1) : "";
  }
  return text.empty() ? text : text + '\n';
}

}  // namespace

std::string plan_text(const PlanRequest& request, const Plan& plan, const ReadingReport& reading,
                      const DayResult* day) {
  const auto [delayed, total, longest] = figures_of(plan.delays);
  std::string text = day != nullptr ? findings_text(*day) : "";
  text += fmt::format(
      "Planned {}, {} delayed; the interval solver proves each pair safe.\n{}",
      count_of(plan.delays.size(), "flight"), delayed,
      aligned(
          {{"delay", fmt::format("{} s in all, {} s on average, {} s at most", to_decimal(total, 9),
                                 rounded(total / plan.delays.size()), to_decimal(longest, 9))},
           {"throughput", flights_per_hour(plan.mean_gap) + " flights an hour"},
           {"rule", describe(request.method)}}));
  if (day != nullptr) {
    text += worst_of_day(*day);
  }
  for (const std::string& note : plan_notes(plan, reading)) {
    text += note + '\n';
  }
  for (const std::string& warning : plan_warnings(plan, reading)) {
    text += "Warning: " + warning + '\n';
  }
  return text;
}

std::string plan_json(const PlanRequest& request, const Plan& plan, const ReadingReport& reading,
                      const DayResult* day) {
  const auto [delayed, total, longest] = figures_of(plan.delays);
  Json json{{"delayed", delayed},
            {"total_delay", to_decimal(total, 9)},
            {"longest_delay", to_decimal(longest, 9)},
            {"flights_per_hour", flights_per_hour(plan.mean_gap)},
            {"exclusive", plan.exclusive}};
  json["warnings"] = plan_warnings(plan, reading);
  json["notes"] = plan_notes(plan, reading);
  json["columns"] = columns_json(reading);
  json.update(method_json(request.method));
  if (day != nullptr) {
    add_summary(json, *day);
  }
  Json& flights = json["flights"];
  for (std::size_t index = 0; index < plan.delays.size(); ++index) {
    const Flight& flight = request.schedule.flights[index];
    flights.push_back({{"flight", flight.name},
                       {"line", flight.line},
                       {"entry", to_exact(flight.entry + plan.delays[index])},
                       {"delay", to_exact(plan.delays[index])}});
    if (day != nullptr) {
      const std::optional<std::size_t>& cause = day->day.plan.causes[index];
      const DaySummary& summary = day->summary;
      flights.back().update(
          {{"route", flight.route->name},
           {"fixed", flight.is_fixed},
           {"where",
            cause ? Json(summary.places[summary.place_of_zone.at(*cause)].place.where) : Json()}});
    }
  }
  return to_text(json);
}

}  // namespace etagap::cli
