#include "etagap/solver/schedule/plan.hpp"

#include "etagap/solver/schedule/journeys.hpp"

namespace etagap {
namespace {

class Planner {
 public:
  Planner(const RuleFile& rules, const Method& method, const Schedule& requests, Rational step)
      : requests_(requests),
        step_(std::move(step)),
        is_too_fine_(method.model == Model::exact && has_ties(rules.sections) &&
                     step_ < SolveOptions().tolerance),
        // An enclosure this narrow holds at most one point of the grid, which is decided by itself.
        options_{
            is_too_fine_ ? SolveOptions().tolerance : std::min(SolveOptions().tolerance, step_), 0},
        problem_{rules.sections, rules.separation, method, {}, {}},
        further_(requests, method.rule),
        waits_(rules, method, requests) {
    entries_.reserve(requests.flights.size());
  }

  [[nodiscard]] const SolveOptions& options() const { return options_; }

  /// Plans the next flight, given its minimal gap behind the one before; returns its entry.
  const Rational& add(const GapEnclosure* behind_neighbour) {
    const std::size_t rear = entries_.size();
    Rational entry = round_to(requests_.flights[rear].entry, step_, Round::up);
    if (behind_neighbour != nullptr) {
      keep_behind(neighbours(rear - 1), *behind_neighbour, entry);
      const auto has_left = [&](std::size_t front) { return exit_of(front) < entry; };
      for (const std::size_t front : further_.of(rear, has_left)) {
        assign_pair(requests_, {front, rear}, problem_);
        keep_behind({front, rear}, enclose_gap(problem_, options_), entry);
      }
      // Waiting for one hand-over can make another: a flight that shared the route has now left.
      while (waits_.longest() > 0 && waits_for_hand_over(rear, entry)) {
      }
    }
    return entries_.emplace_back(std::move(entry));
  }

 private:
  [[nodiscard]] Rational first_step_after(const Rational& time) const {
    return round_to(time, step_, Round::down) + step_;
  }

  /// The last entry at which another flight can still share the route with this one.
  [[nodiscard]] Rational exit_of(std::size_t flight) const {
    return entries_[flight] + whole_stay(requests_.flights[flight], problem_.separation);
  }

  void keep_behind(const FlightPair& pair, const GapEnclosure& gap, Rational& entry) {
    const Rational& before = entries_[pair.front];
    // With tied speeds and a tolerance even a negative gap can be safe, but the order is kept.
    entry = std::max(entry, first_step_after(before + std::max<Rational>(gap.lower, 0)));
    if (entry - before < gap.upper) {
      assign_pair(requests_, pair, problem_);
      if (is_too_fine_ || !holds(decide(problem_, entry - before))) {
        entry = first_proved(before, entry, round_to(before + gap.upper, step_, Round::up));
      }
    }
  }

  /// Halves the steps between two entries, of which a wide enclosure can hold many. It stops at a
  /// millisecond, since a gap so near the least can take long to decide.
  [[nodiscard]] Rational first_proved(const Rational& before, Rational unproved,
                                      Rational proved) const {
    while (proved - unproved > std::max(step_, Rational(1, 1000))) {
      const Rational middle = round_to((unproved + proved) / 2, step_, Round::down);
      (holds(decide(problem_, middle - before)) ? proved : unproved) = middle;
    }
    return proved;
  }

  /// Whether the front has left by `entry`, which with tied speeds can be before its exit_of.
  bool has_left_by(const FlightPair& pair, const Rational& entry) {
    if (exit_of(pair.front) < entry || !has_ties(problem_.sections)) {
      return exit_of(pair.front) < entry;
    }
    assign_pair(requests_, pair, problem_);
    return decide(problem_, entry - entries_[pair.front]) == Verdict::exclusive;
  }

  /// Moves `entry` past a close hand-over, if it makes one.
  bool waits_for_hand_over(std::size_t rear, Rational& entry) {
    // Planned flights leave in order, so the search ends at the first that is long gone.
    for (std::size_t front = rear; front-- > 0 && entry <= exit_of(front) + waits_.longest();) {
      const Rational exit = exit_of(front);
      const Rational last_close =
          exit + waits_.between(requests_.flights[front], requests_.flights[rear]);
      if (exit < last_close && entry <= last_close && has_left_by({front, rear}, entry)) {
        entry = first_step_after(last_close);
        return true;
      }
    }
    return false;
  }

  const Schedule& requests_;
  Rational step_;
  bool is_too_fine_;  // with ties, a gap that near the least takes minutes to decide
  SolveOptions options_;
  Problem problem_;
  FurtherFronts further_;
  HandOverWaits waits_;
  std::vector<Rational> entries_;
};

}  // namespace

std::vector<Rational> plan_delays(const RuleFile& rules, const Method& method,
                                  const Schedule& requests, const Rational& resolution,
                                  const Workers& workers) {
  require_flyable(rules, method, requests, workers.jobs);
  Planner planner(rules, method, requests, resolution);
  std::vector<GapEnclosure> minimal(neighbour_count(requests));
  for_each_pair(rules, method, requests, all_neighbours(requests), workers,
                [&](std::size_t index, const Problem& problem) {
                  minimal[index] = enclose_gap(problem, planner.options());
                });
  std::vector<Rational> delays;
  delays.reserve(requests.flights.size());
  for (const Flight& flight : requests.flights) {
    delays.emplace_back(planner.add(delays.empty() ? nullptr : &minimal[delays.size() - 1]) -
                        flight.entry);
  }
  return delays;
}

}  // namespace etagap
