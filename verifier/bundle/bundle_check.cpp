#include "etagap/verifier/bundle/bundle_check.hpp"

#include <algorithm>
#include <set>

#include "etagap/base/parallel.hpp"
#include "etagap/base/sha256.hpp"
#include "etagap/base/text.hpp"
#include "etagap/traffic/bundle.hpp"
#include "etagap/traffic/capacity.hpp"
#include "etagap/traffic/hand_over.hpp"
#include "etagap/verifier/bundle/readings.hpp"
#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {
namespace {

namespace fs = std::filesystem;

/// A script's code, so that a later release may reword the model's comments. Some solvers end a
/// comment at a carriage return, so a line with any control character counts as code.
std::vector<std::string_view> code_of(std::string_view script) {
  std::vector<std::string_view> lines = split(script, '\n');
  std::erase_if(lines, [](std::string_view line) {
    return line.empty() || (line.starts_with(';') && printable(line) == line);
  });
  return lines;
}

std::vector<NamedOverload> named_overloads(const RuleFile& rules, const Schedule& schedule) {
  std::vector<NamedOverload> named;
  for (const Overload& overload : overloads_of(rules, schedule)) {
    named.push_back({overload.waypoint, {}, describe(overload, schedule)});
    std::ranges::transform(overload.flights, std::back_inserter(named.back().flights),
                           [&](std::size_t flight) { return schedule.flights[flight].name; });
  }
  return named;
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
    std::string bytes = read_regular(path);
    result_.manifest_digest = sha256(bytes);
    manifest_ = bundle::parse_manifest(std::move(bytes), path.string());
    result_.version = manifest_.version;
    result_.audit = manifest_.audit;
    rules_ = parse_rule_file(take(bundle::rules_file), (folder_ / bundle::rules_file).string());
  }

  void check(const Expectations& expected) {
    require(expected.rules == nullptr ||
                decode_text(expected.rules->bytes, "") == decode_text(rules_.bytes, ""),
            "its rule file is not the one given");
    result_.digest = bundle::evidence_digest(manifest_);
    result_.claims_in_rules = rules_.claims.size();
    result_.allowed = (manifest_.audit ? schedule_allowances : gap_allowances)(rules_);
    if (manifest_.audit) {
      check_pairs(expected);
    } else {
      check_claims(expected);
    }
    require(!result_.established.empty() || result_.scope.network_flights > 0,
            "it holds no claim and no pair of flights");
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
                           : path.extension() == ".toml"        ? limits::rule_file_bytes
                           : path.extension() == ".smt2"        ? limits::mebibyte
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
      files[index] = check_file(paths[index], read(paths[index]), options_, within_rules(&rules_),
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

  void check_claims(const Expectations& expected) {
    require(!expected.schedule, "it is about claims, and covers no schedule");
    std::vector<std::string> paths;
    for (std::size_t index = 0; index < rules_.claims.size(); ++index) {
      require_method(expected, rules_.claims[index].method,
                     "the claim " + in_quotes(rules_.claims[index].name));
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
      require(gap.problem == problem &&
                  (gap.claim.kind == ClaimKind::gap ? gap.claim.min_margin == published.min_margin
                                                    : gap.claim.apart >= published.min_margin),
              "{} is not about the claim {}", gap.name, in_quotes(published.name));
      const Verdict verdict = verdict_of(problem, margin.claim, published.min_margin);
      result_.established.push_back(
          {"claim " + in_quotes(published.name), verdict, published.gap, published.method,
           hands_over_closely(problem, published.gap, verdict,
                              ends_at_capacity(rules_, published.front.route))});
    }
  }

  void check_pairs(const Expectations& expected) {
    require(!expected.claims,
            "it is the audit of a schedule, and covers no claim of the rule file");
    require_method(expected, *manifest_.audit, "the audit");
    std::string flights = take(bundle::flights_file);
    const std::string file = (folder_ / bundle::flights_file).string();
    require(!expected.schedule || *expected.schedule == decode_text(flights, file),
            "its schedule is not the one given");
    const Schedule schedule = parse_schedule(std::move(flights), file, rules_,
                                             {manifest_.columns, manifest_.version == 1});
    const bool on_network = is_network(rules_);
    AuditScope& scope = result_.scope = {report_reading(schedule, rules_)};
    result_.established = (on_network ? check_network : check_track)(
        {rules_, manifest_, schedule, take(bundle::pairs_file),
         on_network ? take(bundle::flown_file) : "", jobs_,
         std::bind_front(&BundleChecker::check_named, this)},
        scope);
    scope.overloads = named_overloads(rules_, schedule);
    // On one track a proof covers every larger gap too. Between two routes it need not, nor does
    // a count of visits.
    scope.misreadings =
        misreadings_of(schedule, rules_, manifest_, expected.columns,
                       !on_network && !rules_.pad_capacity &&
                           std::ranges::all_of(result_.established, holds, &Established::verdict));
  }

  Certificates check_named(const std::vector<bundle::PairEvidence>& pairs,
                           const std::vector<std::string>& flown) {
    Certificates by_path;
    std::vector<std::string> paths;
    const auto add = [&](const std::string& path) {
      if (!path.empty() && by_path.try_emplace(path).second) {
        paths.push_back(path);
      }
    };
    for (const bundle::PairEvidence& evidence : pairs) {
      std::ranges::for_each(evidence.certificates, add);
    }
    std::ranges::for_each(flown, add);
    check_certificates(paths);
    for (std::size_t index = 0; index < paths.size(); ++index) {
      by_path[paths[index]] = &result_.certificates[index];
    }
    return by_path;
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
                           const Expectations& expected, unsigned jobs, bool export_obligations) {
  CheckedBundle result;
  result.verification = {Outcome::accepted, ""};
  try {
    BundleChecker(folder, options, jobs, export_obligations, result).check(expected);
  } catch (const InputError& error) {
    result.verification = {Outcome::rejected, error.what()};
  } catch (const Rejection& rejection) {
    result.verification = {Outcome::rejected, rejection.what()};
  }
  if (result.verification.outcome != Outcome::accepted) {
    result.established.clear();
    result.scope = {};
  }
  return result;
}

}  // namespace etagap::verifier
