// Writes a function's nodes, whose registers are now slots, into its Code.
#include <algorithm>

#include "compiler/ir.h"
#include "runtime/string.h"

namespace quintet::ir {
namespace {

// Keeps every offset within the 32 bits of an operand.
constexpr size_t kMostInstructions = size_t{1} << 24;

class Emitter {
 public:
  Emitter(const Unit& unit, const Function& function)
      : unit_(unit), function_(function), code_(*function.code), labels_(function.label_count) {}

  void run(uint32_t frame_size) {
    measure();
    code_.frame_bytes = frame_size * sizeof(Value);
    std::vector<Code::Handler> open_regions;
    for (const Node& node : function_.nodes) {
      const auto position = static_cast<uint32_t>(code_.spans.size());
      if (node.kind == Kind::BeginTry) open_regions.push_back({position, 0, labels_[node.label]});
      if (node.kind == Kind::EndTry) {
        code_.handlers.push_back({open_regions.back().begin, position, open_regions.back().target});
        open_regions.pop_back();
      }
      if (!node.is_instruction()) continue;
      const SourceRef& source = unit_.sources[node.source];
      if (code_.origins.empty() || code_.origins.back().source != source) code_.origins.push_back({position, source});
      code_.spans.push_back(node.span);
      encode(node, code_.instructions[position]);
    }
  }

 private:
  // An operand that is left out is the constant Undefined.
  static bool needs_constant(const Node& node, size_t position) {
    return is_read(node.role(position)) && !node.operands[position].is_register();
  }

  // Places the labels and the constants, and allocates the block.
  void measure() {
    uint32_t instruction_count = 0;
    size_t site_count = 0;
    for (const Node& node : function_.nodes) {
      if (node.kind == Kind::Label) labels_[node.label] = instruction_count;
      if (node.is_instruction() && ++instruction_count > kMostInstructions) {
        fail_at(unit_.sources[node.source], node.span, "this function is too long");
      }
      for (size_t position = 1; position < node.operands.size(); ++position) {
        if (node.role(position) == Role::Site) ++site_count;
        if (needs_constant(node, position)) constants_.emplace(node.operands[position].index(), constants_.size());
      }
    }
    code_.allocate(instruction_count, constants_.size(), site_count);
    code_.spans.reserve(instruction_count);
    for (const auto [index, position] : constants_) {
      if (index != Operand().index()) code_.constants[position] = unit_.constants[index];
    }
  }

  void encode(const Node& node, Instruction& instruction) {
    const uint32_t d = node.role(2) == Role::Window ? std::min<uint32_t>(node.argument_count, UINT16_MAX) : node.d;
    instruction = {node.opcode, node.flags, static_cast<uint16_t>(d), 0, 0, 0};
    instruction.a = encode_operand(node, 0, instruction);
    instruction.b = encode_operand(node, 1, instruction);
    instruction.c = encode_operand(node, 2, instruction);
  }

  int32_t encode_operand(const Node& node, size_t position, Instruction& instruction) {
    const auto offset_to = [&](const void* address) {
      return static_cast<int32_t>(static_cast<const char*>(address) - reinterpret_cast<const char*>(&instruction));
    };
    const Operand operand = node.operands[position];
    switch (node.role(position)) {
      case Role::None: return 0;
      case Role::Target: return offset_to(&code_.instructions[labels_[node.label]]);
      case Role::Site:
        code_.sites[next_site_].name = unit_.constants[operand.index()].as<String>();
        return offset_to(&code_.sites[next_site_++]);
      case Role::Window: return static_cast<int32_t>(node.first_argument * sizeof(Value));
      case Role::Number: return static_cast<int32_t>(node.number);
      default:
        if (operand.is_register()) return static_cast<int32_t>(operand.index() * sizeof(Value));
        instruction.flags |= Instruction::constant_flag(position);
        return offset_to(&code_.constants[constants_.at(operand.index())]);
    }
  }

  const Unit& unit_;
  const Function& function_;
  Code& code_;
  // The instruction at each label.
  std::vector<uint32_t> labels_;
  // From a constant's position in the unit to that in the code.
  std::unordered_map<uint32_t, uint32_t> constants_;
  size_t next_site_ = 0;
};

}  // namespace

void emit(const Unit& unit, const Function& function, uint32_t frame_size) { Emitter(unit, function).run(frame_size); }

}  // namespace quintet::ir
