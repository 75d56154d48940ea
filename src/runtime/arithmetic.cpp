// Each function gives Undefined for whatever it leaves to the language.
#include "runtime/arithmetic.h"

#include <cmath>

#include "runtime/string.h"

namespace quintet {
namespace {

__int128_t exact_value(Value integer) {
  return integer.is(Tag::U64) ? __int128_t{integer.payload()} : __int128_t{integer.as_int()};
}

double float_value(Value number) {
  return number.is(Tag::Int) ? static_cast<double>(number.as_int()) : number.as_float();
}

// The low bits that the type holds, extended again.
Value wrapped(const Traits& traits, Tag tag, uint64_t bits) {
  const int unused = tag == Tag::Int && traits.overflow == Traits::Overflow::Wrap63 ? 1 : 64 - width_of(tag);
  return is_signed_integer(tag) ? Value::integer(static_cast<int64_t>(bits << unused) >> unused, tag)
                                : Value(tag, bits << unused >> unused);
}

Value fitted(const Traits& traits, Tag tag, __uint128_t result) {
  const Value value = wrapped(traits, tag, static_cast<uint64_t>(result));
  const bool is_exact = exact_value(value) == static_cast<__int128_t>(result);
  return is_exact || traits.overflow != Traits::Overflow::Ask ? value : Value();
}

Value float_remainder(const Traits& traits, double left, double right) {
  constexpr auto kLimit = static_cast<double>(kExactInFloat);
  if (!(std::fabs(left) < kLimit && right > 0 && right <= kLimit / 2)) return {};
  const auto dividend = static_cast<int64_t>(left);
  const auto divisor = static_cast<int64_t>(right);
  if (static_cast<double>(dividend) != left || static_cast<double>(divisor) != right) return {};
  if (std::signbit(left) && traits.division == Traits::Division::Truncate) return {};
  const int64_t remainder = dividend % divisor;
  return Value::floating(static_cast<double>(remainder < 0 ? remainder + divisor : remainder));
}

Value float_operation(const Traits& traits, Operator operation, double left, double right) {
  const auto checked = [&](double result) {
    return traits.finite_floats && !std::isfinite(result) ? Value() : Value::floating(result);
  };
  switch (operation) {
    case Operator::Add: return checked(left + right);
    case Operator::Subtract: return checked(left - right);
    case Operator::Multiply: return checked(left * right);
    case Operator::Divide: return right != 0 ? checked(left / right) : Value();
    case Operator::Remainder: return float_remainder(traits, left, right);
    default: return {};
  }
}

// A double has more than twice the digits, so rounding its result again gives what rounding once would.
Value single_operation(const Traits& traits, Operator operation, double left, double right) {
  if (operation > Operator::Divide || traits.finite_floats) return {};
  const Value exact = float_operation(traits, operation, left, right);
  return exact.is(Tag::Float) ? Value::floating(static_cast<float>(exact.as_float()), Tag::F32) : Value();
}

Value divide_integers(const Traits& traits, Operator operation, Value left, Value right) {
  const __int128_t dividend = exact_value(left);
  const __int128_t divisor = exact_value(right);
  if (divisor == 0) return {};
  if (operation == Operator::Divide && traits.division == Traits::Division::Float) {
    return Value::floating(static_cast<double>(dividend) / static_cast<double>(divisor));
  }
  // Languages disagree on the least integer and -1, even for the remainder.
  if (divisor == -1 && fitted(traits, left.tag(), -dividend).is(Tag::Undefined)) return {};
  __int128_t quotient = dividend / divisor;
  if (traits.division != Traits::Division::Truncate && (dividend < 0) != (divisor < 0) &&
      quotient * divisor != dividend) {
    --quotient;
  }
  return fitted(traits, left.tag(), operation == Operator::Divide ? quotient : dividend - quotient * divisor);
}

Value bitwise_operation(Operator operation, Value left, Value right) {
  if (operation == Operator::And) return {left.tag(), left.payload() & right.payload()};
  return {left.tag(), operation == Operator::Or ? left.payload() | right.payload() : left.payload() ^ right.payload()};
}

// Both have the same tag.
Value integer_operation(const Traits& traits, Operator operation, Value left, Value right) {
  const auto x = static_cast<__uint128_t>(exact_value(left));
  const auto y = static_cast<__uint128_t>(exact_value(right));
  switch (operation) {
    case Operator::Add: return fitted(traits, left.tag(), x + y);
    case Operator::Subtract: return fitted(traits, left.tag(), x - y);
    case Operator::Multiply: return fitted(traits, left.tag(), x * y);
    case Operator::Divide:
    case Operator::Remainder: return divide_integers(traits, operation, left, right);
    default: return {};
  }
}

Value shift(const Traits& traits, Operator operation, Value integer, Value count) {
  if (!integer.is_any(traits.bitwise & kIntegerTags) || !count.is(Tag::Int) ||
      count.payload() >= static_cast<uint64_t>(width_of(integer.tag()))) {
    return {};
  }
  const bool is_left = operation == Operator::ShiftLeft;
  return wrapped(traits, integer.tag(),
                 is_left ? integer.payload() << count.payload() : exact_value(integer) >> count.payload());
}

Value decimal_operation(Operator operation, Value left, Value right) {
  int64_t result = 0;
  const bool done =
      (operation == Operator::Add && !__builtin_add_overflow(left.as_int(), right.as_int(), &result)) ||
      (operation == Operator::Subtract && !__builtin_sub_overflow(left.as_int(), right.as_int(), &result));
  return done ? Value::decimal(result, left.detail()) : Value();
}

Value compare_numbers(const Traits& traits, Comparison comparison, Value left, Value right) {
  const Value integer = left.is(Tag::Int) ? left : right;
  if (integer.is(Tag::Int) && (integer.as_int() >= kExactInFloat || integer.as_int() <= -kExactInFloat)) return {};
  const double x = float_value(left);
  const double y = float_value(right);
  if (std::isunordered(x, y)) return {};
  if (traits.tolerant_comparison && x != y && !(std::fabs(x - y) > kTolerance * std::fabs(x))) return {};
  return Value::boolean(holds(comparison, x, y));
}

Value compare_strings(const Traits& traits, Comparison comparison, const String* left, const String* right) {
  if (comparison == Comparison::Equal) return Value::boolean(same_text(left, right));
  if (!traits.orders_text || !left->is_ascii() || !right->is_ascii()) return {};
  return Value::boolean(holds(comparison, left->view().compare(right->view()), 0));
}

void widen(Value& left, Value& right) {
  if (!widens_to_int(left.tag(), right.tag())) return;
  left = Value::integer(left.as_int());
  right = Value::integer(right.as_int());
}

}  // namespace

Value plain_operation(const Traits& traits, Operator operation, Value left, Value right) {
  if (left.is_object()) return {};
  if (operation == Operator::Negate) {
    if (left.is(Tag::Float)) return Value::floating(-left.as_float());
    return left.is(Tag::Int) ? fitted(traits, Tag::Int, -exact_value(left)) : Value();
  }
  if (operation == Operator::Complement) {
    return left.is(Tag::Int) && left.is_any(traits.bitwise) ? Value::integer(~left.as_int()) : Value();
  }
  if (operation == Operator::ShiftLeft || operation == Operator::ShiftRight) {
    return shift(traits, operation, left, right);
  }
  widen(left, right);
  if (left.word() == right.word()) {
    if (operation >= Operator::And && operation <= Operator::Xor) {
      return left.is_any(traits.bitwise) ? bitwise_operation(operation, left, right) : Value();
    }
    if (left.is_any(kIntegerTags)) return integer_operation(traits, operation, left, right);
    if (left.is(Tag::F32)) return single_operation(traits, operation, left.as_float(), right.as_float());
    if (left.is(Tag::Decimal)) return decimal_operation(operation, left, right);
  }
  if (!left.is_any(kIntOrFloatTags) || !right.is_any(kIntOrFloatTags)) return {};
  return float_operation(traits, operation, float_value(left), float_value(right));
}

Value plain_comparison(const Traits& traits, Comparison comparison, Value left, Value right) {
  widen(left, right);
  if (left.word() == right.word() && left.is_any(kIntegerTags | tag_set(Tag::Char, Tag::Decimal))) {
    return Value::boolean(holds(comparison, exact_value(left), exact_value(right)));
  }
  if (left.is_any(kIntOrFloatTags) && right.is_any(kIntOrFloatTags))
    return compare_numbers(traits, comparison, left, right);
  if (left.is(Tag::F32) && right.is(Tag::F32)) return compare_numbers(traits, comparison, left, right);
  if (left.is(Tag::String) && right.is(Tag::String)) {
    return compare_strings(traits, comparison, left.as<String>(), right.as<String>());
  }
  if (comparison != Comparison::Equal) return {};
  const TagSet by_identity = traits.equal_by_identity | tag_set(Tag::Nil);
  if (left.is_any(by_identity) || right.is_any(by_identity) || (left.is(Tag::Bool) && right.is(Tag::Bool))) {
    return Value::boolean(left.is_identical(right));
  }
  return {};
}

Value plain_truth(const Traits& traits, Value value) {
  if (value.is_any(traits.true_unless_zero | tag_set(Tag::Bool))) return Value::boolean(value.payload() != 0);
  if (value.is_any(traits.true_unless_empty)) return Value::boolean(value.as()->size != 0);
  if (value.is_any(traits.always_true | traits.always_false)) return Value::boolean(value.is_any(traits.always_true));
  return {};
}

}  // namespace quintet
