#pragma once

#include <optional>
#include <vector>

#include "etagap/certs/certificate.hpp"

namespace etagap::verifier {

/// The speeds at which a section is entered and left.
struct Ends {
  Range entry, exit;
};

/// One aircraft's passage through one section, under one condition's model and rates.
struct Stay {
  Model model = Model::exact;
  std::size_t index = 0;  // of the section
  Section section;        // with this aircraft's speed limits
  Rational a, b;          // magnitudes
  Rational start;         // of the section, along the route
  Rational early_in, late_in, early_out, late_out;
  std::optional<Ends> ends;  // if speeds are tied
};

/// One for each section, from the problem alone, with no speed tied.
std::vector<Stay> stays_of(const Problem& problem, Condition condition, Role role);

/// No flight through the section of `stay` takes such a duration between such speeds. A range may
/// be empty.
struct Exclusion {
  Role role = Role::front;
  const Stay* stay = nullptr;
  Range duration;
  Ends ends;
};

/// Follows the steps of `ties` from `loose`, the result of stays_of. Once the exclusions that this
/// adds are shown, each whole flight passes each section within one of the stays returned, or would
/// if it passed later as the front or earlier as the rear. They are in the order of the sections.
std::vector<Stay> tie(const Problem& problem, const std::vector<Stay>& loose, const Ties& ties,
                      std::vector<Exclusion>& exclusions);

}  // namespace etagap::verifier
