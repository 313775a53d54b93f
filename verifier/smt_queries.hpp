#pragma once

#include <string>
#include <vector>

#include "etagap/verifier/obligations.hpp"

namespace etagap::verifier {

/// An SMT-LIB formula over proofs/model.smt2 and the unknowns t, y and v. It must be unsatisfiable.
struct Query {
  std::string name, file_name, formula;
};

/// One query for each obligation. They are only filled in here: all mathematics is in the model.
std::vector<Query> smt_queries(const Problem& problem, const Obligations& obligations);

/// The model and the unknowns, which go before any formula.
std::string smt_preamble();

/// A whole script for any SMT-LIB solver.
std::string smt_script(const Query& query);

}  // namespace etagap::verifier
