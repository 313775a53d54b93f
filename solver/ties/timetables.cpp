#include "etagap/solver/ties/timetables.hpp"

#include "etagap/solver/numeric/short_numbers.hpp"
#include "etagap/solver/ties/cases.hpp"

namespace etagap::solver {
namespace {

using Guide = Chain<double>;

constexpr std::size_t pin_radius = 8;

double middle_of(const Guide::Span& span) { return (span.low + span.high) / 2; }

/// Fixes the time, the ETA and the speed at one waypoint, by bisection where their middles fail.
class Pin {
 public:
  Pin(Guide& chain, std::size_t waypoint)
      : chain_(chain),
        stretch_(around(std::min(waypoint, chain.sections() - 1), pin_radius, chain.sections())),
        slots_{slot_of(waypoint, Quantity::entry_time), slot_of(waypoint, Quantity::entry_eta),
               slot_of(waypoint, Quantity::entry_speed)} {}

  bool place(std::size_t depth = 0) {
    const std::size_t mark = chain_.changes().size();
    if (std::ranges::all_of(slots_, [&](std::size_t slot) { return fix(slot); })) {
      return true;
    }
    chain_.undo_to(mark);
    for (std::size_t turn = depth; turn < depth + slots_.size() && tries_left_ > 0; ++turn) {
      const std::size_t slot = slots_.at(turn % slots_.size());
      if (!is_fixed(slot)) {
        --tries_left_;
        const double middle = middle_of(chain_[slot]);
        return std::ranges::any_of(std::array{false, true}, [&](bool above) {
          chain_.undo_to(mark);
          return chain_.assume(slot, above, middle) && chain_.settle(stretch_, slot) &&
                 place(turn + 1);
        });
      }
    }
    exhausted_ = false;
    return false;
  }

  /// After `place` has failed: whether every part was shown to hold no flight.
  [[nodiscard]] bool is_exhausted() const { return exhausted_; }

 private:
  [[nodiscard]] bool is_fixed(std::size_t slot) const {
    return chain_[slot].high - chain_[slot].low <= 32 * chain_.pad(slot);
  }

  bool fix(std::size_t slot) {
    const double middle = middle_of(chain_[slot]);
    return is_fixed(slot) || (chain_.assume(slot, true, middle) &&
                              chain_.assume(slot, false, middle) && chain_.settle(stretch_, slot));
  }

  Guide& chain_;
  Stretch stretch_;
  std::array<std::size_t, 3> slots_;
  int tries_left_ = 60;
  bool exhausted_ = true;
};

/// Pins every waypoint, going out from `first`. Returns the one that fails, if any.
std::optional<std::size_t> pin_all(Guide& chain, std::size_t first) {
  for (std::size_t distance = 0; distance <= chain.sections(); ++distance) {
    for (const std::size_t waypoint : {first + distance, first - distance - 1}) {
      if (waypoint <= chain.sections() && !Pin(chain, waypoint).place()) {
        return waypoint;
      }
    }
  }
  return std::nullopt;
}

std::vector<double> times_of(const Guide& chain) {
  std::vector<double> times;
  for (std::size_t waypoint = 0; waypoint <= chain.sections(); ++waypoint) {
    times.push_back(middle_of(chain[slot_of(waypoint, Quantity::entry_time)]));
  }
  return times;
}

}  // namespace

Timetable Timetables::edges() const {
  const bool late = role_ == Role::front;
  Timetable times{late ? loose_->front().late_in : loose_->front().early_in};
  times.reserve(loose_->size() + 1);
  for (const Passage& passage : *loose_) {
    times.push_back(late ? passage.late_out : passage.early_out);
  }
  return times;
}

Chain<double>& Timetables::root() {
  if (!root_) {
    Guide chain(*problem_, role_, rates_, 0);
    if (!chain.settle({0, chain.sections()})) {
      throw NoFlight();
    }
    root_ = std::move(chain);
  }
  return *root_;
}

/// Rational times within about `room` of the floats, which keep the schedule and the speed limits
/// exactly. An edge of what those allow is preferred, since the worst flights lie on one.
std::optional<Timetable> Timetables::exact(const std::vector<double>& times, double room) const {
  const Rational& tolerance = problem_->separation.eta_tolerance;
  const std::vector<Range>& durations = plan_of(*problem_, role_).durations;
  Timetable timetable;
  Range eta;
  for (const double guess : times) {
    Range allowed{-tolerance, tolerance};
    if (!timetable.empty()) {
      const std::size_t section = timetable.size() - 1;
      const Range taken = loose_duration(*problem_, role_, section);
      eta = {eta.least + durations[section].least, eta.most + durations[section].most};
      allowed = {std::max<Rational>(eta.least - tolerance, timetable.back() + taken.least),
                 std::min<Rational>(eta.most + tolerance, timetable.back() + taken.most)};
    }
    if (allowed.least > allowed.most) {
      return std::nullopt;
    }
    const Rational near =
        to_rational(room + 1e-11 * (std::abs(guess) + std::min(1.0, std::abs(times.back()))));
    const Rational step = power_of_ten(decimal_exponent(near));
    const Rational wanted = to_rational(guess);
    const Rational& edge = 2 * wanted < allowed.least + allowed.most ? allowed.least : allowed.most;
    const Rational& time = timetable.emplace_back(
        abs(edge - wanted) <= near
            ? edge
            : std::clamp(round_to(wanted, step, Round::nearest), allowed.least, allowed.most));
    eta = {std::max<Rational>(eta.least, time - tolerance),
           std::min<Rational>(eta.most, time + tolerance)};
  }
  return timetable;
}

std::vector<Timetable> Timetables::central() {
  const UpwardRounding rounding;
  std::vector<Timetable> found;
  std::size_t first = 0;
  // Where pinning fails is the tightest place, and so a better one to start from.
  for (int attempt = 0; attempt < 4; ++attempt) {
    Guide chain = root();
    if (Pin pin(chain, first); !pin.place() && pin.is_exhausted()) {
      throw NoFlight();
    }
    chain = root();
    if (const std::optional<std::size_t> failed = pin_all(chain, first)) {
      first = *failed;
      continue;
    }
    for (const double room : {1e-2, 1e-5, 1e-8, 0.0}) {
      if (std::optional<Timetable> timetable = exact(times_of(chain), room)) {
        found.push_back(*std::move(timetable));
      }
    }
    break;
  }
  return found;
}

Chain<double> Timetables::cut_at(const Target& target) {
  Guide chain = root();
  chain.cut(target.section, target.way);
  return chain;
}

bool Timetables::aim(Guide& chain, const Target& target, double allowed) const {
  const bool late = role_ == Role::front;
  const double side = late ? 1 : -1;
  const std::size_t waypoint = target.section + 1;
  return chain.assume(slot_of(waypoint, Quantity::entry_time), late,
                      target.time - side * allowed) &&
         (!target.speed_matters ||
          chain.assume(slot_of(waypoint, Quantity::entry_speed), !late,
                       target.speed + side * allowed * *target.speed_matters)) &&
         chain.settle({0, chain.sections()}, slot_of(waypoint, Quantity::entry_time),
                      allowed / 1024);
}

double Timetables::shortfall(const Target& target) {
  const UpwardRounding rounding;
  Guide chain = cut_at(target);
  const std::size_t slot = slot_of(target.section + 1, Quantity::entry_time);
  const auto is_enough = [&](double allowed) {
    chain.undo_to(0);
    return aim(chain, target, allowed);
  };
  double low = 64 * chain.pad(slot);
  double high = chain[slot].high - chain[slot].low + low;
  if (is_enough(low)) {
    return 0;
  }
  while (high > low * 1.02) {
    const double middle = std::sqrt(low * high);
    (is_enough(middle) ? high : low) = middle;
  }
  return high;
}

std::vector<Timetable> Timetables::near(const Target& target, double allowed) {
  const UpwardRounding rounding;
  Guide chain = cut_at(target);
  std::vector<Timetable> found;
  if (!aim(chain, target, allowed) || pin_all(chain, target.section + 1)) {
    return found;
  }
  std::vector<double> times = times_of(chain);
  times.erase(times.begin() + static_cast<long>(target.section) + 1);
  for (const double room : {std::min(allowed, 1e-6), allowed / 256, 0.0}) {
    if (std::optional<Timetable> timetable = exact(times, room)) {
      found.push_back(*std::move(timetable));
    }
  }
  return found;
}

}  // namespace etagap::solver
