#pragma once

#include <memory>

#include "etagap/solver/schedule/network/recent_results.hpp"
#include "etagap/solver/solve.hpp"
#include "etagap/traffic/reservations.hpp"

namespace etagap {

class FlightBounds;

/// What two flights do in one zone.
struct Ruling {
  Verdict verdict = Verdict::undecided;  // proved, refuted or undecided
  bool is_reversed = false;              // it is proved that the rear passes first
};

/// The gaps of a day's zones, each worked out when first needed. Any thread may ask, and no answer
/// depends on what was asked before.
class ZoneGaps {
 public:
  /// `traffic` must outlive this, and its plans be flyable.
  explicit ZoneGaps(const Traffic& traffic, unsigned jobs = 1);

  [[nodiscard]] const Traffic& traffic() const { return traffic_; }
  [[nodiscard]] const Watches& watches() const { return watches_; }

  /// This gap and every larger one is safe. It is cheap, and within a microsecond of the least
  /// such gap unless `is_loose`.
  Rational safe_gap(const Precedence& precedence);
  [[nodiscard]] bool is_loose(const Precedence& precedence) const;

  /// The same, from the enclosure of the minimal gap.
  Rational required_gap(const Precedence& precedence);

  /// Whether one of the two passes first, if the rear enters `gap` after the front.
  Ruling rule_on(const Precedence& precedence, const Rational& gap);

 private:
  [[nodiscard]] Rational signalled_safe_gap(const Precedence& precedence) const;
  GapEnclosure enclosure(const Precedence& precedence);
  Verdict verdict_in_order(const Precedence& precedence, const Rational& gap);

  const Traffic& traffic_;
  Watches watches_;
  std::vector<bool> has_windows_;  // by plan
  RecentResults<std::pair<std::size_t, Role>, std::shared_ptr<const FlightBounds>> bounds_;
  RecentResults<Precedence, Rational> safe_gaps_;
  RecentResults<Precedence, GapEnclosure> enclosures_;
};

}  // namespace etagap
