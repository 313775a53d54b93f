#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "etagap/solver/search/envelope.hpp"

namespace etagap::solver {

class Hazards;

/// The two questions are one: maximise the sum of one coordinate of two states, while the sum of
/// the other plus an offset is not negative.
enum class Question {
  gap,    ///< the greatest lead t - s at which the margin is at most `offset`
  margin  ///< the greatest reach, which is minus the margin, at a lead of at least `-offset`
};

/// A question, and how near its two ends must come. On a network it is always the gap, and
/// `hazards` says which states break the rule.
struct Query {
  Question question = Question::gap;
  Rational offset, width;
  std::shared_ptr<Hazards> hazards{};
};

/// Where in time a pair of states lies, front then rear.
struct Moment {
  Condition condition = Condition::nmac;
  std::array<const Passage*, 2> passage{};
  std::array<Rational, 2> time;
  // On a network:
  std::optional<LegPair> legs{};  // for NMAC, or for RSS where two places touch
  std::optional<Run> run{};
  std::optional<Rational> stop_line{};  // for `order`, before the rear comes to that place
  std::optional<Rational> end_line{};   // for `stopping`, if the front leaves it within a section
};

/// The condition whose side is an aircraft's reach. For `turns` that is its guard's.
inline Condition side_condition(Condition condition, Role role) {
  return condition != Condition::turns ? condition
         : role == Role::front         ? Condition::order
                                       : Condition::stopping;
}

template <class Num>
Dynamics<Num> dynamics_at(const Problem& problem, const Moment& moment, Role role) {
  const Passage* passage = moment.passage.at(static_cast<std::size_t>(role));
  Dynamics<Num> dynamics = std::move(
      dynamics_of<Num>(problem, side_condition(moment.condition, role), role, {passage, 1})
          .front());
  if (role == Role::rear && moment.stop_line) {
    add_stop_line(problem, *moment.stop_line, dynamics);
  }
  if (role == Role::front && moment.end_line) {
    add_end_line(*moment.end_line, dynamics);
  }
  return dynamics;
}

inline bool is_touch(const Moment& moment) {
  return moment.legs && moment.condition != Condition::nmac;
}

/// A condition, with the front's transit and the rear's. They must outlive a search.
template <class Real>
struct Matchup {
  Condition condition = Condition::nmac;
  std::array<const Transit<Real>*, 2> transits{};
};

/// Best-first branch and bound over pairs of cells, for all conditions of a rule at once. What
/// makes a pair of states break a condition is left to the two kinds of search.
/// Over double it needs a live UpwardRounding from construction on.
template <class Real>
class Search {
 public:
  Search() = default;
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  virtual ~Search() = default;

  /// Refines until the best pair found is within `width` of `at_most()`, or until either lies on
  /// its own side of `verdict_at`, if given. Returns false if it stalls before either.
  bool refine(const Real& width, const std::optional<Interval<Real>>& verdict_at = std::nullopt);

  /// Whether no pair of states meets the constraint. Then nothing below has an answer.
  [[nodiscard]] bool is_empty() const { return heap_.empty(); }

  /// No pair of states does better than this.
  [[nodiscard]] Real at_most() const;

  /// What the best pair found certainly attains; nothing if only rationals can tell.
  [[nodiscard]] virtual std::optional<Real> at_least() const { return std::nullopt; }

  /// That of the best pair found; or if the search has stalled, where `at_most()` comes from.
  [[nodiscard]] virtual Moment moment() const;

  /// Whether places that touch have a say in either end, which they leave wider apart than asked.
  [[nodiscard]] virtual bool is_rough() const { return false; }

  /// Sums of leads and of reaches that differ by less than these may differ by rounding alone.
  [[nodiscard]] const Point<Real>& noise() const { return noise_; }

  /// The front's and the rear's, for each separator that a certificate needs, in order.
  std::vector<std::array<Envelope<Real>, 2>>& envelopes() { return envelopes_; }

 protected:
  using Shares = std::array<Real, 2>;

  struct Pair {
    Real bound;
    std::uint32_t envelopes;
    std::array<std::uint32_t, 2> cells;
    Shares optimum;          // where on the two segments the bound is attained
    std::uint32_t part = 0;  // of the constraint, if it has several
    bool operator<(const Pair& other) const { return bound < other.bound; }
  };

  struct Candidate {
    Real objective;
    Pair pair;
    Shares shares;  // of the two phases
  };

  /// Bounds a pair, and keeps it unless no states in it meet the constraint.
  virtual void push(Pair pair) = 0;
  /// Looks for good states near those that give a pair's bound.
  virtual void look_near(const Pair& pair, const Shares& shares,
                         const std::array<Point<Real>, 2>& points) = 0;
  /// Says what a pair's envelopes and part stand for.
  virtual void describe(const Pair& pair, Moment& moment) const = 0;
  /// Whether the pair should be pushed again, since more is now known of its constraint.
  virtual bool sharpen(const Pair& /*pair*/) { return false; }

  /// The search ends once the best pair found is so near this one's bound, whatever was asked.
  [[nodiscard]] virtual Real least_width(const Pair& /*pair*/) const { return 0; }

  void add_envelopes(Envelope<Real> front, Envelope<Real> rear);
  void keep(const Pair& pair);
  void propose(const Candidate& candidate);
  /// Has the newest envelopes' pairs listed from now on, so that they can be retired.
  void list_pairs() {
    listed_.resize(envelopes_.size());
    listed_.back().emplace();
  }
  [[nodiscard]] const std::vector<Pair>& pairs_of(std::uint32_t envelopes) const {
    return listed_.at(envelopes).value().pairs;
  }
  /// Takes those pairs off the heap, and allows the steps for others in their place.
  std::vector<Pair> retire(std::uint32_t envelopes);
  void stall() { stalled_ = true; }
  [[nodiscard]] const Pair& top() const { return heap_.front(); }
  [[nodiscard]] Shares shares_of(const Pair& pair) const;
  [[nodiscard]] bool seeks_verdict() const { return seeks_verdict_; }
  /// Stalled or not.
  [[nodiscard]] const std::optional<Candidate>& found() const { return best_; }

  [[nodiscard]] const Envelope<Real>& envelope(const Pair& pair, std::size_t side) const {
    return envelopes_[pair.envelopes][side];
  }
  [[nodiscard]] const Cell<Real>& cell(const Pair& pair, std::size_t side) const {
    return envelope(pair, side).cells()[pair.cells[side]];
  }
  [[nodiscard]] Point<Real> estimate_at(const Pair& pair, std::size_t side,
                                        const Real& share) const {
    return envelope(pair, side).estimate_at(cell(pair, side).phase, share);
  }
  [[nodiscard]] bool is_tied() const {
    return envelopes_.back()[0].passages().front().ends.has_value();
  }
  /// Nothing if none was found, or the search has stalled.
  [[nodiscard]] const Candidate* best() const { return best_ && !stalled_ ? &*best_ : nullptr; }
  [[nodiscard]] const Real& width() const { return width_; }
  [[nodiscard]] std::size_t steps() const { return steps_; }
  [[nodiscard]] virtual Real objective_noise() const { return noise_.lead; }

 private:
  std::size_t examine(const Pair& pair);
  [[nodiscard]] bool is_settled(const std::optional<Interval<Real>>& verdict_at) const;
  void pop();

  struct Listed {
    std::vector<Pair> pairs;
    bool is_retired = false;  // its pairs leave the heap as they come to the top
  };
  Listed* listed_for(const Pair& pair);
  void pop_retired();

  std::vector<std::array<Envelope<Real>, 2>> envelopes_;
  Point<Real> noise_{};
  Real width_ = 0;
  std::vector<Pair> heap_;
  std::vector<std::optional<Listed>> listed_;  // by envelopes, as far as any are
  std::optional<Candidate> best_;
  std::size_t steps_ = 0, futile_steps_ = 0, retired_ = 0;
  bool stalled_ = false, seeks_verdict_ = false;
};

}  // namespace etagap::solver
