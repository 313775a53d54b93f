#include "etagap/input/schedule/schedule.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/base/text.hpp"
#include "etagap/input/schedule/flight_reader.hpp"
#include "etagap/input/schedule/times/midnight.hpp"

namespace etagap {
namespace {

/// Waypoint times such as 100000 and 100110 cannot be flown as seconds; say what would be read.
std::string form_advice(const Schedule& faulty, const RuleFile& rules) {
  for (const TimeForm* form : faulty.bare_numbers.plausible_forms()) {
    if (read_rows(faulty, with_form(faulty.columns, *form), rules).faults.empty()) {
      return fmt::format("\nThe times were read as seconds. If they are {}, use the heading {}.",
                         form->words, heading_with(faulty.columns, form->name));
    }
  }
  return "";
}

std::string encoding_advice(const Schedule& source, const RuleFile& rules,
                            std::string_view message) {
  const std::string_view text = *source.text;
  // Without a header, the message quotes nothing of the file.
  const std::string_view shown = message.find("no column is named") == std::string_view::npos
                                     ? message
                                     : text.substr(0, text.find('\n'));
  const std::string advice = encoding_hint(shown, source.code_page_guessed, "the schedule");
  std::string rule_bytes = rules.bytes;
  const bool misses_name = message.find("unknown aircraft type") != std::string_view::npos ||
                           message.find("unknown route") != std::string_view::npos;
  return advice.empty() && misses_name
             ? encoding_hint(message, !is_unicode(rule_bytes), "the rule file")
             : advice;
}

}  // namespace

Schedule parse_schedule(std::string bytes, std::string_view file, const RuleFile& rules,
                        const ScheduleOptions& options) {
  if (bytes.size() > limits::schedule_bytes) {
    throw InputError(
        fmt::format("{}: past the limit of {} bytes", printable(file), limits::schedule_bytes));
  }
  Schedule source;
  source.file = file;
  source.code_page_guessed = !is_unicode(bytes);
  source.text = std::make_shared<const std::string>(decode_text(std::move(bytes), file));
  try {
    ScheduleOptions told = options;
    told.routes = rules.routes.size();
    ReadRows rows =
        read_rows(source, find_columns(*source.text, file, rules.sections.size(), told), rules);
    if (!rows.faults.empty()) {
      throw InputError(rows.faults + form_advice(rows.schedule, rules));
    }
    refuse_possible_wrap(rows.schedule);
    rows.schedule.choices = options.columns;
    return std::move(rows.schedule);
  } catch (const InputError& error) {
    // The file's own name is no part of its text.
    const std::string causes = replace_all(error.what(), printable(file) + ':', "");
    throw InputError(error.what() + encoding_advice(source, rules, causes));
  }
}

bool plan_precedes(const Flight& one, const Flight& other) {
  if (one.route != other.route && one.route->sections != other.route->sections) {
    return one.route->sections < other.route->sections;
  }
  if (one.aircraft != other.aircraft) {
    return std::less<>()(one.aircraft, other.aircraft);
  }
  return &durations_of(one) != &durations_of(other) &&
         std::ranges::lexicographical_compare(
             durations_of(one), durations_of(other), [](const Range& left, const Range& right) {
               return left.least != right.least ? left.least < right.least : left.most < right.most;
             });
}

Range whole_duration(const std::vector<Range>& durations) {
  Range whole;
  for (const Range& duration : durations) {
    whole.least += duration.least;
    whole.most += duration.most;
  }
  return whole;
}

}  // namespace etagap
