#include "etagap/solver/certify/gates.hpp"

#include <algorithm>
#include <optional>

namespace etagap::solver {
namespace {

/// Where no state of one aircraft counts, the separator need only keep clear of the other's.
template <class Real>
void close_open_ends(std::vector<Gate<Real>>& gates) {
  const Real far = -Envelope<Real>::nowhere() / 2;
  std::optional<std::array<Real, 2>> extent;
  for (const Gate<Real>& gate : gates) {
    for (const Real& value : {gate.floor, gate.ceiling}) {
      if (-far < value && value < far) {
        const auto [low, high] = extent.value_or(std::array{value, value});
        extent = {std::min(low, value), std::max(high, value)};
      }
    }
  }
  const auto [low, high] = extent.value_or(std::array<Real, 2>{});
  const Real room = high - low + 100;
  for (Gate<Real>& gate : gates) {
    gate.floor = std::max<Real>(gate.floor, low - room);
    gate.ceiling = std::min<Real>(gate.ceiling, high + room);
  }
}

/// rear's reach <= floor < ceiling <= -(front's reach) - margin, at each gate.
/// Fills `gates` from the envelopes as they are. If some are shut, refines there and says so.
template <class Real>
bool try_to_open(std::array<Envelope<Real>, 2>& envelopes, GatePosts<Real>& view,
                 const Real& margin, std::vector<Gate<Real>>& gates) {
  gates = view.place_gates();
  const std::vector<Post<Real>> front = view.posts(0, gates);
  const std::vector<Post<Real>> rear = view.posts(1, gates);
  const Real narrowest = 8 * (envelopes[0].noise().reach + envelopes[1].noise().reach);
  std::array<std::vector<Post<Real>>, 2> to_split;
  for (std::size_t index = 0; index < gates.size(); ++index) {
    Gate<Real>& gate = gates[index];
    gate.floor = rear[index].reach;
    gate.ceiling = -front[index].reach - margin;
    if (gate.ceiling - gate.floor <= narrowest) {
      const Real front_error = view.overshoot(0, front[index]);
      const Real rear_error = view.overshoot(1, rear[index]);
      if (gate.ceiling - gate.floor + front_error + rear_error <= narrowest) {
        throw PrecisionExhausted("the separator has no room");
      }
      const std::array posts{front[index], rear[index]};
      std::array errors{front_error, rear_error};
      for (std::size_t side = 0; side < 2; ++side) {
        errors.at(side) = envelopes.at(side).worth_of(posts.at(side).cell, errors.at(side));
      }
      const std::size_t side = errors[0] >= errors[1] ? 0 : 1;
      to_split.at(side).push_back(posts.at(side));
    }
  }
  for (std::size_t side = 0; side < 2; ++side) {
    for (const Post<Real>& post : to_split[side]) {
      envelopes[side].split(post.cell, post.share);
    }
  }
  return to_split[0].empty() && to_split[1].empty();
}

}  // namespace

template <class Real>
std::vector<Gate<Real>> open_gates(std::array<Envelope<Real>, 2>& envelopes, const Rational& gap,
                                   const Rational& margin) {
  GatePosts<Real> view(envelopes, gap);
  const Real kept_apart = from_rational<Interval<Real>>(margin).upper();
  std::vector<Gate<Real>> gates;
  while (!try_to_open(envelopes, view, kept_apart, gates)) {
    if (gates.size() > limits::leaves) {
      throw PrecisionExhausted("the separator needs too many pieces");
    }
  }
  close_open_ends(gates);
  return gates;
}

template decltype(open_gates<double>) open_gates<double>;
template decltype(open_gates<Wide>) open_gates<Wide>;

}  // namespace etagap::solver
