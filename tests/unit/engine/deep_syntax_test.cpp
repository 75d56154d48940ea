// An expression that is too deep for the parser or a later pass is refused at its line. A small stack spares these
// tests the millions of levels that the real one takes.
#include <gtest/gtest.h>

#include <string>

#include "base/machine_stack.h"
#include "quintet/quintet.h"

namespace quintet {
namespace {

struct Deep {
  const char* language;
  // Ends on the second line, where `piece` is repeated.
  const char* start;
  const char* piece;
  const char* end = "x";
};

// A prefix is deep for the parser; a product only for what walks the tree.
constexpr Deep kPrograms[] = {
    {"cordy", "let x = 1;\n", "!"},     {"cordy", "let x = 1;\n", "x*"},
    {"lavendeux", "x = 1\n", "!"},      {"lavendeux", "x = 1\n", "x*"},
    {"lavendeux", "1\nf(x) = ", "x*"},  {"lowscript", "x = 1\n", "!"},
    {"lowscript", "x = 1\n", "x*"},     {"lowscript", "1\nfunc f(x) { ", "x*", "x }"},
    {"mewlix", "mew x = 1\n", "meow "}, {"mewlix", "mew x = 1\n", "x*"},
    {"mewlix", "mew x = 1\n", ":3'["},
};

Error refusal_of(const Deep& program) {
  constexpr size_t kStackSize = size_t{256} << 10;
  std::string text = program.start;
  for (int level = 0; level < 30'000; ++level) text += program.piece;
  Error refusal(Error::Kind::Exit, "it ran");
  MachineStack().run([&] {
    machine_stack_limit = static_cast<const char*>(__builtin_frame_address(0)) - kStackSize;
    try {
      Engine().run(program.language, text + program.end);
    } catch (const Error& error) {
      refusal = error;
    }
  });
  return refusal;
}

TEST(DeepSyntax, IsRefusedAtItsLine) {
  for (const Deep& program : kPrograms) {
    SCOPED_TRACE(std::string(program.language) + ": " + program.start + program.piece);
    const Error error = refusal_of(program);
    EXPECT_EQ(error.message, "stack overflow: the nesting or recursion is too deep");
    EXPECT_EQ(error.position.line, 2U);
  }
}

}  // namespace
}  // namespace quintet
