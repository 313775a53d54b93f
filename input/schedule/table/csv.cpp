#include "etagap/input/schedule/table/csv.hpp"

#include <csv.h>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "etagap/base/input_error.hpp"
#include "etagap/base/text.hpp"
#include "etagap/certs/limits.hpp"

namespace etagap {
namespace {

/// libcsv, one row at a time.
class RowParser {
 public:
  RowParser(char delimiter, bool strict) {
    csv_init(&parser_, static_cast<unsigned char>(CSV_REPALL_NL |
                                                  (strict ? CSV_STRICT | CSV_STRICT_FINI : 0)));
    csv_set_delim(&parser_, static_cast<unsigned char>(delimiter));
    csv_set_blk_size(&parser_, std::size_t{1} << 16);
  }
  RowParser(const RowParser&) = delete;
  RowParser& operator=(const RowParser&) = delete;
  ~RowParser() { csv_free(&parser_); }

  bool feed(std::string_view text) {
    return csv_parse(&parser_, text.data(), text.size(), on_cell, on_row, this) == text.size();
  }
  bool feed_line(std::string_view line) { return feed(line) && feed("\n"); }
  void finish() { csv_fini(&parser_, on_cell, on_row, this); }

  [[nodiscard]] bool has_row() const { return complete_; }
  CsvRow& row() { return row_; }
  void next_row() {
    row_.clear();
    complete_ = false;
  }

 private:
  static void on_cell(void* bytes, std::size_t size, void* self) {
    CsvRow& row = static_cast<RowParser*>(self)->row_;
    if (row.size() <= limits::schedule_columns) {
      row.emplace_back(size == 0 ? "" : static_cast<const char*>(bytes), size);
    }
  }
  static void on_row(int /*terminator*/, void* self) {
    static_cast<RowParser*>(self)->complete_ = true;
  }

  csv_parser parser_{};
  CsvRow row_;
  bool complete_ = false;
};

bool is_formula(std::string_view cell) {
  const std::string_view text = trim(cell);
  const bool is_number =
      text.size() > 1 && text.find_first_not_of("0123456789.,", 1) == std::string_view::npos;
  return text.find_first_of("=@") == 0 ||
         (text.size() > 1 && text.find_first_of("+-") == 0 && !is_number);
}

}  // namespace

void for_each_row(std::string_view text, char delimiter, std::string_view file,
                  std::size_t first_line, const RowVisitor& visit) {
  RowParser parser(delimiter, false);
  for (std::size_t line = first_line; !text.empty(); parser.next_row()) {
    const std::size_t row_line = line;
    std::size_t size = 0;
    for (; size < text.size() && !parser.has_row(); ++line) {
      const std::size_t end = std::min(text.find('\n', size), text.size());
      parser.feed_line(text.substr(size, end - size));
      size = std::min(end + 1, text.size());
    }
    // A stray quote within one line is harmless, but one that joins lines may hide a flight.
    if (!parser.has_row() ||
        (line > row_line + 1 && !RowParser(delimiter, true).feed(text.substr(0, size)))) {
      throw InputError(place(file, row_line) + ": a quote opens here and is not closed properly");
    }
    if (parser.row().size() > limits::schedule_columns) {
      throw InputError(fmt::format("{}: past the limit of {} columns", place(file, row_line),
                                   limits::schedule_columns));
    }
    if (std::ranges::any_of(parser.row(),
                            [](const std::string& cell) { return !trim(cell).empty(); })) {
      visit(row_line, parser.row(), text.substr(0, size));
    }
    text.remove_prefix(size);
  }
}

CsvRow split_line(std::string_view line, char delimiter) {
  RowParser parser(delimiter, false);
  parser.feed(line);
  parser.finish();
  return std::move(parser.row());
}

std::string_view cell_at(const CsvRow& row, std::size_t index) {
  return index < row.size() ? trim(row[index]) : "";
}

CsvRow typed_cells(std::string_view row, char delimiter) {
  row.remove_suffix(row.ends_with('\n') ? 1 : 0);
  RowParser parser(delimiter, false);
  CsvRow cells(1);
  // The parser knows which delimiters are within quotes: those after which it has no new cell.
  for (std::size_t end = 0; (end = row.find(delimiter)) != std::string_view::npos;) {
    parser.feed(row.substr(0, end + 1));
    const bool ends_cell = parser.row().size() == cells.size();
    cells.back() += row.substr(0, ends_cell ? end : end + 1);
    cells.resize(cells.size() + (ends_cell ? 1 : 0));
    row.remove_prefix(end + 1);
  }
  cells.back() += row;
  return cells;
}

bool could_run(std::string_view cell, bool is_quoted) {
  for (std::size_t end = 0; !is_formula(cell); cell.remove_prefix(end + 1)) {
    end = cell.find_first_of(",;\t");
    if (is_quoted || end == std::string_view::npos) {
      return false;
    }
  }
  return true;
}

std::string write_row(const CsvRow& cells, char delimiter) {
  std::string line;
  for (const std::string& cell : cells) {
    if (&cell != &cells.front()) {
      line += delimiter;
    }
    const std::string text = is_formula(cell) ? "'" + cell : cell;
    // Other delimiters too, since a spreadsheet may be set to split at any of them.
    const bool needs_quotes = text.find_first_of("\"\n;\t") != std::string::npos ||
                              text.find(delimiter) != std::string::npos || trim(text) != text ||
                              could_run(text, false);
    line += needs_quotes ? '"' + replace_all(text, "\"", "\"\"") + '"' : text;
  }
  return line;
}

}  // namespace etagap
