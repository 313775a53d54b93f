#include <etagap/certs/rule_file.hpp>
#include <etagap/certs/support/exit_code.hpp>
#include <etagap/verifier/verify.hpp>
#include <fstream>
#include <sstream>

int main(int /*argc*/, char** argv) {
  using namespace etagap;
  return run_program("only_verifier", [&] {
    const std::filesystem::path source = argv[1];
    std::ostringstream text;
    text << std::ifstream(source / "certs/samples/rss-paper-gap.json").rdbuf();
    Certificate certificate = parse_certificate(text.str(), "sample");
    const bool holds =
        verify(certificate).outcome == Outcome::accepted &&
        certificate.problem.sections == read_rule_file(source / "examples/paper.toml").sections;
    certificate.problem.separation.delay += 1;
    const bool is_caught =
        verify(certificate, {Engine::exact, std::chrono::seconds(1)}).outcome == Outcome::rejected;
    return holds && is_caught ? ExitCode::success : ExitCode::refuted;
  });
}
