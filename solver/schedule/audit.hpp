#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etagap/input/schedule/reading_report.hpp"
#include "etagap/solver/checker.hpp"
#include "etagap/solver/schedule/network/summary.hpp"
#include "etagap/solver/workers.hpp"

namespace etagap {

/// All that is known of a schedule, as it was given or as it was planned.
struct Audit {
  const RuleFile& rules;
  Method method;
  const Schedule& schedule;
  std::vector<Rational> delays{};   // of each flight, if it was planned
  std::vector<Finding> findings{};  // the conflicts, and then the reservations
  /// On one track the neighbours and those beyond them; on a network, those that come near.
  std::size_t pairs = 0, further_pairs = 0;
  std::size_t exclusive_pairs = 0, exclusive_neighbours = 0;  // they never share the one track
  std::optional<NetworkSummary> network{};
  ReadingReport reading{};
  Evidence evidence{};  // empty if the solver alone decided
  std::size_t certificates = 0;
  std::size_t unflown = 0;  // flights that no accepted certificate shows
  std::vector<Overload> overloads{};
  std::vector<std::string> held_at{};  // in a plan, the place that delays each flight, or ""
};

/// A schedule that has been read, and how to judge it.
struct AuditRequest {
  const RuleFile& rules;
  Method method;
  const Schedule& schedule;
  Workers workers{};
  Detail detail = Detail::report;
};

/// With a checker, a pair is decided only if it has a certificate that the checker accepts.
/// Refuses if another plausible reading of the file gives another result.
Audit audit_flights(const AuditRequest& request, const Checker& checker = {});

inline bool is_planned(const Audit& audit) { return !audit.delays.empty(); }

std::size_t count(const Audit& audit, FindingKind kind);

/// Of the conflicts alone.
std::size_t count(const Audit& audit, Verdict verdict);

/// Proved, refuted or undecided, whatever the reservations. An overload refutes.
Verdict verdict_of(const Audit& audit);

/// With `strict`, a reservation fails too.
ExitCode exit_code(const Audit& audit, bool strict);

/// What the reservations mean, what is in doubt in the file, and why any pair is undecided.
std::vector<std::string> warnings_of(const Audit& audit);

/// What the verdict relies on, and how the file was read.
std::vector<std::string> notes_of(const Audit& audit);

}  // namespace etagap
