// Lavendeux as the VM sees it: what its instructions may do by themselves, and the hooks for all else.
#pragma once

#include <optional>

#include "languages/lavendeux/state.h"
#include "runtime/semantics.h"

namespace quintet::lavendeux {

class LavendeuxSemantics final : public Semantics {
 public:
  LavendeuxSemantics();

  // Call it once, before any script is compiled.
  void start(Vm& vm, Outline* outline) { state_.emplace(vm, outline); }
  State& state() { return *state_; }

  void trace(Tracer& tracer) const override;
  uint32_t hash_key(Value key) override;
  bool same_key(Value left, Value right) override;

  Value operate(Vm& vm, Operator operation, Value left, Value right) override;
  bool compare(Vm& vm, Comparison comparison, Value left, Value right) override;
  Value call(Vm& vm, Value callee, Values arguments) override;
  Value convert_argument(Vm& vm, const Native& function, size_t index, Value argument, TagSet wanted) override;
  bool is_true(Vm& vm, Value value) override;
  void append_text(Vm& vm, std::string& text, Value value) override;
  Value get_index(Vm& vm, Value container, Value key) override;
  void set_index(Vm& vm, Value& container, Value key, Value value) override;
  Value* place_of_index(Vm& vm, Value& container, Value key) override;
  void append(Vm& vm, Value& container, Value value) override;
  Value next(Vm& vm, Value subject, Value& position) override;
  void fail_undefined(Vm& vm, String* name) override;

 private:
  std::optional<State> state_;
};

}  // namespace quintet::lavendeux
