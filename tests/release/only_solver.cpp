#include <etagap/certs/rule_file.hpp>
#include <etagap/solver/solve.hpp>

int main(int /*argc*/, char** argv) {
  using namespace etagap;
  return run_program("only_solver", [&] {
    const RuleFile rules = read_rule_file(std::filesystem::path(argv[1]) / "examples/paper.toml");
    const FlightRequest flight{"default", parse_durations("70"), 0};
    const Problem problem =
        make_problem(rules, {Rule::nmac, Model::exact, Rates::by_rule}, flight, flight);
    const auto [verdict, lower, upper] = enclose_gap(problem);
    const Certificate read =
        parse_certificate(write_certificate(certify_gap(problem).certificate), "c.json");
    const bool is_right = lower <= fraction(41, 4) && fraction(41, 4) < upper &&
                          read.problem == problem && decide(problem, 10) == Verdict::refuted;
    return is_right ? exit_code(verdict) : ExitCode::refuted;
  });
}
