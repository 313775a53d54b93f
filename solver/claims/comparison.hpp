#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etagap/solver/claims/claims.hpp"
#include "etagap/solver/claims/parameters.hpp"

namespace etagap {

/// A change that can make a gate pass without making anything safer.
struct Flag {
  std::string kind;  // claim-removed, claim-weakened, separation-lowered or speeds-narrowed
  std::string message;
  std::size_t line = 1;  // in the new file
};

/// A changed parameter, and the line of the new file at which a review shows that change.
struct Edit {
  std::string parameter;
  std::size_t line = 1;
};

/// How a rule file differs from an earlier one. The old figures are the solver's, unchecked.
struct Comparison {
  std::string old_name;
  std::vector<Change> changes;
  std::vector<Flag> flags;
  std::vector<std::optional<ClaimResult>> before;  // for each new claim, the old one of its name
  /// For each new claim, the first few edits that bear on it. Its own keys come first.
  std::vector<std::vector<Edit>> edits;
};

Comparison compare(const RuleFile& old_rules, const RuleFile& new_rules, unsigned jobs);

inline bool flipped(const std::optional<ClaimResult>& before, const ClaimResult& after) {
  return before && holds(before->verdict) != holds(after.verdict);
}

}  // namespace etagap
