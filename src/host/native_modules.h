// The shared libraries that the user linked by name, each loaded when a script first needs it.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace quintet {

class NativeModules {
 public:
  void link(std::string name, std::string library);
  // Null if the library has no such symbol.
  void* find_symbol(std::string_view module, std::string_view symbol);

 private:
  struct Unload {
    void operator()(void* handle) const;
  };
  struct Module {
    std::string name;
    std::string library;
    std::unique_ptr<void, Unload> handle;
  };

  std::vector<Module> modules_;
};

}  // namespace quintet
