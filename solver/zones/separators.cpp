#include "etagap/solver/zones/separators.hpp"

#include "etagap/solver/certify/cell_proofs.hpp"
#include "etagap/solver/certify/gates.hpp"
#include "etagap/solver/certify/separator.hpp"
#include "etagap/solver/precision.hpp"
#include "etagap/solver/zones/curves.hpp"

namespace etagap::solver {
namespace {

/// A step from -1 to 1, after the last state of the front that counts and before the rear's first.
template <class Real>
std::vector<Piece> turn_pieces(std::array<Envelope<Real>, 2>& envelopes, const Rational& gap) {
  using Span = typename GatePosts<Real>::Span;
  GatePosts<Real> view(envelopes, gap);
  while (true) {
    const std::vector<Gate<Real>> gates = view.place_gates();
    const auto front = std::ranges::max_element(view.spans(0), {}, &Span::to);
    const auto rear = std::ranges::min_element(view.spans(1), {}, &Span::from);
    if (front == view.spans(0).end() || rear == view.spans(1).end()) {
      throw PrecisionExhausted("no state reaches a run");
    }
    if (const Rational third = (rear->from - front->to) / 3; third > 0) {
      const Rational turn = simplest_between(front->to + third, rear->from - third);
      return {{{std::min(gates.front().time, turn), -1}, {turn, -1}, {}, {}},
              {{turn, 1}, {std::max(gates.back().time, turn), 1}, {}, {}}};
    }
    const Real far = -Envelope<Real>::nowhere() / 2;
    const bool front_is_loose = view.overshoot(0, {0, front->cell, 1}) > far;
    const bool rear_is_loose = view.overshoot(1, {0, rear->cell, 0}) > far;
    if (!front_is_loose && !rear_is_loose) {
      throw PrecisionExhausted("the separator has no room");
    }
    // Beside a cell that is as thin as can be, the other may yet give way.
    if (front_is_loose && (!rear_is_loose || front->to - front->from >= rear->to - rear->from)) {
      envelopes[0].split(front->cell, 1);
    } else {
      envelopes[1].split(rear->cell, 0);
    }
  }
}

template <class Real>
std::vector<Piece> run_pieces(std::array<Envelope<Real>, 2>& envelopes, const Hazards& hazards,
                              const Duty& duty, const Rational& gap) {
  std::vector<Knot> knots = thread_gates(open_gates(envelopes, gap, hazards.offset_on(duty)));
  for (Knot& knot : knots) {
    knot.value -= duty.ways.rear_start;
  }
  std::vector<Piece> pieces;
  pieces.reserve(knots.size());
  for (std::size_t index = 1; index < knots.size(); ++index) {
    pieces.push_back({knots[index - 1], knots[index], {}, {}});
  }
  return pieces;
}

/// Adds one aircraft's cell proofs to a separator's pieces.
template <class Real>
class SideProver {
 public:
  SideProver(const Hazards& hazards, const Duty& duty, Role role, const Envelope<Real>& envelope)
      : hazards_(hazards),
        duty_(duty),
        role_(role),
        prover_(agility_of(plan_of(hazards.layout().problem, role).aircraft,
                           rates_for(hazards.layout().problem.method, duty.condition)),
                envelope, role) {
    if (is_rss(duty)) {
      guard_ = hazards.guard(duty, role);
      add_stop_line(hazards.layout().problem, 0, stopping_);
    }
  }

  void add_proofs(Piece& piece, const Rational& gap) {
    const bool is_front = role_ == Role::front;
    const Rational shift = is_front ? gap : 0;
    const Knot from{piece.from.time + shift, ceiling(piece, false)};
    const Knot to{piece.to.time + shift, ceiling(piece, true)};
    // As the checker has it: the lowest of the ceiling is at the front's end and the rear's start.
    const bool all_settled =
        duty_.condition == Condition::turns && (piece.from.value < 0) == is_front;
    (is_front ? piece.front : piece.rear) =
        prover_.prove_below(from, to, [&](const Passage& passage) {
          return all_settled || is_settled(passage, is_front ? to.value : from.value);
        });
  }

 private:
  /// What the reach must stay below, at the piece's start or its end.
  [[nodiscard]] Rational ceiling(const Piece& piece, bool at_end) const {
    const Rational& value = (at_end ? piece.to : piece.from).value;
    if (!is_rss(duty_)) {
      const Range& ahead = piece.ahead.value();
      return role_ == Role::front ? Rational(-(at_end ? ahead.most : ahead.least)) : value;
    }
    if (duty_.condition == Condition::turns) {
      return -vast_margin();  // so that only the guard can help
    }
    return role_ == Role::front ? Rational(-value - duty_.ways.front_start - hazards_.offset())
                                : value + duty_.ways.rear_start;
  }

  [[nodiscard]] bool is_settled(const Passage& passage, const Rational& ceiling) const {
    if (role_ == Role::front) {
      return (guard_ && passage.section >= guard_->sections) || -passage.start < ceiling;
    }
    const Rational end = passage.start + *passage.length;
    if (!guard_) {
      return end < ceiling;
    }
    const Rational stop = end + speed_part(stopping_.overrun.value(), *passage.v_max);
    return stop < guard_->line || (duty_.condition == Condition::stopping ? stop : end) < ceiling;
  }

  const Hazards& hazards_;
  const Duty& duty_;
  Role role_;
  PieceProver<Real> prover_;
  std::optional<Guard> guard_;
  Dynamics<Rational> stopping_{};
};

template <class Real>
Separator separator_for(const Duty& duty, std::array<Envelope<Real>, 2>& both, Hazards& hazards,
                        const Rational& gap) {
  Separator separator{duty.condition, {}, duty.run};
  if (is_rss(duty) && !duty.run) {
    separator.stretch = duty.ways;
  }
  if (gap > last_exit(both[0].passages()) - first_entry(both[1].passages())) {
    return separator;
  }
  separator.pieces = !is_rss(duty)                        ? clearing_curves(both, hazards, gap)
                     : duty.condition == Condition::turns ? turn_pieces(both, gap)
                                                          : run_pieces(both, hazards, duty, gap);
  for (const Role role : {Role::front, Role::rear}) {
    SideProver<Real> prover(hazards, duty, role, both.at(static_cast<std::size_t>(role)));
    for (Piece& piece : separator.pieces) {
      prover.add_proofs(piece, gap);
    }
  }
  return separator;
}

}  // namespace

template <class Real>
std::vector<Separator> network_separators(Search<Real>& search, Hazards& hazards,
                                          const Rational& gap) {
  std::vector<Separator> separators;
  for (const Duty& duty : hazards.duties()) {
    separators.push_back(
        separator_for(duty, search.envelopes().at(separators.size()), hazards, gap));
  }
  const auto& zones = dynamic_cast<const ZoneSearch<Real>&>(search);
  for (const Duty& duty : zones.stretches()) {
    std::array<Envelope<Real>, 2> both = zones.whole_envelopes(duty);
    separators.push_back(separator_for(duty, both, hazards, gap));
  }
  return separators;
}

template decltype(network_separators<double>) network_separators<double>;
template decltype(network_separators<Wide>) network_separators<Wide>;

}  // namespace etagap::solver
