#pragma once

#include <string>
#include <vector>

#include "etagap/cli/output/json.hpp"
#include "etagap/input/traffic/reservations.hpp"

// What the audits of one track and of a network say alike.
namespace etagap::cli {

/// A page lists no more pairs than this.
constexpr std::size_t most_listed_pairs = 500;

/// Who decided an audit, and on what.
struct AuditBasis {
  ReadingReport reading;
  std::string engine{};  // empty if the solver alone decided
  std::size_t certificates = 0;
  ColumnChoices columns{};
};

std::vector<std::string> audit_warnings(const ReadingReport& reading,
                                        const std::vector<Reservation>& reservations);

/// The warnings, how the file was read, the rule, and who decided.
std::vector<std::string> audit_remarks(const AuditBasis& basis, const Method& method,
                                       const std::vector<Reservation>& reservations,
                                       bool has_undecided);

/// Rounded down, if a time was typed as a fraction.
std::string actual_gap(const Schedule& schedule, const FlightPair& pair);

/// "file:4: B enters 3 s after A (line 3); " and `need`, with `label` before the name.
std::string pair_line(const Schedule& schedule, const FlightPair& pair, std::string_view label,
                      std::string_view need);

/// "2 close hand-overs and 1 pair on tracks alongside each other"
std::string count_of_caveats(const std::vector<Reservation>& reservations);

/// Rounded up.
std::string clear_gap_text(const Reservation& reservation);

std::string reservation_line(const Schedule& schedule, const Reservation& reservation);

/// The lists "hand_overs", "alongside" and "reservations".
void append_reservations(std::string& text, const Schedule& schedule,
                         const std::vector<Reservation>& reservations);

/// Both flights and their gap, and another gap under `key`.
Json pair_json(const Schedule& schedule, const FlightPair& pair, const char* key,
               const std::string& gap);

/// An object's text without its end, for append_list.
std::string open_text(const Json& json);

/// Items are written one by one, since a million of them as one tree would take gigabytes.
template <class Items, class ToJson>
void append_list(std::string& text, const char* key, const Items& items, const ToJson& to_json) {
  text.append(",\n  \"").append(key).append("\": [");
  for (const auto& item : items) {
    text += text.ends_with('[') ? "\n    " : ",\n    ";
    text += to_json(item).dump(-1, ' ', false, Json::error_handler_t::replace);
  }
  text += ']';
}

}  // namespace etagap::cli
