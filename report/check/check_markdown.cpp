#include <fmt/format.h>

#include "etagap/base/text.hpp"
#include "etagap/report/check/check_formats.hpp"
#include "etagap/traffic/capacity.hpp"

namespace etagap::report {
namespace {

/// Text that no Markdown reader takes for markup, a link or a mention.
std::string escaped(std::string_view text) {
  const std::string plain = printable(text);
  const auto is_word = [&](std::size_t index) {
    return index < plain.size() && std::isalnum(static_cast<unsigned char>(plain[index])) != 0;
  };
  std::string result;
  for (std::size_t index = 0; index < plain.size(); ++index) {
    const char letter = plain[index];
    const std::string_view rest = std::string_view(plain).substr(index);
    if (letter == '<' || letter == '&' ||
        (letter == '>' && (index == 0 || plain[index - 1] != '-'))) {
      result += letter == '<' ? "&lt;" : letter == '>' ? "&gt;" : "&amp;";
    } else if (letter == '@' || letter == '#' || rest.starts_with("://") ||
               lower_case(rest.substr(0, 4)) == "www.") {
      result += fmt::format("{}&#8203;", letter);  // hosts link these even when they are escaped
    } else if (std::string_view("\\`*[]|~$!").find(letter) != std::string_view::npos ||
               (letter == '_' && !(is_word(index - 1) && is_word(index + 1)))) {
      result += fmt::format("\\{}", letter);
    } else {
      result += letter;
    }
  }
  return result;
}

std::string table(const Rows& rows) {
  std::string text = "\n";
  for (const std::vector<std::string>& row : rows) {
    std::string rule = "|";
    text += '|';
    for (const std::string& cell : row) {
      text += fmt::format(" {} |", escaped(cell));
      rule += "---|";
    }
    text += &row == rows.data() ? '\n' + rule + '\n' : "\n";
  }
  return text;
}

}  // namespace

std::string check_markdown(const CheckResult& result) {
  const std::vector<ClaimResult>& results = result.checked.results;
  std::string text =
      fmt::format("## etagap: {}\n{}", headline(result), table(verdict_table(results)));
  for (const ClaimResult& each : results) {
    if (needs_explaining(each)) {
      text +=
          fmt::format("\n### {}: {} (line {})\n\n{}.\n\n", name_of(each.verdict),
                      escaped(each.claim.name), each.claim.line, escaped(claim_scope(each.claim)));
      for (const std::string& sentence : explain(each)) {
        text += fmt::format("- {}\n", escaped(sentence));
      }
    }
  }
  if (const std::optional<Comparison>& comparison = result.comparison) {
    text += fmt::format("\n### Against {}\n", escaped(comparison->old_name));
    for (const Flag& flag : comparison->flags) {
      text += fmt::format("\n**{}:** {}\n", result.flags_fail ? "Error" : "Warning",
                          escaped(flag.message));
    }
    text += comparison->changes.empty() ? "\nNo parameter changed.\n"
                                        : table(change_table(*comparison));
    text += table(before_and_after_table(*comparison, results));
  }
  return text + fmt::format("\n{}{} {}\n",
                            is_network(result.rules) ? "" : std::string(along_track_note) + ' ',
                            not_covered_note(gap_allowances(result.rules)), assurance(result));
}

}  // namespace etagap::report
