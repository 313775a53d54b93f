#include "etagap/input/schedule/times/date_cells.hpp"

#include <algorithm>

#include "etagap/base/input_error.hpp"
#include "etagap/base/text.hpp"
#include "etagap/input/schedule/times/named_months.hpp"

namespace etagap {
namespace {

/// A spreadsheet counts days from 1900, and shows that count when a cell loses its format.
constexpr long serial_of_1970 = 25'569;

bool is_serial_day(std::string_view cell) {
  return cell.size() == 5 && std::ranges::all_of(cell, is_digit) && cell >= "36526" &&
         cell < "73051";
}

std::optional<Timestamp> numeric_date(std::string_view cell) {
  try {
    return parse_date(cell);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

bool is_date(std::string_view cell) { return read_named_month(cell) || numeric_date(cell); }

void DateCells::observe(std::string_view cell) {
  some_empty_ = some_empty_ || cell.empty();
  if (cell.empty() || cell == last_) {
    return;
  }
  vary_ = !last_.empty();
  last_ = cell;
  if (const std::optional<Timestamp> stamp = numeric_date(cell)) {
    evidence_.observe(*stamp);
  }
}

bool DateCells::are_one_known_day() const { return !vary_ && !some_empty_ && try_read(last_); }

DateOrder DateCells::order_of(const Timestamp& stamp, std::string_view cell) const {
  return stated_ ? *stated_
                 : evidence_.order_of(stamp, cell,
                                      ", or end the heading in (DD/MM/YYYY) or (MM/DD/YYYY)");
}

Rational DateCells::read(std::string_view cell) const {
  if (is_serial_day(cell)) {
    return (parse_number(cell) - serial_of_1970) * day;
  }
  if (const std::optional<Rational> midnight = read_named_month(cell)) {
    return *midnight;
  }
  const Timestamp stamp = parse_date(cell);
  return seconds_of(stamp, order_of(stamp, cell));
}

std::optional<Rational> DateCells::try_read(std::string_view cell) const {
  try {
    return read(cell);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string DateCells::write(const Rational& seconds, std::string_view cell) const {
  if (is_serial_day(cell)) {
    return to_exact(round_to(seconds, day, Round::down) / day + serial_of_1970);
  }
  if (read_named_month(cell)) {
    return write_named_month(seconds, cell);
  }
  const Timestamp like = parse_date(cell);
  return write_date(seconds, like, order_of(like, cell));
}

}  // namespace etagap
