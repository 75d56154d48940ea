// A number is read as digits and then a suffix, which between them decide its type.
#include "languages/lavendeux/lexer.h"

#include <cmath>

#include "base/numbers.h"

namespace quintet::lavendeux {
namespace {

bool at_digits(const Cursor& cursor) {
  return is_digit(cursor.peek()) || (cursor.peek() == '.' && is_digit(cursor.peek(1)));
}

class NumberReader {
 public:
  explicit NumberReader(Cursor& cursor) : cursor_(cursor), begin_(cursor.offset()) {}

  Literal read() {
    CurrencySymbol symbol = accept_symbol();
    if (symbol == CurrencySymbol::None) {
      if (const int base = accept_base_prefix(); base != 10) return read_bit_pattern(base);
    }
    const std::string_view digits = read_digits();
    if (symbol == CurrencySymbol::None) symbol = accept_symbol();
    if (symbol != CurrencySymbol::None) return read_currency(digits, symbol);
    if (cursor_.accept_exponent()) return read_float();
    const char letter = to_lower(cursor_.peek());
    if ((letter == 'd' || letter == 'f') && !is_name_part(cursor_.peek(1))) {
      cursor_.advance();
      return {.type = Type::Fixed, .exact = {to_fixed(digits)}};
    }
    if (digits.find('.') != std::string_view::npos) return read_float();
    const Type type = read_integer_suffix();
    return to_integer(digits, digits.size() > 1 && digits[0] == '0' ? 8 : 10, type);
  }

 private:
  [[noreturn]] void fail_number(std::string_view problem, std::string help = {}) {
    cursor_.take_while(is_name_part);
    throw_error(concat("the number ", cursor_.text_from(begin_), " ", problem),
                {cursor_.source(), cursor_.span_from(begin_)}, std::move(help));
  }

  CurrencySymbol accept_symbol() {
    if (cursor_.peek() != '$' && static_cast<unsigned char>(cursor_.peek()) < 0x80) return CurrencySymbol::None;
    const CurrencySymbol symbol = find_currency_symbol(cursor_.peek_code_point());
    if (symbol != CurrencySymbol::None) cursor_.advance_code_point();
    return symbol;
  }

  int accept_base_prefix() {
    if (cursor_.peek() != '0') return 10;
    if (cursor_.accept_ignoring_case("0x")) return 16;
    if (cursor_.accept_ignoring_case("0o")) return 8;
    return cursor_.accept_ignoring_case("0b") ? 2 : 10;
  }

  std::string_view read_digits() {
    if (!at_digits(cursor_)) {
      throw_error("a currency symbol must stand directly before or after a number",
                  {cursor_.source(), cursor_.span_from(begin_)},
                  cursor_.peek() == '-' ? "put the sign first, as in -$5" : "write an amount as $5.00 or 5.00$");
    }
    const uint32_t first = cursor_.offset();
    if (cursor_.take_while([](char c) { return is_digit(c) || c == '_'; }).ends_with('_')) {
      fail_number("has a '_' that is not between digits");
    }
    cursor_.accept_fraction();
    return cursor_.text_from(first);
  }

  void expect_no_suffix() {
    if (is_name_part(cursor_.peek())) fail_number("has an unknown suffix", "to multiply, write '*'");
  }

  Type read_integer_suffix() {
    const std::string_view suffix = cursor_.take_while(is_name_part);
    if (suffix.empty()) return Type::I64;
    const std::optional<Type> type = find_type(suffix);
    if (!type || !is_integer(*type)) {
      fail_number("has an unknown suffix",
                  "an integer may end in u8, i8, u16, i16, u32, i32, u64 or i64; "
                  "to multiply, write '*'");
    }
    return *type;
  }

  Literal read_bit_pattern(int base) {
    const int widest = base == 16 ? 16 : 10;
    const std::string_view digits = cursor_.take_while([=](char c) { return is_digit_in(c, widest) || c == '_'; });
    if (digits.find_first_not_of('_') == std::string_view::npos) fail_number("has no digits");
    return to_integer(digits, base, read_integer_suffix());
  }

  Literal to_integer(std::string_view digits, int base, Type type) {
    for (const char digit : digits) {
      if (digit == '_' || is_digit_in(digit, base)) continue;
      fail_number(concat("has the digit ", digit, ", which base ", base, " lacks"),
                  base == 8 ? "a number that starts with 0 is octal" : "");
    }
    const std::optional<uint64_t> number = parse_unsigned(without_underscores(digits), base);
    if (!number || (base == 10 ? !fits(*number, type) : bits_of(*number, type) != *number)) {
      fail_number(concat("overflows the type ", type_name(type)),
                  type == Type::I64 ? "for a larger number write a fixed one (1D) or a float (1.0)" : "");
    }
    return {.type = type, .exact = {{wrap_to(*number, type)}}};
  }

  Literal read_float() {
    expect_no_suffix();
    const double number = *parse_double(without_underscores(cursor_.text_from(begin_)));
    if (!std::isfinite(number)) fail_number("is too large for a float");
    return {.type = Type::Float, .real = number};
  }

  Literal read_currency(std::string_view digits, CurrencySymbol symbol) {
    expect_no_suffix();
    const Fixed amount = to_fixed(digits);
    return {.type = Type::Currency, .exact = {amount, amount.scale, symbol}};
  }

  Fixed to_fixed(std::string_view digits) {
    const std::optional<Fixed> number = parse_fixed(digits);
    if (!number)
      fail_number("has too many digits", "a fixed number holds 38 digits, at most 18 of them after the point");
    return *number;
  }

  Cursor& cursor_;
  uint32_t begin_;
};

}  // namespace

bool at_number(const Cursor& cursor) {
  if (at_digits(cursor) || cursor.peek() == '$') return true;
  return static_cast<unsigned char>(cursor.peek()) >= 0x80 &&
         find_currency_symbol(cursor.peek_code_point()) != CurrencySymbol::None;
}

Literal read_number(Cursor& cursor) { return NumberReader(cursor).read(); }

}  // namespace quintet::lavendeux
