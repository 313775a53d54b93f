#include "etagap/verifier/bundle/day_check.hpp"

#include <algorithm>

#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {

DayChecker::DayChecker(const RuleFile& rules, const bundle::Manifest& manifest, std::string flights,
                       const std::string& file, std::string_view pairs, std::string_view flown,
                       unsigned jobs)
    : schedule_(parse_schedule(std::move(flights), file, rules, {manifest.columns})),
      traffic_(rules, *manifest.audit, schedule_, jobs),
      meetings_(meetings_of(traffic_, entries_of(schedule_))),
      stated_(bundle::parse_meetings(pairs, meetings_.size() + 1)),
      flown_(bundle::parse_flown(flown, schedule_.flights.size() + 1)) {
  require(manifest.version > 1, "the audit of a network needs format 2");
  require(
      flown_.size() == schedule_.flights.size() && flown == bundle::write_flown(schedule_, flown_),
      "{} does not list the schedule's {} flights", bundle::flown_file, schedule_.flights.size());
  require(stated_.size() == meetings_.size() &&
              pairs == bundle::write_meetings(traffic_, meetings_, stated_),
          "{} does not list the {} meetings of two flights in a zone that the schedule has",
          bundle::pairs_file, meetings_.size());
  const auto add = [&](const std::string& path) {
    if (!path.empty() && place_of_.emplace(path, paths_.size()).second) {
      paths_.push_back(path);
    }
  };
  for (const bundle::MeetingEvidence& evidence : stated_) {
    std::ranges::for_each(evidence.certificates, add);
  }
  std::ranges::for_each(flown_, add);
}

NamedPair DayChecker::named(std::size_t first, std::size_t second) const {
  return {schedule_.flights[first].name, schedule_.flights[second].name,
          gap_of_pair(schedule_, {first, second})};
}

/// A proof covers larger gaps and parts of its zone. A refutation covers smaller gaps, in its zone.
Verdict DayChecker::shown_by(const CheckedFile& file, const Passing& passing,
                             const Rational& gap) const {
  const Problem& problem = file.problem;
  if (!problem.zone || file.claim.kind == ClaimKind::gap ||
      !traffic_.has_plan(problem, Role::front, passing.front) ||
      !traffic_.has_plan(problem, Role::rear, passing.rear)) {
    return Verdict::undecided;
  }
  const Zone zone = traffic_.zone_of(passing);
  const Verdict verdict = verdict_of(problem, file.claim);
  if (holds(verdict) && (verdict == Verdict::apart || gap >= file.claim.gap) &&
      std::ranges::includes(problem.zone->legs, zone.legs) &&
      std::ranges::includes(problem.zone->runs, zone.runs)) {
    return Verdict::proved;
  }
  const bool refutes = verdict == Verdict::refuted && gap <= file.claim.gap && problem.zone == zone;
  return refutes ? Verdict::refuted : Verdict::undecided;
}

void DayChecker::check_meeting(std::size_t index,
                               const std::vector<CheckedFile>& certificates) const {
  const Meeting& meeting = meetings_[index];
  const Verdict verdict = stated_[index].verdict;
  const NamedPair pair = named(meeting.first, meeting.second);
  const Passing passing = passing_of(traffic_, meeting);
  std::size_t given = 0;
  for (const bool is_reversed : {false, true}) {
    if (const std::string& path = stated_[index].certificates.at(is_reversed ? 1 : 0);
        !path.empty()) {
      ++given;
      require(shown_by(certificates[place_of_.at(path)], is_reversed ? reversed(passing) : passing,
                       is_reversed ? -pair.gap : pair.gap) == verdict,
              "{} does not cover {}", path, subject_of(pair));
    }
  }
  // A meeting that the table itself leaves undecided needs no proof, and gets no credit.
  require(given == (verdict == Verdict::undecided ? 0U
                    : verdict == Verdict::refuted ? 2U
                                                  : 1U),
          "{} does not cover {}", bundle::pairs_file, subject_of(pair));
  require(verdict == Verdict::undecided || !traffic_.zones()[meeting.zone].is_open,
          "{} may meet where the tracks cross without a waypoint, and RSS says nothing of that",
          subject_of(pair));
}

std::vector<Established> DayChecker::establish(const std::vector<CheckedFile>& certificates) const {
  std::vector<Established> established;
  for (std::size_t index = 0; index < meetings_.size(); ++index) {
    check_meeting(index, certificates);
    const Meeting& meeting = meetings_[index];
    if (index == 0 || !are_of_one_pair(meetings_[index - 1], meeting)) {
      const NamedPair pair = named(meeting.first, meeting.second);
      established.push_back({subject_of(pair), Verdict::proved, pair.gap, traffic_.method()});
    }
    if (Verdict& verdict = established.back().verdict;
        verdict != Verdict::refuted && !holds(stated_[index].verdict)) {
      verdict = stated_[index].verdict;
    }
  }
  // Every accepted certificate of a network holds a whole flight of each of its two plans.
  for (std::size_t flight = 0; flight < flown_.size(); ++flight) {
    const std::string name = in_quotes(schedule_.flights[flight].name);
    if (flown_[flight].empty()) {
      established.push_back(
          {"whether " + name + " can be flown", Verdict::undecided, 0, traffic_.method()});
      continue;
    }
    const Problem& problem = certificates[place_of_.at(flown_[flight])].problem;
    require(traffic_.has_plan(problem, Role::front, traffic_.plan_of(flight)) ||
                traffic_.has_plan(problem, Role::rear, traffic_.plan_of(flight)),
            "{} does not show that {} can be flown", flown_[flight], name);
  }
  return established;
}

AuditScope DayChecker::scope(unsigned jobs) const {
  AuditScope scope{report_reading(schedule_, traffic_.rules()), {}, {}, {}};
  scope.network_flights = schedule_.flights.size();
  for (Reservation& each : Watches(traffic_, jobs).among(entries_of(schedule_))) {
    scope.reserved.push_back(
        {named(each.pair.front, each.pair.rear), each.caveat, std::move(each.where)});
  }
  const auto [height, notes] = reliance_of(traffic_, jobs);
  scope.height = height;
  scope.reading.notes.insert(scope.reading.notes.begin(), notes.begin(), notes.end());
  return scope;
}

}  // namespace etagap::verifier
