#include "etagap/input/map/formats/labels.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <span>

#include "etagap/base/text.hpp"

namespace etagap {
namespace {

using Words = std::span<const std::string>;

constexpr std::size_t longest_label = 100;

/// In lower case, with a space around each word. A word is letters and digits, up to a hump of
/// camelCase.
std::string spaced_out(std::string_view label) {
  std::string text(trim(label));
  for (const auto& [sign, word] : {std::pair{"\u00a0", " "},
                                   {"（", " "},
                                   {"）", " "},
                                   {"°", " deg "},
                                   {"º", " deg "},
                                   {"#", " no "}}) {
    text = replace_all(std::move(text), sign, word);
  }
  const auto is_small = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  std::string spaced = " ";
  for (const char letter : text + ' ') {
    const bool is_capital = letter >= 'A' && letter <= 'Z';
    const bool is_kept = is_capital || is_small(letter) || is_digit(letter) || (letter & 0x80) != 0;
    if (is_kept ? is_capital && is_small(spaced.back()) : spaced.back() != ' ') {
      spaced += ' ';
    }
    if (is_kept) {
      spaced += letter;
    }
  }
  return lower_case(spaced);
}

std::vector<std::string> words_in(std::string_view label) {
  const std::string spaced = spaced_out(label);
  std::vector<std::string> words;
  for (const std::string_view word : split(spaced, ' ')) {
    if (!word.empty()) {
      words.emplace_back(word);
    }
  }
  return words;
}

bool mentions(std::string_view spaced, std::initializer_list<std::string_view> pieces) {
  return std::ranges::any_of(
      pieces, [&](std::string_view piece) { return spaced.find(piece) != std::string_view::npos; });
}

std::string letters_of(std::string_view text) {
  std::string spaced = spaced_out(text);
  std::ranges::replace_if(spaced, is_digit, ' ');
  return spaced;
}

HeightDoubt doubt_in_words(std::string_view spaced) {
  return {.level = mentions(spaced, {" agl ", " ato ", " sfc ", " gnd ", " qfe ", " relative to ",
                                     " above ground", " above the ground", " above terrain",
                                     " above take", " above home", " above launch"}),
          .feet = mentions(spaced, {" ft ", " feet ", " foot ", " ftus ", " usft "})};
}

std::string run_together(Words words) {
  return std::accumulate(words.begin(), words.end(), std::string());
}

/// Where a word is in a list with spaces between.
std::optional<std::size_t> rank_in(std::string_view list, std::string_view word) {
  const std::vector<std::string_view> words = split(list, ' ');
  const auto found = std::ranges::find(words, word);
  return found == words.end() ? std::nullopt : std::optional<std::size_t>(found - words.begin());
}

/// The first word of the list that holds this one, or nothing.
std::string_view unit_among(std::span<const std::string_view> lists, std::string_view word) {
  const auto list = std::ranges::find_if(
      lists, [&](std::string_view spellings) { return rank_in(spellings, word).has_value(); });
  return list == lists.end() ? "" : list->substr(0, list->find(' '));
}

std::optional<Datum> datum_named(std::string_view word) {
  constexpr std::array<std::pair<Datum, std::string_view>, 6> spellings{{
      {Datum::none, "clamptoground clampedtoground clamptoseafloor"},
      {Datum::ellipsoid, "ellipsoid ellipsoidal hae wgs84 w84"},
      {Datum::sea_level, "absolute msl amsl asl sea sealevel meansealevel qnh egm96 egm2008"},
      {Datum::pressure, "std pressure qne"},
      {Datum::ground, "agl ground gnd sfc terrain relativetoground"},
      {Datum::other, "relative rel ato takeoff home relativetoseafloor"},
  }};
  for (const auto& [datum, list] : spellings) {
    if (rank_in(list, word)) {
      return datum;
    }
  }
  return std::nullopt;
}

std::optional<HeightWords> height_words(Words words) {
  // The US survey foot is longer by 2 mm in a kilometre, and heights are kept in centimetres.
  constexpr std::array<std::string_view, 3> units{"m meter meters metre metres",
                                                  "ft feet foot ftus usft", "km"};
  HeightWords found;
  for (const std::string& word : words) {
    const std::string_view unit = unit_among(units, word);
    const std::optional<Datum> datum = datum_named(word);
    if (!unit.empty() && found.unit.empty()) {
      found.unit = unit;
    } else if (datum && found.datum.value_or(*datum) == *datum) {
      found.datum = datum;
    } else if (!rank_in("in above level mean to us survey", word)) {
      return std::nullopt;
    }
  }
  return found;
}

/// The label with what its further words say, if they are all known.
Label qualified(Label label, Words rest) {
  if (label.meaning == Meaning::latitude || label.meaning == Meaning::longitude) {
    const bool is_known = std::ranges::all_of(rest, [&](const std::string& word) {
      return rank_in("in deg degree degrees dd dms dec decimal wgs 84 wgs84 epsg 4326", word) ||
             rank_in(label.meaning == Meaning::latitude ? "n north y" : "e east x", word);
    });
    return is_known ? label : Label{};
  }
  if (label.meaning == Meaning::altitude) {
    const std::optional<HeightWords> height = height_words(rest);
    return height ? Label{label.meaning, label.rank, height->unit, height->datum} : Label{};
  }
  if (is_speed(label.meaning)) {
    constexpr std::array<std::string_view, 6> units{"m/s ms mps",           "km/h kmh kph kmph",
                                                    "kt kts kn knot knots", "mph",
                                                    "ft/s fts fps",         "ft/min ftmin fpm"};
    label.unit =
        unit_among(units, run_together(rest.subspan(!rest.empty() && rest[0] == "in" ? 1 : 0)));
    // Other programs' max_speed is in km/h or knots as often as not.
    return !label.unit.empty() || (rest.empty() && label.rank == 0) ? label : Label{};
  }
  return rest.empty() ? label : Label{};
}

std::map<std::string_view, Label> known_labels() {
  // In the order of Meaning, the plainest first.
  constexpr std::array<std::string_view, 13> spellings{
      "route routename routeid routeno routenumber corridor corridorname corridorid airway "
      "flightdirection path pathname pathid line linename lineid trackname trackid shapeid",
      "waypointname waypoint wptname wpname wpt wp pointname fixname name fix waypointid wptid "
      "wpid ident identifier point pointid label",
      "sequence seq sequenceno sequencenumber seqno seqnum seqnr order pointorder waypointorder "
      "waypointno waypointnumber pointno vertexindex shapeptsequence index idx no nr number step",
      "latitude lat shapeptlat y",
      "longitude lon long lng shapeptlon x",
      "altitude alt height hgt z elevation elev ele",
      "altitudeunit altitudeunits altunit altunits heightunit heightunits zunit zunits "
      "elevationunit altitudeuom altuom verticalunit verticalunits",
      "altitudemode altitudereference altituderef altitudetype altitudedatum altmode altreference "
      "altref alttype altdatum heightmode heightreference heightref heighttype heightdatum "
      "verticalreference verticaldatum",
      "unit units uom",
      "vmin minspeed speedmin minimumspeed",
      "vmax maxspeed speedmax maximumspeed speedlimit",
      "entryspeed",
      "exitspeed"};
  std::map<std::string_view, Label> labels;
  for (std::size_t meaning = 0; meaning < spellings.size(); ++meaning) {
    std::size_t rank = 0;
    for (const std::string_view key : split(spellings.at(meaning), ' ')) {
      labels.emplace(key, Label{static_cast<Meaning>(meaning), rank++});
    }
  }
  return labels;
}

}  // namespace

std::optional<HeightWords> read_height_words(std::string_view text) {
  // Such marks are no part of a word, but may be a unit or a bound.
  const bool has_mark = text.find_first_of("'\"%<>?*") != std::string_view::npos;
  return has_mark || text.size() > longest_label ? std::nullopt : height_words(words_in(text));
}

std::optional<Datum> read_datum(std::string_view text) {
  return read_height_value(Meaning::altitude_datum, text).value_or(HeightWords{}).datum;
}

std::optional<HeightWords> read_height_value(Meaning meaning, std::string_view text) {
  if (text.size() > longest_label) {
    return std::nullopt;
  }
  const std::optional<Datum> mode = datum_named(run_together(words_in(text)));
  const HeightWords words =
      mode ? HeightWords{"", mode} : read_height_words(text).value_or(HeightWords{});
  const bool says_it =
      meaning == Meaning::altitude_datum ? words.datum.has_value() : !words.unit.empty();
  return says_it ? std::optional(words) : std::nullopt;
}

HeightDoubt doubt_in_label(std::string_view label) {
  const std::string spaced = letters_of(label);
  const bool is_height =
      mentions(spaced, {" alt", "alt ", "altitud", "height", " hgt", "elev", " ele ", " z ",
                        "vertical", "crs ", "srs ", " epsg ", " ref sys "});
  const bool is_unit = mentions(spaced, {"unit ", "units ", "uom "});
  const bool is_level =
      mentions(spaced, {"frame", "mode ", "datum", "ref ", "reference", "geoid", " level ",
                        "terrain", " relative", "msl ", " hae ", " qnh ", " baro"});
  return doubt_in_words(spaced) | HeightDoubt{is_height || is_unit, is_height || is_level};
}

HeightDoubt doubt_in_text(std::string_view text) {
  if (std::ranges::all_of(text, [](char letter) { return letter < 'A'; })) {
    return {};
  }
  return doubt_in_words(letters_of(text)) | HeightDoubt{.level = read_datum(text).has_value()};
}

Label read_label(std::string_view text) {
  static const std::map<std::string_view, Label> known = known_labels();
  if (text.size() > longest_label) {
    return {};
  }
  const std::vector<std::string> words = words_in(text);
  for (std::size_t count = std::min<std::size_t>(words.size(), 3); count > 0; --count) {
    if (const auto label = known.find(run_together(Words(words).first(count)));
        label != known.end()) {
      return qualified(label->second, Words(words).subspan(count));
    }
  }
  return {};
}

std::string described(const Label& label) {
  const std::string name(name_of(label.meaning));
  if (label.unit.empty()) {
    return is_speed(label.meaning) ? name + " (a bare number is m/s)" : name;
  }
  return name + " in " + std::string(label.unit);
}

void note_unread(MapNotes& notes, std::string_view label) {
  notes.unread.emplace_back(label);
  const std::string key = replace_all(spaced_out(label), " ", "");
  if (key.find("speed") != std::string::npos || key.find("velocity") != std::string::npos ||
      key.starts_with("vmax") || key.starts_with("vmin")) {
    warn(notes,
         "These may be speed limits, but only names such as 'v_max' or 'max speed (kt)' are read",
         in_quotes(label));
  }
}

void read_limit(const Label& label, std::string_view value, SpeedLimits& limits) {
  std::string text(trim(value));
  if (!label.unit.empty() && !text.empty() && (is_digit(text.back()) || text.back() == '.')) {
    text += ' ' + std::string(label.unit);
  }
  if (label.meaning == Meaning::v_min || label.meaning == Meaning::v_max) {
    (label.meaning == Meaning::v_min ? limits.v_min : limits.v_max) =
        parse_quantity(text, Dimension::speed);
  } else {
    (label.meaning == Meaning::entry_speed ? limits.entry_speed : limits.exit_speed) =
        parse_range(text, Dimension::speed);
  }
}

}  // namespace etagap
