// One line for each instruction: its number, its line in the source, its name and its operands. A register that dies in
// the instruction is marked with `!`.
#include "compiler/disassembler.h"

#include <charconv>
#include <iterator>
#include <vector>

#include "base/concat.h"
#include "base/utf8.h"
#include "runtime/code.h"
#include "runtime/record.h"
#include "runtime/semantics.h"

namespace quintet {
namespace {

constexpr size_t kMostCharactersShown = 40;

constexpr const char* kTagNames[] = {
    "undefined", "nil",  "bool",    "int",     "float",  "i8",      "i16",    "i32",    "u8",    "u16",  "u32",
    "u64",       "f32",  "char",    "decimal", "native", "place",   "string", "tuple",  "list",  "set",  "dict",
    "link",      "cell", "closure", "partial", "shape",  "foreign", "record", "struct", "array", "table"};
constexpr const char* kOperatorNames[] = {"add",    "subtract",   "multiply",   "divide",      "remainder", "and",
                                          "or",     "xor",        "shift-left", "shift-right", "has-key",   "prepend",
                                          "negate", "complement", "length",     "top",         "rest"};
constexpr const char* kComparisonNames[] = {"<", "<=", ">", ">=", "=="};

static_assert(std::size(kTagNames) == kTagCount &&
              std::size(kOperatorNames) == static_cast<size_t>(Operator::Rest) + 1);

const char* name_of(Tag tag) { return kTagNames[static_cast<size_t>(tag)]; }

std::string quoted(std::string_view text) {
  const std::string_view shown = first_code_points(text, kMostCharactersShown);
  std::string result = "\"";
  for (const char byte : shown) result += byte == '\n' ? "\\n" : std::string(1, byte);
  return result + (shown.size() < text.size() ? "...\"" : "\"");
}

std::string describe(Value value) {
  switch (value.tag()) {
    case Tag::Undefined:
    case Tag::Nil: return name_of(value.tag());
    case Tag::Bool: return value.as_bool() ? "true" : "false";
    case Tag::Int: return concat(value.as_int());
    case Tag::Float:
    case Tag::F32: {
      char digits[32];
      return std::string(digits, std::to_chars(digits, std::end(digits), value.as_float()).ptr) + 'f';
    }
    case Tag::String: return quoted(value.as<String>()->view());
    case Tag::Native: return concat("<native ", value.as_native().name, '>');
    default:
      if (const Code* code = value.to<Code>()) return concat("<function ", code->name, '>');
      return value.is_object() ? concat('<', name_of(value.tag()), '>')
                               : concat(value.as_int(), ':', name_of(value.tag()));
  }
}

std::string describe_number(const Instruction& instruction, uint32_t number) {
  if (instruction.opcode == Opcode::NewList) return name_of(ListLayout::unpack(number).tag);
  if (instruction.opcode != Opcode::JumpIfTags) return concat(number);
  std::string tags;
  for (size_t tag = 0; tag < kTagCount; ++tag) {
    if (has_tag(number, static_cast<Tag>(tag))) tags += concat(tags.empty() ? "" : "|", kTagNames[tag]);
  }
  return tags;
}

std::string describe_operand(const Code& code, const Instruction& instruction, size_t position) {
  const int32_t operand = instruction.operand(position);
  const size_t slot = operand / sizeof(Value);
  switch (info_of(instruction.opcode).roles[position]) {
    case Role::None: return "";
    case Role::Target: return concat("->", code.index_of(instruction.target()));
    case Role::Site: return concat('.', instruction.relative<Site>(operand).name->view());
    case Role::Window: return concat("(r", slot, " x", instruction.d, ')');
    case Role::Number: return describe_number(instruction, operand);
    default:
      if ((instruction.flags & Instruction::constant_flag(position)) == 0) {
        return concat('r', slot, (instruction.flags & Instruction::dies_flag(position)) != 0 ? "!" : "");
      }
      const Value constant = instruction.relative<Value>(operand);
      // In c it stands for an operand that is left out.
      return position == 2 && constant.is(Tag::Undefined) ? "" : describe(constant);
  }
}

void append_column(std::string& text, const std::string& cell, size_t width) {
  text += cell;
  text.append(cell.size() < width ? width - cell.size() : 1, ' ');
}

void list_instruction(std::string& text, const Code& code, const Instruction& instruction, bool with_lines) {
  const Opcode opcode = instruction.opcode;
  append_column(text, concat("  ", code.index_of(&instruction)), 8);
  if (with_lines) {
    const Location location = code.location_of(&instruction);
    append_column(text, concat("line ", location.source->position(location.span.begin).line), 11);
  }
  const bool is_negated = is_jump(opcode) && opcode != Opcode::Jump && !instruction.has(Instruction::kWhenTrue);
  append_column(text, concat(info_of(opcode).name, is_negated ? " not" : ""), 24);
  if (opcode == Opcode::Operate) text += concat(kOperatorNames[instruction.d], ' ');
  if (opcode == Opcode::Compare) text += concat(kComparisonNames[instruction.d], ' ');
  for (size_t position = 0; position < 3; ++position) {
    const std::string operand = describe_operand(code, instruction, position);
    if (!operand.empty()) text += operand + ' ';
  }
  text.back() = '\n';
}

}  // namespace

std::string disassemble(const Closure& function, bool with_lines) {
  std::string text;
  std::vector<const Code*> all = {function.code};
  for (size_t next = 0; next < all.size(); ++next) {
    const Code& code = *all[next];
    text += next == 0 ? "top level" : concat("\nfunction ", code.name);
    text +=
        concat(" (parameters: ", code.signature.parameters, ", registers: ", code.frame_bytes / sizeof(Value), ")\n");
    for (const Instruction& instruction : code.instructions) {
      list_instruction(text, code, instruction, with_lines);
      if (instruction.opcode == Opcode::NewClosure)
        all.push_back(instruction.relative<Value>(instruction.b).as<Code>());
    }
    for (const Code::Handler& handler : code.handlers) {
      text += concat("  errors from ", handler.begin, " to before ", handler.end, " go to ", handler.target, '\n');
    }
  }
  return text;
}

}  // namespace quintet
