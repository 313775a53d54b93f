#include "etagap/traffic/meetings.hpp"

#include <algorithm>
#include <numeric>

namespace etagap {

Timeline::Timeline(const Traffic& traffic, const Entries& entries)
    : marks_(traffic.courses().size()), ranks_(entries.size()) {
  const std::vector<Flight>& flights = traffic.schedule().flights;
  std::vector<std::size_t> order(entries.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t flight) {
    return std::tie(entries[flight], flights[flight].line);
  });
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    const std::size_t flight = order[rank];
    ranks_[flight] = rank;
    marks_[traffic.course_of(flight)].push_back({traffic.clock(entries[flight]), flight, rank});
  }
}

Entries entries_of(const Schedule& schedule) {
  Entries entries;
  entries.reserve(schedule.flights.size());
  std::ranges::transform(schedule.flights, std::back_inserter(entries), &Flight::entry);
  return entries;
}

Precedence precedence_of(const Traffic& traffic, const Meeting& meeting) {
  const bool is_reversed =
      traffic.course_of(meeting.pair.front) != traffic.zones()[meeting.zone].courses[0];
  return {meeting.zone, is_reversed ? 1U : 0U, traffic.plan_of(meeting.pair.front),
          traffic.plan_of(meeting.pair.rear)};
}

std::vector<Meeting> meetings_of(const Traffic& traffic, const Entries& entries) {
  const Timeline timeline(traffic, entries);
  std::vector<Meeting> meetings;
  for (std::size_t index = 0; index < traffic.zones().size(); ++index) {
    const SharedZone& zone = traffic.zones()[index];
    const auto visit = [&](const Timeline::Mark& one, const Timeline::Mark& other) {
      const Precedence precedence{index, 0, traffic.plan_of(one.flight),
                                  traffic.plan_of(other.flight)};
      if (other.entry.least - one.entry.most <= traffic.signalled_gap(precedence) &&
          one.entry.least - other.entry.most <= traffic.signalled_gap(reversed(precedence))) {
        require_room(meetings.size(), traffic.schedule());
        meetings.push_back({Timeline::pair_of(one, other), index});
      }
    };
    timeline.sweep(zone.courses[0], zone.courses[1], zone.reach[1], zone.reach[0], visit);
  }
  std::ranges::stable_sort(meetings, {},
                           [&](const Meeting& meeting) { return timeline.order_of(meeting.pair); });
  return meetings;
}

}  // namespace etagap
