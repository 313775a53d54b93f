// Prints the least time of some tasks, in microseconds. It uses only what every release has.

#include <chrono>
#include <iostream>

#include "etagap/solver/solve.hpp"
#include "etagap/verifier/verify.hpp"
#include "long_route.hpp"

namespace {

using namespace etagap;

template <class Action>
void print_time(const std::string& name, const Action& action) {
  using Clock = std::chrono::steady_clock;
  auto least = Clock::duration::max();
  for (const auto end = Clock::now() + std::chrono::milliseconds(100); Clock::now() < end;) {
    const auto start = Clock::now();
    action();
    least = std::min(least, Clock::now() - start);
  }
  std::cout << name << ' ' << std::chrono::duration<double, std::micro>(least).count() << '\n';
}

bool print_times(const std::string& name, const std::vector<Problem>& problems) {
  std::vector<std::string> texts(problems.size());
  bool all_hold = true;
  print_time(name + "/gap", [&] {
    for (const Problem& problem : problems) {
      all_hold = holds(enclose_gap(problem).verdict) && all_hold;
    }
  });
  print_time(name + "/certificate", [&] {
    std::ranges::transform(problems, texts.begin(), [](const Problem& problem) {
      return write_certificate(certify_gap(problem).certificate);
    });
  });
  print_time(name + "/check", [&] {
    for (const std::string& text : texts) {
      all_hold =
          verify(parse_certificate(text, name), {Engine::exact}).outcome == Outcome::accepted &&
          all_hold;
    }
  });
  return all_hold;
}

std::vector<Problem> corridors() {
  const Aircraft aircraft{3, -4, 2, -3};
  std::vector<Problem> problems;
  for (const Rule rule : {Rule::nmac, Rule::rss}) {
    for (const int front : {63, 70, 83}) {
      for (const int rear : {63, 70, 83}) {
        problems.push_back({{{5000, 60, 80}},
                            {200, 1, 0},
                            {rule},
                            {aircraft, {{front, front}}},
                            {aircraft, {{rear, rear}}}});
      }
    }
  }
  return problems;
}

}  // namespace

int main() {
  try {
    bool all_hold = print_times("corridors", corridors());
    for (const long sections : {10, 100, 1000}) {
      all_hold =
          print_times("route-" + std::to_string(sections), {testing::long_route(sections)}) &&
          all_hold;
    }
    return all_hold ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
