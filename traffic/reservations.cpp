#include "etagap/traffic/reservations.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/certs/wording.hpp"
#include "etagap/certs/zones.hpp"
#include "etagap/traffic/alongside.hpp"
#include "etagap/traffic/capacity.hpp"

namespace etagap {
namespace {

FindingKind kind_of(const Watch& watch) {
  return watch.hand_over ? FindingKind::hand_over : FindingKind::alongside;
}

void add_hand_overs(const Traffic& traffic, const Capacities& capacities, const Problem& routes,
                    const Watch& blank, std::vector<Watch>& watches) {
  const Route* route = traffic.courses()[blank.courses[0]].example->route;
  for (const HandOver& hand_over : hand_overs_of(routes, capacities.counts_exit(route))) {
    Watch& watch = watches.emplace_back(blank);
    watch.hand_over = hand_over;
    if (hand_over.is_on_pad || !is_one_track(routes)) {
      watch.where = fmt::format("{} {}", hand_over.is_on_pad ? "on the pad" : "at",
                                in_quotes(traffic.names_of(blank.courses[0]).waypoints.back()));
    }
    const TickRange& exit = traffic.courses()[blank.courses[0]].widest.back();
    const TickRange& coming = traffic.courses()[blank.courses[1]].widest[hand_over.waypoint];
    watch.reach = {exit.least - coming.most,
                   exit.most - coming.least + to_ticks(hand_over.wait, Round::up)};
  }
}

/// A signalled gap in each order.
TickRange unsignalled(const Watch& watch, const Windows& one, const Windows& other) {
  return {-signalled_gap(watch.signals[1], other, one) - 1,
          signalled_gap(watch.signals[0], one, other)};
}

void add_stretches(const Traffic& traffic, const Problem& routes, const Watch& blank,
                   std::vector<Watch>& watches) {
  for (const Stretch& stretch : stretches_alongside(routes)) {
    Watch& watch = watches.emplace_back(blank);
    const auto& [start, end] = stretch.ways[0];
    watch.where = fmt::format(
        "for {} m, starting {}", to_decimal(end - start, 0),
        place_text(traffic.names_of(blank.courses[0]), round_to(start, 1, Round::nearest)));
    watch.milestones = std::make_shared<const std::array<std::vector<Milestone>, 2>>(
        std::array{milestones_alongside(routes, stretch),
                   milestones_alongside(swapped(routes), swapped(stretch))});
    for (std::size_t order = 0; order < 2; ++order) {
      const std::vector<Milestone>& milestones = watch.milestones->at(order);
      for (std::size_t index = 0; index < milestones.size(); index += 2) {
        watch.signals.at(order).push_back({&milestones[index], &milestones[index + 1]});
      }
    }
    watch.reach = unsignalled(watch, traffic.courses()[blank.courses[0]].widest,
                              traffic.courses()[blank.courses[1]].widest);
  }
}

void add_watches(const Traffic& traffic, const Capacities& capacities,
                 std::array<std::size_t, 2> courses, std::vector<Watch>& watches) {
  // A stretch is measured along the front's legs, so which is the front must not depend on entries.
  if (traffic.courses()[courses[1]].key < traffic.courses()[courses[0]].key) {
    std::swap(courses[0], courses[1]);
  }
  Problem routes = traffic.routes_of(courses);
  for (const Aircraft* front : traffic.courses()[courses[0]].types) {
    for (const Aircraft* rear : traffic.courses()[courses[1]].types) {
      routes.front.aircraft = *front;
      routes.rear.aircraft = *rear;
      add_hand_overs(traffic, capacities, routes, {courses, {front, rear}, ""}, watches);
      if (courses[0] != courses[1]) {
        routes = swapped(std::move(routes));
        add_hand_overs(traffic, capacities, routes, {{courses[1], courses[0]}, {rear, front}, ""},
                       watches);
        routes = swapped(std::move(routes));
      }
      if (traffic.method().rule != Rule::nmac) {
        add_stretches(traffic, routes, {courses, {front, rear}, ""}, watches);
      }
    }
  }
}

}  // namespace

std::string_view warning_of(FindingKind kind) {
  return kind == FindingKind::hand_over ? hand_over_warning : alongside_warning;
}

Watches::Watches(const Traffic& traffic, unsigned jobs)
    : traffic_(traffic), watches_(traffic.courses().size()), by_course_(watches_.size()) {
  const Capacities capacities(traffic.rules());
  traffic.for_each_near_pair(jobs, [&](std::size_t one, std::size_t other) {
    add_watches(traffic, capacities, {one, other}, watches_[one]);
  });
  for (const std::vector<Watch>& watches : watches_) {
    for (const Watch& watch : watches) {
      by_course_[watch.courses[0]].push_back(&watch);
      if (watch.courses[1] != watch.courses[0]) {
        by_course_[watch.courses[1]].push_back(&watch);
      }
    }
  }
}

std::optional<Range> Watches::gaps(const Watch& watch, std::size_t front, std::size_t rear) const {
  const DistinctPlan& one = traffic_.plans()[front];
  const DistinctPlan& other = traffic_.plans()[rear];
  if (watch.courses != std::array{one.course, other.course} ||
      watch.types != std::array{one.example->aircraft, other.example->aircraft}) {
    return std::nullopt;
  }
  if (watch.hand_over) {
    return close_gaps(*watch.hand_over, durations_of(*one.example), durations_of(*other.example),
                      traffic_.rules().separation.eta_tolerance);
  }
  const auto [least, most] = unsignalled(watch, one.windows, other.windows);
  return Range{to_seconds(least), to_seconds(most)};
}

/// Clearing one place can lead into another.
Rational Watches::clearing_gap(const Finding& reservation) const {
  const std::size_t first = traffic_.plan_of(reservation.pair.front);
  const std::size_t second = traffic_.plan_of(reservation.pair.rear);
  std::vector<Range> close;
  for (const Watch* watch : of(traffic_.plans()[first].course)) {
    if (kind_of(*watch) != reservation.kind) {
      continue;
    }
    if (const std::optional<Range> behind = gaps(*watch, first, second)) {
      close.push_back(*behind);
    }
    if (const std::optional<Range> ahead = gaps(*watch, second, first)) {
      close.push_back({-ahead->most, -ahead->least});
    }
  }
  std::ranges::sort(close, {}, &Range::least);
  Rational gap = reservation.gap;
  for (const auto& [least, most] : close) {
    gap = least <= gap ? std::max(gap, most) : gap;
  }
  return gap;
}

std::vector<Finding> Watches::among(const Entries& entries) const {
  std::vector<Finding> found;
  if (std::ranges::all_of(watches_, &std::vector<Watch>::empty)) {
    return found;
  }
  const Timeline timeline(traffic_, entries);
  const auto try_pair = [&](const Watch& watch, const Timeline::Mark& front,
                            const Timeline::Mark& rear) {
    const std::optional<Range> close =
        gaps(watch, traffic_.plan_of(front.flight), traffic_.plan_of(rear.flight));
    if (const Rational gap = entries[rear.flight] - entries[front.flight];
        close && close->least < gap && gap <= close->most) {
      require_room(found.size(), traffic_.schedule());
      found.push_back({Timeline::pair_of(front, rear), kind_of(watch), Verdict::undecided, abs(gap),
                       0, watch.where});
    }
  };
  for (const std::vector<Watch>& watches : watches_) {
    for (const Watch& watch : watches) {
      const auto [least, most] = watch.reach;
      const bool is_one_course = watch.courses[0] == watch.courses[1];
      timeline.sweep(watch.courses[0], watch.courses[1], is_one_course ? 0 : -least,
                     is_one_course ? std::max(most, -least) : most,
                     [&](const Timeline::Mark& one, const Timeline::Mark& other) {
                       try_pair(watch, one, other);
                       if (is_one_course) {
                         try_pair(watch, other, one);
                       }
                     });
    }
  }
  const auto order = [&](const Finding& each) {
    return std::pair(timeline.order_of(each.pair), each.kind);
  };
  std::ranges::stable_sort(found, {}, order);
  found.erase(std::ranges::unique(found, {}, order).begin(), found.end());
  for (Finding& reservation : found) {
    reservation.clearing_gap = clearing_gap(reservation);
  }
  return found;
}

}  // namespace etagap
