// Parses LowScript by recursive descent. An imported file is parsed where its `import` stands.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/token_stream.h"
#include "languages/lowscript/syntax.h"

namespace quintet::lowscript {

// Finds the files that a program imports.
class Importer {
 public:
  virtual ~Importer() = default;
  // The file at `path` as seen from `importing`; null if it is already part of the program.
  virtual SourceRef import(const Source& importing, std::string_view path) = 0;
};

Program parse(const SourceRef& source, Importer& importer);

class Parser {
 public:
  Parser(const SourceRef& source, Program& program, Importer& importer);

  // Adds the file's statements, and those of its imports, to the program.
  void parse_file();

 private:
  // What the statements being parsed stand in.
  struct Context {
    bool function = false;
    bool loop = false;
  };

  template <typename Derived, typename... Members>
  Derived* make(NodeKind kind, Span span, Members&&... members) {
    return program_.arena.make<Derived>(Node{kind, span}, std::forward<Members>(members)...);
  }

  // parser.cpp
  Identifier expect_name(std::string_view context);
  bool at_import() const;
  void parse_import();
  Node* parse_top_statement();

  // parse_statements.cpp
  Node* parse_statement();
  Node* parse_statement_of_word();
  Node* parse_named_definition();
  Node* parse_jump();
  Node* parse_if();
  Node* parse_loop();
  Node* parse_foreach();
  Node* parse_repeat();
  Node* parse_condition();
  Block parse_block(Context context);
  Block parse_loop_body();
  FunctionNode* parse_function(Span start, std::string_view name);
  ClassNode* parse_class(Span start, std::string_view name);
  void separate_methods(ClassNode& node);
  void refuse_own_self(const FunctionNode& method) const;
  void parse_parameters(FunctionNode& function);
  void parse_variadic_limit(FunctionNode& function);
  const Types* parse_type_names();
  const Types* parse_optional_types();

  // parse_expressions.cpp
  Node* parse_expression();
  bool at_typed_declaration() const;
  Node* parse_assignment();
  Node* parse_assigned_value(std::string_view name);
  Node* parse_store(Node* place);
  Node* parse_binary();
  Node* parse_unary();
  Node* parse_postfix();
  Node* parse_call(Node* callee);
  Node* parse_primary();
  Node* parse_set();
  Node* parse_formatted();
  Node* parse_placeholder(Span code);

  TokenStream<Token> tokens_;
  Program& program_;
  Importer& importer_;
  Context context_;
  // All that have been parsed so far, so that a statement can tell which lie in its header.
  std::vector<AssignNode*> assignments_;
  size_t function_count_ = 0;
};

}  // namespace quintet::lowscript
