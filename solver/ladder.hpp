#pragma once

#include <optional>

#include "etagap/certs/certificate.hpp"
#include "etagap/solver/precision.hpp"

// Every retry of the solver: the attempts at one question, from the cheapest up.
namespace etagap::solver {

struct Attempt {
  Budget budget;
  bool is_wide = false;             // MPFR in place of doubles
  bool asks_gap = false;            // the minimal gap is to settle what a margin's search left open
  std::optional<Obstacle> after{};  // what stopped the attempt before
};

/// Nothing at the top of the ladder. Throws an InputError if a plan turns out to be unflyable.
std::optional<Attempt> next_attempt(const Problem& problem, const Attempt& last, Obstacle obstacle);

/// Calls `action` with a zero of the number type and an attempt, until it returns in place of
/// throwing Unsettled. Returns an empty string then, and the cause if the attempts run out.
template <class Action>
std::string climb(const Problem& problem, Budget asked, const Action& action) {
  std::optional<Unsettled> worst;
  for (std::optional attempt = Attempt{std::move(asked)}; attempt;) {
    try {
      if (attempt->is_wide) {
        action(Wide(), *attempt);
      } else {
        const UpwardRounding rounding;
        action(0.0, *attempt);
      }
      return {};
    } catch (const Unsettled& failure) {
      worst = worst && worst->obstacle > failure.obstacle ? *worst : failure;
      attempt = next_attempt(problem, *attempt, failure.obstacle);
    }
  }
  return cause_of(worst.value().obstacle, worst->what());
}

/// Throws Unsettled if there are more leaves or pieces than a certificate may have, as along a
/// level curve.
void require_few_leaves(const Certificate& certificate);

}  // namespace etagap::solver
