// Tables of other languages' habits, with what to write instead.
#include "languages/lowscript/hints.h"

#include "base/hints.h"

namespace quintet::lowscript {
namespace {

using enum TokenKind;

// Words that start a construct elsewhere. Here they are names, so they end as a syntax error or as an unknown name.
constexpr Hint kKeywords[] = {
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
constexpr Hint kMisplacedKeywords[] = {
    {"if while repeat", "the condition or count stands in parentheses: if(x > 0) { ... }"},
    {"for", "write for(i = 0, i < n, i++) { ... } or foreach(item) in items { ... }"},
    {"foreach", "to go through a set write: foreach(item) in items { ... }"},
    {"else elif", "'else' and 'elif' must come straight after the block of an 'if'"},
    {"import require", "write import \"file.ls\"; math, files and sys are there without one"},
};

constexpr Hint kNames[] = {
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

constexpr Hint kMembers[] = {
    {"append add insert unshift", "push(value) adds at the end, and push(value, position) elsewhere"},
    {"remove delete shift splice", "pop(key) removes an element"},
    {"size len count", "write x.length"},
    {"includes contains", "has(value) looks for a value, and haskey(key) for a key"},
    {"keys values items entries forEach map filter", "to go through a set write: foreach(key, value) in x { ... }"},
    {"toUpperCase toLowerCase", "write upper() or lower()"},
    {"toString", "write str(value)"},
};

constexpr Hint kTypes[] = {
    {"int integer float double num", "integers and floats are both 'number'"},
    {"str char", "write 'string'"},
    {"boolean", "write 'bool'"},
    {"list array map dict table", "lists and maps are both 'set'"},
    {"void None nil", "write 'null'"},
};

// The offending token with its neighbours.
struct Pattern {
  TokenKind before;
  TokenKind found;
  TokenKind after;
  std::string_view help;
};

constexpr TokenKind kAny = End;
constexpr std::string_view kLineComment = "a comment starts with '#'; to divide and round down write math.floor(a / b)";
constexpr std::string_view kLongComment = "a comment of several lines is written #* like this #";
constexpr std::string_view kArrow = "an anonymous function is written: func(x) { return x }";
constexpr std::string_view kMap = "a map stands in square brackets: [\"key\": value]";
constexpr std::string_view kIncrement = "'++' comes after the variable: i++";

constexpr Pattern kPatterns[] = {
    {Slash, Slash, kAny, kLineComment},
    {kAny, Slash, Slash, kLineComment},
    {Slash, Star, kAny, kLongComment},
    {kAny, Slash, Star, kLongComment},
    {Star, Star, kAny, "write math.pow(x, y) for a power"},
    {EqualEqual, Equal, kAny, "write == to compare"},
    {BangEqual, Equal, kAny, "write != to compare"},
    {Equal, Greater, kAny, kArrow},
    {kAny, Equal, Greater, kArrow},
    {kAny, Plus, Plus, kIncrement},
    {Equal, LeftBrace, kAny, kMap},
    {LeftParenthesis, LeftBrace, kAny, kMap},
    {Comma, LeftBrace, kAny, kMap},
    {Return, LeftBrace, kAny, kMap},
};

std::string_view help_for_token(const TokenStream<Token>& tokens) {
  const TokenKind before = tokens.position() == 0 ? End : tokens.previous().kind;
  for (const Pattern& pattern : kPatterns) {
    const bool neighbours_fit =
        (pattern.before == kAny || pattern.before == before) && (pattern.after == kAny || tokens.at(pattern.after, 1));
    if (neighbours_fit && tokens.at(pattern.found)) return pattern.help;
  }
  const std::string_view word_before = before == Name ? tokens.text(tokens.previous()) : "";
  if (word_before == "f" && tokens.at(String)) return find_hint(kNames, "f");
  return word_before == "else" && tokens.at(LeftBrace) ? find_hint(kMisplacedKeywords, "else") : "";
}

bool is_operand(TokenKind kind) { return kind == Name || kind == Numeral || kind == String || kind == Formatted; }

// The bracket that is open at the stream's position, or End. The stream is left at it.
TokenKind seek_open_bracket(TokenStream<Token>& tokens) {
  for (size_t closed = 0; tokens.position() > 0;) {
    tokens.seek(tokens.position() - 1);
    const TokenKind kind = tokens.peek().kind;
    if (kind == RightParenthesis || kind == RightBracket || kind == RightBrace) ++closed;
    if ((kind == LeftParenthesis || kind == LeftBracket || kind == LeftBrace) && closed-- == 0) return kind;
  }
  return End;
}

// Judges by the offending token and the brackets that it stands in.
std::string_view help_for_context(TokenStream<Token>& tokens) {
  const TokenKind found = tokens.peek().kind;
  if (found == Colon && tokens.peek(1).starts_line) return "a block stands in braces: { ... }";
  if (tokens.at_word("in")) return "write x.has(value) to look for a value";
  if (tokens.position() > 0 && is_operand(tokens.previous().kind) && is_operand(found)) {
    return "is a comma or an operator missing?";
  }
  const TokenKind open = seek_open_bracket(tokens);
  const bool among_statements = open == End || open == LeftBrace;
  if (found == Comma && among_statements) return "a statement handles one value; several go in a set: [a, b]";
  if ((among_statements && (found == RightParenthesis || found == RightBracket)) ||
      (open == End && found == RightBrace)) {
    return "this bracket closes nothing";
  }
  if (found == Colon && open == LeftBracket) return "there are no slices: copy the elements in a loop";
  if (open != LeftParenthesis || tokens.position() < 2) return {};
  tokens.seek(tokens.position() - 2);
  if (!tokens.at(Func) && !tokens.at(Class) && !tokens.at(Func, 1) && !tokens.at(Class, 1)) return {};
  if (found == Equal) return "parameters have no defaults: one that is left out is null";
  return found == Colon ? "types stand in angle brackets: x <number>" : "";
}

// Judges by the words of the line, up to the offending token.
std::string_view help_for_line(TokenStream<Token>& tokens) {
  const size_t offending = tokens.position();
  size_t first = offending;
  for (; first > 0 && !tokens.peek().starts_line; tokens.seek(first)) --first;
  std::string_view loop;
  for (; tokens.position() <= offending && !tokens.at_end(); tokens.advance()) {
    if (tokens.at(Class) && tokens.at(Name, 1) && !tokens.at(LeftParenthesis, 2)) {
      return "a class lists its attributes in parentheses: class point(x, y) { ... }";
    }
    if (!tokens.at(Name)) continue;
    const std::string_view word = tokens.text(tokens.peek());
    std::string_view help = tokens.at(Equal, 1) ? "" : find_hint(kKeywords, word);
    const bool bare = !tokens.at(LeftParenthesis, 1) && word != "else";
    if (help.empty() && bare) help = find_hint(kMisplacedKeywords, word);
    if (!help.empty()) return help;
    if (word == "for" || word == "foreach") loop = word;
  }
  return find_hint(kMisplacedKeywords, loop);
}

}  // namespace

std::string help_for_syntax(TokenStream<Token>& tokens) {
  const size_t offending = tokens.position();
  std::string_view help = help_for_token(tokens);
  if (help.empty()) help = help_for_line(tokens);
  tokens.seek(offending);
  return std::string(help.empty() ? help_for_context(tokens) : help);
}

std::string_view help_for_name(std::string_view name) {
  std::string_view help = find_hint(kNames, name);
  if (help.empty()) help = find_hint(kKeywords, name);
  return help.empty() ? find_hint(kMisplacedKeywords, name) : help;
}

std::string_view help_for_member(std::string_view name) { return find_hint(kMembers, name); }

std::string_view help_for_type(std::string_view name) { return find_hint(kTypes, name); }

}  // namespace quintet::lowscript
