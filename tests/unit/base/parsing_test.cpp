// What lexers, parsers and lowerings share, tried on a calculator.
#include <gtest/gtest.h>

#include "base/arena.h"
#include "base/cursor.h"
#include "base/escapes.h"
#include "base/precedence.h"
#include "base/scopes.h"
#include "base/suggestion.h"
#include "base/token_stream.h"
#include "support/errors.h"

namespace quintet {
namespace {

enum class Kind { Number, Minus, Times, Power, Open, Close, End };

struct Token {
  Kind kind;
  Span span;
};

constexpr Spelling<Kind> kSigns[] = {
    {"-", Kind::Minus}, {"*", Kind::Times}, {"**", Kind::Power}, {"(", Kind::Open}, {")", Kind::Close}};

std::string describe(Kind kind) { return concat("'", spelling_of(kSigns, kind), "'"); }

TokenStream<Token> scan(const std::string& text) {
  Cursor cursor(std::make_shared<Source>("sum", text));
  std::vector<Token> tokens;
  for (cursor.take_while(is_space); !cursor.at_end(); cursor.take_while(is_space)) {
    const uint32_t begin = cursor.offset();
    const auto* sign = cursor.accept_longest(kSigns);
    if (sign == nullptr && cursor.take_while(is_digit).empty()) cursor.fail_unexpected_character();
    tokens.push_back({sign != nullptr ? sign->kind : Kind::Number, cursor.span_from(begin)});
  }
  tokens.push_back({Kind::End, cursor.span_from(cursor.offset())});
  return {cursor.source(), tokens};
}

std::string bracket(TokenStream<Token>& tokens) {
  const auto operand = [&] {
    if (tokens.at(Kind::Number)) return std::string(tokens.text(tokens.advance()));
    if (!tokens.at(Kind::Open)) tokens.fail_expected("a number");
    const Span opener = tokens.advance().span;
    std::string inner = bracket(tokens);
    tokens.expect_closing(Kind::Close, opener);
    return inner;
  };
  const auto peek = [&]() -> Precedence {
    if (tokens.at(Kind::Minus)) return {1};
    if (tokens.at(Kind::Times)) return {2};
    return tokens.at(Kind::Power) ? Precedence{3, Grouping::Right} : Precedence{};
  };
  return climb_precedence(
      1, operand, peek, [&] { return tokens.text(tokens.advance()); },
      [](std::string_view sign, const auto& left, const auto& right) { return concat("[", left, sign, right, "]"); });
}

std::string parse(const std::string& text) {
  std::string result;
  TokenStream<Token> tokens = scan(text);
  MachineStack().run([&] { result = bracket(tokens); });
  return result;
}

ScriptError fault_in(const std::string& text) {
  return error_of([&] { parse(text); });
}

TEST(Precedence, GroupsAsTheLevelsSay) { EXPECT_EQ(parse("1-2-3*4**5**6"), "[[1-2]-[3*[4**[5**6]]]]"); }

TEST(MachineStack, EndlessNestingIsAnError) {
  std::string powers;
  for (int i = 0; i < 3'000'000; ++i) powers += "1**";
  EXPECT_EQ(fault_in(powers).message, "stack overflow: the nesting or recursion is too deep");
  EXPECT_EQ(machine_stack_limit, nullptr);
}

TEST(TokenStream, BoundsTheBracketsThatAreOpenAtOnce) {
  const std::string deepest = std::string(20'000, '(') + "1" + std::string(20'000, ')');
  EXPECT_EQ(parse(deepest + "-" + deepest), "[1-1]");
  EXPECT_EQ(render_position(fault_in("(" + deepest + ")").location), "sum:1:20001");
}

TEST(TokenStream, PointsAtTheBracketThatIsLeftOpen) {
  const ScriptError error = fault_in("1 -\n(2 * 3\n\n");
  EXPECT_EQ(render_error(error), "sum:2:1: error: this '(' is never closed: expected ')'\n 2 | (2 * 3\n   | ^\n");
  EXPECT_TRUE(error.incomplete);
  EXPECT_EQ(fault_in("(1\n2)").message, "this '(' is not closed: expected ')', found '2' on line 2");
  EXPECT_EQ(fault_in("(1 2)").message, "expected ')' to close the '(' at column 1, found '2'");
}

TEST(TokenStream, PointsBehindUnfinishedCode) {
  EXPECT_EQ(render_position(fault_in("1 -\n\n\n").location), "sum:1:4");
  EXPECT_FALSE(fault_in("1 - )").incomplete);
}

TEST(Cursor, NamesCharactersThatDeceive) {
  EXPECT_EQ(fault_in("“1”").message, "unexpected curly quote '“' (U+201C)");
  EXPECT_EQ(fault_in("1\u00A0").message, "unexpected no-break space (U+00A0)");
  EXPECT_EQ(fault_in("1 $").message, "unexpected character '$'");
  EXPECT_EQ(fault_in(std::string(1, '\0')).message, "unexpected character (U+0000)");
}

Cursor cursor_on(const std::string& text) { return Cursor(std::make_shared<Source>("x", text)); }

TEST(Cursor, OnlyTheEndOfTheWholeTextLeavesACommentIncomplete) {
  Cursor whole = cursor_on("/* a */ /*/ b");
  Cursor part(whole.source(), {0, 5});
  EXPECT_TRUE(whole.accept_block_comment("/*", "*/"));
  EXPECT_FALSE(whole.accept_block_comment("/*", "*/"));
  whole.skip_blanks();
  EXPECT_TRUE(error_of([&] { whole.accept_block_comment("/*", "*/"); }).incomplete);
  EXPECT_FALSE(error_of([&] { part.accept_block_comment("/*", "*/"); }).incomplete);
}

TEST(Cursor, TakesAFractionOrAnExponentOnlyWithADigit) {
  Cursor number = cursor_on(".25E-3x");
  EXPECT_TRUE(number.accept_fraction() && number.accept_exponent());
  EXPECT_EQ(number.rest(), "x");
  EXPECT_FALSE(cursor_on("..5").accept_fraction());
  EXPECT_FALSE(cursor_on("e+x").accept_exponent());
}

TEST(Escapes, OnlyTheChosenLettersAreControls) {
  EXPECT_EQ(without_escapes(R"(\n\t\0\\n\')", "n0"), std::string("\nt\0\\n'", 6));
}

TEST(Hints, MatchWholeWords) {
  constexpr Hint kHints[] = {{"def function", "first"}, {"fun def #", "second"}};
  EXPECT_EQ(find_hint(kHints, "def"), "first");
  EXPECT_EQ(find_hint(kHints, "fun"), "second");
  EXPECT_EQ(find_hint(kHints, "func"), "");
  EXPECT_EQ(find_hint(kHints, ""), "");
  EXPECT_EQ(error_of([&] { cursor_on("# a").fail_unexpected_character(kHints); }).help, "second");
}

std::string excerpt(const std::string& line, const std::string& marked) {
  const auto begin = static_cast<uint32_t>(line.find(marked));
  const Span span{begin, begin + static_cast<uint32_t>(marked.size())};
  return render_details(ScriptError("", {std::make_shared<Source>("x", line), span}));
}

TEST(Diagnostic, MarkerStandsUnderTabsAndWideCharacters) {
  EXPECT_EQ(excerpt("\t🐈 名前 x", "名前"), " 1 |     🐈 名前 x\n   |        ^^^^\n");
  EXPECT_EQ(excerpt("a\x1b b\nc", "b\nc"), " 1 | a\uFFFD b\n   |    ^\n");
}

TEST(Diagnostic, CutsALongLineAroundTheSpan) {
  EXPECT_EQ(
      excerpt(std::string(5000, 'a') + "X" + std::string(5000, 'b'), "X"),
      concat(" 1 | ...", std::string(80, 'a'), "X", std::string(79, 'b'), "...\n   | ", std::string(83, ' '), "^\n"));
}

TEST(Scopes, InnerNamesHideOuterOnesUntilTheyClose) {
  Scopes<int> scopes;
  scopes.declare("a", 1);
  scopes.open();
  EXPECT_EQ(scopes.find_in_innermost("a"), nullptr);
  scopes.declare("b", 2);
  scopes.declare("a", 3);
  EXPECT_EQ(*scopes.find("a"), 3);
  EXPECT_EQ(scopes.visible_names(), (std::vector<std::string_view>{"b", "a"}));
  scopes.close();
  EXPECT_EQ(*scopes.find("a"), 1);
  EXPECT_EQ(scopes.find("b"), nullptr);
}

TEST(NearestName, SuggestsOnlyWhatIsNear) {
  const char* const known[] = {"length", "len", "print", "x"};
  EXPECT_EQ(NearestName("lenght").consider_all(known).help(), "did you mean 'length'?");
  EXPECT_EQ(NearestName("PRINT").consider_all(known).name(), "print");
  EXPECT_EQ(NearestName("y").consider_all(known).help(), "");
  EXPECT_EQ(NearestName("total").consider_all(known).help(), "");
}

TEST(Arena, DestroysALongChainWithoutRecursion) {
  struct Node {
    Node* next;
    std::shared_ptr<int> witness;
  };
  const auto witness = std::make_shared<int>();
  {
    Arena arena;
    Node* head = nullptr;
    for (int i = 0; i < 1'000'000; ++i) head = arena.make<Node>(head, witness);
    const Arena moved = std::move(arena);
    EXPECT_EQ(witness.use_count(), 1'000'001);
  }
  EXPECT_EQ(witness.use_count(), 1);
}

}  // namespace
}  // namespace quintet
