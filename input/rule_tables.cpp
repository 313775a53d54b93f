#include "etagap/input/rule_tables.hpp"

#include <fmt/format.h>

#include "etagap/base/text.hpp"
#include "etagap/input/wind.hpp"

namespace etagap {

std::string checked_name(const TomlValue& source, std::string_view text) {
  const std::string_view name = trim(text);
  if (name.empty() || name.size() > limits::name_bytes) {
    source.refuse(fmt::format("a name has 1 to {} bytes", limits::name_bytes));
  }
  return std::string(name);
}

std::string read_name(const TomlValue& value) { return checked_name(value, value.string()); }

std::vector<TomlValue> at_most(const TomlValue& list, std::size_t limit) {
  std::vector<TomlValue> items = list.items();
  if (items.size() > limit) {
    items[limit].refuse(fmt::format("past the limit of {}", limit));
  }
  return items;
}

void note_lines(const std::string& name, const TomlValue& value, RuleFile& rules) {
  if (value.is_table()) {
    for (const TomlValue& member : value.members()) {
      note_lines(name + '.' + member.key(), member, rules);
    }
    return;
  }
  std::vector<std::size_t>& lines = rules.key_lines[name] = {value.line()};
  for (const TomlValue& item : value.items()) {
    if (item.line() != lines.back()) {
      lines.push_back(item.line());
    }
  }
}

void read_section(const TomlValue& table, RuleFile& rules, std::vector<std::string_view> keys,
                  Section shaped) {
  keys.insert(keys.end(), {"name", "track_error", "height_error"});
  Section section = read_unchecked(table, std::move(keys), std::move(shaped));
  if (rules.wind) {  // the speeds at its ends are over the ground, and need not be airspeeds
    validate_in(table, rules, [&] { validate(without_end_speeds(section)); });
    rules.wind->airspeeds.push_back({section.v_min, section.v_max});
    section = over_ground(std::move(section), rules.wind->speed);
  }
  validate_in(
      table, rules, [&] { validate(section); }, ground_note(rules));
  rules.sections.push_back(std::move(section));
  const std::optional<TomlValue> name = table.find("name");
  rules.section_names.push_back(name && !name->string().empty() ? read_name(*name) : "");
  rules.section_lines.push_back(table.line());
  note_lines(section_key(rules, rules.sections.size() - 1), table, rules);
}

}  // namespace etagap
