#include "etagap/solver/zones/zone_search.hpp"

#include <algorithm>

namespace etagap::solver {
namespace {

/// In a pair's `part`: its bound takes the legs' frontier into account, and not only their ends.
constexpr std::uint32_t sharp = 1U << 31U;

}  // namespace

template <class Real>
ZoneSearch<Real>::ZoneSearch(std::span<const Matchup<Real>> matchups, Hazards& hazards)
    : hazards_(hazards) {
  const Problem& problem = hazards.layout().problem;
  hazards.prepare<Real>();
  for (const Duty& duty : hazards.duties()) {
    const auto matchup = std::ranges::find(matchups, duty.condition, &Matchup<Real>::condition);
    if (matchup == matchups.end()) {
      continue;
    }
    const auto envelope_of = [&](Role role) {
      return Envelope<Real>(
          problem, side_condition(duty.condition, role), role,
          *matchup->transits.at(static_cast<std::size_t>(role)),
          duty.run ? std::optional(hazards.guard(*duty.run, role)) : std::nullopt);
    };
    const auto index = static_cast<std::uint32_t>(parts_.size());
    this->add_envelopes(envelope_of(Role::front), envelope_of(Role::rear));
    Part& part = parts_.emplace_back(Part{&duty, std::nullopt});
    if (duty.run && duty.condition != Condition::turns) {
      part.line.emplace(from_rational<Interval<Real>>(hazards.offset_on(*duty.run)));
    }
    for (std::uint32_t legs = 0; legs < (duty.run ? 1 : hazards.legs().size()); ++legs) {
      push({0, index, {0, 0}, {}, legs});
    }
  }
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
  if (!is_legs(pair) || (pair.part & sharp) != 0) {
    return false;
  }
  frontier(pair);
  return true;
}

/// States that have backed off a little break the rule with room to spare, so that rationals will
/// agree. Backing off need not help a stopping point, so it is tried for each aircraft alone too.
template <class Real>
void ZoneSearch<Real>::look_near(const Pair& pair, const Shares& shares,
                                 const std::array<Point<Real>, 2>& points) {
  using std::abs;
  std::array<std::array<Point<Real>, 2>, 2> options{points, points};
  std::array<Shares, 2> places{shares, shares};
  for (std::size_t side = 0; side < 2; ++side) {
    const Phase<Real>& phase = this->envelope(pair, side).phases()[cell(pair, side).phase];
    const Real way = this->width() / (4 * abs(phase.last.lead.lower() - phase.first.lead.lower()));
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
      this->propose({ahead.lead + behind.lead, pair, {places.at(front)[0], places.at(rear)[1]}});
      return;
    }
  }
}

template <class Real>
void ZoneSearch<Real>::describe(const Pair& pair, Moment& moment) const {
  const auto& [condition, run] = *parts_[pair.envelopes].duty;
  moment.condition = condition;
  moment.run = run;
  if (!run) {
    moment.legs = hazards_.legs()[pair.part & ~sharp];
  } else if (const Rational& line = hazards_.start(*run, Role::rear);
             condition == Condition::order && moment.passage[1]->start < line) {
    moment.stop_line = line;
  }
}

template class ZoneSearch<double>;
template class ZoneSearch<Wide>;

}  // namespace etagap::solver
