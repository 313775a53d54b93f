#include "etagap/verifier/bundle/audit_check.hpp"

#include <algorithm>

#include "etagap/certs/wording.hpp"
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

}  // namespace

std::string subject_of(const NamedPair& pair) {
  return fmt::format("{} then {}", in_quotes(pair.front), in_quotes(pair.rear));
}

AuditChecker::AuditChecker(const RuleFile& rules, const bundle::Manifest& manifest,
                           std::string flights, const std::string& file, std::string table)
    : rules_(rules),
      manifest_(manifest),
      table_(std::move(table)),
      schedule_(parse_schedule(std::move(flights), file, rules,
                               {manifest.columns, manifest.version == 1})),
      deciding_(deciding_pairs(rules, *manifest.audit, schedule_)) {
  std::ranges::copy_if(deciding_, std::back_inserter(listed_), [&](const FlightPair& pair) {
    return manifest.version > 1 || are_neighbours(pair);
  });
  stated_ = bundle::parse_pairs(table_, listed_.size() + 1);
  require(stated_.size() == listed_.size(), "{} does not list the schedule's {} pairs",
          bundle::pairs_file, listed_.size());
  for (const auto& [verdict, path] : stated_) {
    if (!path.empty() && place_of_.emplace(path, paths_.size()).second) {
      paths_.push_back(path);
    }
  }
}

NamedPair AuditChecker::named(const FlightPair& pair) const {
  return {schedule_.flights[pair.front].name, schedule_.flights[pair.rear].name,
          gap_of_pair(schedule_, pair)};
}

std::vector<Established> AuditChecker::establish(const std::vector<CheckedFile>& certificates) {
  Problem problem{rules_.sections, rules_.separation, *manifest_.audit, {}, {}};
  std::vector<bundle::PairEvidence> shown = stated_;
  std::vector<Established> established;
  std::vector<bool> is_spanned(schedule_.flights.size(), false);
  std::vector<bool> is_flown = is_spanned;
  for (std::size_t index = 0; index < listed_.size(); ++index) {
    const NamedPair pair = named(listed_[index]);
    auto& [verdict, path] = shown[index];
    // A pair that the table itself leaves undecided needs no proof, and gets no credit.
    if (verdict != Verdict::undecided) {
      assign_pair(schedule_, listed_[index], problem);
      verdict = path.empty()
                    ? Verdict::undecided
                    : verdict_for_pair(certificates[place_of_.at(path)], problem, pair.gap);
      require(verdict != Verdict::undecided, "{} does not cover {}",
              path.empty() ? bundle::pairs_file : path, subject_of(pair));
      const CheckedFile& proved = certificates[place_of_.at(path)];
      for (const auto& [flight, role] : {std::pair(listed_[index].front, Role::front),
                                         std::pair(listed_[index].rear, Role::rear)}) {
        const bool is_own = proved.tied && plan_of(proved.problem, role) == plan_of(problem, role);
        (is_own ? is_flown : is_spanned)[flight] = true;
      }
      mark_hand_over(listed_[index], problem, pair.gap, verdict);
    }
    established.push_back(
        {subject_of(pair), verdict, pair.gap, problem.method, listed_[index].close_hand_over});
  }
  require(table_ == bundle::write_pairs(schedule_, listed_, shown, manifest_.version),
          "{} does not say what the certificates show", bundle::pairs_file);
  if (problem.method.model == Model::exact && has_ties(problem.sections)) {
    for (std::size_t flight = 0; flight < is_flown.size(); ++flight) {
      only_spanned_ += is_spanned[flight] && !is_flown[flight] ? 1U : 0U;
    }
  }
  return established;
}

AuditScope AuditChecker::scope() const {
  AuditScope scope{report_reading(schedule_, rules_), {}, {}, {}};
  if (only_spanned_ > 0) {
    scope.reading.warnings.push_back(fmt::format(
        "Only certificates for wider durations or untied speeds cover {}, so it is not shown here "
        "that each can be "
        "flown. Pairs that are not listed follow if they can, which etagap audit checks.",
        count_of(only_spanned_, "flight")));
  }
  // Since format 2 all are listed, and `establish` may have marked more of them.
  for (const FlightPair& pair : manifest_.version > 1 ? listed_ : deciding_) {
    if (pair.close_hand_over) {
      scope.reserved.push_back({named(pair)});
    } else if (manifest_.version == 1 && !are_neighbours(pair)) {
      scope.uncovered.push_back(named(pair));
    }
  }
  return scope;
}

}  // namespace etagap::verifier
