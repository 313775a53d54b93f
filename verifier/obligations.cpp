#include "etagap/verifier/obligations.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "etagap/verifier/flight_replay.hpp"
#include "etagap/verifier/rejection.hpp"
#include "etagap/verifier/runs.hpp"
#include "etagap/verifier/sides.hpp"

namespace etagap::verifier {
namespace {

constexpr std::array conditions{Condition::nmac, Condition::stopping, Condition::order};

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

/// From the rear's first entry to the front's last exit, each on its own clock.
Range span_of(std::span<const Stay> front, std::span<const Stay> rear) {
  require(!front.empty(), "ties, front: they leave no flight up to a run");
  return {std::ranges::min_element(rear, {}, &Stay::early_in)->early_in,
          std::ranges::max_element(front, {}, &Stay::late_out)->late_out};
}

/// One aircraft's stays under one condition. Without ties, they are the loose ones.
struct OwnStays {
  const std::vector<Stay>* loose = nullptr;
  const std::vector<Stay>* stays = nullptr;
};

/// Conditions with the same model and rates share their stays.
class StayCache {
 public:
  StayCache(const Certificate& certificate, Obligations& all)
      : certificate_(certificate), all_(all) {}

  const OwnStays& of(Condition condition, Role role) {
    const Problem& problem = certificate_.problem;
    const Rates rates = rates_for(problem.method, condition);
    const bool has_own_model = condition == Condition::nmac && problem.method.model == Model::paper;
    OwnStays& own = known_[{role, rates, has_own_model}];
    if (own.loose == nullptr) {
      own.stays = own.loose = &all_.stays.emplace_back(stays_of(problem, condition, role));
      const auto ties = std::ranges::find_if(certificate_.ties, [&](const Ties& each) {
        return each.role == role && each.rates == rates;
      });
      if (ties != certificate_.ties.end()) {
        own.stays = &all_.stays.emplace_back(tie(problem, *own.loose, *ties, all_.exclusions));
        ++ties_followed_;
      }
    }
    return own;
  }

  [[nodiscard]] std::size_t ties_followed() const { return ties_followed_; }

 private:
  const Certificate& certificate_;
  Obligations& all_;
  std::size_t ties_followed_ = 0;
  std::map<std::tuple<Role, Rates, bool>, OwnStays> known_;
};

/// On a network: says whether a section lies so far from a piece that no state need be looked at.
class SectionTest {
 public:
  SectionTest(const Problem& problem, const Obligation& kind)
      : kind_(kind),
        added_(allowance(problem, kind.condition, kind.role)),
        stopping_(allowance(problem, Condition::stopping, Role::rear)) {}

  /// The side at the section's most dangerous end and speed; nothing if no state keeps its guard.
  [[nodiscard]] std::optional<Rational> utmost_side(const Stay& stay) const {
    const bool is_front = kind_.role == Role::front;
    const Point state{0, is_front ? 0 : stay.section.v_max};
    const Rational position = is_front ? stay.start : Rational(stay.start + stay.section.length);
    const Rational way = kind_.run != nullptr ? Rational(position - kind_.run->least) : position;
    if (!is_front && kind_.run != nullptr && way + value_at(stopping_, state) < 0) {
      return std::nullopt;
    }
    return kind_.condition == Condition::turns ? Rational()
                                               : Rational(way + value_at(added_, state));
  }

  [[nodiscard]] bool settles(const Rational& side, const Piece& piece,
                             const Rational& margin) const {
    if (kind_.role == Role::rear) {
      return side < piece.from.value;
    }
    return piece.ahead                           ? side > piece.ahead->most
           : kind_.condition == Condition::turns ? side > piece.to.value
                                                 : side > piece.to.value + margin;
  }

 private:
  const Obligation& kind_;
  Quadratic added_, stopping_;
};

/// Adds obligations like `kind`. The pieces must be in order. Stays need not be, so each looks up
/// the pieces that it meets. `meetings` counts those, settled or not.
void add_obligations(const Problem& problem, const Obligation& kind, std::span<const Stay> stays,
                     Obligations& all, std::size_t& meetings) {
  const std::vector<Piece>& pieces = kind.separator->pieces;
  const Rational shift = kind.role == Role::front ? all.gap : 0;
  const auto before = static_cast<std::ptrdiff_t>(all.pieces.size());
  const std::optional<SectionTest> test =
      is_network(problem) ? std::optional(SectionTest(problem, kind)) : std::nullopt;
  std::vector<std::size_t> ranks(pieces.size());
  for (const Stay& stay : stays) {
    const std::optional<Rational> side = test ? test->utmost_side(stay) : std::nullopt;
    const Rational first = stay.early_in - shift;
    const Rational last = stay.late_out - shift;
    auto piece = std::ranges::partition_point(
        pieces, [&](const Piece& each) { return each.to.time < first; });
    for (; piece != pieces.end() && piece->from.time <= last; ++piece) {
      const bool is_open = !test || (side && !test->settles(*side, *piece, all.margin));
      require((!is_open || all.pieces.size() < limits::leaves) && ++meetings <= limits::meetings,
              "past the limit of {} obligations", limits::leaves);
      if (is_open) {
        Obligation& added = all.pieces.emplace_back(kind);
        added.piece_index = static_cast<std::size_t>(piece - pieces.begin());
        added.rank = ranks[added.piece_index]++;
        added.piece = &*piece;
        added.stay = &stay;
      }
    }
  }
  std::ranges::sort(all.pieces.begin() + before, all.pieces.end(), {}, [](const Obligation& each) {
    return std::pair{each.piece_index, each.rank};
  });
}

void add_separators(const Certificate& certificate, StayCache& cache,
                    const std::optional<Runs>& runs, Obligations& all) {
  std::size_t meetings = 0;
  for (const Separator& separator : certificate.separators) {
    const Condition condition = separator.condition;
    std::array<std::span<const Stay>, 2> stays{*cache.of(condition, Role::front).stays,
                                               *cache.of(condition, Role::rear).stays};
    if (separator.run) {
      all.runs.push_back(runs.value().stretches(*separator.run));
      stays[0] = runs.value().until_left(*separator.run, stays[0]);
    } else if (separator.stretch) {
      const auto& [front_start, front_end, rear_start] = *separator.stretch;
      require(front_end >= 0, "{}: a stretch ends before the front's entry", name_of(condition));
      all.runs.push_back({{{front_start, front_end}, {rear_start, rear_start}}});
      stays[0] = {stays[0].begin(),
                  std::ranges::upper_bound(stays[0], front_end, {}, &Stay::start)};
    }
    // Every pair of states with t - s >= gap has first <= s <= t - gap <= last - gap.
    const auto [first, last] = span_of(stays[0], stays[1]);
    check_shape(separator, first, last - all.gap);
    for (const Role role : {Role::front, Role::rear}) {
      const auto side = static_cast<std::size_t>(role);
      add_obligations(
          certificate.problem,
          {.condition = condition,
           .role = role,
           .separator = &separator,
           .separator_index = static_cast<std::size_t>(&separator - certificate.separators.data()),
           .run = separator.run || separator.stretch ? &all.runs.back().at(side) : nullptr},
          stays.at(side), all, meetings);
    }
  }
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
                                     StayCache& cache, const std::optional<Runs>& runs) {
  if (runs) {
    runs->check_witness(witness);
  }
  const Claim& claim = certificate.claim;
  const bool is_gap = claim.kind == ClaimKind::gap;
  const Rational& gap = is_gap ? claim.lower : claim.gap;
  require(is_part_of(witness.condition, certificate.problem.method.rule),
          "witness: its condition is no part of the rule");
  require(witness.front.time - witness.rear.time >= gap, "witness: its gap is less than {} s",
          Shown{gap});
  const auto stay_of = [&](Role role, const Sighting& sighting) {
    return witness_stay(certificate, *cache.of(witness.condition, role).loose, role, sighting);
  };
  std::optional<std::array<Range, 2>> run;
  if (witness.run) {
    run = runs.value().stretches(*witness.run);
  } else if (const std::optional<Approach>& touch = witness.touch) {
    run = {{{touch->front, touch->front}, {touch->rear, touch->rear}}};
  }
  return {&witness, stay_of(Role::front, witness.front), stay_of(Role::rear, witness.rear),
          is_gap ? claim.min_margin : claim.upper, std::move(run)};
}

/// With ties, valid numbers need not allow any flight, and then every claim would hold.
void require_flights(const Certificate& certificate, StayCache& cache) {
  const Method& method = certificate.problem.method;
  const std::optional<Witness>& witness = certificate.witness;
  const bool shown = !is_tied(certificate) ||
                     (witness && rates_for(method, witness->condition) == gentlest_rates(method));
  require(certificate.flights.size() == 2 || (shown && certificate.flights.empty()),
          "flights: give one of each aircraft, to show that the plans can be flown");
  const Condition gentlest = method.rule == Rule::nmac ? Condition::nmac : Condition::stopping;
  for (std::size_t index = 0; index < certificate.flights.size(); ++index) {
    const Role role = index == 0 ? Role::front : Role::rear;
    replay_whole_flight(certificate.problem, role, *cache.of(gentlest, role).loose,
                        certificate.flights[index], nullptr,
                        fmt::format("flights, {}", name_of(role)));
  }
}

/// The verdict says whether the two meet at all, from the problem's sums or the claim's `stay`.
void check_stay(const Certificate& certificate, StayCache& cache) {
  const Claim& claim = certificate.claim;
  std::vector<Rational> stays;
  for (const Condition condition : conditions) {
    if (is_part_of(condition, certificate.problem.method.rule)) {
      const auto [first, last] =
          span_of(*cache.of(condition, Role::front).stays, *cache.of(condition, Role::rear).stays);
      stays.emplace_back(last - first);
    }
  }
  const Rational stay = std::ranges::max(stays);
  require(
      claim.kind == ClaimKind::no_overlap ? stay < claim.gap : stay <= claim.stay.value_or(stay),
      "claim: the two can share the route at a gap of {} s", Shown{stay});
  const bool hides_it =
      claim.kind == ClaimKind::gap
          ? claim.upper > stay &&
                claim.upper <= claim.stay.value_or(whole_stay(certificate.problem))
          : (claim.kind == ClaimKind::safe || claim.kind == ClaimKind::clear) && claim.gap > stay;
  require(!hides_it, "claim: it hides that the two never share the route at a gap above {} s",
          Shown{stay});
}

/// Turns the InputError of a shared routine into a Rejection.
template <class Action>
void reject_faults(std::string_view part, const Action& action) {
  std::string fault;
  try {
    action();
  } catch (const InputError& error) {
    fault = error.what();
  }
  require(fault.empty(), "{}: {}", part, fault);
}

void check_one_separator_each(const Certificate& certificate) {
  for (const Condition condition : conditions) {
    const bool applies = is_part_of(condition, certificate.problem.method.rule);
    const int wanted = applies && is_enclosure(certificate.claim) ? 1 : 0;
    require(std::ranges::count(certificate.separators, condition, &Separator::condition) == wanted,
            "{}: the rule takes {} separator for this condition", name_of(condition), wanted);
  }
}

}  // namespace

Border border_of(const Obligations& all, const Obligation& obligation) {
  const Piece& piece = *obligation.piece;
  const bool is_front = obligation.role == Role::front;
  const Range* ahead = is_front && piece.ahead ? &*piece.ahead : nullptr;
  const Rational& first = ahead != nullptr ? ahead->least : piece.from.value;
  const Rational& last = ahead != nullptr ? ahead->most : piece.to.value;
  const Rational time = piece.to.time - piece.from.time;
  return {
      first, time == 0 ? time : (last - first) / time,
      is_front && ahead == nullptr && obligation.condition != Condition::turns ? all.margin : 0};
}

Obligations derive_obligations(const Certificate& certificate) {
  const Problem& problem = certificate.problem;
  const Claim& claim = certificate.claim;
  std::optional<Runs> runs;
  reject_faults("problem", [&] {
    validate(problem);
    validate_gap(problem, claim.gap);
    validate_min_margin(claim.min_margin);
    if (is_network(problem)) {
      runs.emplace(problem);
    }
  });
  require(certificate.version >= least_version(certificate) &&
              std::cmp_less_equal(certificate.version, certificate_formats.size()),
          "format: version {} cannot say this", certificate.version);
  require(runs || !has_network_parts(certificate), "format: only a network can have these parts");
  const auto [gap, margin] = separated_by(claim);
  Obligations all{gap, margin.value_or(0), {}, {}, {}, {}, is_tied(certificate)};
  require(all.tied || certificate.ties.empty(), "ties: only the exact model on a route has them");
  StayCache cache(certificate, all);
  if (is_enclosure(claim)) {
    require(claim.lower < claim.upper, "claim: the lower bound is not below the upper");
    require(certificate.witness.has_value(),
            "witness: there is none, so the claim could be vacuous");
    all.witness = witness_obligation(certificate, certificate.witness.value(), cache, runs);
  } else if (claim.kind == ClaimKind::no_overlap) {
    require(certificate.separators.empty() && !certificate.witness,
            "claim: an infinite margin takes no proof or witness");
  } else {
    require(!certificate.witness, "witness: this kind of claim takes none");
  }
  require_flights(certificate, cache);
  check_stay(certificate, cache);
  require(cache.ties_followed() == certificate.ties.size(),
          "ties: some are repeated, or for rates that the rule does not take");
  if (runs) {
    runs->check_separators(certificate);
  } else {
    check_one_separator_each(certificate);
  }
  add_separators(certificate, cache, runs, all);
  if (runs) {
    reject_faults("nmac", [&] {
      add_clearances(certificate, all.airspace.emplace(problem), all.clearances);
    });
  }
  if (counts_touches(problem)) {
    reject_faults("cover", [&] {
      add_covers(certificate, all.touching.emplace(problem, Nearness::touching), all.clearances);
    });
  }
  return all;
}

std::string name_of(const Obligation& obligation) {
  const std::optional<Run>& run = obligation.separator->run;
  const std::optional<TouchStretch>& stretch = obligation.separator->stretch;
  return fmt::format(
      "{}{}, piece {}, {} in section {}", name_of(obligation.condition),
      run       ? fmt::format(" from the front's waypoint {}", run->front)
      : stretch ? fmt::format(" on the stretch up to {} m", Shown{stretch->front_end})
                : "",
      obligation.piece_index + 1, name_of(obligation.role), obligation.stay->index + 1);
}

std::string name_of(const Clearance& clearance) {
  return fmt::format("{}, the front's leg {} and the rear's leg {}",
                     !clearance.piece                       ? "apart"
                     : clearance.nearness == Nearness::nmac ? "nmac"
                                                            : "cover",
                     clearance.legs.front + 1, clearance.legs.rear + 1);
}

}  // namespace etagap::verifier
