// The state of a running SLS program, and the hooks through which the VM asks for what it doesn't do itself.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "languages/sls/definitions.h"
#include "languages/sls/operand_stack.h"
#include "languages/sls/values.h"
#include "vm/vm.h"

namespace quintet {
struct Outline;
}

namespace quintet::sls {

enum class Origin : uint8_t;

class Runtime final : public Semantics {
 public:
  Runtime(Host& host, const VmOptions& options);

  Vm& vm() { return vm_; }
  Heap& heap() { return vm_.heap(); }
  Definitions& definitions() { return definitions_; }
  OperandStack& stack() { return stack_; }

  // Compiles a file or an entry of the prompt. After an error, nothing that it defined remains.
  Closure* compile(const SourceRef& source, Origin origin, Outline* outline);
  // The code of a block or of a String: see Compiled. These may collect.
  Closure* code_of(Block& block, size_t arguments, bool may_define);
  Closure* code_of(std::string_view text, size_t arguments);
  // False while nothing compiled so far can make a number other than an i64 or an f64.
  bool may_have_narrow_numbers() const { return may_have_narrow_numbers_; }

  // The objects behind definitions, each made on first use.
  Shape* shape_of(const Variant& variant);
  // An instance. For a variant without a payload it is always the same one.
  Value construct(const Variant& variant, Values payload = {});
  Cell* cell_of(const Function& function) { return cell_at(function_cells_, function.index); }
  Cell* cell_of(const Constant& constant) { return cell_at(constant_cells_, constant.index); }
  // A call returns a function's first result, and the others travel through these.
  Cell* cell_of_result(size_t index) { return cell_at(result_cells_, index); }
  Identifier* identifier(std::string_view name);

  const Variant& variant_of(Value instance) const {
    return definitions_.variant_at(static_cast<size_t>(instance.as<Record>()->shape->details.as_int()));
  }
  const OuterType& type_of(Value value) const {
    return is_instance(value) ? *variant_of(value).owner : definitions_.outer(primitive_kind(value));
  }

  // The value as the declared type holds it, or Undefined if it can't.
  Value try_admit(Value value, const Type* declared) const;
  // The same, but it fails. `place` names what was declared: "an input of 'f'".
  Value admit(Value value, const Type* declared, std::string_view place);
  // Admits the arguments, in their slots, and calls the function.
  Value call_function(const Function& function, Values arguments);
  Value call_function(const Function& function, Value argument) { return call_function(function, {&argument, 1}); }
  Value call_function(const Function& function, Value first, Value second) {
    Value arguments[] = {first, second};
    return call_function(function, {arguments, 2});
  }

  void trace(Tracer& tracer) const override;
  uint32_t hash_key(Value key) override;
  bool same_key(Value left, Value right) override;
  Value operate(Vm& vm, Operator operation, Value left, Value right) override;
  bool compare(Vm& vm, Comparison comparison, Value left, Value right) override;
  Value call(Vm& vm, Value callee, Values arguments) override;
  Value convert_argument(Vm& vm, const Native& function, size_t index, Value argument, TagSet wanted) override;
  bool is_true(Vm& vm, Value value) override;
  Value get_index(Vm& vm, Value container, Value key) override;
  void set_index(Vm& vm, Value& container, Value key, Value value) override;
  void append(Vm& vm, Value& container, Value value) override;
  Value get_field(Vm& vm, Value object, String* name) override;
  void set_field(Vm& vm, Value& object, String* name, Value value) override;
  void fail_undefined(Vm& vm, String* name) override;

 private:
  struct CompiledText {
    SourceRef source;
    Compiled compiled;
  };

  CompiledText& compiled_text(std::string_view text);
  Cell* cell_at(std::vector<Cell*>& cells, size_t index);
  Closure* compile(const SourceRef& source, Span part, Origin origin, size_t arguments, Outline* outline);
  Closure*& code_in(Compiled& compiled, size_t arguments) const;

  Definitions definitions_;
  OperandStack stack_;
  bool may_have_narrow_numbers_ = false;
  // By Variant::index.
  std::vector<Shape*> shapes_;
  std::vector<Record*> sole_instances_;
  std::vector<Cell*> function_cells_;
  std::vector<Cell*> constant_cells_;
  std::vector<Cell*> result_cells_;
  std::unordered_map<std::string_view, Identifier*> identifiers_;
  // Each key is the text of its entry's source.
  std::unordered_map<std::string_view, CompiledText> compiled_texts_;
  size_t compiled_text_bytes_ = 0;
  // Of the evaluated texts that have defined something, which keeps them for good.
  size_t defining_text_bytes_ = 0;
  Vm vm_;
};

inline std::string input_of(std::string_view word) { return concat("an input of '", word, "'"); }

inline Runtime& runtime_of(Vm& vm) { return vm.semantics<Runtime>(); }

}  // namespace quintet::sls
