#include "etagap/input/schedule/table/headings.hpp"

#include <algorithm>
#include <array>

#include "etagap/base/input_error.hpp"
#include "etagap/base/text.hpp"
#include "etagap/certs/limits.hpp"
#include "etagap/input/schedule/times/time_form.hpp"

namespace etagap {
namespace {

/// The first of each list of synonyms is the role.
std::string_view role_among(std::string_view key, std::initializer_list<std::string_view> lists) {
  for (const std::string_view list : lists) {
    if (const std::vector<std::string_view> names = split(list, ' ');
        std::ranges::find(names, key) != names.end()) {
      return names.front();
    }
  }
  return "";
}

}  // namespace

Heading read_heading(std::string_view cell) {
  const std::string text = lower_case(trim(cell));
  const std::size_t bracket = std::min(text.find_first_of("(["), text.size());
  Heading heading{text.substr(0, bracket), text.substr(bracket)};
  heading.key = replace_all(heading.key, "\u00a0", "");
  std::erase_if(heading.key, [](char letter) {
    return std::string_view(" _-#").find(letter) != std::string_view::npos;
  });
  std::erase_if(heading.unit, [](char letter) {
    return std::string_view(" ([])").find(letter) != std::string_view::npos;
  });
  static const std::map<std::string, std::string> aliases{{"flightid", "flight"},
                                                          {"flightname", "flight"},
                                                          {"entrytime", "entry"},
                                                          {"exittime", "exit"},
                                                          {"aircrafttype", "aircraft"}};
  if (const auto alias = aliases.find(heading.key); alias != aliases.end()) {
    heading.key = alias->second;
  }
  return heading;
}

Heading read_loose_heading(std::string_view cell) {
  Heading heading = read_heading(cell);
  const std::string_view text = trim(cell);
  if (const std::size_t space = text.find_last_of(" _/");
      heading.unit.empty() && space != std::string_view::npos) {
    const std::string last = lower_case(text.substr(space + 1));
    if (find_time_form(last) != nullptr) {
      return {read_heading(text.substr(0, space)).key, last};
    }
  }
  return heading;
}

bool is_waypoint(std::string_view key) {
  return key.starts_with("cwp") && key.size() > 3 && std::ranges::all_of(key.substr(3), is_digit);
}

bool is_fixed_role(std::string_view key) {
  return key == "flight" || key == "entry" || key == "duration" || key == "aircraft" ||
         is_waypoint(key);
}

std::string_view possible_role(std::string_view key) {
  const std::string_view role =
      role_among(key, {"flight callsign acid flightno flightno. flightnr flightnumber flt",
                       "entry time start starttime departure departuretime dep deptime etd std atd",
                       "exit end endtime arrival arrivaltime arr arrtime eta sta ata",
                       "duration eet ete flighttime transittime traveltime",
                       "date day dof flightdate entrydate departuredate depdate"});
  return role.empty() && is_fixed_role(key) ? key : role;
}

std::string_view network_role(std::string_view key) {
  return role_among(key, {"route routename routeid routeno routing corridor airway path track",
                          "fixed isfixed locked frozen pinned firm"});
}

ColumnChoices parse_column_choices(const std::vector<std::string>& choices) {
  constexpr std::array<std::string_view, 11> roles{"flight", "entry",    "duration", "exit",
                                                   "date",   "aircraft", "route",    "fixed",
                                                   "cwp0",   "cwp1",     "..."};
  ColumnChoices headings;
  for (const std::string_view choice : choices) {
    const std::size_t equals = choice.find('=');
    if (equals == std::string_view::npos || printable(choice) != choice ||
        choice.size() > limits::name_bytes) {
      throw InputError(in_quotes(choice) + " is not ROLE=HEADING, as in entry=ETD");
    }
    const std::string role = lower_case(trim(choice.substr(0, equals)));
    if (role.empty() || (possible_role(role) != role && network_role(role) != role)) {
      throw InputError(unknown_name("role", role, roles));
    }
    if (!headings.emplace(role, trim(choice.substr(equals + 1))).second) {
      throw InputError("the role " + in_quotes(role) + " is given twice");
    }
  }
  return headings;
}

std::string as_options(const ColumnChoices& choices) {
  std::string text;
  for (const auto& [role, heading] : choices) {
    text.append(text.empty() ? "--column " : " --column ")
        .append(in_quotes(std::string(role).append("=").append(heading)));
  }
  return text;
}

}  // namespace etagap
