#include "etagap/verifier/obligations.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "etagap/certs/verdict.hpp"
#include "etagap/verifier/flight_replay.hpp"
#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {
namespace {

constexpr std::array conditions{Condition::nmac, Condition::stopping, Condition::order};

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

/// One aircraft's stays under one condition. Without ties, they are the loose ones.
struct Course {
  const std::vector<Stay>* loose = nullptr;
  const std::vector<Stay>* stays = nullptr;
};

/// Conditions with the same model and rates share their courses.
class Courses {
 public:
  Courses(const Certificate& certificate, Obligations& all)
      : certificate_(certificate), all_(all) {}

  const Course& of(Condition condition, Role role) {
    const Problem& problem = certificate_.problem;
    const Rates rates = rates_for(problem.method, condition);
    const bool has_own_model = condition == Condition::nmac && problem.method.model == Model::paper;
    Course& course = known_[{role, rates, has_own_model}];
    if (course.loose == nullptr) {
      course.stays = course.loose = &all_.stays.emplace_back(stays_of(problem, condition, role));
      const auto ties = std::ranges::find_if(certificate_.ties, [&](const Ties& each) {
        return each.role == role && each.rates == rates;
      });
      if (ties != certificate_.ties.end()) {
        course.stays =
            &all_.stays.emplace_back(tie(problem, *course.loose, *ties, all_.exclusions));
        ++ties_followed_;
      }
    }
    return course;
  }

  /// From the rear's first entry to the front's last exit, each on its own clock.
  Range span(Condition condition) {
    return {
        std::ranges::min_element(*of(condition, Role::rear).stays, {}, &Stay::early_in)->early_in,
        std::ranges::max_element(*of(condition, Role::front).stays, {}, &Stay::late_out)->late_out};
  }

  [[nodiscard]] std::size_t ties_followed() const { return ties_followed_; }

 private:
  const Certificate& certificate_;
  Obligations& all_;
  std::size_t ties_followed_ = 0;
  std::map<std::tuple<Role, Rates, bool>, Course> known_;
};

/// The pieces must be in order. Stays need not be, so each looks up the pieces that it meets.
void add_obligations(const Separator& separator, Role role, const std::vector<Stay>& stays,
                     Obligations& all) {
  const std::vector<Piece>& pieces = separator.pieces;
  const Rational shift = role == Role::front ? all.gap : 0;
  const auto before = static_cast<std::ptrdiff_t>(all.pieces.size());
  std::vector<std::size_t> ranks(pieces.size());
  for (const Stay& stay : stays) {
    const Rational first = stay.early_in - shift;
    const Rational last = stay.late_out - shift;
    auto piece = std::ranges::partition_point(
        pieces, [&](const Piece& each) { return each.to.time < first; });
    for (; piece != pieces.end() && piece->from.time <= last; ++piece) {
      require(all.pieces.size() < limits::leaves, "past the limit of {} obligations",
              limits::leaves);
      const auto index = static_cast<std::size_t>(piece - pieces.begin());
      all.pieces.push_back({separator.condition, role, index, ranks[index]++, &*piece, &stay});
    }
  }
  std::ranges::sort(all.pieces.begin() + before, all.pieces.end(), {}, [](const Obligation& each) {
    return std::pair{each.piece_index, each.rank};
  });
}

Stay witness_stay(const Certificate& certificate, const std::vector<Stay>& loose, Role role,
                  const Sighting& sighting) {
  const std::string who = fmt::format("witness, {}", name_of(role));
  require(sighting.section < loose.size(), "{}: there is no section {}", who, sighting.section + 1);
  const Stay& stay = loose.at(sighting.section);
  require(stay.model != Model::exact || !sighting.flight.empty(),
          "{}: the exact model needs a flight", who);
  if (is_tied(certificate) || !sighting.crossings.empty()) {
    replay_whole_flight(certificate.problem, role, loose, {sighting.flight, sighting.crossings},
                        &sighting, who);
  } else if (!sighting.flight.empty()) {
    replay_passage(sighting, stay, who);
  }
  return stay;
}

WitnessObligation witness_obligation(const Certificate& certificate, const Witness& witness,
                                     Courses& courses) {
  const Claim& claim = certificate.claim;
  const bool is_gap = claim.kind == ClaimKind::gap;
  const Rational& gap = is_gap ? claim.lower : claim.gap;
  require(is_part_of(witness.condition, certificate.problem.method.rule),
          "witness: its condition is no part of the rule");
  require(witness.front.time - witness.rear.time >= gap, "witness: its gap is less than {} s",
          Shown{gap});
  const auto stay_of = [&](Role role, const Sighting& sighting) {
    return witness_stay(certificate, *courses.of(witness.condition, role).loose, role, sighting);
  };
  return {&witness, stay_of(Role::front, witness.front), stay_of(Role::rear, witness.rear),
          is_gap ? claim.min_margin : claim.upper};
}

/// With ties, valid numbers need not allow any flight, and then every claim would hold.
void require_flights(const Certificate& certificate, Courses& courses) {
  const Method& method = certificate.problem.method;
  const std::optional<Witness>& witness = certificate.witness;
  const bool shown = !is_tied(certificate) ||
                     (witness && rates_for(method, witness->condition) == gentlest_rates(method));
  require(certificate.flights.size() == 2 || (shown && certificate.flights.empty()),
          "flights: give one of each aircraft, to show that the plans can be flown");
  const Condition gentlest = method.rule == Rule::nmac ? Condition::nmac : Condition::stopping;
  for (std::size_t index = 0; index < certificate.flights.size(); ++index) {
    const Role role = index == 0 ? Role::front : Role::rear;
    replay_whole_flight(certificate.problem, role, *courses.of(gentlest, role).loose,
                        certificate.flights[index], nullptr,
                        fmt::format("flights, {}", name_of(role)));
  }
}

/// The verdict says whether the two meet at all, from the problem's sums or the claim's `stay`.
void check_stay(const Certificate& certificate, Courses& courses) {
  const Claim& claim = certificate.claim;
  std::vector<Rational> stays;
  for (const Condition condition : conditions) {
    if (is_part_of(condition, certificate.problem.method.rule)) {
      const auto [first, last] = courses.span(condition);
      stays.emplace_back(last - first);
    }
  }
  const Rational stay = std::ranges::max(stays);
  require(
      claim.kind == ClaimKind::no_overlap ? stay < claim.gap : stay <= claim.stay.value_or(stay),
      "claim: the two can share the route at a gap of {} s", Shown{stay});
  require(claim.kind != ClaimKind::gap || claim.upper <= stay ||
              verdict_of(certificate.problem, claim) == Verdict::exclusive,
          "claim: it hides that the two never share the route at a gap above {} s", Shown{stay});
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

Rational slope_of(const Piece& piece) {
  const Rational run = piece.to.time - piece.from.time;
  return run == 0 ? run : (piece.to.value - piece.from.value) / run;
}

Obligations derive_obligations(const Certificate& certificate) {
  const Claim& claim = certificate.claim;
  const std::vector<Separator>& separators = certificate.separators;
  const std::string fault = fault_of(certificate);
  require(fault.empty(), "problem: {}", fault);
  require(certificate.version == 2 || (certificate.version == 1 && !needs_version_2(certificate)),
          "format: version {} cannot say this", certificate.version);
  const bool is_gap = claim.kind == ClaimKind::gap;
  const bool is_infinite = claim.kind == ClaimKind::no_overlap;
  Obligations all{is_gap ? claim.upper : claim.gap,
                  is_gap ? claim.min_margin : claim.lower,
                  {},
                  {},
                  {},
                  {},
                  is_tied(certificate)};
  require(all.tied || certificate.ties.empty(), "ties: only the exact model on a route has them");
  Courses courses(certificate, all);
  if (is_infinite) {
    require(separators.empty() && !certificate.witness,
            "claim: an infinite margin takes no proof or witness");
  } else {
    require(claim.lower < claim.upper, "claim: the lower bound is not below the upper");
    require(certificate.witness.has_value(),
            "witness: there is none, so the claim could be vacuous");
    all.witness = witness_obligation(certificate, certificate.witness.value(), courses);
  }
  require_flights(certificate, courses);
  check_stay(certificate, courses);
  require(courses.ties_followed() == certificate.ties.size(),
          "ties: some are repeated, or for rates that the rule does not take");
  for (const Condition condition : conditions) {
    const bool applies = is_part_of(condition, certificate.problem.method.rule);
    const int wanted = applies && !is_infinite ? 1 : 0;
    require(std::ranges::count(separators, condition, &Separator::condition) == wanted,
            "{}: the rule takes {} separator for this condition", name_of(condition), wanted);
  }
  for (const Separator& separator : separators) {
    // Every pair of states with t - s >= gap has first <= s <= t - gap <= last - gap.
    const auto [first, last] = courses.span(separator.condition);
    check_shape(separator, first, last - all.gap);
    for (const Role role : {Role::front, Role::rear}) {
      add_obligations(separator, role, *courses.of(separator.condition, role).stays, all);
    }
  }
  return all;
}

std::string name_of(const Obligation& obligation) {
  return fmt::format("{}, piece {}, {} in section {}", name_of(obligation.condition),
                     obligation.piece_index + 1, name_of(obligation.role),
                     obligation.stay->index + 1);
}

}  // namespace etagap::verifier
