#include "etagap/input/map/formats/features.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "etagap/base/text.hpp"
#include "etagap/input/map/heights.hpp"

namespace etagap {
namespace {

class FeatureReader {
 public:
  FeatureReader(const std::vector<Feature>& features, const std::optional<std::string>& name_from,
                Map& map)
      : map_(map) {
    std::set<std::string> of_lines;
    std::set<std::string> of_points;
    for (const Feature& feature : features) {
      for (const Property& property : feature.properties) {
        if (!feature.lines.empty()) {
          of_lines.insert(property.key);
        } else if (!feature.points.empty()) {
          of_points.insert(property.key);
        }
      }
      if (of_lines.size() + of_points.size() > limits::map_properties) {
        throw InputError(fmt::format("{}: past the limit of {} different properties",
                                     place(map.file, feature.line), limits::map_properties));
      }
    }
    for (const std::string& key : of_lines) {
      labels_.emplace(key, read_label(key));
    }
    route_key_ = name_from ? chosen_key(of_lines, *name_from) : name_key(of_lines, Meaning::route);
    point_key_ = of_points.contains(route_key_) && name_from ? route_key_
                                                             : name_key(of_points, Meaning::name);
  }

  void add(Feature& feature) {
    const std::string name = value_of(feature, feature.lines.empty() ? point_key_ : route_key_);
    const auto skip = [&](std::string what) {
      const std::string shown = name.empty() ? value_of(feature, "name") : name;
      map_.notes.skipped.push_back(
          {feature.line, std::move(what), std::string(utf8_prefix(shown, limits::map_name_bytes))});
    };
    std::ranges::for_each(feature.others, skip);
    if (feature.lines.empty() && feature.points.size() == 1 && !name.empty()) {
      feature.points[0].name = name;
      map_.marks.push_back(std::move(feature.points[0]));
    } else if (!feature.points.empty()) {
      skip("point with no name of its own");
    } else if (feature.lines.empty() && feature.others.empty()) {
      skip("feature with no geometry");
    }
    if (!feature.lines.empty()) {
      MapTrack track{name, feature.line, {}, std::move(feature.lines)};
      read_properties(feature.properties, track);
      map_.tracks.push_back(std::move(track));
    }
  }

  void finish() {
    for (const auto& [key, label] : labels_) {
      if (is_same_key(key, route_key_)) {
        map_.notes.read.insert(map_.notes.read.begin(), in_quotes(key) + " as route");
      } else if (used_.contains(key)) {
        map_.notes.read.push_back(fmt::format("{} as {}", in_quotes(key), described(label)));
      } else {
        note_unread(map_.notes, key);
      }
    }
  }

 private:
  static bool is_same_key(std::string_view one, std::string_view other) {
    return one.size() == other.size() && !one.empty() && lower_case(one) == lower_case(other);
  }

  static std::string value_of(const Feature& feature, std::string_view key) {
    auto found = std::ranges::find(feature.properties, key, &Property::key);
    if (found == feature.properties.end()) {
      found = std::ranges::find_if(feature.properties,
                                   [&](const Property& any) { return is_same_key(any.key, key); });
    }
    return found == feature.properties.end() ? "" : found->value;
  }

  /// "name" if there is one; else the plainest label of that meaning; else a title or an id.
  static std::string name_key(const std::set<std::string>& keys, Meaning meaning) {
    constexpr std::array<std::string_view, 6> others{"title", "label", "designator",
                                                     "ident", "ref",   "id"};
    std::pair<std::size_t, std::string> best{SIZE_MAX, ""};
    for (const std::string& key : keys) {
      const Label label = read_label(key);
      const auto* const other = std::ranges::find(others, lower_case(key));
      if (is_same_key(key, "name")) {
        best = {0, key};
      } else if (label.meaning == meaning) {
        best = std::min(best, {1 + label.rank, key});
      } else if (other != others.end()) {
        best = std::min(best, {100 + static_cast<std::size_t>(other - others.begin()), key});
      }
    }
    return best.second;
  }

  [[nodiscard]] std::string chosen_key(const std::set<std::string>& keys,
                                       const std::string& wanted) const {
    if (std::ranges::any_of(keys, [&](const auto& key) { return is_same_key(key, wanted); })) {
      return wanted;
    }
    const std::vector<std::string_view> known(keys.begin(), keys.end());
    throw InputError(fmt::format(
        "{}: --name: {}", printable(map_.file),
        known.empty() ? "no line has any property" : unknown_name("property", wanted, known)));
  }

  void read_properties(const std::vector<Property>& properties, MapTrack& track) {
    const bool has_heights = std::ranges::any_of(track.parts, [](const auto& part) {
      return std::ranges::any_of(part, [](const MapPoint& any) { return any.place.height != 0; });
    });
    std::map<Meaning, const Property*> given;
    for (const Property& property : properties) {
      const Label& label = labels_.at(property.key);
      const bool is_of_heights =
          label.meaning == Meaning::altitude_unit || label.meaning == Meaning::altitude_datum;
      if (!is_speed(label.meaning) && !(has_heights && is_of_heights)) {
        if (!is_of_heights && !is_same_key(property.key, route_key_)) {
          doubt_unread(map_, property.key, property.value, property.line);
        }
        continue;
      }
      with_place(place(map_.file, property.line) + ": " + in_quotes(property.key), [&] {
        if (const auto [first, is_new] = given.emplace(label.meaning, &property); !is_new) {
          throw InputError(fmt::format("{} gives {} too; keep one of them",
                                       in_quotes(first->second->key), name_of(label.meaning)));
        }
        if (is_speed(label.meaning)) {
          read_limit(label, property.value, track.limits);
        } else {
          describe_heights(label.meaning, property, track);
        }
      });
      used_.insert(property.key);
    }
  }

  /// Files that were converted from another format say in a property what their heights are. It
  /// may add to GeoJSON, but only confirm KML, which has its own way to say so.
  void describe_heights(Meaning meaning, const Property& property, MapTrack& track) {
    const std::optional<HeightWords> read = read_height_value(meaning, property.value);
    const HeightWords words = read.value_or(HeightWords{});
    const HeightWords fixed = map_.notes.format == "KML" ? map_.by_format : HeightWords{};
    HeightDoubt doubt;
    if (!read) {
      doubt = doubt_in_text(property.value) |
              HeightDoubt{meaning == Meaning::altitude_unit, meaning == Meaning::altitude_datum};
    }
    const auto add_to = [&](HeightWords& own) {
      const std::string_view unit = own.unit.empty() ? fixed.unit : own.unit;
      const std::optional<Datum> datum = own.datum ? own.datum : fixed.datum;
      doubt = doubt | HeightDoubt{!unit.empty() && !words.unit.empty() && unit != words.unit,
                                  datum && words.datum && datum != words.datum};
      own = {words.unit.empty() ? own.unit : words.unit, words.datum ? words.datum : own.datum};
      // What is in doubt is left for the options to say.
      own = {doubt.unit || doubt.feet ? "" : own.unit, doubt.level ? Datum::unstated : own.datum};
    };
    for (std::vector<MapPoint>& part : track.parts) {
      for (MapPoint& point : part) {
        if (point.height) {
          add_to(*point.height);
        }
      }
    }
    add_doubt(map_, in_quotes(property.key), property.line, doubt);
  }

  Map& map_;
  std::map<std::string, Label> labels_;  // of the lines' properties
  std::set<std::string> used_;
  std::string route_key_, point_key_;
};

}  // namespace

void add_features(std::vector<Feature> features, const std::optional<std::string>& name_from,
                  Map& map) {
  for (Feature& feature : features) {
    for (Property& property : feature.properties) {
      property.key = std::string(trim(property.key));
      property.value = std::string(trim(property.value));
    }
    std::erase_if(feature.properties, [](const Property& any) { return any.value.empty(); });
  }
  FeatureReader reader(features, name_from, map);
  for (Feature& feature : features) {
    reader.add(feature);
  }
  reader.finish();
}

}  // namespace etagap
