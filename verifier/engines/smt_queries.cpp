#include "etagap/verifier/engines/smt_queries.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/proofs/embedded.hpp"
#include "etagap/verifier/engines/smt_geometry.hpp"

namespace etagap::verifier {

std::string smt_real(const Rational& value) {
  const std::string size = mpz_class(abs(value.get_num())).get_str();
  const std::string text =
      value.get_den() == 1 ? size : fmt::format("(/ {} {})", size, value.get_den().get_str());
  return value < 0 ? "(- " + text + ")" : text;
}

namespace {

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
  const std::string reaction_time = smt_real(problem.separation.delay);
  if (condition == Condition::stopping && role == Role::front) {
    return fmt::format("(+ {} (front_stopping {} {}))", x, front_braking, v);
  }
  if (condition == Condition::stopping) {
    return fmt::format("(+ {} (rear_stopping {} {} (credited_braking {} {}) {}))", x, reaction_time,
                       smt_real(problem.rear.aircraft.a_max),
                       smt_real(-problem.rear.aircraft.b_comf), front_braking, v);
  }
  if (condition == Condition::nmac && role == Role::rear && !is_network(problem)) {
    const Rational highest = route_speeds(problem.sections, problem.rear.aircraft).most;
    const Rational lowest = route_speeds(problem.sections, problem.front.aircraft).least;
    return fmt::format("(+ {} (nmac_distance {}))", x,
                       smt_reals(problem.separation.safe_distance, problem.separation.delay,
                                 std::min(lowest, highest), highest));
  }
  return condition == Condition::turns ? "0" : x;
}

namespace {

/// An aircraft's side, with its position `x` counted from the start of the run, if there is one.
std::string side_on(const Problem& problem, Condition condition, Role role, const Range* run,
                    const std::string& x, const std::string& v) {
  return smt_side(problem, condition, role,
                  run != nullptr ? fmt::format("(- {} {})", x, smt_real(run->least)) : x, v);
}

/// A further line of a conjunction, or nothing without a run.
std::string guard_on(const Problem& problem, Role role, const Range* run, const std::string& x,
                     const std::string& v) {
  if (run == nullptr) {
    return "";
  }
  return role == Role::front ? fmt::format("\n  (has_not_left {} {})", smt_real(run->most), x)
                             : fmt::format("\n  (cannot_stop_short {} {})", smt_real(run->least),
                                           smt_side(problem, Condition::stopping, role, x, v));
}

/// For a file's name.
std::string place_label(const Obligation& obligation) {
  if (const std::optional<Run>& run = obligation.separator->run) {
    return fmt::format("-{}-{}-{}-{}", run->opposed ? "against" : "along", run->front, run->rear,
                       run->sections);
  }
  return obligation.separator->stretch ? fmt::format("-stretch{}", obligation.separator_index + 1)
                                       : "";
}

Query piece_query(const Problem& problem, const Obligations& all, const Obligation& obligation) {
  const bool is_front = obligation.role == Role::front;
  const Piece& piece = *obligation.piece;
  const Border border = border_of(all, obligation);
  const std::string s = is_front ? fmt::format("(- t {})", smt_real(all.gap)) : "t";
  const std::string sigma =
      fmt::format("(piece {} {})", smt_reals(piece.from.time, border.value, border.slope), s);
  const std::string x = fmt::format("(+ {} y)", smt_real(obligation.stay->start));
  const std::string own_side =
      side_on(problem, obligation.condition, obligation.role, obligation.run, x, "v");
  const std::string goal = is_front ? fmt::format("(front_stays_above {} {} {})", own_side, sigma,
                                                  smt_real(border.margin))
                                    : fmt::format("(rear_stays_below {} {})", own_side, sigma);
  return {name_of(obligation),
          fmt::format("{}{}-piece{}-{}-section{}{}.smt2", name_of(obligation.condition),
                      place_label(obligation), obligation.piece_index + 1, name_of(obligation.role),
                      obligation.stay->index + 1,
                      obligation.stay->ends ? fmt::format("-{}", obligation.rank + 1) : ""),
          fmt::format("(and (<= {} {} {})\n  {}{}\n  (not {}))", smt_real(piece.from.time), s,
                      smt_real(piece.to.time), smt_state(*obligation.stay, "t y v"),
                      guard_on(problem, obligation.role, obligation.run, x, "v"), goal)};
}

Query exclusion_query(const Exclusion& exclusion, std::size_t index) {
  return {fmt::format("ties, {}, a step in section {}", name_of(exclusion.role),
                      exclusion.stay->index + 1),
          fmt::format("step{}.smt2", index + 1),
          fmt::format("(section_fits {} {} {} v)", smt_section(*exclusion.stay),
                      smt_reals(exclusion.duration.least, exclusion.duration.most),
                      smt_ends(exclusion.ends))};
}

Query witness_query(const Problem& problem, const Obligations& all,
                    const WitnessObligation& obligation) {
  const Witness& witness = *obligation.witness;
  const auto is_state = [](const Stay& stay, const Sighting& seen) {
    return smt_state(stay,
                     fmt::format("{} (- {} {}) {}", smt_real(seen.time), smt_real(seen.position),
                                 smt_real(stay.start), smt_real(seen.speed)));
  };
  std::string guards;
  std::array<std::string, 2> sides;
  for (const Role role : {Role::front, Role::rear}) {
    const auto index = static_cast<std::size_t>(role);
    const Sighting& seen = role == Role::front ? witness.front : witness.rear;
    const Range* run = obligation.run ? &obligation.run->at(index) : nullptr;
    const std::string x = smt_real(seen.position);
    sides.at(index) = side_on(problem, witness.condition, role, run, x, smt_real(seen.speed));
    guards += guard_on(problem, role, run, x, smt_real(seen.speed));
  }
  if (witness.touch) {
    guards += "\n  " + smt_touch(all.touching.value(), *witness.touch);
  }
  const std::string broken =
      witness.approach
          ? smt_approach(all.airspace.value(), witness, obligation.margin)
          : fmt::format("(<= (- {} {}) {})", sides[0], sides[1], smt_real(obligation.margin));
  return {"witness", "witness.smt2",
          fmt::format("(not (and {}\n  {}{}\n  {}))", is_state(obligation.front, witness.front),
                      is_state(obligation.rear, witness.rear), guards, broken)};
}

}  // namespace

std::size_t query_count(const Obligations& obligations) {
  return obligations.exclusions.size() + obligations.pieces.size() + obligations.clearances.size() +
         (obligations.witness ? 1 : 0);
}

Query smt_query(const Problem& problem, const Obligations& obligations, std::size_t index) {
  if (index < obligations.exclusions.size()) {
    return exclusion_query(obligations.exclusions[index], index);
  }
  index -= obligations.exclusions.size();
  if (index < obligations.pieces.size()) {
    return piece_query(problem, obligations, obligations.pieces[index]);
  }
  index -= obligations.pieces.size();
  if (index < obligations.clearances.size()) {
    const Clearance& clearance = obligations.clearances[index];
    return {name_of(clearance), fmt::format("clearance{}.smt2", index + 1),
            smt_breach(airspace_for(obligations, clearance), clearance)};
  }
  return witness_query(problem, obligations, obligations.witness.value());
}

std::string smt_preamble(const Obligations& obligations) {
  return fmt::format(
      "{}{}{}\n(declare-const t Real)\n(declare-const y Real)\n(declare-const v Real)\n",
      proofs::model(), obligations.tied ? proofs::whole_flights() : "",
      obligations.airspace ? proofs::networks() : "");
}

std::string smt_script(const Query& query, const Obligations& obligations) {
  return fmt::format(
      "; Obligation: {}. It holds if the answer is unsat.\n(set-logic QF_NRA)\n{}"
      "(assert {})\n(check-sat)\n",
      query.name, smt_preamble(obligations), query.formula);
}

}  // namespace etagap::verifier
