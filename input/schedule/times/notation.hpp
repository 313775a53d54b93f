#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "etagap/base/units.hpp"
#include "etagap/input/schedule/times/time_form.hpp"
#include "etagap/input/schedule/times/timestamp.hpp"

namespace etagap {

/// Times of different kinds cannot be compared.
enum class TimeKind { seconds, clock, zoned_clock, date, zoned_date };

inline bool is_clock(TimeKind kind) {
  return kind == TimeKind::clock || kind == TimeKind::zoned_clock;
}

std::string_view in_words(TimeKind kind);

/// Whether some dates have the day or the month first, as far as any of them shows it.
class DateOrderEvidence {
 public:
  void observe(const Timestamp& stamp);
  [[nodiscard]] std::optional<DateOrder> order() const;
  /// The order for one of them, or an InputError that ends in `advice`.
  [[nodiscard]] DateOrder order_of(const Timestamp& stamp, std::string_view cell,
                                   std::string_view advice = "") const;

 private:
  bool days_first_ = false, months_first_ = false;
};

/// The decimal mark of a cell that holds a number, a range or a time, if it shows one; or 0.
char decimal_mark_of(std::string_view cell);

/// How one file writes numbers and dates. One cell may leave that open, as 1,250 and 01/02/2026
/// do, where another settles it; so every cell is observed before any is read.
/// What stays open is an InputError, never a guess.
class Notation {
 public:
  /// Beside a column of dates, 08:30 is hours and minutes.
  explicit Notation(char delimiter = ',', bool has_dates = false)
      : delimiter_(delimiter), has_dates_(has_dates) {}

  void observe_time(std::string_view cell);
  void observe_duration(std::string_view cell);

  /// Whether some clock time is written as 24:00:00 or later.
  [[nodiscard]] bool counts_past_midnight() const { return past_midnight_; }
  [[nodiscard]] std::optional<DateOrder> date_order() const { return dates_.order(); }
  [[nodiscard]] char decimal_mark() const;

  struct Time {
    TimeKind kind;
    Rational seconds;
    long zone = 0;         // seconds east of UTC
    bool is_bare = false;  // a number whose meaning neither the cell nor the heading states
  };

  [[nodiscard]] Time read_time(std::string_view cell, const TimeForm& form) const;
  [[nodiscard]] Range read_duration(std::string_view cell, const TimeForm& form) const;

  /// Another time, written as `cell` is, with `mark` for its decimals.
  [[nodiscard]] std::string write_time(const Rational& seconds, std::string_view cell,
                                       const TimeForm& form, char mark) const;

 private:
  void observe_mark(char mark);
  [[nodiscard]] Rational read_seconds(std::string_view cell, const Rational& unit) const;
  [[nodiscard]] Time read_number(std::string_view cell, const TimeForm& form) const;
  [[nodiscard]] Timestamp read_stamp(std::string_view cell, const TimeForm& form) const;

  char delimiter_;
  bool has_dates_;
  bool decimal_points_ = false, decimal_commas_ = false;
  bool thousands_marked_ = false, bare_hundreds_ = false, past_midnight_ = false;
  DateOrderEvidence dates_;
};

}  // namespace etagap
