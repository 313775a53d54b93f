#include "etagap/certs/support/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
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

}  // namespace

std::string place(std::string_view file, std::size_t line) {
  return fmt::format("{}:{}", printable(file), line);
}

std::string printable(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    if (code < 0x20 || code == 0x7f) {
      result += fmt::format("\\x{:02x}", code);
    } else {
      result += letter;
    }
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
