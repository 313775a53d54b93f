#pragma once

#include <string>

#include "etagap/proofs/embedded.hpp"
#include "etagap/verifier/verify.hpp"

namespace etagap::verifier {

/// Accepts a lemma if its hypotheses can be met, they imply its conclusion, and its broken twin
/// fails.
Verification check_lemma(const proofs::Lemma& lemma, std::chrono::milliseconds timeout);

}  // namespace etagap::verifier
