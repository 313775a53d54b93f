#pragma once

#include <string>
#include <vector>

#include "etagap/input/bundle.hpp"
#include "etagap/input/schedule/reading_report.hpp"
#include "etagap/input/traffic/reliance.hpp"
#include "etagap/input/traffic/reservations.hpp"
#include "etagap/verifier/file_check.hpp"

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

/// "'A' then 'B'"
std::string subject_of(const NamedPair& pair);

struct ReservedPair {
  NamedPair pair;
  Caveat caveat = Caveat::hand_over;
  std::string where{};
};

/// What the verdicts of an audit do and do not say of its schedule.
struct AuditScope {
  ReadingReport reading;
  std::vector<ReservedPair> reserved;
  std::vector<NamedPair> uncovered;      // need a proof of their own, which format 1 does not have
  std::vector<std::string> misreadings;  // other readings of the file, which are not covered
  std::size_t network_flights = 0;       // on a network; only pairs that come near are established
  HeightReliance height{};
};

/// Ties the certificates of an audit to the pairs of its schedule, which it derives itself.
class AuditChecker {
 public:
  /// `table` is pairs.csv. The other arguments must outlive the checker.
  AuditChecker(const RuleFile& rules, const bundle::Manifest& manifest, std::string flights,
               const std::string& file, std::string table);

  [[nodiscard]] const std::vector<std::string>& certificate_paths() const { return paths_; }

  /// `certificates` are those at certificate_paths, accepted. Call it before `scope`.
  [[nodiscard]] std::vector<Established> establish(const std::vector<CheckedFile>& certificates);

  [[nodiscard]] AuditScope scope() const;
  [[nodiscard]] const Schedule& schedule() const { return schedule_; }

 private:
  [[nodiscard]] NamedPair named(const FlightPair& pair) const;

  const RuleFile& rules_;
  const bundle::Manifest& manifest_;
  std::string table_;
  Schedule schedule_;
  std::vector<FlightPair> deciding_, listed_;
  std::vector<bundle::PairEvidence> stated_;
  std::vector<std::string> paths_;
  std::map<std::string, std::size_t> place_of_;
  std::size_t only_spanned_ = 0;  // flights of a tied route whose own plan is in no certificate
};

}  // namespace etagap::verifier
