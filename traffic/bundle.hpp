#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "etagap/certs/obligation_files.hpp"
#include "etagap/certs/verdict.hpp"
#include "etagap/input/schedule/table/headings.hpp"

// The layout of an evidence bundle, for its writer and its checker. FORMAT.md specifies it.
namespace etagap::bundle {

/// Format 2 changed only audits, so a bundle of claims is still written in format 1.
constexpr int claims_version = 1;
constexpr int audit_version = 2;

/// "etagap-bundle/2"
std::string format_name(int version);

constexpr const char* manifest_file = "manifest.json";
constexpr const char* report_file = "index.html";
constexpr const char* rules_file = "rules.toml";
constexpr const char* flights_file = "flights.csv";
constexpr const char* pairs_file = "pairs.csv";
constexpr const char* flown_file = "flown.csv";
constexpr const char* certificate_folder = "certificates";
constexpr const char* obligation_folder = "obligations";

/// A bundle with more obligations leaves their SMT-LIB files out; they can be exported from it.
constexpr std::size_t most_exported_obligations = 5000;

/// SHA-256 by path within the bundle.
using Digests = std::map<std::string, std::string>;

struct Manifest {
  std::optional<Method> audit{};  // nothing for a bundle of claims
  std::string solver_version{}, verifier_version{}, engine{};
  Digests files{};
  int version = claims_version;
  ColumnChoices columns{};  // of an audit, from format 2 on
};

std::string write_manifest(const Manifest& manifest);

/// Refuses a path that could lead out of the bundle.
Manifest parse_manifest(std::string bytes, std::string_view file);

/// The two certificates of a claim: its margin at its gap, and its minimal gap. Their paths hold
/// only ASCII letters and digits from the claim's name.
std::string margin_path(std::size_t claim_index, std::string_view claim_name);
std::string gap_path(std::size_t claim_index, std::string_view claim_name);

std::string audit_certificate_path(std::size_t index);

/// One digest of the manifest's facts and of every file but the report. The report prints it, so
/// that it cannot be paired with other evidence.
std::string evidence_digest(Manifest manifest);

/// Ends a page with a comment that holds the SHA-256 of all before it, so that an edit shows.
std::string seal(std::string page);
bool is_sealed(std::string_view page);

}  // namespace etagap::bundle
