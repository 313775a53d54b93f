#pragma once

#include "etagap/certs/certificate.hpp"
#include "problems.hpp"

// The exact engine against the Coq engine, each with its own reader.
namespace etagap::testing {

struct Agreement {
  std::size_t accepted = 0, rejected = 0;  // by both
  struct Difference {
    std::string bytes, answers;
  };
  std::vector<Difference> differences;
};

/// Adds what the two engines say of one file.
void compare_engines(const std::string& bytes, Agreement& agreement);

/// A small certificate of any kind, for a corridor, a route or a network.
Certificate small_certificate(std::uint64_t seed, bool has_errors = false);

/// Adds what they say of `count` mutants of that certificate. One in five is altered as text.
void compare_on_mutants(std::uint64_t seed, std::size_t count, Agreement& agreement,
                        bool has_errors = false);

}  // namespace etagap::testing
