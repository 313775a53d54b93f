#include "etagap/solver/zones/zone_search.hpp"

#include <algorithm>

namespace etagap::solver {
namespace {

/// In a pair's `part`: its bound takes the legs' frontier into account, and not only their ends.
constexpr std::uint32_t sharp = 1U << 31U;

// Effort. None of it bears on whether an answer is true.
constexpr std::size_t spare_halvings = 1500;  // a tenth of a second's work
constexpr std::size_t halvings_a_place = 30;  // each of a route's bends may be as bad as the worst
constexpr std::size_t halvings_a_probe = 3;   // neighbouring probes tell little more
constexpr std::size_t spare_steps = 40;       // in one stretch; by then, floats will show no states
constexpr std::size_t steps_a_phase = 10;     // more, since each case of a section may be as bad
constexpr double verdict_width = 1e-5;        // in seconds; a verdict is worth more than a digit
constexpr int probe_share = 8;                // of the width

}  // namespace

template <class Real>
ZoneSearch<Real>::ZoneSearch(std::span<const Matchup<Real>> matchups, Hazards& hazards)
    : matchups_(matchups.begin(), matchups.end()), hazards_(hazards) {
  hazards.prepare<Real>();
  for (const Duty& duty : hazards.duties()) {
    Part part{duty};
    if (duty.run) {
      part.guards = {hazards.guard(duty, Role::front), hazards.guard(duty, Role::rear)};
    }
    add_part(std::move(part));
  }
  for (const Condition condition : hazards.covering_conditions()) {
    if (const std::optional<Cover> whole =
            matchup_for(condition) != nullptr ? hazards.layout().touching->whole() : std::nullopt) {
      add_part(stretch_part(condition, *whole));
    }
  }
}

template <class Real>
ZoneSearch<Real>::ZoneSearch(const ZoneSearch& outer, std::uint32_t index, const Touch& touch)
    : matchups_(outer.matchups_), hazards_(outer.hazards_) {
  Part part{.legs = touch.legs};
  part.duty.condition = outer.parts_[index].duty.condition;
  part.duty.ways = hazards_.layout().touching->stretch_of(touch);
  part.guards = {hazards_.guard(part.duty, Role::front), hazards_.guard(part.duty, Role::rear)};
  std::vector<Pair> pairs = outer.pairs_of(index);
  std::erase_if(pairs, [&](const Pair& pair) { return outer.is_beaten(pair); });
  const Pair any{0, index, {}, {}};
  add_within(std::move(part), {outer.envelope(any, 0), outer.envelope(any, 1)}, std::move(pairs));
}

template <class Real>
const Matchup<Real>* ZoneSearch<Real>::matchup_for(Condition condition) const {
  const auto matchup = std::ranges::find(matchups_, condition, &Matchup<Real>::condition);
  return matchup == matchups_.end() ? nullptr : &*matchup;
}

template <class Real>
std::array<Envelope<Real>, 2> ZoneSearch<Real>::envelopes_for(
    const Duty& duty, const std::array<std::optional<Guard>, 2>& guards) const {
  const auto envelope_of = [&](Role role) {
    const auto side = static_cast<std::size_t>(role);
    return Envelope<Real>(hazards_.layout().problem, side_condition(duty.condition, role), role,
                          *matchup_for(duty.condition)->transits.at(side), guards.at(side));
  };
  return {envelope_of(Role::front), envelope_of(Role::rear)};
}

template <class Real>
std::array<Envelope<Real>, 2> ZoneSearch<Real>::whole_envelopes(const Duty& duty) const {
  return envelopes_for(duty, {hazards_.guard(duty, Role::front), hazards_.guard(duty, Role::rear)});
}

template <class Real>
void ZoneSearch<Real>::add_part(Part part) {
  const Duty& duty = part.duty;
  const Matchup<Real>* matchup = matchup_for(duty.condition);
  if (matchup == nullptr) {
    return;
  }
  for (std::size_t side = 0; side < 2 && part.cover; ++side) {
    if (passages_within(matchup->transits.at(side)->passages, part.guards.at(side).value())
            .empty()) {
      unsearched_.push_back(duty);
      return;
    }
  }
  const std::size_t count = !is_rss(duty)                      ? hazards_.legs().size()
                            : hazards_.is_within_touches(duty) ? 0
                                                               : 1;
  std::array<Envelope<Real>, 2> envelopes = envelopes_for(duty, part.guards);
  const std::uint32_t index = enlist(std::move(part), std::move(envelopes));
  for (std::uint32_t legs = 0; legs < count; ++legs) {
    push({0, index, {0, 0}, {}, legs});
  }
}

/// The cells and the pairs are those of a part that holds this one, so their bounds hold too.
template <class Real>
void ZoneSearch<Real>::add_within(Part part, std::array<Envelope<Real>, 2> envelopes,
                                  std::vector<Pair> pairs) {
  for (const Role role : {Role::front, Role::rear}) {
    const auto side = static_cast<std::size_t>(role);
    envelopes.at(side).tighten(hazards_.layout().problem, side_condition(part.duty.condition, role),
                               part.guards.at(side).value());
  }
  const std::uint32_t index = enlist(std::move(part), std::move(envelopes));
  for (Pair& pair : pairs) {
    pair.envelopes = index;
    if (is_beaten(pair)) {
      this->keep(pair);
    } else {
      push(pair);
    }
  }
}

template <class Real>
std::uint32_t ZoneSearch<Real>::enlist(Part part, std::array<Envelope<Real>, 2> envelopes) {
  this->add_envelopes(std::move(envelopes[0]), std::move(envelopes[1]));
  if (is_rss(part.duty) && part.duty.condition != Condition::turns) {
    part.line.emplace(from_rational<Interval<Real>>(hazards_.offset_on(part.duty)));
  }
  if (part.cover) {
    this->list_pairs();
  }
  parts_.push_back(std::move(part));
  return static_cast<std::uint32_t>(parts_.size() - 1);
}

template <class Real>
typename ZoneSearch<Real>::Part ZoneSearch<Real>::stretch_part(Condition condition,
                                                               const Cover& cover) const {
  Part part{.cover = cover};
  part.duty.condition = condition;
  part.duty.ways = cover.stretch;
  part.guards = {hazards_.narrow_guard(part.duty, Role::front),
                 hazards_.narrow_guard(part.duty, Role::rear)};
  return part;
}

template <class Real>
std::vector<Duty> ZoneSearch<Real>::stretches() const {
  std::vector<Duty> all = unsearched_;
  for (const Part& part : parts_) {
    if (part.cover && !part.is_retired) {
      all.push_back(part.duty);
    }
  }
  std::ranges::sort(all, {},
                    [](const Duty& duty) { return std::tie(duty.condition, duty.ways.front_end); });
  return all;
}

template <class Real>
Frontier<Real>* ZoneSearch<Real>::frontier(const Pair& pair) {
  std::optional<Frontier<Real>>& line = parts_[pair.envelopes].line;
  return is_legs(pair) ? hazards_.frontier<Real>(pair.part & ~sharp) : line ? &*line : nullptr;
}

/// A frontier need not be followed more closely than the cells follow their states.
template <class Real>
Real ZoneSearch<Real>::tolerance(const Pair& pair) const {
  const Real size =
      std::min<Real>(cell(pair, 0).to - cell(pair, 0).from, cell(pair, 1).to - cell(pair, 1).from);
  return std::max<Real>(this->width() / 1024, size * size * size);
}

template <class Real>
void ZoneSearch<Real>::push(Pair pair) {
  if (parts_[pair.envelopes].is_halved) {
    this->keep(pair);
    halve(pair.envelopes);
    return;
  }
  const Cell<Real>& front = cell(pair, 0);
  const Cell<Real>& rear = cell(pair, 1);
  if (front.vacant || rear.vacant) {
    return;
  }
  const Segments<Real> segments{front.ends, rear.ends};
  std::optional<LeadBound<Real>> bound = any_lead(segments);
  const std::uint32_t legs = pair.part & ~sharp;
  if (is_legs(pair) && (is_group(front) || is_group(rear) || !hazards_.is_known<Real>(legs))) {
    const Spot<Real> corner = hazards_.corner<Real>(legs);
    if (-std::max(front.ends[0].reach, front.ends[1].reach) > corner.front ||
        std::max(rear.ends[0].reach, rear.ends[1].reach) < corner.rear) {
      return;
    }
  } else if (Frontier<Real>* curve = frontier(pair)) {
    bound = curve->bound(segments, tolerance(pair));
    pair.part |= sharp;
  } else if (is_legs(pair)) {
    return;
  }
  if (bound) {
    pair.bound = bound->most;
    pair.optimum = bound->optimum;
    this->keep(pair);
  }
}

template <class Real>
bool ZoneSearch<Real>::sharpen(const Pair& pair) {
  if (is_stretch(pair)) {
    return sharpen_stretch(pair);
  }
  if (!is_legs(pair) || (pair.part & sharp) != 0) {
    return false;
  }
  frontier(pair);
  return true;
}

/// A stretch is too coarse once its own states come nearer its bound than the best pair found does.
template <class Real>
bool ZoneSearch<Real>::sharpen_stretch(const Pair& pair) {
  const Real enough = std::max(this->width(), least_width(pair));
  const std::size_t patience =
      spare_steps + steps_a_phase * (this->envelope(pair, 0).phases().size() +
                                     this->envelope(pair, 1).phases().size());
  const Real excess = this->found() ? Real(pair.bound - this->found()->objective) : Real(1);
  const Shares shares = this->shares_of(pair);
  if (++parts_[pair.envelopes].steps < patience && !is_too_thin(cell(pair, 0)) &&
      !is_too_thin(cell(pair, 1)) &&
      !candidate_near(
          pair, shares,
          {this->estimate_at(pair, 0, shares[0]), this->estimate_at(pair, 1, shares[1])},
          std::min<Real>(excess, 2 * (excess - enough)))) {
    return false;
  }
  const bool can_halve =
      halvings_ < spare_halvings + halvings_a_place * hazards_.layout().touching->place_count() &&
      hazards_.layout().touching->can_halve(parts_[pair.envelopes].cover.value());
  if (!can_halve || !this->found() || halvings_ % halvings_a_probe == 0) {
    probe(pair, shares);
  }
  if (this->found() && pair.bound - this->found()->objective <= enough) {
    return true;
  }
  if (can_halve) {
    parts_[pair.envelopes].is_halved = true;
  } else if (parts_[pair.envelopes].steps < patience) {
    return false;
  } else {
    this->stall();
  }
  return true;
}

/// Tries the places with the greatest lead among those that the two states have yet to pass.
template <class Real>
void ZoneSearch<Real>::probe(const Pair& pair, const Shares& shares) {
  const Part& part = parts_[pair.envelopes];
  const Cover& cover = part.cover.value();
  const auto state = [&](std::size_t side) {
    return this->envelope(pair, side).state_at(cell(pair, side).phase, shares.at(side));
  };
  const State<Real> rear = state(1);
  const Rational stop =
      hazards_.rear_stop({0, 0, to_rational(rear.position), to_rational(rear.speed), {}});
  ZoneSearch inner(*this, pair.envelopes,
                   hazards_.layout().touching->touch_for(
                       cover, static_cast<double>(state(0).position), stop.get_d()));
  const Real width = std::max(this->width(), least_width(pair)) / probe_share;
  if (this->found()) {
    inner.refine(width, Interval<Real>(this->found()->objective));
  }
  if (inner.is_empty() || (this->found() && inner.at_most() <= this->found()->objective)) {
    return;
  }
  // If floats find no states, as at a tie, rationals may.
  inner.refine(width);
  if (inner.is_empty()) {
    return;
  }
  const Real lead = inner.best() != nullptr ? inner.best()->objective : inner.at_most();
  if (!this->found() || lead > this->found()->objective) {
    this->propose({lead, pair, shares});
    probed_ = inner.moment();
  }
}

template <class Real>
void ZoneSearch<Real>::halve(std::uint32_t index) {
  parts_[index].is_retired = true;
  std::vector<Pair> pairs = this->retire(index);
  // The search ends before it comes to a pair below the best found. The highest stands for all.
  std::ranges::sort(pairs, std::greater(), &Pair::bound);
  const auto beaten =
      std::ranges::find_if(pairs, [&](const Pair& pair) { return is_beaten(pair); });
  pairs.erase(beaten == pairs.end() ? beaten : beaten + 1, pairs.end());
  ++halvings_;
  const std::array<Envelope<Real>, 2> envelopes = std::move(this->envelopes()[index]);
  for (const Cover& half : hazards_.layout().touching->halves(parts_[index].cover.value())) {
    Part part = stretch_part(parts_[index].duty.condition, half);
    // A smaller lead is decided further from the stretch, so a half may need more sections.
    if (envelopes[0].can_serve(part.guards[0].value()) &&
        envelopes[1].can_serve(part.guards[1].value())) {
      add_within(std::move(part), envelopes, pairs);
    } else {
      add_part(std::move(part));
    }
  }
}

template <class Real>
Real ZoneSearch<Real>::least_width(const Pair& pair) const {
  if (!is_stretch(pair)) {
    return 0;
  }
  return Real(this->seeks_verdict() ? verdict_width
                                    : std::max(verdict_width, hazards_.least_width()));
}

template <class Real>
Moment ZoneSearch<Real>::moment() const {
  return this->found() && is_stretch(this->found()->pair) ? probed_.value() : Base::moment();
}

template <class Real>
bool ZoneSearch<Real>::is_rough() const {
  return !this->is_empty() &&
         (is_stretch(this->top()) || (this->found() && is_stretch(this->found()->pair)));
}

template <class Real>
void ZoneSearch<Real>::look_near(const Pair& pair, const Shares& shares,
                                 const std::array<Point<Real>, 2>& points) {
  if (!is_stretch(pair)) {
    if (const std::optional<Candidate> near = candidate_near(pair, shares, points, this->width())) {
      this->propose(*near);
    }
  }
}

/// States that have backed off a little break the rule with room to spare, so that rationals will
/// agree. Backing off need not help a stopping point, so it is tried for each aircraft alone too.
template <class Real>
auto ZoneSearch<Real>::candidate_near(const Pair& pair, const Shares& shares,
                                      const std::array<Point<Real>, 2>& points, const Real& width)
    -> std::optional<Candidate> {
  using std::abs;
  std::array<std::array<Point<Real>, 2>, 2> options{points, points};
  std::array<Shares, 2> places{shares, shares};
  for (std::size_t side = 0; side < 2; ++side) {
    const Phase<Real>& phase = this->envelope(pair, side).phases()[cell(pair, side).phase];
    const Real way = width / (4 * abs(phase.last.lead.lower() - phase.first.lead.lower()));
    places[0][side] = std::clamp<Real>(shares[side] + (side == 0 ? -way : way), 0, 1);
    options[0][side] = this->estimate_at(pair, side, places[0][side]);
  }
  Frontier<Real>* curve = frontier(pair);
  for (const auto& [front, rear] : {std::pair{0U, 0U}, {0U, 1U}, {1U, 0U}, {1U, 1U}}) {
    const Point<Real>& ahead = options.at(front)[0];
    const Point<Real>& behind = options.at(rear)[1];
    if (std::min(ahead.reach, behind.reach) > Envelope<Real>::nowhere() &&
        (curve == nullptr ||
         curve->holds({-ahead.reach, behind.reach}, tie_noise(this->noise()), tolerance(pair)))) {
      return Candidate{ahead.lead + behind.lead, pair, {places.at(front)[0], places.at(rear)[1]}};
    }
  }
  return std::nullopt;
}

template <class Real>
void ZoneSearch<Real>::describe(const Pair& pair, Moment& moment) const {
  const Part& part = parts_[pair.envelopes];
  const auto& [condition, run, ways] = part.duty;
  moment.condition = condition;
  moment.run = run;
  if (is_legs(pair)) {
    moment.legs = hazards_.legs()[pair.part & ~sharp];
    return;
  }
  moment.legs = part.cover
                    ? hazards_.layout().touching->touch_near(*part.cover, part.cover->peak).legs
                    : part.legs;
  if (condition == Condition::order && moment.passage[1]->start < ways.rear_start) {
    moment.stop_line = ways.rear_start;
  }
  if (condition == Condition::stopping &&
      this->envelope(pair, 0).guard(
          this->envelope(pair, 0).phases()[cell(pair, 0).phase].passage) != nullptr) {
    moment.end_line = ways.front_end;
  }
}

template class ZoneSearch<double>;
template class ZoneSearch<Wide>;

}  // namespace etagap::solver
