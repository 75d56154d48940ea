// The parser. It goes over a text three times, because a definition holds in the whole of it: first for the names that
// it defines, then for their types, and last for the code.
#pragma once

#include <string_view>
#include <vector>

#include "base/token_stream.h"
#include "languages/sls/syntax.h"
#include "library/outline.h"

namespace quintet::sls {

// Parses a part of a source, and adds what it defines to `definitions`, and to the outline if there is one.
Unit parse(Definitions& definitions, const SourceRef& source, Span part, Origin origin, Outline* outline);

// The effect that a row of the library declares.
const Effect& effect_of(Definitions& definitions, const Native& function);

class Parser {
 public:
  Parser(Definitions& definitions, const SourceRef& source, Span part, Origin origin, Outline* outline = nullptr);

  Unit parse_unit();
  Effect parse_lone_tuple();

 private:
  // The type parameters of one definition, and what `Self` means in it.
  struct TypeScope {
    std::vector<TypeParameter*> parameters = {};
    std::vector<const Type*> types = {};
    const Type* self = nullptr;
  };

  // A definition at the top level, by the positions of its tokens. Its name is the token before its keyword.
  struct Definition {
    Word keyword = Word::Fn;
    size_t first = 0;
    size_t end = 0;
    // It declares a predefined union or trait again.
    bool repeats_builtin = false;
  };

  struct PendingBody {
    size_t brace = 0;
    TypeScope scope = {};
  };

  struct TypeMention {
    const OuterType* type = nullptr;
    size_t argument_count = 0;
    Span span = {};
  };

  struct NamedPayload {
    std::string_view name;
    Span span = {};
    size_t binding = 0;
  };

  // parser.cpp
  bool at_next_member();
  void report(Declaration declaration);
  bool is_name(const Token& token) const;

  // parse_definitions.cpp
  std::vector<Definition> find_definitions();
  size_t definition_length(Word& keyword) const;
  void declare(Definition& definition);
  void define(const Definition& definition);
  void define_function(const Token& name);
  void define_struct(const Token& name);
  void define_union(const Token& name);
  void compare_with_builtin_union(const Token& name);
  void define_enum(const Token& name);
  Function& add_function(std::string_view name, Span span, Effect effect, PendingBody body);
  Variant& add_variant(OuterType& owner, const Token& name);
  void claim_word(std::string_view name, Span span);
  void claim_type_name(const Token& name) const;
  const Token& expect_member_name(std::string_view what);
  void report_definition(const Definition& definition);

  // parse_traits.cpp
  void define_trait(const Token& name, bool repeats_builtin);
  void define_parents(const Token& name);
  void define_impl(const Token& target);
  void define_implementation(const Trait& trait, const OuterType* type, TypeScope scope);
  const Method& method_to_implement(const Trait& trait, const OuterType* type, const Token& name) const;
  void compare_with_declaration(const Method& method, const Effect& effect, Span span) const;
  Trait& declared_trait(const Token& name) const;

  // parse_types.cpp
  Effect parse_tuple(TypeScope& scope);
  std::vector<const Type*> parse_types(TypeScope& scope);
  const Type* parse_type(TypeScope& scope);
  const Type* resolve_type(const TypeScope& scope, const Token& name, std::vector<const Type*> arguments);
  const Type* bounded_by(const Trait& trait, std::string_view name);
  enum class Listing : uint8_t { ByTheirLooks, AllUnknownNames, AllNames };
  void add_parameters(TypeScope& scope, const Token* first, const Token* end, Listing listing);
  void add_listed_parameters(TypeScope& scope, const Token& identifier, Listing listing);
  void add_parameters_in_group(TypeScope& scope, Listing listing = Listing::ByTheirLooks);
  TypeParameter& parameter_named(TypeScope& scope, std::string_view name);
  bool is_type_name(std::string_view name) const;
  [[noreturn]] void fail_unknown_type(std::string_view name, Span span) const;
  void check_type_mentions() const;

  // parse_items.cpp
  void parse_top_level(const std::vector<Definition>& definitions);
  Items parse_block(bool may_leave_loop);
  Node* parse_item();
  Node* parse_literal();
  Node* parse_literal_shuffle();
  Node* parse_array();
  Node* parse_brace();
  Node* parse_control(Word word, size_t block_count);
  Node* parse_word();
  void resolve_builtin(Node& node, Word word) const;
  Node* parse_match();
  Arm parse_arm();
  void parse_payload_names(Arm& arm);
  const NamedPayload* find_payload(std::string_view name) const;
  std::optional<Word> builtin_at(size_t ahead) const;
  [[noreturn]] void fail_stray_tuple() const;
  Node* make_node(NodeKind kind, Span span) { return unit_.arena.make<Node>(kind, span); }

  bool at_identifier(size_t ahead = 0) const { return tokens_.peek(ahead).is_literal(Kind::Identifier); }
  // Of the bracket here, with all that it holds.
  Span group_span() const { return tokens_.peek().span.to(tokens_.peek(tokens_.peek().extent).span); }
  // How far ahead the token after the one `ahead` is, where a bracket counts with all that it holds.
  size_t after(size_t ahead) const { return ahead + tokens_.peek(ahead).extent + 1; }

  Definitions& definitions_;
  Outline* outline_;
  TokenStream<Token> tokens_;
  // That of the definitions before this text.
  const size_t first_version_;
  Unit unit_;
  // One for each of the unit's functions.
  std::vector<PendingBody> pending_bodies_;
  std::vector<TypeMention> type_mentions_;

  // Of the body being parsed.
  TypeScope scope_;
  std::vector<NamedPayload> payloads_;
  size_t binding_count_ = 0;
  bool may_leave_loop_ = false;
};

}  // namespace quintet::sls
