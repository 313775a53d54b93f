#include "etagap/input/map/formats/crs.hpp"

#include <fmt/format.h>

#include "etagap/base/text.hpp"

namespace etagap {
namespace {

bool is_among(std::string_view code, std::initializer_list<std::string_view> codes) {
  return std::ranges::find(codes, code) != codes.end();
}

/// The code of the horizontal system, then those of the others that are compounded with it.
std::vector<std::string> codes_in(std::string_view name) {
  static const std::map<std::string, std::vector<std::string>> compounds{
      {"9707", {"4326", "5773"}},
      {"9518", {"4326", "3855"}},
      {"9705", {"4326", "5714"}},
      {"5498", {"4269", "5703"}},
      {"6349", {"6318", "5703"}}};
  constexpr std::size_t longest_name = 500;
  std::string text = name.size() > longest_name ? "" : lower_case(name);
  text = replace_all(std::move(text), "urn:ogc:def:crs,", "");
  text = replace_all(replace_all(std::move(text), "+", ","), "&", ",");
  std::vector<std::string> codes;
  for (const std::string_view part : split(text, ',')) {
    codes.emplace_back(trim(part.substr(part.find_last_of(":/") + 1)));
  }
  return codes.size() == 1 && compounds.contains(codes[0]) ? compounds.at(codes[0]) : codes;
}

}  // namespace

std::optional<HeightWords> read_crs(std::string_view name) {
  const std::vector<std::string> codes = codes_in(name);
  const std::string horizontal = codes.empty() ? "" : codes[0];
  // WGS 84, and national systems within a few metres of it that have heights above the ellipsoid.
  const bool is_as_geojson =
      is_among(horizontal, {"crs84", "crs84h", "84", "4326", "4979", "4937", "6319", "7843"});
  // Those that have no heights of their own.
  if (!is_as_geojson &&
      !is_among(horizontal, {"4258", "4269", "4152", "4759", "6318", "4283", "7844", "4167", "4171",
                             "4612", "6668", "4617", "4674", "4490"})) {
    throw InputError(fmt::format(
        "the coordinates are in {}, which is not known as degrees close to WGS 84; export the map "
        "again in EPSG:4326. That may leave its heights as they are, so then give --heights and "
        "--height-unit",
        in_quotes(name)));
  }
  if (codes.size() == 1 && is_as_geojson) {
    return HeightWords{};
  }
  // EGM96, EGM2008, EGM84, mean sea level and NAVD88; then the last two in both kinds of feet.
  if (codes.size() == 2 && is_among(codes[1], {"5773", "3855", "5798", "5714", "5703"})) {
    return HeightWords{"m", Datum::sea_level};
  }
  if (codes.size() == 2 && is_among(codes[1], {"8050", "8052", "8228", "6360"})) {
    return HeightWords{"ft", Datum::sea_level};
  }
  return std::nullopt;
}

}  // namespace etagap
