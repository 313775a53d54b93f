// Audits three requests in the paper's corridor, and plans them. All the input is text in memory.

#include <etagap/solver/schedules.hpp>
#include <iostream>

int main() {
  using namespace etagap;
  try {
    const RuleFile rules = parse_rule_file(R"(
        section = [{ length = "5 km", v_min = 60, v_max = 80 }]
        aircraft.default = { a_max = 3, b_min = -4, a_comf = 2, b_comf = -3 }
        separation = { safe_distance = 200, reaction_time = 1 }
    )",
                                           "rules");
    const std::string requests =
        "flight,entry,duration,fixed\n"
        "Taxi 1,08:00:00,70,\n"
        "Taxi 2,08:00:10,70,\n"
        "Medevac,08:00:20,70,yes\n";

    const ScheduleResult asked = audit_schedule(rules, requests);
    for (const Finding& finding : asked.findings) {
      std::cout << name_of(finding.kind) << ": " << asked.flights[finding.pair.front].name
                << " and " << asked.flights[finding.pair.rear].name << " need a gap of "
                << to_decimal(finding.clearing_gap, 3, Round::up) << " s\n";
    }
    const ScheduleResult result = plan_schedule(rules, requests);
    std::cout << result.planned;
    return is_clear(result) ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
