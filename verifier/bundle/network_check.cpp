#include <algorithm>

#include "etagap/traffic/reservations.hpp"
#include "etagap/verifier/bundle/audit_check.hpp"
#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {
namespace {

/// A proof covers larger gaps and parts of its zone. A refutation covers smaller gaps, in its zone.
Verdict shown_by(const CheckedFile& file, const Traffic& traffic, const Precedence& precedence,
                 const Rational& gap) {
  const Problem& problem = file.problem;
  if (!problem.zone || file.claim.kind == ClaimKind::gap ||
      !traffic.has_plan(problem, Role::front, precedence.front) ||
      !traffic.has_plan(problem, Role::rear, precedence.rear)) {
    return Verdict::undecided;
  }
  const Zone zone = traffic.zone_of(precedence);
  const Verdict verdict = verdict_of(problem, file.claim);
  if (holds(verdict) && (verdict == Verdict::apart || gap >= file.claim.gap) &&
      std::ranges::includes(problem.zone->legs, zone.legs) &&
      std::ranges::includes(problem.zone->touches, zone.touches) &&
      std::ranges::includes(problem.zone->runs, zone.runs)) {
    return Verdict::proved;
  }
  const bool refutes = verdict == Verdict::refuted && gap <= file.claim.gap && problem.zone == zone;
  return refutes ? Verdict::refuted : Verdict::undecided;
}

void check_meeting(const Traffic& traffic, const Meeting& meeting,
                   const bundle::PairEvidence& stated, const Certificates& certificates) {
  const NamedPair pair = named_pair(traffic.schedule(), meeting.pair);
  const Precedence precedence = precedence_of(traffic, meeting);
  std::size_t given = 0;
  for (const bool is_reversed : {false, true}) {
    if (const std::string& path = stated.certificates.at(is_reversed ? 1 : 0); !path.empty()) {
      ++given;
      require(
          shown_by(*certificates.at(path), traffic, is_reversed ? reversed(precedence) : precedence,
                   is_reversed ? -pair.gap : pair.gap) == stated.verdict,
          "{} does not cover {}", path, subject_of(pair));
    }
  }
  // A meeting that the table itself leaves undecided needs no proof, and gets no credit.
  require(given == (stated.verdict == Verdict::undecided ? 0U
                    : stated.verdict == Verdict::refuted ? 2U
                                                         : 1U),
          "{} does not cover {}", bundle::pairs_file, subject_of(pair));
  require(stated.verdict == Verdict::undecided || !traffic.zones()[meeting.zone].is_open,
          "{} may meet where the tracks cross without a waypoint, and RSS says nothing of that",
          subject_of(pair));
}

/// Every accepted certificate of a network holds a whole flight of each of its two plans.
void check_flown(const Traffic& traffic, const std::vector<std::string>& flown,
                 const Certificates& certificates, std::vector<Established>& established) {
  for (std::size_t flight = 0; flight < flown.size(); ++flight) {
    const std::string name = in_quotes(traffic.schedule().flights[flight].name);
    if (flown[flight].empty()) {
      established.push_back(
          {"whether " + name + " can be flown", Verdict::undecided, 0, traffic.method()});
      continue;
    }
    const Problem& problem = certificates.at(flown[flight])->problem;
    require(traffic.has_plan(problem, Role::front, traffic.plan_of(flight)) ||
                traffic.has_plan(problem, Role::rear, traffic.plan_of(flight)),
            "{} does not show that {} can be flown", flown[flight], name);
  }
}

}  // namespace

std::vector<Established> check_network(const AuditFiles& audit, AuditScope& scope) {
  const Schedule& schedule = audit.schedule;
  require(audit.manifest.version > 1, "the audit of a network needs format 2");
  const Traffic traffic(audit.rules, *audit.manifest.audit, schedule, audit.jobs);
  const Entries entries = entries_of(schedule);
  const std::vector<Meeting> meetings = meetings_of(traffic, entries);
  const auto stated = bundle::parse_pairs(audit.pairs, meetings.size() + 1, true);
  const auto flown = bundle::parse_flown(audit.flown, entries.size() + 1);
  require(flown.size() == entries.size() && audit.flown == bundle::write_flown(schedule, flown),
          "{} does not list the schedule's {} flights", bundle::flown_file, entries.size());
  require(stated.size() == meetings.size() &&
              audit.pairs == bundle::write_meetings(traffic, meetings, stated),
          "{} does not list the {} meetings of two flights in a zone that the schedule has",
          bundle::pairs_file, meetings.size());
  const Certificates certificates = audit.check(stated, flown);
  std::vector<Established> established;
  for (std::size_t index = 0; index < meetings.size(); ++index) {
    check_meeting(traffic, meetings[index], stated[index], certificates);
    if (index == 0 || !are_of_one_pair(meetings[index - 1], meetings[index])) {
      const NamedPair pair = named_pair(schedule, meetings[index].pair);
      established.push_back({subject_of(pair), Verdict::proved, pair.gap, traffic.method()});
    }
    if (Verdict& verdict = established.back().verdict;
        verdict != Verdict::refuted && !holds(stated[index].verdict)) {
      verdict = stated[index].verdict;
    }
  }
  check_flown(traffic, flown, certificates, established);

  scope.network_flights = entries.size();
  for (Finding& each : Watches(traffic, audit.jobs).among(entries)) {
    scope.reserved.push_back({named_pair(schedule, each.pair), each.kind, std::move(each.where)});
  }
  const auto [height, notes] = reliance_of(traffic, audit.jobs);
  scope.height = height;
  scope.reading.notes.insert(scope.reading.notes.begin(), notes.begin(), notes.end());
  return established;
}

}  // namespace etagap::verifier
