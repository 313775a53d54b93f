#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "etagap/input/schedule/times/notation.hpp"

namespace etagap {

/// Whether a cell is a date by its looks alone.
bool is_date(std::string_view cell);

/// The cells of a column of dates. All are observed before any is read.
class DateCells {
 public:
  /// `stated` is the order that the heading gives.
  explicit DateCells(std::optional<DateOrder> stated = std::nullopt) : stated_(stated) {}

  void observe(std::string_view cell);

  [[nodiscard]] bool vary() const { return vary_; }
  /// Whether every row has the same date, and it can be read.
  [[nodiscard]] bool are_one_known_day() const;
  [[nodiscard]] std::optional<DateOrder> order() const {
    return stated_ ? stated_ : evidence_.order();
  }

  /// The date's midnight in seconds since 1970, or an InputError.
  [[nodiscard]] Rational read(std::string_view cell) const;
  [[nodiscard]] std::optional<Rational> try_read(std::string_view cell) const;
  /// The date of another time, written as `cell` is.
  [[nodiscard]] std::string write(const Rational& seconds, std::string_view cell) const;

 private:
  [[nodiscard]] DateOrder order_of(const Timestamp& stamp, std::string_view cell) const;

  std::optional<DateOrder> stated_;
  DateOrderEvidence evidence_;
  std::string last_;
  bool vary_ = false, some_empty_ = false;
};

}  // namespace etagap
