#include <fmt/ranges.h>

#include <set>

#include "etagap/solver/schedule/bookings.hpp"
#include "etagap/solver/schedules.hpp"
#include "schedules.hpp"

namespace etagap::testing {
namespace {

/// All its times are whole seconds, so the brute force can try each.
struct PadDay {
  struct Limit {
    std::string waypoint;
    long flights = 1, per = 1;
  };
  struct Trip {
    std::size_t route = 0;
    long entry = 0;
    std::vector<std::array<long, 2>> durations{};
    bool is_fixed = false;
  };

  bool is_track = false;
  long tolerance = 0;
  std::vector<Limit> limits{};
  std::vector<Trip> trips{};
};

/// 'Q' is at the position of 'P', so it goes by that name here.
const std::vector<std::string>& stops_of(const PadDay& day, std::size_t route) {
  static const std::vector<std::vector<std::string>> routes{
      {"P", "M", "P"}, {"P", "M", "E"}, {"E", "P"}, {"entry", "exit"}};
  return routes.at(day.is_track ? 3 : route);
}

PadDay random_pad_day(Random& random, bool is_track, bool has_windows) {
  const auto below = [&](std::size_t count) { return static_cast<long>(random.below(count)); };
  PadDay day{is_track, has_windows ? below(3) : 0};
  const PadDay::Limit pad{is_track ? "entry" : "E", 1 + below(3), 20 + below(150)};
  day.limits = {pad, {"exit", pad.flights, pad.per}};
  if (!is_track) {
    day.limits = {pad, {"P", 1 + below(4), 20 + below(200)}, {"M", 1 + below(3), 5 + below(60)}};
  }
  for (long entry = 0; day.trips.size() < 7; entry += below(70)) {
    PadDay::Trip trip{random.below(3), entry, {}, random.chance(15)};
    while (trip.durations.size() + 1 < stops_of(day, trip.route).size()) {
      const long least = 40 + (has_windows ? below(20) : 0);
      trip.durations.push_back({least, least + (has_windows ? below(2) * below(15) : 0)});
    }
    day.trips.push_back(trip);
  }
  return day;
}

RuleFile rules_of(const PadDay& day) {
  const auto limit = [&](std::size_t index) {
    return fmt::format("{{flights={},per={}}}", day.limits.at(index).flights,
                       day.limits[index].per);
  };
  const std::string airspace = day.is_track
                                   ? "section = [{length=400,v_min=0,v_max=20}]"
                                   : fmt::format(R"(waypoint = [{{name="P",at=[0,0,0],capacity={}}},
  {{name="Q",at=[0,0,0]}}, {{name="M",at=[400,0,0],capacity={}}}, {{name="E",at=[200,300,0]}}]
section = [{{from="P",to="M",v_min=0,v_max=20}}, {{from="M",to="E",v_min=0,v_max=20}},
  {{from="M",to="Q",shape=[[200,-100,0]],v_min=0,v_max=20}}, {{from="E",to="Q",v_min=0,v_max=20}}]
route = [{{name="0",via=["P","M","Q"]}}, {{name="1",via=["P","M","E"]}}, {{name="2",via=["E","Q"]}}])",
                                                 limit(1), limit(2));
  return parse_rule_file(
      fmt::format("{}\naircraft.default = {{a_max=3,b_min=-4,a_comf=2,b_comf=-3}}\n"
                  "separation = {{safe_distance=10,delay=0,eta_tolerance={},pad_capacity={}}}",
                  airspace, day.tolerance, limit(0)),
      "r");
}

std::string schedule_text(const PadDay& day) {
  std::string text =
      fmt::format("flight,{}entry (s),duration,fixed\n", day.is_track ? "" : "route,");
  for (const PadDay::Trip& trip : day.trips) {
    std::vector<Range> durations;
    std::ranges::transform(trip.durations, std::back_inserter(durations), [](const auto& each) {
      return Range{each[0], each[1]};
    });
    text += fmt::format("F{},{}{},\"{}\",{}\n", &trip - day.trips.data(),
                        day.is_track ? "" : fmt::format("{},", trip.route), trip.entry,
                        to_text(durations), trip.is_fixed ? "yes" : "no");
  }
  return text;
}

using Blamed = std::set<std::pair<std::string, std::size_t>>;  // a waypoint and a flight

/// The flights with a visit that can be at one of the `per` whole seconds from `start` on.
std::vector<std::size_t> visitors(const PadDay& day, const PadDay::Limit& limit, long start) {
  std::vector<std::size_t> flights;
  for (std::size_t flight = 0; flight < day.trips.size(); ++flight) {
    const PadDay::Trip& trip = day.trips[flight];
    const std::vector<std::string>& stops = stops_of(day, trip.route);
    std::array window{trip.entry - day.tolerance, trip.entry + day.tolerance};
    for (std::size_t stop = 0; stop < stops.size(); ++stop) {
      if (stop > 0) {
        window = {window[0] + trip.durations[stop - 1][0], window[1] + trip.durations[stop - 1][1]};
      }
      if (stops[stop] == limit.waypoint &&
          std::max(window[0], start) <= std::min(window[1], start + limit.per - 1)) {
        flights.push_back(flight);
      }
    }
  }
  return flights;
}

/// Tries each second that bears on the flights that enter from one time to another.
Blamed blamed_by_brute_force(const PadDay& day, long from, long to) {
  Blamed blamed;
  for (const PadDay::Limit& limit : day.limits) {
    for (long start = from - limit.per - 2; start < to + 160; ++start) {
      const std::vector<std::size_t> flights = visitors(day, limit, start);
      for (const std::size_t flight : flights) {
        if (std::ssize(flights) > limit.flights) {
          blamed.emplace(limit.waypoint, flight);
        }
      }
    }
  }
  return blamed;
}

/// The flights that are placed before this one, and last this one at that entry.
PadDay placed_before(const PadDay& day, std::size_t flight, long entry) {
  PadDay part{day.is_track, day.tolerance, day.limits};
  for (std::size_t other = 0; other < day.trips.size(); ++other) {
    if (other < flight || day.trips[other].is_fixed) {
      part.trips.push_back(day.trips[other]);
    }
  }
  part.trips.push_back(day.trips[flight]);
  part.trips.back().entry = entry;
  return part;
}

bool overloads_at(const PadDay& day, std::size_t flight, long entry) {
  const PadDay part = placed_before(day, flight, entry);
  return std::ranges::any_of(blamed_by_brute_force(part, entry, entry), [&](const auto& each) {
    return each.second + 1 == part.trips.size();
  });
}

long whole_seconds(const Rational& time) {
  REQUIRE(time.get_den() == 1);
  return time.get_num().get_si();
}

/// Places a flight by capacities alone, and says how often it had to wait.
std::size_t book_earliest(PadDay& day, std::size_t flight, Bookings& bookings, Random& random) {
  long& entry = day.trips[flight].entry;
  std::size_t waits = 0;
  for (; const auto wait = bookings.wait_for(flight, entry); ++waits) {
    const long next = whole_seconds(wait->entry);
    const auto between = static_cast<long>(random.below(static_cast<std::size_t>(next - entry)));
    for (const long skipped : {entry, entry + between, next - 1}) {
      REQUIRE(overloads_at(day, flight, skipped));
    }
    entry = next;
  }
  REQUIRE(!overloads_at(day, flight, entry));
  bookings.book(flight, entry);
  return waits;
}

bool overloads_alone(const PadDay& day, std::size_t flight) {
  PadDay alone = day;
  alone.trips = {day.trips[flight]};
  return !blamed_by_brute_force(alone, alone.trips[0].entry, alone.trips[0].entry).empty();
}

}  // namespace

TEST_CASE("capacity: the overloads name just the flights that brute force does") {
  std::array<std::size_t, 2> days{};
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const PadDay day = random_pad_day(random, seed % 4 == 0, true);
    const RuleFile rules = rules_of(day);
    Blamed blamed;
    for (const Overload& overload :
         overloads_of(rules, parse_schedule(schedule_text(day), "f", rules))) {
      CHECK(overload.visits > overload.capacity.flights);
      for (const std::size_t flight : overload.flights) {
        blamed.emplace(overload.waypoint, flight);
      }
    }
    REQUIRE(blamed == blamed_by_brute_force(day, 0, day.trips.back().entry));
    ++days.at(blamed.empty() ? 0 : 1);
  }
  CHECK(std::ranges::min(days) > 5);
}

TEST_CASE("capacity: a booking waits for just the entries that brute force finds overloaded") {
  std::size_t waits = 0;
  std::size_t refusals = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    PadDay day = random_pad_day(random, seed % 4 == 0, true);
    const RuleFile rules = rules_of(day);
    const Schedule requests =
        parse_schedule(schedule_text(day), "f", rules, {.columns = {}, .are_requests = true});
    Bookings bookings(rules, requests);
    for (std::size_t flight = 0; flight < day.trips.size(); ++flight) {
      if (overloads_alone(day, flight)) {
        CHECK_THAT(refusal_of([&] { return bookings.wait_for(flight, 0); }),
                   Contains("its own visits exceed the capacity of 'P'"));
        ++refusals;
        break;
      }
      waits += day.trips[flight].is_fixed ? 0 : book_earliest(day, flight, bookings, random);
    }
  }
  CHECK(waits > 100);
  CHECK(refusals > 0);
}

TEST_CASE("capacity: a plan has no overload, and no flight could have left one step sooner") {
  const ScheduleSettings settings{.method = {Rule::nmac}, .resolution = 1, .jobs = 1};
  std::array<std::size_t, 2> held{};
  for (std::uint64_t seed = 0; seed < 14; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    PadDay day = random_pad_day(random, seed % 2 == 0, false);
    day.limits.at(1).per = day.is_track ? day.limits[1].per : std::min(day.limits[1].per, 80L);
    const RuleFile rules = rules_of(day);
    const ScheduleResult plan = plan_schedule(rules, schedule_text(day), settings);
    if (plan.verdict != Verdict::proved) {
      CHECK(std::ranges::count(day.trips, true, &PadDay::Trip::is_fixed) > 1);
      continue;
    }
    for (std::size_t flight = 0; flight < day.trips.size(); ++flight) {
      day.trips[flight].entry = whole_seconds(plan.flights[flight].entry);
    }
    REQUIRE(blamed_by_brute_force(day, 0, 3000).empty());
    for (std::size_t flight = 0; flight < day.trips.size(); ++flight) {
      const long sooner = day.trips[flight].entry - 1;
      if (plan.flights[flight].held_at.starts_with("the capacity of ")) {
        ++held.at(seed % 2);
        CHECK(overloads_at(day, flight, sooner));
      } else if (plan.flights[flight].delay > 0) {
        CHECK(!is_clear(
            audit_schedule(rules, schedule_text(placed_before(day, flight, sooner)), settings)));
      }
    }
  }
  CHECK(std::ranges::min(held) > 5);
}

TEST_CASE("capacity: visits exactly its time apart are no overload, and the library refutes less") {
  PadDay day{true, 1, {{"entry", 1, 60}}, {{0, 0, {{40, 40}}}, {0, 62, {{40, 45}}}}};
  CHECK(is_clear(audit_schedule(rules_of(day), schedule_text(day))));
  day.trips[0].durations = {{40, 41}};
  const ScheduleResult result = audit_schedule(rules_of(day), schedule_text(day));
  CHECK(result.verdict == Verdict::refuted);
  CHECK(result.findings.empty());
  REQUIRE(result.overloads.size() == 1);
  CHECK(result.overloads[0].waypoint == "exit");
  CHECK(result.overloads[0].flights == std::vector<std::size_t>{0, 1});
}

}  // namespace etagap::testing
