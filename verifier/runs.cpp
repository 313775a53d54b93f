#include "etagap/verifier/runs.hpp"

#include <algorithm>

#include "etagap/certs/clearance.hpp"
#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {
namespace {

void check_curve_ahead(const Separator& separator) {
  const Rational* before = nullptr;
  for (const Piece& piece : separator.pieces) {
    require(piece.ahead.has_value() == (separator.condition == Condition::nmac),
            "{}: a piece has 'ahead' just if it is for nmac", name_of(separator.condition));
    if (piece.ahead) {
      require((before == nullptr || *before <= piece.ahead->least) &&
                  piece.ahead->least <= piece.ahead->most,
              "nmac: the curve ahead decreases");
      before = &piece.ahead->most;
    }
  }
}

}  // namespace

Runs::Runs(const Problem& problem)
    : problem_(problem),
      runs_(problem.method.rule == Rule::nmac ? std::vector<Run>() : runs_of(problem)),
      ways_{waypoint_ways(problem.sections), waypoint_ways(problem.rear_sections)} {}

std::array<Range, 2> Runs::stretches(const Run& run) const {
  return {{{ways_[0].at(run.front), ways_[0].at(run.front + run.sections)},
           {ways_[1].at(run.rear), ways_[1].at(run.rear + run.sections)}}};
}

std::span<const Stay> Runs::until_left(const Run& run, std::span<const Stay> stays) const {
  // A front that crosses the last waypoint with some speed is there for that instant only.
  const std::size_t end = run.front + run.sections;
  const bool may_linger =
      end == 0 || waypoint_speeds(problem_.sections, problem_.front.aircraft, end).least == 0;
  return {stays.begin(),
          std::ranges::lower_bound(stays, may_linger ? end + 1 : end, {}, &Stay::index)};
}

void Runs::check_separators(const Certificate& certificate) const {
  const Claim& claim = certificate.claim;
  require(!claim.apart || *claim.apart >= 0, "claim: routes are apart only by a margin from 0");
  require(claim.apart || claim.kind != ClaimKind::apart, "claim: it does not say how far apart");
  require(!claim.apart || runs_.empty(),
          "claim: the routes are not apart, as they share a waypoint");
  using Key = std::pair<std::optional<Run>, Condition>;
  std::vector<Key> wanted;
  if (claim.kind != ClaimKind::apart && claim.kind != ClaimKind::no_overlap) {
    const std::optional<Rational> margin = separated_by(claim).margin;
    if (problem_.method.rule != Rule::rss) {
      wanted.emplace_back(std::nullopt, Condition::nmac);
    }
    for (const Run& run : runs_) {
      if (margin && !run.opposed) {
        wanted.insert(wanted.end(), {{run, Condition::stopping}, {run, Condition::order}});
      } else if (!margin || *margin >= 0) {
        wanted.emplace_back(run, Condition::turns);
      }
    }
  }
  std::vector<Key> given;
  const std::vector<Condition> covering = covering_conditions(problem_, claim);
  for (const Separator& separator : certificate.separators) {
    if (separator.stretch) {
      require(!separator.run && std::ranges::count(covering, separator.condition) > 0,
              "{}: the claim takes no such stretch", name_of(separator.condition));
    } else {
      given.emplace_back(separator.run, separator.condition);
    }
    check_curve_ahead(separator);
  }
  std::ranges::sort(given);
  require(given == wanted, "separators: the rule takes {}, one for each condition on each run",
          wanted.size());
}

void Runs::check_witness(const Witness& witness) const {
  const bool is_nmac = witness.condition == Condition::nmac;
  require(witness.approach.has_value() == is_nmac && (witness.run || witness.touch) != is_nmac &&
              !(witness.run && witness.touch),
          "witness: it takes an approach for nmac, and else a run or a touch");
  require(!witness.touch || (has_errors(problem_) && witness.condition != Condition::turns),
          "witness: a touch is for stopping or order, where errors are stated");
  if (witness.run) {
    require(std::ranges::binary_search(runs_, *witness.run), "witness: there is no such run");
    require(witness.run->opposed == (witness.condition == Condition::turns),
            "witness: its condition is not that of its run");
  } else {
    const LegPair& legs = (is_nmac ? witness.approach : witness.touch).value().legs;
    const std::optional<Zone>& zone = problem_.zone;
    require(legs.front < leg_count(problem_.sections) &&
                legs.rear < leg_count(problem_.rear_sections) &&
                (!zone || std::ranges::binary_search(is_nmac ? zone->legs : zone->touches, legs)),
            "witness: there are no such legs");
  }
}

}  // namespace etagap::verifier
