#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etagap/input/rule_file.hpp"

// The limits over the ground admit durations that only a kind wind allows. A proof covers those,
// but no operator can promise them. Nothing here bears on a verdict.
namespace etagap {

/// One type on one route, in a steady headwind or tailwind of the rules' full strength.
class SteadyWind {
 public:
  /// The rules have a wind. `route` is null on one track, and `aircraft` is one of the rules' own.
  SteadyWind(const RuleFile& rules, const Method& method, const Route* route,
             const Aircraft& aircraft);

  /// For sections and a type with airspeeds for limits.
  SteadyWind(std::vector<Section> airspeeds, Aircraft typed, Rational wind, const Method& method,
             Separation separation);

  /// The sections, with the ground speeds that can be held in both winds; nothing if there are
  /// none.
  [[nodiscard]] std::optional<std::vector<Section>> limits() const {
    return limits_in(Blowing::either);
  }

  /// Whether in each of the two winds some flight keeps these, as far as is known.
  [[nodiscard]] bool keeps(const std::vector<Range>& durations) const;

  /// Durations near these that can be kept; none if none were found.
  [[nodiscard]] std::vector<Range> mended(const std::vector<Range>& durations) const;

  /// "70 s cannot be kept in a steady headwind of 10 m/s; 71.5 s can, whichever way it blows"
  [[nodiscard]] std::string objection(const std::vector<Range>& durations) const;

 private:
  enum class Blowing { head, tail, either };

  [[nodiscard]] Range speeds_in(const Section& section, Blowing blowing) const;
  [[nodiscard]] std::optional<std::vector<Section>> limits_in(Blowing blowing) const;
  [[nodiscard]] bool keeps_in(Blowing blowing, std::vector<Range> durations) const;
  [[nodiscard]] Range mended(const Section& section, Range duration, const Rational& room) const;
  [[nodiscard]] std::string why_none() const;

  std::vector<Section> airspeeds_;  // narrowed by the type's
  Aircraft rates_;                  // the type without its limits
  Rational wind_;
  Method method_;
  Separation separation_;
};

/// If only the wind lets a flight be at rest at an end of these routes, and that has an effect.
std::optional<std::string> wind_pad_warning(const RuleFile& rules,
                                            const std::vector<const Route*>& routes);

}  // namespace etagap
