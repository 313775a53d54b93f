#include "etagap/verifier/verify.hpp"

#include "etagap/verifier/exact_engine.hpp"
#include "etagap/verifier/rejection.hpp"
#include "etagap/verifier/z3_engine.hpp"

namespace etagap {
namespace {

using namespace verifier;

template <class Check>
Verification outcome_of(const Check& check) {
  try {
    return check();
  } catch (const Rejection& rejection) {
    return {Outcome::rejected, rejection.what()};
  }
}

Verification combine(const Verification& exact, const Verification& z3) {
  if (exact.outcome == Outcome::rejected && z3.outcome == Outcome::accepted) {
    return {Outcome::rejected,
            "THE ENGINES DISAGREE: Z3 accepts, but the exact engine rejects " + exact.reason};
  }
  if (exact.outcome == Outcome::accepted && z3.outcome == Outcome::rejected) {
    return {
        Outcome::rejected,
        "THE ENGINES DISAGREE, so one has a bug: the exact engine accepts, but at " + z3.reason};
  }
  return exact.outcome == Outcome::accepted ? z3 : exact;
}

}  // namespace

Verification verify(const Certificate& certificate, const VerifyOptions& options) {
  return outcome_of([&] {
    const Obligations obligations = derive_obligations(certificate);
    const auto exact = [&]() -> Verification {
      check_exactly(certificate, obligations);
      return {Outcome::accepted, ""};
    };
    const auto z3 = [&]() -> Verification {
      const std::string open = check_with_z3(certificate.problem, obligations, options.timeout);
      return open.empty() ? Verification{Outcome::accepted, ""}
                          : Verification{Outcome::undecided, open + ": Z3 gave no answer in time"};
    };
    if (options.engine == Engine::both) {
      return combine(outcome_of(exact), outcome_of(z3));
    }
    return options.engine == Engine::exact ? exact() : z3();
  });
}

}  // namespace etagap
