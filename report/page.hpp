#pragma once

#include <string>
#include <vector>

#include "etagap/report/draw/markup.hpp"
#include "etagap/report/plain_text.hpp"
#include "etagap/solver/pair/figures.hpp"
#include "etagap/traffic/bundle.hpp"

namespace etagap::report {

/// One HTML file that needs no script and no network, and prints well.
class Page {
 public:
  explicit Page(std::string_view title);
  Element body() { return body_; }
  std::string html() { return document_.as_html(); }

 private:
  Document document_;
  Element body_;
};

/// The first row is the header; columns from `left_columns` on hold numbers.
void add_table(Element parent, const Rows& rows, std::size_t left_columns);
void add_facts(Element parent, const std::vector<Fact>& facts);
void add_list(Element parent, const std::vector<std::string>& items);

/// A heading and what follows it, kept on one sheet where that fits.
Element add_block(Element parent, const char* level, std::string_view heading);

// The parts that both kinds of evidence report have.

void add_banner(Element body, ExitCode code, std::string_view text);
void add_rules(Element body, const RuleFile& rules);
void add_closing(Element body, const std::vector<std::string>& assumed,
                 const bundle::Manifest& manifest, const RuleFile& rules);

}  // namespace etagap::report
