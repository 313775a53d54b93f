#include "etagap/solver/search/envelope.hpp"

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
      dynamics_(dynamics_of<Interval<Real>>(problem, condition, role, transit.passages)),
      starts_coarse_(is_network(problem)) {
  if (guard && role == Role::front) {
    guard_front(agility_of(problem.front.aircraft, rates_for(problem.method, condition)), *guard);
  } else if (guard) {
    guard_rear(problem, condition, guard->line);
  }
  const std::vector<Phase<Real>>& phases = transit.phases;
  constexpr std::size_t usual_splits = 8;  // most searches then allocate once
  cells_.reserve(2 * (phases.size() + usual_splits));
  cells_.emplace_back();
  build(0, 0, static_cast<std::uint32_t>(phases.size()));
  for (const Phase<Real>& phase : phases) {
    const auto* guarded = stopping(phase.passage);
    const auto& section = guarded != nullptr ? *guarded : dynamics_[phase.passage];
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
void Envelope<Real>::guard_front(const Agility& agility, const Guard& guard) {
  guards_.resize(dynamics_.size());
  for (std::size_t index = 0; index < guards_.size(); ++index) {
    const Passage& passage = passages()[index];
    Guarded& guarded = guards_[index];
    guarded.never = passage.section >= guard.sections;
    if (!guarded.never && passage.start == guard.line) {
      const Rational step =
          power_of_ten(decimal_exponent(to_rational(Real(leaving_step * rounding_pad<Real>())) *
                                        (abs(passage.early_in) + abs(passage.late_out))));
      guarded.left_by = has_left_by(passage, agility, step);
      guarded.left_at = from_rational<Interval<Real>>(*guarded.left_by + step).upper();
      guarded.surely_left_at = from_rational<Interval<Real>>(*guarded.left_by + 2 * step).upper();
    }
  }
}

template <class Real>
void Envelope<Real>::guard_rear(const Problem& problem, Condition condition, const Rational& line) {
  stop_line_ = from_rational<Interval<Real>>(line);
  guards_.resize(dynamics_.size());
  Dynamics<Interval<Real>> past_line{};
  add_stop_line(problem, line, past_line);
  for (std::size_t index = 0; index < guards_.size() && passages()[index].start < line; ++index) {
    Dynamics<Interval<Real>>& section = dynamics_[index];
    guards_[index].never =
        (section.ends.value().origin + speed_part(past_line.overrun.value(), section.v_max))
            .upper() < 0;
    if (!guards_[index].never) {
      guards_[index].stopping = dynamics_of<Interval<Real>>(problem, Condition::stopping,
                                                            Role::rear, {&passages()[index], 1})
                                    .front();
      section.overrun = condition == Condition::order ? past_line.overrun : std::nullopt;
    }
  }
}

/// On a network most sections are far from any zone, and their ends are bound enough.
template <class Real>
Cell<Real> Envelope<Real>::whole_phase(std::uint32_t index) const {
  const Phase<Real>& phase = phases()[index];
  Cell<Real> cell{.phase = index, .vacant = !guards_.empty() && guards_[phase.passage].never};
  if (!cell.vacant && !(starts_coarse_ && dynamics_[phase.passage].ends &&
                        stopping(phase.passage) == nullptr && left_by(phase.passage) == nullptr)) {
    return bound(cell, phase.first, phase.last);
  }
  const Real reach = utmost_reach(dynamics_[phase.passage]);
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
  if (const Dynamics<Interval<Real>>* guarded = stopping(passage)) {
    cell.vacant = std::ranges::max(chord_above(*guarded, length, first, last)) < stop_line_.lower();
  }
  if (const Rational* time = left_by(passage)) {
    cell.vacant = first.lead.lower() >= from_rational<Interval<Real>>(*time).upper();
  }
  const std::array<Real, 2> reach =
      cell.vacant ? std::array<Real, 2>{} : chord_above(dynamics_[passage], length, first, last);
  cell.ends = {{{first.lead.upper(), reach[0]}, {last.lead.upper(), reach[1]}}};
  return cell;
}

/// As a share of the cell.
template <class Real>
Real Envelope<Real>::cut_for(const Cell<Real>& cell, const Real& near) const {
  const std::size_t passage = phases()[cell.phase].passage;
  if (left_by(passage) != nullptr && cell.ends[1].lead > guards_[passage].surely_left_at) {
    return (guards_[passage].left_at - cell.ends[0].lead) / (cell.ends[1].lead - cell.ends[0].lead);
  }
  if (const Dynamics<Interval<Real>>* guarded = stopping(passage)) {
    // Halving would take long to find where the states start to count, or cease to.
    const auto [first, last] =
        chord_above<Real>(*guarded, cell.to - cell.from, instant(cell.phase, cell.from),
                          instant(cell.phase, cell.to));
    const auto [low, high] = std::minmax(first, last);
    if (low < stop_line_.lower() && stop_line_.lower() <= high) {
      const Real vacant =
          std::max<Real>((stop_line_.lower() - low) / (high - low) - line_spare, least_cut);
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
  if (left_by(whole.passage) != nullptr && moment.lead > guards_[whole.passage].surely_left_at) {
    return {moment.lead, nowhere()};
  }
  if (const Dynamics<Interval<Real>>* guarded = stopping(whole.passage);
      guarded != nullptr &&
      most_dangerous(estimate(*guarded), moment).reach < stop_line_.lower() - tie_noise(noise_)) {
    return {moment.lead, nowhere()};
  }
  return {moment.lead, most_dangerous(estimate(dynamics_[whole.passage]), moment).reach};
}

template <class Real>
std::optional<Point<Real>> Envelope<Real>::attained_at(std::uint32_t phase,
                                                       const Real& share) const {
  const Dynamics<Interval<Real>>& passage = dynamics_[phases()[phase].passage];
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
