// The habits, as two tables: runs of tokens on the line of a syntax error, and other languages' words.
#include "languages/cordy/hints.h"

#include "base/ascii.h"
#include "base/hints.h"

namespace quintet::cordy {
namespace {

struct Pattern {
  // A run of tokens, parted by spaces, where NAME is any name and EOL a line's end.
  std::string_view words;
  std::string_view help;
  // The token at which the error must be, if that matters.
  std::string_view met = {};
};

constexpr std::string_view kFunctions = "a function is declared with 'fn', as in: fn add(a, b) -> a + b";
constexpr std::string_view kLambdas = "a function without a name is written fn(x) -> x + 1";
constexpr std::string_view kStructs = "a type is declared with 'struct', as in: struct Point(x, y)";
constexpr std::string_view kImports = "a program is one file, and the library needs no import";
constexpr std::string_view kRanges = "a counted loop is written: for i in range(n) { ... }";
constexpr std::string_view kNoTypes = "variables and parameters have no declared type";
constexpr std::string_view kNoSwitch = "cases are told apart with 'if' and 'elif', or looked up in a dict";
constexpr std::string_view kNoCatching = "errors end the program, and cannot be caught; raise one with 'assert'";

// The first that fits wins.
constexpr Pattern kPatterns[] = {
    {"def NAME (", kFunctions},
    {"function NAME (", kFunctions},
    {"func NAME (", kFunctions},
    {"function (", kLambdas},
    {"lambda", kLambdas},
    {"match NAME {", kNoSwitch},
    {"switch", kNoSwitch},
    {"= >", kLambdas},
    {"class NAME", kStructs},
    {"import NAME", kImports},
    {"try {", kNoCatching},
    {"try :", kNoCatching},
    {"else if", "write 'elif' for 'else if'"},
    {"for ( let", kRanges},
    {"for ( NAME =", kRanges},
    {"for ( NAME NAME", kRanges},
    {"for ( NAME in", "the head of a loop takes no parentheses: for x in xs { ... }"},
    {"& &", "write 'and' for '&&'"},
    {"| |", "write 'or' for '||'"},
    {"== =", "write '==' for '==='"},
    {"!= =", "write '!=' for '!=='"},
    {"+ +", "there is no '++': write += 1"},
    {"- - EOL", "there is no '--': write -= 1"},
    {"< >", "write '!=' for '<>'"},
    {"-> return", "an arrow is followed by the value itself; 'return' belongs in a block: fn f(x) { return x }"},
    {": EOL", "a block stands in braces: { ... }"},
    {"let NAME :", kNoTypes},
    {"fn NAME ( NAME :", kNoTypes},
    {"struct NAME {", kStructs},
    {"NAME [", "a vector as an index needs its parentheses: grid[(x, y)]", ","},
    {"assert", "the message of an assertion follows a colon: assert c : 'message'", ","},
    {"[", "there are no comprehensions: write xs . map(fn(x) -> ...)", "for"},
    {"?", "a value is chosen with 'if c then a else b'", "?"},
    {". .", "a range is written range(start, stop)", "."},
    {"let NAME , NAME =", "in a 'let', several values need parentheses: let a, b = (1, 2)"},
};

constexpr Hint kForeignWords[] = {
    {"def func fun", kFunctions},
    {"lambda", kLambdas},
    {"var const local val", "a variable is declared with 'let'"},
    {"class", kStructs},
    {"new", "a struct is made by calling it: Point(1, 2)"},
    {"import require include", kImports},
    {"try catch except throw raise", kNoCatching},
    {"pass", "an empty block needs nothing in it: { }"},
    {"True", "write 'true'"},
    {"False", "write 'false'"},
    {"None null undefined NULL", "the value for nothing is 'nil'"},
    {"this", "a method's instance is 'self'"},
    {"console println printf puts echo", "output is written with 'print'"},
    {"input readline", "a line of input is read with 'read_line'"},
    {"append add", "an element is added with 'push', as in xs.push(x)"},
    {"length size", "the number of elements is given by 'len'"},
    {"sorted", "write 'sort', which gives a new list"},
    {"reversed", "write 'reverse', which gives a new list"},
    {"upper toUpperCase", "write 'to_upper'"},
    {"lower toLowerCase", "write 'to_lower'"},
    {"strip", "write 'trim'"},
    {"chr", "write 'char'"},
    {"tuple", "write 'vector'"},
    {"type", "write 'typeof'"},
    {"isinstance", "a type is tested with 'is', as in: x is int"},
    {"contains includes has", "membership is tested with 'in', as in: x in xs"},
    {"items entries", "walking a dict gives its pairs: for key, value in d { ... }"},
    {"float", "there are no floats; an exact fraction is rational(1, 3)"},
};

bool stands_next(const TokenStream<Token>& tokens, std::string_view words) {
  for (size_t ahead = 0; !words.empty(); ++ahead) {
    const std::string_view word = take_word(words);
    const Token& token = tokens.peek(ahead);
    const bool fits = word == "NAME"  ? token.kind == TokenKind::Name
                      : word == "EOL" ? token.starts_line || token.kind == TokenKind::End
                                      : tokens.text(token) == word;
    if (!fits) return false;
  }
  return true;
}

std::string_view help_from_context(const Source& source, Span span) {
  const std::string_view name = source.text(span);
  const std::string_view touching = source.text({0, span.begin});
  const std::string_view before = trim_ascii(touching);
  const std::string_view after = trim_ascii(source.text().substr(span.end));
  if (name == "f" && (after.starts_with('\'') || after.starts_with('"'))) {
    return "text is formatted with %, as in: 'hello %s' % name";
  }
  if (name.starts_with('e') && !touching.empty() && is_digit(touching.back()))
    return "a power of ten is written 10 ** 9";
  if (before.ends_with("let mut")) return "every variable can be assigned: leave out 'mut'";
  if (before.ends_with('{') && after.starts_with(':')) return "a key that is text needs quotes: {'name': 1}";
  if (before.ends_with('(') && after.starts_with('=') && !after.starts_with("=="))
    return "arguments have no names, and go by position";
  return before.ends_with(" (") && after.starts_with(") -> ") ? kLambdas : "";
}

}  // namespace

std::string_view help_for_syntax(TokenStream<Token> tokens) {
  const size_t fault = tokens.position();
  const std::string_view met = tokens.text(tokens.peek());
  if (tokens.at_end() && fault > 0) tokens.seek(fault - 1);
  size_t line_start = tokens.position();
  for (; line_start > 0 && !tokens.peek().starts_line; --line_start) tokens.seek(line_start - 1);
  for (const Pattern& pattern : kPatterns) {
    if (!pattern.met.empty() && pattern.met != met) continue;
    for (size_t position = line_start; position <= fault; ++position) {
      tokens.seek(position);
      if (stands_next(tokens, pattern.words)) return pattern.help;
    }
  }
  return {};
}

std::string_view help_for_name(const Source& source, Span span) {
  const std::string_view name = source.text(span);
  if (const std::string_view hint = help_from_context(source, span); !hint.empty()) return hint;
  return find_hint(kForeignWords, name);
}

}  // namespace quintet::cordy
