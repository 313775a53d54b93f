#include "etagap/input/allowance_keys.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "etagap/certs/track.hpp"
#include "etagap/input/network_tables.hpp"

namespace etagap {
namespace {

Rational read_amount(const TomlValue& value, Dimension dimension) {
  static const Rational largest = power_of_ten(limits::magnitude);
  Rational amount = value.quantity(dimension);
  if (amount < 0) {
    value.refuse("must not be negative");
  }
  if (amount > largest || (amount > 0 && amount * largest < 1)) {
    value.refuse(
        fmt::format("is past the limits of 1e-{0} to 1e{0} in SI units", limits::magnitude));
  }
  return amount;
}

/// How to write the one track as a straight route.
std::string as_network_hint(const RuleFile& rules) {
  std::vector<std::string> waypoints;
  std::vector<std::string> via;
  for (const Rational& way : waypoint_ways(rules.sections)) {
    via.push_back(fmt::format("\"W{}\"", via.size()));
    waypoints.push_back(
        fmt::format("{{ name = {}, at = [{}, 0, 0] }}", via.back(), to_decimal(way, 3)));
  }
  return fmt::format(
      "errors need coordinates, and the file has no [[waypoint]]. To make this track a network, "
      "start the file with\n  waypoint = [{}]\n  route = [{{ name = \"main\", via = [{}] }}]\n"
      "and replace the {}section's length by\n  from = \"W0\"\n  to = \"W1\"{}",
      fmt::join(waypoints, ", "), fmt::join(via, ", "), via.size() > 2 ? "first " : "",
      via.size() > 2 ? "\nand so on for the others" : "");
}

/// `errors`, but for those that the table states; nothing if it states none.
std::optional<Errors> stated_errors(const TomlValue& table, Errors errors, const RuleFile& rules) {
  bool is_stated = false;
  for (const auto& [key, member, dimension] : error_keys) {
    if (const std::optional<TomlValue> value = table.find(key)) {
      if (!is_network(rules)) {
        value->refuse(as_network_hint(rules));
      }
      errors.*member = read_amount(*value, dimension);
      is_stated = true;
    }
  }
  return is_stated ? std::optional(errors) : std::nullopt;
}

/// Taking it for 0 would let height separate two aircraft that may be level.
void require_height_error(const TomlValue& section, const TomlValue& separation,
                          const std::string& ends) {
  const std::optional<TomlValue> own = section.find("track_error");
  const std::optional<TomlValue> track = own ? own : separation.find("track_error");
  if (track && !section.find("height_error") && !separation.find("height_error")) {
    track->refuse(fmt::format(
        "with a safe_height, the section {} needs a height_error too; give it there or in "
        "[separation], as 0 if heights are kept exactly",
        ends));
  }
}

}  // namespace

void read_wind(const TomlValue& root, RuleFile& rules) {
  const std::optional<TomlValue> table = root.find("separation");
  if (const auto wind = table && table->is_table() ? table->find("wind") : std::nullopt) {
    rules.wind = Wind{read_amount(*wind, Dimension::speed)};
  }
}

void read_errors(const TomlValue& root, RuleFile& rules) {
  const TomlValue separation = root["separation"];
  rules.errors = stated_errors(separation, {}, rules);
  const Errors defaults = rules.errors.value_or(Errors());
  bool is_stated = rules.errors.has_value();
  const std::vector<TomlValue> tables = root["section"].items();
  for (std::size_t index = 0; index < tables.size(); ++index) {
    rules.sections[index].errors = stated_errors(tables[index], defaults, rules);
    is_stated = is_stated || rules.sections[index].errors.has_value();
  }
  for (std::size_t index = 0; is_stated && index < tables.size(); ++index) {
    rules.sections[index].errors = rules.sections[index].errors.value_or(defaults);
    if (rules.separation.safe_height) {
      require_height_error(tables[index], separation, ends_text(rules, index));
    }
  }
}

std::optional<Capacity> read_capacity(const TomlValue& table, std::string_view key) {
  const std::optional<TomlValue> value = table.find(key);
  if (!value) {
    return std::nullopt;
  }
  if (!value->is_table()) {
    value->refuse(R"(expected a count and a time, as in { flights = 2, per = "12 min" })");
  }
  value->allow_only({"flights", "per"});
  Capacity capacity{(*value)["flights"].whole_number(1, Capacity::most_flights),
                    read_amount((*value)["per"], Dimension::time)};
  if (capacity.per == 0) {
    (*value)["per"].refuse("must be positive");
  }
  return capacity;
}

}  // namespace etagap
