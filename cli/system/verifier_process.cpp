#include "etagap/cli/system/verifier_process.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <map>
#include <nlohmann/json.hpp>

#include "etagap/base/deferred_signals.hpp"
#include "etagap/base/exit_code.hpp"
#include "etagap/base/input_error.hpp"
#include "etagap/base/out_of_memory.hpp"
#include "etagap/base/sha256.hpp"
#include "etagap/base/text.hpp"
#include "etagap/certs/limits.hpp"
#include "etagap/cli/system/process.hpp"

namespace etagap::cli {
namespace {

namespace fs = std::filesystem;

/// A private folder that is gone afterwards, Ctrl-C or not.
class ScratchFolder {
 public:
  ScratchFolder() {
    std::error_code ignored;
    name_ = fs::absolute(fs::temp_directory_path(ignored) / "etagap-XXXXXX").string();
    if (mkdtemp(name_.data()) == nullptr) {
      throw InputError("cannot make a temporary folder; check TMPDIR");
    }
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(name_, ignored);
  }
  [[nodiscard]] fs::path path() const { return name_; }

 private:
  DeferredExit deferred_exit_;
  DeferredSignals deferred_;
  std::string name_;
};

std::string find_verifier(const VerifierSettings& settings) {
  std::error_code ignored;
  const fs::path sibling =
      fs::read_symlink("/proc/self/exe", ignored).replace_filename("etagap-verify");
  return settings.program.value_or(sibling.has_parent_path() && fs::exists(sibling, ignored)
                                       ? sibling.string()
                                       : "etagap-verify");
}

CheckerReport read_report(const ProcessResult& process,
                          const std::vector<OutputFile>& certificates) {
  const nlohmann::json json = nlohmann::json::parse(process.output);
  std::map<std::string, std::string> objection_to;
  for (const nlohmann::json& entry : json.at("certificates")) {
    objection_to[entry.at("sha256")] =
        entry.at("outcome") == "accepted"
            ? ""
            : fmt::format("{}: {}", entry.at("outcome").get<std::string>(),
                          entry.at("reason").get<std::string>());
  }
  CheckerReport report{json.at("version"), ""};
  const bool objects =
      std::ranges::any_of(objection_to, [](const auto& entry) { return !entry.second.empty(); });
  for (const OutputFile& certificate : certificates) {
    const auto found = objection_to.find(sha256(certificate.content));
    report.objections.push_back(found == objection_to.end() ? "the verifier did not check it"
                                : process.exit_code != 0 && !objects ? "the verifier failed"
                                                                     : printable(found->second));
  }
  return report;
}

}  // namespace

CheckerReport run_verifier(const std::vector<OutputFile>& certificates,
                           const VerifierSettings& settings) {
  if (certificates.empty()) {
    return {"", settings.engine};
  }
  const ScratchFolder scratch;
  const fs::path inbox = scratch.path() / "in";
  const fs::path outbox = scratch.path() / "out";
  std::vector<OutputFile> copies;
  copies.reserve(certificates.size());
  for (const OutputFile& certificate : certificates) {
    copies.push_back({inbox / certificate.path.filename(), certificate.content, true});
  }
  write_files(copies);
  const std::string program = find_verifier(settings);
  std::vector<std::string> command{program, inbox.string(), "--json", "--engine", settings.engine};
  if (settings.jobs > 0) {
    command.insert(command.end(), {"--jobs", std::to_string(settings.jobs)});
  }
  if (settings.export_obligations) {
    command.insert(command.end(), {"--smt2", outbox.string()});
  }
  const ProcessResult process = with_place("nothing counts as proved without the verifier",
                                           [&] { return run_process(command); });
  if (process.exit_code == static_cast<int>(ExitCode::bad_input) &&
      process.errors.find("scripts/prove") != std::string::npos) {
    throw InputError(printable(trim(process.errors)));
  }
  CheckerReport report;
  try {
    report = read_report(process, certificates);
  } catch (const nlohmann::json::exception&) {
    report.objections.assign(certificates.size(),
                             printable(trim(fmt::format("it gave no report {}", process.errors))));
  }
  report.engine = settings.engine;
  std::error_code none_exported;
  for (const fs::directory_entry& entry : fs::directory_iterator(outbox, none_exported)) {
    report.obligations.push_back(
        {entry.path().filename(), read_file(entry.path(), limits::bundle_file_bytes)});
  }
  return report;
}

}  // namespace etagap::cli
