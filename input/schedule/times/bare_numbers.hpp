#pragma once

#include <cstddef>
#include <limits>
#include <string_view>
#include <vector>

#include "etagap/input/schedule/times/time_form.hpp"

namespace etagap {

/// What the numbers look like in the time columns whose headings state no form. Floats will do:
/// this only proposes forms, and the file is then read exactly in each.
class BareNumbers {
 public:
  void observe(std::string_view cell, const Rational& number);

  /// The forms besides seconds that someone may have meant by all of them.
  [[nodiscard]] std::vector<const TimeForm*> plausible_forms() const;

  /// Numbers like 100 and 105 can be clock times, but are far more often seconds.
  [[nodiscard]] bool are_short() const { return most_digits_ < 4; }

 private:
  [[nodiscard]] bool all_within(double least, double beyond) const {
    return least <= least_ && most_ < beyond;
  }
  [[nodiscard]] std::vector<std::string_view> clock_forms() const;
  [[nodiscard]] std::vector<std::string_view> counting_forms() const;

  std::size_t count_ = 0, most_digits_ = 0, most_decimals_ = 0;
  double least_ = std::numeric_limits<double>::infinity(), most_ = 0;
  bool padded_ = false, whole_ = true, two_decimals_ = true;
  bool ends_below_60_ = true, hundreds_below_60_ = true;
};

}  // namespace etagap
