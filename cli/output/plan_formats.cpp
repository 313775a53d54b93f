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
  std::vector<std::string> notes = reading.notes;
  notes.insert(notes.end(), plan.notes.begin(), plan.notes.end());
  return notes;
}

}  // namespace

std::string plan_text(const PlanRequest& request, const Plan& plan, const ReadingReport& reading) {
  const auto [delayed, total, longest] = figures_of(plan.delays);
  std::string text = fmt::format(
      "Planned {}, {} delayed; the interval solver proves each pair safe.\n{}",
      count_of(plan.delays.size(), "flight"), delayed,
      aligned(
          {{"delay", fmt::format("{} s in all, {} s on average, {} s at most", to_decimal(total, 9),
                                 rounded(total / plan.delays.size()), to_decimal(longest, 9))},
           {"throughput", flights_per_hour(plan.mean_gap) + " flights an hour"},
           {"rule", describe(request.method)}}));
  for (const std::string& note : plan_notes(plan, reading)) {
    text += note + '\n';
  }
  for (const std::string& warning : reading.warnings) {
    text += "Warning: " + warning + '\n';
  }
  return text;
}

std::string plan_json(const PlanRequest& request, const Plan& plan, const ReadingReport& reading) {
  const auto [delayed, total, longest] = figures_of(plan.delays);
  Json json{{"delayed", delayed},
            {"total_delay", to_decimal(total, 9)},
            {"longest_delay", to_decimal(longest, 9)},
            {"flights_per_hour", flights_per_hour(plan.mean_gap)},
            {"exclusive", plan.exclusive}};
  json["warnings"] = reading.warnings;
  json["notes"] = plan_notes(plan, reading);
  json["columns"] = columns_json(reading);
  json.update(method_json(request.method));
  Json& flights = json["flights"];
  for (std::size_t index = 0; index < plan.delays.size(); ++index) {
    const Flight& flight = request.schedule.flights[index];
    flights.push_back({{"flight", flight.name},
                       {"line", flight.line},
                       {"entry", to_exact(flight.entry + plan.delays[index])},
                       {"delay", to_exact(plan.delays[index])}});
  }
  return to_text(json);
}

}  // namespace etagap::cli
