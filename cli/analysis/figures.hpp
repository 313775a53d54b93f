#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etagap/certs/verdict.hpp"
#include "etagap/certs/wording.hpp"

// The figures that every output format shows, derived and rounded in one place.
namespace etagap::cli {

/// To two places, for a figure that describes. Bounds are printed exactly, never with this.
std::string rounded(const Rational& value);

/// Exactly, with at least one decimal.
std::string with_point(const Rational& value);

/// The least positive multiple of `resolution` at or above a safe gap, which may be negative.
Rational gap_to_publish(const Rational& safe, const Rational& resolution);

/// Rounded down, for a steady stream at this gap.
std::string flights_per_hour(const Rational& gap);

/// A claim's bounds: "10.25 to 10.2500003 s", in metres for a margin.
std::string enclosure_text(const Claim& claim);

std::string_view condition_in_words(Condition condition);

struct WorstMoment {
  const Witness* witness;
  bool is_flown;  // by two whole flights
  Rational distance, required, margin;
  Rational lead;  // the gap at which the two states meet
};

std::optional<WorstMoment> worst_moment(const Certificate& certificate);

/// When, where, how fast and how far apart, and what kind of witness it is.
std::vector<Fact> describe(const WorstMoment& worst, const Problem& problem);

}  // namespace etagap::cli
