#pragma once

#include <memory>

#include "etagap/solver/schedule/audit.hpp"

namespace etagap {

/// One track and a network each have their own way to find and decide pairs. Both fill in an Audit,
/// which must outlive them. The steps come in this order, and only `decide` is needed.
class Auditor {
 public:
  virtual ~Auditor() = default;

  /// Gives each flight that is not fixed the earliest multiple of `step` that is safe, overloads
  /// nothing and gives no cause for a reservation.
  virtual void place(const Rational& step, const Workers& workers) = 0;

  virtual void decide(const Workers& workers) = 0;

  /// Chooses few certificates that together settle every decided pair, and says how many.
  virtual std::size_t cover() = 0;

  /// Any thread may ask.
  [[nodiscard]] virtual Certificate certify(std::size_t cover) const = 0;

  /// Takes back each verdict that is not `shown`, and gives the bundle's tables. A certificate
  /// that they do not name is left undecided in `shown`.
  virtual std::vector<OutputFile> credit(std::vector<Verdict>& shown, unsigned jobs) = 0;

  /// Says where the conflicts and the delays are.
  virtual void locate(Detail /*detail*/, unsigned /*jobs*/) {}
};

/// Throws an InputError for a flight that cannot be flown.
std::unique_ptr<Auditor> auditor_for(Audit& audit, unsigned jobs);

std::unique_ptr<Auditor> track_auditor(Audit& audit);
std::unique_ptr<Auditor> network_auditor(Audit& audit, unsigned jobs);

/// The pairs, and the overloads.
void decide_all(Auditor& auditor, const Workers& workers, Audit& audit);

/// Those alone, of the schedule as it stands.
Audit decided(const RuleFile& rules, const Method& method, const Schedule& schedule,
              unsigned jobs = 0);

/// A pair that the solver has no `cause` to leave undecided lacks only its certificate.
inline std::string or_unaccepted(const std::string& cause) {
  return !cause.empty() ? cause
                        : "The solver decided a pair, but the verifier accepted no certificate for "
                          "it. Try another --engine, or a slightly different gap.";
}

}  // namespace etagap
