#include "etagap/solver/schedule/track/placing.hpp"

#include "etagap/solver/schedule/bookings.hpp"
#include "etagap/traffic/hand_over.hpp"

namespace etagap {
namespace {

class TrackPlacer {
 public:
  TrackPlacer(const RuleFile& rules, const Method& method, const Schedule& requests, Rational step)
      : requests_(requests),
        step_(std::move(step)),
        is_too_fine_(method.model == Model::exact && has_ties(rules.sections) &&
                     step_ < SolveOptions().tolerance),
        // An enclosure this narrow holds at most one point of the grid, which is decided by itself.
        options_{
            is_too_fine_ ? SolveOptions().tolerance : std::min(SolveOptions().tolerance, step_), 0},
        problem_{rules.sections, rules.separation, method, {}, {}},
        further_(requests, method.rule),
        waits_(rules, method, requests),
        bookings_(rules, requests),
        entries_(requests.flights.size()) {
    for (std::size_t flight = entries_.size(); flight-- > 0;) {
      if (requests.flights[flight].is_fixed) {
        fixed_.push_back(flight);
      }
    }
  }

  [[nodiscard]] const SolveOptions& options() const { return options_; }

  /// The capacity that last moved the flight that was placed last, or "".
  [[nodiscard]] std::string held_at() const {
    return counter_ ? bookings_.capacities().place_text(*counter_) : "";
  }

  /// Places the next flight that is not fixed. `minimal` has the minimal gaps between requests.
  const Rational& fit(std::size_t flight, const std::vector<GapEnclosure>& minimal) {
    for (Rational least = round_to(requests_.flights[flight].entry, step_, Round::up);;) {
      for (; !fixed_.empty() && requests_.flights[fixed_.back()].entry <= least;
           fixed_.pop_back()) {
        admit(fixed_.back(), requests_.flights[fixed_.back()].entry);
      }
      entries_[flight] = earliest_behind(flight, least, minimal);
      wait_out(flight, entries_[flight]);
      if (is_ahead_of_fixed(flight)) {
        bookings_.book(flight, entries_[flight]);
        return admit(flight, entries_[flight]);
      }
      least = round_to(requests_.flights[fixed_.back()].entry, step_, Round::up);
    }
  }

 private:
  const Rational& admit(std::size_t flight, const Rational& entry) {
    further_.pass(flight);
    placed_.push_back(flight);
    return entries_[flight] = entry;
  }

  Rational earliest_behind(std::size_t rear, Rational entry,
                           const std::vector<GapEnclosure>& minimal) {
    if (placed_.empty()) {
      return entry;
    }
    const auto keep_behind_flight = [&](std::size_t front) {
      if (front + 1 == rear) {
        keep_behind({front, rear}, minimal[front], entry);
      } else {
        assign_pair(requests_, {front, rear}, problem_);
        keep_behind({front, rear}, enclose_gap(problem_, options_), entry);
      }
    };
    keep_behind_flight(placed_.back());
    std::ranges::for_each(
        further_.of(rear, [&](std::size_t front) { return exit_of(front) < entry; }),
        keep_behind_flight);
    return entry;
  }

  /// Any wait can make a close hand-over: a flight that shared the route has now left.
  void wait_out(std::size_t rear, Rational& entry) {
    for (counter_.reset();;) {
      if (const auto wait = bookings_.wait_for(rear, entry)) {
        entry = round_to(wait->entry, step_, Round::up);
        counter_ = wait->counter;
      } else if (waits_.longest() > 0 && waits_for_hand_over(rear, entry)) {
        counter_.reset();
      } else {
        return;
      }
    }
  }

  /// At the entry that it has now.
  bool is_ahead_of_fixed(std::size_t front) {
    for (std::size_t turn = fixed_.size(); turn-- > 0;) {
      const std::size_t rear = fixed_[turn];
      const Rational& entry = requests_.flights[rear].entry;
      if (entry > exit_of(front) + waits_.longest()) {
        break;
      }
      const Rational gap = entry - entries_[front];
      assign_pair(requests_, {front, rear}, problem_);
      const Verdict verdict = gap > 0 ? decide(problem_, gap) : Verdict::refuted;
      if (!holds(verdict) || hands_over_closely(problem_, gap, verdict)) {
        return false;
      }
    }
    return true;
  }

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
    for (std::size_t turn = placed_.size();
         turn-- > 0 && entry <= exit_of(placed_[turn]) + waits_.longest();) {
      const std::size_t front = placed_[turn];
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
  Bookings bookings_;
  std::optional<std::size_t> counter_;
  std::vector<Rational> entries_;
  std::vector<std::size_t> placed_;  // in the order of entry
  std::vector<std::size_t> fixed_;   // those that are still to come, the next one last
};

}  // namespace

TrackPlacement place_on_track(const RuleFile& rules, const Method& method, const Schedule& requests,
                              const Rational& resolution, const Workers& workers) {
  TrackPlacer placer(rules, method, requests, resolution);
  std::vector<GapEnclosure> minimal(neighbour_count(requests));
  for_each_pair(rules, method, requests, all_neighbours(requests), workers,
                [&](std::size_t index, const Problem& problem) {
                  minimal[index] = enclose_gap(problem, placer.options());
                });
  std::vector<Rational> delays(requests.flights.size());
  std::vector<std::string> held_at(delays.size());
  for (std::size_t flight = 0; flight < delays.size(); ++flight) {
    if (!requests.flights[flight].is_fixed) {
      delays[flight] = placer.fit(flight, minimal) - requests.flights[flight].entry;
      held_at[flight] = placer.held_at();
    }
  }
  return {std::move(delays), std::move(held_at)};
}

}  // namespace etagap
