// What the operators do where the VM's own paths end, and their errors.
#include "languages/mewlix/operators.h"

#include <cmath>
#include <limits>

#include "languages/mewlix/comparison.h"
#include "languages/mewlix/errors.h"
#include "languages/mewlix/properties.h"
#include "languages/mewlix/semantics.h"
#include "languages/mewlix/strings.h"
#include "library/table.h"
#include "runtime/arithmetic.h"

namespace quintet::mewlix {
namespace {

[[noreturn]] void fail_operand(std::string_view symbol, std::string_view wanted, Value operand) {
  raise(ErrorId::TypeMismatch, "'", symbol, "' needs ", wanted, ", not ", type_phrase(operand));
}

void require_numbers(std::string_view action, Value left, Value right) {
  if (left.is(Tag::Float) && right.is(Tag::Float)) return;
  const bool has_string = left.is(Tag::String) || right.is(Tag::String);
  raise_with_help(ErrorId::TypeMismatch,
                  concat(action, " needs two numbers, not ", type_phrase(left), " and ", type_phrase(right)),
                  has_string ? "'..' joins texts, and binds tighter than arithmetic; std.slap reads a number" : "");
}

double divisor_of(std::string_view action, Value left, Value right) {
  require_numbers(action, left, right);
  if (right.as_float() == 0) raise(ErrorId::InvalidOperation, "division by zero");
  return right.as_float();
}

Link* shelf_operand(std::string_view symbol, Value operand) {
  if (!operand.is(Tag::Link)) fail_operand(symbol, "a shelf", operand);
  return operand.as<Link>();
}

double length(Vm& vm, Value operand) {
  if (const String* string = operand.to<String>()) return static_cast<double>(length_of(vm.heap(), string));
  if (!operand.is_any(vm.traits().measurable)) fail_operand("...?", "a shelf or a string", operand);
  return operand.as()->size;
}

Value unary_plus(Value operand) {
  if (!operand.is(Tag::Float)) fail_operand("+", "a number", operand);
  return operand;
}

Value name_of_type(Vm& vm, Value value) {
  const Tuple* names = runtime_of(vm).keep<Tuple>(Kept::TypeNames, [&] {
    Tuple* all = allocate_tuple(vm.heap(), kTypeCount);
    for (size_t i = 0; i < kTypeCount; ++i) (*all)[i] = intern(vm.heap(), type_name(static_cast<Type>(i)));
    return all;
  });
  return (*names)[static_cast<size_t>(type_of(value))];
}

Link* claw_at(Vm& vm, Value operand) {
  const Record* record = fields_of(vm, operand);
  if (record == nullptr) fail_operand("claw at", "a box or a clowder instance", operand);
  Shape* entry = runtime_of(vm).keep<Shape>(Kept::EntryShape, [&] {
    Value keys[] = {intern(vm.heap(), "key"), intern(vm.heap(), "value")};
    return box_shape(vm, {keys, 2});
  });
  const Sequence* fields = ordered_fields(vm.heap(), record);
  Link* shelf = empty_shelf(vm.heap());
  for (Value* field = fields->begin(); field != fields->end(); field += 2) {
    shelf = new_link(vm.heap(), new_record(vm.heap(), entry, {field, 2}), shelf);
  }
  return shelf;
}

double round_down(double number) { return std::floor(number); }

double power(Value left, Value right) {
  require_numbers("'^'", left, right);
  const double base = left.as_float();
  const double exponent = right.as_float();
  // Here C gives 1, and JavaScript does not.
  if (std::fabs(base) == 1 && !std::isfinite(exponent)) return std::numeric_limits<double>::quiet_NaN();
  return std::pow(base, exponent);
}

bool is_in(Vm& vm, Value part, Value whole) {
  if (const Link* shelf = whole.to<Link>()) return has_item(vm, shelf, part);
  if (String* text = part.to<String>()) {
    if (whole.is(Tag::String)) return contains_units(vm, whole.as<String>()->view(), text->view());
    if (fields_of(vm, whole) != nullptr) return has_property(vm, whole, text);
  }
  raise(ErrorId::TypeMismatch, "'in' cannot look for ", type_phrase(part), " in ", type_phrase(whole));
}

}  // namespace

Value Runtime::operate(Vm& vm, Operator operation, Value left, Value right) {
  switch (operation) {
    case Operator::Add: require_numbers("'+'", left, right); return Value::floating(left.as_float() + right.as_float());
    case Operator::Subtract:
      require_numbers("'-'", left, right);
      return Value::floating(left.as_float() - right.as_float());
    case Operator::Multiply:
      require_numbers("'*'", left, right);
      return Value::floating(left.as_float() * right.as_float());
    case Operator::Divide: return Value::floating(left.as_float() / divisor_of("division", left, right));
    case Operator::Remainder: {
      const double divisor = divisor_of("'%'", left, right);
      return Value::floating(std::fmod(std::fmod(left.as_float(), divisor) + divisor, divisor));
    }
    case Operator::Negate:
      if (!left.is(Tag::Float)) fail_operand("-", "a number", left);
      return Value::floating(-left.as_float());
    case Operator::Length: return Value::floating(length(vm, left));
    case Operator::Prepend:
      if (!right.is(Tag::Link)) fail_operand("push", "a shelf on its right", right);
      return new_link(vm.heap(), left, right.as<Link>());
    case Operator::Top: return shelf_operand("paw at", left)->size > 0 ? left.as<Link>()->top : Value::nil();
    case Operator::Rest:
      return shelf_operand("knock over", left)->size > 0 ? rest_of(vm.heap(), left.as<Link>()) : Value::nil();
    default: fail("Mewlix has no such operator");
  }
}

bool Runtime::compare(Vm& vm, Comparison comparison, Value left, Value right) {
  if (comparison == Comparison::Equal) return are_equal(vm, left, right);
  return holds(comparison, order_of(vm, left, right), 0);
}

constexpr Native kUnaryPlus = define<unary_plus>({.name = "+"});
constexpr Native kTypeOf = define<name_of_type>({.name = "type of"});
constexpr Native kClawAt = define<claw_at>({.name = "claw at"});
constexpr Native kRoundDown = define<round_down>({.name = "//", .intrinsic = Intrinsic::Floor});
constexpr Native kPower = define<power>({.name = "^"});
constexpr Native kIn = define<is_in>({.name = "in"});

}  // namespace quintet::mewlix
