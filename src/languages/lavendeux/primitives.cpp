// Each primitive is a thin binding of an operator, a conversion or the state.
#include "languages/lavendeux/primitives.h"

#include "languages/lavendeux/comparison.h"
#include "languages/lavendeux/conversions.h"
#include "languages/lavendeux/hints.h"
#include "languages/lavendeux/indexing.h"
#include "languages/lavendeux/operators.h"
#include "languages/lavendeux/printing.h"
#include "languages/lavendeux/state.h"
#include "library/table.h"
#include "runtime/host.h"

namespace quintet::lavendeux::primitives {
namespace {

void print(Vm& vm, Value value) {
  std::string line = text_of(vm, value);
  line += '\n';
  vm.host().write(line);
}

void note_value(Vm& vm, Value value, int64_t begin, int64_t end) {
  state_of(vm).outline()->values.push_back(
      {{static_cast<uint32_t>(begin), static_cast<uint32_t>(end)}, text_of(vm, value)});
}

void raise(std::string_view message, std::string_view help) {
  throw_error(std::string(message), {}, std::string(help));
}

Value power(Vm& vm, Value left, Value right) { return arithmetic(vm, Infix::Power, left, right); }

bool identical(Vm& vm, Value left, Value right) {
  return type_of(left) == type_of(right) && compare_loosely(vm, left, right) == 0;
}

Value bitwise_by_code(Vm& vm, int64_t infix, Value left, Value right) {
  return bitwise(vm, static_cast<Infix>(infix), left, right);
}

bool match_by_code(Vm& vm, int64_t infix, Value subject, Value pattern) {
  return match(vm, static_cast<Infix>(infix), subject, pattern);
}

Value add_to(Vm& vm, Value& left, Value right) {
  store(left, add_reusing(vm, left, right));
  return left;
}

Value lesser(Vm& vm, Value left, Value right) { return is_before(vm, right, left) ? right : left; }

Value greater(Vm& vm, Value left, Value right) { return is_before(vm, right, left) ? left : right; }

bool is_same(Value left, Value right) { return left.is_identical(right); }

int64_t type_named(std::string_view name) {
  const std::optional<Type> type = find_type(name);
  if (!type) throw_error(concat("unknown type '", name, "'"), {}, help_for_type(name));
  return static_cast<int64_t>(*type);
}

bool has_type(Value value, int64_t type) { return belongs_to(type_of(value), static_cast<Type>(type)); }

Value cast_by_code(Vm& vm, Value value, int64_t type) { return cast(vm, value, static_cast<Type>(type)); }

template <Type kType>
Value cast_to(Vm& vm, Value value) {
  return cast(vm, value, kType);
}

template <Type kType>
constexpr Native wrapping_cast() {
  const auto tag = static_cast<uint32_t>(kScalarTags[static_cast<size_t>(kType)]);
  return define<cast_to<kType>>({.name = "as", .intrinsic = Intrinsic::WrapInteger, .details = tag});
}

// By `Type`, from U8 to Float.
constexpr Native kNumberCasts[] = {
    wrapping_cast<Type::U8>(),
    wrapping_cast<Type::I8>(),
    wrapping_cast<Type::U16>(),
    wrapping_cast<Type::I16>(),
    wrapping_cast<Type::U32>(),
    wrapping_cast<Type::I32>(),
    wrapping_cast<Type::U64>(),
    define<cast_to<Type::I64>>({.name = "as", .intrinsic = Intrinsic::TruncateToInt}),
    define<cast_to<Type::Float>>({.name = "as", .intrinsic = Intrinsic::ToFloat}),
};
constexpr Native kIntCast = define<cast_to<Type::Int>>({.name = "as", .intrinsic = Intrinsic::TruncateToInt});

Value convert_by_code(Vm& vm, Value value, int64_t type, std::string_view what) {
  try {
    return convert(vm, value, static_cast<Type>(type));
  } catch (ScriptError& error) {
    error.message = concat(what, ": ", error.message);
    throw;
  }
}

Value assign_by_code(Vm& vm, Value& target, int64_t infix, Value value) {
  assign_with(vm, static_cast<Infix>(infix), target, value);
  return target;
}

List* spread(Vm& vm, Value value, int64_t count) {
  if (!is_compound(type_of(value))) {
    List* copies = new_array(vm.heap(), static_cast<size_t>(count));
    while (copies->size < count) push_back(vm.heap(), copies, value);
    return copies;
  }
  if (const int64_t size = size_of(vm.heap(), value); size != count) {
    fail("cannot assign ", a_value_of(value), " of length ", size, " to ", count, count == 1 ? " target" : " targets");
  }
  return to_array(vm, value);
}

bool matches_case(Vm& vm, Value subject, Value pattern) {
  if (type_of(subject) != type_of(pattern)) {
    fail("this case is ", a_value_of(pattern), ", but the subject of the match is ", a_value_of(subject));
  }
  return strictly_equal(vm, subject, pattern);
}

void fail_no_case(Vm& vm, Value subject) {
  throw_error(concat("no case matches ", brief_text_of(vm, subject)), {}, "add a default case: _ => ...");
}

Value walkable(Vm& vm, Value subject) {
  if (subject.is(Tag::Table)) return keys_of(vm.heap(), subject.as<Map>());
  return type_of(subject) == Type::Range ? subject : to_array(vm, subject);
}

int64_t first_count(Value subject) { return subject.is(Tag::Array) ? 0 : subject.as<Range>()->first; }

int64_t last_count(Value subject) {
  return subject.is(Tag::Array) ? int64_t{subject.as()->size} - 1 : subject.as<Range>()->last;
}

// A loop may be cut short by an error, so a huge count is not trusted.
List* array_for_count(Vm& vm, int64_t first, int64_t last) {
  constexpr Int128 kMostTrusted = 1 << 24;
  const Int128 count = Int128{last} - first + 1;
  return new_array(vm.heap(), count <= kMostTrusted ? static_cast<size_t>(count) : 0);
}

List* array_for_items(Vm& vm, Value subject) { return array_for_count(vm, first_count(subject), last_count(subject)); }

Map* globals(Vm& vm) { return state_of(vm).globals(); }

void assign_global(Vm& vm, std::string_view name, Value value) { store(state_of(vm).global(name)->value, value); }

bool is_hidden(Vm& vm, String* name) { return state_of(vm).is_hidden_from_functions(name); }

Value find_function(Vm& vm, String* name) { return state_of(vm).existing_function(name); }

String* delete_function(Vm& vm, String* name) { return state_of(vm).delete_function(name); }

}  // namespace

const Native* inline_cast_to(Type type) {
  if (type == Type::Int) return &kIntCast;
  return is_integer(type) || type == Type::Float ? &kNumberCasts[static_cast<size_t>(type) - 1] : nullptr;
}

constexpr Native kPrint = define<print>({.name = "print"});
constexpr Native kNoteValue = define<note_value>({.name = "note value"});
constexpr Native kFail = define<raise>({.name = "fail"});
constexpr Native kPower = define<power>({.name = "**"});
constexpr Native kIdentical = define<identical>({.name = "==="});
constexpr Native kRange = define<make_range>({.name = ".."});
constexpr Native kBitwise = define<bitwise_by_code>({.name = "bitwise"});
constexpr Native kMatch = define<match_by_code>({.name = "match"});
constexpr Native kAddTo = define<add_to>({.name = "+"});
constexpr Native kLesser = define<lesser>({.name = "lesser", .intrinsic = Intrinsic::Minimum});
constexpr Native kGreater = define<greater>({.name = "greater", .intrinsic = Intrinsic::Maximum});
constexpr Native kIsSame = define<is_same>({.name = "is same"});
constexpr Native kTypeNamed = define<type_named>({.name = "type named"});
constexpr Native kIs = define<has_type>({.name = "is"});
constexpr Native kCast = define<cast_by_code>({.name = "as"});
constexpr Native kConvert = define<convert_by_code>({.name = "convert"});
constexpr Native kAssignWith = define<assign_by_code>({.name = "assign with"});
constexpr Native kRemove = define<remove_element>({.name = "del"});
constexpr Native kVacate = define<vacate>({.name = "vacate"});
constexpr Native kSpread = define<spread>({.name = "spread"});
constexpr Native kMatchesCase = define<matches_case>({.name = "matches case"});
constexpr Native kFailNoCase = define<fail_no_case>({.name = "no case"});
constexpr Native kWalkable = define<walkable>({.name = "walkable"});
constexpr Native kFirstCount = define<first_count>({.name = "first count"});
constexpr Native kLastCount = define<last_count>({.name = "last count"});
constexpr Native kArrayForCount = define<array_for_count>({.name = "array for count"});
constexpr Native kArrayForItems = define<array_for_items>({.name = "array for items"});
constexpr Native kGlobals = define<globals>({.name = "globals"});
constexpr Native kAssignGlobal = define<assign_global>({.name = "assign global"});
constexpr Native kIsHidden = define<is_hidden>({.name = "is hidden"});
constexpr Native kFindFunction = define<find_function>({.name = "find function"});
constexpr Native kDeleteFunction = define<delete_function>({.name = "delete function"});

}  // namespace quintet::lavendeux::primitives
