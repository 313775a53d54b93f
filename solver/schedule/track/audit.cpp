#include "etagap/solver/schedule/track/audit.hpp"

#include <numeric>

#include "etagap/solver/schedule/auditor.hpp"
#include "etagap/solver/schedule/track/cover.hpp"
#include "etagap/solver/schedule/track/placing.hpp"
#include "etagap/traffic/bundle_tables.hpp"
#include "etagap/traffic/hand_over.hpp"

namespace etagap {
namespace {

class TrackAuditor : public Auditor {
 public:
  explicit TrackAuditor(Audit& audit) : audit_(audit), schedule_(audit.schedule) {}

  void place(const Rational& step, const Workers& workers) override {
    TrackPlacement placed = place_on_track(audit_.rules, audit_.method, schedule_, step, workers);
    audit_.delays = std::move(placed.delays);
    audit_.held_at = std::move(placed.held_at);
  }

  void decide(const Workers& workers) override {
    if (is_planned(audit_)) {
      decide_as_planned(workers);
    } else {
      pairs_ = decide_pairs(audit_.rules, audit_.method, schedule_, workers);
      find(schedule_, workers.jobs);
    }
  }

  std::size_t cover() override {
    covers_ = cover_pairs(audit_.rules, audit_.method, schedule_, pairs_);
    return covers_.size();
  }

  /// Only the margin's sign matters here, and a wide enclosure has a short proof.
  [[nodiscard]] Certificate certify(std::size_t cover) const override {
    return certify_margin(covers_[cover].problem, covers_[cover].gap, {Rational(1, 10), 0})
        .certificate;
  }

  std::vector<OutputFile> credit(std::vector<Verdict>& shown, unsigned jobs) override {
    std::vector<bundle::PairEvidence> evidence(pairs_.size());
    Problem problem{audit_.rules.sections, audit_.rules.separation, audit_.method, {}, {}};
    for (std::size_t cover = 0; cover < covers_.size(); ++cover) {
      Verdict& own = shown[cover];
      own = holds(own) == holds(pairs_[covers_[cover].pairs.front()].verdict) ? own
                                                                              : Verdict::undecided;
      for (const std::size_t index : covers_[cover].pairs) {
        TrackPair& pair = pairs_[index];
        assign_pair(schedule_, pair, problem);
        const Rational gap = gap_of_pair(schedule_, pair);
        // With tied speeds `proved` and `exclusive` can both be true. The certificate's word
        // stands.
        set_verdict(pair, problem, gap, holds(own) ? covered_verdict(own, problem, gap) : own);
        evidence[index] = {
            pair.verdict, {own == Verdict::undecided ? "" : bundle::audit_certificate_path(cover)}};
      }
    }
    find(schedule_, jobs);
    return {{bundle::pairs_file,
             bundle::write_pairs(schedule_, pairs_, evidence, bundle::audit_version)}};
  }

 private:
  /// A flight may have gone behind a fixed one, so the order of entry is not that of the requests.
  void decide_as_planned(const Workers& workers) {
    Schedule planned = schedule_;
    for (std::size_t flight = 0; flight < planned.flights.size(); ++flight) {
      planned.flights[flight].entry += audit_.delays[flight];
    }
    std::vector<std::size_t> requests(planned.flights.size());
    std::iota(requests.begin(), requests.end(), 0);
    const auto turn = [](const Flight& flight) { return std::tie(flight.entry, flight.line); };
    if (!std::ranges::is_sorted(planned.flights, {}, turn)) {
      std::ranges::sort(requests, {},
                        [&](std::size_t each) { return turn(planned.flights[each]); });
      std::ranges::sort(planned.flights, {}, turn);
    }
    pairs_ = decide_pairs(audit_.rules, audit_.method, planned, workers);
    find(planned, workers.jobs);
    for (Finding& finding : audit_.findings) {
      finding.pair = {requests[finding.pair.front], requests[finding.pair.rear]};
    }
  }

  void find(const Schedule& schedule, unsigned jobs) {
    std::vector<TrackPair> found;
    std::ranges::copy_if(pairs_, std::back_inserter(found),
                         [](const TrackPair& pair) { return !holds(pair.verdict); });
    const std::size_t conflicts = found.size();
    std::ranges::copy_if(pairs_, std::back_inserter(found), &TrackPair::close_hand_over);
    audit_.findings.assign(found.size(), {});
    const auto describe = [&](std::size_t index, const Problem& problem) {
      Finding& finding = audit_.findings[index];
      finding.pair = found[index];
      finding.gap = gap_of_pair(schedule, finding.pair);
      if (index >= conflicts) {
        finding.kind = FindingKind::hand_over;
        finding.clearing_gap = last_close_gap(problem);
        return;
      }
      const GapEnclosure minimal = enclose_gap(problem);
      finding.verdict = found[index].verdict;
      finding.clearing_gap = minimal.upper;
      finding.is_exclusive = minimal.verdict == Verdict::exclusive;
      if (finding.verdict == Verdict::undecided) {
        finding.cause = or_unaccepted(why_undecided(problem, finding.gap));
      }
    };
    for_each_pair(audit_.rules, audit_.method, schedule, found, {jobs}, describe);
    audit_.pairs = neighbour_count(schedule);
    audit_.further_pairs = pairs_.size() - audit_.pairs;
    audit_.exclusive_pairs = audit_.exclusive_neighbours = 0;
    for (const TrackPair& pair : pairs_) {
      if (pair.verdict == Verdict::exclusive) {
        ++audit_.exclusive_pairs;
        audit_.exclusive_neighbours += are_neighbours(pair) ? 1U : 0U;
      }
    }
  }

  Audit& audit_;
  const Schedule& schedule_;
  std::vector<TrackPair> pairs_;
  std::vector<TrackCover> covers_;
};

}  // namespace

std::vector<TrackPair> decide_pairs(const RuleFile& rules, const Method& method,
                                    const Schedule& schedule, const Workers& workers) {
  std::vector<TrackPair> pairs = deciding_pairs(rules, method, schedule);
  for_each_pair(rules, method, schedule, pairs, workers,
                [&](std::size_t index, const Problem& problem) {
                  const Rational gap = gap_of_pair(schedule, pairs[index]);
                  set_verdict(pairs[index], problem, gap, decide(problem, gap));
                });
  return pairs;
}

std::unique_ptr<Auditor> track_auditor(Audit& audit) {
  return std::make_unique<TrackAuditor>(audit);
}

}  // namespace etagap
