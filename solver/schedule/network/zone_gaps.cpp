#include "etagap/solver/schedule/network/zone_gaps.hpp"

#include <algorithm>

#include "etagap/solver/zones/quick_gap.hpp"

namespace etagap {
namespace {

constexpr std::size_t kept_bounds = 8'192;
constexpr std::size_t kept_gaps = 400'000;

}  // namespace

ZoneGaps::ZoneGaps(const Traffic& traffic, unsigned jobs)
    : traffic_(traffic),
      watches_(traffic, jobs),
      bounds_(kept_bounds),
      safe_gaps_(kept_gaps),
      enclosures_(kept_gaps) {
  const auto is_range = [](const Range& duration) { return duration.least != duration.most; };
  for (const DistinctPlan& plan : traffic.plans()) {
    has_windows_.push_back(traffic.rules().separation.eta_tolerance > 0 ||
                           std::ranges::any_of(durations_of(*plan.example), is_range));
  }
}

bool ZoneGaps::is_loose(const Precedence& precedence) const {
  return has_windows_[precedence.front] || has_windows_[precedence.rear];
}

Rational ZoneGaps::signalled_safe_gap(const Precedence& precedence) const {
  // Each of two entries is rounded outward to a tick.
  return to_seconds(traffic_.signalled_gap(precedence) + 3);
}

Rational ZoneGaps::safe_gap(const Precedence& precedence) {
  if (traffic_.zones()[precedence.zone].is_open) {
    return signalled_safe_gap(precedence);
  }
  return safe_gaps_.get(precedence, [&] {
    const Problem problem = traffic_.problem_of(precedence);
    const auto bounds = [&](std::size_t plan, Role role) {
      return bounds_.get({plan, role},
                         [&] { return std::make_shared<const FlightBounds>(problem, role); });
    };
    const std::optional<Rational> quick = quick_safe_gap(
        problem, *bounds(precedence.front, Role::front), *bounds(precedence.rear, Role::rear));
    return std::min(quick ? *quick : enclosure(precedence).upper, signalled_safe_gap(precedence));
  });
}

GapEnclosure ZoneGaps::enclosure(const Precedence& precedence) {
  return enclosures_.get(precedence, [&] {
    GapEnclosure gap = enclose_gap(traffic_.problem_of(precedence));
    if (gap.verdict == Verdict::apart) {
      gap.upper = -whole_stay(traffic_.problem_of(reversed(precedence))) - 1;
      gap.lower = gap.upper;
    }
    return gap;
  });
}

Rational ZoneGaps::required_gap(const Precedence& precedence) {
  return traffic_.zones()[precedence.zone].is_open
             ? safe_gap(precedence)
             : std::min(safe_gap(precedence), enclosure(precedence).upper);
}

Verdict ZoneGaps::verdict_in_order(const Precedence& precedence, const Rational& gap) {
  const GapEnclosure known = enclosure(precedence);
  if (known.verdict == Verdict::apart || gap >= known.upper) {
    return Verdict::proved;
  }
  return gap <= known.lower && known.verdict != Verdict::undecided
             ? Verdict::refuted
             : decide(traffic_.problem_of(precedence), gap);
}

Ruling ZoneGaps::rule_on(const Precedence& precedence, const Rational& gap) {
  struct Order {
    Precedence precedence;
    Rational gap;
    bool is_reversed;
  };
  std::array<Order, 2> orders{{{precedence, gap, false}, {reversed(precedence), -gap, true}}};
  // The order that windows come nearer to showing is the one that holds, if either does.
  if (to_seconds(traffic_.signalled_gap(precedence) -
                 traffic_.signalled_gap(reversed(precedence))) > 2 * gap) {
    std::swap(orders[0], orders[1]);
  }
  for (const Order& order : orders) {
    if (order.gap >= signalled_safe_gap(order.precedence) ||
        order.gap >= safe_gap(order.precedence)) {
      return {Verdict::proved, order.is_reversed};
    }
  }
  if (traffic_.zones()[precedence.zone].is_open) {
    return {Verdict::undecided};
  }
  Verdict verdict = Verdict::refuted;
  for (const Order& order : orders) {
    const Verdict found = verdict_in_order(order.precedence, order.gap);
    if (holds(found)) {
      return {Verdict::proved, order.is_reversed};
    }
    verdict = found == Verdict::undecided ? found : verdict;
  }
  return {verdict};
}

}  // namespace etagap
