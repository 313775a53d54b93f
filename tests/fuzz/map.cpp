#include <cstdint>

#include "etagap/input/map/routes/contacts.hpp"
#include "etagap/input/map/routes/rule_text.hpp"

// Any bytes are refused with an InputError, or become a rule file that reads back the same.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace etagap;
  static const RuleFile like = parse_rule_file(R"(
section = { length = 1000, v_min = 0, v_max = 60, entry_speed = 0 }
aircraft.default = { a_max = 3, b_min = -4, a_comf = 2, b_comf = -3 }
separation = { safe_distance = 150, safe_height = 30, delay = 1 }
)",
                                               "like");
  MapNetwork network;
  try {
    network = make_network(parse_map({data, data + size}, "fuzz"), like);
  } catch (const InputError&) {
    return 0;
  }
  contacts_of(network.rules);
  const RuleFile rules = parse_rule_file(rule_text(network), "written");
  validate_route(rules, Model::exact);
  if (rules.sections != network.rules.sections ||
      !std::ranges::equal(rules.routes, network.rules.routes, {}, &Route::name, &Route::name)) {
    std::abort();
  }
  return 0;
}
