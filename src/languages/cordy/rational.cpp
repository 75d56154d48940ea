#include "languages/cordy/rational.h"

#include <gmp.h>

#include <cstring>

#include "base/ascii.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/small_fraction.h"
#include "library/limits.h"

namespace quintet::cordy::rational {
namespace {

// Of the numerator and the denominator together: about twenty million digits, or 300,000 where time is limited.
constexpr uint64_t kMostBits = uint64_t{1} << 26;
constexpr uint64_t kMostBitsWhenConfined = uint64_t{1} << 20;
// What the allocator keeps beside the two numbers, roughly.
constexpr size_t kOverheadBytes = 48;
// GMP aborts if it can't allocate, and for large numbers it takes several times their size to work in.
constexpr uint64_t kWorkingCopies = 6;
constexpr uint64_t kLeastLargeBits = uint64_t{1} << 16;
// An odd multiplier for hashes.
constexpr uint64_t kSpread = 0x9e3779b97f4a7c15;

static_assert(sizeof(mp_limb_t) == sizeof(uint64_t));

size_t limbs_of(mpq_srcptr number) { return mpz_size(mpq_numref(number)) + mpz_size(mpq_denref(number)); }
uint64_t bits_of(mpz_srcptr number) { return mpz_sizeinbase(number, 2); }
uint64_t bits_of(mpq_srcptr number) { return bits_of(mpq_numref(number)) + bits_of(mpq_denref(number)); }
bool is_whole(mpq_srcptr number) { return mpz_cmp_ui(mpq_denref(number), 1) == 0; }

// A number is held as a SmallFraction whenever it can be, so a small one never equals a large one.
struct Rational : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::Rational;

  explicit Rational(SmallFraction parts) : small(parts) {}

  // Its denominator is zero in a LargeRational.
  SmallFraction small;
};

struct LargeRational final : Rational {
  LargeRational() : Rational({0, 0}) { mpq_init(number); }
  ~LargeRational() { mpq_clear(number); }
  LargeRational(const LargeRational&) = delete;
  LargeRational& operator=(const LargeRational&) = delete;

  void trace(Tracer& tracer) const override {
    tracer.count_bytes(kOverheadBytes + limbs_of(number) * sizeof(mp_limb_t));
  }

  mpq_t number;
  // Zero until it is first needed.
  uint64_t cached_hash = 0;
};

std::optional<SmallFraction> as_small(Value number) {
  if (!number.is_object()) return SmallFraction{number.as_int(), 1};
  const SmallFraction& small = number.as<Rational>()->small;
  return small.denominator != 0 ? std::optional(small) : std::nullopt;
}

Value new_small(Vm& vm, SmallFraction fraction) { return vm.heap().make<Rational>(fraction); }

// An operand as GMP wants it. A small one is lent the limbs in here, so that it costs no allocation.
class Fraction {
 public:
  explicit Fraction(Value value) {
    const std::optional<SmallFraction> small = as_small(value);
    if (!small) {
      number_ = value.as<LargeRational>()->number;
      return;
    }
    limbs_[0] = magnitude(small->numerator);
    limbs_[1] = magnitude(small->denominator);
    mpz_roinit_n(mpq_numref(lent_), &limbs_[0], small->numerator < 0 ? -1 : 1);
    mpz_roinit_n(mpq_denref(lent_), &limbs_[1], 1);
  }
  Fraction(const Fraction&) = delete;
  Fraction& operator=(const Fraction&) = delete;

  mpq_srcptr get() const { return number_; }
  mpz_srcptr numerator() const { return mpq_numref(number_); }
  mpz_srcptr denominator() const { return mpq_denref(number_); }

 private:
  mp_limb_t limbs_[2] = {};
  mpq_t lent_ = {};
  mpq_srcptr number_ = lent_;
};

// A zero, for GMP to put a result of at most that many bits in. Then `settle` it.
LargeRational* allocate(Vm& vm, uint64_t bits) {
  const uint64_t most = vm.options().confined ? kMostBitsWhenConfined : kMostBits;
  if (bits > most) fail("the rational would be too large: it needs about ", bits, " bits, and the most is ", most);
  vm.poll();
  if (bits >= kLeastLargeBits) vm.heap().check_room(kWorkingCopies * bits / 8);
  vm.heap().charge(kOverheadBytes + bits / 8);
  return vm.heap().make<LargeRational>();
}

Value settle(Vm& vm, LargeRational* result) {
  mpz_srcptr above = mpq_numref(result->number);
  mpz_srcptr below = mpq_denref(result->number);
  if (mpz_size(above) > 1 || mpz_fits_slong_p(above) == 0 || mpz_fits_slong_p(below) == 0) return result;
  const std::optional<SmallFraction> small = SmallFraction::if_small(mpz_get_si(above), mpz_get_si(below));
  return small ? new_small(vm, *small) : Value(result);
}

uint64_t larger(uint64_t left, uint64_t right) { return left > right ? left : right; }

uint64_t bits_of_sum(const Fraction& left, const Fraction& right) {
  const uint64_t left_below = bits_of(left.denominator());
  const uint64_t right_below = bits_of(right.denominator());
  const uint64_t above = larger(bits_of(left.numerator()) + right_below, bits_of(right.numerator()) + left_below);
  return above + left_below + right_below;
}

uint64_t bits_of_product(const Fraction& left, const Fraction& right) {
  return bits_of(left.get()) + bits_of(right.get());
}

// The powers of 0, 1 and -1 don't grow.
uint64_t bits_of_power(mpz_srcptr base, uint64_t exponent) {
  return mpz_cmpabs_ui(base, 1) <= 0 ? 1 : bits_of(base) * exponent;
}

// Two whole numbers are the common case, and for them GMP's rationals would look for common factors in vain.
template <auto kOnFractions, auto kOnWholes, auto kEstimate>
[[gnu::noinline]] Value combine(Vm& vm, Value left_value, Value right_value) {
  const Fraction left(left_value);
  const Fraction right(right_value);
  LargeRational* result = allocate(vm, kEstimate(left, right));
  if (is_whole(left.get()) && is_whole(right.get())) {
    kOnWholes(mpq_numref(result->number), left.numerator(), right.numerator());
  } else {
    kOnFractions(result->number, left.get(), right.get());
  }
  return settle(vm, result);
}

[[gnu::noinline]] Value divide_large(Vm& vm, Value left, Value right) {
  const Fraction dividend(left);
  const Fraction divisor(right);
  LargeRational* result = allocate(vm, bits_of_product(dividend, divisor));
  mpq_div(result->number, dividend.get(), divisor.get());
  return settle(vm, result);
}

template <auto kOnLarge, typename OnSmall>
Value calculate(Vm& vm, Value left, Value right, OnSmall on_small) {
  const std::optional<SmallFraction> a = as_small(left);
  const std::optional<SmallFraction> b = as_small(right);
  const std::optional<SmallFraction> result = a && b ? on_small(*a, *b) : std::nullopt;
  return result ? new_small(vm, *result) : kOnLarge(vm, left, right);
}

Value from_whole(Vm& vm, mpz_srcptr whole) {
  if (mpz_fits_slong_p(whole) != 0 && fits_int(mpz_get_si(whole))) return new_small(vm, {mpz_get_si(whole), 1});
  LargeRational* result = allocate(vm, bits_of(whole));
  mpq_set_z(result->number, whole);
  return settle(vm, result);
}

uint64_t hash_whole(uint64_t so_far, mpz_srcptr whole) {
  const mp_limb_t* limbs = mpz_limbs_read(whole);
  for (size_t i = 0; i < mpz_size(whole); ++i) so_far = (so_far + hash_bits(limbs[i])) * kSpread;
  return so_far + static_cast<uint64_t>(mpz_sgn(whole));
}

// The digits without the underscores that follow one; empty if the text is anything else.
std::string digits_in(Vm& vm, std::string_view text) {
  std::string digits;
  for (const char character : text) {
    if (is_digit(character)) {
      append_checked(vm, digits, {&character, 1});
    } else if (character != '_' || digits.empty()) {
      return {};
    }
  }
  return digits;
}

void append_whole(std::string& out, mpz_srcptr whole) {
  const size_t start = out.size();
  out.resize(start + mpz_sizeinbase(whole, 10) + 2);
  mpz_get_str(&out[start], 10, whole);
  out.resize(start + std::strlen(&out[start]));
}

}  // namespace

Value add(Vm& vm, Value left, Value right) {
  const auto on_small = [](SmallFraction a, SmallFraction b) { return a.plus(b); };
  return calculate<combine<mpq_add, mpz_add, bits_of_sum>>(vm, left, right, on_small);
}

Value subtract(Vm& vm, Value left, Value right) {
  const auto on_small = [](SmallFraction a, SmallFraction b) { return a.plus(b.negated()); };
  return calculate<combine<mpq_sub, mpz_sub, bits_of_sum>>(vm, left, right, on_small);
}

Value multiply(Vm& vm, Value left, Value right) {
  const auto on_small = [](SmallFraction a, SmallFraction b) { return a.times(b); };
  return calculate<combine<mpq_mul, mpz_mul, bits_of_product>>(vm, left, right, on_small);
}

Value divide(Vm& vm, Value left, Value right) {
  if (sign(right) == 0) fail_division_by_zero();
  return calculate<divide_large>(vm, left, right,
                                 [](SmallFraction a, SmallFraction b) { return a.times(b.inverted()); });
}

Value power(Vm& vm, Value base, int64_t exponent) {
  const uint64_t times = magnitude(exponent);
  if (times > UINT32_MAX) fail("the exponent of a rational must fit in 32 bits, and ", exponent, " does not");
  if (exponent < 0 && sign(base) == 0) fail_division_by_zero();
  const Fraction fraction(base);
  LargeRational* result =
      allocate(vm, bits_of_power(fraction.numerator(), times) + bits_of_power(fraction.denominator(), times));
  mpz_pow_ui(mpq_numref(result->number), fraction.numerator(), times);
  mpz_pow_ui(mpq_denref(result->number), fraction.denominator(), times);
  if (exponent < 0) mpq_inv(result->number, result->number);
  return settle(vm, result);
}

Value from(Vm& vm, Value number) { return is_rational(number) ? number : new_small(vm, {number.as_int(), 1}); }
Value negate(Vm& vm, Value number) { return subtract(vm, Value::integer(0), number); }
Value numerator(Vm& vm, Value number) { return from_whole(vm, Fraction(number).numerator()); }
Value denominator(Vm& vm, Value number) { return from_whole(vm, Fraction(number).denominator()); }

Value square_root(Vm& vm, Value number) {
  const Fraction fraction(number);
  LargeRational* result = allocate(vm, bits_of(fraction.get()) / 2);
  mpz_sqrt(mpq_numref(result->number), fraction.numerator());
  mpz_sqrt(mpq_denref(result->number), fraction.denominator());
  mpq_canonicalize(result->number);
  return settle(vm, result);
}

int sign(Value number) {
  if (const std::optional<SmallFraction> small = as_small(number)) return small->compare({});
  return mpq_sgn(number.as<LargeRational>()->number);
}

int compare(Value left, Value right) {
  const std::optional<SmallFraction> a = as_small(left);
  const std::optional<SmallFraction> b = as_small(right);
  return a && b ? a->compare(*b) : mpq_cmp(Fraction(left).get(), Fraction(right).get());
}

bool equal(Value left, Value right) {
  const std::optional<SmallFraction> a = as_small(left);
  const std::optional<SmallFraction> b = as_small(right);
  return a || b ? a == b : mpq_equal(left.as<LargeRational>()->number, right.as<LargeRational>()->number) != 0;
}

std::optional<int64_t> to_int(Value number) {
  const std::optional<SmallFraction> small = as_small(number);
  return small && small->denominator == 1 ? std::optional(small->numerator) : std::nullopt;
}

uint64_t hash(Value number) {
  if (const std::optional<SmallFraction> small = as_small(number)) {
    return static_cast<uint64_t>(small->numerator) + static_cast<uint64_t>(small->denominator - 1) * kSpread;
  }
  auto* large = number.as<LargeRational>();
  if (large->cached_hash == 0) {
    large->cached_hash = hash_whole(hash_whole(0, mpq_numref(large->number)), mpq_denref(large->number));
  }
  return large->cached_hash;
}

std::optional<Value> parse(Vm& vm, std::string_view text) {
  std::string packed;
  append_by_blocks(vm, packed, text, [&](std::string_view block) {
    for (const char character : block) {
      if (!is_space(character)) packed += character;
    }
  });
  std::string_view rest = packed;
  const bool negative = rest.starts_with('-');
  if (negative || rest.starts_with('+')) rest.remove_prefix(1);
  const size_t slash = rest.find('/');
  const std::string above = digits_in(vm, rest.substr(0, slash));
  const std::string below = slash == std::string_view::npos ? "1" : digits_in(vm, rest.substr(slash + 1));
  if (above.empty() || below.empty()) return std::nullopt;
  if (below.find_first_not_of('0') == std::string::npos) fail_division_by_zero();

  // Three digits need less than ten bits.
  LargeRational* result = allocate(vm, (above.size() + below.size()) * 10 / 3);
  mpz_set_str(mpq_numref(result->number), above.c_str(), 10);
  mpz_set_str(mpq_denref(result->number), below.c_str(), 10);
  mpq_canonicalize(result->number);
  if (negative) mpq_neg(result->number, result->number);
  return settle(vm, result);
}

void append_text(Vm& vm, std::string& out, Value number) {
  const Fraction fraction(number);
  check_text_size(vm, out.size() + bits_of(fraction.get()) / 3);
  append_whole(out, fraction.numerator());
  out += " / ";
  append_whole(out, fraction.denominator());
}

}  // namespace quintet::cordy::rational
