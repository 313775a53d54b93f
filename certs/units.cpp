#include "etagap/certs/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "etagap/certs/support/input_error.hpp"
#include "etagap/certs/support/text.hpp"

namespace etagap {
namespace {

struct Unit {
  std::string_view name;
  Dimension dimension;
  std::string_view size;
};

using enum Dimension;

constexpr std::array units{
    Unit{"m", length, "1"},
    Unit{"km", length, "1000"},
    Unit{"ft", length, "0.3048"},
    Unit{"nmi", length, "1852"},
    Unit{"NM", length, "1852"},
    Unit{"m/s", speed, "1"},
    Unit{"km/h", speed, "1000/3600"},
    Unit{"kt", speed, "1852/3600"},
    Unit{"kn", speed, "1852/3600"},
    Unit{"knot", speed, "1852/3600"},
    Unit{"knots", speed, "1852/3600"},
    Unit{"mph", speed, "0.44704"},
    Unit{"s", time, "1"},
    Unit{"ms", time, "0.001"},
    Unit{"min", time, "60"},
    Unit{"m/s^2", acceleration, "1"},
    Unit{"m/s²", acceleration, "1"},
    Unit{"ft/s^2", acceleration, "0.3048"},
    Unit{"ft/s²", acceleration, "0.3048"},
    Unit{"g", acceleration, "9.80665"},
};

std::string_view name_of(Dimension dimension) {
  constexpr std::array names{"length", "speed", "time", "acceleration"};
  return names.at(static_cast<std::size_t>(dimension));
}

struct Written {
  std::string number, unit;
};

Written split_unit(std::string_view typed) {
  const std::string text = replace_all(std::string(trim(typed)), "\u2212", "-");
  // No unit starts with an e, so that letter always belongs to the number.
  const std::size_t end = std::min(text.find_first_not_of("0123456789+-.,/eE"), text.size());
  std::string_view unit = trim(std::string_view(text).substr(end));
  if (unit.starts_with('[') && unit.ends_with(']')) {
    unit = trim(unit.substr(1, unit.size() - 2));
  }
  if (end == 0 || (!unit.empty() && is_digit(unit.front()))) {
    throw InputError(in_quotes(typed) + " is not a number");
  }
  return {text.substr(0, end), std::string(unit)};
}

Rational in_si(const Written& written, Dimension dimension) {
  const Rational number = parse_number(written.number);
  return written.unit.empty() ? number : number * unit_size(written.unit, dimension);
}

}  // namespace

bool lie_within(const std::vector<Range>& parts, const std::vector<Range>& wholes) {
  return std::ranges::equal(parts, wholes, [](const Range& part, const Range& whole) {
    return whole.least <= part.least && part.most <= whole.most;
  });
}

Rational unit_size(std::string_view unit, Dimension dimension) {
  std::vector<std::string_view> fitting;
  for (const Unit& known : units) {
    if (known.name == unit && known.dimension != dimension) {
      throw InputError(fmt::format("{} is a unit of {}, not of {}", in_quotes(unit),
                                   name_of(known.dimension), name_of(dimension)));
    }
    if (known.name == unit) {
      return parse_number(known.size);
    }
    if (known.dimension == dimension) {
      fitting.push_back(known.name);
    }
  }
  throw InputError(unknown_name("unit", unit, fitting));
}

Rational parse_quantity(std::string_view text, Dimension dimension) {
  return in_si(split_unit(text), dimension);
}

Range parse_time_range(std::string_view text) {
  const std::size_t dots = text.find("..");
  if (dots == std::string_view::npos) {
    const Rational value = parse_quantity(text, time);
    return {value, value};
  }
  if (text.find("...") != std::string_view::npos) {
    throw InputError(in_quotes(text) + " is not a range; write it as 65..75");
  }
  Written least = split_unit(text.substr(0, dots));
  const Written most = split_unit(text.substr(dots + 2));
  if (least.unit.empty()) {
    least.unit = most.unit;
  }
  Range range{in_si(least, time), in_si(most, time)};
  if (range.least > range.most) {
    throw InputError("the range " + in_quotes(text) + " ends before it starts");
  }
  return range;
}

std::vector<Range> parse_durations(std::string_view text) {
  std::vector<Range> durations;
  for (const std::string_view part : split(text, ',')) {
    durations.push_back(parse_time_range(part));
  }
  return durations;
}

std::string to_text(const Range& range) {
  return to_exact(range.least) + (range.least == range.most ? "" : ".." + to_exact(range.most));
}

std::string to_text(const std::vector<Range>& durations) {
  std::string text;
  for (const Range& range : durations) {
    text += (text.empty() ? "" : ", ") + to_text(range);
  }
  return text;
}

}  // namespace etagap
