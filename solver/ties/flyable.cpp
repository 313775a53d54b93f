#include "etagap/solver/ties/flyable.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "etagap/solver/numeric/short_numbers.hpp"
#include "etagap/solver/ties/cases.hpp"
#include "etagap/solver/ties/timetables.hpp"

namespace etagap {
namespace {

using namespace solver;
using enum Quantity;

constexpr Role self = Role::front;

/// The journey as the front of a problem that has no rear.
Problem alone(const Journey& journey) {
  return {journey.sections,
          journey.separation,
          {Rule::nmac, Model::exact, journey.rates},
          journey.plan,
          {}};
}

template <class Real>
std::optional<bool> is_flyable_in(const Problem& problem) {
  const Rates rates = problem.method.rates;
  const std::vector<Passage> loose = passages_of(problem, self);
  const auto is_flown = [&](const Timetable& timetable) {
    return FixedFlights::find(problem, loose, self, rates, timetable, Real(0)).has_value();
  };
  Timetables timetables(problem, loose, self, rates);
  try {
    if (is_flown(timetables.edges())) {
      return true;
    }
    if (!Chain<Real>(problem, self, rates, 0).settle({0, loose.size()})) {
      return false;
    }
    return has_windows(problem, self) && std::ranges::any_of(timetables.central(), is_flown)
               ? std::optional(true)
               : std::nullopt;
  } catch (const NoFlight&) {
    return false;
  } catch (const Unsettled&) {
    return std::nullopt;
  }
}

/// Nothing if it is too close to call. It needs a live UpwardRounding, as does all below.
std::optional<bool> is_flyable(const Problem& problem) {
  const std::optional<bool> answer = is_flyable_in<double>(problem);
  return answer ? answer : is_flyable_in<Wide>(problem);
}

/// The problem with any durations that the speed limits allow, up to `longest`, and no tolerance.
Problem with_any_durations(Problem problem, const Rational& longest) {
  problem.separation.eta_tolerance = 0;
  problem.front.durations.clear();
  for (const Section& section : problem.sections) {
    const Rational& v_min = lowest_speed(section, problem.front.aircraft);
    const Rational least = section.length / highest_speed(section, problem.front.aircraft);
    problem.front.durations.push_back(
        {least, v_min > 0 ? section.length / v_min : std::max(least, longest)});
  }
  return problem;
}

/// Fixes a section's duration at a short number near `wanted`, such that the rest can be flown.
std::optional<Rational> fix_duration(Chain<double>& chain, std::size_t section,
                                     const Range& allowed, const Rational& wanted) {
  const std::size_t slot = slot_of(section, duration);
  const Rational low = to_rational(chain[slot].low);
  const Rational high = to_rational(chain[slot].high);
  const std::size_t mark = chain.changes().size();
  const auto is_possible = [&](const Rational& time) {
    chain.undo_to(mark);
    return allowed.least <= time && time <= allowed.most &&
           chain.assume(slot, true, time.get_d()) && chain.assume(slot, false, time.get_d()) &&
           chain.settle({0, chain.sections()}, slot);
  };
  if (is_possible(wanted)) {
    return wanted;
  }
  // From the nearer end of the range towards the further, clear of both. An aircraft that can
  // hover has no further end to speak of.
  const Rational nearest = std::clamp(wanted, low, high);
  const Rational way =
      std::min<Rational>((2 * nearest > low + high ? low : high) - nearest, nearest);
  const Rational step =
      way == 0 ? Rational(1, 10)
               : std::min(Rational(1, 10), power_of_ten(decimal_exponent(abs(way)) - 2));
  for (const int share : {1, 2, 4, 8, 16, 24, 28, 31}) {
    if (Rational time = round_to(nearest + way * share / 32, step, Round::nearest);
        is_possible(time)) {
      return time;
    }
  }
  for (const Rational& time : {allowed.least, allowed.most, simplest_between(low, high)}) {
    if (is_possible(time)) {
      return time;
    }
  }
  return std::nullopt;
}

/// The plan's durations, each changed only if it must be, given those before it.
std::optional<std::vector<Range>> mended(Problem problem) {
  std::vector<Range>& durations = problem.front.durations;
  const Problem free = with_any_durations(problem, power_of_ten(6));
  Chain<double> chain(free, self, problem.method.rates, 0);
  if (!chain.settle({0, durations.size()})) {
    return std::nullopt;
  }
  for (std::size_t section = 0; section < durations.size(); ++section) {
    Range& range = durations[section];
    const auto span = chain[slot_of(section, duration)];
    const Rational middle =
        (std::max<Rational>(range.least, span.low) + std::min<Rational>(range.most, span.high)) / 2;
    const std::optional<Rational> time = fix_duration(chain, section, free.front.durations[section],
                                                      std::clamp(middle, range.least, range.most));
    if (!time) {
      return std::nullopt;
    }
    if (*time < range.least || *time > range.most) {
      range = {*time, *time};
    }
  }
  return is_flyable(problem) == true ? std::optional(durations) : std::nullopt;
}

std::string waypoint_name(std::span<const std::string> names, std::size_t waypoint,
                          std::size_t last) {
  if (!names.empty()) {
    return in_quotes(names[waypoint]);
  }
  return waypoint == 0 ? "the entry"
         : waypoint == last
             ? "the exit"
             : fmt::format("waypoint {0}, between sections {0} and {1},", waypoint, waypoint + 1);
}

std::string span_text(const Rational& low, const Rational& high) {
  const std::string least = to_decimal(low, 3);
  const std::string most = to_decimal(high, 3);
  return (least == most ? least : least + " to " + most) + " m/s";
}

/// The speeds at one end of a section that let it be flown by itself; reversed if there are none.
Range speeds_alone(const Problem& problem, std::size_t section, Quantity end) {
  Section limits = problem.sections[section];
  limits.entry_speed = limits.exit_speed = std::nullopt;
  if (end == entry_speed) {
    limits.exit_speed = waypoint_speeds(problem.sections, problem.front.aircraft, section + 1);
  }
  const Problem part{{limits},
                     problem.separation,
                     problem.method,
                     {problem.front.aircraft, {problem.front.durations[section]}},
                     {}};
  Chain<double> chain(part, self, problem.method.rates, 0);
  return chain.settle({0, 1}) ? Range{chain[slot_of(0, end)].low, chain[slot_of(0, end)].high}
                              : Range{1, 0};
}

/// The first section that cannot follow those before it, and why.
std::pair<std::size_t, std::string> conflict_in(const Problem& problem,
                                                std::span<const std::string> names) {
  const std::size_t count = problem.sections.size();
  for (std::size_t waypoint = 1; waypoint < count; ++waypoint) {
    if (const Range speeds = waypoint_speeds(problem.sections, problem.front.aircraft, waypoint);
        speeds.least > speeds.most) {
      return {waypoint, fmt::format("at {} its speed must be at least {} m/s and at most {} m/s",
                                    waypoint_name(names, waypoint, count),
                                    to_decimal(speeds.least, 3), to_decimal(speeds.most, 3))};
    }
  }
  Chain<double> chain(problem, self, problem.method.rates, 0);
  std::size_t section = 0;
  auto arriving = chain[0];
  while (chain.settle({0, section + 1}, slot_of(section, duration)) && section + 1 < count) {
    arriving = chain[slot_of(++section, entry_speed)];
  }
  const std::string flying =
      fmt::format("section {} in {} s", section + 1, to_text(problem.front.durations[section]));
  const Range needed = speeds_alone(problem, section, entry_speed);
  if (needed.least > needed.most) {
    const Range reached = speeds_alone(problem, section, exit_speed);
    const Range allowed = waypoint_speeds(problem.sections, problem.front.aircraft, section + 1);
    return {section, fmt::format("at {} it must fly {}, but {} ends at {}",
                                 waypoint_name(names, section + 1, count),
                                 span_text(allowed.least, allowed.most), flying,
                                 span_text(reached.least, reached.most))};
  }
  const bool overlap = needed.least < arriving.high && arriving.low < needed.most;
  return {section,
          fmt::format("at {} it can fly {}, but {} must start at {}{}",
                      waypoint_name(names, section, count), span_text(arriving.low, arriving.high),
                      flying, span_text(needed.least, needed.most),
                      overlap ? ", and no crossing time suits both" : "")};
}

std::string advice_for(const Problem& problem) {
  constexpr std::size_t most_listed = 10;
  const std::optional<std::vector<Range>> durations = mended(problem);
  std::vector<std::string> changes;
  for (std::size_t section = 0; durations && section < durations->size(); ++section) {
    if ((*durations)[section] != problem.front.durations[section]) {
      changes.push_back(
          fmt::format("{} s for section {}", to_text((*durations)[section]), section + 1));
    }
  }
  std::string advice =
      changes.empty() ? "; no durations were found that would do"
      : changes.size() > most_listed
          ? fmt::format("; these durations would do: {}", to_text(*durations))
          : fmt::format("; a duration of {} would do", fmt::join(changes, " and "));
  Problem harder = problem;
  harder.method.rates = Rates::full;
  if (problem.method.rates != Rates::full && is_flyable(harder) == true) {
    advice +=
        "; the plan as it is needs more than the comfortable rates, and can be flown with --rates "
        "full";
  }
  return advice;
}

/// Each section's least time stretched by one factor, as far as it goes, to fill `time`.
double stretched(const Chain<double>& chain, std::size_t first, double time) {
  const auto share = [&](std::size_t section, double factor) {
    const auto span = chain[slot_of(section, duration)];
    const double margin = (span.high - span.low) / 64;
    return std::min(span.low * factor, span.high - margin);
  };
  double low = 1;
  double high = time / chain[slot_of(first, duration)].low + 1;
  for (int halving = 0; halving < 40; ++halving) {
    const double factor = (low + high) / 2;
    double sum = 0;
    for (std::size_t section = first; section < chain.sections(); ++section) {
      sum += share(section, factor);
    }
    (sum < time ? low : high) = factor;
  }
  return share(first, low);
}

}  // namespace

bool is_unflyable(const Journey& journey) {
  if (!has_ties(journey.sections)) {
    return false;
  }
  const UpwardRounding rounding;
  return is_flyable(alone(journey)) == false;
}

bool is_shown_flyable(const Journey& journey) {
  const UpwardRounding rounding;
  return is_flyable(alone(journey)) == true;
}

void require_flyable(const Journey& journey) {
  if (is_unflyable(journey)) {
    const UpwardRounding rounding;
    const Problem problem = alone(journey);
    const auto [section, conflict] = conflict_in(problem, journey.waypoints);
    throw SectionError(
        section, fmt::format("this plan cannot be flown: {}{}", conflict, advice_for(problem)));
  }
}

std::vector<Range> share_out(const Journey& journey, const Rational& total) {
  const UpwardRounding rounding;
  Problem problem = with_any_durations(alone(journey), std::max(total, power_of_ten(6)));
  const std::size_t count = problem.sections.size();
  Chain<double> chain(problem, self, journey.rates, 0);
  if (!chain.settle({0, count})) {
    throw InputError("no flight of this type keeps the route's speeds, however long it takes");
  }
  const std::size_t end = slot_of(count, entry_time);
  const auto totals = chain[end];
  bool possible = chain.assume(end, true, total.get_d()) &&
                  chain.assume(end, false, total.get_d()) && chain.settle({0, count}, end);
  Rational left = total;
  for (std::size_t section = 0; possible && section < count; ++section) {
    Range& range = problem.front.durations[section];
    const Rational wanted = section + 1 == count ? left
                                                 : round_to(stretched(chain, section, left.get_d()),
                                                            Rational(1, 10), Round::nearest);
    const std::optional<Rational> time = fix_duration(chain, section, range, wanted);
    possible = time.has_value();
    range = {time.value_or(0), time.value_or(0)};
    left -= range.least;
  }
  if (!possible || left != 0 || is_flyable(problem) != true) {
    const bool may_rest = totals.high >= 1e6;
    throw InputError(fmt::format(
        "a total of {} s cannot be shared out; a whole flight takes {} {}", to_exact(total),
        to_decimal(totals.low + 1e-6, 2, Round::up),
        may_rest ? "s or more"
                 : fmt::format("to {} s", to_decimal(totals.high - 1e-6, 2, Round::down))));
  }
  return problem.front.durations;
}

}  // namespace etagap
