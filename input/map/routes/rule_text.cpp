#include "etagap/input/map/routes/rule_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "etagap/base/text.hpp"
#include "etagap/input/wind.hpp"

namespace etagap {
namespace {

constexpr std::size_t page_width = 100;

/// A basic string. What could steer a terminal or an editor is escaped.
std::string toml_string(std::string_view text) {
  std::string quoted = "\"";
  while (!text.empty()) {
    const auto size = static_cast<std::size_t>(
        std::find_if_not(text.begin() + 1, text.end(), continues_utf8) - text.begin());
    const std::string_view character = text.substr(0, size);
    if (character == "\"" || character == "\\") {
      quoted.append("\\").append(character);
    } else if (printable(character) == character) {
      quoted += character;
    } else {
      std::uint32_t code =
          static_cast<unsigned char>(text[0]) & (size == 1 ? 0x7fU : 0x7fU >> size);
      for (const char byte : character.substr(1)) {
        code = code << 6 | (static_cast<unsigned char>(byte) & 0x3fU);
      }
      quoted += code > 0xffff ? fmt::format("\\U{:08X}", code) : fmt::format("\\u{:04X}", code);
    }
    text.remove_prefix(size);
  }
  return quoted + '"';
}

std::string toml_key(const std::string& name) {
  const bool is_bare = lower_case(name).find_first_not_of(
                           "abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos;
  return is_bare ? name : toml_string(name);
}

bool is_decimal(const Rational& value) { return to_exact(value).find('/') == std::string::npos; }

/// Exactly. A speed that has no decimal in m/s is written in the unit that it came in.
std::string range_text(const Range& range, Dimension dimension) {
  if (range.least == range.most && is_decimal(range.least)) {
    return to_exact(range.least);
  }
  if (dimension == Dimension::speed && !(is_decimal(range.least) && is_decimal(range.most))) {
    for (const char* unit : {"kt", "km/h"}) {
      const Rational size = unit_size(unit, dimension);
      const Range count{range.least / size, range.most / size};
      const bool is_round =
          Rational(count.least * 10).get_den() == 1 && Rational(count.most * 10).get_den() == 1;
      if (is_round) {
        return fmt::format("\"{} {}\"", to_text(count), unit);
      }
    }
  }
  return '"' + to_text(range) + '"';
}

std::string range_text(const Rational& value, Dimension dimension) {
  return range_text(Range{value, value}, dimension);
}

std::string point_text(const Position& at) {
  return fmt::format("[{}, {}, {}]", to_exact(at.east), to_exact(at.north), to_exact(at.up));
}

/// On one line if it fits, and else with at most `per_line` items on each.
std::string list_text(std::string_view key, const std::vector<std::string>& items,
                      std::size_t per_line = SIZE_MAX) {
  std::string line = fmt::format("{} = [{}]\n", key, fmt::join(items, ", "));
  if (line.size() <= page_width) {
    return line;
  }
  std::string text = fmt::format("{} = [", key);
  std::size_t width = page_width;
  std::size_t count = 0;
  for (const std::string& item : items) {
    if (width + item.size() + 2 > page_width || count == per_line) {
      text += "\n ";
      width = 1;
      count = 0;
    }
    text += ' ' + item + ',';
    width += item.size() + 2;
    ++count;
  }
  return text + "\n]\n";
}

template <class Owner>
std::string parameters_text(const Owner& owner) {
  std::string text;
  for (const auto& [key, member, dimension] : fields_of(owner)) {
    if (key != "length") {
      text += fmt::format("{} = {}\n", key, range_text(owner.*member, dimension));
    }
  }
  for (const auto& [key, member] : speeds_of(owner)) {
    if (owner.*member) {
      text += fmt::format("{} = {}\n", key, range_text(*(owner.*member), Dimension::speed));
    }
  }
  return text;
}

std::string capacity_text(std::string_view key, const std::optional<Capacity>& capacity) {
  return capacity ? fmt::format("{} = {{ flights = {}, per = {} }}\n", key, capacity->flights,
                                range_text(capacity->per, Dimension::time))
                  : "";
}

std::string allowances_text(const RuleFile& rules) {
  std::string text;
  if (const std::optional<Errors>& errors = rules.errors) {
    text += fmt::format("track_error = {}\n", range_text(errors->track, Dimension::length));
    // A 0 that nobody stated must not stand in for the key, once there is a safe_height.
    if (errors->height > 0 || rules.separation.safe_height) {
      text += fmt::format("height_error = {}\n", range_text(errors->height, Dimension::length));
    }
  }
  if (rules.wind) {
    text += fmt::format("wind = {}\n", range_text(rules.wind->speed, Dimension::speed));
  }
  return text + capacity_text("pad_capacity", rules.pad_capacity);
}

std::string settings_text(const MapNetwork& network) {
  const RuleFile& rules = network.rules;
  std::string text = fmt::format(
      "# Made by etagap import. Bare numbers are SI, and a place is [east, north, up].\n\n"
      "# Where east and north are 0. Flattening lengthened no distance, and shortened none by "
      "more\n"
      "# than the share `distortion`.\n"
      "[map]\norigin = {{ latitude = {}, longitude = {} }}\ndistortion = {}\n\n[separation]\n{}",
      to_exact(rules.map->latitude), to_exact(rules.map->longitude),
      to_exact(*rules.map->distortion), parameters_text(rules.separation));
  if (const std::optional<Rational>& height = rules.separation.safe_height) {
    text += fmt::format("safe_height = {}\n", range_text(*height, Dimension::length));
  } else if (network.withheld_height) {
    text +=
        fmt::format("# Left out, since the heights are {}:\n# safe_height = {}\n",
                    network.height_flaw, range_text(*network.withheld_height, Dimension::length));
  }
  text += allowances_text(rules);
  for (const auto& [name, aircraft] : rules.aircraft) {
    text += fmt::format("\n[aircraft.{}]\n{}", toml_key(name),
                        parameters_text(as_typed(rules, aircraft)));
  }
  return text;
}

std::string route_text(const RuleFile& rules, const Route& route) {
  std::vector<std::string> via;
  std::vector<std::string> durations;
  std::ranges::transform(route.waypoints, std::back_inserter(via), [&](std::size_t waypoint) {
    return toml_string(rules.waypoints[waypoint].name);
  });
  std::ranges::transform(route.durations, std::back_inserter(durations),
                         [](const Range& range) { return range_text(range, Dimension::time); });
  return fmt::format("\n[[route]]\nname = {}\n{}{}", toml_string(route.name), list_text("via", via),
                     durations.empty() ? "" : list_text("duration", durations));
}

std::string section_text(const RuleFile& rules, std::size_t index,
                         const std::vector<std::size_t>& routes) {
  const Section section = as_typed(rules, index);
  std::vector<std::string> names;
  std::vector<std::string> shape;
  std::ranges::transform(routes, std::back_inserter(names),
                         [&](std::size_t route) { return in_quotes(rules.routes[route].name); });
  std::transform(section.points.begin() + 1, section.points.end() - 1, std::back_inserter(shape),
                 point_text);
  return fmt::format("\n# {} m, on {}\n[[section]]\nfrom = {}\nto = {}\n{}{}",
                     to_decimal(section.length, 0), listed(names, 3),
                     toml_string(rules.waypoints[rules.section_ends[index].from].name),
                     toml_string(rules.waypoints[rules.section_ends[index].to].name),
                     shape.empty() ? "" : list_text("shape", shape, 1), parameters_text(section));
}

}  // namespace

std::string rule_text(const MapNetwork& network) {
  const RuleFile& rules = network.rules;
  std::string text = settings_text(network);
  const auto append = [&](const std::string& table) {
    if (text += table; text.size() > limits::rule_file_bytes) {
      throw InputError(fmt::format("the rule file would be past the limit of {} MiB",
                                   limits::rule_file_bytes / limits::mebibyte));
    }
  };
  for (const Route& route : rules.routes) {
    append(route_text(rules, route));
  }
  for (const Waypoint& waypoint : rules.waypoints) {
    append(fmt::format("\n[[waypoint]]\nname = {}\nat = {}\n{}", toml_string(waypoint.name),
                       point_text(waypoint.at), capacity_text("capacity", waypoint.capacity)));
  }
  const std::vector<std::vector<std::size_t>> routes = routes_by_section(rules);
  for (std::size_t section = 0; section < rules.sections.size(); ++section) {
    append(section_text(rules, section, routes[section]));
  }
  return text;
}

std::vector<std::vector<std::size_t>> routes_by_section(const RuleFile& rules) {
  std::vector<std::vector<std::size_t>> routes(rules.sections.size());
  for (std::size_t route = 0; route < rules.routes.size(); ++route) {
    for (const std::size_t section : rules.routes[route].sections) {
      if (routes[section].empty() || routes[section].back() != route) {
        routes[section].push_back(route);
      }
    }
  }
  return routes;
}

}  // namespace etagap
