#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "etagap/input/rule_file.hpp"
#include "etagap/solver/solve.hpp"

namespace etagap {

constexpr int sensitivity_percent = 5;

/// The change in the minimal gap when one parameter alone is smaller, and larger, in size.
struct Response {
  std::string parameter, value;
  std::array<std::optional<Rational>, 2> change;  // nothing if it is invalid, or has no gap
};

/// For a problem that has a minimal gap.
/// On a route, a parameter of the sections or the durations changes in all sections at once.
/// A parameter that is 0 is raised to 1 instead, and `value` says so.
std::vector<Response> sensitivity(const Problem& problem, const Rational& min_margin);

/// The same for a claim, and for the wind too, which its problem does not show.
std::vector<Response> sensitivity(const RuleFile& rules, const PublishedGap& claim);

}  // namespace etagap
