#pragma once

#include <array>
#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "etagap/base/input_error.hpp"
#include "etagap/base/units.hpp"
#include "etagap/certs/limits.hpp"

// What a claim is about. Everything is exact and in SI units; docs/model.md gives the meaning.
namespace etagap {

enum class Rule { nmac, rss, both };
enum class Model { exact, paper, speed };
/// `by_rule` is full rates for NMAC and comfortable rates for RSS.
enum class Rates { by_rule, comfort, full };
/// `order` is RSS's clamp at distance 0: the rear stays behind the front. `turns` is for networks:
/// the rear can stop short of a run until the front has left it.
enum class Condition { nmac, stopping, order, turns };
enum class Role { front, rear };

struct Position {
  Rational east, north, up;
  bool operator==(const Position&) const = default;
};

/// How far an aircraft may be from its place on the route: horizontally, and vertically.
struct Errors {
  Rational track, height;
  bool operator==(const Errors&) const = default;
};

struct Section {
  Rational length, v_min, v_max;
  std::optional<Range> entry_speed{}, exit_speed{};
  /// On a network: its two waypoints, and any shape between. `length` must be length_of them.
  std::vector<Position> points{};
  std::optional<Errors> errors{};  // on a network, in every section or in none
  bool operator==(const Section&) const = default;
};

/// Braking rates are negative, as in the paper.
struct Aircraft {
  Rational a_max, b_min, a_comf, b_comf;
  std::optional<Rational> v_min{}, v_max{};  // narrow each section's limits
  bool operator==(const Aircraft&) const = default;
};

struct Separation {
  Rational safe_distance, delay, eta_tolerance;  // `delay` is the reaction time
  std::optional<Rational> safe_height{};         // bears only on networks
  bool operator==(const Separation&) const = default;
};

struct Method {
  Rule rule = Rule::both;
  Model model = Model::exact;
  Rates rates = Rates::by_rule;
  bool operator==(const Method&) const = default;
};

struct FlightPlan {
  Aircraft aircraft;
  std::vector<Range> durations;  // one for each section
  bool operator==(const FlightPlan&) const = default;
};

/// A leg of each route, counted from 0 along it.
struct LegPair {
  std::size_t front = 0, rear = 0;
  auto operator<=>(const LegPair&) const = default;
};

/// A longest chain of sections that two routes share, or with none a lone waypoint. `front` and
/// `rear` are the waypoints at which each enters it; 0 is a route's entry.
struct Run {
  std::size_t front = 0, rear = 0, sections = 0;
  bool opposed = false;                          // they fly it in opposite directions
  auto operator<=>(const Run&) const = default;  // NOLINT(*-implicit-bool-conversion)
};

/// A part of the airspace that two routes share. Each list is sorted.
struct Zone {
  std::vector<LegPair> legs;       // for NMAC
  std::vector<Run> runs;           // for RSS
  std::vector<LegPair> touches{};  // for RSS, where errors are stated
  auto operator<=>(const Zone&) const = default;
};

struct Problem {
  std::vector<Section> sections;  // of both aircraft; on a network, of the front
  Separation separation;
  Method method;
  FlightPlan front, rear;
  std::vector<Section> rear_sections{};  // on a network, and only there
  std::optional<Zone> zone{};            // if given, nothing is claimed of any other place
  bool operator==(const Problem&) const = default;
};

/// Whether distance is measured in space, and not along one track.
inline bool is_network(const Problem& problem) { return !problem.rear_sections.empty(); }

/// Whether errors are stated, if only as 0. RSS then applies wherever two places touch.
inline bool has_errors(const Problem& problem) {
  return !problem.sections.empty() && problem.sections.front().errors.has_value();
}

/// Both are 0 if none are stated.
const Errors& errors_of(const Section& section);

inline const std::vector<Section>& sections_of(const Problem& problem, Role role) {
  return role == Role::rear && is_network(problem) ? problem.rear_sections : problem.sections;
}

inline const FlightPlan& plan_of(const Problem& problem, Role role) {
  return role == Role::front ? problem.front : problem.rear;
}

/// A section's speed limits for one aircraft.
inline const Rational& lowest_speed(const Section& section, const Aircraft& aircraft) {
  return aircraft.v_min && *aircraft.v_min > section.v_min ? *aircraft.v_min : section.v_min;
}
inline const Rational& highest_speed(const Section& section, const Aircraft& aircraft) {
  return aircraft.v_max && *aircraft.v_max < section.v_max ? *aircraft.v_max : section.v_max;
}

/// The lowest and the highest of those limits over a whole route.
Range route_speeds(const std::vector<Section>& sections, const Aircraft& aircraft);

/// The speeds that the rules allow at a waypoint; 0 is the entry. Reversed if there are none.
Range waypoint_speeds(const std::vector<Section>& sections, const Aircraft& aircraft,
                      std::size_t waypoint);

/// Whether anything bears on the speed at a waypoint. If not, a flight through the one section is
/// a whole flight.
bool has_ties(const std::vector<Section>& sections);

/// Whether the answers are about whole flights, with speeds tied at the waypoints.
inline bool ties_speeds(const Problem& problem) {
  return problem.method.model == Model::exact &&
         (is_network(problem) || has_ties(problem.sections));
}

/// The rates that a condition holds for, and the gentlest that a rule's conditions do.
Rates rates_for(const Method& method, Condition condition);
Rates gentlest_rates(const Method& method);

/// No larger gap lets the two be on the route together.
Rational whole_stay(const Problem& problem);

/// Whether every state of `narrow` is one of `wide`, so that a proof for `wide` serves for both.
/// Narrower durations have that effect, except under the paper's model with v_max above 2 v_min.
bool covers(const Problem& wide, const Problem& narrow);

/// Each throws an InputError that gives the cause. The last does all that the others do.
void validate(const Section& section);
void validate(const Errors& errors);
void validate(const Aircraft& aircraft);
void validate(const Separation& separation);
void validate_route(const std::vector<Section>& sections, Model model);
void validate_durations(const std::vector<Section>& sections, const std::vector<Range>& durations);
void validate_durations(const std::vector<Section>& sections, const Aircraft& aircraft,
                        const std::vector<Range>& durations);
void validate_gap(const Rational& gap);
void validate_gap(const Problem& problem, const Rational& gap);  // negative on networks only
void validate_min_margin(const Rational& min_margin);
void validate(const Problem& problem);

/// An InputError about one parameter, so that a reader can point at that parameter's line.
class ParameterError : public InputError {
 public:
  ParameterError(std::string_view key, const std::string& cause)
      : InputError(std::string(key) + " " + cause), key_(key) {}
  [[nodiscard]] std::string_view key() const { return key_; }

 private:
  std::string_view key_;
};

/// An InputError about one section, counted from 0.
class SectionError : public InputError {
 public:
  SectionError(std::size_t section, const std::string& cause)
      : InputError(cause), section_(section) {}
  [[nodiscard]] std::size_t section() const { return section_; }

 private:
  std::size_t section_;
};

/// A named number of a Section, Aircraft or Separation, for readers, writers and reports.
template <class Owner>
struct Field {
  std::string_view key;
  Rational Owner::*member;
  Dimension dimension;
};

constexpr std::array<Field<Section>, 3> fields_of(const Section& /*owner*/) {
  return {{{"length", &Section::length, Dimension::length},
           {"v_min", &Section::v_min, Dimension::speed},
           {"v_max", &Section::v_max, Dimension::speed}}};
}
constexpr std::array<Field<Aircraft>, 4> fields_of(const Aircraft& /*owner*/) {
  return {{{"a_max", &Aircraft::a_max, Dimension::acceleration},
           {"b_min", &Aircraft::b_min, Dimension::acceleration},
           {"a_comf", &Aircraft::a_comf, Dimension::acceleration},
           {"b_comf", &Aircraft::b_comf, Dimension::acceleration}}};
}
constexpr std::array<Field<Separation>, 3> fields_of(const Separation& /*owner*/) {
  return {{{"safe_distance", &Separation::safe_distance, Dimension::length},
           {"delay", &Separation::delay, Dimension::time},
           {"eta_tolerance", &Separation::eta_tolerance, Dimension::time}}};
}

/// A named speed, or range of speeds, that a Section or an Aircraft may leave out.
template <class Owner, class Value>
struct OptionalField {
  std::string_view key;
  std::optional<Value> Owner::*member;
};

constexpr std::array<OptionalField<Section, Range>, 2> speeds_of(const Section& /*owner*/) {
  return {{{"entry_speed", &Section::entry_speed}, {"exit_speed", &Section::exit_speed}}};
}
constexpr std::array<OptionalField<Aircraft, Rational>, 2> speeds_of(const Aircraft& /*owner*/) {
  return {{{"v_min", &Aircraft::v_min}, {"v_max", &Aircraft::v_max}}};
}
constexpr std::array<OptionalField<Separation, Rational>, 0> speeds_of(const Separation& /*any*/) {
  return {};
}

/// How each enumeration is spelled in files and on the command line, in the order of its values.
template <std::size_t Count>
using Names = std::array<std::string_view, Count>;
constexpr Names<3> names_of(Rule /*any*/) { return {"nmac", "rss", "both"}; }
constexpr Names<3> names_of(Model /*any*/) { return {"exact", "paper", "speed"}; }
constexpr Names<3> names_of(Rates /*any*/) { return {"default", "comfort", "full"}; }
constexpr Names<4> names_of(Condition /*any*/) { return {"nmac", "stopping", "order", "turns"}; }
constexpr Names<2> names_of(Role /*any*/) { return {"front", "rear"}; }

template <class Enum>
constexpr std::string_view name_of(Enum value) {
  return names_of(value).at(static_cast<std::size_t>(value));
}

template <class Enum>
Enum parse_name(std::string_view kind, std::string_view name) {
  constexpr auto names = names_of(Enum{});
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (names.at(index) == name) {
      return static_cast<Enum>(index);
    }
  }
  throw InputError(unknown_name(kind, name, names));
}

}  // namespace etagap
