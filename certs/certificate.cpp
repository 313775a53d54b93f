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

bool is_new(const std::vector<CellProof>& proofs) {
  return any_of(proofs, [](const CellProof& proof) {
    return any_of(proof.strips, [](const Strip& strip) {
      return any_of(strip.leaves, [](const Leaf& leaf) { return is_new(leaf); });
    });
  });
}

bool is_new(const Problem& problem) {
  const auto has_limits = [](const Aircraft& type) { return type.v_min || type.v_max; };
  return has_limits(problem.front.aircraft) || has_limits(problem.rear.aircraft) ||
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
         any_of(certificate.separators, [](const Separator& separator) {
           return any_of(separator.pieces, [](const Piece& piece) {
             return is_new(piece.front) || is_new(piece.rear);
           });
         });
}

}  // namespace etagap
