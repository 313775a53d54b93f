#include "etagap/traffic/bundle.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "etagap/base/sha256.hpp"
#include "etagap/base/text.hpp"
#include "etagap/certs/json_fields.hpp"

namespace etagap::bundle {
namespace {

bool is_plain(char letter) { return is_digit(letter) || (letter >= 'a' && letter <= 'z'); }

bool is_plain_path(std::string_view path) {
  return std::ranges::all_of(split(path, '/'), [](std::string_view part) {
    return !part.empty() && is_plain(part.front()) && std::ranges::all_of(part, [](char letter) {
      return is_plain(letter) || letter == '.' || letter == '-';
    });
  });
}

std::string claim_path(std::size_t index, std::string_view name, std::string_view kind) {
  constexpr std::size_t longest = 40;
  std::string stem = fmt::format("{:03}-", index + 1);
  for (const char letter : lower_case(name)) {
    if (stem.size() < longest && (is_plain(letter) || !stem.ends_with('-'))) {
      stem += is_plain(letter) ? letter : '-';
    }
  }
  return fmt::format("{}/{}{}{}.json", certificate_folder, stem, stem.ends_with('-') ? "" : "-",
                     kind);
}

std::string json_string(std::string_view text) {
  return '"' + replace_all(replace_all(printable(text), "\\", "\\\\"), "\"", "\\\"") + '"';
}

std::string seal_for(std::string_view page) {
  return fmt::format("<!-- SHA-256 of all above: {} -->\n", sha256(page));
}

std::string audit_field(const Manifest& manifest) {
  if (!manifest.audit) {
    return "null";
  }
  std::vector<std::string> choices;
  for (const auto& [role, heading] : manifest.columns) {
    choices.push_back(json_string(fmt::format("{}={}", role, heading)));
  }
  return fmt::format(
      R"({{"rule": "{}", "model": "{}", "rates": "{}"{}}})", name_of(manifest.audit->rule),
      name_of(manifest.audit->model), name_of(manifest.audit->rates),
      manifest.version == 1 ? "" : fmt::format(R"(, "columns": [{}])", fmt::join(choices, ", ")));
}

void read_audit_field(const JsonValue& audit, Manifest& manifest) {
  manifest.audit = read_method(audit);
  if (manifest.version == 1) {
    audit.allow_only({"rule", "model", "rates"});
    return;
  }
  audit.allow_only({"rule", "model", "rates", "columns"});
  std::vector<std::string> choices;
  for (const JsonValue& choice : audit["columns"].items()) {
    choices.push_back(choice.string());
  }
  try {
    manifest.columns = parse_column_choices(choices);
  } catch (const InputError& error) {
    audit["columns"].refuse(error.what());
  }
}

int version_of(const JsonValue& format) {
  for (int version = 1; version <= audit_version; ++version) {
    if (format.string() == format_name(version)) {
      return version;
    }
  }
  format.refuse(fmt::format("unknown version {}; this program reads up to {}",
                            in_quotes(format.string()), format_name(audit_version)));
}

}  // namespace

std::string format_name(int version) { return fmt::format("etagap-bundle/{}", version); }

std::string write_manifest(const Manifest& manifest) {
  std::vector<std::string> files;
  for (const auto& [path, digest] : manifest.files) {
    files.push_back(fmt::format(R"(    {{"path": "{}", "sha256": "{}"}})", path, digest));
  }
  return fmt::format(
      R"({{
  "format": "{}",
  "audit": {},
  "versions": {{"solver": {}, "verifier": {}}},
  "engine": {},
  "files": [
{}
  ]
}}
)",
      format_name(manifest.version), audit_field(manifest), json_string(manifest.solver_version),
      json_string(manifest.verifier_version), json_string(manifest.engine),
      fmt::join(files, ",\n"));
}

Manifest parse_manifest(std::string bytes, std::string_view file) {
  const JsonValue json = JsonValue::parse(std::move(bytes), file);
  const int version = version_of(json["format"]);
  json.allow_only({"format", "audit", "versions", "engine", "files"});
  json["versions"].allow_only({"solver", "verifier"});
  Manifest manifest{std::nullopt,
                    json["versions"]["solver"].string(),
                    json["versions"]["verifier"].string(),
                    json["engine"].string(),
                    {},
                    version,
                    {}};
  if (const JsonValue& audit = json["audit"]; !audit.is_null()) {
    read_audit_field(audit, manifest);
  }
  for (const JsonValue& entry : json["files"].items()) {
    entry.allow_only({"path", "sha256"});
    const std::string& path = entry["path"].string();
    if (!is_plain_path(path) || !manifest.files.emplace(path, entry["sha256"].string()).second) {
      entry["path"].refuse("not a plain path within the bundle, or listed twice");
    }
  }
  return manifest;
}

std::string margin_path(std::size_t claim_index, std::string_view claim_name) {
  return claim_path(claim_index, claim_name, "margin");
}

std::string gap_path(std::size_t claim_index, std::string_view claim_name) {
  return claim_path(claim_index, claim_name, "gap");
}

std::string audit_certificate_path(std::size_t index) {
  return fmt::format("{}/{:06}.json", certificate_folder, index + 1);
}

std::string evidence_digest(Manifest manifest) {
  manifest.files.erase(report_file);
  return sha256(write_manifest(manifest));
}

std::string seal(std::string page) {
  page += seal_for(page);
  return page;
}

bool is_sealed(std::string_view page) {
  const std::size_t size = seal_for("").size();
  return page.size() >= size && page.ends_with(seal_for(page.substr(0, page.size() - size)));
}

}  // namespace etagap::bundle
