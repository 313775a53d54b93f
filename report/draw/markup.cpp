#include "etagap/report/draw/markup.hpp"

#include <sstream>

#include "etagap/base/input_error.hpp"
#include "etagap/base/text.hpp"

namespace etagap::report {
namespace {

/// HTML reads <td/> as an opening tag, so empty elements are given an empty text.
void spell_out_end_tags(pugi::xml_node node) {
  const std::string_view name = node.name();
  if (node.type() != pugi::node_element || name == "svg" || name == "meta" || name == "br") {
    return;
  }
  if (node.first_child().empty()) {
    node.append_child(pugi::node_pcdata);
  }
  for (const pugi::xml_node child : node.children()) {
    spell_out_end_tags(child);
  }
}

}  // namespace

Element Element::add(const char* name, Attributes attributes) {
  return Element(node_.append_child(name)).set(attributes);
}

Element Element::add_text(const char* name, std::string_view text, Attributes attributes) {
  return add(name, attributes).text(text);
}

Element Element::text(std::string_view text) {
  std::string safe;
  for (const std::string_view line : split(text, '\n')) {
    safe += printable(line) + '\n';
  }
  safe.pop_back();
  node_.append_child(pugi::node_pcdata).set_value(safe.c_str());
  return *this;
}

Element Element::set(Attributes attributes) {
  for (const auto& [name, value] : attributes) {
    node_.append_attribute(name).set_value(printable(value).c_str());
  }
  return *this;
}

std::string Document::body() const {
  std::ostringstream stream;
  document_.save(stream, "", pugi::format_indent | pugi::format_no_declaration);
  return stream.str();
}

std::string Document::as_xml() const {
  return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + body();
}

std::string Document::as_html() {
  spell_out_end_tags(document_.document_element());
  return "<!DOCTYPE html>\n" + body();
}

}  // namespace etagap::report
