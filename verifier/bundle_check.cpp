#include "etagap/verifier/bundle_check.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "etagap/certs/bundle.hpp"
#include "etagap/certs/support/parallel.hpp"
#include "etagap/certs/support/sha256.hpp"
#include "etagap/certs/support/text.hpp"
#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {
namespace {

namespace fs = std::filesystem;

/// A script's code, so that a later release may reword the model's comments.
std::vector<std::string_view> code_of(std::string_view script) {
  std::vector<std::string_view> lines = split(script, '\n');
  std::erase_if(lines, [](std::string_view line) { return line.empty() || line.starts_with(';'); });
  return lines;
}

/// A proof covers narrower ranges and larger gaps. A refutation covers only its own pair.
Verdict verdict_for_pair(const CheckedFile& file, const Problem& pair, const Rational& gap) {
  const Verdict verdict = verdict_of(file.problem, file.claim);
  if (file.claim.kind == ClaimKind::gap) {
    return Verdict::undecided;
  }
  if (holds(verdict) && gap >= file.claim.gap && covers(file.problem, pair)) {
    return gap > whole_stay(pair) ? Verdict::exclusive : Verdict::proved;
  }
  const bool refutes = verdict == Verdict::refuted && gap == file.claim.gap && file.problem == pair;
  return refutes ? Verdict::refuted : Verdict::undecided;
}

class BundleChecker {
 public:
  BundleChecker(fs::path folder, const VerifyOptions& options, unsigned jobs, bool exports,
                CheckedBundle& result)
      : folder_(std::move(folder)),
        options_(options),
        jobs_(jobs),
        exports_(exports),
        result_(result) {
    const fs::path path = folder_ / bundle::manifest_file;
    manifest_ = bundle::parse_manifest(read_regular(path), path.string());
    rules_ = parse_rule_file(take(bundle::rules_file), (folder_ / bundle::rules_file).string());
  }

  void check(const RuleFile* expected) {
    require(
        expected == nullptr || decode_text(expected->bytes, "") == decode_text(rules_.bytes, ""),
        "its rule file is not the one given");
    result_.audit = manifest_.audit;
    result_.digest = bundle::evidence_digest(manifest_);
    if (manifest_.audit) {
      check_pairs(*manifest_.audit);
    } else {
      check_claims();
    }
    require(!result_.established.empty(), "it holds no claim and no pair of flights");
    const std::string report = take(bundle::report_file);
    for (const auto& listed : manifest_.files) {
      require(taken_.contains(listed.first), "{} is no part of the evidence", listed.first);
    }
    require(bundle::is_sealed(report), "{} has been edited", bundle::report_file);
    require(report.find(result_.digest) != std::string::npos, "{} was written for other evidence",
            bundle::report_file);
  }

 private:
  static std::string read_regular(const fs::path& path) {
    std::error_code ignored;
    require(fs::is_regular_file(path, ignored), "{} is missing", printable(path.string()));
    const fs::path folder = path.parent_path().filename();
    return read_file(path, folder == bundle::certificate_folder ? limits::certificate_bytes
                           : path.extension() == ".smt2" || path.extension() == ".toml"
                               ? limits::mebibyte
                               : limits::bundle_file_bytes);
  }

  [[nodiscard]] std::string read(const std::string& path) const {
    const auto listed = manifest_.files.find(path);
    require(listed != manifest_.files.end(), "{} is not in the manifest", printable(path));
    std::string bytes = read_regular(folder_ / path);
    require(sha256(bytes) == manifest_.files.at(path), "{} has been altered", path);
    return bytes;
  }

  std::string take(const std::string& path) {
    taken_.insert(path);
    return read(path);
  }

  void check_certificates(const std::vector<std::string>& paths) {
    const bool with_obligations = std::ranges::any_of(manifest_.files, [](const auto& listed) {
      return listed.first.starts_with(bundle::obligation_folder);
    });
    std::size_t obligations = 0;
    std::vector<CheckedFile>& files = result_.certificates;
    files.resize(paths.size());
    for_each_index(paths.size(), jobs_, [&](std::size_t index) {
      files[index] = check_file(paths[index], read(paths[index]), options_, &rules_,
                                with_obligations || exports_);
    });
    for (const CheckedFile& file : files) {
      taken_.insert(file.name);
      obligations += file.obligation_count;
      require(file.verification.outcome != Outcome::rejected, "{}: {}", file.name,
              file.verification.reason);
      if (file.verification.outcome == Outcome::undecided) {
        result_.verification = {Outcome::undecided, file.name + ": " + file.verification.reason};
      }
      for (std::size_t index = 0; with_obligations && index < file.obligations.size(); ++index) {
        const std::string path =
            (bundle::obligation_folder / file.obligations[index].path).string();
        require(code_of(take(path)) == code_of(file.obligations[index].content),
                "{} is not the obligation that its certificate gives", path);
      }
    }
    require(with_obligations || obligations == 0 || obligations > bundle::most_exported_obligations,
            "its obligations are missing");
  }

  void check_claims() {
    std::vector<std::string> paths;
    for (std::size_t index = 0; index < rules_.claims.size(); ++index) {
      paths.push_back(bundle::margin_path(index, rules_.claims[index].name));
      paths.push_back(bundle::gap_path(index, rules_.claims[index].name));
    }
    check_certificates(paths);
    for (std::size_t index = 0; index < rules_.claims.size(); ++index) {
      const PublishedGap& published = rules_.claims[index];
      const Problem problem = make_problem(rules_, published);
      const CheckedFile& margin = result_.certificates[2 * index];
      const CheckedFile& gap = result_.certificates[2 * index + 1];
      require(margin.problem == problem && margin.claim.kind != ClaimKind::gap &&
                  margin.claim.gap == published.gap,
              "{} is not about the claim {}", margin.name, in_quotes(published.name));
      require(gap.problem == problem && gap.claim.kind == ClaimKind::gap &&
                  gap.claim.min_margin == published.min_margin,
              "{} is not about the claim {}", gap.name, in_quotes(published.name));
      result_.established.push_back({"claim " + in_quotes(published.name),
                                     verdict_of(problem, margin.claim, published.min_margin),
                                     published.gap});
    }
  }

  void check_pairs(const Method& method) {
    const Schedule schedule = parse_schedule(take(bundle::flights_file),
                                             (folder_ / bundle::flights_file).string(), rules_);
    const std::string table = take(bundle::pairs_file);
    std::vector<bundle::PairEvidence> pairs;
    std::map<std::string, std::size_t> place_of;
    std::vector<std::string> paths;
    for_each_row(table, ',', bundle::pairs_file, 1,
                 [&](std::size_t line, const CsvRow& row, std::string_view /*text*/) {
                   if (line > 1 && pairs.size() <= pair_count(schedule)) {
                     pairs.push_back({Verdict::undecided, row.back()});
                     if (place_of.emplace(row.back(), paths.size()).second) {
                       paths.push_back(row.back());
                     }
                   }
                 });
    require(pairs.size() == pair_count(schedule), "{} does not list the schedule's {} pairs",
            bundle::pairs_file, pair_count(schedule));
    check_certificates(paths);
    Problem problem{rules_.sections, rules_.separation, method, {}, {}};
    for (std::size_t index = 0; index < pair_count(schedule); ++index) {
      assign_pair(schedule, index, problem);
      bundle::PairEvidence& pair = pairs.at(index);
      const Rational gap = gap_of_pair(schedule, index);
      const std::string subject = fmt::format("{} then {}", in_quotes(schedule.flights[index].name),
                                              in_quotes(schedule.flights[index + 1].name));
      pair.verdict =
          verdict_for_pair(result_.certificates[place_of.at(pair.certificate)], problem, gap);
      require(pair.verdict != Verdict::undecided, "{} does not cover {}", pair.certificate,
              subject);
      result_.established.push_back({subject, pair.verdict, gap});
    }
    require(table == bundle::write_pairs(schedule, pairs),
            "{} does not say what the certificates show", bundle::pairs_file);
  }

  fs::path folder_;
  const VerifyOptions& options_;
  unsigned jobs_;
  bool exports_;
  CheckedBundle& result_;
  bundle::Manifest manifest_;
  std::set<std::string> taken_;
  RuleFile rules_;
};

}  // namespace

bool looks_like_bundle(const fs::path& folder) {
  return std::ranges::any_of(
      std::array{bundle::manifest_file, bundle::report_file, bundle::certificate_folder},
      [&](const char* part) {
        std::error_code ignored;
        return fs::exists(folder / part, ignored);
      });
}

CheckedBundle check_bundle(const fs::path& folder, const VerifyOptions& options,
                           const RuleFile* rules, unsigned jobs, bool export_obligations) {
  CheckedBundle result{{Outcome::accepted, ""}, {}, {}, {}, {}};
  try {
    BundleChecker(folder, options, jobs, export_obligations, result).check(rules);
  } catch (const InputError& error) {
    result.verification = {Outcome::rejected, error.what()};
  } catch (const Rejection& rejection) {
    result.verification = {Outcome::rejected, rejection.what()};
  }
  if (result.verification.outcome != Outcome::accepted) {
    result.established.clear();
  }
  return result;
}

}  // namespace etagap::verifier
