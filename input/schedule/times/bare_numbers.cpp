#include "etagap/input/schedule/times/bare_numbers.hpp"

#include <algorithm>
#include <cmath>

#include "etagap/base/text.hpp"

namespace etagap {

void BareNumbers::observe(std::string_view cell, const Rational& number) {
  const double value = number.get_d();
  const std::size_t mark = cell.find_last_of(".,");
  const std::size_t decimals = mark == std::string_view::npos ? 0 : cell.size() - 1 - mark;
  ++count_;
  least_ = std::min(least_, value);
  most_ = std::max(most_, value);
  most_digits_ =
      std::max(most_digits_, static_cast<std::size_t>(std::ranges::count_if(cell, is_digit)));
  most_decimals_ = std::max(most_decimals_, decimals);
  padded_ =
      padded_ || (cell.size() > 2 && cell[0] == '0' && is_digit(cell[1]) && is_digit(cell[2]));
  whole_ = whole_ && number.get_den() == 1;
  two_decimals_ = two_decimals_ && decimals == 2;
  ends_below_60_ = ends_below_60_ && std::fmod(value, 100) < 60;
  hundreds_below_60_ = hundreds_below_60_ && std::fmod(value, 10'000) < 6000;
}

// A spreadsheet drops leading zeros, so short numbers count where longer ones show the form.
std::vector<std::string_view> BareNumbers::clock_forms() const {
  const bool hours_and_minutes = whole_ && ends_below_60_ && all_within(0, 2500);
  const bool with_seconds = ends_below_60_ && hundreds_below_60_;
  std::vector<std::string_view> names;
  for (const auto& [name, fits] : std::initializer_list<std::pair<std::string_view, bool>>{
           {"HHMM", hours_and_minutes && (padded_ || least_ >= 100 || most_ >= 2300)},
           {"HH.MM", two_decimals_ && all_within(1, 25)},
           {"MMSS", with_seconds && padded_ && all_within(0, 6000)},
           {"HHMMSS", with_seconds && all_within(0, 300'000) && most_ >= 10'000},
           {"DDHHMMSS", with_seconds && all_within(1e6, 3.2e7)},
           {"HHMMSSmmm", whole_ && all_within(1e7, 2.4e8) && most_ - least_ >= 1000},
           // Before 2020 these would be today's seconds since 1970.
           {"YYMMDDHHMM", whole_ && all_within(2e9, 1e10)},
           {"YYMMDDHHMMSS", all_within(1e11, 1e12)},
           {"YYYYMMDDHHMM", whole_ && all_within(1.9e11, 2.2e11)},
           {"YYYYMMDDHHMMSS", all_within(1.9e13, 2.2e13)},
           {"YYYYMMDDHHMMSSmmm", all_within(1.9e16, 2.2e16)}}) {
    if (fits) {
      names.push_back(name);
    }
  }
  return names;
}

std::vector<std::string_view> BareNumbers::counting_forms() const {
  const double span = most_ - least_;
  const bool of_one_day = all_within(1e6, 8.64e7) && span >= 1000 * static_cast<double>(count_ - 1);
  if (of_one_day || all_within(1e10, 1e14)) {
    return {"ms"};
  }
  if (all_within(1e14, 1e20)) {
    return {most_ < 1e17 ? "us" : "ns"};
  }
  // A fraction of a day, or a spreadsheet's days since 1900 in this century.
  if (most_decimals_ >= 4 && (all_within(0, 2) || (all_within(36'526, 73'051) && span < 32))) {
    return {"days"};
  }
  return {};
}

std::vector<const TimeForm*> BareNumbers::plausible_forms() const {
  std::vector<const TimeForm*> forms;
  if (count_ == 0) {
    return forms;
  }
  for (const std::vector<std::string_view>& names : {clock_forms(), counting_forms()}) {
    for (const std::string_view name : names) {
      forms.push_back(&time_form(name));
    }
  }
  return forms;
}

}  // namespace etagap
