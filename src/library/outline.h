// What a language tells the tools about a program: the checker, the prompt and the language server.
//
// A language reports only what takes knowledge of its grammar. The tools work out the rest, once for all: comments are
// what lies between tokens, a name refers to the innermost declaration whose scope holds it or else to the library, and
// further errors are found by blanking out a faulty statement and compiling again.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/error.h"
#include "base/source.h"

namespace quintet {

enum class TokenClass : uint8_t {
  Name,
  // A name that selects from a value or a module, such as the `b` of `a.b`.
  Member,
  // Also `true`, `nil` and the like.
  Keyword,
  Number,
  String,
  Operator,
  // Brackets and separators.
  Punctuation,
  // Languages leave these out.
  Comment,
};

struct ClassifiedToken {
  Span span;
  TokenClass kind = TokenClass::Name;
};

struct Declaration {
  // Fields and methods are what Member tokens refer to, from anywhere.
  enum class Kind : uint8_t { Variable, Constant, Parameter, Function, Type, Module, Field, Method };

  static constexpr Span kEverywhere = {0, UINT32_MAX};

  Kind kind = Kind::Variable;
  Span name;
  // The whole declaration, with its body if it has one.
  Span whole;
  // The text in which the name has this meaning. Of several with one name and one scope, the first counts.
  Span scope = kEverywhere;
  // Of a function: "a, b". What brings its own brackets, such as a stack effect, is shown as it stands.
  std::string parameters = {};
};

struct LineValue {
  Span statement;
  std::string text;
};

// Session::compile adds to the outline that SessionOptions names. It still throws its first error, and what it has
// added by then is used.
struct Outline {
  // In any order. Only those of the source that `compile` was given, not of what that imports.
  std::vector<Declaration> declarations;
  // What would surely fail when reached. These may lie in any file.
  std::vector<ScriptError> warnings;

  // Whether statements leave values for the next, as on a stack. Then none can be checked without those before it.
  bool chains_statements = false;

  // Only for a language with LanguageFacts::has_line_values: Session::run is to add the value of each top-level
  // statement, as it would be printed.
  bool wants_values = false;
  std::vector<LineValue> values;
};

}  // namespace quintet
