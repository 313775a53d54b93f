#include "etagap/solver/schedule/network/audit.hpp"

#include <algorithm>

#include "etagap/solver/obstacle.hpp"
#include "etagap/solver/schedule/auditor.hpp"

namespace etagap {
namespace {

constexpr std::size_t meetings_a_batch = 64;

/// The least rise of `gap`, to a millisecond, that is safe in all of `precedences`. Clearing one
/// zone can lead into another.
Rational mending_rise(ZoneGaps& gaps, const std::vector<Precedence>& precedences,
                      const Rational& gap) {
  Rational rise;
  for (bool has_risen = true; has_risen;) {
    has_risen = false;
    for (const Precedence& precedence : precedences) {
      if (!holds(gaps.rule_on(precedence, gap + rise).verdict)) {
        rise = round_to(gaps.required_gap(precedence) - gap, to_seconds(1), Round::up);
        has_risen = true;
      }
    }
  }
  return rise;
}

std::string cause_in(const Traffic& traffic, const Meeting& meeting, const Rational& gap) {
  if (traffic.zones()[meeting.zone].is_open) {
    return cause_of(solver::Obstacle::crossing);
  }
  const Precedence precedence = precedence_of(traffic, meeting);
  const std::string cause = why_undecided(traffic.problem_of(precedence), gap);
  return or_unaccepted(cause.empty() ? why_undecided(traffic.problem_of(reversed(precedence)), -gap)
                                     : cause);
}

/// Says what clears a conflict in every zone of the two routes, of which `meeting` is in one.
void mend(ZoneGaps& gaps, Meeting meeting, Finding& conflict) {
  const Traffic& traffic = gaps.traffic();
  if (conflict.verdict == Verdict::undecided) {
    conflict.cause = cause_in(traffic, meeting, conflict.gap);
  }
  const auto shared = std::ranges::equal_range(
      traffic.zones(), traffic.zones()[meeting.zone].courses, {}, &SharedZone::courses);
  std::vector<Precedence> precedences;
  for (const SharedZone& zone : shared) {
    meeting.zone = static_cast<std::size_t>(&zone - traffic.zones().data());
    precedences.push_back(precedence_of(traffic, meeting));
  }
  conflict.clearing_gap = conflict.gap + mending_rise(gaps, precedences, conflict.gap);
  std::ranges::transform(precedences, precedences.begin(), reversed);
  conflict.earlier = mending_rise(gaps, precedences, -conflict.gap);
}

}  // namespace

void find_conflicts(ZoneGaps& gaps, const Entries& entries, NetworkAudit& audit, unsigned jobs) {
  audit.conflicts.clear();
  audit.zones.clear();
  const Meeting* last = nullptr;
  for (std::size_t index = 0; index < audit.meetings.size(); ++index) {
    const Meeting& meeting = audit.meetings[index];
    const Verdict verdict = audit.rulings[index].verdict;
    if (holds(verdict)) {
      continue;
    }
    if (last == nullptr || !are_of_one_pair(*last, meeting)) {
      audit.conflicts.push_back(
          {meeting.pair, FindingKind::conflict, verdict, gap_of_pair(entries, meeting.pair), 0});
      audit.zones.emplace_back();
    }
    last = &meeting;
    std::vector<std::size_t>& zones = audit.zones.back();
    const bool is_worst = verdict == Verdict::refuted &&
                          std::exchange(audit.conflicts.back().verdict, verdict) != verdict;
    zones.insert(is_worst ? zones.begin() : zones.end(), meeting.zone);
  }
  for_each_index(audit.conflicts.size(), jobs, [&](std::size_t index) {
    Finding& conflict = audit.conflicts[index];
    mend(gaps, {conflict.pair, audit.zones[index].front()}, conflict);
  });
}

NetworkAudit audit_network(ZoneGaps& gaps, const Entries& entries, const Workers& workers) {
  const Traffic& traffic = gaps.traffic();
  NetworkAudit audit{meetings_of(traffic, entries), {}};
  audit.rulings.resize(audit.meetings.size());
  for_each_batch(
      audit.meetings.size(), meetings_a_batch, workers, [&](std::size_t first, std::size_t end) {
        for (std::size_t index = first; index < end; ++index) {
          const Meeting& meeting = audit.meetings[index];
          audit.rulings[index] =
              gaps.rule_on(precedence_of(traffic, meeting), gap_of_pair(entries, meeting.pair));
        }
      });
  find_conflicts(gaps, entries, audit, workers.jobs);
  return audit;
}

}  // namespace etagap
