#pragma once

#include <list>
#include <string>
#include <vector>

#include "etagap/certs/clearance.hpp"
#include "etagap/verifier/stays.hpp"

// What must be shown for a certificate's claim to hold, derived from its problem alone.
// This is all that the two engines share beyond the parsed certificate.
namespace etagap::verifier {

/// While the piece lasts, no state of `stay` is on the wrong side of it.
struct Obligation {
  Condition condition = Condition::nmac;
  Role role = Role::front;
  std::size_t piece_index = 0;
  std::size_t rank = 0;  // among the obligations of this piece and role
  const Piece* piece = nullptr;
  const Stay* stay = nullptr;
  const Separator* separator = nullptr;
  std::size_t separator_index = 0;
  const Range* run = nullptr;  // or stretch, on this route; then only guarded states count
};

/// The witness's states must be states of these stays, with a margin of at most `margin`.
struct WitnessObligation {
  const Witness* witness = nullptr;
  Stay front, rear;
  Rational margin;
  std::optional<std::array<Range, 2>> run;  // or touch, on the front's route and on the rear's
};

struct Obligations {
  Rational gap, margin;  // the separators show margin(gap) > margin
  std::vector<Exclusion> exclusions;
  std::vector<Obligation> pieces;
  std::optional<WitnessObligation> witness;
  std::list<std::vector<Stay>> stays;  // what those point to
  bool tied = false;
  std::optional<Airspace> airspace{};  // on a network
  std::optional<Airspace> touching{};  // for RSS with errors
  std::vector<Clearance> clearances{};
  std::list<std::array<Range, 2>> runs{};
};

inline const Airspace& airspace_for(const Obligations& all, const Clearance& clearance) {
  return (clearance.nearness == Nearness::nmac ? all.airspace : all.touching).value();
}

/// The line that an aircraft's side must not reach, from the start of the piece. The front's must
/// stay `margin` above it.
struct Border {
  Rational value, slope, margin;
};
Border border_of(const Obligations& all, const Obligation& obligation);

/// Checks the problem, the claim, the ties' cases, the separators' shape and the flights, and
/// throws a Rejection if any is at fault. The result points into `certificate`.
Obligations derive_obligations(const Certificate& certificate);

/// "stopping, piece 2, front in section 1"
std::string name_of(const Obligation& obligation);
std::string name_of(const Clearance& clearance);

}  // namespace etagap::verifier
