#pragma once

#include <list>
#include <string>
#include <vector>

#include "etagap/certs/certificate.hpp"

// What must be shown for a certificate's claim to hold, derived from its problem alone.
// This is all that the two engines share beyond the parsed certificate.
namespace etagap::verifier {

/// One aircraft in one section, under one condition's model and rates.
struct Stay {
  Model model = Model::exact;
  Section section;
  Rational a, b;   // magnitudes
  Rational start;  // of the section, along the route
  Rational early_in, late_in, early_out, late_out;
};

std::vector<Stay> stays_of(const Problem& problem, Condition condition, Role role);

/// While the piece lasts, no state of `stay` is on the wrong side of it.
struct Obligation {
  Condition condition = Condition::nmac;
  Role role = Role::front;
  std::size_t piece_index = 0, section = 0;
  std::size_t rank = 0;  // among the obligations of this piece and role
  const Piece* piece = nullptr;
  const Stay* stay = nullptr;
};

Rational slope_of(const Piece& piece);

/// The witness's states must be states of these stays, with a margin of at most `margin`.
struct WitnessObligation {
  const Witness* witness = nullptr;
  Stay front, rear;
  Rational margin;
};

struct Obligations {
  Rational gap, margin;  // the separators show margin(gap) > margin
  std::vector<Obligation> pieces;
  std::optional<WitnessObligation> witness;
  std::list<std::vector<Stay>> stays;  // what `pieces` point to
};

/// Checks the problem, the claim, the separators' shape and the witness's flights, and throws a
/// Rejection if any is at fault. The result points into `certificate`.
Obligations derive_obligations(const Certificate& certificate);

/// "stopping, piece 2, front in section 1"
std::string name_of(const Obligation& obligation);

}  // namespace etagap::verifier
