// Reading and writing are the library's.
#include "lsp/json_value.h"

#include <algorithm>

#include "base/numbers.h"
#include "base/utf8.h"
#include "library/json.h"

namespace quintet::lsp {

class Json::Builder final : public JsonListener {
 public:
  Json take() { return std::move(values_.back()); }

  void null() override { values_.emplace_back(); }
  void boolean(bool truth) override { values_.emplace_back(truth); }
  void number(std::string_view digits) override { values_.push_back(Json(Kind::Number, digits)); }
  void string(std::string_view text) override { values_.emplace_back(repair_utf8(text)); }
  void array(size_t count) override { gather(Kind::Array, count); }
  void object(size_t count) override { gather(Kind::Object, 2 * count); }

 private:
  void gather(Kind kind, size_t count) {
    Json whole(kind, "");
    for (size_t i = values_.size() - count; i < values_.size(); ++i) whole.items_.push_back(std::move(values_[i]));
    values_.resize(values_.size() - count);
    values_.push_back(std::move(whole));
  }

  std::vector<Json> values_;
};

Json::Json(Kind kind, std::string_view text) : kind_(kind), text_(text) {}
Json::Json() : Json(Kind::Null, "null") {}
Json::Json(bool truth) : Json(Kind::Bool, truth ? "true" : "false") {}
Json::Json(int number) : Json(Kind::Number, std::to_string(number)) {}
Json::Json(uint32_t number) : Json(Kind::Number, std::to_string(number)) {}
Json::Json(const char* text) : Json(Kind::String, text) {}
Json::Json(std::string_view text) : Json(Kind::String, text) {}
Json::Json(const std::string& text) : Json(Kind::String, text) {}
Json::Json(const std::vector<Json>& items) : kind_(Kind::Array), items_(items) {}
Json::Json(const Json& other) = default;
Json::Json(Json&& other) noexcept = default;
Json::~Json() = default;

Json& Json::operator=(Json other) noexcept {
  kind_ = other.kind_;
  text_.swap(other.text_);
  items_.swap(other.items_);
  return *this;
}

Json Json::object(std::initializer_list<Field> fields) {
  Json object(Kind::Object, "");
  for (const Field& field : fields) object.set(field.key, field.value);
  return object;
}

Json Json::numbers(const std::vector<uint32_t>& numbers) {
  Json array(Kind::Array, "[");
  for (const uint32_t number : numbers) {
    if (array.text_.size() > 1) array.text_ += ',';
    append_integer(array.text_, number);
  }
  array.text_ += ']';
  return array;
}

Json Json::parse(std::string_view text) {
  Builder builder;
  read_json(text, builder);
  return builder.take();
}

const Json* Json::find(std::string_view key) const {
  for (size_t i = 0; is(Kind::Object) && i < items_.size(); i += 2) {
    if (items_[i].text_ == key) return &items_[i + 1];
  }
  return nullptr;
}

const Json& Json::operator[](std::string_view key) const {
  static const Json nothing;
  const Json* value = find(key);
  return value != nullptr ? *value : nothing;
}

std::optional<uint32_t> Json::count() const {
  const std::optional<uint64_t> number = is(Kind::Number) ? parse_unsigned(text_) : std::nullopt;
  if (!number) return std::nullopt;
  return static_cast<uint32_t>(std::min<uint64_t>(*number, UINT32_MAX));
}

void Json::set(std::string_view key, Json value) {
  items_.emplace_back(key);
  items_.push_back(std::move(value));
}

std::string Json::serialize() const {
  JsonWriter writer;
  write(writer);
  return repair_utf8(writer.text());
}

void Json::write(JsonWriter& writer) const {
  if (is(Kind::String)) return writer.string(text_);
  if (!text_.empty()) return writer.literal(text_);
  if (is(Kind::Array)) {
    writer.begin_array();
    for (const Json& item : items_) item.write(writer);
    return writer.end_array();
  }
  writer.begin_object();
  for (size_t i = 0; i < items_.size(); i += 2) {
    writer.key(items_[i].text_);
    items_[i + 1].write(writer);
  }
  writer.end_object();
}

}  // namespace quintet::lsp
