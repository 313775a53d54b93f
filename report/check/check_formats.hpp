#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etagap/report/plain_text.hpp"
#include "etagap/solver/claims/comparison.hpp"
#include "etagap/solver/pair/figures.hpp"

// The result of `etagap check`, in each format that it can be had in.
namespace etagap::report {

struct CheckResult {
  RuleFile rules;
  CheckedClaims checked;
  std::string engine;
  std::optional<Comparison> comparison;
  bool flags_fail = false;
};

std::string check_text(const CheckResult& result);
std::string check_json(const CheckResult& result);
std::string check_junit(const CheckResult& result);
std::string check_sarif(const CheckResult& result);
std::string check_markdown(const CheckResult& result);

// Words that the formats share.

constexpr std::string_view along_track_note = "Distance is measured along the track.";

/// "RSS, exact model, comfortable rates; front 70 s, rear 70 s"
std::string claim_scope(const PublishedGap& claim);

/// Why a claim has its verdict, a sentence an item, with the counterexample if it is refuted;
/// on a network, the places; then its warnings.
std::vector<std::string> explain(const ClaimResult& result);

/// Whether there is more to say than that it is proved.
bool needs_explaining(const ClaimResult& result);

/// "2 of 3 claims proved, 1 refuted."
std::string tally(const std::vector<ClaimResult>& results);

/// Whether flags on the change fail the run, whatever the verdicts.
bool fails_on_flags(const CheckResult& result);

/// The tally, after a word on flags if they fail the run.
std::string headline(const CheckResult& result);

/// "checked by etagap-verify with both engines, Z3 and exact"
std::string checked_by(std::string_view engine);

/// The sentence that says what the verifier vouches for, which is never an undecided claim.
std::string assurance(const CheckResult& result);

/// Each table starts with its header.
Rows verdict_table(const std::vector<ClaimResult>& results);
Rows change_table(const Comparison& comparison);
Rows before_and_after_table(const Comparison& comparison, const std::vector<ClaimResult>& results);

}  // namespace etagap::report
