// LowScript's answers to the VM, and the values that a running program keeps beside its own.
#pragma once

#include <string_view>

#include "runtime/map.h"
#include "runtime/semantics.h"

namespace quintet::lowscript {

class LowScriptSemantics final : public Semantics {
 public:
  LowScriptSemantics();

  // The Cell of a global that stays reachable by name, made on first use.
  Cell* global_cell(Heap& heap, std::string_view name);
  // Undefined if there is no such global.
  Value find_global(Heap& heap, std::string_view name) const;

  // A function or namespace that is there without being declared; Undefined if the name is none.
  Value built_in(Heap& heap, std::string_view name);
  void add_built_in(Heap& heap, std::string_view name, Value value);

  // What `type` gives. It is interned, so that comparing it with a literal compares no text.
  String* name_of_type(Heap& heap, Value value);

  void trace(Tracer& tracer) const override;
  uint32_t hash_key(Value key) override;
  bool same_key(Value left, Value right) override;

  Value operate(Vm& vm, Operator operation, Value left, Value right) override;
  bool compare(Vm& vm, Comparison comparison, Value left, Value right) override;
  Value call(Vm& vm, Value callee, Values arguments) override;
  Value convert_argument(Vm& vm, const Native& function, size_t index, Value argument, TagSet wanted) override;
  void append_text(Vm& vm, std::string& text, Value value) override;

  Value get_index(Vm& vm, Value container, Value key) override;
  void set_index(Vm& vm, Value& container, Value key, Value value) override;
  Value* place_of_index(Vm& vm, Value& container, Value key) override;
  void append(Vm& vm, Value& container, Value value) override;
  Value next(Vm& vm, Value subject, Value& position) override;
  void fail_undefined(Vm& vm, String* name) override;

  Value get_field(Vm& vm, Value object, String* name) override;
  void set_field(Vm& vm, Value& object, String* name, Value value) override;
  Value* place_of_field(Vm& vm, Value& object, String* name) override;
  Value get_method(Vm& vm, Value object, String* name) override;

 private:
  // Both are Dicts by name, and null until they are needed.
  Map* globals_ = nullptr;
  Map* built_ins_ = nullptr;
  // By tag, as far as they have been asked for.
  String* type_names_[kTagCount] = {};
};

// Fails, with the nearest member that the object does have.
[[noreturn]] void fail_no_member(Heap& heap, Value object, std::string_view name);

}  // namespace quintet::lowscript
