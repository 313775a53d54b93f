#pragma once

#include <functional>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "etagap/input/schedule/schedule.hpp"
#include "etagap/traffic/blocks.hpp"
#include "etagap/traffic/places.hpp"

// What a network's schedule needs proved, whatever its entries: which flights have the same plan,
// and where their routes meet. The solver and the verifier both ask here.
namespace etagap {

/// The flights of one chain of sections, under any route's name, with the same speed limits.
struct Course {
  const Flight* example = nullptr;
  /// Its sections, and its lowest and highest speed. Unlike its index, no entry bears on this.
  std::tuple<std::vector<std::size_t>, Rational, Rational> key;
  std::vector<Section> sections;
  std::vector<const Aircraft*> types{};
  std::optional<Blocks> blocks{};
  Windows widest{};                  // holds those of all its plans
  std::vector<std::size_t> zones{};  // in Traffic::zones
};

/// The flights of one course and type with the same durations.
struct DistinctPlan {
  const Flight* example = nullptr;
  std::size_t course = 0;
  Windows windows;
};

/// A zone of two courses. An *order* is the index, 0 or 1, of the course that passes first.
struct SharedZone {
  std::array<std::size_t, 2> courses{};
  Zone zone;  // in order 0
  /// An unmarked crossing, under RSS alone. Only its signals can show that two flights are apart.
  bool is_open = false;
  std::array<std::vector<Signal>, 2> signals{};  // by order
  std::array<Ticks, 2> reach{};                  // no two plans have a greater signalled gap
};

/// One plan that passes a zone before another.
struct Precedence {
  std::size_t zone = 0, order = 0;
  std::size_t front = 0, rear = 0;  // in Traffic::plans
  auto operator<=>(const Precedence&) const = default;
};

inline Precedence reversed(const Precedence& precedence) {
  return {precedence.zone, 1 - precedence.order, precedence.rear, precedence.front};
}

class Traffic {
 public:
  /// The rules and the schedule must outlive it. The model must be `exact`.
  Traffic(const RuleFile& rules, const Method& method, const Schedule& schedule, unsigned jobs);
  Traffic(const Traffic&) = delete;
  Traffic& operator=(const Traffic&) = delete;
  ~Traffic() = default;

  [[nodiscard]] const RuleFile& rules() const { return rules_; }
  [[nodiscard]] const Method& method() const { return method_; }
  [[nodiscard]] const Schedule& schedule() const { return schedule_; }
  [[nodiscard]] const std::vector<Course>& courses() const { return courses_; }
  [[nodiscard]] const std::vector<DistinctPlan>& plans() const { return plans_; }
  [[nodiscard]] const std::vector<SharedZone>& zones() const { return zones_; }

  [[nodiscard]] std::size_t plan_of(std::size_t flight) const { return plan_of_[flight]; }
  [[nodiscard]] std::size_t course_of(std::size_t flight) const {
    return plans_[plan_of_[flight]].course;
  }

  /// Visits each two courses that may bear on each other, and each course with itself. All calls
  /// with one `one` come from one thread, and `other` is never less than it.
  void for_each_near_pair(
      unsigned jobs, const std::function<void(std::size_t one, std::size_t other)>& visit) const;

  [[nodiscard]] NamedRoute names_of(std::size_t course) const {
    return named_route(rules_, *courses_[course].example->route);
  }

  /// Any gap above this is safe by windows alone.
  [[nodiscard]] Ticks signalled_gap(const Precedence& precedence) const;

  /// The zone as its front sees it.
  [[nodiscard]] Zone zone_of(const Precedence& precedence) const;

  /// Two courses without durations, for questions of geometry.
  [[nodiscard]] Problem routes_of(const std::array<std::size_t, 2>& courses) const;

  /// Two plans on their whole routes.
  [[nodiscard]] Problem problem_of(std::size_t front, std::size_t rear) const;
  [[nodiscard]] Problem problem_of(const Precedence& precedence) const;

  /// Whether `problem` has that plan, on its route, in that role.
  [[nodiscard]] bool has_plan(const Problem& problem, Role role, std::size_t plan) const;

  /// An entry counted from the schedule's first. An InputError if it is ages from that.
  [[nodiscard]] TickRange clock(const Rational& entry) const;

 private:
  void sort_flights();
  [[nodiscard]] std::vector<SharedZone> zones_between(std::size_t one, std::size_t other) const;
  void require_zone_room(std::size_t count) const;
  void refuse_too_many_zones(unsigned jobs) const;
  void find_zones(unsigned jobs);

  const RuleFile& rules_;
  Method method_;
  const Schedule& schedule_;
  Rational origin_;
  std::vector<Course> courses_;
  std::vector<DistinctPlan> plans_;
  std::vector<std::size_t> plan_of_;
  std::vector<SharedZone> zones_;
};

}  // namespace etagap
