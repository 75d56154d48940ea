// Numbers as text, and what the resolver leaves to be checked at run time, which no program's output shows.
#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <cstdio>
#include <random>

#include "base/concat.h"
#include "languages/lowscript/numbers.h"
#include "languages/lowscript/outline.h"
#include "languages/lowscript/parser.h"
#include "languages/lowscript/resolver.h"

namespace quintet::lowscript {
namespace {

std::string printed(double number) {
  std::string text;
  append_float(text, number);
  return text;
}

std::string printed_by_c(const char* format, double number) {
  char text[64];
  std::snprintf(text, sizeof text, format, number);
  return text;
}

TEST(Numbers, FloatsPrintAsInC) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 20000; ++i) {
    const double any = std::bit_cast<double>(random());
    const double whole = std::ldexp(static_cast<double>(random() % 1000 + 1), static_cast<int>(random() % 60));
    for (const double number : {any, whole, -whole, whole / 1000}) {
      if (std::isnan(number)) continue;
      ASSERT_EQ(printed(number), printed_by_c("%.14g", number));
    }
  }
}

TEST(Numbers, NeighboursTieExactlyWhenTheyPrintAlike) {
  std::mt19937_64 random(2);
  for (int i = 0; i < 20000; ++i) {
    const double left =
        std::ldexp(1 + static_cast<double>(random() % 1000000) / 1000000, static_cast<int>(random() % 90) - 40);
    const double right = std::bit_cast<double>(std::bit_cast<uint64_t>(left) + 1 + random() % 2000);
    const bool has_fraction = left != std::trunc(left) || right != std::trunc(right);
    const bool expected = has_fraction && printed_by_c("%.14g", left) == printed_by_c("%.14g", right);
    ASSERT_EQ(floats_tie(left, right), expected) << printed_by_c("%a", left) << " " << printed_by_c("%a", right);
    ASSERT_EQ(floats_tie(right, left), expected);
  }
}

TEST(Numbers, LongHexadecimalLiteralsRoundAsInC) {
  std::mt19937_64 random(3);
  for (int i = 0; i < 5000; ++i) {
    std::string text = "0x";
    for (size_t digits = 1 + random() % 30; digits > 0; --digits) text += "0008f1"[random() % 6];
    text += ".";
    for (size_t digits = 1 + random() % 30; digits > 0; --digits) text += "000801"[random() % 6];
    ASSERT_EQ(read_literal(text).real, std::strtod(text.c_str(), nullptr)) << text;
  }
}

class NoImports final : public Importer {
  SourceRef import(const Source& /*importing*/, std::string_view /*path*/) override { return nullptr; }
};

Program resolved(const char* text) {
  NoImports importer;
  Program program = parse(std::make_shared<Source>("main.ls", text), importer);
  resolve(program, TopLevel::Closed);
  return program;
}

// The variables whose existence some use must ask about.
std::string tested_in(const char* text) {
  const Program program = resolved(text);
  std::string names;
  for (const Binding* binding : program.bindings) {
    if (binding->tested) names += binding->name;
  }
  return names;
}

TEST(Resolver, OrdinaryNamesNeedNoTest) {
  EXPECT_EQ(tested_in("a = 1 func f(b) { c = a + b  if(c > 0) { d = c  c = d }  return f(c) }"), "");
  EXPECT_EQ(tested_in("func f() { for(i = 0, i < 2, i++) { } }  for(i = 0, i < 2, i++) { }"), "");
  EXPECT_EQ(tested_in("a := 1 func f() { a := a + 1 }  while((b = input()) != null) { line(b) }"), "");
  EXPECT_EQ(tested_in("class c(x) { a = self.x  b = []  func m() { b.push(a)  return c(a) } }"), "");
}

TEST(Resolver, LaterAndGlobalDeclarationsAreTested) {
  EXPECT_EQ(tested_in("func f() { return g() }  func g() { }"), "g");
  EXPECT_EQ(tested_in("func f() { a := 1 }  f()  line(a)"), "a");
  EXPECT_EQ(tested_in("class c() { a = 1  self.m()  b = 2  func m() { return a + b } }"), "b");
}

TEST(Resolver, AnAssignmentInABlockAddsNoVariableOnceTheNameSurelyExists) {
  const Program program = resolved("func f() { t = 0  repeat(2) { t = t + 1 } }  t = 0");
  EXPECT_EQ(program.bindings.size(), 3U);
}

TEST(Resolver, InstancesAreMadeWithTheAttributesThatNothingCanMiss) {
  const Program program = resolved("class c(x) { a = self.x  self.b = 2  self.x = 0  line(self)  d = 3 }");
  EXPECT_EQ(program.classes[0]->layout->early_attributes, (std::vector<std::string_view>{"a", "b"}));
}

TEST(Outline, WordsAreKeywordsOnlyWhereTheyActSo) {
  const auto source = std::make_shared<Source>("main.ls", "if = 1 if(a.in) { `x{if}y` } else { }");
  std::string letters;
  for (const ClassifiedToken& token : classify_tokens(source)) letters += "NMK#SOP"[static_cast<int>(token.kind)];
  EXPECT_EQ(letters, "NO#KPNPMPPSNSPKPP");
}

TEST(Outline, DeclarationsHaveTheirKindsAndScopes) {
  const Program program = resolved("class c(x) { func m(p <set>) { v = p } }");
  Outline outline;
  add_declarations(program, outline);
  const Source& source = *program.sections[0].source;
  std::string text;
  for (const Declaration& declaration : outline.declarations) {
    const bool global = declaration.scope.end == Declaration::kEverywhere.end;
    text += concat("VCPFTMAm"[static_cast<int>(declaration.kind)], ' ', source.text(declaration.name), "(",
                   declaration.parameters, ") ", global ? "" : source.text(declaration.scope).substr(0, 6), "\n");
  }
  EXPECT_EQ(text, "T c(x) \nP x() class \nP p() func m\nV v() func m\nm m(p <set>) \nA x() \n");
}

}  // namespace
}  // namespace quintet::lowscript
