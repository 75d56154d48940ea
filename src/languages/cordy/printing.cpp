#include "languages/cordy/printing.h"

#include "base/numbers.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "languages/cordy/complex.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/rational.h"
#include "languages/cordy/structs.h"
#include "library/printer.h"
#include "library/text.h"

namespace quintet::cordy {
namespace {

constexpr Punctuation kList = {.open = "[", .close = "]", .circular = "[...]"};
constexpr Punctuation kVector = {.open = "(", .close = ")", .circular = "(...)"};
constexpr Punctuation kBraces = {.open = "{", .close = "}", .circular = "{...}"};
constexpr Punctuation kFields = {.open = "(", .close = ")", .after_key = "=", .circular = "(...)"};
constexpr Punctuation kEnumerate = {.open = "enumerate(", .close = ")"};

// Whether it would be lost to the eye: a control, a blank other than the space, or a mark that joins its neighbour.
bool needs_code(char32_t character) {
  if (character < 0x80) return character < ' ' || character == 0x7F;
  return !unicode::is_visible(character) || unicode::display_width(character) == 0;
}

void append_with_escapes(std::string& out, std::string_view text, bool escapes_apostrophe) {
  for (size_t offset = 0; offset < text.size();) {
    const size_t start = offset;
    const char32_t character = decode_utf8(text, offset);
    switch (character) {
      case '\n': out += "\\n"; break;
      case '\r': out += "\\r"; break;
      case '\t': out += "\\t"; break;
      case '\0': out += "\\0"; break;
      case '\\': out += "\\\\"; break;
      case '"': out += "\\\""; break;
      case '\'': out += escapes_apostrophe ? "\\'" : "'"; break;
      default:
        if (needs_code(character)) {
          out += concat("\\u{", unsigned_to_text(character, 16), "}");
        } else {
          out += text.substr(start, offset - start);
        }
    }
  }
}

void append_complex(std::string& out, Gaussian number) {
  const int64_t imaginary = number.signed_imaginary();
  out += number.real == 0 ? concat(imaginary, "i")
                          : concat(number.signed_real(), imaginary < 0 ? " - " : " + ", magnitude(imaginary), "i");
}

void append_range(std::string& out, const Range& range) {
  out += range.length == 0 ? "range(empty)" : concat("range(", range.start, ", ", range.stop, ", ", range.step, ")");
}

void append_slice(std::string& out, const SliceBounds& bounds) {
  const auto part = [](Value bound) { return bound.is(Tag::Nil) ? std::string() : concat(bound.as_int()); };
  out += concat("[", part(bounds.start), ":", part(bounds.stop), bounds.step.is(Tag::Nil) ? "" : ":", part(bounds.step),
                "]");
}

void append_type(std::string& out, const Shape* type) {
  out += concat(is_module(type) ? "module " : "struct ", type->name->view());
  if (is_module(type)) return;
  out += '(';
  for (size_t slot = 0; slot < type->field_count(); ++slot) {
    out += concat(slot > 0 ? ", " : "", type->field_name(slot).as<String>()->view());
  }
  out += ')';
}

// A function that has a name is called by that alone in its str.
void append_function(std::string& out, Value function, bool as_repr) {
  while (true) {
    if (const auto* partial = function.to<Partial>()) {
      function = partial->function;
    } else if (const auto* memoized = function.to<Memoized>()) {
      out += "@memoize ";
      function = memoized->function;
      as_repr = true;
    } else {
      break;
    }
  }
  if (const auto* closure = function.to<Closure>()) {
    out += as_repr ? closure->details().as<String>()->view() : closure->name();
  } else if (function.is(Tag::Native)) {
    const Native& native = function.as_native();
    out += as_repr ? concat("fn ", native.name, "(", native.parameters, ")") : native.name;
  } else if (const auto* type = function.to<Shape>()) {
    append_type(out, type);
  } else if (const auto* slice = function.to<Slice>()) {
    append_slice(out, slice->bounds);
  } else {
    out += "(->)";
  }
}

class ValuePrinter final : public Printer {
 public:
  enum class Style : uint8_t { Str, Repr };

  // Nothing more is begun once the text is longer than `limit`.
  ValuePrinter(Vm& vm, std::string& out, Style style, size_t limit = SIZE_MAX)
      : Printer(vm, out), style_(style), limit_(limit) {}

 private:
  void write(Value value, Role role) override {
    if (out().size() > limit_) return;
    const bool as_repr = style_ == Style::Repr || role != Role::Whole;
    switch (type_of(value)) {
      case ValueType::Bool: out() += value.as_bool() ? "true" : "false"; break;
      case ValueType::Int: append_integer(out(), value.as_int()); break;
      case ValueType::Complex: append_complex(out(), value.as<Complex>()->number); break;
      case ValueType::Rational: rational::append_text(vm(), out(), value); break;
      case ValueType::Str: write_string(value.as<String>()->view(), role); break;
      case ValueType::List: descend(value, Parts::elements(value.as<List>()), kList); break;
      case ValueType::Vector: descend(value, Parts::elements(value.as<Tuple>()), kVector); break;
      case ValueType::Set: descend(value, Parts::keys(value.as<Map>()), kBraces); break;
      case ValueType::Dict: descend(value, Parts::entries(value.as<Map>()), kBraces); break;
      case ValueType::Heap: descend(value, Parts::elements(value.as<MinHeap>()->items), kList); break;
      case ValueType::Range: append_range(out(), *value.as<Range>()); break;
      case ValueType::Enumerate: write_enumerate(value.as<Enumerate>()); break;
      case ValueType::Instance: write_instance(value.as<Record>()); break;
      case ValueType::Function: append_function(out(), value, as_repr); break;
      default: out() += "nil";
    }
  }

  void write_string(std::string_view text, Role role) {
    if (role == Role::Key && is_inside(kFields)) {
      out() += text;
      return;
    }
    out() += '\'';
    append_by_blocks(vm(), out(), limit_ < text.size() ? first_code_points(text, limit_) : text,
                     [&](std::string_view block) { append_with_escapes(out(), block, style_ == Style::Repr); });
    out() += '\'';
  }

  void write_enumerate(Enumerate* enumerate) {
    descend(enumerate, Parts::elements(new_tuple(vm().heap(), {&enumerate->source, 1})), kEnumerate);
  }

  void write_instance(const Record* instance) {
    out() += instance->shape->name->view();
    descend(instance, Parts::fields(instance), kFields);
  }

  Style style_;
  size_t limit_;
};

}  // namespace

void append_str(Vm& vm, std::string& out, Value value) {
  if (const auto* string = value.to<String>()) {
    append_checked(vm, out, string->view());
  } else if (value.is(Tag::Int)) {
    append_integer(out, value.as_int());
  } else {
    ValuePrinter(vm, out, ValuePrinter::Style::Str).print(value);
  }
}

void append_repr(Vm& vm, std::string& out, Value value) {
  ValuePrinter(vm, out, ValuePrinter::Style::Repr).print(value);
}

String* to_str(Vm& vm, Value value) {
  if (auto* string = value.to<String>()) return string;
  std::string text;
  append_str(vm, text, value);
  return new_string(vm.heap(), text);
}

std::string brief_repr(Vm& vm, Value value) {
  constexpr size_t kMostCharacters = 100;
  constexpr size_t kMostBytes = 4 * kMostCharacters;
  std::string text;
  ValuePrinter(vm, text, ValuePrinter::Style::Repr, kMostBytes).print(value);
  return abbreviated(text, kMostCharacters);
}

}  // namespace quintet::cordy
