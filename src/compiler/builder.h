// What a language lowers its syntax tree to: a linear IR with any number of registers. Lower plainly, and copy freely:
// `finish` resolves captures, removes copies and dead moves, fuses comparisons with branches, counts holders and
// allocates registers. What each instruction does itself, and what it leaves to the language, is in semantics.h.
//
// Nothing collects while a Builder is in use, so constants need no roots.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string_view>
#include <vector>

#include "base/source.h"
#include "runtime/function.h"
#include "runtime/semantics.h"

namespace quintet {

struct Map;
struct Shape;
namespace ir {
struct Unit;
}

// A register or a constant of the function being built.
class Operand {
 public:
  constexpr Operand() = default;
  static constexpr Operand of_register(uint32_t index) { return Operand(index << 1); }
  static constexpr Operand of_constant(uint32_t index) { return Operand((index << 1) | 1); }

  constexpr bool is_none() const { return bits_ == kNone; }
  constexpr bool is_register() const { return (bits_ & 1) == 0; }
  constexpr bool is_constant() const { return !is_none() && !is_register(); }
  constexpr uint32_t index() const { return bits_ >> 1; }
  constexpr bool operator==(const Operand&) const = default;

 private:
  static constexpr uint32_t kNone = UINT32_MAX;
  explicit constexpr Operand(uint32_t bits) : bits_(bits) {}
  uint32_t bits_ = kNone;
};

// A view of operands for the length of one call: pass a vector, or a list in braces.
class Operands {
 public:
  Operands() = default;
  Operands(const Operand* data, size_t size) : data_(data), size_(size) {}
  Operands(const std::vector<Operand>& all) : Operands(all.data(), all.size()) {}      // NOLINT(*-explicit-*)
  Operands(std::initializer_list<Operand> all) : Operands(all.begin(), all.size()) {}  // NOLINT(*-explicit-*)

  size_t size() const { return size_; }
  const Operand* begin() const { return data_; }
  const Operand* end() const { return data_ + size_; }

 private:
  const Operand* data_ = nullptr;
  size_t size_ = 0;
};

struct Label {
  uint32_t id = UINT32_MAX;
};

// Unlike a register, a variable may be used by the functions nested in its own.
struct Variable {
  uint32_t id = UINT32_MAX;
};

// Where a container is held, for changing it there: a root, and the indices and fields that lead on from it. Every
// Struct, Array and Table on the way is made writable. Nothing is emitted until the place is used, so evaluate the keys
// and the value first. For an object that is shared by reference, the operand that holds it is all the place there is.
struct Place {
  struct Step {
    // A key, or else the name of a field.
    Operand key;
    std::string_view field;
    Span span;
  };

  explicit Place(Variable root) : variable(root) {}
  // The register itself changes: afterwards it holds the changed container.
  explicit Place(Operand root) : holder(root) {}

  void add_index(Operand key, Span span) { steps.push_back({key, {}, span}); }
  void add_field(std::string_view name, Span span) { steps.push_back({{}, name, span}); }

  Variable variable;
  Operand holder;
  std::vector<Step> steps;
};

// The registers of a loop over the items of a value.
struct Walk {
  Operand subject;
  // In a Tuple, List or Array: the Int that counts the items taken so far. Otherwise see Semantics::next.
  Operand position;
  Operand item;
};

class Builder {
 public:
  // Begins the top level, which is a function without a name.
  Builder(Heap& heap, const Traits& traits, SourceRef source, const Signature& signature = {});
  ~Builder();
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;

  // Ends the top level and compiles everything. Call the result at once, or root it.
  Closure* finish();

  Heap& heap() const;

  // What errors in the instructions that follow will point at. Set it again after lowering operands.
  Builder& at(Span span);
  // For code that comes from another file than the Builder's.
  void set_source(SourceRef source);

  // Functions. One that runs off its end returns Nil.

  void begin_function(std::string_view name, const Signature& signature, Value details = {});
  // Gives a new closure of the function, in the function around it.
  Operand end_function();
  // The register in which an argument arrives. The one that collects extra arguments comes last.
  Operand parameter(uint32_t index);
  void return_value(Operand value);

  // Constants and registers.

  // A constant may be used in any function of this Builder.
  Operand constant(Value value);
  Operand nil() { return constant(Value::nil()); }
  Operand boolean(bool truth) { return constant(Value::boolean(truth)); }
  Operand integer(int64_t number) { return constant(Value::integer(number)); }
  Operand floating(double number) { return constant(Value::floating(number)); }
  Operand string(std::string_view text);
  // The value of a constant operand, or Undefined for a register.
  Value value_of(Operand operand) const;

  // A register to be assigned by `move`, any number of times. So may any register that an instruction gave.
  Operand new_register();
  void move(Operand target, Operand value);
  // A new register with the value that the operand has now.
  Operand copy(Operand value);

  // Variables. Each run of `declare` or `bind` makes a new one, so closures made in a loop get their own.

  // It holds Undefined. Declare it at the start of its scope if it may be used before it gets a value.
  Variable declare();
  Variable bind(Operand value);
  // Exists once for the whole program, and starts as Undefined; it may be asked for while building any function. It is
  // a register if only the top level uses it.
  Variable global();
  // A global in a cell that C++, or code from another Builder, can reach as well. A cell has one Variable.
  Variable global(Cell* cell);
  bool is_in_given_cell(Variable variable) const;
  // The assignment that a declaration makes: it runs at most once for each variable made. A variable that is never
  // assigned otherwise is a constant to closures and to native code.
  void initialize(Variable variable, Operand value);
  void write(Variable variable, Operand value);
  // The value that it has now, whatever is assigned later.
  Operand read(Variable variable);
  // The same, but Undefined goes to Semantics::fail_undefined.
  Operand read_checked(Variable variable, std::string_view name);
  // Reads it and leaves Undefined, so that it no longer counts as a holder. The last use of a variable that is a
  // register does that by itself; this is for a captured one or a cell, when nothing can look before it is assigned.
  Operand take(Variable variable);

  // Control flow. A branch jumps if its test gives `when`.

  Label new_label();
  void place(Label label);
  void jump(Label target);
  void branch(Operand condition, bool when, Label target);
  void branch_on_tags(Operand value, TagSet tags, bool when, Label target);
  // Tests for a Record or Struct of exactly this shape.
  void branch_on_shape(Operand value, Shape* shape, bool when, Label target);

  // The foot of a counted loop: if the register `counter` is below `last`, adds one to it and jumps back to `body`.
  // Both must hold Ints. Test before the loop whether it runs at all.
  void count_up(Operand counter, Operand last, Label body);
  // A loop over items is: begin_walk; jump(foot); place(body); ...; place(foot); step(walk, body).
  Walk begin_walk(Operand subject);
  // If there is another item, puts it in `walk.item` and jumps to `body`.
  void step(const Walk& walk, Label body);

  // A ScriptError in the instructions between these two goes to the handler. Regions nest, cost nothing to enter, and
  // may be left by any jump. Not for a language that counts holders.
  void begin_try(Label handler);
  void end_try();
  // Places a handler's label, after its region and where nothing falls into it. Gives Semantics::caught's value.
  Operand place_handler(Label handler);

  // Operators.

  Operand binary(Operator operation, Operand left, Operand right);
  Operand unary(Operator operation, Operand operand);
  // Gives a Bool. A branch on it, or on its logical_not, becomes one instruction.
  Operand compare(Comparison comparison, Operand left, Operand right);
  // Gives a Bool, by the truth of any value.
  Operand logical_not(Operand operand);
  // The texts of the values, as one String. Adding to a long one, in a loop, takes linear time.
  Operand join(Operands parts);

  // Calls.

  Operand call(Operand callee, Operands arguments);
  // The function must outlive the code, as a row of a table does.
  Operand call(const Native& function, Operands arguments);
  // Looks up what `receiver.name(...)` calls. The result is only for call_method, which drops the receiver if a field
  // was found.
  Operand get_method(Operand receiver, std::string_view name);
  Operand call_method(Operand method, Operand receiver, Operands arguments);

  // Containers.

  // A Tuple, List, Array or Link (with the last item on top).
  Operand new_list(Tag tag, Operands items);
  // A map like `keys`, with one value for each of its entries, in their order. A Set takes no values.
  Operand new_map(Map* keys, Operands values);
  // `shape` must hold a Shape with as many fields.
  Operand new_record(Operand shape, Operands fields);

  Operand get_index(Operand container, Operand key);
  Operand get_field(Operand object, std::string_view name);
  void set_index(const Place& container, Operand key, Operand value);
  void set_field(const Place& object, std::string_view name, Operand value);
  void append(const Place& container, Operand value);
  // Calls a function whose first parameter is a `Value&` (see library/table.h), which gets the slot of the place. If it
  // calls back into the VM, the slot may be gone afterwards.
  Operand update(const Native& function, const Place& place, Operands arguments);

 private:
  std::unique_ptr<ir::Unit> unit_;
};

}  // namespace quintet
