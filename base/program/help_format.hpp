#pragma once

#include <CLI/CLI.hpp>
#include <string>

#include "etagap/base/text.hpp"

namespace etagap {

/// CLI11's help with the footer as it was written. From version 2.5 on it would be reflowed, which
/// breaks the examples in the middle of a command.
class HelpFormat : public CLI::Formatter {
 public:
  std::string make_footer(const CLI::App* /*app*/) const override { return ""; }

  std::string make_help(const CLI::App* app, std::string name,
                        CLI::AppFormatMode mode) const override {
    // A hidden option leaves a second empty line.
    std::string help =
        replace_all(Formatter::make_help(app, std::move(name), mode), "\n\n\n", "\n\n");
    help.erase(help.find_last_not_of('\n') + 1);
    return help + "\n\n" + app->get_footer() + '\n';
  }
};

}  // namespace etagap
