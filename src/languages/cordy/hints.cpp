// The habits, as two tables: runs of tokens on the line of a syntax error, and names.
#include "languages/cordy/hints.h"

namespace quintet::cordy {
namespace {

struct Habit {
  // Spellings, parted by spaces. For syntax they are a run of tokens, where NAME is any name and EOL a line's end.
  std::string_view words;
  std::string_view hint;
};

constexpr std::string_view kFunctions = "a function is declared with 'fn', as in: fn add(a, b) -> a + b";
constexpr std::string_view kLambdas = "a function without a name is written fn(x) -> x + 1";
constexpr std::string_view kStructs = "a type is declared with 'struct', as in: struct Point(x, y)";
constexpr std::string_view kImports = "a program is one file, and the library needs no import";
constexpr std::string_view kRanges = "a counted loop is written: for i in range(n) { ... }";
constexpr std::string_view kNoTypes = "variables and parameters have no declared type";
constexpr std::string_view kNoCatching = "errors end the program, and cannot be caught; raise one with 'assert'";

// The first that fits wins.
constexpr Habit kSyntaxHabits[] = {
    {"def NAME (", kFunctions},
    {"function NAME (", kFunctions},
    {"func NAME (", kFunctions},
    {"function (", kLambdas},
    {"lambda", kLambdas},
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
    {"-> return", "an arrow is followed by the value itself; 'return' belongs in a block: fn f(x) { return x }"},
    {": EOL", "a block stands in braces: { ... }"},
    {"let NAME :", kNoTypes},
    {"fn NAME ( NAME :", kNoTypes},
    {"struct NAME {", kStructs},
    {"NAME [ NAME , NAME ]", "a vector as an index needs its parentheses: grid[(x, y)]"},
};

constexpr Habit kNameHabits[] = {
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

// Takes the first word off `words`.
std::string_view take_word(std::string_view& words) {
  const std::string_view word = words.substr(0, words.find(' '));
  words.remove_prefix(word.size() < words.size() ? word.size() + 1 : word.size());
  return word;
}

bool stands_next(const TokenStream<Token>& tokens, std::string_view words) {
  for (size_t ahead = 0; !words.empty(); ++ahead) {
    const std::string_view word = take_word(words);
    const Token& token = tokens.peek(ahead);
    const bool fits = word == "NAME"  ? token.kind == TokenKind::Name
                      : word == "EOL" ? token.starts_line
                                      : tokens.text(token) == word;
    if (!fits) return false;
  }
  return true;
}

}  // namespace

std::string hint_for_syntax(TokenStream<Token> tokens) {
  const size_t fault = tokens.position();
  const TokenKind met = tokens.peek().kind;
  size_t line_start = fault;
  for (; line_start > 0 && !tokens.peek().starts_line; --line_start) tokens.seek(line_start - 1);
  for (const Habit& habit : kSyntaxHabits) {
    for (size_t position = line_start; position <= fault; ++position) {
      tokens.seek(position);
      if (stands_next(tokens, habit.words)) return std::string(habit.hint);
    }
  }
  if (met == TokenKind::Question) return "a value is chosen with 'if c then a else b'";
  if (met == TokenKind::For && fault > line_start) return "there are no comprehensions: write xs . map(fn(x) -> ...)";
  return {};
}

std::string_view hint_for_name(std::string_view name) {
  for (const Habit& habit : kNameHabits) {
    for (std::string_view words = habit.words; !words.empty();) {
      if (take_word(words) == name) return habit.hint;
    }
  }
  return {};
}

}  // namespace quintet::cordy
