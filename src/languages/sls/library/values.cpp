// The words that look at a value's type or fields.
#include "languages/sls/library/library.h"
#include "languages/sls/operators.h"

namespace quintet::sls {
namespace {

std::string_view name_in(Vm& vm, std::string_view word, Value identifier) {
  if (const Identifier* found = identifier.to<Identifier>()) return found->name->view();
  fail_operands(runtime_of(vm), word, "an Identifier on top", {&identifier, 1});
}

Value get(Vm& vm, Value whole, Value name) {
  const size_t position = field_position(runtime_of(vm), whole, name_in(vm, "get", name));
  return whole.as<Record>()->items[position];
}

Value set(Vm& vm, Value whole, Value value, Value name) {
  Runtime& runtime = runtime_of(vm);
  const std::string_view field = name_in(vm, "set", name);
  const size_t position = field_position(runtime, whole, field);
  const Value admitted =
      runtime.admit(value, runtime.variant_of(whole).payload[position], concat("the field '", field, "'"));
  const Value changed = unique_or_copy(vm.heap(), whole);
  store(changed.as<Record>()->items[position], admitted);
  return changed;
}

Identifier* type_of(Vm& vm, Value value) { return runtime_of(vm).identifier(runtime_of(vm).type_of(value).name); }

bool implements(Vm& vm, Value value, Value name) {
  const Definitions& definitions = runtime_of(vm).definitions();
  const Trait* trait = definitions.find_trait(name_in(vm, "implements", name));
  if (trait == nullptr) fail_unknown_trait(definitions, name_in(vm, "implements", name));
  return definitions.implements(runtime_of(vm).type_of(value), *trait);
}

Block* lambda(Vm& vm, Value value) {
  Block* block = value.to<Block>();
  if (block == nullptr) fail_operands(runtime_of(vm), "lambda", "(TokenString)", {&value, 1});
  // One Callable serves each block, so that it is compiled only once.
  if (block->callable == nullptr) {
    block->callable = vm.heap().make<Block>(block->source, block->contents);
    block->callable->callable = block->callable;
  }
  return block->callable;
}

constexpr Native kValues[] = {
    define<get>({.name = "get",
                 .parameters = "S Identifier",
                 .result = "T",
                 .summary = "A field of a struct.",
                 .example = "(i64 i64 --) { row: column: } ::Seat struct 4 9 Seat ::row get print",
                 .output = "4"}),
    define<set>({.name = "set",
                 .parameters = "S T Identifier",
                 .result = "S",
                 .summary = "The struct with another value in a field.",
                 .example = "(i64 i64 --) { row: column: } ::Seat struct 4 9 Seat 5 ::row set print",
                 .output = "Seat { row: 5, column: 9 }"}),
    define<type_of>({.name = "type_of",
                     .parameters = "T",
                     .result = "Identifier",
                     .summary = "The name of a value's type, without its arguments.",
                     .example = "[2.5] type_of print",
                     .output = "::ArrayOf"}),
    define<implements>({.name = "implements",
                        .parameters = "T Identifier",
                        .result = "bool",
                        .summary = "Whether a value's type implements a trait.",
                        .example = "2.5 ::Bitwise implements print",
                        .output = "false"}),
    define<lambda>({.name = "lambda",
                    .parameters = "TokenString",
                    .result = "Callable",
                    .summary = "Makes a Callable of a block. It captures nothing.",
                    .example = "{ 2 / } lambda ::halve const 18 halve eval print",
                    .output = "9"}),
};

}  // namespace

Topic value_words() { return {"Structs, types and blocks", kValues}; }

}  // namespace quintet::sls
