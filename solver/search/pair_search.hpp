#pragma once

#include <array>
#include <optional>
#include <vector>

#include "etagap/solver/search/envelope.hpp"

namespace etagap::solver {

/// The two questions are one: maximise the sum of one coordinate of two states, while the sum of
/// the other plus an offset is not negative.
enum class Question {
  gap,    ///< the greatest lead t - s at which the margin is at most `offset`
  margin  ///< the greatest reach, which is minus the margin, at a lead of at least `-offset`
};

/// Where in time a pair of states lies, front then rear.
struct Moment {
  Condition condition = Condition::nmac;
  std::array<const Passage*, 2> passage{};
  std::array<Rational, 2> time;
};

/// A condition, with the front's course and the rear's. They must outlive a search.
template <class Real>
struct Matchup {
  Condition condition = Condition::nmac;
  std::array<const Course<Real>*, 2> courses{};
};

/// Best-first branch and bound over pairs of cells, for all conditions of a rule at once.
/// Over double it needs a live UpwardRounding from construction on.
template <class Real>
class PairSearch {
 public:
  PairSearch(const Problem& problem, std::span<const Matchup<Real>> matchups, Question question,
             const Rational& offset);
  PairSearch(const PairSearch&) = delete;
  PairSearch& operator=(const PairSearch&) = delete;
  ~PairSearch() = default;

  /// Refines until the best pair found is within `width` of `at_most()`, or until either lies on
  /// its own side of `verdict_at`, if given. Returns false if it stalls before either.
  bool refine(const Real& width, const std::optional<Interval<Real>>& verdict_at = std::nullopt);

  /// Whether no pair of states meets the constraint. Then nothing below has an answer.
  [[nodiscard]] bool is_empty() const { return heap_.empty(); }

  /// No pair of states does better than this.
  [[nodiscard]] Real at_most() const;

  /// What the best pair found certainly attains; nothing if it lies so exactly on the constraint
  /// that only rationals can tell.
  [[nodiscard]] std::optional<Real> at_least() const;

  /// That of the best pair found; or if the search has stalled, where `at_most()` comes from.
  [[nodiscard]] Moment moment() const;

  /// Sums of leads and of reaches that differ by less than these may differ by rounding alone.
  [[nodiscard]] const Point<Real>& noise() const { return noise_; }

  /// The front's and the rear's, for each matchup.
  std::vector<std::array<Envelope<Real>, 2>>& envelopes() { return envelopes_; }

 private:
  using Shares = std::array<Real, 2>;

  struct Pair {
    Real bound;
    std::uint32_t condition;
    std::array<std::uint32_t, 2> cells;
    Shares optimum;  // where on the two segments the bound is attained
    bool operator<(const Pair& other) const { return bound < other.bound; }
  };

  struct Candidate {
    Real objective;
    std::uint32_t condition;
    std::array<std::uint32_t, 2> phases;
    Shares shares;
  };

  [[nodiscard]] const Cell<Real>& cell(const Pair& pair, std::size_t side) const {
    return envelopes_[pair.condition][side].cells()[pair.cells[side]];
  }
  [[nodiscard]] bool is_tied() const {
    return envelopes_.back()[0].passages().front().ends.has_value();
  }
  [[nodiscard]] Moment moment_of(const Candidate& candidate) const;
  void push(Pair pair);
  std::size_t examine(const Pair& pair);
  Real offer(const Pair& pair, const Shares& shares, const std::array<Point<Real>, 2>& points);
  void offer_nearby(const Pair& pair, const Shares& shares,
                    const std::array<Point<Real>, 2>& points, const Real& shortfall);
  void offer_beyond(const Pair& pair, Shares shares);
  [[nodiscard]] bool is_settled(const std::optional<Interval<Real>>& verdict_at) const;

  Real Point<Real>::*objective_;
  Real Point<Real>::*constraint_;
  Interval<Real> offset_;
  std::vector<Condition> conditions_;
  std::vector<std::array<Envelope<Real>, 2>> envelopes_;
  Point<Real> noise_{};
  Real width_ = 0;
  std::vector<Pair> heap_;
  std::optional<Candidate> best_;
  std::size_t steps_ = 0, futile_steps_ = 0;
  bool stalled_ = false;
};

}  // namespace etagap::solver
