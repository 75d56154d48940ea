// The printed form of values.
#include "languages/sls/printing.h"

#include <cmath>

#include "base/numbers.h"
#include "base/utf8.h"
#include "library/printer.h"
#include "library/text.h"

namespace quintet::sls {
namespace {

void append_float(std::string& out, double real, Kind kind) {
  if (!std::isfinite(real)) {
    out += std::isnan(real) ? "NaN" : real < 0 ? "-inf" : "inf";
    return;
  }
  const FloatDigits digits = kind == Kind::F32 ? shortest_digits(static_cast<float>(real)) : shortest_digits(real);
  if (digits.exponent < -4 || digits.exponent >= 16) {
    out += concat(digits.significand(), "e", digits.exponent);
    return;
  }
  const std::string plain = digits.positional();
  out += plain;
  if (plain.find('.') == std::string::npos) out += ".0";
}

void append_text(Vm& vm, std::string& out, std::string_view text, char quote, Quoting quoting) {
  if (quoting == Quoting::Bare) return append_checked(vm, out, text);
  const char special[] = {'\n', '\r', '\t', '\0', '\\', quote};
  out += quote;
  append_escaped(vm, out, text, {special, sizeof(special)});
  out += quote;
}

bool is_plain(Value value) { return !value.is(Tag::Array) && !is_instance(value); }

void append_plain(Vm& vm, std::string& out, Value value, Quoting quoting) {
  char bytes[4];
  switch (const Kind kind = primitive_kind(value)) {
    case Kind::U64: out += unsigned_to_text(value.payload()); break;
    case Kind::F32:
    case Kind::F64: return append_float(out, value.as_float(), kind);
    case Kind::Bool: out += value.as_bool() ? "true" : "false"; break;
    case Kind::Char: return append_text(vm, out, {bytes, encode_utf8(value.as_char(), bytes)}, '\'', quoting);
    case Kind::String: return append_text(vm, out, value.as<String>()->view(), '"', quoting);
    case Kind::Identifier: out.append("::").append(value.as<Identifier>()->name->view()); break;
    case Kind::TokenString: out += value.as<Block>()->spelling(); break;
    case Kind::Callable: out += "<lambda>"; break;
    default: return append_integer(out, value.as_int());
  }
}

class ValuePrinter final : public Printer {
 public:
  using Printer::Printer;

 private:
  void write(Value value, Role role) override {
    static constexpr Punctuation kArray = {.open = "[", .close = "]", .between = " "};
    if (value.is(Tag::Array)) return descend(value, Parts::elements(value.as<List>()), kArray);
    if (is_instance(value)) return write_instance(value);
    append_plain(vm(), out(), value, role == Role::Element ? Quoting::AsInContainers : Quoting::Bare);
  }

  void write_instance(Value value) {
    static constexpr Punctuation kFields = {.open = " { ", .close = " }"};
    static constexpr Punctuation kPayload = {.open = "(", .close = ")", .between = " "};
    Runtime& runtime = runtime_of(vm());
    const OuterType& type = runtime.type_of(value);
    if (const Function* own = runtime.definitions().method(Word::ToStr).own_implementation(type)) {
      const Value text = runtime.call_function(*own, value);
      out() += text.as<String>()->view();
      return;
    }
    const Record* record = value.as<Record>();
    out() += record->shape->name->view();
    if (record->size == 0) {
      if (type.kind == Kind::Struct) out() += " { }";
    } else if (type.kind == Kind::Struct) {
      descend(value, Parts::fields(record), kFields);
    } else {
      descend(value, Parts::elements(record), kPayload);
    }
  }
};

}  // namespace

void append_printed(Runtime& runtime, std::string& out, Value value, Quoting quoting) {
  if (is_plain(value)) return append_plain(runtime.vm(), out, value, quoting);
  ValuePrinter(runtime.vm(), out).print(value);
}

std::string describe_value(Runtime& runtime, Value value) {
  constexpr size_t kLongestShown = 40;
  const std::string& type = runtime.type_of(value).name;
  if (!is_plain(value) || value.to<Block>() != nullptr) return concat("a value of type ", type);
  std::string text;
  if (const String* string = value.to<String>()) {
    append_text(runtime.vm(), text, first_code_points(string->view(), kLongestShown), '"', Quoting::AsInContainers);
  } else {
    append_plain(runtime.vm(), text, value, Quoting::AsInContainers);
  }
  return concat("the ", type, " ", abbreviated(text, kLongestShown));
}

}  // namespace quintet::sls
