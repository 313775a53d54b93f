#include "etagap/certs/certificate.hpp"

#include <algorithm>

namespace etagap {
namespace {

using std::ranges::any_of;

bool is_new(const Leaf& leaf) {
  return leaf.up_to_last || any_of(leaf.terms, [](const Term& term) {
           return term.bound > Bound::most_out || !term.ramps.empty();
         });
}

template <class Test>
bool any_leaf(const Certificate& certificate, const Test& test) {
  const auto in_proof = [&](const CellProof& proof) {
    return any_of(proof.strips, [&](const Strip& strip) { return any_of(strip.leaves, test); });
  };
  return any_of(certificate.separators, [&](const Separator& separator) {
    return any_of(separator.pieces, [&](const Piece& piece) {
      return any_of(piece.front, in_proof) || any_of(piece.rear, in_proof);
    });
  });
}

bool is_new(const Problem& problem) {
  const auto has_limits = [](const Aircraft& type) { return type.v_min || type.v_max; };
  return is_network(problem) || problem.zone || problem.separation.safe_height ||
         has_limits(problem.front.aircraft) || has_limits(problem.rear.aircraft) ||
         any_of(problem.sections, [](const Section& section) {
           return section.v_min == 0 || section.entry_speed || section.exit_speed;
         });
}

}  // namespace

bool needs_version_2(const Certificate& certificate) {
  const std::optional<Witness>& witness = certificate.witness;
  return is_new(certificate.problem) || certificate.claim.stay || !certificate.ties.empty() ||
         !certificate.flights.empty() ||
         (witness && !(witness->front.crossings.empty() && witness->rear.crossings.empty())) ||
         any_leaf(certificate, [](const Leaf& leaf) { return is_new(leaf); });
}

int least_version(const Certificate& certificate) {
  const std::optional<Zone>& zone = certificate.problem.zone;
  const auto has_any_errors = [&](Role role) {
    return any_of(sections_of(certificate.problem, role),
                  [](const Section& section) { return section.errors.has_value(); });
  };
  if (has_any_errors(Role::front) || has_any_errors(Role::rear) ||
      (zone && !zone->touches.empty()) || (certificate.witness && certificate.witness->touch) ||
      any_of(certificate.separators,
             [](const Separator& separator) { return separator.stretch.has_value(); })) {
    return 3;
  }
  return needs_version_2(certificate) ? 2 : 1;
}

bool has_network_parts(const Certificate& certificate) {
  const std::optional<Witness>& witness = certificate.witness;
  return certificate.claim.kind > ClaimKind::no_overlap || certificate.claim.apart ||
         (witness && (witness->approach || witness->run || witness->touch ||
                      witness->condition == Condition::turns)) ||
         any_of(certificate.separators,
                [](const Separator& separator) {
                  return separator.run || separator.stretch ||
                         separator.condition == Condition::turns ||
                         any_of(separator.pieces,
                                [](const Piece& piece) { return piece.ahead.has_value(); });
                }) ||
         any_leaf(certificate, [](const Leaf& leaf) { return leaf.guard_weight != 0; });
}

}  // namespace etagap
