#pragma once

#include "etagap/input/map/formats/labels.hpp"

// Heights separate aircraft only if their unit and their level are certain: given as an option,
// stated in words that are wholly understood, or fixed by the format, with nothing against them.
namespace etagap {

/// From the values of --heights and --height-unit. An InputError names the option.
HeightWords parse_height_options(const std::optional<std::string>& heights,
                                 const std::optional<std::string>& unit);

/// Notes that `what`, which is printable, may say something else of the heights than was read.
void add_doubt(Map& map, const std::string& what, std::size_t line, HeightDoubt doubt);

/// The same for a column, property or remark that is not read, if it looks as if it might.
void doubt_unread(Map& map, std::string_view label, std::string_view value, std::size_t line);

/// Turns the heights into metres above `map.datum`, and decides whether they may separate. If some
/// are missing, in doubt, or above different things, all become 0. Then a mark has a height only if
/// it is comparable too. Refuses what is `given` if the map's own words contradict it.
void settle_heights(Map& map, const HeightWords& given);

/// "above sea level"
std::string_view described(Datum datum);

}  // namespace etagap
