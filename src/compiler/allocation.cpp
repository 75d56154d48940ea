// Lays out the frame. Ordinary registers come first, by a linear scan over their intervals. The windows lie above them,
// stacked where they overlap in time, and a value that is computed only to be passed is computed straight into its
// window.
#include <algorithm>
#include <queue>

#include "compiler/ir.h"
#include "compiler/liveness.h"

namespace quintet::ir {
namespace {

// A callee's frame needs this many slots below its arguments: Vm::kFrameHeader.
constexpr uint32_t kCallHeader = 2;
// An argument that was computed longer ago is moved in instead, as an open window makes every call above it deeper.
constexpr uint32_t kMostPointsInWindow = 120;
// But a big literal would then need every slot twice.
constexpr uint32_t kLeastBigWindow = 16;

template <typename T>
using MinHeap = std::priority_queue<T, std::vector<T>, std::greater<>>;

class Allocator {
 public:
  Allocator(Heap& heap, Function& function)
      : function_(function),
        intervals_(Liveness(heap, function).intervals()),
        slots_(function.register_count, kNone),
        is_in_window_(function.register_count),
        windows_(function.nodes.size()) {}

  uint32_t run() {
    const uint32_t window_slots = stack_windows();
    scan();
    rewrite();
    return ordinary_slots_ + window_slots;
  }

 private:
  bool can_compute_in_window(Operand argument, uint32_t position) const {
    if (!argument.is_register() || argument.index() < function_.parameter_count || is_in_window_[argument.index()])
      return false;
    const Interval interval = intervals_[argument.index()];
    const bool is_near = interval.end - interval.begin <= kMostPointsInWindow ||
                         function_.nodes[position].argument_count >= kLeastBigWindow;
    return interval.end == reading_point(position) && is_near;
  }

  // Walks backwards, so that a window is met before those that are used while it fills. Slots count from the first
  // above the ordinary registers.
  uint32_t stack_windows() {
    struct OpenWindow {
      uint32_t first_point;
      uint32_t end_slot;
    };
    std::vector<OpenWindow> open;
    uint32_t slot_count = 0;
    for (uint32_t position = function_.nodes.size(); position-- > 0;) {
      const Node& node = function_.nodes[position];
      if (node.role(2) != Role::Window) continue;
      while (!open.empty() && open.back().first_point > reading_point(position)) open.pop_back();
      const bool is_call = node.is(Opcode::Call) || node.is(Opcode::CallMethod);
      windows_[position] = (open.empty() ? 0 : open.back().end_slot) + (is_call ? kCallHeader : 0);
      OpenWindow window = {reading_point(position), windows_[position]};
      for (const Operand argument : function_.arguments_of(node)) {
        if (can_compute_in_window(argument, position)) {
          is_in_window_[argument.index()] = true;
          slots_[argument.index()] = window.end_slot;
          window.first_point = std::min(window.first_point, intervals_[argument.index()].begin);
        }
        ++window.end_slot;
      }
      open.push_back(window);
      slot_count = std::max(slot_count, window.end_slot);
    }
    return slot_count;
  }

  void scan() {
    std::vector<uint32_t> order;
    for (uint32_t index = 0; index < function_.register_count; ++index) {
      if (!is_in_window_[index] && !intervals_[index].is_empty()) order.push_back(index);
    }
    // The parameters stay first, and so get the slots in which they arrive.
    std::stable_sort(order.begin(), order.end(),
                     [&](uint32_t x, uint32_t y) { return intervals_[x].begin < intervals_[y].begin; });
    // The point at which a slot is next free, and the slot.
    MinHeap<std::pair<uint32_t, uint32_t>> active;
    for (const uint32_t index : order) {
      for (; !active.empty() && active.top().first < intervals_[index].begin; active.pop()) {
        is_free_[active.top().second] = true;
        free_slots_.push(active.top().second);
      }
      slots_[index] = choose_slot(function_.nodes[intervals_[index].begin / 2]);
      is_free_[slots_[index]] = false;
      active.emplace(intervals_[index].end, slots_[index]);
    }
  }

  uint32_t choose_slot(const Node& origin) {
    // A move to the slot of its own source disappears.
    if (const Operand source = origin.operands[1]; origin.is(Opcode::Move) && source.is_register()) {
      const uint32_t slot = slots_[source.index()];
      if (!is_in_window_[source.index()] && slot != kNone && is_free_[slot]) return slot;
    }
    while (!free_slots_.empty() && !is_free_[free_slots_.top()]) free_slots_.pop();
    if (!free_slots_.empty()) return free_slots_.top();
    is_free_.push_back(true);
    return ordinary_slots_++;
  }

  void rewrite() {
    std::vector<Node> input = std::exchange(function_.nodes, {});
    function_.nodes.reserve(input.size());
    const auto add = [&](const Node& node) {
      if (!node.is(Opcode::Move) || node.operands[0] != node.operands[1]) function_.nodes.push_back(node);
    };
    for (size_t position = 0; position < input.size(); ++position) {
      Node& node = input[position];
      function_.for_each_register(node, [&](Operand& operand, Role) {
        // One that has no interval is named only by unreachable code.
        const uint32_t slot = slots_[operand.index()] == kNone ? 0 : slots_[operand.index()];
        operand = Operand::of_register(is_in_window_[operand.index()] ? ordinary_slots_ + slot : slot);
      });
      uint32_t slot = ordinary_slots_ + windows_[position];
      for (const Operand argument : function_.arguments_of(node)) {
        add(instruction_near(node, Opcode::Move, Operand::of_register(slot++), argument));
      }
      node.first_argument = ordinary_slots_ + windows_[position];
      add(node);
    }
  }

  Function& function_;
  // By register.
  std::vector<Interval> intervals_;
  std::vector<uint32_t> slots_;
  std::vector<bool> is_in_window_;
  // By node.
  std::vector<uint32_t> windows_;
  // By slot. The heap may also hold slots that have been taken again.
  std::vector<bool> is_free_;
  MinHeap<uint32_t> free_slots_;
  uint32_t ordinary_slots_ = 0;
};

}  // namespace

uint32_t allocate_registers(Unit& unit, Function& function) { return Allocator(unit.heap, function).run(); }

}  // namespace quintet::ir
