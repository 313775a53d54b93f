#pragma once

#include <optional>
#include <string>

#include "etagap/input/rule_file.hpp"
#include "etagap/input/schedule/table/headings.hpp"
#include "etagap/verifier/file_check.hpp"

namespace etagap::verifier {

/// What an assessor demands of the evidence, besides that it is valid.
struct Expectations {
  const RuleFile* rules = nullptr;
  std::optional<std::string> schedule;  // decoded
  std::optional<Rule> rule;
  std::optional<Model> model;
  std::optional<Rates> rates;
  bool claims = false;
  ColumnChoices columns{};  // how the assessor reads a schedule
};

/// Rejects a problem about other numbers than those of `rules`, if they are given.
ProblemCheck within_rules(const RuleFile* rules);

/// Rejects `subject` if it was proved by another method.
void require_method(const Expectations& expected, const Method& method, std::string_view subject);

/// Rejects a certificate by itself that is not what was asked for.
void hold_to(const Expectations& expected, CheckedFile& file);

}  // namespace etagap::verifier
