#pragma once

#include <initializer_list>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <utility>

namespace etagap::report {

/// An element of an SVG, HTML or XML document. All text goes in as text, never as markup.
class Element {
 public:
  using Attributes = std::initializer_list<std::pair<const char*, std::string>>;

  explicit Element(pugi::xml_node node) : node_(node) {}

  /// Each returns the new child.
  Element add(const char* name, Attributes attributes = {});
  Element add_text(const char* name, std::string_view text, Attributes attributes = {});

  /// Each returns this element.
  Element text(std::string_view text);
  Element set(Attributes attributes);

 private:
  pugi::xml_node node_;
};

class Document {
 public:
  Element root() { return Element(document_); }
  [[nodiscard]] std::string as_xml() const;
  [[nodiscard]] std::string as_html();

 private:
  [[nodiscard]] std::string body() const;
  pugi::xml_document document_;
};

}  // namespace etagap::report
