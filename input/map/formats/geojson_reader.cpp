// RFC 7946, its sequences (RFC 8142, or one object to a line), and the `crs` member of the
// specification before it.

#include <fmt/format.h>

#include <algorithm>

#include "etagap/base/strict_json.hpp"
#include "etagap/base/text.hpp"
#include "etagap/input/map/formats/coordinates.hpp"
#include "etagap/input/map/formats/crs.hpp"
#include "etagap/input/map/formats/readers.hpp"
#include "etagap/input/map/heights.hpp"

namespace etagap {
namespace {

/// Null also if the member is there, but null.
const JsonValue* member_of(const JsonValue& object, std::string_view key) {
  const JsonValue* member = object.find(key);
  return member == nullptr || member->is_null() ? nullptr : member;
}

/// A sequence of objects as one list, on the same lines. Nothing if the text is no sequence.
std::optional<std::string> sequence_as_list(std::string_view text) {
  constexpr char record_separator = '\x1e';
  std::string list = "[";
  long depth = 0;
  std::size_t objects = 0;
  bool has_separator = false;
  bool is_in_string = false;
  bool is_escaped = false;
  for (const char letter : text) {
    if (is_in_string) {
      is_in_string = is_escaped || letter != '"';
      is_escaped = !is_escaped && letter == '\\';
    } else if (depth == 0 && letter == record_separator) {
      has_separator = true;
      continue;
    } else if (letter == '{' || letter == '[') {
      list += depth++ == 0 && objects++ > 0 ? "," : "";
    } else {
      depth -= letter == '}' || letter == ']' ? 1 : 0;
      is_in_string = letter == '"';
    }
    list += letter;
  }
  return has_separator || objects > 1 ? std::optional(list + ']') : std::nullopt;
}

class GeoJsonReader {
 public:
  explicit GeoJsonReader(Map& map) : map_(map) {}

  void read(const JsonValue& root, std::vector<Feature>& features) {
    if (root.is_list() || root.find("type") == nullptr) {
      root.refuse("this is JSON, but not GeoJSON, which is an object with a 'type'");
    }
    if (root["type"].string() != "FeatureCollection") {
      features.push_back(feature_of(root, {}));
      return;
    }
    const HeightWords words = heights_in(root, {});
    for (const JsonValue& item : root["features"].items()) {
      features.push_back(feature_of(item, words));
    }
    doubt_foreign_members(root);
  }

 private:
  /// By an object's `crs`, if it has one. The longitude comes first, whatever that system's order.
  HeightWords heights_in(const JsonValue& object, const HeightWords& inherited) {
    const JsonValue* crs = member_of(object, "crs");
    if (crs == nullptr) {
      return inherited;
    }
    std::string name = crs->text();
    if (const JsonValue* properties = name.empty() ? member_of(*crs, "properties") : nullptr) {
      for (const char* key : {"href", "code", "name"}) {
        if (const JsonValue* value = member_of(*properties, key)) {
          name = value->text();
        }
      }
    }
    const std::optional<HeightWords> words =
        with_place(place(map_.file, crs->line()) + ": 'crs'", [&] { return read_crs(name); });
    if (!words) {
      add_doubt(map_, "the crs " + in_quotes(name), crs->line(), {true, true});
    }
    return words.value_or(HeightWords{});
  }

  void doubt_all_of(const JsonValue& value) {
    if (value.is_list() || value.is_object()) {
      for (const JsonValue& part : value.is_list() ? value.items() : value.members()) {
        doubt_all_of(part);
      }
    }
    if (value.key().empty()) {
      add_doubt(map_, "an item of a list", value.line(), doubt_in_text(value.text()));
    } else if (!value.is_null()) {
      doubt_unread(map_, value.key(), value.text(), value.line());
    }
  }

  void doubt_foreign_members(const JsonValue& object) {
    constexpr Names<7> own{"type",     "crs",        "bbox",       "features",
                           "geometry", "geometries", "coordinates"};
    const bool is_feature = object["type"].string() == "Feature";
    for (const JsonValue& member : object.members()) {
      if (is_feature && member.key() == "properties" && member.is_object()) {
        // The plain ones are seen to with those of KML.
        for (const JsonValue& value : member.members()) {
          if (value.is_list() || value.is_object() || value.is_boolean()) {
            doubt_all_of(value);
          }
        }
      } else if (std::ranges::find(own, member.key()) == own.end()) {
        doubt_all_of(member);
      }
    }
  }

  Feature feature_of(const JsonValue& object, const HeightWords& inherited) {
    Feature feature{object.line(), {}, {}, {}, {}};
    if (object["type"].string() != "Feature") {
      add_geometry(object, inherited, feature);
      return feature;
    }
    const HeightWords words = heights_in(object, inherited);
    // PHP writes an empty object as an empty list.
    if (const JsonValue* properties = member_of(object, "properties");
        properties != nullptr && !(properties->is_list() && properties->items().empty())) {
      for (const JsonValue& value : properties->members()) {
        // A list or an object is no name and no speed, but must not pass for nothing.
        const bool is_plain = !value.is_list() && !value.is_object();
        feature.properties.push_back(
            {value.key(), is_plain ? value.text() : "[...]", value.line()});
      }
    }
    if (const JsonValue* id = member_of(object, "id")) {
      feature.properties.push_back({"id", id->text(), id->line()});
    }
    if (!object["geometry"].is_null()) {
      add_geometry(object["geometry"], words, feature);
    }
    if (!feature.lines.empty()) {
      doubt_foreign_members(object);
    }
    return feature;
  }

  void add_geometry(const JsonValue& geometry, const HeightWords& inherited, Feature& feature) {
    constexpr Names<7> types{"Point",   "MultiPoint",   "LineString",        "MultiLineString",
                             "Polygon", "MultiPolygon", "GeometryCollection"};
    const HeightWords words = heights_in(geometry, inherited);
    const std::size_t lines = feature.lines.size();
    const std::string& type = geometry["type"].string();
    if (type == "GeometryCollection") {
      for (const JsonValue& part : geometry["geometries"].items()) {
        add_geometry(part, words, feature);
      }
    } else if (type == "Polygon" || type == "MultiPolygon") {
      feature.others.insert(type);
    } else if (type == "Point") {
      if (!geometry["coordinates"].items().empty()) {
        feature.points.push_back(point_of(geometry["coordinates"], words));
      }
    } else if (type == "MultiPoint") {
      std::ranges::move(points_of(geometry["coordinates"], words),
                        std::back_inserter(feature.points));
    } else if (type == "LineString") {
      feature.lines.push_back(points_of(geometry["coordinates"], words));
    } else if (type == "MultiLineString") {
      for (const JsonValue& line : geometry["coordinates"].items()) {
        feature.lines.push_back(points_of(line, words));
      }
    } else {
      geometry["type"].refuse(unknown_name("geometry", type, types));
    }
    if (feature.lines.size() > lines) {
      doubt_foreign_members(geometry);
    }
  }

  std::vector<MapPoint> points_of(const JsonValue& list, const HeightWords& words) {
    std::vector<MapPoint> points;
    for (const JsonValue& position : list.items()) {
      points.push_back(point_of(position, words));
    }
    return points;
  }

  /// A fourth number is a measure or a time.
  MapPoint point_of(const JsonValue& position, const HeightWords& words) {
    std::vector<std::string_view> numbers;
    if (position.is_list()) {
      for (const JsonValue& item : position.items()) {
        if (numbers.size() == 3 || (numbers.size() == 2 && item.is_null())) {
          break;
        }
        numbers.emplace_back(item.text());
      }
    }
    if (numbers.size() < 2 || std::ranges::count(numbers, "") > 0) {
      position.refuse("expected a position: [longitude, latitude], and perhaps a height");
    }
    return with_place(place(map_.file, position.line()), [&] {
      count_point(points_);
      return read_tuple(numbers, words, position.line());
    });
  }

  Map& map_;
  std::size_t points_ = 0;
};

}  // namespace

std::vector<Feature> read_geojson(const std::string& text, Map& map) {
  map.by_format = {"m", Datum::ellipsoid};
  const std::string_view file = map.file;
  const std::optional<std::string> list = sequence_as_list(text);
  const JsonValue root = JsonValue::parse(list.value_or(text), file, limits::map_properties);
  GeoJsonReader reader(map);
  std::vector<Feature> features;
  for (const JsonValue& object : list ? std::span(root.items()) : std::span(&root, 1)) {
    reader.read(object, features);
  }
  return features;
}

}  // namespace etagap
