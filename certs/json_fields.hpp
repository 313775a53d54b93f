#pragma once

#include <algorithm>

#include "etagap/base/strict_json.hpp"
#include "etagap/certs/problem.hpp"

// Fields that certificates and manifests spell alike.
namespace etagap {

/// Applies `parse` to a JSON string, and blames that string's line for any error.
template <class Parse>
auto parse_string(const JsonValue& json, const Parse& parse) {
  const std::string& text = json.string();
  try {
    return parse(text);
  } catch (const InputError& error) {
    json.refuse(error.what());
  }
}

template <class Enum>
Enum read_name(const JsonValue& json) {
  return parse_string(json, [](const std::string& text) { return parse_name<Enum>("name", text); });
}

inline Method read_method(const JsonValue& json) {
  return {read_name<Rule>(json["rule"]), read_name<Model>(json["model"]),
          read_name<Rates>(json["rates"])};
}

/// The place of the file's `format` among `formats`, from 1.
inline int read_version(const JsonValue& json, std::span<const std::string_view> formats) {
  const auto found = std::ranges::find(formats, json["format"].string());
  if (found == formats.end()) {
    json["format"].refuse("unknown version " + in_quotes(json["format"].string()) +
                          "; this program reads up to " + std::string(formats.back()));
  }
  return static_cast<int>(found - formats.begin()) + 1;
}

}  // namespace etagap
