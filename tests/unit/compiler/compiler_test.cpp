// What the passes make of plainly lowered code. That the result runs right is for the languages' cases to show.
#include <gtest/gtest.h>

#include <string>

#include "compiler/builder.h"
#include "runtime/code.h"
#include "support/plain_heap.h"

namespace quintet {
namespace {

// The opcodes, with a `!` for each operand that dies.
std::string outline(const Code& code) {
  std::string text;
  for (const Instruction& instruction : code.instructions) {
    text += text.empty() ? "" : " ";
    text += info_of(instruction.opcode).name;
    text.append(size_t{instruction.has(Instruction::kDiesB)} + size_t{instruction.has(Instruction::kDiesC)}, '!');
  }
  return text;
}

const Code& inner_function(const Code& outer) {
  for (const Value constant : outer.constants) {
    if (const Code* code = constant.to<Code>()) return *code;
  }
  return outer;
}

// Builds a function of two parameters, x and y.
struct Lowering : PlainHeap {
  explicit Lowering(const Traits& traits = {})
      : b(heap, traits, std::make_shared<Source>("test", ""), {.parameters = 2}),
        x(b.bind(b.parameter(0))),
        y(b.bind(b.parameter(1))) {}

  const Code& finish(Operand result) {
    b.return_value(result);
    return *b.finish()->code;
  }

  Builder b;
  Variable x;
  Variable y;
};

TEST(Compiler, RemovesCopiesAndFusesTheTest) {
  Lowering f;
  const Label end = f.b.new_label();
  f.b.branch(f.b.logical_not(f.b.compare(Comparison::Less, f.b.read(f.x), f.b.read(f.y))), true, end);
  f.b.write(f.y, f.b.binary(Operator::Add, f.b.read(f.y), f.b.integer(1)));
  f.b.place(end);
  const std::string code = outline(f.finish(f.b.read(f.y)));
  EXPECT_TRUE(code.ends_with("JumpIfLess AddChecked Return")) << code;
}

TEST(Compiler, KeepsACopyWhoseSourceChangesUnderIt) {
  Lowering f;
  const Operand before = f.b.read(f.x);
  f.b.write(f.x, f.b.binary(Operator::Multiply, f.b.read(f.x), f.b.read(f.y)));
  const Code& code = f.finish(f.b.binary(Operator::Subtract, before, f.b.read(f.x)));
  const Instruction& subtraction = code.instructions[code.instructions.size() - 2];
  EXPECT_EQ(subtraction.opcode, Opcode::SubtractChecked);
  EXPECT_NE(subtraction.b, subtraction.c);
}

TEST(Compiler, FoldsConstantsButNotErrors) {
  Lowering f;
  EXPECT_EQ(f.b.value_of(f.b.binary(Operator::Remainder, f.b.integer(-7), f.b.integer(3))).as_int(), 2);
  EXPECT_TRUE(f.b.binary(Operator::Divide, f.b.integer(1), f.b.integer(0)).is_register());
  EXPECT_TRUE(f.b.binary(Operator::Add, f.b.integer(INT64_MAX), f.b.integer(1)).is_register());
}

TEST(Compiler, ComputesArgumentsInTheirWindow) {
  Lowering f;
  const Operand sum = f.b.binary(Operator::Add, f.b.read(f.y), f.b.integer(1));
  const Operand inner = f.b.call(f.b.read(f.x), {f.b.binary(Operator::Add, f.b.read(f.y), f.b.integer(2))});
  EXPECT_EQ(outline(f.finish(f.b.call(f.b.read(f.x), {sum, inner}))), "AddChecked AddChecked Call Call Return");
}

TEST(Compiler, CapturesByValueUnlessTheVariableChanges) {
  Lowering f;
  f.b.begin_function("inner", {});
  f.b.write(f.y, f.b.read(f.x));
  const Code& outer = f.finish(f.b.end_function());
  EXPECT_EQ(outline(outer), "NewCell Move NewClosure Return");
  EXPECT_EQ(outline(inner_function(outer)), "GetCapture GetCapture SetCell Return");
}

TEST(Compiler, HandsOnACountAtTheLastUseAndTakesOneBefore) {
  Lowering f({.counts_holders = true});
  const Operand pair = f.b.new_list(Tag::Array, {f.b.read(f.x)});
  const Operand sum = f.b.binary(Operator::Add, f.b.read(f.x), pair);
  EXPECT_EQ(outline(f.finish(sum)), "Release Copy NewList AddChecked!! Return");
}

}  // namespace
}  // namespace quintet
