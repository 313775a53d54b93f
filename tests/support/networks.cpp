#include "networks.hpp"

#include <algorithm>
#include <map>

#include "etagap/certs/track.hpp"

namespace etagap::testing {
namespace {

std::vector<Section> reference_route(const std::string& coordinates, const std::string& limits) {
  const std::vector<Rational> axes = numbers(coordinates);
  const std::vector<Rational> values = numbers(limits);
  const auto point = [&](std::size_t at) {
    return Position{axes.at(at), axes.at(at + 1), axes.at(at + 2)};
  };
  std::vector<Section> sections;
  for (std::size_t at = 0; at < values.size(); at += 3) {
    sections.push_back(
        {values.at(at), values.at(at + 1), values.at(at + 2), {}, {}, {point(at), point(at + 3)}});
  }
  return sections;
}

void add_errors(std::vector<Section>& sections, const std::vector<Rational>& errors) {
  for (std::size_t index = 0; index < sections.size(); ++index) {
    sections[index].errors = {errors.at(2 * index), errors.at(2 * index + 1)};
  }
}

class RandomMap {
 public:
  explicit RandomMap(Random& random)
      : random_(random),
        is_grid_(random.chance(50)),
        has_heights_(random.chance(40)),
        speed_(random.typed(15, 70)),
        are_steady_(random.chance(8)) {
    for (const std::size_t count = 3 + random.below(5); waypoints_.size() < count;) {
      if (const Position point = any_point(); std::ranges::count(waypoints_, point) == 0) {
        waypoints_.push_back(point);
      }
    }
  }

  std::vector<Section> route() {
    std::vector<Section> sections;
    std::size_t here = random_.below(waypoints_.size());
    for (const std::size_t count = 1 + random_.below(4); sections.size() < count;) {
      std::size_t next = (here + 1 + random_.below(waypoints_.size() - 1)) % waypoints_.size();
      if (const auto known = sections_.lower_bound({here, 0});
          known != sections_.end() && known->first.first == here && random_.chance(50)) {
        next = known->first.second;
      }
      sections.push_back(section(here, next));
      here = next;
    }
    return sections;
  }

 private:
  Position any_point() {
    const auto across = [&]() -> Rational {
      return is_grid_ ? Rational(200 * static_cast<long>(random_.below(3) * 5 + random_.below(2)))
                      : round_to(random_.uniform(-2500, 2500), Rational(1, 10), Round::nearest);
    };
    return {across(), across(), has_heights_ ? 30 * static_cast<long>(random_.below(5)) : 300};
  }

  const Section& section(std::size_t from, std::size_t to) {
    const auto [known, is_new] = sections_.try_emplace({from, to});
    if (!is_new) {
      return known->second;
    }
    std::vector<Position> points{waypoints_[from], waypoints_[to]};
    if (const auto back = sections_.find({to, from});
        back != sections_.end() && random_.chance(80)) {
      points.assign(back->second.points.rbegin(), back->second.points.rend());
    } else if (const Position bend = any_point();
               random_.chance(25) && std::ranges::count(points, bend) == 0) {
      points.insert(points.begin() + 1, bend);
    }
    const auto share = [&](double least, double most) -> Rational {
      return are_steady_ ? speed_ : round_to(speed_ * random_.uniform(least, most), 1, Round::up);
    };
    // Where two routes differ much in speed, the order of the two can decide before a merge.
    const bool is_slow = random_.chance(20);
    // Drawn one by one: compilers evaluate arguments in different orders.
    const Rational v_max = is_slow ? share(0.5, 0.7) : share(1, 1.4);
    const Rational v_min = is_slow ? share(0.2, 0.4) : share(0.5, 0.95);
    return known->second = section_through(points, v_min, v_max);
  }

  Random& random_;
  bool is_grid_, has_heights_;
  Rational speed_;
  bool are_steady_;
  std::vector<Position> waypoints_;
  std::map<std::pair<std::size_t, std::size_t>, Section> sections_;
};

}  // namespace

Section section_through(std::vector<Position> points, const Rational& v_min,
                        const Rational& v_max) {
  Rational length = length_of(points);
  return {std::move(length), v_min, v_max, {}, {}, std::move(points)};
}

Problem steady_network(const std::vector<Position>& front, const Rational& front_speed,
                       const std::vector<Position>& rear, const Rational& rear_speed) {
  Problem problem{{}, {200, 0, 0}, {Rule::nmac}, {{3, -4, 2, -3}, {}}, {{3, -4, 2, -3}, {}}};
  const auto fly = [](const std::vector<Position>& points, const Rational& speed,
                      FlightPlan& plan) {
    std::vector<Section> sections;
    for (std::size_t index = 1; index < points.size(); ++index) {
      sections.push_back(section_through({points[index - 1], points[index]}, speed, speed));
      const Rational duration = sections.back().length / speed;
      plan.durations.push_back({duration, duration});
    }
    return sections;
  };
  problem.sections = fly(front, front_speed, problem.front);
  problem.rear_sections = fly(rear, rear_speed, problem.rear);
  return problem;
}

Problem laid_straight(Problem problem) {
  Rational east;
  for (Section& section : problem.sections) {
    section.points = {{east, 0, 0}, {east + section.length, 0, 0}};
    east += section.length;
  }
  problem.rear_sections = problem.sections;
  return problem;
}

Problem moved(Problem problem, const std::function<Position(const Position&)>& move) {
  for (std::vector<Section>* route : {&problem.sections, &problem.rear_sections}) {
    for (Section& section : *route) {
      std::ranges::transform(section.points, section.points.begin(), move);
    }
  }
  return problem;
}

Position turned(const Position& at) {
  return {(20 * at.east - 21 * at.north) / 29, (21 * at.east + 20 * at.north) / 29, at.up};
}

std::vector<NetworkReference> reference_networks(std::string_view file) {
  std::vector<NetworkReference> references;
  for (const std::vector<std::string>& row : read_data(std::string(file))) {
    const auto optional_number = [](const std::string& text) {
      return text.empty() || text == "apart" ? std::nullopt : std::optional(parse_number(text));
    };
    references.push_back(
        {row.at(0),
         {reference_route(row.at(2), row.at(3)),
          {parse_number(row.at(10)), parse_number(row.at(11)), 0, optional_number(row.at(12))},
          {parse_name<Rule>("rule", row.at(1))},
          reference_plan(row.at(4), row.at(5)),
          reference_plan(row.at(8), row.at(9)),
          reference_route(row.at(6), row.at(7))},
         optional_number(row.at(13))});
    if (row.size() > 14) {
      add_errors(references.back().problem.sections, numbers(row.at(14)));
      add_errors(references.back().problem.rear_sections, numbers(row.at(15)));
    }
  }
  return references;
}

Problem random_network(Random& random) {
  while (true) {
    RandomMap map(random);
    const bool windows = random.chance(25);
    Problem problem{
        map.route(),
        {random.chance(40) ? Rational(200) : random.typed(20, 500),
         random.chance(30) ? Rational() : random.typed(0.1, 3),
         windows && random.chance(60) ? random.typed(0.01, 5) : Rational(),
         random.chance(50) ? std::optional<Rational>(30) : std::nullopt},
        {static_cast<Rule>(random.below(3)), Model::exact, static_cast<Rates>(random.below(4) % 3)},
        {random_aircraft(random, Scale::ordinary), {}},
        {random_aircraft(random, Scale::ordinary), {}}};
    problem.rear_sections = random.chance(15) ? problem.sections : map.route();
    if (random.chance(40)) {
      problem.rear.aircraft = problem.front.aircraft;
    }
    if (random.chance(20)) {
      for (std::vector<Section>* route : {&problem.sections, &problem.rear_sections}) {
        route->front().v_min = route->back().v_min = 0;
        route->front().entry_speed = route->back().exit_speed = Range();
      }
    }
    if (make_flyable(random, problem, windows)) {
      return problem;
    }
  }
}

Problem with_errors(Problem problem, const Errors& errors) {
  for (std::vector<Section>* route : {&problem.sections, &problem.rear_sections}) {
    for (Section& section : *route) {
      section.errors = errors;
    }
  }
  return problem;
}

Problem random_winding_network(Random& random) {
  const auto route = [&] {
    const Rational speed = random.typed(20, 80);
    const Rational swing = random.chance(30) ? Rational() : random.typed(10, 400);
    const Rational step = random.typed(200, 1500);
    std::vector<Section> sections;
    for (Position at{0, -swing, 300}; at.east < 6000; at = sections.back().points.back()) {
      sections.push_back(section_through({at, {at.east + step, -at.north, 300}}, speed,
                                         speed + random.typed(1, 15)));
    }
    return sections;
  };
  while (true) {
    Problem problem{route(),
                    {150, random.typed(0.1, 2), 0},
                    {random.chance(50) ? Rule::rss : Rule::both},
                    {random_aircraft(random, Scale::ordinary), {}},
                    {random_aircraft(random, Scale::ordinary), {}},
                    route()};
    if (make_flyable(random, problem, false)) {
      return with_errors(problem, {random.typed(5, 200), 0});
    }
  }
}

Problem random_wandering_network(Random& random) {
  const auto draw = [&] {
    return Errors{random.chance(10)   ? Rational()
                  : random.chance(20) ? Rational(100)
                                      : random.typed(1, random.chance(50) ? 30 : 556),
                  random.chance(20) ? Rational() : random.typed(1, 30)};
  };
  const Problem plain = random_network(random);
  Problem problem = with_errors(plain, draw());
  const bool do_vary = random.chance(40);
  for (std::vector<Section>* route : {&problem.sections, &problem.rear_sections}) {
    for (Section& section : *route) {
      section.errors = do_vary && random.chance(50) ? draw() : section.errors;
    }
  }
  return problem;
}

}  // namespace etagap::testing
