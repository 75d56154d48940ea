// Parses expressions, of which assignments are the loosest.
#include "base/precedence.h"
#include "languages/lowscript/lexer.h"
#include "languages/lowscript/parser.h"

namespace quintet::lowscript {
namespace {

using enum TokenKind;

int level_of(TokenKind kind) {
  switch (kind) {
    case Bar:
    case BarBar: return 1;
    case Caret: return 2;
    case Ampersand:
    case AmpersandAmpersand: return 3;
    case EqualEqual:
    case BangEqual: return 4;
    case Less:
    case LessEqual:
    case Greater:
    case GreaterEqual: return 5;
    case Plus:
    case Minus: return 6;
    case Star:
    case Slash:
    case Percent: return 7;
    default: return 0;
  }
}

// The StoreNode::operation of an assigning token; End for any other.
TokenKind operation_of(TokenKind kind) {
  switch (kind) {
    case Equal:
    case ColonEqual: return Equal;
    case PlusEqual:
    case PlusPlus: return Plus;
    case MinusEqual:
    case MinusMinus: return Minus;
    case StarEqual: return Star;
    case SlashEqual: return Slash;
    case PercentEqual: return Percent;
    default: return End;
  }
}

}  // namespace

Node* Parser::parse_expression() {
  check_machine_stack();
  if (tokens_.at(Name) && (tokens_.at(Equal, 1) || tokens_.at(ColonEqual, 1) || at_typed_declaration())) {
    return parse_assignment();
  }
  Node* node = parse_binary();
  return operation_of(tokens_.peek().kind) == End ? node : parse_store(node);
}

// At a name: tells `x <number> = 1` from a comparison.
bool Parser::at_typed_declaration() const {
  if (!tokens_.at(Less, 1)) return false;
  for (size_t ahead = 2; tokens_.at(Name, ahead) || tokens_.at(Null, ahead); ahead += 2) {
    if (tokens_.at(Bar, ahead + 1)) continue;
    if (tokens_.at(Greater, ahead + 1)) return tokens_.at(Equal, ahead + 2) || tokens_.at(ColonEqual, ahead + 2);
    return tokens_.at(GreaterEqual, ahead + 1);
  }
  return false;
}

Node* Parser::parse_assignment() {
  const Identifier name = expect_name({});
  const Types* types = tokens_.at(Less) ? parse_type_names() : nullptr;
  tokens_.accept(Greater);
  Reach reach = types != nullptr ? Reach::Scope : Reach::Everywhere;
  if (tokens_.advance().kind == ColonEqual) reach = Reach::Global;
  Node* value = parse_assigned_value(name.text);
  assignments_.push_back(make<AssignNode>(NodeKind::Assign, name.span.to(value->span), name, reach, types, value));
  return assignments_.back();
}

// A class or a function takes the name that it is assigned to.
Node* Parser::parse_assigned_value(std::string_view name) {
  if (tokens_.at(Class)) return parse_class(tokens_.advance().span, name);
  Node* value = parse_expression();
  if (value->kind == NodeKind::Function) value->as<FunctionNode>().name = name;
  return value;
}

Node* Parser::parse_store(Node* place) {
  if (tokens_.at(ColonEqual)) tokens_.fail(place->span, "only a name can stand before ':='");
  if (!is_place(*place)) {
    tokens_.fail(place->span, describe(tokens_.peek().kind),
                 " needs a variable, an element or an attribute on its left");
  }
  const Token& token = tokens_.advance();
  const bool by_one = token.kind == PlusPlus || token.kind == MinusMinus;
  Node* value = by_one ? make<NumberNode>(NodeKind::Number, token.span, read_literal("1")) : parse_expression();
  return make<StoreNode>(NodeKind::Store, place->span.to(value->span), place, operation_of(token.kind), value);
}

Node* Parser::parse_binary() {
  return climb_precedence(
      1, [this] { return parse_unary(); }, [this] { return Precedence{level_of(tokens_.peek().kind)}; },
      [this] { return tokens_.advance().kind; },
      [this](TokenKind operation, Node* left, Node* right) -> Node* {
        return make<BinaryNode>(NodeKind::Binary, left->span.to(right->span), operation, left, right);
      });
}

Node* Parser::parse_unary() {
  check_machine_stack();
  if (!tokens_.at(Bang) && !tokens_.at(Minus)) return parse_postfix();
  const Token& sign = tokens_.advance();
  Node* operand = parse_unary();
  return make<UnaryNode>(NodeKind::Unary, sign.span.to(operand->span), sign.kind, operand);
}

Node* Parser::parse_postfix() {
  Node* node = parse_primary();
  while (true) {
    const Token& next = tokens_.peek();
    if (tokens_.accept(Dot)) {
      const Identifier member = expect_name("after '.'");
      node = make<MemberNode>(NodeKind::Member, node->span.to(member.span), node, member);
    } else if (next.kind == LeftParenthesis && !next.starts_line) {
      node = parse_call(node);
    } else if (next.kind == LeftBracket && !next.starts_line) {
      tokens_.advance();
      Node* key = parse_expression();
      node = make<IndexNode>(NodeKind::Index, node->span.to(tokens_.expect_closing(RightBracket, next.span).span), node,
                             key);
    } else {
      return node;
    }
  }
}

Node* Parser::parse_call(Node* callee) {
  const Span opener = tokens_.advance().span;
  std::vector<Node*> arguments;
  while (!tokens_.at(RightParenthesis) && !tokens_.at_end()) {
    arguments.push_back(parse_expression());
    if (!tokens_.accept(Comma)) break;
  }
  const Span span = callee->span.to(tokens_.expect_closing(RightParenthesis, opener).span);
  return make<CallNode>(NodeKind::Call, span, callee, std::move(arguments));
}

Node* Parser::parse_primary() {
  const Token& token = tokens_.peek();
  switch (token.kind) {
    case True:
    case False:
    case Null: return make<KeywordNode>(NodeKind::Keyword, token.span, tokens_.advance().kind);
    case Numeral: return make<NumberNode>(NodeKind::Number, token.span, read_literal(tokens_.text(tokens_.advance())));
    case String:
      return make<StringNode>(NodeKind::String, token.span, string_contents(tokens_.source(), tokens_.advance()));
    case Name: return make<NameNode>(NodeKind::Name, token.span, tokens_.text(tokens_.advance()));
    case Formatted: return parse_formatted();
    case LeftBracket: return parse_set();
    case Func: return parse_function(tokens_.advance().span, {});
    case LeftParenthesis: {
      Node* inner = parse_condition();
      return make<GroupNode>(NodeKind::Group, tokens_.span_from(token.span), inner);
    }
    default: tokens_.fail_expected("an expression");
  }
}

Node* Parser::parse_set() {
  const Span opener = tokens_.advance().span;
  std::vector<SetEntry> entries;
  while (!tokens_.at(RightBracket) && !tokens_.at_end()) {
    Node* first = parse_expression();
    entries.push_back(tokens_.accept(Colon) ? SetEntry{first, parse_expression()} : SetEntry{nullptr, first});
    if (!tokens_.accept(Comma)) break;
  }
  return make<SetNode>(NodeKind::Set, opener.to(tokens_.expect_closing(RightBracket, opener).span), std::move(entries));
}

Node* Parser::parse_formatted() {
  const Token& token = tokens_.advance();
  std::vector<Node*> parts;
  for (FormattedPiece& piece : formatted_pieces(tokens_.source(), token)) {
    if (!piece.text.empty()) parts.push_back(make<StringNode>(NodeKind::String, token.span, std::move(piece.text)));
    if (piece.placeholder) parts.push_back(parse_placeholder(*piece.placeholder));
  }
  return make<FormattedNode>(NodeKind::Formatted, token.span, std::move(parts));
}

Node* Parser::parse_placeholder(Span code) {
  const Span braces{code.begin - 1, code.end + 1};
  std::vector<Token> tokens = tokenize(tokens_.source(), code);
  const std::string help = "write %{ and %} for plain braces";
  if (tokens.size() == 1) tokens_.fail_with_help(braces, "this placeholder is empty", help);
  // With its closing brace as a token, an unfinished expression is not taken for the end of the program.
  tokens.insert(tokens.end() - 1, {RightBrace, false, {code.end, braces.end}});
  TokenStream<Token> outer = std::exchange(tokens_, {tokens_.source(), std::move(tokens)});
  Node* node = parse_expression();
  if (!tokens_.accept(RightBrace) || !tokens_.at_end()) {
    tokens_.fail_with_help(braces, "a placeholder must hold exactly one expression", help);
  }
  tokens_ = std::move(outer);
  return node;
}

}  // namespace quintet::lowscript
