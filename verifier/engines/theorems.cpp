#include "etagap/verifier/engines/theorems.hpp"

#include <algorithm>

#include "etagap/verifier/engines/z3_engine.hpp"
#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {

Verification check_lemma(const proofs::Lemma& lemma, std::chrono::milliseconds timeout) {
  const std::vector<Answer> answers = ask_z3(
      fmt::format("{}\n{}\n{}\n{}\n{}\n", proofs::model(), proofs::whole_flights(),
                  proofs::networks(), proofs::definitions(), lemma.text),
      {"hypotheses", "(and hypotheses (not conclusion))", "(not broken_twin)"}, timeout, false);
  try {
    require(answers.at(0) != Answer::unsat, "its hypotheses contradict each other");
    require(answers.at(1) != Answer::sat, "its conclusion does not follow");
    require(answers.at(2) != Answer::unsat, "its broken twin holds too");
  } catch (const Rejection& rejection) {
    return {Outcome::rejected, rejection.what()};
  }
  return std::ranges::count(answers, Answer::unknown) == 0
             ? Verification{Outcome::accepted, ""}
             : Verification{Outcome::undecided, "Z3 gave no answer in time"};
}

}  // namespace etagap::verifier
