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

/// Rounded down, for a steady stream at this gap.
std::string flights_per_hour(const Rational& gap);

/// A claim's bounds: "10.25 to 10.2500003 s", in metres for a margin.
std::string enclosure_text(const Claim& claim);

std::string_view condition_in_words(Condition condition);

struct WorstMoment {
  const Witness* witness;
  Rational distance, required, margin;
  Rational lead;  // the gap at which the two states meet
};

std::optional<WorstMoment> worst_moment(const Certificate& certificate);

/// When, where, how fast and how far apart, and what kind of witness it is.
std::vector<Fact> describe(const WorstMoment& worst, const Problem& problem);

/// Lines of "  label  text", with the texts aligned.
std::string aligned(const std::vector<Fact>& facts, std::size_t indent = 2);

using Rows = std::vector<std::vector<std::string>>;

/// A plain-text table whose first `left_columns` columns are aligned left, and the rest right.
std::string as_columns(const Rows& rows, std::size_t left_columns, std::size_t indent = 2);

std::string assumptions_text(const Method& method, const Separation& separation, bool is_route);

}  // namespace etagap::cli
