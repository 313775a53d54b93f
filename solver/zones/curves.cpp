#include "etagap/solver/zones/curves.hpp"

#include <algorithm>

#include "etagap/solver/numeric/short_numbers.hpp"

namespace etagap::solver {
namespace {

/// The curves follow the envelopes from gate to gate where a zone is near, and elsewhere are level
/// for as long as they can be, which leaves few sections to prove anything of.
template <class Real>
class CurveBuilder {
 public:
  CurveBuilder(std::array<Envelope<Real>, 2>& envelopes, Hazards& hazards, const Rational& gap)
      : envelopes_(envelopes),
        hazards_(hazards),
        view_(envelopes, gap),
        least_room_(std::max(envelopes[0].noise().reach, envelopes[1].noise().reach) / 2),
        room_(std::max<Real>(1, 16 * least_room_)),
        furthest_front_(hazards.legs().size()),
        nearest_rear_(hazards.legs().size()) {
    for (std::size_t index = nearest_rear_.size(); index-- > 0;) {
      const auto [front, rear] = hazards.corner<Real>(index);
      furthest_front_[index] = front;
      nearest_rear_[index] =
          index + 1 < nearest_rear_.size() ? std::min(rear, nearest_rear_[index + 1]) : rear;
    }
  }

  std::vector<Piece> build() {
    std::vector<Step> steps;
    while (!try_steps(steps)) {
      if (gates_.size() > limits::pieces) {
        throw PrecisionExhausted("the separator needs too many pieces");
      }
    }
    const Rational unit = power_of_ten(decimal_exponent(to_rational(room_)));
    const auto beyond = [&](const Real& reach) {
      return round_to(to_rational(Real(reach + room_)), unit, Round::up);
    };
    std::vector<Piece> pieces;
    pieces.reserve(steps.size());
    for (const auto& [first, last, is_level] : steps) {
      const auto front = [&](std::size_t gate) -> Rational {
        return -beyond(posts_[0][gate].reach);
      };
      const auto rear = [&](std::size_t gate) { return beyond(posts_[1][gate].reach); };
      pieces.push_back({{gates_[first].time, rear(is_level ? last : first)},
                        {gates_[last].time, rear(last)},
                        {},
                        {},
                        Range{front(first), front(is_level ? first : last)}});
    }
    return pieces;
  }

 private:
  /// From one gate to another.
  struct Step {
    std::size_t first, last;
    bool is_level;
  };

  /// The two aircraft's reaches.
  using Reaches = std::array<Real, 2>;

  /// Whether no zone lies beyond the line between two pairs of reaches, each widened by `room`.
  bool clears(const Reaches& from, const Reaches& to, const Real& room) {
    const Segments<Real> segments{
        {{{{0, from[0] + room}, {1, to[0] + room}}}, {{{0, from[1] + room}, {-1, to[1] + room}}}}};
    const Real front = -std::max(from[0], to[0]) - room;
    const Real rear = std::max(from[1], to[1]) + room;
    auto index = static_cast<std::size_t>(std::ranges::lower_bound(furthest_front_, front) -
                                          furthest_front_.begin());
    for (; index < nearest_rear_.size() && nearest_rear_[index] <= rear; ++index) {
      Frontier<Real>* zone =
          hazards_.corner<Real>(index).rear <= rear ? hazards_.frontier<Real>(index) : nullptr;
      if (zone == nullptr) {
        continue;
      }
      // A lead of 0 is a point of the line. A rough look settles most.
      const auto may_meet = [&](const Real& tolerance) {
        const std::optional<LeadBound<Real>> bound = zone->bound(segments, tolerance);
        return bound && bound->most >= 0;
      };
      if (may_meet(std::max<Real>(1, room)) && may_meet(room / 16)) {
        return false;
      }
    }
    return true;
  }

  [[nodiscard]] Reaches bounds_at(std::size_t gate) const {
    return {posts_[0][gate].reach, posts_[1][gate].reach};
  }

  [[nodiscard]] Reaches estimates_at(std::size_t gate) const {
    return {posts_[0][gate].reach - view_.overshoot(0, posts_[0][gate]),
            posts_[1][gate].reach - view_.overshoot(1, posts_[1][gate])};
  }

  /// Rounding to a short number takes up to as much again as `room_`.
  bool is_level_clear(std::size_t first, std::size_t last) {
    const Reaches corner{posts_[0][first].reach, posts_[1][last].reach};
    return clears(corner, corner, 2 * room_);
  }

  /// The furthest gate to which a level piece can go; `first` itself if there is none.
  std::size_t level_until(std::size_t first) {
    std::size_t last = first;
    std::size_t stride = 1;
    for (bool grows = true; stride > 0; stride = grows ? 2 * stride : stride / 2) {
      if (last + stride < gates_.size() && is_level_clear(first, last + stride)) {
        last += stride;
      } else {
        grows = false;
      }
    }
    return last;
  }

  /// Makes the step between two gates more likely to clear the zones.
  void mend(std::size_t first, std::size_t last,
            std::vector<std::pair<std::size_t, Post<Real>>>& to_split) {
    const std::array ends{estimates_at(first), estimates_at(last)};
    const Real before = room_;
    while (!clears(ends[0], ends[0], 8 * room_) || !clears(ends[1], ends[1], 8 * room_)) {
      if (room_ /= 2; room_ < least_room_) {
        throw PrecisionExhausted("the separator has no room");
      }
    }
    if (room_ != before) {
      return;
    }
    if (!clears(ends[0], ends[1], 4 * room_)) {
      const Rational half = (gates_[last].time - gates_[first].time) / 2;
      view_.add_gate(round_to(gates_[first].time + half, power_of_ten(decimal_exponent(half)),
                              Round::nearest));
      return;
    }
    std::optional<std::pair<Real, std::pair<std::size_t, Post<Real>>>> worst;
    for (const std::size_t gate : {first, last}) {
      for (std::size_t side = 0; side < 2; ++side) {
        const Post<Real>& post = posts_.at(side)[gate];
        if (const Real error = view_.overshoot(side, post); !worst || error > worst->first) {
          worst = {error, {side, post}};
        }
      }
    }
    to_split.push_back(worst.value().second);
  }

  bool try_steps(std::vector<Step>& steps) {
    constexpr std::size_t most_rounds = 20 * std::numeric_limits<Real>::digits;
    if (++rounds_ > most_rounds) {
      throw PrecisionExhausted("the separator is stuck");
    }
    gates_ = view_.place_gates();
    posts_ = {view_.posts(0, gates_), view_.posts(1, gates_)};
    steps.clear();
    std::vector<std::pair<std::size_t, Post<Real>>> to_split;
    bool is_whole = true;
    for (std::size_t first = 0; steps.empty() || first + 1 < gates_.size();
         first = steps.back().last) {
      const std::size_t next = std::min(first + 1, gates_.size() - 1);
      const std::size_t level = level_until(first);
      steps.push_back({first, std::max(next, level), level > first});
      if (level == first && !clears(bounds_at(first), bounds_at(next), 2 * room_)) {
        is_whole = false;
        mend(first, next, to_split);
      }
    }
    for (const auto& [side, post] : to_split) {
      envelopes_.at(side).split(post.cell, post.share);
    }
    return is_whole;
  }

  std::array<Envelope<Real>, 2>& envelopes_;
  Hazards& hazards_;
  GatePosts<Real> view_;
  Real least_room_, room_;            // between the curves and the envelopes
  std::vector<Real> furthest_front_;  // of each pair of legs
  std::vector<Real> nearest_rear_;    // of the pairs of legs from each one on
  std::vector<Gate<Real>> gates_;
  std::array<std::vector<Post<Real>>, 2> posts_;
  std::size_t rounds_ = 0;
};

}  // namespace

template <class Real>
std::vector<Piece> clearing_curves(std::array<Envelope<Real>, 2>& envelopes, Hazards& hazards,
                                   const Rational& gap) {
  return CurveBuilder<Real>(envelopes, hazards, gap).build();
}

template decltype(clearing_curves<double>) clearing_curves<double>;
template decltype(clearing_curves<Wide>) clearing_curves<Wide>;

}  // namespace etagap::solver
