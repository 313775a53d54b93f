#pragma once

#include <memory>
#include <tuple>

#include "etagap/solver/search/search.hpp"
#include "etagap/solver/zones/touching.hpp"

namespace etagap::solver {

/// What does not depend on the margin. `problem` must be a valid network, and outlive this.
struct Layout {
  explicit Layout(const Problem& network);

  const Problem& problem;
  Airspace airspace;
  std::vector<Run> runs;                      // none unless the rule has RSS
  std::array<std::vector<Rational>, 2> ways;  // of the waypoints
  std::unique_ptr<Touching> touching{};       // if places that touch may count
  std::array<Rational, 2> longest_stops{};    // then those of the front and the rear
};

/// Where places that touch decide a gap, its enclosure is about this wide, in seconds: each tenth
/// of it takes three times as many stretches.
inline Rational touching_width() { return {1, 125}; }
/// The same for a margin, in metres.
inline Rational touching_margin_width() { return {1, 2}; }

/// One separator's worth of a rule.
struct Duty {
  Condition condition = Condition::nmac;
  std::optional<Run> run{};
  TouchStretch ways{};  // for RSS: the run's, or else a stretch
};

inline bool is_rss(const Duty& duty) { return duty.condition != Condition::nmac; }

/// The pairs of states on a network whose margin is at most some value, or without one is finite.
class Hazards {
 public:
  Hazards(std::shared_ptr<const Layout> layout, std::optional<Rational> margin);

  [[nodiscard]] const Layout& layout() const { return *layout_; }
  /// The margin, or for an infinite one 0. It is what a query's offset must be.
  [[nodiscard]] Rational offset() const { return margin_.value_or(0); }

  /// As a certificate needs them, but for the stretches.
  [[nodiscard]] const std::vector<Duty>& duties() const { return duties_; }
  /// Those for which stretches must cover the places that touch.
  [[nodiscard]] std::vector<Condition> covering_conditions() const;

  /// No search of the stretches comes nearer than this, in seconds, unless it seeks a verdict. It
  /// is half of touching_width until the question itself has been widened.
  [[nodiscard]] double least_width() const { return least_width_; }
  void follow_question() { least_width_ = 0; }

  /// Whether all states that break a run's duty also break RSS at places that touch and count.
  [[nodiscard]] bool is_within_touches(const Duty& duty) const;

  /// For a duty of RSS.
  [[nodiscard]] Guard guard(const Duty& duty, Role role) const;
  /// The same, without the sections in which no flight has its greatest lead.
  [[nodiscard]] Guard narrow_guard(const Duty& duty, Role role) const;
  /// Its condition is broken where the two reaches add up to at least minus this.
  [[nodiscard]] Rational offset_on(const Duty& duty) const;

  [[nodiscard]] Rational rear_stop(const Sighting& rear) const;

  /// The pairs of legs that may be too close, in order.
  [[nodiscard]] const std::vector<LegPair>& legs() const { return legs_; }

  /// The front's greatest position and the rear's least for one of them, from its ends alone.
  template <class Real>
  [[nodiscard]] Spot<Real> corner(std::size_t index) const {
    const auto& ends = std::get<Known<Real>>(known_).ends;
    return {ends[0][legs_[index].front], ends[1][legs_[index].rear]};
  }

  /// Worked out at the first call, which is what makes it known. Null if they are never too close.
  template <class Real>
  Frontier<Real>* frontier(std::size_t index);
  template <class Real>
  [[nodiscard]] bool is_known(std::size_t index) const {
    return std::get<Known<Real>>(known_).is_known[index];
  }

  /// Call it before those three.
  template <class Real>
  void prepare();

  /// At most `offset()` just if the witness's states break the rule at the moment's place, which
  /// this adds to it. `sides_apart` is the front's side less the rear's, each on its own route.
  [[nodiscard]] Rational judge(const Moment& moment, const Rational& sides_apart,
                               Witness& witness) const;

 private:
  [[nodiscard]] Rational judge_touch(const Moment& moment, const Rational& sides_apart,
                                     Witness& witness) const;

  template <class Real>
  struct Known {
    std::array<std::vector<Real>, 2> ends;  // by leg
    std::vector<bool> is_known;
    std::vector<std::unique_ptr<Frontier<Real>>> frontiers;
  };

  std::shared_ptr<const Layout> layout_;
  std::optional<Rational> margin_, distance_;
  double least_width_ = 0;
  std::vector<Duty> duties_;
  std::vector<LegPair> legs_;
  std::tuple<Known<double>, Known<Wide>> known_;
};

/// The gap question for a margin, or without one for any finite margin.
Query network_query(std::shared_ptr<const Layout> layout, const std::optional<Rational>& margin,
                    const Rational& width);

}  // namespace etagap::solver
