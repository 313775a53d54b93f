#pragma once

#include <fmt/format.h>

#include <stdexcept>

#include "etagap/base/rational.hpp"

namespace etagap::verifier {

/// A check has failed. The message names the part and the reason.
class Rejection : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Every check of the verifier is a call of this.
template <class... Details>
void require(bool holds, fmt::format_string<const Details&...> reason, const Details&... details) {
  if (!holds) {
    throw Rejection(fmt::format(reason, details...));
  }
}

/// A number in a reason. It is formatted only if the check fails.
struct Shown {
  const Rational& value;
};

}  // namespace etagap::verifier

template <>
struct fmt::formatter<etagap::verifier::Shown> : fmt::formatter<std::string_view> {
  auto format(const etagap::verifier::Shown& shown, fmt::format_context& context) const {
    return fmt::formatter<std::string_view>::format(etagap::to_decimal(shown.value, 9), context);
  }
};
