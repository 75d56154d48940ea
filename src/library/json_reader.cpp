// RapidJSON does the parsing, by recursion and in place. That way it never uses its own stack, for which version 1.1
// does arithmetic on a null pointer.
#include <rapidjson/reader.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>

#include "base/ascii.h"
#include "base/error.h"
#include "base/machine_stack.h"
#include "base/numbers.h"
#include "base/utf8.h"
#include "library/json.h"

namespace quintet {
namespace {

constexpr size_t kEscapeSize = 6;  // of \uXXXX

// The UTF-16 unit for which `text` starts with an escape, or 0.
char32_t leading_unit(std::string_view text) {
  if (text.size() < kEscapeSize || !text.starts_with("\\u")) return 0;
  return static_cast<char32_t>(parse_unsigned(text.substr(2, 4), 16).value_or(0));
}

// Copies the start of an escape, and says how much that was.
size_t copy_escape(std::string_view text, std::string& out) {
  const char32_t unit = leading_unit(text);
  if (is_high_surrogate(unit) && !is_low_surrogate(leading_unit(text.substr(kEscapeSize)))) {
    append_utf8(out, unit);
    return kEscapeSize;
  }
  out += text.substr(0, 2);
  return 2;
}

// Whether RapidJSON might call a number too large, though it is well formed.
bool may_be_refused(std::string_view number) {
  constexpr size_t kNone = std::string_view::npos;
  const size_t exponent = number.find_first_of("eE");
  if (number.size() < 300 && (exponent == kNone || exponent + 3 >= number.size())) return false;
  const size_t point = number.find('.');
  const bool has_bare_point = point != kNone && (point + 1 == number.size() || point + 1 == exponent);
  return !has_bare_point && !(number[0] == '0' && is_digit(number[1]));
}

// Copies the characters of a number without its sign, and says how many they were.
size_t copy_number(std::string_view text, std::string& out) {
  const std::string_view number = text.substr(0, text.find_first_not_of("0123456789.eE+-"));
  const std::optional<double> value = may_be_refused(number) ? parse_double(number) : std::nullopt;
  if (!value) {
    out += number;
  } else if (std::isinf(*value)) {
    out += "9e308";
  } else {
    const FloatDigits digits = shortest_digits(*value);
    out += concat(digits.significand(), "e", digits.exponent);
  }
  return number.size();
}

// A copy for RapidJSON to parse in place, in which two things that it wrongly refuses are spelt another way: the escape
// of a lone leading surrogate as its bytes, and a number with a huge exponent as the double that it rounds to.
std::string respell(std::string_view text, JsonListener& listener) {
  constexpr size_t kStepsBetweenPolls = size_t{1} << 16;
  std::string copy;
  copy.reserve(text.size());
  bool in_string = false;
  for (size_t at = 0, steps = 1; at < text.size(); ++steps) {
    if (steps % kStepsBetweenPolls == 0) listener.poll();
    const char next = text[at];
    if (in_string && next == '\\') {
      at += copy_escape(text.substr(at), copy);
    } else if (!in_string && is_digit(next)) {
      at += copy_number(text.substr(at), copy);
    } else {
      in_string = in_string != (next == '"');
      copy += next;
      ++at;
    }
  }
  return copy;
}

// RapidJSON's handler, with the names that it calls.
// NOLINTBEGIN(readability-identifier-naming)
class Events : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Events> {
 public:
  explicit Events(JsonListener& listener) : listener_(listener) {}

  bool Null() {
    listener_.null();
    return true;
  }
  bool Bool(bool truth) {
    listener_.boolean(truth);
    return true;
  }
  bool RawNumber(const char* digits, rapidjson::SizeType size, bool /*copy*/) {
    listener_.number({digits, size});
    return true;
  }
  bool String(const char* text, rapidjson::SizeType size, bool /*copy*/) {
    listener_.string({text, size});
    return true;
  }
  bool StartArray() { return descend(); }
  bool EndArray(rapidjson::SizeType count) {
    --depth_;
    listener_.array(count);
    return true;
  }
  bool StartObject() { return descend(); }
  bool EndObject(rapidjson::SizeType count) {
    --depth_;
    listener_.object(count);
    return true;
  }

 private:
  bool descend() {
    check_machine_stack();
    if (++depth_ > kMaxJsonDepth) fail("the JSON is nested too deeply: the limit is ", kMaxJsonDepth, " levels");
    return true;
  }

  JsonListener& listener_;
  size_t depth_ = 0;
};
// NOLINTEND(readability-identifier-naming)

std::string_view describe(rapidjson::ParseErrorCode code) {
  switch (code) {
    case rapidjson::kParseErrorDocumentRootNotSingular: return "more text follows the value";
    case rapidjson::kParseErrorObjectMissName: return "expected a key in double quotes";
    case rapidjson::kParseErrorObjectMissColon: return "expected ':' after the key";
    case rapidjson::kParseErrorObjectMissCommaOrCurlyBracket: return "expected ',' or '}'";
    case rapidjson::kParseErrorArrayMissCommaOrSquareBracket: return "expected ',' or ']'";
    case rapidjson::kParseErrorStringUnicodeEscapeInvalidHex: return "expected four hexadecimal digits after \\u";
    case rapidjson::kParseErrorStringEscapeInvalid: return "a string holds an unknown escape or a control character";
    case rapidjson::kParseErrorStringMissQuotationMark: return "a string is not closed";
    case rapidjson::kParseErrorNumberTooBig: return "a number is malformed";
    case rapidjson::kParseErrorNumberMissFraction: return "expected a digit after the point";
    case rapidjson::kParseErrorNumberMissExponent: return "expected a digit in the exponent";
    default: return "expected a value";
  }
}

rapidjson::ParseResult parse(std::string copy, JsonListener& listener) {
  constexpr unsigned kFlags = rapidjson::kParseInsituFlag | rapidjson::kParseNumbersAsStringsFlag;
  rapidjson::InsituStringStream stream(copy.data());
  Events events(listener);
  const rapidjson::ParseResult result = rapidjson::Reader().Parse<kFlags>(stream, events);
  // RapidJSON takes a NUL for the end.
  if (result.IsError() || stream.Tell() == copy.size()) return result;
  return {rapidjson::kParseErrorDocumentRootNotSingular, stream.Tell()};
}

}  // namespace

void read_json(std::string_view text, JsonListener& listener) {
  const rapidjson::ParseResult result = parse(respell(text, listener), listener);
  if (!result.IsError()) return;
  // Parsing has overwritten the first copy.
  const std::string copy = respell(text, listener);
  const std::string_view before = std::string_view(copy).substr(0, result.Offset());
  const auto line = 1 + std::count(before.begin(), before.end(), '\n');
  const size_t column = 1 + count_code_points(before.substr(before.rfind('\n') + 1));
  fail("not valid JSON: ", describe(result.Code()), " at line ", line, ", column ", column);
}

}  // namespace quintet
