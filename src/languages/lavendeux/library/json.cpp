// Values to JSON and back.
#include "languages/lavendeux/library/json.h"

#include <vector>

#include "base/numbers.h"
#include "languages/lavendeux/conversions.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/printing.h"
#include "library/json.h"
#include "library/text.h"

namespace quintet::lavendeux {
namespace {

class ValueReader final : private JsonListener {
 public:
  ValueReader(Vm& vm, Value null) : vm_(vm), null_(null) {}

  Value read(std::string_view text) {
    read_json(text, *this);
    return stack_.back();
  }

 private:
  void null() override { push(null_); }
  void boolean(bool truth) override { push(Value::boolean(truth)); }

  void number(std::string_view digits) override {
    if (const std::optional<int64_t> whole = parse_integer(digits)) return push(Value::integer(*whole));
    if (const std::optional<uint64_t> large = parse_unsigned(digits)) return push(make_integer(*large, Type::U64));
    push(make_float(parse_double(digits).value_or(0)));
  }

  void string(std::string_view text) override {
    if (!is_valid_utf8(text)) fail("a string in the JSON has half of a surrogate pair, which is no character");
    push(new_string(vm_.heap(), text));
  }

  void array(size_t count) override { replace(count, new_array(vm_.heap(), top(count))); }

  void object(size_t count) override {
    const Values parts = top(2 * count);
    Map* object = new_object(vm_.heap(), count);
    for (size_t index = 0; index < parts.size(); index += 2) put(vm_.heap(), object, parts[index], parts[index + 1]);
    replace(parts.size(), object);
  }

  Values top(size_t count) { return {stack_.data() + (stack_.size() - count), count}; }

  void replace(size_t count, Value whole) {
    stack_.resize(stack_.size() - count);
    push(whole);
  }

  void push(Value value) {
    vm_.poll();
    if (stack_.size() == stack_.capacity()) vm_.heap().check_room(2 * stack_.size() * sizeof(Value));
    stack_.push_back(value);
  }

  Vm& vm_;
  Value null_;
  std::vector<Value> stack_;
};

class ValueWriter {
 public:
  ValueWriter(Vm& vm, JsonWriter::Layout layout) : vm_(vm), json_(layout), growth_(vm, json_.text()) {}

  std::string text_for(Value value) {
    write(value);
    return json_.text();
  }

 private:
  // The JsonWriter bounds the depth.
  void write(Value value) {
    growth_.check();
    if (value.is(Tag::Nil)) return json_.literal("null");
    switch (type_of(value)) {
      case Type::Currency:
      case Type::String: return json_.string(to_string(vm_, value)->view());
      case Type::Range:
      case Type::Array: return write_array(*to_array(vm_, value));
      case Type::Object: return write_object(*in_key_order(value.as<Map>()));
      default: return json_.literal(text_of(vm_, value));
    }
  }

  void write_array(const List& array) {
    json_.begin_array();
    for (const Value element : array) write(element);
    json_.end_array();
  }

  void write_object(const Map& object) {
    json_.begin_object();
    for (const Entry& entry : object) {
      json_.key(to_string(vm_, entry.key())->view());
      write(entry.value);
    }
    json_.end_object();
  }

  Vm& vm_;
  JsonWriter json_;
  TextGrowth growth_;
};

std::string to_json(Vm& vm, Value value) { return ValueWriter(vm, JsonWriter::Layout::Compact).text_for(value); }

Value from_json(Vm& vm, std::string_view text) { return ValueReader(vm, new_string(vm.heap(), "")).read(text); }

// Going through the text makes all keys strings, and all fractions floats. Nil keeps a null until it is written again.
std::string pretty_json(Vm& vm, Value value) {
  ValueReader reader(vm, Value::nil());
  const Value document =
      value.is(Tag::String) ? reader.read(value.as<String>()->view()) : reader.read(to_json(vm, value));
  return ValueWriter(vm, JsonWriter::Layout::Indented).text_for(document);
}

constexpr Native kFunctions[] = {
    define<to_json>(
        {.name = "to_json",
         .parameters = "value",
         .result = "string",
         .summary = "The value as JSON without blanks. Keys and currency become strings, and a range an array.",
         .example = "to_json({'price': $4.50, 'sizes': 8..10})",
         .output = "{\"price\":\"$4.50\",\"sizes\":[8,9,10]}"}),
    define<from_json>(
        {.name = "from_json",
         .parameters = "text:string",
         .result = "any",
         .summary =
             "The value that a JSON text describes, nested at most 10,000 deep. `null` becomes the empty string.",
         .example = "from_json('{\"tags\": [\"new\", null], \"stars\": 4.5}')",
         .output = "{\"stars\": 4.5, \"tags\": [\"new\", \"\"]}"}),
    define<pretty_json>(
        {.name = "prettyjson",
         .parameters = "value",
         .result = "string",
         .summary = "JSON with sorted keys and one element a line. A string is taken to be JSON text already.",
         .example = "prettyjson('{\"ok\":true,\"ids\":[7]}')",
         .output = "{\n  \"ids\": [\n    7\n  ],\n  \"ok\": true\n}"}),
};

}  // namespace

std::optional<Value> try_json(Vm& vm, std::string_view text, Value null) {
  try {
    return ValueReader(vm, null).read(text);
  } catch (const ScriptError&) {
    return std::nullopt;
  }
}

Topic json_functions() { return {"String", kFunctions}; }

}  // namespace quintet::lavendeux
