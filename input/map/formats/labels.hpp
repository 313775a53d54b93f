#pragma once

#include <optional>
#include <string_view>

#include "etagap/input/map/map.hpp"

// What the heading of a column, or the key of a property, says that it holds.
namespace etagap {

enum class Meaning : std::uint8_t {
  route,
  name,
  sequence,
  latitude,
  longitude,
  altitude,
  altitude_unit,
  altitude_datum,
  unit,  // of anything
  v_min,
  v_max,
  entry_speed,
  exit_speed,
  none
};

constexpr Names<13> names_of(Meaning /*any*/) {
  return {"route",    "name",          "sequence",       "latitude", "longitude",
          "altitude", "altitude unit", "altitude datum", "unit",     "v_min",
          "v_max",    "entry_speed",   "exit_speed"};
}

inline bool is_speed(Meaning meaning) {
  return meaning >= Meaning::v_min && meaning != Meaning::none;
}

/// Nothing if a word is not known, or two contradict each other.
std::optional<HeightWords> read_height_words(std::string_view text);

/// The value of an altitude mode: "relativeToGround", "AMSL". Nothing if it is not known.
std::optional<Datum> read_datum(std::string_view text);

/// What the value of an altitude's unit or datum says. Nothing unless it is wholly understood.
std::optional<HeightWords> read_height_value(Meaning meaning, std::string_view text);

/// What a label, or a value or remark, that is not read may have to say of the heights.
HeightDoubt doubt_in_label(std::string_view label);
HeightDoubt doubt_in_text(std::string_view text);

struct Label {
  Meaning meaning = Meaning::none;
  std::size_t rank = 0;  // of two labels with one meaning, the lower is the plainer
  std::string_view unit{};
  std::optional<Datum> datum{};
};

/// In any case and spacing: "Alt (ft AGL)", "vMaxKt". A word that is not known leaves no meaning.
Label read_label(std::string_view text);

/// "v_max in kt"
std::string described(const Label& label);

/// Lists a label as not read, with a warning if it may be a speed limit.
void note_unread(MapNotes& notes, std::string_view label);

/// Sets the limit that a label names, from "50", "95 kt" or, at an end, "0..10".
void read_limit(const Label& label, std::string_view value, SpeedLimits& limits);

}  // namespace etagap
