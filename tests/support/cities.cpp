#include "cities.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "etagap/certs/track.hpp"

namespace etagap::testing {
namespace {

constexpr long cruise = 50;

class CityBuilder {
 public:
  CityBuilder(Random& random, const CityShape& shape) : random_(random), shape_(shape) {
    for (std::size_t index = 0; index < shape.side * shape.side; ++index) {
      const auto along = [&](std::size_t cell) {
        return static_cast<long>(cell) * shape.spacing + jitter();
      };
      const Position& at = places_.emplace_back(
          Position{along(index % shape.side), along(index / shape.side), varies(25) ? 350 : 300});
      text_ += fmt::format("[[waypoint]]\nname = \"W{}\"\nat = {}\n", index, as_toml(at));
    }
  }

  void add_route(std::size_t number) {
    std::size_t here = random_.below(places_.size());
    const std::size_t goal = (here + 1 + random_.below(places_.size() - 1)) % places_.size();
    const bool has_ranges = varies(15);
    std::vector<std::size_t> via{here};
    std::vector<std::string> durations;
    while (here != goal) {
      const std::size_t next = step_towards(here, goal);
      const Rational time =
          round_to(section_length(here, next) / cruise, Rational(1, 10), Round::up);
      durations.push_back('"' + to_text(Range{time, has_ranges ? time + Rational(1, 5) : time}) +
                          '"');
      via.push_back(here = next);
    }
    text_ += fmt::format("[[route]]\nname = \"R{}\"\nvia = [\"W{}\"]\nduration = [{}]\n", number,
                         fmt::join(via, "\", \"W"), fmt::join(durations, ", "));
  }

  std::string finish() {
    text_ += "[aircraft.default]\na_max = 3\nb_min = -4\na_comf = 2\nb_comf = -3\n";
    text_ +=
        varies(50)
            ? "[aircraft.cargo]\na_max = 2\nb_min = -2\na_comf = 1.5\nb_comf = -1.5\nv_max = 56\n"
            : "";
    text_ += fmt::format("[separation]\nsafe_distance = 150\ndelay = {}\n",
                         shape_.is_varied ? random_.below(3) : 1);
    if (shape_.track_error > 0) {
      text_ += fmt::format("track_error = {}\nheight_error = {}\n", shape_.track_error,
                           shape_.track_error / 3);
    }
    text_ += varies(25) ? "eta_tolerance = 0.25\n" : "";
    return text_ + (varies(50) ? "safe_height = 30\n" : "");
  }

 private:
  static std::string as_toml(const Position& at) {
    return fmt::format("[{}, {}, {}]", to_exact(at.east), to_exact(at.north), to_exact(at.up));
  }

  bool varies(std::size_t percent) { return shape_.is_varied && random_.chance(percent); }

  long jitter() {
    return static_cast<long>(random_.below(static_cast<std::size_t>(shape_.spacing / 2))) -
           shape_.spacing / 4;
  }

  std::size_t step_towards(std::size_t here, std::size_t goal) {
    const auto towards = [](std::size_t from, std::size_t to) {
      return from == to ? from : from < to ? from + 1 : from - 1;
    };
    const std::size_t side = shape_.side;
    std::size_t next = here;
    while (next == here) {
      const std::size_t column =
          random_.chance(60) ? towards(here % side, goal % side) : here % side;
      const std::size_t row = random_.chance(60) ? towards(here / side, goal / side) : here / side;
      next = row * side + column;
    }
    return next;
  }

  /// Adds the section if it is new. The way back has the same bend.
  Rational section_length(std::size_t from, std::size_t to) {
    std::vector<Position>& points = sections_[{from, to}];
    if (!points.empty()) {
      return length_of(points);
    }
    const Position& start = places_[from];
    const Position& end = places_[to];
    if (const auto back = sections_.find({to, from}); back != sections_.end()) {
      points.assign(back->second.rbegin(), back->second.rend());
    } else if (random_.chance(30)) {
      points = {start,
                {(start.east + end.east) / 2 + jitter() / 2,
                 (start.north + end.north) / 2 + jitter() / 2, start.up},
                end};
    } else {
      points = {start, end};
    }
    text_ += fmt::format("[[section]]\nfrom = \"W{}\"\nto = \"W{}\"\nv_min = {}\nv_max = 60\n",
                         from, to, varies(10) ? 0 : 40);
    text_ += points.size() > 2 ? fmt::format("shape = [{}]\n", as_toml(points[1])) : "";
    return length_of(points);
  }

  Random& random_;
  CityShape shape_;
  std::vector<Position> places_;
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Position>> sections_;
  std::string text_;
};

}  // namespace

std::string city_rules(Random& random, const CityShape& shape) {
  CityBuilder city(random, shape);
  for (std::size_t route = 0; route < shape.routes; ++route) {
    city.add_route(route);
  }
  return city.finish();
}

std::string city_requests(Random& random, const RuleFile& rules, std::size_t flights,
                          std::size_t seconds, std::size_t own_percent) {
  std::string text = "flight,route,entry (s),aircraft,duration\n";
  for (std::size_t flight = 0; flight < flights; ++flight) {
    const Route& route = rules.routes[random.below(rules.routes.size())];
    std::vector<Range> own;
    if (random.chance(own_percent)) {
      for (const Range& usual : route.durations) {
        const Rational time = round_to(usual.least * fraction(970 + random.below(61), 1000),
                                       Rational(1, 100), Round::nearest);
        own.push_back({time, time});
      }
    }
    const std::size_t entry = random.below(seconds);
    text += fmt::format("F{},{},{},{},\"{}\"\n", flight, route.name, entry,
                        rules.aircraft.size() > 1 && random.chance(40) ? "cargo" : "default",
                        to_text(own));
  }
  return text;
}

std::string crossroads_rules() {
  return R"(waypoint = [
  {name = "W", at = [-1000, 0, 0]}, {name = "X", at = [0, 0, 0]}, {name = "E", at = [2000, 0, 0]},
  {name = "S", at = [0, -1000, 0]}, {name = "N", at = [0, 1000, 0]},
  {name = "P", at = [1000, -1000, 0]}, {name = "Q", at = [1000, 1000, 0]},
  {name = "F", at = [0, 5000, 0]}, {name = "G", at = [1000, 5000, 0]}]
section = [
  {from = "W", to = "X", v_min = 62.5, v_max = 62.5}, {from = "X", to = "E", v_min = 62.5, v_max = 62.5},
  {from = "E", to = "X", v_min = 62.5, v_max = 62.5}, {from = "X", to = "W", v_min = 62.5, v_max = 62.5},
  {from = "S", to = "X", v_min = 62.5, v_max = 62.5}, {from = "X", to = "N", v_min = 62.5, v_max = 62.5},
  {from = "P", to = "Q", v_min = 62.5, v_max = 62.5}, {from = "F", to = "G", v_min = 40, v_max = 62.5}]
route = [
  {name = "east", via = ["W", "X", "E"], duration = [16, 32]},
  {name = "back", via = ["E", "X", "W"], duration = [32, 16]},
  {name = "north", via = ["S", "X", "N"], duration = [16, 16]},
  {name = "over", via = ["P", "Q"], duration = [32]},
  {name = "far", via = ["F", "G"]}]
aircraft.default = {a_max = 3, b_min = -4, a_comf = 2, b_comf = -3}
separation = {safe_distance = 200, delay = 0}
map = {origin = {latitude = 52, longitude = 5}}
)";
}

}  // namespace etagap::testing
