#include "etagap/certs/support/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <optional>
#include <vector>

#include "etagap/certs/support/text.hpp"

namespace etagap {
namespace {

constexpr std::size_t longest_quote = 60;

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replace = diagonal + (letter == to[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

/// The code point that `text` starts with, and its bytes; no code point for a stray byte.
std::pair<std::optional<char32_t>, std::size_t> first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  if (size == 0) {
    return {lead, 1};
  }
  if (size == 1 || size > 4 || size > text.size() ||
      !std::ranges::all_of(text.substr(1, size - 1), continues_utf8)) {
    return {std::nullopt, 1};
  }
  char32_t code = lead & (0x7fU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    code = code << 6 | (static_cast<unsigned char>(byte) & 0x3fU);
  }
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const bool valid = code >= least.at(size) && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return {valid ? std::optional(code) : std::nullopt, valid ? size : 1};
}

/// Controls, marks that reorder or break the text around them, and what XML forbids.
bool is_hidden(char32_t code) {
  return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069) || code == 0xfffe || code == 0xffff;
}

}  // namespace

std::string place(std::string_view file, std::size_t line) {
  return fmt::format("{}:{}", printable(file), line);
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    if (!code) {
      result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
    } else if (is_hidden(*code)) {
      result += fmt::format("\\u{:04x}", static_cast<unsigned>(*code));
    } else {
      result += text.substr(0, size);
    }
    text.remove_prefix(size);
  }
  return result;
}

std::string in_quotes(std::string_view text) {
  const std::string_view shown = utf8_prefix(text, longest_quote);
  return fmt::format("'{}{}'", printable(shown), shown.size() < text.size() ? "..." : "");
}

std::string unknown_name(std::string_view kind, std::string_view name,
                         std::span<const std::string_view> choices) {
  const std::string typed = lower_case(name.substr(0, longest_quote));
  const auto distance = [&](std::string_view choice) {
    return edit_distance(typed, lower_case(choice.substr(0, longest_quote)));
  };
  const auto closest = std::ranges::min_element(choices, {}, distance);
  if (closest != choices.end() && distance(*closest) <= (typed.size() + 2) / 3) {
    return fmt::format("unknown {} {}; did you mean {}?", kind, in_quotes(name),
                       in_quotes(*closest));
  }
  return fmt::format("unknown {} {}; expected one of: {}", kind, in_quotes(name),
                     printable(fmt::format("{}", fmt::join(choices, ", "))));
}

}  // namespace etagap
