#pragma once

#include <cstddef>

/// Limits on any number or nested text. certs/limits.hpp has those on problems and files.
namespace etagap::limits {

constexpr std::size_t mebibyte = std::size_t{1} << 20;

constexpr std::size_t nesting = 16;
constexpr std::size_t json_values = 2'000'000;

constexpr std::size_t typed_digits = 80;
constexpr long exponent = 100;

}  // namespace etagap::limits
