#pragma once

#include "etagap/certs/airspace.hpp"

// What a network's certificate must show of its geometry: FORMAT.md, sections 6.4 and 7.2.
namespace etagap {

/// A piece of the two curves: the front's values at its ends, and the rear's.
struct CurvePiece {
  Range front, rear;
};

/// No two points of the legs are within `distance` and their errors, or at any if there is none,
/// while the front has set out from beyond the piece and the rear from behind it. Without a piece,
/// from anywhere.
struct Clearance {
  LegPair legs;
  std::optional<CurvePiece> piece;
  std::optional<Rational> distance;
  Nearness nearness = Nearness::nmac;
};

/// The gap and the margin that a claim's separators are for. No margin is an infinite one.
struct Separated {
  Rational gap;
  std::optional<Rational> margin;
};
Separated separated_by(const Claim& claim);

/// The conditions whose stretches must cover the places that touch.
std::vector<Condition> covering_conditions(const Problem& problem, const Claim& claim);

/// Adds all but those that boxes around the legs settle. The pieces for NMAC must have `ahead`, and
/// be in order. More than limits::leaves are an InputError.
void add_clearances(const Certificate& certificate, const Airspace& airspace,
                    std::vector<Clearance>& all);

/// The same for RSS with errors, in the airspace of touching.
void add_covers(const Certificate& certificate, const Airspace& touching,
                std::vector<Clearance>& all);

}  // namespace etagap
