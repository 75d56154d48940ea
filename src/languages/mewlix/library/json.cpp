// The walks between Mewlix's values and the shared JSON reader and writer.
#include <bit>
#include <cmath>
#include <utility>

#include "base/numbers.h"
#include "languages/mewlix/library/library.h"
#include "languages/mewlix/printing.h"
#include "languages/mewlix/properties.h"
#include "languages/mewlix/strings.h"
#include "library/json.h"
#include "library/json_values.h"

namespace quintet::mewlix {
namespace {

class ValueWriter {
 public:
  explicit ValueWriter(Vm& vm) : vm_(vm), json_(vm) {}

  // The JsonWriter bounds the depth.
  void write(Value value) {
    switch (type_of(value)) {
      case Type::Boolean: return json_.literal(value.as_bool() ? "true" : "false");
      case Type::Number: return json_.literal(std::isfinite(value.as_float()) ? number_text(value.as_float()) : "null");
      case Type::String: return json_.string(value.as<String>()->view());
      case Type::CatFruit: return write((*value.as<Record>())[kFruitKey]);
      case Type::Shelf: return write_array(value.as<Link>());
      case Type::Box:
      case Type::Instance: return write_object(fields_of(vm_, value));
      default: return json_.literal("null");
    }
  }

  std::string take_text() { return json_.take_text(); }

 private:
  void write_array(const Link* shelf) {
    json_.begin_array();
    for (const Value item : *items_as_tuple(vm_.heap(), shelf)) write(item);
    json_.end_array();
  }

  void write_object(const Record* record) {
    // A cycle is found by comparing with one outer box, which is chosen anew each time that the depth doubles. The flag
    // for walks is not free to use: this may be called by the `purr` of something that is being printed.
    if (record == watched_) raise(ErrorId::External, "a box that holds itself cannot be written as JSON");
    const Record* outer = std::has_single_bit(++depth_) ? std::exchange(watched_, record) : watched_;
    json_.begin_object();
    const Sequence* fields = ordered_fields(vm_.heap(), record);
    for (const Value* field = fields->begin(); field != fields->end(); field += 2) {
      json_.key(field[0].as<String>()->view());
      write(field[1]);
    }
    json_.end_object();
    watched_ = outer;
    --depth_;
  }

  Vm& vm_;
  JsonWriter json_;
  const Record* watched_ = nullptr;
  size_t depth_ = 0;
};

class ValueReader final : public JsonValueReader {
 public:
  explicit ValueReader(Vm& vm) : JsonValueReader(vm, Value::nil()), empty_box_(box_shape(vm, {})) {}

 private:
  static constexpr size_t kMostKeysOfRecord = 32;

  Value make_number(std::string_view digits) override { return Value::floating(parse_double(digits).value_or(0)); }
  Value make_array(Values elements) override { return new_links(heap(), elements); }

  // Of two halves of a character, one may be escaped and the other not.
  Value make_string(std::string_view text) override {
    if (text.find('\xED') == std::string_view::npos) return new_string(heap(), text);
    return new_string(heap(), join_halves(std::string(text)));
  }

  Value make_object(Values parts) override {
    Record* box = new_record(heap(), empty_box_);
    // With interned keys, small objects that are alike share a shape.
    const bool is_small = parts.size() <= 2 * kMostKeysOfRecord;
    for (size_t i = 0; i < parts.size(); i += 2) {
      auto* key = parts[i].as<String>();
      set_field(heap(), box, is_small ? intern(heap(), key->view()) : key, parts[i + 1]);
    }
    return box;
  }

  Shape* empty_box_;
};

constexpr Native kRows[] = {
    define<to_json>({.name = "std.to_json",
                     .parameters = "value",
                     .result = "string",
                     .summary = "The value as JSON without blanks. A shelf is an array from the bottom up, a cat fruit "
                                "is its name, and what JSON cannot hold is `null`.",
                     .example = "meow std.to_json(📦 [at: [3, 4], next: nothing])",
                     .output = R"({"at":[3,4],"next":null})"}),
    define<from_json>({.name = "std.from_json",
                       .parameters = "text",
                       .result = "any",
                       .summary = "The value that strict JSON describes, made of shelves and boxes. Other text is "
                                  "error 8.",
                       .example = R"(meow paw at std.from_json('{"at": [3, 4]}').at)",
                       .output = "4"}),
};

}  // namespace

constexpr Topic kJsonTopic("std: JSON", kRows);

std::string to_json(Vm& vm, Value value) {
  ValueWriter writer(vm);
  writer.write(value);
  return writer.take_text();
}

Value from_json(Vm& vm, std::string_view text) { return ValueReader(vm).read(text); }

}  // namespace quintet::mewlix
