#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace etagap {

/// A JSON value that knows its line. Each accessor throws an InputError if the type is another.
class JsonValue {
 public:
  enum class Type : std::uint8_t { null, boolean, number, string, array, object };

  /// Refuses duplicate keys, trailing bytes, and nesting or size past the limits.
  /// `file` must outlive the value.
  static JsonValue parse(std::string bytes, const std::string_view& file,
                         std::size_t most_keys = 16);

  [[nodiscard]] bool is_null() const { return type_ == Type::null; }
  [[nodiscard]] bool is_boolean() const { return type_ == Type::boolean; }
  [[nodiscard]] bool is_list() const { return type_ == Type::array; }
  [[nodiscard]] bool is_object() const { return type_ == Type::object; }
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] const std::string& key() const { return key_; }
  /// A string, or a number as it was written; empty for any other type.
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const std::string& string() const;
  [[nodiscard]] std::size_t count(std::size_t least = 1) const;
  [[nodiscard]] const std::vector<JsonValue>& items() const;
  [[nodiscard]] const std::vector<JsonValue>& items(std::size_t exactly) const;
  [[nodiscard]] const std::vector<JsonValue>& members() const;
  [[nodiscard]] const JsonValue& operator[](std::string_view key) const;
  /// Null if there is no such key.
  [[nodiscard]] const JsonValue* find(std::string_view key) const;

  /// Refuses any key but these. A missing one is found when it is asked for.
  void allow_only(std::span<const std::string_view> keys) const;
  void allow_only(std::initializer_list<std::string_view> keys) const {
    allow_only({keys.begin(), keys.size()});
  }

  [[noreturn]] void refuse(std::string_view cause) const;

 private:
  friend class JsonBuilder;
  void require(Type type) const;

  Type type_ = Type::null;
  std::uint32_t line_ = 1;
  const std::string_view* file_ = nullptr;
  std::string key_, text_;
  std::vector<JsonValue> children_;
};

}  // namespace etagap
