#include "etagap/verifier/bundle/readings.hpp"

#include <fmt/format.h>

#include "etagap/input/schedule/other_readings.hpp"

namespace etagap::verifier {
namespace {

/// In a list of several it is on the second line.
std::string_view first_fault(std::string_view all) {
  const std::string_view first = all.substr(std::min(all.find(bundle::flights_file), all.size()));
  return first.substr(0, first.find('\n'));
}

std::string objection(const bundle::Manifest& manifest, const ColumnChoices& columns,
                      std::string_view what) {
  const auto how = [](const ColumnChoices& choices) {
    return choices.empty() ? "no --column" : as_options(choices);
  };
  return manifest.version == 1
             ? fmt::format("Today's etagap {}.", what)
             : fmt::format(
                   "The evidence is for the schedule as read with {}. With {}, etagap {}. If you "
                   "agree with its reading, give etagap-verify the same options.",
                   how(manifest.columns), how(columns), what);
}

}  // namespace

std::vector<std::string> misreadings_of(const Schedule& proved, const RuleFile& rules,
                                        const bundle::Manifest& manifest,
                                        const ColumnChoices& columns, bool only_tighter) {
  std::vector<std::string> sentences;
  std::optional<Schedule> assessed;
  if (manifest.version == 1 || manifest.columns != columns) {
    try {
      assessed = parse_schedule(*proved.text, bundle::flights_file, rules, {columns});
      if (const std::optional<std::string> difference = first_difference(proved, *assessed)) {
        sentences.push_back(
            objection(manifest, columns, "reads the schedule differently: " + *difference));
        assessed.reset();
      }
    } catch (const InputError& error) {
      sentences.push_back(objection(
          manifest, columns, fmt::format("refuses the schedule: {}", first_fault(error.what()))));
    }
  }
  // A choice that only states the form of the times hides the other forms that they may have.
  const Schedule& read = assessed ? *assessed : proved;
  for (const OtherReading& other : other_readings(read, rules)) {
    if (const auto difference = first_difference(read, other.schedule, only_tighter)) {
      sentences.push_back(
          fmt::format("The evidence is for times in {}. They may be {}, and then {}.",
                      times_in_words(read), other.words, *difference));
    }
  }
  return sentences;
}

}  // namespace etagap::verifier
