#include "etagap/verifier/file_check.hpp"

#include "etagap/base/sha256.hpp"
#include "etagap/certs/obligation_files.hpp"
#include "etagap/verifier/engines/coq_engine.hpp"
#include "etagap/verifier/engines/smt_queries.hpp"
#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {
namespace {

std::vector<OutputFile> exported(const Certificate& certificate, const std::string& name) {
  const Obligations obligations = derive_obligations(certificate);
  std::vector<OutputFile> scripts;
  std::size_t bytes = 0;
  for (std::size_t index = 0; index < query_count(obligations); ++index) {
    const Query query = smt_query(certificate.problem, obligations, index);
    scripts.push_back(
        {bundle::obligation_name(name, query.file_name), smt_script(query, obligations)});
    bytes += scripts.back().content.size();
    if (bytes > limits::bundle_file_bytes) {
      throw InputError(fmt::format("its obligations are past the limit of {} MiB",
                                   limits::bundle_file_bytes / limits::mebibyte));
    }
  }
  return scripts;
}

}  // namespace

CheckedFile check_file(std::string name, const std::string& bytes, const VerifyOptions& options,
                       const ProblemCheck& demand, bool export_obligations) {
  CheckedFile file{std::move(name), sha256(bytes), {}, {}, {}, 0, {}};
  try {
    const Certificate certificate = parse_certificate(bytes, file.name);
    if (demand) {
      demand(certificate.problem);
    }
    if (export_obligations) {
      file.obligations = exported(certificate, file.name);
    }
    file.problem = certificate.problem;
    file.claim = certificate.claim;
    file.witness =
        options.engine == Engine::coq ? proved_showing_of(certificate) : showing_of(certificate);
    file.tied = is_tied(certificate);
    file.verification = verify_bytes(certificate, bytes, options);
    if (file.verification.outcome != Outcome::rejected || !is_network(file.problem)) {
      file.obligation_count = bundle::obligation_count(certificate);
    }
  } catch (const InputError& error) {
    file.verification = {Outcome::rejected, error.what()};
  } catch (const Rejection& rejection) {
    file.verification = {Outcome::rejected, rejection.what()};
  }
  return file;
}

}  // namespace etagap::verifier
