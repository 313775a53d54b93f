#include "etagap/input/rule_file.hpp"

#include <cstdint>

// Any bytes are refused with an InputError, or are rules whose claims make valid problems.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace etagap;
  std::vector<Problem> problems;
  try {
    const RuleFile rules = parse_rule_file({data, data + size}, "fuzz");
    for (const PublishedGap& claim : rules.claims) {
      problems.push_back(make_problem(rules, claim));
    }
  } catch (const InputError&) {
    return 0;
  }
  for (const Problem& problem : problems) {
    validate(problem);
  }
  return 0;
}
