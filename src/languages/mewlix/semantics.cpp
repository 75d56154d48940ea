// The traits of Mewlix's values, and the hooks for calls, loops and errors.
#include "languages/mewlix/semantics.h"

#include <vector>

#include "base/utf8.h"
#include "languages/mewlix/errors.h"
#include "languages/mewlix/library/library.h"
#include "languages/mewlix/printing.h"

namespace quintet::mewlix {
namespace {

constexpr Traits kTraits = {
    .division = Traits::Division::Float,
    .only_floats = true,
    .walks_text = true,
    .orders_text = true,
    .text_unit = TextUnit::Utf16,
    .equal_by_identity = kFunctionTags | tag_set(Tag::Record, Tag::Shape, Tag::Foreign),
    .measurable = tag_set(Tag::String, Tag::Link, Tag::List),
    .always_false = tag_set(Tag::Nil),
    .always_true = ~tag_set(Tag::Undefined, Tag::Nil, Tag::Bool),
};

// Library functions take any number of arguments, like a program's own.
Value call_fitted(Vm& vm, const Native& function, Values arguments) {
  std::vector<Value> fitted(arguments.begin(), arguments.end());
  fitted.resize(fitted.size() < function.required ? function.required : function.most, Value::nil());
  return vm.apply(Value::native(function), {fitted.data(), fitted.size()});
}

}  // namespace

Runtime::Runtime() : Semantics(kTraits), show_meow(print_line) {}

void Runtime::trace(Tracer& tracer) const {
  for (const Value value : kept_) tracer.mark(value);
}

// A table's keys are normalised first, so the same key has the same bits.
uint32_t Runtime::hash_key(Value key) { return hash_bits(key.payload()); }

bool Runtime::same_key(Value /*left*/, Value /*right*/) { return false; }

Value Runtime::call(Vm& vm, Value callee, Values arguments) {
  if (callee.is(Tag::Native)) return call_fitted(vm, callee.as_native(), arguments);
  const Shape* clowder = callee.to<Shape>();
  raise_with_help(ErrorId::External, concat("only a function can be called, and this is ", type_phrase(callee)),
                  clowder != nullptr ? concat("make an instance with 'new ", clowder->name->view(), "()'") : "");
}

Value Runtime::convert_argument(Vm& /*vm*/, const Native& function, size_t index, Value argument, TagSet wanted) {
  fail_argument(function, index, argument, wanted);
}

void Runtime::append_text(Vm& vm, std::string& text, Value value) { mewlix::append_text(vm, text, value); }

Value Runtime::next(Vm& vm, Value subject, Value& position) {
  const String* string = subject.to<String>();
  if (string == nullptr) {
    raise_with_help(ErrorId::TypeMismatch,
                    concat("'chase after' needs a shelf or a string, not ", type_phrase(subject)),
                    subject.is(Tag::Float)    ? "std.count(first, last) gives a shelf of numbers"
                    : subject.is(Tag::Record) ? "'claw at' gives a shelf of the keys and values of a box"
                                              : "");
  }
  const std::string_view rest = string->view().substr(static_cast<size_t>(position.as_int()));
  if (rest.empty()) return Value::undefined();
  const std::string_view character = rest.substr(0, utf8_length(rest[0]));
  position = Value::integer(position.as_int() + static_cast<int64_t>(character.size()));
  return new_string(vm.heap(), character);
}

void Runtime::fail_undefined(Vm& /*vm*/, String* name) { raise(ErrorId::External, unready_message(name->view())); }

Value Runtime::caught(Vm& vm, const ScriptError& error) { return keep_error(vm, error); }

std::string unready_message(std::string_view name) {
  return concat("'", name, "' is used before its declaration has run");
}

}  // namespace quintet::mewlix
