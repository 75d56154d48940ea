// LowScript's numbers as text, and the ties that follow from how floats print. Nothing here knows of the VM.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace quintet::lowscript {

// An integer or a float, outside a Value.
struct Number {
  bool operator==(const Number&) const = default;

  bool is_integer = true;
  int64_t integer = 0;
  double real = 0;
};

// The value of a well-formed literal in any of the three bases.
Number read_literal(std::string_view text);
// What `num` makes of a string.
std::optional<Number> read_number(std::string_view text);

// As C's "%.14g", but never "-0" or "-nan".
void append_float(std::string& text, double number);

// Whether two different floats count as equal: one has a fraction, and they print alike.
bool floats_tie(double left, double right);

}  // namespace quintet::lowscript
