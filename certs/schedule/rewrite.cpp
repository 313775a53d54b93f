#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "etagap/certs/schedule/schedule.hpp"
#include "etagap/certs/support/text.hpp"

namespace etagap {
namespace {

/// "delay", unless the file has such a column already, which must pass through unchanged.
std::string delay_heading(const CsvRow& headings) {
  std::string heading = "delay";
  const auto is_taken = [&](const std::string& other) {
    return lower_case(trim(other)) == heading;
  };
  for (int number = 2; std::ranges::any_of(headings, is_taken); ++number) {
    heading = fmt::format("delay_{}", number);
  }
  return heading;
}

}  // namespace

std::string write_delayed(std::string bytes, const Schedule& schedule,
                          const std::vector<Rational>& delays) {
  const Columns& columns = schedule.columns;
  const std::string_view line_end = bytes.find('\r') == std::string::npos ? "\n" : "\r\n";
  const std::string text = decode_text(bytes, "");
  // The result is UTF-8. Spreadsheets know that only by the mark, so a file that was not gets one.
  std::erase(bytes, '\r');
  const bool was_plain =
      std::ranges::equal(bytes, text) ||
      std::ranges::all_of(bytes, [](char byte) { return byte != 0 && (byte & 0x80) == 0; });
  std::string result = was_plain ? "" : "\xef\xbb\xbf";
  const auto write = [&](const CsvRow& row) {
    result.append(write_row(row, columns.delimiter)).append(line_end);
  };

  std::vector<std::string_view> titles =
      split(std::string_view(text).substr(0, columns.start), '\n');
  titles.pop_back();
  for (const std::string_view title : titles) {
    write(split_line(title, columns.delimiter));
  }
  CsvRow headings = columns.headings;
  headings.push_back(delay_heading(columns.headings));
  write(headings);

  std::unordered_map<std::size_t, const Rational*> delay_on_line;
  for (std::size_t index = 0; index < delays.size(); ++index) {
    delay_on_line[schedule.flights[index].line] = &delays[index];
  }
  const Notation& notation = schedule.notation;
  for_each_row(std::string_view(text).substr(columns.end), columns.delimiter, "", columns.line + 1,
               [&](std::size_t line, CsvRow& row, std::string_view /*text*/) {
                 const Rational& delay = *delay_on_line.at(line);
                 row.resize(columns.headings.size());
                 for (const auto& [index, unit, holds_clock] : columns.times) {
                   const std::string_view cell = trim(row[index]);
                   if (delay != 0) {
                     row[index] = notation.write_time(
                         notation.read_time(cell, unit).seconds + delay, cell, unit);
                   }
                 }
                 row.push_back(write_decimal(delay, 0, notation.decimal_mark()));
                 write(row);
               });
  return result;
}

}  // namespace etagap
