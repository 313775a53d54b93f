#include "etagap/input/schedule/times/named_months.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <vector>

#include "etagap/base/text.hpp"
#include "etagap/input/schedule/times/timestamp.hpp"

namespace etagap {
namespace {

constexpr std::array<std::string_view, 12> month_names{
    "January", "February", "March",     "April",   "May",      "June",
    "July",    "August",   "September", "October", "November", "December"};

/// The runs of digits and of letters in a cell; none if it has more than such a date does.
std::vector<std::string_view> date_tokens(std::string_view cell) {
  constexpr std::string_view separators = " -/.,";
  std::vector<std::string_view> tokens;
  while (tokens.size() <= 3) {
    cell.remove_prefix(std::min(cell.find_first_not_of(separators), cell.size()));
    if (cell.empty()) {
      return tokens;
    }
    const std::size_t end = is_digit(cell.front()) ? cell.find_first_not_of("0123456789")
                                                   : cell.find_first_of(" -/.,0123456789");
    tokens.push_back(cell.substr(0, end));
    cell.remove_prefix(tokens.back().size());
  }
  return {};
}

std::string month_like(std::string_view like, unsigned month) {
  std::string name(month_names.at(month - 1).substr(0, like.size() == 3 ? 3 : std::string::npos));
  if (like[1] < 'a') {
    std::ranges::transform(name, name.begin(), [](char letter) {
      return letter < 'a' ? letter : static_cast<char>(letter - 'a' + 'A');
    });
  }
  return name;
}

}  // namespace

std::optional<Rational> read_named_month(std::string_view cell) {
  std::vector<std::string_view> tokens = date_tokens(cell);
  if (tokens.size() != 3) {
    return std::nullopt;
  }
  if (!is_digit(tokens[0].front())) {
    std::swap(tokens[0], tokens[1]);
  }
  const std::string word = lower_case(tokens[1]);
  const auto* name = std::ranges::find_if(month_names, [&](std::string_view month) {
    return word.size() >= 3 && lower_case(month).starts_with(word);
  });
  const std::size_t year_digits = tokens[2].size();
  if (name == month_names.end() || !is_digit(tokens[0].front()) || tokens[0].size() > 2 ||
      !is_digit(tokens[2].front()) || (year_digits != 2 && year_digits != 4)) {
    return std::nullopt;
  }
  const std::chrono::year_month_day date =
      std::chrono::year(std::stoi(std::string(tokens[2])) + (year_digits == 2 ? 2000 : 0)) /
      static_cast<int>(name - month_names.begin() + 1) / std::stoi(std::string(tokens[0]));
  if (!date.ok()) {
    return std::nullopt;
  }
  return Rational(std::chrono::sys_days(date).time_since_epoch().count() * day);
}

std::string write_named_month(const Rational& seconds, std::string_view like) {
  const std::chrono::year_month_day date{std::chrono::sys_days(
      std::chrono::days(round_to(seconds, day, Round::down).get_num().get_si() / day))};
  const std::vector<std::string_view> tokens = date_tokens(like);
  std::string text(like);
  // From the end, so that the earlier tokens keep their places.
  for (std::size_t index = tokens.size(); index-- > 0;) {
    const std::string_view token = tokens[index];
    const int number = index == 2
                           ? static_cast<int>(date.year()) % (token.size() == 2 ? 100 : 10'000)
                           : static_cast<int>(static_cast<unsigned>(date.day()));
    text.replace(static_cast<std::size_t>(token.data() - like.data()), token.size(),
                 is_digit(token.front()) ? fmt::format("{:0{}}", number, token.size())
                                         : month_like(token, static_cast<unsigned>(date.month())));
  }
  return text;
}

}  // namespace etagap
