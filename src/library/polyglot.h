// The way from a running program to a function in a file of any language.
#pragma once

#include <string_view>

#include "vm/vm.h"

namespace quintet {

// The body of every language's `polyglot(path, name, arguments)`: bind it in a row of the library. `arguments` is
// anything that `to_plain` makes a list of.
Value call_other_language(Vm& vm, std::string_view path, std::string_view name, Value arguments);

// The engine's side of that call.
class OtherLanguages {
 public:
  virtual Value call(std::string_view path, std::string_view name, Value arguments) = 0;

  // Makes `call_other_language` on that VM come here.
  void serve(Vm& vm);

 protected:
  ~OtherLanguages() = default;
};

}  // namespace quintet
