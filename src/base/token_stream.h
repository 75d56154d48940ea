// A parser's position in a list of tokens.
//
// A token is any struct with a `kind` and a `span`, and the list's last one marks the end of the text. The language
// supplies `std::string describe(TokenKind)` beside its kinds, which gives "')'" or "a name" for messages.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/error.h"
#include "base/source.h"

namespace quintet {

// The errors of TokenStream, out of line. `found` is the token met instead, or null at the end of the text.
[[noreturn]] void fail_expected_token(const SourceRef& source, std::string_view expected, std::string_view context,
                                      Span previous, const Span* found, std::string_view help);
[[noreturn]] void fail_unclosed_bracket(const SourceRef& source, std::string_view expected, Span opener,
                                        const Span* found, std::string_view help = {});

// Counts the token at `span` if it is a bracket, and fails if too many are open. The bound lies far above what any
// generator writes, and spares every later stage work that grows with the square of the depth.
void count_open_brackets(const SourceRef& source, Span span, size_t& depth);

template <typename Token>
class TokenStream {
 public:
  using Kind = decltype(Token::kind);

  TokenStream(SourceRef source, std::vector<Token> tokens) : source_(std::move(source)), tokens_(std::move(tokens)) {
    size_t depth = 0;
    for (const Token& token : tokens_) count_open_brackets(source_, token.span, depth);
  }

  const SourceRef& source() const { return source_; }
  std::string_view text(const Token& token) const { return source_->text(token.span); }

  // Past the end these give the end token. References stay good as long as the stream.
  const Token& peek(size_t ahead = 0) const {
    return position_ + ahead < tokens_.size() ? tokens_[position_ + ahead] : tokens_.back();
  }
  const Token& advance() { return at_end() ? tokens_.back() : tokens_[position_++]; }
  const Token& previous() const { return tokens_[position_ == 0 ? 0 : position_ - 1]; }

  bool at_end() const { return position_ + 1 >= tokens_.size(); }
  bool at(Kind kind, size_t ahead = 0) const { return peek(ahead).kind == kind; }
  // For the words that are keywords only where they stand, and so have no kind of their own.
  bool at_word(std::string_view word, size_t ahead = 0) const { return text(peek(ahead)) == word; }
  // From the start of `first` to the end of the last token taken.
  Span span_from(Span first) const { return first.to(previous().span); }

  // For looking ahead and coming back.
  size_t position() const { return position_; }
  void seek(size_t position) { position_ = position; }
  void skip(size_t count) { position_ += count; }

  bool accept(Kind kind) {
    if (!at(kind)) return false;
    advance();
    return true;
  }

  // `context` completes the message: "expected ':' after the key, found '}'".
  const Token& expect(Kind kind, std::string_view context = {}) {
    if (!at(kind)) fail_expected(describe(kind), context);
    return advance();
  }

  // Takes the bracket or word that closes `opener`. The error points at the opener if the text ends first.
  const Token& expect_closing(Kind kind, Span opener, std::string_view help = {}) {
    if (!at(kind)) fail_unclosed_bracket(source_, describe(kind), opener, found(), help);
    return advance();
  }

  // Raises "expected an expression, found ')'" at the next token.
  [[noreturn]] void fail_expected(std::string_view expected, std::string_view context = {},
                                  std::string_view help = {}) const {
    fail_expected_token(source_, expected, context, previous().span, found(), help);
  }

  template <typename... Parts>
  [[noreturn]] void fail(Span span, const Parts&... parts) const {
    fail_at(source_, span, parts...);
  }
  [[noreturn]] void fail_with_help(Span span, std::string message, std::string_view help) const {
    throw_error(std::move(message), {source_, span}, std::string(help));
  }

 private:
  const Span* found() const { return at_end() ? nullptr : &peek().span; }

  SourceRef source_;
  std::vector<Token> tokens_;
  size_t position_ = 0;
};

}  // namespace quintet
