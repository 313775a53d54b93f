#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etagap/input/schedule/schedule.hpp"

namespace etagap {

/// What else a schedule's author may have meant by its bare numbers.
struct OtherReading {
  std::string words;   // "clock times HHMMSS"
  std::string advice;  // how to say which is meant
  bool is_far_fetched = false;
  Schedule schedule;
};

/// Each reading that is plausible, and under which every flight can be flown.
std::vector<OtherReading> other_readings(const Schedule& schedule, const RuleFile& rules);

/// What the times of `schedule` were read as, in the words of an OtherReading.
std::string times_in_words(const Schedule& schedule);

/// Where two readings of one file first differ, in words that follow "as ...,". With
/// `only_tighter`, gaps that are larger in `other` are no difference.
std::optional<std::string> first_difference(const Schedule& read, const Schedule& other,
                                            bool only_tighter = false);

}  // namespace etagap
