#include "etagap/verifier/obligations.hpp"

#include <algorithm>

#include "etagap/verifier/flight_replay.hpp"
#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {
namespace {

bool is_part_of(Condition condition, Rule rule) {
  return rule == Rule::both || (rule == Rule::nmac) == (condition == Condition::nmac);
}

/// The pieces must form one non-decreasing curve over all of [first, last].
void check_shape(const Separator& separator, const Rational& first, const Rational& last) {
  const std::string_view name = name_of(separator.condition);
  const std::vector<Piece>& pieces = separator.pieces;
  require(first > last || (!pieces.empty() && pieces.front().from.time <= first),
          "{}: the separator must start by {} s", name, Shown{first});
  require(pieces.empty() || pieces.back().to.time >= last, "{}: the separator ends before {} s",
          name, Shown{last});
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    const Piece& piece = pieces[index];
    const Knot& joint = index == 0 ? piece.from : pieces[index - 1].to;
    require(piece.from.time == joint.time, "{}, piece {}: a hole or overlap after the piece before",
            name, index + 1);
    require(piece.from.value >= joint.value, "{}, piece {}: the separator drops at the joint", name,
            index + 1);
    require(piece.to.time >= piece.from.time, "{}, piece {}: it runs back in time", name,
            index + 1);
    require(piece.to.value >= piece.from.value, "{}, piece {}: the separator decreases", name,
            index + 1);
  }
}

void add_obligations(const Problem& problem, const Separator& separator, Role role,
                     Obligations& all) {
  const std::vector<Stay>& stays =
      all.stays.emplace_back(stays_of(problem, separator.condition, role));
  const Rational shift = role == Role::front ? all.gap : 0;
  for (std::size_t index = 0; index < separator.pieces.size(); ++index) {
    const Piece& piece = separator.pieces[index];
    const Rational first = piece.from.time + shift;
    const Rational last = piece.to.time + shift;
    // Windows open and close in the order of the sections.
    const auto earliest = std::ranges::lower_bound(stays, first, {}, &Stay::late_out);
    for (auto stay = earliest; stay != stays.end() && stay->early_in <= last; ++stay) {
      require(all.pieces.size() < limits::leaves, "past the limit of {} obligations",
              limits::leaves);
      all.pieces.push_back({separator.condition, role, index,
                            static_cast<std::size_t>(stay - stays.begin()),
                            static_cast<std::size_t>(stay - earliest), &piece, &*stay});
    }
  }
}

Stay witness_stay(const Problem& problem, Condition condition, Role role,
                  const Sighting& sighting) {
  require(sighting.section < problem.sections.size(), "witness, {}: there is no section {}",
          name_of(role), sighting.section + 1);
  Stay stay = stays_of(problem, condition, role).at(sighting.section);
  require(stay.model != Model::exact || !sighting.flight.empty(),
          "witness, {}: the exact model needs a flight", name_of(role));
  if (!sighting.flight.empty()) {
    replay_flight(sighting, stay, name_of(role));
  }
  return stay;
}

WitnessObligation witness_obligation(const Problem& problem, const Claim& claim,
                                     const Witness& witness) {
  const bool is_gap = claim.kind == ClaimKind::gap;
  const Rational& gap = is_gap ? claim.lower : claim.gap;
  require(is_part_of(witness.condition, problem.method.rule),
          "witness: its condition is no part of the rule");
  require(witness.front.time - witness.rear.time >= gap, "witness: its gap is less than {} s",
          Shown{gap});
  return {&witness, witness_stay(problem, witness.condition, Role::front, witness.front),
          witness_stay(problem, witness.condition, Role::rear, witness.rear),
          is_gap ? claim.min_margin : claim.upper};
}

std::string fault_of(const Certificate& certificate) {
  try {
    validate(certificate.problem);
    validate_gap(certificate.claim.gap);
    validate_min_margin(certificate.claim.min_margin);
    return "";
  } catch (const InputError& error) {
    return error.what();
  }
}

}  // namespace

std::vector<Stay> stays_of(const Problem& problem, Condition condition, Role role) {
  const auto& [aircraft, durations] = plan_of(problem, role);
  const bool is_nmac = condition == Condition::nmac;
  const Method& method = problem.method;
  const bool full = method.rates == Rates::full || (method.rates == Rates::by_rule && is_nmac);
  Stay stay;
  stay.model = is_nmac && method.model == Model::paper ? Model::exact : method.model;
  stay.a = full ? aircraft.a_max : aircraft.a_comf;
  stay.b = -(full ? aircraft.b_min : aircraft.b_comf);
  stay.early_out = -problem.separation.eta_tolerance;
  stay.late_out = problem.separation.eta_tolerance;
  std::vector<Stay> stays;
  stays.reserve(problem.sections.size());
  for (const Section& section : problem.sections) {
    stay.start += stay.section.length;
    stay.section = section;
    stay.early_in = stay.early_out;
    stay.late_in = stay.late_out;
    stay.early_out += durations.at(stays.size()).least;
    stay.late_out += durations.at(stays.size()).most;
    stays.push_back(stay);
  }
  return stays;
}

Rational slope_of(const Piece& piece) {
  const Rational run = piece.to.time - piece.from.time;
  return run == 0 ? run : (piece.to.value - piece.from.value) / run;
}

Obligations derive_obligations(const Certificate& certificate) {
  const auto& [problem, claim, separators, witness] = certificate;
  const std::string fault = fault_of(certificate);
  require(fault.empty(), "problem: {}", fault);
  const bool is_gap = claim.kind == ClaimKind::gap;
  Obligations all{
      is_gap ? claim.upper : claim.gap, is_gap ? claim.min_margin : claim.lower, {}, {}, {}};
  // Every pair of states with t - s >= gap has first <= s <= t - gap <= last.
  const Rational first = -problem.separation.eta_tolerance;
  const Rational last = stays_of(problem, Condition::order, Role::front).back().late_out - all.gap;
  if (claim.kind == ClaimKind::no_overlap) {
    require(first > last, "claim: the two can share the route at this gap");
    require(separators.empty() && !witness, "claim: an infinite margin takes no proof or witness");
    return all;
  }
  require(claim.lower < claim.upper, "claim: the lower bound is not below the upper");
  require(witness.has_value(), "witness: there is none, so the claim could be vacuous");
  if (witness) {
    all.witness = witness_obligation(problem, claim, *witness);
  }
  for (const Condition condition : {Condition::nmac, Condition::stopping, Condition::order}) {
    const int wanted = is_part_of(condition, problem.method.rule) ? 1 : 0;
    require(std::ranges::count(separators, condition, &Separator::condition) == wanted,
            "{}: the rule takes {} separator for this condition", name_of(condition), wanted);
  }
  for (const Separator& separator : separators) {
    check_shape(separator, first, last);
    add_obligations(problem, separator, Role::front, all);
    add_obligations(problem, separator, Role::rear, all);
  }
  return all;
}

std::string name_of(const Obligation& obligation) {
  return fmt::format("{}, piece {}, {} in section {}", name_of(obligation.condition),
                     obligation.piece_index + 1, name_of(obligation.role), obligation.section + 1);
}

}  // namespace etagap::verifier
