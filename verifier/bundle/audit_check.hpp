#pragma once

#include <map>
#include <string>
#include <vector>

#include "etagap/input/schedule/reading_report.hpp"
#include "etagap/traffic/bundle_tables.hpp"
#include "etagap/traffic/reliance.hpp"
#include "etagap/verifier/file_check.hpp"

// What the checks of an audit have in common, for one track and for a network.
namespace etagap::verifier {

/// What the certificates of a bundle establish about one claim, or one pair of flights.
struct Established {
  std::string subject;
  Verdict verdict = Verdict::undecided;
  Rational gap;
  Method method;
  bool close_hand_over = false;
};

struct NamedPair {
  std::string front, rear;
  Rational gap;
};

inline NamedPair named_pair(const Schedule& schedule, const FlightPair& pair) {
  return {schedule.flights[pair.front].name, schedule.flights[pair.rear].name,
          gap_of_pair(schedule, pair)};
}

inline std::string subject_of(const NamedPair& pair) {
  return in_quotes(pair.front) + " then " + in_quotes(pair.rear);
}

struct ReservedPair {
  NamedPair pair;
  FindingKind kind = FindingKind::hand_over;
  std::string where{};
};

struct NamedOverload {
  std::string waypoint;
  std::vector<std::string> flights;
  std::string text;
};

/// What the verdicts of an audit do and do not say of its schedule.
struct AuditScope {
  ReadingReport reading;
  std::vector<ReservedPair> reserved{};
  std::vector<NamedPair> uncovered{};  // need a proof of their own, which format 1 does not have
  std::vector<std::string> misreadings{};  // other readings of the file, which are not covered
  std::size_t network_flights = 0;  // on a network; only pairs that come near are established
  HeightReliance height{};
  std::vector<NamedOverload> overloads{};  // violations, whatever the pairs keep
};

using Certificates = std::map<std::string, const CheckedFile*>;  // by path

struct AuditFiles {
  const RuleFile& rules;
  const bundle::Manifest& manifest;
  const Schedule& schedule;
  std::string pairs, flown;  // the tables
  unsigned jobs = 0;
  /// Checks each certificate that the two tables name, and throws if one is rejected.
  std::function<Certificates(const std::vector<bundle::PairEvidence>&,
                             const std::vector<std::string>&)>
      check;
};

/// Each derives from the rules and the schedule alone which pairs need a proof, and ties the
/// certificates to them.
std::vector<Established> check_track(const AuditFiles& audit, AuditScope& scope);
std::vector<Established> check_network(const AuditFiles& audit, AuditScope& scope);

}  // namespace etagap::verifier
