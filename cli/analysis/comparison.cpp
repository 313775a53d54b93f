#include "etagap/cli/analysis/comparison.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "etagap/certs/wording.hpp"
#include "etagap/cli/analysis/edited_lines.hpp"
#include "etagap/cli/analysis/flyability.hpp"

namespace etagap::cli {
namespace {

/// Every parameter of a rule file by its name, in exact words.
using Parameters = std::map<std::string, std::string>;

std::string exactly(const Rational& value, Dimension dimension) {
  const std::string text = to_exact(value);
  const bool is_decimal = text.find('/') == std::string::npos;
  return is_decimal ? fmt::format("{} {}", text, unit_of(dimension))
                    : fmt::format("{} ({})", amount(value, dimension), text);
}

std::string exactly(const Range& range, Dimension dimension) {
  return (range.least == range.most ? "" : exactly(range.least, dimension) + " to ") +
         exactly(range.most, dimension);
}

template <class Owner>
void add_fields(const std::string& prefix, const Owner& owner, Parameters& parameters) {
  for (const auto& field : fields_of(owner)) {
    parameters[fmt::format("{}.{}", prefix, field.key)] =
        exactly(owner.*field.member, field.dimension);
  }
  for (const auto& [key, member] : speeds_of(owner)) {
    if (owner.*member) {
      parameters[fmt::format("{}.{}", prefix, key)] = exactly(*(owner.*member), Dimension::speed);
    }
  }
}

Parameters parameters_of(const RuleFile& rules) {
  Parameters parameters;
  for (std::size_t index = 0; index < rules.sections.size(); ++index) {
    add_fields(fmt::format("section.{}", index + 1), rules.sections[index], parameters);
  }
  for (const auto& [name, aircraft] : rules.aircraft) {
    add_fields("aircraft." + name, aircraft, parameters);
  }
  add_fields("separation", rules.separation, parameters);
  return parameters;
}

Parameters parameters_of(const PublishedGap& claim) {
  const std::string prefix = "claim." + claim.name;
  return {{prefix + ".rule", std::string(name_of(claim.method.rule))},
          {prefix + ".model", std::string(name_of(claim.method.model))},
          {prefix + ".rates", std::string(name_of(claim.method.rates))},
          {prefix + ".front.aircraft", claim.front.aircraft},
          {prefix + ".front.duration", describe(claim.front.durations)},
          {prefix + ".rear.aircraft", claim.rear.aircraft},
          {prefix + ".rear.duration", describe(claim.rear.durations)},
          {prefix + ".gap", exactly(claim.gap, Dimension::time)},
          {prefix + ".min_margin", exactly(claim.min_margin, Dimension::length)}};
}

void add_changes(const Parameters& before, const Parameters& after, std::vector<Change>& changes) {
  Parameters all = before;
  all.insert(after.begin(), after.end());
  for (const auto& entry : all) {
    const auto value_in = [&](const Parameters& side) {
      return side.contains(entry.first) ? side.at(entry.first) : "(none)";
    };
    if (value_in(before) != value_in(after)) {
      changes.push_back({entry.first, value_in(before), value_in(after)});
    }
  }
}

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

/// A way in which a claim says less than it did, and the key of the claim that makes it so.
struct Weakening {
  std::string key, words;
};

std::vector<Weakening> weakenings(const PublishedGap& before, const PublishedGap& after) {
  std::vector<Weakening> ways;
  const auto note_if = [&](bool weaker, std::string key, std::string words) {
    if (weaker) {
      ways.push_back({std::move(key), std::move(words)});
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
    note_if(
        !lie_within(was.durations, is.durations), fmt::format("{}.duration", name_of(role)),
        fmt::format("its {} durations no longer cover {}", name_of(role), describe(was.durations)));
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
    for (const auto& [key, words] : weakenings(before, *after)) {
      keys.push_back(prefix + key);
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
  for (std::size_t index = 0; index < new_rules.sections.size(); ++index) {
    const Section& after = new_rules.sections[index];
    const Section before =
        index < old_rules.sections.size() ? old_rules.sections[index] : Section();
    for (const auto& [key, member] : speeds_of(after)) {
      flag_if(fmt::format("section.{}.{}", index + 1, key), before.*member, after.*member,
              [](const Range& was, const Range& is) { return lie_within({was}, {is}); });
    }
  }
  for (const auto& [name, after] : new_rules.aircraft) {
    if (const auto old = old_rules.aircraft.find(name); old != old_rules.aircraft.end()) {
      flag_if("aircraft." + name + ".v_min", old->second.v_min, after.v_min,
              std::greater_equal<>());
      flag_if("aircraft." + name + ".v_max", old->second.v_max, after.v_max, std::less_equal<>());
    }
  }
}

/// Whether a parameter outside the claims is part of a claim's problem.
bool bears_on(const PublishedGap& claim, std::string_view parameter) {
  if (parameter.starts_with("aircraft.")) {
    const std::string_view type = parameter.substr(0, parameter.rfind('.'));
    return type == "aircraft." + claim.front.aircraft || type == "aircraft." + claim.rear.aircraft;
  }
  return parameter != "separation.safe_distance" || claim.method.rule != Rule::rss;
}

std::vector<Edit> edits_for(const PublishedGap& claim, const RuleFile& old_rules,
                            const std::vector<Change>& shared, const EditedLines& lines) {
  constexpr std::size_t most_edits = 10;
  const auto old = std::ranges::find(old_rules.claims, claim.name, &PublishedGap::name);
  if (old == old_rules.claims.end()) {
    const std::string name = fmt::format("claim.{}.name", claim.name);
    return {{name, lines.line_for({name})}};
  }
  std::vector<Change> changes;
  add_changes(parameters_of(*old), parameters_of(claim), changes);
  std::ranges::copy_if(shared, std::back_inserter(changes),
                       [&](const Change& change) { return bears_on(claim, change.parameter); });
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
    comparison.edits.push_back(edits_for(claim, old_rules, comparison.changes, lines));
  }
  for (const auto& [key, member, dimension] : fields_of(new_rules.separation)) {
    const Rational& before = old_rules.separation.*member;
    const Rational& after = new_rules.separation.*member;
    if (after < before) {
      comparison.flags.push_back(
          {"separation-lowered",
           fmt::format("The separation rule {} was lowered from {} to {}.", key,
                       exactly(before, dimension), exactly(after, dimension)),
           lines.line_for({fmt::format("separation.{}", key)})});
    }
  }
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

}  // namespace etagap::cli
