#pragma once

#include <string>

#include "etagap/cli/analysis/audit_evidence.hpp"

// The result of `etagap audit`, in each format that it can be had in.
namespace etagap::cli {

struct AuditResult {
  const RuleFile& rules;
  const Schedule& schedule;
  Method method;
  Audit audit;
  std::string engine;  // empty if the solver alone decided
  std::size_t certificates = 0;
};

ExitCode exit_code(const AuditResult& result);

std::string audit_text(const AuditResult& result, std::string_view flights_file);
std::string audit_json(const AuditResult& result);
std::string audit_page(const AuditResult& result, const bundle::Manifest& manifest);

/// What a reader should know of how the file was understood, if anything.
std::vector<std::string> reading_notes(const RuleFile& rules, const Schedule& schedule);

}  // namespace etagap::cli
