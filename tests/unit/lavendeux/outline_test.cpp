// What Lavendeux tells the tools of its tokens and declarations.
#include "languages/lavendeux/outline.h"

#include <gtest/gtest.h>

#include "base/concat.h"
#include "languages/lavendeux/parser.h"

namespace quintet::lavendeux {
namespace {

TEST(LavendeuxOutline, ADecoratorIsOneNameAndARegexAString) {
  const auto source = std::make_shared<Source>("test", "$5 @usd contains /a/ // note\nx / true;");
  std::string listed;
  for (const ClassifiedToken& token : classify_tokens(source)) {
    listed += concat(source->text(token.span), ":", "nmkdsopc"[static_cast<size_t>(token.kind)], " ");
  }
  EXPECT_EQ(listed, "$5:d @usd:n contains:k /a/:s x:n /:o true:k ;:p ");
}

TEST(LavendeuxOutline, AVariableIsDeclaredByItsFirstAssignment) {
  const auto source =
      std::make_shared<Source>("test", "f(a: int) = { a = 1; b = 2; b = 3 }\nx = 1\nx = for i in x do i");
  Outline outline;
  add_declarations(parse(source), outline);
  std::string listed;
  for (const Declaration& declaration : outline.declarations) {
    listed += concat(source->text(declaration.name), declaration.name.begin, "(", declaration.parameters, ") ");
  }
  EXPECT_EQ(listed, "a2() f0(a:int) b21() x36() i50() ");
}

}  // namespace
}  // namespace quintet::lavendeux
