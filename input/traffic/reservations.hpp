#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etagap/certs/hand_over.hpp"
#include "etagap/input/traffic/meetings.hpp"

// Where two flights of a network can keep the rule, and yet do what no reader would call safe.
// The solver and the verifier both ask here.
namespace etagap {

enum class Caveat { hand_over, alongside };
constexpr Names<2> names_of(Caveat /*any*/) { return {"close hand-over", "tracks alongside"}; }

/// What a caveat means, in a sentence or two.
std::string_view warning_of(Caveat caveat);

struct Reservation {
  FlightPair pair;  // in the order of entry
  Caveat caveat = Caveat::hand_over;
  Rational clear_above;  // the nearest gap above which it is clear
  std::string where{};   // empty for a track that is merely short
};

/// One place at which flights of two courses and types have a caveat, at some gaps.
struct Watch {
  std::array<std::size_t, 2> courses{};  // the front's and the rear's
  std::array<const Aircraft*, 2> types{};
  std::string where;
  std::optional<HandOver> hand_over{};
  /// Otherwise the tracks run alongside each other, and these keep RSS in each order.
  std::array<std::vector<Milestone>, 2> milestones{};
  std::array<std::vector<Signal>, 2> signals{};
  TickRange reach{};  // holds the gaps of all their plans
};

class Watches {
 public:
  /// `traffic` must outlive this.
  Watches(const Traffic& traffic, unsigned jobs);

  /// Those that have this course in either role.
  [[nodiscard]] const std::vector<const Watch*>& of(std::size_t course) const {
    return by_course_[course];
  }

  /// The gaps above `least`, up to `most`, that have the caveat. Nothing if the watch is not about
  /// these two plans in these roles.
  [[nodiscard]] std::optional<Range> gaps(const Watch& watch, std::size_t front,
                                          std::size_t rear) const;

  /// In the order of meetings_of, and at most one of each caveat for a pair.
  [[nodiscard]] std::vector<Reservation> among(const Entries& entries) const;

 private:
  [[nodiscard]] Rational clearing_gap(const Reservation& reservation, Rational gap) const;

  const Traffic& traffic_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<std::vector<const Watch*>> by_course_;
};

}  // namespace etagap
