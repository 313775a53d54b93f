#include "etagap/traffic/bundle_tables.hpp"

#include <fmt/format.h>

namespace etagap::bundle {
namespace {

/// A zone by its first member, since no two zones have one in common.
std::string zone_label(const Zone& zone, bool is_open) {
  if (!zone.touches.empty()) {
    return fmt::format("touches {} {}", zone.touches.front().front + 1,
                       zone.touches.front().rear + 1);
  }
  if (zone.legs.empty()) {
    const Run& run = zone.runs.front();
    return fmt::format("run {} {} {}", run.front, run.rear, run.opposed ? "against" : "along");
  }
  return fmt::format("{} {} {}", is_open ? "crossing" : "legs", zone.legs.front().front + 1,
                     zone.legs.front().rear + 1);
}

template <class Read>
auto rows_of(std::string_view table, const char* file, std::size_t most, const Read& read) {
  std::vector<decltype(read(CsvRow()))> rows;
  for_each_row(table, ',', file, 1,
               [&](std::size_t line, const CsvRow& row, std::string_view /*text*/) {
                 if (line > 1 && rows.size() < most) {
                   rows.push_back(with_place(place(file, line), [&] { return read(row); }));
                 }
               });
  return rows;
}

constexpr std::string_view pair_headings =
    "front,front_line,rear,rear_line,gap,verdict,certificate";

CsvRow pair_cells(const Schedule& schedule, const FlightPair& pair, const PairEvidence& evidence) {
  const Flight& front = schedule.flights[pair.front];
  const Flight& rear = schedule.flights[pair.rear];
  return {front.name,
          std::to_string(front.line),
          rear.name,
          std::to_string(rear.line),
          to_exact(rear.entry - front.entry),
          std::string(name_of(evidence.verdict)),
          evidence.certificates[0]};
}

}  // namespace

std::string write_pairs(const Schedule& schedule, const std::vector<TrackPair>& pairs,
                        const std::vector<PairEvidence>& evidence, int version) {
  std::string text = fmt::format("{}{}\n", pair_headings, version == 1 ? "" : ",hand_over");
  for (std::size_t index = 0; index < pairs.size(); ++index) {
    text += write_row(pair_cells(schedule, pairs[index], evidence[index]));
    text += version == 1 ? "\n" : pairs[index].close_hand_over ? ",close hand-over\n" : ",\n";
  }
  return text;
}

std::string write_meetings(const Traffic& traffic, const std::vector<Meeting>& meetings,
                           const std::vector<PairEvidence>& evidence) {
  std::string text = fmt::format("{},swapped,zone\n", pair_headings);
  for (std::size_t index = 0; index < meetings.size(); ++index) {
    const Meeting& meeting = meetings[index];
    CsvRow cells = pair_cells(traffic.schedule(), meeting.pair, evidence[index]);
    cells.push_back(evidence[index].certificates[1]);
    cells.push_back(zone_label(traffic.zone_of(precedence_of(traffic, meeting)),
                               traffic.zones()[meeting.zone].is_open));
    text += write_row(cells) + '\n';
  }
  return text;
}

std::string write_flown(const Schedule& schedule, const std::vector<std::string>& certificates) {
  std::string text = "flight,line,route,certificate\n";
  for (std::size_t index = 0; index < certificates.size(); ++index) {
    const Flight& flight = schedule.flights[index];
    text += write_row(
        {flight.name, std::to_string(flight.line), flight.route->name, certificates[index]});
    text += '\n';
  }
  return text;
}

std::vector<PairEvidence> parse_pairs(std::string_view table, std::size_t most, bool on_network) {
  return rows_of(table, pairs_file, most, [&](const CsvRow& row) {
    return PairEvidence{
        parse_name<Verdict>("verdict", cell_at(row, 5)),
        {std::string(cell_at(row, 6)), std::string(on_network ? cell_at(row, 7) : "")}};
  });
}

std::vector<std::string> parse_flown(std::string_view table, std::size_t most) {
  return rows_of(table, flown_file, most,
                 [](const CsvRow& row) { return std::string(cell_at(row, 3)); });
}

}  // namespace etagap::bundle
