#include "languages/cordy/native_modules.h"

#include <cstdlib>
#include <cstring>
#include <deque>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "base/machine_stack.h"
#include "base/utf8.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/values.h"
#include "runtime/host.h"

namespace quintet::cordy {
namespace {

// A value as C sees it.
struct CValue {
  enum class Kind : uint32_t { Error, Nil, Bool, Int, String, Array };
  struct Array {
    CValue* items;
    size_t length;
    size_t capacity;
  };

  Kind kind;
  union {
    bool boolean;
    int64_t integer;
    // Of an Error too.
    const char* text;
    Array array;
  };
};

using CFunction = CValue (*)(CValue* arguments, size_t count);
using CInitializer = void (*)(CValue (*new_text)(const char*), CValue (*new_array)(size_t), void (*release)(CValue));

// Deeper arrays are taken for a cycle.
constexpr int kMostDepth = 10000;

// The blocks that C code has asked for and not yet given back. Only those are freed, so a result may also be a literal,
// or an argument. The interface gives the three functions below no context, so this can't belong to a VM.
std::unordered_set<const void*>& lent_blocks() {
  thread_local std::unordered_set<const void*> blocks;
  return blocks;
}

constexpr CValue kOutOfMemory = {.kind = CValue::Kind::Error, .text = "out of memory"};

CValue new_c_text(const char* text) noexcept {
  char* copy = strdup(text != nullptr ? text : "");
  if (copy == nullptr) return kOutOfMemory;
  lent_blocks().insert(copy);
  return {.kind = CValue::Kind::String, .text = copy};
}

// Its elements are nil.
CValue new_c_array(size_t length) noexcept {
  auto* items = static_cast<CValue*>(std::calloc(length > 0 ? length : 1, sizeof(CValue)));
  if (items == nullptr) return kOutOfMemory;
  for (size_t i = 0; i < length; ++i) items[i].kind = CValue::Kind::Nil;
  lent_blocks().insert(items);
  return {.kind = CValue::Kind::Array, .array = {items, length, length}};
}

void release_c_value(CValue whole) noexcept {
  for (std::vector<CValue> pending = {whole}; !pending.empty();) {
    const CValue value = pending.back();
    pending.pop_back();
    if (value.kind == CValue::Kind::Array && lent_blocks().erase(value.array.items) != 0) {
      pending.insert(pending.end(), value.array.items, value.array.items + value.array.length);
      std::free(value.array.items);
    } else if (value.kind == CValue::Kind::String || value.kind == CValue::Kind::Error) {
      if (lent_blocks().erase(value.text) != 0) std::free(const_cast<char*>(value.text));
    }
  }
}

// One call of a C function. It owns the copies of the arguments, and the result.
class CCall {
 public:
  CCall(Vm& vm, std::string_view name) : vm_(vm), name_(name) {}
  ~CCall() { release_c_value(result_); }
  CCall(const CCall&) = delete;
  CCall& operator=(const CCall&) = delete;

  Value run(CFunction function, Values arguments) {
    result_ = function(to_c_array(arguments, 0), arguments.size());
    return from_c(result_, 0);
  }

 private:
  void check_depth(int depth) const {
    check_machine_stack();
    vm_.poll();
    if (depth > kMostDepth) fail("a list for or from the native function ", name_, " is cyclic or nested too deeply");
  }

  void count_bytes(size_t bytes) { vm_.heap().check_room(bytes_ += bytes); }

  CValue* to_c_array(Values values, int depth) {
    check_depth(depth);
    count_bytes(values.size() * sizeof(CValue));
    std::vector<CValue>& array = arrays_.emplace_back(values.size());
    for (size_t i = 0; i < values.size(); ++i) array[i] = to_c(values[i], depth);
    return array.data();
  }

  CValue to_c(Value value, int depth) {
    if (value.is(Tag::Nil)) return {.kind = CValue::Kind::Nil, .integer = 0};
    if (value.is(Tag::Bool)) return {.kind = CValue::Kind::Bool, .boolean = value.as_bool()};
    if (value.is(Tag::Int)) return {.kind = CValue::Kind::Int, .integer = value.as_int()};
    if (const auto* sequence = value.to<Sequence>()) {
      CValue* items = to_c_array(sequence->values(), depth + 1);
      return {.kind = CValue::Kind::Array, .array = {items, sequence->size, sequence->size}};
    }
    if (!value.is(Tag::String)) fail("cannot pass ", a_type(value), " to the native function ", name_);
    const std::string_view text = value.as<String>()->view();
    if (text.find('\0') != std::string_view::npos) {
      fail("cannot pass a str with a zero character to the native function ", name_);
    }
    count_bytes(text.size());
    return {.kind = CValue::Kind::String, .text = texts_.emplace_back(text).c_str()};
  }

  static std::string text_of(const CValue& value) { return repair_utf8(value.text != nullptr ? value.text : ""); }

  Value from_c(const CValue& value, int depth) {
    switch (value.kind) {
      case CValue::Kind::Error: fail("the native function ", name_, " failed: ", text_of(value));
      case CValue::Kind::Nil: return Value::nil();
      case CValue::Kind::Bool: return Value::boolean(value.boolean);
      case CValue::Kind::Int: return wrapped_int(value.integer);
      case CValue::Kind::String: return new_string(vm_.heap(), text_of(value));
      case CValue::Kind::Array: return from_c_array(value.array, depth + 1);
    }
    fail("the native function ", name_, " gave a value with the unknown tag ", static_cast<uint32_t>(value.kind));
  }

  Value from_c_array(const CValue::Array& array, int depth) {
    check_depth(depth);
    List* list = new_list(vm_.heap(), Tag::List, array.length);
    for (size_t i = 0; i < array.length; ++i) push_back(vm_.heap(), list, from_c(array.items[i], depth));
    return list;
  }

  Vm& vm_;
  std::string_view name_;
  // A deque never moves what it holds.
  std::deque<std::vector<CValue>> arrays_;
  std::deque<std::string> texts_;
  size_t bytes_ = 0;
  CValue result_ = {.kind = CValue::Kind::Nil, .integer = 0};
};

// The functions that one VM has found so far.
class LinkedFunctions {
 public:
  CFunction find(Host& host, std::string_view module, std::string_view name) {
    CFunction& function = functions_[concat(module, "->", name)];
    if (function != nullptr) return function;
    initialize(host, module);
    function = reinterpret_cast<CFunction>(host.native_symbol(module, name));
    if (function == nullptr) fail("the library that is linked as ", module, " has no function '", name, "'");
    return function;
  }

 private:
  // A library that allocates nothing needs no initializer.
  void initialize(Host& host, std::string_view module) {
    const auto initializer = reinterpret_cast<CInitializer>(host.native_symbol(module, "_cordy_api_init"));
    if (initializer != nullptr && initialized_.emplace(module).second) {
      initializer(new_c_text, new_c_array, release_c_value);
    }
  }

  std::unordered_map<std::string, CFunction> functions_;
  std::unordered_set<std::string> initialized_;
};

}  // namespace

Value call_native_function(Vm& vm, std::string_view module, std::string_view function, Values arguments) {
  const CFunction entry = vm.state<LinkedFunctions>().find(vm.host(), module, function);
  // The library may print too.
  vm.host().flush();
  return CCall(vm, function).run(entry, arguments);
}

}  // namespace quintet::cordy
