// What the VM asks of Cordy. Each hook only hands over to the file that has the rule.
#pragma once

#include "runtime/semantics.h"

namespace quintet::cordy {

class CordySemantics : public Semantics {
 public:
  CordySemantics();

  // Hashing and comparing keys need the VM. Call it before anything is compiled.
  void attach(Vm& vm) { vm_ = &vm; }

  uint32_t hash_key(Value key) final;
  bool same_key(Value left, Value right) final;

  Value operate(Vm& vm, Operator operation, Value left, Value right) final;
  bool compare(Vm& vm, Comparison comparison, Value left, Value right) final;
  Value call(Vm& vm, Value callee, Values arguments) final;
  Value convert_argument(Vm& vm, const Native& function, size_t index, Value argument, TagSet wanted) final;

  bool is_true(Vm& vm, Value value) final;
  void append_text(Vm& vm, std::string& text, Value value) final;

  Value get_index(Vm& vm, Value container, Value key) final;
  void set_index(Vm& vm, Value& container, Value key, Value value) final;
  void append(Vm& vm, Value& container, Value value) final;

  Value get_field(Vm& vm, Value object, String* name) final;
  void set_field(Vm& vm, Value& object, String* name, Value value) final;

  Value next(Vm& vm, Value subject, Value& position) final;

  void fail_undefined(Vm& vm, String* name) final;

 private:
  Vm* vm_ = nullptr;
};

}  // namespace quintet::cordy
