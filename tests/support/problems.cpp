#include "problems.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "etagap/base/files.hpp"
#include "etagap/base/text.hpp"
#include "etagap/certs/track.hpp"

namespace etagap::testing {
namespace {

Section random_section(Random& random, Scale scale) {
  const bool wide = scale == Scale::wide;
  const Rational one = random.typed(wide ? 0.5 : 15, wide ? 300 : 100);
  const Rational other = random.chance(5) ? one : random.typed(wide ? 0.5 : 15, wide ? 300 : 100);
  return {random.typed(wide ? 10 : 400, wide ? 500'000 : 15'000), std::min(one, other),
          std::max(one, other)};
}

Rational random_duration(Random& random, const Section& section) {
  const Rational least = section.length / section.v_max;
  const Rational most = section.length / section.v_min;
  if (random.chance(30)) {
    const Rational inset =
        random.chance(50) ? Rational()
                          : (most - least) * power_of_ten(-1 - static_cast<long>(random.below(12)));
    return random.chance(50) ? Rational(least + inset) : Rational(most - inset);
  }
  const Rational step = power_of_ten(-static_cast<long>(random.below(4)));
  return std::clamp(round_to(random.uniform(least.get_d(), most.get_d()), step, Round::nearest),
                    least, most);
}

std::vector<Range> random_durations(Random& random, const std::vector<Section>& sections,
                                    bool ranges) {
  std::vector<Range> durations;
  for (const Section& section : sections) {
    const Rational one = random_duration(random, section);
    const Rational other = ranges && random.chance(60) ? random_duration(random, section) : one;
    durations.push_back({std::min(one, other), std::max(one, other)});
  }
  return durations;
}

/// The least time from speed p to q, or with `side` -1 the greatest, by way of a speed limit.
double extreme_time(double length, double limit, int side, double p, double q, double first,
                    double second) {
  const double square =
      (second * p * p + first * q * q + 2 * side * first * second * length) / (first + second);
  if (side * (square - limit * limit) < 0) {
    return side * ((std::sqrt(square) - p) / first + (std::sqrt(square) - q) / second);
  }
  const double ramps = std::pow(limit - p, 2) / first + std::pow(limit - q, 2) / second;
  return limit > 0 ? (length + side * ramps / 2) / limit : p / first + q / second + 100;
}

/// A time that a section can take between two speeds, often nearly the least or the greatest.
Rational random_time(Random& random, const Section& section, const Aircraft& aircraft,
                     const Rational& p, const Rational& q) {
  const auto time = [&](const Rational& limit, int side, const Rational& first,
                        const Rational& second) {
    return extreme_time(section.length.get_d(), limit.get_d(), side, p.get_d(), q.get_d(),
                        first.get_d(), second.get_d());
  };
  const double least = time(highest_speed(section, aircraft), 1, aircraft.a_comf, -aircraft.b_comf);
  const double most = time(lowest_speed(section, aircraft), -1, -aircraft.b_comf, aircraft.a_comf);
  const Rational step = power_of_ten(-static_cast<long>(random.below(5)));
  const Rational low = round_to(least * (1 + 1e-9), step, Round::up);
  const Rational high = round_to(most * (1 - 1e-9), step, Round::down);
  if (p + q > 0 && (low > high || random.chance(10))) {
    return 2 * section.length / (p + q);  // at one rate throughout
  }
  if (low > high || random.chance(25)) {
    return low > high || random.chance(50) ? low : high;
  }
  return std::clamp(round_to(random.uniform(least, most), step, Round::nearest), low, high);
}

/// The durations of one random flight at the comfortable rates; nothing if it comes to a dead end.
std::optional<std::vector<Range>> flown_durations(Random& random,
                                                  const std::vector<Section>& sections,
                                                  const Aircraft& aircraft, bool ranges) {
  std::vector<Range> durations;
  Rational p;
  for (std::size_t waypoint = 0; waypoint <= sections.size(); ++waypoint) {
    const Section& section = sections[waypoint == 0 ? 0 : waypoint - 1];
    auto [low, high] = waypoint_speeds(sections, aircraft, waypoint);
    if (waypoint > 0) {
      const auto after = [&](const Rational& rate) {
        return std::sqrt(std::max(0.0, Rational(p * p + 2 * rate * section.length).get_d()));
      };
      low = std::max(low, std::min(p, round_to(after(aircraft.b_comf) * (1 + 1e-9),
                                               Rational(1, 1000), Round::up)));
      high = std::min(high, std::max(p, round_to(after(aircraft.a_comf) * (1 - 1e-9),
                                                 Rational(1, 1000), Round::down)));
    }
    if (low > high) {
      return std::nullopt;
    }
    const Rational drawn =
        round_to(random.uniform(low.get_d(), high.get_d()), Rational(1, 10), Round::nearest);
    const Rational q =
        random.chance(25) ? (random.chance(50) ? low : high) : std::clamp(drawn, low, high);
    if (waypoint > 0) {
      const Rational time = random_time(random, section, aircraft, p, q);
      const auto slack = [&] {
        return ranges && random.chance(45) ? random.typed(time.get_d() / 300, time.get_d() / 8)
                                           : Rational();
      };
      Range& range = durations.emplace_back(Range{time - slack(), 0});
      range.least =
          std::max<Rational>(range.least, section.length / highest_speed(section, aircraft));
      range.most = time + slack();
      if (range.most * lowest_speed(section, aircraft) > section.length) {
        range.most = section.length / lowest_speed(section, aircraft);
      }
    }
    p = q;
  }
  return durations;
}

void add_random_ties(Random& random, Problem& problem) {
  const auto some_speeds = [&](const Section& section) {
    const auto any = [&] {
      return std::clamp(
          round_to(random.uniform(section.v_min.get_d(), section.v_max.get_d()), 1, Round::nearest),
          section.v_min, section.v_max);
    };
    const Rational one = any();
    const Rational other = random.chance(50) ? one : any();
    return Range{std::min(one, other), std::max(one, other)};
  };
  for (Section& section : problem.sections) {
    for (const auto& field : speeds_of(section)) {
      if (random.chance(problem.sections.size() == 1 ? 50 : 8)) {
        section.*field.member = some_speeds(section);
      }
    }
  }
  if (random.chance(40)) {
    problem.sections.front().v_min = problem.sections.back().v_min = 0;
    problem.sections.front().entry_speed = problem.sections.back().exit_speed = Range();
  }
  for (Aircraft* aircraft : {&problem.front.aircraft, &problem.rear.aircraft}) {
    if (random.chance(15)) {
      const Range speeds = some_speeds(problem.sections[random.below(problem.sections.size())]);
      (random.chance(70) && speeds.most > 0 ? aircraft->v_max : aircraft->v_min) = speeds.most;
    }
  }
}

}  // namespace

std::vector<Rational> numbers(const std::string& cell) {
  std::vector<Rational> values;
  for (const std::string_view word : split(cell, ' ')) {
    values.push_back(parse_number(word));
  }
  return values;
}

FlightPlan reference_plan(const std::string& durations, const std::string& aircraft) {
  const std::vector<Rational> rates = numbers(aircraft);
  return {{rates.at(0), rates.at(1), rates.at(2), rates.at(3)},
          parse_durations(replace_all(durations, " ", ","))};
}

Aircraft random_aircraft(Random& random, Scale scale) {
  const double low = scale == Scale::wide ? 0.05 : 0.5;
  const double high = scale == Scale::wide ? 20 : 5;
  const auto limit_and_comfort = [&] {
    const Rational one = random.typed(low, high);
    const Rational other = random.chance(15) ? one : random.typed(low, high);
    return std::pair{std::max(one, other), std::min(one, other)};
  };
  const auto [a_max, a_comf] = limit_and_comfort();
  const auto [b_min, b_comf] = limit_and_comfort();
  return {a_max, -b_min, a_comf, -b_comf};
}

bool make_flyable(Random& random, Problem& problem, bool ranges) {
  const bool alike = problem.front == problem.rear && is_one_track(problem);
  for (const Role role : {Role::front, Role::rear}) {
    FlightPlan* plan = role == Role::front ? &problem.front : &problem.rear;
    std::optional<std::vector<Range>> durations;
    for (int attempt = 0; attempt < 20 && !durations; ++attempt) {
      durations = flown_durations(random, sections_of(problem, role), plan->aircraft, ranges);
    }
    if (!durations) {
      return false;
    }
    plan->durations = *durations;
  }
  if (alike) {
    problem.rear = problem.front;
  }
  return true;
}

std::filesystem::path source_file(const std::string& relative) {
  return std::filesystem::path(ETAGAP_SOURCE_DIR) / relative;
}

std::vector<std::vector<std::string>> read_data(const std::string& name) {
  const std::string text = read_file(source_file("tests/data/" + name), limits::mebibyte);
  std::vector<std::vector<std::string>> rows;
  for (const std::string_view line : split(trim(text), '\n')) {
    const std::vector<std::string_view> cells = split(trim(line), ',');
    rows.emplace_back(cells.begin(), cells.end());
  }
  rows.erase(rows.begin());
  return rows;
}

Problem paper_problem(Rule rule, Model model, const std::string& front, const std::string& rear) {
  const Aircraft aircraft{3, -4, 2, -3};
  return {{{5000, 60, 80}},
          {200, 1, 0},
          {rule, model, Rates::by_rule},
          {aircraft, parse_durations(front)},
          {aircraft, parse_durations(rear)}};
}

std::vector<Reference> reference_problems() {
  std::vector<Reference> references;
  for (const std::vector<std::string>& row : read_data("reference_gaps.csv")) {
    Reference& reference = references.emplace_back();
    reference.kind = row.at(0);
    reference.problem = {
        {},
        {parse_number(row.at(9)), parse_number(row.at(10)), parse_number(row.at(11))},
        {parse_name<Rule>("rule", row.at(1)), parse_name<Model>("model", row.at(2)),
         parse_name<Rates>("rates", row.at(3))},
        reference_plan(row.at(5), row.at(6)),
        reference_plan(row.at(7), row.at(8))};
    const std::vector<Rational> route = numbers(row.at(4));
    for (std::size_t index = 0; index < route.size(); index += 3) {
      reference.problem.sections.push_back(
          {route.at(index), route.at(index + 1), route.at(index + 2)});
    }
    reference.gap = parse_number(row.at(12));
    if (!row.at(13).empty()) {
      reference.margin_at = parse_number(row.at(13));
      reference.margin = parse_number(row.at(14));
    }
  }
  return references;
}

std::vector<WholeReference> whole_flight_problems() {
  const auto speeds = [](std::string_view text) {
    return text == "-" ? std::nullopt : std::optional(parse_time_range(text));
  };
  const auto gap = [](const std::string& text) {
    return text.empty() || text == "unflyable" ? std::nullopt : std::optional(parse_number(text));
  };
  std::vector<WholeReference> references;
  for (const std::vector<std::string>& row : read_data("whole_flights.csv")) {
    Problem problem{{},
                    {parse_number(row.at(7)), parse_number(row.at(8)), parse_number(row.at(9))},
                    {parse_name<Rule>("rule", row.at(1))},
                    reference_plan(row.at(3), row.at(4)),
                    reference_plan(row.at(5), row.at(6))};
    const std::vector<std::string_view> words = split(row.at(2), ' ');
    for (std::size_t index = 0; index < words.size(); index += 5) {
      problem.sections.push_back({parse_number(words.at(index)), parse_number(words.at(index + 1)),
                                  parse_number(words.at(index + 2)), speeds(words.at(index + 3)),
                                  speeds(words.at(index + 4))});
    }
    references.push_back({row.at(0), std::move(problem), gap(row.at(10)), gap(row.at(11))});
  }
  return references;
}

double Random::uniform(double low, double high) {
  return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11), -53);
}

Rational Random::typed(double low, double high) {
  const double value = std::exp(uniform(std::log(low), std::log(high)));
  const long exponent = std::lround(std::floor(std::log10(value))) - static_cast<long>(below(3));
  return round_to(value, power_of_ten(exponent), Round::nearest);
}

namespace {

Problem random_loose_problem(Random& random, Scale scale, std::size_t route_percent) {
  Problem problem;
  problem.method = {static_cast<Rule>(random.below(3)), static_cast<Model>(random.below(4) % 3),
                    static_cast<Rates>(random.below(4) % 3)};
  const std::size_t count = random.chance(route_percent) ? 2 + random.below(3) : 1;
  while (problem.sections.size() < count) {
    const Section section = random_section(random, scale);
    if (problem.sections.empty() || problem.method.model == Model::speed ||
        (section.v_min <= problem.sections.back().v_max &&
         section.v_max >= problem.sections.back().v_min)) {
      problem.sections.push_back(section);
    }
  }
  const bool windows = random.chance(35);
  const Rational& length = problem.sections.front().length;
  problem.separation = {
      random.chance(3) ? length : random.typed(length.get_d() / 300, length.get_d()),
      random.chance(20) ? Rational() : random.typed(0.1, 3),
      windows && random.chance(60) ? random.typed(0.01, 5) : Rational()};
  problem.front = {random_aircraft(random, scale),
                   random_durations(random, problem.sections, windows)};
  problem.rear = problem.front;
  if (random.chance(60)) {
    problem.rear.aircraft = random_aircraft(random, scale);
  }
  if (random.chance(75)) {
    problem.rear.durations = random_durations(random, problem.sections, windows);
  }
  return problem;
}

bool has_ranges(const Problem& problem) {
  const auto is_range = [](const Range& range) { return range.least != range.most; };
  return std::ranges::any_of(problem.front.durations, is_range) ||
         std::ranges::any_of(problem.rear.durations, is_range);
}

}  // namespace

Problem random_problem(Random& random, Scale scale) {
  while (true) {
    Problem problem = random_loose_problem(random, scale, 25);
    if (problem.method.model != Model::exact || problem.sections.size() == 1 ||
        make_flyable(random, problem, has_ranges(problem))) {
      return problem;
    }
  }
}

Problem random_whole_problem(Random& random, Scale scale) {
  while (true) {
    Problem problem = random_loose_problem(random, scale, 85);
    problem.method.model = Model::exact;
    add_random_ties(random, problem);
    if (make_flyable(random, problem, has_ranges(problem))) {
      return problem;
    }
  }
}

Problem in_knots(Problem problem) {
  const Rational knot(463, 900);
  const auto scale = [&](auto& owner) {
    for (const auto& field : fields_of(owner)) {
      owner.*field.member *= field.dimension == Dimension::time ? Rational(1) : knot;
    }
  };
  for (Section& section : problem.sections) {
    scale(section);
    for (const auto& field : speeds_of(section)) {
      if (std::optional<Range>& speeds = section.*field.member) {
        speeds = {speeds->least * knot, speeds->most * knot};
      }
    }
  }
  for (Aircraft* aircraft : {&problem.front.aircraft, &problem.rear.aircraft}) {
    scale(*aircraft);
    for (const auto& field : speeds_of(*aircraft)) {
      if (std::optional<Rational>& speed = aircraft->*field.member) {
        *speed *= knot;
      }
    }
  }
  scale(problem.separation);
  return problem;
}

Rational promised_width(const Problem& problem, const Rational& asked) {
  return (ties_speeds(problem) && (problem.separation.eta_tolerance > 0 || has_ranges(problem))) ||
                 (has_errors(problem) && problem.method.rule != Rule::nmac)
             ? std::max(asked, Rational(1, 100))
             : asked;
}

}  // namespace etagap::testing
