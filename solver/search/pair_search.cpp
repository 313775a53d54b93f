#include "etagap/solver/search/pair_search.hpp"

#include <algorithm>

namespace etagap::solver {
namespace {

/// A cell's segment, seen from the end with the better objective.
template <class Real>
struct Segment {
  std::size_t best_end;
  Real loss, gain;  // of objective and of constraint, on the way to the other end
};

/// The share of a cell that lies `way` from its best end.
template <class Real>
Real share_of(const Segment<Real>& segment, const Real& way) {
  return segment.best_end == 0 ? way : 1 - way;
}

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

template <class Real>
Real phase_share(const Cell<Real>& cell, const Real& share) {
  return share == 1 ? cell.to : std::min<Real>(cell.to, cell.from + share * (cell.to - cell.from));
}

}  // namespace

template <class Real>
PairSearch<Real>::PairSearch(const Problem& problem, std::span<const Matchup<Real>> matchups,
                             Question question, const Rational& offset)
    : objective_(question == Question::gap ? &Point<Real>::lead : &Point<Real>::reach),
      constraint_(question == Question::gap ? &Point<Real>::reach : &Point<Real>::lead),
      offset_(from_rational<Interval<Real>>(offset)) {
  constexpr std::size_t usual_pairs = 32;
  heap_.reserve(usual_pairs);
  envelopes_.reserve(matchups.size());
  conditions_.reserve(matchups.size());
  for (const auto& [condition, courses] : matchups) {
    conditions_.push_back(condition);
    envelopes_.push_back({Envelope<Real>(problem, condition, Role::front, *courses[0]),
                          Envelope<Real>(problem, condition, Role::rear, *courses[1])});
    const auto& [front, rear] = envelopes_.back();
    noise_ = {front.noise().lead + rear.noise().lead,
              std::max<Real>(noise_.reach, front.noise().reach + rear.noise().reach)};
    push({0, static_cast<std::uint32_t>(envelopes_.size() - 1), {0, 0}, {}});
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
    const std::size_t best = std::tie(ends[0].*objective_, ends[0].*constraint_) <
                                     std::tie(ends[1].*objective_, ends[1].*constraint_)
                                 ? 1
                                 : 0;
    segments[side] = {best, ends[best].*objective_ - ends[1 - best].*objective_,
                      ends[1 - best].*constraint_ - ends[best].*constraint_};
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
  const bool plateau = other.loss - best.loss <= width_ / 4;
  I dual = offset_ * best.price;
  for (std::size_t side = 0; side < 2; ++side) {
    const auto& ends = cell(pair, side).ends;
    dual += max(I(ends[0].*constraint_) * best.price + ends[0].*objective_,
                I(ends[1].*constraint_) * best.price + ends[1].*objective_);
    pair.optimum[side] = share_of<Real>(
        segments[side], plateau ? (best.ways[side] + other.ways[side]) / 2 : best.ways[side]);
  }
  pair.bound = min(dual, most_objective).upper();
  heap_.push_back(pair);
  std::push_heap(heap_.begin(), heap_.end());
}

/// Keeps a pair of states if it is the best so far. Returns by how much it misses the constraint.
template <class Real>
Real PairSearch<Real>::offer(const Pair& pair, const Shares& shares,
                             const std::array<Point<Real>, 2>& points) {
  // Round numbers make ties at the ends of phases, where there is no room to move away from them.
  // So do aircraft that wait at a waypoint, which shows as a search that goes on and on.
  constexpr std::size_t usual_steps = 150;
  const bool at_ends =
      (is_tied() && steps_ > usual_steps) ||
      std::ranges::all_of(shares, [](const Real& at) { return at == 0 || at == 1; });
  const Real& noise = noise_.*constraint_;
  Real shortfall = (at_ends ? -noise : noise) -
                   (points[0].*constraint_ + points[1].*constraint_ + offset_.lower());
  const Real objective = points[0].*objective_ + points[1].*objective_;
  if (shortfall <= 0 && (!best_ || objective > best_->objective)) {
    best_ = {objective, pair.condition, {cell(pair, 0).phase, cell(pair, 1).phase}, shares};
  }
  return shortfall;
}

/// Moves one state, then the other, then both, as far as their segments say is needed.
template <class Real>
void PairSearch<Real>::offer_nearby(const Pair& pair, const Shares& shares,
                                    const std::array<Point<Real>, 2>& points,
                                    const Real& shortfall) {
  using std::abs;
  const auto estimate_at = [&](std::size_t side, const Real& share) {
    return envelopes_[pair.condition][side].estimate_at(cell(pair, side).phase, share);
  };
  Shares corner = shares;
  bool corner_is_near = true;
  for (std::size_t side = 0; side < 2; ++side) {
    const Cell<Real>& part = cell(pair, side);
    const Real gain = part.ends[1].*constraint_ - part.ends[0].*constraint_;
    if (gain == 0) {
      continue;
    }
    const Real loss = abs(part.ends[1].*objective_ - part.ends[0].*objective_);
    const Real way = (shortfall * 1.25 + 3 * noise_.*constraint_) / gain;
    corner[side] = gain > 0 ? part.to : part.from;
    corner_is_near =
        corner_is_near && abs(corner[side] - shares[side]) * loss <= width_ * (part.to - part.from);
    const auto move_to = [&](const Real& share) {
      Shares moved = shares;
      std::array<Point<Real>, 2> there = points;
      moved[side] = share;
      there[side] = estimate_at(side, share);
      return offer(pair, moved, there);
    };
    // Under the paper's model the reach can jump at the very end of a phase, where no slope leads.
    if (abs(way) * loss <= 2 * width_ &&
        move_to(std::clamp<Real>(shares[side] + way * (part.to - part.from), 0, 1)) > 0) {
      move_to(corner[side]);
    }
  }
  if (corner_is_near) {
    offer(pair, corner, {estimate_at(0, corner[0]), estimate_at(1, corner[1])});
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
    if (loss > width_) {
      return;
    }
    const Real way = loss > 0 ? Real((part.to - part.from) * width_ / (4 * loss)) : Real(0);
    shares[side] = std::clamp<Real>(shares[side] + (side == 0 ? -way : way), 0, 1);
    points[side] = envelopes_[pair.condition][side].estimate_at(part.phase, shares[side]);
  }
  offer(pair, shares, points);
}

/// Looks for good states in a pair of cells, and says which of the two is more worth splitting.
template <class Real>
std::size_t PairSearch<Real>::examine(const Pair& pair) {
  const std::array<const Cell<Real>*, 2> parts{&cell(pair, 0), &cell(pair, 1)};
  const std::size_t wider = parts[0]->to - parts[0]->from >= parts[1]->to - parts[1]->from ? 0 : 1;
  if (is_group(*parts[0]) || is_group(*parts[1])) {
    return is_group(*parts[wider]) ? wider : 1 - wider;
  }
  Shares shares{};
  std::array<Point<Real>, 2> points{};
  std::array<Real, 2> overshoot{};
  for (std::size_t side = 0; side < 2; ++side) {
    const auto& ends = parts[side]->ends;
    shares[side] = phase_share(*parts[side], pair.optimum[side]);
    points[side] = envelopes_[pair.condition][side].estimate_at(parts[side]->phase, shares[side]);
    overshoot[side] =
        ends[0].reach + pair.optimum[side] * (ends[1].reach - ends[0].reach) - points[side].reach;
  }
  if (const Real shortfall = offer(pair, shares, points); shortfall > 0) {
    offer_nearby(pair, shares, points, shortfall);
    if (objective_ == &Point<Real>::lead && is_tied()) {
      offer_beyond(pair, shares);
    }
  }
  if (std::max(overshoot[0], overshoot[1]) <= noise_.reach) {
    ++futile_steps_;
    return wider;
  }
  // Next to a jump, a cell overshoots however thin it gets, and must not starve the other.
  const Real thinness =
      (parts[1 - wider]->to - parts[1 - wider]->from) / (parts[wider]->to - parts[wider]->from);
  const bool starved = thinness < 1e-7 && overshoot[wider] > noise_.reach;
  return starved || overshoot[wider] >= overshoot[1 - wider] ? wider : 1 - wider;
}

template <class Real>
bool PairSearch<Real>::is_settled(const std::optional<Interval<Real>>& verdict_at) const {
  if (is_empty() || (verdict_at && at_most() < verdict_at->lower())) {
    return true;
  }
  return best_ && (at_most() - best_->objective <= width_ ||
                   (verdict_at && best_->objective > verdict_at->upper() + noise_.*objective_));
}

template <class Real>
bool PairSearch<Real>::refine(const Real& width, const std::optional<Interval<Real>>& verdict_at) {
  width_ = width;
  // Each phase may hold a near-worst moment, and closing in on one takes a few steps a bit.
  const std::size_t phases =
      envelopes_.back()[0].phases().size() + envelopes_.back()[1].phases().size();
  // With ties, two aircraft that start from rest can keep level along a whole curve.
  const std::size_t spare = is_tied() && std::is_same_v<Real, double> ? 2000 : 100;
  const std::size_t most_steps = (phases + spare) * 2 * std::numeric_limits<Real>::digits;
  const std::size_t most_futile_steps = 4 * phases + std::numeric_limits<Real>::digits;
  for (std::size_t step = 0; !is_settled(verdict_at); ++step) {
    Pair pair = heap_.front();
    steps_ += is_group(cell(pair, 0)) || is_group(cell(pair, 1)) ? 0U : 1U;
    const std::size_t side = examine(pair);
    if (is_settled(verdict_at)) {
      return true;
    }
    const Cell<Real>& chosen = cell(pair, side);
    if (!is_group(cell(pair, 0)) && !is_group(cell(pair, 1)) &&
        (step > most_steps || futile_steps_ > most_futile_steps || is_too_thin(chosen))) {
      stalled_ = true;
      return false;
    }
    const std::uint32_t children =
        envelopes_[pair.condition][side].split(pair.cells[side], pair.optimum[side]);
    std::pop_heap(heap_.begin(), heap_.end());
    heap_.pop_back();
    for (const std::uint32_t child : {children, children + 1}) {
      pair.cells[side] = child;
      push(pair);
    }
  }
  return true;
}

template <class Real>
Real PairSearch<Real>::at_most() const {
  if (heap_.empty()) {
    throw std::logic_error("no pair of states meets the constraint");
  }
  return heap_.front().bound;
}

template <class Real>
std::optional<Real> PairSearch<Real>::at_least() const {
  if (!best_ || stalled_) {
    return std::nullopt;
  }
  Interval<Real> objective(0);
  Interval<Real> constraint = offset_;
  for (std::size_t side = 0; side < 2; ++side) {
    const std::optional<Point<Real>> point =
        envelopes_[best_->condition][side].attained_at(best_->phases[side], best_->shares[side]);
    if (!point) {
      return std::nullopt;
    }
    objective += (*point).*objective_;
    constraint += (*point).*constraint_;
  }
  return constraint.lower() >= 0 ? std::optional<Real>(objective.lower()) : std::nullopt;
}

template <class Real>
Moment PairSearch<Real>::moment() const {
  if (best_ && !stalled_) {
    return moment_of(*best_);
  }
  const Pair& pair = heap_.at(0);
  return moment_of(
      {pair.bound,
       pair.condition,
       {cell(pair, 0).phase, cell(pair, 1).phase},
       {phase_share(cell(pair, 0), pair.optimum[0]), phase_share(cell(pair, 1), pair.optimum[1])}});
}

template <class Real>
Moment PairSearch<Real>::moment_of(const Candidate& candidate) const {
  Moment moment;
  moment.condition = conditions_[candidate.condition];
  for (std::size_t side = 0; side < 2; ++side) {
    const Envelope<Real>& envelope = envelopes_[candidate.condition][side];
    const Phase<Real>& phase = envelope.phases().at(candidate.phases[side]);
    moment.passage[side] = &envelope.passages()[phase.passage];
    moment.time[side] = time_at(phase, candidate.shares[side]);
  }
  return moment;
}

template class PairSearch<double>;
template class PairSearch<Wide>;

}  // namespace etagap::solver
