#pragma once

#include <optional>
#include <string>

#include "etagap/certs/wording.hpp"
#include "etagap/solver/pair/pose.hpp"
#include "etagap/solver/solve.hpp"

// The answer of `etagap gap` or `etagap margin`, as text and as JSON.
namespace etagap::report {

struct PairResult {
  PosedProblem posed;
  SolveOptions options;
  Solution solution;
  std::optional<Rational> gap;  // that `margin` was asked about
  Rational resolution;          // of the gaps that `gap` gives to publish
  Allowances allowed{};
  bool has_capacity = false;  // the waypoint at which the front ends
};

/// `cert` is the file that the certificate goes to, if any.
std::string pair_text(const PairResult& result, const std::optional<std::string>& cert);
std::string pair_json(const PairResult& result);

}  // namespace etagap::report
