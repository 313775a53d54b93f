#include "etagap/input/schedule/schedule.hpp"

#include <cstdint>
#include <cstdlib>

#include "etagap/input/schedule/other_readings.hpp"
#include "etagap/input/schedule/reading_report.hpp"
#include "etagap/input/schedule/rewrite.hpp"

// Any bytes are refused with an InputError, or are a schedule that, written back with delays,
// reads as the same flights at the same gaps.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace etagap;
  static const RuleFile rules = parse_rule_file(
      "section = [{length = 5000, v_min = 1, v_max = 5000}]\n"
      "aircraft.default = {a_max = 3, b_min = -4, a_comf = 2, b_comf = -3}\n"
      "separation = {safe_distance = 200, delay = 1}\n",
      "rules");
  try {
    const std::string bytes(data, data + size);
    const Schedule before = parse_schedule(bytes, "fuzz", rules);
    report_reading(before, rules);
    other_readings(before, rules);
    const std::vector<Rational> delays(before.flights.size(), Rational(1, 8));
    const Schedule after = parse_schedule(
        write_delayed(bytes, before, delays, Headings::stating_notation), "again", rules);
    for (std::size_t index = 0; index < delays.size(); ++index) {
      if (after.flights.at(index).entry - after.flights[0].entry !=
              before.flights[index].entry - before.flights[0].entry ||
          after.flights[index].durations != before.flights[index].durations) {
        std::abort();
      }
    }
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
