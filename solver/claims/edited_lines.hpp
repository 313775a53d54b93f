#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "etagap/input/rule_file.hpp"

namespace etagap {

/// Where a review of the change from one rule file to another shows the change to a parameter.
/// Parameters are named as in RuleFile::key_lines, and lines are the new file's.
class EditedLines {
 public:
  /// Both must outlive this.
  EditedLines(const RuleFile& old_rules, const RuleFile& new_rules);

  /// The first line of the parameter's value that was added or edited.
  [[nodiscard]] std::optional<std::size_t> line_of(const std::string& parameter) const;

  /// That of the first parameter to have one. Else the first one's own line; or, if it was taken
  /// out, the edited line nearest to where it stood, as when a claim is renamed.
  [[nodiscard]] std::size_t line_for(const std::vector<std::string>& parameters) const;

 private:
  const RuleFile& old_rules_;
  const RuleFile& new_rules_;
  std::set<std::size_t> edited_;
  std::size_t line_count_ = 1;
};

}  // namespace etagap
