#pragma once

#include <optional>

#include "etagap/solver/certify/cell_proofs.hpp"
#include "etagap/solver/certify/separator.hpp"
#include "etagap/solver/precision.hpp"
#include "etagap/solver/search/pair_search.hpp"
#include "etagap/solver/ties/tied_search.hpp"
#include "etagap/solver/zones/separators.hpp"

namespace etagap::solver {

/// The states of a problem whose speeds are not tied: one transit for each aircraft.
template <class Real>
class LooseStates {
 public:
  explicit LooseStates(const Problem& problem)
      : transits_{transit_of<Real>(passages_of(problem, Role::front), Role::front),
                  transit_of<Real>(passages_of(problem, Role::rear), Role::rear)} {
    for (const Condition condition : conditions_of(problem.method.rule)) {
      matchups_.at(count_++) = {condition, {transits_.data(), &transits_[1]}};
    }
  }
  LooseStates(const LooseStates&) = delete;
  LooseStates& operator=(const LooseStates&) = delete;
  ~LooseStates() = default;

  [[nodiscard]] std::span<const Matchup<Real>> matchups() const {
    return {matchups_.data(), count_};
  }

 private:
  std::array<Transit<Real>, 2> transits_;
  std::array<Matchup<Real>, 3> matchups_;
  std::size_t count_ = 0;
};

/// A question's answer, enclosed in decimals, and what proves each end.
template <class Real>
class Maximum {
 public:
  /// The enclosure is worth more effort while it holds `threshold`. On a network the question
  /// must be the gap.
  Maximum(const Problem& problem, Question question, const Rational& offset, const Budget& budget,
          const std::optional<Rational>& threshold = std::nullopt)
      : problem_(problem) {
    if (ties_speeds(problem)) {
      const Query query = is_network(problem) ? network_query(std::make_shared<Layout>(problem),
                                                              offset, budget.search)
                                              : Query{question, offset, budget.search};
      hazards_ = query.hazards;
      tied_.emplace(problem, query).refine(threshold);
      search_ = &tied_->search();
      attained_ = tied_->attained();
    } else {
      search_ =
          &loose_search_.emplace(problem, loose_.emplace(problem).matchups(), question, offset);
      search_->refine(from_rational<Interval<Real>>(budget.search).lower());
      attained_ = &loose_answer_.emplace(problem, *search_, Query{question, offset, budget.search});
    }
    if (search_->is_empty()) {
      return;
    }
    const Rational bound = to_rational(search_->at_most());
    if (attained_ == nullptr && (question == Question::gap || !has_tied_windows())) {
      throw Unsettled(Obstacle::witness);
    }
    const Rational lower = attained_ != nullptr ? attained_->value() : Rational(bound - 1);
    std::optional<Rational> wider = wider_tolerance(question, budget, bound - lower);
    const bool is_rough = tied_ && tied_->is_rough();
    if (is_rough) {
      wider = std::max<Rational>(touching_width() / 2, wider.value_or(0));
    }
    budget_ = wider ? budget_for(std::max(budget.tolerance, *wider)) : budget;
    // A step to spare lets a later search, with other probes, refute the lower end too.
    lower_ = round_to(lower, budget_.step, Round::down) - (is_rough ? budget_.step : 0);
    upper_ = round_to(bound + budget_.room, budget_.step, Round::up);
    if (upper_ - lower_ > budget.tolerance && !wider) {
      throw PrecisionExhausted("the enclosure is too wide");
    }
  }

  /// Whether the two are never on the route together at the gap asked about, or for a network's
  /// gap, are apart.
  [[nodiscard]] bool is_empty() const { return search_->is_empty(); }
  [[nodiscard]] const Rational& lower() const { return lower_; }
  [[nodiscard]] const Rational& upper() const { return upper_; }
  [[nodiscard]] Rational stay() const { return tied_ ? tied_->stay() : whole_stay(problem_); }
  /// If not, `lower` means nothing. Only a margin with tied windows can be without.
  [[nodiscard]] bool is_attained() const { return attained_ != nullptr; }
  Attained& attained() { return *attained_; }

  /// A decimal in (lower, upper) that is far shorter than they are. It may well be the exact
  /// answer.
  [[nodiscard]] std::optional<Rational> round_number_within(const Rational& lower,
                                                            const Rational& upper) const {
    Rational round = round_to(upper, budget_.step * 1000, Round::down);
    return lower < round && round < upper ? std::optional(std::move(round)) : std::nullopt;
  }

  [[nodiscard]] bool has_tied_windows() const { return tied_ && tied_->has_windows(); }

  /// `finder` is the one whose `attained` gave the encounter, if that is not this one.
  Certificate certify(const Claim& claim, const std::optional<Encounter>& encounter,
                      const Maximum* finder = nullptr) {
    Certificate certificate{problem_, claim, {}, std::nullopt};
    if (encounter) {
      const bool is_gap = claim.kind == ClaimKind::gap;
      certificate.separators =
          separate(is_gap ? claim.upper : claim.gap, is_gap ? claim.min_margin : claim.lower);
      certificate.witness = tied_ ? encounter->witness : attained_->finder().complete(*encounter);
    }
    if (tied_) {
      tied_->add_ties(certificate);
      const TiedSearch<Real>& found = (finder != nullptr ? finder : this)->tied_.value();
      found.add_flights(certificate, found.best().get());
    } else {
      certificate.version = least_version(certificate);
    }
    return certificate;
  }

 private:
  /// Windows excuse an enclosure that is wider than asked. A proof then needs room to match. So
  /// does a network's worst pair of flights that no rationals describe, once digits have not
  /// helped.
  [[nodiscard]] std::optional<Rational> wider_tolerance(Question question, const Budget& budget,
                                                        const Rational& apart) const {
    if (!has_tied_windows()) {
      return hazards_ && std::is_same_v<Real, Wide> && apart > budget.search
                 ? std::optional(budget.tolerance)
                 : std::nullopt;
    }
    // Splitting takes seconds in wide floats, which a long route's last micrometres are not worth.
    if (question == Question::margin && budget.tolerance >= Rational(1, 1'000'000) &&
        apart < Rational(1, 100)) {
      const Rational blur = 100 * to_rational(search_->noise().reach);
      if (blur > budget.tolerance && blur < Rational(1, 100)) {
        return std::max<Rational>(blur, apart / 4);
      }
    }
    return tied_->is_held_by_windows() && apart > budget.search ? std::optional<Rational>(apart / 4)
                                                                : std::nullopt;
  }

  std::vector<Separator> separate(const Rational& gap, const Rational& margin) {
    if (hazards_) {
      return network_separators(*search_, *hazards_, gap);
    }
    std::vector<Separator> separators;
    for (const Condition condition : conditions_of(problem_.method.rule)) {
      auto& envelopes = search_->envelopes()[separators.size()];
      Separator& separator = separators.emplace_back(Separator{condition, {}});
      if (gap > last_exit(envelopes[0].passages()) - first_entry(envelopes[1].passages())) {
        continue;
      }
      const std::vector<Knot> knots = thread_gates(open_gates(envelopes, gap, margin));
      const auto for_front = [&](const Knot& knot) {
        return Knot{knot.time + gap, -knot.value - margin};
      };
      const Rates rates = rates_for(problem_.method, condition);
      PieceProver<Real> front(agility_of(problem_.front.aircraft, rates), envelopes[0],
                              Role::front);
      PieceProver<Real> rear(agility_of(problem_.rear.aircraft, rates), envelopes[1], Role::rear);
      separator.pieces.reserve(knots.size());
      for (std::size_t index = 1; index < knots.size(); ++index) {
        const Knot& from = knots[index - 1];
        const Knot& to = knots[index];
        separator.pieces.push_back({from, to, front.prove_below(for_front(from), for_front(to)),
                                    rear.prove_below(from, to)});
      }
    }
    return separators;
  }

  const Problem& problem_;
  std::optional<TiedSearch<Real>> tied_;
  std::optional<LooseStates<Real>> loose_;
  std::optional<PairSearch<Real>> loose_search_;
  std::optional<Attained> loose_answer_;
  std::shared_ptr<Hazards> hazards_;
  Search<Real>* search_ = nullptr;
  Attained* attained_ = nullptr;
  Budget budget_;
  Rational lower_, upper_;
};

}  // namespace etagap::solver
