#include "languages/cordy/rational.h"

#include <gmp.h>

#include <cstring>

#include "base/ascii.h"
#include "languages/cordy/integers.h"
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

static_assert(sizeof(mp_limb_t) == sizeof(uint64_t));

size_t limbs_of(mpq_srcptr number) { return mpz_size(mpq_numref(number)) + mpz_size(mpq_denref(number)); }
uint64_t bits_of(mpz_srcptr number) { return mpz_sizeinbase(number, 2); }
uint64_t bits_of(mpq_srcptr number) { return bits_of(mpq_numref(number)) + bits_of(mpq_denref(number)); }
bool is_whole(mpq_srcptr number) { return mpz_cmp_ui(mpq_denref(number), 1) == 0; }

struct Rational final : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::Rational;

  Rational() { mpq_init(number); }
  ~Rational() { mpq_clear(number); }
  Rational(const Rational&) = delete;
  Rational& operator=(const Rational&) = delete;

  void trace(Tracer& tracer) const override {
    tracer.count_bytes(kOverheadBytes + limbs_of(number) * sizeof(mp_limb_t));
  }

  mpq_t number;
};

// An operand as GMP wants it. An integer is lent the limbs in here, so that it costs no allocation.
class Fraction {
 public:
  explicit Fraction(Value value) {
    if (is_rational(value)) {
      number_ = value.as<Rational>()->number;
      return;
    }
    limbs_[0] = magnitude(value.as_int());
    mpz_roinit_n(mpq_numref(lent_), &limbs_[0], value.as_int() < 0 ? -1 : 1);
    mpz_roinit_n(mpq_denref(lent_), &limbs_[1], 1);
  }
  Fraction(const Fraction&) = delete;
  Fraction& operator=(const Fraction&) = delete;

  mpq_srcptr get() const { return number_; }
  mpz_srcptr numerator() const { return mpq_numref(number_); }
  mpz_srcptr denominator() const { return mpq_denref(number_); }

 private:
  mp_limb_t limbs_[2] = {0, 1};
  mpq_t lent_ = {};
  mpq_srcptr number_ = lent_;
};

// A zero, for GMP to put a result of at most that many bits in.
Rational* allocate(Vm& vm, uint64_t bits) {
  const uint64_t most = vm.options().confined ? kMostBitsWhenConfined : kMostBits;
  if (bits > most) fail("the rational would be too large: it needs about ", bits, " bits, and the most is ", most);
  vm.poll();
  if (bits >= kLeastLargeBits) vm.heap().check_room(kWorkingCopies * bits / 8);
  vm.heap().charge(kOverheadBytes + bits / 8);
  return vm.heap().make<Rational>();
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
Value combine(Vm& vm, Value left_value, Value right_value) {
  const Fraction left(left_value);
  const Fraction right(right_value);
  Rational* result = allocate(vm, kEstimate(left, right));
  if (is_whole(left.get()) && is_whole(right.get())) {
    kOnWholes(mpq_numref(result->number), left.numerator(), right.numerator());
  } else {
    kOnFractions(result->number, left.get(), right.get());
  }
  return result;
}

Value from_whole(Vm& vm, mpz_srcptr whole) {
  Rational* result = allocate(vm, bits_of(whole));
  mpq_set_z(result->number, whole);
  return result;
}

uint64_t hash_whole(uint64_t so_far, mpz_srcptr whole) {
  const mp_limb_t* limbs = mpz_limbs_read(whole);
  for (size_t i = 0; i < mpz_size(whole); ++i) so_far = (so_far + hash_bits(limbs[i])) * 0x9e3779b97f4a7c15;
  return so_far + static_cast<uint64_t>(mpz_sgn(whole));
}

// The digits without the underscores that follow one; empty if the text is anything else.
std::string digits_in(std::string_view text) {
  std::string digits;
  for (const char character : text) {
    if (is_digit(character)) {
      digits += character;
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

Value add(Vm& vm, Value left, Value right) { return combine<mpq_add, mpz_add, bits_of_sum>(vm, left, right); }
Value subtract(Vm& vm, Value left, Value right) { return combine<mpq_sub, mpz_sub, bits_of_sum>(vm, left, right); }
Value multiply(Vm& vm, Value left, Value right) { return combine<mpq_mul, mpz_mul, bits_of_product>(vm, left, right); }

Value divide(Vm& vm, Value left, Value right) {
  if (sign(right) == 0) fail_division_by_zero();
  const Fraction dividend(left);
  const Fraction divisor(right);
  Rational* result = allocate(vm, bits_of_product(dividend, divisor));
  mpq_div(result->number, dividend.get(), divisor.get());
  return result;
}

Value power(Vm& vm, Value base, int64_t exponent) {
  const uint64_t times = magnitude(exponent);
  if (times > UINT32_MAX) fail("the exponent of a rational must fit in 32 bits, and ", exponent, " does not");
  if (exponent < 0 && sign(base) == 0) fail_division_by_zero();
  const Fraction fraction(base);
  Rational* result =
      allocate(vm, bits_of_power(fraction.numerator(), times) + bits_of_power(fraction.denominator(), times));
  mpz_pow_ui(mpq_numref(result->number), fraction.numerator(), times);
  mpz_pow_ui(mpq_denref(result->number), fraction.denominator(), times);
  if (exponent < 0) mpq_inv(result->number, result->number);
  return result;
}

Value from(Vm& vm, Value number) { return is_rational(number) ? number : numerator(vm, number); }
Value negate(Vm& vm, Value number) { return subtract(vm, Value::integer(0), number); }
Value numerator(Vm& vm, Value number) { return from_whole(vm, Fraction(number).numerator()); }
Value denominator(Vm& vm, Value number) { return from_whole(vm, Fraction(number).denominator()); }

Value square_root(Vm& vm, Value number) {
  const Fraction fraction(number);
  Rational* result = allocate(vm, bits_of(fraction.get()) / 2);
  mpz_sqrt(mpq_numref(result->number), fraction.numerator());
  mpz_sqrt(mpq_denref(result->number), fraction.denominator());
  mpq_canonicalize(result->number);
  return result;
}

int sign(Value number) {
  const Fraction fraction(number);
  return mpz_sgn(fraction.numerator());
}

int compare(Value left, Value right) { return mpq_cmp(Fraction(left).get(), Fraction(right).get()); }
bool equal(Value left, Value right) { return mpq_equal(Fraction(left).get(), Fraction(right).get()) != 0; }

std::optional<int64_t> to_int(Value number) {
  const Fraction fraction(number);
  if (!is_whole(fraction.get()) || mpz_fits_slong_p(fraction.numerator()) == 0) return std::nullopt;
  const int64_t whole = mpz_get_si(fraction.numerator());
  if (whole < kLeastInt || whole > kGreatestInt) return std::nullopt;
  return whole;
}

uint64_t hash(Value number) {
  const Fraction fraction(number);
  return hash_whole(hash_whole(0, fraction.numerator()), fraction.denominator());
}

std::optional<Value> parse(Vm& vm, std::string_view text) {
  std::string packed;
  for (const char character : text) {
    if (!is_space(character)) packed += character;
  }
  std::string_view rest = packed;
  const bool negative = rest.starts_with('-');
  if (negative || rest.starts_with('+')) rest.remove_prefix(1);
  const size_t slash = rest.find('/');
  const std::string above = digits_in(rest.substr(0, slash));
  const std::string below = slash == std::string_view::npos ? "1" : digits_in(rest.substr(slash + 1));
  if (above.empty() || below.empty()) return std::nullopt;
  if (below.find_first_not_of('0') == std::string::npos) fail_division_by_zero();

  // Three digits need less than ten bits.
  Rational* result = allocate(vm, (above.size() + below.size()) * 10 / 3);
  mpz_set_str(mpq_numref(result->number), above.c_str(), 10);
  mpz_set_str(mpq_denref(result->number), below.c_str(), 10);
  mpq_canonicalize(result->number);
  if (negative) mpq_neg(result->number, result->number);
  return result;
}

void append_text(Vm& vm, std::string& out, Value number) {
  const Fraction fraction(number);
  check_text_size(vm, out.size() + bits_of(fraction.get()) / 3);
  append_whole(out, fraction.numerator());
  out += " / ";
  append_whole(out, fraction.denominator());
}

}  // namespace quintet::cordy::rational
