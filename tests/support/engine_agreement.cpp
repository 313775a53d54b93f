#include "engine_agreement.hpp"

#include <fmt/format.h>

#include "etagap/solver/solve.hpp"
#include "etagap/verifier/engines/coq_process.hpp"
#include "etagap/verifier/file_check.hpp"
#include "mutants.hpp"
#include "networks.hpp"
#include "workspace.hpp"

namespace etagap::testing {
namespace {

std::string misspelled(std::string text, Random& random) {
  static const std::vector<std::string> insertions{"",
                                                   "",
                                                   "0",
                                                   "1",
                                                   "-",
                                                   "+",
                                                   ".",
                                                   "/",
                                                   "e",
                                                   "E-1",
                                                   "e101",
                                                   "_",
                                                   " ",
                                                   "\t",
                                                   "\r\n",
                                                   "\f",
                                                   "\"",
                                                   ",",
                                                   ":",
                                                   "[",
                                                   "]",
                                                   "{",
                                                   "}",
                                                   "\\",
                                                   "\\/",
                                                   "\\u0030",
                                                   "\\u00e9",
                                                   "\xef\xbb\xbf",
                                                   "\x1a",
                                                   "null",
                                                   "/**/",
                                                   std::string(1, '\0'),
                                                   std::string(19, '9'),
                                                   std::string(400, '0')};
  const std::size_t at =
      random.chance(5) ? random.below(2) * text.size() : random.below(text.size());
  return text.replace(at, random.below(2), insertions[random.below(insertions.size())]);
}

/// What `mutate` never does: changes the format, or drops, adds or moves a field.
void restructure(nlohmann::json& certificate, Random& random) {
  using Pointer = nlohmann::json::json_pointer;
  static const auto fields = nlohmann::json::parse(R"([
      ["stay", "70"], ["stay", "1e6"], ["apart", "0"], ["guard", "0"], ["guard", "1"],
      ["safe_height", "30"], ["v_min", "0"], ["v_max", "1e3"], ["entry_speed", ["0", "1e3"]],
      ["exit_speed", ["0", "1e3"]], ["ahead", ["0", "0"]], ["run", [0, 0, 1, "along"]],
      ["zone", {"legs": [[1, 1]], "runs": []}], ["crossings", ["0", "70"]], ["flight", []],
      ["ties", []], ["track_error", "0"], ["height_error", "5"], ["touches", [[1, 1]]],
      ["stretch", ["0", "1e3", "0"]], ["touch", {"legs": [1, 1], "front": "0", "rear": "0"}],
       ["witness", null]])");
  if (random.chance(15)) {
    certificate["format"] = certificate_formats.at(random.below(certificate_formats.size()));
    return;
  }
  const nlohmann::json leaves = certificate.flatten();
  Pointer place(std::next(leaves.begin(), static_cast<long>(random.below(leaves.size()))).key());
  do {
    place.pop_back();
  } while (!place.empty() && (!certificate[place].is_object() || random.chance(30)));
  nlohmann::json& object = certificate[place];
  if (const nlohmann::json& field = fields[random.below(fields.size())]; random.chance(70)) {
    object[field[0]] = field[1];
  } else {
    object.erase(std::next(object.begin(), static_cast<long>(random.below(object.size()))));
  }
}

Certificate drawn_certificate(std::uint64_t seed, Random& random, bool has_errors) {
  const std::size_t family = seed % 4;
  const Problem problem = has_errors    ? random_wandering_network(random)
                          : family == 0 ? random_problem(random, Scale::ordinary)
                          : family == 1 ? random_whole_problem(random, Scale::ordinary)
                                        : random_network(random);
  const SolveOptions options{Rational(1, 10), 0};
  const Rational gap =
      round_to(whole_stay(problem) * random.uniform(0, 1.1), Rational(1, 10), Round::down);
  if (is_network(problem) && random.chance(25)) {
    return certify_safe(problem, gap).certificate;
  }
  return (random.chance(50) ? certify_gap(problem, options) : certify_margin(problem, gap, options))
      .certificate;
}

}  // namespace

void compare_engines(const std::string& bytes, Agreement& agreement) {
  static const std::string engine = verifier::find_coq_program(program("etagap-coq"));
  const VerifyOptions coq{.engine = Engine::coq, .coq_program = engine};
  const Verification exact =
      verifier::check_file("c", bytes, {Engine::exact}, {}, false).verification;
  std::string answer;
  if (exact.outcome == Outcome::accepted) {
    // This way also compares the two readings of the claim.
    const Verification proved = verifier::check_file("c", bytes, coq, {}, false).verification;
    answer = fmt::format("{} {}", name_of(proved.outcome), proved.reason);
  } else {
    answer = verifier::ask_coq_program(engine, bytes, coq.timeout);
  }
  if (answer.starts_with(name_of(exact.outcome))) {
    ++(exact.outcome == Outcome::accepted ? agreement.accepted : agreement.rejected);
  } else {
    agreement.differences.push_back(
        {bytes,
         fmt::format("exact: {} {}; Coq: {:.200}", name_of(exact.outcome), exact.reason, answer)});
  }
}

Certificate small_certificate(std::uint64_t seed, bool has_errors) {
  constexpr std::size_t most_bytes = 20'000;
  Random random(seed);
  while (true) {
    Certificate certificate = drawn_certificate(seed, random, has_errors);
    if (write_certificate(certificate).size() <= most_bytes) {
      return certificate;
    }
  }
}

void compare_on_mutants(std::uint64_t seed, std::size_t count, Agreement& agreement,
                        bool has_errors) {
  const auto original =
      nlohmann::json::parse(write_certificate(small_certificate(seed, has_errors)));
  Random random(seed);
  for (std::size_t index = 0; index < count; ++index) {
    nlohmann::json mutant = original;
    if (random.chance(20)) {
      compare_engines(misspelled(mutant.dump(), random), agreement);
      continue;
    }
    while (mutant == original || random.chance(25)) {
      mutate(mutant, random);
    }
    if (random.chance(15)) {
      mutant = random.chance(70) ? original : mutant;
      restructure(mutant, random);
    }
    compare_engines(mutant.dump(), agreement);
  }
}

}  // namespace etagap::testing
