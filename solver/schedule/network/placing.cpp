#include "etagap/solver/schedule/network/placing.hpp"

#include <limits>
#include <map>

#include "etagap/solver/schedule/bookings.hpp"

namespace etagap {
namespace {

/// Finds the least safe gap on a grid, and keeps what that took to learn.
class GridSearch {
 public:
  GridSearch(ZoneGaps& gaps, Rational step)
      : gaps_(gaps), step_(std::move(step)), known_(kept_borders) {}

  /// The least of `gap`, `gap + step` and so on that is proved safe.
  Rational least_safe(const Precedence& precedence, const Rational& gap) {
    Border border = known_.get(precedence, [&] { return first_border(precedence); });
    if (gap >= border.safe) {
      return gap;
    }
    Rational safe = gap + round_to(border.safe - gap, step_, Round::up);
    // A gap very near the least can take minutes to decide, so the search stops short of that.
    const Rational finest =
        round_to(gaps_.is_loose(precedence) ? Rational(1, 1000) : SolveOptions().tolerance, step_,
                 Round::up);
    if (border.unproved && safe - finest <= *border.unproved) {
      return safe;
    }
    // The safe gap is seldom far above the least, so the strides start short.
    for (Rational stride = finest; safe > gap; stride *= 2) {
      if (border.unproved) {
        stride = std::min(stride, round_to((safe - *border.unproved) / 2, finest, Round::up));
      }
      const Rational lower = std::max<Rational>(safe - stride, gap);
      if (border.unproved && lower <= *border.unproved) {
        break;
      }
      if (holds(decide(gaps_.traffic().problem_of(precedence), lower))) {
        border.safe = safe = lower;
      } else {
        border.unproved = lower;
      }
      stride = std::min<Rational>(stride, safe - gap + finest);
    }
    known_.put(precedence, border);
    return safe;
  }

 private:
  static constexpr std::size_t kept_borders = 400'000;

  struct Border {
    Rational safe;
    std::optional<Rational> unproved;  // the greatest gap that is known not to be proved
  };

  Border first_border(const Precedence& precedence) {
    Border border{gaps_.safe_gap(precedence), std::nullopt};
    if (gaps_.traffic().zones()[precedence.zone].is_open) {
      border.unproved = border.safe;
    } else if (!gaps_.is_loose(precedence)) {
      border.unproved = border.safe - SolveOptions().tolerance;
    }
    return border;
  }

  ZoneGaps& gaps_;
  Rational step_;
  RecentResults<Precedence, Border> known_;
};

/// On a run, a gap up to which the rear surely comes to some waypoint no later than the front.
std::optional<Ticks> surely_unsafe_gap(const Traffic& traffic, const Precedence& precedence) {
  const std::vector<Run>& runs = traffic.zones()[precedence.zone].zone.runs;
  if (runs.empty()) {
    return std::nullopt;
  }
  const Run& run = runs.front();
  const std::size_t front = precedence.order == 0 ? run.front : run.rear;
  const std::size_t rear = precedence.order == 0 ? run.rear : run.front;
  Ticks gap = std::numeric_limits<Ticks>::min();
  for (std::size_t step = 0; step <= run.sections; ++step) {
    const std::size_t same = rear + (run.opposed ? run.sections - step : step);
    gap = std::max(gap, traffic.plans()[precedence.front].windows[front + step].least -
                            traffic.plans()[precedence.rear].windows[same].most);
  }
  return gap;
}

class NetworkPlacer {
 public:
  NetworkPlacer(ZoneGaps& gaps, const Rational& step)
      : traffic_(gaps.traffic()),
        step_(step),
        search_(gaps, step),
        watches_(gaps.watches()),
        bookings_(traffic_.rules(), traffic_.schedule()),
        placed_(traffic_.courses().size()),
        latest_(traffic_.plans().size()) {
    placement_.entries = entries_of(traffic_.schedule());
    placement_.causes.resize(placement_.entries.size());
  }

  /// Enters a flight at the time that it has.
  void keep(std::size_t flight) {
    placed_[traffic_.course_of(flight)].emplace(traffic_.clock(placement_.entries[flight]).least,
                                                flight);
  }

  void fit(std::size_t flight) {
    flight_ = flight;
    move_to(round_to(placement_.entries[flight], step_, Round::up), std::nullopt);
    // Requests come in order and no slot ever opens, so what the last flight with this plan had to
    // pass over need not be searched again. That keeps an overloaded day linear.
    std::optional<std::size_t>& latest = latest_[traffic_.plan_of(flight)];
    if (latest && placement_.entries[*latest] > placement_.entries[flight]) {
      move_to(placement_.entries[*latest], placement_.causes[*latest]);
    }
    latest = flight;
    // Each move goes only as far as it must, so their order changes no entry. Windows are far
    // cheaper than a zone's gap, and a run's gap is mostly above that of the NMAC zone around it.
    while (waits_for_capacity() || gives_way(Reason::windows) || gives_way(Reason::run) ||
           gives_way(Reason::legs) || avoids_a_reservation()) {
    }
    keep(flight);
    bookings_.book(flight, placement_.entries[flight]);
  }

  Placement take() { return std::move(placement_); }

 private:
  enum class Reason { windows, run, legs };

  void move_to(const Rational& entry, std::optional<std::size_t> cause) {
    placement_.entries[flight_] = entry;
    placement_.causes[flight_] = cause;
    clock_ = traffic_.clock(entry);
  }

  /// Offers `moves` the flights of a course that enter from `before` this one to `after` it, the
  /// latest first, until it says that it has moved this one.
  template <class Moves>
  bool any_near(std::size_t course, Ticks before, Ticks after, const Moves& moves) {
    const std::multimap<Ticks, std::size_t>& placed = placed_[course];
    const Ticks earliest = clock_.least - before - 1;
    if (placed.empty() || placed.rbegin()->first < earliest) {
      return false;
    }
    for (auto other = placed.upper_bound(clock_.most + after);
         other != placed.begin() && (--other)->first >= earliest;) {
      if (moves(other->first, other->second)) {
        return true;
      }
    }
    return false;
  }

  bool waits_for_capacity() {
    const auto wait = bookings_.wait_for(flight_, placement_.entries[flight_]);
    if (wait) {
      move_to(round_to(wait->entry, step_, Round::up), traffic_.zones().size() + wait->counter);
    }
    return wait.has_value();
  }

  /// Moves the flight behind one that it would meet in some zone, if there is one.
  bool gives_way(Reason reason) {
    return std::ranges::any_of(
        traffic_.courses()[traffic_.course_of(flight_)].zones, [&](std::size_t index) {
          const SharedZone& zone = traffic_.zones()[index];
          const std::size_t order = zone.courses[1] == traffic_.course_of(flight_) ? 0 : 1;
          const auto moves = [&](Ticks entry, std::size_t other) {
            return goes_behind({index, order, traffic_.plan_of(other), traffic_.plan_of(flight_)},
                               other, entry, reason);
          };
          return zone.zone.runs.empty() == (reason == Reason::legs) &&
                 any_near(zone.courses.at(order), zone.reach.at(order), zone.reach.at(1 - order),
                          moves);
        });
  }

  /// `entry` is that of `other`, rounded down.
  bool goes_behind(const Precedence& behind, std::size_t other, Ticks entry, Reason reason) {
    const TickRange lead{clock_.least - entry - 1, clock_.most - entry};
    const std::optional<Ticks> too_soon = surely_unsafe_gap(traffic_, behind);
    const bool is_not_behind = too_soon && lead.most <= *too_soon;
    const bool is_not_ahead =
        too_soon && -lead.least <= surely_unsafe_gap(traffic_, reversed(behind));
    const Rational& start = placement_.entries[other];
    if (is_not_behind && is_not_ahead) {
      move_to(round_to(start + to_seconds(*too_soon), step_, Round::down) + step_, behind.zone);
      return true;
    }
    if (reason == Reason::windows || lead.least > traffic_.signalled_gap(behind) ||
        -lead.most > traffic_.signalled_gap(reversed(behind))) {
      return false;
    }
    const Rational gap = placement_.entries[flight_] - start;
    const auto is_ahead = [&] {
      return !is_not_ahead && search_.least_safe(reversed(behind), -gap) == -gap;
    };
    if (is_not_behind && is_ahead()) {
      return false;
    }
    const Rational needed = search_.least_safe(behind, gap);
    if (needed == gap || is_ahead()) {
      return false;
    }
    move_to(start + needed, behind.zone);
    return true;
  }

  /// Moves the flight past the gaps at which a watch gives cause, if it is in that role there.
  bool waits_out(const Watch& watch, Role role) {
    const bool is_rear = role == Role::rear;
    const auto moves = [&](Ticks /*entry*/, std::size_t other) {
      const auto [front, rear] = is_rear ? std::pair(other, flight_) : std::pair(flight_, other);
      const Rational gap = placement_.entries[rear] - placement_.entries[front];
      const std::optional<Range> close =
          watches_.gaps(watch, traffic_.plan_of(front), traffic_.plan_of(rear));
      if (!close || gap <= close->least || gap > close->most) {
        return false;
      }
      const Rational& entry = placement_.entries[other];
      move_to(is_rear ? round_to(entry + close->most, step_, Round::down) + step_
                      : round_to(entry - close->least, step_, Round::up),
              std::nullopt);
      return true;
    };
    const auto [least, most] = watch.reach;
    return watch.courses.at(is_rear ? 1 : 0) == traffic_.course_of(flight_) &&
           (is_rear ? any_near(watch.courses[0], most, -least, moves)
                    : any_near(watch.courses[1], -least, most, moves));
  }

  bool avoids_a_reservation() {
    return std::ranges::any_of(watches_.of(traffic_.course_of(flight_)), [&](const Watch* watch) {
      return waits_out(*watch, Role::rear) || waits_out(*watch, Role::front);
    });
  }

  const Traffic& traffic_;
  Rational step_;
  GridSearch search_;
  const Watches& watches_;
  Bookings bookings_;
  std::vector<std::multimap<Ticks, std::size_t>> placed_;  // by course, then by entry rounded down
  std::vector<std::optional<std::size_t>> latest_;         // by plan: the flight last fitted
  Placement placement_;
  std::size_t flight_ = 0;  // the one being fitted
  TickRange clock_;         // its entry
};

}  // namespace

Placement place_on_network(ZoneGaps& gaps, const Rational& step, const Workers& workers) {
  const std::vector<Flight>& flights = gaps.traffic().schedule().flights;
  NetworkPlacer planner(gaps, step);
  for (std::size_t flight = 0; flight < flights.size(); ++flight) {
    if (flights[flight].is_fixed) {
      planner.keep(flight);
    }
  }
  for (std::size_t flight = 0; flight < flights.size(); ++flight) {
    if (!flights[flight].is_fixed) {
      planner.fit(flight);
    }
    if (workers.progress) {
      workers.progress(workers.stage, flight + 1, flights.size());
    }
  }
  return planner.take();
}

}  // namespace etagap
