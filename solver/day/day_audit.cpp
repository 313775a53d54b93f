#include "etagap/solver/day/day_audit.hpp"

#include <algorithm>

namespace etagap {
namespace {

constexpr std::size_t meetings_a_batch = 64;

/// The least rise of `gap`, to a millisecond, that is safe in all of `passings`. Clearing one zone
/// can lead into another.
Rational mending_rise(ZoneGaps& gaps, const std::vector<Passing>& passings, const Rational& gap) {
  Rational rise;
  for (bool has_risen = true; has_risen;) {
    has_risen = false;
    for (const Passing& passing : passings) {
      if (!holds(gaps.rule_on(passing, gap + rise).verdict)) {
        rise = round_to(gaps.required_gap(passing) - gap, to_seconds(1), Round::up);
        has_risen = true;
      }
    }
  }
  return rise;
}

void mend(ZoneGaps& gaps, const Entries& entries, Meeting meeting, Conflict& conflict) {
  const Traffic& traffic = gaps.traffic();
  const auto shared = std::ranges::equal_range(
      traffic.zones(), traffic.zones()[meeting.zone].courses, {}, &SharedZone::courses);
  std::vector<Passing> passings;
  for (const SharedZone& zone : shared) {
    meeting.zone = static_cast<std::size_t>(&zone - traffic.zones().data());
    passings.push_back(passing_of(traffic, meeting));
  }
  const Rational gap = entries[meeting.second] - entries[meeting.first];
  conflict.later = mending_rise(gaps, passings, gap);
  std::ranges::transform(passings, passings.begin(), reversed);
  conflict.earlier = mending_rise(gaps, passings, -gap);
}

}  // namespace

void find_conflicts(ZoneGaps& gaps, const Entries& entries, DayAudit& audit,
                    const Workers& workers) {
  const std::vector<Meeting>& meetings = audit.meetings;
  audit.conflicts.clear();
  for (std::size_t start = 0, end = 0; start < meetings.size(); start = end) {
    std::optional<std::size_t> worst;
    for (; end < meetings.size() && are_of_one_pair(meetings[start], meetings[end]); ++end) {
      const Verdict verdict = audit.rulings[end].verdict;
      if (!holds(verdict) && (!worst || (verdict == Verdict::refuted &&
                                         audit.rulings[*worst].verdict != Verdict::refuted))) {
        worst = end;
      }
    }
    if (worst) {
      audit.conflicts.push_back({start, end, *worst, 0, 0});
    }
  }
  for_each_batch(audit.conflicts.size(), meetings_a_batch, workers,
                 [&](std::size_t first, std::size_t end) {
                   for (std::size_t index = first; index < end; ++index) {
                     Conflict& conflict = audit.conflicts[index];
                     mend(gaps, entries, meetings[conflict.meeting], conflict);
                   }
                 });
}

DayAudit audit_day(ZoneGaps& gaps, const Entries& entries, const Workers& workers) {
  const Traffic& traffic = gaps.traffic();
  DayAudit audit{meetings_of(traffic, entries), {}, {}, gaps.watches().among(entries)};
  audit.rulings.resize(audit.meetings.size());
  for_each_batch(
      audit.meetings.size(), meetings_a_batch, workers, [&](std::size_t first, std::size_t end) {
        for (std::size_t index = first; index < end; ++index) {
          const Meeting& meeting = audit.meetings[index];
          audit.rulings[index] = gaps.rule_on(passing_of(traffic, meeting),
                                              entries[meeting.second] - entries[meeting.first]);
        }
      });
  find_conflicts(gaps, entries, audit, workers);
  return audit;
}

}  // namespace etagap
