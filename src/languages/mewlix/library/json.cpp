// The walks between Mewlix's values and the shared JSON reader and writer.
#include <bit>
#include <cmath>
#include <utility>

#include "base/machine_stack.h"
#include "base/numbers.h"
#include "languages/mewlix/library/library.h"
#include "languages/mewlix/printing.h"
#include "languages/mewlix/properties.h"
#include "library/json.h"
#include "library/text.h"

namespace quintet::mewlix {
namespace {

class ValueWriter {
 public:
  explicit ValueWriter(Vm& vm) : vm_(vm) {}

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

  const std::string& text() const { return json_.text(); }

 private:
  void write_array(const Link* shelf) {
    json_.begin_array();
    for (const Value item : *items_as_tuple(vm_.heap(), shelf)) write_part(item);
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
      write_part(field[1]);
    }
    json_.end_object();
    watched_ = outer;
    --depth_;
  }

  void write_part(Value value) {
    check_machine_stack();
    write(value);
    // A small value whose parts are shared can have a text of any length.
    growth_.check();
  }

  Vm& vm_;
  JsonWriter json_;
  TextGrowth growth_{vm_, json_.text()};
  const Record* watched_ = nullptr;
  size_t depth_ = 0;
};

class ValueReader final : public JsonListener {
 public:
  explicit ValueReader(Vm& vm) : heap_(vm.heap()), empty_box_(box_shape(vm, {})), stack_(new_list(heap_, Tag::List)) {}

  Value result() const { return (*stack_)[0]; }

 private:
  static constexpr size_t kMostKeysOfRecord = 32;

  void null() override { push(Value::nil()); }
  void boolean(bool truth) override { push(Value::boolean(truth)); }
  void number(std::string_view digits) override { push(Value::floating(parse_double(digits).value_or(0))); }
  void string(std::string_view text) override { push(new_string(heap_, text)); }
  void array(size_t count) override { replace(count, new_links(heap_, last(count))); }
  void object(size_t count) override {
    Record* box = new_record(heap_, empty_box_);
    const Values parts = last(2 * count);
    for (size_t i = 0; i < parts.size(); i += 2) {
      // With interned keys, small objects that are alike share a shape.
      auto* key = parts[i].as<String>();
      set_field(heap_, box, count <= kMostKeysOfRecord ? intern(heap_, key->view()) : key, parts[i + 1]);
    }
    replace(parts.size(), box);
  }

  void push(Value value) { push_back(heap_, stack_, value); }
  Values last(size_t count) const { return stack_->values().from(stack_->size - count); }
  void replace(size_t count, Value value) {
    truncate(stack_, stack_->size - count);
    push(value);
  }

  Heap& heap_;
  Shape* empty_box_;
  List* stack_;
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
  return writer.text();
}

Value from_json(Vm& vm, std::string_view text) {
  ValueReader reader(vm);
  read_json(text, reader);
  return reader.result();
}

}  // namespace quintet::mewlix
