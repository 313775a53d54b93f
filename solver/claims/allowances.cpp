#include "etagap/solver/claims/allowances.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "etagap/solver/claims/parameters.hpp"
#include "etagap/traffic/capacity.hpp"

namespace etagap {
namespace {

/// Whether every schedule that keeps `after` keeps `before`.
bool is_as_tight(const Capacity& before, const Capacity& after) {
  return after.flights * round_to(before.per / after.per, 1, Round::up) <= before.flights;
}

class AllowanceComparer {
 public:
  AllowanceComparer(const RuleFile& old_rules, const RuleFile& new_rules)
      : old_(old_rules), new_(new_rules) {}

  std::vector<Loosening> compare() {
    note_if_lower("separation.wind", old_.wind ? old_.wind->speed : 0,
                  new_.wind ? new_.wind->speed : 0, Dimension::speed);
    compare_errors();
    compare_capacities();
    return std::move(found_);
  }

 private:
  [[nodiscard]] bool is_stated(const std::string& parameter) const {
    return old_.key_lines.contains(parameter) || new_.key_lines.contains(parameter);
  }

  void note_if_lower(const std::string& parameter, const Rational& before, const Rational& after,
                     Dimension dimension) {
    if (after < before) {
      found_.push_back({{parameter},
                        fmt::format("The allowance {} was lowered from {} to {}.", parameter,
                                    exactly(before, dimension), exactly(after, dimension))});
    }
  }

  void compare_errors() {
    if (!old_.sections.front().errors) {
      return;
    }
    std::map<std::string, const Section*> sections;
    for (std::size_t index = 0; index < old_.sections.size(); ++index) {
      sections.emplace(section_key(old_, index), &old_.sections[index]);
    }
    const std::size_t before = found_.size();
    for (const auto& [key, member, dimension] : error_keys) {
      const std::string shared = fmt::format("separation.{}", key);
      note_if_lower(shared, old_.errors.value_or(Errors()).*member,
                    new_.errors.value_or(Errors()).*member, dimension);
      for (std::size_t index = 0; index < new_.sections.size(); ++index) {
        const std::string own = fmt::format("{}.{}", section_key(new_, index), key);
        const auto old = sections.find(section_key(new_, index));
        const Rational& error = errors_of(new_.sections[index]).*member;
        if (is_stated(own) && old != sections.end()) {
          note_if_lower(own, errors_of(*old->second).*member, error, dimension);
        } else if (is_stated(own) && old_.errors && error < *old_.errors.*member) {
          found_.push_back(
              {{own},
               fmt::format("The new allowance {} of {} is below the old default of {}.", own,
                           exactly(error, dimension), exactly(*old_.errors.*member, dimension))});
        }
      }
    }
    if (!new_.sections.front().errors && found_.size() == before) {
      found_.push_back(
          {{"separation.track_error", "separation.height_error"},
           "No error is stated any more, so RSS no longer applies where tracks only touch."});
    }
  }

  /// Says whether none of `after` is as tight.
  bool note_if_looser(const std::string& parameter, const std::string& subject,
                      const Capacity& before, const std::vector<Capacity>& after) {
    if (std::ranges::any_of(after, std::bind_front(is_as_tight, before))) {
      return false;
    }
    found_.push_back({{parameter + ".flights", parameter + ".per"},
                      after.empty() ? fmt::format("{}, {}, was removed.", subject, describe(before))
                                    : fmt::format("{} was loosened from {} to {}.", subject,
                                                  describe(before), describe(after.front()))});
    return true;
  }

  /// By what applies at each place, since a waypoint also loses a capacity by ceasing to be a pad.
  void compare_capacities() {
    const bool is_told =
        old_.pad_capacity &&
        note_if_looser(
            "separation.pad_capacity", "The pad_capacity", *old_.pad_capacity,
            new_.pad_capacity ? std::vector{*new_.pad_capacity} : std::vector<Capacity>());
    const Capacities before(old_);
    const Capacities after(new_);
    std::map<std::string, std::size_t> waypoints;
    if (!is_network(new_)) {
      waypoints = {{"entry", 0}, {"exit", 1}};
    }
    for (const Waypoint& waypoint : new_.waypoints) {
      waypoints.emplace(waypoint.name, waypoints.size());
    }
    for (std::size_t counter = 0; counter < before.counters().size(); ++counter) {
      const auto& [name, capacity, at] = before.counters()[counter];
      const std::string own = "waypoint." + name + ".capacity";
      const auto kept = waypoints.find(name);
      if (!is_stated(own + ".per") && (is_told || kept == waypoints.end())) {
        continue;
      }
      std::vector<Capacity> now;
      if (kept != waypoints.end()) {
        std::ranges::transform(after.at(kept->second), std::back_inserter(now),
                               [&](std::size_t each) { return after.counters()[each].capacity; });
      }
      note_if_looser(is_stated(own + ".per") ? own : "separation.pad_capacity",
                     "T" + before.place_text(counter).substr(1), capacity, now);
    }
  }

  const RuleFile &old_, &new_;
  std::vector<Loosening> found_;
};

}  // namespace

std::vector<Loosening> loosened_allowances(const RuleFile& old_rules, const RuleFile& new_rules) {
  return AllowanceComparer(old_rules, new_rules).compare();
}

}  // namespace etagap
