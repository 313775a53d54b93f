#include "etagap/verifier/expectations.hpp"

#include "etagap/certs/wording.hpp"
#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {
namespace {

/// For one rule alone, the default rates are one of the other two.
Rates rates_in_effect(Rule rule, Rates rates) {
  if (rates != Rates::by_rule || rule == Rule::both) {
    return rates;
  }
  return rule == Rule::nmac ? Rates::full : Rates::comfort;
}

}  // namespace

void require_method(const Expectations& expected, const Method& method, std::string_view subject) {
  const Method wanted{expected.rule.value_or(method.rule), expected.model.value_or(method.model),
                      expected.rates.value_or(method.rates)};
  require(
      wanted.rule == method.rule && wanted.model == method.model &&
          rates_in_effect(method.rule, wanted.rates) == rates_in_effect(method.rule, method.rates),
      "{} is under {}; that is not the method given", subject, describe(method));
}

void hold_to(const Expectations& expected, CheckedFile& file) {
  if (file.verification.outcome == Outcome::rejected) {
    return;
  }
  try {
    require(!expected.claims && !expected.schedule,
            "only a bundle covers a schedule, or the claims of a rule file");
    require_method(expected, file.problem.method, "it");
  } catch (const Rejection& rejection) {
    file.verification = {Outcome::rejected, rejection.what()};
  }
}

}  // namespace etagap::verifier
