#pragma once

#include "schedules.hpp"

// Rule files with speeds tied at waypoints, which several test files use.
namespace etagap::testing {

/// `sections` take the first lines, with the paper's aircraft and separation after them.
inline std::string route_rules(const std::string& sections, const std::string& separation = "") {
  return "section = [" + sections +
         "]\naircraft.default = {a_max = 3, b_min = -4, a_comf = 2, b_comf = -3}\n"
         "separation = {safe_distance = 200, delay = 1" +
         separation + "}\n";
}

/// 50 s for each section needs a jump from 80 to 20 m/s.
inline std::string jump_rules() {
  return route_rules(
      "{length = 4000, v_min = 20, v_max = 80},\n{length = 1000, v_min = 20, v_max = 80}");
}

/// Durations of 2 to 4 s fit each section, but a whole flight is over within 5.3 s.
inline std::string hurried_rules() {
  return route_rules(
      "{length = 40, v_min = 10, v_max = 20}, {length = 40, v_min = 10, v_max = 20, entry_speed = "
      "20}");
}

inline Rational decimal_in(const nlohmann::json& text) { return exactly(text.get<std::string>()); }

}  // namespace etagap::testing
