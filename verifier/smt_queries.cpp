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

namespace {

template <class... Values>
std::string smt_reals(const Values&... values) {
  return fmt::format("{}", fmt::join(std::array{smt_real(values)...}, " "));
}

std::string smt_section(const Stay& stay) {
  return smt_reals(stay.section.length, stay.section.v_min, stay.section.v_max, stay.a, stay.b);
}

std::string smt_ends(const Ends& ends) {
  return smt_reals(ends.entry.least, ends.entry.most, ends.exit.least, ends.exit.most);
}

}  // namespace

std::string smt_state(const Stay& stay, const std::string& t_y_v) {
  const std::string windows = smt_reals(stay.early_in, stay.late_in, stay.early_out, stay.late_out);
  return stay.ends ? fmt::format("(tied_state {} {} {} {})", smt_section(stay), windows,
                                 smt_ends(*stay.ends), t_y_v)
                   : fmt::format("(state {} {} {} {})", name_of(stay.model), smt_section(stay),
                                 windows, t_y_v);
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
    const Rational highest = route_speeds(problem.sections, problem.rear.aircraft).most;
    const Rational lowest = route_speeds(problem.sections, problem.front.aircraft).least;
    return fmt::format("(+ {} (nmac_distance {}))", x,
                       smt_reals(problem.separation.safe_distance, problem.separation.delay,
                                 std::min(lowest, highest), highest));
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
  return {
      name_of(obligation),
      fmt::format("{}-piece{}-{}-section{}{}.smt2", name_of(obligation.condition),
                  obligation.piece_index + 1, name_of(obligation.role), obligation.stay->index + 1,
                  obligation.stay->ends ? fmt::format("-{}", obligation.rank + 1) : ""),
      fmt::format("(and (<= {} {} {})\n  {}\n  (not {}))", smt_real(piece.from.time), s,
                  smt_real(piece.to.time), smt_state(*obligation.stay, "t y v"), goal)};
}

Query exclusion_query(const Exclusion& exclusion, std::size_t index) {
  return {fmt::format("ties, {}, a step in section {}", name_of(exclusion.role),
                      exclusion.stay->index + 1),
          fmt::format("step{}.smt2", index + 1),
          fmt::format("(section_fits {} {} {} v)", smt_section(*exclusion.stay),
                      smt_reals(exclusion.duration.least, exclusion.duration.most),
                      smt_ends(exclusion.ends))};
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
  return obligations.exclusions.size() + obligations.pieces.size() + (obligations.witness ? 1 : 0);
}

Query smt_query(const Problem& problem, const Obligations& obligations, std::size_t index) {
  if (index < obligations.exclusions.size()) {
    return exclusion_query(obligations.exclusions[index], index);
  }
  index -= obligations.exclusions.size();
  return obligations.witness && index == obligations.pieces.size()
             ? witness_query(problem, *obligations.witness)
             : piece_query(problem, obligations, obligations.pieces.at(index));
}

std::string smt_preamble(bool tied) {
  return fmt::format(
      "{}{}\n(declare-const t Real)\n(declare-const y Real)\n(declare-const v Real)\n",
      proofs::model(), tied ? proofs::whole_flights() : "");
}

std::string smt_script(const Query& query, bool tied) {
  return fmt::format(
      "; Obligation: {}. It holds if the answer is unsat.\n(set-logic QF_NRA)\n{}"
      "(assert {})\n(check-sat)\n",
      query.name, smt_preamble(tied), query.formula);
}

}  // namespace etagap::verifier
