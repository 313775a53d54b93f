#pragma once

#include <stdexcept>
#include <string>

namespace etagap::solver {

/// What stops an attempt at a question. A later one tells the user more than an earlier one.
enum class Obstacle {
  digits,   ///< rounding errors
  witness,  ///< no two flights were found that come near the bound
  flight,   ///< no flight was found that keeps a plan
  size,     ///< the certificate would pass its limit
  windows,  ///< tied windows keep the threshold inside the enclosure
  tie,      ///< the threshold is inside the enclosure, narrow as that is
  crossing  ///< RSS alone says nothing of it, so no attempt could help
};

/// For the user: why an answer is undecided, and what to try.
std::string cause_of(Obstacle obstacle, const std::string& step = "");

/// Ends an attempt. The ladder says which comes next.
struct Unsettled : std::runtime_error {
  explicit Unsettled(Obstacle met, const char* step = "") : runtime_error(step), obstacle(met) {}
  Obstacle obstacle;
};

/// This number type cannot take some step; a wider one may.
struct PrecisionExhausted : Unsettled {
  explicit PrecisionExhausted(const char* step) : Unsettled(Obstacle::digits, step) {}
};

/// Narrowing has shown that an aircraft's plan cannot be flown.
struct NoFlight : Unsettled {
  NoFlight() : Unsettled(Obstacle::flight) {}
};

}  // namespace etagap::solver
