#pragma once

#include <string>
#include <vector>

#include "etagap/input/schedule/schedule.hpp"

namespace etagap {

/// The least multiple of `resolution` that the schedule's times can show: under HHMM, minutes.
Rational writable_step(const Schedule& schedule, const Rational& resolution);

enum class Headings {
  unchanged,
  stating_notation  ///< for new times that could be read in another way than the old
};

/// The file that `schedule` was read from, in its own columns and notation, with each flight
/// later by its entry in `delays` and a column that says so. A total gives way to the durations
/// that it was shared into. Other cells stay as they were typed.
std::string write_delayed(std::string bytes, const Schedule& schedule,
                          const std::vector<Rational>& delays,
                          Headings headings = Headings::unchanged);

}  // namespace etagap
