#include <GeographicLib/Geodesic.hpp>
#include <random>
#include <set>

#include "etagap/certs/zones.hpp"
#include "maps.hpp"

namespace etagap::testing {
namespace {

std::string routes_drawn(const std::vector<std::string>& features) {
  return routes_text(imported(drawn_map(features)).rules);
}

Problem problem_of_routes(const RuleFile& rules, const Route& front, const Route& rear) {
  return make_problem(rules, {}, {.durations = {}, .route = front.name},
                      {.durations = {}, .route = rear.name});
}

/// Walks on a crooked grid, so that they share legs, fly them both ways, and cross on diagonals.
std::vector<std::vector<Metres>> random_walks(std::mt19937& random) {
  constexpr std::size_t side = 4;
  std::uniform_real_distribution<double> shift(-250, 250);
  std::vector<Metres> grid;
  for (std::size_t row = 0; row < side; ++row) {
    for (std::size_t column = 0; column < side; ++column) {
      grid.push_back({1000.0 * static_cast<double>(column) + shift(random),
                      1000.0 * static_cast<double>(row) + shift(random)});
    }
  }
  std::vector<std::vector<Metres>> walks(6);
  for (std::vector<Metres>& walk : walks) {
    std::array<std::size_t, 2> at{random() % side, random() % side};
    for (const std::size_t points = 2 + random() % 7; walk.size() < points;) {
      if (const Metres& point = grid[at[0] * side + at[1]]; walk.empty() || walk.back() != point) {
        walk.push_back(point);
      }
      for (std::size_t& axis : at) {
        axis = std::clamp<std::size_t>(axis + random() % 3, 1, side) - 1;
      }
    }
  }
  return walks;
}

}  // namespace

TEST_CASE("ends, junctions and named points become waypoints, and the rest is shape") {
  const Imported map = imported(drawn_map({
      drawn_line("a",
                 {{0, 0}, {500, 100}, {1000, 0}, {1000, 0}, {1500, 100}, {2000, 0}, {3000, 0}}),
      drawn_line("twin", {{0, 0}, {500, 100}, {1000, 0}, {1500, 100}, {2000, 0}, {3000, 0}}),
      drawn_line("back", {{2000.5, 0.5}, {1500, 100}, {1000, -0.7}, {1000, -900}}),
      drawn_point("Mast", {2500, 0.8}),
      drawn_point("W1", {3000.4, 0}),
  }));
  CHECK(routes_text(map.rules) == "a: W2 W3 W4 Mast W1; twin: W2 W3 W4 Mast W1; back: W4 W3 W5");
  CHECK(map.rules.sections.size() == 6);
  CHECK(map.rules.sections[0].points.size() == 3);
  CHECK(map.result.contacts.crossings.empty());
  CHECK_THAT(map.summary, Contains("1 track flown both ways") && Contains("  'W3' to 'W4'\n") &&
                              Contains("moved tracks by up to 0.7"));
}

TEST_CASE("a line meets another where it has a point on one of its legs") {
  CHECK(routes_drawn({drawn_line("a", {{0, 0}, {2000, 0}}),
                      drawn_line("b", {{900, 900}, {900, 0.6}})}) == "a: W1 W2 W3; b: W4 W2");
  CHECK(routes_drawn({drawn_line("a", {{0, 0}, {2000, 0}}),
                      drawn_line("b", {{900, 900}, {900, 1.2}})}) == "a: W1 W2; b: W3 W4");
  CHECK(routes_drawn({drawn_line("a", {{0, 0}, {700, 0}, {2000, 0}}),
                      drawn_line("b", {{2000, 0}, {1200, 0}, {0, 0}})}) == "a: W1 W2; b: W2 W1");
  CHECK(routes_drawn({drawn_line("a", {{0, 0}, {2000, 0}}),
                      drawn_line("b", {{900, 900}, {900, -900}}), drawn_point("X", {900, 0})}) ==
        "a: W1 X W2; b: W3 X W4");
}

TEST_CASE("a chain of near points is one if it is short, and keeps its length if not") {
  CHECK(routes_drawn({drawn_line("a", {{0, 900}, {0, 0}}), drawn_line("b", {{1.6, 0}, {900, -900}}),
                      drawn_line("c", {{0.8, 0}, {-900, -900}})}) ==
        "a: W1 W2; b: W2 W3; c: W2 W4");
  std::vector<Metres> dense;
  for (int step = 0; step <= 250; ++step) {
    dense.push_back({0.4 * step, 0});
  }
  const Imported map = imported(drawn_line("a", dense));
  REQUIRE(map.rules.sections.size() == 1);
  CHECK(map.rules.sections[0].length.get_d() == Approx(100).margin(2));
  CHECK(map.result.network.moved <= 1);
  CHECK_THAT(map.summary, Contains("thinned out and not made one"));
}

TEST_CASE("lines between the same two waypoints, loops and turns stay as they were drawn") {
  CHECK(routes_drawn({drawn_line("left", {{0, 0}, {500, 300}, {1000, 0}}),
                      drawn_line("straight", {{0, 0}, {1000, 0}}),
                      drawn_line("right", {{0, 0}, {500, -300}, {1000, 0}})}) ==
        "left: W1 W2 W3; straight: W1 W3; right: W1 W4 W3");
  const std::string loop = drawn_line("loop", {{0, 0}, {900, 0}, {900, 900}, {0, 0}});
  CHECK(routes_drawn({loop}) == "loop: W1 W1");
  CHECK(routes_drawn({loop, drawn_line("pool", {{0, 0}, {900, 900}, {900, 0}, {0, 0}})}) ==
        "loop: W1 W2 W3 W1; pool: W1 W3 W2 W1");
  CHECK(routes_drawn({drawn_line("turn", {{0, 0}, {500, 90}, {900, 0}, {500, 90}, {0, 0}})}) ==
        "turn: W1 W2 W1");
}

TEST_CASE("each line is a route, and each route and waypoint has a name of its own") {
  const auto row = [](const std::string& name, double north) {
    return drawn_line(name, {{0, north}, {900, north}});
  };
  const Imported map = imported(drawn_map(
      {row("a", 0), row("a", 0), row("", 500), row("a (2)", 0), row("route-1", 500),
       drawn_point("P", {0, 0}), drawn_point("P", {0, 500}), drawn_point("Q", {0, 0.3})}));
  CHECK(routes_text(map.rules) ==
        "a: P W1; a (3): P W1; route-2: P (2) W2; a (2): P W1; route-1: P (2) W2");
  CHECK_THAT(map.summary, Contains("got a number: 'a (3)' (line 3)") &&
                              Contains("got a number: 'P (2)' (line 8)") &&
                              Contains("find them: 'route-2' (line 4)") &&
                              Contains("'Q' (line 9) is 'P'"));
}

TEST_CASE("a map may lie across the antimeridian, or on a pole") {
  const auto [type, coordinates] = GENERATE(table<std::string, std::string>({
      {"LineString", "[[179.99, -17], [-179.99, -17]]"},
      {"LineString", "[[179.99, -17], [180.01, -17]]"},
      {"MultiLineString", "[[[179.99, -17], [180, -17]], [[-180, -17], [-179.99, -17]]]"},
  }));
  double metres = 0;
  GeographicLib::Geodesic::WGS84().Inverse(-17, 179.99, -17, -179.99, metres);
  const RuleFile rules = imported(feature_json("a", type, coordinates)).rules;
  CHECK(routes_text(rules) == "a: W1 W2");
  CHECK(rules.sections[0].length.get_d() == Approx(metres).margin(0.02));
  CHECK(abs(rules.map->longitude) == 180);

  GeographicLib::Geodesic::WGS84().Inverse(89.99, 0, 89.99, 180, metres);
  CHECK(imported(feature_json("a", "LineString", "[[0, 89.99], [180, 89.99]]"))
            .rules.sections[0]
            .length.get_d() == Approx(metres).margin(0.02));
}

TEST_CASE("the stated distortion bounds that of a wide map's furthest leg") {
  const RuleFile rules =
      imported(drawn_map({feature_json("south", "LineString", "[[11, 46], [11, 46.01]]"),
                          feature_json("north", "LineString", "[[11, 50], [11, 50.01]]")}))
          .rules;
  double metres = 0;
  GeographicLib::Geodesic::WGS84().Inverse(46, 11, 46.01, 11, metres);
  const double lost = 1 - rules.sections[0].length.get_d() / metres;
  CHECK(lost <= *rules.map->distortion + 1e-5);  // and a centimetre of rounding
  CHECK(lost > *rules.map->distortion * 0.95);
}

TEST_CASE("a vertical leg is kept, a pad names its foot, and neither makes a crossing") {
  const Imported map =
      imported(drawn_map({drawn_line("a", {{900, 0, 25}, {0, 0, 25}, {0, 0, 5}}),
                          drawn_line("b", {{0, 900, 25}, {0, 0, 25}, {0, 0, 5}}),
                          drawn_line("c", {{0, 0, 5}, {-900, 0, 5}}), drawn_point("Pad", {0, 0})}));
  CHECK(routes_text(map.rules) == "a: W1 W2 Pad; b: W3 W2 Pad; c: Pad W4");
  CHECK(map.rules.sections[1].length == 20);
  CHECK(map.result.contacts.crossings.empty());
}

TEST_CASE("a shared section has the widest limits, and each route durations within its own") {
  const Imported map = imported(drawn_map(
      {drawn_line("slow", {{0, 900}, {0, 0}, {3000, 0}}, R"(, "v_min": 10, "v_max": "72 km/h")"),
       drawn_line("plain", {{0, -900}, {0, 0}, {3000, 0}})}));
  const auto limits = [&](std::size_t section) {
    return to_text(Range{map.rules.sections[section].v_min, map.rules.sections[section].v_max});
  };
  CHECK(limits(0) == "10..20");
  CHECK(limits(1) == "10..60");
  CHECK(limits(2) == "40..60");
  CHECK(to_text(map.rules.routes[0].durations[1]) == "187.5");
  CHECK(to_text(map.rules.routes[1].durations[1]) == "60");
  CHECK_THAT(map.summary, Contains("has the widest: 'slow' from 'W2' to 'W3', 'plain' from"));
}

TEST_CASE("a random city's routes follow its lines, and its crossings are those of the routes") {
  std::mt19937 random(GENERATE(range(1U, 7U)));
  const std::vector<std::vector<Metres>> walks = random_walks(random);
  std::vector<std::string> features;
  features.reserve(walks.size());
  for (const std::vector<Metres>& walk : walks) {
    features.push_back(drawn_line(fmt::format("H{}#0", features.size()), walk));
  }
  const auto [result, rules, summary] = imported(drawn_map(features));
  REQUIRE(rules.routes.size() == walks.size());
  const auto drawn_at = [&, &origin = *rules.map](const Position& at) {
    return Projection({48, 11}).flatten(Projection(origin).locate(at));
  };
  const auto metre_of = [](const Position& at) {
    return std::pair(std::lround(at.east.get_d()), std::lround(at.north.get_d()));
  };
  std::set<std::pair<long, long>> expected;
  for (std::size_t route = 0; route < walks.size(); ++route) {
    const std::vector<Section> sections = sections_of(rules, rules.routes[route]);
    const std::vector<Leg> legs = legs_of(sections);
    REQUIRE(legs.size() + 1 == walks[route].size());
    for (std::size_t point = 0; point <= legs.size(); ++point) {
      const Flattened at = drawn_at(point == 0 ? *legs[0].from : *legs[point - 1].to);
      CHECK(std::hypot(at.east - walks[route][point][0], at.north - walks[route][point][1]) < 0.01);
    }
    for (std::size_t other = 0; other <= route; ++other) {
      for (const Approach& crossing :
           unmarked_crossings(problem_of_routes(rules, rules.routes[route], rules.routes[other]))) {
        expected.insert(metre_of(position_on(legs[crossing.legs.front], crossing.front)));
      }
    }
  }
  std::set<std::pair<long, long>> reported;
  for (const TrackCrossing& crossing : result.contacts.crossings) {
    reported.insert(metre_of(crossing.at));
  }
  CHECK(reported == expected);
}

TEST_CASE("lines that are tangled within a few metres keep their ends, and read back") {
  std::mt19937 random(GENERATE(range(1U, 41U)));
  const auto tangled = [&] {
    const auto coordinate = [&] { return 0.3 * static_cast<double>(random() % 14); };
    return Metres{coordinate(), coordinate(), 100 + coordinate() / 2};
  };
  std::vector<std::vector<Metres>> lines(4);
  std::vector<std::string> features{drawn_point("P", tangled()), drawn_point("Q", tangled())};
  for (std::vector<Metres>& line : lines) {
    line = {tangled(), tangled(), tangled(), {9, 9, 100}, tangled()};
    features.push_back(drawn_line("", line));
  }
  const RuleFile rules = imported(drawn_map(features)).rules;
  REQUIRE(rules.routes.size() == lines.size());
  for (std::size_t route = 0; route < lines.size(); ++route) {
    const Position& end = rules.waypoints[rules.routes[route].waypoints.back()].at;
    const Flattened at = Projection({48, 11}).flatten(Projection(*rules.map).locate(end));
    const Metres& drawn = lines[route].back();
    CHECK(std::hypot(at.east - drawn[0], at.north - drawn[1], end.up.get_d() - drawn[2]) < 1.02);
    CHECK(!rules.routes[route].durations.empty());
  }
}

TEST_CASE("a line past the limit of legs is refused") {
  std::vector<std::string> positions;
  for (std::size_t point = 0; point <= limits::legs + 1; ++point) {
    positions.push_back(fmt::format("[11.{:04}, 48]", point));
  }
  CHECK(map_refusal(
            feature_json("a", "LineString", fmt::format("[{}]", fmt::join(positions, ",")))) ==
        "m:1: 'a': past the limit of 2000 legs in a route; simplify the line");
}

}  // namespace etagap::testing
