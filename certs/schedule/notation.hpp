#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "etagap/certs/schedule/timestamp.hpp"
#include "etagap/certs/units.hpp"

namespace etagap {

/// Times of different kinds cannot be compared.
enum class TimeKind { seconds, clock, zoned_clock, date, zoned_date };

/// How one file writes numbers and dates. One cell may leave that open, as 1,250 and 01/02/2026
/// do, where another settles it; so every cell is observed before any is read.
/// What stays open is an InputError, never a guess.
class Notation {
 public:
  explicit Notation(char delimiter = ',') : delimiter_(delimiter) {}

  void observe_time(std::string_view cell);
  void observe_duration(std::string_view cell);

  /// Whether some clock time is written as 24:00:00 or later.
  [[nodiscard]] bool counts_past_midnight() const { return past_midnight_; }

  struct Time {
    TimeKind kind;
    Rational seconds;
  };

  /// `unit` is the seconds that a bare number counts in.
  [[nodiscard]] Time read_time(std::string_view cell, const Rational& unit) const;
  [[nodiscard]] Range read_duration(std::string_view cell, const Rational& unit) const;

  /// Another time, written as `cell` is.
  [[nodiscard]] std::string write_time(const Rational& seconds, std::string_view cell,
                                       const Rational& unit) const;
  [[nodiscard]] char decimal_mark() const;

 private:
  void observe_mark(char mark);
  [[nodiscard]] Rational read_seconds(std::string_view cell, const Rational& unit) const;
  [[nodiscard]] DateOrder date_order(const Timestamp& stamp, std::string_view cell) const;

  char delimiter_;
  bool decimal_points_ = false, decimal_commas_ = false;
  bool thousands_marked_ = false, bare_hundreds_ = false, past_midnight_ = false;
  bool days_first_ = false, months_first_ = false;
};

}  // namespace etagap
