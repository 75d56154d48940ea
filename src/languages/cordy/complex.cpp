#include "languages/cordy/complex.h"

#include "languages/cordy/integers.h"

namespace quintet::cordy {
namespace {

// Wide enough for the products in a division, which therefore is exact.
__uint128_t widen(uint64_t part) { return static_cast<__uint128_t>(static_cast<int64_t>(part)); }

uint64_t divide_part(__uint128_t dividend, __uint128_t norm) {
  return static_cast<uint64_t>(floor_divide(static_cast<__int128_t>(dividend), static_cast<__int128_t>(norm)));
}

}  // namespace

Gaussian Gaussian::operator/(Gaussian other) const {
  const __uint128_t a = widen(real);
  const __uint128_t b = widen(imaginary);
  const __uint128_t c = widen(other.real);
  const __uint128_t d = widen(other.imaginary);
  const __uint128_t norm = c * c + d * d;
  return {divide_part(a * c + b * d, norm), divide_part(b * c - a * d, norm)};
}

Gaussian Gaussian::operator%(int64_t divisor) const {
  return {static_cast<uint64_t>(floor_remainder(signed_real(), divisor)),
          static_cast<uint64_t>(floor_remainder(signed_imaginary(), divisor))};
}

Value new_complex(Heap& heap, Gaussian number) {
  return number.imaginary == 0 ? wrapped_int(number.real) : heap.make<Complex>(number);
}

}  // namespace quintet::cordy
