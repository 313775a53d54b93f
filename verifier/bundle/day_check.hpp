#pragma once

#include <map>
#include <string>
#include <vector>

#include "etagap/input/traffic/day_tables.hpp"
#include "etagap/verifier/bundle/audit_check.hpp"

namespace etagap::verifier {

/// Ties the certificates of a network's audit to its schedule. From the rule file and the schedule
/// alone it derives the zones, and the pairs that need a proof in each.
class DayChecker {
 public:
  /// `pairs` and `flown` are the bundle's two tables. The rules must outlive the checker.
  DayChecker(const RuleFile& rules, const bundle::Manifest& manifest, std::string flights,
             const std::string& file, std::string_view pairs, std::string_view flown,
             unsigned jobs);

  [[nodiscard]] const std::vector<std::string>& certificate_paths() const { return paths_; }

  /// `certificates` are those at certificate_paths, accepted.
  [[nodiscard]] std::vector<Established> establish(
      const std::vector<CheckedFile>& certificates) const;

  [[nodiscard]] AuditScope scope(unsigned jobs) const;
  [[nodiscard]] const Schedule& schedule() const { return schedule_; }

 private:
  [[nodiscard]] NamedPair named(std::size_t first, std::size_t second) const;
  [[nodiscard]] Verdict shown_by(const CheckedFile& file, const Passing& passing,
                                 const Rational& gap) const;
  void check_meeting(std::size_t index, const std::vector<CheckedFile>& certificates) const;

  Schedule schedule_;
  Traffic traffic_;
  std::vector<Meeting> meetings_;
  std::vector<bundle::MeetingEvidence> stated_;
  std::vector<std::string> flown_, paths_;
  std::map<std::string, std::size_t> place_of_;
};

}  // namespace etagap::verifier
