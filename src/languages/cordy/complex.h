// Complex numbers: two 64-bit integers that wrap. A result whose imaginary part is zero is an int.
#pragma once

#include <cstdint>
#include <optional>

#include "languages/cordy/values.h"

namespace quintet::cordy {

// The parts are unsigned, so that they may overflow.
struct Gaussian {
  int64_t signed_real() const { return static_cast<int64_t>(real); }
  int64_t signed_imaginary() const { return static_cast<int64_t>(imaginary); }

  Gaussian operator+(Gaussian other) const { return {real + other.real, imaginary + other.imaginary}; }
  Gaussian operator-(Gaussian other) const { return {real - other.real, imaginary - other.imaginary}; }
  Gaussian operator*(Gaussian other) const {
    return {real * other.real - imaginary * other.imaginary, real * other.imaginary + imaginary * other.real};
  }
  // These work on each part, and round towards minus infinity.
  Gaussian operator/(Gaussian other) const;
  Gaussian operator%(int64_t divisor) const;
  bool operator==(const Gaussian&) const = default;

  uint64_t real = 0;
  uint64_t imaginary = 0;
};

struct Complex final : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::Complex;

  explicit Complex(Gaussian parts) : number(parts) {}

  Gaussian number;
};

Value new_complex(Heap& heap, Gaussian number);

// The value of a literal such as `3i`.
inline Value new_imaginary(Heap& heap, int64_t number) { return new_complex(heap, {0, static_cast<uint64_t>(number)}); }

// Of an integer or a complex; nothing for any other value.
inline std::optional<Gaussian> as_gaussian(Value value) {
  if (const auto* complex = value.to<Complex>()) return complex->number;
  if (value.is(Tag::Int) || value.is(Tag::Bool)) return Gaussian{value.payload(), 0};
  return std::nullopt;
}

}  // namespace quintet::cordy
