// Scalars are written directly, and only arrays and objects need the shared printer's walk.
#include "languages/lavendeux/printing.h"

#include <cstdint>

#include "base/concat.h"
#include "base/numbers.h"
#include "languages/lavendeux/values.h"
#include "library/printer.h"
#include "library/text.h"

namespace quintet::lavendeux {
namespace {

void append_float(std::string& out, double number) {
  const std::string digits = shortest_digits(number == 0 ? 0.0 : number).positional();
  out += digits;
  if (digits.find('.') == std::string::npos) out += ".0";
}

// Anything but a string, an array or an object.
void append_flat(std::string& out, Value value) {
  switch (type_of(value)) {
    case Type::Bool: out += value.as_bool() ? "true" : "false"; break;
    case Type::U64: out += unsigned_to_text(value.payload()); break;
    case Type::Float: append_float(out, value.as_float()); break;
    case Type::Fixed:
    case Type::Currency: append_currency(out, as_currency(value)); break;
    case Type::Range: out += concat(value.as<Range>()->first, "..", value.as<Range>()->last); break;
    default: append_integer(out, value.as_int());
  }
}

class CollectionPrinter final : public Printer {
 public:
  // Once the text has `enough` bytes, only its closing is written.
  CollectionPrinter(Vm& vm, std::string& out, size_t enough = SIZE_MAX) : Printer(vm, out), enough_(enough) {}

 private:
  void write(Value value, Role /*role*/) override {
    static constexpr Punctuation kArray = {.open = "[", .close = "]"};
    static constexpr Punctuation kObject = {.open = "{", .close = "}"};
    if (out().size() >= enough_) return;
    if (value.is(Tag::Array)) return descend(value, Parts::elements(value.as<List>()), kArray);
    if (value.is(Tag::Table))
      return descend(value, Parts::entries(in_key_order(vm().heap(), value.as<Map>())), kObject);
    if (!value.is(Tag::String)) return append_flat(out(), value);
    out() += '"';
    append_escaped_string(vm(), out(), value.as<String>()->view().substr(0, enough_));
    out() += '"';
  }

  size_t enough_;
};

}  // namespace

void append_text(Vm& vm, std::string& out, Value value) {
  if (value.is_counted()) return CollectionPrinter(vm, out).print(value);
  if (const String* text = value.to<String>()) return append_checked(vm, out, text->view());
  append_flat(out, value);
}

std::string text_of(Vm& vm, Value value) {
  std::string text;
  append_text(vm, text, value);
  return text;
}

void append_escaped_string(Vm& vm, std::string& out, std::string_view text) {
  append_escaped(vm, out, text, "\\\"\n\r\t");
}

std::string brief_text_of(Vm& vm, Value value) {
  constexpr size_t kLongest = 200;
  constexpr size_t kMostBytesInCharacter = 4;
  std::string text;
  CollectionPrinter(vm, text, (kLongest + 1) * kMostBytesInCharacter).print(value);
  return abbreviated(text, kLongest);
}

std::string a_value_of(Value value) {
  const Type type = type_of(value);
  if (type == Type::Fixed) return "a fixed number";
  if (type == Type::Currency) return "a currency amount";
  const std::string_view name = type_name(type);
  return concat(name[0] == 'a' || name[0] == 'i' || name[0] == 'o' ? "an " : "a ", name);
}

}  // namespace quintet::lavendeux
