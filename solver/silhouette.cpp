#include "etagap/solver/silhouette.hpp"

#include <algorithm>
#include <limits>

#include "etagap/solver/ties/tied_search.hpp"

namespace etagap {
namespace {

using namespace solver;

constexpr double off_the_route = std::numeric_limits<double>::lowest();

/// The greatest reach at each time, over all passages that the aircraft may be in.
std::vector<double> reaches(const Problem& problem, Condition condition, Role role,
                            std::vector<Passage> passages, const std::vector<double>& times) {
  const Transit<double> transit = transit_of<double>(std::move(passages), role);
  const std::vector<Phase<double>>& phases = transit.phases;
  const Envelope<double> envelope(problem, condition, role, transit);
  std::vector<double> result(times.size(), off_the_route);
  for (std::uint32_t index = 0; index < phases.size(); ++index) {
    const double start = phases[index].start->get_d();
    const double end = phases[index].end->get_d();
    for (auto time = std::ranges::lower_bound(times, start); time != times.end() && *time <= end;
         ++time) {
      double& reach = result[static_cast<std::size_t>(time - times.begin())];
      const double share = end > start ? std::min(1.0, (*time - start) / (end - start)) : 0;
      reach = std::max(reach, envelope.estimate_at(index, share).reach);
    }
  }
  return result;
}

std::vector<double> sample_times(const std::vector<Passage>& passages) {
  constexpr int steps = 240;
  const double first = first_entry(passages).get_d();
  const double last = last_exit(passages).get_d();
  std::vector<double> times;
  times.reserve(steps + 4 * passages.size());
  for (int step = 1; step < steps; ++step) {
    times.push_back(first + (last - first) * step / steps);
  }
  const double hair = (last - first) * 1e-6;
  for (const Passage& passage : passages) {
    const double opens = passage.early_in.get_d();
    const double closes = passage.late_out.get_d();
    times.insert(times.end(),
                 {std::max(first, opens - hair), opens, closes, std::min(last, closes + hair)});
  }
  std::ranges::sort(times);
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times;
}

}  // namespace

std::vector<Silhouette> silhouettes(const Problem& problem, Condition condition, Role role) {
  validate(problem);
  condition = side_condition(condition, role);
  const UpwardRounding rounding;
  const std::vector<Passage> passages = passages_for(problem, condition, role);
  const std::vector<double> times = sample_times(passages);
  // In the condition `order`, an aircraft's reach is its position: the least as the front, the
  // greatest as the rear.
  const Problem alone{
      sections_of(problem, role),
      problem.separation,
      {Rule::rss, model_of(problem.method, condition), rates_for(problem.method, condition)},
      plan_of(problem, role),
      plan_of(problem, role),
      is_network(problem) ? sections_of(problem, role) : std::vector<Section>()};
  const auto extreme = [&](Role as) {
    // The model of `alone` does not say whether the problem ties speeds: NMAC has no `paper`.
    return reaches(alone, Condition::order, as,
                   ties_speeds(problem) ? passages_for(alone, Condition::order, as) : passages,
                   times);
  };
  const std::vector<double> behind = extreme(Role::front);
  const std::vector<double> ahead = extreme(Role::rear);
  const std::vector<double> side = reaches(problem, condition, role, passages, times);
  std::vector<Silhouette> samples;
  samples.reserve(times.size());
  for (std::size_t index = 0; index < times.size(); ++index) {
    if (std::min({behind[index], ahead[index], side[index]}) > off_the_route) {
      samples.push_back({times[index], -behind[index], ahead[index],
                         role == Role::front ? -side[index] : side[index]});
    }
  }
  return samples;
}

}  // namespace etagap
