// From one type to another, and from one language to another.
#include "languages/lowscript/library/library.h"
#include "languages/lowscript/printing.h"
#include "languages/lowscript/semantics.h"
#include "library/polyglot.h"

namespace quintet::lowscript {
namespace {

Value num(std::optional<Value> value) {
  if (value && value->is_any(kNumberTags)) return *value;
  if (!value || !value->is(Tag::String)) return Value::nil();
  const std::optional<Number> number = read_number(value->as<String>()->view());
  return number ? to_value(*number) : Value::nil();
}

Value str(Vm& vm, std::optional<Value> value) {
  if (value && value->is(Tag::String)) return *value;
  return new_string(vm.heap(), text_of(value.value_or(Value::nil())));
}

String* type(Vm& vm, std::optional<Value> value) {
  return vm.semantics<LowScriptSemantics>().name_of_type(vm.heap(), value.value_or(Value::nil()));
}

constexpr Native kRows[] = {
    define<num>({.name = "num",
                 .parameters = "value",
                 .result = "number|null",
                 .summary = "Reads a decimal, hexadecimal or binary number from a string. A number stays as it is, and "
                            "all else gives null.",
                 .example = R"(line(num(" 2.5e2 ")) line(num("12px")))",
                 .output = "250\nnull"}),
    define<str>({.name = "str",
                 .parameters = "value",
                 .result = "string",
                 .summary = "The text that `line` would print.",
                 .example = "line(str(1 / 8).length)",
                 .output = "5"}),
    define<type>({.name = "type",
                  .parameters = "value",
                  .result = "string",
                  .summary = "The name of a value's type; for an instance or a class, the name of the class.",
                  .example = "line(type([1, 2]))",
                  .output = "set"}),
    define<call_other_language>(
        {.name = "polyglot",
         .parameters = "path, name, arguments",
         .result = "any",
         .summary =
             "Loads a file in any of Quintet's languages, once, and calls its function with a list of arguments.",
         .example = R"(line(polyglot("money.lav", "price", [3])))"}),
};

}  // namespace

constexpr Topic kConversionTopic("Conversions", kRows);

}  // namespace quintet::lowscript
