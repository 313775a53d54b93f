#include "etagap/input/schedule/table/header.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/base/input_error.hpp"
#include "etagap/certs/limits.hpp"

namespace etagap {
namespace {

constexpr std::size_t most_title_lines = 100;
constexpr std::ptrdiff_t fewest_headings = 3;

struct HeaderCandidate {
  Header header;
  std::ptrdiff_t score = 0;
};

/// The line and delimiter that give the most known headings; the first such, if several do.
template <class IsKnown>
HeaderCandidate likeliest_header(std::string_view text, const IsKnown& is_known,
                                 std::ptrdiff_t enough = fewest_headings) {
  HeaderCandidate best;
  std::size_t start = 0;
  for (std::size_t line = 1; line <= most_title_lines && start < text.size() && best.score < enough;
       ++line) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    for (const char delimiter : {',', ';', '\t', '|'}) {
      CsvRow cells =
          split_line(text.substr(start, std::min(end - start, limits::mebibyte)), delimiter);
      // The headings that count may be among those past the limit, which are not even split.
      const bool may_hide_some = best.score == 0 && cells.size() > limits::schedule_columns;
      const auto score =
          std::max<std::ptrdiff_t>(std::ranges::count_if(cells, is_known), may_hide_some ? 1 : 0);
      if (score > best.score) {
        best = {{delimiter, line, start, std::min(end + 1, text.size()), std::move(cells)}, score};
      }
    }
    start = end + 1;
  }
  return best;
}

Header within_limits(Header header, std::string_view file) {
  if (header.headings.size() > limits::schedule_columns) {
    throw InputError(fmt::format("{}: past the limit of {} columns", place(file, header.line),
                                 limits::schedule_columns));
  }
  if (header.end - header.start > limits::mebibyte) {
    throw InputError(place(file, header.line) + ": the header is past the limit of 1 MiB");
  }
  return header;
}

}  // namespace

Header find_header(std::string_view text, std::string_view file, const ScheduleOptions& options) {
  HeaderCandidate best = likeliest_header(
      text, [](const std::string& cell) { return is_fixed_role(read_heading(cell).key); });
  if (options.as_format_1) {
    return std::move(best.header);
  }
  if (best.score < fewest_headings) {
    best = likeliest_header(text, [&](const std::string& cell) {
      const std::string key = read_loose_heading(cell).key;
      return !possible_role(key).empty() || (options.routes > 0 && !network_role(key).empty()) ||
             std::ranges::any_of(options.columns, [&](const auto& choice) {
               return !choice.second.empty() && read_loose_heading(choice.second).key == key;
             });
    });
  }
  return within_limits(std::move(best.header), file);
}

Header find_header(std::string_view text, std::string_view file, std::ptrdiff_t enough,
                   const std::function<bool(const std::string&)>& is_known) {
  return within_limits(likeliest_header(text, is_known, enough).header, file);
}

void for_each_row(std::string_view text, const Header& header, std::string_view file,
                  const RowVisitor& visit) {
  for_each_row(text.substr(header.end), header.delimiter, file, header.line + 1, visit);
}

}  // namespace etagap
