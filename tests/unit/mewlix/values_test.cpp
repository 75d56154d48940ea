// Strings and tables against plain models of them, and what the front end tells of whole and broken text.
#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>
#include <map>
#include <random>
#include <string>

#include "base/machine_stack.h"
#include "base/utf8.h"
#include "languages/mewlix/outline.h"
#include "languages/mewlix/parser.h"
#include "languages/mewlix/printing.h"
#include "languages/mewlix/strings.h"
#include "quintet/engine.h"
#include "support/bare_vm.h"

namespace quintet::mewlix {
namespace {

std::string output_of(const std::string& program) {
  std::string printed;
  Engine({.output = [&](std::string_view text) { printed += text; }}).run("mewlix", program);
  return printed;
}

// Mostly surrogates, so that pairs form and break.
std::u16string random_units(std::mt19937& random, size_t longest) {
  constexpr char16_t kUnits[] = {u'a', u'é', 0xD7FF, 0xD83D, 0xD83D, 0xD83E, 0xDC31, 0xDC31, 0xDC32, 0xFF5E};
  std::u16string units(random() % (longest + 1), 0);
  for (char16_t& unit : units) unit = kUnits[random() % std::size(kUnits)];
  return units;
}

std::string bytes_of(std::u16string_view units) {
  std::string text;
  for (const char16_t unit : units) {
    std::string one;
    append_utf8(one, unit);
    append_units(text, one);
  }
  return text;
}

int sign_of(int number) { return static_cast<int>(number > 0) - static_cast<int>(number < 0); }

TEST(Strings, AreOrderedAndSearchedAsUtf16) {
  BareVm vm;
  std::mt19937 random(1);
  for (int i = 0; i < 50000; ++i) {
    const std::u16string text = random_units(random, 5);
    const std::u16string other = random_units(random, 3);
    ASSERT_EQ(sign_of(compare_units(bytes_of(text), bytes_of(other))), sign_of(text.compare(other))) << i;
    ASSERT_EQ(contains_units(vm, bytes_of(text), bytes_of(other)), text.find(other) != std::u16string::npos) << i;
  }
}

TEST(Strings, AreCutAndJoinedAsUtf16) {
  std::mt19937 random(2);
  std::string program =
      "🐱 text(codes); bring std.cat(std.map(std.char, codes)); ~meow\n"
      "🐱 check(codes, at, to)\n  mew whole = text(codes)\n  mew part = std.tear(whole, at, to)\n"
      "  assert whole...? == codes...? and part...? == to - at\n"
      "  assert std.take(whole, at) .. part .. std.drop(whole, to) == whole\n"
      "  assert std.repeat(🐈 (i) -> std.bap(std.poke(whole, i)), whole...?) == codes\n~meow\n";
  for (int i = 0; i < 500; ++i) {
    const std::u16string units = random_units(random, i % 10 == 0 ? 300 : 8);
    const size_t to = random() % (units.size() + 1);
    program += "check([";
    for (const char16_t unit : units) program += concat(int{unit}, ",");
    program += concat("], ", random() % (to + 1), ", ", to, ")\n");
  }
  EXPECT_EQ(output_of(program + "meow 'all hold'"), "all hold\n");
}

TEST(Numbers, ReadBackFromTheirText) {
  std::mt19937_64 random(3);
  for (int i = 0; i < 20000; ++i) {
    const double number = std::ldexp(static_cast<double>(random() >> (i % 64)), static_cast<int>(random() % 200) - 130);
    const std::string text = number_text(number);
    ASSERT_EQ(std::strtod(text.c_str(), nullptr), number) << text;
    ASSERT_EQ(text.find('e') != std::string::npos, number >= 1e21 || (number > 0 && number < 1e-6)) << text;
  }
}

// The keys drift upwards at several speeds and spreads, so that the array part grows, takes keys in, and is given up.
TEST(Tables, BehaveAsAMapWhereverTheirKeysLie) {
  std::mt19937 random(4);
  for (const auto& [spread, drift] : {std::pair{8U, 2}, {40U, 1}, {600U, 0}, {3000U, 0}, {3U, 16}}) {
    std::string program = "mew t = std.table()\n";
    std::string expected;
    std::map<int, int> model;
    for (int step = 0; step < 3000; ++step) {
      const int key = step * drift / 4 + static_cast<int>(random() % spread) - 2;
      const unsigned action = random() % 4;
      if (action <= 1) {
        program += concat("t.add(", key, ", ", step, ")\n");
        model[key] = step;
      } else if (action == 2 && !model.empty()) {
        for (int i = 0; i < 2 * drift + 1 && model.size() > 5; ++i) {
          program += concat("t.remove(", model.begin()->first, ")\n");
          model.erase(model.begin());
        }
      }
      const int probe = step % 2 == 0 || model.empty() ? key - 1 : model.begin()->first;
      program += concat("meow [t.has(", probe, "), t.get(", probe, ")]\n");
      expected += model.contains(probe) ? concat("[true, ", model[probe], "]\n") : "[false, nothing]\n";
    }
    EXPECT_TRUE(output_of(program) == expected) << "spread " << spread;
  }
}

TEST(Outline, HasEachDeclarationWithItsScope) {
  const auto source =
      std::make_shared<Source>("outlined",
                               "takes a.b\nclowder C; 🐱 m(p, q); home.f = g :> (🐈 (z) -> z); ~meow; ~meow\n"
                               "chase after i in b; mew k! = i; ~meow\nwatch; pounce on; ~meow");
  Outline outline;
  add_declarations(parse(source), outline);
  std::string found;
  for (const Declaration& declaration : outline.declarations) {
    const bool is_local = declaration.scope.end != Declaration::kEverywhere.end;
    found += concat(source->text(declaration.name), "(", declaration.parameters, ")",
                    is_local ? source->text(declaration.scope) : "", "|");
  }
  EXPECT_EQ(found,
            "b()|C()|m(p, q)|p()p, q); home.f = g :> (🐈 (z) -> z); |q()q); home.f = g :> (🐈 (z) -> z); |f()|"
            "z()z) -> z|i(); mew k! = i; |k(); mew k! = i; |");
}

TEST(Outline, TellsPairsOfKeywordsFromNames) {
  std::string classes;
  for (const ClassifiedToken& token :
       classify_tokens(std::make_shared<Source>("line", "assert type of type.of + 1 -- c\n'x';"))) {
    classes += "nmk1so;"[static_cast<size_t>(token.kind)];
  }
  EXPECT_EQ(classes, "kkkn;mo1s;");
}

TEST(Parser, RefusesBrokenTextAtAPlaceInIt) {
  const std::string program =
      "yarn ball a.b\nfrom std takes map, e\nclowder A is B; 🐱 wake(x); look outside(x); home.y[1] = -2 ^ -1; ~meow; "
      "~meow\n"
      "cat tree T; U; 2nd; ~meow ~( ^.x.^)> c <(^.x.^ )~\nwatch; meow :3'a[📦 [k: \"\"\"\\q\"\"\"].k]' .. paw at s...?\n"
      "pounce on; rethrow; ~meow\nchase after i in do f <- 1e3, new A() |> g :> (🐈 (z) -> z if z else not z)!; escape; "
      "~meow";
  MachineStack().run([&] {
    EXPECT_EQ(parse(std::make_shared<Source>("whole", program)).yarn_ball, "a.b");
    for (size_t begin = 0; begin < program.size(); ++begin) {
      for (const size_t length : {size_t{1}, size_t{4}, program.size()}) {
        const auto source = std::make_shared<Source>("cut", repair_utf8(std::string(program).erase(begin, length)));
        try {
          parse(source);
        } catch (const ScriptError& error) {
          ASSERT_EQ(error.location.source, source) << source->text();
          ASSERT_LE(error.location.span.begin, error.location.span.end) << source->text();
          ASSERT_LE(error.location.span.end, source->text().size()) << source->text();
        }
      }
    }
  });
}

}  // namespace
}  // namespace quintet::mewlix
