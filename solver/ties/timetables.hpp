#pragma once

#include "etagap/solver/ties/chain.hpp"
#include "etagap/solver/ties/fixed_flights.hpp"

namespace etagap::solver {

/// Looks for timetables that one aircraft can keep. Doubles guide it; what it returns is exact.
class Timetables {
 public:
  /// `problem` and `loose` must outlive this.
  Timetables(const Problem& problem, const std::vector<Passage>& loose, Role role, Rates rates)
      : problem_(&problem), loose_(&loose), role_(role), rates_(rates) {}

  /// Every waypoint as late as its window allows for the front, or as early for the rear.
  [[nodiscard]] Timetable edges() const;

  /// Timetables well inside what can be flown, to be tried in turn. Throws NoFlight if intervals
  /// show that there are none.
  std::vector<Timetable> central();

  /// A state that may not be on any flight. `speed_matters` is how many m/s are worth a second.
  struct Target {
    std::size_t section = 0;
    double way = 0, time = 0, speed = 0;
    std::optional<double> speed_matters;
    double pace = 0;  // the metres of reach that are worth a second
  };

  /// About how many seconds less dangerous than the target a flight must be, when it is there.
  double shortfall(const Target& target);

  /// Timetables for a flight that falls short of the target by at most `allowed`.
  std::vector<Timetable> near(const Target& target, double allowed);

 private:
  Chain<double>& root();
  [[nodiscard]] Chain<double> cut_at(const Target& target);
  bool aim(Chain<double>& chain, const Target& target, double allowed) const;
  [[nodiscard]] std::optional<Timetable> exact(const std::vector<double>& times, double room) const;

  const Problem* problem_;
  const std::vector<Passage>* loose_;
  Role role_;
  Rates rates_;
  std::optional<Chain<double>> root_;
};

}  // namespace etagap::solver
