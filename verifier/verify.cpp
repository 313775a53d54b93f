#include "etagap/verifier/verify.hpp"

#include "etagap/verifier/engines/coq_engine.hpp"
#include "etagap/verifier/engines/exact_engine.hpp"
#include "etagap/verifier/engines/z3_engine.hpp"
#include "etagap/verifier/rejection.hpp"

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

/// `others` is what Z3 and the exact engine came to together.
Verification combine_with_coq(const Verification& others, const Verification& coq) {
  if (others.outcome == Outcome::rejected && coq.outcome == Outcome::accepted) {
    return {Outcome::rejected,
            "THE ENGINES DISAGREE: the Coq engine accepts, but another rejects: " + others.reason};
  }
  if (others.outcome == Outcome::accepted && coq.outcome == Outcome::rejected) {
    return {Outcome::rejected,
            "THE ENGINES DISAGREE: Z3 and the exact engine accept, but " + coq.reason};
  }
  const bool coq_settles_it =
      others.outcome == Outcome::undecided && coq.outcome == Outcome::rejected;
  return others.outcome == Outcome::accepted || coq_settles_it ? coq : others;
}

Verification verify_obligations(const Certificate& certificate, const VerifyOptions& options) {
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
    if (options.engine == Engine::both || options.engine == Engine::all) {
      return combine(outcome_of(exact), outcome_of(z3));
    }
    return options.engine == Engine::exact ? exact() : z3();
  });
}

}  // namespace

Verification verifier::verify_bytes(const Certificate& certificate, std::string_view bytes,
                                    const VerifyOptions& options) {
  if (!uses_coq(options.engine)) {
    return verify_obligations(certificate, options);
  }
  const Verification coq = check_with_coq(certificate, bytes, options);
  return options.engine == Engine::coq
             ? coq
             : combine_with_coq(verify_obligations(certificate, options), coq);
}

Verification verify(const Certificate& certificate, const VerifyOptions& options) {
  return verify_bytes(certificate, uses_coq(options.engine) ? write_certificate(certificate) : "",
                      options);
}

}  // namespace etagap
