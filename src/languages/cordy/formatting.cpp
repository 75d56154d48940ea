#include "languages/cordy/formatting.h"

#include <string>

#include "base/ascii.h"
#include "base/numbers.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/printing.h"
#include "languages/cordy/values.h"
#include "library/text.h"

namespace quintet::cordy {
namespace {

struct Directive {
  // All of it, from the percent sign.
  std::string_view text;
  bool zeros = false;
  uint64_t width = 0;

  char letter() const { return text.back(); }
};

// `text` starts with a percent sign.
Directive read_directive(std::string_view text) {
  const bool zeros = text.starts_with("%0");
  const size_t digits = zeros ? 2 : 1;
  size_t end = digits;
  while (end < text.size() && is_digit(text[end]) && text[digits] != '0') ++end;
  if (end == text.size()) {
    throw_error(concat("the format ends in the middle of the directive '", text, "'"), {}, "'%%' is a percent sign");
  }
  const std::string_view whole = text.substr(0, end + utf8_length(text[end]));
  if (std::string_view("dxbs").find(text[end]) == std::string_view::npos) {
    throw_error(concat("unknown directive '", whole, "' in a format"), {},
                "there are %d, %x, %b and %s, with a width as in %5d or %05d, and %% for a percent sign");
  }
  return {whole, zeros, end == digits ? 0 : parse_unsigned(text.substr(digits, end - digits)).value_or(UINT64_MAX)};
}

void append_number(Vm& vm, std::string& out, const Directive& directive, Value number) {
  if (!is_integer(number)) fail("'", directive.text, "' formats an int, not ", a_type(number));
  std::string text;
  if (directive.letter() == 'd') {
    append_integer(text, number.as_int());
  } else {
    text = unsigned_to_text(number.payload(), directive.letter() == 'x' ? 16 : 2);
  }
  if (directive.width <= text.size()) {
    out += text;
    return;
  }
  const size_t sign = directive.zeros && text[0] == '-' ? 1 : 0;
  out.append(text, 0, sign);
  append_repeated(vm, out, directive.zeros ? "0" : " ", directive.width - text.size());
  out.append(text, sign);
}

void append_argument(Vm& vm, std::string& out, const Directive& directive, Value argument) {
  if (directive.letter() != 's') {
    append_number(vm, out, directive, argument);
  } else if (directive.width == 0) {
    append_str(vm, out, argument);
  } else {
    append_padded(vm, out, to_str(vm, argument)->view(), directive.width, Padding::After);
  }
}

}  // namespace

String* format(Vm& vm, std::string_view text, Value arguments) {
  const Values values = arguments.is_any(Sequence::kTags) ? arguments.as<Sequence>()->values() : Values(&arguments, 1);
  std::string out;
  TextGrowth growth(vm, out);
  size_t used = 0;
  for (size_t percent = 0; (percent = text.find('%')) != std::string_view::npos; growth.check()) {
    append_checked(vm, out, text.substr(0, percent));
    text.remove_prefix(percent);
    if (text.starts_with("%%")) {
      out += '%';
      text.remove_prefix(2);
      continue;
    }
    const Directive directive = read_directive(text);
    if (used == values.size()) fail("too few arguments for the format: none is left for '", directive.text, "'");
    append_argument(vm, out, directive, values[used++]);
    text.remove_prefix(directive.text.size());
  }
  if (used < values.size()) fail("too many arguments for the format: it takes ", used, ", and got ", values.size());
  append_checked(vm, out, text);
  return new_string(vm.heap(), out);
}

}  // namespace quintet::cordy
