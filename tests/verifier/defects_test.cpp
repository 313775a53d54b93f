// One fixture for each defect that the verifier looks for. Each must be rejected for that very
// reason, so a check that is taken out fails a test even if another would have caught the case.

#include "defects.hpp"

#include "etagap/verifier/engines/theorems.hpp"

namespace etagap::testing {
namespace {

constexpr const char* tie = "nmac-tie-margin";    // exact model, flights, one piece
constexpr const char* states = "rss-paper-gap";   // paper model, states
constexpr const char* curved = "both-exact-gap";  // three conditions, several pieces
constexpr const char* apart = "exclusive-margin";

std::vector<Piece>& stopping(Certificate& c) { return c.separators.at(1).pieces; }
Piece& only_piece(Certificate& c) { return c.separators.at(0).pieces.at(0); }
std::vector<Strip>& strips(Certificate& c) { return only_piece(c).front.at(0).strips; }
Leaf& leaf(Certificate& c) { return strips(c).at(0).leaves.at(0); }

/// A term that adds nothing, to try one u by itself.
void add_idle_term(Certificate& c, RampTime time, const Rational& u) {
  leaf(c).terms.push_back({Bound::most_in, time, u, 0});
}

/// Opens the crossing windows, and stretches the one strip over them.
void widen_windows(Certificate& c, int tolerance) {
  c.problem.separation.eta_tolerance = tolerance;
  only_piece(c).from.time = -tolerance;
  only_piece(c).to.time += tolerance;
  strips(c)[0].until += tolerance;
}

/// With 17.5 s left, the front's stopping point at u = T is least at 70 m/s: 4,081.25 m, against
/// 4,093.75 m at either speed limit. The separator is put between those.
void raise_past_an_inner_minimum(Certificate& c) {
  const Knot moment{exactly("57.5") - c.claim.upper, 4090};
  const Leaf whole{80, 1, {{Bound::most_out, RampTime::whole, 0, 1}}};
  const Leaf slowest{80, 1, {{Bound::least_in, RampTime::constant, 0, 1}}};
  const std::vector<CellProof> proof{{0, {{exactly("57.5"), {whole}}}}};
  const Knot start{0, 0};
  const Knot before{moment.time, 0};
  stopping(c) = {{start, before, {{0, {{exactly("57.5"), {slowest}}}}}, {}},
                 {moment, moment, proof, {}},
                 {moment, {75, 9000}, {}, {}}};
}

void make_route_of_many_overlaps(Certificate& c) {
  c.problem.sections.assign(1000, c.problem.sections[0]);
  c.problem.front.durations = c.problem.rear.durations = std::vector<Range>(1000, {70, 70});
  c.problem.separation.eta_tolerance = 70'000;
  const Knot start{-70'000, 0};
  const Knot joint{0, 0};
  c.separators[0].pieces.assign(102, {joint, joint, {}, {}});
  c.separators[0].pieces.front().from = start;
  c.separators[0].pieces.back().to.time = 140'000;
}

}  // namespace

TEST_CASE("a faulty problem, claim or separator is rejected by each engine") {
  check_defects(
      {{tie,
        [](auto& c) {
          c.problem.front.durations[0] = {60, 60};
        },
        "problem: front: a duration of 60 s cannot be flown"},
       {tie,
        [](auto& c) {
          c.problem.rear.durations[0] = {71, 69};
        },
        "cannot be flown"},
       {tie, [](auto& c) { c.problem.sections[0].v_min = 90; },
        "problem: v_max must be at least v_min"},
       {tie, [](auto& c) { c.problem.sections.clear(); }, "problem: a route has 1 to"},
       {tie, [](auto& c) { c.problem.front.aircraft.b_min = 0; }, "b_min must be negative"},
       {tie, [](auto& c) { c.problem.separation.eta_tolerance = -1; }, "must not be negative"},
       {states, [](auto& c) { c.claim.min_margin = -1; }, "min_margin must not be negative"},
       {states, [](auto& c) { std::swap(c.claim.lower, c.claim.upper); },
        "the lower bound is not below the upper"},
       {tie, [](auto& c) { c.witness.reset(); }, "could be vacuous"},
       {tie, [](auto& c) { c.claim.gap = 100; }, "witness: its gap is less than 100 s"},
       {apart, [](auto& c) { c.claim.gap = 70; }, "the two can share the route"},
       {apart, [](auto& c) { c.separators.emplace_back(); }, "takes no proof or witness"},
       {curved, [](auto& c) { c.separators.pop_back(); }, "order: the rule takes 1 separator"},
       {curved, [](auto& c) { c.separators.push_back(c.separators[0]); },
        "nmac: the rule takes 1 separator"},
       {states, [](auto& c) { c.problem.method.rule = Rule::both; },
        "nmac: the rule takes 1 separator"},
       {curved, [](auto& c) { stopping(c).clear(); }, "stopping: the separator must start by 0 s"},
       {curved, [](auto& c) { stopping(c).erase(stopping(c).begin()); },
        "stopping: the separator must start by 0 s"},
       {curved, [](auto& c) { stopping(c).pop_back(); }, "stopping: the separator ends before"},
       {curved, [](auto& c) { stopping(c).erase(stopping(c).begin() + 1); },
        "stopping, piece 2: a hole"},
       {curved, [](auto& c) { stopping(c)[1].from.value -= exactly("1e-20"); },
        "piece 2: the separator drops at the joint"},
       {curved, [](auto& c) { stopping(c)[1].to.time = stopping(c)[2].from.time = 1; },
        "piece 2: it runs back in time"},
       {curved, [](auto& c) { stopping(c)[2].to.value = 5363; },
        "piece 3: the separator decreases"},
       {tie, make_route_of_many_overlaps, "past the limit of 100000 obligations"}},
      {Engine::exact, Engine::z3});
}

TEST_CASE("a faulty witness is rejected by each engine") {
  check_defects(
      {{states, [](auto& c) { witness(c).condition = Condition::nmac; },
        "its condition is no part of the rule"},
       {states, [](auto& c) { c.claim.lower += exactly("1e-9"); }, "witness: its gap is less than"},
       {tie, [](auto& c) { rear(c).section = 1; }, "witness, rear: there is no section 2"},
       {tie, [](auto& c) { front(c).flight.clear(); },
        "witness, front: the exact model needs a flight"},
       {tie, [](auto& c) { front(c).flight[3].value = 81; }, "witness, front: too fast"},
       {tie, [](auto& c) { front(c).flight[0].value = 59; }, "witness, front: too slow"},
       {tie, [](auto& c) { front(c).flight[1].time = 0; }, "its times do not increase"},
       {tie, [](auto& c) { front(c).flight[1].time = 39; }, "speeds up too hard"},
       {tie, [](auto& c) { rear(c).flight[2].time = 31; }, "witness, rear: brakes too hard"},
       {tie, [](auto& c) { front(c).flight[0].time = -1; }, "enters too early"},
       {tie, [](auto& c) { front(c).flight[0].time = 1; }, "enters too late"},
       {tie, [](auto& c) { front(c).flight[3].time = 69; }, "leaves too early"},
       {tie, [](auto& c) { front(c).flight[3].time = 71; }, "leaves too late"},
       {tie, [](auto& c) { front(c).flight[3].value = exactly("79.999999"); },
        "misses its waypoint"},
       {tie, [](auto& c) { front(c).position -= 1; }, "no knot of its flight is the state"}},
      {Engine::exact, Engine::z3});
}

TEST_CASE("a witness that is no state, or no violation, is rejected by each engine") {
  const std::vector<Defect> defects{{states, [](auto& c) { front(c).time = 71; },
                                     "witness, front: it cannot be in the section at that time"},
                                    {states, [](auto& c) { rear(c).time = -1; },
                                     "witness, rear: it cannot be in the section at that time"},
                                    {states, [](auto& c) { front(c).speed = 59; },
                                     "witness, front: its speed is outside the limits"},
                                    {states, [](auto& c) { rear(c).speed = 81; },
                                     "witness, rear: its speed is outside the limits"},
                                    {states, [](auto& c) { front(c).position -= exactly("1e-9"); },
                                     "witness, front: it cannot be at that position"},
                                    {states, [](auto& c) { front(c).position += 1; },
                                     "witness: its margin is 0.999997333 m, more than 0 m"}};
  check_defects(defects, {Engine::exact});
  for (Defect defect : defects) {
    defect.reason = "witness: Z3 shows that this does not hold";
    check_defects({defect}, {Engine::z3});
  }
}

TEST_CASE("a faulty cell proof is rejected by the exact engine") {
  check_defects(
      {{tie, [](auto& c) { only_piece(c).rear.clear(); },
        "nmac, piece 1, rear in section 1: its cell proof is missing"},
       {tie, [](auto& c) { only_piece(c).front[0].section = 1; }, "its cell proof is missing"},
       {tie, [](auto& c) { strips(c).clear(); }, "the strips do not end at 70 s"},
       {tie, [](auto& c) { strips(c)[0].until = 69; }, "the strips do not end at 70 s"},
       {tie,
        [](auto& c) {
          strips(c).insert(strips(c).begin(), {5, {leaf(c)}});
        },
        "strip 1: it runs back in time"},
       {tie, [](auto& c) { widen_windows(c, 20); }, "strip 1: it spans the latest entry"},
       {tie, [](auto& c) { widen_windows(c, 1); }, "strip 1: it spans the earliest exit"},
       {tie, [](auto& c) { strips(c)[0].leaves.clear(); }, "the leaves do not end at v_max"},
       {tie, [](auto& c) { leaf(c).up_to = 79; }, "the leaves do not end at v_max"},
       {tie, [](auto& c) { leaf(c).up_to = 59; }, "the leaves' speeds decrease"},
       {tie, [](auto& c) { leaf(c).goal_weight = -1; }, "the goal's weight is negative"},
       {tie, [](auto& c) { leaf(c).terms[0].weight = -1; }, "strip 1: a weight is negative"},
       {tie, [](auto& c) { leaf(c).terms[0].weight = 2; }, "the position does not cancel"},
       {tie,
        [](auto& c) {
          leaf(c) = {80, 0, {}};
        },
        "not negative at a corner"},
       {tie, [](auto& c) { add_idle_term(c, RampTime::constant, -1); }, "u is negative"},
       {tie, [](auto& c) { add_idle_term(c, RampTime::constant, 11); }, "u is more than the time"},
       {tie, [](auto& c) { leaf(c).terms[0].ramp_time = RampTime::fade; },
        "u is more than the time"},
       {states, [](auto& c) { add_idle_term(c, RampTime::constant, 1); },
        "the paper model does not allow this u"},
       {states, [](auto& c) { add_idle_term(c, RampTime::fade, 0); },
        "the paper model does not allow this u"},
       {states,
        [](auto& c) {
          c.problem.method.model = Model::speed;
          add_idle_term(c, RampTime::whole, 0);
        },
        "the speed model does not allow this u"},
       {curved, [](auto& c) { c.problem.separation.delay = exactly("1.1"); },
        "not negative at a corner"},
       {curved, raise_past_an_inner_minimum, "not negative along an edge"}},
      {Engine::exact});
}

TEST_CASE("a claim that is false by 1e-5 is rejected by each engine alone") {
  const Rational error = exactly("1e-5");
  const auto lower_the_gap = [&](Certificate& c) {
    c.claim.lower -= error;
    c.claim.upper -= error;
  };
  const auto raise_the_bounds = [&](Certificate& c) {
    c.claim.lower += error;
    c.claim.upper += error;
  };
  check_defects({{states, lower_the_gap, ""},
                 {states, raise_the_bounds, ""},
                 {curved, lower_the_gap, ""},
                 {"route-gap", lower_the_gap, ""},
                 {"route-gap", raise_the_bounds, ""},
                 {tie, lower_the_gap, "witness"},
                 {tie, raise_the_bounds, "nmac, piece 1, front in section 1"},
                 {curved, [&](auto& c) { c.problem.separation.delay += error; },
                  "stopping, piece 2, rear in section 1"}},
                {Engine::exact, Engine::z3, Engine::both});
}

TEST_CASE("harmless changes to a certificate are accepted") {
  const std::vector<std::function<void(Certificate&)>> changes{
      [](auto& c) { c.claim.lower -= 1; },
      [](auto& c) { std::swap(c.separators[0], c.separators[2]); },
      [](auto& c) { stopping(c)[1].from.value += exactly("1e-9"); },
      [](auto& c) { leaf(c).goal_weight = leaf(c).terms[0].weight = 7; },
      [](auto& c) { add_idle_term(c, RampTime::fade, 0); },
      [](auto& c) {
        strips(c).insert(strips(c).begin(), {50, {leaf(c)}});
      }};
  for (const auto& change : changes) {
    Certificate certificate = sample(curved);
    change(certificate);
    CHECK(outcome_of(certificate) == "accepted");
  }
}

TEST_CASE("engines that disagree say so, and a time-out is undecided") {
  Certificate certificate = sample(tie);
  CHECK(verify(certificate, {Engine::both, std::chrono::seconds(0)}).outcome == Outcome::undecided);
  CHECK(verify(certificate, {Engine::z3, std::chrono::seconds(0)}).outcome == Outcome::undecided);
  leaf(certificate).goal_weight = 2;
  CHECK(outcome_of(certificate, Engine::z3) == "accepted");
  CHECK_THAT(outcome_of(certificate), Contains("rejected: THE ENGINES DISAGREE"));
}

TEST_CASE("a lemma is rejected if it is vacuous, false, or no different from its twin") {
  const auto [hypotheses, conclusion, twin, reason] =
      GENERATE(table<std::string, std::string, std::string, std::string>(
          {{"(> x 1)", "(> x 0)", "(> x 2)", ""},
           {"(> x x)", "(> x 0)", "(> x 2)", "its hypotheses contradict each other"},
           {"(> x 1)", "(> x 2)", "(> x 2)", "its conclusion does not follow"},
           {"(> x 1)", "(> x 0)", "(>= x x)", "its broken twin holds too"}}));
  const std::string text = "(declare-const x Real) (define-fun hypotheses () Bool " + hypotheses +
                           ") (define-fun conclusion () Bool " + conclusion +
                           ") (define-fun broken_twin () Bool " + twin + ")";
  const Verification result =
      verifier::check_lemma({"name", "nothing", text}, std::chrono::minutes(1));
  CHECK(result.reason == reason);
  CHECK(result.outcome == (reason.empty() ? Outcome::accepted : Outcome::rejected));
}

}  // namespace etagap::testing
