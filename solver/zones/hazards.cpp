#include "etagap/solver/zones/hazards.hpp"

#include "etagap/certs/zones.hpp"

namespace etagap::solver {

Layout::Layout(const Problem& network)
    : problem(network),
      airspace(network),
      runs(network.method.rule == Rule::nmac ? std::vector<Run>() : runs_of(network)),
      ways{waypoint_ways(network.sections), waypoint_ways(network.rear_sections)} {
  if (!counts_touches(network) || (network.zone && network.zone->touches.empty())) {
    return;
  }
  touching = std::make_unique<Touching>(network);
  Dynamics<Rational> rear{};
  add_stop_line(network, 0, rear);
  const Rational& fastest = airspace.speeds(Role::front).most;
  longest_stops = {fastest * fastest / (-2 * network.front.aircraft.b_min),
                   speed_part(rear.overrun.value(), airspace.speeds(Role::rear).most)};
}

Hazards::Hazards(std::shared_ptr<const Layout> layout, std::optional<Rational> margin)
    : layout_(std::move(layout)), margin_(std::move(margin)) {
  const Problem& problem = layout_->problem;
  least_width_ = layout_->touching ? touching_width().get_d() / 2 : 0;
  if (margin_) {
    distance_ = problem.separation.safe_distance + *margin_;
  }
  if (problem.method.rule != Rule::rss) {
    duties_.push_back({Condition::nmac});
    legs_ = layout_->airspace.near_legs(distance_);
  }
  for (const Run& run : layout_->runs) {
    const auto& [front, rear] = layout_->ways;
    const TouchStretch ways{front[run.front], front[run.front + run.sections], rear[run.rear]};
    if (margin_ && !run.opposed) {
      duties_.insert(duties_.end(),
                     {{Condition::stopping, run, ways}, {Condition::order, run, ways}});
    } else if (offset() >= 0) {
      duties_.push_back({Condition::turns, run, ways});
    }
  }
}

std::vector<Condition> Hazards::covering_conditions() const {
  return !layout_->touching ? std::vector<Condition>()
         : margin_          ? std::vector{Condition::stopping, Condition::order}
                            : std::vector{Condition::turns};
}

/// With no margin to spare, the rear's stopping point is then level with the front or beyond it.
bool Hazards::is_within_touches(const Duty& duty) const {
  const Problem& problem = layout_->problem;
  if (!layout_->touching || !duty.run || duty.run->opposed || !margin_ || *margin_ > 0) {
    return false;
  }
  const std::vector<Leg>& legs = layout_->airspace.legs(Role::front);
  LegPair pair = legs_on(problem, *duty.run);
  bool counts = true;
  do {
    counts = !problem.zone || std::ranges::binary_search(problem.zone->touches, pair);
    pair = {pair.front + 1, pair.rear + 1};
  } while (counts && pair.front < legs.size() && legs[pair.front].start < duty.ways.front_end);
  return counts;
}

Rational Hazards::offset_on(const Duty& duty) const {
  const TouchStretch& ways = duty.ways;
  return offset() + ways.front_start - ways.rear_start;
}

Guard Hazards::guard(const Duty& duty, Role role) const {
  const TouchStretch& ways = duty.ways;
  if (role == Role::rear) {
    return {.line = ways.rear_start, .is_stretch = !duty.run};
  }
  if (!duty.run) {
    const std::vector<Rational>& starts = layout_->ways[0];
    return {.line = ways.front_end,
            .sections = static_cast<std::size_t>(std::ranges::upper_bound(starts, ways.front_end) -
                                                 starts.begin()),
            .is_stretch = true};
  }
  const Problem& problem = layout_->problem;
  const std::size_t end = duty.run->front + duty.run->sections;
  const bool may_wait =
      end == 0 || waypoint_speeds(problem.sections, problem.front.aircraft, end).least == 0;
  return {ways.front_end, may_wait ? end + 1 : end};
}

/// Up to some position the front breaks the condition with every rear that counts, and from some
/// position on the rear does with every front. A flight has a greater lead there than beyond.
Guard Hazards::narrow_guard(const Duty& duty, Role role) const {
  Guard narrow = guard(duty, role);
  const TouchStretch& stretch = duty.ways;
  const auto& [front_stop, rear_stop] = layout_->longest_stops;
  const std::vector<Rational>& ways = layout_->ways.at(static_cast<std::size_t>(role));
  const auto section_at = [&](const Rational& way) {
    return static_cast<std::size_t>(std::upper_bound(ways.begin() + 1, ways.end() - 1, way) -
                                    ways.begin() - 1);
  };
  const bool is_stopping = duty.condition == Condition::stopping;
  if (role == Role::front) {
    Rational surely = stretch.front_end;
    if (duty.condition != Condition::turns) {
      surely = std::min<Rational>(
          surely, stretch.front_start + offset() - (is_stopping ? front_stop : rear_stop));
    }
    const std::size_t section = section_at(surely);
    // A flight is at a waypoint in the section before it too, and that may be all that counts.
    narrow.window = {section > 0 && ways[section] == surely ? section - 1 : section,
                     narrow.sections};
  } else {
    Rational surely = stretch.rear_start;
    if (duty.condition != Condition::turns) {
      surely = std::max<Rational>(
          surely, stretch.front_end - offset_on(duty) + (is_stopping ? front_stop : 0));
    }
    const std::size_t section = section_at(stretch.rear_start - rear_stop);
    narrow.window = {section > 0 ? section - 1 : 0, section_at(surely) + 1};
  }
  return narrow;
}

template <class Real>
void Hazards::prepare() {
  auto& [ends, is_known, frontiers] = std::get<Known<Real>>(known_);
  if (is_known.size() == legs_.size()) {
    return;
  }
  is_known.resize(legs_.size());
  frontiers.resize(legs_.size());
  const Airspace& airspace = layout_->airspace;
  for (std::size_t leg = 0; leg < airspace.legs(Role::front).size(); ++leg) {
    ends[0].push_back(
        from_rational<Interval<Real>>(airspace.approaches(Role::front, leg).most).upper());
  }
  for (std::size_t leg = 0; leg < airspace.legs(Role::rear).size(); ++leg) {
    ends[1].push_back(
        from_rational<Interval<Real>>(airspace.approaches(Role::rear, leg).least).lower());
  }
}

template <class Real>
Frontier<Real>* Hazards::frontier(std::size_t index) {
  auto& [ends, is_known, frontiers] = std::get<Known<Real>>(known_);
  if (!is_known[index]) {
    if (Outline<Real> outline(layout_->airspace.space(legs_[index]), distance_);
        !outline.is_empty()) {
      frontiers[index] = std::make_unique<Frontier<Real>>(std::move(outline));
    }
    is_known[index] = true;
  }
  return frontiers[index].get();
}

Rational Hazards::judge(const Moment& moment, const Rational& sides_apart, Witness& witness) const {
  Rational unbroken = offset() + 1;
  if (is_touch(moment)) {
    return judge_touch(moment, sides_apart, witness);
  }
  if (moment.legs) {
    const LegSpace space = layout_->airspace.space(*moment.legs);
    const std::optional<Closest> closest =
        closest_in(space, std::array{front_at_least(space, witness.front.position),
                                     rear_at_most(space, witness.rear.position)});
    if (!closest || (distance_ && !is_within(closest, *distance_))) {
      return unbroken;
    }
    witness.approach = closest->approach;
    return offset();
  }
  const Run& run = witness.run.emplace(moment.run.value());
  const auto& [front, rear] = layout_->ways;
  if (witness.front.position > front[run.front + run.sections] ||
      rear_stop(witness.rear) < rear[run.rear]) {
    return unbroken;
  }
  if (moment.condition != Condition::turns) {
    return sides_apart - front[run.front] + rear[run.rear];
  }
  witness.condition = run.opposed ? Condition::turns : Condition::order;
  return offset();
}

Rational Hazards::rear_stop(const Sighting& rear) const {
  Dynamics<Rational> dynamics{};
  add_stop_line(layout_->problem, 0, dynamics);
  return rear.position + speed_part(dynamics.overrun.value(), rear.speed);
}

/// Any two places of the moment's legs will do, wherever the search looked.
Rational Hazards::judge_touch(const Moment& moment, const Rational& sides_apart,
                              Witness& witness) const {
  const LegSpace space = layout_->touching->airspace().space(moment.legs.value());
  std::vector<Plane> limits{front_at_least(space, witness.front.position),
                            rear_at_most(space, rear_stop(witness.rear))};
  if (moment.condition == Condition::turns) {
    witness.condition = Condition::order;
  } else {
    limits.push_back(
        blend(1, front_at_least(space, sides_apart - offset()), 1, rear_at_most(space, 0)));
  }
  const std::optional<Closest> closest = closest_in(space, limits);
  if (!is_within(closest, 0)) {
    return offset() + 1;
  }
  witness.touch = closest.value().approach;
  return offset();
}

Query network_query(std::shared_ptr<const Layout> layout, const std::optional<Rational>& margin,
                    const Rational& width) {
  return {Question::gap, margin.value_or(0), width,
          std::make_shared<Hazards>(std::move(layout), margin)};
}

template void Hazards::prepare<double>();
template void Hazards::prepare<Wide>();
template Frontier<double>* Hazards::frontier(std::size_t);
template Frontier<Wide>* Hazards::frontier(std::size_t);

}  // namespace etagap::solver
