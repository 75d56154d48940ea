#include "languages/lowscript/primitives.h"

#include "languages/lowscript/operators.h"
#include "languages/lowscript/printing.h"
#include "languages/lowscript/sets.h"
#include "languages/lowscript/values.h"
#include "library/table.h"
#include "runtime/record.h"

namespace quintet::lowscript::primitives {
namespace {

void fail_with_help(std::string_view message, std::string_view help) {
  throw_error(std::string(message), {}, std::string(help));
}

void refuse_operand(Value operand, std::string_view sign) { fail_not_bool(sign, operand); }

void check_types(Value value, std::string_view choice, std::string_view subject) {
  if (!fits(value, choice)) fail(subject, " must be <", choice, ">, not ", describe_type(value));
}

void check_redeclaration(Value present, String* choice, std::string_view name) {
  if (!present.is(Tag::String) || same_text(present.as<String>(), choice)) return;
  fail("the variable '", name, "' is <", present.as<String>()->view(), ">, and cannot be declared again as <",
       choice->view(), ">");
}

void check_variadic_limit(List* rest, int64_t limit, std::string_view function) {
  if (rest->size <= limit) return;
  fail("'", function, "' takes at most ", limit, " variadic argument", limit == 1 ? "" : "s", ", but got ", rest->size);
}

int64_t count_passes(Value count) {
  if (is_whole(count) && to_double(count) >= 0) return as_integer(count).value_or(INT64_MAX);
  fail("'repeat' needs a whole number that is not negative, not ",
       count.is_any(kNumberTags) ? text_of(count) : describe_type(count));
}

// The low half of Map::next_entry's cursor is a position.
Value key_before(Map* table, int64_t cursor) { return table->entries[static_cast<uint32_t>(cursor) - 1].key(); }

void put_literal_key(Vm& vm, Value& set, Value key, Value value) { put_key(vm.heap(), set, to_key(key), value); }

void replace(Value& slot, Value value) { store(slot, value); }

Shape* copy_class(Vm& vm, Shape* pattern) {
  std::vector<Value> names;
  for (size_t slot = 0; slot < pattern->field_count(); ++slot) names.push_back(pattern->field_name(slot));
  return new_shape(vm.heap(), Tag::Record, pattern->name, {names.data(), names.size()});
}

void complete_class(Vm& vm, Shape* shape, Value constructor, Values methods) {
  shape->extensible = true;
  shape->constructor = constructor.to<Closure>();
  shape->construction = constructor.is(Tag::Nil) ? Shape::Construction::FromFields : Shape::Construction::ByConstructor;
  for (size_t i = 0; i < methods.size(); i += 2) add_method(vm.heap(), shape, methods[i].as<String>(), methods[i + 1]);
}

}  // namespace

constexpr Native kFail = define<fail_with_help>({.name = "fail"});
constexpr Native kFailNotBool = define<refuse_operand>({.name = "fail_not_bool"});
constexpr Native kCheckTypes = define<check_types>({.name = "check_types"});
constexpr Native kCheckRedeclaration = define<check_redeclaration>({.name = "check_redeclaration"});
constexpr Native kCheckVariadicLimit = define<check_variadic_limit>({.name = "check_variadic_limit"});
constexpr Native kCountPasses = define<count_passes>({.name = "count_passes"});
constexpr Native kKeyBefore = define<key_before>({.name = "key_before"});
constexpr Native kPutKey = define<put_literal_key>({.name = "put_key"});
constexpr Native kReplace = define<replace>({.name = "replace"});
constexpr Native kCopyClass = define<copy_class>({.name = "copy_class"});
constexpr Native kCompleteClass = define<complete_class>({.name = "complete_class"});

}  // namespace quintet::lowscript::primitives
