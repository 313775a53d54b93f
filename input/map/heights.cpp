#include "etagap/input/map/heights.hpp"

#include <fmt/format.h>

#include <map>

namespace etagap {
namespace {

/// Programs write 0 where they have no height, and no route is flown at 0 throughout.
bool is_blank(const MapTrack& track) {
  return std::ranges::all_of(track.parts, [](const auto& part) {
    return std::ranges::all_of(part, [](const MapPoint& any) { return any.place.height == 0; });
  });
}

template <class Action>
void for_each_point(MapTrack& track, const Action& action) {
  for (std::vector<MapPoint>& part : track.parts) {
    std::ranges::for_each(part, action);
  }
}

class HeightSettler {
 public:
  HeightSettler(Map& map, const HeightWords& given) : map_(map), given_(given) {}

  void settle() {
    if (given_.datum != Datum::none) {
      for (MapTrack& track : map_.tracks) {
        add_track(track);
      }
      decide();
    }
    const auto keep_if_comparable = [&](MapPoint& point) {
      if (map_.datum == Datum::none || datum_of(point) != map_.datum) {
        point.height.reset();
      }
      point.place.height = point.height ? metres_of(point) : 0;
    };
    for (MapTrack& track : map_.tracks) {
      for_each_point(track, keep_if_comparable);
    }
    std::ranges::for_each(map_.marks, keep_if_comparable);
  }

 private:
  [[nodiscard]] Datum datum_of(const MapPoint& point) const {
    if (!point.height) {
      return Datum::none;
    }
    const Datum own = point.height->datum.value_or(map_.by_format.datum.value_or(Datum::unstated));
    return point.height->names_level() ? own : given_.datum.value_or(own);
  }

  [[nodiscard]] double metres_of(const MapPoint& point) const {
    const std::string_view unit = point.height->unit.empty() ? given_.unit : point.height->unit;
    const double metres =
        point.place.height * (unit.empty() ? 1 : unit_size(unit, Dimension::length).get_d());
    if (metres < -limits::map_depth || metres > limits::map_height) {
      refuse(point.line, fmt::format("a height of {} m is past the limits of -{} to {} m", metres,
                                     limits::map_depth, limits::map_height));
    }
    return metres;
  }

  [[noreturn]] void refuse(std::size_t line, std::string_view cause) const {
    throw InputError(fmt::format("{}: {}", place(map_.file, line), cause));
  }

  void add_track(MapTrack& track) {
    const bool has_none = is_blank(track);
    for_each_point(track, [&](const MapPoint& point) {
      const Datum datum = has_none ? Datum::none : datum_of(point);
      datums_.emplace(datum, point.line);
      if (!has_none && point.height) {
        add_words(*point.height, point.line);
      }
      if (datum == Datum::none && point.place.height != 0) {
        warn(map_.notes,
             "These lines have heights that do not count, since their altitudeMode clamps them "
             "to the ground, as it does by default; set it to 'absolute'",
             named_line(track.name, track.line));
      }
    });
  }

  void add_words(const HeightWords& words, std::size_t line) {
    if (given_.datum && words.names_level() && words.datum != given_.datum) {
      refuse(line, fmt::format("--heights contradicts the map, in which this height is {}",
                               described(*words.datum)));
    }
    if (!given_.unit.empty() && !words.unit.empty() && words.unit != given_.unit) {
      refuse(line, fmt::format("--height-unit contradicts the map, in which this height is in {}",
                               words.unit));
    }
    are_all_feet_ = are_all_feet_ && words.unit == "ft";
    if (words.unit.empty() && given_.unit.empty()) {
      bare_line_ = bare_line_.value_or(line);
    } else if (words.unit != map_.by_format.unit) {
      unit_line_ = unit_line_.value_or(line);
    }
  }

  void decide() {
    if (datums_.empty() || datums_.rbegin()->first == Datum::none) {
      note_heights_elsewhere();
      return;
    }
    compare_units();
    if (const std::string options = options_for_doubts(); !options.empty()) {
      drop("in doubt", "; to use them, give " + options);
    } else if (datums_.size() > 1) {
      for (const auto& [datum, line] : datums_) {
        warn(map_.notes, "The heights cannot be compared",
             fmt::format("on line {} it is {}", line,
                         datum == Datum::none ? "missing or 0" : described(datum)));
      }
      drop("not comparable", "");
    } else {
      keep(datums_.begin()->first);
    }
  }

  void note_heights_elsewhere() {
    for (const auto& [what, found] : map_.doubts) {
      if (found.first.unit && found.first.level) {
        warn(map_.notes, "These may bear on the heights, but were not read", what);
      }
    }
  }

  /// Beside heights in feet, a bare number may be in feet too.
  void compare_units() {
    if (bare_line_ && unit_line_) {
      if (map_.by_format.unit.empty()) {
        refuse(*bare_line_, fmt::format("this altitude has no unit, and that on line {} has one; "
                                        "give each its unit, or put it in the heading",
                                        *unit_line_));
      }
      add_doubt(map_, "a height with no unit among others that have one", *bare_line_,
                {.unit = true});
    }
  }

  /// Warns of each doubt, and names the options that would settle those that are still open.
  std::string options_for_doubts() {
    HeightDoubt open;
    for (const auto& [what, found] : map_.doubts) {
      const auto& [doubt, line] = found;
      const bool is_of_unit = doubt.unit || (doubt.feet && !are_all_feet_);
      const HeightDoubt left{is_of_unit && given_.unit.empty(), doubt.level && !given_.datum};
      open = open | left;
      const std::string source = fmt::format("{} (line {})", what, line);
      if (left.any()) {
        warn(map_.notes, "These put the heights in doubt", source);
      } else if (is_of_unit || doubt.level) {
        warn(map_.notes, "The options overrule whatever these say of the heights", source);
      }
    }
    return fmt::format("{}{}{}", open.level ? "--heights" : "",
                       open.level && open.unit ? " and " : "", open.unit ? "--height-unit" : "");
  }

  /// Wrong heights would invent climbs, and part tracks that are one.
  void drop(std::string_view flaw, std::string_view advice) {
    map_.height_flaw = flaw;
    warn(map_.notes, fmt::format("All heights were set to 0, so a climb adds nothing to a leg's "
                                 "length, and tracks above each other are joined{}",
                                 advice));
  }

  void keep(Datum datum) {
    map_.datum = datum;
    if (bare_line_ && map_.by_format.unit.empty()) {
      map_.height_flaw = "in no stated unit";
      warn(map_.notes,
           "The altitudes name no unit, and were read as metres, which sets the lengths of climbs; "
           "give --height-unit, or a heading such as 'altitude (ft MSL)'");
    }
    // Mission planners head their heights above take-off 'altitude(m)', beside columns of their
    // own.
    if (datum == Datum::unstated && !map_.notes.unread.empty()) {
      map_.height_flaw = "above no stated level";
      warn(map_.notes,
           "The altitudes name no level, and the table has columns that were not read, as a "
           "mission planner's has; give --heights, or a heading such as 'altitude (m MSL)' or "
           "'altitude (m AGL)'");
    } else if (datum == Datum::ground || datum == Datum::other) {
      map_.height_flaw = described(datum);
    }
  }

  Map& map_;
  const HeightWords& given_;
  std::map<Datum, std::size_t> datums_;  // the first line with each
  // The first height with no unit, and the first with one that is not the format's.
  std::optional<std::size_t> bare_line_, unit_line_;
  bool are_all_feet_ = true;
};

}  // namespace

HeightWords parse_height_options(const std::optional<std::string>& heights,
                                 const std::optional<std::string>& unit) {
  constexpr Names<4> levels{"sea", "ellipsoid", "ground", "none"};
  constexpr Names<4> units{"m", "ft", "ftUS", "km"};
  HeightWords given;
  if (heights) {
    if (std::ranges::find(levels, *heights) == levels.end()) {
      throw InputError("--heights: " + unknown_name("level", *heights, levels));
    }
    given.datum = read_datum(*heights).value_or(Datum::none);
  }
  if (unit) {
    const HeightWords words = read_height_words(*unit).value_or(HeightWords{});
    if (words.unit.empty() || words.datum) {
      throw InputError("--height-unit: " + unknown_name("unit", *unit, units));
    }
    given.unit = words.unit;
  }
  return given;
}

void add_doubt(Map& map, const std::string& what, std::size_t line, HeightDoubt doubt) {
  if (doubt.any()) {
    HeightDoubt& known = map.doubts.try_emplace(what, doubt, line).first->second.first;
    known = known | doubt;
  }
}

void doubt_unread(Map& map, std::string_view label, std::string_view value, std::size_t line) {
  add_doubt(map, in_quotes(label), line, doubt_in_label(label) | doubt_in_text(value));
}

void settle_heights(Map& map, const HeightWords& given) { HeightSettler(map, given).settle(); }

std::string_view described(Datum datum) {
  constexpr Names<7> words{"none",
                           "above one level that the map does not name",
                           "above the ellipsoid",
                           "above sea level",
                           "above a standard pressure",
                           "above the ground",
                           "above something that may differ from place to place"};
  return words.at(static_cast<std::size_t>(datum));
}

}  // namespace etagap
