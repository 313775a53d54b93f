#include "etagap/solver/schedule/auditor.hpp"

#include "etagap/solver/schedule/network/cover.hpp"
#include "etagap/solver/schedule/network/placing.hpp"
#include "etagap/traffic/bundle_tables.hpp"

namespace etagap {
namespace {

class NetworkAuditor : public Auditor {
 public:
  NetworkAuditor(Audit& audit, unsigned jobs)
      : audit_(audit),
        traffic_(std::make_shared<Traffic>(audit.rules, audit.method, audit.schedule, jobs)),
        gaps_(*traffic_, jobs),
        placement_{entries_of(audit.schedule), {}} {}

  void place(const Rational& step, const Workers& workers) override {
    placement_ = place_on_network(gaps_, step, workers);
    for (const Flight& flight : audit_.schedule.flights) {
      audit_.delays.emplace_back(placement_.entries[audit_.delays.size()] - flight.entry);
    }
  }

  void decide(const Workers& workers) override {
    found_ = audit_network(gaps_, placement_.entries, workers);
    audit_.findings = std::move(found_.conflicts);
    std::ranges::move(gaps_.watches().among(placement_.entries),
                      std::back_inserter(audit_.findings));
    const std::vector<Meeting>& meetings = found_.meetings;
    for (std::size_t index = 0; index < meetings.size(); ++index) {
      audit_.pairs += index > 0 && are_of_one_pair(meetings[index - 1], meetings[index]) ? 0U : 1U;
    }
  }

  std::size_t cover() override {
    covers_ = cover_meetings(gaps_, placement_.entries, found_);
    return covers_.size();
  }

  [[nodiscard]] Certificate certify(std::size_t index) const override {
    const NetworkCover& cover = covers_[index];
    Problem problem = traffic_->problem_of(cover.front, cover.rear);
    problem.zone = cover.zone;
    // Only a margin's sign matters here, and a wide enclosure has a short proof.
    return (cover.kind == NetworkCover::Kind::refutation
                ? certify_margin(problem, cover.gap, {Rational(10), 0})
                : certify_safe(problem, cover.gap))
        .certificate;
  }

  std::vector<OutputFile> credit(std::vector<Verdict>& shown, unsigned jobs) override {
    std::vector<bundle::PairEvidence> meetings(found_.meetings.size());
    std::vector<std::string> plans(traffic_->plans().size());
    for (std::size_t index = 0; index < covers_.size(); ++index) {
      const NetworkCover& cover = covers_[index];
      if (cover.kind == NetworkCover::Kind::refutation ? shown[index] == Verdict::refuted
                                                       : holds(shown[index])) {
        plans[cover.front] = plans[cover.rear] = bundle::audit_certificate_path(index);
        for (const auto& [meeting, is_reversed] : cover.meetings) {
          meetings[meeting].certificates.at(is_reversed ? 1 : 0) = plans[cover.front];
        }
      }
    }
    std::set<std::string> named(plans.begin(), plans.end());
    for (std::size_t meeting = 0; meeting < meetings.size(); ++meeting) {
      Verdict& verdict = found_.rulings[meeting].verdict;
      auto& certificates = meetings[meeting].certificates;
      if (std::ranges::count(certificates, "") != (holds(verdict) ? 1 : 0)) {
        verdict = Verdict::undecided;
        certificates = {};
      }
      meetings[meeting].verdict = verdict;
      named.insert(certificates.begin(), certificates.end());
    }
    for (std::size_t index = 0; index < shown.size(); ++index) {
      shown[index] =
          named.contains(bundle::audit_certificate_path(index)) ? shown[index] : Verdict::undecided;
    }
    find_conflicts(gaps_, placement_.entries, found_, jobs);
    std::erase_if(audit_.findings, is_conflict);
    audit_.findings.insert(audit_.findings.begin(), found_.conflicts.begin(),
                           found_.conflicts.end());
    std::vector<std::string> flights;
    for (std::size_t flight = 0; flight < placement_.entries.size(); ++flight) {
      audit_.unflown += flights.emplace_back(plans[traffic_->plan_of(flight)]).empty() ? 1U : 0U;
    }
    return {{bundle::pairs_file, bundle::write_meetings(*traffic_, found_.meetings, meetings)},
            {bundle::flown_file, bundle::write_flown(audit_.schedule, flights)}};
  }

  void locate(Detail detail, unsigned jobs) override {
    audit_.network = summarise(traffic_, audit_, found_.zones, placement_.causes, detail, jobs);
  }

 private:
  Audit& audit_;
  std::shared_ptr<const Traffic> traffic_;
  ZoneGaps gaps_;
  Placement placement_;  // in an audit, the schedule's own entries and no causes
  NetworkAudit found_;
  std::vector<NetworkCover> covers_;
};

}  // namespace

std::unique_ptr<Auditor> network_auditor(Audit& audit, unsigned jobs) {
  return std::make_unique<NetworkAuditor>(audit, jobs);
}

}  // namespace etagap
