// What format 2 adds: a fixture for each of its checks, as in defects_test.cpp.

#include <set>

#include "defects.hpp"
#include "etagap/certs/obligation_files.hpp"
#include "etagap/verifier/file_check.hpp"

namespace etagap::testing {
namespace {

constexpr const char* tied_route = "whole-route-gap";
constexpr const char* pads = "whole-pad-gap";          // a witness at full rates, and so flights
constexpr const char* with_cases = "whole-cases-gap";  // the front's second section is split once
constexpr const char* short_stay = "whole-stay-gap";   // of 7 to 10 s, only 7.46 s can be flown
constexpr const char* typed = "type-limits-margin";    // not tied

std::vector<Step>& steps(Certificate& c) { return c.ties.at(0).steps; }
std::vector<Cases>& cases(Certificate& c) { return c.ties.at(0).cases; }
Leaf& first_leaf(Certificate& c) {
  return c.separators.at(0).pieces.at(0).rear.at(0).strips.at(0).leaves.at(0);
}

/// A term that adds nothing, to try its ramps by themselves.
void add_idle_ramps(Certificate& c, Bound bound, std::vector<Affine> ramps) {
  first_leaf(c).terms.push_back({bound, RampTime::constant, 0, 0, std::move(ramps)});
}

void claim_that_they_never_meet(Certificate& c, const Rational& gap) {
  c.claim = {ClaimKind::no_overlap, gap, 0, 0, 0};
  c.flights = {{front(c).flight, front(c).crossings}, {rear(c).flight, rear(c).crossings}};
  c.witness.reset();
  c.separators.clear();
}

void add_knots_to_a_level_stretch(Certificate& c) {
  std::vector<Knot>& knots = front(c).flight;
  for (int count = 1; count <= 64; ++count) {
    knots.insert(knots.begin() + 2, {32 - fraction(count, 10), knots[1].value});
  }
}

}  // namespace

TEST_CASE("faulty waypoint speeds, type limits, ties or stays are rejected by each engine") {
  check_defects(
      {{pads, [](auto& c) { c.problem.sections[0].v_min = -1; }, "v_min must not be negative"},
       {pads, [](auto& c) { c.problem.sections[0].v_max = 0; }, "v_max must be positive"},
       {pads,
        [](auto& c) {
          c.problem.sections[0].entry_speed = Range{2, 1};
        },
        "entry_speed ends before it starts"},
       {pads,
        [](auto& c) {
          c.problem.sections[0].exit_speed = Range{21, 22};
        },
        "exit_speed lies outside"},
       {typed, [](auto& c) { c.problem.rear.aircraft.v_max = 70; }, "70 s cannot be flown"},
       {typed, [](auto& c) { c.problem.rear.aircraft.v_max = 74; }, "witness, rear: too fast"},
       {typed, [](auto& c) { c.problem.front.aircraft.v_min = 66; }, "witness, front: too slow"},
       {typed, [](auto& c) { c.ties.emplace_back(); }, "only the exact model on a route has them"},
       {tied_route, [](auto& c) { c.problem.method.model = Model::paper; },
        "only the exact model on a route has them"},
       {tied_route, [](auto& c) { c.ties.push_back(c.ties[0]); }, "ties: some are repeated"},
       {tied_route, [](auto& c) { c.ties[0].rates = Rates::full; },
        "rates that the rule does not take"},
       {tied_route, [](auto& c) { steps(c)[0].section = 2; }, "ties, front: there is no section 3"},
       {tied_route, [](auto& c) { steps(c)[0].move = Move::split; }, "only a case may split"},
       {tied_route, [](auto& c) { steps(c)[0].value = 1000; }, "ties, front: they leave no flight"},
       {with_cases, [](auto& c) { cases(c)[0].steps.emplace_back(); },
        "section 2 has a case too many"},
       {with_cases, [](auto& c) { cases(c)[0].steps.pop_back(); }, "section 2 lacks a case"},
       {with_cases, [](auto& c) { cases(c)[0].steps.clear(); }, "section 2 lacks a case"},
       {with_cases, [](auto& c) { cases(c).push_back(cases(c)[0]); }, "not in the order"},
       {with_cases, [](auto& c) { cases(c)[0].section = 2; }, "not in the order"},
       {short_stay, [](auto& c) { steps(c)[1].value = steps(c)[0].value; },
        "the times of section 1 do not give exit_time <= 7.46"},
       {short_stay, [](auto& c) { c.claim.stay = 7; }, "can share the route at a gap of 7.46"},
       {short_stay, [](auto& c) { c.claim.stay.reset(); }, "it hides that the two never share"},
       {short_stay, [](auto& c) { c.claim.stay = 100; }, "it hides that the two never share"},
       {short_stay, [](auto& c) { claim_that_they_never_meet(c, exactly("7.46")); },
        "can share the route at a gap of 7.46"}},
      {Engine::exact, Engine::z3});
}

TEST_CASE("a flight that is not whole, or is missing, is rejected by each engine") {
  check_defects(
      {{tied_route, [](auto& c) { rear(c).crossings.clear(); },
        "witness, rear: give one crossing for each waypoint"},
       {tied_route, [](auto& c) { rear(c).crossings[1] = 12; }, "no knot is its crossing at 12 s"},
       {tied_route, [](auto& c) { rear(c).crossings[2] = 0; }, "no knot is its crossing at 0 s"},
       {tied_route, [](auto& c) { rear(c).section = 1; }, "no knot of its flight is the state"},
       {tied_route, [](auto& c) { rear(c).flight.back().value += 1; }, "misses its waypoint"},
       {tied_route,
        [](auto& c) {
          rear(c).flight.push_back({23, 48});
        },
        "it has knots outside the route"},
       {tied_route,
        [](auto& c) {
          rear(c).flight.insert(rear(c).flight.begin(), {-1, 80});
        },
        "it has knots outside the route"},
       // Each crossing is within its window, but the last section takes a second too long.
       {tied_route, [](auto& c) { c.problem.front.durations = parse_durations("12.7..13.7,8.9"); },
        "witness, front: no schedule has its crossing at 22.6 s"},
       {pads,
        [](auto& c) {
          c.problem.sections[0].entry_speed = Range{1, 2};
        },
        "its speed at the crossing at 0 s is not allowed there"},
       {pads,
        [](auto& c) {
          c.problem.sections[0].exit_speed = Range{0, 7};
        },
        "its speed at the crossing at 35 s is not allowed there"},
       {pads, add_knots_to_a_level_stretch, "past the limit of 64 knots a section"},
       {pads, [](auto& c) { c.flights.clear(); }, "flights: give one of each aircraft"},
       {pads, [](auto& c) { c.flights.pop_back(); }, "flights: give one of each aircraft"},
       {pads, [](auto& c) { c.flights[1].knots = rear(c).flight; },
        "flights, rear: speeds up too hard"},
       {short_stay,
        [](auto& c) {
          claim_that_they_never_meet(c, 100);
          c.flights.clear();
        },
        "flights: give one of each aircraft"}},
      {Engine::exact, Engine::z3});
  Certificate apart_by_ties = sample(short_stay);
  claim_that_they_never_meet(apart_by_ties, exactly("7.47"));
  CHECK(outcome_of(apart_by_ties) == "accepted");
}

TEST_CASE("a faulty ramp or slanted leaf is rejected by the exact engine") {
  const Affine none;
  const Affine most{0, Rational(2, 3), 0};
  check_defects(
      {{typed, [](auto& c) { add_idle_ramps(c, Bound::top_in, {}); }, "top_in needs tied speeds"},
       {typed,
        [&](auto& c) {
          add_idle_ramps(c, Bound::most_in, {none, none});
        },
        "a second ramp needs tied speeds"},
       {pads, [&](auto& c) { add_idle_ramps(c, Bound::top_in, {most}); }, "takes no u but 0"},
       {pads,
        [](auto& c) {
          add_idle_ramps(c, Bound::most_in, {{0, 0, -1}});
        },
        "u is negative"},
       {pads,
        [&](auto& c) {
          add_idle_ramps(c, Bound::most_in, {none, {1, -1, 0}});
        },
        "u is negative"},
       {pads,
        [&](auto& c) {
          add_idle_ramps(c, Bound::most_in, {most, most});
        },
        "u is more than the time"},
       {pads, [](auto& c) { first_leaf(c).up_to_last = -1; }, "the leaves' speeds decrease"},
       {typed, [](auto& c) { first_leaf(c).up_to_last = 74; }, "the leaves do not end at v_max"}},
      {Engine::exact});
}

TEST_CASE("what no file can hold is rejected in memory too") {
  Certificate certificate = sample(pads);
  add_idle_ramps(certificate, Bound::most_in, std::vector<Affine>(3));
  CHECK_THAT(verify(certificate, {Engine::exact}).reason, Contains("more than two ramps"));
  for (const int version : {0, 1, 4}) {
    certificate = sample(typed);
    certificate.version = version;
    CHECK_THAT(verify(certificate).reason, Contains("cannot say this"));
  }
}

TEST_CASE("a step that goes 1e-6 too far is rejected by each engine alone") {
  std::size_t tried = 0;
  for (const char* name : {tied_route, with_cases, short_stay}) {
    Certificate original = sample(name);
    for (std::size_t index = 0; index < steps(original).size(); ++index) {
      const auto overstep = [&](Certificate& c) {
        Step& step = steps(c)[index];
        step.value += exactly(step.move == Move::at_least ? "1e-6" : "-1e-6");
      };
      CAPTURE(name, index);
      check_defects({{name, overstep, "ties, front"}}, {Engine::exact, Engine::z3});
      ++tried;
    }
  }
  CHECK(tried == 10);
}

TEST_CASE("a false claim on a tied route or a pad is rejected by each engine alone") {
  const auto shift_by = [](const char* error) {
    return [error](Certificate& c) {
      c.claim.lower += exactly(error);
      c.claim.upper += exactly(error);
    };
  };
  check_defects(
      {{tied_route, shift_by("-1e-5"), ""},
       {tied_route, shift_by("1e-5"), "witness"},
       {pads, shift_by("-1e-5"), ""},
       {pads, shift_by("1e-5"), "witness"},
       // These leave every cell where it is, so that only an inequality can fail.
       {tied_route, [](auto& c) { c.problem.separation.delay += exactly("1e-5"); },
        "stopping, piece"},
       {pads, [](auto& c) { c.problem.separation.safe_distance += exactly("1e-4"); },
        "nmac, piece"},
       {pads,
        [](auto& c) {
          c.problem.sections[1].exit_speed = Range{0, 1};
        },
        "nmac, piece"},
       {with_cases, [](auto& c) { c.problem.separation.delay += exactly("0.05"); },
        "stopping, piece"},
       {with_cases, [](auto& c) { cases(c).clear(); }, "stopping, piece"},
       {typed, [](auto& c) { c.problem.front.aircraft.v_min = exactly("64.9"); }, "nmac, piece"}},
      {Engine::exact, Engine::z3});
}

TEST_CASE("as many obligations are exported as are counted") {
  for (const char* name : {tied_route, pads, with_cases, short_stay, typed}) {
    const Certificate certificate = sample(name);
    const verifier::CheckedFile file =
        verifier::check_file("c.json", write_certificate(certificate), {Engine::exact}, {}, true);
    std::set<std::filesystem::path> paths;
    for (const OutputFile& script : file.obligations) {
      paths.insert(script.path);
    }
    CHECK(paths.size() == file.obligations.size());
    CHECK(paths.size() == bundle::obligation_count(certificate));
  }
}

}  // namespace etagap::testing
