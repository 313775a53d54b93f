#pragma once

#include "etagap/certs/verdict.hpp"

// The solver's public functions. Each validates its input and throws an InputError if it is bad.
// They keep no state, so any number of threads may call them.
namespace etagap {

struct SolveOptions {
  /// The width of an enclosure, in seconds or metres; at least 1e-30. With tied windows or on a
  /// network, one whose verdict holds can be wider; see docs/limits.md.
  Rational tolerance{1, 1'000'000};
  /// The margin, in metres, that a gap must exceed to count as safe.
  Rational min_margin;
};

/// `lower` is unsafe; `upper` and every larger gap is safe. If the verdict is `undecided`, that
/// still holds, but they are further apart than the tolerance; on a network `lower` then shows
/// nothing, as the routes may be apart. If it is `apart`, both are 0. For the cause
/// of an undecided one, call `certify_gap`.
struct GapEnclosure {
  Verdict verdict = Verdict::undecided;
  Rational lower, upper;
};

/// The bounds are in the certificate's claim. If the verdict is `undecided`, they are the best
/// that was reached and the certificate may have no proof.
struct Solution {
  Verdict verdict = Verdict::undecided;
  Certificate certificate;
  /// If it is undecided, why and what to try, in whole sentences. Otherwise empty.
  std::string cause{};
};

/// The minimal gap, by interval arithmetic alone.
GapEnclosure enclose_gap(const Problem& problem, const SolveOptions& options = {});

/// Whether the margin at `gap` exceeds `min_margin`, with no more work than that takes.
Verdict decide(const Problem& problem, const Rational& gap, const Rational& min_margin = 0);

/// Why `decide` is undecided, and what to try; empty if it is not. It solves the problem again.
std::string why_undecided(const Problem& problem, const Rational& gap,
                          const Rational& min_margin = 0);

/// The minimal gap, with a certificate for etagap-verify.
Solution certify_gap(const Problem& problem, const SolveOptions& options = {});

/// The margin at `gap`, with a certificate. The enclosure is narrowed past the tolerance if that
/// is what it takes to put it on one side of `min_margin`.
Solution certify_margin(const Problem& problem, const Rational& gap,
                        const SolveOptions& options = {});

/// On a network: that the margin at `gap` exceeds `min_margin`, and no more, which is far quicker
/// to show and to check. If that is not so, the verdict is not one that holds, and there is no
/// proof.
Solution certify_safe(const Problem& problem, const Rational& gap, const Rational& min_margin = 0);

/// By how many metres a witness's two states keep its condition. A distance in space is rounded up.
Rational margin_of(const Problem& problem, const Witness& witness);

}  // namespace etagap
