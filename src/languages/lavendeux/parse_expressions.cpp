// Operators and terms. The decorator, `del` and `? :` each have a level of their own among the infix operators, so
// the climb through the levels is written out here.
#include "base/ascii.h"
#include "base/machine_stack.h"
#include "base/precedence.h"
#include "languages/lavendeux/hints.h"
#include "languages/lavendeux/parser.h"

namespace quintet::lavendeux {

using enum TokenKind;

namespace {

constexpr Precedence kAssignment{1, Grouping::Right};
constexpr int kDeleteLevel = 2;
constexpr int kDecoratorLevel = 5;
constexpr Precedence kPrefix{18, Grouping::Right};

}  // namespace

struct Parser::InfixRule {
  TokenKind token;
  Infix infix;
  Precedence precedence;
};

// The infix operator that comes next, and how many line ends stand before it.
const Parser::InfixRule* Parser::peek_infix(size_t& line_ends) const {
  static constexpr InfixRule kRules[] = {
      {Assign, Infix::None, kAssignment},
      {PlusAssign, Infix::Add, kAssignment},
      {MinusAssign, Infix::Subtract, kAssignment},
      {StarAssign, Infix::Multiply, kAssignment},
      {SlashAssign, Infix::Divide, kAssignment},
      {PercentAssign, Infix::Remainder, kAssignment},
      {StarStarAssign, Infix::Power, kAssignment},
      {AmpersandAssign, Infix::BitAnd, kAssignment},
      {BarAssign, Infix::BitOr, kAssignment},
      {CaretAssign, Infix::BitXor, kAssignment},
      {ShiftLeftAssign, Infix::ShiftLeft, kAssignment},
      {ShiftRightAssign, Infix::ShiftRight, kAssignment},
      {AndAndAssign, Infix::And, kAssignment},
      {OrOrAssign, Infix::Or, kAssignment},
      {DotDot, Infix::Range, {3}},
      {Question, Infix::None, {4, Grouping::Right}},
      {OrOr, Infix::Or, {6}},
      {AndAnd, Infix::And, {7}},
      {Contains, Infix::Contains, {8}},
      {Matches, Infix::Matches, {8}},
      {Is, Infix::Is, {8}},
      {StartsWith, Infix::StartsWith, {8}},
      {EndsWith, Infix::EndsWith, {8}},
      {Bar, Infix::BitOr, {9}},
      {Caret, Infix::BitXor, {10}},
      {Ampersand, Infix::BitAnd, {11}},
      {Equal, Infix::Equal, {12}},
      {NotEqual, Infix::NotEqual, {12}},
      {Identical, Infix::Identical, {12}},
      {NotIdentical, Infix::NotIdentical, {12}},
      {Less, Infix::Less, {13}},
      {LessEqual, Infix::LessEqual, {13}},
      {Greater, Infix::Greater, {13}},
      {GreaterEqual, Infix::GreaterEqual, {13}},
      {ShiftLeft, Infix::ShiftLeft, {14}},
      {ShiftRight, Infix::ShiftRight, {14}},
      {Plus, Infix::Add, {15}},
      {Minus, Infix::Subtract, {15}},
      {Star, Infix::Multiply, {16}},
      {Slash, Infix::Divide, {16}},
      {Percent, Infix::Remainder, {16}},
      {StarStar, Infix::Power, {17, Grouping::Right}},
      {As, Infix::As, kPrefix},
  };
  line_ends = 0;
  while (tokens_.at(LineEnd, line_ends)) ++line_ends;
  TokenKind kind = tokens_.peek(line_ends).kind;
  if (line_ends > 0 && !in_brackets_ && (kind == Name || (kind == Minus && !blank_follows(line_ends)))) return nullptr;
  if (kind == Name) kind = tokens_.at_word("and", line_ends) ? AndAnd : tokens_.at_word("or", line_ends) ? OrOr : Name;
  for (const InfixRule& rule : kRules) {
    if (rule.token == kind) return &rule;
  }
  return nullptr;
}

const Node* Parser::parse_expression(int lowest) {
  check_machine_stack();
  return parse_infixes(parse_operand(), lowest);
}

const Node* Parser::parse_infixes(const Node* left, int lowest) {
  for (;;) {
    if (tokens_.at(At) && lowest <= kDecoratorLevel) {
      const std::string_view name = parse_decorator_name();
      Node* call = make(NodeKind::Call, left->span, {left});
      call->name = name;
      left = parse_postfixes(call);
      continue;
    }
    size_t line_ends = 0;
    const InfixRule* rule = peek_infix(line_ends);
    if (rule == nullptr || rule->precedence.level < lowest) return left;
    tokens_.skip(line_ends + 1);
    skip_separators();
    left = parse_infix(*rule, left);
  }
}

const Node* Parser::parse_infix(const InfixRule& rule, const Node* left) {
  const int tighter = rule.precedence.of_right_operand();
  if (rule.token == Question) {
    const Node* chosen = parse_expression();
    if (!accept_after_separators(Colon)) fail_expected("':'", "after the first branch of '?'");
    skip_separators();
    const Node* otherwise = parse_expression(tighter);
    return make(NodeKind::If, left->span, {left, chosen, otherwise});
  }
  const bool assigns = rule.precedence.level == kAssignment.level;
  if (assigns) check_target(*left, "assign to");
  const Node* right = parse_expression(tighter);
  if ((rule.token == As || rule.token == Is) && right->kind == NodeKind::Variable) {
    Node* type = program_.arena.make<Node>(*right);
    type->kind = NodeKind::TypeName;
    right = type;
  }
  Node* node = make(assigns ? NodeKind::Assign : NodeKind::Binary, left->span, {left, right});
  node->infix = rule.infix;
  return node;
}

void Parser::check_target(const Node& target, std::string_view action) const {
  const std::vector<const Node*> alone{&target};
  for (const Node* part : target.kind == NodeKind::Array ? target.children : alone) {
    if (is_place(*part)) continue;
    const std::string_view text = tokens_.source()->text(part->span);
    if (part->kind == NodeKind::Literal && is_letter(text[0])) {
      tokens_.fail_with_help(part->span, concat("cannot ", action, " the constant '", text, "'"),
                             "choose another name");
    }
    tokens_.fail_with_help(
        part->span, concat("cannot ", action, " this: it is not a variable or an element of one"),
        part->kind == NodeKind::Call
            ? "a function is defined only at the top level, with plain names as parameters; to compare, write =="
            : "");
  }
}

const Node* Parser::parse_operand() {
  switch (tokens_.peek().kind) {
    case Minus: return parse_prefix(NodeKind::Negate);
    case Bang: return parse_prefix(NodeKind::Not);
    case Tilde: return parse_prefix(NodeKind::Complement);
    case PlusPlus:
    case MinusMinus: return parse_prefix(NodeKind::Assign);
    case Delete: return parse_delete();
    default: return at_word_not() ? parse_prefix(NodeKind::Not) : parse_postfixes(parse_term());
  }
}

bool Parser::at_word_not() const {
  const TokenKind next = tokens_.peek(1).kind;
  return tokens_.at_word("not") && blank_follows(0) && (next == Name || next == Bang || is_literal(next));
}

const Node* Parser::parse_prefix(NodeKind kind) {
  const Token& sign = tokens_.advance();
  skip_separators();
  const Node* operand = parse_expression(kPrefix.level);
  return kind == NodeKind::Assign ? make_step(kind, sign, operand, sign.span) : make(kind, sign.span, {operand});
}

const Node* Parser::make_step(NodeKind kind, const Token& sign, const Node* target, Span span) {
  check_target(*target, sign.kind == PlusPlus ? "increment" : "decrement");
  Node* one = program_.arena.make<Node>(NodeKind::Literal, sign.span);
  one->literal = program_.arena.make<Literal>(Literal{.type = Type::I64, .exact = {{1}}});
  Node* step = make(kind, span, {target, one});
  step->infix = sign.kind == PlusPlus ? Infix::Add : Infix::Subtract;
  return step;
}

const Node* Parser::parse_delete() {
  const Span keyword = tokens_.advance().span;
  if (tokens_.at(At)) {
    const std::string_view name = parse_decorator_name();
    Node* node = make(NodeKind::DeleteDecorator, keyword);
    node->name = name;
    return node;
  }
  skip_separators();
  const Node* target = parse_expression(kDeleteLevel);
  check_target(*target, "delete");
  return make(NodeKind::Delete, keyword, {target});
}

std::string_view Parser::parse_decorator_name() {
  tokens_.advance();
  skip_separators();
  return *program_.arena.make<std::string>(concat("@", tokens_.text(expect_name("after '@'"))));
}

const Node* Parser::parse_postfixes(const Node* operand) {
  for (;;) {
    switch (tokens_.peek().kind) {
      case PlusPlus:
      case MinusMinus: operand = make_step(NodeKind::Step, tokens_.advance(), operand, operand->span); break;
      case LeftBracket: operand = parse_index(operand); break;
      case Dot: operand = parse_method_call(operand); break;
      case LeftParenthesis:
        tokens_.fail_with_help(tokens_.peek().span, "only a name can be called",
                               "to multiply, write '*'; to call a function by a computed name, use call_function");
      default: return operand;
    }
  }
}

const Node* Parser::parse_index(const Node* collection) {
  const Span opener = tokens_.advance().span;
  const LineRule rule(*this, true);
  std::vector<const Node*> children{collection};
  skip_separators();
  if (!tokens_.at(RightBracket) && !tokens_.at(Colon)) children.push_back(parse_expression());
  if (tokens_.at(Colon)) fail_expected("']'", {}, "a slice is a range with both its ends included, as in a[1..3]");
  expect_closing(RightBracket, opener);
  return make(NodeKind::Index, collection->span, std::move(children));
}

const Node* Parser::parse_method_call(const Node* receiver) {
  const Span dot = tokens_.advance().span;
  if (receiver->kind == NodeKind::Literal && is_number(receiver->literal->type) && !tokens_.at(Name)) {
    tokens_.fail_with_help(receiver->span.to(dot), "a digit must follow the point of a number", "write 1.0, not 1.");
  }
  skip_separators();
  const Token& name = expect_name("after '.'");
  if (!accept_after_separators(LeftParenthesis)) {
    const std::string_view text = tokens_.text(name);
    tokens_.fail_with_help(dot.to(name.span), concat("expected '(' after '.", text, "': values have no fields"),
                           text == "length" ? "write len(x)" : concat("to read a key, write ['", text, "']"));
  }
  return parse_call(tokens_.text(name), receiver->span, {receiver});
}

// The opening parenthesis has been taken.
const Node* Parser::parse_call(std::string_view name, Span first, std::vector<const Node*> arguments) {
  parse_list(RightParenthesis, arguments);
  Node* call = make(NodeKind::Call, first, std::move(arguments));
  call->name = name;
  return call;
}

// The opening bracket has been taken.
void Parser::parse_list(TokenKind closer, std::vector<const Node*>& items) {
  const Span opener = tokens_.previous().span;
  const LineRule rule(*this, true);
  for (skip_separators(); !tokens_.at(closer) && !tokens_.at_end(); skip_separators()) {
    items.push_back(parse_expression());
    if (!accept_after_separators(Comma)) break;
  }
  expect_closing(closer, opener);
}

const Node* Parser::parse_term() {
  const Token& first = tokens_.peek();
  switch (first.kind) {
    case If: return parse_if();
    case Match: return parse_match();
    case For: return parse_for();
    case Break: return parse_break();
    case LeftParenthesis: return parse_parentheses();
    case Skip: return make(NodeKind::Skip, tokens_.advance().span);
    case LeftBrace: return parse_object(tokens_.advance().span, nullptr);
    case Return: {
      tokens_.advance();
      skip_separators();
      const Node* value = parse_body();
      return make(NodeKind::Return, first.span, {value});
    }
    case LeftBracket: {
      tokens_.advance();
      std::vector<const Node*> elements;
      parse_list(RightBracket, elements);
      return make(NodeKind::Array, first.span, std::move(elements));
    }
    default: break;
  }
  if (first.kind != Name && !is_literal(first.kind)) fail_expected("an expression");
  tokens_.advance();
  if (first.kind == Name && tokens_.accept(LeftParenthesis)) return parse_call(tokens_.text(first), first.span, {});
  Node* node = make(first.kind == Name ? NodeKind::Variable : NodeKind::Literal, first.span);
  node->name = tokens_.text(first);
  node->literal = first.literal;
  return node;
}

const Node* Parser::parse_parentheses() {
  const Span opener = tokens_.advance().span;
  const LineRule rule(*this, true);
  skip_separators();
  const Node* inner = parse_expression();
  if (tokens_.at(Comma)) fail_expected("')'", {}, "there are no tuples: write an array, as in [1, 2]");
  if (tokens_.at(Semicolon) && inner->kind == NodeKind::Assign && tokens_.at(Name, 1)) {
    fail_expected("')'", {}, std::string(kLoopHelp));
  }
  expect_closing(RightParenthesis, opener);
  if (inner->kind == NodeKind::Variable || inner->kind == NodeKind::Literal) return inner;
  Node* enclosed = program_.arena.make<Node>(*inner);
  enclosed->span = tokens_.span_from(opener);
  return enclosed;
}

// The opening brace has been taken, and so has the first key with its colon if that is given.
const Node* Parser::parse_object(Span opener, const Node* first_key) {
  const LineRule rule(*this, true);
  std::vector<const Node*> children;
  for (const Node* key = first_key;; key = nullptr) {
    skip_separators();
    if (key == nullptr) {
      if (tokens_.at(RightBrace) || tokens_.at_end()) break;
      key = parse_expression();
      if (!accept_after_separators(Colon)) {
        fail_expected("':'", "after the key", "here '{' opens an object: only a function, branch or loop has a block");
      }
      skip_separators();
    }
    children.push_back(key);
    children.push_back(parse_expression());
    if (!accept_after_separators(Comma)) break;
  }
  expect_closing(RightBrace, opener);
  return make(NodeKind::Object, opener, std::move(children));
}

}  // namespace quintet::lavendeux
