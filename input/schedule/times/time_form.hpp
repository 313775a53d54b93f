#pragma once

#include <optional>
#include <string_view>

#include "etagap/base/rational.hpp"

namespace etagap {

/// What a bare number in a column of times means. A heading says so in brackets: "entry (HHMMSS)".
struct TimeForm {
  enum class Kind {
    unstated,  ///< seconds, unless another form is plausible and gives another result
    count,     ///< so many units from any start
    of_day,    ///< seconds since the midnight of the row's date
    digits,    ///< a clock time, perhaps with a date, without its punctuation
    clock      ///< the heading promises clock times, so a bare number means nothing
  };
  /// The fields of a `digits` form, two digits each but for a long year.
  struct Fields {
    int year_digits = 0;  // 0 without a date
    bool hours = true, seconds = true;
    bool day_alone = false;  // the day of the month, without its month
  };

  std::string_view name, words;
  Kind kind = Kind::unstated;
  Rational unit = 1;  // in seconds, or for `digits` in those of the last field
  Fields fields;
};

/// The form for what stands in a heading's brackets, in lower case and without spaces; or null.
const TimeForm* find_time_form(std::string_view unit);

/// The same, for a name in any case. An InputError lists what is allowed.
const TimeForm& time_form(std::string_view unit);

/// Seconds since midnight or 1970, if `number` is a time in this `digits` form.
std::optional<Rational> read_digits(const Rational& number, const TimeForm& form);

/// The inverse, if the form can hold that time.
std::optional<Rational> write_digits(const Rational& seconds, const TimeForm& form);

}  // namespace etagap
