// The way into the parser, and the steps that all its parts take.
#include "languages/sls/parser.h"

#include "base/ascii.h"
#include "languages/sls/lexer.h"
#include "runtime/function.h"

namespace quintet::sls {
namespace {

bool leads_to_narrow_number(const Token& token, std::string_view text) {
  if (token.kind == TokenKind::Literal && is_number(token.literal.kind)) return is_narrow(token.literal.kind);
  if (text == "parse" || text == "eval") return true;
  if (text.starts_with("to_")) text.remove_prefix(3);
  if (text.starts_with("::")) text.remove_prefix(2);
  for (Kind kind = Kind::I8; kind < Kind::F64; kind = static_cast<Kind>(static_cast<int>(kind) + 1)) {
    if (is_narrow(kind) && text.size() <= 3 && text == primitive_name(kind)) return true;
  }
  return false;
}

}  // namespace

Unit parse(Definitions& definitions, const SourceRef& source, Span part, Origin origin, Outline* outline) {
  return Parser(definitions, source, part, origin, outline).parse_unit();
}

Parser::Parser(Definitions& definitions, const SourceRef& source, Span part, Origin origin, Outline* outline)
    : definitions_(definitions),
      outline_(outline),
      tokens_(source, tokenize(source, part)),
      first_version_(definitions.version()) {
  unit_.source = source;
  unit_.origin = origin;
}

Unit Parser::parse_unit() {
  for (; !tokens_.at_end(); tokens_.advance()) {
    unit_.mentions_eval = unit_.mentions_eval || tokens_.at_word("eval");
    unit_.mentions_narrow_numbers =
        unit_.mentions_narrow_numbers || leads_to_narrow_number(tokens_.peek(), tokens_.text(tokens_.peek()));
  }
  std::vector<Definition> found = find_definitions();
  for (const Definition& definition : found) report_definition(definition);
  for (Definition& definition : found) declare(definition);
  for (const Definition& definition : found) define(definition);

  parse_top_level(found);
  for (size_t i = 0; i < pending_bodies_.size(); ++i) {
    tokens_.seek(pending_bodies_[i].brace);
    scope_ = std::move(pending_bodies_[i].scope);
    binding_count_ = 0;
    FunctionDefinition& function = unit_.functions[i];
    function.body.items = parse_block(false);
    function.body.binding_count = binding_count_;
  }
  check_type_mentions();
  return std::move(unit_);
}

const Effect& effect_of(Definitions& definitions, const Native& function) {
  const Effect*& effect = definitions.library_effect(function);
  if (effect == nullptr) {
    const auto source =
        std::make_shared<const Source>(function.name, concat("(", function.parameters, " -- ", function.result, ")"));
    Parser parser(definitions, source, whole_text(*source), Origin::File);
    effect = definitions.arena().make<Effect>(parser.parse_lone_tuple());
  }
  return *effect;
}

Effect Parser::parse_lone_tuple() { return parse_tuple(scope_); }

bool Parser::is_name(const Token& token) const {
  if (token.kind != TokenKind::Word) return false;
  const std::string_view text = tokens_.text(token);
  return is_name_start(text[0]) && text.find(':') == std::string_view::npos;
}

void Parser::report(Declaration declaration) {
  if (outline_ != nullptr) outline_->declarations.push_back(std::move(declaration));
}

// In a list of fields, variants, methods or arms: passes the comma after one, or else the closing brace, giving false.
bool Parser::at_next_member() {
  if (tokens_.previous().kind != TokenKind::LeftBrace) tokens_.accept(TokenKind::Comma);
  return !tokens_.accept(TokenKind::RightBrace);
}

}  // namespace quintet::sls
