// `str` shows a set only by its address; `format` shows what is in it, to any depth.
#include "languages/lowscript/printing.h"

#include "base/concat.h"
#include "base/numbers.h"
#include "languages/lowscript/sets.h"
#include "languages/lowscript/values.h"
#include "library/printer.h"
#include "library/text.h"
#include "vm/vm.h"

namespace quintet::lowscript {
namespace {

std::string address_text(Value value) {
  const std::string address = concat("0x", unsigned_to_text(value.payload(), 16));
  if (value.to<File>() != nullptr) return concat("file (", address, ")");
  std::string_view kind = type_name(value);
  if (value.is(Tag::Record)) kind = "instance";
  if (value.is(Tag::Shape)) kind = "class";
  return concat("{", kind, ":", address, "}");
}

class SetPrinter final : public Printer {
 public:
  SetPrinter(Vm& vm, std::string& out, bool with_keys) : Printer(vm, out), with_keys_(with_keys) {}

 private:
  void write(Value value, Role /*role*/) override {
    static constexpr Punctuation kBrackets = {.open = "[", .close = "]"};
    if (value.is_any(kSetTags)) return descend(value, parts_of(value), kBrackets);
    if (!value.is(Tag::String)) return append_text(out(), value);
    out() += '\'';
    append_checked(vm(), out(), value.as<String>()->view());
    out() += '\'';
  }

  Parts parts_of(Value set) const {
    if (set.is(Tag::Table))
      return with_keys_ ? Parts::entries(in_key_order(vm(), set)) : Parts::values(in_key_order(vm(), set));
    const List& list = *set.as<List>();
    if (!with_keys_) return Parts::elements(&list);
    // A Tuple holds no counts, so printing makes no later change copy an element.
    Tuple* pairs = allocate_tuple(vm().heap(), 2 * size_t{list.size});
    for (size_t i = 0; i < list.size; ++i) {
      pairs->items[2 * i] = Value::integer(static_cast<int64_t>(i));
      pairs->items[2 * i + 1] = list[i];
    }
    return Parts::pairs(pairs);
  }

  bool with_keys_;
};

}  // namespace

void append_text(std::string& text, Value value) {
  switch (value.tag()) {
    case Tag::Nil: text += "null"; break;
    case Tag::Bool: text += value.as_bool() ? "true" : "false"; break;
    case Tag::Int: append_integer(text, value.as_int()); break;
    case Tag::Float: append_float(text, value.as_float()); break;
    case Tag::String: text += value.as<String>()->view(); break;
    default: text += address_text(value);
  }
}

std::string text_of(Value value) {
  std::string text;
  append_text(text, value);
  return text;
}

std::string quoted_text(Value value) {
  constexpr size_t kLongest = 200;
  if (!value.is(Tag::String)) return text_of(value);
  return concat("'", abbreviated(value.as<String>()->view(), kLongest), "'");
}

std::string format_set(Vm& vm, Value set, bool with_keys) {
  std::string text;
  SetPrinter(vm, text, with_keys).print(set);
  return text;
}

}  // namespace quintet::lowscript
