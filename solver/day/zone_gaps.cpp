#include "etagap/solver/day/zone_gaps.hpp"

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

bool ZoneGaps::is_loose(const Passing& passing) const {
  return has_windows_[passing.front] || has_windows_[passing.rear];
}

Rational ZoneGaps::signalled_safe_gap(const Passing& passing) const {
  // Each of two entries is rounded outward to a tick.
  return to_seconds(traffic_.signalled_gap(passing) + 3);
}

Rational ZoneGaps::safe_gap(const Passing& passing) {
  if (traffic_.zones()[passing.zone].is_open) {
    return signalled_safe_gap(passing);
  }
  return safe_gaps_.get(passing, [&] {
    const Problem problem = traffic_.problem_of(passing);
    const auto bounds = [&](std::size_t plan, Role role) {
      return bounds_.get({plan, role},
                         [&] { return std::make_shared<const FlightBounds>(problem, role); });
    };
    const std::optional<Rational> quick = quick_safe_gap(
        problem, *bounds(passing.front, Role::front), *bounds(passing.rear, Role::rear));
    return std::min(quick ? *quick : enclosure(passing).upper, signalled_safe_gap(passing));
  });
}

GapEnclosure ZoneGaps::enclosure(const Passing& passing) {
  return enclosures_.get(passing, [&] {
    GapEnclosure gap = enclose_gap(traffic_.problem_of(passing));
    if (gap.verdict == Verdict::apart) {
      gap.upper = -whole_stay(traffic_.problem_of(reversed(passing))) - 1;
      gap.lower = gap.upper;
    }
    return gap;
  });
}

Rational ZoneGaps::required_gap(const Passing& passing) {
  return traffic_.zones()[passing.zone].is_open
             ? safe_gap(passing)
             : std::min(safe_gap(passing), enclosure(passing).upper);
}

Verdict ZoneGaps::verdict_in_order(const Passing& passing, const Rational& gap) {
  const GapEnclosure known = enclosure(passing);
  if (known.verdict == Verdict::apart || gap >= known.upper) {
    return Verdict::proved;
  }
  return gap <= known.lower && known.verdict != Verdict::undecided
             ? Verdict::refuted
             : decide(traffic_.problem_of(passing), gap);
}

Ruling ZoneGaps::rule_on(const Passing& passing, const Rational& gap) {
  struct Order {
    Passing passing;
    Rational gap;
    bool is_reversed;
  };
  std::array<Order, 2> orders{{{passing, gap, false}, {reversed(passing), -gap, true}}};
  // The order that windows come nearer to showing is the one that holds, if either does.
  if (to_seconds(traffic_.signalled_gap(passing) - traffic_.signalled_gap(reversed(passing))) >
      2 * gap) {
    std::swap(orders[0], orders[1]);
  }
  for (const Order& order : orders) {
    if (order.gap >= signalled_safe_gap(order.passing) || order.gap >= safe_gap(order.passing)) {
      return {Verdict::proved, order.is_reversed};
    }
  }
  if (traffic_.zones()[passing.zone].is_open) {
    return {Verdict::undecided};
  }
  Verdict verdict = Verdict::refuted;
  for (const Order& order : orders) {
    const Verdict found = verdict_in_order(order.passing, order.gap);
    if (holds(found)) {
      return {Verdict::proved, order.is_reversed};
    }
    verdict = found == Verdict::undecided ? found : verdict;
  }
  return {verdict};
}

}  // namespace etagap
