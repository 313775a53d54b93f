// First and alone, since it used to bring all the limits with it.
#include <etagap/certs/rational.hpp>
static_assert(etagap::limits::sections > 0 && etagap::limits::typed_digits > 0);

#include <etagap/certs/certificate.hpp>
#include <etagap/certs/limits.hpp>
#include <etagap/certs/problem.hpp>
#include <etagap/certs/rule_file.hpp>
#include <etagap/certs/support/exit_code.hpp>
#include <etagap/certs/support/input_error.hpp>
#include <etagap/certs/units.hpp>
#include <etagap/certs/verdict.hpp>

namespace {

bool is_refused(const char* rules) {
  try {
    etagap::parse_rule_file(rules, "bad.toml");
  } catch (const etagap::InputError& error) {
    return std::string_view(error.what()).starts_with(etagap::place("bad.toml", 1));
  }
  return false;
}

}  // namespace

int main(int /*argc*/, char** argv) {
  using namespace etagap;
  return run_program("only_certs", [&] {
    const RuleFile rules = read_rule_file(std::filesystem::path(argv[1]) / "examples/paper.toml");
    const Problem problem = make_problem(rules, rules.claims.at(0));
    const Claim claim{ClaimKind::gap, 0, 0, fraction(41, 4), parse_number("10.3")};
    const bool is_right =
        problem.sections.at(0).length == parse_quantity("5 km", Dimension::length) &&
        to_text(problem.front.durations) == "70" && is_refused("[sections]");
    return is_right ? exit_code(verdict_of(problem, claim)) : ExitCode::refuted;
  });
}
