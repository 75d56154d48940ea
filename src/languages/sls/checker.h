// The static check. It walks each body with a stack of types, and notes on the nodes what it finds.
//
// Evaluated code takes the same walk, so that it is compiled as well as any other, but nothing in it is rejected: where
// the check would have failed it knows less, and the fault is left for the run to find.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/error.h"
#include "languages/sls/syntax.h"
#include "languages/sls/type_stack.h"

namespace quintet::sls {

// Throws the first static error.
void check(Definitions& definitions, Unit& unit);

class Checker {
 public:
  Checker(Definitions& definitions, const Unit& unit, Body& body);

  void check_top_level();
  void check_function(const FunctionDefinition& definition);

 private:
  // The types that the parameters of one call have met.
  struct Meeting {
    const Type* parameter;
    const Type* type;
  };
  using Meetings = std::vector<Meeting>;

  // The lowest heights that were consumed and copied since some point.
  struct LowWater {
    int64_t consumed = 0;
    int64_t copied = 0;
  };

  // Where one pass through a loop leads: back to its start, or out of it.
  struct Pass {
    std::vector<TypeStack> repeats = {};
    std::vector<TypeStack> exits = {};
    // What the block of a `map` leaves.
    Slot result = {};
  };

  // The last check of a loop. While what the loop looks at stays within it, an outer loop's next pass need not check it
  // again, which would take exponential time in the depth of nesting.
  struct CheckedLoop {
    Slot element = {};
    size_t bindings_version = 0;
    bool opens = false;
    bool needs_operand_stack = false;
    int64_t depth_seen = 0;
    const TypeStack::Entry* start = nullptr;
    const TypeStack::Entry* end = nullptr;
    Slot result = {};
  };

  // checker.cpp
  void check_items(const Items& items);
  void check_node(Node& node);
  void check_constant(const Node& node);
  void check_late_word(const Node& node);
  void check_copy(Node& node);
  void check_rotate(Node& node);
  void check_inspect(Node& node);
  void check_elements(Node& array);
  void check_array(Node& node);

  void push(Slot slot);
  void push_proven(Kind kind) { push({definitions_.type(kind), true}); }
  void push_unknown() { push({types_.unknown(), false}); }
  Slot pop();
  Slot peek(int64_t depth);
  void require(const Node& node, int64_t count, std::span<const Type* const> expected = {});
  void take_operands(Node& node, size_t count, std::span<const Type* const> expected = {});
  void spill();
  void forget_types();
  void open();
  LowWater watch_depth();
  LowWater depth_since(LowWater outer, int64_t height);

  std::string_view name_of(const Node& node) const { return unit_.source->text(node.span); }
  void reject_operands(const Node& node, std::string_view expected, std::string_view help = {}) const;
  template <typename... Parts>
  void reject(Span span, const Parts&... parts) const {
    if (strict_) fail_at(unit_.source, span, parts...);
  }

  // check_words.cpp
  bool fits(const Type* type, const Type* declared, Meetings* meetings, bool may_convert = true);
  bool fits_parameter(const Type* type, const Type* declared, Meetings* meetings);
  bool fits_trait(Slot slot, BuiltinTrait trait) const;
  bool fits_kind(Slot slot, Kind kind) { return fits(slot.type, definitions_.type(kind), nullptr); }
  bool is_block(Slot slot) const;
  const Type* substitute(const Type* declared, const Meetings& meetings, bool bounded_too);
  Meetings arguments_of(const OuterType& outer, const Type* type) const;
  const Type* instance_of(const OuterType& outer, const Meetings& meetings);
  Slot part_of(const Type* declared, const Meetings& arguments, bool whole_is_proven);
  Slot element_of(Slot array) const;
  Meetings take_fitting(Node& node, const std::vector<const Type*>& inputs);
  void check_call(Node& node, const Effect& effect, bool results_proven = true);
  void check_construct(Node& node);
  void check_field(Node& node);
  void check_method(Node& node);
  Slot builtin_method_result(const Node& node);
  Slot number_result(const Node& node);
  Slot sequence_result(const Node& node);
  void check_builtin(Node& node);
  Slot changed_array(Node& node);

  // check_control.cpp
  void take_run_time_blocks(Node& node, size_t count);
  void check_if(Node& node);
  void check_assert(Node& node);
  void join(Node& node, const TypeStack& entry, const std::vector<TypeStack>& ends);
  TypeStack merge(const Node& node, TypeStack left, const TypeStack& right, std::string_view what);
  void check_match(Node& node);
  const OuterType* matched_type(const Node& node, const Type* subject);
  void check_variant_patterns(Node& node, const Type* subject);
  void check_literal_patterns(const Node& node, const Type* subject);
  void enter_arm(const Arm& arm, const Type* subject);
  void check_loop(Node& node);
  Slot take_loop_operands(Node& node);
  CheckedLoop check_passes(Node& node, Slot element);
  Pass check_pass(Node& node, const TypeStack& start, Slot element);
  Slot take_block_result(const Node& node);
  bool pass_opens(const Node& node, const TypeStack& start, const Pass& pass) const;
  bool still_holds(const CheckedLoop& loop, Slot element);
  void repeat_effect(const Node& node, const CheckedLoop& loop);
  void leave_loop(std::vector<TypeStack>& destinations);

  Definitions& definitions_;
  TypeTable& types_;
  const Unit& unit_;
  Body& body_;
  const bool strict_;
  bool in_function_ = false;
  size_t array_depth_ = 0;

  Arena entries_;
  TypeStack stack_;
  // False after a `break` or `continue`.
  bool reachable_ = true;
  LowWater low_water_;
  uint32_t last_mark_ = 0;
  // Counts the words so far that can't do without seeing the operand stack.
  size_t operand_stack_needs_ = 0;

  std::vector<Slot> bindings_;
  size_t bindings_version_ = 0;
  Pass* pass_ = nullptr;
  std::unordered_map<const Node*, CheckedLoop> checked_loops_;
};

}  // namespace quintet::sls
