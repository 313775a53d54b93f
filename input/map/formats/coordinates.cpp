#include "etagap/input/map/formats/coordinates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "etagap/base/text.hpp"

namespace etagap {
namespace {

/// Takes a letter such as N or S from either end. Returns its sign, or 0 if there is none.
int take_hemisphere(std::string& text, Meaning axis) {
  const std::string_view letters = axis == Meaning::latitude ? "NnSs" : "EeWw";
  if (text.empty()) {
    return 0;
  }
  for (const std::size_t end : {text.size() - 1, std::size_t{0}}) {
    if (const std::size_t letter = letters.find(text[end]); letter != std::string_view::npos) {
      text.erase(end, 1);
      return letter < 2 ? 1 : -1;
    }
  }
  return 0;
}

/// Parts "472217.5" or "00831.4", as aeronautical publications write them.
void part_compact(std::string& text, Meaning axis) {
  const std::size_t degrees = axis == Meaning::latitude ? 2 : 3;
  const std::size_t whole = std::min(text.find('.'), text.size());
  if (text.find_first_not_of("0123456789.") != std::string::npos) {
    return;
  }
  if (whole == degrees + 4) {
    text.insert(degrees + 2, " ");
  }
  if (whole == degrees + 4 || whole == degrees + 2) {
    text.insert(degrees, " ");
  }
}

/// Degrees, and perhaps minutes and seconds, with spaces between and no sign.
std::optional<double> sexagesimal(std::string_view text) {
  std::vector<std::string_view> parts = split(text, ' ');
  std::erase(parts, "");
  if (parts.empty() || parts.size() > 3) {
    return std::nullopt;
  }
  double degrees = 0;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const std::string_view part = parts[index];
    const std::optional<double> number = read_decimal(part);
    const bool is_last = index + 1 == parts.size();
    if (!number || !is_digit(part.front()) || (index > 0 && *number >= 60) ||
        (!is_last && !std::ranges::all_of(part, is_digit))) {
      return std::nullopt;
    }
    degrees += *number / std::pow(60.0, static_cast<double>(index));
  }
  return degrees;
}

}  // namespace

std::optional<double> read_decimal(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) {
    text.remove_prefix(1);
  }
  double number = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  return error == std::errc{} && stop == end && std::isfinite(number) ? std::optional(number)
                                                                      : std::nullopt;
}

double read_degrees(std::string_view text, Meaning axis) {
  std::string plain = replace_all(replace_all(std::string(trim(text)), "\u2212", "-"), ",", ".");
  if (const std::optional<double> degrees = read_decimal(plain)) {
    return *degrees;
  }
  int sign = take_hemisphere(plain, axis);
  plain = std::string(trim(plain));
  if (sign != 0) {
    part_compact(plain, axis);
    std::replace(plain.begin() + (plain.empty() ? 0 : 1), plain.end(), '-', ' ');
  } else {
    sign = plain.starts_with('-') ? -1 : 1;
    plain.erase(0, plain.find_first_of("+-") == 0 ? 1 : 0);
  }
  for (const char* mark : {"°", "º", "˚", "′", "″", "’", "”", "'", "\"", ":", "\u00a0"}) {
    plain = replace_all(std::move(plain), mark, " ");
  }
  const std::optional<double> degrees = sexagesimal(plain);
  if (!degrees) {
    throw InputError(fmt::format(
        "{} is not a {} in degrees, such as {}", in_quotes(text), name_of(axis),
        axis == Meaning::latitude ? "47.3714 or 47°22'17\"N" : "-8.5234 or 8°31'24\"W"));
  }
  return sign * *degrees;
}

void validate(const Geographic& place) {
  // Longitudes may run on past the antimeridian, or from 0 to 360.
  if (std::abs(place.latitude) > 90 || std::abs(place.longitude) > 360) {
    const bool may_be_swapped = std::abs(place.longitude) <= 90 && std::abs(place.latitude) <= 180;
    throw InputError(fmt::format(
        "longitude {} and latitude {} are not degrees; {}", place.longitude, place.latitude,
        may_be_swapped ? "a latitude is at most 90, so the two may be swapped"
                       : "if they are projected, export the map again in WGS 84 (EPSG:4326)"));
  }
}

MapPoint read_tuple(std::span<const std::string_view> numbers, const HeightWords& words,
                    std::size_t line) {
  const auto number = [&](std::size_t index) {
    const std::optional<double> value = read_decimal(numbers[index]);
    if (!value) {
      throw InputError(in_quotes(numbers[index]) + " is not a number");
    }
    return *value;
  };
  const bool has_height = numbers.size() > 2;
  MapPoint point{{number(0), number(1), has_height ? number(2) : 0},
                 has_height ? std::optional(words) : std::nullopt,
                 line};
  validate(point.place);
  return point;
}

void count_point(std::size_t& points) {
  if (++points > limits::map_points) {
    throw InputError(fmt::format("the map is past the limit of {} points", limits::map_points));
  }
}

}  // namespace etagap
