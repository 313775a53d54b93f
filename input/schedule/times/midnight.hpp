#pragma once

#include <optional>
#include <string_view>

#include "etagap/input/schedule/schedule.hpp"

// Were some early flights really the next day's, the pair across midnight would go unchecked.
namespace etagap {

constexpr std::string_view midnight_advice =
    "add dates, or write the next day's times as 24:00:00 and up";

/// Throws an InputError if that is likely.
void refuse_possible_wrap(const Schedule& schedule);

/// If that is likely, the schedule with those flights on the next day.
std::optional<Schedule> wrapped_past_midnight(const Schedule& schedule);

}  // namespace etagap
