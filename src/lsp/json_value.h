// A JSON value as a tree, for the protocol's messages. Reading a part that isn't there gives null.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace quintet {
class JsonWriter;
}

namespace quintet::lsp {

class Json {
 public:
  enum class Kind : uint8_t { Null, Bool, Number, String, Array, Object };
  struct Field;

  // NOLINTBEGIN(*-explicit-*)
  Json();
  Json(bool truth);
  Json(int number);
  Json(uint32_t number);
  Json(const char* text);
  Json(std::string_view text);
  Json(const std::string& text);
  Json(const std::vector<Json>& items);
  // NOLINTEND(*-explicit-*)
  // Out of line, because messages are made in many places.
  Json(const Json& other);
  Json(Json&& other) noexcept;
  Json& operator=(Json other) noexcept;
  ~Json();

  static Json object(std::initializer_list<Field> fields);
  // A long array of numbers, which is kept as its text.
  static Json numbers(const std::vector<uint32_t>& numbers);
  // Throws ScriptError if `text` is not JSON.
  static Json parse(std::string_view text);

  bool is(Kind kind) const { return kind_ == kind; }
  bool is_true() const { return is(Kind::Bool) && text_ == "true"; }
  const Json* find(std::string_view key) const;
  const Json& operator[](std::string_view key) const;
  // Empty unless it is a string.
  std::string_view text() const { return is(Kind::String) ? std::string_view(text_) : ""; }
  // Only of a whole number that is not negative.
  std::optional<uint32_t> count() const;
  const std::vector<Json>& items() const { return items_; }

  void set(std::string_view key, Json value);
  std::string serialize() const;

 private:
  class Builder;

  Json(Kind kind, std::string_view text);
  void write(JsonWriter& writer) const;

  Kind kind_ = Kind::Null;
  // A string's contents, or how anything else that has no parts is spelt.
  std::string text_;
  // In an object, each key is followed by its value.
  std::vector<Json> items_;
};

struct Json::Field {
  std::string_view key;
  Json value;
};

}  // namespace quintet::lsp
