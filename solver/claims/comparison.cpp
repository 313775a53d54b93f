#include "etagap/solver/claims/comparison.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "etagap/certs/wording.hpp"
#include "etagap/input/wind.hpp"
#include "etagap/solver/claims/allowances.hpp"
#include "etagap/solver/claims/edited_lines.hpp"
#include "etagap/solver/pair/pose.hpp"

namespace etagap {
namespace {

/// Whether some condition that both claims hold was for full rates and no longer is.
bool rates_lowered(const Method& before, const Method& after) {
  const auto is_full = [](const Method& method, Rule part) {
    return method.rates == Rates::full || (method.rates == Rates::by_rule && part == Rule::nmac);
  };
  return after.model != Model::speed &&
         std::ranges::any_of(std::array{Rule::nmac, Rule::rss}, [&](Rule part) {
           return (before.rule == part || before.rule == Rule::both) && is_full(before, part) &&
                  !is_full(after, part);
         });
}

/// A way in which a claim says less than it did, and the parameters that may make it so.
struct Weakening {
  std::vector<std::string> parameters;
  std::string words;
};

std::vector<Weakening> weakenings(const PublishedGap& before, const PublishedGap& after) {
  std::vector<Weakening> ways;
  const auto note_if = [&](bool weaker, const std::string& key, std::string words) {
    if (weaker) {
      ways.push_back({{fmt::format("claim.{}.{}", after.name, key)}, std::move(words)});
    }
  };
  note_if(after.gap > before.gap, "gap",
          fmt::format("its gap rose from {} to {} s", to_exact(before.gap), to_exact(after.gap)));
  note_if(after.min_margin < before.min_margin, "min_margin",
          fmt::format("its min_margin fell from {} to {} m", to_exact(before.min_margin),
                      to_exact(after.min_margin)));
  note_if(after.method.rule != before.method.rule && after.method.rule != Rule::both, "rule",
          fmt::format("its rule went from {} to {}", name_of(before.method.rule),
                      name_of(after.method.rule)));
  note_if(after.method.model < before.method.model, "model",
          fmt::format("its model went from {} to {}", name_of(before.method.model),
                      name_of(after.method.model)));
  note_if(rates_lowered(before.method, after.method), "rates",
          "it no longer covers the full rates");
  for (const Role role : {Role::front, Role::rear}) {
    const FlightRequest& was = role == Role::front ? before.front : before.rear;
    const FlightRequest& is = role == Role::front ? after.front : after.rear;
    note_if(was.aircraft != is.aircraft, fmt::format("{}.aircraft", name_of(role)),
            fmt::format("its {} aircraft is no longer {}", name_of(role), in_quotes(was.aircraft)));
    const bool is_switched = !was.route.empty() && was.route != is.route;
    note_if(is_switched, fmt::format("{}.route", name_of(role)),
            fmt::format("its {} route is no longer {}", name_of(role), in_quotes(was.route)));
    if (!is_switched && !lie_within(was.durations, is.durations)) {
      ways.push_back({{fmt::format("claim.{}.{}.duration", after.name, name_of(role)),
                       "route." + is.route + ".duration"},
                      fmt::format("its {} durations no longer cover {}", name_of(role),
                                  describe(was.durations))});
    }
  }
  return ways;
}

/// The names of the front's and the rear's waypoints that are at one position.
std::set<std::array<std::string, 2>> meeting_places(const RuleFile& rules,
                                                    const PublishedGap& claim) {
  std::set<std::array<std::string, 2>> names;
  const Route& rear_route = find_route(rules, claim.rear.route);
  for (const std::size_t front : find_route(rules, claim.front.route).waypoints) {
    for (const std::size_t rear : rear_route.waypoints) {
      if (rules.waypoints[front].at == rules.waypoints[rear].at) {
        names.insert({rules.waypoints[front].name, rules.waypoints[rear].name});
      }
    }
  }
  return names;
}

/// The ways in which a claim that keeps its routes' names is no longer about the same routes.
std::vector<Weakening> detours(const RuleFile& old_rules, const PublishedGap& before,
                               const RuleFile& new_rules, const PublishedGap& after) {
  std::vector<Weakening> ways;
  if (!is_network(old_rules) || before.front.route != after.front.route ||
      before.rear.route != after.rear.route) {
    return ways;
  }
  for (const std::string& name : std::set{after.front.route, after.rear.route}) {
    const std::string via = via_text(old_rules, find_route(old_rules, name));
    if (via != via_text(new_rules, find_route(new_rules, name))) {
      ways.push_back({{"route." + name + ".via"},
                      fmt::format("the route {} no longer leads via {}", in_quotes(name), via)});
    }
  }
  // Moving one of two waypoints that coincide by a millimetre takes the place away from RSS.
  if (ways.empty() && after.method.rule != Rule::nmac) {
    const auto kept = meeting_places(new_rules, after);
    for (const auto& names : meeting_places(old_rules, before)) {
      if (!kept.contains(names)) {
        ways.push_back({{"waypoint." + names[0] + ".at", "waypoint." + names[1] + ".at"},
                        fmt::format("RSS no longer applies at {}, which the routes shared",
                                    in_quotes(names[0]))});
      }
    }
  }
  return ways;
}

void flag_claims(const RuleFile& old_rules, const RuleFile& new_rules, const EditedLines& lines,
                 Comparison& comparison) {
  for (const PublishedGap& before : old_rules.claims) {
    const std::string prefix = fmt::format("claim.{}.", before.name);
    const auto after = std::ranges::find(new_rules.claims, before.name, &PublishedGap::name);
    if (after == new_rules.claims.end()) {
      comparison.flags.push_back({"claim-removed",
                                  fmt::format("The claim '{}' was removed.", before.name),
                                  lines.line_for({prefix + "name"})});
      continue;
    }
    add_changes(parameters_of(before), parameters_of(*after), comparison.changes);
    std::vector<std::string> keys;
    std::vector<std::string> ways;
    std::vector<Weakening> all = weakenings(before, *after);
    std::ranges::move(detours(old_rules, before, new_rules, *after), std::back_inserter(all));
    for (const auto& [parameters, words] : all) {
      std::ranges::copy(parameters, std::back_inserter(keys));
      ways.push_back(words);
    }
    if (!ways.empty()) {
      comparison.flags.push_back(
          {"claim-weakened",
           fmt::format("The claim '{}' was weakened: {}.", before.name, fmt::join(ways, "; ")),
           lines.line_for(keys)});
    }
  }
}

/// A speed that is new or tighter leaves out flights that every claim covered before.
void flag_speeds(const RuleFile& old_rules, const RuleFile& new_rules, const EditedLines& lines,
                 Comparison& comparison) {
  const auto flag_if = [&](const std::string& parameter, const auto& before, const auto& after,
                           const auto& still_allows) {
    if (after && !(before && still_allows(*before, *after))) {
      comparison.flags.push_back(
          {"speeds-narrowed",
           fmt::format("The claims cover fewer flights: {} was {}, and is now {}.", parameter,
                       before ? exactly(*before, Dimension::speed) : "not set",
                       exactly(*after, Dimension::speed)),
           lines.line_for({parameter})});
    }
  };
  std::map<std::string, const Section*> old_sections;
  for (std::size_t index = 0; index < old_rules.sections.size(); ++index) {
    old_sections.emplace(section_key(old_rules, index), &old_rules.sections[index]);
  }
  std::set<std::string, std::less<>> flown;
  for (std::size_t index = 0; is_network(new_rules) && index < new_rules.claims.size(); ++index) {
    flown.merge(tables_flown(new_rules, new_rules.claims[index]));
  }
  for (std::size_t index = 0; index < new_rules.sections.size(); ++index) {
    const Section& after = new_rules.sections[index];
    const std::string table = section_key(new_rules, index);
    const auto old = old_sections.find(table);
    // On a network, only a section that was there and that a claim flies can take flights away.
    if (is_network(new_rules) &&
        (!flown.contains(table) || (old == old_sections.end() && is_network(old_rules)))) {
      continue;
    }
    const Section before = old == old_sections.end() ? Section() : *old->second;
    for (const auto& [key, member] : speeds_of(after)) {
      flag_if(fmt::format("{}.{}", table, key), before.*member, after.*member,
              [](const Range& was, const Range& is) { return lie_within({was}, {is}); });
    }
  }
  for (const auto& [name, type] : new_rules.aircraft) {
    if (const auto old = old_rules.aircraft.find(name); old != old_rules.aircraft.end()) {
      const Aircraft& before = as_typed(old_rules, old->second);
      const Aircraft& after = as_typed(new_rules, type);
      flag_if("aircraft." + name + ".v_min", before.v_min, after.v_min, std::greater_equal<>());
      flag_if("aircraft." + name + ".v_max", before.v_max, after.v_max, std::less_equal<>());
    }
  }
}

void flag_separation(const RuleFile& old_rules, const RuleFile& new_rules, const EditedLines& lines,
                     Comparison& comparison) {
  const auto flag = [&](std::string_view key, const std::string& change) {
    comparison.flags.push_back({"separation-lowered",
                                fmt::format("The separation rule {} {}.", key, change),
                                lines.line_for({fmt::format("separation.{}", key)})});
  };
  const auto flag_if_lower = [&](std::string_view key, const Rational& before,
                                 const Rational& after, Dimension dimension) {
    if (after < before) {
      flag(key, fmt::format("was lowered from {} to {}", exactly(before, dimension),
                            exactly(after, dimension)));
    }
  };
  for (const auto& [key, member, dimension] : fields_of(new_rules.separation)) {
    flag_if_lower(key, old_rules.separation.*member, new_rules.separation.*member, dimension);
  }
  const std::optional<Rational>& before = old_rules.separation.safe_height;
  const std::optional<Rational>& after = new_rules.separation.safe_height;
  if (after && before) {
    flag_if_lower("safe_height", *before, *after, Dimension::length);
  } else if (after && is_network(new_rules)) {
    flag("safe_height",
         fmt::format("is new: {} of height now separates two aircraft, where none did",
                     exactly(*after, Dimension::length)));
  }
  for (const auto& [parameters, message] : loosened_allowances(old_rules, new_rules)) {
    comparison.flags.push_back({"separation-lowered", message, lines.line_for(parameters)});
  }
}

/// Whether a parameter outside the claims is part of a claim's problem. `flown` is empty on one
/// track.
bool bears_on(const PublishedGap& claim, const std::set<std::string, std::less<>>& flown,
              std::string_view parameter) {
  const std::string_view table = parameter.substr(0, parameter.rfind('.'));
  if (parameter.starts_with("aircraft.")) {
    return table == "aircraft." + claim.front.aircraft ||
           table == "aircraft." + claim.rear.aircraft;
  }
  if (table == "separation.pad_capacity") {
    return false;
  }
  if (table == "separation") {
    return !parameter.starts_with("separation.safe_") || claim.method.rule != Rule::rss;
  }
  return flown.empty() || flown.contains(table);
}

std::vector<Edit> edits_for(const PublishedGap& claim, const RuleFile& old_rules,
                            const RuleFile& new_rules, const std::vector<Change>& shared,
                            const EditedLines& lines) {
  constexpr std::size_t most_edits = 10;
  const auto old = std::ranges::find(old_rules.claims, claim.name, &PublishedGap::name);
  if (old == old_rules.claims.end()) {
    const std::string name = fmt::format("claim.{}.name", claim.name);
    return {{name, lines.line_for({name})}};
  }
  std::vector<Change> changes;
  add_changes(parameters_of(*old), parameters_of(claim), changes);
  const auto flown =
      is_network(new_rules) ? tables_flown(new_rules, claim) : std::set<std::string, std::less<>>();
  std::ranges::copy_if(shared, std::back_inserter(changes), [&](const Change& change) {
    return bears_on(claim, flown, change.parameter);
  });
  // A key that was only taken out, or only moved to another section's number, has no edited line.
  std::ranges::stable_partition(
      changes, [&](const Change& change) { return lines.line_of(change.parameter).has_value(); });
  changes.resize(std::min(changes.size(), most_edits));
  std::vector<Edit> edits;
  edits.reserve(changes.size());
  for (const Change& change : changes) {
    edits.push_back({change.parameter, lines.line_for({change.parameter})});
  }
  return edits;
}

}  // namespace

Comparison compare(const RuleFile& old_rules, const RuleFile& new_rules, unsigned jobs) {
  const EditedLines lines(old_rules, new_rules);
  Comparison comparison{old_rules.name, {}, {}, {}, {}};
  add_changes(parameters_of(old_rules), parameters_of(new_rules), comparison.changes);
  for (const PublishedGap& claim : new_rules.claims) {
    comparison.edits.push_back(edits_for(claim, old_rules, new_rules, comparison.changes, lines));
  }
  flag_separation(old_rules, new_rules, lines, comparison);
  flag_speeds(old_rules, new_rules, lines, comparison);
  flag_claims(old_rules, new_rules, lines, comparison);

  // An old claim that could not be flown has no figures, but must not block the change that mends
  // it.
  RuleFile solvable = old_rules;
  std::erase_if(solvable.claims, [&](const PublishedGap& claim) {
    try {
      pose(old_rules, claim);
      return false;
    } catch (const InputError&) {
      return true;
    }
  });
  const std::vector<ClaimResult> old_results = solve_claims(solvable, jobs);
  for (const PublishedGap& claim : new_rules.claims) {
    const auto old = std::ranges::find(old_results, claim.name,
                                       [](const ClaimResult& result) { return result.claim.name; });
    comparison.before.push_back(old == old_results.end() ? std::nullopt : std::optional(*old));
  }
  return comparison;
}

}  // namespace etagap
