// Values to JSON and back.
#include "library/json.h"
#include "base/numbers.h"
#include "base/utf8.h"
#include "languages/lavendeux/conversions.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/printing.h"
#include "library/json_values.h"

namespace quintet::lavendeux {
namespace {

class ValueReader final : public JsonValueReader {
 public:
  using JsonValueReader::JsonValueReader;

 private:
  Value make_number(std::string_view digits) override {
    if (const std::optional<int64_t> whole = parse_integer(digits)) return Value::integer(*whole);
    if (const std::optional<uint64_t> large = parse_unsigned(digits)) return make_integer(*large, Type::U64);
    return make_float(parse_double(digits).value_or(0));
  }

  Value make_string(std::string_view text) override {
    if (!is_valid_utf8(text)) fail("a string in the JSON has half of a surrogate pair, which is no character");
    return new_string(heap(), text);
  }

  Value make_array(Values elements) override { return new_array(heap(), elements); }

  Value make_object(Values parts) override {
    Map* object = new_object(heap(), parts.size() / 2);
    for (size_t index = 0; index < parts.size(); index += 2) put(heap(), object, parts[index], parts[index + 1]);
    return object;
  }
};

class ValueWriter {
 public:
  ValueWriter(Vm& vm, JsonWriter::Layout layout) : vm_(vm), json_(vm, layout) {}

  std::string text_for(Value value) {
    write(value);
    return json_.take_text();
  }

 private:
  // The JsonWriter bounds the depth.
  void write(Value value) {
    if (value.is(Tag::Nil)) return json_.literal("null");
    switch (type_of(value)) {
      case Type::Currency:
      case Type::String: return json_.string(to_string(vm_, value)->view());
      case Type::Range:
      case Type::Array: return write_array(*to_array(vm_, value));
      case Type::Object: return write_object(*in_key_order(vm_.heap(), value.as<Map>()));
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
};

std::string to_json(Vm& vm, Value value) { return ValueWriter(vm, JsonWriter::Layout::Compact).text_for(value); }

Value from_json(Vm& vm, std::string_view text) { return ValueReader(vm, new_string(vm.heap(), "")).read(text); }

// Going through the text makes all keys strings, and all fractions floats. Nil keeps a null until it is written again.
std::string pretty_json(Vm& vm, Value value) {
  ValueReader reader(vm, Value::nil());
  const String* text = value.is(Tag::String) ? value.as<String>() : new_string(vm.heap(), to_json(vm, value));
  const Value document = reader.read(text->view());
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
