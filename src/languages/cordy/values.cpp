#include "languages/cordy/values.h"

#include "base/concat.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/rational.h"
#include "runtime/record.h"

namespace quintet::cordy {
namespace {

// In the order of ValueType.
constexpr std::string_view kTypeNames[] = {"bool",     "int",      "complex", "rational", "str",   "list",
                                           "set",      "dict",     "heap",    "vector",   "range", "enumerate",
                                           "function", "iterable", "any",     "nil"};

ValueType type_of_foreign(ForeignKind kind) {
  switch (kind) {
    case ForeignKind::Complex: return ValueType::Complex;
    case ForeignKind::Rational: return ValueType::Rational;
    case ForeignKind::MinHeap: return ValueType::Heap;
    case ForeignKind::Range: return ValueType::Range;
    case ForeignKind::Enumerate: return ValueType::Enumerate;
    default: return ValueType::Function;
  }
}

}  // namespace

// The ints have 63 bits, so the distance between two fits in 64.
Range::Range(int64_t from, int64_t to, int64_t by) {
  if (by > 0 ? from >= to : from <= to) return;
  start = from;
  stop = to;
  step = by;
  length = (magnitude(to - from) - 1) / magnitude(by) + 1;
}

bool Range::contains(int64_t number) const {
  const bool within = step > 0 ? start <= number && number < stop : stop < number && number <= start;
  return within && (step == 1 || (number - start) % step == 0);
}

Memoized::Memoized(Heap& heap, Value wrapped)
    : function(wrapped), by_argument(new_map(heap, Tag::Dict)), by_tuple(new_map(heap, Tag::Dict)) {}

void Memoized::trace(Tracer& tracer) const {
  tracer.mark(function);
  tracer.mark(by_argument);
  tracer.mark(by_tuple);
}

ValueType type_of(Value value) {
  switch (value.tag()) {
    case Tag::Bool: return ValueType::Bool;
    case Tag::Int: return ValueType::Int;
    case Tag::String: return ValueType::Str;
    case Tag::Tuple: return ValueType::Vector;
    case Tag::List: return ValueType::List;
    case Tag::Set: return ValueType::Set;
    case Tag::Dict: return ValueType::Dict;
    case Tag::Record: return ValueType::Instance;
    case Tag::Foreign: return type_of_foreign(kind_of(value));
    case Tag::Native:
    case Tag::Closure:
    case Tag::Partial:
    case Tag::Shape: return ValueType::Function;
    default: return ValueType::Nil;
  }
}

bool has_type(Value value, ValueType type) {
  const ValueType own = type_of(value);
  switch (type) {
    case ValueType::Int:
    case ValueType::Complex:
    case ValueType::Rational: return own == type || is_integer(value);
    case ValueType::Iterable: return own >= ValueType::Str && own <= ValueType::Enumerate;
    case ValueType::Any: return true;
    default: return own == type;
  }
}

std::string_view type_name(Value value) {
  if (const auto* instance = value.to<Record>()) return instance->shape->name->view();
  return kTypeNames[static_cast<size_t>(type_of(value))];
}

std::string a_type(Value value) {
  if (value.is(Tag::Nil)) return "nil";
  if (value.is(Tag::Record)) return concat("an instance of ", type_name(value));
  return concat(value.is(Tag::Int) || value.to<Enumerate>() != nullptr ? "an " : "a ", type_name(value));
}

bool is_truthy(Value value) {
  if (is_integer(value)) return value.as_bool();
  if (unwrap_enumerates(value) > 0 && !has_type(value, ValueType::Iterable)) {
    fail("cannot enumerate ", a_type(value), ", which is not iterable");
  }
  switch (type_of(value)) {
    case ValueType::Nil: return false;
    case ValueType::Str:
    case ValueType::Vector:
    case ValueType::List:
    case ValueType::Set:
    case ValueType::Dict: return value.as()->size != 0;
    case ValueType::Heap: return value.as<MinHeap>()->items->size != 0;
    case ValueType::Range: return value.as<Range>()->length != 0;
    case ValueType::Rational: return rational::sign(value) != 0;
    default: return true;
  }
}

Sequence* allocate_sequence(Heap& heap, Tag tag, size_t size) {
  if (tag == Tag::Tuple) return allocate_tuple(heap, size);
  List* list = new_list(heap, Tag::List, size);
  list->size = static_cast<uint32_t>(size);
  return list;
}

}  // namespace quintet::cordy
