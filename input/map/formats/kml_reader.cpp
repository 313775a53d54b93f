// OGC KML 2.2 and 2.3, with Google's tracks and altitude offsets. Nothing that it links to is read.

#include <fmt/format.h>

#include <algorithm>
#include <pugixml.hpp>

#include "etagap/base/text.hpp"
#include "etagap/input/map/formats/coordinates.hpp"
#include "etagap/input/map/formats/readers.hpp"
#include "etagap/input/map/heights.hpp"

namespace etagap {
namespace {

constexpr std::string_view xml_blanks = " \t\n\r";

/// Without its prefix: files bind the namespaces of KML to any, or to none. Empty for text.
std::string_view tag_of(const pugi::xml_node& node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

pugi::xml_node child_of(const pugi::xml_node& node, std::string_view tag) {
  return node.find_child([&](const pugi::xml_node& child) { return tag_of(child) == tag; });
}

/// All of it, also where comments or CDATA break it up.
std::string text_in(const pugi::xml_node& node) {
  std::string text;
  for (const pugi::xml_node& child : node) {
    text += child.value();
  }
  return text;
}

/// Takes the next tuple from `text`. Blanks separate tuples, except beside a comma.
std::vector<std::string_view> take_tuple(std::string_view& text) {
  const auto skip_blanks = [&] {
    text.remove_prefix(std::min(text.find_first_not_of(xml_blanks), text.size()));
  };
  std::vector<std::string_view> numbers;
  for (bool goes_on = true; goes_on && numbers.size() <= 3;) {
    skip_blanks();
    numbers.push_back(text.substr(0, text.find_first_of(", \t\n\r")));
    text.remove_prefix(numbers.back().size());
    skip_blanks();
    goes_on = text.starts_with(',');
    text.remove_prefix(goes_on ? 1 : 0);
  }
  return numbers;
}

class KmlReader {
 public:
  KmlReader(const std::string& text, Map& map) : map_(map) {
    for (std::size_t end = 0; (end = text.find('\n', end)) != std::string::npos; ++end) {
      line_ends_.push_back(static_cast<std::ptrdiff_t>(end));
    }
    if (static_cast<std::size_t>(std::ranges::count(text, '<')) > limits::map_tags) {
      refuse(1, fmt::format("past the limit of {} XML tags", limits::map_tags));
    }
    const pugi::xml_parse_result result = document_.load_buffer(
        text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) {
      throw std::bad_alloc();
    }
    if (!result) {
      refuse(line_at(result.offset), "not XML: " + lower_case(result.description()));
    }
  }

  std::vector<Feature> read() {
    constexpr Names<4> roots{"kml", "Document", "Folder", "Placemark"};
    if (const pugi::xml_node root = document_.document_element();
        std::ranges::find(roots, tag_of(root)) == roots.end()) {
      refuse(line_of(root), fmt::format("this is XML of the kind {}, not KML; convert it to KML or "
                                        "GeoJSON",
                                        in_quotes(tag_of(root))));
    }
    add_container(document_, 0);
    return std::move(features_);
  }

 private:
  /// How a geometry's third numbers are to be taken. By default KML ignores them.
  struct Altitudes {
    std::optional<Datum> datum;
    double offset = 0;
  };

  [[noreturn]] void refuse(std::size_t line, std::string_view cause) const {
    throw InputError(fmt::format("{}: {}", place(map_.file, line), cause));
  }

  [[nodiscard]] std::size_t line_at(std::ptrdiff_t offset) const {
    return 1 + static_cast<std::size_t>(std::ranges::lower_bound(line_ends_, offset) -
                                        line_ends_.begin());
  }

  [[nodiscard]] std::size_t line_of(const pugi::xml_node& node) const {
    return line_at(node.offset_debug());
  }

  void require_shallow(const pugi::xml_node& node, std::size_t depth) const {
    if (depth > limits::map_nesting) {
      refuse(line_of(node), fmt::format("nested past the limit of {} levels", limits::map_nesting));
    }
  }

  void add_container(const pugi::xml_node& container, std::size_t depth) {
    require_shallow(container, depth);
    const std::size_t lines_before = lines_;
    for (const pugi::xml_node& node : container) {
      const std::string_view tag = tag_of(node);
      const bool is_other =
          tag.starts_with("NetworkLink") || tag.ends_with("Overlay") || tag == "Tour";
      if (tag == "Placemark" || is_other) {
        Feature feature{line_of(node), properties_of(node), {}, {}, {}};
        if (is_other) {
          feature.others.emplace(tag);
        } else {
          add_geometries(node, feature, {}, depth + 1);
        }
        if (!feature.lines.empty()) {
          doubt_description(node);
        }
        lines_ += feature.lines.size();
        features_.push_back(std::move(feature));
      } else if (node.type() == pugi::node_element) {
        add_container(node, depth + 1);
      }
    }
    if (lines_ > lines_before) {
      doubt_description(container);
      for (const auto& [key, value, line] : properties_of(container)) {
        if (!trim(value).empty()) {
          doubt_unread(map_, key, value, line);
        }
      }
    }
  }

  void doubt_description(const pugi::xml_node& owner) {
    if (const pugi::xml_node description = child_of(owner, "description")) {
      doubt_unread(map_, "description", text_in(description), line_of(description));
    }
  }

  [[nodiscard]] std::vector<Property> properties_of(const pugi::xml_node& placemark) const {
    std::vector<Property> properties;
    const auto add = [&](const char* key, const pugi::xml_node& value) {
      std::string text = text_in(value);
      // pugixml turns a character reference into bytes, whether or not it names a character.
      if (std::string both = ".." + (key + text); !is_unicode(both)) {
        refuse(line_of(value), "not XML: a reference to a character that does not exist");
      }
      properties.push_back({key, std::move(text), line_of(value)});
    };
    add("name", child_of(placemark, "name"));
    for (const pugi::xml_node& data : child_of(placemark, "ExtendedData")) {
      if (tag_of(data) == "Data") {
        add(data.attribute("name").value(), child_of(data, "value"));
      } else if (tag_of(data) == "SchemaData") {
        for (const pugi::xml_node& field : data) {
          add(field.attribute("name").value(), field);
        }
      } else if (data.type() == pugi::node_element) {  // of the author's own namespace
        add(std::string(tag_of(data)).c_str(), data);
      }
    }
    properties.push_back({"id", placemark.attribute("id").value(), line_of(placemark)});
    return properties;
  }

  Altitudes altitudes_of(const pugi::xml_node& geometry, Altitudes altitudes) {
    constexpr Names<5> modes{"clampToGround", "clampToSeaFloor", "relativeToGround",
                             "relativeToSeaFloor", "absolute"};
    std::size_t modes_given = 0;
    for (const pugi::xml_node& node : geometry) {
      const std::string_view tag = tag_of(node);
      if (tag == "altitudeMode" || tag == "seaFloorAltitudeMode") {
        const std::string mode(trim(text_in(node)));
        if (!mode.empty() && mode != "clampedToGround" &&
            std::ranges::find(modes, mode) == modes.end()) {
          refuse(line_of(node), unknown_name("altitudeMode", mode, modes));
        }
        const std::optional<Datum> datum = read_datum(mode);
        if (++modes_given > 1 && datum != altitudes.datum) {
          add_doubt(map_, "a second altitudeMode", line_of(node), {.level = true});
          altitudes.datum = Datum::unstated;
        } else {
          altitudes.datum = datum;
        }
      } else if (tag == "altitudeOffset") {
        const std::optional<double> offset = read_decimal(trim(text_in(node)));
        if (!offset) {
          refuse(line_of(node), "altitudeOffset is not a number");
        }
        altitudes.offset = *offset;
      }
    }
    return altitudes;
  }

  void add_geometries(const pugi::xml_node& parent, Feature& feature, const Altitudes& inherited,
                      std::size_t depth) {
    require_shallow(parent, depth);
    for (const pugi::xml_node& node : parent) {
      const std::string_view tag = tag_of(node);
      if (tag == "MultiGeometry" || tag == "GeometryCollection") {
        add_geometries(node, feature, {}, depth + 1);
      } else if (tag == "MultiTrack") {
        add_tracks(node, feature, depth + 1);
      } else if (tag == "Track") {
        feature.lines.push_back(track_of(node, altitudes_of(node, inherited)));
      } else if (tag == "LineString") {
        feature.lines.push_back(coordinates_of(node));
      } else if (tag == "Point") {
        std::ranges::move(coordinates_of(node), std::back_inserter(feature.points));
      } else if (tag == "Polygon" || tag == "LinearRing" || tag == "Model") {
        feature.others.emplace(tag);
      }
    }
  }

  void add_tracks(const pugi::xml_node& tracks, Feature& feature, std::size_t depth) {
    const std::size_t first = feature.lines.size();
    add_geometries(tracks, feature, altitudes_of(tracks, {}), depth);
    const std::string joins(trim(text_in(child_of(tracks, "interpolate"))));
    if ((joins == "1" || joins == "true") && feature.lines.size() > first) {
      for (std::size_t part = first + 1; part < feature.lines.size(); ++part) {
        std::ranges::move(feature.lines[part], std::back_inserter(feature.lines[first]));
      }
      feature.lines.resize(first + 1);
    }
  }

  std::vector<MapPoint> track_of(const pugi::xml_node& track, const Altitudes& altitudes) {
    std::vector<MapPoint> points;
    for (const pugi::xml_node& node : track) {
      if (tag_of(node) != "coord") {
        continue;
      }
      std::string text = text_in(node);
      std::ranges::replace_if(
          text, [](char any) { return any == '\n' || any == '\t'; }, ' ');
      std::vector<std::string_view> numbers = split(text, ' ');
      std::erase(numbers, "");
      if (!numbers.empty()) {  // an empty one stands for a missing sample
        points.push_back(point_of(numbers, altitudes, line_of(node), "longitude latitude height"));
      }
    }
    return points;
  }

  std::vector<MapPoint> coordinates_of(const pugi::xml_node& geometry) {
    const Altitudes altitudes = altitudes_of(geometry, {});
    std::vector<MapPoint> points;
    for (const pugi::xml_node& node : geometry) {
      const std::string text = tag_of(node) == "coordinates" ? text_in(node) : "";
      std::string_view rest = trim(text);
      std::size_t line = line_of(node);
      for (const char* counted = text.data(); !rest.empty();) {
        line += static_cast<std::size_t>(std::count(counted, rest.data(), '\n'));
        counted = rest.data();
        points.push_back(point_of(take_tuple(rest), altitudes, line,
                                  "longitude,latitude,height, and a space before the next point"));
      }
    }
    return points;
  }

  MapPoint point_of(const std::vector<std::string_view>& numbers, const Altitudes& altitudes,
                    std::size_t line, std::string_view form) {
    if (numbers.size() < 2 || numbers.size() > 3) {
      refuse(line, fmt::format("expected {}; the height may be left out", form));
    }
    return with_place(place(map_.file, line), [&] {
      count_point(points_);
      MapPoint point = read_tuple(numbers, {"", altitudes.datum}, line);
      point.place.height += altitudes.offset;
      // An offset gives a height even to a tuple that has none.
      if (altitudes.offset != 0) {
        point.height = HeightWords{"", altitudes.datum};
      }
      return point;
    });
  }

  Map& map_;
  std::vector<std::ptrdiff_t> line_ends_;
  pugi::xml_document document_;
  std::vector<Feature> features_;
  std::size_t points_ = 0, lines_ = 0;
};

}  // namespace

std::vector<Feature> read_kml(const std::string& text, Map& map) {
  map.by_format = {"m", Datum::none};
  return KmlReader(text, map).read();
}

}  // namespace etagap
