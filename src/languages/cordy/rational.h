// Rational numbers of any size: a SmallFraction, or else one of GMP's. A call of GMP can't be interrupted, and aborts
// if memory runs out, so the size of each result is estimated first, and refused if it is above a cap.
//
// Every operand may be a rational, an int or a bool. Every result that is a Value is a rational.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "languages/cordy/values.h"
#include "vm/vm.h"

namespace quintet::cordy {

inline bool is_rational(Value value) { return value.is(Tag::Foreign) && kind_of(value) == ForeignKind::Rational; }

namespace rational {

Value add(Vm& vm, Value left, Value right);
Value subtract(Vm& vm, Value left, Value right);
Value multiply(Vm& vm, Value left, Value right);
Value divide(Vm& vm, Value left, Value right);
Value power(Vm& vm, Value base, int64_t exponent);

Value from(Vm& vm, Value number);
Value negate(Vm& vm, Value number);
Value numerator(Vm& vm, Value number);
Value denominator(Vm& vm, Value number);
// The integer root of the numerator over that of the denominator. The number is not negative.
Value square_root(Vm& vm, Value number);

// Negative, zero or positive.
int sign(Value number);
int compare(Value left, Value right);
bool equal(Value left, Value right);
// Nothing unless it is whole and fits an int.
std::optional<int64_t> to_int(Value number);
// What a hash is made from. Of one that equals an int it is that int.
uint64_t hash(Value number);

// "N" or "N/D"; nothing if the text is neither.
std::optional<Value> parse(Vm& vm, std::string_view text);
void append_text(Vm& vm, std::string& out, Value number);

}  // namespace rational
}  // namespace quintet::cordy
