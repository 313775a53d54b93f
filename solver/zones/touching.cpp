#include "etagap/solver/zones/touching.hpp"

#include <algorithm>
#include <cmath>

#include "etagap/solver/numeric/short_numbers.hpp"

namespace etagap::solver {
namespace {

// Effort and room. None of them bears on whether an answer is true.
constexpr double hair_in_pads = 64;       // of the routes' length; rationals then agree with floats
constexpr double snap_in_hairs = 2;       // a touch has been moved by less
constexpr double shortest_in_hairs = 64;  // a shorter cover is not halved
constexpr double chord_share = 256;       // of a cover's length, to which its frontier is followed
constexpr double coarsest_unit = 1e-5;    // in metres; a long cover may be exact but for this

/// No place behind the support has the rear short of this, with the front at `front`.
double least_rear_at(const Support<double>& support, double front) {
  const auto& [per_front, per_rear] = support.weights;
  return per_rear > 0 ? ((Interval<double>(front) * per_front - support.most) / per_rear).lower()
                      : -HUGE_VAL;
}

double lead_of(double front, double rear) {
  return std::isinf(rear) ? HUGE_VAL : (Interval<double>(front) - rear).upper();
}

}  // namespace

Touching::Touching(const Problem& problem) : airspace_(problem, Nearness::touching) {
  const UpwardRounding rounding;
  hair_ = hair_in_pads * rounding_pad<double>() *
          (airspace_.length(Role::front).get_d() + airspace_.length(Role::rear).get_d());
  for (const LegPair& legs : airspace_.near_legs(Rational())) {
    if (Outline<double> outline(airspace_.space(legs), Rational()); !outline.is_empty()) {
      Frontier<double> frontier(std::move(outline));
      const Support<double> peak = frontier.touching({1, 1});
      const double least_rear = -frontier.first().most;
      const double most_front = frontier.last().most;
      places_.push_back({legs, std::move(frontier), peak, least_rear, most_front,
                         std::max(most_front, places_.empty() ? 0 : places_.back().front_so_far)});
    }
  }
  double rear = HUGE_VAL;
  std::for_each(places_.rbegin(), places_.rend(), [&](Place& place) {
    place.rear_to_come = rear = std::min(rear, place.least_rear);
  });
}

std::vector<Touching::Place>::iterator Touching::first_reaching(double front) {
  return std::ranges::lower_bound(places_, front, {}, &Place::front_so_far);
}

Support<double> Touching::support_at(Place& place, double front, double tolerance) const {
  return place.frontier.at(&Spot<double>::front,
                           std::min(front, place.frontier.last().spot.front) - hair_ / 2,
                           tolerance);
}

/// A support is a line, so the lead that it allows is greatest at one end of the cover.
Cover Touching::bounded(Cover cover) {
  const double tolerance = std::max(hair_ / 4, (cover.last - cover.first) / chord_share);
  double rear = HUGE_VAL;
  double lead = -HUGE_VAL;
  const auto may_matter = [&](double least_rear, double front) {
    return least_rear < rear || lead_of(front, least_rear) > lead;
  };
  const Rational unit = power_of_ten(
      decimal_exponent(to_rational(std::clamp(tolerance, hair_, std::max(hair_, coarsest_unit)))));
  const auto beyond = [&](double value) -> Rational {
    return round_to(to_rational(value), unit, Round::down) + 2 * unit;
  };
  const Rational end = std::isinf(cover.until) ? beyond(cover.last) : to_rational(cover.until);
  const double until = from_rational<Interval<double>>(end).upper();
  for (auto place = first_reaching(cover.after);
       place != places_.end() && may_matter(place->rear_to_come, until); ++place) {
    const double front = std::min(until, place->most_front);
    if (place->most_front < cover.after || !may_matter(place->least_rear, front)) {
      continue;
    }
    const Support<double> start = support_at(*place, cover.after, tolerance);
    rear = std::min(rear, std::max(place->least_rear, least_rear_at(start, cover.after)));
    const double peak = std::clamp(place->peak.spot.front, cover.after, front);
    double own = std::min(2 * place->peak.most, lead_of(front, place->least_rear));
    if (peak != place->peak.spot.front) {
      const Support<double> line = peak == front ? support_at(*place, front, tolerance) : start;
      own = std::min(own, std::max(lead_of(cover.after, least_rear_at(line, cover.after)),
                                   lead_of(front, least_rear_at(line, front))));
    }
    if (own > lead) {
      lead = own;
      cover.peak = peak;
    }
  }
  const Rational rear_start = -beyond(-rear);
  cover.stretch = {rear_start + beyond(lead), end, rear_start};
  return cover;
}

std::optional<Cover> Touching::whole() {
  if (places_.empty()) {
    return std::nullopt;
  }
  const UpwardRounding rounding;
  const Place& nearest = *std::ranges::min_element(places_, {}, &Place::least_rear);
  return bounded({-1, HUGE_VAL, std::max(0.0, nearest.frontier.first().spot.front),
                  places_.back().front_so_far});
}

bool Touching::can_halve(const Cover& cover) const {
  return cover.last - cover.first >= shortest_in_hairs * hair_;
}

std::array<Cover, 2> Touching::halves(const Cover& cover) {
  const double length = cover.last - cover.first;
  const UpwardRounding rounding;
  // A multiple of a power of two is a short decimal, and exact.
  const double step = std::ldexp(1.0, std::ilogb(length) - 2);
  const double middle = std::round((cover.first + length / 2) / step) * step;
  std::array halves{bounded({cover.after, middle, cover.first, middle}),
                    bounded({middle, cover.until, middle, cover.last})};
  // The whole's bounds hold for a half too. With them, the half's stretch lies within the whole's.
  const TouchStretch& whole = cover.stretch;
  for (Cover& half : halves) {
    auto& [front_start, front_end, rear_start] = half.stretch;
    const Rational lead =
        std::min<Rational>(front_start - rear_start, whole.front_start - whole.rear_start);
    rear_start = std::max(rear_start, whole.rear_start);
    front_start = rear_start + lead;
    front_end = std::min(front_end, whole.front_end);
  }
  return halves;
}

TouchStretch Touching::stretch_of(const Touch& touch) const {
  const auto exact = [&](Role role, std::size_t index, double way) {
    const Leg& leg = airspace_.legs(role)[index];
    for (const Rational& end : {leg.start, Rational(leg.start + leg.length)}) {
      if (std::abs(end.get_d() - way) <= snap_in_hairs * hair_) {
        return end;
      }
    }
    return to_rational(way);
  };
  const Rational front = exact(Role::front, touch.legs.front, touch.front);
  return {front, front, exact(Role::rear, touch.legs.rear, touch.rear)};
}

Touch Touching::touch_for(const Cover& cover, double front, double rear_stop) {
  const double lead = Rational(cover.stretch.front_start - cover.stretch.rear_start).get_d();
  const auto shortfall = [&](const Touch& touch) {
    return std::max(0.0, front - touch.front) + std::max(0.0, touch.rear - rear_stop) + lead -
           (touch.front - touch.rear);
  };
  const Touch peak = touch_near(cover, cover.peak);
  const double between = std::max(front, std::min(cover.peak, rear_stop + lead));
  return between == cover.peak
             ? peak
             : std::ranges::min({peak, touch_near(cover, between)}, {}, shortfall);
}

Touch Touching::touch_near(const Cover& cover, double front) {
  const UpwardRounding rounding;
  front = std::max(cover.first, std::min(front, cover.last));
  const double tolerance =
      std::max(hair_ / 4, std::min(coarsest_unit, (cover.last - cover.first) / chord_share));
  Touch best{{}, 0, HUGE_VAL};
  for (auto place = first_reaching(front);
       place != places_.end() && place->rear_to_come < best.rear; ++place) {
    if (place->most_front >= front && place->least_rear < best.rear) {
      const Spot<double> spot = support_at(*place, front, tolerance).spot;
      if (spot.rear < best.rear) {
        best = {place->legs, std::max(spot.front, place->frontier.first().spot.front), spot.rear};
      }
    }
  }
  return {best.legs, best.front - hair_, best.rear + hair_};
}

}  // namespace etagap::solver
