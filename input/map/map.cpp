#include "etagap/input/map/map.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/base/text.hpp"
#include "etagap/input/map/formats/readers.hpp"
#include "etagap/input/map/heights.hpp"

namespace etagap {
namespace {

void refuse_binary_maps(std::string_view bytes, std::string_view file) {
  using namespace std::string_view_literals;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kinds{{
      {"PK\3\4",
       "a zip archive, such as a KMZ file or a workbook; unzip the .kml file from it, or save it "
       "as KML or CSV"},
      {"\x1f\x8b", "compressed with gzip; unpack it first"},
      {"\0\0\x27\x0a"sv, "a shapefile; export it as GeoJSON in WGS 84"},
      {"SQLite format 3", "a GeoPackage; export it as GeoJSON in WGS 84"},
  }};
  for (const auto& [start, kind] : kinds) {
    if (bytes.starts_with(start)) {
      throw InputError(fmt::format("{}: this is {}", place(file, 1), kind));
    }
  }
}

/// The code page that an XML declaration names, unless Windows-1252 serves for it.
std::string declared_code_page(std::string_view bytes) {
  const std::string head = lower_case(bytes.substr(0, std::min<std::size_t>(bytes.find('>'), 200)));
  const std::size_t quote = head.find_first_of("\"'", head.find("encoding"));
  if (!head.starts_with("<?xml") || quote == std::string::npos) {
    return "";
  }
  const std::size_t end =
      head.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-", quote + 1);
  const std::string name = head.substr(quote + 1, end - quote - 1);
  return name.starts_with("utf") || name.ends_with("ascii") || name == "iso-8859-1" ? "" : name;
}

void validate_names(Map& map, bool code_page_guessed) {
  const auto check = [&](const std::string& name, std::size_t line) {
    if (name.empty()) {
      return;
    }
    with_place(place(map.file, line), [&] { require_short_name(name); });
    if (const std::string hint = encoding_hint(name, code_page_guessed, "the map"); !hint.empty()) {
      warn(map.notes, "Check the spelling of these names" + hint, named_line(name, line));
    }
  };
  for (const MapTrack& track : map.tracks) {
    check(track.name, track.line);
    for (const std::vector<MapPoint>& part : track.parts) {
      for (const MapPoint& point : part) {
        check(point.name, point.line);
      }
    }
  }
  for (const MapPoint& mark : map.marks) {
    check(mark.name, mark.line);
  }
}

}  // namespace

Map parse_map(std::string bytes, const std::string& file, const MapOptions& options) {
  refuse_binary_maps(bytes, file);
  const bool has_code_page = !is_unicode(bytes);
  const std::string declared = has_code_page ? declared_code_page(bytes) : "";
  const std::string text = declared.empty() ? decode_text(std::move(bytes), file)
                                            : decode_text(std::move(bytes), file, declared.c_str());
  const std::string_view content = trim(text);
  const std::string name = lower_case(file);
  Map map{file, {}, {}, {}};
  if (content.empty()) {
    throw InputError(place(file, 1) + ": the file is empty");
  }
  if (content.starts_with('<') || (name.ends_with(".kml") && !content.starts_with('{'))) {
    map.notes.format = "KML";
    add_features(read_kml(text, map), options.name_from, map);
  } else if (content.find_first_of("{\x1e") == 0 || name.ends_with("json")) {
    map.notes.format = "GeoJSON";
    add_features(read_geojson(text, map), options.name_from, map);
  } else {
    map.notes.format = "CSV";
    read_waypoint_csv(text, options.name_from, map);
  }
  validate_names(map, has_code_page && declared.empty());
  settle_heights(map, options.heights);
  return map;
}

}  // namespace etagap
