#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "etagap/verifier/engines/smt_queries.hpp"

namespace etagap::verifier {

enum class Answer { sat, unsat, unknown };

/// Asks Z3 about each formula in turn, allowing `timeout` for each. With `only_unsat` it stops at
/// the first other answer, which is then the last in the list.
std::vector<Answer> ask_z3(const std::string& preamble, const std::vector<std::string>& formulas,
                           std::chrono::milliseconds timeout, bool only_unsat);

/// Throws a Rejection if a query is satisfiable. Returns the name of one that Z3 left undecided,
/// or else an empty string.
std::string check_with_z3(const Problem& problem, const Obligations& obligations,
                          std::chrono::milliseconds timeout);

std::string z3_version();

}  // namespace etagap::verifier
