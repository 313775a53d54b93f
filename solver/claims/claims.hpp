#pragma once

#include <string>
#include <vector>

#include "etagap/input/rule_file.hpp"
#include "etagap/solver/checker.hpp"
#include "etagap/solver/solve.hpp"
#include "etagap/traffic/places.hpp"

namespace etagap {

struct ClaimResult {
  PublishedGap claim;
  Solution margin;   // at the claim's gap
  Solution minimal;  // the least gap that passes
  Verdict verdict = Verdict::undecided;
  std::string cause;                   // if it is undecided: why, and what to try
  std::vector<std::string> unflyable;  // warnings, under `paper`
  RoutePair routes;
  std::vector<std::string> of_network, of_wind;  // their warnings
  bool has_capacity = false;                     // the waypoint at which the front ends
};

/// Whether a gap is known that would pass: the upper end of `minimal`.
inline bool has_minimal_gap(const ClaimResult& result) {
  return result.verdict != Verdict::undecided && holds(result.minimal.verdict) &&
         result.minimal.verdict != Verdict::apart;
}

bool is_close_hand_over(const ClaimResult& result);

/// All but the one that every exclusive result has.
std::vector<std::string> warnings_of(const ClaimResult& result);

/// The solver's answers alone. Throws an InputError if a claim cannot be flown.
std::vector<ClaimResult> solve_claims(const RuleFile& rules, unsigned jobs);

struct CheckedClaims {
  std::vector<ClaimResult> results;
  Evidence evidence;
};

/// A claim keeps its verdict only if the verifier accepts both of its certificates.
CheckedClaims check_claims(const RuleFile& rules, const Checker& checker, unsigned jobs);

ExitCode exit_code(const std::vector<ClaimResult>& results);

}  // namespace etagap
