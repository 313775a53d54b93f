#pragma once

#include <string>
#include <vector>

#include "etagap/certs/wording.hpp"
#include "etagap/traffic/places.hpp"

// Tables and lists, laid out for a terminal.
namespace etagap::report {

/// Lines of "  label  text", with the texts aligned.
std::string aligned(const std::vector<Fact>& facts, std::size_t indent = 2);

using Rows = std::vector<std::vector<std::string>>;

/// A plain-text table whose first `left_columns` columns are aligned left, and the rest right.
std::string as_columns(const Rows& rows, std::size_t left_columns, std::size_t indent = 2);

/// describe(problem), with a network's routes by the names of their waypoints.
std::vector<Fact> problem_facts(const Problem& problem, const RoutePair& routes);

std::string assumptions_text(const Problem& problem, const Allowances& allowed);

}  // namespace etagap::report
