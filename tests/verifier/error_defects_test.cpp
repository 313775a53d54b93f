// What errors add: a fixture for each of their checks, as in defects_test.cpp.

#include "defects.hpp"
#include "networks.hpp"

namespace etagap::testing {
namespace {

// Two tracks cross 5 m above each other, with errors of 30 m and 10 m, and 5 m in height.
constexpr const char* touching = "errors-crossing-gap";  // with five stretches for `stopping`
constexpr const char* clear_of_it = "errors-crossing-clear";
constexpr const char* cylinder = "errors-nmac-gap";
constexpr const char* beside = "errors-apart";  // 70 m apart, with errors of 30 m each

Errors& front_errors(Certificate& c) { return c.problem.sections.at(0).errors.value(); }
Errors& rear_errors(Certificate& c) { return c.problem.rear_sections.at(0).errors.value(); }
TouchStretch& stretch(Certificate& c, std::size_t index) {
  return c.separators.at(index).stretch.value();
}
Approach& touch(Certificate& c) { return witness(c).touch.value(); }

void drop_separator(Certificate& c, long index) {
  c.separators.erase(c.separators.begin() + index);
}

void drop_errors(Certificate& c) {
  c.problem.sections.at(0).errors = c.problem.rear_sections.at(0).errors = std::nullopt;
}

}  // namespace

TEST_CASE("a certificate whose stretches do not cover the places that touch is rejected") {
  check_defects(
      {{touching, [](auto& c) { drop_separator(c, 0); }, "cover, the front's leg 1"},
       {touching, [](auto& c) { drop_separator(c, 4); }, "cover, the front's leg 1"},
       {touching, [](auto& c) { drop_separator(c, 5); }, "cover, the front's leg 1"},
       {touching, [](auto& c) { std::swap(c.separators.at(0), c.separators.at(1)); },
        "does not end beyond the one before"},
       {touching, [](auto& c) { front_errors(c).track += exactly("0.001"); },
        "cover, the front's leg 1"},
       {touching, [](auto& c) { stretch(c, 5).front_start -= exactly("0.001"); },
        "cover, the front's leg 1"},
       {touching, [](auto& c) { stretch(c, 5).front_end = 1540; }, "cover, the front's leg 1"},
       {touching, [](auto& c) { stretch(c, 0).front_end = Rational(-1, 2); },
        "ends before the front's entry"},
       {touching, [](auto& c) { stretch(c, 2).front_start += 5; },
        "stopping on the stretch up to 1529 m"},
       {touching, [](auto& c) { c.separators.at(0).condition = Condition::turns; },
        "takes no such stretch"},
       {touching, [](auto& c) { c.separators.at(0).run = Run(); }, "takes no such stretch"},
       {clear_of_it, [](auto& c) { c.separators.clear(); }, "cover, the front's leg 1"},
       {clear_of_it, [](auto& c) { c.claim.gap = 10; }, "turns"},
       {clear_of_it, drop_errors, "takes no such stretch"},
       {clear_of_it, [](auto& c) { c.claim.apart = 0; }, "apart, the front's leg 1"},
       {beside, [](auto& c) { rear_errors(c).track = 40; }, "apart, the front's leg 1"},
       {cylinder, [](auto& c) { rear_errors(c).track += 5; }, "nmac, the front's leg 1"}},
      {Engine::exact, Engine::z3});
}

TEST_CASE("a problem or a witness that does not fit its errors is rejected") {
  check_defects(
      {{touching, [](auto& c) { c.problem.sections.at(0).errors.reset(); }, "for every section"},
       {touching, [](auto& c) { front_errors(c).height = -1; },
        "height_error must not be negative"},
       {touching, [](auto& c) { c.problem.zone = Zone(); }, "there are no such legs"},
       {touching,
        [](auto& c) {
          c.problem.zone = {{}, {}, {{0, 1}}};
        },
        "a zone lists legs"},
       {touching, [](auto& c) { touch(c).legs.rear = 1; }, "there are no such legs"},
       {touching, [](auto& c) { witness(c).run = Run(); }, "a run or a touch"},
       {touching, [](auto& c) { witness(c).condition = Condition::turns; },
        "a touch is for stopping or order"},
       {touching, drop_errors, "a touch is for stopping or order"},
       {cylinder,
        [](auto& c) {
          drop_errors(c);
          c.problem.zone = {{{0, 0}}, {}, {{0, 0}}};
        },
        "only where errors are stated"},
       {touching, [](auto& c) { touch(c).front += 1; }, "witness"},
       {touching, [](auto& c) { touch(c).front -= 1; }, "witness"},
       {touching, [](auto& c) { touch(c).rear += 1; }, "witness"},
       {touching, [](auto& c) { front_errors(c).height = rear_errors(c).height = 2; }, "witness"},
       {cylinder, [](auto& c) { rear_errors(c).track -= 5; }, "witness"}},
      {Engine::exact, Engine::z3});
}

TEST_CASE("format 2 cannot state errors") {
  Certificate certificate = sample(touching);
  certificate.version = 2;
  CHECK_THAT(verify(certificate).reason, Contains("version 2 cannot say this"));
  CHECK_THAT(refusal_of([&] { parse_certificate(write_certificate(certificate), "c.json"); }),
             Contains("what follows needs etagap-certificate/3"));
}

TEST_CASE("tracks that just fail to touch are apart") {
  Certificate certificate = sample(beside);
  rear_errors(certificate).track = exactly("39.999999");
  CHECK(outcome_of(certificate) == "accepted");
}

}  // namespace etagap::testing
