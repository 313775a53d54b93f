#pragma once

#include <map>
#include <optional>
#include <vector>

#include "etagap/traffic/capacity.hpp"

namespace etagap {

/// The loads of the flights that a planner has placed, on each waypoint that has a capacity.
class Bookings {
 public:
  /// Books the fixed flights. The rules and the requests must outlive this.
  Bookings(const RuleFile& rules, const Schedule& requests);

  [[nodiscard]] const Capacities& capacities() const { return capacities_; }

  /// Every entry from the one asked about until just before `entry` overloads the counter.
  struct Wait {
    Rational entry;
    std::size_t counter = 0;
  };

  /// Nothing if the flight overloads no waypoint at that entry. Throws an InputError if it does so
  /// at every entry, by itself.
  [[nodiscard]] std::optional<Wait> wait_for(std::size_t flight, const Rational& entry);

  void book(std::size_t flight, const Rational& entry);

 private:
  /// One counter's loads through time.
  class Diary {
   public:
    explicit Diary(Capacity capacity) : capacity_(std::move(capacity)) {}

    void add(const Rational& from, const Rational& until);

    /// The end of a spell between the two times that has no room for so many more loads.
    [[nodiscard]] std::optional<Rational> busy_until(const Rational& from, const Rational& until,
                                                     std::size_t more) const;

   private:
    void mark_full(Rational from, Rational until);

    Capacity capacity_;
    std::map<Rational, std::size_t> loads_;  // from each time until the next
    /// From each time until its value there is no room. A pause that no load fits in is part of the
    /// spell, so a whole queue is passed in one step.
    std::map<Rational, Rational> full_;
  };

  /// A time for which `count` loads of one flight lie on each other.
  struct Demand {
    Load load;
    std::size_t count = 1;
  };

  [[nodiscard]] std::vector<Demand> demands_of(const Flight& flight) const;

  const Schedule& requests_;
  Capacities capacities_;
  std::vector<Diary> diaries_;
  std::optional<std::size_t> asking_;  // the flight whose demands are kept
  std::vector<Demand> demands_;
};

}  // namespace etagap
