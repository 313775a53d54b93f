#include "etagap/input/network_tables.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "etagap/certs/track.hpp"
#include "etagap/input/allowance_keys.hpp"
#include "etagap/input/rule_tables.hpp"
#include "etagap/input/wind.hpp"

namespace etagap {
namespace {

Position read_position(const TomlValue& value) {
  static const Rational furthest = power_of_ten(limits::magnitude);
  const std::vector<TomlValue> items = value.items();
  if (items.size() != 3) {
    value.refuse(value.key() == "shape"
                     ? "expected a list of points, each [east, north, up], as in [[-900, 40, 300]]"
                     : "expected three coordinates, [east, north, up]");
  }
  const auto coordinate = [](const TomlValue& item) {
    Rational metres = item.quantity(Dimension::length);
    if (abs(metres) > furthest) {
      item.refuse(fmt::format("a coordinate is past the limit of 1e{} m", limits::magnitude));
    }
    return metres;
  };
  return {coordinate(items[0]), coordinate(items[1]), coordinate(items[2])};
}

class NetworkReader {
 public:
  explicit NetworkReader(RuleFile& rules) : rules_(rules) {}

  void add_waypoint(const TomlValue& table) {
    table.allow_only({"name", "at", "capacity"});
    std::string name = read_name(table["name"]);
    if (const auto [first, is_new] = waypoints_.emplace(name, rules_.waypoints.size()); !is_new) {
      table["name"].refuse(fmt::format("a second waypoint named {}; the first is on line {}",
                                       in_quotes(name), rules_.waypoints[first->second].line));
    }
    note_lines("waypoint." + name, table, rules_);
    rules_.waypoints.push_back({std::move(name), read_position(table["at"]), table.line(),
                                read_capacity(table, "capacity")});
  }

  void add_link(const TomlValue& table) {
    if (const std::optional<TomlValue> length = table.find("length")) {
      length->refuse(
          table.find("from") || table.find("to")
              ? "a section with 'from' and 'to' takes its length from their coordinates; "
                "leave it out"
              : "in a file with waypoints, each section has 'from' and 'to' instead");
    }
    if (!table.find("from") || !table.find("to")) {  // a misspelt key is the likelier fault
      table.allow_only({"name", "from", "to", "shape", "v_min", "v_max", "entry_speed",
                        "exit_speed", "track_error", "height_error"});
    }
    const SectionEnds ends{waypoint_of(table["from"]), waypoint_of(table["to"])};
    const std::size_t index = rules_.sections.size();
    rules_.section_ends.push_back(ends);
    if (const auto [first, is_new] = sections_.emplace(std::pair{ends.from, ends.to}, index);
        !is_new) {
      table.refuse(fmt::format("a second section {}; the first is on line {}",
                               ends_text(rules_, index), rules_.section_lines[first->second]));
    }
    read_section(table, rules_, {"from", "to", "shape"}, shaped(table, index));
  }

  void add_route(const TomlValue& table) {
    table.allow_only({"name", "via", "duration"});
    Route route{read_name(table["name"]), {}, {}, {}, table.line()};
    if (const auto [first, is_new] = route_lines_.emplace(route.name, route.line); !is_new) {
      table["name"].refuse(fmt::format("a second route named {}; the first is on line {}",
                                       in_quotes(route.name), first->second));
    }
    follow(table["via"], route);
    if (const std::optional<TomlValue> durations = table.find("duration")) {
      route.durations = read_durations(*durations);
      validate_defaults(*durations, route);
    }
    note_lines("route." + route.name, table, rules_);
    rules_.routes.push_back(std::move(route));
  }

 private:
  [[nodiscard]] std::size_t waypoint_of(const TomlValue& value) const {
    const std::string name = read_name(value);
    const auto found = waypoints_.find(name);
    if (found == waypoints_.end()) {
      std::vector<std::string_view> names;
      names.reserve(rules_.waypoints.size());
      for (const Waypoint& waypoint : rules_.waypoints) {
        names.emplace_back(waypoint.name);
      }
      value.refuse(unknown_name("waypoint", name, names));
    }
    return found->second;
  }

  /// A section with its points and its length, and nothing else yet.
  [[nodiscard]] Section shaped(const TomlValue& table, std::size_t index) const {
    const Waypoint& from = rules_.waypoints[rules_.section_ends[index].from];
    const Waypoint& to = rules_.waypoints[rules_.section_ends[index].to];
    const std::optional<TomlValue> shape = table.find("shape");
    const std::vector<TomlValue> bends =
        shape ? at_most(*shape, limits::legs - 1) : std::vector<TomlValue>();
    Section section;
    section.points.reserve(bends.size() + 2);
    section.points.push_back(from.at);
    std::ranges::transform(bends, std::back_inserter(section.points), read_position);
    section.points.push_back(to.at);
    const auto point_text = [&](std::size_t point) {
      return point == 0 || point > bends.size() ? in_quotes((point == 0 ? from : to).name)
                                                : fmt::format("point {} of the shape", point);
    };
    for (std::size_t leg = 0; leg <= bends.size(); ++leg) {
      try {
        section.length += length_of(std::span(section.points).subspan(leg, 2));
      } catch (const ParameterError&) {
        (bends.empty() ? table["to"] : bends[std::min(leg, bends.size() - 1)])
            .refuse(fmt::format("a leg of no length: {} is within half a millimetre of {}",
                                point_text(leg + 1), point_text(leg)));
      }
    }
    return section;
  }

  void follow(const TomlValue& via, Route& route) const {
    std::size_t legs = 0;
    for (const TomlValue& item : at_most(via, limits::sections + 1)) {
      route.waypoints.push_back(waypoint_of(item));
      if (route.waypoints.size() == 1) {
        continue;
      }
      const std::size_t from = route.waypoints[route.waypoints.size() - 2];
      const std::size_t to = route.waypoints.back();
      const auto section = sections_.find({from, to});
      if (section == sections_.end()) {
        item.refuse(fmt::format("there is no section from {} to {}{}",
                                in_quotes(rules_.waypoints[from].name),
                                in_quotes(rules_.waypoints[to].name),
                                sections_.contains({to, from})
                                    ? ", only one the other way; each direction needs its own"
                                    : ""));
      }
      route.sections.push_back(section->second);
      if (legs += rules_.sections[section->second].points.size() - 1; legs > limits::legs) {
        item.refuse(fmt::format("the route is past the limit of {} legs", limits::legs));
      }
    }
    if (route.sections.empty()) {
      via.refuse(R"(a route has at least two waypoints, as in ["A", "M"])");
    }
  }

  void validate_defaults(const TomlValue& durations, const Route& route) const {
    const std::string where = durations.where() + " of route " + in_quotes(route.name);
    try {
      validate_durations(rules_, &route, limits_along(rules_, route), {}, route.durations);
    } catch (const SectionError& error) {
      throw InputError(fmt::format(
          "{}, {}: {}", where, ends_text(rules_, route.sections[error.section()]), error.what()));
    } catch (const InputError& error) {
      throw InputError(where + ": " + error.what());
    }
  }

  RuleFile& rules_;
  std::unordered_map<std::string, std::size_t> waypoints_, route_lines_;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> sections_;
};

std::vector<TomlValue> at_least_one(const TomlValue& list, std::size_t limit) {
  std::vector<TomlValue> items = at_most(list, limit);
  if (items.empty()) {
    list.refuse("a network has at least one");
  }
  return items;
}

}  // namespace

void read_network(const TomlValue& root, RuleFile& rules) {
  NetworkReader reader(rules);
  for (const TomlValue& table : at_least_one(root["waypoint"], limits::waypoints)) {
    reader.add_waypoint(table);
  }
  for (const TomlValue& table : at_least_one(root["section"], limits::network_sections)) {
    reader.add_link(table);
  }
  if (!root.find("route")) {
    root["waypoint"].refuse("a network needs at least one [[route]], with 'name' and 'via'");
  }
  for (const TomlValue& table : at_least_one(root["route"], limits::routes)) {
    reader.add_route(table);
  }
}

std::vector<Range> read_durations(const TomlValue& value) {
  std::vector<Range> durations = value.durations();
  if (durations.empty()) {
    value.refuse("give one duration for each section");
  }
  return durations;
}

std::string only_exact_on_networks(Model model) {
  return fmt::format("the model '{}' is for one track; a network takes 'exact'", name_of(model));
}

std::vector<Section> limits_along(const RuleFile& rules, const Route& route) {
  std::vector<Section> sections;
  sections.reserve(route.sections.size());
  for (const std::size_t index : route.sections) {
    const Section& whole = rules.sections[index];
    sections.push_back(
        {whole.length, whole.v_min, whole.v_max, whole.entry_speed, whole.exit_speed});
  }
  return sections;
}

std::string ends_text(const RuleFile& rules, std::size_t section) {
  const auto [from, to] = rules.section_ends.at(section);
  return fmt::format("from {} to {}", in_quotes(rules.waypoints[from].name),
                     in_quotes(rules.waypoints[to].name));
}

}  // namespace etagap
