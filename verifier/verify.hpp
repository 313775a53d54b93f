#pragma once

#include <chrono>
#include <string>

#include "etagap/certs/certificate.hpp"

namespace etagap {

enum class Engine { both, z3, exact };
constexpr Names<3> names_of(Engine /*any*/) { return {"both", "z3", "exact"}; }

enum class Outcome { accepted, rejected, undecided };
constexpr Names<3> names_of(Outcome /*any*/) { return {"accepted", "rejected", "undecided"}; }

struct VerifyOptions {
  Engine engine = Engine::both;
  /// For each query to Z3.
  std::chrono::milliseconds timeout = std::chrono::minutes(1);
};

struct Verification {
  Outcome outcome = Outcome::undecided;
  std::string reason;  // empty if accepted
};

/// Accepts only if the certificate proves its claim to every engine asked for.
Verification verify(const Certificate& certificate, const VerifyOptions& options = {});

}  // namespace etagap
