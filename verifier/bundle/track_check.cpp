#include <algorithm>

#include "etagap/certs/wording.hpp"
#include "etagap/verifier/bundle/audit_check.hpp"
#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {
namespace {

/// A proof covers narrower ranges and larger gaps. A refutation covers only its own pair.
Verdict verdict_for_pair(const CheckedFile& file, const Problem& pair, const Rational& gap) {
  const Verdict verdict = verdict_of(file.problem, file.claim);
  if (file.claim.kind == ClaimKind::gap) {
    return Verdict::undecided;
  }
  if (holds(verdict) && gap >= file.claim.gap && covers(file.problem, pair)) {
    return covered_verdict(verdict, pair, gap);
  }
  const bool refutes = verdict == Verdict::refuted && gap == file.claim.gap && file.problem == pair;
  return refutes ? Verdict::refuted : Verdict::undecided;
}

/// Format 1 lists neighbours only, and marks no hand-over.
std::vector<TrackPair> listed_pairs(const AuditFiles& audit, AuditScope& scope) {
  std::vector<TrackPair> pairs = deciding_pairs(audit.rules, *audit.manifest.audit, audit.schedule);
  if (audit.manifest.version == 1) {
    for (const TrackPair& pair : pairs) {
      if (pair.close_hand_over) {
        scope.reserved.push_back({named_pair(audit.schedule, pair)});
      } else if (!are_neighbours(pair)) {
        scope.uncovered.push_back(named_pair(audit.schedule, pair));
      }
    }
    std::erase_if(pairs, std::not_fn(are_neighbours));
  }
  return pairs;
}

void warn_of_unflown(const std::vector<bool>& is_spanned, const std::vector<bool>& is_flown,
                     AuditScope& scope) {
  std::size_t only_spanned = 0;
  for (std::size_t flight = 0; flight < is_flown.size(); ++flight) {
    only_spanned += is_spanned[flight] && !is_flown[flight] ? 1U : 0U;
  }
  if (only_spanned > 0) {
    scope.reading.warnings.push_back(fmt::format(
        "Only certificates for wider durations or untied speeds cover {}, so it is not shown here "
        "that each can be flown. Pairs that are not listed follow if they can, which etagap audit "
        "checks.",
        count_of(only_spanned, "flight")));
  }
}

}  // namespace

std::vector<Established> check_track(const AuditFiles& audit, AuditScope& scope) {
  const Schedule& schedule = audit.schedule;
  std::vector<TrackPair> listed = listed_pairs(audit, scope);
  std::vector<bundle::PairEvidence> shown =
      bundle::parse_pairs(audit.pairs, listed.size() + 1, false);
  require(shown.size() == listed.size(), "{} does not list the schedule's {} pairs",
          bundle::pairs_file, listed.size());
  const Certificates certificates = audit.check(shown, {});
  Problem problem{audit.rules.sections, audit.rules.separation, *audit.manifest.audit, {}, {}};
  std::vector<Established> established;
  std::vector<bool> is_spanned(schedule.flights.size(), false);
  std::vector<bool> is_flown = is_spanned;
  for (std::size_t index = 0; index < listed.size(); ++index) {
    const NamedPair pair = named_pair(schedule, listed[index]);
    Verdict& verdict = shown[index].verdict;
    // A pair that the table itself leaves undecided needs no proof, and gets no credit.
    if (const std::string& path = shown[index].certificates[0]; verdict != Verdict::undecided) {
      require(!path.empty(), "{} does not cover {}", bundle::pairs_file, subject_of(pair));
      const CheckedFile& proved = *certificates.at(path);
      assign_pair(schedule, listed[index], problem);
      verdict = verdict_for_pair(proved, problem, pair.gap);
      require(verdict != Verdict::undecided, "{} does not cover {}", path, subject_of(pair));
      for (const auto& [flight, role] : {std::pair(listed[index].front, Role::front),
                                         std::pair(listed[index].rear, Role::rear)}) {
        const bool is_own = proved.tied && plan_of(proved.problem, role) == plan_of(problem, role);
        (is_own ? is_flown : is_spanned)[flight] = true;
      }
      set_verdict(listed[index], problem, pair.gap, verdict);
    }
    established.push_back(
        {subject_of(pair), verdict, pair.gap, problem.method, listed[index].close_hand_over});
    if (listed[index].close_hand_over && audit.manifest.version > 1) {
      scope.reserved.push_back({pair});
    }
  }
  require(audit.pairs == bundle::write_pairs(schedule, listed, shown, audit.manifest.version),
          "{} does not say what the certificates show", bundle::pairs_file);
  if (problem.method.model == Model::exact && has_ties(problem.sections)) {
    warn_of_unflown(is_spanned, is_flown, scope);
  }
  return established;
}

}  // namespace etagap::verifier
