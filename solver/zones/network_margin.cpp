#include "etagap/solver/zones/network_margin.hpp"

#include "etagap/solver/ladder.hpp"
#include "etagap/solver/ties/tied_search.hpp"
#include "etagap/solver/zones/separators.hpp"

namespace etagap::solver {
namespace {

// Effort and room. None of them bears on whether an answer is true.
constexpr std::size_t most_unknowns = 4;  // values left open; each may have cost hundreds of splits
constexpr long first_stride = 100;        // in metres, about a safe_distance; it grows tenfold
constexpr long endless_stride = 10'000;  // no city's zone is so wide, so the margin may be infinite
constexpr long room_share = 4;           // of an enclosure that stays wide, to keep its proof short
constexpr long room_in_noise = 16;       // the narrowest gate is 8 times the noise
constexpr long sharpening = 1'000'000'000;  // of the width, once; MPFR has the digits to spare
constexpr long lead_exponent = -6;          // a witness's lead is shown to the microsecond

enum class Answer { above, at_most, unknown };

/// The shortest decimal in the middle half of a range. A round margin is then soon hit exactly.
Rational short_middle(const Rational& low, const Rational& high) {
  const Rational quarter = (high - low) / 4;
  for (long exponent = decimal_exponent(quarter) + 2;; --exponent) {
    Rational middle = round_to((low + high) / 2, power_of_ten(exponent), Round::nearest);
    if (low + quarter <= middle && middle <= high - quarter) {
      return middle;
    }
  }
}

/// Compares the margin at one gap with value after value, and keeps what that shows.
template <class Real>
class MarginSearch {
 public:
  /// `first_width` is that of the gaps for `min_margin`, and `width` for every other value.
  MarginSearch(const Problem& problem, const Rational& gap, const Rational& min_margin,
               const Rational& first_width, Rational width)
      : problem_(problem),
        layout_(std::make_shared<Layout>(problem)),
        gap_(gap),
        min_margin_(min_margin),
        width_(std::move(width)),
        query_(network_query(layout_, min_margin, first_width)),
        tied_(problem, query_),
        first_(answer()) {
    if (tied_.search().is_empty()) {
      apart_ = min_margin;
    }
    note(min_margin, first_);
  }

  [[nodiscard]] Answer first() const { return first_; }
  [[nodiscard]] bool has_windows() const { return tied_.has_windows(); }

  /// The claim that the first answer bears out, if it is `above`.
  [[nodiscard]] Claim safe_claim() const {
    const ClaimKind kind = gap_ > tied_.stay() ? ClaimKind::no_overlap
                           : apart_            ? ClaimKind::apart
                                               : ClaimKind::safe;
    return {kind, gap_, kind == ClaimKind::safe ? min_margin_ : 0, 0, 0, std::nullopt, apart_};
  }

  /// The question that was asked last must be the claim's.
  Certificate certify(const Claim& claim) {
    Certificate certificate{problem_, claim, {}, std::nullopt};
    if (claim.kind != ClaimKind::no_overlap && claim.kind != ClaimKind::apart) {
      certificate.separators = network_separators(tied_.search(), *query_.hazards, gap_);
    }
    if (claim.kind == ClaimKind::margin) {
      // The states of the greatest lead are those at which the two really are so close.
      Attained& attained = best_->attained.value();
      const Rational lead = round_to(attained.value(), power_of_ten(lead_exponent), Round::down);
      certificate.witness = attained.encounter(std::max(gap_, lead), claim.upper).witness;
    }
    tied_.add_ties(certificate);
    tied_.add_flights(certificate, best_.get());
    return certificate;
  }

  /// Its claim is a margin, unless that is infinite or no witness is found. `hints` are tried
  /// first, and become the bounds found, so that a search with more digits need not start afresh.
  Claim enclose(const Budget& budget, std::vector<Rational>& hints) {
    for (const Rational& hint : hints) {
      try_margin(hint);
    }
    if (gap_ <= tied_.stay() && !bracket()) {
      return {gap_ > tied_.stay() ? ClaimKind::no_overlap : ClaimKind::clear,
              gap_,
              0,
              0,
              0,
              std::nullopt,
              apart_};
    }
    if (gap_ > tied_.stay() || !upper_) {
      if (first_ != Answer::above || ask(min_margin_) != Answer::above) {
        throw Unsettled(Obstacle::witness);
      }
      return safe_claim();
    }
    narrow(budget);
    // A proof needs room, and more of it where windows have left the margin open. With windows,
    // a long route's last micrometres are not worth splitting cases in wide floats.
    const Rational& proved = lower_.value();
    hints = {proved, *upper_};
    Rational room = std::max<Rational>(budget.room, (*upper_ - proved) / room_share);
    if (has_windows() && budget.tolerance >= SolveOptions().tolerance) {
      room = std::max<Rational>(room, room_in_noise * to_rational(tied_.search().noise().reach));
    }
    Rational lower = round_to(proved - room, budget.step, Round::up);
    if (first_ == Answer::above) {
      lower = std::max(lower, min_margin_);
    }
    const bool may_stay_wide = has_windows() || is_rough_ || std::is_same_v<Real, Wide>;
    if ((*upper_ - lower > budget.tolerance && !may_stay_wide) || ask(lower) != Answer::above) {
      throw PrecisionExhausted("the enclosure is too wide");
    }
    return {ClaimKind::margin, gap_, 0, lower, *upper_, std::nullopt, apart_};
  }

 private:
  Answer answer() {
    tied_.refine(gap_, true);
    if (tied_.search().is_empty() || to_rational(tied_.search().at_most()) < gap_) {
      return Answer::above;
    }
    Attained* attained = tied_.attained();
    return attained != nullptr && (attained->value() >= gap_ || attained->find(gap_, query_.offset))
               ? Answer::at_most
               : Answer::unknown;
  }

  Answer ask(const std::optional<Rational>& margin) {
    query_ = network_query(layout_, margin, width_);
    tied_.ask(query_);
    return answer();
  }

  void note(const Rational& margin, Answer found) {
    if (found == Answer::above) {
      lower_ = std::max(margin, lower_.value_or(margin));
    } else if (found == Answer::at_most && margin < upper_.value_or(margin + 1)) {
      upper_ = margin;
      best_ = tied_.best();
      is_rough_ = tied_.is_rough();
    } else if (found == Answer::unknown) {
      const auto [least, most] = open_.value_or(Range{margin, margin});
      open_ = {std::min(least, margin), std::max(most, margin)};
      is_rough_ = is_rough_ || tied_.is_rough();
      ++unknowns_;
    }
  }

  /// At the edge of safe_height, the gap may hardly depend on the margin. It then needs more
  /// digits.
  void try_margin(const Rational& margin) {
    Answer found = ask(margin);
    if (found == Answer::unknown && std::is_same_v<Real, Wide> && !has_windows() &&
        !tied_.is_rough() && !std::exchange(is_sharpened_, true)) {
      width_ /= sharpening;
      found = ask(margin);
    }
    note(margin, found);
  }

  /// Looks for a value on each side of the margin. False if it is infinite.
  bool bracket() {
    const Rational floor = -problem_.separation.safe_distance;
    if (!lower_ && problem_.method.rule != Rule::rss && floor < min_margin_) {
      try_margin(floor);
    }
    for (Rational way = first_stride; !lower_; way *= 10) {
      if (way > vast_margin()) {
        throw PrecisionExhausted("no bound was found");
      }
      try_margin(std::min(min_margin_, upper_.value_or(min_margin_)) - way);
    }
    // Asking for any distance takes every pair of legs, so it comes late.
    for (Rational way = first_stride; !upper_ && way < vast_margin() && unknowns_ < most_unknowns;
         way *= 10) {
      if (way == endless_stride) {
        if (const Answer infinite = ask(std::nullopt); infinite != Answer::at_most) {
          return infinite != Answer::above;
        }
      }
      try_margin(min_margin_ + way);
    }
    return true;
  }

  /// Bisects. Once values are left open, it closes in on those from both sides.
  void narrow(const Budget& budget) {
    const Rational goal = budget.tolerance - budget.room - budget.step;
    const Rational rough_goal = std::max<Rational>(goal, touching_margin_width() * Rational(3, 4));
    while (upper_.value() - lower_.value() > (is_rough_ ? rough_goal : goal) &&
           unknowns_ < most_unknowns) {
      if (open_ && (open_->most <= *lower_ || open_->least >= *upper_)) {
        open_.reset();
      }
      const Range open = open_.value_or(Range{*upper_, *upper_});
      const bool goes_up = open.least - *lower_ >= *upper_ - open.most;
      if (std::max<Rational>(open.least - *lower_, *upper_ - open.most) < (*upper_ - *lower_) / 4) {
        return;  // the open values fill more than half of the enclosure
      }
      try_margin(goes_up ? short_middle(*lower_, open.least) : short_middle(open.most, *upper_));
    }
  }

  const Problem& problem_;
  std::shared_ptr<const Layout> layout_;
  const Rational &gap_, &min_margin_;
  Rational width_;
  Query query_;
  TiedSearch<Real> tied_;
  bool is_sharpened_ = false, is_rough_ = false;
  Answer first_;
  std::optional<Rational> apart_, lower_, upper_;
  std::optional<Range> open_;
  std::size_t unknowns_ = 0;
  std::shared_ptr<typename TiedSearch<Real>::Best> best_;  // for `upper_`
};

/// A time in which the margin changes by far less than the tolerance.
Rational width_for(const Problem& problem, const Budget& budget) {
  const Rational pace = route_speeds(problem.sections, problem.front.aircraft).most +
                        route_speeds(problem.rear_sections, problem.rear.aircraft).most;
  return power_of_ten(decimal_exponent(budget.search / std::max<Rational>(1, pace)));
}

template <class Real>
Solution solution_of(MarginSearch<Real>& search, const Problem& problem, const Rational& min_margin,
                     Wanted wanted, const Budget& budget, std::vector<Rational>& hints) {
  const bool encloses = wanted == Wanted::enclosure;
  if (!encloses && search.first() != Answer::above) {
    return {search.first() == Answer::at_most ? Verdict::refuted : Verdict::undecided, {}};
  }
  const Claim claim = encloses ? search.enclose(budget, hints) : search.safe_claim();
  Certificate certificate = wanted == Wanted::verdict ? Certificate() : search.certify(claim);
  if (encloses) {
    require_few_leaves(certificate);
  }
  return {verdict_of(problem, claim, min_margin), std::move(certificate)};
}

}  // namespace

Solution settle_on_network(const Problem& problem, const Rational& gap, const Rational& min_margin,
                           Wanted wanted, const Budget& asked) {
  const bool encloses = wanted == Wanted::enclosure;
  std::vector<Rational> hints;
  Solution solution;
  std::string cause = climb(problem, asked, [&]<class Real>(Real, const Attempt& attempt) {
    const Rational width = encloses ? width_for(problem, attempt.budget) : deciding_width();
    MarginSearch<Real> search(
        problem, gap, min_margin,
        attempt.after == Obstacle::tie ? std::min(width, finest_tolerance()) : width, width);
    const Obstacle open = search.has_windows() ? Obstacle::windows : Obstacle::tie;
    if (search.first() == Answer::unknown && open == Obstacle::tie && !attempt.is_wide) {
      throw Unsettled(open);
    }
    hints.resize(attempt.is_wide ? hints.size() : 0);
    solution = solution_of(search, problem, min_margin, wanted, attempt.budget, hints);
    // No further attempt would narrow what this one leaves open.
    solution.cause = solution.verdict == Verdict::undecided ? cause_of(open) : "";
  });
  if (!cause.empty()) {
    solution.cause = std::move(cause);
  }
  if (wanted != Wanted::verdict && solution.certificate.problem.sections.empty()) {
    solution.certificate = {
        problem, {ClaimKind::margin, gap, 0, -vast_margin(), vast_margin()}, {}, {}};
  }
  return solution;
}

Rational approach_margin(const Problem& problem, const Approach& approach) {
  const Position front =
      position_on(legs_of(problem.sections).at(approach.legs.front), approach.front);
  const Position rear =
      position_on(legs_of(problem.rear_sections).at(approach.legs.rear), approach.rear);
  const Rational east = front.east - rear.east;
  const Rational north = front.north - rear.north;
  const Rational squared = east * east + north * north;
  const Rational step = power_of_ten(-40);  // far below the finest tolerance
  const Rational distance = round_to(square_root(squared), step, Round::up);
  return distance + (distance * distance < squared ? step : 0) - problem.separation.safe_distance -
         Airspace(problem).errors(approach.legs).track;
}

}  // namespace etagap::solver
