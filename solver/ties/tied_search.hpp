#pragma once

#include <list>
#include <memory>

#include "etagap/solver/certify/attained.hpp"
#include "etagap/solver/ties/cases.hpp"
#include "etagap/solver/ties/timetables.hpp"

namespace etagap::solver {

/// Encloses a question's answer over whole flights. The upper end comes from passages that hold
/// every flight, and the lower from two timetables that can be flown. Where the two are apart, the
/// worst pair of cases is split. Over double it needs a live UpwardRounding.
template <class Real>
class TiedSearch {
 public:
  /// Throws NoFlight if a plan cannot be flown. `problem` must outlive this.
  TiedSearch(const Problem& problem, Query query);
  TiedSearch(const TiedSearch&) = delete;
  TiedSearch& operator=(const TiedSearch&) = delete;
  ~TiedSearch() = default;

  /// Brings the ends within the width of each other, if that takes no more than a set effort. It
  /// tries harder while `threshold` lies between them, and with `only_sign` stops once it does not.
  void refine(const std::optional<Rational>& threshold = std::nullopt, bool only_sign = false);

  /// Asks another question, and keeps the cases that were split so far.
  void ask(Query query);

  [[nodiscard]] bool has_windows() const;

  /// Whether it is windows that keep the ends apart, so that more digits would not help.
  [[nodiscard]] bool is_held_by_windows() const { return has_windows() && !lacks_digits_; }

  /// Whether places that touch have widened the question to touching_width.
  [[nodiscard]] bool is_rough() const { return is_rough_; }

  /// Gives the upper end; it is empty if no pair of flights meets the constraint.
  Search<Real>& search() { return *search_; }

  /// Gives the lower end; null if no pair of flights was found.
  Attained* attained() { return best_ ? &best_->attained.value() : nullptr; }

  /// No larger gap lets the two be on the route together.
  [[nodiscard]] Rational stay() const;

  /// Adds to a certificate what its separators rest on.
  void add_ties(Certificate& certificate) const;

  using Flights = std::array<std::shared_ptr<const FixedFlights>, 2>;

  /// What is behind `attained`. It outlasts the question.
  struct Best {
    Flights flights;
    std::array<std::vector<Passage>, 2> passages;
    std::optional<Attained> attained;
  };
  [[nodiscard]] const std::shared_ptr<Best>& best() const { return best_; }

  /// Adds whole flights to a certificate, through its witness if `best` gave one.
  void add_flights(Certificate& certificate, const Best* best) const;

 private:
  /// One aircraft at some rates.
  struct Side {
    Role role;
    Rates rates;
    bool has_windows;
    std::optional<CaseTree<Real>> cases;  // nothing while the loose passages will do
    Timetables timetables;
    Transit<Real> transit;
    std::optional<std::shared_ptr<const FixedFlights>> along_edges;  // null if it cannot be flown
    bool is_stale = true;
  };

  /// Two cases, with a bound on their objective and the states that reach it.
  struct Rivals {
    Real bound;
    std::array<std::size_t, 2> cases;
    std::array<Timetables::Target, 2> targets;
    bool operator<(const Rivals& other) const { return bound < other.bound; }
  };

  [[nodiscard]] Side& side(Condition condition, std::size_t role);
  /// The search of all cases may spend half of the width, and those for its two ends a quarter
  /// each.
  [[nodiscard]] Rational whole_width() const { return query_.width / 2; }
  [[nodiscard]] Rational part_width() const { return query_.width / 4; }
  void tie(Side& side);
  void bound_all();
  void bound_once();
  [[nodiscard]] std::unique_ptr<Search<Real>> search_for(
      std::span<const Matchup<Real>> matchups) const;
  [[nodiscard]] bool is_within(const Real& bound, const Rational& width) const;
  std::shared_ptr<const FixedFlights> first_flown(Side& side, std::vector<Timetable> timetables);
  std::shared_ptr<const FixedFlights> along_edges(Side& side);
  std::shared_ptr<const FixedFlights> any_flights(Side& side);
  std::shared_ptr<const FixedFlights> flights_near(Side& side, const Timetables::Target& target,
                                                   double spare, double& shortfall);
  [[nodiscard]] const Rational& lower() const { return best_->attained.value().value(); }
  bool try_moment(const Flights& flights);
  void try_flights(Condition condition, const Flights& flights,
                   const std::array<std::size_t, 2>& sections);
  void try_longest_stay();
  void add_rivals(Condition condition, const std::array<std::size_t, 2>& cases,
                  std::vector<Rivals>& heap);
  std::array<double, 2> try_near(Condition condition, const Rivals& rivals, const Rational& width);
  bool split_one(Condition condition, const Rivals& rivals,
                 const std::array<double, 2>& shortfalls);
  using Sizes = std::array<std::size_t, 2>;
  [[nodiscard]] Sizes sizes(Condition condition);
  bool undo_if_worse(Condition condition, const Sizes& sizes, const Real& before,
                     const Real& after);
  void narrow_to(const Rational& width, std::size_t most_splits);
  [[nodiscard]] bool is_done(const Rational& width);
  bool close_in(const Moment& moment, const Rational& width, std::size_t most_splits);
  [[nodiscard]] double in_seconds(const Rational& amount, const Rivals& rivals) const;

  const Problem& problem_;
  Query query_;
  Real grain_;
  std::array<std::vector<Passage>, 2> loose_;
  std::list<Side> sides_;
  Flights samples_;  // at the gentlest rates
  std::unique_ptr<Search<Real>> search_;
  std::shared_ptr<Best> best_;
  std::optional<Rational> enough_below_, enough_from_;  // ends that settle what was asked
  std::size_t splits_ = 0, improvements_ = 0;
  bool lacks_digits_ = false, is_rough_ = false;
};

/// The passages that bound an aircraft's flights under one condition, before any is split.
/// It needs a live UpwardRounding.
std::vector<Passage> passages_for(const Problem& problem, Condition condition, Role role);

}  // namespace etagap::solver
