// When a map's heights are certain, and what becomes of them otherwise.

#include "etagap/base/text.hpp"
#include "etagap/input/map/heights.hpp"
#include "maps.hpp"

namespace etagap::testing {
namespace {

/// Two lines that cross, at the heights 1000 and 1100.
std::string stacked_json(std::string_view first, std::string_view second) {
  return drawn_map({drawn_line("a", {{-900, 0, 1000}, {900, 0, 1000}}, first),
                    drawn_line("b", {{0, -900, 1100}, {0, 900, 1100}}, second)});
}

std::string stacked_json(std::string_view both = "") { return stacked_json(both, both); }

std::string stacked_json_with(const std::string& member) {
  return edited(stacked_json(), "\"features", member + ", \"features");
}

std::string stacked_in_crs(std::string_view name) {
  return stacked_json_with(fmt::format(R"("crs": {{"properties": {{"name": "{}"}}}})", name));
}

std::string stacked_kml(std::string_view mode, std::string_view more = "") {
  const auto line = [&](const char* coordinates) {
    return fmt::format(
        "<Placemark>{}<LineString><altitudeMode>{}</altitudeMode><coordinates>{}</coordinates>"
        "</LineString></Placemark>",
        more, mode, coordinates);
  };
  return "<kml>" + line("10.98,48,1000 11.02,48,1000") + line("11,47.99,1100 11,48.01,1100") +
         "</kml>";
}

std::string kml_attribute(std::string_view key, std::string_view value) {
  return fmt::format("<ExtendedData><Data name='{}'><value>{}</value></Data></ExtendedData>", key,
                     value);
}

/// `first` and `second` follow the altitudes of the two routes.
std::string stacked_table(std::string_view headings, std::string_view first = "",
                          std::string_view second = "") {
  return fmt::format(
      "route,lat,lon,{0}\na,48,10.98,1000{1}\na,48,11.02,1000{1}\n"
      "b,47.99,11,1100{2}\nb,48.01,11,1100{2}\n",
      headings, first, second.empty() ? first : second);
}

Imported imported_with(const std::string& map, const std::string& level = "",
                       const std::string& unit = "") {
  const auto given = [](const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(text);
  };
  return imported(map, plain_rules, {.heights = parse_height_options(given(level), given(unit))});
}

/// "1000 and 1100, separating"
std::string heights_of(const Imported& map) {
  const auto height = [&](std::size_t route) {
    return to_exact(map.rules.waypoints[map.rules.routes.at(route).waypoints[0]].at.up);
  };
  return fmt::format("{} and {}{}", height(0), height(1),
                     map.rules.separation.safe_height ? ", separating" : "");
}

const char* const in_metres = "1000 and 1100, separating";
const char* const in_feet = "304.8 and 335.28, separating";

}  // namespace

TEST_CASE("heights that the format fixes, or that words state, separate") {
  for (const auto& [map, heights] : std::vector<std::pair<std::string, std::string>>{
           {stacked_json(), in_metres},
           {stacked_json(R"(, "colour": "red", "model": "X", "vertiport": "Hill")"), in_metres},
           {stacked_json(R"(, "times": ["2026-05-01T10:00:00Z"], "altitude": null)"), in_metres},
           {stacked_json(R"(, "altitude_unit": "ftUS")"), in_feet},
           {stacked_json(R"(, "z_units": "US survey feet")"), in_feet},
           {stacked_json(R"(, "altitude_reference": "ft MSL")"), in_feet},
           {stacked_json(R"(, "altitude_unit": "ft", "width": "9 ft")"), in_feet},
           {stacked_in_crs("EPSG:4979"), in_metres},
           {stacked_in_crs("urn:ogc:def:crs:EPSG::9707"), in_metres},
           {stacked_in_crs("EPSG:4326+5773"), in_metres},
           {stacked_in_crs("urn:ogc:def:crs,crs:EPSG::4269,crs:EPSG::6360"), in_feet},
           {stacked_kml("absolute"), in_metres},
           {stacked_kml("absolute", kml_attribute("altitude_reference", "MSL")), in_metres},
           {stacked_table("altitude (ft MSL)"), in_feet},
           {stacked_table("altitude (m HAE),frame,note", ",,calm"), in_metres},
           {stacked_table("altitude,unit,altitude reference", ",feet,AMSL"), in_feet},
       }) {
    CAPTURE(map);
    const Imported certain = imported(map);
    CHECK(heights_of(certain) == heights);
    CHECK_THAT(certain.summary, !Contains("--height"));
  }
}

TEST_CASE("heights in doubt are dropped, and the options that are named bring them back") {
  struct Case {
    std::string map, cause, level, unit;
  };
  for (const auto& [map, cause, level, unit] : std::vector<Case>{
           {stacked_json(R"(, "altitude_unit": "pieds")"), "'altitude_unit'", "", "ft"},
           {stacked_json(R"(, "width": 500, "units": "ft")", R"(, "width": 150, "units": "m")"),
            "'units' (line 2)", "", "ft"},
           {stacked_json(R"(, "altitudeMode": 1)"), "'altitudeMode'", "sea", ""},
           {stacked_json(R"(, "vertical_crs": "x")"), "'vertical_crs'", "sea", "ft"},
           {stacked_json(R"(, "Bezug": "AGL")"), "'Bezug'", "sea", ""},
           {stacked_json(R"(, "note": "flown at 1000ft")"), "'note'", "", "ft"},
           {stacked_json(R"(, "terrainFollowing": true)"), "'terrainFollowing'", "sea", ""},
           {stacked_json(R"(, "plan": [{"frame": 3}])"), "'frame'", "sea", ""},
           {stacked_json_with(R"("metadata": {"uom": "FT"})"), "'uom' (line 1)", "", "ft"},
           {stacked_in_crs("EPSG:6318"), "the crs 'EPSG:6318'", "sea", "ft"},
           {stacked_in_crs("EPSG:4326+5715"), "the crs 'EPSG:4326+5715'", "sea", "ft"},
           {edited(stacked_in_crs("EPSG:9707"), R"("a")", R"("a", "altitude_unit": "ft")"),
            "'altitude_unit'", "", "m"},
           {stacked_kml("relativeToGround", kml_attribute("altitude_reference", "MSL")),
            "'altitude_reference'", "sea", ""},
           {stacked_kml("", kml_attribute("altitudeMode", "absolute")), "'altitudeMode'", "sea",
            ""},
           {stacked_kml("absolute", kml_attribute("altitude_unit", "ft")), "'altitude_unit'", "",
            "ft"},
           {stacked_kml("absolute", "<description>In feet.</description>"), "'description'", "",
            "ft"},
           {edited(stacked_kml("absolute"), "<kml>", "<kml><name>Routes (AGL)</name>"), "'name'",
            "sea", ""},
           {stacked_kml("relativeToSeaFloor</altitudeMode><altitudeMode>absolute"),
            "a second altitudeMode", "sea", ""},
           {stacked_table("altitude (m),frame", ",0", ",3"), "'frame' (line 2)", "sea", ""},
           {stacked_table("altitude (m MSL),frame", ",0", ",3"), "'frame'", "sea", ""},
           {stacked_table("altitude(m),gimbalmode,altitudemode", ",0,1"), "'altitudemode'", "sea",
            ""},
           {stacked_table("altitude (MSL),width,unit", ",50,ft"), "'unit'", "", "ft"},
           {stacked_table("altitude (m MSL),unit,note", ",ft,calm"), "'unit'", "", "m"},
           {"Heights above take-off\n" + stacked_table("altitude (m MSL)"), "the title", "sea", ""},
           {stacked_table("altitude (m MSL)") + "# b is AGL\n", "a comment (line 6)", "sea", ""},
       }) {
    CAPTURE(map);
    const Imported doubtful = imported(map);
    CHECK(heights_of(doubtful) == "0 and 0");
    CHECK_THAT(doubtful.summary, Contains("put the heights in doubt: " + cause));
    CHECK_THAT(doubtful.summary,
               Contains(fmt::format("to use them, give {}{}{}.", level.empty() ? "" : "--heights",
                                    level.empty() || unit.empty() ? "" : " and ",
                                    unit.empty() ? "" : "--height-unit")));
    const Imported settled = imported_with(map, level, unit);
    CHECK(heights_of(settled) == (unit == "ft" ? in_feet : in_metres));
    CHECK_THAT(settled.summary, Contains("whatever these say of the heights: " + cause));
  }
}

TEST_CASE("heights with no unit are in doubt beside heights in feet") {
  const std::string map = stacked_json(R"(, "altitude_unit": "ft")", "");
  CHECK(heights_of(imported(map)) == "0 and 0");
  CHECK_THAT(imported(map).summary,
             Contains("that have one (line 3)") && Contains("give --height-unit."));
  CHECK(heights_of(imported_with(map, "", "ft")) == in_feet);
}

TEST_CASE("heights of which a table says too little shape the tracks, and separate nobody") {
  const std::string planner = stacked_table("altitude(m),heading(deg),curvesize(m)", ",90,0.2");
  CHECK(heights_of(imported(planner)) == "1000 and 1100");
  CHECK_THAT(imported(planner).summary, Contains("give --heights, or"));
  CHECK_THAT(imported(planner).result.text, Contains("above no stated level:\n# safe_height = 30"));
  CHECK(heights_of(imported_with(planner, "ground")) == "1000 and 1100");
  CHECK(heights_of(imported_with(planner, "ellipsoid")) == in_metres);
  CHECK(heights_of(imported(stacked_table("altitude (m)"))) == in_metres);
  const std::string bare = stacked_table("altitude");
  CHECK(heights_of(imported_with(bare, "sea")) == "1000 and 1100");
  CHECK(heights_of(imported_with(bare, "", "ft")) == in_feet);
  CHECK(heights_of(imported_with(bare, "sea", "ftUS")) == in_feet);
}

TEST_CASE("heights in doubt neither lengthen a leg nor part one track") {
  const RuleFile rules = imported(
                             "route,frame,lat,lon,altitude (m)\na,0,48,11,450\na,3,48,11.01,50\n"
                             "b,3,48,11,50\nb,3,48,11.01,50")
                             .rules;
  REQUIRE(rules.sections.size() == 1);
  CHECK(rules.sections[0].length.get_d() == Approx(746.25).margin(0.05));
}

TEST_CASE("heights follow the options where the map's own words do not contradict them") {
  CHECK(heights_of(imported_with(stacked_kml(""), "sea")) == in_metres);
  CHECK(heights_of(imported_with(stacked_json(), "ground", "ft")) == "304.8 and 335.28");
  CHECK(heights_of(imported_with(stacked_json(), "none")) == "0 and 0, separating");
  const auto refusal = [](const std::string& map, const char* level, const char* unit) {
    return refusal_of([&] { return imported_with(map, level, unit); });
  };
  CHECK(refusal(stacked_table("altitude (m)", " MSL", " AGL"), "sea", "") ==
        "m:4: --heights contradicts the map, in which this height is above the ground");
  CHECK_THAT(refusal(stacked_kml("relativeToGround"), "sea", ""), Contains("contradicts the map"));
  CHECK(refusal(stacked_table("altitude (ft)"), "", "m") ==
        "m:2: --height-unit contradicts the map, in which this height is in ft");
  CHECK_THAT(refusal(stacked_json(), "see", ""), Contains("--heights: unknown level 'see'"));
  CHECK_THAT(refusal(stacked_json(), "", "kt"), Contains("--height-unit: unknown unit 'kt'"));
  CHECK_THAT(refusal(stacked_table("altitude (m MSL)", "'"), "", ""), Contains("not an altitude"));
}

}  // namespace etagap::testing
