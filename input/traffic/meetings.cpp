#include "etagap/input/traffic/meetings.hpp"

#include <fmt/format.h>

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

void require_room(std::size_t count, const Schedule& schedule) {
  if (count == limits::schedule_pairs) {
    throw InputError(fmt::format("{}: past the limit of {} pairs to prove or to report",
                                 printable(schedule.file), limits::schedule_pairs));
  }
}

Entries entries_of(const Schedule& schedule) {
  Entries entries;
  entries.reserve(schedule.flights.size());
  std::ranges::transform(schedule.flights, std::back_inserter(entries), &Flight::entry);
  return entries;
}

Passing passing_of(const Traffic& traffic, const Meeting& meeting) {
  const bool is_reversed =
      traffic.course_of(meeting.first) != traffic.zones()[meeting.zone].courses[0];
  return {meeting.zone, is_reversed ? 1U : 0U, traffic.plan_of(meeting.first),
          traffic.plan_of(meeting.second)};
}

std::vector<Meeting> meetings_of(const Traffic& traffic, const Entries& entries) {
  const Timeline timeline(traffic, entries);
  std::vector<Meeting> meetings;
  for (std::size_t index = 0; index < traffic.zones().size(); ++index) {
    const SharedZone& zone = traffic.zones()[index];
    const auto visit = [&](const Timeline::Mark& one, const Timeline::Mark& other) {
      const Passing passing{index, 0, traffic.plan_of(one.flight), traffic.plan_of(other.flight)};
      if (other.entry.least - one.entry.most <= traffic.signalled_gap(passing) &&
          one.entry.least - other.entry.most <= traffic.signalled_gap(reversed(passing))) {
        require_room(meetings.size(), traffic.schedule());
        meetings.push_back(one.rank < other.rank ? Meeting{one.flight, other.flight, index}
                                                 : Meeting{other.flight, one.flight, index});
      }
    };
    timeline.sweep(zone.courses[0], zone.courses[1], zone.reach[1], zone.reach[0], visit);
  }
  std::ranges::stable_sort(meetings, {}, [&](const Meeting& meeting) {
    return timeline.order_of(meeting.first, meeting.second);
  });
  return meetings;
}

}  // namespace etagap
