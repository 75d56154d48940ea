// Tables of what people write who come from other languages, and of what SLS has in its place.
#include "languages/sls/hints.h"

#include "base/concat.h"
#include "base/hints.h"
#include "base/spelling.h"
#include "base/suggestion.h"

namespace quintet::sls {
namespace {

constexpr Spelling<Word> kForms[] = {
    {"(inputs -- outputs) { body } ::name fn", Word::Fn},
    {"value ::name const", Word::Const},
    {"(types --) { field: field: } ::Name struct", Word::Struct},
    {"(--) { Variant Variant(types) } ::Name union", Word::Union},
    {"{ Variant: Variant: } ::Name enum", Word::Enum},
    {"{ (Self -- outputs) method: } ::Name trait", Word::Trait},
    {"[ ::Parent ] ::Name inher", Word::Inher},
    {"::Trait { (Self -- outputs) { body } method: } ::Type impl", Word::Impl},
    {"condition { then } { else } if", Word::If},
    {"{ condition } { body } while", Word::While},
    {"first last { body } for, or array { body } each", Word::For},
    {"array { body } each", Word::Each},
    {"array { body } map", Word::Map},
    {"array { condition } filter", Word::Filter},
    {"array initial { body } foldl, and likewise reduce", Word::FoldLeft},
    {"array initial { body } foldr", Word::FoldRight},
    {"{ expression } { condition } assert", Word::Assert},
    {"value { pattern => { block } ... } match", Word::Match},
    {"struct ::field get", Word::Get},
    {"struct value ::field set", Word::Set},
    {"array index value put", Word::Put},
};

// Words of other languages, and what SLS has in their place.
constexpr Hint kForeignWords[] = {
    {"else", "write condition { then } { else } if"},
    {"elif", "write condition { then } { else } if, with another 'if' in the second block"},
    {"def function", "write (inputs -- outputs) { body } ::name fn"},
    {"let var", "there are no variables: keep the value on the stack, or write value ::name const"},
    {"return", "a function gives what it leaves on its stack"},
    {"len", "did you mean 'length'?"},
    {"push", "did you mean 'append'?"},
    {"pop", "did you mean 'drop'?"},
    {"mod", "did you mean '%'?"},
    {"str to_string", "did you mean 'to_str'?"},
    {"range", "write [ first last { } for ]"},
    {"null", "did you mean 'Option::None'?"},
    {"True", "did you mean 'true'?"},
    {"False", "did you mean 'false'?"},
};

constexpr Hint kForeignTypes[] = {
    {"int Int integer long", "i64"},          {"float Float double", "f64"}, {"str", "String"}, {"boolean", "bool"},
    {"list List Vec array Array", "ArrayOf"},
};

// These lex as two words.
constexpr Hint kForeignOperators[] = {
    {"&&", "did you mean 'and'?"},
    {"||", "did you mean 'or'?"},
    {"**", "did you mean '^'?"},
    {"<<", "did you mean 'shl'?"},
    {">>", "did you mean 'shr'?"},
    {"++", "write 1 +"},
    {"/*", "a comment starts with // and ends with its line"},
};

}  // namespace

std::string help_with_form(Word word) {
  const std::string_view form = spelling_of(kForms, word);
  return form.empty() ? "" : concat("write ", form);
}

std::string help_for_undefined_word(const Definitions& definitions, std::string_view name) {
  for (const OuterType* type : definitions.outer_types()) {
    if (const Variant* variant = type->find_variant(name)) return concat("write ", qualified_name(*variant));
    if (type->find_field(name) >= 0) return concat("a field is read with ::", name, " get");
  }
  const std::string_view counterpart = find_hint(kForeignWords, name);
  if (!counterpart.empty()) return std::string(counterpart);
  NearestName nearest(name);
  definitions.suggest_words(nearest);
  return nearest.help();
}

std::string help_for_type(const Definitions& definitions, std::string_view name) {
  if (const std::string_view ours = find_hint(kForeignTypes, name); !ours.empty()) return did_you_mean(ours);
  NearestName nearest(name);
  definitions.suggest_types_and_traits(nearest);
  return nearest.help();
}

std::string help_for_misused_word(const Source& source, const Node& node) {
  for (const uint32_t begin : {node.span.begin, node.span.begin - 1}) {
    if (begin > node.span.begin) continue;
    const std::string_view help = find_hint(kForeignOperators, source.text().substr(begin, 2));
    if (!help.empty()) return std::string(help);
  }
  if (source.text(node.span) == "format") return "the values stand in an array: \"%d and %d\" [1 2] format";
  if (node.kind == NodeKind::Get || node.kind == NodeKind::Set)
    return help_with_form(node.kind == NodeKind::Get ? Word::Get : Word::Set);
  return node.symbol.word ? help_with_form(*node.symbol.word) : "";
}

std::string help_for_mismatch(const Type* found, const Type* declared) {
  if (found->is_number() && !found->is_integer() && declared->is_integer())
    return concat("convert the float with to_", describe(declared));
  if (found->is(Kind::TokenString) && declared->is(Kind::Callable)) return "make a Callable of the block with 'lambda'";
  if (found->is(Kind::String) && declared->is_number()) return "a number is read from a String with 'parse'";
  return "";
}

std::string help_for_missing_method(const Definitions& definitions, const Method& method, const Type* operand) {
  if (operand->parameter != nullptr)
    return concat("bound the parameter: ", operand->parameter->name, ":", method.trait->name);
  if (definitions.implements(operand, *method.trait)) {
    return concat("the impls of ", method.trait->name, " for ", operand->outer->name, " don't give this word");
  }
  if (operand->is(Kind::TokenString) || operand->is(Kind::Callable))
    return "a block is only a value until 'eval' runs it";
  if (!operand->is(Kind::String)) return "";
  if (method.word() == Word::Add) return "strings are joined with 'concat'";
  return is_conversion(method.word()) ? "a number is read from a String with 'parse'" : "";
}

}  // namespace quintet::sls
