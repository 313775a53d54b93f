#include "etagap/base/text.hpp"
#include "etagap/input/map/formats/coordinates.hpp"
#include "maps.hpp"

namespace etagap::testing {
namespace {

std::string town_as(const std::string& kind) {
  return kind == "geojson" ? example("town.geojson")
                           : read_text(source_file("tests/data/maps/town." + kind));
}

std::string kml_with(const std::string& geometry) {
  return "<kml><Placemark><name>a</name>\n" + geometry + "</Placemark></kml>";
}

std::string kml_line(const std::string& coordinates, const std::string& mode = "absolute") {
  return kml_with("<LineString><altitudeMode>" + mode + "</altitudeMode><coordinates>" +
                  coordinates + "</coordinates></LineString>");
}

}  // namespace

TEST_CASE("a map gives the same rule file in each format, however it was saved") {
  const std::string kind = GENERATE("geojson", "kml", "csv");
  CAPTURE(kind);
  const std::string expected = imported(edited(town_as("geojson"), "Campus", "Café")).result.text;
  const std::string map = edited(town_as(kind), "Campus", "Café");
  for (const std::string& saved :
       {map, "\xef\xbb\xbf" + map, replace_all(map, "\n", "\r\n"), replace_all(map, "\n", "\r"),
        as_utf16(map, false, true), as_utf16(map, true, false), edited(map, "é", "\xe9")}) {
    CHECK(imported(saved).result.text == expected);
  }
  CHECK_THAT(imported(edited(map, "é", "\xe9")).summary, Contains("read as Windows-1252"));
}

TEST_CASE("a table of waypoints reads the same as spreadsheets write it") {
  const std::string table = town_as("csv");
  const std::string header = table.substr(0, table.find('\n') + 1);
  const std::string expected = imported(table).result.text;
  for (const std::string& saved : {
           replace_all(replace_all(table, ",", ";"), ".", ","),
           replace_all(table, ",", "\t"),
           replace_all(table, ",", " , "),
           "sep=,\nRoutes of the town, 2nd draft\n\n" + table + ",,,,\n# checked\n",
           edited(table, header,
                  "Route ID,Waypoint,Lat (°N),LON_DEG,Alt [metres],vMinKnots,V max\n"),
           edited(table, "latitude,longitude", "Y,X"),
           edited(table, "campus-harbour,Campus", header + "campus-harbour,Campus"),
           edited(table, "52.025,4.92,300", "\"52°01'30\"\"N\",\"E 4,92\",300 m"),
       }) {
    CAPTURE(saved);
    CHECK(imported(saved).result.text == expected);
  }
}

TEST_CASE("degrees are read as people type them") {
  for (const char* text : {"-33.94", "\u221233,94", "33.94 S", "s33.94°", "33°56'24\"S", "S33 56.4",
                           "-33° 56′ 24″", "335624S", "3356.4S", "33-56-24.0S", "-33:56:24"}) {
    CAPTURE(text);
    CHECK(read_degrees(text, Meaning::latitude) == Approx(-33.94).epsilon(1e-14));
  }
  CHECK(read_degrees("0083124W", Meaning::longitude) == Approx(-(8 + 31.4 / 60)).epsilon(1e-14));
  CHECK(read_degrees("-0 30", Meaning::longitude) == -0.5);
  for (const char* text : {"-33.94 S", "33.94 E", "33 61", "33.5 10", "nan", "N", "1.234.567",
                           "33 10 10 10", "33-10", "N33S", "+-3"}) {
    CAPTURE(text);
    CHECK_THAT(refusal_of([&] { return read_degrees(text, Meaning::latitude); }),
               Contains("is not a latitude in degrees"));
  }
}

TEST_CASE("an altitude's unit and datum are read wherever a table gives them") {
  const auto [heading, cell, metres, datum] =
      GENERATE(table<std::string, std::string, double, Datum>({
          {"altitude (ft)", "1000", 304.8, Datum::unstated},
          {"alt_ft_agl", "1000", 304.8, Datum::ground},
          {"Height in feet above sea level", "1000", 304.8, Datum::sea_level},
          {"altitude", "1000ft AMSL", 304.8, Datum::sea_level},
          {"altitude,unit,altitude reference", "1000,Feet,AGL", 304.8, Datum::ground},
          {"z,altitude mode", "120,relative", 120, Datum::other},
          {"z,altitude mode", "120,somewhere", 0, Datum::none},
          {"elevation,altitude (km)", ",0.125", 125, Datum::unstated},
          {"elevation,altitude (km)", "20,0.125", 0, Datum::none},
          {"altitude (fathoms)", "100", 0, Datum::none},
      }));
  CAPTURE(heading);
  const Map map = parse_map("route,lat,lon," + heading + "\na,48.5,11.5," + cell, "m");
  CHECK(map.tracks.at(0).parts.at(0).at(0).place.height == Approx(metres));
  CHECK(map.datum == datum);
}

TEST_CASE("a table's doubtful readings are said") {
  const auto [text, warning] = GENERATE(table<std::string, std::string>({
      {"route,lat,lon,alt\na,48,11,300\na,48.1,11,300", "name no unit, and were read as metres"},
      {"route,lat,lon,alt (yd)\na,48,11,300\na,48.1,11,300", "were not read: 'alt (yd)'"},
      {"route,lat,lon,max_speed\na,48,11,90\na,48.1,11,90", "may be speed limits"},
      {"route,lat,lon,v_max\na,48,11,50\na,48.1,11,55", "give different limits"},
      {"name,lat,lon\nA,48,11\nB,48.1,11", "all rows make one route"},
      {"route,lat,lon\na,48,11\nb,48,11.1\na,48.1,11\nb,48.1,11.1", "go on after another's rows"},
      {"route,stop,lat,lon\na,1,48,11\na,3,48.1,11\na,2,48.05,11.1", "head it 'sequence': 'stop'"},
      {"route,lat,lon\nab,48,11\nab,48.1,11\nAB,48,11.1\nAB,48.1,11.1", "differ only in case"},
      {"route,lat,lon\na,48,11\na,48.1,11\nzulu,48,11.1", "have only one row"},
  }));
  CHECK_THAT(imported(text).summary, Contains(warning));
}

TEST_CASE("a sequence column orders a route's rows, and --name picks the routes' column") {
  const Imported map = imported(
      "leg,name,lat,lon,Seq\nx,C,48.2,11,10\ny,A,48,11,1\nx,A,48,11,2\ny,D,48,11.1,2\nx,B,48.1,11,"
      "9",
      plain_rules, {"LEG"});
  CHECK(routes_text(map.rules) == "x: A B C; y: A D");
  CHECK_THAT(map.summary, Contains("put in the order of 'Seq': 'x' (line 2)."));
}

TEST_CASE("GeoJSON is read in each of its shapes") {
  const std::string line = R"({"type": "LineString", "coordinates": [[11, 48], [11.1, 48]]})";
  const auto feature = [](const std::string& members, const std::string& geometry) {
    return R"({"type": "Feature", )" + members + R"("geometry": )" + geometry + "}";
  };
  const auto routes = [](const std::string& map) { return routes_text(imported(map).rules); };
  CHECK(routes(line) == "route-1: W1 W2");
  CHECK(routes(feature(R"("id": 7, "properties": null, )", line)) == "7: W1 W2");
  CHECK(routes(feature(R"("properties": {"id": 1, "NAME": " H12#0 "}, )", line)) == "H12#0: W1 W2");
  CHECK(routes(feature(R"("properties": [], "crs": {"type": "name", "properties":
                          {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}}, )",
                       line)) == "route-1: W1 W2");
  CHECK(routes(R"({"type": "GeometryCollection", "geometries": [)" + line +
               R"(, {"type": "MultiLineString", "coordinates":
               [[[11.1, 48], [11.2, 48.1]], [], [[11, 48.2, null], [11.1, 48.2, 0, 99]]]}]})") ==
        "route-1: W1 W2; route-2: W3 W4");

  const std::string tagged = feature(R"("properties": {"name": "a", "code": "b"}, )", line);
  CHECK(routes_text(imported(tagged, plain_rules, {"code"}).rules) == "b: W1 W2");
  CHECK(refusal_of([&] { return imported(tagged, plain_rules, {"cod"}); }) ==
        "m: --name: unknown property 'cod'; did you mean 'code'?");
  CHECK(imported(drawn_line("a", {{0, 0, 1000}, {900, 0, 1000}}, R"(, "altitude_unit": "ft")"))
            .rules.waypoints[0]
            .at.up == exactly("304.8"));
}

TEST_CASE("a GeoJSON sequence is read as a collection is") {
  const std::string first = drawn_line(R"(a}\"{\\)", {{0, 0}, {900, 0}});
  const std::string second = drawn_line("b", {{0, 500}, {900, 500}});
  const std::string start = GENERATE("", "\x1e");
  CHECK(imported(start + first + '\n' + start + second + '\n').result.text ==
        imported(drawn_map({first, second})).result.text);
  CHECK(imported(start + second).rules.routes.size() == 1);
  CHECK_THAT(map_refusal(start + first + '\n' + start + "{}"),
             Catch::StartsWith("m:2: this is JSON, but not GeoJSON"));
  CHECK_THAT(map_refusal(start + first + '\n' + start + second.substr(0, 60)),
             Catch::StartsWith("m:2: not JSON"));
}

TEST_CASE("the kind of a GPS fix does not name a waypoint that has a name") {
  CHECK(routes_text(imported("X,Y,name,fix\n11,48,A,3d\n11.1,48,B,3d").rules) == "route-1: A B");
}

TEST_CASE("what is noted of a map's skipped parts does not outgrow the map") {
  const std::string name(200'000, 'n');
  const Map areas = parse_map("<kml><Placemark><name>" + name + "</name>" +
                                  repeated("<Polygon/><Model/>", 1000) + "</Placemark></kml>",
                              "m");
  REQUIRE(areas.notes.skipped.size() == 2);
  CHECK(areas.notes.skipped[0].name == name.substr(0, limits::map_name_bytes));
  const std::string parts = "[" + repeated("[], ", 1000) + "[[11, 48], [11.1, 48]]]";
  CHECK(imported(feature_json("a", "MultiLineString", parts)).result.network.notes.skipped.size() ==
        1);
  CHECK_THAT(map_refusal("lat,lon\n" + repeated("#\n", limits::map_points + 1)),
             Contains("past the limit of 400000 comments"));
}

TEST_CASE("KML is read under any prefix, and in the code page that it declares") {
  const Imported map = imported(
      "<?xml version='1.0' encoding='windows-1251'?><k:kml "
      "xmlns:k='http://www.opengis.net/kml/2.2'>"
      "<k:Placemark><k:name>\xde\xe3 &amp; &#x4E1C;</k:name><k:LineString><k:coordinates>11,48 "
      "11.1,48</k:coordinates></k:LineString></k:Placemark></k:kml>");
  CHECK(routes_text(map.rules) == "Юг & 东: W1 W2");
  CHECK(map.result.network.notes.warnings.empty());
}

TEST_CASE("what a map holds besides routes is reported") {
  CHECK_THAT(
      imported(town_as("kml")).summary,
      Contains("Skipped 2:\n  NetworkLink: 'More' (line 40)\n  Polygon: 'Park' (line 37)\n"));
  const Imported map = imported(drawn_map(
      {drawn_line("a", {{0, 0}, {900, 0}}, R"(, "colour": "red")"), drawn_point("Mast", {400, 2}),
       drawn_line("stub", {{0, 50}, {0.5, 50}}), R"({"type": "Feature", "geometry": null})",
       feature_json("Antipodes", "Point", "[-169, -48]")}));
  CHECK_THAT(map.summary, Contains("Properties not read: 'colour'.") &&
                              Contains("from any line: 'Mast' (line 3), 'Antipodes' (line 6)") &&
                              Contains("line of no length: 'stub' (line 4)") &&
                              Contains("feature with no geometry: line 5"));
}

TEST_CASE("a map that cannot be read with certainty is refused, with its line and cause") {
  const std::string header = "route,lat,lon,alt\n";
  const auto line = [](const std::string& coordinates, const std::string& more = "") {
    return drawn_map({feature_json("a", "LineString", coordinates, more)});
  };
  const std::string fine = "[[11, 48], [11.1, 48]]";
  for (const auto& [map, start] : std::vector<std::pair<std::string, std::string>>{
           {" \n", "m:1: the file is empty"},
           {"PK\3\4", "m:1: this is a zip archive, such as a KMZ file"},
           {"<gpx/>", "m:1: this is XML of the kind 'gpx'"},
           {"{\"a\": 1}", "m:1: this is JSON, but not GeoJSON"},
           {drawn_map({drawn_point("A", {0, 0})}), "m: the map has no line"},
           {line("[[11, 48], [11, 48]]"), "m: no line has two points"},
           {line("[[690000, 5330000]]"),
            "m:2: longitude 690000 and latitude 5330000 are not degrees"},
           {line("[[35, 139]]"), "m:2: longitude 35 and latitude 139 are not degrees; a latitude"},
           {line("[[11, 48, -9999]]"), "m:2: a height of -9999 m is past the limits"},
           {line("[11, 48]"), "m:2: expected a position"},
           {line("[[11, 48], [11, 54]]"), "m:2: the map is too wide to flatten"},
           {line("[[0, 0], [180, 0]]"), "m:2: the map is too wide to flatten"},
           {line(fine, R"(, "v_max": "fast")"), "m:2: 'v_max': 'fast' is not a number"},
           {line(fine, R"(, "v_max": [50])"), "m:2: 'v_max': "},
           {line(fine, R"(, "v_max": 50, "v_max_kt": 99)"),
            "m:2: 'v_max_kt': 'v_max' gives v_max too"},
           {line(fine, R"(, "v_max": 30)"), "m:2: 'a': v_max must be at least v_min; with --like"},
           {edited(line(fine), "\"features",
                   R"("crs": {"properties": {"name": "EPSG:3857"}}, "features)"),
            "m:1: 'crs': the coordinates are in 'EPSG:3857'"},
           {edited(line(fine), "\"a\"", '"' + std::string(1000, 'a') + '"'), "m:2: a name is past"},
           {kml_line("11,48\n11,1,48,0"), "m:3: expected longitude,latitude,height"},
           {kml_line("11,48, 11.1,48"), "m:2: expected longitude,latitude,height"},
           {kml_line("11 48 11.1 48"), "m:2: expected longitude,latitude,height"},
           {kml_line("11,48 11.1,48", "Absolute"), "m:2: unknown altitudeMode 'Absolute'"},
           {kml_with("<LineString>"), "m:2: not XML"},
           {edited(kml_line("11,48 11.1,48"), ">a<", ">&#xD800;<"), "m:1: not XML: a reference"},
           {"<kml>" + repeated("<Folder>", 200) + repeated("</Folder>", 200) + "</kml>",
            "m:1: nested past the limit of 100 levels"},
           {"route,easting,northing\na,1,2", "m:1: this is not GeoJSON or KML, and no row has"},
           {"route,lat (rad),lon\na,1,2", "m:1: no column is headed 'latitude', in degrees"},
           {"route,lat,lon,alt (m),alt (ft)\n", "m:1: both 'alt (m)' and 'alt (ft)' may be"},
           {"a,48.1,11.1,0\n" + header, "m:1: this looks like a waypoint"},
           {header + "a,48,5,11,5,300", "m:2: the row has more cells than the header's 4"},
           {header + "a,48.1,11,\"1,000\"", "m:2: '1,000' may have a decimal mark or one for"},
           {"route;lat;lon;alt\na;48,1;11;1.000", "m:2: '1.000' may have a decimal mark"},
           {header + "a,48,11,FL050", "m:2: 'FL050' is not an altitude"},
           {header + "a,48,11,1000 ft\na,48.1,11,1200", "m:3: this altitude has no unit"},
           {"route,lat,lon,alt (m)\na,48,11,1000 ft", "m:2: '1000 ft' contradicts"},
           {header + "a,48,11\n,48.1,11", "m:3: 'route' is empty"},
           {header + "a,48,11\na,,11", "m:3: 'lat' is empty"},
           {header + "north,48,11\nNorth,48.1,11\nnorth,48.2,11",
            "m:3: the route 'North' has only"},
           {"route,lat,lon,seq\na,48,11,1\na,48.1,11,1", "m:3: 'seq' is the same as on line 2"},
           {"name,lat,lon\na,48,11\na,48.1,11\nb,48,11.1\nb,48.1,11.1",
            "m:1: no column is headed 'route', and 'name' may name the routes"},
       }) {
    CAPTURE(map);
    CHECK_THAT(map_refusal(map), Catch::StartsWith(start));
  }
}

}  // namespace etagap::testing
