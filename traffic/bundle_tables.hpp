#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "etagap/traffic/bundle.hpp"
#include "etagap/traffic/meetings.hpp"

// The tables in the bundle of an audit. FORMAT.md, section 4, specifies them.
namespace etagap::bundle {

/// What a row of pairs.csv states.
struct PairEvidence {
  Verdict verdict = Verdict::undecided;
  /// The certificate with the first flight as its front, and on a network that with the second.
  /// There a proof needs one of them, and a refutation both.
  std::array<std::string, 2> certificates{};
};

/// pairs.csv, for one track and for a network.
std::string write_pairs(const Schedule& schedule, const std::vector<TrackPair>& pairs,
                        const std::vector<PairEvidence>& evidence, int version);
std::string write_meetings(const Traffic& traffic, const std::vector<Meeting>& meetings,
                           const std::vector<PairEvidence>& evidence);

/// flown.csv: each flight, and a certificate that shows a whole flight of its plan.
std::string write_flown(const Schedule& schedule, const std::vector<std::string>& certificates);

/// What the first `most` rows of each table state, true or not.
std::vector<PairEvidence> parse_pairs(std::string_view table, std::size_t most, bool on_network);
std::vector<std::string> parse_flown(std::string_view table, std::size_t most);

}  // namespace etagap::bundle
