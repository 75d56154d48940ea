// The functions on strings. Lengths count characters.
#include "base/unicode.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/library/parameters.h"
#include "languages/lavendeux/printing.h"
#include "library/text.h"

namespace quintet::lavendeux {
namespace {

Value code_point_of(Vm& vm, String* character) {
  const size_t length = length_of(vm.heap(), character);
  if (length != 1) fail("ord needs a string of one character, but this has ", length);
  size_t offset = 0;
  return Value::integer(decode_utf8(character->view(), offset), Tag::U32);
}

String* character_of(Vm& vm, int64_t code_point) {
  if (code_point < 0 || code_point > kLastCodePoint || is_surrogate(static_cast<char32_t>(code_point))) {
    fail("chr needs the code point of a Unicode character, and ", code_point, " is none");
  }
  return string_of_code_point(vm.heap(), static_cast<char32_t>(code_point));
}

List* characters_of(Vm& vm, std::string_view text) { return split_text(vm, Tag::Array, text, ""); }

std::string_view trim(std::string_view text) { return unicode::trim(text); }
std::string_view trim_start(std::string_view text) { return unicode::trim_start(text); }
std::string_view trim_end(std::string_view text) { return unicode::trim_end(text); }

std::string repeat(Vm& vm, std::string_view text, int64_t count) {
  if (count < 0) fail("repeat needs a count of zero or more, not ", count);
  std::string repeated;
  append_repeated(vm, repeated, text, static_cast<uint64_t>(count));
  return repeated;
}

template <Padding kSide>
std::string pad(Vm& vm, std::string_view text, int64_t length, std::optional<std::string_view> padding) {
  const std::string_view fill = first_code_points(padding.value_or(""), 1);
  std::string padded;
  append_padded(vm, padded, text, length < 0 ? 0 : static_cast<uint64_t>(length), kSide, fill.empty() ? " " : fill);
  return padded;
}

String* join(Vm& vm, ArrayArgument parts, std::optional<std::string_view> joiner) {
  if (String* joined = join_strings(vm, parts->values(), joiner.value_or(""))) return joined;
  std::string text;
  TextGrowth growth(vm, text);
  for (size_t index = 0; index < parts->size; ++index) {
    if (index > 0 && joiner) append_checked(vm, text, *joiner);
    append_text(vm, text, parts->items[index]);
    growth.check();
  }
  return new_string(vm.heap(), text);
}

std::string format(Vm& vm, std::string_view pattern, ArrayArgument arguments) {
  std::string text;
  TextGrowth growth(vm, text);
  for (const Value argument : arguments->values()) {
    const size_t slot = find_text(pattern, "{}");
    if (slot == std::string_view::npos) break;
    text += pattern.substr(0, slot);
    append_text(vm, text, argument);
    growth.check();
    pattern.remove_prefix(slot + 2);
  }
  text += pattern;
  return text;
}

constexpr Native kFunctions[] = {
    define<code_point_of>({.name = "ord",
                           .parameters = "character:string",
                           .result = "u32",
                           .summary = "The code point of a string's only character.",
                           .example = "ord('€') @hex",
                           .output = "0x20ac"}),
    define<character_of>({.name = "chr",
                          .parameters = "code_point:i64",
                          .result = "string",
                          .summary = "The character that has this code point.",
                          .example = "chr(0x3A9)",
                          .output = "Ω"}),
    define<characters_of>({.name = "chars",
                           .parameters = "text:string",
                           .result = "array",
                           .summary = "Each character as a string of its own.",
                           .example = "chars('año')",
                           .output = "[\"a\", \"ñ\", \"o\"]"}),
    define<upper_case>({.name = "uppercase",
                        .parameters = "text:string",
                        .result = "string",
                        .summary = "The text in capitals, by Unicode's rules.",
                        .example = "uppercase('Fußball')",
                        .output = "FUSSBALL"}),
    define<lower_case>({.name = "lowercase",
                        .parameters = "text:string",
                        .result = "string",
                        .summary = "The text in small letters, by Unicode's rules.",
                        .example = "lowercase('ÉCOLE')",
                        .output = "école"}),
    define<trim>({.name = "trim",
                  .parameters = "text:string",
                  .result = "string",
                  .summary = "The text without white space at either end.",
                  .example = "[trim(' a b\\n')]",
                  .output = "[\"a b\"]"}),
    define<trim_start>({.name = "trim_start",
                        .parameters = "text:string",
                        .result = "string",
                        .summary = "The text without white space at its start.",
                        .example = "[trim_start('\\t a ')]",
                        .output = "[\"a \"]"}),
    define<trim_end>({.name = "trim_end",
                      .parameters = "text:string",
                      .result = "string",
                      .summary = "The text without white space at its end.",
                      .example = "[trim_end(' a \\t')]",
                      .output = "[\" a\"]"}),
    define<replace_all>({.name = "replace",
                         .parameters = "text:string, from:string, to:string",
                         .result = "string",
                         .summary = "Puts `to` in the place of each `from`, which is plain text, from left to right.",
                         .example = "replace('1.000.000', '.', ',')",
                         .output = "1,000,000"}),
    define<repeat>({.name = "repeat",
                    .parameters = "text:string, count:i64",
                    .result = "string",
                    .summary = "That many copies of the text, joined.",
                    .example = "repeat('=-', 4)",
                    .output = "=-=-=-=-"}),
    define<pad<Padding::Before>>(
        {.name = "pad_left",
         .parameters = "text:string, length:i64, [pad:string]",
         .result = "string",
         .summary = "Fills the text up to a length at its start, with spaces or the first character of `pad`.",
         .example = "pad_left(42, 5, '0')",
         .output = "00042"}),
    define<pad<Padding::After>>(
        {.name = "pad_right",
         .parameters = "text:string, length:i64, [pad:string]",
         .result = "string",
         .summary = "Fills the text up to a length at its end, with spaces or the first character of `pad`.",
         .example = "pad_right('Tea', 8, '.') + $2.40",
         .output = "Tea.....$2.40"}),
    define<join>({.name = "join",
                  .parameters = "parts:array, [joiner:string]",
                  .result = "string",
                  .summary = "The elements as strings, with the joiner between them.",
                  .example = "join([192, 0, 2, 1], '.')",
                  .output = "192.0.2.1"}),
    define<join>({.name = "concat",
                  .parameters = "parts:array, [joiner:string]",
                  .result = "string",
                  .summary = "Another name for `join`.",
                  .example = "concat(['No. ', 5])",
                  .output = "No. 5"}),
    define<format>({.name = "format",
                    .parameters = "pattern:string, arguments:array",
                    .result = "string",
                    .summary = "Puts the arguments in the places marked `{}`, in turn. Spare marks stay, and spare "
                               "arguments are ignored.",
                    .example = "format('{} of {}', [3, 8])",
                    .output = "3 of 8"}),
};

}  // namespace

Topic string_functions() { return {"String", kFunctions}; }

}  // namespace quintet::lavendeux
