#include "etagap/solver/certify/separator.hpp"

#include <algorithm>
#include <deque>

#include "etagap/solver/numeric/short_numbers.hpp"

namespace etagap::solver {
namespace {

template <class Real>
struct Pin {
  std::size_t gate;
  Real value;
};

/// The lines through a pin that pass all gates admitted so far.
template <class Real>
class Fan {
 public:
  Fan(const std::vector<Gate<Real>>& gates, Pin<Real> pin) : gates_(gates), pin_(std::move(pin)) {}

  /// floor <= pin + slope * run <= ceiling, and slope >= 0.
  /// Narrows the fan to one more gate, unless that would close it.
  bool admit(std::size_t index) {
    const Real run = run_to(index);
    const auto [one, other] = std::minmax<Real>(
        {(gates_[index].floor - pin_.value) / run, (gates_[index].ceiling - pin_.value) / run});
    if (std::max(least_, one) > std::min(most_, other)) {
      return false;
    }
    least_ = std::max(least_, one);
    most_ = std::min(most_, other);
    return true;
  }

  /// Where the middle line meets an admitted gate.
  [[nodiscard]] Pin<Real> pin_at(std::size_t index) const {
    if (index == pin_.gate) {
      return pin_;
    }
    const Real value = pin_.value + (least_ + most_) / 2 * run_to(index);
    return {index, std::clamp(value, gates_[index].floor, gates_[index].ceiling)};
  }

 private:
  /// From the exact times, since two gates may be closer than floats can tell.
  [[nodiscard]] Real run_to(std::size_t index) const {
    return from_rational<Interval<Real>>(gates_[index].time - gates_[pin_.gate].time).lower();
  }

  const std::vector<Gate<Real>>& gates_;
  Pin<Real> pin_;
  Real least_ = 0;
  Real most_ = std::numeric_limits<Real>::max();
};

/// Lays the longest piece that it can through `pin`, within the gates `first` to `last`.
template <class Real>
std::array<Pin<Real>, 2> longest_piece(const std::vector<Gate<Real>>& gates, const Pin<Real>& pin,
                                       std::size_t first, std::size_t last) {
  Fan<Real> fan(gates, pin);
  std::size_t from = pin.gate;
  std::size_t to = pin.gate;
  for (bool grew = true; grew;) {
    const bool back = from > first && fan.admit(from - 1);
    const bool forth = to < last && fan.admit(to + 1);
    from -= back ? 1 : 0;
    to += forth ? 1 : 0;
    grew = back || forth;
  }
  if (from == to && first < last) {
    throw PrecisionExhausted("the separator is stuck");
  }
  return {fan.pin_at(from), fan.pin_at(to)};
}

}  // namespace

template <class Real>
std::vector<Knot> thread_gates(std::vector<Gate<Real>> gates) {
  const auto narrowest = std::ranges::min_element(
      gates, {}, [](const Gate<Real>& gate) -> Real { return gate.ceiling - gate.floor; });
  const Pin<Real> start{static_cast<std::size_t>(narrowest - gates.begin()),
                        (narrowest->floor + narrowest->ceiling) / 2};
  const Real clearance = (narrowest->ceiling - narrowest->floor) / 4;
  for (Gate<Real>& gate : gates) {
    gate.floor += clearance;
    gate.ceiling -= clearance;
  }
  const std::size_t last = gates.size() - 1;
  const auto [from, to] = longest_piece(gates, start, 0, last);
  std::deque<Pin<Real>> pins{from, to};
  while (pins.front().gate > 0) {
    pins.push_front(longest_piece(gates, pins.front(), 0, pins.front().gate)[0]);
  }
  while (pins.back().gate < last) {
    pins.push_back(longest_piece(gates, pins.back(), pins.back().gate, last)[1]);
  }
  const Rational step = power_of_ten(std::min(0L, decimal_exponent(to_rational(clearance))));
  std::vector<Knot> knots;
  knots.reserve(pins.size());
  for (const Pin<Real>& pin : pins) {
    const Rational value = round_to(to_rational(pin.value), step, Round::nearest);
    knots.push_back(
        {gates[pin.gate].time, knots.empty() ? value : std::max(value, knots.back().value)});
  }
  return knots;
}

template std::vector<Knot> thread_gates(std::vector<Gate<double>>);
template std::vector<Knot> thread_gates(std::vector<Gate<Wide>>);

}  // namespace etagap::solver
