#pragma once

#include <optional>
#include <vector>

#include "etagap/certs/certificate.hpp"
#include "etagap/solver/bounds/reach.hpp"

namespace etagap::solver {

/// The time at which an aircraft crosses each waypoint.
using Timetable = std::vector<Rational>;

/// Flights that keep one timetable. With the times fixed, a blend of two flights is a flight, so
/// the speeds at a waypoint form a range. These ranges are inner ones: every speed in them is
/// flown.
class FixedFlights {
 public:
  /// Nothing if no flight was found. Floats of the type `Real` guide the search; over double it
  /// needs a live UpwardRounding. `loose` must outlive the result.
  template <class Real>
  static std::optional<FixedFlights> find(const Problem& problem, const std::vector<Passage>& loose,
                                          Role role, Rates rates, Timetable timetable,
                                          const Real& grain);

  [[nodiscard]] const Timetable& timetable() const { return timetable_; }

  /// Every state of this passage is on a whole flight. Nothing if rounding has left it no state.
  [[nodiscard]] std::optional<Passage> passage(std::size_t section) const;

  /// A whole flight through a state of passage(state.section), or any one.
  [[nodiscard]] WholeFlight through(const Sighting& state) const;
  [[nodiscard]] WholeFlight any() const;

 private:
  FixedFlights(const std::vector<Passage>& loose, Agility agility, Timetable timetable)
      : loose_(&loose), agility_(std::move(agility)), timetable_(std::move(timetable)) {}

  template <class Real>
  bool pass(const std::vector<Range>& allowed, bool forward, const Real& grain);

  const std::vector<Passage>* loose_;
  Agility agility_;
  Timetable timetable_;
  std::vector<Range> from_entry_, to_exit_;  // speeds that can be reached, and that lead on
};

}  // namespace etagap::solver
