#pragma once

#include <string>
#include <vector>

#include "etagap/input/rule_file.hpp"

namespace etagap {

/// An error or a wind that is less than it was, or a capacity that lets more flights through.
struct Loosening {
  std::vector<std::string> parameters;  // those that may make it so, as in RuleFile::key_lines
  std::string message;
};

std::vector<Loosening> loosened_allowances(const RuleFile& old_rules, const RuleFile& new_rules);

}  // namespace etagap
