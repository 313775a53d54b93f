#pragma once

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <string>

#include "assertions.hpp"
#include "etagap/input/schedule/schedule.hpp"

// Rule files and schedules that several test files use.
namespace etagap::testing {

inline const RuleFile& paper_rules() {
  static const RuleFile rules = parse_rule_file(example("paper.toml"), "paper.toml");
  return rules;
}

/// Each flight with its entry after the first, or the message.
inline std::string reading_of(const std::string& bytes,
                              const std::vector<std::string>& choices = {},
                              const RuleFile& rules = paper_rules()) {
  std::string text;
  const std::string refusal = refusal_of([&] {
    const Schedule schedule =
        parse_schedule(bytes, "f.csv", rules, {parse_column_choices(choices)});
    for (const Flight& flight : schedule.flights) {
      text += fmt::format("{} {} {}; ", flight.name,
                          to_exact(flight.entry - schedule.flights.front().entry),
                          to_text(flight.durations));
    }
  });
  return text.empty() ? refusal : text;
}

inline std::string two_flights(const std::string& heading, const std::string& first,
                               const std::string& second) {
  return fmt::format("flight,{},duration\nA,{},70\nB,{},70\n", heading, first, second);
}

/// A section far shorter than the distance to keep.
inline std::string short_rules() {
  return "section = [{length = 5, v_min = 4, v_max = 5}]\n"
         "aircraft.default = {a_max = 3, b_min = -4, a_comf = 2, b_comf = -3}\n"
         "separation = {safe_distance = 150, delay = 1}\n";
}

/// A type that brakes so gently that its neighbour does not shield the flight after.
inline std::string mixed_rules() {
  return "section = [{length = 10000, v_min = 60, v_max = 80}]\n"
         "aircraft.default = {a_max = 3, b_min = -4, a_comf = 2, b_comf = -3}\n"
         "aircraft.gentle = {a_max = 3, b_min = -1, a_comf = 1, b_comf = -1}\n"
         "separation = {safe_distance = 200, delay = 1}\n";
}

inline std::string mixed_flights() {
  return "flight,entry,duration,aircraft\nA,0,500/3,gentle\nB,4.2,500/3,default\n"
         "C,22.8,160,default\n";
}

inline nlohmann::json json_from(const Workspace& workspace, const std::string& command) {
  return nlohmann::json::parse(workspace.run(command + " --json").output);
}

}  // namespace etagap::testing
