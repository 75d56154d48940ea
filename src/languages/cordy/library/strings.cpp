// Functions on strings that take no pattern.
#include "library/text.h"

#include <string>

#include "base/unicode.h"
#include "languages/cordy/iteration.h"
#include "languages/cordy/library/library.h"
#include "languages/cordy/printing.h"

namespace quintet::cordy {
namespace {

String* trim(Vm& vm, String* string) {
  const std::string_view trimmed = unicode::trim(string->view());
  return trimmed.size() == string->size ? string : substring(vm.heap(), string, trimmed);
}

String* character(Vm& vm, int64_t code_point) {
  if (code_point < 1 || code_point > kLastCodePoint || is_surrogate(code_point)) {
    fail("there is no character with the code ", code_point);
  }
  return string_of_code_point(vm.heap(), code_point);
}

int64_t code_of(Vm& vm, String* string) {
  if (length_of(vm.heap(), string) != 1) fail("ord needs a str of one character, not ", brief_repr(vm, string));
  size_t offset = 0;
  return decode_utf8(string->view(), offset);
}

String* join(Vm& vm, String* separator, Value iterable) {
  if (const auto* sequence = iterable.to<Sequence>()) {
    if (String* joined = join_strings(vm, sequence->values(), separator->view())) return joined;
  }
  std::string text;
  TextGrowth growth(vm, text);
  bool is_first = true;
  for_each_element(vm, iterable, [&](Value element) {
    if (!std::exchange(is_first, false)) append_str(vm, text, separator);
    append_str(vm, text, element);
    growth.check();
  });
  return new_string(vm.heap(), text);
}

constexpr Native kRows[] = {
    define<join>({
        .name = "join",
        .parameters = "joiner, iter",
        .result = "str",
        .summary = "The `str` of each element, with `joiner` between them.",
        .example = "print([2024, 'May', 6] . join('-'))",
        .output = "2024-May-6",
        .details = kDeclarable,
    }),
    define<trim>({
        .name = "trim",
        .parameters = "x",
        .result = "str",
        .summary = "The string without the white space at its two ends.",
        .example = "print(repr(trim(' two words\\n')))",
        .output = "'two words'",
        .details = kDeclarable,
    }),
    define<lower_case>({
        .name = "to_lower",
        .parameters = "x",
        .result = "str",
        .summary = "The string in small letters, in any alphabet.",
        .example = "print(to_lower('ÉTÉ 24'))",
        .output = "été 24",
        .details = kDeclarable,
    }),
    define<upper_case>({
        .name = "to_upper",
        .parameters = "x",
        .result = "str",
        .summary = "The string in capitals, in any alphabet.",
        .example = "print(to_upper('groß'))",
        .output = "GROSS",
        .details = kDeclarable,
    }),
    define<character>({
        .name = "char",
        .parameters = "x",
        .result = "str",
        .summary = "The character with a Unicode code point, which is 1 or more.",
        .example = "print(char(ord('a') + 2))",
        .output = "c",
        .details = kDeclarable,
    }),
    define<code_of>({
        .name = "ord",
        .parameters = "x",
        .result = "int",
        .summary = "The Unicode code point of a string of one character.",
        .example = "print(ord('0'), ord('π'))",
        .output = "48 960",
        .intrinsic = Intrinsic::CharacterCode,
        .details = kDeclarable,
    }),
};

}  // namespace

constexpr Topic kStringFunctions("Strings", kRows);

}  // namespace quintet::cordy
