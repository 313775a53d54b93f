#include "in_space.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace etagap::testing {
namespace {

constexpr double no_margin = std::numeric_limits<double>::infinity();

/// Where a shared stretch starts on each route, and ends on the front's.
struct Shared {
  double front_start, front_end, rear_start;
  bool opposed;
};

double way_to(const std::vector<Section>& sections, std::size_t waypoint) {
  double way = 0;
  for (std::size_t index = 0; index < waypoint; ++index) {
    way += sections[index].length.get_d();
  }
  return way;
}

Position point_of(const std::vector<Section>& sections, std::size_t waypoint) {
  return waypoint < sections.size() ? sections[waypoint].points.front()
                                    : sections.back().points.back();
}

/// Every chain of common sections from every common waypoint, less those inside a longer one.
std::vector<Shared> shared_stretches(const Problem& problem) {
  const std::vector<Section>& front = problem.sections;
  const std::vector<Section>& rear = problem.rear_sections;
  const auto is_common = [&](std::size_t one, std::size_t other, bool reversed) {
    if (one >= front.size() || other >= rear.size()) {
      return false;
    }
    std::vector<Position> points = rear[other].points;
    if (reversed) {
      std::ranges::reverse(points);
    }
    return points == front[one].points;
  };
  std::vector<Shared> found;
  for (std::size_t i = 0; i <= front.size(); ++i) {
    for (std::size_t j = 0; j <= rear.size(); ++j) {
      std::size_t along = 0;
      std::size_t against = 0;
      for (; is_common(i + along, j + along, false); ++along) {
      }
      for (; is_common(i + against, j - 1 - against, true); ++against) {
      }
      const bool goes_on_against = is_common(i - 1, j, true);
      if (point_of(front, i) == point_of(rear, j) && !is_common(i - 1, j - 1, false) &&
          (along > 0 || (against == 0 && !goes_on_against))) {
        found.push_back({way_to(front, i), way_to(front, i + along), way_to(rear, j), false});
      }
      if (against > 0 && !goes_on_against) {
        found.push_back(
            {way_to(front, i), way_to(front, i + against), way_to(rear, j - against), true});
      }
    }
  }
  return found;
}

/// Calls `margin` with the two states at each time at which either flight has a sample.
template <class Margin>
double least_over_time(const std::vector<Sample>& front, const std::vector<Sample>& rear,
                       double gap, const Margin& margin) {
  double least = no_margin;
  for (const Sample& state : front) {
    if (const std::optional<Sample> other = state_at(rear, state.time - gap)) {
      least = std::min(least, margin(state, *other));
    }
  }
  for (const Sample& state : rear) {
    if (const std::optional<Sample> other = state_at(front, state.time + gap)) {
      least = std::min(least, margin(*other, state));
    }
  }
  return least;
}

double nmac_margin(const Problem& problem, const std::vector<Sample>& front,
                   const std::vector<Sample>& rear, double gap) {
  const RouteInSpace ahead(problem.sections);
  const RouteInSpace behind(problem.rear_sections);
  const Range front_speeds = route_speeds(problem.sections, problem.front.aircraft);
  const Range rear_speeds = route_speeds(problem.rear_sections, problem.rear.aircraft);
  const Separation& separation = problem.separation;
  const double height = separation.safe_height ? separation.safe_height->get_d() : no_margin;
  std::vector<std::array<double, 2>> onward{{0, 0}};
  for (const double after : {separation.delay.get_d() / 2, separation.delay.get_d()}) {
    for (const Rational& one : {front_speeds.least, front_speeds.most}) {
      for (const Rational& other : {rear_speeds.least, rear_speeds.most}) {
        onward.push_back({one.get_d() * after, other.get_d() * after});
      }
    }
  }
  return least_over_time(
             front, rear, gap,
             [&](const Sample& one, const Sample& other) {
               double least = no_margin;
               for (const auto& [front_way, rear_way] : onward) {
                 const auto here = ahead.at(one.position + front_way);
                 const auto there = behind.at(other.position + rear_way);
                 const auto& own = ahead.errors_at(one.position + front_way);
                 const auto& its = behind.errors_at(other.position + rear_way);
                 if (std::abs(here[2] - there[2]) <= height + own[1] + its[1] - 1e-9) {
                   least = std::min(
                       least, std::hypot(here[0] - there[0], here[1] - there[1]) - own[0] - its[0]);
                 }
               }
               return least;
             }) -
         separation.safe_distance.get_d();
}

double rss_margin(const Problem& problem, const std::vector<Sample>& front,
                  const std::vector<Sample>& rear, double gap) {
  std::vector<Shared> places = shared_stretches(problem);
  for (const auto& [ahead, behind] : sampled_touches(problem)) {
    places.push_back({ahead, ahead, behind, false});
  }
  const auto margin_at = [&](const Sample& one, const Sample& other) {
    const double front_stop = side(problem, Condition::stopping, Role::front, one);
    const double rear_stop = side(problem, Condition::stopping, Role::rear, other);
    double least = no_margin;
    for (const Shared& run : places) {
      if (rear_stop - run.rear_start >= 1e-7 && one.position <= run.front_end - 1e-7) {
        least = std::min(
            least, run.opposed ? 0
                               : std::min(front_stop - rear_stop, one.position - other.position) +
                                     run.rear_start - run.front_start);
      }
    }
    return least;
  };
  return least_over_time(front, rear, gap, margin_at);
}

/// Near the first point of a range at which a convex function is negative, if one is found.
template <class Function>
std::optional<double> first_negative(const Function& function, double start, double end) {
  double low = start;
  while (end - low > 0.01 && function(low) >= 0) {
    const double third = (end - low) / 3;
    const bool is_early = function(low + third) < function(end - third);
    end -= is_early ? third : 0;
    low += is_early ? 0 : third;
  }
  while (function(low) < 0 && low - start > 0.001) {
    const double middle = (start + low) / 2;
    (function(middle) < 0 ? low : start) = middle;
  }
  return function(low) < 0 ? std::optional(low) : std::nullopt;
}

}  // namespace

std::optional<Sample> state_at(const std::vector<Sample>& flight, double time) {
  if (flight.empty() || time < flight.front().time || time > flight.back().time) {
    return std::nullopt;
  }
  const auto next =
      std::ranges::lower_bound(flight.begin() + 1, flight.end(), time, {}, &Sample::time);
  const Sample& before = *std::prev(next);
  const double speed =
      std::lerp(before.speed, next->speed, (time - before.time) / (next->time - before.time));
  return Sample{time, before.position + (before.speed + speed) / 2 * (time - before.time), speed};
}

RouteInSpace::RouteInSpace(const std::vector<Section>& sections) {
  for (const Section& section : sections) {
    for (std::size_t index = points_.empty() ? 0 : 1; index < section.points.size(); ++index) {
      const auto& [east, north, up] = section.points[index];
      const std::array point{east.get_d(), north.get_d(), up.get_d()};
      const std::array before = points_.empty() ? point : points_.back();
      const double length =
          std::hypot(point[0] - before[0], point[1] - before[1], point[2] - before[2]);
      ways_.push_back((ways_.empty() ? 0 : ways_.back()) + std::round(length * 1000) / 1000);
      points_.push_back(point);
      errors_.push_back({errors_of(section).track.get_d(), errors_of(section).height.get_d()});
    }
  }
}

std::size_t RouteInSpace::end_of_leg(double way) const {
  return static_cast<std::size_t>(std::lower_bound(ways_.begin() + 1, ways_.end() - 1, way) -
                                  ways_.begin());
}

const std::array<double, 2>& RouteInSpace::errors_at(double way) const {
  return errors_[end_of_leg(way)];
}

std::array<double, 3> RouteInSpace::at(double way) const {
  const std::size_t next = end_of_leg(way);
  const double share = (way - ways_[next - 1]) / (ways_[next] - ways_[next - 1]);
  const auto along = [&](std::size_t axis) {
    return std::lerp(points_[next - 1].at(axis), points_[next].at(axis), share);
  };
  return {along(0), along(1), along(2)};
}

std::vector<std::array<double, 2>> sampled_touches(const Problem& problem) {
  constexpr int samples = 200;
  std::vector<std::array<double, 2>> touches;
  const RouteInSpace ahead(problem.sections);
  const RouteInSpace behind(problem.rear_sections);
  for (int sample = 0; sample <= samples && has_errors(problem); ++sample) {
    const double front = ahead.ways().back() * sample / samples;
    const auto here = ahead.at(front);
    // By how much two places fail to touch. On one leg it is convex.
    const auto miss = [&](double rear) {
      const auto there = behind.at(rear);
      const auto& [track, height] = ahead.errors_at(front);
      const auto& [its_track, its_height] = behind.errors_at(rear);
      return std::max(std::hypot(here[0] - there[0], here[1] - there[1]) - track - its_track,
                      problem.separation.safe_height
                          ? std::abs(here[2] - there[2]) - height - its_height - 1e-9
                          : -1);
    };
    for (std::size_t leg = 1; leg < behind.ways().size(); ++leg) {
      if (const auto rear =
              first_negative(miss, behind.ways()[leg - 1] + 1e-6, behind.ways()[leg])) {
        touches.push_back({front, *rear});
      }
    }
  }
  return touches;
}

double flown_margin(const Problem& problem, Rule rule, const std::vector<Sample>& front,
                    const std::vector<Sample>& rear, double gap) {
  return (rule == Rule::nmac ? nmac_margin : rss_margin)(problem, front, rear, gap);
}

double margin_in_space(const Problem& problem, double gap, Random& random, int flights) {
  double least = no_margin;
  for (const Rule rule : {Rule::nmac, Rule::rss}) {
    const Condition condition = rule == Rule::nmac ? Condition::nmac : Condition::stopping;
    const bool applies = problem.method.rule == rule || problem.method.rule == Rule::both;
    for (int flight = 0; applies && flight < flights; ++flight) {
      const auto front = random_whole_flight(problem, condition, Role::front, random);
      const auto rear = random_whole_flight(problem, condition, Role::rear, random);
      for (const double more : {1e-9, random.uniform(0, 5), random.uniform(0, 100)}) {
        least = std::min(least, flown_margin(problem, rule, front, rear, gap + more));
      }
    }
  }
  return least;
}

}  // namespace etagap::testing
