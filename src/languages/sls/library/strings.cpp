// The words on Strings.
#include "library/text.h"

#include "base/ascii.h"
#include "base/numbers.h"
#include "languages/sls/lexer.h"
#include "languages/sls/library/library.h"
#include "languages/sls/operators.h"
#include "languages/sls/printing.h"

namespace quintet::sls {
namespace {

using Array = Tagged<List, Tag::Array>;

Value substr(Vm& vm, String* text, Value start, Value end) { return slice(runtime_of(vm), "substr", text, start, end); }

List* split(Vm& vm, std::string_view text, std::string_view separator) {
  return split_text(vm, Tag::Array, text, separator);
}

String* join(Vm& vm, Array pieces, std::string_view separator) {
  if (String* joined = join_strings(vm, pieces->values(), separator)) return joined;
  const Value* other = pieces->begin();
  while (other->is(Tag::String)) ++other;
  fail("'join' needs an array of Strings, but finds ", describe_value(runtime_of(vm), *other), " in it");
}

Value find(Vm& vm, String* text, std::string_view pattern) {
  Runtime& runtime = runtime_of(vm);
  const std::vector<const Variant*>& option = runtime.definitions().option().variants;
  const size_t offset = find_text(text->view(), pattern);
  if (offset == std::string_view::npos) return runtime.construct(*option[1]);
  Value index = Value::integer(
      static_cast<int64_t>(text->is_ascii() ? offset : count_code_points(text->view().substr(0, offset))));
  return runtime.construct(*option[0], {&index, 1});
}

Value replace(Vm& vm, String* text, std::string_view from, std::string_view to) {
  return from.empty() ? text : new_string(vm.heap(), replace_all(vm, text->view(), from, to));
}

String* trim(Vm& vm, String* text) { return substring(vm.heap(), text, without_blanks(text->view())); }
bool starts_with(std::string_view text, std::string_view prefix) { return text.starts_with(prefix); }
bool ends_with(std::string_view text, std::string_view suffix) { return text.ends_with(suffix); }

struct Placeholder {
  // Zero if the text begins with none.
  size_t length = 0;
  // Of `%.2f`.
  std::optional<int> places;
};

Placeholder placeholder_at(std::string_view text) {
  if (text.size() < 2 || text[0] != '%') return {};
  if (text[1] == 'd' || text[1] == 's' || text[1] == 'f') return {2, std::nullopt};
  int places = 0;
  size_t end = 2;
  for (; end < 4 && end < text.size() && is_digit(text[end]); ++end) places = places * 10 + digit_value(text[end]);
  if (text[1] != '.' || end == 2 || end == text.size() || text[end] != 'f') return {};
  return {end + 1, places};
}

void append_formatted(Runtime& runtime, std::string& out, Value value, std::optional<int> places) {
  if (!places) return append_printed(runtime, out, value);
  if (!value.is_any(kNumberTags))
    fail("'format' needs a number for %.", *places, "f, but finds ", describe_value(runtime, value));
  out += fixed_point_text(number_of(value).converted(Kind::F64).real, *places);
}

std::string format(Vm& vm, String* pattern, Array values) {
  std::string out;
  TextGrowth growth(vm, out);
  size_t placeholders = 0;
  for (size_t offset = 0; offset < pattern->size;) {
    // A type's own `to_str` may run in between, so no view of the pattern is kept.
    const std::string_view rest = pattern->view().substr(offset);
    const Placeholder placeholder = placeholder_at(rest);
    if (placeholder.length == 0) {
      out += rest[0];
      growth.check();
      offset += rest.starts_with("%%") ? 2 : 1;
      continue;
    }
    if (placeholders < values->size)
      append_formatted(runtime_of(vm), out, values->items[placeholders], placeholder.places);
    growth.check();
    ++placeholders;
    offset += placeholder.length;
  }
  if (placeholders == values->size) return out;
  throw_error(concat("'format' has ", counted(placeholders, "placeholder"), " but ", counted(values->size, "value")),
              {}, placeholders == 0 ? "the placeholders are %d, %s, %f and %.2f" : "");
}

constexpr Native kText[] = {
    define<substr>({.name = "substr",
                    .parameters = "String Size Size",
                    .result = "String",
                    .summary = "The code points from a start up to, but not including, an end.",
                    .example = R"("quintet" 2 5 substr print)",
                    .output = "int"}),
    define<split>(
        {.name = "split",
         .parameters = "String String",
         .result = "ArrayOf<String>",
         .summary = "The pieces between the separators, empty ones too. An empty separator gives each code point.",
         .example = R"("4-5--6" "-" split print)",
         .output = R"(["4" "5" "" "6"])"}),
    define<join>({.name = "join",
                  .parameters = "ArrayOf<String> String",
                  .result = "String",
                  .summary = "The Strings as one, with a separator between them.",
                  .example = R"(["salt" "pepper"] " and " join print)",
                  .output = "salt and pepper"}),
    define<find>({.name = "find",
                  .parameters = "String String",
                  .result = "Option<i64>",
                  .summary = "The index at which the second String first occurs in the first.",
                  .example = R"("quintet" "t" find print)",
                  .output = "Option::Some(4)"}),
    define<replace>({.name = "replace",
                     .parameters = "String String String",
                     .result = "String",
                     .summary = "The first String with the third in place of each occurrence of the second.",
                     .example = R"("4-5-6" "-" ", " replace print)",
                     .output = "4, 5, 6"}),
    define<trim>({.name = "trim",
                  .parameters = "String",
                  .result = "String",
                  .summary = "The String without the spaces, tabs and line ends at its two ends.",
                  .example = R"(["  two words " trim] print)",
                  .output = R"(["two words"])"}),
    define<starts_with>({.name = "starts_with",
                         .parameters = "String String",
                         .result = "bool",
                         .summary = "Whether the first String begins with the second.",
                         .example = R"("quintet" "quin" starts_with print)",
                         .output = "true"}),
    define<ends_with>({.name = "ends_with",
                       .parameters = "String String",
                       .result = "bool",
                       .summary = "Whether the first String ends with the second.",
                       .example = R"("quintet" "quin" ends_with print)",
                       .output = "false"}),
    define<format>({.name = "format",
                    .parameters = "String ArrayOf",
                    .result = "String",
                    .summary = "Puts the printed form of a value in place of each %d, %s and %f. %.2f gives a number "
                               "two decimals, and %% is a percent sign.",
                    .example = R"("%s: %.1f%%" ["done" 99.44] format print)",
                    .output = "done: 99.4%"}),
};

}  // namespace

Topic string_words() { return {"Strings", kText}; }

}  // namespace quintet::sls
