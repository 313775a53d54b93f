#pragma once

#include <CLI/CLI.hpp>
#include <string>

namespace etagap {

/// CLI11's help with the footer as it was written. From version 2.5 on it would be reflowed, which
/// breaks the examples in the middle of a command.
class HelpFormat : public CLI::Formatter {
 public:
  std::string make_footer(const CLI::App* /*app*/) const override { return ""; }

  std::string make_help(const CLI::App* app, std::string name,
                        CLI::AppFormatMode mode) const override {
    std::string help = Formatter::make_help(app, std::move(name), mode);
    help.erase(help.find_last_not_of('\n') + 1);
    return help + "\n\n" + app->get_footer() + '\n';
  }
};

}  // namespace etagap
