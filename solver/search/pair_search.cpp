#include "etagap/solver/search/pair_search.hpp"

#include <algorithm>

#include "etagap/solver/search/segment.hpp"

namespace etagap::solver {
namespace {

template <class Real>
struct Trade {
  std::array<Real, 2> ways{};
  Real loss = 0;
  Real price = 0;  // of the last bit of constraint bought: the Lagrange multiplier
};

/// Makes up a `shortfall` of the constraint along segment `first`, and then along the other.
template <class Real>
Trade<Real> trade(const std::array<Segment<Real>, 2>& segments, std::size_t first, Real shortfall) {
  Trade<Real> result;
  for (const std::size_t side : {first, 1 - first}) {
    const Segment<Real>& segment = segments[side];
    if (shortfall > 0 && segment.gain > 0) {
      result.ways[side] = std::min<Real>(1, shortfall / segment.gain);
      result.loss += result.ways[side] * segment.loss;
      result.price = segment.loss / segment.gain;
      shortfall -= segment.gain;
    }
  }
  return result;
}

}  // namespace

template <class Real>
PairSearch<Real>::PairSearch(const Problem& problem, std::span<const Matchup<Real>> matchups,
                             Question question, const Rational& offset)
    : objective_(question == Question::gap ? &Point<Real>::lead : &Point<Real>::reach),
      constraint_(question == Question::gap ? &Point<Real>::reach : &Point<Real>::lead),
      offset_(from_rational<Interval<Real>>(offset)) {
  for (std::uint32_t index = 0; index < matchups.size(); ++index) {
    const auto& [condition, transits] = matchups[index];
    conditions_.at(index) = condition;
    this->add_envelopes(Envelope<Real>(problem, condition, Role::front, *transits[0]),
                        Envelope<Real>(problem, condition, Role::rear, *transits[1]));
    push({0, index, {0, 0}, {}});
  }
}

/// Floats solve the pair's two-variable linear programme, and intervals evaluate its dual.
template <class Real>
void PairSearch<Real>::push(Pair pair) {
  using I = Interval<Real>;
  std::array<Segment<Real>, 2> segments{};
  I most_constraint = offset_;
  I most_objective(0);
  Real shortfall = -offset_.upper();
  for (std::size_t side = 0; side < 2; ++side) {
    const auto& ends = cell(pair, side).ends;
    segments[side] = segment_of(ends, objective_, constraint_);
    const std::size_t best = segments[side].best_end;
    shortfall -= ends[best].*constraint_;
    most_constraint += std::max(ends[0].*constraint_, ends[1].*constraint_);
    most_objective += ends[best].*objective_;
  }
  if (most_constraint.upper() < 0) {
    return;
  }
  const std::size_t cheaper =
      segments[0].loss * segments[1].gain <= segments[1].loss * segments[0].gain ? 0 : 1;
  const Trade<Real> best = trade(segments, cheaper, shortfall);
  const Trade<Real> other = trade(segments, 1 - cheaper, shortfall);
  // On a plateau the two trades cost the same, and halfway between them is well inside it.
  const bool plateau = other.loss - best.loss <= width() / 4;
  I dual = offset_ * best.price;
  for (std::size_t side = 0; side < 2; ++side) {
    const auto& ends = cell(pair, side).ends;
    dual += max(I(ends[0].*constraint_) * best.price + ends[0].*objective_,
                I(ends[1].*constraint_) * best.price + ends[1].*objective_);
    pair.optimum[side] = share_of<Real>(
        segments[side], plateau ? (best.ways[side] + other.ways[side]) / 2 : best.ways[side]);
  }
  pair.bound = min(dual, most_objective).upper();
  this->keep(pair);
}

/// Keeps a pair of states if it is the best so far. Returns by how much it misses the constraint.
template <class Real>
Real PairSearch<Real>::offer(const Pair& pair, const Shares& shares,
                             const std::array<Point<Real>, 2>& points) {
  // Round numbers make ties at the ends of phases, where there is no room to move away from them.
  // So do aircraft that wait at a waypoint, which shows as a search that goes on and on.
  constexpr std::size_t usual_steps = 150;
  const bool at_ends =
      (this->is_tied() && this->steps() > usual_steps) ||
      std::ranges::all_of(shares, [](const Real& at) { return at == 0 || at == 1; });
  const Real& noise = this->noise().*constraint_;
  Real shortfall = (at_ends ? -noise : noise) -
                   (points[0].*constraint_ + points[1].*constraint_ + offset_.lower());
  if (shortfall <= 0) {
    this->propose({points[0].*objective_ + points[1].*objective_, pair, shares});
  }
  return shortfall;
}

/// Moves one state, then the other, then both, as far as their segments say is needed.
template <class Real>
void PairSearch<Real>::offer_nearby(const Pair& pair, const Shares& shares,
                                    const std::array<Point<Real>, 2>& points,
                                    const Real& shortfall) {
  using std::abs;
  Shares corner = shares;
  bool corner_is_near = true;
  for (std::size_t side = 0; side < 2; ++side) {
    const Cell<Real>& part = cell(pair, side);
    const Real gain = part.ends[1].*constraint_ - part.ends[0].*constraint_;
    if (gain == 0) {
      continue;
    }
    const Real loss = abs(part.ends[1].*objective_ - part.ends[0].*objective_);
    const Real way = (shortfall * 1.25 + 3 * this->noise().*constraint_) / gain;
    corner[side] = gain > 0 ? part.to : part.from;
    corner_is_near = corner_is_near &&
                     abs(corner[side] - shares[side]) * loss <= width() * (part.to - part.from);
    const auto move_to = [&](const Real& share) {
      Shares moved = shares;
      std::array<Point<Real>, 2> there = points;
      moved[side] = share;
      there[side] = estimate_at(pair, side, share);
      return offer(pair, moved, there);
    };
    // Under the paper's model the reach can jump at the very end of a phase, where no slope leads.
    if (abs(way) * loss <= 2 * width() &&
        move_to(std::clamp<Real>(shares[side] + way * (part.to - part.from), 0, 1)) > 0) {
      move_to(corner[side]);
    }
  }
  if (corner_is_near) {
    offer(pair, corner, {estimate_at(pair, 0, corner[0]), estimate_at(pair, 1, corner[1])});
  }
}

/// An aircraft that starts from rest gains its first reach with no slope to lead there. So this
/// moves both states as far as the width allows.
template <class Real>
void PairSearch<Real>::offer_beyond(const Pair& pair, Shares shares) {
  using std::abs;
  std::array<Point<Real>, 2> points{};
  for (std::size_t side = 0; side < 2; ++side) {
    const Cell<Real>& part = cell(pair, side);
    const Real loss = abs(part.ends[1].*objective_ - part.ends[0].*objective_);
    if (loss > width()) {
      return;
    }
    const Real way = loss > 0 ? Real((part.to - part.from) * width() / (4 * loss)) : Real(0);
    shares[side] = std::clamp<Real>(shares[side] + (side == 0 ? -way : way), 0, 1);
    points[side] = estimate_at(pair, side, shares[side]);
  }
  offer(pair, shares, points);
}

template <class Real>
void PairSearch<Real>::look_near(const Pair& pair, const Shares& shares,
                                 const std::array<Point<Real>, 2>& points) {
  if (const Real shortfall = offer(pair, shares, points); shortfall > 0) {
    offer_nearby(pair, shares, points, shortfall);
    if (objective_ == &Point<Real>::lead && this->is_tied()) {
      offer_beyond(pair, shares);
    }
  }
}

template <class Real>
std::optional<Real> PairSearch<Real>::at_least() const {
  const auto* best = this->best();
  if (best == nullptr) {
    return std::nullopt;
  }
  Interval<Real> objective(0);
  Interval<Real> constraint = offset_;
  for (std::size_t side = 0; side < 2; ++side) {
    const std::optional<Point<Real>> point =
        this->envelope(best->pair, side)
            .attained_at(cell(best->pair, side).phase, best->shares[side]);
    if (!point) {
      return std::nullopt;
    }
    objective += (*point).*objective_;
    constraint += (*point).*constraint_;
  }
  return constraint.lower() >= 0 ? std::optional<Real>(objective.lower()) : std::nullopt;
}

template class PairSearch<double>;
template class PairSearch<Wide>;

}  // namespace etagap::solver
