#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace etagap {

using CsvRow = std::vector<std::string>;

/// Gets the line on which a row starts, its cells, and its text.
using RowVisitor = std::function<void(std::size_t, CsvRow&, std::string_view)>;

/// Calls `visit` for each row; rows with nothing in them
/// are skipped. `text` has LF line ends and starts on `first_line`. A quote that would swallow
/// other rows is an InputError.
void for_each_row(std::string_view text, char delimiter, std::string_view file,
                  std::size_t first_line, const RowVisitor& visit);

/// The cells of one line by itself, whatever its quotes.
CsvRow split_line(std::string_view line, char delimiter);

/// A cell without its padding; empty if the row is too short.
std::string_view cell_at(const CsvRow& row, std::size_t index);

/// The cells of one row as they were typed, with their quotes and padding.
CsvRow typed_cells(std::string_view row, char delimiter);

/// Whether a spreadsheet could run a cell, or what follows a delimiter in it, as a formula.
bool could_run(std::string_view cell, bool is_quoted);

/// A line of CSV, without its end. A cell that a spreadsheet would run as a formula gets an
/// apostrophe before it.
std::string write_row(const CsvRow& cells, char delimiter = ',');

}  // namespace etagap
