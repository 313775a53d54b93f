#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "etagap/base/rational.hpp"

// Dates with an English month: 01MAY26, 1-May-2026, May 1, 2026. The day comes before the year.
namespace etagap {

/// The date's midnight in seconds since 1970, if the cell is such a date.
std::optional<Rational> read_named_month(std::string_view cell);

/// The date of another time, in the style of `like`, which read_named_month accepts.
std::string write_named_month(const Rational& seconds, std::string_view like);

}  // namespace etagap
