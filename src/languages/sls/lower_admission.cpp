// The lowering of admission: the tests and conversions that a declared type needs, where the check has not proven it.
#include <algorithm>

#include "languages/sls/lowering.h"
#include "languages/sls/primitives.h"

namespace quintet::sls {

size_t Lowering::tests_for(const OuterType& type) {
  if (has_own_tag(type.kind)) return 1;
  return type.kind >= Kind::Struct ? type.variants.size() : kMostShapesTested + 1;
}

void Lowering::branch_if_of_type(Operand value, const OuterType& type, Label target) {
  if (has_own_tag(type.kind)) builder_.branch_on_tags(value, tag_set(tag_of(type.kind)), true, target);
  for (const Variant* variant : type.variants)
    builder_.branch_on_shape(value, runtime_.shape_of(*variant), true, target);
}

Operand Lowering::admit(Typed value, const Type* declared, Declaration declaration) {
  if (declared->is_unknown()) return value.operand;
  if (value.operand.is_constant()) {
    const Value admitted = runtime_.try_admit(builder_.value_of(value.operand), declared);
    return admitted.is(Tag::Undefined) ? admit_slowly(value.operand, declared, declaration)
                                       : builder_.constant(admitted);
  }
  if (declared->parameter != nullptr) return admit_to_bounds(value, declared, declaration);
  if (value.slot.proven && value.slot.type->outer == declared->outer) return value.operand;
  if (value.slot.is_surely(Kind::I64) && declared->is(Kind::F64)) return converted(value, Kind::F64).operand;

  if (declared->is(Kind::I64) && value.slot.type->is_integer()) value.operand = widened(value);

  const Label done = builder_.new_label();
  const bool may_convert = declared->is_number() && (!declared->is(Kind::I64) || runtime_.may_have_narrow_numbers());
  const Operand admitted = may_convert ? builder_.copy(value.operand) : value.operand;
  if (tests_for(*declared->outer) <= kMostShapesTested) branch_if_of_type(admitted, *declared->outer, done);
  if (may_convert) convert_if_usual({admitted, value.slot}, declared->outer->kind, done);
  const Operand converted = admit_slowly(admitted, declared, declaration);
  if (may_convert) builder_.move(admitted, converted);
  builder_.place(done);
  return admitted;
}

// If the register holds the type of number that it is likely to, and that fits `target`: converts it and jumps to
// `done`.
void Lowering::convert_if_usual(Typed value, Kind target, Label done) {
  const bool is_claimed = value.slot.type->is_number();
  const Kind source = is_claimed ? value.slot.type->outer->kind : Kind::I64;
  const bool is_worthwhile = source != target && target != Kind::I64 && (is_claimed || is_narrow(target));
  if (!is_worthwhile || source == Kind::U64 || (is_float(source) && is_integer(target))) return;

  const Label unusual = builder_.new_label();
  builder_.branch_on_tags(value.operand, tag_set(tag_of(source)), false, unusual);
  Typed number{value.operand, {definitions_.type(source), true}};
  if (is_integer(source)) number = converted(number, Kind::I64);
  if (is_integer(target)) {
    const int64_t highest = target == Kind::U64 ? INT64_MAX : static_cast<int64_t>(highest_of(target));
    const int64_t lowest = is_signed(target) ? ~highest : 0;
    builder_.branch(builder_.compare(Comparison::Less, number.operand, builder_.integer(lowest)), true, unusual);
    builder_.branch(builder_.compare(Comparison::Greater, number.operand, builder_.integer(highest)), true, unusual);
  }
  builder_.move(value.operand, converted(number, target).operand);
  builder_.jump(done);
  builder_.place(unusual);
}

Operand Lowering::admit_to_bounds(Typed value, const Type* declared, Declaration declaration) {
  const std::vector<const Trait*>& bounds = declared->parameter->bounds;
  const auto meets_bounds = [&](const auto& type) {
    return std::all_of(bounds.begin(), bounds.end(),
                       [&](const Trait* bound) { return definitions_.implements(type, *bound); });
  };
  if (bounds.empty() || (value.slot.proven && meets_bounds(value.slot.type))) return value.operand;

  const Label done = builder_.new_label();
  TagSet tags = 0;
  size_t shapes = 0;
  for (const OuterType* type : definitions_.outer_types()) {
    if (has_own_tag(type->kind) && meets_bounds(*type)) tags |= tag_set(tag_of(type->kind));
  }
  if (tags != 0) builder_.branch_on_tags(value.operand, tags, true, done);
  for (const OuterType* type : definitions_.outer_types()) {
    if (type->kind < Kind::Struct || shapes + tests_for(*type) > kMostShapesGuessed || !meets_bounds(*type)) continue;
    shapes += tests_for(*type);
    branch_if_of_type(value.operand, *type, done);
  }
  admit_slowly(value.operand, declared, declaration);
  builder_.place(done);
  return value.operand;
}

Operand Lowering::admit_slowly(Operand value, const Type* declared, Declaration declaration) {
  const std::string place =
      declaration.name.empty() ? std::string(declaration.role) : concat(declaration.role, " '", declaration.name, "'");
  return builder_.call(primitives::kAdmit, {value, index_operand(declared->index), builder_.string(place)});
}

std::vector<Operand> Lowering::admit_all(const Arguments& values, const std::vector<const Type*>& declared,
                                         Declaration declaration) {
  std::vector<Operand> admitted;
  for (const Typed& value : values) admitted.push_back(admit(value, declared[admitted.size()], declaration));
  return admitted;
}

}  // namespace quintet::sls
