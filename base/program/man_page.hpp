#pragma once

#include <CLI/CLI.hpp>
#include <cctype>
#include <cstdio>
#include <string>

#include "etagap/base/text.hpp"

// A program's man page, from the same definitions as its --help. It is a header, since each unit
// that includes CLI11 costs seconds to compile.
namespace etagap::man {

inline std::string escaped(const std::string& text) {
  const std::string roff = replace_all(replace_all(text, "\\", "\\e"), "-", "\\-");
  return roff.starts_with('.') || roff.starts_with('\'') ? "\\&" + roff : roff;
}

inline std::string in_capitals(std::string text) {
  for (char& letter : text) {
    letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  }
  return text;
}

inline std::string bold(const std::string& text) { return "\\fB" + escaped(text) + "\\fR"; }
inline std::string italic(const std::string& text) { return "\\fI" + escaped(text) + "\\fR"; }

inline std::vector<const CLI::Option*> shown_options(const CLI::App& command) {
  return command.get_options(
      [](const CLI::Option* option) { return !option->get_group().empty(); });
}

/// "-o, --output FILE", or a positional's name.
inline std::string tag(const CLI::Option& option) {
  if (option.get_positional()) {
    return italic(option.get_name()) + (option.get_items_expected_max() > 1 ? "..." : "");
  }
  std::string names;
  for (const auto& [dashes, list] :
       {std::pair{"-", &option.get_snames()}, {"--", &option.get_lnames()}}) {
    for (const std::string& name : *list) {
      names += (names.empty() ? "" : ", ") + bold(dashes + name);
    }
  }
  return option.get_items_expected_max() == 0 ? names
                                              : names + ' ' + italic(option.get_type_name());
}

inline std::string synopsis(const CLI::App& command, const std::string& name) {
  std::string roff = bold(name);
  if (!command.get_subcommands({}).empty()) {
    roff += ' ' + italic("COMMAND");
  }
  for (const CLI::Option* option : shown_options(command)) {
    if (option->get_required() || option->get_positional()) {
      roff += option->get_required() ? ' ' + tag(*option) : " [" + tag(*option) + ']';
    }
  }
  return roff + " [" + italic("OPTIONS") + "]\n";
}

inline std::string options(const CLI::App& command) {
  std::string roff;
  for (const CLI::Option* option : shown_options(command)) {
    roff += ".TP\n" + tag(*option) + '\n' + escaped(option->get_description()) + '\n';
  }
  return roff;
}

/// A footer is headings that end in a colon, each with indented lines to show as they are.
inline std::string footer(const CLI::App& command, const std::string& heading_macro) {
  const std::string text = command.get_footer();
  std::string roff;
  for (const std::string_view line : split(text, '\n')) {
    if (line.starts_with(' ')) {
      roff += ".EX\n" + escaped(std::string(trim(line))) + "\n.EE\n";
    } else if (line.ends_with(':')) {
      const std::string heading(line.substr(0, line.size() - 1));
      roff +=
          heading_macro + ' ' + (heading_macro == ".SH" ? in_capitals(heading) : heading) + '\n';
    }
  }
  return replace_all(roff, ".EE\n.EX\n", "");
}

inline std::string page(const CLI::App& app) {
  const std::string& name = app.get_name();
  std::string roff =
      ".TH " + escaped(in_capitals(name)) + " 1 \"\" \"etagap " ETAGAP_VERSION "\"\n";
  roff += ".SH NAME\n" + escaped(name + " - " + app.get_description()) + '\n';
  roff += ".SH SYNOPSIS\n" + synopsis(app, name) + ".SH OPTIONS\n" + options(app);
  for (const CLI::App* command : app.get_subcommands({})) {
    const std::string whole_name = name + ' ' + command->get_name();
    roff += ".SH " + whole_name + '\n' + escaped(command->get_description()) + ".\n.PP\n" +
            synopsis(*command, whole_name) + options(*command) + footer(*command, ".SS");
  }
  return roff + footer(app, ".SH") +
         ".SH SEE ALSO\n.BR etagap (1),\n.BR etagap\\-verify (1),\nand the manual in "
         "share/doc/etagap.\n";
}

/// Gives `app` a hidden flag, with which the installation has it print its page.
inline void offer_page(CLI::App& app) {
  app.add_flag_callback("--man-page",
                        [&app] {
                          static_cast<void>(std::fputs(page(app).c_str(),
                                                       stdout));  // run_program reports a failure
                          throw CLI::Success();
                        })
      ->group("");
}

}  // namespace etagap::man
