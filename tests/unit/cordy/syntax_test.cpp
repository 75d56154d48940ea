// The front end alone: tokens, the shape of the tree, what the analysis knows, and the highlighted HTML.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "languages/cordy/analysis.h"
#include "languages/cordy/highlighting.h"
#include "languages/cordy/lexer.h"
#include "languages/cordy/outline.h"
#include "languages/cordy/parser.h"
#include "languages/cordy/resolver.h"
#include "support/errors.h"

namespace quintet::cordy::syntax {
namespace {

SourceRef source_of(std::string text) { return std::make_shared<Source>("test.cor", std::move(text)); }

Program resolved(std::string text) {
  Program program = parse(source_of(std::move(text)));
  MemberNames members;
  resolve(program, {members});
  return program;
}

const Expression& last_value(const Program& program) { return *program.statements.back()->value; }

// The source of each operand, with square brackets around those that have operands of their own.
std::string shape(const Source& source, const Expression& expression) {
  if (expression.operands.empty()) return std::string(source.text(expression.span));
  std::string text;
  for (const Expression* operand : expression.operands) text += (text.empty() ? "" : " ") + shape(source, *operand);
  return "[" + text + "]";
}

std::string shape_of(std::string text) {
  const Program program = parse(source_of(std::move(text)));
  return shape(*program.source, last_value(program));
}

TEST(CordyLexer, NotesWhichTokensStartALine) {
  std::string starts;
  for (const Token& token : tokenize(source_of("a b\nc /*\n*/ d 'x\ny' e"))) starts += token.starts_line ? '1' : '0';
  EXPECT_EQ(starts, "1011000");
}

TEST(CordyParser, GroupsByPrecedence) {
  EXPECT_EQ(shape_of("a + b * c ** d"), "[a [[b c] d]]");
  EXPECT_EQ(shape_of("a + b . f + g"), "[[a b] [f g]]");
  EXPECT_EQ(shape_of("f a b[c]"), "[[[f a] b] c]");
  EXPECT_EQ(shape_of("a = b = c, d"), "[a [b [c d]]]");
}

TEST(CordyParser, KnowsWhenMoreInputWouldHelp) {
  for (const char* text : {"f(1,", "fn f() {", "'abc", "/* a", "1 +", "if a then b", "{1:", "struct P(a", "let a ="}) {
    EXPECT_TRUE(error_of([&] { parse(source_of(text)); }).incomplete) << text;
  }
  for (const char* text : {"f(1,,", ")", "1 + * 2", "let 1"}) {
    EXPECT_FALSE(error_of([&] { parse(source_of(text)); }).incomplete) << text;
  }
}

RC_GTEST_PROP(CordyParser, AnyTokensGiveATreeOrAnErrorWithAPlace, ()) {
  const auto words = *rc::gen::container<std::vector<std::string>>(
      rc::gen::element<std::string>("a", "1", "'s'", "(", ")", "[", "]", "{", "}", ",", ":", ";", "_", "*", "-", ".",
                                    "...", "->", "=", "+=", "<", "@", "?", "\n", "let", "fn", "if", "then", "else",
                                    "for", "in", "is", "not", "do", "while", "struct", "self", "max"));
  std::string text = "let a ; ";
  for (const std::string& word : words) text += word + " ";
  try {
    RC_ASSERT(!resolved(text).statements.empty());
  } catch (const ScriptError& error) {
    RC_ASSERT(error.location.source != nullptr);
    RC_ASSERT(error.location.span.begin <= error.location.span.end && error.location.span.end <= text.size());
  }
}

TEST(CordyAnalysis, JoinsAPartialApplicationWithItsCall) {
  EXPECT_TRUE(as_call(last_value(resolved("[] . push(1)"))).is("push", 2));
  EXPECT_TRUE(as_call(last_value(resolved("replace('a')('b')('c')"))).is("replace", 3));
  EXPECT_EQ(as_call(last_value(resolved("fn f(a, b) {} 1 . f(2)"))).arguments.size(), 2U);
  EXPECT_EQ(as_call(last_value(resolved("fn f(a, b) {} f = nil ; 1 . f(2)"))).arguments.size(), 1U);
  EXPECT_EQ(as_call(last_value(resolved("[] . zip([])"))).arguments.size(), 1U);
}

TEST(CordyAnalysis, TellsPureFunctions) {
  const auto is_pure_in = [](const std::string& text) {
    const Program program = resolved("let n = 0, xs = [] fn twice(x) -> x * 2 ; " + text);
    return is_pure_function(last_value(program), program);
  };
  for (const char* text : {"fn(x) -> twice(abs(x)) + n", "(+ n)", "split(' ')", "fn(i) -> xs[i]", "[0]"}) {
    EXPECT_TRUE(is_pure_in(text)) << text;
  }
  for (const char* text : {"print", "fn(x) -> n = x", "(+ xs.pop)", "fn(f) -> f(1)", "default ; fn(i) -> xs[i]"}) {
    EXPECT_FALSE(is_pure_in(text)) << text;
  }
}

TEST(CordyOutline, TellsAMemberFromAnArrowBody) {
  const SourceRef source = source_of("fn f((a, b)) -> a->x . g(a)->y . map(->z) . fn() -> b");
  std::string members;
  for (const ClassifiedToken& token : classify_tokens(source)) {
    if (token.kind == TokenClass::Member) members += source->text(token.span);
  }
  EXPECT_EQ(members, "xyz");
}

TEST(CordyOutline, GivesEachDeclarationItsScope) {
  const Program program = parse(source_of("fn f(a, b?) { let c = a ; for d in c { d } }"));
  Outline outline;
  add_declarations(program, outline);
  std::vector<std::string> seen;
  for (const Declaration& declaration : outline.declarations) {
    const Source& source = *program.source;
    seen.push_back(
        concat(source.text(declaration.name), "(", declaration.parameters, ")", source.text(declaration.scope)));
  }
  const std::vector<std::string> expected = {
      concat("f(a, b?)", program.source->text()), "a() { let c = a ; for d in c { d } }",
      "b() { let c = a ; for d in c { d } }", "c() ; for d in c { d } }", "d(){ d }"};
  EXPECT_EQ(seen, expected);
}

TEST(CordyOutline, WarnsOfCallsThatCannotSucceed) {
  const auto warnings_in = [](const std::string& text) {
    Outline outline;
    add_warnings(resolved("struct P(a) module M fn f(a, b?) {} fn g(*rest) {} ; " + text), outline);
    return outline.warnings.size();
  };
  for (const char* text : {"P()", "M()", "f(1, 2, 3)", "len(1, 2)", "2.5", "print('a' 'b')", "fn() -> map(f)(1, 2)"}) {
    EXPECT_EQ(warnings_in(text), 1U) << text;
  }
  for (const char* text : {"P(1)", "P(...[])", "f()", "g(1, 2, 3)", "print(1, 2)", "P = print ; P()"}) {
    EXPECT_EQ(warnings_in(text), 0U) << text;
  }
}

TEST(CordyHighlighting, MarksTokensAndEscapesTheSource) {
  const std::string html = highlighted_html(source_of("let a = len('<b>') < 2 // \"x\" & y\n"));
  EXPECT_EQ(html.substr(html.find("<pre")),
            "<pre class=\"cordy\">\n<span class=\"keyword\">let</span> a = <span class=\"library\">len</span>("
            "<span class=\"string\">&#39;&lt;b&gt;&#39;</span>) &lt; <span class=\"number\">2</span> "
            "<span class=\"comment\">// &quot;x&quot; &amp; y</span>\n</pre>\n");
}

}  // namespace
}  // namespace quintet::cordy::syntax
