#include "etagap/report/import_formats.hpp"

#include <fmt/format.h>

#include <cmath>

#include "etagap/input/map/heights.hpp"
#include "etagap/input/map/projection.hpp"
#include "etagap/report/json.hpp"
#include "etagap/report/plain_text.hpp"

namespace etagap::report {
namespace {

constexpr std::size_t most_cases = 5;

/// With the hemispheres spelled out, so that swapped axes show.
std::string degrees_text(const Geographic& place, long places) {
  return fmt::format("{}° {}, {}° {}", to_decimal(std::abs(place.latitude), places),
                     place.latitude < 0 ? 'S' : 'N', to_decimal(std::abs(place.longitude), places),
                     place.longitude < 0 ? 'W' : 'E');
}

std::string track_text(const RuleFile& rules, std::size_t section) {
  const auto [from, to] = rules.section_ends[section];
  return in_quotes(rules.waypoints[from].name) + " to " + in_quotes(rules.waypoints[to].name);
}

std::string warning_text(const MapWarning& warning, std::size_t most) {
  return warning.summary + (warning.cases.empty() ? "" : ": " + listed(warning.cases, most)) + '.';
}

std::string heights_text(const MapNetwork& network) {
  if (network.datum == Datum::none) {
    return "none, so every track is at 0 m";
  }
  Range heights{limits::map_height, -limits::map_depth};
  for (const Section& section : network.rules.sections) {
    for (const Position& point : section.points) {
      heights = hull_of(heights, {point.up, point.up});
    }
  }
  return fmt::format("{}{} m {}", to_exact(heights.least),
                     heights.least == heights.most ? "" : " to " + to_exact(heights.most),
                     described(network.datum));
}

/// A heading, and below it the first few of `count` items.
template <class Item>
std::string short_list(std::string_view heading, std::size_t count, const Item& item) {
  std::string text = count == 0 ? "" : fmt::format("{}\n", heading);
  for (std::size_t index = 0; index < std::min(count, most_cases); ++index) {
    text += "  " + item(index) + '\n';
  }
  if (count > most_cases) {
    text += fmt::format("  and {} more; --json lists them\n", count - most_cases);
  }
  return text;
}

/// One item for each kind of thing, so that many areas do not hide one line.
std::string skipped_text(const std::vector<Skipped>& skipped) {
  std::map<std::string, std::vector<std::string>> kinds;
  for (const auto& [line, what, name] : skipped) {
    kinds[what].push_back(named_line(name, line));
  }
  std::string text = skipped.empty() ? "" : fmt::format("Skipped {}:\n", skipped.size());
  for (const auto& [what, cases] : kinds) {
    text += fmt::format("  {}: {}\n", what, listed(cases, 3));
  }
  return text;
}

std::string contacts_text(const RuleFile& rules, const Contacts& contacts) {
  const Projection projection(*rules.map);
  const auto& [both_ways, crossings, is_whole] = contacts;
  return short_list(
             fmt::format(
                 "Tracks cross without a waypoint in {}{}{}:", is_whole ? "" : "at least ",
                 count_of(crossings.size(), "place"),
                 rules.sections.front().errors ? "" : ", where only NMAC keeps aircraft apart"),
             crossings.size(),
             [&](std::size_t index) {
               const TrackCrossing& crossing = contacts.crossings[index];
               return fmt::format("{} and {}, at {}", track_text(rules, crossing.sections[0]),
                                  track_text(rules, crossing.sections[1]),
                                  degrees_text(projection.locate(crossing.at), 5));
             }) +
         (is_whole ? "" : "The search for crossings stopped at its limit.\n") +
         short_list(fmt::format("{} flown both ways, where flights must take turns:",
                                count_of(both_ways.size(), "track")),
                    both_ways.size(), [&](std::size_t index) {
                      return track_text(rules, contacts.both_ways[index]);
                    });
}

}  // namespace

std::string import_text(const MapImport& result) {
  const MapNetwork& network = result.network;
  const RuleFile& rules = network.rules;
  const MapNotes& notes = network.notes;
  std::vector<Fact> facts{
      {"origin", degrees_text({rules.map->longitude.get_d(), rules.map->latitude.get_d()}, 3)},
      {"distortion",
       fmt::format("on the ellipsoid, distances are at most {}% too short, and none is too long",
                   to_exact(*rules.map->distortion * 100))},
      {"heights", heights_text(network)},
      {"durations", "for the aircraft type " + in_quotes(result.aircraft)}};
  if (network.moved > 0) {
    facts.push_back(
        {"joined", fmt::format("points within a metre, which moved tracks by up to {} m",
                               to_decimal(network.moved - 1e-9, 2, Round::up))});
  }
  std::string text = fmt::format("Imported {} from {}, with {} and {}.\n{}",
                                 count_of(rules.routes.size(), "route"), notes.format,
                                 count_of(rules.waypoints.size(), "waypoint"),
                                 count_of(rules.sections.size(), "section"), aligned(facts));
  const std::string_view kind = notes.format == "CSV" ? "Columns" : "Properties";
  if (!notes.read.empty()) {
    text += fmt::format("{} read: {}.\n", kind, listed(notes.read, 12));
  }
  if (!notes.unread.empty()) {
    std::vector<std::string> unread;
    std::ranges::transform(notes.unread, std::back_inserter(unread), in_quotes);
    text += fmt::format("{} not read: {}.\n", kind, listed(unread, 12));
  }
  text += skipped_text(notes.skipped) + contacts_text(rules, result.contacts);
  for (const MapWarning& warning : notes.warnings) {
    text += "Warning: " + warning_text(warning, most_cases) + '\n';
  }
  return text;
}

std::string import_json(const MapImport& result) {
  const MapNetwork& network = result.network;
  const RuleFile& rules = network.rules;
  const Projection projection(*rules.map);
  const auto track_json = [&](std::size_t section) {
    return Json{{"from", rules.waypoints[rules.section_ends[section].from].name},
                {"to", rules.waypoints[rules.section_ends[section].to].name}};
  };
  Json json{{"format", network.notes.format},
            {"routes", rules.routes.size()},
            {"waypoints", rules.waypoints.size()},
            {"sections", rules.sections.size()},
            {"origin", Json{{"latitude", to_exact(rules.map->latitude)},
                            {"longitude", to_exact(rules.map->longitude)}}},
            {"distortion", to_exact(*rules.map->distortion)},
            {"moved", to_decimal(std::max(network.moved - 1e-9, 0.0), 2, Round::up)},
            {"heights", described(network.datum)},
            {"heights_separate",
             network.datum != Datum::none && rules.separation.safe_height.has_value()},
            {"aircraft", result.aircraft},
            {"read", network.notes.read},
            {"unread", network.notes.unread},
            {"skipped", Json::array()},
            {"crossings", Json::array()},
            {"all_crossings", result.contacts.is_whole},
            {"both_ways", Json::array()},
            {"warnings", Json::array()}};
  for (const auto& [line, what, name] : network.notes.skipped) {
    json["skipped"].push_back({{"line", line}, {"what", what}, {"name", name}});
  }
  for (const auto& [sections, at] : result.contacts.crossings) {
    const Geographic place = projection.locate(at);
    json["crossings"].push_back(
        {{"tracks", Json::array({track_json(sections[0]), track_json(sections[1])})},
         {"latitude", to_decimal(place.latitude, 7)},
         {"longitude", to_decimal(place.longitude, 7)}});
  }
  for (const std::size_t section : result.contacts.both_ways) {
    json["both_ways"].push_back(track_json(section));
  }
  for (const MapWarning& warning : network.notes.warnings) {
    json["warnings"].push_back(warning_text(warning, SIZE_MAX));
  }
  return to_text(json);
}

}  // namespace etagap::report
