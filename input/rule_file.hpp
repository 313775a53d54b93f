#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "etagap/certs/problem.hpp"

namespace etagap {

constexpr std::string_view default_aircraft = "default";

/// No more than `flights` visits may fall within less than `per`.
struct Capacity {
  static constexpr std::size_t most_flights = 10'000;

  std::size_t flights = 1;
  Rational per;
  bool operator==(const Capacity&) const = default;
};

struct Waypoint {
  std::string name;
  Position at;
  std::size_t line = 0;
  std::optional<Capacity> capacity{};  // its own
};

/// The waypoints that a section of a network joins, as indices into the RuleFile's.
struct SectionEnds {
  std::size_t from = 0, to = 0;
};

struct Route {
  std::string name;
  std::vector<std::size_t> waypoints, sections;  // indices into the RuleFile's
  std::vector<Range> durations;                  // the default ones; may be empty
  std::size_t line = 0;
};

/// A flight as a user names it: an aircraft type and its durations, and on a network its route.
/// There, no durations are the route's own, and no route is the only one.
struct FlightRequest {
  std::string aircraft{default_aircraft};
  std::vector<Range> durations;
  std::size_t line = 0;
  std::string route{};
};

/// A `[[claim]]`: at `gap` and above, the margin exceeds `min_margin`.
struct PublishedGap {
  std::string name;
  std::size_t line = 0;
  Method method;
  FlightRequest front, rear;
  Rational gap, min_margin;
};

enum class Scenario { normal, violator };
constexpr Names<2> names_of(Scenario /*any*/) { return {"normal", "violator"}; }

/// The `[simulation]` table. The defaults are the paper's study.
struct SimulationSettings {
  static constexpr std::size_t most_runs = 100'000;
  static constexpr std::size_t most_vehicles = 50;

  std::size_t line = 1;
  std::size_t runs = 1000;
  std::uint64_t seed = 1;
  std::vector<std::size_t> vehicles{2, 3, 4, 5, 6, 7, 8};
  std::vector<Scenario> scenarios{Scenario::normal, Scenario::violator};
  std::vector<Rational> nmac_distances{200, 400, 600, 800, 1000, 1200};
  std::vector<Model> rss_models{Model::paper};
  std::string aircraft{default_aircraft};
  Rational step = 1;
  Range duration{65, 75};
  Range violator{30, 40};
  /// Entries wait for the next step, instead of falling between two.
  bool enter_on_step = false;
  /// With the violator, a vehicle waits outside while it would have to brake on entering.
  bool hold_at_entry = false;
};

/// The `[map]` table: where on the Earth a network lies. No verdict depends on it.
struct MapOrigin {
  Rational latitude, longitude;  // in degrees, of east = north = 0
  /// The greatest share by which flattening the map shortened a distance.
  std::optional<Rational> distortion{};
};

/// A RuleFile's sections and types have their limits over the ground. These are as they were typed.
struct Wind {
  Rational speed;
  std::vector<Range> airspeeds{};  // of each section
  std::map<std::string, Aircraft, std::less<>> aircraft{};
};

struct RuleFile {
  std::string name;                        // for messages
  std::string bytes;                       // as read, for evidence
  std::vector<Section> sections;           // of the one track, or all of a network's
  std::vector<std::string> section_names;  // empty strings where there is none
  std::vector<std::size_t> section_lines;
  std::map<std::string, Aircraft, std::less<>> aircraft;
  Separation separation;
  std::size_t separation_line = 1;
  std::vector<PublishedGap> claims;
  SimulationSettings simulation;
  /// The lines that each value takes, by names such as "separation.delay", "section.1.v_max",
  /// "aircraft.TYPE.a_max", "claim.NAME.front.duration", "waypoint.NAME.at" and "route.NAME.via".
  std::map<std::string, std::vector<std::size_t>> key_lines{};
  /// These three are empty unless the file is a network.
  std::vector<Waypoint> waypoints{};
  std::vector<SectionEnds> section_ends{};
  std::vector<Route> routes{};
  std::optional<MapOrigin> map{};
  std::optional<Errors> errors{};  // those of [separation]; each section has the ones that count
  std::optional<Wind> wind{};
  std::optional<Capacity> pad_capacity{};
};

constexpr std::array<Field<Errors>, 2> error_keys{
    {{"track_error", &Errors::track, Dimension::length},
     {"height_error", &Errors::height, Dimension::length}}};

inline bool is_network(const RuleFile& rules) { return !rules.waypoints.empty(); }

/// An InputError names the file, the line and the cause.
RuleFile parse_rule_file(std::string bytes, std::string name);
RuleFile read_rule_file(const std::filesystem::path& path);

const Aircraft& find_aircraft(const RuleFile& rules, std::string_view name);

/// The route of that name, or with no name the only one. It searches them all.
const Route& find_route(const RuleFile& rules, std::string_view name);

std::vector<Section> sections_of(const RuleFile& rules, const Route& route);

/// How key_lines names a section: "section.1", or on a network "section.FROM->TO".
std::string section_key(const RuleFile& rules, std::size_t section);

/// Refuses, with the line, a route that cannot be flown under `model`: the one track, every route
/// of a network, or the route given.
void validate_route(const RuleFile& rules, Model model);
void validate_route(const RuleFile& rules, const Route& route, Model model);

/// On a network, the request with its route's name, and that route's durations if it has none.
FlightRequest completed(const RuleFile& rules, FlightRequest request);

/// "file:line: front", for a fault in one section of a request's route; on a network it goes on to
/// name both. A request from the command line has no line of its own, so that section's stands in.
std::string place_of(const RuleFile& rules, const FlightRequest& request, Role role,
                     std::size_t section);

/// A valid problem, or an InputError.
Problem make_problem(const RuleFile& rules, const Method& method, const FlightRequest& front,
                     const FlightRequest& rear);
Problem make_problem(const RuleFile& rules, const PublishedGap& claim);

}  // namespace etagap
