#include "etagap/verifier/engines/coq_engine.hpp"

#include <fmt/format.h>

#include "etagap/base/text.hpp"
#include "etagap/verifier/engines/coq_process.hpp"
#include "etagap/verifier/showing.hpp"

namespace etagap::verifier {
namespace {

std::string without_spaces(std::string text) {
  std::erase_if(text, [](char letter) { return letter == ' ' || letter == '\n'; });
  return text;
}

/// The certificate's format, problem and claim as they are written, and the kind of its witness.
std::string expected_statement(const Certificate& certificate) {
  const std::string text =
      write_certificate({certificate.problem, certificate.claim, {}, {}, certificate.version});
  return fmt::format(R"({}"witness": "{}"}})", text.substr(0, text.find(R"("witness")")),
                     etagap::name_of(proved_showing_of(certificate)));
}

Verification read_answer(const Certificate& certificate, std::string_view answer) {
  const std::string_view word = answer.substr(0, answer.find(' '));
  const std::string rest(answer.substr(std::min(word.size() + 1, answer.size())));
  if (word == "accepted") {
    if (without_spaces(rest) != without_spaces(expected_statement(certificate))) {
      return {Outcome::rejected,
              "THE READERS DISAGREE, so one has a bug: the Coq engine proved another claim, " +
                  in_quotes(rest)};
    }
    return {Outcome::accepted, "", without_spaces(rest)};
  }
  if (word == "rejected" || word == "undecided") {
    return {parse_name<Outcome>("outcome", word), "the Coq engine: " + printable(rest)};
  }
  throw NoAnswer("gave an unknown answer, " + in_quotes(answer));
}

}  // namespace

Verification check_with_coq(const Certificate& certificate, std::string_view bytes,
                            const VerifyOptions& options) {
  try {
    return read_answer(certificate, ask_coq_program(find_coq_program(options.coq_program), bytes,
                                                    options.timeout));
  } catch (const NoAnswer& failure) {
    return {Outcome::undecided, fmt::format("the Coq engine {}", failure.what())};
  }
}

}  // namespace etagap::verifier
