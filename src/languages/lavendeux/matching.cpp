// `contains`, `matches`, `starts_with` and `ends_with`, by the type of the left side.
#include "base/error.h"
#include "languages/lavendeux/comparison.h"
#include "languages/lavendeux/conversions.h"
#include "languages/lavendeux/library/patterns.h"
#include "languages/lavendeux/operators.h"
#include "languages/lavendeux/printing.h"

namespace quintet::lavendeux {
namespace {

bool match_text(Vm& vm, Infix infix, std::string_view text, std::string_view pattern) {
  switch (infix) {
    case Infix::Contains: return pattern_found(vm, text, pattern);
    case Infix::Matches: return pattern_matches(vm, text, pattern);
    case Infix::StartsWith: return text.starts_with(pattern);
    default: return text.ends_with(pattern);
  }
}

bool match_array(Vm& vm, Infix infix, const List& array, Value pattern) {
  if (infix == Infix::Contains) return has_element(vm, array, pattern);
  if (const Range* range = pattern.to<Range>(); range != nullptr && range->count() > array.size) return false;
  const List& part = *to_array(vm, pattern);
  if (part.size > array.size || (infix == Infix::Matches && part.size != array.size)) return false;
  const Value* next = infix == Infix::EndsWith ? array.end() - part.size : array.begin();
  return all_elements(vm, &part, [&](Value element) { return strictly_equal(vm, element, *next++); });
}

bool match_object(Vm& vm, Infix infix, Map* object, Value pattern) {
  if (infix == Infix::Matches) return strictly_equal(vm, object, to_object(vm, pattern));
  if (infix != Infix::Contains) fail("an object has no start and no end: test its keys(...) instead");
  const auto is_key = [&](Value key) { return find_key(vm.heap(), object, key) != nullptr; };
  return is_compound(type_of(pattern)) ? all_elements(vm, pattern, is_key) : is_key(pattern);
}

struct Ends {
  int64_t first;
  int64_t last;
};

Ends ends_of(Value pattern) {
  if (const Range* range = pattern.to<Range>()) return {range->first, range->last};
  if (!pattern.is(Tag::Array) || pattern.as()->size != 2) {
    fail("a range is matched with a range or an array of two ends, not with ", a_value_of(pattern));
  }
  return {to_i64((*pattern.as<List>())[0]), to_i64((*pattern.as<List>())[1])};
}

bool match_range(Vm& vm, Infix infix, const Range& range, Value pattern) {
  const auto is_within = [&](int64_t number) { return number >= range.first && number <= range.last; };
  if (infix == Infix::Contains && pattern.is(Tag::Int)) return is_within(pattern.as_int());
  if (infix == Infix::Contains && pattern.to<Range>() == nullptr) {
    return all_elements(vm, pattern, [&](Value element) { return is_within(to_i64(element)); });
  }
  const Ends ends = ends_of(pattern);
  if (!is_within(ends.first) || !is_within(ends.last)) return false;
  if (infix == Infix::Contains) return true;
  return (infix == Infix::EndsWith || ends.first == range.first) &&
         (infix == Infix::StartsWith || ends.last == range.last);
}

}  // namespace

bool match(Vm& vm, Infix infix, Value subject, Value pattern) {
  switch (type_of(subject)) {
    case Type::Array: return match_array(vm, infix, *subject.as<List>(), pattern);
    case Type::Object: return match_object(vm, infix, subject.as<Map>(), pattern);
    case Type::Range: return match_range(vm, infix, *subject.as<Range>(), pattern);
    default: return match_text(vm, infix, to_string(vm, subject)->view(), to_string(vm, pattern)->view());
  }
}

}  // namespace quintet::lavendeux
