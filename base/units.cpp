#include "etagap/base/units.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "etagap/base/input_error.hpp"
#include "etagap/base/text.hpp"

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
    Unit{"kph", speed, "1000/3600"},
    Unit{"kt", speed, "1852/3600"},
    Unit{"kn", speed, "1852/3600"},
    Unit{"knot", speed, "1852/3600"},
    Unit{"knots", speed, "1852/3600"},
    Unit{"mph", speed, "0.44704"},
    Unit{"ft/s", speed, "0.3048"},
    Unit{"ft/min", speed, "0.00508"},
    Unit{"fpm", speed, "0.00508"},
    Unit{"s", time, "1"},
    Unit{"ms", time, "0.001"},
    Unit{"min", time, "60"},
    Unit{"h", time, "3600"},
    Unit{"m/s^2", acceleration, "1"},
    Unit{"m/s²", acceleration, "1"},
    Unit{"ft/s^2", acceleration, "0.3048"},
    Unit{"ft/s²", acceleration, "0.3048"},
    Unit{"g", acceleration, "9.80665"},
    Unit{"G", acceleration, "9.80665"},
};

/// The unit that `typed` is another spelling of. One letter can change a quantity, as from kph to
/// mph or mi to m, so nothing is suggested for being merely close.
std::string_view unit_meant(std::string_view typed, std::span<const std::string_view> fitting) {
  // The first of each list is the unit.
  constexpr std::array<std::string_view, 16> spellings{
      "m meter meters metre metres",
      "km kms kilometer kilometers kilometre kilometres",
      "ft foot feet",
      "nmi nauticalmile nauticalmiles",
      "m/s mps m/sec",
      "km/h kmh kmph km/hr",
      "kt kts",
      "mph mi/h",
      "ft/s fps ft/sec",
      "s sec secs second seconds",
      "ms msec millisecond milliseconds",
      "min mins minute minutes",
      "h hr hrs hour hours",
      "m/s^2 m/s2 m/s/s m/s**2 m/sec^2 m/sec2",
      "ft/s^2 ft/s2 ft/s/s ft/s**2 ft/sec^2 ft/sec2",
      "g gs"};
  std::string plain = lower_case(typed);
  std::erase_if(plain, [](char letter) { return letter == ' ' || letter == '.'; });
  for (const std::string_view list : spellings) {
    if (const std::vector<std::string_view> names = split(list, ' ');
        std::ranges::find(names, plain) != names.end()) {
      plain = names.front();
    }
  }
  const auto found = std::ranges::find(fitting, plain, lower_case);
  return found == fitting.end() ? "" : *found;
}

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
  const std::string_view meant = unit_meant(unit, fitting);
  throw InputError(fmt::format("unknown unit {}; {}", in_quotes(unit),
                               meant.empty()
                                   ? fmt::format("expected one of: {}", fmt::join(fitting, ", "))
                                   : fmt::format("did you mean '{}'?", meant)));
}

Rational parse_quantity(std::string_view text, Dimension dimension) {
  return in_si(split_unit(text), dimension);
}

Range parse_range(std::string_view text, Dimension dimension) {
  const std::size_t dots = text.find("..");
  if (dots == std::string_view::npos) {
    const Rational value = parse_quantity(text, dimension);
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
  Range range{in_si(least, dimension), in_si(most, dimension)};
  if (range.least > range.most) {
    throw InputError("the range " + in_quotes(text) + " ends before it starts");
  }
  return range;
}

Range parse_time_range(std::string_view text) { return parse_range(text, time); }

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
