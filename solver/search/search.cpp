#include "etagap/solver/search/search.hpp"

#include <algorithm>

namespace etagap::solver {

template <class Real>
void Search<Real>::add_envelopes(Envelope<Real> front, Envelope<Real> rear) {
  constexpr std::size_t usual_pairs = 32;
  heap_.reserve(usual_pairs);
  envelopes_.reserve(3);
  noise_ = {front.noise().lead + rear.noise().lead,
            std::max<Real>(noise_.reach, front.noise().reach + rear.noise().reach)};
  envelopes_.push_back({std::move(front), std::move(rear)});
}

template <class Real>
typename Search<Real>::Listed* Search<Real>::listed_for(const Pair& pair) {
  return pair.envelopes < listed_.size() && listed_[pair.envelopes]
             ? &listed_[pair.envelopes].value()
             : nullptr;
}

template <class Real>
void Search<Real>::keep(const Pair& pair) {
  heap_.push_back(pair);
  std::push_heap(heap_.begin(), heap_.end());
  if (Listed* listed = listed_for(pair)) {
    listed->pairs.push_back(pair);
  }
}

template <class Real>
void Search<Real>::pop() {
  if (Listed* listed = listed_for(top())) {
    listed->pairs.erase(std::ranges::find_if(listed->pairs, [&](const Pair& pair) {
      return pair.cells == top().cells && pair.bound == top().bound;
    }));
  }
  std::pop_heap(heap_.begin(), heap_.end());
  heap_.pop_back();
  pop_retired();
}

template <class Real>
void Search<Real>::pop_retired() {
  while (!heap_.empty() && listed_for(top()) != nullptr && listed_for(top())->is_retired) {
    std::pop_heap(heap_.begin(), heap_.end());
    heap_.pop_back();
  }
}

template <class Real>
std::vector<typename Search<Real>::Pair> Search<Real>::retire(std::uint32_t envelopes) {
  Listed& listed = listed_.at(envelopes).value();
  listed.is_retired = true;
  pop_retired();
  ++retired_;
  return std::move(listed.pairs);
}

template <class Real>
void Search<Real>::propose(const Candidate& candidate) {
  if (!best_ || candidate.objective > best_->objective) {
    best_ = candidate;
  }
}

template <class Real>
typename Search<Real>::Shares Search<Real>::shares_of(const Pair& pair) const {
  Shares shares{};
  for (std::size_t side = 0; side < 2; ++side) {
    const Cell<Real>& part = cell(pair, side);
    const Real& share = pair.optimum[side];
    shares[side] =
        share == 1 ? part.to : std::min<Real>(part.to, part.from + share * (part.to - part.from));
  }
  return shares;
}

/// Looks for good states in a pair of cells, and says which of the two is more worth splitting.
template <class Real>
std::size_t Search<Real>::examine(const Pair& pair) {
  const std::array<const Cell<Real>*, 2> parts{&cell(pair, 0), &cell(pair, 1)};
  const std::size_t wider = parts[0]->to - parts[0]->from >= parts[1]->to - parts[1]->from ? 0 : 1;
  if (is_group(*parts[0]) || is_group(*parts[1])) {
    return is_group(*parts[wider]) ? wider : 1 - wider;
  }
  const Shares shares = shares_of(pair);
  std::array<Point<Real>, 2> points{};
  std::array<Real, 2> overshoot{};
  for (std::size_t side = 0; side < 2; ++side) {
    const auto& ends = parts[side]->ends;
    points[side] = estimate_at(pair, side, shares[side]);
    overshoot[side] =
        ends[0].reach + pair.optimum[side] * (ends[1].reach - ends[0].reach) - points[side].reach;
    overshoot[side] = envelope(pair, side).worth_of(pair.cells[side], overshoot[side]);
  }
  look_near(pair, shares, points);
  if (std::max(overshoot[0], overshoot[1]) <= noise_.reach) {
    ++futile_steps_;
    return wider;
  }
  // Next to a jump, a cell overshoots however thin it gets, and must not starve the other: not
  // once it is far thinner, nor once it cannot be split, which would end the search.
  const Real thinness =
      (parts[1 - wider]->to - parts[1 - wider]->from) / (parts[wider]->to - parts[wider]->from);
  const bool starved =
      (thinness < 1e-7 || is_too_thin(*parts[1 - wider])) && overshoot[wider] > noise_.reach;
  return starved || overshoot[wider] >= overshoot[1 - wider] ? wider : 1 - wider;
}

template <class Real>
bool Search<Real>::is_settled(const std::optional<Interval<Real>>& verdict_at) const {
  if (is_empty() || (verdict_at && at_most() < verdict_at->lower())) {
    return true;
  }
  return best_ && (at_most() - best_->objective <= std::max(width_, least_width(top())) ||
                   (verdict_at && best_->objective > verdict_at->upper() + objective_noise()));
}

template <class Real>
bool Search<Real>::refine(const Real& width, const std::optional<Interval<Real>>& verdict_at) {
  if (is_empty()) {
    return true;
  }
  width_ = width;
  seeks_verdict_ = verdict_at.has_value();
  // Each phase may hold a near-worst moment, and closing in on one takes a few steps a bit.
  const std::size_t phases =
      envelopes_.back()[0].phases().size() + envelopes_.back()[1].phases().size();
  // With ties, two aircraft that start from rest can keep level along a whole curve.
  const std::size_t spare = is_tied() && std::is_same_v<Real, double> ? 2000 : 100;
  // On a network, so may each pair of legs.
  const std::size_t places = phases + heap_.size() / 4;
  const std::size_t most_steps = (places + spare) * 2 * std::numeric_limits<Real>::digits;
  const std::size_t most_futile_steps = 4 * places + std::numeric_limits<Real>::digits;
  const std::size_t steps_a_stretch = 200 + 20 * phases;
  for (std::size_t step = 0; !is_settled(verdict_at); ++step) {
    Pair pair = heap_.front();
    const bool are_cells = !is_group(cell(pair, 0)) && !is_group(cell(pair, 1));
    if (are_cells && sharpen(pair)) {
      pop();
      push(pair);
      if (stalled_ && least_width(pair) > 0) {
        return false;
      }
      continue;
    }
    steps_ += are_cells ? 1U : 0U;
    const std::size_t side = examine(pair);
    if (is_settled(verdict_at)) {
      return true;
    }
    if (are_cells && (step > most_steps + retired_ * steps_a_stretch ||
                      futile_steps_ > most_futile_steps + retired_ * steps_a_stretch ||
                      is_too_thin(cell(pair, side)))) {
      stalled_ = true;
      return false;
    }
    const std::uint32_t children =
        envelopes_[pair.envelopes][side].split(pair.cells[side], pair.optimum[side]);
    pop();
    for (const std::uint32_t child : {children, children + 1}) {
      pair.cells[side] = child;
      push(pair);
    }
  }
  return true;
}

template <class Real>
Real Search<Real>::at_most() const {
  if (heap_.empty()) {
    throw std::logic_error("no pair of states meets the constraint");
  }
  return heap_.front().bound;
}

template <class Real>
Moment Search<Real>::moment() const {
  const Pair& pair = best() != nullptr ? best()->pair : heap_.at(0);
  const Shares shares = best() != nullptr ? best()->shares : shares_of(pair);
  Moment moment;
  for (std::size_t side = 0; side < 2; ++side) {
    const Phase<Real>& phase = envelope(pair, side).phases().at(cell(pair, side).phase);
    moment.passage[side] = &envelope(pair, side).passages()[phase.passage];
    moment.time[side] = time_at(phase, shares[side]);
  }
  describe(pair, moment);
  return moment;
}

template class Search<double>;
template class Search<Wide>;

}  // namespace etagap::solver
