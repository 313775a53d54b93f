#include "etagap/certs/bundle.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "etagap/certs/json_fields.hpp"
#include "etagap/certs/support/sha256.hpp"
#include "etagap/certs/support/text.hpp"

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

}  // namespace

std::size_t obligation_count(const Certificate& certificate) {
  std::size_t count = certificate.witness ? 1 : 0;
  for (const Separator& separator : certificate.separators) {
    for (const Piece& piece : separator.pieces) {
      count += piece.front.size() + piece.rear.size();
    }
  }
  return count;
}

std::string write_manifest(const Manifest& manifest) {
  std::vector<std::string> files;
  for (const auto& [path, digest] : manifest.files) {
    files.push_back(fmt::format(R"(    {{"path": "{}", "sha256": "{}"}})", path, digest));
  }
  const std::optional<Method>& method = manifest.audit;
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
      format,
      method ? fmt::format(R"({{"rule": "{}", "model": "{}", "rates": "{}"}})",
                           name_of(method->rule), name_of(method->model), name_of(method->rates))
             : "null",
      json_string(manifest.solver_version), json_string(manifest.verifier_version),
      json_string(manifest.engine), fmt::join(files, ",\n"));
}

Manifest parse_manifest(std::string bytes, std::string_view file) {
  const JsonValue json = JsonValue::parse(std::move(bytes), file);
  require_format(json, format);
  json.allow_only({"format", "audit", "versions", "engine", "files"});
  json["versions"].allow_only({"solver", "verifier"});
  Manifest manifest{std::nullopt,
                    json["versions"]["solver"].string(),
                    json["versions"]["verifier"].string(),
                    json["engine"].string(),
                    {}};
  if (const JsonValue& audit = json["audit"]; !audit.is_null()) {
    audit.allow_only({"rule", "model", "rates"});
    manifest.audit = read_method(audit);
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

std::string obligation_name(std::string_view certificate_path, std::string_view query_file) {
  return fmt::format("{}.{}", std::filesystem::path(certificate_path).stem().string(), query_file);
}

std::string write_pairs(const Schedule& schedule, const std::vector<PairEvidence>& pairs) {
  std::string text = "front,front_line,rear,rear_line,gap,verdict,certificate\n";
  for (std::size_t index = 0; index < pairs.size(); ++index) {
    const Flight& front = schedule.flights[index];
    const Flight& rear = schedule.flights[index + 1];
    text += write_row({front.name, std::to_string(front.line), rear.name, std::to_string(rear.line),
                       to_exact(gap_of_pair(schedule, index)),
                       std::string(name_of(pairs[index].verdict)), pairs[index].certificate});
    text += '\n';
  }
  return text;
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
