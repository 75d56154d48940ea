// The methods that every instance has.
#include "languages/lowscript/library/library.h"
#include "runtime/record.h"

namespace quintet::lowscript {
namespace {

bool is_hidden(Value name) { return is_hidden_member(name.as<String>()->view()); }

Map* methods(Vm& vm, Record* instance) {
  Map* table = new_map(vm.heap(), Tag::Table);
  if (instance->shape->methods == nullptr) return table;
  Value receiver = instance;
  for (const Entry& entry : *instance->shape->methods) {
    if (!is_hidden(entry.key()))
      put(vm.heap(), table, entry.key(), new_partial(vm.heap(), entry.value, {&receiver, 1}));
  }
  return table;
}

constexpr Native kRows[] = {
    define<attributes_of>({.name = "__attributes__",
                           .result = "set",
                           .summary = "A map from the names of the instance's attributes to their present values.",
                           .example = "class size(w, h) { } line(size(4, 3).__attributes__().format())",
                           .output = "['h': 3, 'w': 4]",
                           .details = kTakesReceiver}),
    define<methods>({.name = "__methods__",
                     .result = "set",
                     .summary = "A map from the names of the instance's methods to those methods, bound to it.",
                     .example = R"(class bell() { func ring() { line("dong") } } bell().__methods__()["ring"]())",
                     .output = "dong",
                     .details = kTakesReceiver}),
};

}  // namespace

Map* attributes_of(Vm& vm, Record* instance) {
  Map* table = new_map(vm.heap(), Tag::Table, instance->size);
  for (size_t slot = 0; slot < instance->size; ++slot) {
    const Value name = instance->shape->field_name(slot);
    if (!is_hidden(name)) put(vm.heap(), table, name, instance->items[slot]);
  }
  return table;
}

constexpr Topic kInstanceTopic("Methods of instances", kRows);

}  // namespace quintet::lowscript
