#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <string>
#include <vector>

#include "etagap/verifier/obligations.hpp"

namespace etagap::verifier {

/// Plain numerals only: Z3 misreads exponents and signed denominators without a word.
std::string smt_real(const Rational& value);

template <class... Values>
std::string smt_reals(const Values&... values) {
  return fmt::format("{}", fmt::join(std::array{smt_real(values)...}, " "));
}

/// That the three terms `t_y_v` are a state of `stay`.
std::string smt_state(const Stay& stay, const std::string& t_y_v);

/// An aircraft's side of a condition, at position `x` and speed `v`.
std::string smt_side(const Problem& problem, Condition condition, Role role, const std::string& x,
                     const std::string& v);

/// An SMT-LIB formula over the model in proofs/ and the unknowns t, y and v. It must be
/// unsatisfiable.
struct Query {
  std::string name, file_name, formula;
};

/// One query for each exclusion, each piece's obligation and each clearance, then one for the
/// witness.
std::size_t query_count(const Obligations& obligations);

/// Numbers are only filled in here: all mathematics is in the model.
Query smt_query(const Problem& problem, const Obligations& obligations, std::size_t index);

/// The model and the unknowns, which go before any formula.
std::string smt_preamble(const Obligations& obligations);

/// A whole script for any SMT-LIB solver.
std::string smt_script(const Query& query, const Obligations& obligations);

}  // namespace etagap::verifier
