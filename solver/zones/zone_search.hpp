#pragma once

#include <deque>

#include "etagap/solver/zones/hazards.hpp"

namespace etagap::solver {

/// The search on a network, for the greatest lead. The constraint has a part for each pair of legs,
/// and for each condition on each run and each stretch, and each part is convex. A stretch holds
/// more than the places that touch, so it only bounds the lead. A probe at two of them attains one.
template <class Real>
class ZoneSearch final : public Search<Real> {
 public:
  /// It takes the duties whose conditions are among `matchups`. `hazards` must outlive this.
  ZoneSearch(std::span<const Matchup<Real>> matchups, Hazards& hazards);

  [[nodiscard]] Moment moment() const override;
  [[nodiscard]] bool is_rough() const override;

  /// The stretches that cover the places that touch, as they are now, in a certificate's order.
  [[nodiscard]] std::vector<Duty> stretches() const;

  /// For all sections, as a separator needs them.
  [[nodiscard]] std::array<Envelope<Real>, 2> whole_envelopes(const Duty& duty) const;

 private:
  using Base = Search<Real>;
  using Base::cell;
  using typename Base::Candidate, typename Base::Pair, typename Base::Shares;

  struct Part {
    Duty duty{};
    std::optional<Frontier<Real>> line{};  // for `stopping` and `order`
    std::optional<Cover> cover{};          // for a stretch
    std::optional<LegPair> legs{};         // for a probe
    std::array<std::optional<Guard>, 2> guards{};
    std::size_t steps = 0;
    bool is_halved = false, is_retired = false;
  };

  /// A probe within the stretch of one of `outer`'s parts.
  ZoneSearch(const ZoneSearch& outer, std::uint32_t index, const Touch& touch);

  void push(Pair pair) override;
  void look_near(const Pair& pair, const Shares& shares,
                 const std::array<Point<Real>, 2>& points) override;
  void describe(const Pair& pair, Moment& moment) const override;
  bool sharpen(const Pair& pair) override;
  [[nodiscard]] Real least_width(const Pair& pair) const override;

  void add_part(Part part);
  void add_within(Part part, std::array<Envelope<Real>, 2> envelopes, std::vector<Pair> pairs);
  std::uint32_t enlist(Part part, std::array<Envelope<Real>, 2> envelopes);
  [[nodiscard]] Part stretch_part(Condition condition, const Cover& cover) const;
  [[nodiscard]] const Matchup<Real>* matchup_for(Condition condition) const;
  [[nodiscard]] std::array<Envelope<Real>, 2> envelopes_for(
      const Duty& duty, const std::array<std::optional<Guard>, 2>& guards) const;
  std::optional<Candidate> candidate_near(const Pair& pair, const Shares& shares,
                                          const std::array<Point<Real>, 2>& points,
                                          const Real& width);
  bool sharpen_stretch(const Pair& pair);
  void probe(const Pair& pair, const Shares& shares);
  void halve(std::uint32_t index);

  [[nodiscard]] bool is_legs(const Pair& pair) const {
    return !is_rss(parts_[pair.envelopes].duty);
  }
  [[nodiscard]] bool is_stretch(const Pair& pair) const {
    return parts_[pair.envelopes].cover.has_value();
  }
  [[nodiscard]] bool is_beaten(const Pair& pair) const {
    return this->found() && pair.bound < this->found()->objective;
  }
  /// Null if any states that count are too close.
  Frontier<Real>* frontier(const Pair& pair);
  [[nodiscard]] Real tolerance(const Pair& pair) const;

  std::vector<Matchup<Real>> matchups_;
  Hazards& hazards_;
  std::deque<Part> parts_;        // by envelopes
  std::vector<Duty> unsearched_;  // stretches with no passage in their windows
  std::optional<Moment> probed_;  // of the best probe
  std::size_t halvings_ = 0;
};

}  // namespace etagap::solver
