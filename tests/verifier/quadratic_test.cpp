#include "etagap/verifier/quadratic.hpp"

#include <map>

#include "assertions.hpp"
#include "etagap/verifier/rejection.hpp"

namespace etagap::testing {
namespace {

using verifier::Quadratic;
using verifier::Trapezoid;

std::string sign_fault(const Quadratic& sum, const Trapezoid& corners) {
  try {
    require_negative(sum, corners);
    return "none";
  } catch (const verifier::Rejection& rejection) {
    return rejection.what();
  }
}

Rational greatest_on_a_grid(const Quadratic& sum, const Trapezoid& corners) {
  constexpr int steps = 12;
  const auto between = [](const Rational& from, const Rational& to, int step) -> Rational {
    return from + (to - from) * step / steps;
  };
  Rational greatest = value_at(sum, corners[0]);
  for (int i = 0; i <= steps; ++i) {
    const Rational slow = between(corners[0].v, corners[3].v, i);
    const Rational fast = between(corners[1].v, corners[2].v, i);
    for (int j = 0; j <= steps; ++j) {
      greatest =
          std::max(greatest,
                   value_at(sum, {between(corners[0].t, corners[3].t, i), between(slow, fast, j)}));
    }
  }
  return greatest;
}

}  // namespace

TEST_CASE("a sum that reaches 0 anywhere on a leaf is rejected, and one well below is not") {
  Random random(1);
  const auto whole = [&](int low, std::size_t count) -> Rational {
    return low + static_cast<int>(random.below(count));
  };
  std::map<std::string, int> faults;
  for (int round = 0; round < 600; ++round) {
    const Rational until = whole(0, 4) - 1;
    const Rational slow = whole(-2, 3);
    const Rational slow_last = whole(-2, 3);
    const Trapezoid corners{{{-1, slow},
                             {-1, slow + whole(0, 4)},
                             {until, slow_last + whole(0, 4)},
                             {until, slow_last}}};
    Quadratic sum{{0, whole(-3, 7), whole(-3, 7)}, whole(-4, 6), whole(-2, 5), whole(-4, 6)};
    sum.linear.constant = -greatest_on_a_grid(sum, corners);
    ++faults[sign_fault(sum, corners)];
    sum.linear.constant -= 1;  // more than the grid can miss
    REQUIRE(sign_fault(sum, corners) == "none");
  }
  CHECK(faults["none"] == 0);
  CHECK(faults["the sum is not negative at a corner"] > 20);
  CHECK(faults["the sum is not negative along an edge"] > 20);
  CHECK(faults["the sum is not negative inside the leaf"] > 20);
}

}  // namespace etagap::testing
