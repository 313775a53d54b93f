// The least program that checks a certificate.

#include "etagap/base/exit_code.hpp"
#include "etagap/verifier/file_check.hpp"

int main(int /*argc*/, char** argv) {
  using namespace etagap;
  return run_program("lone_certificate", [&] {
    const verifier::CheckedFile file =
        verifier::check_file(argv[1], read_file(argv[1], limits::certificate_bytes), {}, {}, false);
    return file.verification.outcome == Outcome::accepted ? ExitCode::success : ExitCode::refuted;
  });
}
