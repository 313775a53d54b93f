#include "etagap/report/check/line_hashes.hpp"

#include <fmt/format.h>

#include <bit>
#include <cstdint>
#include <map>

#include "etagap/base/text.hpp"

namespace etagap::report {
namespace {

std::u16string to_utf16(std::string_view text) {
  std::u16string units;
  for (std::size_t index = 0; index < text.size();) {
    const auto lead = static_cast<unsigned char>(text[index++]);
    char32_t code = lead & (0x7fU >> std::countl_one(lead));
    for (; index < text.size() && continues_utf8(text[index]); ++index) {
      code = code << 6 | (static_cast<unsigned char>(text[index]) & 0x3fU);
    }
    if (code > 0xffff) {
      units += static_cast<char16_t>(0xd800 + ((code - 0x10000) >> 10));
      code = 0xdc00 + (code & 0x3ff);
    }
    units += static_cast<char16_t>(code);
  }
  return units;
}

}  // namespace

/// The 100 units from a line's start, blanks left out, as a number in base 37 modulo 2^64; then
/// how often that number has come up. The text ends in 0xffff and zeros.
std::vector<std::string> line_hashes(std::string_view text) {
  constexpr std::size_t window = 100;
  std::u16string units = to_utf16(text) + char16_t{0xffff};
  std::erase_if(units, [](char16_t unit) { return unit == u' ' || unit == u'\t'; });
  const std::size_t size = units.size();
  units.resize(size + window);
  std::vector<std::string> hashes;
  std::map<std::uint64_t, std::size_t> seen;
  for (std::size_t start = 0; start < size; ++start) {
    if (start == 0 || units[start - 1] == u'\n') {
      std::uint64_t hash = 0;
      for (const char16_t unit : std::u16string_view(units).substr(start, window)) {
        hash = hash * 37 + unit;
      }
      hashes.push_back(fmt::format("{:x}:{}", hash, ++seen[hash]));
    }
  }
  return hashes;
}

}  // namespace etagap::report
