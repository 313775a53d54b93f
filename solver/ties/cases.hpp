#pragma once

#include <deque>
#include <optional>

#include "etagap/solver/search/envelope.hpp"
#include "etagap/solver/ties/chain.hpp"

namespace etagap::solver {

/// One aircraft's flights at some rates, sorted into cases. Each section starts as one case, which
/// holds all flights. Splitting a case at some speed or time nearby gives two tighter passages.
template <class Real>
class CaseTree {
 public:
  static constexpr std::size_t none = SIZE_MAX;

  /// The first cases are the sections, in order. `problem` and `loose` must outlive the tree.
  /// Throws NoFlight if narrowing leaves none.
  CaseTree(const Problem& problem, const std::vector<Passage>& loose, Role role, Rates rates,
           const Real& grain);

  [[nodiscard]] bool has_windows() const { return chain_.has_windows(); }
  [[nodiscard]] bool is_leaf(std::size_t index) const { return cases_[index].children == none; }

  /// Nothing if the case holds no flight.
  [[nodiscard]] const std::optional<Passage>& passage(std::size_t index) const {
    return cases_[index].passage;
  }

  /// The cases below one that are not split and have a passage, in the order of a certificate.
  [[nodiscard]] std::vector<std::size_t> leaves(std::size_t index) const;
  [[nodiscard]] std::vector<Passage> passages() const;

  /// What a split is to achieve: that at `time`, the reach falls by what `loss` seconds are worth
  /// at `speed`.
  struct Aim {
    Condition condition = Condition::nmac;
    Real time, speed, loss;
    Real grain;  // narrowing stops at changes smaller than this
    bool only_halves = false;
  };

  struct Split {
    std::size_t slot = 0;
    Real value, score;
    bool helps = false;  // whether both parts' reach falls
  };

  /// The most promising way to split a case, by trying many.
  [[nodiscard]] std::optional<Split> best_split(std::size_t index, const Aim& aim);
  void split(std::size_t index, const Split& split, const Real& enough);

  /// Takes back the splits since there were only `count` cases.
  [[nodiscard]] std::size_t size() const { return cases_.size(); }
  void undo_to(std::size_t count);

  [[nodiscard]] Ties ties() const;

 private:
  using Change = typename Chain<Real>::Change;

  struct Case {
    std::size_t section = 0, parent = none;
    std::size_t children = none;  // the first of two
    std::vector<Change> changes;  // from its parent: the split, and what follows from it
    std::optional<Passage> passage;
  };

  void enter(std::size_t index);
  [[nodiscard]] Stretch stretch_for(std::size_t section) const;
  void narrow(std::size_t slot, Rational& least, Rational& most) const;
  [[nodiscard]] std::optional<Passage> passage_in(std::size_t section) const;
  [[nodiscard]] Real danger(std::size_t section, Dynamics<Real> dynamics, const Aim& aim) const;
  template <class Gain>
  void consider(std::size_t slot, const Aim& aim, const Gain& gain,
                std::optional<Split>& best) const;
  void add_steps(std::size_t index, Cases& cases) const;

  const Problem* problem_;
  const std::vector<Passage>* loose_;
  Role role_;
  Rates rates_;
  Chain<Real> chain_;
  std::size_t shared_changes_ = 0;  // those that hold for all flights
  std::deque<Case> cases_;
};

}  // namespace etagap::solver
