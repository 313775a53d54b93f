#include "etagap/solver/claims/edited_lines.hpp"

#include <algorithm>
#include <map>

#include "etagap/base/text.hpp"

namespace etagap {

EditedLines::EditedLines(const RuleFile& old_rules, const RuleFile& new_rules)
    : old_rules_(old_rules), new_rules_(new_rules) {
  const std::string old_text = decode_text(old_rules.bytes, old_rules.name);
  const std::string new_text = decode_text(new_rules.bytes, new_rules.name);
  const std::vector<std::string_view> before = split(old_text, '\n');
  const std::vector<std::string_view> after = split(new_text, '\n');
  line_count_ = after.size() - (new_text.ends_with('\n') ? 1 : 0);
  // Between the first difference and the last, a line is new if the old file has fewer like it.
  const auto [old_from, new_from] = std::ranges::mismatch(before, after);
  const auto [old_to, new_to] = std::mismatch(before.rbegin(), std::reverse_iterator(old_from),
                                              after.rbegin(), std::reverse_iterator(new_from));
  std::map<std::string_view, long> surplus;
  std::for_each(old_from, old_to.base(), [&](std::string_view line) { --surplus[line]; });
  std::for_each(new_from, new_to.base(), [&](std::string_view line) { ++surplus[line]; });
  for (auto line = new_from; line != new_to.base(); ++line) {
    if (surplus[*line] > 0 && !trim(*line).empty()) {
      edited_.insert(static_cast<std::size_t>(line - after.begin()) + 1);
    }
  }
}

std::optional<std::size_t> EditedLines::line_of(const std::string& parameter) const {
  if (const auto found = new_rules_.key_lines.find(parameter);
      found != new_rules_.key_lines.end()) {
    for (const std::size_t line : found->second) {
      if (edited_.contains(line)) {
        return line;
      }
    }
  }
  return std::nullopt;
}

std::size_t EditedLines::line_for(const std::vector<std::string>& parameters) const {
  for (const std::string& parameter : parameters) {
    if (const std::optional<std::size_t> line = line_of(parameter)) {
      return *line;
    }
  }
  if (new_rules_.key_lines.contains(parameters.front())) {
    return new_rules_.key_lines.at(parameters.front()).front();
  }
  const auto old = old_rules_.key_lines.find(parameters.front());
  const std::size_t stood = old == old_rules_.key_lines.end() ? 1 : old->second.front();
  const auto nearest = std::ranges::min_element(
      edited_, {}, [&](std::size_t line) { return std::max(line, stood) - std::min(line, stood); });
  return nearest == edited_.end() ? std::min(stood, line_count_) : *nearest;
}

}  // namespace etagap
