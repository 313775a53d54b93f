#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "etagap/input/map/formats/labels.hpp"

// Coordinates as they are typed. An InputError from here gives the cause, but no place.
namespace etagap {

/// A finite number with a decimal point, or nothing.
std::optional<double> read_decimal(std::string_view text);

/// "-33.94", "33,94 S", "33°56'24\"S", "S33 56.4" or "335624S". `axis` is latitude or longitude.
double read_degrees(std::string_view text, Meaning axis);

/// Refuses a place that cannot be degrees.
void validate(const Geographic& place);

/// From a longitude, a latitude and perhaps a height, of which the map says `words`.
MapPoint read_tuple(std::span<const std::string_view> numbers, const HeightWords& words,
                    std::size_t line);

/// Refuses one point more than the limit.
void count_point(std::size_t& points);

}  // namespace etagap
