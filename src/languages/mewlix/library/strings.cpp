// The functions of `std` that make or take apart strings. Positions count UTF-16 units.
#include "languages/mewlix/strings.h"

#include <string>

#include "base/utf8.h"
#include "languages/mewlix/library/library.h"
#include "languages/mewlix/printing.h"
#include "library/text.h"

namespace quintet::mewlix {
namespace {

std::string cat(Vm& vm, Link* shelf) {
  const Rooted items(vm.heap(), items_as_tuple(vm.heap(), shelf));
  std::string text;
  TextGrowth growth(vm, text);
  for (const Value item : *items.as<Tuple>()) {
    append_text(vm, text, item);
    growth.check();
  }
  return text;
}

String* trim(Vm& vm, String* text) { return substring(vm.heap(), text, trim_blanks(text->view())); }

String* tear(Vm& vm, String* text, double start, double end) {
  const size_t length = length_of(vm.heap(), text);
  const size_t one = position_within(start, length);
  const size_t other = position_within(end, length);
  return one < other ? slice(vm.heap(), text, one, other) : slice(vm.heap(), text, other, one);
}

String* character(Vm& vm, double code) {
  constexpr double kLastUnit = 0xFFFF;
  if (code < 0 || code > kLastUnit) {
    raise(ErrorId::InvalidOperation, "std.char needs a number from 0 to 65535, not ", number_text(code));
  }
  return string_of_code_point(vm.heap(), static_cast<char32_t>(to_int32(code)));
}

double bap(std::string_view text) {
  if (text.empty()) raise(ErrorId::InvalidOperation, "std.bap needs a string that is not empty");
  size_t offset = 0;
  const char32_t code_point = decode_utf8(text, offset);
  return offset == 4 ? high_surrogate(code_point) : code_point;
}

Link* to_bytes(Vm& vm, std::string_view text) {
  vm.heap().check_room(text.size() * sizeof(Link));
  Link* shelf = empty_shelf(vm.heap());
  for (const char byte : repair_utf8(text)) {
    shelf = new_link(vm.heap(), Value::floating(static_cast<unsigned char>(byte)), shelf);
  }
  return shelf;
}

std::string from_bytes(const Native& self, Link* shelf) {
  std::string bytes(shelf->size, '\0');
  size_t position = bytes.size();
  for (const Value item : Items(shelf)) {
    if (!item.is(Tag::Float)) raise(ErrorId::TypeMismatch, self.name, " needs numbers, not ", type_phrase(item));
    bytes[--position] = static_cast<char>(to_int32(item.as_float()));
  }
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  return decode_foreign_text(
      std::string_view(bytes).substr(bytes.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0));
}

constexpr Native kRows[] = {
    define<text_of>({.name = "std.purr",
                     .parameters = "value",
                     .result = "string",
                     .summary = "The text of any value, as `meow` would print it.",
                     .example = R"(meow std.purr([1, "b"])...?)",
                     .output = "8"}),
    define<cat>({.name = "std.cat",
                 .parameters = "shelf",
                 .result = "string",
                 .summary = "The texts of the items as one string, from the bottom of the shelf to its top.",
                 .example = R"(meow std.cat(["room ", 4, "b"]))",
                 .output = "room 4b"}),
    define<trim>({.name = "std.trim",
                  .parameters = "text",
                  .result = "string",
                  .summary = "The text without white space at either end.",
                  .example = R"(meow [std.trim("  two words\n")])",
                  .output = R"(["two words"])"}),
    define<tear>({.name = "std.tear",
                  .parameters = "text, start, end",
                  .result = "string",
                  .summary = "The part from `start` up to but not including `end`. Both are clamped to the text, and "
                             "swapped if they are out of order.",
                  .example = R"(meow std.tear("marmalade", 3, 6))",
                  .output = "mal",
                  .details = kCurriedIn3}),
    define<upper_case>({.name = "std.push_up",
                        .parameters = "text",
                        .result = "string",
                        .summary = "The text in capital letters, by Unicode's rules.",
                        .example = R"(meow std.push_up("Maß"))",
                        .output = "MASS"}),
    define<lower_case>({.name = "std.push_down",
                        .parameters = "text",
                        .result = "string",
                        .summary = "The text in small letters, by Unicode's rules.",
                        .example = R"(meow std.push_down("ÉCLAIR"))",
                        .output = "éclair"}),
    define<character>({.name = "std.char",
                       .parameters = "code",
                       .result = "string",
                       .summary = "The string of one UTF-16 unit, from 0 to 65535.",
                       .example = "meow std.char(81)",
                       .output = "Q"}),
    define<bap>({.name = "std.bap",
                 .parameters = "text",
                 .result = "number",
                 .summary = "The first UTF-16 unit of a text that is not empty.",
                 .example = R"(meow std.bap("Quince"))",
                 .output = "81",
                 .intrinsic = Intrinsic::CharacterCode}),
    define<to_bytes>({.name = "std.to_bytes",
                      .parameters = "text",
                      .result = "shelf",
                      .summary = "The text's bytes in UTF-8, the first at the bottom.",
                      .example = R"(meow std.to_bytes("añ"))",
                      .output = "[97, 195, 177]"}),
    define<from_bytes>({.name = "std.from_bytes",
                        .parameters = "shelf",
                        .result = "string",
                        .summary = "The text that these UTF-8 bytes spell, with U+FFFD where they are malformed.",
                        .example = "meow std.from_bytes([111, 107])",
                        .output = "ok"}),
};

}  // namespace

constexpr Topic kStringTopic("std: strings", kRows);

}  // namespace quintet::mewlix
