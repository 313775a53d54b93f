#include "etagap/cli/output/audit_wording.hpp"

#include <fmt/format.h>

#include "etagap/cli/output/check_formats.hpp"

namespace etagap::cli {

std::vector<std::string> audit_warnings(const ReadingReport& reading,
                                        const std::vector<Reservation>& reservations) {
  std::vector<std::string> sentences;
  for (const Caveat caveat : {Caveat::hand_over, Caveat::alongside}) {
    if (std::ranges::count(reservations, caveat, &Reservation::caveat) > 0) {
      sentences.emplace_back(warning_of(caveat));
    }
  }
  std::ranges::copy(reading.warnings, std::back_inserter(sentences));
  return sentences;
}

std::vector<std::string> audit_remarks(const AuditBasis& basis, const Method& method,
                                       const std::vector<Reservation>& reservations,
                                       bool has_undecided) {
  std::vector<std::string> sentences{std::string(not_covered_note)};
  for (const std::string& warning : audit_warnings(basis.reading, reservations)) {
    sentences.push_back("Warning: " + warning);
  }
  std::ranges::copy(basis.reading.notes, std::back_inserter(sentences));
  if (!basis.engine.empty() && !basis.columns.empty()) {
    sentences.push_back(
        fmt::format("The schedule was read with {}. An assessor who agrees gives etagap-verify the "
                    "same; otherwise it accepts for this reading only.",
                    as_options(basis.columns)));
  }
  sentences.push_back(fmt::format("Rule: {}.", describe(method)));
  if (basis.engine.empty()) {
    sentences.emplace_back(
        "Decided by the interval solver alone; --out DIR adds certificates and has them checked.");
  } else if (has_undecided) {
    sentences.push_back(fmt::format("An undecided pair has no accepted proof. Any others were {}.",
                                    checked_by(basis.engine)));
  } else {
    sentences.push_back(fmt::format("Decided by the interval solver, and shown by {}, {}.",
                                    count_of(basis.certificates, "certificate"),
                                    checked_by(basis.engine)));
  }
  return sentences;
}

std::string actual_gap(const Schedule& schedule, const FlightPair& pair) {
  return to_decimal(gap_of_pair(schedule, pair), limits::typed_digits, Round::down);
}

std::string pair_line(const Schedule& schedule, const FlightPair& pair, std::string_view label,
                      std::string_view need) {
  const Flight& front = schedule.flights[pair.front];
  const Flight& rear = schedule.flights[pair.rear];
  return fmt::format("{}: {}{} enters {} s after {} (line {}); {}\n",
                     place(schedule.file, rear.line), label, printable(rear.name),
                     actual_gap(schedule, pair), printable(front.name), front.line, need);
}

std::string count_of_caveats(const std::vector<Reservation>& reservations) {
  const auto close = static_cast<std::size_t>(
      std::ranges::count(reservations, Caveat::hand_over, &Reservation::caveat));
  const std::size_t beside = reservations.size() - close;
  return fmt::format(
      "{}{}{}", close > 0 ? count_of(close, "close hand-over") : "",
      close > 0 && beside > 0 ? " and " : "",
      beside > 0 ? count_of(beside, "pair") + " on tracks alongside each other" : "");
}

std::string clear_gap_text(const Reservation& reservation) {
  return to_decimal(reservation.clear_above, 7, Round::up);
}

std::string reservation_line(const Schedule& schedule, const Reservation& reservation) {
  return pair_line(schedule, reservation.pair, fmt::format("{}: ", name_of(reservation.caveat)),
                   fmt::format("more than {} s clears it{}", clear_gap_text(reservation),
                               reservation.where.empty() ? "" : " (" + reservation.where + ")"));
}

void append_reservations(std::string& text, const Schedule& schedule,
                         const std::vector<Reservation>& reservations) {
  for (const Caveat caveat : {Caveat::hand_over, Caveat::alongside}) {
    std::vector<const Reservation*> own;
    for (const Reservation& reservation : reservations) {
      if (reservation.caveat == caveat) {
        own.push_back(&reservation);
      }
    }
    append_list(text, caveat == Caveat::hand_over ? "hand_overs" : "alongside", own,
                [&](const Reservation* each) {
                  return pair_json(schedule, each->pair, "clear_above", clear_gap_text(*each));
                });
  }
  append_list(text, "reservations", reservations, [&](const Reservation& each) {
    const std::string line = reservation_line(schedule, each);
    return Json(line.substr(0, line.size() - 1));
  });
}

Json pair_json(const Schedule& schedule, const FlightPair& pair, const char* key,
               const std::string& gap) {
  const Flight& front = schedule.flights[pair.front];
  const Flight& rear = schedule.flights[pair.rear];
  return {{"front", front.name},
          {"rear", rear.name},
          {key, gap},
          {"actual", actual_gap(schedule, pair)},
          {"front_line", front.line},
          {"rear_line", rear.line}};
}

std::string open_text(const Json& json) {
  std::string text = to_text(json);
  text.resize(text.rfind("\n}"));
  return text;
}

}  // namespace etagap::cli
