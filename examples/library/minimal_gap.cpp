// Certifies the minimal RSS gap in the paper's corridor, and checks the certificate.

#include <etagap/solver/solve.hpp>
#include <etagap/verifier/verify.hpp>
#include <iostream>

int main() {
  using namespace etagap;
  try {
    const Aircraft aircraft{.a_max = 3, .b_min = -4, .a_comf = 2, .b_comf = -3};
    const FlightPlan flight{aircraft, parse_durations("70")};
    const Problem problem{.sections = {{.length = 5000, .v_min = 60, .v_max = 80}},
                          .separation = {.safe_distance = 200, .delay = 1, .eta_tolerance = 0},
                          .method = {.rule = Rule::rss},
                          .front = flight,
                          .rear = flight};
    const Solution solution = certify_gap(problem);
    if (solution.verdict != Verdict::proved ||
        verify(solution.certificate).outcome != Outcome::accepted) {
      std::cerr << "not proved\n";
      return 1;
    }
    std::cout << "safe from " << to_exact(solution.certificate.claim.upper) << " s\n";
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
