#include "etagap/verifier/smt_queries.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/proofs/embedded.hpp"

namespace etagap::verifier {
namespace {

/// Plain numerals only: Z3 misreads exponents and signed denominators without a word.
std::string real(const Rational& value) {
  const std::string size = mpz_class(abs(value.get_num())).get_str();
  const std::string text =
      value.get_den() == 1 ? size : fmt::format("(/ {} {})", size, value.get_den().get_str());
  return value < 0 ? "(- " + text + ")" : text;
}

std::string state(const Stay& stay, const std::string& t_y_v) {
  return fmt::format("(state {} {} {} {} {} {} {} {} {} {} {})", name_of(stay.model),
                     real(stay.section.length), real(stay.section.v_min), real(stay.section.v_max),
                     real(stay.a), real(stay.b), real(stay.early_in), real(stay.late_in),
                     real(stay.early_out), real(stay.late_out), t_y_v);
}

std::string side(const Problem& problem, Condition condition, Role role, const std::string& x,
                 const std::string& v) {
  const std::string front_braking = real(-problem.front.aircraft.b_min);
  const std::string delay = real(problem.separation.delay);
  if (condition == Condition::stopping && role == Role::front) {
    return fmt::format("(+ {} (front_stopping {} {}))", x, front_braking, v);
  }
  if (condition == Condition::stopping) {
    return fmt::format("(+ {} (rear_stopping {} {} (credited_braking {} {}) {}))", x, delay,
                       real(problem.rear.aircraft.a_max), real(-problem.rear.aircraft.b_comf),
                       front_braking, v);
  }
  if (condition == Condition::nmac && role == Role::rear) {
    return fmt::format("(+ {} (nmac_distance {} {} {} {}))", x, real(problem.separation.safe_distance),
                       delay, real(std::ranges::min_element(problem.sections, {}, &Section::v_min)->v_min),
                       real(std::ranges::max_element(problem.sections, {}, &Section::v_max)->v_max));
  }
  return x;
}

Query piece_query(const Problem& problem, const Obligations& all, const Obligation& obligation) {
  const bool is_front = obligation.role == Role::front;
  const Piece& piece = *obligation.piece;
  const std::string s = is_front ? fmt::format("(- t {})", real(all.gap)) : "t";
  const std::string sigma = fmt::format("(piece {} {} {} {})", real(piece.from.time),
                                        real(piece.from.value), real(obligation.slope), s);
  const std::string own_side = side(problem, obligation.condition, obligation.role,
                                    fmt::format("(+ {} y)", real(obligation.stay.start)), "v");
  const std::string goal =
      is_front ? fmt::format("(front_stays_above {} {} {})", own_side, sigma, real(all.margin))
               : fmt::format("(rear_stays_below {} {})", own_side, sigma);
  return {name_of(obligation),
          fmt::format("{}-piece{}-{}-section{}.smt2", name_of(obligation.condition),
                      obligation.piece_index + 1, name_of(obligation.role), obligation.section + 1),
          fmt::format("(and (<= {} {} {})\n  {}\n  (not {}))", real(piece.from.time), s,
                      real(piece.to.time), state(obligation.stay, "t y v"), goal)};
}

Query witness_query(const Problem& problem, const WitnessObligation& obligation) {
  const Witness& witness = *obligation.witness;
  const auto is_state = [](const Stay& stay, const Sighting& seen) {
    return state(stay, fmt::format("{} (- {} {}) {}", real(seen.time), real(seen.position),
                                   real(stay.start), real(seen.speed)));
  };
  const auto side_of = [&](Role role, const Sighting& seen) {
    return side(problem, witness.condition, role, real(seen.position), real(seen.speed));
  };
  return {"witness", "witness.smt2",
          fmt::format("(not (and {}\n  {}\n  (<= (- {} {}) {})))",
                      is_state(obligation.front, witness.front), is_state(obligation.rear, witness.rear),
                      side_of(Role::front, witness.front), side_of(Role::rear, witness.rear),
                      real(obligation.margin))};
}

}  // namespace

std::vector<Query> smt_queries(const Problem& problem, const Obligations& obligations) {
  std::vector<Query> queries;
  if (obligations.witness) {
    queries.push_back(witness_query(problem, *obligations.witness));
  }
  for (const Obligation& obligation : obligations.pieces) {
    queries.push_back(piece_query(problem, obligations, obligation));
  }
  return queries;
}

std::string smt_preamble() {
  return std::string(proofs::model()) +
         "\n(declare-const t Real)\n(declare-const y Real)\n(declare-const v Real)\n";
}

std::string smt_script(const Query& query) {
  return fmt::format("; Obligation: {}. It holds if the answer is unsat.\n(set-logic QF_NRA)\n{}"
                     "(assert {})\n(check-sat)\n",
                     query.name, smt_preamble(), query.formula);
}

}  // namespace etagap::verifier
