// The bytecode. Every instruction is 16 bytes:
//
//   | opcode: 8 | flags: 8 | d: 16 | a: 32 | b: 32 | c: 32 |
//
// A register is a byte offset from the frame. Constants and sites follow a function's instructions in the same block,
// so they, like jump targets, are byte offsets from the instruction itself; a flag tells a constant in b or c from a
// register. With 32 bits to each operand, no function is too large.
//
// A window is a row of registers above all the others, holding the operands of a call or a literal, which takes over
// their counts of holders. A callee's frame starts at the window, so its arguments are already in place.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/value.h"

namespace quintet {

// What an instruction does with an operand.
enum class Role : uint8_t {
  None,
  Write,    // a register that gets a value, with a count on it
  Borrow,   // is read; the instruction releases it if the flag says that it dies here
  Peek,     // is read, and keeps its count
  Consume,  // is read, and its count is handed on
  Change,   // a register that is read and may be altered; if it holds a Place, then what that points to
  Target,
  Site,
  Window,  // d registers; for 65,535 or more, the other operands tell
  Number,
};

// Name, and the roles of a, b and c.
// clang-format off
#define QUINTET_OPCODES(X) \
  X(Move,                 Write,  Consume, None)   \
  X(Copy,                 Write,  Peek,    None)   /* a move that retains */ \
  X(Release,              None,   Consume, None)   \
  X(Touch,                Change, None,    None)   /* does nothing: a was changed through a Place until now */ \
  X(CheckDefined,         None,   Peek,    Peek)   /* fails if b is Undefined; c is its name */ \
  /* Variables outside the frame. In each, b is the cell. */ \
  X(GetCapture,           Write,  Number,  None)   \
  X(NewCell,              Write,  None,    Borrow) \
  X(GetCell,              Write,  Peek,    Peek)   /* if c is a name, checks as CheckDefined does */ \
  X(TakeCell,             Write,  Peek,    None)   \
  X(SetCell,              None,   Peek,    Borrow) \
  X(PlaceOfCell,          Write,  Peek,    None)   \
  /* a = b op c, where d is the Operator. Operate does any of them; the others are the hot ones. */ \
  X(Operate,              Write,  Borrow,  Borrow) \
  X(AddChecked,           Write,  Borrow,  Borrow) \
  X(AddWrapping63,        Write,  Borrow,  Borrow) \
  X(AddWrapping64,        Write,  Borrow,  Borrow) \
  X(SubtractChecked,      Write,  Borrow,  Borrow) \
  X(SubtractWrapping63,   Write,  Borrow,  Borrow) \
  X(SubtractWrapping64,   Write,  Borrow,  Borrow) \
  X(MultiplyChecked,      Write,  Borrow,  Borrow) \
  X(MultiplyWrapping63,   Write,  Borrow,  Borrow) \
  X(MultiplyWrapping64,   Write,  Borrow,  Borrow) \
  X(Divide,               Write,  Borrow,  Borrow) \
  X(Remainder,            Write,  Borrow,  Borrow) \
  X(Length,               Write,  Borrow,  Borrow) \
  X(Compare,              Write,  Borrow,  Borrow) /* d is the Comparison */ \
  X(Not,                  Write,  Borrow,  None)   \
  /* Jumps. A conditional one is taken if its test agrees with the flag kWhenTrue. */ \
  X(Jump,                 Target, None,    None)   \
  X(JumpIf,               Target, Borrow,  None)   \
  X(JumpIfTags,           Target, Peek,    Number) \
  X(JumpIfShape,          Target, Peek,    Peek)   \
  X(JumpIfLess,           Target, Borrow,  Borrow) /* in these five, d is the Comparison */ \
  X(JumpIfLessOrEqual,    Target, Borrow,  Borrow) \
  X(JumpIfGreater,        Target, Borrow,  Borrow) \
  X(JumpIfGreaterOrEqual, Target, Borrow,  Borrow) \
  X(JumpIfEqual,          Target, Borrow,  Borrow) \
  X(CountUp,              Target, Change,  Peek)   /* if b < c, adds one to b and jumps */ \
  X(Walk,                 Write,  Peek,    Change) /* a = the item of b at position c, or Undefined */ \
  /* Calls: a = b(window). */ \
  X(Call,                 Write,  Peek,    Window) \
  X(CallMethod,           Write,  Peek,    Window) /* drops the first argument unless b is marked as a method */ \
  X(CallNative,           Write,  Peek,    Window) /* b is a constant Native that takes d arguments */ \
  X(Return,               None,   Consume, None)   \
  X(Catch,                Write,  None,    None)   /* begins a handler; the unwinder has written a */ \
  X(Exit,                 None,   None,    None)   /* where a function that C++ called returns to */ \
  /* Literals: a is made from the window. */ \
  X(NewClosure,           Write,  Peek,    Window) /* b is the Code */ \
  X(NewList,              Write,  Number,  Window) /* b is a ListLayout */ \
  X(NewMap,               Write,  Peek,    Window) /* b is a map with the keys */ \
  X(NewRecord,            Write,  Peek,    Window) /* b is the Shape */ \
  X(Join,                 Write,  None,    Window) /* the texts of the values */ \
  /* Elements and fields. */ \
  X(GetIndex,             Write,  Borrow,  Borrow) /* a = b[c] */ \
  X(SetIndex,             Change, Borrow,  Borrow) /* a[b] = c */ \
  X(Append,               Change, None,    Borrow) \
  X(GetField,             Write,  Borrow,  Site)   \
  X(SetField,             Change, Site,    Borrow) \
  X(GetMethod,            Write,  Peek,    Site)   \
  X(PlaceOf,              Write,  Change,  None)   \
  X(PlaceOfIndex,         Write,  Change,  Borrow) \
  X(PlaceOfField,         Write,  Change,  Site)
// clang-format on

enum class Opcode : uint8_t {
#define QUINTET_ENUMERATOR(name, a, b, c) name,
  QUINTET_OPCODES(QUINTET_ENUMERATOR)
#undef QUINTET_ENUMERATOR
};

struct OpcodeInfo {
  const char* name;
  Role roles[3];
};

inline constexpr OpcodeInfo kOpcodeInfo[] = {
#define QUINTET_INFO(name, a, b, c) {#name, {Role::a, Role::b, Role::c}},
    QUINTET_OPCODES(QUINTET_INFO)
#undef QUINTET_INFO
};

constexpr const OpcodeInfo& info_of(Opcode opcode) { return kOpcodeInfo[static_cast<size_t>(opcode)]; }
constexpr bool is_read(Role role) { return role >= Role::Borrow && role <= Role::Change; }
constexpr bool is_jump(Opcode opcode) { return info_of(opcode).roles[0] == Role::Target; }
constexpr bool falls_through(Opcode opcode) { return opcode != Opcode::Jump && opcode != Opcode::Return; }

// The kind and length of a list literal, in one operand.
struct ListLayout {
  static ListLayout unpack(uint32_t bits) { return {static_cast<Tag>(bits % kTagCount), bits / kTagCount}; }
  uint32_t pack() const { return count * kTagCount + static_cast<uint32_t>(tag); }

  Tag tag;
  size_t count;
};

struct Shape;
struct String;

// What an instruction that names a member remembers of the last record that it met.
struct Site {
  String* name;
  Shape* shape;
  // The Int slot of a field. Or, for GetMethod, the marked method; for SetField, the Shape with the field added.
  Value found;
};

struct Instruction {
  enum Flags : uint8_t {
    kConstantB = 1,
    kConstantC = 2,
    kDiesB = 4,
    kDiesC = 8,
    kWhenTrue = 16,
  };
  // For the operand at a position: 1 for b, 2 for c.
  static constexpr uint8_t constant_flag(size_t position) { return position; }
  static constexpr uint8_t dies_flag(size_t position) { return position * 4; }

  bool has(Flags flag) const { return (flags & flag) != 0; }
  int32_t operand(size_t position) const { return position == 0 ? a : position == 1 ? b : c; }

  template <typename T>
  T& relative(int32_t offset) const {
    return *reinterpret_cast<T*>(reinterpret_cast<uintptr_t>(this) + offset);
  }
  const Instruction* target() const { return &relative<const Instruction>(a); }

  Opcode opcode;
  uint8_t flags;
  uint16_t d;
  int32_t a;
  int32_t b;
  int32_t c;
};

static_assert(sizeof(Instruction) == sizeof(Value));

}  // namespace quintet
