#pragma once

#include <string_view>
#include <vector>

#include "etagap/base/rational.hpp"

namespace etagap {

enum class Dimension { length, speed, time, acceleration };

/// A closed range; one value when `least` equals `most`.
struct Range {
  Rational least, most;
  bool operator==(const Range&) const = default;
};

/// Whether there are as many of each, and each of `parts` is inside its one of `wholes`.
bool lie_within(const std::vector<Range>& parts, const std::vector<Range>& wholes);

/// How many SI units one `unit` is, exactly.
Rational unit_size(std::string_view unit, Dimension dimension);

/// "5 km", "500 [ft]" or a bare number, which is SI.
Rational parse_quantity(std::string_view text, Dimension dimension);

/// "70", "65..75" or "1..2 min".
Range parse_range(std::string_view text, Dimension dimension);
Range parse_time_range(std::string_view text);

/// One range for each section: "12.7,9.9,9..10".
std::vector<Range> parse_durations(std::string_view text);

/// The inverse of parse_time_range and parse_durations.
std::string to_text(const Range& range);
std::string to_text(const std::vector<Range>& durations);

}  // namespace etagap
