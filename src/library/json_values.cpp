#include "library/json_values.h"

namespace quintet {

JsonValueReader::JsonValueReader(Vm& vm, Value null) : vm_(vm), null_(null), stack_(new_list(vm.heap(), Tag::List)) {}

Value JsonValueReader::read(std::string_view text) {
  // The parser works in a copy of the text.
  heap().charge(text.size());
  read_json(text, *this);
  return pop_back(stack_);
}

void JsonValueReader::push(Value value) {
  vm_.poll();
  push_back(heap(), stack_, value);
}

void JsonValueReader::replace(size_t count, Value whole) {
  truncate(stack_, stack_->size - count);
  push(whole);
}

}  // namespace quintet
