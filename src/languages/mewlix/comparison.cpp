#include "languages/mewlix/comparison.h"

#include "languages/mewlix/errors.h"
#include "languages/mewlix/strings.h"
#include "languages/mewlix/values.h"
#include "library/compare.h"

namespace quintet::mewlix {
namespace {

int judge_equality(Value left, Value right, PairedParts& inside) {
  if (left.tag() != right.tag()) return 1;
  switch (left.tag()) {
    case Tag::Float: return static_cast<int>(left.as_float() != right.as_float());
    case Tag::String: return static_cast<int>(!same_text(left.as<String>(), right.as<String>()));
    case Tag::Link:
      if (left.as()->size != right.as()->size) return 1;
      return inside.in_step(Parts::top_first(left.as<Link>()), Parts::top_first(right.as<Link>()));
    default: return static_cast<int>(left.payload() != right.payload());
  }
}

int judge_order(Value left, Value right, PairedParts& inside) {
  switch (left.tag() == right.tag() ? left.tag() : Tag::Undefined) {
    case Tag::Float:
      return left.as_float() < right.as_float() ? -1 : static_cast<int>(left.as_float() != right.as_float());
    case Tag::Bool: return three_way(left.as_bool(), right.as_bool());
    case Tag::String: return compare_units(left.as<String>()->view(), right.as<String>()->view());
    case Tag::Link: return inside.in_step(Parts::top_first(left.as<Link>()), Parts::top_first(right.as<Link>()));
    default: raise(ErrorId::TypeMismatch, type_phrase(left), " and ", type_phrase(right), " cannot be put in order");
  }
}

}  // namespace

bool are_equal(Vm& vm, Value left, Value right) {
  if (left.is(Tag::Link)) return compare_nested(vm, left, right, judge_equality) == 0;
  PairedParts no_parts;
  return judge_equality(left, right, no_parts) == 0;
}

bool has_item(Vm& vm, const Link* shelf, Value wanted) {
  for (const Value item : Items(shelf)) {
    if (item.tag() != wanted.tag()) continue;
    if (wanted.is(Tag::Float) ? item.as_float() == wanted.as_float() : are_equal(vm, wanted, item)) return true;
    vm.poll();
  }
  return false;
}

int order_of(Vm& vm, Value left, Value right) { return compare_nested(vm, left, right, judge_order); }

}  // namespace quintet::mewlix
