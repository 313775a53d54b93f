#include "problems.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "etagap/base/files.hpp"
#include "etagap/base/text.hpp"

namespace etagap::testing {
namespace {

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

}  // namespace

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

double Random::uniform(double low, double high) {
  return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11), -53);
}

Rational Random::typed(double low, double high) {
  const double value = std::exp(uniform(std::log(low), std::log(high)));
  const long exponent = std::lround(std::floor(std::log10(value))) - static_cast<long>(below(3));
  return round_to(value, power_of_ten(exponent), Round::nearest);
}

Problem random_problem(Random& random, Scale scale) {
  Problem problem;
  problem.method = {static_cast<Rule>(random.below(3)), static_cast<Model>(random.below(4) % 3),
                    static_cast<Rates>(random.below(4) % 3)};
  const std::size_t count = random.chance(25) ? 2 + random.below(3) : 1;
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

}  // namespace etagap::testing
