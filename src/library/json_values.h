// Reads JSON into a language's values, within the program's limits. A language says how each kind is made.
#pragma once

#include <cstddef>
#include <string_view>

#include "library/json.h"
#include "runtime/list.h"
#include "vm/vm.h"

namespace quintet {

class JsonValueReader : private JsonListener {
 public:
  // `null` is the value that stands for JSON's.
  JsonValueReader(Vm& vm, Value null);

  Value read(std::string_view text);

 protected:
  // None of these may call back into the VM. Their arguments are as JsonListener describes them.
  virtual Value make_number(std::string_view digits) = 0;
  virtual Value make_string(std::string_view text) = 0;
  virtual Value make_array(Values elements) = 0;
  virtual Value make_object(Values keys_and_values) = 0;

  Heap& heap() const { return vm_.heap(); }

 private:
  void poll() final { vm_.poll(); }
  void null() final { push(null_); }
  void boolean(bool truth) final { push(Value::boolean(truth)); }
  void number(std::string_view digits) final { push(make_number(digits)); }
  void string(std::string_view text) final { push(make_string(text)); }
  void array(size_t count) final { replace(count, make_array(last(count))); }
  void object(size_t count) final { replace(2 * count, make_object(last(2 * count))); }

  void push(Value value);
  Values last(size_t count) const { return stack_->values().from(stack_->size - count); }
  void replace(size_t count, Value whole);

  Vm& vm_;
  Value null_;
  // On the heap, so that it counts towards the memory limit.
  List* stack_;
};

}  // namespace quintet
