#include "etagap/solver/schedule/track/cover.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace etagap {
namespace {

class Coverer {
 public:
  Coverer(const RuleFile& rules, const Method& method, const Schedule& schedule,
          const std::vector<TrackPair>& pairs)
      : schedule_(schedule),
        all_(pairs),
        empty_{rules.sections, rules.separation, method, {}, {}} {}

  /// `pairs` all have the same two aircraft types.
  void cover(std::span<std::size_t> pairs, std::vector<TrackCover>& covers) const {
    TrackCover spanning = span_of(pairs);
    if (pairs.size() == 1 || serves_all(spanning, pairs)) {
      spanning.pairs.assign(pairs.begin(), pairs.end());
      std::ranges::sort(spanning.pairs);
      covers.push_back(std::move(spanning));
      return;
    }
    const std::size_t axis = widest_axis(pairs);
    std::ranges::sort(pairs, {},
                      [&](std::size_t pair) { return std::pair(coordinate(pair, axis), pair); });
    cover(pairs.first(pairs.size() / 2), covers);
    cover(pairs.subspan(pairs.size() / 2), covers);
  }

 private:
  [[nodiscard]] const Flight& front_of(std::size_t pair) const {
    return schedule_.flights[all_[pair].front];
  }
  [[nodiscard]] const Flight& rear_of(std::size_t pair) const {
    return schedule_.flights[all_[pair].rear];
  }

  [[nodiscard]] TrackCover span_of(std::span<const std::size_t> pairs) const {
    TrackCover cover{empty_, gap_of_pair(schedule_, all_[pairs.front()]), {}};
    assign_pair(schedule_, all_[pairs.front()], cover.problem);
    const auto widen = [](std::vector<Range>& ranges, const Flight& flight) {
      for (std::size_t section = 0; section < ranges.size(); ++section) {
        ranges[section].least = std::min(ranges[section].least, flight.durations[section].least);
        ranges[section].most = std::max(ranges[section].most, flight.durations[section].most);
      }
    };
    for (const std::size_t pair : pairs.subspan(1)) {
      cover.gap = std::min(cover.gap, gap_of_pair(schedule_, all_[pair]));
      widen(cover.problem.front.durations, front_of(pair));
      widen(cover.problem.rear.durations, rear_of(pair));
    }
    return cover;
  }

  [[nodiscard]] bool serves_all(const TrackCover& cover, std::span<const std::size_t> pairs) const {
    const Verdict shown = decide(cover.problem, cover.gap);
    Problem problem = empty_;
    return holds(shown) && std::ranges::all_of(pairs, [&](std::size_t pair) {
             assign_pair(schedule_, all_[pair], problem);
             return covers(cover.problem, problem) &&
                    covered_verdict(shown, problem, gap_of_pair(schedule_, all_[pair])) ==
                        all_[pair].verdict;
           });
  }

  /// Axis 0 is the gap; then come the front's and the rear's duration in each section.
  [[nodiscard]] double coordinate(std::size_t pair, std::size_t axis) const {
    if (axis == 0) {
      return rear_of(pair).entry.get_d() - front_of(pair).entry.get_d();
    }
    return (axis % 2 == 1 ? front_of(pair) : rear_of(pair)).durations[(axis - 1) / 2].most.get_d();
  }

  [[nodiscard]] std::size_t widest_axis(std::span<const std::size_t> pairs) const {
    std::vector<double> widths;
    for (std::size_t axis = 0; axis <= 2 * empty_.sections.size(); ++axis) {
      const auto along = [&](std::size_t pair) { return coordinate(pair, axis); };
      const auto [least, most] = std::ranges::minmax(pairs, {}, along);
      widths.push_back(along(most) - along(least));
    }
    return static_cast<std::size_t>(std::ranges::max_element(widths) - widths.begin());
  }

  const Schedule& schedule_;
  const std::vector<TrackPair>& all_;
  Problem empty_;
};

/// The pairs that hold, in groups that `precedes` does not tell apart in either flight.
template <class Precedes>
std::vector<std::vector<std::size_t>> holding_groups(const Schedule& schedule,
                                                     const std::vector<TrackPair>& pairs,
                                                     const Precedes& precedes) {
  const auto before = [&](const FlightPair& one, const FlightPair& other) {
    const std::vector<Flight>& flights = schedule.flights;
    return precedes(flights[one.front], flights[other.front]) ||
           (!precedes(flights[other.front], flights[one.front]) &&
            precedes(flights[one.rear], flights[other.rear]));
  };
  std::map<FlightPair, std::size_t, decltype(before)> places(before);
  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
    if (holds(pairs[pair].verdict)) {
      const std::size_t place = places.emplace(pairs[pair], places.size()).first->second;
      groups.resize(places.size());
      groups[place].push_back(pair);
    }
  }
  return groups;
}

/// With tied speeds, only a certificate for a flight's own plan shows that it can be flown. So
/// plans are spanned there only if they are too many.
std::vector<std::vector<std::size_t>> groups_to_span(const Problem& empty, const Schedule& schedule,
                                                     const std::vector<TrackPair>& pairs) {
  if (ties_speeds(empty)) {
    if (auto groups = holding_groups(schedule, pairs, plan_precedes);
        groups.size() <= most_unspanned_pairs) {
      return groups;
    }
  }
  return holding_groups(schedule, pairs, [](const Flight& one, const Flight& other) {
    return std::less<>()(one.aircraft, other.aircraft);
  });
}

}  // namespace

std::vector<TrackCover> cover_pairs(const RuleFile& rules, const Method& method,
                                    const Schedule& schedule, const std::vector<TrackPair>& pairs) {
  const Coverer coverer(rules, method, schedule, pairs);
  std::vector<TrackCover> covers;
  for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
    if (pairs[pair].verdict == Verdict::refuted) {
      std::array alone{pair};
      coverer.cover(alone, covers);
    }
  }
  for (std::vector<std::size_t>& group :
       groups_to_span({rules.sections, rules.separation, method, {}, {}}, schedule, pairs)) {
    coverer.cover(group, covers);
  }
  std::ranges::sort(covers, {}, [](const TrackCover& cover) { return cover.pairs.front(); });
  return covers;
}

}  // namespace etagap
