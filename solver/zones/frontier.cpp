#include "etagap/solver/zones/frontier.hpp"

#include <algorithm>

namespace etagap::solver {
namespace {

template <class Real>
std::array<Segment<Real>, 2> leads_first(const Segments<Real>& segments) {
  return {segment_of(segments[0], &Point<Real>::lead, &Point<Real>::reach),
          segment_of(segments[1], &Point<Real>::lead, &Point<Real>::reach)};
}

/// The dual of the linear programme with one support for the zone. Floats choose its price.
template <class Real>
std::optional<Real> lead_within(const Segments<Real>& segments, const Support<Real>& support,
                                Real most) {
  using I = Interval<Real>;
  const std::array weights{support.weights.front, support.weights.rear};
  const auto dual = [&](const Real& price, bool has_leads) {
    I sum = I(support.most) * price;
    for (std::size_t side = 0; side < 2; ++side) {
      const auto value = [&](const Point<Real>& end) {
        return I(end.reach) * weights.at(side) * price + (has_leads ? end.lead : Real(0));
      };
      sum += max(value(segments.at(side)[0]), value(segments.at(side)[1]));
    }
    return sum.upper();
  };
  if (dual(1, false) < 0) {
    return std::nullopt;
  }
  const std::array<Segment<Real>, 2> trades = leads_first(segments);
  for (std::size_t side = 0; side < 2; ++side) {
    const Real gain = trades.at(side).gain * weights.at(side);
    if (gain > trades.at(side).loss * rounding_pad<Real>()) {
      most = std::min(most, dual(trades.at(side).loss / gain, true));
    }
  }
  return most;
}

}  // namespace

template <class Real>
LeadBound<Real> any_lead(const Segments<Real>& segments) {
  const auto [front, rear] = leads_first(segments);
  return {
      (Interval<Real>(segments[0][front.best_end].lead) + segments[1][rear.best_end].lead).upper(),
      {share_of<Real>(front, 0), share_of<Real>(rear, 0)}};
}

template <class Real>
Frontier<Real>::Frontier(Outline<Real> outline)
    : outline_(std::move(outline)),
      first_(outline_->support({0, 1})),
      last_(outline_->support({1, 0})) {
  nodes_ = {{first_.spot},
            {{std::max(first_.spot.front, last_.spot.front),
              std::max(first_.spot.rear, last_.spot.rear)}}};
}

template <class Real>
Support<Real> Frontier<Real>::touching(const Spot<Real>& weights) const {
  if (outline_) {
    const Real sum = weights.front + weights.rear;
    return outline_->support(sum > 0 ? Spot<Real>{weights.front / sum, weights.rear / sum}
                                     : Spot<Real>{0.5, 0.5});
  }
  const Real far = Envelope<Real>::nowhere() * (weights.front > weights.rear ? -1 : 1);
  return {{1, 1}, offset_, {far, far}};
}

template <class Real>
Support<Real> Frontier<Real>::at(Real Spot<Real>::*axis, const Real& value, const Real& tolerance) {
  const bool is_front = axis == &Spot<Real>::front;
  if (!outline_) {
    return {{1, 1},
            offset_,
            is_front ? Spot<Real>{value, value - offset_} : Spot<Real>{value + offset_, value}};
  }
  // On the front's axis a step may be level at its start, and on the rear's at its end.
  const bool is_before =
      is_front ? value <= nodes_.front().spot.front : value < nodes_.front().spot.rear;
  if (is_before ||
      (is_front ? value > nodes_.back().spot.front : value >= nodes_.back().spot.rear)) {
    Support<Real> cap = is_before ? first_ : last_;
    cap.spot = (is_before ? nodes_.front() : nodes_.back()).spot;
    cap.spot.*axis = value;
    return cap;
  }
  while (true) {
    const auto next = std::ranges::partition_point(nodes_, [&](const Node& node) {
      return is_front ? node.spot.front < value : node.spot.rear <= value;
    });
    Node& node = *std::prev(next);
    const Spot<Real> from = node.spot;
    const Spot<Real> step{next->spot.front - from.front, next->spot.rear - from.rear};
    if (!node.beyond) {
      node.beyond = touching({step.rear, step.front});
    }
    Support<Real> chord = node.beyond.value();
    const Spot<Real> bulge{std::clamp(chord.spot.front, from.front, next->spot.front),
                           std::clamp(chord.spot.rear, from.rear, next->spot.rear)};
    using std::abs;
    if (chord.weights.front * (bulge.front - from.front) -
            chord.weights.rear * (bulge.rear - from.rear) <=
        tolerance + rounding_pad<Real>() * (abs(bulge.front) + abs(bulge.rear)) / 8) {
      const Real share = (value - from.*axis) / step.*axis;
      chord.spot = {from.front + share * step.front, from.rear + share * step.rear};
      chord.spot.*axis = value;
      return chord;
    }
    node.beyond.reset();
    nodes_.insert(next, Node{bulge});
  }
}

template <class Real>
bool Frontier<Real>::holds(const Spot<Real>& spot, const Real& noise, const Real& tolerance) {
  const Real rear = spot.rear + noise;
  return (!outline_ || rear >= nodes_.front().spot.rear) &&
         spot.front - noise <= at(&Spot<Real>::rear, rear, tolerance).spot.front;
}

/// Along the curve, the lead is concave. It is greatest where the curve is parallel to the two
/// segments, or else at the nearest place that they allow.
template <class Real>
std::optional<LeadBound<Real>> Frontier<Real>::bound(const Segments<Real>& segments,
                                                     const Real& tolerance) {
  const auto utmost = [&](std::size_t side) {
    return std::max(segments.at(side)[0].reach, segments.at(side)[1].reach);
  };
  if (outline_ && (-utmost(0) > last_.most || -utmost(1) > first_.most)) {
    return std::nullopt;
  }
  const auto [front, rear] = leads_first(segments);
  const Spot<Real> best{-segments[0][front.best_end].reach, segments[1][rear.best_end].reach};
  const Spot<Real> safest{-utmost(0), utmost(1)};
  const Spot<Real> gain{best.front - safest.front, safest.rear - best.rear};
  Support<Real> support = touching({front.loss * gain.rear, rear.loss * gain.front});
  const Spot<Real>& spot = support.spot;
  if (spot.rear < best.rear && spot.front < best.front) {
    support = at(&Spot<Real>::rear, best.rear, tolerance);
  } else if (spot.front > best.front && spot.rear > best.rear) {
    support = at(&Spot<Real>::front, best.front, tolerance);
  }
  if (spot.front < safest.front) {
    support = at(&Spot<Real>::front, safest.front, tolerance);
  }
  if (spot.rear > safest.rear) {
    // Where the curve is level, the next support says nothing of the front.
    if (!lead_within(segments, support, Real(0))) {
      return std::nullopt;
    }
    support = at(&Spot<Real>::rear, safest.rear, tolerance);
  }
  const std::optional<Real> most = lead_within(segments, support, any_lead(segments).most);
  if (!most) {
    return std::nullopt;
  }
  const auto way = [](const Real& needed, const Real& whole) {
    return whole > 0 ? std::clamp<Real>(needed / whole, 0, 1) : Real(0);
  };
  return LeadBound<Real>{*most,
                         {share_of<Real>(front, way(best.front - spot.front, gain.front)),
                          share_of<Real>(rear, way(spot.rear - best.rear, gain.rear))}};
}

template LeadBound<double> any_lead(const Segments<double>&);
template LeadBound<Wide> any_lead(const Segments<Wide>&);
template class Frontier<double>;
template class Frontier<Wide>;

}  // namespace etagap::solver
