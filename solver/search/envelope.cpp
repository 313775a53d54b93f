#include "etagap/solver/search/envelope.hpp"

#include <utility>

#include "etagap/solver/bounds/rigorous.hpp"
#include "etagap/solver/bounds/waiting.hpp"

namespace etagap::solver {
namespace {

// Shares of a phase or of a cell. They guide the search, and no bound rests on them.
constexpr double long_cell = 0.25;        // above it, the bound without ties may be the better one
constexpr double end_cut = 0.125;         // the worst moment is often at the very end of a phase
constexpr double line_spare = 1.0 / 128;  // keeps a cut clear of the stop line, on its vacant side
constexpr double least_cut = 1.0 / 32;    // so that each cut there gains something
constexpr int leaving_step = 64;          // in rounding pads; coarse enough to survive rounding
constexpr double departure_step = 1e-9;   // to which the front's passing of a line is found
constexpr std::size_t most_spare_window = 12;  // times the passages that are needed
constexpr int departure_growth = 8;            // of that step, until intervals agree
constexpr int false_positions = 12;  // then halving, since an aircraft that waits defeats them

/// Values at the two ends of a cell whose chord no reach exceeds. `length` is its share of a phase.
template <class Real>
std::array<Real, 2> chord_above(const Dynamics<Interval<Real>>& section, const Real& length,
                                const Instant<Interval<Real>>& first,
                                const Instant<Interval<Real>>& last) {
  const Dynamics<Real> guide = estimate(section);
  const Instant<Real> from = estimate(first);
  const Instant<Real> to = estimate(last);
  // Most phases never matter, and for them the quick bound without ties will do.
  std::optional<std::array<Real, 2>> reach;
  if (length < 1 && needs_slants(guide, from, to)) {
    reach = reach_at_most(slanted_recipe(guide, from, to, Digits<Real>()), section, first, last);
  }
  if (!reach && length < 1 && guide.overrun) {
    Dynamics<Interval<Real>> unguarded = section;
    unguarded.overrun.reset();
    return chord_above(unguarded, length, first, last);
  }
  if (!reach || length > long_cell) {
    const auto loose =
        reach_at_most(strip_recipe(guide, from, to, Digits<Real>()), section, first, last);
    if (loose && (!reach || (*loose)[0] + (*loose)[1] < (*reach)[0] + (*reach)[1])) {
      reach = loose;
    }
  }
  if (!reach) {
    throw PrecisionExhausted("rounding errors spoil a bound");
  }
  return *reach;
}

/// Where a falling function of a share comes to 0, to within about `step`; 0 or 1 if it does not.
/// It is the false position, with the Illinois rule.
template <class Real, class Function>
Real last_root(const Function& function, const Real& step) {
  std::array<Real, 2> shares{0, 1};
  std::array<Real, 2> values{function(Real(0)), function(Real(1))};
  if (values[0] < 0 || values[1] >= 0) {
    return values[0] < 0 ? 0 : 1;
  }
  std::size_t moved = 2;
  for (int turn = 0; shares[1] - shares[0] > step; ++turn) {
    const Real way =
        (turn < false_positions ? Real(values[0] / (values[0] - values[1])) : Real(0.5)) *
        (shares[1] - shares[0]);
    const Real share =
        std::clamp<Real>(shares[0] + way, shares[0] + step / 2, shares[1] - step / 2);
    const Real value = function(share);
    const std::size_t end = value >= 0 ? 0 : 1;
    values.at(1 - end) /= std::exchange(moved, end) == end ? 2 : 1;
    shares.at(end) = share;
    values.at(end) = value;
  }
  return shares[1];
}

/// No state of a tied passage has a greater reach than that of its most dangerous end and speed.
template <class Real>
Real utmost_reach(const Dynamics<Interval<Real>>& section) {
  return (section.ends.value().origin +
          speed_part(section, section.shape == Shape::convex ? section.v_max : section.v_min))
      .upper();
}

}  // namespace

template <class Real>
Transit<Real> transit_of(std::vector<Passage> passages, Role role) {
  std::vector<Phase<Real>> phases;
  phases.reserve(3 * passages.size());
  for (std::size_t index = 0; index < passages.size(); ++index) {
    const Passage& passage = passages[index];
    const auto at = [&](const Rational& time) {
      return instant_at<Interval<Real>>(passage, role, time);
    };
    const auto [sooner, later] = std::minmax(passage.late_in, passage.early_out);
    const Rational* start = &passage.early_in;
    Instant<Interval<Real>> first = at(*start);
    for (const Rational* end : {&sooner, &later, &passage.late_out}) {
      if (*start != *end) {
        phases.push_back({index, start, end, first, at(*end)});
        start = end;
        first = phases.back().last;
      }
    }
  }
  return {std::move(passages), std::move(phases)};
}

template <class Real>
Envelope<Real>::Envelope(const Problem& problem, Condition condition, Role role,
                         const Transit<Real>& transit, const std::optional<Guard>& guard)
    : transit_(&transit),
      role_(role),
      starts_coarse_(is_network(problem)),
      is_on_stretch_(guard && guard->is_stretch) {
  const std::span<const Passage> window =
      guard ? passages_within(transit.passages, *guard) : transit.passages;
  first_passage_ = static_cast<std::size_t>(window.data() - transit.passages.data());
  dynamics_ = dynamics_of<Interval<Real>>(problem, condition, role, window);
  if (guard && role == Role::front) {
    guard_front(problem, condition, *guard);
  } else if (guard) {
    guard_rear(problem, condition, guard->line);
  }
  const auto phase_from = [&](std::size_t passage) {
    return std::ranges::lower_bound(transit.phases, passage, {}, &Phase<Real>::passage);
  };
  const std::span phases(phase_from(first_passage_), phase_from(first_passage_ + window.size()));
  constexpr std::size_t usual_splits = 8;  // most searches then allocate once
  cells_.reserve(2 * (phases.size() + usual_splits));
  cells_.emplace_back();
  build(0, static_cast<std::uint32_t>(phases.data() - transit.phases.data()),
        static_cast<std::uint32_t>(phases.size()));
  for (const Phase<Real>& phase : phases) {
    const auto* side = role == Role::rear ? this->guard(phase.passage) : nullptr;
    const auto& section = side != nullptr ? *side : dynamics(phase.passage);
    const Real speed_size = norm(speed_part(section, section.v_max));
    for (const auto* end : {&phase.first, &phase.last}) {
      noise_.lead = std::max(noise_.lead, norm(end->lead));
      noise_.reach = std::max<Real>(noise_.reach,
                                    norm(end->slow.base) + norm(end->fast.base) + 2 * speed_size);
    }
  }
  noise_ = {noise_.lead * rounding_pad<Real>(), noise_.reach * 2 * rounding_pad<Real>()};
}

template <class Real>
bool Envelope<Real>::can_serve(const Guard& guard) const {
  const std::span<const Passage> window = passages_within(passages(), guard);
  const auto first = static_cast<std::size_t>(window.data() - passages().data());
  return first >= first_passage_ && first + window.size() <= first_passage_ + dynamics_.size() &&
         dynamics_.size() <= most_spare_window * window.size();
}

template <class Real>
void Envelope<Real>::tighten(const Problem& problem, Condition condition, const Guard& guard) {
  if (role_ == Role::front) {
    guard_front(problem, condition, guard);
  } else {
    guard_rear(problem, condition, guard.line);
  }
  const bool reach_is_guard = role_ == Role::rear && condition == Condition::stopping;
  for (Cell<Real>& cell : cells_) {
    cell.vacant =
        cell.vacant ||
        (!is_group(cell) && (guarded(phases()[cell.phase].passage).never ||
                             has_left(cell, Real(cell.ends[0].lead - noise_.lead)))) ||
        (reach_is_guard && std::max(cell.ends[0].reach, cell.ends[1].reach) < guard_line_.lower());
  }
}

template <class Real>
void Envelope<Real>::guard_front(const Problem& problem, Condition condition, const Guard& guard) {
  guard_line_ = -from_rational<Interval<Real>>(guard.line);
  guards_.resize(dynamics_.size());
  for (std::size_t index = 0; index < guards_.size(); ++index) {
    const Passage& passage = passages()[first_passage_ + index];
    Guarded& own = guards_[index];
    own.never = passage.section >= guard.sections;
    if (!own.never && passage.start == guard.line) {
      const Rational step =
          power_of_ten(decimal_exponent(to_rational(Real(leaving_step * rounding_pad<Real>())) *
                                        (abs(passage.early_in) + abs(passage.late_out))));
      own.left_by = has_left_by(
          passage, agility_of(problem.front.aircraft, rates_for(problem.method, condition)), step);
      own.side.reset();
      dynamics_[index].overrun.reset();
      own.gone_at = from_rational<Interval<Real>>(*own.left_by).upper();
      own.left_at = from_rational<Interval<Real>>(*own.left_by + step).upper();
      own.surely_left_at = from_rational<Interval<Real>>(*own.left_by + 2 * step).upper();
    } else if (!own.never && passage.start + *passage.length > guard.line) {
      if (!own.side) {
        own.side =
            dynamics_of<Interval<Real>>(problem, Condition::order, Role::front, {&passage, 1})
                .front();
      }
      if (condition == Condition::stopping) {
        add_end_line(guard.line, dynamics_[index]);
      }
      find_departure(first_passage_ + index);
    }
  }
}

/// No flight goes back. So once all have entered the passage and are past the line, they stay so.
/// Floats find that instant, and intervals confirm one a little later.
template <class Real>
void Envelope<Real>::find_departure(std::size_t passage) {
  Guarded& own = guards_[passage - first_passage_];
  const Dynamics<Real> guide = estimate(own.side.value());
  for (auto phase = std::ranges::lower_bound(phases(), passage, {}, &Phase<Real>::passage);
       phase != phases().end() && phase->passage == passage; ++phase) {
    if (*phase->start < passages()[passage].late_in) {
      continue;
    }
    const Instant<Real> first = estimate(phase->first);
    const Instant<Real> last = estimate(phase->last);
    const auto short_of_line = [&](const Real& share) -> Real {
      return most_dangerous(guide, between(first, last, share)).reach - guard_line_.lower();
    };
    const Real root = last_root(short_of_line, Real(departure_step));
    Real step = departure_step;
    while (root + step < 1) {
      const Instant<Interval<Real>> then =
          between(phase->first, phase->last, Interval<Real>(root + step));
      if (std::ranges::max(chord_above(*own.side, Real(0), then, then)) < guard_line_.lower()) {
        const Real spare = departure_step * (last.lead - first.lead) +
                           leaving_step * rounding_pad<Real>() * norm(then.lead);
        own.gone_at = then.lead.upper();
        own.left_at = own.gone_at + spare;
        own.surely_left_at = own.left_at + spare;
        return;
      }
      step *= departure_growth;
    }
  }
}

template <class Real>
bool Envelope<Real>::has_left(const Cell<Real>& cell, const Real& lead) const {
  return !guards_.empty() && lead >= guarded(phases()[cell.phase].passage).gone_at;
}

template <class Real>
void Envelope<Real>::guard_rear(const Problem& problem, Condition condition, const Rational& line) {
  guard_line_ = from_rational<Interval<Real>>(line);
  guards_.resize(dynamics_.size());
  Dynamics<Interval<Real>> past_line{};
  add_stop_line(problem, line, past_line);
  for (std::size_t index = 0;
       index < guards_.size() && passages()[first_passage_ + index].start < line; ++index) {
    Dynamics<Interval<Real>>& section = dynamics_[index];
    guards_[index].never =
        (section.ends.value().origin + speed_part(past_line.overrun.value(), section.v_max))
            .upper() < 0;
    if (!guards_[index].never && !guards_[index].side) {
      guards_[index].side = dynamics_of<Interval<Real>>(problem, Condition::stopping, Role::rear,
                                                        {&passages()[first_passage_ + index], 1})
                                .front();
    }
    if (!guards_[index].never && condition == Condition::order) {
      section.overrun = past_line.overrun;
    }
  }
}

/// On a network most sections are far from any zone, and their ends are bound enough.
template <class Real>
Cell<Real> Envelope<Real>::whole_phase(std::uint32_t index) const {
  const Phase<Real>& phase = phases()[index];
  Cell<Real> cell{.phase = index, .vacant = !guards_.empty() && guarded(phase.passage).never};
  if (!cell.vacant && !(starts_coarse_ && dynamics(phase.passage).ends &&
                        guard(phase.passage) == nullptr && left_by(phase.passage) == nullptr)) {
    return bound(cell, phase.first, phase.last);
  }
  const Real reach = utmost_reach(dynamics(phase.passage));
  cell.ends = {{{phase.first.lead.upper(), reach}, {phase.last.lead.upper(), reach}}};
  return cell;
}

template <class Real>
void Envelope<Real>::build(std::uint32_t index, std::uint32_t first_phase,
                           std::uint32_t phase_count) {
  if (phase_count == 1) {
    cells_[index] = whole_phase(first_phase);
    return;
  }
  const auto children = static_cast<std::uint32_t>(cells_.size());
  cells_.resize(cells_.size() + 2);
  build(children, first_phase, phase_count / 2);
  build(children + 1, first_phase + phase_count / 2, phase_count - phase_count / 2);
  const Cell<Real>& one = cells_[cells_[children].vacant ? children + 1 : children];
  const Cell<Real>& other = cells_[children + 1].vacant ? one : cells_[children + 1];
  Point<Real> corner = one.ends[0];
  Real least_lead = corner.lead;
  for (const Cell<Real>* child : {&one, &other}) {
    for (const Point<Real>& end : child->ends) {
      corner = {std::max(corner.lead, end.lead), std::max(corner.reach, end.reach)};
      least_lead = std::min(least_lead, is_group(*child) ? child->from : end.lead);
    }
  }
  cells_[index] = {Cell<Real>::none, children,         least_lead,
                   corner.lead,      {corner, corner}, one.vacant};
}

template <class Real>
Instant<Interval<Real>> Envelope<Real>::instant(std::uint32_t phase, const Real& share) const {
  const Phase<Real>& whole = phases()[phase];
  if (share == 0 || share == 1) {
    return share == 0 ? whole.first : whole.last;
  }
  return between(whole.first, whole.last, Interval<Real>(share));
}

template <class Real>
Cell<Real> Envelope<Real>::bound(Cell<Real> cell, const Instant<Interval<Real>>& first,
                                 const Instant<Interval<Real>>& last) const {
  const std::size_t passage = phases()[cell.phase].passage;
  const Real length = cell.to - cell.from;
  if (role_ == Role::front) {
    cell.vacant = has_left(cell, first.lead.lower());
  } else if (const Dynamics<Interval<Real>>* side = guard(passage)) {
    cell.vacant = std::ranges::max(chord_above(*side, length, first, last)) < guard_line_.lower();
  }
  const std::array<Real, 2> reach =
      cell.vacant ? std::array<Real, 2>{} : chord_above(dynamics(passage), length, first, last);
  cell.ends = {{{first.lead.upper(), reach[0]}, {last.lead.upper(), reach[1]}}};
  return cell;
}

/// As a share of the cell.
template <class Real>
Real Envelope<Real>::cut_for(const Cell<Real>& cell, const Real& near) const {
  const std::size_t passage = phases()[cell.phase].passage;
  if (!guards_.empty() && cell.ends[1].lead > guarded(passage).surely_left_at) {
    return (guarded(passage).left_at - cell.ends[0].lead) / (cell.ends[1].lead - cell.ends[0].lead);
  }
  if (const Dynamics<Interval<Real>>* side = role_ == Role::rear ? guard(passage) : nullptr) {
    // Halving would take long to find where the states start to count, or cease to.
    const auto [first, last] = chord_above<Real>(
        *side, cell.to - cell.from, instant(cell.phase, cell.from), instant(cell.phase, cell.to));
    const auto [low, high] = std::minmax(first, last);
    if (low < guard_line_.lower() && guard_line_.lower() <= high) {
      const Real vacant =
          std::max<Real>((guard_line_.lower() - low) / (high - low) - line_spare, least_cut);
      return first < last ? vacant : 1 - vacant;
    }
  }
  const bool at_start = near == 0 && cell.from == 0;
  const bool at_end = near == 1 && cell.to == 1;
  return at_start ? end_cut : at_end ? 1 - end_cut : 0.5;
}

template <class Real>
std::uint32_t Envelope<Real>::split(std::uint32_t index, const Real& near) {
  const Cell<Real> whole = cells_[index];
  if (whole.children != Cell<Real>::none) {
    return whole.children;
  }
  if (is_too_thin(whole)) {
    throw PrecisionExhausted("a cell is too thin to split");
  }
  const Real cut = whole.from + (whole.to - whole.from) * cut_for(whole, near);
  const Instant<Interval<Real>> middle = instant(whole.phase, cut);
  const auto children = static_cast<std::uint32_t>(cells_.size());
  cells_.push_back(bound({.phase = whole.phase, .from = whole.from, .to = cut},
                         instant(whole.phase, whole.from), middle));
  cells_.push_back(bound({.phase = whole.phase, .from = cut, .to = whole.to}, middle,
                         instant(whole.phase, whole.to)));
  return cells_[index].children = children;
}

template <class Real>
Point<Real> Envelope<Real>::estimate_at(std::uint32_t phase, const Real& share) const {
  const Phase<Real>& whole = phases()[phase];
  const Instant<Real> moment = between(estimate(whole.first), estimate(whole.last), share);
  if (!guards_.empty() && moment.lead > guarded(whole.passage).surely_left_at) {
    return {moment.lead, nowhere()};
  }
  if (const Dynamics<Interval<Real>>* side = guard(whole.passage);
      side != nullptr && role_ == Role::rear &&
      most_dangerous(estimate(*side), moment).reach < guard_line_.lower() - tie_noise(noise_)) {
    return {moment.lead, nowhere()};
  }
  return {moment.lead, most_dangerous(estimate(dynamics(whole.passage)), moment).reach};
}

template <class Real>
Real Envelope<Real>::worth_of(std::uint32_t cell, const Real& overshoot) const {
  if (!is_on_stretch_ || overshoot < -nowhere() / 2) {
    return overshoot;
  }
  using std::abs;
  const auto& [first, last] = cells_[cell].ends;
  return abs(last.lead - first.lead) * dynamics(phases()[cells_[cell].phase].passage).v_max.upper();
}

template <class Real>
State<Real> Envelope<Real>::state_at(std::uint32_t phase, const Real& share) const {
  const Phase<Real>& whole = phases()[phase];
  const Dynamics<Real> guide = estimate(dynamics(whole.passage));
  const auto [excess, reach] =
      most_dangerous(guide, between(estimate(whole.first), estimate(whole.last), share));
  const Real speed = guide.v_min + excess;
  const Real position = reach - speed_part(guide, speed);
  return {role_ == Role::front ? Real(-position) : position, speed};
}

template <class Real>
std::optional<Point<Real>> Envelope<Real>::attained_at(std::uint32_t phase,
                                                       const Real& share) const {
  const Dynamics<Interval<Real>>& passage = dynamics(phases()[phase].passage);
  if (is_tied(passage)) {
    return std::nullopt;
  }
  const Instant<Interval<Real>> moment = instant(phase, share);
  return Point<Real>{moment.lead.lower(), reach_at_least(passage, moment)};
}

template Transit<double> transit_of(std::vector<Passage>, Role);
template Transit<Wide> transit_of(std::vector<Passage>, Role);
template class Envelope<double>;
template class Envelope<Wide>;

}  // namespace etagap::solver
