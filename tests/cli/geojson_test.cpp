#include "etagap/report/geojson.hpp"

#include <GeographicLib/Geodesic.hpp>
#include <random>

#include "assertions.hpp"
#include "etagap/input/map/projection.hpp"

namespace etagap::testing {

TEST_CASE("the projection lengthens no distance, states its distortion, and can be undone") {
  const auto [latitude, longitude] =
      GENERATE(table<int, int>({{0, 0}, {52, 5}, {-17, 180}, {-45, -70}, {90, 0}}));
  CAPTURE(latitude, longitude);
  const Projection projection({latitude, longitude});
  const GeographicLib::Geodesic& earth = GeographicLib::Geodesic::WGS84();
  std::mt19937 random(static_cast<unsigned>(latitude + 90));
  std::uniform_real_distribution<double> share;
  for (int trial = 0; trial < 200; ++trial) {
    Geographic one{0, 0, 300};
    Geographic other;
    earth.Direct(latitude, longitude, 360 * share(random), 280e3 * share(random), one.latitude,
                 one.longitude);
    earth.Direct(one.latitude, one.longitude, 360 * share(random), 150, other.latitude,
                 other.longitude);
    const Flattened from = projection.flatten(one);
    const Flattened to = projection.flatten(other);
    const double distance = std::hypot(to.east - from.east, to.north - from.north);
    CHECK(distance <= 150 + 1e-7);
    CHECK(distance >= 150 * (1 - std::max(from.distortion, to.distortion)) - 1e-7);

    const Geographic back = projection.locate({from.east, from.north, 300});
    double miss = 0;
    earth.Inverse(one.latitude, one.longitude, back.latitude, back.longitude, miss);
    CHECK(miss < 1e-6);
    CHECK(back.height == 300);
  }
  CHECK_THAT(refusal_of([&] {
               return projection.locate({7'000'000, 0, 0});
             }),
             Contains("is not on the Earth"));
}

TEST_CASE("GeoJSON is written in degrees, cut at the antimeridian, with names as text") {
  const std::string name = "=\"a\"</b>\n\\";
  const report::Json written = report::Json::parse(
      report::to_geojson({0, exactly("179.99")}, {{{{{0, 0, 120}}}, {{"name", name}}},
                                                  {{{{0, 0, 0}, {0, 1000, 0}}}},
                                                  {{{{0, 0, 0}, {exactly("2226.39"), 0, 100}}}},
                                                  {}}));
  const report::Json& features = written["features"];
  CHECK(features[0]["properties"]["name"] == name);
  CHECK(features[0]["geometry"].dump() == R"({"type":"Point","coordinates":[179.99,0,120]})");
  CHECK(features[1]["geometry"]["type"] == "LineString");
  CHECK(features[1]["geometry"]["coordinates"][1][1] == Approx(1000 / 110'574.276));
  CHECK(features[2]["geometry"]["coordinates"].dump() ==
        "[[[179.99,0,0],[180,0,50]],[[-180,0,50],[-179.99,0,100]]]");
  CHECK(features[3]["geometry"].is_null());
}

TEST_CASE("a network's rule file may say where on the Earth it lies") {
  const std::string text = R"(
waypoint = [{ name = "A", at = [0, 0, 0] }, { name = "B", at = [900, 0, 0] }]
section = [{ from = "A", to = "B", v_min = 40, v_max = 50 }]
route = [{ name = "east", via = ["A", "B"] }]
aircraft.default = { a_max = 3, b_min = -4, a_comf = 2, b_comf = -3 }
separation = { safe_distance = 150, delay = 1 }
[map]
origin = { latitude = -33.9, longitude = 151.2 }
distortion = 0.000002
)";
  const MapOrigin origin = parse_rule_file(text, "r").map.value();
  CHECK(origin.latitude == exactly("-33.9"));
  CHECK(origin.longitude == exactly("151.2"));
  CHECK(origin.distortion == exactly("2e-6"));
  CHECK(refusal_of([&] { return parse_rule_file(edited(text, "-33.9", "151"), "r"); }) ==
        "r:8: latitude: expected a number from -90 to 90");
  CHECK_THAT(refusal_of([&] { return parse_rule_file(example("paper.toml") + "[map]", "r"); }),
             Contains("this is for a network"));
}

}  // namespace etagap::testing
