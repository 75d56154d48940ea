// What the tools are told of a program.
#include "languages/sls/outline.h"

#include <gtest/gtest.h>

#include "languages/sls/lexer.h"
#include "languages/sls/parser.h"

namespace quintet::sls {
namespace {

SourceRef source_of(const char* text) { return std::make_shared<const Source>("test.sls", text); }

TEST(Outline, TakesQualifiedNamesApart) {
  const SourceRef source = source_of("1 U::A ::x get ::Box<T> + \"s\" { A(n) => { } } match");
  std::string shown;
  for (const ClassifiedToken& token : classify_tokens(source)) {
    if (token.kind != TokenClass::Punctuation)
      shown += concat(source->text(token.span), "/", "nmk1so"[static_cast<int>(token.kind)], " ");
  }
  EXPECT_EQ(shown, "1/1 U/n A/m x/m get/n Box/n T/n +/o \"s\"/s A/m n/n match/k ");
}

TEST(Outline, HasEveryKindOfDeclaration) {
  const SourceRef source = source_of(
      "1 ::one const (i64 --) { x: } ::P<T> struct (--) { A(i64) } ::U union { (Self -- ) show: } ::Shown trait "
      "(U -- i64) { { A(n) => { n } } match } ::f fn");
  Definitions definitions;
  Outline outline;
  parse(definitions, source, whole_text(*source), Origin::File, &outline);
  std::string shown;
  for (const Declaration& declaration : outline.declarations)
    shown += concat(source->text(declaration.name), declaration.parameters, " ");
  EXPECT_EQ(shown, "one P(i64 --) U Shown f(U -- i64) x A show(Self -- ) n ");
  EXPECT_EQ(source->text(outline.declarations.back().scope), "A(n) => { n }");
}

}  // namespace
}  // namespace quintet::sls
