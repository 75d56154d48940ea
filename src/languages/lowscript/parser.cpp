// The way into the parser: a file with its imports, and the steps that all parts take.
#include "languages/lowscript/parser.h"

#include "base/locating.h"
#include "base/machine_stack.h"
#include "languages/lowscript/hints.h"
#include "languages/lowscript/lexer.h"

namespace quintet::lowscript {

using enum TokenKind;

Program parse(const SourceRef& source, Importer& importer) {
  Program program;
  Parser(source, program, importer).parse_file();
  return program;
}

Parser::Parser(const SourceRef& source, Program& program, Importer& importer)
    : tokens_(source, tokenize(source)), program_(program), importer_(importer) {}

Identifier Parser::expect_name(std::string_view context) {
  const Token& token = tokens_.expect(Name, context);
  return {tokens_.text(token), token.span};
}

void Parser::parse_file() {
  check_machine_stack();
  program_.sections.push_back({tokens_.source(), {}});
  while (!tokens_.at_end()) {
    if (at_import()) {
      parse_import();
    } else if (!tokens_.accept(Semicolon)) {
      program_.sections.back().statements.push_back(parse_top_statement());
    }
  }
  for (const AssignNode* assignment : assignments_) {
    if (assignment->reach == Reach::Global) program_.global_assignments.push_back(assignment);
  }
}

bool Parser::at_import() const { return tokens_.at_word("import") && tokens_.at(String, 1); }

void Parser::parse_import() {
  tokens_.advance();
  const Token& path = tokens_.advance();
  SourceRef imported;
  locate_errors(tokens_.source(), path.span,
                [&] { imported = importer_.import(*tokens_.source(), string_contents(tokens_.source(), path)); });
  if (!imported) return;
  Parser(imported, program_, importer_).parse_file();
  program_.sections.push_back({tokens_.source(), {}});
}

Node* Parser::parse_top_statement() {
  try {
    return parse_statement();
  } catch (ScriptError& error) {
    if (!error.location.source) error.location = {tokens_.source(), tokens_.peek().span};
    if (error.help.empty()) error.help = help_for_syntax(tokens_);
    throw;
  }
}

}  // namespace quintet::lowscript
