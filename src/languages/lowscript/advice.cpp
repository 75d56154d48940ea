// Tables of other languages' habits, with what to write instead.
#include "languages/lowscript/advice.h"

#include <span>

namespace quintet::lowscript {
namespace {

using enum TokenKind;

struct Advice {
  // Separated by spaces.
  std::string_view words;
  std::string_view help;
};

// Words that start a construct elsewhere. Here they are names, so they end as a syntax error or as an unknown name.
constexpr Advice kKeywords[] = {
    {"def function fn fun", "a function is declared as: func name(a, b) { ... }"},
    {"let var const local", "a variable is declared by assigning to it: x = 1"},
    {"lambda", "an anonymous function is written: func(x) { return x }"},
    {"and", "write && for 'and'"},
    {"or", "write || for 'or'"},
    {"not", "write ! for 'not'"},
    {"new", "an instance is made by calling its class: point(1, 2)"},
    {"elseif elsif", "write 'elif' or 'else if'"},
    {"extends", "classes have no inheritance"},
    {"try catch except throw raise", "errors cannot be caught; error(\"message\") stops the program"},
    {"switch match", "there is no such statement: use if, elif and else"},
    {"then do end", "a block stands in braces: { ... }"},
};

// Keywords that are only names where they stand.
constexpr Advice kMisplacedKeywords[] = {
    {"if while repeat", "the condition or count stands in parentheses: if(x > 0) { ... }"},
    {"for", "write for(i = 0, i < n, i++) { ... } or foreach(item) in items { ... }"},
    {"foreach", "to go through a set write: foreach(item) in items { ... }"},
    {"else elif", "'else' and 'elif' must come straight after the block of an 'if'"},
    {"import require", "write import \"file.ls\"; math, files and sys are there without one"},
};

constexpr Advice kNames[] = {
    {"print println puts echo console", "line(value) prints a value and a line break"},
    {"True False", "write true and false in small letters"},
    {"None nil undefined NULL", "write null"},
    {"this", "an instance is called 'self' in its methods"},
    {"self", "'self' exists only inside a class"},
    {"len", "write x.length"},
    {"range", "to count, write: for(i = 0, i < n, i++) { ... }"},
    {"int float parseInt parseFloat tonumber Number", "num(text) reads a number, and math.floor(x) makes it whole"},
    {"string String tostring", "str(value) gives the text of a value"},
    {"typeof", "write type(value)"},
    {"abs sqrt floor ceil round pow min max random sin cos", "it is a member of math, such as math.sqrt(x)"},
    {"open", "write files.open(path, mode)"},
    {"exit", "write sys.exit()"},
    {"f", "a formatted string stands in backticks: `x is {x}`"},
};

constexpr Advice kMembers[] = {
    {"append add insert unshift", "push(value) adds at the end, and push(value, position) elsewhere"},
    {"remove delete shift splice", "pop(key) removes an element"},
    {"size len count", "write x.length"},
    {"includes contains", "has(value) looks for a value, and haskey(key) for a key"},
    {"keys values items entries forEach map filter", "to go through a set write: foreach(key, value) in x { ... }"},
    {"toUpperCase toLowerCase", "write upper() or lower()"},
    {"toString", "write str(value)"},
};

constexpr Advice kTypes[] = {
    {"int integer float double num", "integers and floats are both 'number'"},
    {"str char", "write 'string'"},
    {"boolean", "write 'bool'"},
    {"list array map dict table", "lists and maps are both 'set'"},
    {"void None nil", "write 'null'"},
};

std::string_view look_up(std::span<const Advice> table, std::string_view word) {
  const std::string sought = concat(' ', word, ' ');
  for (const Advice& advice : table) {
    if (concat(' ', advice.words, ' ').find(sought) != std::string::npos) return advice.help;
  }
  return {};
}

// Judges by the offending token and the one before it.
std::string_view advice_for_token(const TokenStream<Token>& tokens) {
  const TokenKind before = tokens.position() == 0 ? End : tokens.previous().kind;
  const TokenKind found = tokens.peek().kind;
  if (found == Slash && (before == Slash || tokens.at(Slash, 1))) {
    return "a comment starts with '#'; to divide and round down write math.floor(a / b)";
  }
  if (found == Star && before == Star) return "write math.pow(x, y) for a power";
  if ((found == Star && before == Slash) || (found == Slash && tokens.at(Star, 1))) {
    return "a comment of several lines is written #* like this #";
  }
  if (found == Equal && (before == EqualEqual || before == BangEqual)) return "write == or != to compare";
  if ((found == Greater && before == Equal) || (found == Equal && tokens.at(Greater, 1)))
    return "an anonymous function is written: func(x) { return x }";
  if (found == Plus && (before == Plus || tokens.at(Plus, 1))) return "'++' comes after the variable: i++";
  if (found == LeftBrace && (before == Equal || before == LeftParen || before == Comma || before == Return)) {
    return "a map stands in square brackets: [\"key\": value]";
  }
  if (found == Name && tokens.text(tokens.peek()) == "in") return "write x.has(value), or foreach(item) in x { ... }";
  return {};
}

bool is_operand(TokenKind kind) { return kind == Name || kind == Numeral || kind == String || kind == Formatted; }

std::string_view advice_for_punctuation(const TokenStream<Token>& tokens) {
  if (tokens.at(Colon) && tokens.peek(1).starts_line) return "a block stands in braces: { ... }";
  const bool two_operands =
      tokens.position() > 0 && is_operand(tokens.previous().kind) && is_operand(tokens.peek().kind);
  return two_operands ? "is a comma or an operator missing?" : "";
}

// Judges by the words of the line, up to the offending token.
std::string_view advice_for_line(TokenStream<Token>& tokens) {
  const size_t offending = tokens.position();
  size_t first = offending;
  for (; first > 0 && !tokens.peek().starts_line; tokens.seek(first)) --first;
  bool has_for = false;
  for (; tokens.position() <= offending && !tokens.at_end(); tokens.advance()) {
    if (tokens.at(Class) && tokens.at(Name, 1) && !tokens.at(LeftParen, 2)) {
      return "a class lists its attributes in parentheses: class point(x, y) { ... }";
    }
    if (!tokens.at(Name)) continue;
    const std::string_view word = tokens.text(tokens.peek());
    std::string_view help = tokens.at(Equal, 1) ? "" : look_up(kKeywords, word);
    const bool bare = !tokens.at(LeftParen, 1) && word != "else";
    if (help.empty() && bare) help = look_up(kMisplacedKeywords, word);
    if (!help.empty()) return help;
    has_for |= word == "for";
  }
  return has_for ? look_up(kMisplacedKeywords, "for") : "";
}

}  // namespace

std::string advice_for_syntax(TokenStream<Token>& tokens) {
  const std::string_view last_resort = advice_for_punctuation(tokens);
  std::string_view help = advice_for_token(tokens);
  if (help.empty()) help = advice_for_line(tokens);
  return std::string(help.empty() ? last_resort : help);
}

std::string_view advice_for_name(std::string_view name) {
  std::string_view help = look_up(kNames, name);
  if (help.empty()) help = look_up(kKeywords, name);
  return help.empty() ? look_up(kMisplacedKeywords, name) : help;
}

std::string_view advice_for_member(std::string_view name) { return look_up(kMembers, name); }

std::string_view advice_for_type(std::string_view name) { return look_up(kTypes, name); }

}  // namespace quintet::lowscript
