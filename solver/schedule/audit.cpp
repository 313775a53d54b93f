#include "etagap/solver/schedule/audit.hpp"

#include <fmt/format.h>

#include "etagap/certs/wording.hpp"
#include "etagap/solver/schedule/ambiguity.hpp"
#include "etagap/solver/schedule/auditor.hpp"
#include "etagap/solver/schedule/journeys.hpp"
#include "etagap/traffic/bundle.hpp"
#include "etagap/traffic/capacity.hpp"
#include "etagap/traffic/reservations.hpp"

namespace etagap {
namespace {

void gather_evidence(Auditor& auditor, const Checker& checker, const Workers& workers,
                     Audit& audit) {
  std::vector<Verdict> shown(auditor.cover());
  if (shown.size() > limits::bundle_certificates) {
    throw InputError(
        fmt::format("the evidence would be past the limit of {} certificates; audit "
                    "the schedule in parts that overlap by a whole flight time",
                    limits::bundle_certificates));
  }
  std::vector<OutputFile>& files = audit.evidence.files;
  files.resize(shown.size());
  std::atomic<std::size_t> obligations = 0;
  for_each_batch(shown.size(), 1, workers, [&](std::size_t index, std::size_t /*end*/) {
    const Certificate certificate = auditor.certify(index);
    shown[index] = verdict_of(certificate.problem, certificate.claim);
    // Only whether there are too many matters, and counting them takes as long as checking them.
    if (shown[index] != Verdict::undecided && obligations <= bundle::most_exported_obligations) {
      obligations += bundle::obligation_count(certificate);
    }
    files[index] = {bundle::audit_certificate_path(index), write_certificate(certificate)};
  });
  CheckerReport& report = audit.evidence.checker =
      checker(files, obligations <= bundle::most_exported_obligations);
  for (std::size_t index = 0; index < shown.size(); ++index) {
    shown[index] = report.objections.at(index).empty() ? shown[index] : Verdict::undecided;
  }
  std::vector<OutputFile> tables = auditor.credit(shown, workers.jobs);
  // A bundle may hold no certificate that its tables do not name, nor that one's obligations.
  for (std::vector<OutputFile>* each : {&files, &report.obligations}) {
    std::erase_if(*each, [&](const OutputFile& file) {
      return shown.at(std::stoul(file.path.filename().string()) - 1) == Verdict::undecided;
    });
  }
  audit.certificates = files.size();
  std::ranges::move(tables, std::back_inserter(files));
}

}  // namespace

std::unique_ptr<Auditor> auditor_for(Audit& audit, unsigned jobs) {
  require_flyable(audit.rules, audit.method, audit.schedule, jobs);
  return is_network(audit.rules) ? network_auditor(audit, jobs) : track_auditor(audit);
}

void decide_all(Auditor& auditor, const Workers& workers, Audit& audit) {
  auditor.decide(workers);
  audit.overloads = overloads_of(audit.rules, audit.schedule, audit.delays);
}

Audit decided(const RuleFile& rules, const Method& method, const Schedule& schedule,
              unsigned jobs) {
  Audit audit{rules, method, schedule};
  decide_all(*auditor_for(audit, jobs), {jobs}, audit);
  return audit;
}

Audit audit_flights(const AuditRequest& request, const Checker& checker) {
  const unsigned jobs = request.workers.jobs;
  Audit audit{request.rules, request.method, request.schedule};
  const std::unique_ptr<Auditor> auditor = auditor_for(audit, jobs);
  decide_all(*auditor, in_stage(request.workers, "audit"), audit);
  audit.reading = reading_of(request);
  compare_readings(audit, audit.schedule, jobs, audit.reading);
  if (checker) {
    gather_evidence(*auditor, checker, in_stage(request.workers, "certify"), audit);
  }
  auditor->locate(request.detail, jobs);
  return audit;
}

std::size_t count(const Audit& audit, FindingKind kind) {
  return static_cast<std::size_t>(std::ranges::count(audit.findings, kind, &Finding::kind));
}

std::size_t count(const Audit& audit, Verdict verdict) {
  return static_cast<std::size_t>(std::ranges::count_if(audit.findings, [&](const Finding& each) {
    return is_conflict(each) && each.verdict == verdict;
  }));
}

Verdict verdict_of(const Audit& audit) {
  if (count(audit, Verdict::refuted) > 0 || !audit.overloads.empty()) {
    return Verdict::refuted;
  }
  return count(audit, Verdict::undecided) + audit.unflown > 0 ? Verdict::undecided
                                                              : Verdict::proved;
}

ExitCode exit_code(const Audit& audit, bool strict) {
  return strict && !std::ranges::all_of(audit.findings, is_conflict) ? ExitCode::refuted
                                                                     : exit_code(verdict_of(audit));
}

std::vector<std::string> warnings_of(const Audit& audit) {
  std::vector<std::string> warnings;
  for (const FindingKind kind : {FindingKind::hand_over, FindingKind::alongside}) {
    if (count(audit, kind) > 0) {
      warnings.emplace_back(warning_of(kind));
    }
  }
  std::ranges::copy(audit.reading.warnings, std::back_inserter(warnings));
  if (audit.rules.pad_capacity && Capacities(audit.rules).counters().empty()) {
    warnings.emplace_back(
        "pad_capacity applies nowhere, since no route starts or ends where its speed may be 0.");
  }
  for (const Finding& finding : audit.findings) {
    if (!finding.cause.empty() && std::ranges::count(warnings, finding.cause) == 0) {
      warnings.push_back(finding.cause);
    }
  }
  if (audit.unflown > 0) {
    warnings.push_back(
        fmt::format("No accepted certificate shows that {} can be flown; flown.csv says which.",
                    count_of(audit.unflown, "flight")));
  }
  return warnings;
}

std::vector<std::string> notes_of(const Audit& audit) {
  std::vector<std::string> notes = audit.reading.notes;
  if (audit.network) {
    const std::vector<std::string>& relied_on = audit.network->reliance.notes;
    notes.insert(notes.begin(), relied_on.begin(), relied_on.end());
    if (audit.method.rule == Rule::rss) {
      notes.push_back(
          fmt::format("For each pair, {}", rss_alone_note(with_errors({}, audit.rules.sections))));
    }
  }
  return notes;
}

}  // namespace etagap
