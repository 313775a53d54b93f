#include "etagap/verifier/smt_queries.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/proofs/embedded.hpp"

namespace etagap::verifier {

std::string smt_real(const Rational& value) {
  const std::string size = mpz_class(abs(value.get_num())).get_str();
  const std::string text =
      value.get_den() == 1 ? size : fmt::format("(/ {} {})", size, value.get_den().get_str());
  return value < 0 ? "(- " + text + ")" : text;
}

std::string smt_state(const Stay& stay, const std::string& t_y_v) {
  return fmt::format("(state {} {} {} {} {} {} {} {} {} {} {})", name_of(stay.model),
                     smt_real(stay.section.length), smt_real(stay.section.v_min),
                     smt_real(stay.section.v_max), smt_real(stay.a), smt_real(stay.b),
                     smt_real(stay.early_in), smt_real(stay.late_in), smt_real(stay.early_out),
                     smt_real(stay.late_out), t_y_v);
}

std::string smt_side(const Problem& problem, Condition condition, Role role, const std::string& x,
                     const std::string& v) {
  const std::string front_braking = smt_real(-problem.front.aircraft.b_min);
  const std::string delay = smt_real(problem.separation.delay);
  if (condition == Condition::stopping && role == Role::front) {
    return fmt::format("(+ {} (front_stopping {} {}))", x, front_braking, v);
  }
  if (condition == Condition::stopping) {
    return fmt::format("(+ {} (rear_stopping {} {} (credited_braking {} {}) {}))", x, delay,
                       smt_real(problem.rear.aircraft.a_max),
                       smt_real(-problem.rear.aircraft.b_comf), front_braking, v);
  }
  if (condition == Condition::nmac && role == Role::rear) {
    return fmt::format(
        "(+ {} (nmac_distance {} {} {} {}))", x, smt_real(problem.separation.safe_distance), delay,
        smt_real(std::ranges::min_element(problem.sections, {}, &Section::v_min)->v_min),
        smt_real(std::ranges::max_element(problem.sections, {}, &Section::v_max)->v_max));
  }
  return x;
}

namespace {

Query piece_query(const Problem& problem, const Obligations& all, const Obligation& obligation) {
  const bool is_front = obligation.role == Role::front;
  const Piece& piece = *obligation.piece;
  const std::string s = is_front ? fmt::format("(- t {})", smt_real(all.gap)) : "t";
  const std::string sigma = fmt::format("(piece {} {} {} {})", smt_real(piece.from.time),
                                        smt_real(piece.from.value), smt_real(slope_of(piece)), s);
  const std::string own_side =
      smt_side(problem, obligation.condition, obligation.role,
               fmt::format("(+ {} y)", smt_real(obligation.stay->start)), "v");
  const std::string goal =
      is_front ? fmt::format("(front_stays_above {} {} {})", own_side, sigma, smt_real(all.margin))
               : fmt::format("(rear_stays_below {} {})", own_side, sigma);
  return {name_of(obligation),
          fmt::format("{}-piece{}-{}-section{}.smt2", name_of(obligation.condition),
                      obligation.piece_index + 1, name_of(obligation.role), obligation.section + 1),
          fmt::format("(and (<= {} {} {})\n  {}\n  (not {}))", smt_real(piece.from.time), s,
                      smt_real(piece.to.time), smt_state(*obligation.stay, "t y v"), goal)};
}

Query witness_query(const Problem& problem, const WitnessObligation& obligation) {
  const Witness& witness = *obligation.witness;
  const auto is_state = [](const Stay& stay, const Sighting& seen) {
    return smt_state(stay,
                     fmt::format("{} (- {} {}) {}", smt_real(seen.time), smt_real(seen.position),
                                 smt_real(stay.start), smt_real(seen.speed)));
  };
  const auto side_of = [&](Role role, const Sighting& seen) {
    return smt_side(problem, witness.condition, role, smt_real(seen.position),
                    smt_real(seen.speed));
  };
  return {"witness", "witness.smt2",
          fmt::format("(not (and {}\n  {}\n  (<= (- {} {}) {})))",
                      is_state(obligation.front, witness.front),
                      is_state(obligation.rear, witness.rear), side_of(Role::front, witness.front),
                      side_of(Role::rear, witness.rear), smt_real(obligation.margin))};
}

}  // namespace

std::size_t query_count(const Obligations& obligations) {
  return obligations.pieces.size() + (obligations.witness ? 1 : 0);
}

Query smt_query(const Problem& problem, const Obligations& obligations, std::size_t index) {
  return obligations.witness && index == obligations.pieces.size()
             ? witness_query(problem, *obligations.witness)
             : piece_query(problem, obligations, obligations.pieces.at(index));
}

std::string smt_preamble() {
  return std::string(proofs::model()) +
         "\n(declare-const t Real)\n(declare-const y Real)\n(declare-const v Real)\n";
}

std::string smt_script(const Query& query) {
  return fmt::format(
      "; Obligation: {}. It holds if the answer is unsat.\n(set-logic QF_NRA)\n{}"
      "(assert {})\n(check-sat)\n",
      query.name, smt_preamble(), query.formula);
}

}  // namespace etagap::verifier
