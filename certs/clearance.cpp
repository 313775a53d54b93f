#include "etagap/certs/clearance.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace etagap {
namespace {

void add(Clearance clearance, std::vector<Clearance>& all) {
  if (all.size() == limits::leaves) {
    throw InputError(fmt::format("past the limit of {} pairs of legs to clear", limits::leaves));
  }
  all.push_back(std::move(clearance));
}

}  // namespace

Separated separated_by(const Claim& claim) {
  return {claim.kind == ClaimKind::gap ? claim.upper : claim.gap,
          claim.kind == ClaimKind::clear    ? std::nullopt
          : claim.kind == ClaimKind::margin ? std::optional(claim.lower)
                                            : claim.min_margin};
}

std::vector<Condition> covering_conditions(const Problem& problem, const Claim& claim) {
  if (!counts_touches(problem) || claim.kind == ClaimKind::apart ||
      claim.kind == ClaimKind::no_overlap) {
    return {};
  }
  return separated_by(claim).margin ? std::vector{Condition::stopping, Condition::order}
                                    : std::vector{Condition::turns};
}

void add_clearances(const Certificate& certificate, const Airspace& airspace,
                    std::vector<Clearance>& all) {
  const Problem& problem = certificate.problem;
  const auto distance_for = [&](const std::optional<Rational>& margin) {
    return margin ? std::optional<Rational>(problem.separation.safe_distance + *margin) : margin;
  };
  if (certificate.claim.apart && problem.method.rule != Rule::rss) {
    const std::optional<Rational> distance = distance_for(certificate.claim.apart);
    for (const LegPair& legs : airspace.near_legs(distance)) {
      add({legs, std::nullopt, distance}, all);
    }
  }
  const auto separator =
      std::ranges::find(certificate.separators, Condition::nmac, &Separator::condition);
  if (separator == certificate.separators.end()) {
    return;
  }
  // The front cannot be beyond a later piece on its leg, nor the rear behind an earlier one.
  const auto pieces_at = [&](const LegPair& legs) {
    const std::vector<Piece>& pieces = separator->pieces;
    const Rational& front = airspace.approaches(Role::front, legs.front).most;
    const Rational& rear = airspace.approaches(Role::rear, legs.rear).least;
    const auto first = std::ranges::partition_point(
        pieces, [&](const Piece& piece) { return piece.to.value < rear; });
    return std::span(first, std::partition_point(first, pieces.end(), [&](const Piece& piece) {
                       return piece.ahead.value().least <= front;
                     }));
  };
  const std::optional<Rational> distance = distance_for(separated_by(certificate.claim).margin);
  for (const LegPair& legs : airspace.near_legs(
           distance, [&](const LegPair& each) { return !pieces_at(each).empty(); })) {
    for (const Piece& piece : pieces_at(legs)) {
      add({legs, CurvePiece{piece.ahead.value(), {piece.from.value, piece.to.value}}, distance},
          all);
    }
  }
}

void add_covers(const Certificate& certificate, const Airspace& touching,
                std::vector<Clearance>& all) {
  const auto clear = [&](const std::optional<CurvePiece>& piece) {
    for (const LegPair& legs : touching.near_legs(Rational(), [&](const LegPair& each) {
           return !piece ||
                  (touching.approaches(Role::front, each.front).most >= piece->front.least &&
                   touching.approaches(Role::rear, each.rear).least <= piece->rear.most);
         })) {
      add({legs, piece, Rational(), Nearness::touching}, all);
    }
  };
  if (certificate.claim.apart) {
    clear(std::nullopt);
  }
  for (const Condition condition : covering_conditions(certificate.problem, certificate.claim)) {
    Rational covered = -1;
    for (const Separator& separator : certificate.separators) {
      if (separator.condition != condition || !separator.stretch) {
        continue;
      }
      const auto& [front_start, front_end, rear_start] = *separator.stretch;
      if (front_end <= covered) {
        throw InputError("a stretch does not end beyond the one before");
      }
      const Rational lead = front_start - rear_start;
      clear(CurvePiece{{covered, covered}, {rear_start, rear_start}});
      clear(CurvePiece{{covered, front_end}, {covered - lead, front_end - lead}});
      covered = front_end;
    }
    const Rational beyond = touching.length(Role::rear) + 1;
    clear(CurvePiece{{covered, covered}, {beyond, beyond}});
  }
}

}  // namespace etagap
