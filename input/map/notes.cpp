#include "etagap/input/map/notes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "etagap/base/input_error.hpp"
#include "etagap/base/text.hpp"
#include "etagap/certs/limits.hpp"

namespace etagap {

void warn(MapNotes& notes, std::string_view summary, std::string one_case) {
  auto warning = std::ranges::find(notes.warnings, summary, &MapWarning::summary);
  if (warning == notes.warnings.end()) {
    warning = notes.warnings.insert(warning, {std::string(summary), {}});
  }
  if (!one_case.empty() && (warning->cases.empty() || warning->cases.back() != one_case)) {
    warning->cases.push_back(std::move(one_case));
  }
}

void require_short_name(std::string_view name) {
  // With room for the number that tells two of one name apart.
  if (name.size() > limits::map_name_bytes) {
    throw InputError(fmt::format("a name is past the limit of {} bytes", limits::map_name_bytes));
  }
}

std::string named_line(std::string_view name, std::size_t line) {
  return name.empty() ? fmt::format("line {}", line)
                      : fmt::format("{} (line {})", in_quotes(name), line);
}

std::string listed(const std::vector<std::string>& items, std::size_t most) {
  const std::size_t shown = std::min(items.size(), most);
  return fmt::format("{}{}", fmt::join(std::span(items).first(shown), ", "),
                     shown < items.size() ? fmt::format(" and {} more", items.size() - shown) : "");
}

}  // namespace etagap
