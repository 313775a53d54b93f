#pragma once

#include <vector>

#include "etagap/traffic/pairs.hpp"
#include "etagap/traffic/traffic.hpp"

// Which flights of a network need a proof, and where. The solver and the verifier both ask here.
namespace etagap {

/// When each flight of a schedule enters, which in a plan is not when it asked to.
using Entries = std::vector<Rational>;

Entries entries_of(const Schedule& schedule);

inline Rational gap_of_pair(const Entries& entries, const FlightPair& pair) {
  return entries[pair.rear] - entries[pair.front];
}

/// Two flights in a zone where windows do not keep them apart.
struct Meeting {
  FlightPair pair;
  std::size_t zone = 0;  // in Traffic::zones
};

/// The first of the two passes before the second.
Precedence precedence_of(const Traffic& traffic, const Meeting& meeting);

/// All of them, by second flight, then nearest first flight, then zone. Each zone is swept once.
std::vector<Meeting> meetings_of(const Traffic& traffic, const Entries& entries);

inline bool are_of_one_pair(const Meeting& one, const Meeting& other) {
  return one.pair.front == other.pair.front && one.pair.rear == other.pair.rear;
}

/// The flights of each course, in the order of entry.
class Timeline {
 public:
  struct Mark {
    TickRange entry;
    std::size_t flight = 0;
    std::size_t rank = 0;  // among all flights, by entry and then by line
  };

  Timeline(const Traffic& traffic, const Entries& entries);

  /// Calls `visit` for each flight of one course, and each of another that may enter from `before`
  /// it to `after` it. Two flights of one course are visited once, in the order of entry.
  template <class Visit>
  void sweep(std::size_t course, std::size_t other, Ticks before, Ticks after,
             const Visit& visit) const {
    const std::vector<Mark>& others = marks_[other];
    auto start = others.begin();
    for (const Mark& mark : marks_[course]) {
      while (start != others.end() && (start->entry.most < mark.entry.least - before ||
                                       (course == other && start->rank <= mark.rank))) {
        ++start;
      }
      for (auto near = start; near != others.end() && near->entry.least <= mark.entry.most + after;
           ++near) {
        visit(mark, *near);
      }
    }
  }

  [[nodiscard]] std::pair<std::size_t, std::size_t> order_of(const FlightPair& pair) const {
    return {ranks_[pair.rear], ranks_[pair.rear] - ranks_[pair.front]};
  }

  static FlightPair pair_of(const Mark& one, const Mark& other) {
    return one.rank < other.rank ? FlightPair{one.flight, other.flight}
                                 : FlightPair{other.flight, one.flight};
  }

 private:
  std::vector<std::vector<Mark>> marks_;
  std::vector<std::size_t> ranks_;
};

}  // namespace etagap
