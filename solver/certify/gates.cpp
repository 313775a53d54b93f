#include "etagap/solver/certify/gates.hpp"

#include <algorithm>
#include <optional>

namespace etagap::solver {
namespace {

/// The bound that one cell puts on one aircraft's reach at a gate.
template <class Real>
struct Post {
  Real reach;
  std::uint32_t cell;
  Real share;  // of the cell
};

template <class Real>
class GateBuilder {
 public:
  GateBuilder(std::array<Envelope<Real>, 2>& envelopes, const Rational& gap)
      : envelopes_(envelopes),
        gap_(gap),
        first_(first_entry(envelopes[1].passages())),
        last_(last_exit(envelopes[0].passages()) - gap) {}

  /// rear's reach <= floor < ceiling <= -(front's reach) - margin, at each gate.
  /// Fills `gates` from the envelopes as they are. If some are shut, refines there and says so.
  bool try_to_open(const Real& margin, std::vector<Gate<Real>>& gates) {
    gates = place_gates();
    const std::vector<Post<Real>> front = posts(0, gates);
    const std::vector<Post<Real>> rear = posts(1, gates);
    const Real narrowest = 8 * (envelopes_[0].noise().reach + envelopes_[1].noise().reach);
    std::array<std::vector<Post<Real>>, 2> to_split;
    for (std::size_t index = 0; index < gates.size(); ++index) {
      Gate<Real>& gate = gates[index];
      gate.floor = rear[index].reach;
      gate.ceiling = -front[index].reach - margin;
      if (gate.ceiling - gate.floor <= narrowest) {
        const Real front_error = overshoot(0, front[index]);
        const Real rear_error = overshoot(1, rear[index]);
        if (gate.ceiling - gate.floor + front_error + rear_error <= narrowest) {
          throw PrecisionExhausted("the separator has no room");
        }
        to_split[front_error >= rear_error ? 0 : 1].push_back(
            front_error >= rear_error ? front[index] : rear[index]);
      }
    }
    for (std::size_t side = 0; side < 2; ++side) {
      for (const Post<Real>& post : to_split[side]) {
        envelopes_[side].split(post.cell, post.share);
      }
    }
    return to_split[0].empty() && to_split[1].empty();
  }

 private:
  struct Span {
    std::uint32_t cell;
    Rational from, to;  // on the rear's clock
  };

  std::vector<Gate<Real>> place_gates() {
    std::vector<const Rational*> times{&first_, &last_};
    for (std::size_t side = 0; side < 2; ++side) {
      update_spans(side);
      for (const Span& span : spans_[side]) {
        times.insert(times.end(), {&span.from, &span.to});
      }
    }
    std::erase_if(times, [&](const Rational* time) { return *time < first_ || *time > last_; });
    std::ranges::sort(times,
                      [](const Rational* one, const Rational* other) { return *one < *other; });
    std::vector<Gate<Real>> gates;
    gates.reserve(times.size());
    for (const Rational* time : times) {
      if (gates.empty() || gates.back().time != *time) {
        gates.push_back({*time, as_float(*time), 0, 0});
      }
    }
    return gates;
  }

  /// Keeps `spans_` at the leaves of the envelope's tree.
  void update_spans(std::size_t side) {
    const std::vector<Cell<Real>>& cells = envelopes_[side].cells();
    const auto is_leaf = [&](std::uint32_t cell) {
      return cells[cell].children == Cell<Real>::none;
    };
    std::erase_if(spans_[side], [&](const Span& span) { return !is_leaf(span.cell); });
    const Rational shift = side == 0 ? gap_ : 0;
    for (std::uint32_t& index = seen_[side]; index < cells.size(); ++index) {
      if (is_leaf(index)) {
        const Phase<Real>& phase = envelopes_[side].phases()[cells[index].phase];
        spans_[side].push_back({index, time_at(phase, cells[index].from) - shift,
                                time_at(phase, cells[index].to) - shift});
      }
    }
  }

  static Real as_float(const Rational& value) {
    return from_rational<Interval<Real>>(value).lower();
  }

  /// At each gate, the greatest reach that the rear has had so far, or that the front has to come.
  [[nodiscard]] std::vector<Post<Real>> posts(std::size_t side,
                                              const std::vector<Gate<Real>>& gates) const {
    std::vector<Post<Real>> result(gates.size(), {std::numeric_limits<Real>::lowest(), 0, 0});
    for (const Span& span : spans_[side]) {
      const auto& ends = envelopes_[side].cells()[span.cell].ends;
      const Real from = as_float(span.from);
      const Real width = as_float(span.to) - from;
      auto gate = std::ranges::lower_bound(gates, span.from, {}, &Gate<Real>::time);
      for (; gate != gates.end() && gate->time <= span.to; ++gate) {
        const Real share = gate->time == span.to ? 1
                           : width > 0           ? (gate->at - from) / width
                                                 : Real(0);
        const Real reach = ends[0].reach + share * (ends[1].reach - ends[0].reach);
        Post<Real>& post = result[static_cast<std::size_t>(gate - gates.begin())];
        if (reach > post.reach) {
          post = {reach, span.cell, share};
        }
      }
    }
    for (std::size_t step = 1; step < result.size(); ++step) {
      const std::size_t index = side == 1 ? step : result.size() - 1 - step;
      const Post<Real>& carried = result[side == 1 ? index - 1 : index + 1];
      if (carried.reach > result[index].reach) {
        result[index] = carried;
      }
    }
    return result;
  }

  [[nodiscard]] Real overshoot(std::size_t side, const Post<Real>& post) const {
    const Cell<Real>& cell = envelopes_[side].cells()[post.cell];
    const Real share = std::min<Real>(1, cell.from + post.share * (cell.to - cell.from));
    return post.reach - envelopes_[side].estimate_at(cell.phase, share).reach;
  }

  std::array<Envelope<Real>, 2>& envelopes_;
  Rational gap_, first_, last_;
  std::array<std::vector<Span>, 2> spans_;
  std::array<std::uint32_t, 2> seen_{};
};

}  // namespace

template <class Real>
std::vector<Gate<Real>> open_gates(std::array<Envelope<Real>, 2>& envelopes, const Rational& gap,
                                   const Rational& margin) {
  GateBuilder<Real> builder(envelopes, gap);
  const Real kept_apart = from_rational<Interval<Real>>(margin).upper();
  std::vector<Gate<Real>> gates;
  while (!builder.try_to_open(kept_apart, gates)) {
    if (gates.size() > limits::leaves) {
      throw PrecisionExhausted("the separator needs too many pieces");
    }
  }
  return gates;
}

template std::vector<Gate<double>> open_gates(std::array<Envelope<double>, 2>&, const Rational&,
                                              const Rational&);
template std::vector<Gate<Wide>> open_gates(std::array<Envelope<Wide>, 2>&, const Rational&,
                                            const Rational&);

}  // namespace etagap::solver
