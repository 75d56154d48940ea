// The bitwise operators as functions, and the shifts that ignore the sign.
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/library/parameters.h"
#include "languages/lavendeux/operators.h"

namespace quintet::lavendeux {
namespace {

template <Infix kOperator>
Value combine(Vm& vm, Integer left, Integer right) {
  return bitwise(vm, kOperator, left.value, right.value);
}

Value invert(Integer number) { return complement(number.value); }

template <bool kLeft>
Value shift(const Native& self, Integer number, int64_t count) {
  const Type type = type_of(number.value);
  if (count <= -width_of(type) || count >= width_of(type)) {
    fail(self.name, " cannot shift by ", count, ": the type ", type_name(type), " has only ", width_of(type), " bits");
  }
  const int64_t leftward = kLeft ? count : -count;
  const uint64_t bits = bits_of(as_integer(number.value), type);
  return make_integer(wrap_to(leftward >= 0 ? bits << leftward : bits >> -leftward, type), type);
}

constexpr Native kFunctions[] = {
    define<combine<Infix::BitAnd>>({.name = "and",
                                    .parameters = "left:int, right:int",
                                    .result = "int",
                                    .summary = "The bits that are set in both, as `&` gives them.",
                                    .example = "and(0x1234, 0xFF) @hex",
                                    .output = "0x34"}),
    define<combine<Infix::BitOr>>({.name = "or",
                                   .parameters = "left:int, right:int",
                                   .result = "int",
                                   .summary = "The bits that are set in either, as `|` gives them.",
                                   .example = "or(0o640, 0o004) @oct",
                                   .output = "0o644"}),
    define<combine<Infix::BitXor>>({.name = "xor",
                                    .parameters = "left:int, right:int",
                                    .result = "int",
                                    .summary = "The bits in which the two differ, as `^` gives them.",
                                    .example = "chr(xor(ord('q'), 32))",
                                    .output = "Q"}),
    define<invert>({.name = "not",
                    .parameters = "value:int",
                    .result = "int",
                    .summary = "Flips every bit within the integer's width, as `~` does.",
                    .example = "not(0x0Fu16) @hex",
                    .output = "0xfff0"}),
    define<shift<true>>(
        {.name = "llshift",
         .parameters = "value:int, count:int",
         .result = "int",
         .summary =
             "Moves the bits left within the value's own type, filling with zeros. A negative count moves them right.",
         .example = "llshift(0xABu8, 4) @hex",
         .output = "0xb0"}),
    define<shift<false>>({.name = "lrshift",
                          .parameters = "value:int, count:int",
                          .result = "int",
                          .summary = "Moves the bits right, filling with zeros even if the value is negative. A "
                                     "negative count moves them left.",
                          .example = "[lrshift(-16i8, 4), -16i8 >> 4]",
                          .output = "[15, -1]"}),
};

}  // namespace

Topic bitwise_functions() { return {"Bitwise", kFunctions}; }

}  // namespace quintet::lavendeux
