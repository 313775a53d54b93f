#include <fmt/format.h>

#include "assertions.hpp"
#include "cities.hpp"
#include "etagap/certs/zones.hpp"
#include "etagap/solver/schedule/network/audit.hpp"
#include "etagap/solver/schedule/network/placing.hpp"
#include "etagap/traffic/hand_over.hpp"
#include "etagap/traffic/zone_count.hpp"
#include "in_space.hpp"
#include "networks.hpp"

namespace etagap::testing {
namespace {

/// A small, crowded schedule on a generated network.
class RandomTraffic {
 public:
  explicit RandomTraffic(std::uint64_t seed, std::size_t flights,
                         const CityShape& shape = {3, 4, 700, true}, std::size_t seconds = 60)
      : random_(seed),
        method_{static_cast<Rule>(seed % 3)},
        rules_(parse_rule_file(city_rules(random_, shape), "city.toml")),
        schedule_(parse_schedule(city_requests(random_, rules_, flights, seconds, 30), "day.csv",
                                 rules_)),
        traffic_(rules_, method_, schedule_, 1),
        gaps_(traffic_) {}

  Random& random() { return random_; }
  ZoneGaps& gaps() { return gaps_; }
  [[nodiscard]] const std::vector<Flight>& flights() const { return schedule_.flights; }

  /// From the rule file alone, with nothing of Traffic.
  [[nodiscard]] Problem problem_of(std::size_t front, std::size_t rear) const {
    const Flight& one = flights()[front];
    const Flight& other = flights()[rear];
    return {sections_of(rules_, *one.route),
            rules_.separation,
            method_,
            {*one.aircraft, durations_of(one)},
            {*other.aircraft, durations_of(other)},
            sections_of(rules_, *other.route)};
  }

  /// Whether in some zone neither can pass first.
  [[nodiscard]] bool is_refuted(std::size_t front, std::size_t rear, const Rational& gap) const {
    Problem problem = problem_of(front, rear);
    if (gap > whole_stay(problem) || -gap > whole_stay(swapped(problem))) {
      return false;
    }
    return std::ranges::any_of(zones_of(problem), [&](const Zone& zone) {
      problem.zone = zone;
      return decide(problem, gap) == Verdict::refuted &&
             decide(swapped(problem), -gap) == Verdict::refuted;
    });
  }

 private:
  Random random_;
  Method method_;
  RuleFile rules_;
  Schedule schedule_;
  Traffic traffic_;
  ZoneGaps gaps_;
};

/// The least NMAC margin between any two of a day's flights, each flown at random.
double least_margin(RandomTraffic& city, const Entries& entries) {
  std::vector<std::vector<Sample>> flown;
  for (std::size_t flight = 0; flight < entries.size(); ++flight) {
    flown.push_back(random_whole_flight(city.problem_of(flight, flight), Condition::nmac,
                                        Role::front, city.random()));
    REQUIRE(!flown.back().empty());
  }
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t one = 0; one < entries.size(); ++one) {
    for (std::size_t other = 0; other < one; ++other) {
      const Problem problem = city.problem_of(one, other);
      const double gap = Rational(entries[other] - entries[one]).get_d();
      least = std::min(least, flown_margin(problem, Rule::nmac, flown[one], flown[other], gap));
    }
  }
  return least;
}

/// How often one flight enters too close to another that has left in the last minute. That one
/// stays where it is if it has come to rest, and else flies straight on for five seconds.
std::size_t entries_into_cylinders(RandomTraffic& city, const Entries& entries) {
  std::vector<std::vector<Sample>> flown;
  for (std::size_t flight = 0; flight < entries.size(); ++flight) {
    flown.push_back(random_whole_flight(city.problem_of(flight, flight), Condition::nmac,
                                        Role::front, city.random()));
    REQUIRE(!flown.back().empty());
  }
  std::size_t count = 0;
  for (std::size_t left = 0; left < entries.size(); ++left) {
    for (std::size_t coming = 0; coming < entries.size(); ++coming) {
      const Problem pair = city.problem_of(left, coming);
      const Sample& exit = flown[left].back();
      const double since = Rational(entries[coming] - entries[left]).get_d() +
                           flown[coming].front().time - exit.time;
      const bool may_rest = pair.sections.back().v_min == 0;
      const auto here =
          RouteInSpace(pair.sections).at(exit.position + (may_rest ? 0 : exit.speed * since));
      const auto there = RouteInSpace(pair.rear_sections).at(0);
      const Separation& rule = pair.separation;
      if (since > 0 && since <= (may_rest ? 60 : 5) &&
          std::hypot(here[0] - there[0], here[1] - there[1]) <= rule.safe_distance.get_d() &&
          (!rule.safe_height || std::abs(here[2] - there[2]) <= rule.safe_height->get_d())) {
        ++count;
      }
    }
  }
  return count;
}

/// Whether the RSS response, begun at some moment, brings the rear to its place before the front
/// has passed its own. The front brakes as hard as it can, and the rear reacts as late as it may.
bool response_collides(const Problem& problem, const std::vector<Sample>& front,
                       const std::vector<Sample>& rear, double gap,
                       const std::array<double, 2>& places) {
  const double front_braking = -problem.front.aircraft.b_min.get_d();
  const double braking = std::min(front_braking, -problem.rear.aircraft.b_comf.get_d());
  const double speeding = problem.rear.aircraft.a_max.get_d();
  const double reaction_time = problem.separation.delay.get_d();
  return std::ranges::any_of(front, [&](Sample ahead) {
    std::optional<Sample> behind = state_at(rear, ahead.time - gap);
    constexpr double step = 0.05;
    for (int steps = 0; behind && ahead.position <= places[0]; ++steps) {
      if (behind->position >= places[1]) {
        return true;
      }
      const double rate = (steps + 1) * step <= reaction_time ? speeding : -braking;
      if (behind->speed + rate * step <= 0) {
        break;
      }
      behind->position += (behind->speed + rate * step / 2) * step;
      behind->speed += rate * step;
      const double time = std::min(step, ahead.speed / front_braking);
      ahead.position += (ahead.speed - front_braking * time / 2) * time;
      ahead.speed -= front_braking * time;
    }
    return false;
  });
}

/// At how many sampled places that touch neither of two flights can be the front.
std::size_t response_collisions(RandomTraffic& city, const Entries& entries) {
  constexpr std::size_t stride = 8;
  std::vector<std::vector<Sample>> flown;
  for (std::size_t flight = 0; flight < entries.size(); ++flight) {
    flown.push_back(random_whole_flight(city.problem_of(flight, flight), Condition::stopping,
                                        Role::front, city.random()));
    REQUIRE(!flown.back().empty());
  }
  std::size_t count = 0;
  for (std::size_t one = 0; one < entries.size(); ++one) {
    for (std::size_t other = 0; other < one; ++other) {
      const Problem problem = city.problem_of(one, other);
      const Problem turned_round = swapped(problem);
      const double gap = Rational(entries[other] - entries[one]).get_d();
      const std::vector<std::array<double, 2>> touches = sampled_touches(problem);
      for (std::size_t index = 0; index < touches.size(); index += stride) {
        const auto [own, its] = touches[index];
        count += response_collides(problem, flown[one], flown[other], gap, {own, its}) &&
                         response_collides(turned_round, flown[other], flown[one], -gap, {its, own})
                     ? 1U
                     : 0U;
      }
    }
  }
  return count;
}

}  // namespace

TEST_CASE("a planned day with the worst errors keeps NMAC, and no RSS response collides") {
  const std::uint64_t seed = GENERATE(as<std::uint64_t>(), 2, 8, 11, 14);  // for both rules
  CAPTURE(seed);
  RandomTraffic city(seed, 8, {3, 4, 700, true, seed % 2 == 0 ? 90 : 12});
  const Placement placed = place_on_network(city.gaps(), Rational(1, 10));
  CHECK(least_margin(city, placed.entries) > 0);
  CHECK(response_collisions(city, placed.entries) == 0);
  CHECK(audit_network(city.gaps(), placed.entries).conflicts.empty());
  const Entries asked = entries_of(city.gaps().traffic().schedule());
  CHECK(least_margin(city, asked) < 0);
  CHECK(response_collisions(city, asked) > 0);
}

TEST_CASE("flying a planned day never brings two aircraft too close in space") {
  // Seeds for NMAC and for both rules.
  const std::uint64_t seed = GENERATE(as<std::uint64_t>(), 0, 2, 3, 5, 6, 8);
  CAPTURE(seed);
  RandomTraffic city(seed, 9);
  const Placement placed = place_on_network(city.gaps(), Rational(1, 10));
  for (int flown = 0; flown < 2; ++flown) {
    CHECK(least_margin(city, placed.entries) > 0);
  }
  CHECK(audit_network(city.gaps(), placed.entries).conflicts.empty());
  // As they were asked for, the same flights do come too close.
  CHECK(least_margin(city, entries_of(city.gaps().traffic().schedule())) < 0);
}

TEST_CASE("in a planned day nobody enters the cylinder of a flight that has just left or landed") {
  std::array<std::size_t, 2> intrusions{};  // as requested, and as planned
  for (const std::uint64_t seed : {0U, 2U, 3U, 5U, 6U, 8U, 11U, 12U}) {
    RandomTraffic city(seed, 24, {2, 6, 700, true}, 240);
    intrusions[0] += entries_into_cylinders(city, entries_of(city.gaps().traffic().schedule()));
    intrusions[1] +=
        entries_into_cylinders(city, place_on_network(city.gaps(), Rational(1, 10)).entries);
  }
  CHECK(intrusions[0] > 10);
  CHECK(intrusions[1] == 0);
}

TEST_CASE("zones are never counted too high, and a day with too many is refused") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = random_network(random);
    const auto sketch = [&](Role role) {
      const std::vector<Section>& route = sections_of(problem, role);
      return RouteSketch(route, route_speeds(route, plan_of(problem, role).aircraft).most *
                                    problem.separation.delay);
    };
    const Rule rule = problem.method.rule;
    CHECK(sketch(Role::front).least_zones(sketch(Role::rear), problem.separation, rule) <=
          zones_of(problem).size() +
              (rule == Rule::rss ? unmarked_crossings(problem, true).size() : 0));
  }
  // Each zigzag crosses each other one 400 times.
  std::string rules =
      "aircraft.default = {a_max = 3, b_min = -4, a_comf = 2, b_comf = -3}\n"
      "separation = {safe_distance = 1, delay = 0}\n";
  std::string flights = "flight,route,entry (s)\n";
  for (int route = 0; route < 73; ++route) {
    std::string shape;
    for (int bend = 1; bend < 400; ++bend) {
      shape += fmt::format("[{}, {}, 0], ", 1000 * bend, (bend % 2 == 0 ? 10 : -10) * route);
    }
    rules += fmt::format(
        "[[waypoint]]\nname = 'A{0}'\nat = [0, {1}, 0]\n[[waypoint]]\nname = 'B{0}'\nat = [400000, "
        "{1}, 0]\n[[section]]\nfrom = 'A{0}'\nto = 'B{0}'\nshape = [{2}]\nv_min = 1\nv_max = "
        "100\n[[route]]\nname = 'R{0}'\nvia = ['A{0}', 'B{0}']\nduration = 20000\n",
        route, 10 * route, shape);
    flights += fmt::format("F{0},R{0},0\n", route);
  }
  const RuleFile zigzags = parse_rule_file(rules, "r.toml");
  const Schedule schedule = parse_schedule(flights, "f.csv", zigzags);
  const RouteSketch first(sections_of(zigzags, zigzags.routes[0]), 0);
  CHECK(first.least_zones({sections_of(zigzags, zigzags.routes[9]), 0}, zigzags.separation,
                          Rule::both) == 400);
  CHECK_THAT(refusal_of([&] { const Traffic traffic(zigzags, {}, schedule, 0); }),
             Contains("past the limit of 1000000 zones"));
}

TEST_CASE("one step earlier is refuted for each delayed flight of a day") {
  const std::uint64_t seed = GENERATE(as<std::uint64_t>(), 9, 11, 12, 14, 224);
  CAPTURE(seed);
  RandomTraffic city(seed, 6);
  const Rational step(1, 10);
  const Placement placed = place_on_network(city.gaps(), step);
  std::size_t delayed = 0;
  for (std::size_t flight = 0; flight < placed.entries.size(); ++flight) {
    const Rational delay = placed.entries[flight] - city.flights()[flight].entry;
    if (delay == 0) {
      continue;
    }
    ++delayed;
    // And so is any step since the request, since no slot may be passed over.
    const Rational any =
        step * (1 + city.random().below(Rational(delay / step).get_num().get_ui()));
    for (const Rational& sooner : {step, any}) {
      bool is_refuted = false;
      for (std::size_t other = flight; other-- > 0 && !is_refuted;) {
        const Rational gap = placed.entries[flight] - sooner - placed.entries[other];
        // A route shorter than a stopping distance also waits for its hand-overs.
        is_refuted = city.is_refuted(other, flight, gap) ||
                     is_close_hand_over(city.problem_of(other, flight), gap) ||
                     is_close_hand_over(city.problem_of(flight, other), -gap);
      }
      CHECK(is_refuted);
    }
  }
  CHECK(delayed > 0);
}

TEST_CASE("a day's audit finds just the pairs that trying every pair and zone does") {
  const std::uint64_t seed = GENERATE(as<std::uint64_t>(), 16, 17, 19);
  CAPTURE(seed);
  RandomTraffic city(seed, 5);
  const Entries entries = entries_of(city.gaps().traffic().schedule());
  const NetworkAudit audit = audit_network(city.gaps(), entries);
  std::vector<std::pair<std::size_t, std::size_t>> found;
  for (const Finding& conflict : audit.conflicts) {
    const auto [first, second] = conflict.pair;
    if (conflict.verdict == Verdict::refuted) {
      found.emplace_back(first, second);
    }
    const Rational gap = entries[second] - entries[first];
    CHECK(!city.is_refuted(first, second, conflict.clearing_gap));
    CHECK(!city.is_refuted(first, second, gap - conflict.earlier.value_or(0)));
  }
  std::vector<std::pair<std::size_t, std::size_t>> expected;
  for (std::size_t second = 0; second < entries.size(); ++second) {
    for (std::size_t first = second; first-- > 0;) {
      if (city.is_refuted(first, second, entries[second] - entries[first])) {
        expected.emplace_back(first, second);
      }
    }
  }
  CHECK(!expected.empty());
  CHECK(found == expected);
}

TEST_CASE("windows alone never settle a gap that is unsafe") {
  Random random(GENERATE(as<std::uint64_t>(), 1, 2, 3));
  std::size_t zones = 0;
  for (int count = 0; count < 8; ++count) {
    Problem problem = random_network(random);
    const Separation& separation = problem.separation;
    const auto blocks_of = [&](Role role) {
      const Aircraft& own = plan_of(problem, role).aircraft;
      return Blocks(
          sections_of(problem, role), own, separation,
          longest_stop({&problem.front.aircraft, &problem.rear.aircraft},
                       route_speeds(sections_of(problem, role), own).most, separation.delay));
    };
    const Blocks front = blocks_of(Role::front);
    const Blocks rear = blocks_of(Role::rear);
    for (const Zone& zone : zones_of(problem)) {
      ++zones;
      problem.zone = zone;
      REQUIRE(front.is_near(rear));
      const Ticks gap = signalled_gap(front.signals(rear, zone),
                                      windows_of(problem.front.durations, separation.eta_tolerance),
                                      windows_of(problem.rear.durations, separation.eta_tolerance));
      CHECK(holds(decide(problem, to_seconds(gap + 1))));
    }
  }
  CHECK(zones > 0);
}

}  // namespace etagap::testing
