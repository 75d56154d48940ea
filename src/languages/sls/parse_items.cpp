// Code: literals, words, arrays, and the blocks that stand directly before the word that runs them.
#include "base/machine_stack.h"
#include "languages/sls/hints.h"
#include "languages/sls/parser.h"

namespace quintet::sls {
namespace {

bool is_integer_literal(const Token& token) {
  return token.kind == TokenKind::Literal && is_integer(token.literal.kind);
}

// No stack is as deep as the largest counts, so they need not be told apart.
int64_t count_of(const Token& token) {
  const Number& number = token.literal.number;
  return number.fits(Kind::I64) && number.integer < Flow::kWholeStack ? number.integer : Flow::kWholeStack;
}

// Whole rounds change nothing. A negative number stays, for the check to reject.
int64_t turns_of(const Token& token, int64_t count) {
  const Number& number = token.literal.number;
  if (count <= 0 || number.is_negative_integer()) return count_of(token);
  return static_cast<int64_t>(static_cast<uint64_t>(number.integer) % static_cast<uint64_t>(count));
}

NodeKind control_kind(Word word) {
  if (word == Word::If) return NodeKind::If;
  return word == Word::Assert ? NodeKind::Assert : NodeKind::Loop;
}

void make_shuffle(Node& node, NodeKind kind, int64_t count) {
  node.kind = kind;
  node.count = count;
  node.turns = 1;
}

}  // namespace

void Parser::parse_top_level(const std::vector<Definition>& definitions) {
  tokens_.seek(0);
  Items& items = unit_.top_level.items;
  for (const Definition& definition : definitions) {
    while (tokens_.position() < definition.first) items.push_back(parse_item());
    if (definition.keyword == Word::Const) {
      Node* node = items.emplace_back(make_node(NodeKind::Define, tokens_.peek().span.to(tokens_.peek(1).span)));
      node->symbol = *definitions_.find_word(tokens_.peek().literal.text);
    }
    tokens_.seek(definition.end);
  }
  while (!tokens_.at_end()) items.push_back(parse_item());
  unit_.top_level.binding_count = binding_count_;
}

Items Parser::parse_block(bool may_leave_loop) {
  const bool outside = std::exchange(may_leave_loop_, may_leave_loop);
  Items items;
  for (tokens_.advance(); !tokens_.accept(TokenKind::RightBrace);) items.push_back(parse_item());
  may_leave_loop_ = outside;
  return items;
}

Node* Parser::parse_item() {
  check_machine_stack();
  const Token& token = tokens_.peek();
  switch (token.kind) {
    case TokenKind::Literal: return parse_literal();
    case TokenKind::Word: return parse_word();
    case TokenKind::LeftBracket: return parse_array();
    case TokenKind::LeftBrace: return parse_brace();
    case TokenKind::LeftParenthesis: fail_stray_tuple();
    case TokenKind::Comma:
      tokens_.fail_with_help(token.span, "unexpected ','", "only spaces stand between values: [1 2 3]");
    case TokenKind::Colon:
      tokens_.fail_with_help(token.span, "unexpected ':'",
                             "an identifier has two colons, ::name, and a block stands in braces");
    default: tokens_.fail(token.span, "unexpected ", describe(token.kind));
  }
}

void Parser::fail_stray_tuple() const {
  bool has_dashes = false;
  for (size_t ahead = 0; ahead < after(0); ++ahead) {
    has_dashes = has_dashes || tokens_.at(TokenKind::Dashes, ahead) || tokens_.at(TokenKind::ThreeDashes, ahead);
  }
  const Location location{tokens_.source(), group_span()};
  if (!has_dashes) {
    throw_error("parentheses only hold the types of a definition", location,
                "operands come first and the word last, as in 1 2 + print");
  }
  throw_error("a tuple must begin a definition, at the top level", location, help_with_form(Word::Fn));
}

const Parser::NamedPayload* Parser::find_payload(std::string_view name) const {
  for (size_t i = payloads_.size(); i-- > 0;) {
    if (payloads_[i].name == name) return &payloads_[i];
  }
  return nullptr;
}

// The built-in word that stands there, unless the program has given its name another meaning.
std::optional<Word> Parser::builtin_at(size_t ahead) const {
  if (!tokens_.at(TokenKind::Word, ahead)) return std::nullopt;
  const std::string_view name = tokens_.text(tokens_.peek(ahead));
  const Symbol* symbol = find_payload(name) == nullptr ? definitions_.find_word(name) : nullptr;
  return symbol != nullptr ? symbol->word : std::nullopt;
}

Node* Parser::parse_literal() {
  if (Node* shuffle = parse_literal_shuffle()) return shuffle;
  const bool names_field = at_identifier() && (tokens_.at_word("get", 1) || tokens_.at_word("set", 1));
  const Token& token = tokens_.advance();
  Node* node = make_node(NodeKind::Literal, token.span);
  node->literal = token.literal;
  if (names_field) {
    node->kind = tokens_.at_word("get") ? NodeKind::Get : NodeKind::Set;
    node->span = token.span.to(tokens_.advance().span);
  }
  return node;
}

Node* Parser::parse_literal_shuffle() {
  const Token& first = tokens_.peek();
  if (!is_integer_literal(first)) return nullptr;
  const bool is_roll = is_integer_literal(tokens_.peek(1)) && tokens_.at_word("roll", 2);
  if (!is_roll && !tokens_.at_word("pick", 1)) return nullptr;
  Node* node = make_node(is_roll ? NodeKind::Rotate : NodeKind::Copy, first.span);
  node->count = count_of(tokens_.advance());
  if (is_roll) node->turns = turns_of(tokens_.advance(), node->count);
  node->span = first.span.to(tokens_.advance().span);
  return node;
}

Node* Parser::parse_array() {
  const bool outside = std::exchange(may_leave_loop_, false);
  const Token& opener = tokens_.advance();
  Node* node = make_node(NodeKind::Array, opener.span);
  Items items;
  while (!tokens_.at(TokenKind::RightBracket) && !tokens_.at(TokenKind::Colon)) items.push_back(parse_item());
  if (tokens_.accept(TokenKind::Colon)) {
    add_parameters(scope_, &tokens_.peek(), &opener + opener.extent, Listing::ByTheirLooks);
    node->element_type = parse_type(scope_);
  }
  node->span = opener.span.to(tokens_.expect(TokenKind::RightBracket, "after the type of the elements").span);
  node->blocks.push_back(std::move(items));
  may_leave_loop_ = outside;
  return node;
}

Node* Parser::parse_brace() {
  const size_t second = after(0);
  if (const std::optional<Word> word = builtin_at(second)) {
    if (word == Word::Match) return parse_match();
    if (word >= Word::For && word <= Word::FoldRight) return parse_control(*word, 1);
  } else if (tokens_.at(TokenKind::LeftBrace, second)) {
    const std::optional<Word> after_both = builtin_at(after(second));
    if (after_both && after_both >= Word::If && after_both <= Word::Assert) return parse_control(*after_both, 2);
  }
  Node* node = make_node(NodeKind::Block, group_span());
  tokens_.skip(second);
  return node;
}

Node* Parser::parse_control(Word word, size_t block_count) {
  Node* node = make_node(control_kind(word), {});
  node->symbol.word = word;
  for (size_t i = 0; i < block_count; ++i) {
    const bool is_loop_body = word == Word::For || (word == Word::While && i == 1);
    node->blocks.push_back(parse_block(word == Word::If ? may_leave_loop_ : is_loop_body));
  }
  node->span = tokens_.advance().span;
  return node;
}

Node* Parser::parse_word() {
  const Token* previous = tokens_.position() > 0 ? &tokens_.previous() : nullptr;
  const Token& token = tokens_.advance();
  const std::string_view name = tokens_.text(token);
  Node* node = make_node(NodeKind::Late, token.span);
  if (const NamedPayload* payload = find_payload(name)) {
    node->kind = NodeKind::Binding;
    node->count = static_cast<int64_t>(payload->binding);
    return node;
  }
  const Symbol* symbol = definitions_.find_word(name);
  if (symbol == nullptr) return node;

  node->symbol = *symbol;
  const bool follows_literal = previous != nullptr && previous->kind == TokenKind::Literal;
  if (symbol->function != nullptr) {
    node->kind = NodeKind::Call;
  } else if (symbol->constant != nullptr) {
    node->kind = NodeKind::Constant;
  } else if (symbol->constructor != nullptr) {
    node->kind = NodeKind::Construct;
  } else if (symbol->method != nullptr) {
    node->kind = NodeKind::Method;
    node->follows_bare_number = follows_literal && previous->literal.is_bare_number();
    if (node->follows_bare_number) node->literal = previous->literal;
  } else if (symbol->word) {
    resolve_builtin(*node, *symbol->word);
    if (symbol->word == Word::Implements && follows_literal && previous->is_literal(Kind::Identifier)) {
      node->literal = previous->literal;
    }
  } else {
    node->kind = NodeKind::Library;
  }
  return node;
}

void Parser::resolve_builtin(Node& node, Word word) const {
  const std::string_view name = tokens_.source()->text(node.span);
  if (is_defining(word)) {
    tokens_.fail_with_help(node.span,
                           concat("'", name, "' must directly follow the parts of its definition, at the top level"),
                           help_with_form(word));
  }
  switch (word) {
    case Word::Dup: return make_shuffle(node, NodeKind::Copy, 0);
    case Word::Over: return make_shuffle(node, NodeKind::Copy, 1);
    case Word::Swap: return make_shuffle(node, NodeKind::Rotate, 2);
    case Word::Rot: return make_shuffle(node, NodeKind::Rotate, 3);
    case Word::Drop: node.kind = NodeKind::Drop; return;
    case Word::Pick:
    case Word::Roll:
    case Word::Depth: node.kind = NodeKind::Inspect; return;
    case Word::Eval: node.kind = NodeKind::Eval; return;
    case Word::Match: tokens_.fail_with_help(node.span, "'match' must directly follow its arms", help_with_form(word));
    case Word::Break:
    case Word::Continue:
      if (!may_leave_loop_) {
        tokens_.fail(node.span, "'", name,
                     "' must be written in the body of a 'while' or 'for', with only 'if' and 'match' between");
      }
      node.kind = word == Word::Break ? NodeKind::Break : NodeKind::Continue;
      return;
    default: node.kind = word >= Word::If ? control_kind(word) : NodeKind::Builtin;
  }
}

Node* Parser::parse_match() {
  Node* node = make_node(NodeKind::Match, {});
  Arm::Pattern sort = Arm::Pattern::Anything;
  for (tokens_.advance(); at_next_member();) {
    const Arm& arm = node->arms.emplace_back(parse_arm());
    if (arm.pattern == Arm::Pattern::Anything) continue;
    if (sort != Arm::Pattern::Anything && sort != arm.pattern) {
      tokens_.fail(arm.span, "one 'match' has either variants or literals as its patterns, not both");
    }
    sort = arm.pattern;
  }
  node->span = tokens_.advance().span;
  if (node->arms.empty()) tokens_.fail(node->span, "this 'match' has no arms");
  return node;
}

Arm Parser::parse_arm() {
  const size_t outer_payloads = payloads_.size();
  if (!tokens_.at(TokenKind::Literal) && !tokens_.at(TokenKind::Word)) tokens_.fail_expected("a pattern");
  const Token& token = tokens_.advance();
  Arm arm;
  if (token.kind == TokenKind::Literal) {
    arm.pattern = Arm::Pattern::Literal;
    arm.literal = token.literal;
  } else if (tokens_.text(token) != "_") {
    arm.pattern = Arm::Pattern::Variant;
    arm.literal.text = tokens_.text(token);
    if (tokens_.accept(TokenKind::LeftParenthesis)) parse_payload_names(arm);
  }
  arm.span = tokens_.span_from(token.span);
  tokens_.expect(TokenKind::Arrow, "after the pattern");
  if (!tokens_.at(TokenKind::LeftBrace)) tokens_.fail_expected("a block in braces", "after '=>'");
  for (size_t i = outer_payloads; i < payloads_.size(); ++i) {
    report({Declaration::Kind::Parameter, payloads_[i].span, payloads_[i].span, arm.span.to(group_span())});
  }
  arm.body = parse_block(may_leave_loop_);
  payloads_.resize(outer_payloads);
  return arm;
}

void Parser::parse_payload_names(Arm& arm) {
  arm.has_names = true;
  while (!tokens_.accept(TokenKind::RightParenthesis)) {
    if (!is_name(tokens_.peek())) tokens_.fail_expected("a name for a value of the variant");
    const Token& token = tokens_.advance();
    const std::string_view name = tokens_.text(token);
    if (name == "_") {
      arm.bindings.push_back(Arm::kSkipped);
    } else {
      if (is_operator(name))
        tokens_.fail(token.span, "'", name, "' is one of the language's own words, not a free name");
      payloads_.push_back({name, token.span, binding_count_});
      arm.bindings.push_back(binding_count_++);
    }
    tokens_.accept(TokenKind::Comma);
  }
}

}  // namespace quintet::sls
