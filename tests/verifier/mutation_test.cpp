// Alters valid certificates at random. Whatever an engine still accepts must be true according to
// the interval solver and to brute force, neither of which shares any mathematics with it.

#include <nlohmann/json.hpp>

#include "assertions.hpp"
#include "brute_force.hpp"
#include "etagap/solver/solve.hpp"

namespace etagap::testing {
namespace {

using Tree = nlohmann::json;

void collect_nodes(Tree& node, std::vector<Tree*>& nodes) {
  nodes.push_back(&node);
  if (node.is_structured()) {
    for (Tree& child : node) {
      collect_nodes(child, nodes);
    }
  }
}

std::string mutated_text(const std::string& text, Random& random) {
  static const std::vector<std::vector<std::string>> alternatives{
      {"nmac", "rss", "both"},
      {"exact", "paper", "speed"},
      {"default", "comfort", "full"},
      {"stopping", "order", "nmac"},
      {"least_in", "most_in", "least_out", "most_out"},
      {"T", "dv/k", "0"},
      {"gap", "margin"},
      {"Infinity", "0"}};
  for (const std::vector<std::string>& words : alternatives) {
    if (text != "0" && std::ranges::find(words, text) != words.end()) {
      return words[random.below(words.size())];
    }
  }
  const Rational value = parse_number(text, limits::certificate_digits);
  const Rational step =
      (random.chance(50) ? 1 : -1) * power_of_ten(1 - static_cast<long>(random.below(10)));
  const std::array<Rational, 6> choices{value + step,       value + step, value * (1 + step),
                                        value * (1 + step), -value,       0};
  return to_exact(choices.at(random.below(choices.size())));
}

void mutate(Tree& certificate, Random& random) {
  constexpr std::array parts{"problem", "problem",    "claim",     "claim",
                             "witness", "separators", "separators"};
  std::vector<Tree*> nodes;
  collect_nodes(certificate[parts.at(random.below(parts.size()))], nodes);
  std::erase_if(nodes, [](const Tree* node) { return node->is_object() || node->empty(); });
  if (nodes.empty()) {
    return;
  }
  Tree& node = *nodes[random.below(nodes.size())];
  if (node.is_string()) {
    node = mutated_text(node, random);
  } else if (node.is_number()) {
    node = 1 + random.below(3);
  } else if (const std::size_t index = random.below(node.size()); random.chance(40)) {
    node.erase(index);
  } else if (random.chance(50)) {
    node.insert(node.begin() + static_cast<long>(index), Tree(node[index]));
  } else {
    std::swap(node[index], node[random.below(node.size())]);
  }
}

bool is_true(const Certificate& certificate) {
  const auto& [problem, claim, separators, witness] = certificate;
  if (claim.kind == ClaimKind::no_overlap) {
    return decide(problem, claim.gap) == Verdict::exclusive &&
           std::isinf(sampled_margin(problem, claim.gap.get_d()));
  }
  if (claim.kind == ClaimKind::gap) {
    return (claim.lower < 0 ||
            decide(problem, claim.lower, claim.min_margin) == Verdict::refuted) &&
           holds(decide(problem, claim.upper, claim.min_margin)) &&
           sampled_margin(problem, claim.upper.get_d()) > claim.min_margin.get_d() - 1e-7;
  }
  const Claim fine = certify_margin(problem, claim.gap, {exactly("1e-14"), 0}).certificate.claim;
  return fine.kind == ClaimKind::margin && claim.lower < fine.upper && fine.lower < claim.upper &&
         sampled_margin(problem, claim.gap.get_d()) > claim.lower.get_d() - 1e-7;
}

void check_mutants(Engine engine, std::uint64_t first_seed, std::size_t originals,
                   std::size_t mutants_each) {
  std::size_t new_truths = 0;
  std::size_t rejected = 0;
  for (std::uint64_t seed = first_seed; seed < first_seed + originals; ++seed) {
    Random random(seed);
    const Problem problem = random_problem(random, Scale::ordinary);
    const Rational gap =
        round_to(whole_stay(problem) * random.uniform(0, 1.1), Rational(1, 10), Round::down);
    const Certificate original =
        (seed % 2 == 0 ? certify_gap(problem) : certify_margin(problem, gap)).certificate;
    const Tree tree = Tree::parse(write_certificate(original));
    for (std::size_t count = 0; count < mutants_each; ++count) {
      Tree mutant = tree;
      while (mutant == tree || random.chance(25)) {
        mutate(mutant, random);
      }
      std::optional<Certificate> parsed;
      refusal_of([&] { parsed = parse_certificate(mutant.dump(), "mutant"); });
      if (!parsed || verify(*parsed, {engine}).outcome != Outcome::accepted) {
        ++rejected;
      } else if (mutant["problem"] != tree["problem"] || mutant["claim"] != tree["claim"]) {
        CAPTURE(seed, mutant.dump());
        REQUIRE(is_true(*parsed));
        ++new_truths;
      }
    }
    REQUIRE(is_true(original));
  }
  // Both ways out must be well trodden, or the test would show nothing.
  CHECK(rejected > originals * mutants_each / 3);
  CHECK(new_truths > originals * mutants_each / 20);
}

}  // namespace

TEST_CASE("of 6,000 mutants the exact engine accepts only true ones") {
  check_mutants(Engine::exact, 0, 100, 60);
}

TEST_CASE("of 6,000 further mutants the exact engine accepts only true ones") {
  check_mutants(Engine::exact, 100, 100, 60);
}

TEST_CASE("of 600 mutants the Z3 engine accepts only true ones") {
  check_mutants(Engine::z3, 200, 60, 10);
}

}  // namespace etagap::testing
