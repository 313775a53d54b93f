#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "etagap/traffic/hand_over.hpp"
#include "etagap/traffic/meetings.hpp"

// Where two flights of a network can keep the rule, and yet do what no reader would call safe.
// The solver and the verifier both ask here.
namespace etagap {

/// What a kind of reservation means, in a sentence or two.
std::string_view warning_of(FindingKind kind);

/// One place at which flights of two courses and types give cause for a reservation, at some gaps.
struct Watch {
  std::array<std::size_t, 2> courses{};  // the front's and the rear's
  std::array<const Aircraft*, 2> types{};
  std::string where;
  std::optional<HandOver> hand_over{};
  /// Otherwise the tracks run alongside each other, and these keep RSS in each order.
  std::shared_ptr<const std::array<std::vector<Milestone>, 2>>
      milestones{};  // so a copy's signals hold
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

  /// The gaps above `least`, up to `most`, that give cause. Nothing if the watch is not about
  /// these two plans in these roles.
  [[nodiscard]] std::optional<Range> gaps(const Watch& watch, std::size_t front,
                                          std::size_t rear) const;

  /// In the order of meetings_of, and at most one of each kind for a pair.
  [[nodiscard]] std::vector<Finding> among(const Entries& entries) const;

 private:
  [[nodiscard]] Rational clearing_gap(const Finding& reservation) const;

  const Traffic& traffic_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<std::vector<const Watch*>> by_course_;
};

}  // namespace etagap
