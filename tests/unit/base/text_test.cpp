// UTF-8, Unicode, numbers, paths and decoding.
#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <random>

#include "base/decoding.h"
#include "base/numbers.h"
#include "base/path.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "support/errors.h"

namespace quintet {
namespace {

using namespace std::string_literals;

TEST(Utf8, EveryCodePointComesBack) {
  for (char32_t code_point = 0; code_point <= kLastCodePoint; ++code_point) {
    char bytes[4];
    const std::string_view text(bytes, encode_utf8(code_point, bytes));
    size_t offset = 0;
    ASSERT_EQ(decode_utf8(text, offset), code_point);
    ASSERT_EQ(offset, text.size());
    ASSERT_EQ(is_valid_utf8(text), !is_surrogate(code_point));
  }
}

TEST(Utf8, FindsAndRepairsWhatIsMalformed) {
  EXPECT_EQ(find_invalid_utf8("a long run of ASCII \xC3"), 20U);
  EXPECT_EQ(find_invalid_utf8("\xC0\x80"), 0U);
  EXPECT_EQ(repair_utf8("caf\xE9 \xED\xA0\xBD!"), "caf\uFFFD \uFFFD!");
  EXPECT_EQ(count_code_points("naïve 🐈"), 7U);
  EXPECT_EQ(first_code_points("é🐈x", 2), "é🐈");
}

TEST(Unicode, MapsCaseInFull) {
  EXPECT_EQ(unicode::to_upper("straße"), "STRASSE");
  EXPECT_EQ(unicode::to_lower("ΟΔΟΣ"), "οδος");
  EXPECT_EQ(unicode::to_upper("é\xED\xA0\xBDé"), "É\xED\xA0\xBDÉ");
}

TEST(Unicode, TrimsEveryKindOfSpace) {
  EXPECT_EQ(unicode::trim("\u00A0\t é b\u3000\n"), "é b");
  EXPECT_EQ(unicode::trim(" \u2003"), "");
}

TEST(Numbers, ParsesIntegersToTheirLimits) {
  EXPECT_EQ(parse_integer("-9223372036854775808"), INT64_MIN);
  EXPECT_EQ(parse_integer("+7f", 16), 127);
  EXPECT_EQ(parse_unsigned("18446744073709551615"), UINT64_MAX);
  for (const char* bad : {"", "-", "--1", "+-1", "1 ", "0x1", "9223372036854775808"}) {
    EXPECT_EQ(parse_integer(bad), std::nullopt) << bad;
  }
}

TEST(Numbers, ParsesFloatsBeyondTheirRange) {
  EXPECT_EQ(parse_double("5."), 5.0);
  EXPECT_EQ(parse_double("-.5e1"), -5.0);
  EXPECT_EQ(parse_double("1e400"), HUGE_VAL);
  EXPECT_EQ(parse_double("-1e99999999999999999999"), -HUGE_VAL);
  EXPECT_EQ(parse_double("1000e-400"), 0.0);
  EXPECT_EQ(parse_double("5e-324"), 5e-324);
  EXPECT_EQ(parse_double("0." + std::string(400, '0') + "1"), 0.0);
  EXPECT_EQ(parse_double(std::string(400, '9')), HUGE_VAL);
  EXPECT_EQ(parse_float("1e39"), HUGE_VALF);
  for (const char* bad : {"", ".", "inf", "nan", "1e", "1.2.3", "+-1", " 1"}) {
    EXPECT_EQ(parse_double(bad), std::nullopt) << bad;
  }
}

TEST(Numbers, LaysDigitsOut) {
  EXPECT_EQ(shortest_digits(1500.0).positional(), "1500");
  EXPECT_EQ(shortest_digits(-0.015).positional(), "-0.015");
  EXPECT_EQ(shortest_digits(0.1F).positional(), "0.1");
  EXPECT_EQ(shortest_digits(0.0).positional(), "0");
  EXPECT_EQ(shortest_digits(1.5e-7).significand(), "1.5");
  EXPECT_EQ(shortest_digits(1.5e-7).exponent, -7);
  EXPECT_EQ(rounded_digits(0.1 + 0.2, 14).positional(), "0.3");
  EXPECT_EQ(rounded_digits(999.96, 4).positional(), "1000");
  EXPECT_EQ(fixed_point_text(2.675, 2), "2.67");
}

TEST(Numbers, ShortestDigitsReadBackExactly) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 20000; ++i) {
    const auto number = std::bit_cast<double>(random());
    if (!std::isfinite(number)) continue;
    ASSERT_EQ(parse_double(shortest_digits(number).positional()), number);
  }
}

TEST(Path, CutsAndJoins) {
  EXPECT_EQ(parent_path("a/b/c.x"), "a/b");
  EXPECT_EQ(parent_path("/c"), "/");
  EXPECT_EQ(parent_path("c"), "");
  EXPECT_EQ(lower_case_extension("a.b/MAIN.TXT"), ".txt");
  EXPECT_EQ(lower_case_extension("a.b/main"), "");
  EXPECT_EQ(join_path("/", "a"), "/a");
  EXPECT_EQ(join_path("a", "/b"), "/b");
  EXPECT_EQ(join_path("", "b"), "b");
}

TEST(Decoding, EveryWayOfSavingGivesTheSameSource) {
  for (const std::string& bytes : {"a\nb"s, "\xEF\xBB\xBF"s + "a\nb", "a\r\nb"s, "a\rb"s, "\xFF\xFE"s + "a\0\n\0b\0"s,
                                   "\xFE\xFF\0a\0\r\0\n\0b"s, "a\0\n\0b\0"s, "\0a\0\n\0b"s}) {
    EXPECT_EQ(decode_source("x", bytes)->text(), "a\nb");
  }
  EXPECT_EQ(decode_source("x", "a\rb\n")->text(), "a\rb\n");
  EXPECT_EQ(decode_bytes("\xFF\xFE\x3D\xD8\x08\xDC"), "🐈");
}

TEST(Decoding, EmptiesTheInterpreterLineButKeepsItsNumber) {
  EXPECT_EQ(decode_source("x", "#!/bin/run now\r\nb")->text(), "\nb");
  EXPECT_EQ(decode_source("x", "#!/bin/run")->text(), "");
  EXPECT_EQ(interpreter_line("\xEF\xBB\xBF#!/bin/run now\r\nb"), "/bin/run now");
  EXPECT_EQ(interpreter_line("# no"), "");
}

TEST(Decoding, PointsAtALegacyByte) {
  const ScriptError error = error_of([] { decode_source("x", "a\né caf\xE9"); });
  EXPECT_EQ(render_position(error.location), "x:2:6");
  EXPECT_EQ(error.message, "byte 0xe9 is not valid UTF-8");
  EXPECT_EQ(error_of([] { decode_text("a\n\xFF", "data.txt"); }).message,
            "'data.txt' is not valid UTF-8: byte 0xff on line 2");
}

}  // namespace
}  // namespace quintet
