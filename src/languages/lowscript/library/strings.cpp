// The methods of strings.
#include "base/ascii.h"
#include "languages/lowscript/library/library.h"
#include "library/text.h"
#include "runtime/list.h"

namespace quintet::lowscript {
namespace {

List* split(Vm& vm, std::string_view text, std::string_view separator) {
  List* pieces = split_text(vm, Tag::Array, text, separator);
  if (pieces->size != 0 && pieces->items[pieces->size - 1].as()->size == 0) pop_back(pieces);
  return pieces;
}

template <char (*kChange)(char)>
String* change_case(Vm& vm, std::string_view text) {
  if (text.empty()) return new_string(vm.heap(), text);
  if (text.size() == 1) return byte_string(vm.heap(), kChange(text[0]));
  String* changed = allocate_string(vm.heap(), text.size());
  for_each_index(vm, text.size(), [&](size_t index) { changed->data[index] = kChange(text[index]); });
  return finish_string(changed);
}

constexpr Native kRows[] = {
    define<contains_text>({.name = "has",
                           .parameters = "part",
                           .result = "bool",
                           .summary = "Whether the string contains another.",
                           .example = R"(line("harbour".has("arb")))",
                           .output = "true",
                           .details = kTakesReceiver}),
    define<split>({.name = "split",
                   .parameters = "separator",
                   .result = "set",
                   .summary = "The pieces between separators, without an empty last one. An empty separator gives the "
                              "characters.",
                   .example = R"(line("a,,b,".split(",").format(false)))",
                   .output = "['a', '', 'b']",
                   .details = kTakesReceiver}),
    define<change_case<to_upper>>({.name = "upper",
                                   .result = "string",
                                   .summary = "The string with the letters a to z as capitals.",
                                   .example = R"(line("Pier 4".upper()))",
                                   .output = "PIER 4",
                                   .details = kTakesReceiver}),
    define<change_case<to_lower>>({.name = "lower",
                                   .result = "string",
                                   .summary = "The string with the letters A to Z as small ones.",
                                   .example = R"(line("Pier 4".lower()))",
                                   .output = "pier 4",
                                   .details = kTakesReceiver}),
    define<reverse_characters>({.name = "reverse",
                                .result = "string",
                                .summary = "A new string with the characters in the opposite order.",
                                .example = R"(line("drawer".reverse()))",
                                .output = "reward",
                                .details = kTakesReceiver}),
};

}  // namespace

constexpr Topic kStringTopic("Methods of strings", kRows);

}  // namespace quintet::lowscript
